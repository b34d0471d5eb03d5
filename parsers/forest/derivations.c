/* A goal is a phrase, and each way a chain of prefixes whose daughters are its parts. */
#include "parsers/forest/derivations.h"

struct ProofPacker {
    Arena *arena, scratch;
    Forest *forest;
    uint32_t *node_of; /* by goal: its node, plus 1 */
    Ids agenda;        /* goals whose node has no alternatives yet */
    Ids ways;          /* the prefixes that complete the goal in hand */
};

static uint32_t add_node(ProofPacker *packer, NodeKind kind, uint32_t rule, Alternative only)
{
    Forest *forest = packer->forest;
    if (forest->alternatives.count + forest->nodes.count >= NONE)
        job_record(packer->arena->job, PARSELAB_LIMIT_MEMORY, "the forest outgrew 2^32 edges");
    PUSH(packer->arena, forest->nodes,
         (ForestNode){kind, "", .rule = rule, .first = (uint32_t)forest->alternatives.count,
                      .count = kind == NODE_PREFIX});
    if (kind == NODE_PREFIX)
        PUSH(packer->arena, forest->alternatives, only);
    return (uint32_t)forest->nodes.count - 1;
}

static uint32_t node_of_goal(ProofPacker *packer, uint32_t goal)
{
    if (!packer->node_of[goal] && PUSH(&packer->scratch, packer->agenda, goal))
        packer->node_of[goal] = 1 + add_node(packer, NODE_PHRASE, NONE, (Alternative){NONE, NONE});
    return packer->node_of[goal] - 1;
}

void add_way_of_proof(ProofPacker *packer, uint32_t rule, const uint32_t *parts, uint32_t count)
{
    if (!job_tick(packer->arena->job, count + 1))
        return;
    Alternative taken = {NONE, NONE};
    for (uint32_t i = 0; i < count; i++) {
        taken.prefix = i ? add_node(packer, NODE_PREFIX, NONE, taken) : NONE;
        taken.daughter = node_of_goal(packer, parts[i]);
    }
    uint32_t whole = add_node(packer, NODE_PREFIX, rule, taken);
    PUSH(&packer->scratch, packer->ways, whole);
}

bool pack_proofs(Forest *forest, Arena *arena, uint32_t root, size_t bound, WayLister *list,
                 void *table)
{
    ProofPacker packer = {arena, {.job = arena->job}, .forest = forest};
    packer.node_of = NEW(&packer.scratch, uint32_t, bound);
    if (packer.node_of)
        node_of_goal(&packer, root);
    while (packer.agenda.count && job_ok(arena->job)) {
        uint32_t goal = POP(packer.agenda);
        packer.ways.count = 0;
        list(&packer, goal, table);
        ForestNode *node = &forest->nodes.at[packer.node_of[goal] - 1];
        node->first = (uint32_t)forest->alternatives.count;
        node->count = (uint32_t)packer.ways.count;
        for (size_t i = 0; i < packer.ways.count; i++)
            PUSH(arena, forest->alternatives, (Alternative){packer.ways.at[i], NONE});
    }
    arena_free(&packer.scratch);
    /* Of infinitely many trees only some can be listed, and the plainest should be among them. */
    return job_ok(arena->job) && forest_finish(forest, arena) &&
           (!forest->cyclic || forest_put_smallest_first(forest, arena));
}

bool tree_of_proof(Derivations *derivations, Arena *arena, parselab_tree proof, parselab_tree *tree)
{
    arena_free(&derivations->labels);
    derivations->labels.job = arena->job;
    derivations->tree.count = derivations->elementary.count = 0;
    derivations->read(derivations, arena, proof);
    *tree = (parselab_tree){derivations->tree.at, derivations->tree.count};
    return job_ok(arena->job);
}
