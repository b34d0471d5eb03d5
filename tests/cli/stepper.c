/* `compare --html`: the data in the page, and what is refused. stepper_page.c drives the page. */
#include "experiments/report/stepper.h"
#include "parsers/engines/engine.h"
#include "tests/support/command.h"

#define EXAMPLES "$ROOT/docs/examples/"
#define DATA_STARTS "<script id=\"data\" type=\"application/json\">"

static json_t *data_in(const char *page)
{
    assert_contains(page, DATA_STARTS);
    const char *start = strstr(page, DATA_STARTS) + strlen(DATA_STARTS);
    json_t *data = json_loadb(start, (size_t)(strstr(start, "</script") - start), 0, NULL);
    REQUIRE(data, "the page's data is not JSON");
    return data;
}

static json_t *data_for(const char *arguments)
{
    Ran ran = shell("parselab compare %s --html page.html", arguments);
    REQUIRE(ran.status < 2, "status %d: %s", ran.status, ran.err);
    return data_in(contents_of(scratch_path("page.html")));
}

static const json_t *chart_at(const json_t *data, size_t index)
{
    return json_array_get(json_object_get(data, "charts"), index);
}

static const json_t *set_at(const json_t *chart, size_t position)
{
    return json_array_get(json_object_get(chart, "sets"), position);
}

static const json_t *item_numbered(const json_t *chart, size_t number)
{
    size_t position = 0;
    for (; set_at(chart, position) && number >= json_array_size(set_at(chart, position));
         position++)
        number -= json_array_size(set_at(chart, position));
    return json_array_get(set_at(chart, position), number);
}

static const json_t *item_reading(const json_t *chart, size_t position, const char *text)
{
    Buffer all = {.arena = arena};
    for (size_t i = 0; i < json_array_size(set_at(chart, position)); i++) {
        const json_t *item = json_array_get(set_at(chart, position), i);
        if (same(json_text_at(item, "text", ""), text))
            return item;
        putf(&all, "%s\n", json_text_at(item, "text", ""));
    }
    give_up(__FILE__, __LINE__, FORMAT("no %s in set %zu:\n%s", text, position, buffer_text(&all)));
}

/* As "inference | premise | premise | rule". */
static const char *making_of(const char *arguments, size_t position, const char *text)
{
    json_t *data = data_for(arguments);
    const json_t *chart = chart_at(data, 0);
    const json_t *item = item_reading(chart, position, text);
    Buffer out = {.arena = arena};
    put(&out, json_text_at(item, "inference", ""));
    const json_t *premises = json_object_get(item, "premises");
    for (size_t i = 0; i < json_array_size(premises); i++) {
        size_t number = (size_t)json_integer_value(json_array_get(premises, i));
        put_listed(&out, " | ", json_text_at(item_numbered(chart, number), "text", ""));
    }
    const json_t *rule = json_object_get(item, "rule");
    if (rule)
        put_listed(&out, " | ",
                   json_string_value(json_array_get(json_object_get(chart, "rules"),
                                                    (size_t)json_integer_value(rule))));
    json_decref(data);
    return buffer_text(&out);
}

#define assert_made(arguments, position, text, making) \
    assert_string_equal(making_of(arguments, position, text), making)

/* ---- How items were made. The expected steps are worked out from the engines' rules. ---- */

TEST(stepper_gives_the_steps_of_earleys_rules)
{
    scratch_file("g.idlp", "S -> {A, E, B}\nA -> 'a'\nB -> 'b'\nE -> ε\nA < E < B\n");
    const char *barton = "g.idlp 'a b' -e barton";
    assert_made(barton, 0, "[S → {} • {A, E, B}, 0]", "start | S -> {A, E, B}");
    assert_made(barton, 0, "[A → • 'a', 0]", "predict | [S → {} • {A, E, B}, 0] | A -> 'a'");
    assert_made(barton, 1, "[A → 'a' •, 0]", "scan | [A → • 'a', 0] | A -> 'a'");
    assert_made(barton, 1, "[S → {A, E} • {B}, 0]",
                "pass-empty | [S → {A} • {E, B}, 0] | S -> {A, E, B}");
    assert_made("g.idlp 'a b' -e earley", 2, "[S → A E B •, 0]",
                "complete | [S → A E • B, 0] | [B → 'b' •, 1] | S -> A E B");
    assert_made("g.idlp a -e shieber", 1, "[B, Λ, 'b', 1]",
                "predict | [S, A E, {B}, 0] | B -> 'b'");
}

