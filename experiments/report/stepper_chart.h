/* One engine's chart, as the JSON that stepper.js reads:
 *
 *     engine, summary, accepted, steps, duplicates
 *     sets     by position, its items, each after its premises; items are numbered through all sets
 *     rules    the text of each rule that an item uses
 *
 * An item has `text`, `inference` and `premises`. Where they apply it has `rule`, `line` and `found`
 * as in a TraceStep, and `merged`: numbers for the items of Barton's parser that stand for it. */
#ifndef PARSELAB_REPORT_STEPPER_CHART_H
#define PARSELAB_REPORT_STEPPER_CHART_H

#include "experiments/system/json.h"
#include "parsers/core/sentences.h"
#include "parsers/core/table.h"

/* Repeats a finished parse of the sentence with a trace. The counters are those of the first parse.
 * `merged` gives those numbers to all charts of a page. NULL, with the job failed, if it cannot. */
json_t *chart_json(Arena *arena, const parselab_parse *ordinary, const Sentence *sentence,
                   Names *merged);

#endif
