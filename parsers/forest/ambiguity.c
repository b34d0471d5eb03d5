#include "parsers/forest/ambiguity.h"

typedef struct {
    uint32_t node, from, to;
} Phrase;

typedef enum { UNKNOWN, ONE, SEVERAL } Ways;

/* Follows the node's prefixes while each has one alternative. Such a chain cannot be a cycle. */
static Ways ways_to_build(const Forest *forest, uint32_t node, unsigned char *known)
{
    uint32_t end = node;
    while (end != NONE && !known[end] && forest->nodes.at[end].count == 1)
        end = forest->alternatives.at[forest->nodes.at[end].first].prefix;
    Ways ways = end == NONE ? ONE : known[end] ? known[end] : SEVERAL;
    for (; node != end; node = forest->alternatives.at[forest->nodes.at[node].first].prefix)
        known[node] = (unsigned char)ways;
    return ways;
}

static int compare_phrases(const void *left, const void *right)
{
    const Phrase *a = left;
    const Phrase *b = right;
    return a->to - a->from != b->to - b->from ? COMPARE(a->to - a->from, b->to - b->from)
           : a->from != b->from               ? COMPARE(a->from, b->from)
                                              : COMPARE(a->node, b->node);
}

Ids find_ambiguous_phrases(const Forest *forest, Arena *arena, size_t most)
{
    Arena scratch = {.job = arena->job};
    unsigned char *known = NEW(&scratch, unsigned char, forest->nodes.count);
    VECTOR(Phrase) phrases = {0};
    for (uint32_t i = 0; known && i < forest->nodes.count; i++)
        if (forest->nodes.at[i].kind == NODE_PHRASE && ways_to_build(forest, i, known) == SEVERAL)
            PUSH(&scratch, phrases, (Phrase){i, forest->nodes.at[i].from, forest->nodes.at[i].to});
    SORT(phrases, compare_phrases);

    Ids smallest = {0};
    for (const Phrase *phrase = phrases.at;
         phrase < phrases.at + phrases.count && smallest.count < most; phrase++) {
        bool holds_another = false;
        for (size_t i = 0; i < smallest.count; i++) {
            const ForestNode *inner = &forest->nodes.at[smallest.at[i]];
            holds_another |= phrase->from <= inner->from && inner->to <= phrase->to &&
                             inner->to - inner->from < phrase->to - phrase->from;
        }
        if (!holds_another)
            PUSH(arena, smallest, phrase->node);
    }
    arena_free(&scratch);
    return smallest;
}
