/* The public interface: one parse and what it cost. answers.c has what it found. */
#include "parsers/engines/trace.h"
#include "parsers/formalisms.h"
#include "parsers/grammar/weights.h"
#include "parsers/objects.h"

#include <stdlib.h>

static bool recognise(const parselab_parser *parser, Run *run, unsigned keep)
{
    run->keep = keep;
    parser->engine->recognise(parser->compiled, run);
    run->accepted &= job_ok(run->arena->job);
    return run->accepted;
}

/* Parses an accepted sentence once more. Its counters are of no interest. */
static bool recognise_again(const parselab_parse *parse, const parselab_parser *parser, Run *again,
                            unsigned keep)
{
    const Run *run = &parse->run;
    const char **words = NEW(run->arena, const char *, run->length);
    for (uint32_t i = 0; words && i < run->length; i++)
        words[i] = symbol_text(parse->parser->converted->symbols, run->words[i]);
    return words && run_start(again, run->arena, parser->converted->symbols, words, run->length) &&
           recognise(parser, again, keep);
}

static void add_step(Forest *forest, TreeStep step)
{
    if (step.map)
        PUSH(forest->arena, forest->steps, step);
}

/* A tree of items becomes a derivation, goes back through each conversion, and gets its labels. */
static void add_steps(Forest *forest, const parselab_parser *parser, const Run *run)
{
    add_step(forest, run->inferences.read_proof);
    for (const AnyGrammar *grammar = parser->converted; grammar != parser->grammar;
         grammar = grammar->original)
        add_step(forest, grammar->restore);
    forest->has_users_rules = !forest->steps.count;
    add_step(forest, (TreeStep){formalism_of(parser->grammar)->show_tree, parser->grammar->object});
}

/* Starts the forest of an accepted run, without opening any node. Where the engine has built a tree
 * itself, that needs only the steps. */
static void start_forest(const parselab_parse *parse, Run run, ParseForest *started)
{
    const parselab_parser *parser = parse->parser;
    Forest *forest = &started->forest;
    if (!run.constituents.count && !run.inferences.chart && !run.tree.count) {
        parser = parser_for_trees(parser, parse->arena.job);
        if (!parser || !recognise_again(parse, parser, &run, PARSELAB_KEEP_FOREST))
            return;
    }
    started->grammar = parser->grammar;
    if (has_weights(parser->grammar->symbols))
        forest->weighted = parser->grammar->symbols;
    if (run.inferences.chart || run.tree.count) {
        add_steps(forest, parser, &run);
    } else {
        const Packing *packing = parser_packing(parser, parse->arena.job);
        if (!packing || !pack_constituents(packing, &run))
            return;
        forest->has_users_rules = true;
    }
    if (!run.tree.count)
        forest_start(forest, run.inferences);
}

/* An engine is asked for a count, a best tree or a first tree only alone, and only if it evaluates that. */
static unsigned keep_for_engine(const parselab_engine *engine, unsigned keep)
{
    unsigned values = keep & (PARSELAB_KEEP_COUNT | PARSELAB_KEEP_BEST | PARSELAB_KEEP_TREES);
    bool is_alone =
        keep == PARSELAB_KEEP_COUNT || keep == PARSELAB_KEEP_BEST || keep == PARSELAB_KEEP_TREES;
    if (!values || (is_alone && engine->evaluates & keep))
        return keep;
    return (keep & ~values) | PARSELAB_KEEP_FOREST;
}

/* NULL if memory ran out. If the words cannot be looked up, the parse has failed. */
static parselab_parse *parse_new(const parselab_parser *parser, const char *const *words,
                                 size_t count, unsigned keep)
{
    parselab_parse *parse = calloc(1, sizeof *parse);
    if (!parse)
        return NULL;
    Job *job = &parse->job;
    job_start(job, &parser->job.limits);
    if (job->deadline > 0)
        job->deadline -= parser->seconds;
    job->bytes = parser->job.bytes;
    parse->arena.job = job;
    parse->parser = parser;
    parse->keep = keep;
    parse->first = &parse->forests[0];
    parse->whole = &parse->forests[1];
    parse->first->forest.arena = parse->whole->forest.arena = &parse->arena;
    run_start(&parse->run, &parse->arena, parser->converted->symbols, words, count);
    return parse;
}

