/* How each line of a figure is drawn. No two have the same marker, so they differ in grey too. */
#ifndef PARSELAB_DRAWING_PENS_H
#define PARSELAB_DRAWING_PENS_H

#include "experiments/report/figures/figure.h"

typedef struct {
    uint32_t colour; /* 0xRRGGBB */
    int marker;      /* gnuplot's number for it */
    size_t dashes;   /* a number for dash_pattern */
} Pen;

enum { NO_MARKER = -1, LIMIT_MARKER = 2 };
enum { INK = 0x222222, FAINT_INK = 0x555555, GRID_INK = 0xE4E4E4 };

/* One for each of the figure's lines; NULL if memory ran out. */
Pen *choose_pens(Arena *arena, const Figure *figure);

/* The lengths in points of a dash, a gap, a dash and a gap. All are 0 for a solid line. */
const double *dash_pattern(size_t dashes);
enum { SOLID, DOTTED };

/* The colour mixed with this share of white. */
uint32_t tint(uint32_t colour, double whiteness);

#endif
