/* rlia and llia against the definition of a derivation, on random LIGs. The reference spells out
 * every index stack up to a depth. */
#include "tests/support/goals.h"
#include "tests/support/traces.h"
#include "tests/support/walks.h"

#include "generators/sampling/random.h"
#include "parsers/advice/rejection.h"
#include "parsers/objects.h"

enum { NONTERMINALS = 3, MOST_RULES = 7, MOST_DAUGHTERS = 3, LONGEST = 3, PLACES = LONGEST + 1 };
enum { SHALLOW = 4, DEEP = 7, DEEPEST = 12 };

/* A stack is the bits after the leading 1 of a number, the top last. */
enum { EMPTY_STACK = 1 };

typedef struct {
    uint32_t mother, popped, pushed, count, heir;
    uint32_t
        daughters[MOST_DAUGHTERS]; /* NONTERMINALS and NONTERMINALS + 1 are the words a and b */
} RandomRule;

typedef struct {
    RandomRule rules[MOST_RULES];
    uint32_t count, length, depth;
    uint32_t words[LONGEST];
    bool open; /* any words may follow */
} Problem;

static uint32_t depth_of(uint32_t stack)
{
    return 31 - (uint32_t)__builtin_clz(stack);
}

static uint32_t goal_of(uint32_t stack, uint32_t symbol, uint32_t from, uint32_t to)
{
    return ((stack * NONTERMINALS + symbol) * PLACES + from) * PLACES + to;
}

typedef struct {
    Goals *goals;
    const Problem *problem;
    const RandomRule *rule;
    uint32_t inherited, end, parts[MOST_DAUGHTERS];
} Split;

static void share_out(Split *at, uint32_t daughter, uint32_t from, uint32_t parts)
{
    if (daughter == at->rule->count) {
        if (from == at->end)
            add_goal_way(at->goals, at->parts, parts);
        return;
    }
    uint32_t symbol = at->rule->daughters[daughter];
    uint32_t stack = daughter == at->rule->heir ? at->inherited : EMPTY_STACK;
    for (uint32_t to = from; symbol < NONTERMINALS && to <= at->end; to++) {
        at->parts[parts] = goal_of(stack, symbol, from, to);
        share_out(at, daughter + 1, to, parts + 1);
    }
    if (symbol >= NONTERMINALS && from < at->end &&
        at->problem->words[from] == symbol - NONTERMINALS)
        share_out(at, daughter + 1, from + 1, parts);
    if (symbol >= NONTERMINALS && at->problem->open && from == at->problem->length)
        share_out(at, daughter + 1, from, parts);
}

static void expand(Goals *goals, uint32_t goal, const void *context)
{
    const Problem *problem = context;
    uint32_t symbol = goal / PLACES / PLACES % NONTERMINALS;
    uint32_t stack = goal / PLACES / PLACES / NONTERMINALS;
    for (const RandomRule *rule = problem->rules; rule < problem->rules + problem->count; rule++) {
        uint32_t rest = stack >> depth_of(rule->popped);
        if (rule->mother != symbol || !rest ||
            ((rest - 1) << depth_of(rule->popped)) + rule->popped != stack)
            continue;
        Split at = {goals,         problem,
                    rule,          ((rest - 1) << depth_of(rule->pushed)) + rule->pushed,
                    goal % PLACES, {0}};
        if (rule->heir == NONE ? rest == EMPTY_STACK : depth_of(at.inherited) <= problem->depth)
            share_out(&at, 0, goal / PLACES % PLACES, 0);
    }
}

static uint64_t derivations(Problem problem, uint32_t depth)
{
    problem.depth = depth;
    return count_ways(goal_of(EMPTY_STACK, 0, 0, problem.length), goal_of(2U << depth, 0, 0, 0),
                      expand, &problem);
}

static const char *indices(uint32_t stack)
{
    return stack == EMPTY_STACK ? "" : FORMAT("%s %c", indices(stack / 2), "pq"[stack % 2]);
}

static uint32_t random_stack(Random *random)
{
    return random_chance(random, 0.5)
               ? EMPTY_STACK
               : 2 + random_below(random, random_chance(random, 0.8) ? 2 : 6);
}

