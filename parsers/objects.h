/* What the opaque types of parselab.h hold. Only the project's own code sees this. */
#ifndef PARSELAB_OBJECTS_H
#define PARSELAB_OBJECTS_H

#include "parsers/engines/packing.h"
#include "parsers/forest/best.h"

struct parselab_grammar {
    Job job;
    Arena arena;
    const AnyGrammar *any;
    const Grammar *idlp; /* the same, if it is an ID/LP grammar; else NULL */
};

typedef struct TreeSetUp TreeSetUp;

struct parselab_parser {
    Job job;
    Arena arena;
    const parselab_engine *engine;
    const AnyGrammar *grammar;   /* as it was given */
    const AnyGrammar *converted; /* to the engine's formalism */
    const void *compiled;        /* by the engine */
    double seconds;
    TreeSetUp *for_trees;
};

typedef struct {
    Forest forest;
    const AnyGrammar *grammar; /* whose rules its trees are in; NULL until it is started */
} ParseForest;

struct parselab_parse {
    Job job;
    Arena arena;
    const parselab_parser *parser;
    Run run;
    double seconds;

    unsigned keep;      /* as the caller asked */
    ParseForest *first; /* what the first run gave: perhaps a witness, or no forest at all */
    ParseForest *whole; /* a second run's, if the first lacked trees that are wanted later */
    ParseForest
        forests[2]; /* those two, which grow as they are walked even if the parse is const */

    Trees trees;
    BestTrees best;
    bool gave_run_tree; /* the one that the engine built itself */
    ParseTree latest;
    const char *count; /* of the trees, once known */
};

/* A parse with PARSELAB_KEEP_CHART and a trace. The parser's engine must have a `legend`. */
parselab_parse *parse_traced(const parselab_parser *parser, const char *const *words, size_t count);

/* The forest of all trees, for which it may parse again. NULL, with the parse failed, if it hits a
 * limit or its engine finds only one tree. */
ParseForest *whole_forest(const parselab_parse *parse);

/* What only trees need is made when the first parse asks for it, once, whatever thread that is in.
 * These return NULL, with `job` failed, if it cannot be made. */
const Packing *parser_packing(const parselab_parser *parser, Job *job);

/* A parser that gives the trees which this one's engine does not. */
const parselab_parser *parser_for_trees(const parselab_parser *parser, Job *job);

#endif