TEST(stepper_gives_the_steps_of_gdn)
{
    scratch_file("g.idlp", "S -> {A, B}\nA -> 'a'\nB -> 'b'\n");
    assert_made("g.idlp 'b a' -e gdn", 1, "⟨B, 01, 0, 00⟩ from 0", "gdn-reduce | B -> 'b'");
    assert_made("g.idlp 'b a' -e gdn", 1, "⟨S, 011, 0, 010⟩ from 0",
                "gdn-reduce | ⟨B, 01, 0, 00⟩ from 0 | S -> {A, B}");
    assert_made("g.idlp 'b a' -e gdn-unchecked", 2, "⟨S, 011, 0, 000⟩ from 0, deleted",
                "gdn-combine | ⟨S, 011, 0, 010⟩ from 0 | ⟨A, 01, 0, 00⟩ from 1, deleted | "
                "S -> {A, B}");
}

TEST(stepper_gives_the_steps_of_fast)
{
    scratch_file("g.idlp", "S -> A 'b' | A 'c'\nA -> 'a'\n");
    assert_made("g.idlp 'a c' -e fast", 1, "[A •, 0]", "fast-left-corner | A -> 'a'");
    assert_made("g.idlp 'a c' -e fast", 2, "[S •, 0]", "scan | [S → A • …, 0] | S -> A 'c'");
    scratch_file("wide.idlp", "S -> {a, b, c, d, e, f}\n");
    const char *wide = "wide.idlp 'f e d c b a' -e fast";
    assert_made(wide, 5, "[S → … • {a}, 0]",
                "scan | [S → … • {a, b}, 0] | S -> {a, b, c, d, e, f}");
    assert_made(wide, 6, "[S •, 0]", "fast-finish | [S → … • {}, 0] | S -> {a, b, c, d, e, f}");
    scratch_file("list.idlp", "S -> 'a' S | 'z'\n");
    assert_made("list.idlp 'a a a z' -e fast", 4, "[S •, 0]",
                "fast-chain | [S → 'a' • …, 2] | [S •, 3] | S -> 'a' S");
}

TEST(stepper_gives_the_steps_of_the_mcfg_engines)
{
    scratch_file("g.mcfg", "S(x y) <- A(x, y)\nA(x, y) <- B(x), B(y)\nB('b')\n");
    const char *albro = "g.mcfg 'b b' -e albro";
    assert_made(albro, 1, "⟨(0,1)(1,2):A → g2[(0,1):B (1,2):B], {(1,2):B}, 1⟩",
                "albro-down | ⟨(0,2):S → g1[(0,1)(1,2):A], {(0,1)(1,2):A}, 1⟩ | "
                "⟨(0,1)(1,2):A → g2[(0,1):B (1,2):B], ∅, 0⟩ | A(x1, x2) <- B(x1), B(x2)");
    assert_made(albro, 1, "⟨(0,1)(1,2):A → g2[(0,1):B (1,2):B], ∅, 1⟩",
                "albro-up | ⟨(0,1)(1,2):A → g2[(0,1):B (1,2):B], {(1,2):B}, 1⟩ | "
                "⟨(1,2):B → g3[], ∅, 1⟩ | A(x1, x2) <- B(x1), B(x2)");
    const char *angelov = "g.mcfg 'b b' -e angelov";
    assert_made(angelov, 1, "[S → #1(A'1); 0: ⟨0;0⟩ • ⟨0;1⟩, 0]",
                "angelov-combine | [S → #1(A); 0: • ⟨0;0⟩ ⟨0;1⟩, 0] | "
                "[A → #2(B, B); 0: ⟨0;0⟩ •, 0] | S(x1 x2) <- A(x1, x2)");
    assert_made(angelov, 1, "[A'1 → #2(B, B); 1: • ⟨1;0⟩, 1]",
                "angelov-predict | [S → #1(A'1); 0: ⟨0;0⟩ • ⟨0;1⟩, 0] | "
                "[A → #2(B, B); 0: ⟨0;0⟩ •, 0] | A(x1, x2) <- B(x1), B(x2)");
}

