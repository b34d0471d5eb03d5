/* Nederhof's tabulation of a left-oriented automaton (section 6): O(n^5) items, O(n^8) steps. It
 * has the correct-prefix property if the automaton does. He conjectures that O(n^6) steps would do.
 *
 * In the open item (o, (X,Y,i,j), p) a cell has kept one list of indices, whose head p was pushed
 * on the list that R had at m; o = (R,m) is its origin. In the closed item (o, (X,Y,i,j), p, g) the
 * cell has used that list up, and the gap g used up the tail. A dash is a dummy, and bare(X,Y,i,j)
 * is (-, (X,Y,i,j), -, -). The position j+z is the one after reading z at j. We number the rules in
 * the paper's order. Each function derives the consequent from antecedents that are known to
 * fit. */
#include "parsers/engines/lia/table.h"

static void give_reason(Table *table, Reason reason)
{
    PUSH(&table->arena, table->reasons, reason);
}

/*  L1   (o, (X,Y,i,j), p)
 *       ──────────────────  Y[..] -> Y'[..]
 *       (o, (X,Y',i,j), p)                   */
static void l1_swap_open(Table *table, Premise a, const LiaMove *swap)
{
    if (derive(table, COMPLETION, a.item.origin, swapped(a.stretch, swap), a.item.index, OPEN))
        give_reason(table, (Reason){"L1", {a.number, NONE, NONE}, {swap}});
}

/*  L2      (o, (X,Y,i,j), p)
 *       ───────────────────────  Y[..] -> Y'[.. q]
 *       ((Y,j), (Y',Y',j,j), q)                     */
static void l2_push_index(Table *table, Premise a, uint32_t y_at_j, const LiaMove *swap)
{
    if (derive(table, PREDICTION, y_at_j, empty_stretch(swap->to, a.stretch.to), swap->pushed,
               OPEN))
        give_reason(table, (Reason){"L2", {a.number, NONE, NONE}, {swap}});
}

/*  L3   (o', (X',R,k,m), q)    ((R,m), (X,Y,i,j), p)
 *       ────────────────────────────────────────────  Y[.. p] -> Y'[..]
 *                   (o', (Y',Y',j,j), q)
 *
 * Our copy of the paper concludes (X,Y',i,j), with which its own example rejects aabbccdd. */
static void l3_pop_index(Table *table, Premise below, Premise a, const LiaMove *swap)
{
    Stretch stretch = empty_stretch(swap->to, a.stretch.to);
    if (derive(table, PREDICTION, below.item.origin, stretch, below.item.index, OPEN))
        give_reason(table, (Reason){"L3", {below.number, a.number, NONE}, {swap}});
}

/*  L4   (o, (X,Y,i,j), p, g)
 *       ─────────────────────  Y[..] -> Y'[..]
 *       (o, (X,Y',i,j), p, g)                   */
static void l4_swap_closed(Table *table, Premise a, const LiaMove *swap)
{
    if (derive(table, COMPLETION, a.item.origin, swapped(a.stretch, swap), a.item.index,
               a.item.gap))
        give_reason(table, (Reason){"L4", {a.number, NONE, NONE}, {swap}});
}

/*  L5   (o, (X,Y,i,j), p, g)
 *       ────────────────────  Y[..] -> Y'[.. q]
 *       (-, (Y',Y',j,j), q)                      */
static void l5_push_first_index(Table *table, Premise a, const LiaMove *swap)
{
    if (derive(table, PREDICTION, NONE, empty_stretch(swap->to, a.stretch.to), swap->pushed, OPEN))
        give_reason(table, (Reason){"L5", {a.number, NONE, NONE}, {swap}});
}

/*  L6     (-, (X,Y,i,j), p)
 *       ─────────────────────  Y[.. p] -> Y'[..]
 *       (-, (X,Y',i,j), p, -)                     */
static void l6_pop_last_index(Table *table, Premise a, const LiaMove *swap)
{
    if (derive(table, COMPLETION, NONE, swapped(a.stretch, swap), a.item.index, NONE))
        give_reason(table, (Reason){"L6", {a.number, NONE, NONE}, {swap}});
}

/*  L7   (o, (X,Y,i,j), p, g)    (-, (X',Y',j,j'), q, -)
 *       ───────────────────────────────────────────────  Y[..] -> X'[.. q]
 *                   (o, (X,Y',i,j'), p, g)                                  */
