/* The stepper: one page on which the charts of several engines grow word by word. */
#ifndef PARSELAB_REPORT_STEPPER_H
#define PARSELAB_REPORT_STEPPER_H

#include "parsers/core/sentences.h"

enum { MAX_STEPPER_WORDS = 200, MAX_STEPPER_ITEMS = 50000 /* of each engine */ };

typedef VECTOR(const parselab_engine *) Engines;

/* Writes the page. An engine that has no chart, cannot take the grammar or hits one of `limits` is
 * left out, and the page says why. Fails the job if that leaves none, or past the two limits above. */
bool put_stepper(Buffer *out, const parselab_grammar *grammar, const Sentence *sentence,
                 Engines engines, parselab_limits limits);

/* The page for docs/examples/g2.idlp, with the engines that `compare` would choose. */
bool put_g2_stepper(Buffer *out);

#endif
