/* What the papers on ID/LP guess at or leave open. Where the verdict is "measured", the bounds ask for a
 * plausible figure, whichever way it falls. */
#include "experiments/claims/evidence.h"

#include "experiments/report/figures/figure.h"
#include "parsers/core/units.h"

static void crossover(Evidence *evidence)
{
    CostRatios parsing = evidence_ratios(evidence, "crossover", "earley", "barton", "seconds");
    Results results;
    if (!evidence_results(evidence, "crossover", "earley", &results))
        return;
    putf(
        &evidence->measured,
        "of the distinct grammars, earley parses %zu faster and barton %zu, and %zu are ties; with "
        "its expansion earley is faster on %zu. Its time to parse is %.2g to %.0f times barton's",
        count_wins(&results, "seconds", "earley"), count_wins(&results, "seconds", "barton"),
        count_wins(&results, "seconds", "tie"), count_wins(&results, "total_seconds", "earley"),
        parsing.ratio.low, parsing.ratio.high);
    record(evidence, "least ratio", parsing.ratio.low);
    record(evidence, "greatest ratio", parsing.ratio.high);
}

/* Barton's items on the rows in which a parameter has this value. */
static Curve items_with(const Results *results, const char *name, const char *value)
{
    return results_curve(results, rows_with(results, results->current, name, value), "barton",
                         "items");
}

static uint64_t items_of_clause(Evidence *evidence, const char *settings)
{
    const char *all = arena_printf(evidence->arena, "width=14 %s", settings);
    return evidence_family_counters(evidence, "barton", "makua", all).counters.items;
}

/* Full case leaves no doubt, so it must help. What is open is whether it helps as much as a fixed
 * order does, and whether case still helps when a noun may also fit other arguments. */
static void case_on_makua(Evidence *evidence)
{
    uint64_t neither = items_of_clause(evidence, "order=0 ambiguity=1");
    uint64_t order = items_of_clause(evidence, "order=1 ambiguity=1");
    uint64_t full = items_of_clause(evidence, "order=0 ambiguity=0");
    uint64_t partial = items_of_clause(evidence, "order=0 ambiguity=0.25");
    putf(&evidence->measured,
         "items for a sentence with clauses of 14: %s with neither order nor case; %s with order "
         "alone; %s with "
         "case alone; %s where a noun also fits a quarter of the other arguments",
         format_count(neither).text, format_count(order).text, format_count(full).text,
         format_count(partial).text);
    record(evidence, "full case over fixed order", (double)full / (double)order);
    record(evidence, "no case over partial case", (double)neither / (double)partial);
}

/* "from 1,234 (finnish)" */
static void describe_treebank(Evidence *evidence, const Results *results, const char *word,
                              Mark mark)
{
    double value = mark.y.value;
    const char *file = results->categories.list.at[(size_t)mark.x].text;
    if (value >= 100 && value < 1e15)
        putf(&evidence->measured, "%s %s", word, format_count((uint64_t)value).text);
    else
        putf(&evidence->measured, "%s %.2g", word, value);
    putf(&evidence->measured, " (%s)", setting_briefly(results, results->x, file));
}

/* Names the treebanks at which a curve over the files is least and greatest. */
static void describe_range(Evidence *evidence, const Results *results, Marks marks)
{
    if (!results->categories.list.count)
        job_record(evidence->arena->job, PARSELAB_BAD_INPUT, "the x of %s is not the file",
                   results->name);
    if (!marks.count || !job_ok(evidence->arena->job))
        return;
    Mark least = marks.at[0];
    Mark greatest = marks.at[0];
    for (size_t i = 1; i < marks.count; i++) {
        if (marks.at[i].y.value < least.y.value)
            least = marks.at[i];
        if (marks.at[i].y.value > greatest.y.value)
            greatest = marks.at[i];
    }
    describe_treebank(evidence, results, "from", least);
    describe_treebank(evidence, results, " to", greatest);
    record(evidence, "least", least.y.value);
    record(evidence, "greatest", greatest.y.value);
}

static void case_on_treebanks(Evidence *evidence)
{
    Results results;
    if (!evidence_results(evidence, "treebank-case", "barton", &results))
        return;
    Marks with = items_with(&results, "case", "yes").marks;
    Marks without = items_with(&results, "case", "no").marks;
    Marks ratios = {0};
    for (size_t i = 0; i < with.count; i++)
        for (size_t j = 0; j < without.count; j++)
            if (with.at[i].x == without.at[j].x)
                PUSH(evidence->arena, ratios,
                     (Mark){with.at[i].x, {.value = without.at[j].y.value / with.at[i].y.value}});
    put(&evidence->measured, "case divides the items of barton by a factor ");
    describe_range(evidence, &results, ratios);
}

static void object_grammars(Evidence *evidence)
{
    Results results;
    put(&evidence->measured, "grammars read off treebanks expand to a number of rules ");
    if (evidence_results(evidence, "treebank-grammars", "fast", &results))
        describe_range(evidence, &results,
                       results_curve(&results, results.current, "fast", "expanded_rules").marks);
}

static void realistic(Evidence *evidence)
{
    const char *quantity = claim_text(evidence, "quantity");
    const char *noun = same(quantity, "seconds") ? "time" : quantity;
    static const char *const others[] = {"shieber", "barton"};
    for (size_t i = 0; i < LENGTH(others); i++) {
        CostRatios costs = evidence_ratios(evidence, "treebank-length", others[i], "gdn", quantity);
        putf(&evidence->measured,
             "%s%s needs a median of %.1f times the %s of gdn (%.1f to %.1f, on %zu sentences)",
             i ? "; " : "", others[i], costs.ratio.value, noun, costs.ratio.low, costs.ratio.high,
             costs.count);
        record(evidence, others[i], costs.ratio.value);
    }
}

const Claim question_claims[] = {
    {"shieber-crossover", crossover},
    {"shieber-object-grammars", object_grammars},
    {"barton-case", case_on_makua},
    {"barton-case-treebanks", case_on_treebanks},
    {"gdn-realistic-items", realistic},
    {"gdn-realistic-time", realistic},
    {0},
};
