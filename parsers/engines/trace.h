/* A trace says how each item of a chart was made: by which inference, with which rule of the grammar,
 * and from which items. The stepper shows it. An item that can be made in several ways gets one.
 *
 * A traced run has PARSELAB_KEEP_CHART, and an item is known by its place in Run.chart. */
#ifndef PARSELAB_ENGINES_TRACE_H
#define PARSELAB_ENGINES_TRACE_H

#include "parsers/engines/engine.h"
#include "parsers/formalisms/mcfg/mcfg.h"

enum { MOST_PREMISES = 3, MAX_TRACE_BYTES = 16 << 20 };

typedef struct {
    uint32_t item;
    const char *inference; /* experiments/report/stepper.html explains each by this name */
    uint32_t premises[MOST_PREMISES]; /* items of earlier steps, or NONE */
    const char *rule;                 /* in the grammar that the engine parses with; or NULL */
    uint32_t line;                    /* of the user's grammar that the rule comes from; or 0 */
    const char *found; /* the daughters so far, if the notation hides them; or NULL */

    /* Names for the items of Barton's parser that stand for this one. Within a set, they mean the
     * same in the traces of all engines that give any. */
    Strings multiset_items;
} TraceStep;

struct Trace {
    const AnyGrammar *grammar; /* as the engine's `compile` got it */
    VECTOR(TraceStep) steps;   /* one for each item */
    size_t bytes;              /* of the text of the items and their rules */
    Tuples list_keys;          /* numbers the lists */
    VECTOR(Ids) lists;         /* of items, by which an engine finds premises */
};

/* Fails the job once the text is past MAX_TRACE_BYTES. */
void trace_add(Run *run, TraceStep step);

/* The step, with the rule and line of a context-free or ID/LP grammar. */
TraceStep with_rule(TraceStep step, Arena *arena, const Grammar *grammar, uint32_t rule);

/* The same for a multiple context-free grammar. */
TraceStep with_mcfg_rule(TraceStep step, Arena *arena, const Mcfg *mcfg, uint32_t rule);

/* The item that run_show_item has just recorded. */
static inline uint32_t latest_item(const Run *run)
{
    return (uint32_t)run->chart.count - 1;
}

/* Lists of items, oldest first, under keys of the engine's choice. A list is valid until the next
 * item is added to it. The first item of an empty one is NONE. */
void trace_list_add(Run *run, uint32_t item, const uint32_t *key, size_t length);
Ids trace_list(const Run *run, const uint32_t *key, size_t length);
uint32_t trace_list_first(const Run *run, const uint32_t *key, size_t length);

#endif
