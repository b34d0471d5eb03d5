/* The handful of findings that open the page, and end a run in the terminal. */
#ifndef PARSELAB_REPORT_HEADLINES_H
#define PARSELAB_REPORT_HEADLINES_H

#include "experiments/report/sections.h"

typedef struct {
    const char *question, *answer;
    const char *anchor; /* of the place on the page that has more */
} Headline;

typedef VECTOR(Headline) Headlines;

/* Those of the experiments that have a `headline`. If none has, those of the first experiments, or of
 * the first figures of a lone one. Last comes the tally of the claims, if there are any. */
Headlines find_headlines(Arena *arena, Sections sections, const json_t *claims);

#endif
