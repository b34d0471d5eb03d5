/* The sentences that the page computes, on results that follow a formula. */
#include "tests/support/made_up.h"

static const char *answer(void)
{
    report_made_up("\"figures\": \"items\"");
    return shell("sed -n 's/^<p class=\"answer\">\\(.*\\)<.p>/\\1/p' index.html | tr -d '\\n'").out;
}

TEST(answer_groups_the_engines_by_their_laws)
{
    make_up("barton", "2^k", 2, 12);
    make_up("gdn", "3 * 2^k", 2, 12);
    make_up("fast", "k", 2, 12);
    assert_string_equal(answer(), "The number of items grows exponentially (base 2) for barton and "
                                  "gdn, and linearly for fast; "
                                  "at k = 12, the value for gdn is 1,000 times that for fast.");
}

TEST(answer_says_which_law_is_undecided)
{
    make_up("barton", "k^2", 2, 12);
    make_up("gdn", "k^2", 2, 12);
    make_up("fast", "k^2", 2, 4);
    assert_string_equal(answer(), "The number of items grows polynomially (degree 2) for barton "
                                  "and gdn (undecided for fast).");
}

TEST(answer_without_laws_gives_the_sizes_reached)
{
    make_up_limit("earley", 2, "seconds", "");
    make_up("barton", "k", 2, 3);
    make_up_limit("barton", 4, "seconds", "");
    make_up("fast", "k", 2, 5);
    assert_string_equal(answer(), "The largest size (k) within the limits is none for earley, 3 "
                                  "for barton, and 5 or more for fast.");
}

TEST(answer_finds_a_peak)
{
    make_up("barton", "100 - 20 * (k - 4)^2", 2, 5);
    assert_string_equal(
        answer(), "The number of items goes from 20 at k = 2 over a peak of 100 at 4 to 80 at 5.");
}

TEST(answer_on_many_lines_gives_factors)
{
    make_up("earley", "10^k", 1, 3);
    make_up("shieber", "2^k", 1, 3);
    make_up("barton", "7", 1, 3);
    make_up("fast", "12 / k", 1, 3);
    assert_string_equal(
        answer(),
        "Between k = 1 and 3, the number of items rises 100-fold for earley, 4-fold for shieber, "
        "stays about level for barton, and falls 3-fold for fast.");
}

TEST(answer_claims_no_peak_beside_a_limit)
{
    make_up("barton", "100 - 20 * (k - 3)^2", 2, 3);
    make_up_limit("barton", 4, "seconds", "");
    make_up("barton", "20", 5, 5);
    assert_string_equal(answer(), "The number of items goes from 80 at k = 2 to 20 at 5; a limit "
                                  "was hit at k = 4 for barton.");
    assert_string_equal(
        shell("sed '/^unset output/q' figures/e-items.gp | grep -o 'every ::[0-9:]*' | xargs").out,
        "every ::0::1 every ::2::2\n");
}

TEST(answer_spans_a_long_sweep_and_keeps_a_line_that_starts_at_zero)
{
    make_up("barton", "k < 500 ? k - 1 : 11", 1, 1000);
    make_up("fast", "k < 300 ? 600 : 100", 1, 1000);
    assert_contains(answer(), "Between k = 1 and 1000, the number of items goes from 0 to 11 for "
                              "barton, and from 600 to 100 for fast");
}

TEST(answer_on_one_point_gives_its_value)
{
    make_up("barton", "1234", 5, 5);
    assert_string_equal(answer(), "At k = 5 the number of items is 1,234 for barton.");
}

TEST(answer_gives_a_time_no_steeper_law_than_the_steps_have)
{
    make_up("barton", "exp(k * log(k) - k) * sqrt(k)", 3, 16);
    report_made_up("\"figures\": \"time\"");
    assert_contains(reported("tables/e-time.md"), "| factorial");
    assert_status(shell("sed -E -i 's/\"k\": ([0-9]+)},/& \"steps\": \\1,/' e.jsonl"), 0);
    report_made_up("\"figures\": \"time\"");
    assert_contains(reported("tables/e-time.md"),
                    "it looks factorial, but the steps are polynomial");
}

TEST(topics_stand_in_the_order_of_their_numbers_and_are_counted_without_gaps)
{
    static const char *const topics[][2] = {
        {"a", "10. Last"}, {"b", "2.2 First"}, {"c", "2.1 First"}, {"d", "5b. Middle"}};
    make_up("barton", "k", 2, 2);
    for (size_t i = 0; i < LENGTH(topics); i++) {
        scratch_file(FORMAT("%s.about.json", topics[i][0]),
                     FORMAT("{\"figures\": \"memory\", \"topic\": \"%s\"}", topics[i][1]));
        shell("cp e.jsonl %s.jsonl", topics[i][0]);
    }
    assert_status(shell("rm e.jsonl && parselab report ."), 0);
    assert_string_equal(shell("sed -n 's/^<h[23][^>]*>\\(.*\\)<.*/\\1/p' index.html | xargs").out,
                        "1. First c b 2. Middle d 3. Last a\n");
}

TEST(answer_of_the_cactus_says_that_its_times_include_the_set_up)
{
    make_up("barton", "2^k", 2, 4);
    report_made_up("\"figures\": \"cactus\"");
    assert_contains(reported("index.html"), "With set-up, the slowest of the sentences finished");
}