TEST(stepper_gives_the_steps_of_nederhofs_rules)
{
    scratch_file("g.lia", "%initial I\n%final F\nI[..] -> X[.. p]\nX[..] -> Y[..] A[]\n"
                          "Y[..] A[] -'a'-> Z[..]\nZ[.. p] -> F[..]\n");
    const char *rlia = "g.lia a -e rlia";
    assert_made(rlia, 0, "(I,X,0,0; p; (I,I,0,0))", "R2 | bare(I,I,0,0) | I[..] -> X[.. p]");
    assert_made(rlia, 0, "bare(A,A,0,0)", "R4 | (I,X,0,0; p; (I,I,0,0)) | X[..] -> Y[..] A[]");
    assert_made(rlia, 1, "(I,Z,0,1; p; (I,I,0,0))",
                "R6 | (I,X,0,0; p; (I,I,0,0)) | bare(A,A,0,0) | X[..] -> Y[..] A[]\n"
                "Y[..] A[] -'a'-> Z[..]");
    assert_made(rlia, 1, "bare(I,F,0,1)",
                "R3 | (I,Z,0,1; p; (I,I,0,0)) | bare(I,I,0,0) | Z[.. p] -> F[..]");
    const char *llia = "g.lia a -e llia";
    assert_made(llia, 0, "(-; X,X,0,0; p)", "L5 | bare(I,I,0,0) | I[..] -> X[.. p]");
    assert_made(llia, 1, "(-; X,Z,0,1; p)",
                "L14 | (-; X,X,0,0; p) | bare(A,A,0,0) | X[..] -> Y[..] A[]\n"
                "Y[..] A[] -'a'-> Z[..]");
    assert_made(llia, 1, "bare(I,F,0,1)",
                "L7 | bare(I,I,0,0) | (-; X,F,0,1; p; -) | I[..] -> X[.. p]");
}

/* ---- Barton's items, and those that they stand for ---- */

static bool are_merged(const json_t *a, const json_t *b)
{
    const json_t *ours = json_object_get(a, "merged");
    const json_t *theirs = json_object_get(b, "merged");
    for (size_t i = 0; i < json_array_size(ours); i++)
        for (size_t j = 0; j < json_array_size(theirs); j++)
            if (json_equal(json_array_get(ours, i), json_array_get(theirs, j)))
                return true;
    return false;
}

/* The texts of the items of a set that light up with this one, a line each. */
static const char *merged_with(const json_t *item, const json_t *set)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < json_array_size(set); i++)
        if (are_merged(item, json_array_get(set, i)))
            putf(&out, "%s\n", json_text_at(json_array_get(set, i), "text", ""));
    return buffer_text(&out);
}

TEST(stepper_on_g2_a_barton_item_stands_for_each_order_of_its_daughters)
{
    static const size_t factorial[] = {1, 1, 2, 6, 24, 120};
    json_t *data = data_for(EXAMPLES "g2.idlp 'x x x x x' -e earley,shieber,barton");
    size_t checked = 0;
    for (size_t j = 0; j <= 5; j++) {
        const json_t *barton = set_at(chart_at(data, 2), j);
        for (size_t i = 0; i < json_array_size(barton); i++) {
            const json_t *item = json_array_get(barton, i);
            bool is_s = starts_with(json_text_at(item, "text", ""), "[S");
            assert_int_equal(count_lines(merged_with(item, set_at(chart_at(data, 0), j))),
                             is_s ? factorial[j] * factorial[5 - j] : 1);
            assert_int_equal(count_lines(merged_with(item, set_at(chart_at(data, 1), j))),
                             is_s ? factorial[j] : 1);
            checked += is_s;
        }
        for (size_t engine = 0; engine < 3; engine++) {
            const json_t *set = set_at(chart_at(data, engine), j);
            for (size_t i = 0; i < json_array_size(set); i++)
                assert_int_equal(count_lines(merged_with(json_array_get(set, i), barton)), 1);
        }
    }
    assert_int_equal(checked, 32);
    json_decref(data);
}

