#include "parsers/formalisms/idlp/reader.h"

#include "parsers/core/units.h"
#include "parsers/formalisms/idlp/bare_names.h"
#include "parsers/formalisms/idlp/precedence.h"
#include "parsers/grammar/finish.h"
#include "parsers/grammar/lookalikes.h"
#include "parsers/grammar/signs.h"

#include <string.h>

static const Notation notation = {.lp_rules = true, .primed_dash = true, .quoted_bracket = true};

/* An ordered rule with k optional daughters stands for 2^k rules. */
enum { MOST_OPTIONAL = 12 };

typedef struct {
    Cursor cursor;
    Token start;         /* the name after %start */
    const Token *arrow;  /* of the rule in hand */
    Daughters daughters; /* of the alternative in hand */
    Daughters chosen;    /* of those, for one choice among the optional ones */
    Names mothers;       /* of the whole file, once has_rule has been asked */
    Tokens comments;     /* see settle_bare_names */
    bool has_id_arrows;  /* some arrow so far was →ID */
} Reader;

/* Whether any line of the file, read or not, is a rule for this name. */
static bool has_rule(Reader *reader, Span name)
{
    if (!reader->mothers.list.count) {
        for (Span line = {0}; text_next_line(&reader->cursor.grammar->source, &line);) {
            Span mother = find_left_side(line.at).mother;
            if (mother.length > 2 && *mother.at == '`')
                mother = (Span){mother.at + 1, mother.length - 2};
            names_intern(&reader->mothers, reader->cursor.scratch, mother.length ? mother.at : "",
                         mother.length, 0);
        }
    }
    return names_find(&reader->mothers, name.at, name.length, 0) != NONE;
}

static bool is_bare(const Token *token, const char *text)
{
    return token->kind == TOKEN_NAME && *token->at != '`' && span_is(token->text, text);
}

static bool has_space_before(const Token *token)
{
    return strchr(" \t\n", token->at[-1]);
}

/* Whether the token is (X), for some name X. */
static bool is_bracketed_name(const Token *token)
{
    Span text = token->text;
    if (*token->at != '(' || text.length < 3 || text.at[text.length - 1] != ')')
        return false;
    Span inside = {text.at + 1, text.length - 2};
    bool has_letter = false;
    for (size_t i = 0; i < inside.length; i++) {
        if (strchr("()^", inside.at[i]))
            return false;
        has_letter |= is_letter(inside.at[i]);
    }
    return has_letter && !is_epsilon(inside);
}

static bool ends_alternative(const Token *token)
{
    return token->kind == '|' || token->kind == TOKEN_END || token->kind == TOKEN_WEIGHT;
}

/* Passes (X) or ('x'), and gives the symbol inside. A name that has a rule stays a name. So does
 * the word in Label -> (a), which is a whole alternative. */
static bool accept_optional(Reader *reader, Token *symbol)
{
    Cursor *cursor = &reader->cursor;
    const Token *token = cursor->token;
    if (*token->at != '(')
        return false;
    bool holds_quotes = is_bare(token, "(") && strchr("'\"`", token->at[1]) &&
                        token[1].kind != TOKEN_END && is_bare(token + 2, ")") &&
                        !has_space_before(token + 2);
    if (holds_quotes && !has_rule(reader, token->text)) {
        *symbol = token[1];
        cursor->token += 3;
        return true;
    }
    if (!is_bracketed_name(token) || has_rule(reader, token->text))
        return false;
    Span inside = {token->text.at + 1, token->text.length - 2};
    bool is_first = token - 1 == reader->arrow || token[-1].kind == '|';
    bool is_alone = is_first && ends_alternative(token + 1);
    if (is_alone && !has_rule(reader, inside))
        return false;
    Span mother = reader->arrow[-1].text;
    bool is_mother = mother.length == inside.length && !memcmp(mother.at, inside.at, inside.length);
    bool is_like_dyck = is_first && is_mother && token[1].kind != ','; /* S -> (S) S */
    if ((is_alone || is_like_dyck) && cursor_first_time(cursor, "brackets"))
        CURSOR_WARN(cursor, token->at,
                    "%.*s is read as an optional daughter: write {%.*s?} for that, or ( %.*s ) "
                    "with spaces if the brackets are words",
                    SHOWN(token->text), SHOWN(inside), SHOWN(inside));
    *symbol = (Token){TOKEN_NAME, token->at + 1, inside, token->line};
    cursor->token++;
    return true;
}

