/* Rows of bits. */
#ifndef PARSELAB_CORE_MATRIX_H
#define PARSELAB_CORE_MATRIX_H

#include "parsers/core/arena.h"

typedef struct {
    uint64_t *bits; /* NULL if memory ran out */
    size_t words;   /* in a row */
} Matrix;

Matrix matrix_new(Arena *arena, size_t rows, size_t columns);

/* Adds to each row those of all that it leads to. */
void close_rows(Matrix matrix, const Ids *successors, uint32_t count, Job *job);

static inline uint64_t *matrix_row(Matrix matrix, size_t row)
{
    return matrix.bits + row * matrix.words;
}

static inline bool row_has(const uint64_t *row, uint32_t bit)
{
    return row[bit / 64] >> bit % 64 & 1;
}

static inline void row_add(uint64_t *row, uint32_t bit)
{
    row[bit / 64] |= (uint64_t)1 << bit % 64;
}

static inline void row_unite(uint64_t *row, const uint64_t *other, size_t words)
{
    for (size_t i = 0; i < words; i++)
        row[i] |= other[i];
}

#endif
