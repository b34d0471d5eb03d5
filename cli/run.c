#include "cli/conduct.h"
#include "cli/print.h"

#include <stdio.h>
#include <unistd.h>

static Status run(const Call *call)
{
    Plans plans = {0};
    for (size_t i = 0; i < call->operands.count; i++) {
        Text text;
        if (!text_load(call->arena, call->operands.at[i], &text) || !add_plan(call, &text, &plans))
            return STATUS_BAD_INPUT;
    }
    int lock = directory_lock(call->arena, results_directory(call));
    if (lock < 0)
        return STATUS_BAD_INPUT;
    Status status = conduct(call, plans, KEEP_ALL);
    close(lock);
    return status;
}

static const Option options[] = {
    CONDUCT_OPTIONS,
    {"full", 0, NULL, "apply each experiment's [full] section"},
    JSON_OPTION,
    LIMIT_OPTIONS,
    {0},
};

const Command run_command = {
    .name = "run",
    .summary = "run experiments, and store their results",
    .usage = "EXPERIMENT.ini... [-o DIR] [-j N]",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .description =
        "Measures each point of NAME.ini that DIR/NAME.jsonl lacks, so a run that was stopped\n"
        "carries on. A limit is a result. Exits 1 if verdicts differ or an engine fails.\n"
        "An experiment file runs the commands in it: read one before you run it.",
    .options = options,
    .example = "parselab run experiments/g2.ini -o results/mine",
    .run = run,
};