/*  symbol = name | 'word' | "word"
 *  item   = symbol | "(" symbol ")"  */
static bool read_item(Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    if (reader->daughters.count == MAX_DAUGHTERS)
        return CURSOR_FAIL(cursor, cursor->token->at, "this rule is past the limit of %s daughters",
                           format_count(MAX_DAUGHTERS).text);
    Token token = *cursor->token;
    Repeat repeat = accept_optional(reader, &token) ? OPTIONAL : ONCE;
    if (repeat == ONCE)
        cursor->token++;
    Symbol symbol = cursor_symbol(cursor, &token);
    return symbol != NONE &&
           PUSH(cursor->scratch, reader->daughters, daughter_of(symbol, repeat, false));
}

/*  daughter = "^"? item ("?" | "*" | "+")?  */
static bool read_daughter(Reader *reader, bool *has_head)
{
    Cursor *cursor = &reader->cursor;
    Daughters *daughters = &reader->daughters;
    const char *at = cursor->token->at;
    bool head = cursor_accept(cursor, '^');
    if (cursor_at(cursor, '|'))
        return CURSOR_FAIL(
            cursor, cursor->token->at,
            "expected '}' before '|': each alternative has its own braces, as in {A, B} | {C}");
    if (cursor_at(cursor, '{'))
        return CURSOR_FAIL(
            cursor, cursor->token->at,
            "braces do not nest: give the inner ones a rule, as in S -> {A, X} and X -> {B, C}");
    if (!cursor_at_symbol(cursor))
        return cursor_expected(cursor, head ? "a symbol after '^'" : "a daughter or '}'");
    if (head && *has_head)
        return CURSOR_FAIL(cursor, at, "a rule has at most one head");
    *has_head |= head;
    if (!read_item(reader))
        return false;
    LAST(*daughters).head = head;
    bool is_optional = LAST(*daughters).repeat == OPTIONAL;
    if (head && is_optional)
        return CURSOR_FAIL(cursor, at, "a head occurs exactly once, so it takes no brackets");
    at = cursor->token->at;
    if (cursor_accept(cursor, '?'))
        LAST(*daughters).repeat = OPTIONAL;
    else if (cursor_accept(cursor, '*'))
        LAST(*daughters).repeat = STARRED;
    else if (cursor_accept(cursor, '+'))
        LAST(*daughters).repeat = is_optional ? STARRED : PLUS;
    if (head && LAST(*daughters).repeat != ONCE)
        return CURSOR_FAIL(cursor, at, "a head occurs exactly once, so it takes no '%c'", *at);
    return true;
}

/* Whether a weight is a whole number that is stuck to a name, as GPSG's V[2] is. */
static bool looks_like_subcategory(const Token *weight)
{
    return weight->kind == TOKEN_WEIGHT && weight[-1].kind == TOKEN_NAME &&
           !has_space_before(weight) &&
           strspn(weight->text.at, "0123456789") == weight->text.length;
}

static bool refuse_subcategory(const Cursor *cursor, const Token *weight)
{
    return CURSOR_FAIL(
        cursor, weight->at,
        "this looks like a subcategory in a feature grammar, which parselab does "
        "not read: make it a name, as in V2 or `V[2]`; a weight ends its alternative");
}

static bool refuse_comma(const Cursor *cursor, const char *at)
{
    return CURSOR_FAIL(
        cursor, at,
        "commas separate all daughters of an ID rule, with no space before them: "
        "write A, B or {A, B} for any order, A B for this order, or ',' for the word");
}

