/* Angelov's incremental parser. The grammar grows during the parse: when component l of A is found
 * from i to j, the category (A, l, i, j) is made, and its rules are those that did so. Other
 * components of the same phrase are then sought with those rules only.
 *
 * A production is a rule with its daughters as specialised so far. A call is a component of a category
 * that is sought from some position. An item is a call, a production and a dot. */
#ifndef PARSELAB_ANGELOV_ANGELOV_H
#define PARSELAB_ANGELOV_ANGELOV_H

#include "parsers/engines/angelov/angelov_values.h"
#include "parsers/grammar/lookahead.h"

/* The place before a piece. */
typedef struct {
    Piece piece;
    uint32_t sought; /* for the look-ahead: the variable's component; at an end, the mother's */
    bool nullable;   /* that component may be empty */
    Components used; /* all the components of the variable's daughter that the rule uses */
} Dot;

/* A way to begin a component of one of the grammar's own symbols. */
typedef struct {
    uint32_t slot;
    Symbol word;                     /* that it begins with, or NONE */
    uint32_t dot, production, value; /* of the item that it begins */
} Opening;

typedef VECTOR(Opening) Openings;

typedef struct {
    const Mcfg *mcfg;
    bool context_free; /* the user's grammar is ID/LP */
    uint32_t *slots;   /* by symbol: see component_grammar */
    Lookahead ahead;   /* of that grammar */
    Dot *dots;         /* by piece */
    Ids productions;   /* the rules that can be finished: for each, its number and its daughters */
    uint32_t *production_of; /* by rule: its place there, or NONE */
    uint32_t rules;          /* how many there are */
    Openings openings;       /* by slot, and then by word */
    uint32_t *first_opening; /* by slot, and one more */
} AngelovGrammar;

/* The first are the grammar's symbols. */
typedef struct {
    Components unseen; /* those whose span it does not fix */
    Symbol symbol;
    uint32_t productions; /* of a made one: a list of Members */
    uint32_t calls;       /* a list, the latest first */
    uint32_t maker;       /* the call that made it, or NONE */
} Category;

typedef struct {
    uint32_t production, value; /* those of the item that completed it */
    uint32_t next;
} Member;

typedef struct {
    uint32_t category, component, start;
    uint32_t waiters;       /* a list */
    uint32_t made, made_at; /* the category that it made last, and where; NONE before that */
    uint32_t next;          /* of the same category */
    uint32_t value;         /* of the phrase that it finished last; else VALUE_UNKNOWN */
} Call;

typedef struct {
    uint32_t call, dot, production;
    uint32_t value; /* its number in the chart's values, if there are any */
} DottedItem;

typedef struct {
    DottedItem item;
    uint32_t next;
} Waiter;

typedef struct {
    DottedItem item;
    uint32_t position;
} ShownItem;

/* A new category, and the items that waited for it when it was made. */
typedef struct {
    uint32_t category, value, waiters;
} Birth;

typedef struct {
    const AngelovGrammar *grammar;
    Run *run;
    Arena arena;
    Ids productions; /* the grammar's, and then the specialised ones */
    VECTOR(Category) categories;
    Ids ends; /* by category, unless it forgets: where it was made */
    VECTOR(Member) members;
    VECTOR(Call) calls; /* the first is for the start symbol */
    VECTOR(Waiter) waiters;

    uint32_t position;
    Symbol next_word; /* NONE at the end */
    const uint64_t *may_begin,
        *may_end; /* the components that it can begin, and follow; NULL for all */
    VECTOR(DottedItem) agenda, scanned;
    VECTOR(Birth) births;

    /* Unless all derivations are wanted, a daughter is forgotten once the rule has used it up. Items then
     * merge, so that a wide rule costs what it costs in Earley's algorithm. */
    bool forgets;
    uint32_t spent; /* the category that stands for all those with nothing unseen */
    Tuples shared;  /* the productions that have forgotten something, each with its dot */
    Ids shared_at;  /* their places in `productions` */
    KeySet merged;  /* the items at this position that may be derived again */
    Values *values; /* for a count or one tree without a forest; else NULL */

    Ids listed;              /* by list_productions */
    VECTOR(ShownItem) shown; /* for a trace, by item of Run.chart */
} AngelovChart;

const void *angelov_compile(Arena *arena, const AnyGrammar *source);

/* The grammar without the rules whose anchors the sentence lacks. NULL if memory ran out. */
const AngelovGrammar *angelov_select_rules(const AngelovGrammar *grammar, const Run *run);

/* Parses until the input ends or no item is left. With `open_ended` any word may come after the
 * input, and `scanned` is left with the items that want one. Free the chart's arena afterwards. */
void angelov_parse(AngelovChart *chart, const AngelovGrammar *grammar, Run *run, bool open_ended);

void show_dotted_item(AngelovChart *chart, DottedItem item);

/* Adds the item that was shown last to the trace. */
void trace_dotted_item(AngelovChart *chart, DottedItem item);

/* Leaves the category's productions in `listed`, which grows in `arena`. */
void list_productions(AngelovChart *chart, uint32_t category, Arena *arena);

/* For an accepted sentence and a chart that does not forget. NULL if a limit was hit. */
const char *count_angelov_trees(AngelovChart *chart);

/* Hands the chart over to an accepted run, with its inferences. */
void keep_angelov_trees(AngelovChart *chart);

#endif
