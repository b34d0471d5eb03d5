#include "cli/plans.h"

#include "cli/print.h"
#include "cli/progress.h"
#include "experiments/runner/description.h"
#include "experiments/runner/rejections.h"
#include "experiments/runner/slurm.h"
#include "experiments/system/files.h"

#include <stdio.h>

static volatile sig_atomic_t stop_signal;

static void note_signal(int number)
{
    stop_signal = number;
}

/* A signal that the caller has had us ignore, as nohup does, stays ignored. */
static void handle_signals(void (*handler)(int))
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaction(numbers[i], &(struct sigaction){.sa_handler = handler}, NULL);
    }
}

const char *results_directory(const Call *call)
{
    if (has_option(call, "output"))
        return option_value(call, "output");
    /* A full reproduction takes other samples, so its results are kept apart. */
    bool full = call->command == &reproduce_command && has_option(call, "full");
    return full ? "results/full" : "results/latest";
}

static SearchStore search_store(const Call *call)
{
    SearchStore store = {results_directory(call), .read_only = has_option(call, "dry-run")};
    store.fresh = has_option(call, "fresh");
    if (has_option(call, "slurm-task"))
        store.results = results_of_submission(call->arena, store.results);
    if (progress_style(call) == PROGRESS_BAR)
        store.show = print_status_line;
    return store;
}

bool add_plan(const Call *call, const Text *text, Plans *plans)
{
    Arena *arena = call->arena;
    Experiment *experiment = NEW(arena, Experiment, 1);
    Scale scale = has_option(call, "full") ? FULL_SCALE : USUAL_SCALE;
    if (!experiment || !experiment_read(arena, text, scale, experiment) ||
        !option_limits(call, &experiment->limits))
        return false;
    if (same(experiment->name, "claims") || *experiment->name == '.')
        return job_fail(arena->job, PARSELAB_BAD_INPUT,
                        "%s: an experiment's name cannot be 'claims' or start with a dot",
                        text->name);
    for (size_t i = 0; i < plans->count; i++)
        if (same(plans->at[i].experiment->name, experiment->name))
            return job_fail(arena->job, PARSELAB_BAD_INPUT,
                            "%s and %s would both write %s.jsonl; rename one",
                            plans->at[i].experiment->path, text->name, experiment->name);
    if (call->command == &reproduce_command) /* which has copied the examples there */
        experiment->directory = results_directory(call);
    experiment->searches = search_store(call);
    progress_show_activity(call, arena_printf(arena, "planning %s", experiment->name));
    Plan plan;
    bool planned = plan_make(arena, experiment, &plan);
    clear_status_line();
    return planned && PUSH(arena, *plans, plan);
}

static void print_summary(const Call *call, const RunState *state, double seconds)
{
    const Summary *summary = &state->summary;
    const char *name = state->plan->experiment->name;
    size_t points = state->plan->points.count;
    const struct {
        const char *key, *words;
        size_t count;
    } parts[] = {
        {"measured", "measured", summary->measured},
        {"stored", "already stored", summary->stored},
        {"limits", "hit a limit", summary->limits},
        {"skipped", "skipped", summary->skipped},
        {"errors", "failed", summary->errors},
        {"differences", "with verdicts that differ", summary->differences},
    };
    json_t *object = json_pack("{s:o, s:o, s:o}", "experiment", json_text(name), "file",
                               json_text(state->store.rows.path), "points", json_count(points));
    Buffer out = {.arena = state->arena};
    putf(&out, "%s: %zu point%s", state->store.rows.path, points, plural(points));
    for (size_t i = 0; i < LENGTH(parts); i++) {
        SET(object, parts[i].key, json_count(parts[i].count));
        if (parts[i].count || i == 0)
            putf(&out, ", %zu %s", parts[i].count, parts[i].words);
    }
    putf(&out, " (%s)\n", format_seconds(seconds).text);
    if (has_option(call, "json"))
        print_json(call->arena->job, json_incref(object));
    else
        print_buffer(&out);
    json_decref(object);
    fflush(stdout);
    if (summary->other_builds)
        job_warn(call->arena->job, state->store.rows.path, 0,
                 "%zu stored point%s from another build; --fresh measures again",
                 summary->other_builds, summary->other_builds == 1 ? " comes" : "s come");
}

