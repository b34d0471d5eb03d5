/* The MCFG engines against the definition of a derivation, on random grammars. */
#include "tests/support/goals.h"
#include "tests/support/traces.h"
#include "tests/support/walks.h"

#include "generators/sampling/random.h"
#include "parsers/advice/rejection.h"
#include "parsers/forest/formats.h"
#include "parsers/formalisms/mcfg/mcfg.h"
#include "parsers/objects.h"

#include <math.h>

enum { SYMBOLS = 4, RULES = 8, RANK = 3, FAN_OUT = 3, PIECES = 12, LONGEST = 4 };

/* A component's place is from * 5 + to. */
enum { PLACES = LONGEST + 1, ERASED = PLACES * PLACES, SPANS = ERASED + 1 };
enum { GOALS = SYMBOLS * SPANS * SPANS * SPANS, WORD = RANK };

typedef struct {
    uint32_t daughter, value, component;
} RandomPiece;

typedef struct {
    uint32_t mother, rank, daughters[RANK], count;
    RandomPiece pieces[PIECES]; /* by ascending component */
    double weight;
} RandomRule;

typedef struct {
    uint32_t fan_out[SYMBOLS], count;
    RandomRule rules[RULES];
    const char *words; /* a letter each */
    bool open_ended;   /* any words may follow; they all stand at the end, and take no room */
} Problem;

static uint32_t goal_of(uint32_t symbol, const uint32_t *spans)
{
    return ((symbol * SPANS + spans[0]) * SPANS + spans[1]) * SPANS + spans[2];
}

/* A rule, and the goals of its daughters. */
typedef struct {
    const RandomRule *rule;
    uint32_t parts[RANK];
} Application;

typedef VECTOR(Application) Applications;

typedef struct {
    Arena *memory;
    Applications *found;
    const Problem *problem;
    const RandomRule *rule;
    uint32_t mother[FAN_OUT], daughters[RANK][FAN_OUT];
} Tiling;

/* Tries every span for the pieces from `next` on, of which the first may be in `component`, at `at`. */
static void tile(Tiling *tiling, uint32_t next, uint32_t component, uint32_t at)
{
    const RandomRule *rule = tiling->rule;
    if (component == FAN_OUT) {
        Application application = {rule, {0}};
        for (uint32_t i = 0; i < rule->rank; i++)
            application.parts[i] = goal_of(rule->daughters[i], tiling->daughters[i]);
        PUSH(tiling->memory, *tiling->found, application);
        return;
    }
    uint32_t span = tiling->mother[component];
    RandomPiece piece =
        next < rule->count ? rule->pieces[next] : (RandomPiece){.component = FAN_OUT};
    if (piece.component != component) {
        if (span == ERASED || at == span % PLACES)
            tile(tiling, next, component + 1, tiling->mother[(component + 1) % FAN_OUT] / PLACES);
    } else if (span == ERASED) {
        tile(tiling, next + 1, component, at);
    } else if (piece.daughter == WORD) {
        if (at < span % PLACES && tiling->problem->words[at] == "ab"[piece.value])
            tile(tiling, next + 1, component, at + 1);
        if (tiling->problem->open_ended && !tiling->problem->words[at])
            tile(tiling, next + 1, component, at);
    } else {
        for (uint32_t end = at; end <= span % PLACES; end++) {
            tiling->daughters[piece.daughter][piece.value] = at * PLACES + end;
            tile(tiling, next + 1, component, end);
        }
    }
}

static Applications applications_for(Arena *memory, const Problem *problem, uint32_t goal)
{
    Applications found = {0};
    for (const RandomRule *rule = problem->rules; rule < problem->rules + problem->count; rule++) {
        Tiling tiling = {memory,
                         &found,
                         problem,
                         rule,
                         {goal / SPANS / SPANS % SPANS, goal / SPANS % SPANS, goal % SPANS},
                         {{0}}};
        for (uint32_t i = 0; i < RANK * FAN_OUT; i++)
            tiling.daughters[i / FAN_OUT][i % FAN_OUT] = ERASED;
        if (rule->mother == goal / SPANS / SPANS / SPANS)
            tile(&tiling, 0, 0, tiling.mother[0] / PLACES);
    }
    return found;
}

static void expand(Goals *goals, uint32_t goal, const void *problem)
{
    Arena memory = {.job = arena->job};
    Applications found = applications_for(&memory, problem, goal);
    for (size_t i = 0; i < found.count; i++)
        add_goal_way(goals, found.at[i].parts, found.at[i].rule->rank);
    arena_free(&memory);
}

