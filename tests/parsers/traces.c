/* Traces of random ID/LP grammars. random_lig.c and random_mcfg.c check those of the other formalisms. */
#include "tests/support/traces.h"

#include "parsers/engines/trace.h"
#include "parsers/objects.h"
#include "tests/support/reference.h"

enum { SENTENCES = 15 }; /* all those of up to three words */

TEST(traces_of_random_grammars_make_each_item_from_earlier_ones)
{
    static const char *const engines[] = {"shieber", "barton", "gdn", "fast"};
    for (uint32_t seed = 1; seed <= 300; seed++) {
        const Toy *toy = toy_draw(arena, seed, "?*+^");
        const parselab_parser *parser = parser_of(grammar_of(toy->text), engines[seed % 4]);
        char letters[TOY_WORDS + 1];
        for (unsigned number = 0; number < 2 * SENTENCES; number++) {
            toy_sentence(number, letters);
            check_trace(parser, spaced(arena, letters), toy->text);
        }
        free_parses();
    }
}

/* The distinct names of Barton's items in a trace, each with its set, in order. */
static const char *multiset_items_of(const parselab_parser *parser, const char *sentence)
{
    Strings words = split(arena, sentence, " ");
    parselab_parse *parse = parse_traced(parser, words.at, words.count);
    const TraceStep *step = parse->run.trace->steps.at;
    Strings names = {0};
    for (size_t set = 0; set <= words.count; set++) {
        for (uint64_t i = 0; i < parse->run.sets[set]; i++, step++) {
            assert_true(step->multiset_items.count > 0);
            for (size_t j = 0; j < step->multiset_items.count; j++)
                PUSH(arena, names, FORMAT("set %zu: %s\n", set, step->multiset_items.at[j]));
        }
    }
    parselab_parse_free(parse);
    SORT(names, compare_strings);
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < names.count; i++)
        if (i == 0 || !same(names.at[i], names.at[i - 1]))
            put(&out, names.at[i]);
    return buffer_text(&out);
}

TEST(traces_of_earley_and_shieber_name_just_the_items_that_barton_has)
{
    for (uint32_t seed = 1; seed <= 150; seed++) {
        const Toy *toy = toy_draw(arena, seed, "?");
        const parselab_grammar *grammar = grammar_of(toy->text);
        char letters[TOY_WORDS + 1];
        toy_sentence(SENTENCES + seed % SENTENCES, letters);
        const char *sentence = spaced(arena, letters);
        const char *barton = multiset_items_of(parser_of(grammar, "barton"), sentence);
        REQUIRE(same(multiset_items_of(parser_of(grammar, "shieber"), sentence), barton) &&
                    same(multiset_items_of(parser_of(grammar, "earley"), sentence), barton),
                "'%s':\n%s", sentence, toy->text);
        free_parses();
    }
}
