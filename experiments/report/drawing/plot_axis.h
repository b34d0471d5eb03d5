/* An axis of a figure: its range, and its tics with their units. */
#ifndef PARSELAB_DRAWING_PLOT_AXIS_H
#define PARSELAB_DRAWING_PLOT_AXIS_H

#include "experiments/report/figures/figure.h"

typedef struct {
    bool log;
    Unit unit;
    bool whole;       /* every value is a whole number */
    double low, high; /* its ends */
    double zero;      /* where 0 stands on a log axis that has to show it; or else 0 */
    bool is_empty;    /* it has no value, and so gets no tics */
} PlotAxis;

/* An axis that holds these values, with a little room at each end. NAN is passed over. */
PlotAxis axis_over(Reals values, bool log, Unit unit);

/* The axis for the y of a figure's lines, with their intervals and their marks at limits. */
PlotAxis value_axis(Arena *arena, const Figure *figure);

/* From 0 at the low end to 1 at the high one. */
double axis_fraction(const PlotAxis *axis, double value);

typedef struct {
    double value;
    Phrase label;
} Tic;

typedef VECTOR(Tic) Tics;

/* The finest round tics, of which there are at most `most`. */
Tics axis_tics(Arena *arena, const PlotAxis *axis, size_t most);

/* The height of the mark for the curve's limit of this number. It is NAN if the value at the limit is
 * unknown, or says nothing since it is below the curve. */
double limit_height(const Curve *curve, size_t limit);

/* The last mark before x, or NULL. */
const Mark *mark_before(const Curve *curve, double x);

#endif
