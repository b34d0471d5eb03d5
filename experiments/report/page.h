/* The report's one page. It needs no network and no script. */
#ifndef PARSELAB_REPORT_PAGE_H
#define PARSELAB_REPORT_PAGE_H

#include "experiments/report/figure.h"

typedef struct {
    Results results;
    Figures figures;
} Section;

typedef VECTOR(Section) Sections;

/* `claims` is an array of the rows of claims.jsonl, and may be empty. */
void put_page(Buffer *out, Sections sections, const json_t *claims);

/* What any of our pages starts and ends with. */
void put_page_head(Buffer *out, const char *title);
void put_page_foot(Buffer *out);

/* Text between an opening tag, which may have attributes, and its closing tag. */
void put_element(Buffer *out, const char *tag, const char *text);

#endif
