#ifndef PARSELAB_CORE_COMPONENTS_H
#define PARSELAB_CORE_COMPONENTS_H

#include "parsers/core/arena.h"

/* The strongly connected components of a directed graph. Returns each vertex's component, numbered
 * so that no edge leads to a higher one, or NULL if a limit was hit. */
uint32_t *find_components(Arena *arena, const Ids *successors, uint32_t vertices);

/* The vertices by ascending component. NULL if `components` is. */
uint32_t *order_by_component(Arena *arena, const uint32_t *components, uint32_t vertices);

/* By vertex: whether it lies on a cycle. */
bool *find_on_cycles(Arena *arena, const Ids *successors, uint32_t vertices);

#endif
