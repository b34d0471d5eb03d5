/* What an engine is. To add one, write a file that defines a parselab_engine, and give it a row in
 * parsers/engines.h. */
#ifndef PARSELAB_ENGINE_H
#define PARSELAB_ENGINE_H

#include "parsers/core/counters.h"
#include "parsers/forest/forest.h"
#include "parsers/formalisms/any_grammar.h"

/* `symbol` derives the words from `from` up to `to`. */
typedef struct {
    uint32_t symbol, from, to;
} Constituent;

typedef VECTOR(Constituent) Constituents;

typedef struct Trace Trace;

/* One sentence on its way through an engine. */
typedef struct {
    Arena *arena;        /* for what outlives the engine's own tables; its job holds the limits */
    const Symbol *words; /* NONE for a word that the grammar lacks */
    uint32_t length;
    unsigned keep; /* PARSELAB_KEEP_ flags */
    Trace *trace;  /* to fill in as trace.h says; NULL unless the stepper asks */

    /* The engine fills in the rest. */
    bool accepted;
    Counters counters; /* but for largest_set, which follows from the next */
    uint64_t *sets;    /* by position: the items that end there */
    Strings chart;     /* for PARSELAB_KEEP_CHART: the items, set by set */
    Ids chart_starts;  /* by position: where its items start in `chart` */

    /* If it accepts and trees are wanted, it fills in one of these. If it fills in neither, the
     * default engine parses the sentence again for the trees. */
    Constituents constituents; /* for an ID/LP grammar: true ones, and all that a tree uses */
    Inferences inferences;     /* for any grammar */

    /* An engine that `evaluates` a flag may get it as the only one in `keep`. If it then accepts,
     * it may leave the answer here. If it does not, a forest gives it, from a second parse. */
    const char *count;  /* PARSELAB_KEEP_COUNT: in decimal, or "infinite" */
    parselab_tree tree; /* PARSELAB_KEEP_WITNESS, _BEST or _TREES: as a forest would give it */
    double log_weight;  /* PARSELAB_KEEP_BEST: that tree's */
    bool has_one_tree;  /* PARSELAB_KEEP_TREES: that first tree is known to be the only one */
} Run;

struct parselab_engine {
    const char *name;
    const char *summary;
    FormalismId formalism; /* other grammars are converted to it, where they can be */
    bool expands;          /* its set-up replaces each rule in braces by all its orders */
    bool prunes;           /* it drops items that the rest of the sentence cannot finish */
    bool finds_one_tree;   /* its inferences hold no other, so it has no count and no forest */
    bool only_when_named;  /* it is in no default list of engines, as it may never finish */
    unsigned evaluates;    /* the PARSELAB_KEEP_ flags that it can answer without a forest */

    /* If it can fill in Run.trace, the section of experiments/report/stepper.html that explains its
     * items. NULL for an engine that the stepper leaves out. */
    const char *legend;

    /* The name and version of its SAT solver. NULL for an engine without one. */
    const char *(*solver)(void);

    /* Its own conversion to its formalism. NULL for an engine that takes that of grammar_as. */
    const AnyGrammar *(*convert)(Arena *arena, const AnyGrammar *grammar);

    /* Prepares a grammar for any number of parses. NULL, with the job failed, if it cannot. */
    const void *(*compile)(Arena *arena, const AnyGrammar *grammar);

    /* Calls job_tick as it works and job_allows_items as its items grow, which is how the limits
     * apply. Stops early when the job fails, and leaves the counters as they then stand. */
    void (*recognise)(const void *compiled, Run *run);
};

/* Only an engine with a solver has the solver's counters. NULL is an engine that is not ours. */
static inline bool engine_has_counter(const parselab_engine *engine, size_t counter)
{
    return counter < FIRST_SOLVER_COUNTER || (engine && engine->solver);
}

/* Whether the engine takes part, for grammars in this notation, where no engines are named. */
static inline bool engine_runs_by_default(const parselab_engine *engine, const char *notation)
{
    return parselab_engine_is_made_for(engine, notation) && !engine->only_when_named;
}

/* Looks the words up among the grammar's symbols. False if that hits a limit. */
bool run_start(Run *run, Arena *arena, const Grammar *symbols, const char *const *words,
               size_t count);

/* Records an item for PARSELAB_KEEP_CHART. Positions must not decrease. */
void run_show_item(Run *run, uint32_t position, const Buffer *item);

/* Keeps a chart for the forest to ask: hands `tables`, which is a member of it, over to the run, and
 * returns a copy of the structure. NULL if memory ran out. */
void *run_keep_chart(Run *run, const void *chart, size_t size, Arena *tables);

static inline bool run_keeps_trees(const Run *run)
{
    return run->keep & (PARSELAB_KEEP_FOREST | PARSELAB_KEEP_WITNESS);
}

#endif
