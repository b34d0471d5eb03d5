/* Trees and forests in graphviz's language. */
#include "parsers/forest/formats.h"

#include "parsers/core/dot.h"

#define WORD_STYLE "fontcolor=\"#0B5CAD\""

void put_trees_dot(Buffer *out, parselab_tree trees)
{
    const uint32_t *mothers = tree_mothers(out->arena, trees);
    if (!mothers || !begin_dot(out, trees.count, "ordering=out, splines=false"))
        return;
    for (size_t i = 0; i < trees.count; i++) {
        put_dot_node(out, i, trees.nodes[i].label, trees.nodes[i].is_word ? WORD_STYLE : "");
        if (mothers[i] != NONE)
            put_dot_edge(out, mothers[i], i, "");
    }
    put(out, "}\n");
}

/* Whether the prefix is drawn. One that has a single alternative and a single user is not: its
 * daughters hang from that user. */
static bool is_drawn(const Forest *forest, const uint32_t *users, uint32_t node)
{
    const ForestNode *prefix = &forest->nodes.at[node];
    return prefix->kind != NODE_PREFIX || prefix->count > 1 ||
           (users[node] > 1 && prefix->from < prefix->to);
}

static void put_alternative(Buffer *out, const Forest *forest, const uint32_t *users, size_t from,
                            Alternative alternative)
{
    Ids targets = {0};
    for (;; alternative = forest->alternatives.at[forest->nodes.at[alternative.prefix].first]) {
        if (alternative.daughter != NONE)
            PUSH(out->arena, targets, alternative.daughter);
        if (alternative.prefix == NONE || is_drawn(forest, users, alternative.prefix))
            break;
    }
    if (alternative.prefix != NONE)
        PUSH(out->arena, targets, alternative.prefix);
    while (targets.count)
        put_dot_edge(out, from, POP(targets), "");
    arena_release(out->arena, targets.at);
}

/* A box is a phrase, a dashed box the start of one, and each dot under a box one way to build
 * it. */
void put_forest_dot(Buffer *out, const Forest *forest)
{
    uint32_t *users = NEW(out->arena, uint32_t, forest->nodes.count);
    if (!users || !begin_dot(out, forest->alternatives.count, "ordering=out"))
        return;
    for (size_t i = 0; i < forest->alternatives.count; i++)
        if (forest->alternatives.at[i].prefix != NONE)
            users[forest->alternatives.at[i].prefix]++;
    for (uint32_t i = 0; i < forest->nodes.count; i++) {
        const ForestNode *node = &forest->nodes.at[i];
        if (!is_drawn(forest, users, i))
            continue;
        const char *label =
            arena_printf(out->arena, "%s%s %u–%u", node->label,
                         node->kind == NODE_PREFIX ? "…" : "", node->from, node->to);
        put_dot_node(out, i, node->kind == NODE_WORD ? node->label : label,
                     node->kind == NODE_WORD     ? WORD_STYLE
                     : node->kind == NODE_PHRASE ? "shape=box, style=rounded"
                                                 : "shape=box, style=dashed");
        for (uint32_t j = node->first; j < node->first + node->count; j++) {
            size_t from = node->count > 1 ? forest->nodes.count + j : i;
            if (node->count > 1) {
                put_dot_node(out, from, "", "shape=point, width=0.08, height=0.08");
                put_dot_edge(out, i, from, "");
            }
            put_alternative(out, forest, users, from, forest->alternatives.at[j]);
        }
    }
    put(out, "}\n");
}
