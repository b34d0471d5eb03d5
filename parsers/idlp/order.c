#include "parsers/idlp/order.h"

#include "parsers/core/units.h"
#include "parsers/idlp/writer.h"

static bool give_row(Order *order, Arena *arena, Symbol symbol)
{
    if (order_row(order, symbol) != NONE)
        return true;
    if (symbol != HEAD_MARK && !ids_extend(arena, &order->row, (size_t)symbol + 1, NONE))
        return false;
    *(symbol == HEAD_MARK ? &order->head_row : &order->row.at[symbol]) =
        (uint32_t)order->symbols.count;
    return PUSH(arena, order->symbols, symbol);
}

bool order_add(Grammar *grammar, Arena *arena, LpPair pair)
{
    Order *order = &grammar->order;
    if (!give_row(order, arena, pair.before) || !give_row(order, arena, pair.after))
        return false;
    if (order->symbols.count > MAX_LP_SYMBOLS || order->pairs.count >= MAX_LP_PAIRS)
        return text_fail(arena->job, &grammar->source, grammar->source.bytes + pair.offset,
                         "the LP rules are past the limit of %s symbols or %s pairs",
                         format_count(MAX_LP_SYMBOLS).text, format_count(MAX_LP_PAIRS).text);
    return PUSH(arena, order->pairs, pair);
}

typedef enum { UNSEEN, ON_PATH, CLOSED } Mark;

/* A depth-first search along the pairs. */
typedef struct {
    Grammar *grammar;
    Arena *arena;
    uint32_t *untried; /* by row: the next pair that starts there, or NONE */
    uint32_t *next;    /* by pair: the following one with the same start */
    Mark *marks;       /* by row */
    Ids path;          /* the rows being visited; each is trying its `untried` pair */
} Search;

static bool refuse_cycle(Search *search, uint32_t row)
{
    const Grammar *grammar = search->grammar;
    size_t from = 0;
    while (search->path.at[from] != row)
        from++;
    Buffer cycle = {.arena = search->arena};
    put_symbol(&cycle, grammar, grammar->order.symbols.at[row]);
    uint32_t latest = 0;
    for (size_t i = from; i < search->path.count; i++) {
        LpPair pair = grammar->order.pairs.at[search->untried[search->path.at[i]]];
        put(&cycle, " < ");
        put_symbol(&cycle, grammar, pair.after);
        latest = MOST(latest, pair.offset);
    }
    return text_fail(search->arena->job, &grammar->source, grammar->source.bytes + latest,
                     "the LP rules form a cycle: %s", buffer_text(&cycle));
}

static bool close_from(Search *search, uint32_t root)
{
    Order *order = &search->grammar->order;
    PUSH(search->arena, search->path, root);
    while (search->path.count && job_tick(search->arena->job, order->row_words)) {
        uint32_t row = LAST(search->path);
        uint32_t pair = search->untried[row];
        search->marks[row] = pair == NONE ? CLOSED : ON_PATH;
        if (pair == NONE) {
            search->path.count--;
            continue;
        }
        uint32_t after = order_row(order, order->pairs.at[pair].after);
        if (search->marks[after] == ON_PATH)
            return refuse_cycle(search, after);
        if (search->marks[after] == UNSEEN) {
            PUSH(search->arena, search->path, after);
            continue;
        }
        uint64_t *bits = order->closure + row * order->row_words;
        for (size_t i = 0; i < order->row_words; i++)
            bits[i] |= order->closure[after * order->row_words + i];
        bits[after / 64] |= (uint64_t)1 << after % 64;
        search->untried[row] = search->next[pair];
    }
    return job_ok(search->arena->job);
}

bool order_close(Grammar *grammar, Arena *arena)
{
    Order *order = &grammar->order;
    size_t rows = order->symbols.count;
    order->row_words = (rows + 63) / 64;
    order->closure = NEW(arena, uint64_t, rows * order->row_words);
    Arena scratch = {.job = arena->job};
    Search search = {grammar,
                     &scratch,
                     NEW(&scratch, uint32_t, rows),
                     NEW(&scratch, uint32_t, order->pairs.count),
                     NEW(&scratch, Mark, rows),
                     {0}};
    if (job_ok(arena->job)) {
        for (size_t row = 0; row < rows; row++)
            search.untried[row] = NONE;
        for (uint32_t pair = (uint32_t)order->pairs.count; pair-- > 0;) {
            uint32_t row = order_row(order, order->pairs.at[pair].before);
            search.next[pair] = search.untried[row];
            search.untried[row] = pair;
        }
        for (uint32_t row = 0; row < rows && close_from(&search, row);)
            row++;
    }
    arena_free(&scratch);
    return job_ok(arena->job);
}

bool rule_has_order(const Grammar *grammar, const Rule *rule)
{
    const Daughter *daughters = rule_daughters(grammar, rule);
    for (uint32_t head = 0; rule->braces && head < rule->length; head++) {
        for (uint32_t i = 0; daughters[head].head && i < rule->length; i++)
            if (i != head && is_required(daughters[i]) &&
                sister_precedes(&grammar->order, daughters[head], daughters[i]) &&
                sister_precedes(&grammar->order, daughters[i], daughters[head]))
                return false;
    }
    return true;
}
