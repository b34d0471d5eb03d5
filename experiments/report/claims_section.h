/* The papers' claims on the page. `claims` is an array of the rows of claims.jsonl. */
#ifndef PARSELAB_REPORT_CLAIMS_SECTION_H
#define PARSELAB_REPORT_CLAIMS_SECTION_H

#include "experiments/system/json.h"

/* "Of 43 claims: 40 reproduced, 3 corrected." Claims that share one error count once. */
const char *claims_tally(Arena *arena, const json_t *claims);

/* "" if there are none. */
const char *claims_html(Arena *arena, const json_t *claims);

#endif
