#include "tests/support/test.h"

#include "parsers/grammar/grammar.h"

static const char nltk_grammar[] =
    "% start S\nNP/X -> 'a' | \"b's\" [0.5]| \n  S -> NP/X VP<2>^x [1e-3] "
    "\\\n | E'+'E # more\nVP<2>^x->'\\' '#'\nE -> '1'";

TEST(nltk_notation_reads_as_it_is)
{
    assert_string_equal(count_of(nltk_grammar, "b's \\ #"), "1");
    assert_string_equal(count_of(nltk_grammar, "\\ #"), "1");
    assert_string_equal(count_of(nltk_grammar, "1 + 1"), "1");
}

TEST(weights_draw_no_warning)
{
    grammar_of(nltk_grammar);
    assert_string_equal(buffer_text(&warnings), "");
}

TEST(a_name_without_a_rule_is_a_word_where_no_word_is_quoted)
{
    assert_string_equal(count_of("S -> a B\nB -> b | ''", "a b"), "1");
    assert_string_equal(buffer_text(&warnings), "");
}

TEST(a_name_without_a_rule_derives_nothing_beside_quoted_words)
{
    assert_string_equal(count_of("S -> a 'b'", "a b"), "0");
    assert_contains(buffer_text(&warnings), "a has no rule");
}

TEST(a_name_and_a_word_may_be_spelled_alike)
{
    assert_string_equal(count_of("S -> a 'a'\na -> 'b'", "b a"), "1");
}

TEST(every_way_of_writing_nothing_is_one_empty_rule)
{
    const char *grammar = "S → | {} | '' | ε | {ε} | 'a' ε ''";
    assert_string_equal(count_of(grammar, "a"), "1");
    assert_int_equal(parselab_parse_set_size(parse_text("barton", grammar, "", 0), 0), 2);
}

TEST(a_rule_listed_twice_is_one_rule)
{
    assert_int_equal(parselab_parse_set_size(
                         parse_text("barton", "S -> {a, b} | {b a} | a | {a}\nS -> a", "a", 0), 0),
                     2);
}

TEST(a_dash_with_a_prime_is_a_name_in_idlp)
{
    assert_string_equal(count_of("S -> -' 'b'\n-' -> 'a'", "a b"), "1");
}

TEST(a_quoted_bracket_may_follow_a_name_directly_in_idlp)
{
    assert_string_equal(count_of("S -> A']'\nA -> 'a'", "a ]"), "1");
}

TEST(quotes_may_stand_within_words)
{
    const char *grammar =
        "S -> \"it's\" A B C\nA -> 'it\\'s' | 'dogs\\''\nB -> ‘he’s’ | “so”\nC -> „ja“ | «oui»";
    assert_string_equal(count_of(grammar, "it's it's he’s ja"), "1");
    assert_string_equal(count_of(grammar, "it's dogs' so oui"), "1");
}

TEST(names_may_have_primes_back_quotes_and_any_script)
{
    const char *grammar = "V'' -> {V'?, `Case=Acc,Nom`, 名詞}\nV’ -> 'пошёл'\n`Case=Acc,Nom` -> "
                          "'λόγος'\n名詞 -> '猫'\nV'<名詞";
    assert_string_equal(count_of(grammar, "пошёл 猫 λόγος"), "1");
    assert_string_equal(count_of(grammar, "猫 пошёл λόγος"), "0");
}

TEST(lp_is_transitive)
{
    const char *grammar = "S -> {'a', 'd'}\n'a' < 'c' < 'd'";
    assert_string_equal(count_of(grammar, "a d"), "1");
    assert_string_equal(count_of(grammar, "d a"), "0");
}

TEST(lp_orders_each_member_of_a_list_but_not_the_list)
{
    const char *grammar = "S -> {'a', 'b', 'd'} | 'd' 'a' 'x'\n'a', 'b' < 'c' < 'd'";
    assert_string_equal(count_of(grammar, "b a d"), "1");
    assert_string_equal(count_of(grammar, "a d b"), "0");
}

TEST(lp_leaves_ordered_rules_alone)
{
    assert_string_equal(count_of("S -> {'a', 'd'} | 'd' 'a' 'x'\n'a' < 'd'", "d a x"), "1");
}

