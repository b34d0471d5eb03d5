/* The worked examples of Nederhof's paper, and the sizes of their closures. */
#include "tests/support/command.h"

#define EXAMPLES "\"$ROOT\"/docs/examples/"

static const char *work(const char *grammar, const char *engine, const char *sentence)
{
    Ran ran = shell("parselab parse %s '%s' -e %s --json", grammar, sentence, engine);
    assert_status(ran, 0);
    return FORMAT("%s/%s", member(ran.out, 0, "items"), member(ran.out, 0, "steps"));
}

static const char *repeated(const char *unit, unsigned times)
{
    return times ? FORMAT("%s %s", unit, repeated(unit, times - 1)) : "";
}

TEST(the_merged_automata_are_those_of_figures_2_and_3)
{
    assert_status(shell("for kind in rlia llia; do parselab convert " EXAMPLES
                        "counting.lig --to $kind --merged >$kind.lia || exit; done"),
                  0);
    assert_string_equal(work("rlia.lia", "rlia", "a a b b c c d d"), "37/86");
    assert_string_equal(work("llia.lia", "llia", "a b c d"), "16/15");
    assert_string_equal(work("llia.lia", "llia", "a a b b c c d d"), "29/28");
    for (size_t i = 0; i < 2; i++) {
        Ran ran = shell("parselab check %clia.lia", "rl"[i]);
        assert_contains(ran.out, "13");
        assert_contains(ran.out, "74");
    }
}

TEST(items_and_steps_on_the_unambiguous_grammars)
{
    static const char *const expected[3][2] = {
        {"23/50 45/108 89/224 177/456 353/920", "20/19 36/35 68/67 132/131 260/259"},
        {"39/129 73/253 141/501 277/997 549/1989", "25/24 43/42 79/78 151/150 295/294"},
        {"81/280 268/985 1106/4227 5534/21623 32566/128735",
         "68/67 168/167 494/493 1650/1649 5978/5977"}};
    static const char *const grammars[] = {EXAMPLES "counting.lig", "g2/grammar.lig",
                                           "g3/grammar.lig"};
    assert_status(shell("parselab generate counting -o g2 && parselab generate copy -o g3"), 0);
    for (size_t grammar = 0; grammar < LENGTH(grammars); grammar++)
        for (size_t engine = 0; engine < 2; engine++) {
            Buffer found = {.arena = arena};
            for (unsigned k = 1; k <= 16; k *= 2)
                put_listed(&found, " ",
                           work(grammars[grammar], engine ? "llia" : "rlia",
                                grammar == 2
                                    ? repeated("a b", 2 * k)
                                    : FORMAT("%s%s%s%s", repeated("a", k), repeated("b", k),
                                             repeated("c", k), repeated("d", k))));
            assert_string_equal(buffer_text(&found), expected[grammar][engine]);
        }
}

TEST(items_steps_and_derivations_on_spines)
{
    static const struct {
        unsigned n;
        const char *right, *left, *derivations;
    } rows[] = {{2, "10/10", "81/175", "1"},
                {4, "58/102", "319/923", "11"},
                {8, "626/1795", "3606/18354", "4797"},
                {12, "3050/12664", "21937/228337", "3428493"},
                {16, "9698/55261", "85040/1749432", "2968468275"}};
    assert_status(shell("parselab generate spines -o g"), 0);
    for (size_t i = 0; i < LENGTH(rows); i++) {
        const char *sentence = repeated("a", rows[i].n);
        assert_string_equal(work("g/grammar.lig", "rlia", sentence), rows[i].right);
        assert_string_equal(work("g/grammar.lig", "llia", sentence), rows[i].left);
        assert_string_equal(
            member(shell("parselab parse g/grammar.lig '%s' --count --json", sentence).out, 0,
                   "parses"),
            rows[i].derivations);
    }
}

/* The last position at which an item ends. */
static size_t reach(const char *grammar, const char *engine, const char *sentence)
{
    const parselab_parse *parse = parse_with(
        parser_of(grammar_named(grammar, contents_of(scratch_path(grammar))), engine), sentence, 0);
    size_t position = (strlen(sentence) + 1) / 2;
    while (position && !parselab_parse_set_size(parse, position))
        position--;
    return position;
}