static uint64_t derivations(Problem *problem, const char *words, bool open_ended)
{
    problem->words = words;
    problem->open_ended = open_ended;
    return count_ways(goal_of(0, (uint32_t[]){(uint32_t)strlen(words), ERASED, ERASED}), GOALS,
                      expand, problem);
}

static const char *rule_as_text(const Problem *problem, const RandomRule *rule)
{
    Buffer out = {.arena = arena};
    putf(&out, "%c(", "SABC"[rule->mother]);
    for (uint32_t component = 0, i = 0; component < problem->fan_out[rule->mother]; component++) {
        put(&out, component ? ", ''" : "''");
        for (; i < rule->count && rule->pieces[i].component == component; i++)
            put(&out, rule->pieces[i].daughter == WORD
                          ? FORMAT(" '%c'", "ab"[rule->pieces[i].value])
                          : FORMAT(" x%u%u", rule->pieces[i].daughter, rule->pieces[i].value));
    }
    put(&out, ")");
    for (uint32_t i = 0; i < rule->rank; i++) {
        putf(&out, "%s%c", i ? ", " : " <- ", "SABC"[rule->daughters[i]]);
        for (uint32_t j = 0; j < problem->fan_out[rule->daughters[i]]; j++)
            putf(&out, "%sx%u%u", j ? ", " : "(", i, j);
        put(&out, ")");
    }
    return buffer_text(&out);
}

static RandomRule random_rule(Random *random, const Problem *problem, double erasing)
{
    static const uint32_t ranks[] = {0, 0, 0, 1, 1, 2, 2, 3};
    RandomRule rule = {problem->count ? random_below(random, SYMBOLS) : 0,
                       .rank = ranks[random_below(random, LENGTH(ranks))]};
    for (uint32_t i = 0; i < rule.rank; i++) {
        rule.daughters[i] = random_below(random, SYMBOLS);
        for (uint32_t j = 0; j < problem->fan_out[rule.daughters[i]]; j++)
            if (!random_chance(random, erasing))
                rule.pieces[rule.count++] = (RandomPiece){i, j, 0};
    }
    for (uint32_t words = random_below(random, rule.rank ? 2 : 3); words > 0; words--)
        rule.pieces[rule.count++] = (RandomPiece){WORD, random_below(random, 2), 0};
    for (uint32_t i = 0; i < rule.count; i++) {
        uint32_t other = i + random_below(random, rule.count - i);
        RandomPiece piece = rule.pieces[other];
        rule.pieces[other] = rule.pieces[i];
        piece.component = i ? rule.pieces[i - 1].component : 0;
        while (piece.component + 1 < problem->fan_out[rule.mother] && random_chance(random, 0.4))
            piece.component++;
        rule.pieces[i] = piece;
    }
    return rule;
}

static const char *random_grammar(Random *random, Problem *problem)
{
    Strings lines = {0};
    Buffer text = {.arena = arena};
    double erasing = random_chance(random, 0.5) ? 0.2 : 0;
    for (uint32_t i = 0; i < SYMBOLS; i++)
        problem->fan_out[i] = i ? 1 + random_below(random, FAN_OUT) : 1;
    for (uint32_t i = 0; i < RULES; i++) {
        RandomRule rule = random_rule(random, problem, erasing);
        const char *line = rule_as_text(problem, &rule);
        putf(&text, "%s\n", line);
        if (!contains(lines, line) && PUSH(arena, lines, line))
            problem->rules[problem->count++] = rule;
    }
    return buffer_text(&text);
}

/* The trees are distinct and as many as they should be, and the words of each spell the sentence. */
static bool has_right_trees(parselab_parse *parse, const char *words, uint64_t count)
{
    enum { MOST_TREES = 12 };
    Names met = {0};
    size_t taken = 0;
    for (parselab_tree tree;
         taken < (count == ENDLESS ? 3 : MOST_TREES) && parselab_parse_next_tree(parse, &tree);
         taken++) {
        char spelt[LONGEST + 1] = "";
        for (size_t i = 0; i < tree.count; i++)
            if (tree.nodes[i].is_word && tree.nodes[i].to > tree.nodes[i].from)
                spelt[LEAST(tree.nodes[i].from, LONGEST - 1)] = *tree.nodes[i].label;
        Buffer text = {.arena = arena};
        put_brackets(&text, tree);
        if (!same(spelt, words) || names_add(&met, arena, buffer_text(&text)) != taken)
            return false;
    }
    return taken == (count == ENDLESS ? 3 : LEAST(count, MOST_TREES));
}

