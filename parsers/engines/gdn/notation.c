/* States as the paper writes them. */
#include "parsers/engines/gdn/network.h"

#include "parsers/grammar/order.h"
#include "parsers/grammar/writer.h"

/* The arcs from the root down to the node. Release `at` when done. */
static Ids path_to(Arena *arena, const Network *network, uint32_t node)
{
    Ids path = {0};
    if (ids_extend(arena, &path, network->nodes.at[node].depth, NONE))
        for (size_t i = path.count; i-- > 0; node = network->nodes.at[node].parent)
            path.at[i] = node;
    return path;
}

/* 0 for a leaf or 1, then the place of each arc on the path; one above 9 is in brackets. */
void put_identifier(Buffer *out, const Network *network, uint32_t node)
{
    Ids path = path_to(out->arena, network, node);
    put(out, network->nodes.at[node].children ? "1" : "0");
    for (size_t i = 0; i < path.count; i++) {
        uint32_t place = network->nodes.at[path.at[i]].place;
        putf(out, place > 9 ? "(%u)" : "%u", place);
    }
    arena_release(out->arena, path.at);
}

/* Flags go to the symbols of the Hasse diagram in the order that the grammar first names them, from
 * the right. Zeros on the left are left out. */
static void put_vector(Buffer *out, const Order *order, Ids found)
{
    bool started = false;
    for (size_t i = order->row.count + 1; i-- > 0;) {
        Symbol symbol = i == order->row.count ? HEAD_MARK : (Symbol)i;
        if (order_row(order, symbol) == NONE)
            continue;
        bool set = false;
        for (size_t j = 0; j < found.count; j++)
            set |= found.at[j] == symbol || precedes(order, symbol, found.at[j]);
        started |= set;
        if (started)
            put(out, set ? "1" : "0");
    }
    put(out, started ? "" : "0");
}

void put_precedence_vector(Buffer *out, const Grammar *grammar, Symbol symbol)
{
    put_vector(out, &grammar->order, (Ids){&symbol, 1, 1});
}

void put_matched(Buffer *out, const Network *network, uint32_t node, const uint32_t *matched)
{
    Ids path = path_to(out->arena, network, node);
    const char *separator = "";
    for (uint32_t i = 0; i < path.count; i++) {
        if (matched && !has_bit(matched, i))
            continue;
        put(out, separator);
        put_daughter(out, network->grammar, network->nodes.at[path.at[i]].label);
        separator = ", ";
    }
    arena_release(out->arena, path.at);
}

void put_network_state(Buffer *out, const Network *network, uint32_t node, const uint32_t *matched)
{
    Arena scratch = {.job = out->arena->job};
    Ids path = path_to(&scratch, network, node);
    Ids found = {0};
    Buffer bits = {.arena = &scratch};
    for (uint32_t i = 0; i < path.count; i++) {
        const NetworkNode *arc = &network->nodes.at[path.at[i]];
        bool done = matched ? has_bit(matched, i) : arc->ordered || i + 1 == path.count;
        put(&bits, done ? "0" : "1");
        if (done && !arc->ordered)
            PUSH(&scratch, found, arc->label.symbol);
        if (done && arc->label.head)
            PUSH(&scratch, found, HEAD_MARK);
    }
    put_identifier(out, network, node);
    put(out, ", ");
    put_vector(out, &network->grammar->order, found);
    putf(out, ", 0%s", buffer_text(&bits));
    arena_free(&scratch);
}