TEST(only_the_purified_top_down_automaton_stops_in_time)
{
    assert_contains(shell("parselab check " EXAMPLES "counting.lig 2>&1").out, "Z[]");
    assert_status(shell("cp " EXAMPLES "patched.lia . && cp " EXAMPLES
                        "counting.lig g.lig && parselab convert g.lig --to lig --pure >pure.lig"),
                  0);
    assert_string_equal(shell("grep -c -e '->' pure.lig").out, "15\n");
    static const char *const sentences[] = {"a b b c c d d", "a a b b b c c d d"};
    for (size_t i = 0; i < LENGTH(sentences); i++) {
        assert_int_equal(reach("g.lig", "rlia", sentences[i]), 7 + 2 * i);
        assert_int_equal(reach("g.lig", "llia", sentences[i]), 3 + 2 * i);
        assert_int_equal(reach("pure.lig", "llia", sentences[i]), 2 + 2 * i);
        assert_int_equal(reach("patched.lia", "llia", sentences[i]), 2 + 2 * i);
    }
}

TEST(a_cycle_counts_only_if_it_restores_the_stack)
{
    static const char *const cases[][2] = {{"S[..] -> S[..]", "infinite"},
                                           {"S[..] -> S[.. p]\nS[.. p] -> S[..]", "infinite"},
                                           {"S[..] -> S[.. p]", "1"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const parselab_grammar *grammar =
            grammar_named("g.lig", FORMAT("S[] -> 'a'\n%s\n", cases[i][0]));
        assert_string_equal(
            parselab_parse_count(parse_with(parser_of(grammar, "rlia"), "a", PARSELAB_KEEP_FOREST)),
            cases[i][1]);
    }
}

TEST(conversions_read_back_with_as_many_derivations)
{
    assert_status(shell("cp " EXAMPLES
                        "english.tag g.tag && parselab convert g.tag --to lig >a.lig && "
                        "parselab convert g.tag --to lig --pure >b.lig && parselab convert g.tag "
                        "--to rlia >c.lia && "
                        "parselab convert c.lia --to lig >d.lig"),
                  0);
    /* Either the thinking or the sleeping is today. */
    static const char *const files[] = {"g.tag", "a.lig", "b.lig", "c.lia", "d.lig"};
    for (size_t i = 0; i < LENGTH(files); i++) {
        Ran ran =
            shell("parselab parse %s 'John thinks Mary sleeps today' --count --json", files[i]);
        assert_status(ran, 0);
        assert_string_equal(member(ran.out, 0, "parses"), "2");
    }
}

TEST(faulty_trees_and_indexed_rules_get_their_place_and_cause)
{
    static const char *const cases[][4] = {
        {"g.tag", "a = (S 'a')\nb = (S S* S*)\n", "g.tag:2:11", "foot"},
        {"g.tag", "a = (S 'a')\nb = (S 'b' NP*)\n", "g.tag:2:12", "root"},
        {"g.lig", "S[..] -> S[..] S[.. p]\nS[] -> 'a'\n", "g.lig:1:16", "heir"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        scratch_file(cases[i][0], cases[i][1]);
        assert_refused(FORMAT("parselab check %s", cases[i][0]), cases[i][2]);
        assert_refused(FORMAT("parselab parse %s a", cases[i][0]), cases[i][3]);
    }
}

TEST(the_tag_for_four_counted_letters_has_eleven_rules)
{
    scratch_file("g.tag", "alpha = (S '')\nbeta = (S@NA 'a' (S 'b' S* 'c') 'd')\n");
    scratch_file("g.suite",
                 "1 : ε\n1 : a b c d\n1 : a a b b c c d d\n0 : a b b c c d\n0 : a b a b c d c d\n");
    assert_string_equal(shell("parselab convert g.tag --to lig | grep -c -e '->'").out, "11\n");
    assert_status(shell("parselab parse g.tag --suite g.suite -e rlia && parselab parse g.tag "
                        "--suite g.suite -e llia"),
                  0);
}

TEST(a_tag_gives_the_derived_and_the_derivation_tree)
{
    Ran ran = shell("parselab parse " EXAMPLES
                    "english.tag 'the old dog often likes Mary' --trees=5 --json");
    assert_string_equal(
        member(ran.out, 0, "trees"),
        "[\"(S (NP (D the) (N (A old) (N dog))) (VP (Adv often) (VP (V likes) (NP Mary))))\"]");
    assert_string_equal(member(ran.out, 0, "derivations"),
                        "[\"(likes (dog@1 (old@2)) (often@2) (mary@2.2))\"]");
}

TEST(fit_finds_nederhofs_degrees_on_spines)
{
    static const char *const cases[][3] = {{"steps", "6", "8"}, {"items", "4", "5"}};
    assert_status(shell("sed '/^figures/a repeats = 1' \"$ROOT/experiments/lig-spines.ini\" >s.ini "
                        "&& parselab run s.ini -o out"),
                  0);
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Ran ran = shell("parselab fit out/s.jsonl --x n --y %s --json", cases[i][0]);
        for (size_t engine = 0; engine < 2; engine++) {
            assert_string_equal(member(ran.out, engine, "engine"), engine ? "llia" : "rlia");
            assert_int_equal(atoi(member(ran.out, engine, "degree")), atoi(cases[i][1 + engine]));
        }
    }
}

TEST(conversions_read_back_whatever_the_words)
{
    scratch_file("g.cfg",
                 "S -> ',' '#' '|' '[' ']' '}' '->' '``' \"'\" '(' '<-' '*' '..' '-->' '(*'\n");
    scratch_file("s", ", # | [ ] } -> `` ' ( <- * .. --> (*\n");
    assert_status(
        shell("for to in 'lig --pure' rlia llia mcfg 'mcfg --normal --binary'; do out=${to%%%% *}; "
              "parselab convert g.cfg --to $to >g.${out/?lia/lia} && parselab parse "
              "g.${out/?lia/lia} -f s || exit; done"),
        0);
}

TEST(an_automatons_runs_stay_apart_in_its_grammar)
{
    scratch_file("g.lia", "%initial I\n%final F\nI[..] -'a'-> U[..] A[]\nI[..] -'a'-> V[..] "
                          "A[]\nU[..] A[] -> F[..]\nV[..] A[] -> F[..]\n");
    assert_string_equal(
        member(
            shell("parselab convert g.lia --to lig >g.lig && parselab parse g.lig a --count --json")
                .out,
            0, "parses"),
        "2");
}

TEST(two_different_start_symbols_are_refused_in_every_notation)
{
    static const char *const names[] = {"g.lig", "g.tag", "g.mcfg"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        scratch_file(names[i], "%start S\n%start T\n");
        assert_refused(FORMAT("parselab check %s", names[i]), ":2:8: error: an earlier %start");
    }
}

TEST(a_tags_mistakes_are_told_in_terms_of_its_trees)
{
    scratch_file("g.tag", "a = (S NP (V 'x'))\nb = (NP 'j')\n");
    assert_refused("parselab parse g.tag 'j x'", "g.tag:1:8: error: NP labels a node");
    scratch_file("g.tag", "a = (S NP↓ (V 'x'))\nb = (NP 'j')\nc = (VP 'q' VP*)\n");
    assert_status(shell("parselab parse g.tag 'j x'"), 0);
    assert_string_equal(member(shell("parselab check g.tag --json").out, 0, "unreachable"),
                        "[{\"text\": \"c\", \"line\": 3}]");
    assert_refused("parselab parse g.tag 'j x' --tree-format derivation", "no rules to number");
}

TEST(of_infinitely_many_derivations_a_smallest_comes_first)
{
    scratch_file("g.tag", "a = (S 'a')\nb = (S S*)\n");
    static const char *const engines[] = {"rlia", "albro", "angelov"};
    for (size_t i = 0; i < LENGTH(engines); i++)
        assert_string_equal(
            member(shell("parselab parse g.tag a --trees --json -e %s", engines[i]).out, 0,
                   "trees"),
            "[\"(S a)\"]");
}

TEST(words_and_symbols_that_can_never_match_draw_a_warning)
{
    static const char *const cases[][3] = {
        {"g.mcfg", "S('a b')\n", "quote each word apart"},
        {"g.lig", "S[] -> NP 'x'\nNp[] -> 'j'\n", "NP has no brackets"},
        {"g.lia", "%initial I\n%final G\nI[..] -> F[..]\n", "final symbol G"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        scratch_file(cases[i][0], cases[i][1]);
        assert_contains(shell("parselab check %s", cases[i][0]).err, cases[i][2]);
    }
}
