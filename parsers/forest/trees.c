/* Lists trees like an odometer. A tree is the sequence of choices met on the way down it. The next
 * tree takes the next alternative at the last choice that has one, and first alternatives from
 * there on. Each tree costs time in proportion to its size, however many there are. */
#include "parsers/forest/forest.h"

/* False when every choice is at its last alternative. */
static bool turn_odometer(Trees *trees)
{
    for (; trees->choices.count; trees->choices.count--) {
        Choice *choice = &LAST(trees->choices);
        if (++choice->alternative < trees->forest->nodes.at[choice->node].count)
            return true;
    }
    return false;
}

/* The alternative to take at a node, when `*made` choices come before it. */
static Alternative choose(Trees *trees, uint32_t number, size_t *made)
{
    const ForestNode *node = &trees->forest->nodes.at[number];
    uint32_t taken = 0;
    if (node->count > 1) {
        if (*made < trees->choices.count)
            taken = trees->choices.at[*made].alternative;
        else
            PUSH(trees->arena, trees->choices, (Choice){number, 0});
        ++*made;
    }
    return trees->forest->alternatives.at[node->first + taken];
}

static void build_tree(Trees *trees)
{
    const Forest *forest = trees->forest;
    size_t made = 0;
    trees->nodes.count = 0;
    PUSH(trees->arena, trees->stack, (Visit){trees->root, 0});
    while (trees->stack.count && job_tick(trees->arena->job, 1)) {
        Visit visit = POP(trees->stack);
        const ForestNode *node = &forest->nodes.at[visit.node];
        bool opens = node->count && !(trees->shallow && node->kind == NODE_PHRASE && visit.depth);
        Alternative taken = opens ? choose(trees, visit.node, &made) : (Alternative){NONE, NONE};
        if (node->kind != NODE_PREFIX) {
            size_t rule = taken.prefix == NONE ? 0 : forest->nodes.at[taken.prefix].rule + 1;
            PUSH(trees->arena, trees->nodes,
                 (parselab_node){node->label, node->kind == NODE_WORD, visit.depth, node->from,
                                 node->to, rule});
            visit.depth++;
        }
        if (taken.daughter != NONE)
            PUSH(trees->arena, trees->stack, (Visit){taken.daughter, visit.depth});
        if (taken.prefix != NONE)
            PUSH(trees->arena, trees->stack, (Visit){taken.prefix, visit.depth});
    }
}

bool trees_next(Trees *trees, parselab_tree *tree)
{
    if (!trees->forest->nodes.count || (trees->started && !turn_odometer(trees)))
        return false;
    trees->started = true;
    build_tree(trees);
    *tree = (parselab_tree){trees->nodes.at, trees->nodes.count};
    return job_ok(trees->arena->job);
}