TEST(a_head_need_not_precede_itself)
{
    assert_string_equal(count_of("S -> {^a}\na < ^", "a"), "1");
}

TEST(rules_may_have_hundreds_of_daughters)
{
    Buffer grammar = {.arena = arena};
    Buffer sentence = {.arena = arena};
    put(&grammar, "S -> {");
    for (int i = 0; i < 700; i++) {
        putf(&grammar, "w%d ", i % 450);
        putf(&sentence, "w%d ", (699 - i) % 450);
    }
    put(&grammar, "}\nw449 < w448");
    const char *engine;
    EACH_ENGINE (engine) {
        if (expands(engine))
            continue;
        assert_true(parselab_parse_accepted(
            parse_text(engine, buffer_text(&grammar), buffer_text(&sentence), 0)));
        assert_false(parselab_parse_accepted(parse_text(
            engine, FORMAT("%s\nw300 < w301", buffer_text(&grammar)), buffer_text(&sentence), 0)));
    }
}

TEST(a_malformed_grammar_is_refused_with_its_place_and_cause)
{
    static const char *const cases[][2] = {
        {"", "1:1: the grammar has no rules"},
        {"S -> {A, B", "1:11: expected a daughter or '}' before the end of the line"},
        {"S -> A\nÄÖ -> 'a", "2:7: this quote is never closed"},
        {"S : A B", "1:3: expected '->' for a rule or '<' for an LP rule"},
        {"S T -> A", "1:3: expected one name and then '->'"},
        {"'s' -> A", "1:1: the left side of a rule must be a name"},
        {"S -> A B?", "1:9: '?' is allowed only inside braces"},
        {"S -> ^A", "1:6: '^' marks a head only inside braces"},
        {"S -> A {B, C}", "1:8: braces hold a whole alternative"},
        {"S -> {B, C} A", "1:13: braces hold a whole alternative"},
        {"S -> {A, {B}}", "1:10: braces do not nest"},
        {"S -> {A | B}", "1:9: expected '}' before '|'"},
        {"S -> A , B", "1:8: commas separate all daughters of an ID rule"},
        {"S -> {^A, ^B}", "1:11: a rule has at most one head"},
        {"S -> {^A*}", "1:9: a head occurs exactly once"},
        {"S -> A\n | B", "2:2: to carry a rule on"},
        {"S -> NP[NUM=?n] VP", "1:8: this looks like a feature grammar"},
        {"S -> A [0.5", "1:12: expected ']'"},
        {"S -> A\nA <", "2:4: expected a symbol or '^' in this LP rule"},
        {"S -> A\nA < B\nB < C\nC < A", "4:5: the LP rules form a cycle: A < B < C < A"},
        {"S -> A\nA < A", "2:5: the LP rules form a cycle: A < A"},
        {"S -> A\nA < X\nA < B < C\nC < Y\nC < B", "5:5: the LP rules form a cycle: B < C < B"},
        {"%start S\n%start T\nS -> A", "2:8: an earlier %start names another symbol"},
        {"%start T\nS -> A", "1:8: the start symbol T has no rule"},
        {"%token A\nS -> A", "1:1: the only directive is %start"},
        {"S -> A\n\x01", "2:0: this is not a text file"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(grammar_error(cases[i][0]), cases[i][1]);
}

/* "a0 a1 …" */
static const char *distinct_names(int count)
{
    Buffer names = {.arena = arena};
    for (int i = 0; i < count; i++)
        putf(&names, "a%d ", i);
    return buffer_text(&names);
}

TEST(a_name_past_the_limit_is_refused)
{
    Buffer text = {.arena = arena};
    put(&text, "S -> ");
    put_repeated(&text, "a", MAX_NAME_BYTES + 1);
    assert_contains(grammar_error(buffer_text(&text)), "longer than the limit of 10,000 bytes");
}

TEST(braces_past_the_limit_are_refused)
{
    assert_contains(grammar_error(FORMAT("S -> {%s}", distinct_names(MAX_DISTINCT_DAUGHTERS + 1))),
                    "limit of 10,000 distinct daughters");
}

TEST(lp_past_the_limit_is_refused)
{
    assert_contains(grammar_error(FORMAT("S -> a\n%s < b", distinct_names(MAX_LP_SYMBOLS + 1))),
                    "limit of 50,000 symbols");
}
