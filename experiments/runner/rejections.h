/* Points that are no errors, but that a user may not have meant. */
#ifndef PARSELAB_RUNNER_REJECTIONS_H
#define PARSELAB_RUNNER_REJECTIONS_H

#include "experiments/runner/run_state.h"

/* Warns of each engine that does not support the grammar, and of a user's sentences that are rejected.
 * It also warns of a command that has accepted nothing, since a broken one may exit with status 1. */
void warn_of_rejections(const RunState *state);

#endif
