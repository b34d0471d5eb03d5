/* The reasons for the items of an R-LIA's table. A way has only what a tree needs, so the rest is
 * looked up: the antecedent of R2 and R4, and the transition that ends the cell in R5 and R6. */
#include "parsers/engines/lia/table.h"

static bool have_same_stack(TableItem a, TableItem b)
{
    return a.index == b.index && a.gap == b.gap;
}

/* The symbol that a push leaves in the lower cell. */
static Symbol left_below(const LiaMove *push, Symbol last)
{
    return push->to == ANY_SYMBOL ? last : push->to;
}

static Reason reason_for_new_cell(const Table *table, Premise item)
{
    const LiaMove *push = NULL;
    for (uint32_t i = 0; i < item.number && job_tick(table->arena.job, 1); i++) {
        Stretch lower = premise_at(table, i).stretch;
        EACH_MOVE (push, table->lia->at[PUSH_CELL][item.stretch.first].top) {
            bool applies = push->from == ANY_SYMBOL || push->from == lower.last;
            if (applies && after_reading(table, push->word, lower.to) == item.stretch.from)
                return (Reason){"R4", {i, NONE, NONE}, {push, NULL}};
        }
    }
    return (Reason){"lia-start", {NONE, NONE, NONE}, {NULL, NULL}};
}

/* The transition of one kind that leads from the way's two cells to the item, or NULL. */
static const LiaMove *find_closer(const Table *table, Premise item, Way way, MoveKind kind)
{
    Premise lower = premise_at(table, way.first);
    Premise upper = premise_at(table, way.second);
    TableItem emptied = kind == DROP ? lower.item : upper.item;
    TableItem inherited = kind == DROP ? upper.item : lower.item;
    if (!is_bare(emptied) || !have_same_stack(inherited, item.item))
        return NULL;
    const LiaMove *closer = NULL;
    EACH_MOVE (closer, table->lia->at[kind][upper.stretch.last].top) {
        bool has_symbols = closer->from == left_below(way.move, lower.stretch.last) &&
                           closer->to == item.stretch.last;
        if (has_symbols && after_reading(table, closer->word, upper.stretch.to) == item.stretch.to)
            return closer;
    }
    return NULL;
}

static Reason reason_for_way(const Table *table, Way way)
{
    Premise item = premise_at(table, way.item);
    if (!way.move)
        return reason_for_new_cell(table, item);
    Reason reason = {"R1", {way.first, way.second, NONE}, {way.move, NULL}};
    if (way.move->kind != SWAP) {
        const LiaMove *drop = find_closer(table, item, way, DROP);
        reason.inference = drop ? "R5" : "R6";
        reason.moves[1] = drop ? drop : find_closer(table, item, way, POP_CELL);
        assert(reason.moves[1]);
    } else if (way.move->pushed != NONE) {
        reason.inference = "R2";
        reason.premises[0] = 0;
        while (premise_at(table, reason.premises[0]).item.stretch != item.item.gap)
            reason.premises[0]++;
    } else if (way.move->popped != NONE) {
        reason.inference = "R3";
    }
    return reason;
}

void find_rlia_reasons(Table *table, Ways ways)
{
    for (size_t i = 0; i < ways.count && job_tick(table->arena.job, 16); i++) {
        assert(ways.at[i].item == i);
        PUSH(&table->arena, table->reasons, reason_for_way(table, ways.at[i]));
    }
}
