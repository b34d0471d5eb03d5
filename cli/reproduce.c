#include "cli/plans.h"
#include "cli/print.h"
#include "cli/progress.h"

#include "experiments/claims/claims.h"
#include "experiments/report/report.h"
#include "experiments/system/embedded.h"
#include "experiments/system/files.h"
#include "experiments/system/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool has_treebanks(void)
{
    const char *folder = getenv(TREEBANKS_VARIABLE);
    return folder && *folder;
}

/* The experiments and examples are also copied beside the results, for the page's commands. */
static bool plan_standard_experiments(const Call *call, Plans *plans)
{
    Arena *arena = call->arena;
    size_t skipped = 0;
    for (size_t i = 0; embedded_at(i); i++) {
        const Embedded *file = embedded_at(i);
        Text text = {file->name, file->contents, strlen(file->contents)};
        const char *copy = path_join(arena, results_directory(call), file->name);
        if (starts_with(file->name, "experiments/") && !ends_with(file->name, ".ini"))
            continue;
        const char *folder = path_directory(arena, copy);
        if (!make_directory(arena, folder) ||
            !write_output(arena, folder, strrchr(file->name, '/') + 1, file->contents))
            return false;
        if (!starts_with(file->name, "experiments/"))
            continue;
        if (strstr(file->contents, "$" TREEBANKS_VARIABLE) && !has_treebanks())
            skipped++;
        else if (!add_plan(call, &text, plans))
            return false;
    }
    if (skipped)
        job_warn(
            arena->job, NULL, 0,
            "%zu experiments on real languages are skipped; to run them, set " TREEBANKS_VARIABLE
            " to a folder of .conllu files",
            skipped);
    return job_ok(arena->job);
}

/* Its closing line goes to standard error, since scripts take each line of standard output for an
 * experiment's. */
static bool check_claims_with_progress(const Call *call, Strings *failed)
{
    Arena *arena = call->arena;
    const char *directory = results_directory(call);
    Progress progress = progress_start(arena, progress_style(call), 1, 1);
    ClaimOptions options = {has_treebanks(), .show = progress_show_claim, .context = &progress};
    bool written = check_claims(arena, directory, &options, failed);
    clear_status_line();
    if (!written)
        return false;
    fprintf(stderr, "%s: %zu claims checked", path_join(arena, directory, "claims.jsonl"),
            progress.measured);
    if (failed->count)
        fprintf(stderr, ", %zu failed", failed->count);
    fprintf(stderr, " (%s)\n", format_seconds(seconds_now() - progress.started).text);
    return true;
}

static void print_headlines(Arena *arena, Headlines headlines)
{
    Buffer out = {.arena = arena};
    put(&out, "\n");
    for (size_t i = 0; i < headlines.count; i++)
        putf(&out, "%s\n  %s\n", headlines.at[i].question, headlines.at[i].answer);
    put(&out, "\n");
    print_buffer(&out);
}

static Status reproduce(const Call *call)
{
    Arena *arena = call->arena;
    const char *directory = results_directory(call);
    Plans plans = {0};
    if (!plan_standard_experiments(call, &plans))
        return STATUS_BAD_INPUT;
    Status status = run_plans(call, plans, REDO_OTHER_BUILDS);
    Strings failed = {0};
    if (!job_ok(arena->job) || !check_claims_with_progress(call, &failed))
        return STATUS_BAD_INPUT;
    progress_show_activity(call, "drawing the figures and writing the report");
    Sections sections;
    Headlines headlines;
    if (!read_sections(arena, directory, &sections) ||
        !write_report(arena, directory, sections, &(FigureSettings){0}, &headlines))
        return STATUS_BAD_INPUT;
    clear_status_line();
    for (size_t i = 0; i < failed.count; i++)
        job_warn(arena->job, NULL, 0, "the check of the claim %s failed", failed.at[i]);
    if (!has_option(call, "json"))
        print_headlines(arena, headlines);
    print_written(call, path_join(arena, directory, "index.html"));
    return failed.count ? STATUS_NO : status;
}

static Status run(const Call *call)
{
    int lock = directory_lock(call->arena, results_directory(call));
    if (lock < 0)
        return STATUS_BAD_INPUT;
    Status status = reproduce(call);
    close(lock);
    return status;
}

static const Option options[] = {
    RUN_OPTIONS,
    {"full", 0, NULL, "go further, with larger instances and limits; DIR is then results/full"},
    JSON_OPTION,
    {0},
};

const Command reproduce_command = {
    .name = "reproduce",
    .summary = "run the standard experiments, check the papers' claims, and write the report",
    .usage = "[-o DIR] [--full]",
    .description =
        "The main job. Runs the standard experiments, checks the papers' claims and writes\n"
        "DIR/index.html. Stored points are kept unless another build measured them. Exits 1\n"
        "if a claim's check fails or verdicts differ. The experiments on real languages read the\n"
        ".conllu files in the folder $" TREEBANKS_VARIABLE ", and are skipped without it.",
    .options = options,
    .example = "parselab reproduce -o results/latest",
    .run = run,
};
