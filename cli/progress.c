#include "cli/progress.h"

#include "cli/print.h"
#include "experiments/results/outcome.h"
#include "experiments/system/files.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { WIDEST_BAR = 20, POINTS_IN_PACE = 12, FAILURES_SHOWN = 3 };

static const double SECONDS_BETWEEN_DRAWINGS = 0.1;

ProgressStyle progress_style(const Call *call)
{
    if (has_option(call, "verbose"))
        return PROGRESS_LINES;
    return errors_go_to_a_screen() ? PROGRESS_BAR : PROGRESS_QUIET;
}

Progress progress_start(Arena *arena, ProgressStyle style, size_t number, size_t count)
{
    double now = seconds_now();
    return (Progress){arena, style, number, count, .started = now, .drawn = now, .previous = now};
}

/* "[#####...............]  25% g2 (3 of 43), DETAIL". A narrow terminal cuts off the end, so what
 * matters most comes first. */
static void draw_bar(Progress *progress, const char *name, size_t done, size_t total,
                     const char *detail)
{
    assert(total > 0 && done <= total);
    size_t width = LEAST(WIDEST_BAR, terminal_columns(STDERR_FILENO) / 5);
    size_t filled = width * done / total;
    Arena scratch = {.job = progress->arena->job};
    Buffer line = {.arena = &scratch};
    put(&line, "[");
    put_repeated(&line, "#", filled);
    put_repeated(&line, ".", width - filled);
    putf(&line, "] %3zu%% %s", 100 * done / total, name);
    if (progress->count > 1)
        putf(&line, " (%zu of %zu)", progress->number, progress->count);
    putf(&line, ", %s", detail);
    print_status_line(buffer_text(&line));
    progress->drawn = seconds_now();
    arena_free(&scratch);
}

static const char *describe_time_left(Arena *arena, const Progress *progress, size_t points_left)
{
    if (!progress->measured)
        return "estimating";
    double left = progress->pace * (double)points_left + 1;
    if (left < 100)
        return arena_printf(arena, "about %.0f s left", left);
    if (left < 6000)
        return arena_printf(arena, "about %.0f min left", left / 60);
    return arena_printf(arena, "about %.1f h left", left / 3600);
}

/* Points grow along x, so the recent ones say most about those to come. */
static void update_pace(Progress *progress)
{
    double now = seconds_now();
    double latest = now - progress->previous;
    progress->measured++;
    progress->pace += (latest - progress->pace) / (double)LEAST(progress->measured, POINTS_IN_PACE);
    progress->previous = now;
}

/* Each point has a temporary folder of its own, which a command's complaint may name. */
static const char *without_temporary_names(Arena *arena, const char *message)
{
    Buffer out = {.arena = arena};
    const char *found = strstr(message, TEMPORARY_PREFIX);
    while (found) {
        put_bytes(&out, message, (size_t)(found - message));
        message = found + strnlen(found, strlen(TEMPORARY_NAME));
        found = strstr(message, TEMPORARY_PREFIX);
    }
    put(&out, message);
    return buffer_text(&out);
}

/* Which of its engine's different failures this is, from 1; or 0 if it is a repeat. */
static size_t note_failure(Arena *scratch, Progress *progress, const Row *row)
{
    const char *engine = arena_printf(scratch, "%s: ", row->engine);
    const char *failure =
        arena_printf(scratch, "%s%s", engine, without_temporary_names(scratch, row->message));
    if (contains(progress->failures, failure))
        return 0;
    size_t number = 1;
    for (size_t i = 0; i < progress->failures.count; i++)
        if (starts_with(progress->failures.at[i], engine))
            number++;
    if (number <= FAILURES_SHOWN + 1)
        PUSH(progress->arena, progress->failures, arena_printf(progress->arena, "%s", failure));
    return number;
}

static void warn_of_failure(Arena *scratch, Progress *progress, const RunProgress *run)
{
    const char *path = run->plan->experiment->path;
    size_t number = note_failure(scratch, progress, run->row);
    bool is_among_first = number > 0 && number <= FAILURES_SHOWN;
    if (is_among_first || progress->style == PROGRESS_LINES)
        job_warn(scratch->job, path, 0, "%s: %s", plan_describe(scratch, run->plan, run->point),
                 run->row->message);
    else if (number == FAILURES_SHOWN + 1)
        job_warn(scratch->job, path, 0, "%s has more failures, which --verbose shows",
                 run->row->engine);
}

static void print_point(Arena *scratch, const RunProgress *run)
{
    const Plan *plan = run->plan;
    const Row *row = run->row;
    const char *detail = "";
    if (is_verdict(row->status))
        detail = arena_printf(scratch, " in %s", format_seconds(row->seconds).text);
    else if (*row->limit)
        detail = arena_printf(scratch, " on %s", row->limit);
    fprintf(stderr, "%s %zu/%zu: %s: %s%s\n", plan->experiment->name, run->done, plan->points.count,
            plan_describe(scratch, plan, run->point), row->status, detail);
}

void progress_show_point(void *context, const RunProgress *run)
{
    Progress *progress = context;
    const Plan *plan = run->plan;
    Arena scratch = {.job = progress->arena->job};
    if (run->row) {
        update_pace(progress);
        if (same(run->row->status, "error"))
            warn_of_failure(&scratch, progress, run);
        if (progress->style == PROGRESS_LINES)
            print_point(&scratch, run);
    }
    bool is_due = seconds_now() > progress->drawn + SECONDS_BETWEEN_DRAWINGS;
    if (progress->style == PROGRESS_BAR && is_due) {
        const char *time_left = describe_time_left(&scratch, progress, run->to_measure);
        const char *point = plan_describe(&scratch, plan, run->point);
        draw_bar(progress, plan->experiment->name, run->done, plan->points.count,
                 arena_printf(&scratch, "%s; %s", time_left, point));
    }
    arena_free(&scratch);
}

/* The wait may last hours, so even a quiet run says once what it is waiting for. */
void progress_show_queue(void *context, const Plan *plan, size_t tasks_left)
{
    Progress *progress = context;
    const char *name = plan->experiment->name;
    bool is_first = progress->tasks == 0;
    bool has_changed = tasks_left != progress->tasks_left;
    progress->tasks = MOST(progress->tasks, tasks_left);
    progress->tasks_left = tasks_left;
    char waiting[64];
    snprintf(waiting, sizeof waiting, "waiting for %zu Slurm task%s", tasks_left,
             plural(tasks_left));
    if (progress->style == PROGRESS_BAR)
        draw_bar(progress, name, progress->tasks - tasks_left, progress->tasks, waiting);
    else if (progress->style == PROGRESS_LINES ? has_changed : is_first)
        fprintf(stderr, "%s: %s\n", name, waiting);
}

void progress_show_claim(void *context, const char *id, size_t done, size_t total)
{
    Progress *progress = context;
    progress->measured++;
    if (progress->style == PROGRESS_BAR)
        draw_bar(progress, "claims", done, total, id);
    else if (progress->style == PROGRESS_LINES)
        fprintf(stderr, "claims %zu/%zu: %s\n", done + 1, total, id);
}

void progress_show_activity(const Call *call, const char *activity)
{
    if (progress_style(call) == PROGRESS_BAR)
        print_status_line(activity);
}
