/* The report's one page. It needs no network and no script. */
#ifndef PARSELAB_REPORT_PAGE_H
#define PARSELAB_REPORT_PAGE_H

#include "experiments/report/drawing/gnuplot.h"
#include "experiments/report/sections.h"

#define STEPPER_PAGE "stepper-g2.html"

/* Whether the page links to STEPPER_PAGE, which it does if an experiment is on Barton's G2. */
bool links_to_stepper(Sections sections);

/* The figures must be sized. `claims` is an array of the rows of claims.jsonl, and may be empty. The
 * page links only to the formats that the terminals can draw. */
void put_page(Buffer *out, Sections sections, const json_t *claims, Terminals terminals);

/* Writes a whole page round `body`, which is HTML. */
void put_document(Buffer *out, const char *title, const Buffer *body);

/* An <img> of the figure's SVG in this folder. */
const char *image_html(Arena *arena, const Figure *figure, const char *folder);

#endif
