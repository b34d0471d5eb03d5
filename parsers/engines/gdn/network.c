#include "parsers/engines/gdn/network.h"

#include "parsers/grammar/corners.h"
#include "parsers/grammar/order.h"

static uint32_t label_code(Daughter label, bool ordered)
{
    return daughter_code(label) << 1 | ordered;
}

uint32_t network_follow(const Network *network, uint32_t node, Symbol symbol)
{
    return tuples_find(&network->arcs,
                       (uint32_t[]){node, label_code(daughter_of(symbol, ONCE, false), true)}, 2);
}

/* Follows the arc for a daughter of the rule, and makes it if it is new. `latest` has, for each
 * symbol, the last arc with it on the path so far. */
static uint32_t find_child(Network *network, Arena *arena, uint32_t parent, const Rule *rule,
                           Daughter label, const uint32_t *latest)
{
    uint32_t key[] = {parent, label_code(label, !rule->braces)};
    uint32_t node = tuples_intern(&network->arcs, arena, key, 2);
    if (node != network->nodes.count)
        return node;
    uint32_t twin = latest[label.symbol];
    while (twin != NONE && job_tick(arena->job, 1) &&
           daughter_code(network->nodes.at[twin].label) != daughter_code(label))
        twin = network->nodes.at[twin].same_symbol;
    NetworkNode *above = &network->nodes.at[parent];
    above->children++;
    NetworkNode child = {.mother = rule->mother,
                         .label = label,
                         .ordered = !rule->braces,
                         .rule = (uint32_t)(rule - network->grammar->rules.at),
                         .parent = parent,
                         .place = above->children,
                         .depth = above->depth + 1,
                         .required = is_required(label) ? above->required + 1 : above->required,
                         .size = 1,
                         .same_symbol = latest[label.symbol],
                         .twin = twin,
                         .flag = NONE};
    return PUSH(arena, network->nodes, child) ? node : NONE;
}

static void add_rule(Network *network, Arena *arena, const Rule *rule, uint32_t *latest)
{
    const Daughter *daughters = rule_daughters(network->grammar, rule);
    for (uint32_t i = 0; i < rule->length; i++)
        latest[daughters[i].symbol] = NONE;
    uint32_t node = tuples_intern(&network->arcs, arena, &rule->mother, 1);
    NetworkNode root = {.mother = rule->mother, .parent = NONE, .size = 1};
    if (node == network->nodes.count && !PUSH(arena, network->nodes, root))
        return;
    for (uint32_t i = 0; i < rule->length && node != NONE; i++) {
        node = find_child(network, arena, node, rule, daughters[i], latest);
        latest[daughters[i].symbol] = node;
    }
    if (node == NONE || network->nodes.at[node].ends_rule)
        return;
    network->nodes.at[node].ends_rule = network->nodes.at[node].can_end = true;
    network->nodes.at[node].rule = (uint32_t)(rule - network->grammar->rules.at);
}

/* Fills in `size` and `can_end` from the leaves up, and `preorder` from the roots down. Returns the
 * nodes in preorder. */
static uint32_t *number_nodes(Network *network, Arena *scratch)
{
    NetworkNode *nodes = network->nodes.at;
    uint32_t *next_child = NEW(scratch, uint32_t, network->nodes.count); /* by node: its number */
    uint32_t *in_preorder = NEW(scratch, uint32_t, network->nodes.count);
    if (!next_child || !in_preorder)
        return NULL;
    for (size_t i = network->nodes.count; i-- > 0;) {
        if (nodes[i].parent != NONE) {
            nodes[nodes[i].parent].size += nodes[i].size;
            nodes[nodes[i].parent].can_end |= nodes[i].can_end && !is_required(nodes[i].label);
        }
    }
    uint32_t next_root = 0;
    for (uint32_t i = 0; i < network->nodes.count; i++) {
        uint32_t *next = nodes[i].parent == NONE ? &next_root : &next_child[nodes[i].parent];
        nodes[i].preorder = *next;
        *next += nodes[i].size;
        next_child[i] = nodes[i].preorder + 1;
        in_preorder[nodes[i].preorder] = i;
    }
    return in_preorder;
}

/* Lists are made from the leaves up, each from those of the node's children. */
static void list_symbols_below(Network *network, Arena *arena, const uint32_t *in_preorder)
{
    Ids symbols = {0};
    for (size_t i = network->nodes.count; i-- > 0 && job_tick(arena->job, symbols.count);) {
        NetworkNode *node = &network->nodes.at[i];
        symbols.count = 0;
        if (node->parent == NONE)
            continue; /* no edge rests at a root */
        for (uint32_t place = node->preorder + 1; place < node->preorder + node->size;) {
            const NetworkNode *child = &network->nodes.at[in_preorder[place]];
            PUSH(arena, symbols, child->label.symbol);
            for (uint32_t j = 0; !child->ordered && j < child->below.count; j++)
                PUSH(arena, symbols, child->below.at[j]);
            place += child->size;
        }
        ids_sort_distinct(&symbols);
        node->below = (IdList){arena_copy(arena, symbols.at, symbols.count, sizeof(Symbol)),
                               (uint32_t)symbols.count};
    }
    arena_release(arena, symbols.at);
}