static bool is_explained(Problem *problem, const parselab_grammar *grammar, const char *sentence,
                         const char *words)
{
    Rejection rejection = {0};
    Strings apart = split(arena, sentence, " ");
    find_error_by_angelov(arena, &(Rejected){grammar->any, apart.at, (uint32_t)apart.count, NULL},
                          &rejection);
    int viable = (int)strlen(words);
    while (viable && !derivations(problem, FORMAT("%.*s", viable, words), true))
        viable--;
    bool right =
        rejection.error_at == (uint32_t)viable &&
        rejection.could_end == (derivations(problem, FORMAT("%.*s", viable, words), false) > 0);
    for (size_t i = 0; i < 2 && viable < LONGEST; i++)
        right &= contains(rejection.expected, i ? "b" : "a") ==
                 (derivations(problem, FORMAT("%.*s%c", viable, words, "ab"[i]), true) > 0);
    return right;
}

/* The same grammar at rank 2, written and read again. */
static const parselab_grammar *binarised(const parselab_grammar *grammar)
{
    Buffer text = {.arena = arena};
    put_mcfg(&text, mcfg_binarise(arena, grammar->any->mcfg));
    return grammar_named("binary.mcfg", buffer_text(&text));
}

TEST(mcfg_engines_agree_with_brute_force_on_random_grammars)
{
    unsigned accepted = 0;
    unsigned ambiguous = 0;
    unsigned endless = 0;
    CycleTally cycles = {0};
    for (uint32_t seed = 1; seed <= 3000; seed++) {
        Random *random = random_new(arena, seed, 0);
        Problem problem = {0};
        unsigned endless_before = endless;
        const char *text = random_grammar(random, &problem);
        const parselab_grammar *grammar = grammar_named("test.mcfg", text);
        const parselab_parser *parsers[MOST_ENGINES];
        size_t engines = native_parsers(grammar, parsers);
        parsers[engines++] = parser_of(binarised(grammar), "angelov");
        const char *words = "";
        const char *sentence = "";
        for (uint32_t length = 0; length <= LONGEST; length++) {
            uint64_t count = derivations(&problem, words, false);
            for (size_t i = 0; i < engines; i++) {
                parselab_parse *parse = parse_with(parsers[i], sentence, PARSELAB_KEEP_FOREST);
                REQUIRE(same(parselab_parse_count(parse),
                             count == ENDLESS ? "infinite"
                                              : FORMAT("%llu", (unsigned long long)count)) &&
                            parselab_parse_accepted(parse_with(parsers[i], sentence, 0)) ==
                                (count > 0) &&
                            has_right_trees(parse, words, count),
                        "parser %zu has %s for '%s', not %llu:\n%s", i, parselab_parse_count(parse),
                        words, (unsigned long long)count, text);
                check_walks(parse, text);
                check_trace(parsers[i], sentence, text);
                assert_string_equal(
                    parselab_parse_count(parse_with(parsers[i], sentence, PARSELAB_KEEP_COUNT)),
                    parselab_parse_count(parse));
            }
            REQUIRE(count || is_explained(&problem, grammar, sentence, words),
                    "a wrong explanation of '%s':\n%s", words, text);
            accepted += count > 0;
            ambiguous += count > 1 && count != ENDLESS;
            endless += count == ENDLESS;
            words = FORMAT("%s%c", words, "ab"[random_below(random, 2)]);
            sentence = FORMAT("%s %c", sentence, words[length]);
        }
        check_cycles(grammar, endless > endless_before, &cycles);
        free_parses();
        buffer_clear(&warnings);
    }
    REQUIRE(accepted > 1500 && ambiguous > 100 && endless > 200,
            "%u accepted, %u ambiguous, %u endless", accepted, ambiguous, endless);
    REQUIRE(cycles.shown_cyclic > 0.9 * cycles.called_cyclic, "%u of %u cycles were shown",
            cycles.shown_cyclic, cycles.called_cyclic);
}

/* ---- Weights ---- */

enum { RANKED = 6 };

/* Of a goal's derivations: the weights of the heaviest, in descending order, and the sum of all. */
typedef struct {
    double heaviest[RANKED];
    uint32_t count;
    double sum;
} Weights;

static void rank_weight(Weights *weights, double weight)
{
    uint32_t at = weights->count;
    weights->count = LEAST(weights->count + 1, RANKED);
    for (; at > 0 && weights->heaviest[at - 1] < weight; at--)
        if (at < RANKED)
            weights->heaviest[at] = weights->heaviest[at - 1];
    if (at < RANKED)
        weights->heaviest[at] = weight;
}

