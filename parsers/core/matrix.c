#include "parsers/core/matrix.h"

#include "parsers/core/components.h"

#include <string.h>

Matrix matrix_new(Arena *arena, size_t rows, size_t columns)
{
    size_t words = (columns + 63) / 64;
    return (Matrix){NEW(arena, uint64_t, rows * words), words};
}

/* The rows of a component end up the same. */
void close_rows(Matrix matrix, const Ids *successors, uint32_t count, Job *job)
{
    Arena scratch = {.job = job};
    const uint32_t *component = job_ok(job) ? find_components(&scratch, successors, count) : NULL;
    const uint32_t *order = order_by_component(&scratch, component, count);
    for (uint32_t first = 0, end = 0;
         component && order && first < count && job_tick(job, matrix.words); first = end) {
        uint64_t *all = matrix_row(matrix, order[first]);
        for (; end < count && component[order[end]] == component[order[first]]; end++) {
            row_unite(all, matrix_row(matrix, order[end]), matrix.words);
            for (size_t i = 0; i < successors[order[end]].count; i++)
                row_unite(all, matrix_row(matrix, successors[order[end]].at[i]), matrix.words);
        }
        for (uint32_t i = first + 1; i < end; i++)
            memcpy(matrix_row(matrix, order[i]), all, matrix.words * sizeof *all);
    }
    arena_free(&scratch);
}
