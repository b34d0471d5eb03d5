/* Forests for the formalisms whose parses are derivations, and not trees of constituents.
 *
 * An engine describes its table as goals, each with the ways to meet it. That is packed as a Forest,
 * which counts and enumerates. A "tree" of that forest is a proof, and the engine says how to read a
 * proof as a tree of the user's rules. */
#ifndef PARSELAB_FOREST_DERIVATIONS_H
#define PARSELAB_FOREST_DERIVATIONS_H

#include "parsers/forest/forest.h"

typedef struct ProofPacker ProofPacker;

/* Calls add_way_of_proof for each way to meet the goal; there is at least one. */
typedef void WayLister(ProofPacker *packer, uint32_t goal, void *table);

/* In a proof, the goal's node has `rule` + 1 for its rule and the parts for its daughters. */
void add_way_of_proof(ProofPacker *packer, uint32_t rule, const uint32_t *parts, uint32_t count);

/* Packs the proofs of `root`. All goals are below `bound`. */
bool pack_proofs(Forest *forest, Arena *arena, uint32_t root, size_t bound, WayLister *list,
                 void *table);

typedef VECTOR(parselab_node) TreeNodes;

typedef struct Derivations Derivations;

/* Fills in `tree`, and for a TAG `elementary`, in `arena`. */
typedef void ProofReader(Derivations *derivations, Arena *arena, parselab_tree proof);

struct Derivations {
    ProofReader *read;
    const void *context; /* for `read` */
    TreeNodes tree;
    TreeNodes elementary; /* for a TAG: the derivation tree of `tree` */
    Arena labels;         /* and all else that need last only until the next proof */
};

/* The tree for a proof, valid until the next call. False if a limit was hit. */
bool tree_of_proof(Derivations *derivations, Arena *arena, parselab_tree proof,
                   parselab_tree *tree);

#endif
