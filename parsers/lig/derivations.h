/* The derivations of a LIG, read off the table of its bottom-up automaton, whose accepting runs
 * match them one to one. (The L-LIA's table can reach one run in several ways, so nothing is
 * counted there.)
 *
 * The ways of building the items are packed as a Forest, which counts and enumerates them. A "tree"
 * of that forest is a proof of the accepting item; here it is turned into a tree of the user's
 * rules. */
#ifndef PARSELAB_LIG_DERIVATIONS_H
#define PARSELAB_LIG_DERIVATIONS_H

#include "parsers/lig/table.h"

typedef VECTOR(parselab_node) TreeNodes;

struct Derivations {
    const Lig *lig, *normal;
    Ways ways; /* those on some proof; a proof's `rule` counts these from 1 */
    TreeNodes tree;
    TreeNodes elementary; /* for a TAG: the derivation tree of `tree` */
    Arena labels;         /* of those two */
};

/* Packs the proofs of `accepting` into the run's forest. */
void pack_proofs(Table *table, Ways ways, uint32_t accepting, const Lig *lig, const Lig *normal);

/* The tree for a proof, valid until the next call. A LIG's phrases are labelled with their stacks,
 * as S[p,q]. For a TAG it is the derived tree. False if a limit was hit. */
bool tree_of_proof(Derivations *derivations, Arena *arena, parselab_tree proof,
                   parselab_tree *tree);

/* Turns `tree`, which is in the rules of a TAG's LIG, into the derived tree, and makes
 * `elementary`. */
void read_as_tag(Derivations *derivations, Arena *arena);

#endif
