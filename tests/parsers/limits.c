#include "tests/support/test.h"

/* What stops the engine on the instance, in set-up or in parsing. */
static parselab_error stop_of(const char *engine, const Instance *instance, parselab_limits limits)
{
    Sentences sentences;
    instance_sentences(instance, &sentences);
    parselab_error error = {0};
    parselab_parser *parser = parselab_parser_new(grammar_of(buffer_text(&instance->grammar)),
                                                  parselab_engine_named(engine), &limits, &error);
    parselab_parse *parse =
        parser ? parselab_parse_words(parser, sentences.at[0].words, sentences.at[0].length, 0)
               : NULL;
    if (parse && parselab_parse_error(parse)) {
        error = *parselab_parse_error(parse);
        assert_false(parselab_parse_accepted(parse));
        assert_true(!limits.memory || parselab_parse_peak_bytes(parse) <= limits.memory);
    }
    parselab_parse_free(parse);
    parselab_parser_free(parser);
    return error;
}

TEST(each_limit_stops_each_engine)
{
    Instance hard = generated("ambiguous", "k=50");
    const char *engine;
    EACH_ENGINE (engine) {
        assert_int_equal(stop_of(engine, &hard, (parselab_limits){.seconds = 0.02}).fault,
                         PARSELAB_LIMIT_SECONDS);
        assert_int_equal(stop_of(engine, &hard, (parselab_limits){.memory = 2 << 20}).fault,
                         PARSELAB_LIMIT_MEMORY);
        assert_int_equal(stop_of(engine, &hard, (parselab_limits){.items = 5000}).fault,
                         PARSELAB_LIMIT_ITEMS);
    }
}

TEST(the_limit_on_items_is_exact)
{
    Instance g2 = generated("ambiguous", "k=5");
    assert_int_equal(stop_of("barton", &g2, (parselab_limits){.items = 103}).fault, PARSELAB_OK);
    assert_int_equal(stop_of("barton", &g2, (parselab_limits){.items = 102}).fault,
                     PARSELAB_LIMIT_ITEMS);
}

TEST(memory_can_run_out_anywhere_without_harm)
{
    Instance instance = generated("nullable", "k=5");
    const char *engine;
    EACH_ENGINE (engine) {
        size_t memory = 64;
        for (; stop_of(engine, &instance, (parselab_limits){.memory = memory, .seconds = 60}).fault;
             memory += memory / 50 + 16)
            assert_true(memory < 4 << 20);
        assert_true(memory > 64);
    }
}
