/* A directory of results, read for a report: a section for each experiment, in the order of their
 * topics, and the findings that open the report. */
#ifndef PARSELAB_REPORT_SECTIONS_H
#define PARSELAB_REPORT_SECTIONS_H

#include "experiments/report/figures/figure.h"

typedef struct {
    Results results;
    Figures figures;   /* the first is the one that answers the experiment's question */
    const char *topic; /* without its number */
} Section;

typedef struct {
    Section *at;
    size_t count, capacity;
    Figures summary; /* at most one, of all the sections together */
} Sections;

/* Reads the results and makes their figures, without writing anything. */
bool read_sections(Arena *arena, const char *directory, Sections *sections);

/* The ids of their places on the page. */
const char *section_anchor(Arena *arena, size_t index);
const char *figure_anchor(Arena *arena, const Figure *figure);

#endif
