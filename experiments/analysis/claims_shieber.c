/* Stuart M. Shieber, "Direct Parsing of ID/LP Grammars", 1983. */
#include "experiments/analysis/claims.h"

#include <inttypes.h>

#define PAPER "Shieber 1983"

static const char example[] = "S -> {A, B, C}\nA -> {a}\nB -> {b}\nC -> {c}\nA < B\n";

static bool example_lists(Inquiry *inquiry)
{
    static const char *const printed[] = {
        "[S, Λ, {A, B, C}, 0]", "[A, Λ, {a}, 0]",    "[C, Λ, {c}, 0]",                   /* I0 */
        "[A, a, ∅, 0]",         "[S, A, {B, C}, 0]", "[B, Λ, {b}, 1]", "[C, Λ, {c}, 1]", /* I1 */
        "[C, c, ∅, 1]",         "[S, A C, {B}, 0]",  "[B, Λ, {b}, 2]",                   /* I2 */
        "[B, b, ∅, 2]",         "[S, A C B, ∅, 0]",                                      /* I3 */
    };
    Finding found = inquire(inquiry, "shieber", example, "a c b");
    size_t matching = 0;
    for (size_t i = 0; i < LENGTH(printed); i++)
        matching += contains(found.chart, printed[i]);
    putf(&inquiry->measured,
         "%" PRIu64 ", %" PRIu64 ", %" PRIu64 " and %" PRIu64 " items, %zu of them as printed",
         found.sets[0], found.sets[1], found.sets[2], found.sets[3], matching);
    return found.accepted && matching == LENGTH(printed) && found.counters.items == matching;
}

static bool example_tree(Inquiry *inquiry)
{
    put(&inquiry->measured, inquire(inquiry, "shieber", example, "a c b").tree);
    return same(buffer_text(&inquiry->measured), "(S (A a) (C c) (B b))");
}

static bool makua_orders(Inquiry *inquiry)
{
    uint64_t rules =
        inquire(inquiry, "earley", "S -> {V, NP, SBAR}\nV < SBAR\n", "V NP SBAR").counters.rules;
    putf(&inquiry->measured, "%" PRIu64, rules);
    return rules == 3;
}

static bool time_bound(Inquiry *inquiry)
{
    Fit fit = inquire_growth(inquiry, "g2", "shieber", "steps");
    putf(&inquiry->measured, "steps on G2, whose size and sentence are linear in k: %s",
         describe_fit(inquiry->arena, &fit));
    return fit.growth == FACTORIAL;
}

const Claim shieber_claims[] = {
    {"shieber-example", PAPER, "The parse lists for a c b (section 6)", "3, 4, 3 and 2 items",
     "parselab parse docs/examples/shieber.idlp 'a c b' -e shieber --chart", "reproduced",
     example_lists},
    {"shieber-tree", PAPER, "The tree of a c b (section 6)", "[S[Aa][Cc][Bb]]",
     "parselab parse docs/examples/shieber.idlp 'a c b' -e shieber --trees", "reproduced",
     example_tree},
    {"shieber-makua", PAPER, "Orders of the Makua clause {V, NP, SBAR} with V < SBAR (section 2)",
     "3", "parselab expand docs/examples/makua.idlp", "reproduced", makua_orders},
    {"shieber-time", PAPER, "Direct parsing has the time bound of Earley's algorithm (section 7)",
     "O(|G|²n³)", "parselab run experiments/g2.ini", "refuted", time_bound},
    {0},
};
