/* The sentence that answers a figure of growth. It says only what the figure's lines show. */
#ifndef PARSELAB_REPORT_FINDING_H
#define PARSELAB_REPORT_FINDING_H

#include "experiments/report/figures/figure.h"

/* Sets its `finding` and `brief`. The subject is singular, as "the number of items" is. */
void write_finding(const Maker *maker, Figure *figure, const char *subject, const char *quantity);

#endif
