/* `fast`, our own engine: start reading here. It is a left-corner parser. With the rules
 * S → NP VP, NP → 'she' and VP → 'sleeps', it reads "she sleeps" like this:
 *
 *     set 0                       no items; S and NP are predicted
 *     set 1   [NP •, 0]           'she' begins a rule of NP, and finishes it
 *             [S → NP • …, 0]     NP begins a rule of S; this waits for VP, which is predicted
 *     set 2   [VP •, 1]           'sleeps' begins a rule of VP, and finishes it
 *             [S •, 0]            VP advances the item that waited for it
 *
 * So a rule has no item until its first daughter is found, and a closed set keeps only what its
 * items wait for. Empty phrases have no items either: the compiled rules pass over them. Every item
 * therefore starts before it ends, and completion reads only sets that are closed.
 *
 * A rule in braces with k daughters can have 2^k items for one origin and end. A *wide* rule, one
 * with many daughters, keeps these together as a *bundle*, and advances up to 512 in one step. All
 * other rules are *narrow*.
 *
 *     program.c, wide_rules.c    compile the grammar
 *     fast.c                     the inference rules, and the loop over the words
 *     origins.c, predictions.c   a set's narrow items, and its predicted nonterminals
 *     bundles.c, pruning.c       the inference rules for bundles, and which of their items to drop
 *     count.h                    the number of trees, without a forest
 *     subsets.c, advance.c       a bundle's items, as keys or as blocks of bits for kernels.c
 *     heaviest*.c                the best tree, by a table of its own
 *     trail.h                    one tree without a forest, and the files for that
 *     continuations.c            where a rejected sentence goes wrong
 *     show.c, trace.c            items as text, and how each was made                            */
#ifndef PARSELAB_FAST_PARSER_H
#define PARSELAB_FAST_PARSER_H

#include "parsers/engines/engine.h"
#include "parsers/engines/fast/program.h"

typedef struct {
    uint32_t state, origin;
} FastItem;

/* A *band* is many origins as a bit vector. It is stored as the number of its first word, its length
 * and its words. BAND marks a waiter's origin as the place of one in `bands`. */
#define BAND 0x80000000U
enum { BAND_FIRST, BAND_LENGTH, BAND_WORDS };

/* An item of a closed set, which goes to the state `target` when `category` is found. */
typedef struct {
    uint32_t category, target, origin;
} Waiter;

typedef struct {
    uint32_t first_waiter; /* they end where those of the next position start */
    uint32_t predicted;    /* see `predicted_row` */
} Position;

/* A state that has items in the set being built. */
typedef struct {
    uint32_t state;
    uint32_t position; /* the cell is free unless this is the current one */
    uint32_t origin;   /* of its first item */
    uint32_t origins;  /* if it has more, their place in `origin_sets`; else NONE */
} StateCell;

/* The origins of one state, as bits. */
typedef struct {
    uint64_t *bits;
    uint32_t count, lowest, highest;
} OriginSet;

typedef struct Bundles Bundles;
typedef struct Trail Trail;

typedef struct {
    const Program *program;
    Run *run;
    Arena arena;
    Position *positions;
    VECTOR(Waiter) waiters; /* of all positions, end to end */
    Ids tally;              /* by category, while waiters are sorted */
    VECTOR(uint64_t) bands;
    Bundles *bundles;     /* NULL if the grammar has no wide rule */
    Trail *trail;         /* NULL unless one tree is wanted */
    bool reports_phrases; /* for a forest */

    Tuples unions;                   /* pairs of a set of predictions and a nonterminal */
    VECTOR(const uint64_t *) united; /* by pair: the set, with all that the nonterminal predicts */

    /* The set being built. */
    uint32_t position;
    uint32_t next_word;        /* a category, or NONE at the end */
    const uint64_t *may_end;   /* the nonterminals that it can follow */
    const uint64_t *may_begin; /* those that can begin with it */
    VECTOR(FastItem) items;
    StateCell *cells;             /* a hash table of their states */
    size_t cell_mask, cell_count; /* its size less 1, and the cells in use */
    VECTOR(OriginSet) origin_sets;
    size_t origin_sets_used; /* the rest are blank, and kept for later sets */

    Tuples shown; /* for a trace, by item of Run.chart: see trace.c */
} Parser;

