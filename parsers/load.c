/* The public interface: grammars and parsers. */
#include "parsers/objects.h"

#include <stdlib.h>

static void *out_of_memory(parselab_error *error)
{
    if (error)
        *error = (parselab_error){.fault = PARSELAB_LIMIT_MEMORY,
                                  .message = "the system ran out of memory"};
    return NULL;
}

/* Reads `bytes`, or the file `name` if they are NULL. */
static parselab_grammar *grammar_from(const char *name, const void *bytes, size_t size,
                                      const parselab_listener *listener, parselab_error *error)
{
    parselab_grammar *grammar = calloc(1, sizeof *grammar);
    if (!grammar)
        return out_of_memory(error);
    job_start(&grammar->job, NULL);
    if (listener)
        grammar->job.listener = *listener;
    Arena *arena = &grammar->arena;
    arena->job = &grammar->job;

    Text text;
    name = arena_printf(arena, "%s", name);
    if (bytes ? text_decode(arena, name, bytes, size, &text) : text_load(arena, name, &text))
        grammar->idlp = grammar_read(arena, text);
    if (job_ok(&grammar->job))
        return grammar;
    job_export(&grammar->job, error);
    parselab_grammar_free(grammar);
    return NULL;
}

parselab_grammar *parselab_grammar_read(const char *name, const void *bytes, size_t size,
                                        const parselab_listener *listener, parselab_error *error)
{
    return grammar_from(name, size ? bytes : "", size, listener, error);
}

parselab_grammar *parselab_grammar_load(const char *path, const parselab_listener *listener,
                                        parselab_error *error)
{
    return grammar_from(path, NULL, 0, listener, error);
}

bool parselab_grammar_has_word(const parselab_grammar *grammar, const char *word)
{
    return grammar_word(grammar->idlp, word) != NONE;
}

void parselab_grammar_free(parselab_grammar *grammar)
{
    if (grammar)
        arena_free(&grammar->arena);
    free(grammar);
}

parselab_parser *parser_new(const Grammar *grammar, const parselab_engine *engine,
                            const parselab_limits *limits, parselab_error *error)
{
    parselab_parser *parser = calloc(1, sizeof *parser);
    if (!parser)
        return out_of_memory(error);
    job_start(&parser->job, limits);
    parser->arena.job = &parser->job;
    parser->grammar = grammar;
    parser->engine = engine;

    double start = seconds_now();
    parser->compiled = engine->compile(&parser->arena, grammar);
    parser->seconds = seconds_now() - start;
    if (parser->compiled)
        parser->table = rule_table_compile(&parser->arena, grammar);
    if (job_ok(&parser->job))
        return parser;
    job_export(&parser->job, error);
    parselab_parser_free(parser);
    return NULL;
}

parselab_parser *parselab_parser_new(const parselab_grammar *grammar, const parselab_engine *engine,
                                     const parselab_limits *limits, parselab_error *error)
{
    return parser_new(grammar->idlp, engine, limits, error);
}

double parselab_parser_seconds(const parselab_parser *parser)
{
    return parser->seconds;
}

void parselab_parser_free(parselab_parser *parser)
{
    if (parser)
        arena_free(&parser->arena);
    free(parser);
}
