/* Running experiments into a directory: what `run` and `reproduce` share. */
#ifndef PARSELAB_CLI_PLANS_H
#define PARSELAB_CLI_PLANS_H

#include "cli/command.h"

#include "experiments/runner/runner.h"

typedef VECTOR(Plan) Plans;

#define RUN_OPTIONS                                                                        \
    {"output", 'o', "DIR", "the directory of results (default: results/latest)"},          \
        {"jobs", 'j', "N", "measure N points at once; times are best taken with 1"},       \
        {"verbose", 0, NULL, "print a line for each point, in place of the progress bar"}, \
    {                                                                                      \
        "fresh", 0, NULL, "measure the stored points again"                                \
    }

const char *results_directory(const Call *call);

/* Reads an experiment, applies the call's limits to it, and plans it. */
bool add_plan(const Call *call, const Text *text, Plans *plans);

/* Runs the plans one after another, with a line for each. The directory must be locked. Ctrl-C ends
 * the process once the children are gone. */
Status run_plans(const Call *call, Plans plans, Freshness freshness);

/* For `run --slurm-task`. */
Status run_plan_as_task(const Call *call, const Plan *plan);

#endif