TEST(stepper_an_order_belongs_to_each_rule_that_allows_it)
{
    scratch_file("g.idlp", "S -> {a, b, c?} | {a, b} | {a, d}\n");
    json_t *data = data_for("g.idlp 'a b' -e earley,barton");
    const json_t *barton = set_at(chart_at(data, 1), 1);
    assert_string_equal(merged_with(item_reading(chart_at(data, 0), 1, "[S → a • b, 0]"), barton),
                        "[S → {a} • {b, c?}, 0]\n[S → {a} • {b}, 0]\n");
    assert_string_equal(merged_with(item_reading(chart_at(data, 0), 1, "[S → a • c b, 0]"), barton),
                        "[S → {a} • {b, c?}, 0]\n");
    json_decref(data);
}

/* ---- Every engine ---- */

static void check_chart(const json_t *chart, const char *stats, const char *page)
{
    Buffer sizes = {.arena = arena};
    json_int_t number = 0;
    for (size_t position = 0; set_at(chart, position); position++) {
        const json_t *set = set_at(chart, position);
        put_listed(&sizes, ", ", FORMAT("%zu", json_array_size(set)));
        for (size_t i = 0; i < json_array_size(set); i++, number++) {
            const json_t *item = json_array_get(set, i);
            const json_t *premises = json_object_get(item, "premises");
            for (size_t j = 0; j < json_array_size(premises); j++)
                assert_true(json_integer_value(json_array_get(premises, j)) < number);
            assert_contains(page, FORMAT("<p id=\"%s\">", json_text_at(item, "inference", "")));
        }
    }
    assert_string_equal(FORMAT("[%s]", buffer_text(&sizes)), member(stats, 0, "sets"));
    assert_string_equal(FORMAT("%.0f", json_number_at(chart, "steps", -1)),
                        member(stats, 0, "steps"));
    assert_int_equal(json_is_true(json_object_get(chart, "accepted")),
                     same(member(stats, 0, "status"), "accepted"));
}

TEST(stepper_has_the_sets_of_stats_and_makes_items_from_earlier_ones)
{
    static const char *const cases[] = {
        "g2.idlp 'x x a x x'",   "g2.idlp 'a a x'",       "g2.idlp ''",
        "g2.idlp 'x nonword x'", "copy.lig 'a b a b'",    "copy.mcfg 'a b a a'",
        "copy.mcfg ''",          "english.tag 'John ho'", "english.tag 'John often sleeps'"};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        json_t *data = data_for(FORMAT(EXAMPLES "%s", cases[i]));
        const char *page = strstr(contents_of(scratch_path("page.html")), "<template");
        assert_non_null(chart_at(data, 1));
        for (size_t j = 0; chart_at(data, j); j++) {
            Ran stats = shell("parselab parse " EXAMPLES "%s --stats --json -e %s", cases[i],
                              json_text_at(chart_at(data, j), "engine", ""));
            check_chart(chart_at(data, j), stats.out, page);
        }
        json_decref(data);
    }
}

TEST(stepper_explains_every_inference_that_an_engine_names)
{
    Ran ran = shell("cd $ROOT; grep -rhoE '\"([RL][0-9]+|(gdn|fast|albro|angelov|lia)-[a-z-]+)\"' "
                    "parsers/engines | sort -u");
    Strings names = split(arena, ran.out, "\"\n");
    const char *page = contents_of("experiments/report/stepper.html");
    assert_true(names.count > 35);
    for (size_t i = 0; i < names.count; i++)
        if (!parselab_engine_named(names.at[i]))
            assert_contains(page, FORMAT("<p id=\"%s\">", names.at[i]));
}

