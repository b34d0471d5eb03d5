/* The chart that Earley's, Shieber's and Barton's parsers share. They differ only in the grammar
 * that they give it and in when two states are the same. The inference rules are in chart.c. */
#ifndef PARSELAB_CHART_CHART_H
#define PARSELAB_CHART_CHART_H

#include "parsers/engines/engine.h"
#include "parsers/formalisms/idlp/states.h"

/* A nonterminal that was predicted at a position. Goal 0 is the start symbol at 0. */
typedef struct {
    Symbol symbol;
    uint32_t origin;
    uint32_t *waiting; /* the items of that set that want it; filled in when the set is closed */
    uint32_t waiting_count;
} Goal;

/* The goal gives the mother and the origin, and so the items that wait for this one. */
typedef struct {
    State state;
    uint32_t goal;
} Item;

/* How an item was first derived: by advancing one item over another. Either may be NONE. */
typedef struct {
    uint32_t advanced, finished;
} Link;

typedef struct {
    Item item;
    Link link;
} Derived;

/* An item wants a goal as its next daughter. */
typedef struct {
    uint32_t goal, item;
} Wait;

typedef struct {
    Run *run;
    Arena arena; /* for everything below */
    const Grammar *grammar;
    States states;

    VECTOR(Item) items; /* all state sets, end to end */
    VECTOR(Link) links; /* by item, if it keeps them */
    bool keeps_links;   /* for a witness or a trace */
    VECTOR(Goal) goals;
    Ids set_starts; /* by position, and one more: where each set starts in `items` */

    /* The set being built. */
    uint32_t position;
    KeySet known;               /* its items */
    uint32_t first_goal;        /* its goals start here */
    uint32_t *latest_goal;      /* by symbol: the newest goal for it, plus 1 */
    VECTOR(Wait) waits;         /* which of its items want which of its goals */
    VECTOR(Derived) scanned;    /* items for the next set */
    Batch batch;                /* the states of items that are about to be added */
    Derived queued[BATCH_SIZE]; /* their goals and links */
} Chart;

static inline bool is_finished(const Chart *chart, uint32_t item)
{
    return states_finished(&chart->states, chart->items.at[item].state);
}

/* Writes an item, from the mother up to the origin, in some paper's notation. */
typedef void Notation(Buffer *out, const States *states, State state);

/* Builds the sets until the input ends or a set is empty. Free the chart with chart_free. */
void chart_build(Chart *chart, const RuleTable *table, Identity identity, Run *run);
void chart_free(Chart *chart);

/* Fills in the trace of a chart whose items have been shown. */
void chart_trace(Chart *chart);

/* Builds a chart, and leaves in `run` all that it asks for. */
void chart_recognise(const RuleTable *table, Identity identity, Notation *notation, Run *run);

#endif
