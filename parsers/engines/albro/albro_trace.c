/* The trace of Albro's recogniser. An item's form tells which inference made it. */
#include "parsers/engines/albro/albro.h"
#include "parsers/engines/trace.h"

/* The lists of the trace, with their keys. */
enum {
    OF_INSTANCE, /* instance */
    WAITING_FOR, /* expression, position */
    DONE_WITH,   /* expression, position */
    AWAITED_BY,  /* item; the one entry is no item, but the expression that it waits for */
};

static TraceStep step_of(const AlbroChart *chart, AlbroItem item)
{
    const Run *run = chart->run;
    uint32_t mother = chart->instances.at[item.instance + MOTHER];
    uint32_t number = latest_item(run);
    Ids earlier = trace_list(run, KEY(OF_INSTANCE, item.instance));
    uint32_t previous = earlier.count ? LAST(earlier) : NONE;
    if (item.awaited == NONE && previous != NONE) {
        uint32_t daughter = trace_list_first(run, KEY(AWAITED_BY, previous));
        uint32_t done = trace_list_first(run, KEY(DONE_WITH, daughter, chart->position));
        return (TraceStep){number, "albro-up", .premises = {previous, done, NONE}};
    }
    if (item.instance == ROOT_INSTANCE)
        return (TraceStep){number, previous == NONE ? "albro-axiom" : "albro-next",
                           .premises = {previous, NONE, NONE}};
    uint32_t waiting = trace_list_first(run, KEY(WAITING_FOR, mother, chart->position));
    if (previous != NONE)
        return (TraceStep){number, "albro-down", .premises = {waiting, previous, NONE}};
    return (TraceStep){number, item.awaited == NONE ? "albro-scan" : "albro-predict",
                       .premises = {waiting, NONE, NONE}};
}

void trace_albro_item(AlbroChart *chart, AlbroItem item)
{
    Run *run = chart->run;
    const uint32_t *words = chart->instances.at + item.instance;
    TraceStep step = step_of(chart, item);
    if (item.instance != ROOT_INSTANCE)
        step = with_mcfg_rule(step, run->arena, chart->mcfg, words[RULE]);
    trace_add(run, step);
    trace_list_add(run, step.item, KEY(OF_INSTANCE, item.instance));
    if (item.awaited == NONE) {
        trace_list_add(run, step.item, KEY(DONE_WITH, words[MOTHER], chart->position));
    } else {
        trace_list_add(run, step.item, KEY(WAITING_FOR, item.awaited, chart->position));
        trace_list_add(run, item.awaited, KEY(AWAITED_BY, step.item));
    }
}
