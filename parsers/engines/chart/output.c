/* What a run keeps of a finished chart: its items as text, and its constituents. */
#include "parsers/engines/chart/chart.h"

#include "parsers/grammar/writer.h"

static void show_items(Chart *chart, Notation *notation)
{
    Buffer out = {.arena = &chart->arena};
    for (uint32_t set = 0; set + 1 < chart->set_starts.count; set++) {
        for (uint32_t i = chart->set_starts.at[set];
             i < chart->set_starts.at[set + 1] && job_tick(chart->arena.job, 16); i++) {
            Goal goal = chart->goals.at[chart->items.at[i].goal];
            buffer_clear(&out);
            put_char(&out, '[');
            put_symbol(&out, chart->grammar, goal.symbol);
            notation(&out, &chart->states, chart->items.at[i].state);
            putf(&out, ", %u]", goal.origin);
            run_show_item(chart->run, set, &out);
        }
    }
}

static void report(Chart *chart, uint32_t goal, uint32_t end)
{
    Goal found = chart->goals.at[goal];
    PUSH(chart->run->arena, chart->run->constituents,
         (Constituent){found.symbol, found.origin, end});
}

static void report_all(Chart *chart)
{
    uint32_t *reported_in = NEW(&chart->arena, uint32_t, chart->goals.count); /* a set, plus 1 */
    for (uint32_t set = 0; reported_in && set + 1 < chart->set_starts.count; set++) {
        for (uint32_t i = chart->set_starts.at[set]; i < chart->set_starts.at[set + 1]; i++) {
            Item item = chart->items.at[i];
            if (reported_in[item.goal] <= set && is_finished(chart, i)) {
                reported_in[item.goal] = set + 1;
                report(chart, item.goal, set);
            }
        }
    }
}

/* The constituents on the first derivation of the sentence. Links pass over empty ones, so all of
 * those are reported. Links lead to earlier items, so one sweep backwards finds the rest. */
static void report_witness(Chart *chart)
{
    for (uint32_t goal = 0; goal < chart->goals.count; goal++)
        if (chart->grammar->nullable[chart->goals.at[goal].symbol])
            report(chart, goal, chart->goals.at[goal].origin);

    uint32_t set = chart->position;
    uint32_t root = chart->set_starts.at[set];
    while (chart->items.at[root].goal != 0 || !is_finished(chart, root))
        root++;
    bool *used = NEW(&chart->arena, bool, (size_t)root + 1); /* by item: as a finished phrase */
    if (used)
        used[root] = true;
    for (uint32_t item = root + 1; used && item-- > 0;) {
        if (!used[item])
            continue;
        while (item < chart->set_starts.at[set])
            set--;
        report(chart, chart->items.at[item].goal, set);
        for (uint32_t part = item; part != NONE; part = chart->links.at[part].advanced)
            if (chart->links.at[part].finished != NONE)
                used[chart->links.at[part].finished] = true;
    }
}

void chart_recognise(const RuleTable *table, Identity identity, Notation *notation, Run *run)
{
    Chart chart;
    chart_build(&chart, table, identity, run);
    if (job_ok(run->arena->job) && run->keep & PARSELAB_KEEP_CHART)
        show_items(&chart, notation);
    if (job_ok(run->arena->job) && run->trace)
        chart_trace(&chart);
    bool parsed = run->accepted && job_ok(run->arena->job);
    if (parsed && run->keep & PARSELAB_KEEP_FOREST)
        report_all(&chart);
    else if (parsed && run->keep & PARSELAB_KEEP_WITNESS)
        report_witness(&chart);
    chart_free(&chart);
}
