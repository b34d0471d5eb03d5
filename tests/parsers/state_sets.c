/* State-set sizes from the papers and from closed forms. */
#include "tests/support/test.h"

static const char *const textbook[] = {"barton", "shieber", "earley"};

static uint64_t factorial(unsigned n)
{
    return n ? n * factorial(n - 1) : 1;
}

static void check_sets(const char *grammar, const char *sentence, const char *const sizes[3],
                       const char *parses)
{
    for (size_t i = 0; i < LENGTH(textbook); i++) {
        parselab_parse *parse = parse_text(textbook[i], grammar, sentence, PARSELAB_KEEP_FOREST);
        Buffer found = {.arena = arena};
        for (size_t position = 0; position <= split(arena, sentence, " ").count; position++)
            put_listed(&found, " ",
                       FORMAT("%lu", (unsigned long)parselab_parse_set_size(parse, position)));
        assert_string_equal(buffer_text(&found), sizes[i]);
        assert_string_equal(parselab_parse_count(parse), parses);
    }
}

static const char *grammar_for_five(const char *family)
{
    Instance instance = generated(family, "k=5");
    return buffer_text(&instance.grammar);
}

TEST(the_papers_examples_have_their_state_sets)
{
    check_sets("S -> {A, B, C}\nA -> a\nB -> b\nC -> c\nA < B", "a c b",
               (const char *[]){"3 4 3 2", "3 4 3 2", "5 5 3 2"}, "1");
    check_sets(grammar_for_five("permutation"), "a1 a2 a3 a4 a5",
               (const char *[]){"1 1 1 1 1 1", "1 1 1 1 1 1", "120 24 6 2 1 1"}, "1");
    check_sets(grammar_for_five("ambiguous"), "x x x x a1",
               (const char *[]){"11 20 25 25 20 2", "11 20 35 75 135 25", "130 135 135 135 135 25"},
               "24");
    check_sets(grammar_for_five("nullable"), "a2 a4",
               (const char *[]){"42 25 15", "336 270 113", "730 369 127"}, "60");
    check_sets("s -> {a,b,c,d} | {a,b,e,f}\na,b,c < d\nb < c\na,e < f", "b e a f",
               (const char *[]){"2 2 1 1 1", "2 2 1 1 1", "11 4 1 1 1"}, "1");
}

TEST(g1_has_one_direct_item_and_a_factorial_of_expanded_ones)
{
    for (unsigned k = 1; k <= 8; k++) {
        Instance g1 = generated("permutation", FORMAT("k=%u", k));
        for (size_t i = 0; i < LENGTH(textbook); i++) {
            parselab_parse *parse = parse_instance(textbook[i], &g1, 0);
            for (unsigned j = 0; j <= k; j++)
                assert_int_equal(parselab_parse_set_size(parse, j),
                                 same(textbook[i], "earley") ? factorial(k - j) : 1);
        }
    }
}

TEST(g2_state_sets_are_binomial_or_factorial)
{
    for (uint64_t k = 2; k <= 8; k++) {
        Instance g2 = generated("ambiguous", FORMAT("k=%u", (unsigned)k));
        parselab_parse *barton = parse_instance("barton", &g2, 0);
        parselab_parse *shieber = parse_instance("shieber", &g2, 0);
        parselab_parse *earley = parse_instance("earley", &g2, 0);
        assert_int_equal(parselab_parse_set_size(barton, 0), 1 + 2 * k);
        assert_int_equal(parselab_parse_set_size(shieber, 0), 1 + 2 * k);
        assert_int_equal(parselab_parse_set_size(earley, 0), factorial(k) + 2 * k);
        for (unsigned j = 1; j < k; j++) {
            assert_int_equal(parselab_parse_set_size(barton, j),
                             factorial(k) / factorial(j) / factorial(k - j) + 3 * k);
            assert_int_equal(parselab_parse_set_size(shieber, j),
                             factorial(k) / factorial(k - j) + 3 * k);
            assert_int_equal(parselab_parse_set_size(earley, j), factorial(k) + 3 * k);
        }
        assert_int_equal(parselab_parse_set_size(barton, k), 2);
        assert_int_equal(parselab_parse_set_size(shieber, k), factorial(k - 1) + 1);
        assert_int_equal(parselab_parse_set_size(earley, k), factorial(k - 1) + 1);
    }
}

