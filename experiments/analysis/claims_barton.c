/* G. Edward Barton, Jr., "The Computational Difficulty of ID/LP Parsing", 1985. */
#include "experiments/analysis/claims.h"

#include "generators/reduction.h"

#include <inttypes.h>
#include <math.h>

#define PAPER "Barton 1985"
#define SHOW(family, options) "parselab generate " family " k=5 -o g && parselab " options
#define SETS(family, engine) \
    SHOW(family, "parse g/grammar.idlp --suite g/sentences.suite --stats -e " engine)

/* The paper counts the two items of an added start rule in set 0. Our charts have no such rule. */
enum { START_ITEMS = 2 };

static bool g1_rules(Inquiry *inquiry)
{
    return measures(inquiry, inquire_family(inquiry, "earley", "permutation", "k=5").counters.rules,
                    120);
}

static bool g1_expanded(Inquiry *inquiry)
{
    return measures(inquiry, inquire_family(inquiry, "earley", "permutation", "k=5").sets[1], 24);
}

static bool g1_direct(Inquiry *inquiry)
{
    return measures(
        inquiry, inquire_family(inquiry, "barton", "permutation", "k=5").counters.largest_set, 1);
}

static bool g2_direct(Inquiry *inquiry)
{
    return measures(inquiry, inquire_family(inquiry, "barton", "ambiguous", "k=5").sets[3], 25);
}

static bool g2_expanded(Inquiry *inquiry)
{
    return measures(inquiry, inquire_family(inquiry, "earley", "ambiguous", "k=5").sets[3], 135);
}

static bool g3_direct(Inquiry *inquiry)
{
    uint64_t items = inquire_family(inquiry, "barton", "nullable", "k=5").sets[0];
    putf(&inquiry->measured, "%" PRIu64 ", or %" PRIu64 " with an added start rule", items,
         items + START_ITEMS);
    return items + START_ITEMS == 44;
}

static bool g3_expanded(Inquiry *inquiry)
{
    uint64_t expanded = inquire_family(inquiry, "earley", "nullable", "k=5").sets[0];
    uint64_t sequences = inquire_family(inquiry, "shieber", "nullable", "k=5").sets[0];
    putf(&inquiry->measured,
         "%" PRIu64 " + 2; the printed figure is that of Shieber's items, %" PRIu64 " + 2",
         expanded, sequences);
    return expanded == 720 + 10 && sequences + START_ITEMS == 338;
}

static bool g2_growth(Inquiry *inquiry)
{
    Fit fit = inquire_growth(inquiry, "g2", "barton", "items");
    putf(&inquiry->measured, "items on G2: %s", describe_fit(inquiry->arena, &fit));
    return fit.growth == EXPONENTIAL && fabs(fit.rate.value - 2) < 0.1;
}

static CoverAttempt attempt_cover(Inquiry *inquiry, const Graph *graph, uint64_t k, bool *accepted)
{
    CoverAttempt attempt = {.engine = parselab_engine_named("barton"), .limits = {.seconds = 10}};
    cover_by_parsing(inquiry->arena, graph, k, &attempt);
    job_adopt(inquiry->arena->job, &attempt.stop);
    *accepted = attempt.parse && parselab_parse_accepted(attempt.parse);
    return attempt;
}

static bool covers(const Graph *graph, unsigned vertices)
{
    for (size_t i = 0; i < graph->edges.count; i++)
        if (!(vertices >> graph->edges.at[i].ends[0] & 1) &&
            !(vertices >> graph->edges.at[i].ends[1] & 1))
            return false;
    return true;
}

/* Whether the parser's answer for k is that of trying every set of vertices, and its cover is one.
 */