static Weights multiplied(Weights a, Weights b)
{
    Weights product = {.sum = a.sum * b.sum};
    for (uint32_t i = 0; i < a.count; i++)
        for (uint32_t j = 0; j < b.count; j++)
            rank_weight(&product, a.heaviest[i] * b.heaviest[j]);
    return product;
}

/* The parts of the applications are places in the list of goals. */
static Weights weigh_goal(Applications applications, const Weights *parts)
{
    Weights goal = {0};
    for (size_t i = 0; i < applications.count; i++) {
        const RandomRule *rule = applications.at[i].rule;
        Weights product = {{rule->weight}, 1, rule->weight};
        for (uint32_t j = 0; j < rule->rank; j++)
            product = multiplied(product, parts[applications.at[i].parts[j]]);
        for (uint32_t j = 0; j < product.count; j++)
            rank_weight(&goal, product.heaviest[j]);
        goal.sum += product.sum;
    }
    return goal;
}

/* Takes in ever higher derivations until nothing changes. The weights are so small that this ends. */
static Weights weigh_derivations(Problem *problem, const char *words)
{
    problem->words = words;
    problem->open_ended = false;
    Arena memory = {.job = arena->job};
    Tuples goals = {0};
    VECTOR(Applications) ways = {0}; /* by goal */
    uint32_t root = goal_of(0, (uint32_t[]){(uint32_t)strlen(words), ERASED, ERASED});
    tuples_intern(&goals, &memory, &root, 1);
    for (uint32_t goal = 0; goal < tuples_count(&goals); goal++) {
        Applications found = applications_for(&memory, problem, *tuple_at(&goals, goal));
        for (size_t i = 0; i < found.count; i++)
            for (uint32_t j = 0; j < found.at[i].rule->rank; j++)
                found.at[i].parts[j] = tuples_intern(&goals, &memory, &found.at[i].parts[j], 1);
        PUSH(&memory, ways, found);
    }
    Weights *weights = NEW(&memory, Weights, ways.count);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t goal = ways.count; goal-- > 0;) {
            Weights next = weigh_goal(ways.at[goal], weights);
            changed |= next.count != weights[goal].count || next.sum > weights[goal].sum;
            for (uint32_t i = 0; i < next.count; i++)
                changed |= next.heaviest[i] > weights[goal].heaviest[i];
            weights[goal] = next;
        }
    }
    Weights result = weights[0];
    arena_free(&memory);
    return result;
}

/* Few weights, and one the product of others, so that there are ties. */
static const char *random_weighted_grammar(Random *random, Problem *problem)
{
    static const double weights[] = {0.125, 0.125, 0.0625, 0.015625};
    random_grammar(random, problem);
    Buffer text = {.arena = arena};
    for (RandomRule *rule = problem->rules; rule < problem->rules + problem->count; rule++) {
        rule->weight = weights[random_below(random, LENGTH(weights))];
        putf(&text, "%s [%f]\n", rule_as_text(problem, rule), rule->weight);
    }
    return buffer_text(&text);
}

static bool is_logarithm(double logarithm, double weight)
{
    return fabs(logarithm - log(weight)) < 1e-6;
}

static double weight_of_tree(const Problem *problem, parselab_tree tree)
{
    double weight = 1;
    for (size_t i = 0; i < tree.count; i++)
        if (!tree.nodes[i].is_word)
            weight *= problem->rules[rule_of_node(&tree.nodes[i])].weight;
    return weight;
}

/* Its phrases have the daughters that their rules ask for, and its words spell the sentence. */
static bool is_derivation(const Problem *problem, parselab_tree tree)
{
    const uint32_t *mothers = tree_mothers(arena, tree);
    int *lacking = NEW(arena, int, SYMBOLS *tree.count); /* by node and symbol */
    char spelt[LONGEST + 1] = "";
    for (size_t i = 0; i < tree.count; i++) {
        parselab_node node = tree.nodes[i];
        if (node.is_word && node.to > node.from)
            spelt[LEAST(node.from, LONGEST - 1)] = *node.label;
        if (node.is_word)
            continue;
        const RandomRule *rule = &problem->rules[rule_of_node(&node)];
        for (uint32_t j = 0; j < rule->rank; j++)
            lacking[SYMBOLS * i + rule->daughters[j]]++;
        if (i > 0)
            lacking[SYMBOLS * mothers[i] + rule->mother]--;
    }
    for (size_t i = 0; i < SYMBOLS * tree.count; i++)
        if (lacking[i])
            return false;
    return same(spelt, problem->words);
}