TEST(g3_set_0_holds_every_subset_or_sequence)
{
    for (uint64_t k = 1; k <= 8; k++) {
        Instance g3 = generated("nullable", FORMAT("k=%u", (unsigned)k));
        uint64_t sequences = 0;
        for (unsigned j = 0; j <= k; j++)
            sequences += factorial(k) / factorial(k - j);
        assert_int_equal(parselab_parse_set_size(parse_instance("barton", &g3, 0), 0),
                         (1U << k) + 2 * k);
        assert_int_equal(parselab_parse_set_size(parse_instance("shieber", &g3, 0), 0),
                         sequences + 2 * k);
        assert_int_equal(parselab_parse_set_size(parse_instance("earley", &g3, 0), 0),
                         factorial(k + 1) + 2 * k);
    }
}

TEST(bartons_figure_1_has_its_item_counts)
{
    const char *graph = scratch_file("figure1", "a c\nb c\nc d\nb d\n");
    Instance yes = generated("cover", FORMAT("graph=%s k=2", graph));
    Instance no = generated("cover", FORMAT("graph=%s k=1", graph));
    parselab_parse *parse = parse_instance("barton", &yes, 0);
    assert_int_equal(parselab_parse_counter(parse, COUNTER_items), 453);
    assert_int_equal(parselab_parse_counter(parse, COUNTER_largest_set), 40);
    assert_int_equal(parselab_parse_counter(parse_instance("shieber", &yes, 0), COUNTER_items),
                     2952);
    assert_int_equal(parselab_parse_counter(parse_instance("barton", &no, 0), COUNTER_items), 178);
    assert_int_equal(parselab_parse_counter(parse_instance("earley", &yes, 0), COUNTER_rules),
                     75600 + 8 + 4 + 4);
}

TEST(every_step_makes_an_item_or_a_duplicate)
{
    Instance g3 = generated("nullable", "k=6");
    for (size_t i = 0; i < LENGTH(textbook); i++) {
        parselab_parse *parse = parse_instance(textbook[i], &g3, 0);
        assert_int_equal(parselab_parse_counter(parse, COUNTER_steps),
                         parselab_parse_counter(parse, COUNTER_items) +
                             parselab_parse_counter(parse, COUNTER_duplicates));
    }
}

TEST(charts_are_written_in_the_papers_notations)
{
    const char *expected[] = {"[S → {A, C} • {B}, 0]", "[S, A C, {B}, 0]", "[S → A C • B, 0]"};
    for (size_t i = 0; i < LENGTH(textbook); i++) {
        parselab_parse *parse =
            parse_text(textbook[i], "S -> {A, B, C}\nA -> a\nB -> b\nC -> c\nA < B", "a c b",
                       PARSELAB_KEEP_CHART);
        assert_string_equal(parselab_parse_item(parse, 2, 1), expected[i]);
        assert_null(parselab_parse_item(parse, 2, 3));
    }
}

/* The states outgrow their first table in the middle of an edge, which the sanitiser watches. */
TEST(gdn_counts_the_parses_of_a_wide_g3)
{
    Instance instance = generated("nullable", "k=8");
    /* Four words in their order, and four empty daughters anywhere: 8! / 4! */
    assert_string_equal(parselab_parse_count(parse_text("gdn", buffer_text(&instance.grammar),
                                                        "a2 a4 a6 a8", PARSELAB_KEEP_FOREST)),
                        "1680");
}
