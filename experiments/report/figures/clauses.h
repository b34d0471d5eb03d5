/* The clauses of a finding. Each says only what the lines show, and is "" if it does not apply. */
#ifndef PARSELAB_REPORT_CLAUSES_H
#define PARSELAB_REPORT_CLAUSES_H

#include "experiments/report/figures/figure.h"

typedef struct {
    Arena *arena;
    const Maker *maker;
    const Figure *figure;
    VECTOR(const Line *) lines; /* those that are not auxiliary */
    bool names_lines;           /* false if the subject already names the only line */
    const char *subject, *quantity;
} Writer;

/* "the time grows factorially for earley, and linearly for fast" */
const char *laws_clause(const Writer *writer);

/* "the largest size (k) within the limits is 9 for earley, and 40 or more for fast" */
const char *reach_clause(const Writer *writer);

/* "a limit was hit at slack = 1 for barton", for limits that reach_clause cannot describe */
const char *limits_clause(const Writer *writer);

/* "the time peaks at slack = 1 for barton and fast" */
const char *peaks_clause(const Writer *writer);

/* "it goes from 8 at k = 2 to 900 at 20", for a lone line */
const char *course_clause(const Writer *writer, const char *subject);

/* "between k = 2 and 9, the time rises 12-fold for earley, and 3-fold for fast" */
const char *change_clause(const Writer *writer);

/* "at k = 9, the value for earley is 20 times that for fast" */
const char *gap_clause(const Writer *writer);

/* "the time ranges from 1 s for a to 3 s for b", for a lone line along categories */
const char *range_clause(const Writer *writer);

/* "in the median of 9 values of file, the time is 2 s for barton, and 1 s for fast" */
const char *medians_clause(const Writer *writer);

/* Whether it rises well above both its ends, and hit no limit. */
bool has_clear_peak(const Curve *curve);

#endif
