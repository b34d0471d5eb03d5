/* The files that a command is given. They go into a fresh directory whose path needs no quoting. So
 * a placeholder can be replaced as it stands, inside quotes or not, and no name of the user's ever
 * reaches the shell. */
#ifndef PARSELAB_RUNNER_WORKSPACE_H
#define PARSELAB_RUNNER_WORKSPACE_H

#include "experiments/runner/measure.h"

/* NULL, with the job failed, if it cannot be made. */
const char *make_workspace(Arena *arena);

/* Writes the files that the trial's command names, and returns it with their paths put in.
 * `setup_seconds` gets the time spent on {expanded}. */
const char *fill_in_command(Arena *arena, const Trial *trial, const char *workspace,
                            double *setup_seconds);

#endif