static void l7_complete_first_push(Table *table, Premise a, Premise rest, const LiaMove *swap)
{
    if (derive(table, COMPLETION, a.item.origin, joined(a.stretch, rest.stretch), a.item.index,
               a.item.gap))
        give_reason(table, (Reason){"L7", {a.number, rest.number, NONE}, {swap}});
}

/*  L8   (o, (T,R,h,m), p)   ((R,m), (X',Y',i',i), q)   (o, (X,Y,i,j), p, g)
 *       ───────────────────────────────────────────────────────────────────  Y'[.. q] -> X[..]
 *                      ((R,m), (X',Y,i',j), q, (X,Y,i,j))                                       */
static void l8_complete_pop(Table *table, Premise below, Premise a, Premise rest,
                            const LiaMove *swap)
{
    Stretch stretch = joined(a.stretch, rest.stretch);
    if (derive(table, COMPLETION, a.item.origin, stretch, a.item.index, rest.item.stretch))
        give_reason(table, (Reason){"L8", {below.number, a.number, rest.number}, {swap}});
}

/*  L9   (o, (X',Y',i',i), q)    (o, g, q, g')    ((Y',i), (X,Y,i,j), p, g)
 *       ──────────────────────────────────────────────────────────────────  Y'[..] -> X[.. p]
 *                           (o, (X',Y,i',j), q, g')                                            */
static void l9_complete_push(Table *table, Premise a, Premise gap, Premise rest,
                             const LiaMove *swap)
{
    if (derive(table, COMPLETION, a.item.origin, joined(a.stretch, rest.stretch), a.item.index,
               gap.item.gap))
        give_reason(table, (Reason){"L9", {a.number, gap.number, rest.number}, {swap}});
}

/*  L10   (o, (X,Y,i,j), p)
 *       ───────────────────  Y[..] -> Z[] X'[..]
 *       (o, (X',X',j,j), p)                       */
static void l10_lift_open(Table *table, Premise a, const LiaMove *lift)
{
    Stretch stretch = empty_stretch(lift->top, a.stretch.to);
    if (derive(table, PREDICTION, a.item.origin, stretch, a.item.index, OPEN))
        give_reason(table, (Reason){"L10", {a.number, NONE, NONE}, {lift}});
}

/*  L11   (o, (X,Y,i,j), p)
 *       ───────────────────  Y[..] -z-> Z[..] X'[]
 *       bare(X',X',j+z,j+z)                         */
static void l11_push_open(Table *table, Premise a, const LiaMove *push, uint32_t after_z)
{
    if (derive(table, PREDICTION, NONE, empty_stretch(push->top, after_z), NONE, NONE))
        give_reason(table, (Reason){"L11", {a.number, NONE, NONE}, {push}});
}

/*  L12  (o, (X,Y,i,j), p, g)
 *       ────────────────────  Y[..] -z-> S[..] X'[]
 *       bare(X',X',j+z,j+z)                          */
static void l12_push_closed(Table *table, Premise a, const LiaMove *push, uint32_t after_z)
{
    if (derive(table, PREDICTION, NONE, empty_stretch(push->top, after_z), NONE, NONE))
        give_reason(table, (Reason){"L12", {a.number, NONE, NONE}, {push}});
}

/*  L13  (o, (X,Y,i,j), p, g)
 *       ────────────────────  Y[..] -> S[] X'[..]
 *         bare(X',X',j,j)                          */
static void l13_lift_closed(Table *table, Premise a, const LiaMove *lift)
{
    if (derive(table, PREDICTION, NONE, empty_stretch(lift->top, a.stretch.to), NONE, NONE))
        give_reason(table, (Reason){"L13", {a.number, NONE, NONE}, {lift}});
}

/* The transitions of L14 to L17. */
typedef struct {
    const LiaMove *opener, *closer; /* the push or lift, and the pop */
    Stretch end;                    /* has the symbol Y' and the position k+z' */
} Pop;

/*  L14  (o, (X,Y,i,j), p)    bare(X',X'',j+z,k)   Y[..] -z-> S[..] X'[]
 *       ───────────────────────────────────────   S[..] X''[] -z'-> Y'[..]
 *                (o, (X,Y',i,k+z'), p)                                       */
static void l14_pop_pushed_open(Table *table, Premise a, Premise top, Pop pop)
{
    if (derive(table, closing_step(pop.closer), a.item.origin, joined(a.stretch, pop.end),
               a.item.index, OPEN))
        give_reason(table, (Reason){"L14", {a.number, top.number, NONE}, {pop.opener, pop.closer}});
}

