/* The commands on every formalism. */
#include "tests/support/command.h"

#include "cli/command.h"
#include "parsers/formalisms.h"

#include <stdlib.h>

/* By formalism, a grammar in which "a a a" has two parses. The automata are made from the LIG. */
static const char *const grammars[FORMALISM_COUNT] = {
    [FORMALISM_IDLP] = "S -> {S, S} | 'a'\n",
    [FORMALISM_LIG] = "S[..] -> S[..] S[]\nS[] -> 'a'\n",
    [FORMALISM_TAG] = "pair = (S S! S!)\nleaf = (S 'a')\n",
    [FORMALISM_MCFG] = "S(x y) <- S(x), S(y)\nS('a')\n",
};

static const char *write_grammar(FormalismId id)
{
    const Formalism *formalism = formalism_at(id);
    const char *name = FORMAT("%s.%s", formalism->name, formalism->format);
    scratch_file("two.suite", "2 : a a a\n");
    scratch_file("sentences", "a a a\n");
    if (grammars[id]) {
        scratch_file(name, grammars[id]);
    } else {
        scratch_file("from.lig", "S[..] -> S[..] S[] | Z[] S[..]\nS[] -> 'a'\nZ[] -> 'z'\n");
        assert_status(shell("parselab convert from.lig --to %s >%s", formalism->name, name), 0);
    }
    return name;
}

/* The values to try an option with. One that is not listed here fails the test. */
static Strings values_for(const Option *option, const Formalism *formalism)
{
    const char *const values[][2] = {
        {"file", "sentences"},
        {"suite", "two.suite"},
        {"engine", parselab_engine_name(formalism->default_engine)},
        {"trees", "2"},
        {"best", "2"},
        {"tree-format", "brackets, drawing, latex, derivation, right-parse, svg, dot"},
        {"forest", "forest.dot"},
        {"hasse", "hasse.dot"},
        {"networks", "networks.dot"},
        {"html", "charts.html"},
        {"format", formalism->format},
        {"max-seconds", "100"},
        {"max-memory", "1G"},
        {"max-items", "1000000"},
    };
    for (size_t i = 0; i < LENGTH(values); i++)
        if (same(values[i][0], option->name))
            return split(arena, values[i][1], ",");
    REQUIRE(!option->value, "no value is known for --%s", option->name);
    return split(arena, "none", ",");
}

/* Part of the message if the formalism rules the option out; otherwise NULL. */
static const char *reason_to_refuse(FormalismId id, const char *option, const char *value)
{
    if (id != FORMALISM_IDLP && lists(arena, "table, hasse, networks", option))
        return "more than context-free";
    if (id == FORMALISM_LLIA &&
        lists(arena, "count, trees, witness, best, inside, tree-format, forest, explain", option))
        return "L-LIA is only recognised";
    if (id == FORMALISM_TAG && lists(arena, "derivation, right-parse", value))
        return "no rules to number";
    return NULL;
}

static void try_option(const Command *command, const Option *option, FormalismId id,
                       const char *file)
{
    bool takes_sentence = command->most_operands > 1 && !lists(arena, "file, suite", option->name);
    Strings values = values_for(option, formalism_at(id));
    for (size_t i = 0; i < values.count; i++) {
        const char *line =
            FORMAT("parselab %s %s %s --%s%s", command->name, file, takes_sentence ? "'a a a'" : "",
                   option->name, option->value ? FORMAT("=%s", values.at[i]) : "");
        const char *reason = reason_to_refuse(id, option->name, values.at[i]);
        Ran ran = shell("%s", line);
        REQUIRE(ran.status == (reason ? 2 : 0) && *(reason ? ran.err : ran.out),
                "%s: status %d\n%s%s", line, ran.status, ran.out, ran.err);
        if (reason)
            assert_contains(ran.err, reason);
    }
}

TEST(every_option_works_on_every_formalism_or_is_refused_for_its_reason)
{
    const Command *const commands[] = {&parse_command, &compare_command, &check_command};
    for (FormalismId id = 0; formalism_at(id); id++) {
        const char *file = write_grammar(id);
        for (size_t i = 0; i < LENGTH(commands); i++)
            for (const Option *option = commands[i]->options; option->name; option++)
                try_option(commands[i], option, id, file);
    }
}