static bool parser_is_right(Inquiry *inquiry, const Graph *graph, unsigned k, bool describe)
{
    bool exists = false;
    for (unsigned set = 0; set < 1U << graph->vertices.count; set++)
        exists |= (unsigned)__builtin_popcount(set) <= k && covers(graph, set);
    bool accepted = false;
    CoverAttempt attempt = attempt_cover(inquiry, graph, k, &accepted);
    unsigned found = 0;
    if (describe)
        putf(&inquiry->measured, "k = %u: %s", k,
             accepted ? "accepted, with the cover" : "rejected");
    for (size_t i = 0; i < attempt.cover.count; i++) {
        found |= 1U << attempt.cover.at[i];
        if (describe)
            putf(&inquiry->measured, "%s %s", i ? "," : "",
                 graph->vertices.at[attempt.cover.at[i]]);
    }
    bool right =
        accepted == exists && (!accepted || (attempt.cover.count <= k && covers(graph, found)));
    cover_attempt_free(&attempt);
    return right;
}

static bool figure_one(Inquiry *inquiry)
{
    static const char edges[] = "a c\nb c\nc d\nb d\n";
    Graph graph;
    if (!graph_read(inquiry->arena, &(Text){"Figure 1", edges, sizeof edges - 1}, "edges", &graph))
        return false;
    bool right = parser_is_right(inquiry, &graph, 2, true);
    put(&inquiry->measured, "; ");
    return parser_is_right(inquiry, &graph, 1, true) && right;
}

static bool reduction(Inquiry *inquiry)
{
    enum { VERTICES = 4, PAIRS = 6 };
    unsigned right = 0;
    unsigned asked = 0;
    for (unsigned edges = 0; edges < 1U << PAIRS; edges++) {
        Graph graph = {0};
        graph_add_numbered(&graph, inquiry->arena, 1, VERTICES);
        for (uint32_t high = 1, pair = 0; high < VERTICES; high++)
            for (uint32_t low = 0; low < high; low++, pair++)
                if (edges >> pair & 1)
                    graph_add_edge(&graph, inquiry->arena, low, high);
        for (unsigned k = 0; k <= VERTICES; k++, asked++)
            right += parser_is_right(inquiry, &graph, k, false);
    }
    putf(&inquiry->measured, "%u of %u answers right: every graph on 4 vertices, with every k",
         right, asked);
    return right == asked;
}

const Claim barton_claims[] = {
    {"barton-g1-rules", PAPER, "Rules in the expansion of G1", "120",
     SHOW("permutation", "expand g/grammar.idlp --count"), "reproduced", g1_rules},
    {"barton-g1-expanded", PAPER, "Earley's states after one word of G1", "24",
     SETS("permutation", "earley"), "reproduced", g1_expanded},
    {"barton-g1-direct", PAPER, "The direct parser's states in each set of G1", "1",
     SETS("permutation", "barton"), "reproduced", g1_direct},
    {"barton-g2-direct", PAPER, "The direct parser's states after three words of G2", "25",
     SETS("ambiguous", "barton"), "reproduced", g2_direct},
    {"barton-g2-expanded", PAPER, "Earley's states after three words of G2", "135",
     SETS("ambiguous", "earley"), "reproduced", g2_expanded},
    {"barton-g3-direct", PAPER, "The direct parser's states in set 0 of G3", "44",
     SETS("nullable", "barton"), "reproduced", g3_direct},
    {"barton-g3-expanded", PAPER, "Earley's states in set 0 of G3", "338",
     SETS("nullable", "earley"), "corrected", g3_expanded},
    {"barton-blow-up", PAPER, "A rule of k daughters can fill the chart with all its dotted forms",
     "2^k", "parselab run experiments/g2.ini", "reproduced", g2_growth},
    {"barton-figure-1", PAPER, "The grammar of Figure 2 finds a cover of the graph of Figure 1",
     "a cover of size 2, such as c, d", "parselab cover docs/examples/barton.edges", "reproduced",
     figure_one},
    {"barton-reduction", PAPER,
     "The sentence parses exactly when a cover of at most k vertices exists", "always",
     "parselab cover docs/examples/barton.edges -k 1", "reproduced", reduction},
    {0},
};