/*  L15  (o, (X,Y,i,j), p)    (o, (X',X'',j,k), p, g)   Y[..] -> S[] X'[..]
 *       ────────────────────────────────────────────   S[..] X''[] -z'-> Y'[..]
 *                 (o, (X,Y',i,k+z'), p, g)                                       */
static void l15_pop_lifted_open(Table *table, Premise a, Premise top, Pop pop)
{
    if (derive(table, closing_step(pop.closer), a.item.origin, joined(a.stretch, pop.end),
               a.item.index, top.item.gap))
        give_reason(table, (Reason){"L15", {a.number, top.number, NONE}, {pop.opener, pop.closer}});
}

/*  L16  (o, (X,Y,i,j), p, g)    bare(X',X'',j+z,k)   Y[..] -z-> S[..] X'[]
 *       ──────────────────────────────────────────   S[..] X''[] -z'-> Y'[..]
 *                (o, (X,Y',i,k+z'), p, g)                                      */
static void l16_pop_pushed_closed(Table *table, Premise a, Premise top, Pop pop)
{
    if (derive(table, closing_step(pop.closer), a.item.origin, joined(a.stretch, pop.end),
               a.item.index, a.item.gap))
        give_reason(table, (Reason){"L16", {a.number, top.number, NONE}, {pop.opener, pop.closer}});
}

/*  L17  (o, (X,Y,i,j), p, g)    bare(X',X'',j,k)   Y[..] -> S[] X'[..]
 *       ────────────────────────────────────────   S[..] X''[] -z'-> Y'[..]
 *               (o, (X,Y',i,k+z'), p, g)                                     */
static void l17_pop_lifted_closed(Table *table, Premise a, Premise top, Pop pop)
{
    if (derive(table, closing_step(pop.closer), a.item.origin, joined(a.stretch, pop.end),
               a.item.index, a.item.gap))
        give_reason(table, (Reason){"L17", {a.number, top.number, NONE}, {pop.opener, pop.closer}});
}

/* ---- Finding the antecedents ----
 *
 * Each item is listed, and then tried in every place of every rule against the items listed so far.
 * Where it could fill two places of one step, the later try passes it over. */

/* The lists of items, with their keys. */
enum {
    OPEN_ENDING,     /* Y, j */
    OPEN_WITH_INDEX, /* Y, j, p */
    OPEN_WITH_STACK, /* Y, j, p, o */
    OPEN_TO_POP,     /* o, for the items whose head some swap pops */
    CLOSED_ENDING,   /* Y, j */
    CLOSED_STARTING, /* o, X, i, p */
    CLOSED_STRETCH,  /* o, (X,Y,i,j), p */
    CLOSED_WITH_GAP, /* g */
};

static void list_item(Table *table, Premise a)
{
    TableItem item = a.item;
    Stretch cell = a.stretch;
    if (is_open(item)) {
        list_add(table, a.number, KEY(OPEN_ENDING, cell.last, cell.to));
        list_add(table, a.number, KEY(OPEN_WITH_INDEX, cell.last, cell.to, item.index));
        list_add(table, a.number,
                 KEY(OPEN_WITH_STACK, cell.last, cell.to, item.index, item.origin));
        return;
    }
    list_add(table, a.number, KEY(CLOSED_ENDING, cell.last, cell.to));
    list_add(table, a.number, KEY(CLOSED_STARTING, item.origin, cell.first, cell.from, item.index));
    if (!is_bare(item))
        list_add(table, a.number, KEY(CLOSED_STRETCH, item.origin, item.stretch, item.index));
    if (item.gap != NONE)
        list_add(table, a.number, KEY(CLOSED_WITH_GAP, item.gap));
}

/* The swap pops the head of `a`, and so uncovers that of `below`. */
static void uncover(Table *table, Premise below, Premise a, const LiaMove *swap)
{
    l3_pop_index(table, below, a, swap);
    EACH_ITEM (rest, table, CLOSED_STARTING, below.item.origin, swap->to, a.stretch.to,
               below.item.index)
        l8_complete_pop(table, below, a, rest, swap);
}

