/* Counts, explanations, checks and pictures, as a user calls for them. */
#include "tests/support/command.h"

#define LATIN "\"$ROOT/docs/examples/latin.idlp\""

TEST(a_suite_checks_counts_and_lists_the_differences)
{
    scratch_file("s", "2 : bellum terret\n1 : bellum terret\ninfinite : amat\ntrue : amat\n");
    Ran ran = shell("parselab parse " LATIN " --suite s");
    assert_status(ran, 1);
    assert_contains(ran.out, "s:2: expected 1, got 2: bellum terret\ns:3: expected infinite, got "
                             "1: amat\n2 of 4 sentences as expected\n");
    const char *lines = shell("parselab parse " LATIN " --suite s --json").out;
    assert_string_equal(member(lines, 0, "parses"), "2");
    assert_string_equal(member(lines, 3, "parses"), "absent");
}

TEST(the_first_trees_of_infinitely_many_come_at_once)
{
    scratch_file("g", "P -> Q\nQ -> P | 'k'\n");
    const char *line = shell("parselab parse g k --count --trees=2 --json").out;
    assert_string_equal(member(line, 0, "parses"), "infinite");
    assert_string_equal(member(line, 0, "trees"), "[\"(P (Q k))\", \"(P (Q (P (Q k))))\"]");
    assert_status(shell("parselab parse g k --trees=1000000000 --max-seconds 0.05 >/dev/null"), 3);
}

TEST(explain_names_the_word_the_alternatives_and_each_lp_rule_of_a_chain)
{
    scratch_file("g", "S -> {A*, B*, C*}\nA < X\nC < B\nX < B\n");
    const char *line = shell("parselab parse g 'A B A' --explain --json").out;
    assert_string_equal(member(line, 0, "error_at"), "2");
    assert_string_equal(member(line, 0, "expected"), "[\"B\"]");
    Ran ran = shell("parselab parse g 'A B A' --explain");
    assert_contains(ran.out,
                    "A must come before B in S -> {A*, B*, C*}\n    g:2: A < X\n    g:4: X < B\n");
    assert_lacks(ran.out, "g:3");
    assert_string_equal(
        member(shell("parselab parse " LATIN " bona --explain --json").out, 0, "error_at"), "1");
}

TEST(explain_finds_the_smallest_ambiguous_spans_and_their_rules)
{
    scratch_file("g", "S -> 'x' E\nE -> E '+' E\nE -> E '*' E\nE -> 'k'\n");
    Ran ran = shell("parselab parse g 'x k + k * k + k' --explain");
    assert_contains(ran.out, "E from index 1 to 6: k + k * k\n    [E k] + [E k * k]\n        by "
                             "g:2: E -> E '+' E\n    [E k + k] * [E k]\n        by g:3:");
    assert_contains(ran.out, "E from index 3 to 8");
    assert_lacks(ran.out, "from index 1 to 8");
}

TEST(pictures_are_drawn_by_graphviz)
{
    assert_contains(
        shell("parselab parse " LATIN " 'bellum terret' --trees=2 --tree-format svg --forest f.svg")
            .out,
        ">Nacc</text>");
    assert_contains(contents_of(scratch_path("f.svg")), ">Nnom 0–1</text>");
    assert_status(
        shell("parselab check \"$ROOT/docs/examples/gdn.idlp\" --hasse h.svg --networks n.svg"), 0);
    assert_contains(contents_of(scratch_path("h.svg")), ">110001</text>");
    assert_contains(contents_of(scratch_path("n.svg")), ">01121</text>");
    assert_refused("p=$(command -v parselab); PATH=/nowhere \"$p\" parse " LATIN
                   " amat --tree-format svg",
                   "the Debian package is graphviz");
}

TEST(check_is_strict_only_when_asked)
{
    scratch_file("g", "S -> {'a', 'b', 'c'*}\nLost -> 'a'\n");
    Ran ran = shell("parselab check g --json");
    assert_status(ran, 0);
    assert_string_equal(member(ran.out, 0, "expanded_rules"), "infinite");
    assert_status(shell("parselab check g --strict"), 1);
    assert_status(shell("parselab check " LATIN " --strict"), 0);
}

TEST(the_public_grammars_load_and_commandtalk_keeps_its_counts_through_every_engine_and_conversion)
{
    const char *folder = shell_word(arena, public_data("cfg"));
    assert_status(shell("set -e; for g in %s/*cfg; do parselab check \"$g\"; done", folder), 0);
    const char *engine;
    EACH_ENGINE (engine)
        assert_status(
            shell("cd %s && parselab parse commandtalk.cfg --suite commandtalk_sentences.txt -e %s",
                  folder, engine),
            0);
    assert_status(shell("cd %s && parselab convert commandtalk.cfg --to idlp | parselab parse - "
                        "--suite commandtalk_sentences.txt",
                        folder),
                  0);
}

/* In a block marked `console`, each line after "$ " is run, and what follows it is its output. */
TEST(the_manuals_examples_print_what_it_shows)
{
    Strings pages;
    list_directory(arena, "docs", ".md", &pages);
    PUSH(arena, pages, "../README.md");
    shell("ln -s \"$ROOT/docs\" \"$ROOT/experiments\" . && mkdir build && ln -s \"$(command -v "
          "parselab)\" build/");
    size_t examples = 0;
    for (size_t i = 0; i < pages.count; i++) {
        for (const char *at = contents_of(path_join(arena, "docs", pages.at[i]));
             (at = strstr(at, "```console\n"));) {
            const char *end = strstr(at, "\n```");
            for (at = strchr(at, '\n'); at < end; examples++) {
                const char *output = strchr(at + 1, '\n');
                const char *next = strstr(output, "\n$ ");
                next = next && next < end ? next : end;
                Ran ran = shell("%.*s", (int)(output - at - 3), at + 3);
                assert_string_equal(ran.out,
                                    arena_string(arena, output + 1, (size_t)(next - output)));
                at = next;
            }
        }
    }
    assert_true(examples >= 5);
}
