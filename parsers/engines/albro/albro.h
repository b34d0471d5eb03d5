/* The chart of Albro's recogniser.
 *
 * An expression is a symbol with a span for each component. An instance is a rule with an expression
 * for its mother and each daughter. An item is an instance, a position that its mother covers, and a
 * state: waiting for the daughter that covers the position, or done. */
#ifndef PARSELAB_ALBRO_ALBRO_H
#define PARSELAB_ALBRO_ALBRO_H

#include "parsers/engines/engine.h"
#include "parsers/formalisms/mcfg/normal.h"

/* How a variable can be cut from its component. Without spreads every length from 1 up can. */
typedef struct {
    Spread own, onwards; /* of the variable; of it and those after it together */
    uint32_t component;  /* of the mother */
} Cut;

typedef struct {
    const NormalForm *form;
    bool context_free;   /* the user's grammar is ID/LP */
    Cut *cuts;           /* by piece */
    Ids *structural;     /* by mother: its rules with daughters */
    Tuples words;        /* (mother, word) */
    VECTOR(Ids) lexical; /* by those: the rules */
    uint32_t longest;    /* the most pieces in a rule */
} AlbroGrammar;

/* The words of an instance. It has one item at a time, so NEXT is enough to put that in a list. */
enum { NEXT, RULE, MOTHER, DAUGHTERS };

/* The lists of an expression's latest items. A position is NONE before there are any. */
typedef struct {
    uint32_t done, done_at;       /* those that have it for their mother */
    uint32_t waiting, waiting_at; /* those that wait for it */
} Lists;

typedef struct {
    uint32_t instance;
    uint32_t awaited; /* an expression, or NONE if the item is done */
} AlbroItem;

typedef struct {
    const AlbroGrammar *grammar;
    const Mcfg *mcfg; /* in normal form */
    Run *run;
    Arena arena;
    Tuples expressions;  /* the symbol, and then from and to for each component */
    VECTOR(Lists) lists; /* by expression */
    Ids instances;       /* end to end; an instance is known by its place here */
    VECTOR(AlbroItem) agenda;
    uint32_t position;
    uint32_t *ends, *limits; /* while cutting, by piece: where it ends, and where it may */
    uint32_t *spans;         /* and by variable: from and to */
} AlbroChart;

/* The instance of S'(x) <- S(x), which has no RULE or MOTHER; and its daughter, the whole sentence. */
enum { ROOT_INSTANCE = 0, WHOLE_SENTENCE = 0 };

const void *albro_compile(Arena *arena, const AnyGrammar *source, bool spreads);

/* The last position that an expression covers below `bound`, or NONE. */
uint32_t last_covered(const AlbroChart *chart, uint32_t expression, uint32_t bound);

void show_albro_item(AlbroChart *chart, AlbroItem item);

/* Adds the item that was shown last to the trace. */
void trace_albro_item(AlbroChart *chart, AlbroItem item);

/* Gives an accepted run its inferences or its constituents. */
void keep_albro_trees(AlbroChart *chart);

#endif