static void try_before_swap(Table *table, Premise a, const LiaMove *swap)
{
    bool pops_head = is_open(a.item) && swap->popped == a.item.index;
    if (swap->pushed != NONE && is_open(a.item)) {
        uint32_t origin = intern_stretch(table, empty_stretch(a.stretch.last, a.stretch.to));
        l2_push_index(table, a, origin, swap);
        EACH_ITEM (rest, table, CLOSED_STARTING, origin, swap->to, a.stretch.to, swap->pushed)
            EACH_ITEM (gap, table, CLOSED_STRETCH, a.item.origin, rest.item.gap, a.item.index)
                l9_complete_push(table, a, gap, rest, swap);
    } else if (swap->pushed != NONE) {
        l5_push_first_index(table, a, swap);
        EACH_ITEM (rest, table, CLOSED_STARTING, NONE, swap->to, a.stretch.to, swap->pushed)
            l7_complete_first_push(table, a, rest, swap);
    } else if (swap->popped == NONE && is_open(a.item)) {
        l1_swap_open(table, a, swap);
    } else if (swap->popped == NONE) {
        l4_swap_closed(table, a, swap);
    } else if (pops_head && a.item.origin == NONE) {
        l6_pop_last_index(table, a, swap);
    } else if (pops_head) {
        Stretch origin = origin_of(table, a.item);
        EACH_ITEM (below, table, OPEN_ENDING, origin.last, origin.to)
            uncover(table, below, a, swap);
    }
}

/* A closed item as the last antecedent of L7, L8 or L9. */
static void try_after_swap(Table *table, Premise rest, const LiaMove *swap)
{
    uint32_t start = rest.stretch.from;
    Stretch origin = origin_of(table, rest.item);
    bool pushes_head = swap->pushed == rest.item.index;
    bool is_origin = origin.last == swap->from && origin.to == start;
    if (swap->popped != NONE) {
        EACH_ITEM (a, table, OPEN_WITH_INDEX, swap->from, start, swap->popped)
            EACH_ITEM (below, table, OPEN_WITH_STACK, origin_of(table, a.item).last,
                       origin_of(table, a.item).to, rest.item.index, rest.item.origin)
                l8_complete_pop(table, below, a, rest, swap);
    } else if (pushes_head && rest.item.origin == NONE) {
        EACH_ITEM (a, table, CLOSED_ENDING, swap->from, start)
            if (a.number != rest.number)
                l7_complete_first_push(table, a, rest, swap);
    } else if (pushes_head && is_origin) {
        EACH_ITEM (a, table, OPEN_ENDING, swap->from, start)
            EACH_ITEM (gap, table, CLOSED_STRETCH, a.item.origin, rest.item.gap, a.item.index)
                l9_complete_push(table, a, gap, rest, swap);
    }
}

/* A closed item as the second antecedent of L9. */
static void try_as_gap(Table *table, Premise gap)
{
    const LiaMove *swap = NULL;
    EACH_ITEM (rest, table, CLOSED_WITH_GAP, gap.item.stretch) {
        Stretch origin = origin_of(table, rest.item);
        if (rest.number == gap.number || origin.to != rest.stretch.from)
            continue;
        EACH_MOVE (swap, table->lia->at[SWAP][origin.last].from)
            if (swap->to == rest.stretch.first && swap->pushed == rest.item.index)
                EACH_ITEM (a, table, OPEN_WITH_STACK, origin.last, origin.to, gap.item.index,
                           gap.item.origin)
                    l9_complete_push(table, a, gap, rest, swap);
    }
}

/* An open item as the first antecedent of L3 and L8. Only then is it listed as a second one. */
static void try_as_origin(Table *table, Premise below)
{
    const LiaMove *swap = NULL;
    Stretch cell = below.stretch;
    uint32_t origin = tuples_find(&table->stretches, KEY(cell.last, cell.last, cell.to, cell.to));
    EACH_ITEM (a, table, OPEN_TO_POP, origin)
        EACH_MOVE (swap, table->lia->at[SWAP][a.stretch.last].from)
            if (swap->popped == a.item.index)
                uncover(table, below, a, swap);
    bool pops_head = false;
    EACH_MOVE (swap, table->lia->at[SWAP][cell.last].from)
        pops_head = pops_head || swap->popped == below.item.index;
    if (pops_head && below.item.origin != NONE)
        list_add(table, below.number, KEY(OPEN_TO_POP, below.item.origin));
}

/* Whether the pop can end the cell `top`, which a push or lift, the opener, began. */
static bool can_pop(const Table *table, const LiaMove *opener, Premise top, const LiaMove *pop)
{
    return (pop->from == ANY_SYMBOL || pop->from == opener->to) &&
           after_reading(table, pop->word, top.stretch.to) != NONE;
}