/* Explains a token that cannot follow the daughters of this rule. */
static bool refuse_after(const Cursor *cursor, Rule rule)
{
    const char *at = cursor->token->at;
    if (cursor->token[-1].kind == TOKEN_WEIGHT && looks_like_subcategory(cursor->token - 1))
        return refuse_subcategory(cursor, cursor->token - 1);
    if (*at == '?' && is_letter(at[1]))
        return CURSOR_FAIL(cursor, at, FEATURE_VARIABLE_REFUSED);
    const char *advice = cursor_at(cursor, TOKEN_NAME) ? lookalike_advice(cursor->token) : NULL;
    if (advice)
        return CURSOR_FAIL(cursor, at, "expected '|' or the end of the line, but found '%.*s': %s",
                           SHOWN(cursor->token->text), advice);
    if (*at == '*' && strchr("/(", at[-1]))
        return CURSOR_FAIL(cursor, at - 1, "a comment begins with #");
    if (cursor_at(cursor, '{') || (rule.braces && cursor_at_symbol(cursor)))
        return CURSOR_FAIL(
            cursor, at,
            "braces hold a whole alternative: for S -> A {B, C} write S -> A X and X -> {B, C}");
    if (cursor_at(cursor, '^'))
        return CURSOR_FAIL(cursor, at, "'^' marks a head only inside braces, as in S -> {A, ^B}");
    if (strchr("?*+", cursor->token->kind))
        return CURSOR_FAIL(
            cursor, at,
            "'%c' is allowed only inside braces, as in S -> {A, B%c}; to fix the order "
            "add A < B, and for the word put it in quotes",
            *at, *at);
    if (cursor_at(cursor, ','))
        return refuse_comma(cursor, at);
    if (cursor_at(cursor, TOKEN_ARROW))
        return CURSOR_FAIL(cursor, at, "a line holds one rule: start the next on a new line");
    return cursor_expected(cursor, "'|' or the end of the line");
}

/* The key is the daughters, sorted if their order is free, and then the mother. Braces round
 * fewer than two plain daughters change nothing. */
static bool make_key(Cursor *cursor, Rule rule, const Daughter *daughters, const char *at)
{
    Ids *key = &cursor->key;
    key->count = 0;
    for (uint32_t i = 0; i < rule.length; i++)
        PUSH(cursor->scratch, *key, daughter_code(daughters[i]));
    bool unordered = braces_give_choice(rule, daughters) || (rule.length && daughters->head);
    if (unordered) {
        SORT(*key, compare_ids);
        size_t distinct = 1;
        for (size_t i = 1; i < key->count; i++)
            if (key->at[i] >> MARK_BITS != key->at[i - 1] >> MARK_BITS)
                distinct++;
        if (distinct > MAX_DISTINCT_DAUGHTERS)
            return CURSOR_FAIL(cursor, at,
                               "these braces are past the limit of %s distinct daughters",
                               format_count(MAX_DISTINCT_DAUGHTERS).text);
    }
    return PUSH(cursor->scratch, *key, rule.mother << 1 | unordered);
}

static bool add_rule(Cursor *cursor, Rule rule, Daughters daughters, double weight, const char *at)
{
    rule.length = (uint32_t)daughters.count;
    if (make_key(cursor, rule, daughters.at, at) && cursor_is_new_rule(cursor, weight))
        grammar_add_rule(cursor->grammar, cursor->arena, rule, daughters.at);
    return job_ok(cursor->arena->job);
}

/* Adds a rule for each choice among the optional daughters. */
static bool add_ordered_rules(Reader *reader, Rule rule, double weight, const char *at)
{
    Cursor *cursor = &reader->cursor;
    Daughters written = reader->daughters;
    size_t optional = 0;
    for (size_t i = 0; i < written.count; i++)
        if (written.at[i].repeat == OPTIONAL)
            optional++;
    if (!optional)
        return add_rule(cursor, rule, written, weight, at);
    if (optional > MOST_OPTIONAL || (written.count << optional) > MAX_DAUGHTERS)
        return CURSOR_FAIL(cursor, at,
                           "an ordered rule is written out for each choice of its optional "
                           "daughters, and is past the limit of %d of them, or %s daughters in all",
                           MOST_OPTIONAL, format_count(MAX_DAUGHTERS).text);
    for (uint32_t left_out = 0; left_out < 1U << optional; left_out++) {
        reader->chosen.count = 0;
        uint32_t bit = 1;
        for (size_t i = 0; i < written.count; i++) {
            bool is_optional = written.at[i].repeat == OPTIONAL;
            if (!is_optional || !(left_out & bit))
                PUSH(cursor->scratch, reader->chosen,
                     daughter_of(written.at[i].symbol, ONCE, false));
            if (is_optional)
                bit <<= 1;
        }
        if (!add_rule(cursor, rule, reader->chosen, weight, at))
            return false;
    }
    return true;
}

/* Whether a comma follows the daughter that starts at `token`. */
static bool starts_list(const Token *token)
{
    if (token->kind == '^')
        token++;
    if (token->kind != TOKEN_NAME && token->kind != TOKEN_WORD)
        return false;
    for (token++; !ends_alternative(token) && !strchr(",{", token->kind); token++)
        if (has_space_before(token))
            return false;
    return token->kind == ',';
}

/*  list = daughter ("," daughter)+
 *  This is an ID rule as GPSG prints it. In EBNF and in Prolog, commas keep the order. */
