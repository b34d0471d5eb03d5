/* A packed forest: all the trees of a sentence, with what they share stored once.
 *
 * A node is a word, a phrase, or a prefix: the first few daughters of a phrase. Each alternative of
 * a phrase is a prefix that is complete. Each alternative of a prefix is a shorter prefix and one
 * more daughter, or nothing at all. Different choices of alternatives give different trees, and
 * every node lies on some tree. */
#ifndef PARSELAB_FOREST_FOREST_H
#define PARSELAB_FOREST_FOREST_H

#include "parsers/core/arena.h"

/* `symbol` derives the words from `from` up to `to`. */
typedef struct {
    uint32_t symbol, from, to;
} Constituent;

typedef VECTOR(Constituent) Constituents;

typedef enum { NODE_WORD, NODE_PHRASE, NODE_PREFIX } NodeKind;

typedef struct {
    NodeKind kind;
    const char *label; /* of the word or phrase; for a prefix, of its mother */
    uint32_t from, to;
    uint32_t rule;         /* for a complete prefix, the first rule that licenses it; else NONE */
    uint32_t first, count; /* its alternatives in Forest.alternatives; a word has none */
} ForestNode;

/* Nodes, or NONE. */
typedef struct {
    uint32_t prefix, daughter;
} Alternative;

typedef struct {
    VECTOR(ForestNode) nodes; /* node 0 is the root; empty if there is no tree */
    VECTOR(Alternative) alternatives;

    /* Made by forest_finish. */
    bool cyclic;         /* so that it holds infinitely many trees */
    uint32_t *bottom_up; /* the nodes, each after those below it unless a cycle prevents that */
} Forest;

/* Orders the nodes, and sees to it that always taking the first alternative comes to an end. */
bool forest_finish(Forest *forest, Arena *arena);

/* After that: makes the first alternatives give a smallest tree. */
bool forest_put_smallest_first(Forest *forest, Arena *arena);

/* The number of trees in decimal, or "infinite". NULL if a limit was hit. */
const char *forest_count(const Forest *forest, Arena *arena);

typedef struct {
    uint32_t node, alternative;
} Choice;

typedef struct {
    uint32_t node, depth;
} Visit;

/* Walks through the trees of a forest. Start one as `Trees trees = {forest, arena}`. */
typedef struct {
    const Forest *forest;
    Arena *arena;
    uint32_t root; /* the phrase whose trees these are */
    bool shallow;  /* stop at its daughters */
    bool started;
    VECTOR(Choice) choices; /* that make the current tree, where there was more than one */
    VECTOR(Visit) stack;
    VECTOR(parselab_node) nodes; /* the current tree */
} Trees;

/* False after the last tree, or if a limit was hit. */
bool trees_next(Trees *trees, parselab_tree *tree);

#endif
