/* Generalised discrimination networks (Meknavin, Okumura and Tanaka 1992, section 2.2): each
 * mother's rules as a trie of their daughters, in the order written. A node stands for the arc that
 * leads to it. Rules without braces have branches of their own, which are followed arc by arc. */
#ifndef PARSELAB_GDN_NETWORK_H
#define PARSELAB_GDN_NETWORK_H

#include "parsers/grammar/grammar.h"

typedef struct {
    Symbol mother;
    Daughter label;    /* of its arc; a root has none */
    bool ordered;      /* it is on a branch for rules without braces */
    bool ends_rule;    /* a rule ends here, which need not be at a leaf */
    bool can_end;      /* a rule ends here, or below after optional arcs only */
    uint32_t rule;     /* the first that ends here; if none does, the first that passes through */
    uint32_t parent;   /* NONE for a root */
    uint32_t place;    /* among its parent's arcs, from 1 */
    uint32_t children; /* arcs that leave it */
    uint32_t depth;    /* arcs from the root */
    uint32_t required; /* how many of those are required */
    uint32_t preorder, size; /* its number in preorder, and the nodes in its subtree */
    uint32_t same_symbol;    /* the nearest arc above with its symbol, or NONE */
    uint32_t twin;           /* the nearest arc above with its whole label, or NONE */
    uint32_t flag;           /* its category's bit in the network's precedence vectors, or NONE */
    const uint32_t *predecessors; /* the bits of those that must come before it, or NULL */
    IdList below;                 /* the distinct symbols of the arcs that can be taken below it */
} NetworkNode;

typedef struct {
    const Grammar *grammar;
    VECTOR(NetworkNode) nodes; /* each after its parent */
    Tuples arcs;               /* by node: parent (or mother), label */
    uint32_t *vector_words;    /* by mother: the length of its precedence vectors */
    uint32_t longest_state;    /* in words */
    Ids *labelled;             /* by symbol: its unordered arcs, in preorder */
    Ids *entries;       /* by symbol: the arcs that can start an edge (the category-state table) */
    Ids *empty_entries; /* by mother: those of its arcs that can start an edge and be empty */
    Ids *corners;       /* by mother: the nonterminals that can be its first daughter */
} Network;

/* A state on an ordered branch is just its node. Any other is a tuple of words: the node, the number
 * of required arcs on its path that are unmatched, the precedence vector, and a bit for each matched
 * arc on the path. */
enum { STATE_NODE, STATE_MISSING, STATE_VECTOR };

/* In a precedence vector, bit 0 is for `^`. */
enum { HEAD_FLAG = 0 };

Network *network_compile(Arena *arena, const Grammar *grammar);

/* The ordered arc from a node with this symbol, or NONE. */
uint32_t network_follow(const Network *network, uint32_t node, Symbol symbol);

static inline bool is_above_or_at(const NetworkNode *upper, const NetworkNode *lower)
{
    return lower->preorder - upper->preorder < upper->size;
}

static inline uint32_t words_for_bits(uint32_t bits)
{
    return (bits + 31) / 32;
}

static inline bool has_bit(const uint32_t *bits, uint32_t bit)
{
    return bits[bit / 32] >> bit % 32 & 1;
}

static inline void set_bit(uint32_t *bits, uint32_t bit)
{
    bits[bit / 32] |= 1U << bit % 32;
}

/* Writes "identifier, precedence vector, bit vector" as the paper does. Bit d of `matched` is for
 * the arc at depth d + 1; NULL means the last arc alone, or on an ordered branch all of them. */
void put_network_state(Buffer *out, const Network *network, uint32_t node, const uint32_t *matched);

/* For the same state, the labels of the arcs that are matched, as "A, C". */
void put_matched(Buffer *out, const Network *network, uint32_t node, const uint32_t *matched);
void put_identifier(Buffer *out, const Network *network, uint32_t node);

/* A category's precedence vector: its own flag and those of all that precede it. */
void put_precedence_vector(Buffer *out, const Grammar *grammar, Symbol symbol);

#endif