TEST(explain_names_the_ambiguous_phrase_in_every_formalism_with_trees)
{
    for (FormalismId id = 0; formalism_at(id); id++) {
        if (id == FORMALISM_LLIA)
            continue;
        Ran ran = shell("parselab parse %s 'a a a' --explain", write_grammar(id));
        /* An automaton's cell begins after the word that its push reads. */
        assert_contains(ran.out, id == FORMALISM_RLIA ? "from index 1 to 3: a a\n"
                                                      : "from index 0 to 3: a a a\n");
    }
}

TEST(an_ambiguity_of_a_tag_is_told_in_elementary_trees)
{
    Ran ran = shell("parselab parse $ROOT/docs/examples/english.tag --explain "
                    "'John thinks Mary sleeps today'");
    assert_contains(ran.out, "ambiguous: sleeps from index 0 to 5");
    assert_contains(ran.out, "[thinks@0 John thinks Mary sleeps today] [mary@1 Mary]");
    assert_contains(ran.out, "[today@0 John thinks Mary sleeps today] [mary@1 Mary]");
}

TEST(strict_check_fails_just_on_the_grammars_that_are_cyclic)
{
    static const char *const cases[][3] = {
        {"g.lig", "S[..] -> S[..] | 'a' T[..]\nT[] ->", "S"},
        {"g.lig", "S[..] -> S[.. x] | T[..]\nT[.. x] -> T[..]\nT[] -> 'a'", "S"},
        {"g.lig", "S[..] -> S[.. x] | T[..]\nT[.. x] -> T[..] 'a'\nT[] ->", NULL},
        {"g.tag", "alpha = (S 'a')\nbeta = (S S*)", "beta"},
        {"g.tag", "alpha = (S 'a')\nbeta = (S@NA S*)", NULL},
        {"g.mcfg", "S(x y) <- A(x, y)\nA(y, x) <- A(x, y)\nA('a', 'b')", "A"},
        {"g.mcfg", "S(x) <- A(x, y)\nA(x, 'b' y) <- A(x, y)\nA('a', 'b')", "A"},
        {"g.mcfg", "S(x y) <- A(x, y)\nA(x, 'b' y) <- A(x, y)\nA('a', 'b')", NULL},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        scratch_file(cases[i][0], cases[i][1]);
        Ran ran = shell("parselab check --strict %s", cases[i][0]);
        assert_status(ran, cases[i][2] ? 1 : 0);
        if (cases[i][2])
            assert_contains(ran.out, FORMAT(": %s is cyclic", cases[i][2]));
    }
}

TEST(check_gives_its_json_on_standard_error_beside_a_picture)
{
    Ran ran = shell("parselab check $ROOT/docs/examples/gdn.idlp --hasse - --json");
    assert_contains(ran.out, "<svg");
    assert_string_equal(member(ran.err, 0, "start"), "s");
}

TEST(compare_holds_every_formalism_to_the_counts_of_a_suite)
{
    scratch_file("three.suite", "3 : a a a\n");
    for (FormalismId id = 0; formalism_at(id); id++) {
        if (id == FORMALISM_LLIA)
            continue;
        Ran ran = shell("parselab compare %s --suite three.suite", write_grammar(id));
        assert_status(ran, 1);
        assert_contains(ran.err, "three.suite:1: warning: expected 3, got 2");
    }
}

TEST(an_engine_that_cannot_take_a_grammar_names_those_that_can)
{
    assert_refused(FORMAT("parselab parse %s a -e barton", write_grammar(FORMALISM_LIG)),
                   "these can: rlia, llia");
}

TEST(peak_bytes_cover_the_forest_that_is_walked_after_the_verdict)
{
    const char *line = FORMAT("parselab parse %s 'a a a a a a a a a a a a a a a a a a a a a a a a' "
                              "--json --stats --trees",
                              write_grammar(FORMALISM_MCFG));
    Ran one_tree = shell("%s", line);
    Ran whole_forest = shell("%s --explain", line);
    assert_true(strtod(member(whole_forest.out, 0, "peak_bytes"), NULL) >
                strtod(member(one_tree.out, 0, "peak_bytes"), NULL));
}
