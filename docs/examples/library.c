/* Usage: library GRAMMAR WORD...
 *
 * Prints the counters, the number of parses, and the phrases of the forest. It is both C and C++:
 *
 *     cc library.c $(pkg-config --cflags --libs parselab) */
#include <parselab.h>

#include <inttypes.h>
#include <stdio.h>

static void show(parselab_parse *parse)
{
    for (size_t i = 0; parselab_counter_name(i); i++)
        printf("%s: %" PRIu64 " (%s)\n", parselab_counter_name(i), parselab_parse_counter(parse, i),
               parselab_counter_meaning(i));
    const char *count = parselab_parse_count(parse);
    printf("parses: %s\n", count ? count : "not known");
    parselab_forest_node node;
    for (size_t i = 0; parselab_forest_node_at(parse, i, &node); i++)
        if (node.kind == PARSELAB_PHRASE)
            printf("%s from %zu to %zu\n", node.label, node.from, node.to);
}

int main(int count, char **arguments)
{
    if (count < 2)
        return 2;
    parselab_error error;
    parselab_grammar *grammar = parselab_grammar_load(arguments[1], NULL, &error);
    parselab_parser *parser =
        grammar ? parselab_parser_new(grammar, parselab_engine_for(grammar), NULL, &error) : NULL;
    if (!parser) {
        fprintf(stderr, "%s:%zu: %s\n", arguments[1], error.line, error.message);
        parselab_grammar_free(grammar);
        return 2;
    }
    parselab_parse *parse = parselab_parse_words(parser, (const char *const *)arguments + 2,
                                                 (size_t)count - 2, PARSELAB_KEEP_FOREST);
    int status = !parse || parselab_parse_error(parse) ? 3 : !parselab_parse_accepted(parse);
    if (status < 2)
        show(parse);
    else
        fprintf(stderr, "%s\n", parse ? parselab_parse_error(parse)->message : "out of memory");
    parselab_parse_free(parse);
    parselab_parser_free(parser);
    parselab_grammar_free(grammar);
    return status;
}
