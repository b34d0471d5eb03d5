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
}

TEST(a_row_says_what_was_measured_and_by_what)
{
    scratch_file("e.ini", SMALL "k = 5\n");
    assert_status(shell("parselab run e.ini -o out"), 0);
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

TEST(rows_from_before_a_parameter_was_added_are_resumed)
{
    scratch_file("e.ini",
                 "[experiment]\nfamily = list\nengines = fast\nrepeats = 1\n[sweep]\nn = 3\n");
    shell("parselab run e.ini -o out && sed -i -E 's/, ?\"side\": ?\"[a-z]*\"//' out/e.jsonl");
    const char *before = rows();
    assert_lacks(before, "\"side\"");
    assert_status(shell("parselab run e.ini -o out"), 0);
    assert_string_equal(rows(), before);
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
}

TEST(a_directory_without_results_is_refused)
{
    assert_refused("mkdir empty && parselab report empty", "holds no results");
}

TEST(rows_that_an_edit_made_obsolete_stay_out_of_the_report)
{
    const char *points = "parselab run e.ini -o out >&2 && parselab report out --plot >&2 && "
                         "parselab fit - --x tokens --y items --json <out/e.jsonl";
    scratch_file("e.ini", "[experiment]\nfamily = file\nengines = barton\nx = "
                          "tokens\n[sweep]\ngrammar = g\nlength = 1..4\n");
    assert_string_equal(member(shell("echo 'S -> S a | a' >g; %s", points).out, 0, "points"), "4");
    assert_string_equal(member(shell("echo 'S -> S a a | a a' >g; %s", points).out, 0, "points"),
                        "2");
    scratch_file("e.ini", SMALL "k = 2\n");
    assert_string_equal(member(shell("%s", points).out, 0, "points"), "1");
}

TEST(sentences_that_their_file_has_lost_stay_out_of_the_report)
{
    scratch_file("g", "S -> S a a | a a\n");
    scratch_file("e.ini", "[experiment]\nfamily = file\nengines = barton\nfigures = "
                          "items\n[sweep]\ngrammar = g\nsentences = s\n");
    assert_string_equal(shell("printf 'a\\na a\\n' >s; parselab run e.ini -o f >&2; echo 'a a' >s; "
                              "parselab run e.ini -o f >&2; parselab report f >&2; wc -l <f/e.csv")
                            .out,
                        "2\n");
}

TEST(a_plain_file_keeps_its_words)
{
    scratch_file("g", "S -> '#' 'a' | '3' ':' 'a'\n");
    Ran ran = shell("printf '# a\\n3 : a\\n' >s; parselab generate file grammar=g sentences=s -o d "
                    ">&2; parselab parse g --suite d/sentences.suite");
    assert_string_equal(
        ran.out,
        "accepted: # a\naccepted: 3 : a\n0 of 0 sentences as expected\n2 without an expectation\n");
}

TEST(a_mistyped_expectation_is_noticed)
{
    scratch_file("g", "S -> 'a'\n");
    assert_contains(shell("echo 'ture : a' | parselab parse g --suite -").err,
                    "1:1: warning: this is read as a word");
}

/* Three sentences taken together, by two of our engines and a command that times itself. */
static void run_together(void)
{
    scratch_file("g", "S -> a | S a\n");
    scratch_file("s", "a\nb\na a\n");
    scratch_file("mine", "#!/bin/sh\necho \"{\\\"seconds\\\": 0.5, \\\"setup_seconds\\\": 2, "
                         "\\\"verdicts\\\": \\\"$V\\\"}\"; exit 1\n");
    scratch_file(
        "e.ini",
        "[experiment]\nfamily = file\nengines = barton\ntogether = yes\n[sweep]\ngrammar = "
        "g\nsentences = s\n"
        "[engine plain]\nengine = fast\nenvironment = PARSELAB_KERNEL=portable\n"
        "[engine mine]\ncommand = ./mine {sentences}\ntiming = reported\nenvironment = V=101\n");
    assert_status(shell("chmod +x mine; parselab run e.ini -o out"), 0);
}

TEST(the_counters_of_sentences_together_are_summed)
{
    run_together();
    assert_string_equal(member(rows(), 0, "items"), "12"); /* 2 + 2, then 2, then 2 + 2 + 2 */
}

TEST(sentences_together_keep_a_verdict_each)
{
    run_together();
    assert_string_equal(member(rows(), 1, "verdicts"), "101");
}

TEST(a_command_may_time_itself)
{
    run_together();
    assert_string_equal(member(rows(), 2, "seconds"), "0.5");
    assert_string_equal(member(rows(), 2, "setup_seconds"), "2.0");
}

TEST(engines_that_accept_different_sentences_of_a_group_are_noticed)
{
    run_together();
    assert_contains(shell("sed -i 's/$V/100/' mine; parselab run e.ini -o out").err,
                    "not the same sentences are accepted");
}

TEST(a_command_that_fails_is_quoted)
{
    run_together();
    assert_contains(
        shell("echo 'echo the reason >&2; exit 3' >mine; parselab run e.ini -o out").err,
        "status 3, where 0 accepts and 1 rejects; it said: the reason");
}

TEST(a_command_past_the_time_limit_is_stopped)
{
    scratch_file("e.ini", SMALL "k = 2\n[engine slow]\ncommand = sleep 100\ntiming = reported\n");
    assert_status(shell("parselab run e.ini -o out --max-seconds 0.1"), 0);
    assert_string_equal(member(rows(), 2, "limit"), "seconds");
}

TEST(run_warns_of_an_engine_left_out_and_of_own_sentences_that_are_rejected)
{
    scratch_file("g.idlp", "S -> {'a', 'b'*}\n");
    scratch_file("s.txt", "a b\nb b\nb a b\n");
    scratch_file("e.ini", "[experiment]\nfamily = file\nengines = earley, fast\nrepeats = "
                          "1\nfigures = items\n[sweep]\ngrammar = g.idlp\nsentences = s.txt\n");
    Ran ran = shell("parselab run e.ini -o out && parselab report out");
    assert_status(ran, 0);
    assert_contains(ran.err, "earley is left out of 3 points: ");
    assert_contains(ran.err, "the grammar rejects 1 of the 3 sentences");
    assert_contains(contents_of(scratch_path("out/index.html")),
                    "rejects the sentence at 1 of the 6 points");
}

TEST(lines_share_a_growth_figure)
{
    scratch_file("lines.ini",
                 "[experiment]\nfamily = makua\nengines = barton, fast\nlines = ambiguity\nrepeats "
                 "= 1\nfigures = items, speedup\n"
                 "[sweep]\nwidth = 4..6\nambiguity = 0, 1\nsentences = 1\n[full]\nwidth = 9\n");
    assert_status(shell("parselab run lines.ini -o out && parselab report out"), 0);
    assert_string_equal(shell("cd out/figures && echo *.dat").out,
                        "lines-items.dat lines-speedup-1.dat lines-speedup-2.dat\n");
    assert_contains(contents_of(scratch_path("out/index.html")), "for barton (ambiguity = 1)");
}

TEST(a_fact_can_be_an_axis)
{
    scratch_file(
        "fact.ini",
        "[experiment]\nfamily = cover\nengines = fast\nx = cutwidth\nrepeats = 1\nfigures = items\n"
        "[sweep]\nvertices = 2..4\nshape = complete\n[full]\ngraph = $NOT_SET/*.gr\n");
    assert_status(shell("parselab run fact.ini -o out && parselab report out"), 0);
    /* The complete graphs on 2, 3 and 4 vertices have the cutwidths 1, 2 and 4. */
    assert_string_equal(shell("awk '/^[0-9]/ { printf $1 }' out/figures/fact-items.dat").out,
                        "124");
}

TEST(a_path_can_have_a_variable_and_wild_cards_and_results_keep_the_variable)
{
    scratch_file("e.ini", "[experiment]\nfamily = treebank\nengines = fast\ntogether = "
                          "yes\n[sweep]\nfile = $BANKS/*.conllu\n");
    assert_refused("parselab run e.ini -o out", "BANKS is not set");
    assert_refused("BANKS=. parselab run e.ini -o out", "no file in");
    assert_status(shell("BANKS=\"$ROOT/docs/examples\" parselab run e.ini -o out"), 0);
    assert_contains(contents_of(scratch_path("out/e.jsonl")), "\"file\": \"$BANKS/latin.conllu\"");
}

TEST(the_table_along_categories_lists_each)
{
    scratch_file("one.cfg", "S -> 'a'\n");
    scratch_file("two.cfg", "S -> 'a' | 'b'\n");
    scratch_file("three.cfg", "S -> 'a' | 'b' | 'c'\n");
    scratch_file("s", "a\n");
    scratch_file("e.ini", "[experiment]\nfamily = file\nengines = barton\nfigures = rules\n"
                          "[sweep]\ngrammar = one.cfg, two.cfg, three.cfg\nsentences = s\n");
    assert_status(shell("parselab run e.ini -o out && parselab report out"), 0);
    assert_contains(contents_of(scratch_path("out/tables/e-rules.csv")),
                    "grammar,barton\none.cfg,1\ntwo.cfg,2\nthree.cfg,3\n");
}

TEST(a_map_names_the_engine_with_the_fewest_items)
{
    scratch_file(
        "e.ini",
        "[experiment]\nfamily = makua\nengines = earley, barton\nfigures = winner\nrepeats = 1\n"
        "[sweep]\nwidth = 4, 5\norder = 0, 1\nsentences = 1\n");
    assert_status(shell("parselab run e.ini -o out && parselab report out"), 0);
    const char *wins = contents_of(scratch_path("out/tables/e-winner-items.csv"));
    assert_contains(wins, "earley,0");
    assert_contains(wins, "barton,2"); /* in free order */
    assert_contains(wins, "tie,2");    /* in fixed order */
}
