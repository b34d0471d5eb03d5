/* The figure that sums a report up: for each experiment that has a `summary` label, the largest x
 * that each engine finishes in one and the same time. */
#ifndef PARSELAB_REPORT_SUMMARY_H
#define PARSELAB_REPORT_SUMMARY_H

#include "experiments/report/figures/figure.h"

typedef VECTOR(const Results *) ResultsList;

/* One figure, or none if no experiment takes part. `other_styles` is as in a Maker. */
Figures make_summary(Arena *arena, ResultsList all, Names *other_styles);

#endif