static bool read_list(Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    bool has_head = false;
    for (;;) {
        if (!read_daughter(reader, &has_head))
            return false;
        const Token *comma = cursor->token;
        if (!cursor_accept(cursor, ','))
            break;
        if (has_space_before(comma) || ends_alternative(cursor->token))
            return refuse_comma(cursor, comma->at);
    }
    const Token *last = cursor->token - 1;
    bool is_prolog = span_is(reader->arrow->text, "-->") && last->kind == TOKEN_NAME &&
                     *last->at != '`' && last->text.at[last->text.length - 1] == '.';
    if (is_prolog || *reader->arrow->at == ':')
        return CURSOR_FAIL(cursor, reader->arrow->at,
                           "commas keep the order in EBNF and Prolog, but free it here: write "
                           "A B for this order, or {A, B} for any order");
    skip_rule_number(cursor);
    if (cursor_at_symbol(cursor) && !lookalike_advice(cursor->token))
        return refuse_comma(cursor, cursor->token->at);
    return true;
}

/* Brackets with spaces inside are words. After a daughter, they may be meant as in V (PP). */
static void warn_of_spaced_brackets(Reader *reader)
{
    const Token *token = reader->cursor.token;
    bool is_spaced = is_bare(token, "(") && token[1].kind == TOKEN_NAME &&
                     has_space_before(token + 1) && is_bare(token + 2, ")");
    if (is_spaced && token[-1].kind == TOKEN_NAME && !has_rule(reader, token->text))
        warn_of_lookalike(&reader->cursor, token, "for an optional daughter write (A), unspaced");
}

static bool read_daughters(Reader *reader, Rule *rule)
{
    Cursor *cursor = &reader->cursor;
    reader->daughters.count = 0;
    if (starts_list(cursor->token)) {
        rule->braces = true;
        return read_list(reader);
    }
    rule->braces = cursor_accept(cursor, '{');
    bool has_head = false;
    for (; rule->braces && !cursor_accept(cursor, '}'); cursor_accept(cursor, ','))
        if (!read_daughter(reader, &has_head))
            return false;
    if (rule->braces)
        skip_rule_number(cursor);
    while (!rule->braces && cursor_at_symbol(cursor)) {
        if (*cursor->token->at == '(')
            warn_of_spaced_brackets(reader);
        if (!read_item(reader))
            return false;
    }
    return true;
}

/*  alternative = (item* | list | "{" (daughter ","?)* "}") weight?  */
static bool read_alternative(Reader *reader, Symbol mother)
{
    Cursor *cursor = &reader->cursor;
    const Token *first = cursor->token;
    Rule rule = {.mother = mother, .line = first->line};
    if (!read_daughters(reader, &rule))
        return false;
    const Token *bracket = cursor->token;
    double weight = cursor_weight(cursor);
    if (!cursor_at(cursor, '|') && !cursor_at(cursor, TOKEN_END))
        return refuse_after(cursor, rule);
    if (looks_like_subcategory(bracket) && cursor_first_time(cursor, "subcategory"))
        CURSOR_WARN(cursor, bracket->at,
                    "[%.*s] is read as a weight, not a subcategory: for subcategories use names "
                    "such as V2 or `V[2]`, and before a weight put a space",
                    SHOWN(bracket->text));
    if (rule.braces)
        return add_rule(cursor, rule, reader->daughters, weight, first->at);
    return add_ordered_rules(reader, rule, weight, first->at);
}

/* Passes the subscript of the arrow →ID, →_ID or →_{ID}. In E->ID and E->ID = E it is a daughter. */
static void skip_subscript(Reader *reader)
{
    const Token *token = reader->cursor.token;
    if (token->at != reader->arrow->at + reader->arrow->text.length)
        return;
    const Token *next = token + 1;
    if (starts_with(token->at, "_{ID}"))
        next = token + 4;
    else if (!is_bare(token, "ID") && !is_bare(token, "_ID"))
        return;
    bool is_symbol = next->kind == TOKEN_NAME || next->kind == TOKEN_WORD;
    bool is_lone_daughter = is_symbol && ends_alternative(next + 1);
    bool is_certain = next->kind == '{' || starts_list(next) || next > token + 1;
    if (is_certain || (reader->has_id_arrows && is_lone_daughter)) {
        reader->has_id_arrows = true;
        reader->cursor.token = next;
    }
}