/* The tasks must plan the same points, so they get the options that shape a plan. */
static void submit_points(const Call *call, RunState *state, Progress *progress)
{
    static const char *const limits[] = {"max-seconds", "max-memory", "max-items"};
    Buffer arguments = {.arena = state->arena};
    for (size_t i = 0; i < LENGTH(limits); i++)
        if (has_option(call, limits[i]))
            putf(&arguments, " --%s=%s", limits[i],
                 shell_word(state->arena, option_value(call, limits[i])));
    if (has_option(call, "full"))
        put(&arguments, " --full");
    const char *sbatch = has_option(call, "sbatch") ? option_value(call, "sbatch") : "";
    SlurmOptions options = {buffer_text(&arguments),
                            sbatch,
                            .wait = !has_option(call, "no-wait"),
                            .show = progress_show_queue,
                            .context = progress,
                            .stop = &stop_signal};
    run_on_slurm(state, &options);
}

Status run_plan_as_task(const Call *call, const Plan *plan)
{
    uint64_t task = 0;
    /* A task's output goes to its log, which should say how far it got. */
    Progress progress = progress_start(call->arena, PROGRESS_LINES, 1, 1);
    if (option_count(call, "slurm-task", 0, UINT32_MAX, &task))
        run_slurm_task(call->arena, plan, results_directory(call), task,
                       (RunOptions){1, progress_show_point, &progress, .stop = &stop_signal});
    return STATUS_YES;
}

/* False if verdicts differ, or a point has none because its engine failed. */
static bool run_plan(const Call *call, Plans plans, size_t index, Freshness freshness,
                     unsigned jobs)
{
    const Plan *plan = &plans.at[index];
    Arena arena = {.job = call->arena->job};
    Progress progress = progress_start(&arena, progress_style(call), index + 1, plans.count);
    RunState state;
    bool opened = run_state_open(&arena, plan, results_directory(call), freshness, &state) &&
                  write_description(&arena, plan, results_directory(call));
    if (opened && has_option(call, "slurm"))
        submit_points(call, &state, &progress);
    else if (opened)
        run_points(&state,
                   &(RunOptions){jobs, progress_show_point, &progress, .stop = &stop_signal});
    clear_status_line();
    warn_of_rejections(&state);
    run_state_close(&state);
    if (job_ok(arena.job) && !stop_signal)
        print_summary(call, &state, seconds_now() - progress.started);
    arena_free(&arena);
    return !state.summary.differences && !state.summary.errors;
}

Status run_plans(const Call *call, Plans plans, Freshness freshness)
{
    Job *job = call->arena->job;
    uint64_t jobs = 1;
    if (!option_count(call, "jobs", 1, 512, &jobs))
        return STATUS_BAD_INPUT;
    if (has_option(call, "fresh"))
        freshness = REDO_ALL;
    Status status = STATUS_YES;
    handle_signals(note_signal);
    for (size_t i = 0; i < plans.count && job_ok(job) && !stop_signal; i++)
        if (!run_plan(call, plans, i, freshness, (unsigned)jobs))
            status = STATUS_NO;
    handle_signals(SIG_DFL);
    if (stop_signal || job->error.fault == PARSELAB_SYSTEM)
        fprintf(
            stderr,
            "parselab: the points measured so far are kept in %s; the same command%s carries on\n",
            results_directory(call), has_option(call, "fresh") ? " without --fresh" : "");
    if (stop_signal)
        raise(stop_signal);
    return status;
}