/* The parse gives so many distinct trees, which have the heaviest weights in their order. */
static bool has_best_trees(parselab_parse *parse, const Problem *problem, Weights expected,
                           uint32_t count)
{
    Names met = {0};
    for (uint32_t i = 0; i < count; i++) {
        parselab_tree tree;
        double log_weight = 0;
        if (!parselab_parse_next_best(parse, &tree, &log_weight))
            return false;
        Buffer text = {.arena = arena};
        put_brackets(&text, tree);
        if (!is_derivation(problem, tree) || names_add(&met, arena, buffer_text(&text)) != i ||
            !is_logarithm(log_weight, expected.heaviest[i]) ||
            !is_logarithm(log_weight, weight_of_tree(problem, tree)))
            return false;
    }
    return true;
}

/* How often an engine left an answer in its run, and so needed no forest. */
typedef struct {
    unsigned best, witness, count;
} Shortcuts;

/* What is wrong with the answers for an accepted sentence, or NULL. */
static const char *wrong_answer(const parselab_parser *parser, const char *sentence,
                                const Problem *problem, Weights expected, Shortcuts *shortcuts)
{
    parselab_parse *best = parse_with(parser, sentence, PARSELAB_KEEP_BEST);
    parselab_parse *witness = parse_with(parser, sentence, PARSELAB_KEEP_WITNESS);
    parselab_parse *all = parse_with(parser, sentence, PARSELAB_KEEP_FOREST);
    shortcuts->best += best->run.tree.count > 0;
    shortcuts->witness += witness->run.tree.count > 0;
    shortcuts->count += parse_with(parser, sentence, PARSELAB_KEEP_COUNT)->run.count != NULL;
    parselab_tree tree;
    double log_weight = 0;
    if (!has_best_trees(best, problem, expected, 1))
        return "best tree";
    if (!parselab_parse_next_tree(witness, &tree) || !is_derivation(problem, tree))
        return "witness";
    if (!has_best_trees(all, problem, expected, expected.count))
        return "order of trees";
    if (expected.count < RANKED && parselab_parse_next_best(all, &tree, &log_weight))
        return "number of trees";
    if (!parselab_parse_inside(all, &log_weight) || !is_logarithm(log_weight, expected.sum))
        return "inside weight";
    return NULL;
}

TEST(mcfg_engines_weigh_trees_as_brute_force_does_on_random_grammars)
{
    unsigned accepted = 0;
    unsigned tied = 0;
    unsigned endless = 0;
    Shortcuts shortcuts = {0};
    for (uint32_t seed = 1; seed <= 3000; seed++) {
        Random *random = random_new(arena, seed, 1);
        Problem problem = {0};
        const char *text = random_weighted_grammar(random, &problem);
        const parselab_parser *parsers[MOST_ENGINES];
        size_t engines = native_parsers(grammar_named("test.mcfg", text), parsers);
        const char *words = "";
        const char *sentence = "";
        for (uint32_t length = 0; length <= LONGEST; length++) {
            Weights expected = weigh_derivations(&problem, words);
            for (size_t i = 0; expected.count && i < engines; i++) {
                bool is_angelov = parsers[i]->engine == parselab_engine_named("angelov");
                const char *wrong = wrong_answer(parsers[i], sentence, &problem, expected,
                                                 is_angelov ? &shortcuts : &(Shortcuts){0});
                REQUIRE(!wrong, "%s has a wrong %s for '%s':\n%s", parsers[i]->engine->name, wrong,
                        words, text);
            }
            accepted += expected.count > 0;
            tied += expected.count > 1 && expected.heaviest[1] >= expected.heaviest[0];
            endless += expected.count && derivations(&problem, words, false) == ENDLESS;
            words = FORMAT("%s%c", words, "ab"[random_below(random, 2)]);
            sentence = FORMAT("%s %c", sentence, words[length]);
        }
        free_parses();
        buffer_clear(&warnings);
    }
    REQUIRE(accepted > 1500 && tied > 50 && endless > 200, "%u accepted, %u tied, %u endless",
            accepted, tied, endless);
    REQUIRE(shortcuts.count == accepted && shortcuts.best > accepted / 2 &&
                shortcuts.witness > shortcuts.best,
            "of %u answers, %u counts, %u best trees and %u witnesses needed no forest", accepted,
            shortcuts.count, shortcuts.best, shortcuts.witness);
}