static void note_comment(Reader *reader)
{
    const Cursor *cursor = &reader->cursor;
    Token end = *cursor->token;
    if (*end.at != '#')
        return;
    const Token *before = cursor->token - 1;
    bool is_after_sign = before == reader->arrow || before->kind == '|';
    if (is_after_sign && skip_blanks(before->at + before->text.length) == end.at)
        end.text.length = 1;
    PUSH(cursor->scratch, reader->comments, end);
}

/*  rule = name "->" alternative ("|" alternative)*  */
static bool read_rule(Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    const Token *name = cursor->token;
    if (name->kind != TOKEN_NAME)
        return CURSOR_FAIL(cursor, name->at,
                           "the left side of a rule must be a name, without quotes");
    reader->arrow = name + 1;
    if (reader->arrow->at[-1] == '-')
        return CURSOR_FAIL(cursor, reader->arrow->at - 1,
                           "the arrow is '->'; a name that ends in '-' needs a space after it");
    Symbol mother = cursor_symbol(cursor, name);
    cursor->token = reader->arrow + 1;
    skip_subscript(reader);
    do {
        if (mother == NONE || !read_alternative(reader, mother))
            return false;
    } while (cursor_accept(cursor, '|'));
    note_comment(reader);
    return true;
}

/*  directive = "%start" name  */
static bool read_directive(Cursor *cursor, Token *start)
{
    const char *percent = cursor->token++->at;
    if (!cursor_accept_name(cursor, "start"))
        return CURSOR_FAIL(cursor, percent,
                           "the only directive is %%start; a comment begins with #");
    const Token *name = cursor->token;
    if (!cursor_expect(cursor, TOKEN_NAME, "the name of the start symbol"))
        return false;
    cursor_symbol(cursor, name); /* symbols are numbered in the order of the file */
    return cursor_set_start(cursor, start, *name) &&
           cursor_expect(cursor, TOKEN_END, "the end of the line");
}

static const Token *find_token(const Token *token, int kind)
{
    while (token->kind != kind && token->kind != TOKEN_END)
        token++;
    return token->kind == kind ? token : NULL;
}

/* Whether a line starts as in A(x) or alpha = …, though not as in S => A. */
static bool looks_like_mcfg_or_tag(const Token *first)
{
    bool defines = first[1].at[0] == '=' && first[1].at[1] != '>';
    return first->kind == TOKEN_NAME &&
           (defines || memchr(first->text.at, '(', first->text.length));
}

static const char *const other_comments[] = {"/*", "(*", "-- ", ";;", NULL};

/*  line = directive | rule | precedence  */
static bool read_line(Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    const Token *first = cursor->token;
    const Token *arrow = find_token(first, TOKEN_ARROW);
    if (first->kind == '%')
        return read_directive(cursor, &reader->start);
    if (arrow == first + 1)
        return read_rule(reader);
    if (looks_like_subcategory(first + 1))
        return refuse_subcategory(cursor, first + 1);
    if (first->kind == TOKEN_NAME && length_if_any(first->at, other_comments))
        return CURSOR_FAIL(cursor, first->at, "a comment begins with #");
    if (arrow)
        return CURSOR_FAIL(cursor, LEAST(arrow, first + 1)->at,
                           "expected one name and then '->', as in S -> NP VP");
    if (first->kind == '|')
        return CURSOR_FAIL(cursor, first->at,
                           "to carry a rule on, end the line before with a backslash");
    if (find_token(first, '<'))
        return read_precedence(cursor);
    if (cursor_at_symbol(cursor))
        cursor->token++;
    if (looks_like_mcfg_or_tag(first))
        return cursor_expected(cursor,
                               "'->' for a rule (an MCFG needs .mcfg or --format mcfg, and a TAG "
                               ".tag or --format tag)");
    return cursor_expected(cursor, "'->' for a rule or '<' for an LP rule");
}

Grammar *idlp_read(Arena *arena, Text source)
{
    Grammar *grammar = grammar_new(arena, source);
    Arena scratch = {.job = arena->job};
    Reader reader = {0};
    if (!cursor_open(&reader.cursor, arena, &scratch, grammar, notation))
        return NULL;
    while (cursor_next_line(&reader.cursor))
        read_line(&reader);
    if (cursor_finish(&reader.cursor, reader.start, "S -> NP VP"))
        settle_bare_names(&reader.cursor, reader.start, reader.comments);
    arena_free(&scratch);
    return grammar_finish(grammar, arena) ? grammar : NULL;
}