static void pop_cell(Table *table, Premise a, const LiaMove *opener, Premise top,
                     const LiaMove *pop)
{
    Stretch end = empty_stretch(pop->to == ANY_SYMBOL ? opener->to : pop->to,
                                after_reading(table, pop->word, top.stretch.to));
    if (is_open(a.item) && opener->kind == PUSH_CELL)
        l14_pop_pushed_open(table, a, top, (Pop){opener, pop, end});
    else if (is_open(a.item))
        l15_pop_lifted_open(table, a, top, (Pop){opener, pop, end});
    else if (opener->kind == PUSH_CELL)
        l16_pop_pushed_closed(table, a, top, (Pop){opener, pop, end});
    else
        l17_pop_lifted_closed(table, a, top, (Pop){opener, pop, end});
}

static void try_as_lower(Table *table, Premise a, const LiaMove *opener)
{
    uint32_t start = after_reading(table, opener->word, a.stretch.to);
    TableItem upper = {NONE, NONE, NONE, NONE}; /* has the origin and index of the new cell */
    const LiaMove *pop = NULL;
    if (start == NONE)
        return;
    if (opener->kind == LIFT && is_open(a.item)) {
        l10_lift_open(table, a, opener);
        upper = a.item;
    } else if (opener->kind == LIFT) {
        l13_lift_closed(table, a, opener);
    } else if (is_open(a.item)) {
        l11_push_open(table, a, opener, start);
    } else {
        l12_push_closed(table, a, opener, start);
    }
    EACH_ITEM (top, table, CLOSED_STARTING, upper.origin, opener->top, start, upper.index)
        EACH_MOVE (pop, table->lia->at[POP_CELL][top.stretch.last].top)
            if (can_pop(table, opener, top, pop))
                pop_cell(table, a, opener, top, pop);
}

/* A closed item as the second antecedent of L14 to L17. */
static void try_as_upper(Table *table, const LiaMove *opener, Premise top, const LiaMove *pop)
{
    uint32_t end = before_reading(table, opener->word, top.stretch.from);
    if (end == NONE || !can_pop(table, opener, top, pop))
        return;
    if (!is_bare(top.item)) {
        EACH_ITEM (a, table, OPEN_WITH_STACK, opener->from, end, top.item.index, top.item.origin)
            pop_cell(table, a, opener, top, pop);
        return;
    }
    EACH_ITEM (a, table, CLOSED_ENDING, opener->from, end)
        if (a.number != top.number)
            pop_cell(table, a, opener, top, pop);
    if (opener->kind == PUSH_CELL)
        EACH_ITEM (a, table, OPEN_ENDING, opener->from, end)
            pop_cell(table, a, opener, top, pop);
}

static void apply_rules(Table *table, Premise a)
{
    const Lia *lia = table->lia;
    const LiaMove *move = NULL;
    const LiaMove *pop = NULL;
    list_item(table, a);
    EACH_MOVE (move, lia->at[SWAP][a.stretch.last].from)
        try_before_swap(table, a, move);
    for (MoveKind kind = PUSH_CELL; kind <= LIFT; kind++)
        EACH_MOVE (move, lia->at[kind][a.stretch.last].from)
            try_as_lower(table, a, move);
    if (is_open(a.item)) {
        try_as_origin(table, a);
        return;
    }
    table->arena.job->ticks += lia->at[POP_CELL][a.stretch.last].top.count;
    /* A push begins only bare items. */
    for (MoveKind kind = is_bare(a.item) ? PUSH_CELL : LIFT; kind <= LIFT; kind++)
        EACH_MOVE (pop, lia->at[POP_CELL][a.stretch.last].top)
            EACH_MOVE (move, lia->at[kind][a.stretch.first].top)
                try_as_upper(table, move, a, pop);
    if (is_bare(a.item))
        return;
    EACH_MOVE (move, lia->at[SWAP][a.stretch.first].to)
        try_after_swap(table, a, move);
    try_as_gap(table, a);
}

/* The first item is bare(I,I,0,0), and bare(I,F,0,n) accepts. */
void tabulate_llia(Table *table)
{
    assert(!table->lia->drops && table->has_origins);
    if (derive(table, NO_STEP, NONE, empty_stretch(table->lia->initial, 0), NONE, NONE))
        give_reason(table, (Reason){"lia-start", {NONE, NONE, NONE}, {NULL}});
    for (uint32_t item = 0; item < tuples_count(&table->items) && job_tick(table->arena.job, 4);
         item++)
        apply_rules(table, premise_at(table, item));
}
