/* The trace of Angelov's parser. What stands before an item's dot tells which inference made it. */
#include "parsers/engines/angelov/angelov.h"
#include "parsers/engines/trace.h"

/* The lists of the trace, with their keys. The first three words of the last two name a call. */
enum {
    AT_DOT,      /* call, dot */
    WAITING_FOR, /* category, component, start */
    COMPLETING,  /* category, component, start, end */
};

static uint32_t daughter_at(const AngelovChart *chart, uint32_t production, uint32_t daughter)
{
    return chart->productions.at[production + 1 + daughter];
}

/* Whether `after` can be `before` with its dot moved over a piece: it has the same other daughters. */
static bool keeps_other_daughters(const AngelovChart *chart, DottedItem before, DottedItem after)
{
    uint32_t passed = chart->grammar->dots[before.dot].piece.daughter;
    uint32_t rule = chart->productions.at[before.production];
    for (uint32_t i = 0; i < skeleton_rule(chart->grammar->mcfg, rule)->length; i++)
        if (i != passed &&
            daughter_at(chart, before.production, i) != daughter_at(chart, after.production, i))
            return false;
    return true;
}

/* An item that completes here the daughter that `before` waits for, so as to give `after`; or NONE. */
static uint32_t completing_item(const AngelovChart *chart, ShownItem before, DottedItem after)
{
    Piece variable = chart->grammar->dots[before.item.dot].piece;
    uint32_t sought = daughter_at(chart, before.item.production, variable.daughter);
    uint32_t made = daughter_at(chart, after.production, variable.daughter);
    if (made != sought && made > chart->spent) {
        Call maker = chart->calls.at[chart->categories.at[made].maker];
        if (maker.category != sought || maker.start != before.position)
            return NONE;
    }
    return trace_list_first(
        chart->run, KEY(COMPLETING, sought, variable.value, before.position, chart->position));
}

static TraceStep step_over_piece(const AngelovChart *chart, DottedItem item)
{
    uint32_t number = latest_item(chart->run);
    bool is_word = chart->grammar->dots[item.dot - 1].piece.daughter == WORD_PIECE;
    Ids earlier = trace_list(chart->run, KEY(AT_DOT, item.call, item.dot - 1));
    for (size_t i = 0; i < earlier.count && job_tick(chart->arena.job, 1); i++) {
        ShownItem before = chart->shown.at[earlier.at[i]];
        if (!keeps_other_daughters(chart, before.item, item))
            continue;
        if (is_word && before.position + 1 == chart->position)
            return (TraceStep){number, "scan", .premises = {earlier.at[i], NONE, NONE}};
        uint32_t completing = is_word ? NONE : completing_item(chart, before, item);
        if (completing != NONE)
            return (TraceStep){number, "angelov-combine",
                               .premises = {earlier.at[i], completing, NONE}};
    }
    assert(!job_ok(chart->arena.job));
    return (TraceStep){0};
}

/* For a category that the parse made, the item that gave it this production. Else NONE. */
static uint32_t item_of_production(const AngelovChart *chart, DottedItem item)
{
    uint32_t maker = chart->categories.at[chart->calls.at[item.call].category].maker;
    if (maker == NONE)
        return NONE;
    uint32_t rule = chart->productions.at[item.production];
    uint32_t end =
        component_start(chart->grammar->mcfg, rule, chart->calls.at[maker].component + 1);
    Ids finished = trace_list(chart->run, KEY(AT_DOT, maker, end - 1));
    for (size_t i = 0; i < finished.count; i++)
        if (chart->shown.at[finished.at[i]].item.production == item.production)
            return finished.at[i];
    return NONE;
}

static TraceStep step_of(const AngelovChart *chart, DottedItem item)
{
    Call call = chart->calls.at[item.call];
    uint32_t rule = chart->productions.at[item.production];
    if (item.dot > component_start(chart->grammar->mcfg, rule, call.component))
        return step_over_piece(chart, item);
    uint32_t number = latest_item(chart->run);
    if (item.call == 0)
        return (TraceStep){number, "start", .premises = {NONE, NONE, NONE}};
    uint32_t waiting =
        trace_list_first(chart->run, KEY(WAITING_FOR, call.category, call.component, call.start));
    return (TraceStep){number, "angelov-predict",
                       .premises = {waiting, item_of_production(chart, item), NONE}};
}

void trace_dotted_item(AngelovChart *chart, DottedItem item)
{
    Run *run = chart->run;
    if (!PUSH(&chart->arena, chart->shown, (ShownItem){item, chart->position}) ||
        !job_ok(chart->arena.job))
        return;
    TraceStep step = with_mcfg_rule(step_of(chart, item), run->arena, chart->grammar->mcfg,
                                    chart->productions.at[item.production]);
    trace_add(run, step);

    Call call = chart->calls.at[item.call];
    Piece next = chart->grammar->dots[item.dot].piece;
    trace_list_add(run, step.item, KEY(AT_DOT, item.call, item.dot));
    if (is_variable(next))
        trace_list_add(run, step.item,
                       KEY(WAITING_FOR, daughter_at(chart, item.production, next.daughter),
                           next.value, chart->position));
    else if (next.daughter == END_PIECE)
        trace_list_add(run, step.item,
                       KEY(COMPLETING, call.category, call.component, call.start, chart->position));
}
