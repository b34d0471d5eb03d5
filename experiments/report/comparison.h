/* Two directories of results, side by side. */
#ifndef PARSELAB_REPORT_COMPARISON_H
#define PARSELAB_REPORT_COMPARISON_H

#include "experiments/report/figures/figure.h"

typedef struct {
    size_t shared;  /* points that both have */
    Table overview; /* a row for each experiment and engine */
    Table changes;  /* a row for each changed verdict or counter, and each significant slow-down */
    size_t changed, slower;                  /* how many points */
    Strings machines_before, machines_after; /* that measured the points in both */
    Figures figures; /* for each experiment, its times after over its times before */
} Comparison;

bool compare_results(Arena *arena, const char *before, const char *after, Comparison *comparison);

/* Draws the figures in AFTER/comparison. Without gnuplot it warns, and drops them. */
bool draw_comparison(Arena *arena, const char *after, const FigureSettings *overrides,
                     Comparison *comparison);

/* The machines on one line. */
const char *list_machines(Arena *arena, Strings machines);

void put_comparison_page(Buffer *out, const Comparison *comparison, const char *before,
                         const char *after);

#endif