parselab_parse *parselab_parse_words(const parselab_parser *parser, const char *const *words,
                                     size_t count, unsigned keep)
{
    parselab_parse *parse = parse_new(parser, words, count, keep);
    if (!parse || !job_ok(&parse->job))
        return parse;
    Run *run = &parse->run;
    double start = seconds_now();
    bool accepted = recognise(parser, run, keep_for_engine(parser->engine, keep));
    if (accepted && (run_keeps_trees(run) || run->tree.count))
        start_forest(parse, *run, parse->first);
    parse->seconds = seconds_now() - start;
    for (size_t i = 0; i <= count; i++)
        run->counters.largest_set = MOST(run->counters.largest_set, run->sets[i]);
    return parse;
}

parselab_parse *parse_traced(const parselab_parser *parser, const char *const *words, size_t count)
{
    assert(parser->engine->legend);
    parselab_parse *parse = parse_new(parser, words, count, PARSELAB_KEEP_CHART);
    if (!parse)
        return NULL;
    Run *run = &parse->run;
    run->trace =
        arena_copy(&parse->arena, &(Trace){.grammar = parser->converted}, 1, sizeof(Trace));
    if (job_ok(&parse->job))
        recognise(parser, run, PARSELAB_KEEP_CHART);
    assert(!job_ok(&parse->job) || run->trace->steps.count == run->chart.count);
    return parse;
}

const parselab_error *parselab_parse_error(const parselab_parse *parse)
{
    return job_ok(&parse->job) ? NULL : &parse->job.error;
}

bool parselab_parse_accepted(const parselab_parse *parse)
{
    return parse->run.accepted;
}

double parselab_parse_seconds(const parselab_parse *parse)
{
    return parse->seconds + parse->first->forest.seconds + parse->whole->forest.seconds;
}

size_t parselab_parse_peak_bytes(const parselab_parse *parse)
{
    return parse->job.peak_bytes;
}

uint64_t parselab_parse_set_size(const parselab_parse *parse, size_t position)
{
    return parse->run.words && position <= parse->run.length ? parse->run.sets[position] : 0;
}

const char *parselab_parse_item(const parselab_parse *parse, size_t position, size_t index)
{
    const Run *run = &parse->run;
    if (position >= run->chart_starts.count)
        return NULL;
    bool is_last_set = position + 1 == run->chart_starts.count;
    size_t start = run->chart_starts.at[position];
    size_t end = is_last_set ? run->chart.count : run->chart_starts.at[position + 1];
    return index < end - start ? run->chart.at[start + index] : NULL;
}

uint64_t parselab_parse_counter(const parselab_parse *parse, size_t index)
{
    return index < COUNTER_COUNT ? counter_value(&parse->run.counters, (unsigned)index) : 0;
}

ParseForest *whole_forest(const parselab_parse *parse)
{
    const parselab_engine *engine = parse->parser->engine;
    Job *job = parse->arena.job;
    if (engine->finds_one_tree && parse->run.accepted)
        job_record(job, PARSELAB_UNSUPPORTED,
                   "%s finds one tree, so it cannot count or weigh trees, or show a forest or its "
                   "ambiguities; %s can",
                   engine->name, formalism_at(engine->formalism)->default_engine->name);
    if (!job_ok(job))
        return NULL;
    if (!parse->run.accepted || parse->run.keep & PARSELAB_KEEP_FOREST)
        return parse->first;
    double start = seconds_now();
    Run again;
    if (!parse->whole->grammar &&
        recognise_again(parse, parse->parser, &again, PARSELAB_KEEP_FOREST))
        start_forest(parse, again, parse->whole);
    parse->whole->forest.seconds += seconds_now() - start;
    return job_ok(job) ? parse->whole : NULL;
}

void parselab_parse_free(parselab_parse *parse)
{
    if (parse) {
        trees_free(&parse->trees);
        trees_free(&parse->best.trees);
        forest_release_chart(&parse->first->forest);
        forest_release_chart(&parse->whole->forest);
        arena_free(&parse->arena);
    }
    free(parse);
}
