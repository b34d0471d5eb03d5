/* What the two tabulations share: the store of items, lists of them by key, and the matching of
 * transitions against the input. */
#ifndef PARSELAB_LIA_TABLE_H
#define PARSELAB_LIA_TABLE_H

#include "parsers/engines/trace.h"
#include "parsers/formalisms/lig/lia.h"

/* A cell that was `first` at position `from` is `last` at `to`. */
typedef struct {
    Symbol first, last;
    uint32_t from, to;
} Stretch;

/* As a gap: the item is open. */
#define OPEN (NONE - 1)

/* (origin; stretch; index; gap). Stretches, gaps and origins are numbers of interned stretches, or
 * NONE. An origin (R, m) is the stretch (R, R, m, m). */
typedef struct {
    uint32_t stretch, index, gap, origin;
} TableItem;

/* An item with its number and its stretch spelled out, as an antecedent of a rule. */
typedef struct {
    uint32_t number;
    TableItem item;
    Stretch stretch;
} Premise;

typedef struct {
    uint32_t entry, next; /* an item or a stretch; the next node of its list, or NONE */
} ListNode;

/* How an item was first derived. */
typedef struct {
    const char *inference;            /* such as "R1" */
    uint32_t premises[MOST_PREMISES]; /* items, or NONE */
    const LiaMove *moves[2];          /* the transitions used, or NULL */
} Reason;

typedef enum { NO_STEP, PREDICTION, SCAN, COMPLETION, STEP_KINDS } StepKind;

typedef struct {
    const Lia *lia;
    Run *run;
    Arena arena;
    bool has_origins;           /* it is an L-LIA's */
    size_t item_words;          /* how many words of a TableItem are stored */
    Tuples stretches, items;    /* each numbered in order of arrival */
    Tuples list_keys;           /* numbers the lists */
    Ids list_heads;             /* by list: its newest node */
    VECTOR(ListNode) nodes;     /* of all lists */
    uint64_t steps[STEP_KINDS]; /* by kind */
    uint32_t reach;             /* the furthest position of any item */
    bool accepts;               /* it has bare(I, F, 0, n) */
    VECTOR(Reason) reasons;     /* by item, for a trace */
} Table;

/* Free the table with table_free. */
void table_start(Table *table, const Lia *lia, Run *run, bool origins);
void table_free(Table *table);

/* Sets the run's verdict and counters, and its chart if that is wanted. Returns bare(I, F, 0, n),
 * or NONE. */
uint32_t table_conclude(Table *table);

static inline uint32_t intern_stretch(Table *table, Stretch stretch)
{
    return tuples_intern(&table->stretches, &table->arena,
                         KEY(stretch.first, stretch.last, stretch.from, stretch.to));
}

static inline Stretch stretch_at(const Table *table, uint32_t number)
{
    const uint32_t *words = tuple_at(&table->stretches, number);
    return (Stretch){words[0], words[1], words[2], words[3]};
}

static inline Premise premise_at(const Table *table, uint32_t number)
{
    const uint32_t *words = tuple_at(&table->items, number);
    return (Premise){number,
                     {words[0], words[1], words[2], table->has_origins ? words[3] : NONE},
                     stretch_at(table, words[0])};
}

static inline bool is_bare(TableItem item)
{
    return item.index == NONE;
}

static inline bool is_open(TableItem item)
{
    return item.gap == OPEN;
}

/* The dummy origin has no symbol. */
static inline Stretch origin_of(const Table *table, TableItem item)
{
    return item.origin == NONE ? (Stretch){NONE, NONE, 0, 0} : stretch_at(table, item.origin);
}

static inline Stretch empty_stretch(Symbol symbol, uint32_t position)
{
    return (Stretch){symbol, symbol, position, position};
}

static inline Stretch joined(Stretch start, Stretch end)
{
    return (Stretch){start.first, end.last, start.from, end.to};
}

static inline Stretch swapped(Stretch stretch, const LiaMove *swap)
{
    return (Stretch){stretch.first, swap->to, stretch.from, stretch.to};
}

/* Counts new items that end at a position. */
void count_items(Table *table, uint32_t position, uint32_t count);

/* Sets `accepts` if the bare item of this stretch is bare(I, F, 0, n). */
void note_bare_item(Table *table, Stretch stretch);

/* Counts a step of an L-LIA's tabulation, and adds its consequent unless that is there. True
 * if it is new and the run is traced: the caller must then give its reason. */
bool derive(Table *table, StepKind step, uint32_t origin, Stretch stretch, uint32_t index,
            uint32_t gap);

/* Lists of items or stretches, newest first. The first word of a key says what kind it is. */
void list_add(Table *table, uint32_t entry, const uint32_t *key, size_t length);
uint32_t list_head(const Table *table, const uint32_t *key, size_t length);

/* Sets `entry` to that of `*node`, and moves on. False at the end, or past a limit. */
static inline bool list_next(const Table *table, uint32_t *node, uint32_t *entry)
{
    if (*node == NONE || !job_tick(table->arena.job, 1))
        return false;
    *entry = table->nodes.at[*node].entry;
    *node = table->nodes.at[*node].next;
    return true;
}

/* Loops over the list with a key. Both declare their variable. Do not `break` out of them. */
#define EACH_LISTED(entry, table, ...)                                             \
    for (uint32_t entry##_node = list_head(table, KEY(__VA_ARGS__)), entry = NONE; \
         list_next(table, &entry##_node, &(entry));)
#define EACH_ITEM(premise, table, ...)                                                        \
    EACH_LISTED (premise##_number, table, __VA_ARGS__)                                        \
        for (Premise premise = premise_at(table, premise##_number); (premise).number != NONE; \
             (premise).number = NONE)

#define EACH_MOVE(move, list)     \
    for (size_t move##_place = 0; \
         move##_place < (list).count && ((move) = (list).at[move##_place]); move##_place++)

/* What a step counts as, by the pop or drop with which it ends a cell. */
static inline StepKind closing_step(const LiaMove *closer)
{
    return closer->word == NONE ? COMPLETION : SCAN;
}

/* The position after reading `word`, which may be NONE, at `position`; and that before reading it
 * to get there. NONE if the input has another word. */
static inline uint32_t after_reading(const Table *table, Symbol word, uint32_t position)
{
    if (word == NONE)
        return position;
    return position < table->run->length && table->run->words[position] == word ? position + 1
                                                                                : NONE;
}

static inline uint32_t before_reading(const Table *table, Symbol word, uint32_t position)
{
    if (word == NONE)
        return position;
    return position > 0 && table->run->words[position - 1] == word ? position - 1 : NONE;
}

/* ---- The two tabulations ---- */

/* How an item of an R-LIA's table was built: by a transition, from up to two items. */
typedef struct {
    uint32_t item, first, second;
    /* the swap, or the push; NULL for an item that a push or the start begins */
    const LiaMove *move;
} Way;

typedef VECTOR(Way) Ways;

/* `ways` may be NULL. A traced run gets only the first way of each item. */
void tabulate_rlia(Table *table, Ways *ways);
void tabulate_llia(Table *table);

/* Fills in Table.reasons from the ways of a traced run. */
void find_rlia_reasons(Table *table, Ways ways);

#endif
