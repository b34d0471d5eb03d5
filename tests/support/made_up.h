/* Results that follow a formula, so that a test knows what a report must say of them. */
#ifndef PARSELAB_TESTS_MADE_UP_H
#define PARSELAB_TESTS_MADE_UP_H

#include "tests/support/command.h"

/* Appends rows of the family `ambiguous` to e.jsonl, for k from `first` to `last`. The formula is in
 * awk, such as "2^k". It gives the items, and the time in microseconds. */
void make_up(const char *engine, const char *formula, int first, int last);

/* Appends a row that a limit stopped. `more` has further members, each after a comma. */
void make_up_limit(const char *engine, int k, const char *limit, const char *more);

/* Writes e.about.json with x = k and these members, and then the report. */
void report_made_up(const char *members);

/* A file of that report. */
const char *reported(const char *name);

#endif
