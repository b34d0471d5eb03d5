/* Turns a directory of results into tables, figures and a page. */
#ifndef PARSELAB_REPORT_REPORT_H
#define PARSELAB_REPORT_REPORT_H

#include "experiments/report/headlines.h"

/* Writes NAME.csv, tables/, figures/ and index.html, and gives the page's findings. The width and the
 * palette of `overrides` hold for every figure. Without gnuplot it writes all but the pictures, and
 * then fails. */
bool write_report(Arena *arena, const char *directory, Sections sections,
                  const FigureSettings *overrides, Headlines *headlines);

#endif
