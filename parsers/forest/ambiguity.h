/* Where in a sentence its ambiguity arises. */
#ifndef PARSELAB_FOREST_AMBIGUITY_H
#define PARSELAB_FOREST_AMBIGUITY_H

#include "parsers/forest/forest.h"

/* The phrases that have more than one sequence of daughters, and hold no shorter such phrase.
 * At most `most` of them, shortest first. */
Ids find_ambiguous_phrases(const Forest *forest, Arena *arena, size_t most);

#endif