static const char *random_rule(Random *random, RandomRule *rule, uint32_t mother)
{
    *rule = (RandomRule){.mother = mother, .pushed = EMPTY_STACK, .heir = NONE};
    rule->count = random_below(random, MOST_DAUGHTERS + 1);
    if (rule->count && random_chance(random, 0.7)) {
        rule->heir = random_below(random, rule->count);
        rule->pushed = random_stack(random);
    }
    rule->popped =
        rule->heir != NONE || random_chance(random, 0.5) ? random_stack(random) : EMPTY_STACK;
    const char *text = FORMAT("%c[%s%s] ->", "SAB"[mother], rule -> heir == NONE ? "" : "..",
                              indices(rule->popped));
    for (uint32_t i = 0; i < rule->count; i++) {
        bool word = i != rule->heir && random_chance(random, 0.6);
        uint32_t symbol =
            word ? NONTERMINALS + random_below(random, 2) : random_below(random, NONTERMINALS);
        rule->daughters[i] = symbol;
        text = word              ? FORMAT("%s '%c'", text, "SABab"[symbol])
               : i == rule->heir ? FORMAT("%s %c[..%s]", text, "SAB"[symbol], indices(rule->pushed))
                                 : FORMAT("%s %c[]", text, "SAB"[symbol]);
    }
    return FORMAT("%s\n", text);
}

static const char *random_grammar(Random *random, Problem *problem)
{
    const char *text = "\n";
    while (problem->count < MOST_RULES) {
        uint32_t mother =
            problem->count < NONTERMINALS ? problem->count : random_below(random, NONTERMINALS);
        const char *line = random_rule(random, &problem->rules[problem->count], mother);
        if (!strstr(text, FORMAT("\n%s", line))) {
            text = FORMAT("%s%s", text, line);
            problem->count++;
        }
    }
    return text;
}

/* Where deeper stacks keep adding derivations, the reference is only a lower bound. */
static bool agrees(const Problem *problem, const char *count)
{
    uint64_t claimed = same(count, "infinite") ? ENDLESS : strtoull(count, NULL, 10);
    uint64_t deep = derivations(*problem, DEEP);
    if (claimed == deep)
        return true;
    uint64_t deepest = derivations(*problem, DEEPEST);
    return claimed == deepest || (claimed == ENDLESS && deepest > derivations(*problem, SHALLOW));
}

static void check_error_position(Problem problem, const parselab_grammar *grammar, const char *text)
{
    const char *words[LONGEST];
    for (uint32_t i = 0; i < LONGEST; i++)
        words[i] = problem.words[i] ? "b" : "a";
    Rejection rejection = {0};
    Arena scratch = {.job = arena->job};
    find_error_by_llia(&scratch, &(Rejected){grammar->any, words, problem.length, NULL},
                       &rejection);
    arena_free(&scratch);
    assert_ok();
    uint32_t length = problem.length;
    problem.open = true;
    problem.length = (uint32_t)rejection.error_at;
    REQUIRE(!problem.length || derivations(problem, DEEP) || derivations(problem, DEEPEST),
            "stops late, at %u:%s", problem.length, text);
    REQUIRE(problem.length++ == length || !derivations(problem, DEEP), "stops early, at %u:%s",
            problem.length - 1, text);
}

TEST(indexed_engines_agree_with_brute_force_on_random_ligs)
{
    unsigned accepted = 0;
    unsigned endless = 0;
    CycleTally cycles = {0};
    for (uint32_t seed = 1; seed <= 2000; seed++) {
        Random *random = random_new(arena, seed, 0);
        Problem problem = {0};
        unsigned endless_before = endless;
        const char *text = random_grammar(random, &problem);
        const parselab_grammar *grammar = grammar_named("test.lig", text);
        const parselab_parser *parsers[MOST_ENGINES];
        size_t engines = native_parsers(grammar, parsers);
        for (const char *sentence = "";; problem.length++) {
            parselab_parse *parse =
                parse_with(parsers[seed % engines], sentence, PARSELAB_KEEP_FOREST);
            const char *count = parselab_parse_count(parse);
            REQUIRE(count && agrees(&problem, count), "'%s' has %s:%s", sentence, count, text);
            for (size_t i = 0; i < engines; i++)
                REQUIRE(parselab_parse_accepted(parse_with(parsers[i], sentence, 0)) !=
                            same(count, "0"),
                        "engine %zu, '%s':%s", i, sentence, text);
            check_walks(parse, text);
            check_trace(parsers[seed % engines], sentence, text);
            accepted += !same(count, "0");
            endless += same(count, "infinite");
            if (problem.length == LONGEST)
                break;
            problem.words[problem.length] = random_below(random, 2);
            sentence = FORMAT("%s %c", sentence, "ab"[problem.words[problem.length]]);
        }
        check_error_position(problem, grammar, text);
        check_cycles(grammar, endless > endless_before, &cycles);
        free_parses();
    }
    REQUIRE(accepted > 500 && endless > 50, "%u accepted, %u endless", accepted, endless);
    REQUIRE(cycles.shown_cyclic > 0.9 * cycles.called_cyclic, "%u of %u cycles were shown",
            cycles.shown_cyclic, cycles.called_cyclic);
}
