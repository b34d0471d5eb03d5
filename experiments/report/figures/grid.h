/* The plane of a map: x along one side, and the first other parameter that varies along the other. */
#ifndef PARSELAB_REPORT_GRID_H
#define PARSELAB_REPORT_GRID_H

#include "experiments/report/figures/figure.h"

typedef struct {
    const char *second; /* the parameter along y */
    Strings xs, ys;     /* the values along each side, in order */
    Names x_numbers;    /* the column of each of xs */
    RowList *bands;     /* by value of `second` */
} Grid;

/* False if no second parameter varies. */
bool grid_make(Maker *maker, Grid *grid);
Figure grid_figure(const Maker *maker, const Grid *grid, const char *question, const char *columns);

/* A column's x, as row_x gives it. */
double grid_x(const Maker *maker, const Grid *grid, uint32_t column);

#endif