static const uint32_t *find_predecessors(Arena *arena, const Order *order, Daughter label,
                                         const Tuples *flags, uint32_t words)
{
    uint32_t *bits = NEW(arena, uint32_t, words);
    for (uint32_t flag = 0; bits && flag < tuples_count(flags); flag++) {
        Symbol other = *tuple_at(flags, flag);
        bool precedes_as_head = label.head && precedes(order, other, HEAD_MARK);
        if (precedes_as_head || precedes(order, other, label.symbol))
            set_bit(bits, flag);
    }
    job_tick(arena->job, tuples_count(flags));
    return bits;
}

/* The Hasse diagram as bit vectors (section 2.3). Each network has flags just for its own
 * categories, and a vector holds the strict predecessors: with the category's own flag in it, as
 * printed, the order check would refuse a repeated daughter. */
static void assign_vectors(Network *network, Arena *arena, IdList members)
{
    const Order *order = &network->grammar->order;
    Arena scratch = {.job = arena->job};
    Tuples flags = {0};
    tuples_intern(&flags, &scratch, &(Symbol){HEAD_MARK}, 1);
    for (uint32_t i = 1; i < members.count; i++) {
        NetworkNode *node = &network->nodes.at[members.at[i]];
        if (!node->ordered && order_row(order, node->label.symbol) != NONE)
            node->flag = tuples_intern(&flags, &scratch, &(Symbol){node->label.symbol}, 1);
    }
    uint32_t words = tuples_count(&flags) > 1 ? words_for_bits((uint32_t)tuples_count(&flags)) : 0;
    const uint32_t **by_flag = NEW(&scratch, const uint32_t *, tuples_count(&flags));
    network->vector_words[network->nodes.at[members.at[0]].mother] = words;
    for (uint32_t i = 1; i < members.count && job_ok(arena->job); i++) {
        NetworkNode *node = &network->nodes.at[members.at[i]];
        uint32_t length = STATE_VECTOR + words + words_for_bits(node->depth);
        if (!node->ordered)
            network->longest_state = MOST(network->longest_state, length);
        if (words && node->label.head) {
            node->predecessors = find_predecessors(arena, order, node->label, &flags, words);
        } else if (node->flag != NONE) {
            if (!by_flag[node->flag])
                by_flag[node->flag] = find_predecessors(arena, order, node->label, &flags, words);
            node->predecessors = by_flag[node->flag];
        }
    }
    arena_free(&scratch);
}

static void index_arc(Network *network, Arena *arena, uint32_t number)
{
    const NetworkNode *node = &network->nodes.at[number];
    if (!node->ordered)
        PUSH(arena, network->labelled[node->label.symbol], number);
    bool starts_edge = node->ordered ? node->depth == 1 : node->twin == NONE;
    if (!starts_edge)
        return;
    PUSH(arena, network->entries[node->label.symbol], number);
    if (network->grammar->nullable[node->label.symbol])
        PUSH(arena, network->empty_entries[node->mother], number);
}

Network *network_compile(Arena *arena, const Grammar *grammar)
{
    Job *job = arena->job;
    Network *network = NEW(arena, Network, 1);
    if (!network)
        return NULL;
    size_t symbols = grammar->symbol_count;
    *network = (Network){grammar,
                         .vector_words = NEW(arena, uint32_t, symbols),
                         .labelled = NEW(arena, Ids, symbols),
                         .entries = NEW(arena, Ids, symbols),
                         .empty_entries = NEW(arena, Ids, symbols),
                         .corners = find_left_corners(grammar, arena)};
    Arena scratch = {.job = job};
    uint32_t *latest = NEW(&scratch, uint32_t, symbols);
    for (size_t i = 0; i < grammar->rules.count && job_tick(job, 1); i++)
        add_rule(network, arena, &grammar->rules.at[i], latest);
    const uint32_t *in_preorder = job_ok(job) ? number_nodes(network, &scratch) : NULL;
    for (uint32_t place = 0; in_preorder && place < network->nodes.count && job_ok(job); place++) {
        const NetworkNode *node = &network->nodes.at[in_preorder[place]];
        if (node->parent == NONE)
            assign_vectors(network, arena, (IdList){in_preorder + place, node->size});
        else
            index_arc(network, arena, in_preorder[place]);
    }
    if (in_preorder)
        list_symbols_below(network, arena, in_preorder);
    arena_free(&scratch);
    return job_ok(job) ? network : NULL;
}