TEST(stepper_says_why_an_engine_is_left_out)
{
    Ran ran =
        shell("parselab compare " EXAMPLES "g2.idlp 'x x x x a' --max-items 200 --html p.html");
    assert_status(ran, 0);
    const char *page = contents_of(scratch_path("p.html"));
    assert_contains(page, "<b>sat</b> has no chart that grows word by word. It hands");
    assert_contains(page, "<b>earley</b> did not finish: ");
    assert_contains(page, "\"engine\": \"barton\"");
    assert_lacks(page, "\"engine\": \"earley\"");
}

TEST(stepper_leaves_the_output_and_status_of_compare_as_they_are)
{
    Ran ran = shell("parselab compare " EXAMPLES "g2.idlp 'a a' -e barton --json --html p.html");
    assert_status(ran, 1);
    assert_string_equal(member(ran.out, 0, "status"), "rejected");
    assert_string_equal(member(ran.out, 1, "page"), "p.html");
}

TEST(stepper_for_the_report_is_that_of_compare_on_g2)
{
    Buffer page = {.arena = arena};
    assert_true(put_g2_stepper(&page));
    json_decref(data_for(EXAMPLES "g2.idlp 'x x x x a'"));
    assert_true(same(buffer_text(&page), contents_of(scratch_path("page.html"))));
}

/* ---- Refusals ---- */

TEST(stepper_refuses_what_is_too_large_and_keeps_the_old_file)
{
    scratch_file("p.html", "old");
    scratch_file("wide.idlp", "S -> {a, b, c, d, e, f, g, h, i, j, k, l}\n");
    assert_refused("parselab compare wide.idlp 'a b c' --html p.html",
                   "50,000 items or expanded rules of each engine, which is too few for earley; "
                   "use a shorter sentence or a smaller grammar, or show the others with "
                   "-e shieber,barton,gdn,fast");
    assert_refused("parselab compare wide.idlp \"$(yes a | head -201 | xargs)\" --html p.html",
                   "up to 200 words, and this sentence has 201");
    assert_string_equal(shell("cat p.html*").out, "old");
}

TEST(stepper_refuses_items_with_too_much_text)
{
    assert_refused(
        "w=$(printf %09000d 0); echo \"S -> S S | S S '$w' | 'a'\" >g.idlp\n"
        "parselab compare g.idlp \"$(yes a | head -60 | xargs)\" -e earley --html p.html",
        "past the limit of 16 MiB of text");
    assert_false(path_exists(scratch_path("p.html")));
}

TEST(stepper_needs_one_sentence_a_chart_and_a_file)
{
    scratch_file("g.idlp", "S -> a\n");
    assert_refused("printf 'a\\na\\n' | parselab compare g.idlp --html p.html",
                   "--html shows one sentence, and there are 2");
    assert_refused("parselab compare g.idlp a -e sat --html p.html", "has a chart to show");
    assert_refused("parselab compare g.idlp a --html -", "needs the name of a file");
    assert_refused("parselab compare g.idlp a --html missing/p.html", "missing/p.html");
    assert_status(shell("parselab compare g.idlp a -e earley --max-items 1 --html p.html"), 3);
    assert_string_equal(shell("ls").out, "g.idlp\n");
}

TEST(stepper_never_overwrites_an_input)
{
    scratch_file("g.idlp", "S -> a\n");
    scratch_file("s.txt", "a\n");
    const char *const commands[] = {"g.idlp a --html ./g.idlp", "link a --html g.idlp",
                                    "- a --html g.idlp <g.idlp", "g.idlp -f s.txt --html s.txt",
                                    "g.idlp --html s.txt <s.txt"};
    shell("ln -s g.idlp link");
    for (size_t i = 0; i < LENGTH(commands); i++)
        assert_refused(FORMAT("parselab compare %s", commands[i]), "is an input of this command");
    assert_string_equal(shell("cat g.idlp s.txt").out, "S -> a\na\n");
}
