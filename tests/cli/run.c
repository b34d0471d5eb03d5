/* run and report, as a user calls them. */
#include "tests/support/command.h"

#define SMALL                                                                                     \
    "[experiment]\nfamily = ambiguous\nengines = earley, barton\nrepeats = 2\n[limits]\nitems = " \
    "1000\n[sweep]\n"

static const char *rows(void)
{
    return contents_of(scratch_path("out/e.jsonl"));
}

TEST(run_stores_limits_as_results_and_skips_larger_points)
{
    scratch_file("e.ini", SMALL "k = 5..7\n");
    assert_status(shell("parselab run e.ini -o out"), 0);
    static const char *const statuses[] = {"accepted", "accepted", "limit",
                                           "accepted", "skipped",  "accepted"};
    assert_int_equal(count_lines(rows()), LENGTH(statuses));
    for (size_t i = 0; i < LENGTH(statuses); i++)
        assert_string_equal(member(rows(), i, "status"), statuses[i]);
    static const char *const expected[][2] = {
        {"format", "1"},   {"experiment", "e"}, {"family", "ambiguous"}, {"params", "{\"k\": 5}"},
        {"sentence", "0"}, {"tokens", "5"},     {"engine", "barton"},    {"items", "103"}};
    for (size_t i = 0; i < LENGTH(expected); i++)
        assert_string_equal(member(rows(), 1, expected[i][0]), expected[i][1]);
    static const char *const present[] = {"seconds", "samples",  "peak_bytes",
                                          "machine", "compiler", "build"};
    for (size_t i = 0; i < LENGTH(present); i++)
        assert_string_not_equal(member(rows(), 1, present[i]), "absent");
}

TEST(a_second_run_measures_only_what_changed)
{
    scratch_file("e.ini", SMALL "k = 4..7\n");
    shell("parselab run e.ini -o out");
    const char *before = rows();
    assert_string_equal(member(shell("parselab run e.ini -o out --json").out, 0, "measured"), "0");
    assert_string_equal(rows(), before);
    scratch_file("e.ini", SMALL "k = 3..7\n");
    assert_string_equal(member(shell("parselab run e.ini -o out --json").out, 0, "measured"), "2");
    assert_true(starts_with(rows(), before));
}

TEST(points_of_another_build_are_named_and_fresh_measures_them_again)
{
    scratch_file("e.ini", SMALL "k = 3\n");
    Ran ran = shell("parselab run e.ini -o out && sed -i 's/\"build\": \"/&old/' out/e.jsonl && "
                    "parselab run e.ini -o out");
    assert_contains(ran.err, "2 stored points come from another build; --fresh");
    assert_string_equal(
        member(shell("parselab run e.ini -o out --fresh --json").out, 0, "measured"), "2");
    assert_string_equal(shell("parselab report out >/dev/null && wc -l <out/e.csv").out, "3\n");
}

TEST(a_verdict_against_the_suite_fails_the_run)
{
    scratch_file("g", "S -> a\n");
    scratch_file("s", "true : a a\n");
    scratch_file("e.ini", "[experiment]\nfamily = file\n[sweep]\ngrammar = g\nsentences = s\n");
    Ran ran = shell("parselab run e.ini -o out");
    assert_status(ran, 1);
    assert_contains(ran.err, "rejected, where the suite has accepted");
}

TEST(report_writes_a_page_a_table_and_figures_that_redraw)
{
    scratch_file("e.ini", SMALL "k = 2..12\n");
    assert_status(shell("parselab run e.ini -o out && parselab report out"), 0);
    const char *page = contents_of(scratch_path("out/index.html"));
    assert_contains(page, "<img src=\"figures/e-items.svg\"");
    assert_contains(page, "items at k = 6");
    assert_lacks(page, "http");
    assert_contains(contents_of(scratch_path("out/e.csv")),
                    "\ne,ambiguous,5,0,5,barton,accepted,,103,");
    assert_status(shell("cd out/figures && rm e-items.svg && gnuplot e-items.gp"), 0);
    assert_contains(contents_of(scratch_path("out/figures/e-items.svg")), "hit a limit");
}

TEST(results_of_a_newer_format_are_refused_by_name)
{
    shell("mkdir out && echo '{\"format\": 2}' >out/e.jsonl");
    assert_refused("parselab report out", "e.jsonl:1: error: these results are in format 2");
    assert_refused("mkdir empty && parselab report empty", "holds no results");
}