/* ---- fast.c: the parse, and its closed sets ---- */

/* Builds the sets, until the words end or no item can go on. */
void parse_words(Parser *parser);

/* More waiters than this at one position are sorted by category; fewer are quicker to read
 * through. */
enum { FEW_WAITERS = 24 };

typedef struct {
    const Waiter *at, *end;
} Waiters;

/* A stretch of the position's waiters that includes all those for the category. */
static inline Waiters waiters_for(const Parser *parser, uint32_t position, uint32_t category)
{
    Waiters found = {parser->waiters.at + parser->positions[position].first_waiter,
                     parser->waiters.at + parser->positions[position + 1].first_waiter};
    if (found.end - found.at <= FEW_WAITERS)
        return found;
    for (const Waiter *high = found.end; found.at < high;) {
        const Waiter *middle = found.at + (high - found.at) / 2;
        if (middle->category < category)
            found.at = middle + 1;
        else
            high = middle;
    }
    const Waiter *end = found.at;
    while (end < found.end && end->category == category)
        end++;
    return (Waiters){found.at, end};
}

/* The one item that a finished phrase leads to. Its state is NONE if there is not just one. */
FastItem only_consequence(const Parser *parser, FastItem finished);
Waiter end_of_chain(const Parser *parser, Waiter waiter);

/* ---- origins.c: the items of the set being built ---- */

bool grow_cells(Parser *parser);
void add_further_item(Parser *parser, FastItem item);
void add_band(Parser *parser, uint32_t state, uint32_t place);

/* What the waiters for an item take as their origin: its own, or a band for all of its state's.
 * NONE if an earlier item has covered it. */
uint32_t pack_origin(Parser *parser, FastItem item);
void clear_items(Parser *parser);

/* A finished phrase is of no use unless the next word can follow it. */
static inline bool passes_lookahead(const Parser *parser, uint32_t state)
{
    return !is_phrase(parser->program, state) || row_has(parser->may_end, state);
}

/* The usual case, the first item of its state, is dealt with here. */
static inline void add_item(Parser *parser, uint32_t state, uint32_t origin)
{
    if (!passes_lookahead(parser, state))
        return;
    StateCell *cell = &parser->cells[state & parser->cell_mask];
    if (cell->position == parser->position || 2 * parser->cell_count > parser->cell_mask) {
        add_further_item(parser, (FastItem){state, origin});
        return;
    }
    *cell = (StateCell){state, parser->position, origin, NONE};
    parser->cell_count++;
    PUSH(&parser->arena, parser->items, (FastItem){state, origin});
}

/* ---- trace.c ---- */

/* Notes the item that was shown last. For a wide rule, `key` is what remains of it. */
void note_shown_item(Parser *parser, FastItem item, IdList key);

/* Fills in the trace, once the parse is over. */
void trace_items(Parser *parser);

/* ---- predictions.c ---- */

/* A set of predictions is NONE for the empty one, a nonterminal for what that predicts, or
 * `phrases` plus an entry of `unions`. */
static inline const uint64_t *predicted_row(const Parser *parser, uint32_t set)
{
    const Program *program = parser->program;
    return set < program->phrases ? matrix_row(program->predicts, set)
                                  : parser->united.at[set - program->phrases];
}

uint32_t unite_predictions(Parser *parser, uint32_t set, uint32_t phrase);

/*  [A → α • B β, h] in set j
 *  ───────────────────────────────────────  Predict; the item is also entered as a waiter
 *  B and its left corners predicted at j                                                  */
static inline void wait_for(Parser *parser, Waiter waiter)
{
    uint32_t *predicted = &parser->positions[parser->position].predicted;
    PUSH(&parser->arena, parser->waiters, waiter);
    if (!is_phrase(parser->program, waiter.category))
        return;
    if (*predicted == NONE && parser->program->predicts.bits)
        *predicted = waiter.category;
    else if (*predicted == NONE || !row_has(predicted_row(parser, *predicted), waiter.category))
        *predicted = unite_predictions(parser, *predicted, waiter.category);
}

/* Reports a phrase that a forest may need. */
static inline void report_phrase(const Parser *parser, uint32_t category, uint32_t from,
                                 uint32_t to)
{
    PUSH(parser->run->arena, parser->run->constituents,
         (Constituent){parser->program->symbol_of[category], from, to});
}

#endif
