#include "cli/print.h"

#include "experiments/files.h"
#include "experiments/report/report.h"

#include <stdio.h>

static Status run(const Call *call)
{
    Arena *arena = call->arena;
    const char *directory = call->operands.at[0];
    Sections sections;
    if (!read_sections(arena, directory, &sections) || !write_report(arena, directory, sections))
        return STATUS_BAD_INPUT;
    print_written(call, path_join(arena, directory, "index.html"));
    return STATUS_YES;
}

static const Option options[] = {
    JSON_OPTION,
    {0},
};

const Command report_command = {
    .name = "report",
    .summary = "draw the figures and write the page for a directory of results",
    .usage = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .description =
        "Writes DIR/index.html, DIR/NAME.csv for each experiment, DIR/figures and DIR/tables.",
    .options = options,
    .example = "parselab report results/mine",
    .run = run,
};
