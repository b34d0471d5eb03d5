/* Packs the ways of building items as a forest. An item is a phrase, and each way a prefix whose
 * daughters are its antecedents. */
#include "parsers/lig/derivations.h"

typedef struct {
    Arena *arena;
    Forest *forest;
    uint32_t *node_of; /* by item: its node, plus 1 */
    Ids agenda;        /* items whose node has no alternatives yet */
} Packer;

static uint32_t add_node(Packer *packer, NodeKind kind, uint32_t rule, Alternative only)
{
    Forest *forest = packer->forest;
    PUSH(packer->arena, forest->nodes,
         (ForestNode){kind, "", .rule = rule, .first = (uint32_t)forest->alternatives.count,
                      .count = kind == NODE_PREFIX});
    if (kind == NODE_PREFIX)
        PUSH(packer->arena, forest->alternatives, only);
    return (uint32_t)forest->nodes.count - 1;
}

static uint32_t node_of_item(Packer *packer, uint32_t item)
{
    if (item != NONE && !packer->node_of[item] && PUSH(packer->arena, packer->agenda, item))
        packer->node_of[item] = 1 + add_node(packer, NODE_PHRASE, NONE, (Alternative){NONE, NONE});
    return item == NONE ? NONE : packer->node_of[item] - 1;
}

void pack_proofs(Table *table, Ways ways, uint32_t accepting, const Lig *lig, const Lig *normal)
{
    Run *run = table->run;
    Arena *arena = run->arena;
    Derivations *derivations = run->derivations = NEW(arena, Derivations, 1);
    Packer packer = {arena, run->forest,
                     .node_of = NEW(&table->arena, uint32_t, tuples_count(&table->items))};
    uint32_t *latest =
        NEW(&table->arena, uint32_t, tuples_count(&table->items)); /* by item: a way, plus 1 */
    uint32_t *earlier = NEW(&table->arena, uint32_t, ways.count);
    if (!derivations || !packer.node_of || !latest || !earlier)
        return;
    *derivations = (Derivations){lig, normal, .labels = {.job = arena->job}};
    for (uint32_t way = 0; way < ways.count; way++) {
        earlier[way] = latest[ways.at[way].item];
        latest[ways.at[way].item] = way + 1;
    }
    Ids choices = {0};
    node_of_item(&packer, accepting);
    while (packer.agenda.count && job_ok(arena->job)) {
        uint32_t item = POP(packer.agenda);
        for (uint32_t next = latest[item]; next && job_tick(arena->job, 1);
             next = earlier[next - 1]) {
            Way way = ways.at[next - 1];
            Alternative antecedents = {NONE, node_of_item(&packer, way.first)};
            if (way.second != NONE) {
                uint32_t prefix = add_node(&packer, NODE_PREFIX, NONE, antecedents);
                antecedents = (Alternative){prefix, node_of_item(&packer, way.second)};
            }
            PUSH(&table->arena, choices,
                 add_node(&packer, NODE_PREFIX, (uint32_t)derivations->ways.count, antecedents));
            PUSH(arena, derivations->ways, way);
        }
        if (!job_ok(arena->job))
            return;
        ForestNode *node = &run->forest->nodes.at[packer.node_of[item] - 1];
        node->first = (uint32_t)run->forest->alternatives.count;
        node->count = (uint32_t)choices.count;
        while (choices.count &&
               PUSH(arena, run->forest->alternatives, (Alternative){LAST(choices), NONE}))
            choices.count--;
    }
    if (job_ok(arena->job))
        forest_finish(run->forest, arena);
}
