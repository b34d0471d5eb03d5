/* Someone else's parser, timed by hyperfine.
 *
 * Its files go into a fresh directory whose path needs no quoting. So a placeholder can be replaced
 * as it stands, inside quotes or not, and no name of the user's ever reaches the shell. */
#include "experiments/runner/measure.h"

#include "experiments/files.h"
#include "experiments/programs.h"
#include "experiments/runner/outcome.h"
#include "experiments/runner/watch.h"
#include "parsers/idlp/expand.h"
#include "parsers/idlp/writer.h"
#include "parsers/objects.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Arena *arena; /* its job is under the trial's limits */
    const Trial *trial;
    const char *workspace;
    const char *command;  /* with the placeholders replaced */
    double setup_seconds; /* spent on {expanded} */
    Reals samples;
    int exit_code; /* -1 until it has run */
    size_t peak_bytes;
} Timing;

static const char *make_workspace(Arena *arena)
{
    const char *root = getenv("TMPDIR");
    if (!root || *root != '/' || !same(shell_word(arena, root), root))
        root = "/tmp";
    Buffer path = {.arena = arena};
    putf(&path, "%s/parselab-XXXXXX", root);
    if (job_ok(arena->job) && !mkdtemp(path.bytes.at))
        job_record_errno(arena->job, "make a directory in", root);
    return job_ok(arena->job) ? buffer_text(&path) : NULL;
}

static const char *expanded_text(Timing *timing)
{
    Buffer out = {.arena = timing->arena};
    Arena scratch = {.job = timing->arena->job};
    double start = seconds_now();
    parselab_grammar *grammar = instance_grammar(timing->trial->instance, scratch.job);
    const Grammar *expanded = grammar ? grammar_expand(&scratch, grammar->idlp) : NULL;
    if (expanded)
        put_grammar(&out, expanded);
    timing->setup_seconds = seconds_now() - start;
    arena_free(&scratch);
    parselab_grammar_free(grammar);
    return buffer_text(&out);
}

/* Makes the file that a placeholder stands for, and returns its name; NULL if it is not one of
 * ours. */
static const char *provide(Timing *timing, Span placeholder)
{
    Arena *arena = timing->arena;
    const Instance *instance = timing->trial->instance;
    const char *name = span_is(placeholder, "{grammar}")     ? instance->grammar_file
                       : span_is(placeholder, "{expanded}")  ? "expanded.cfg"
                       : span_is(placeholder, "{sentences}") ? "sentences.txt"
                       : span_is(placeholder, "{parselab}")  ? "parselab"
                                                             : NULL;
    if (!name || path_exists(path_join(arena, timing->workspace, name)))
        return name;
    if (same(name, "parselab")) {
        if (symlink(own_path(arena), path_join(arena, timing->workspace, name)) != 0)
            job_record_errno(arena->job, "make a link in", timing->workspace);
    } else if (same(name, "sentences.txt")) {
        Buffer line = {.arena = arena};
        put_sentence(&line, timing->trial->sentence);
        put_char(&line, '\n');
        write_file(arena, timing->workspace, name, buffer_text(&line));
    } else {
        write_file(arena, timing->workspace, name,
                   same(name, "expanded.cfg") ? expanded_text(timing)
                                              : buffer_text(&instance->grammar));
    }
    return name;
}

static void fill_in_command(Timing *timing)
{
    Buffer out = {.arena = timing->arena};
    for (const char *at = timing->trial->entrant->command; *at;) {
        Span placeholder = {at, strcspn(at, "}") + 1};
        const char *name = *at == '{' ? provide(timing, placeholder) : NULL;
        if (name)
            putf(&out, "%s/%s", timing->workspace, name);
        else
            put_char(&out, *at);
        at += name ? placeholder.length : 1;
    }
    timing->command = buffer_text(&out);
}

/* Beside the experiment file, unless the program is only to be found from where parselab runs. */
static const char *working_directory(const Timing *timing)
{
    const char *directory = timing->trial->experiment->directory;
    const char *program =
        arena_string(timing->arena, timing->command, strcspn(timing->command, " \t"));
    bool only_here = strchr(program, '/') && path_exists(program) &&
                     !path_exists(path_join(timing->arena, directory, program));
    return only_here || !path_exists(directory) ? NULL : directory;
}

/* A shell is used only where the command needs one, since hyperfine has to guess its cost. */
static bool needs_shell(Arena *arena, const char *command)
{
    const char *program = arena_string(arena, command, strcspn(command, " \t"));
    return command[strcspn(command, "|&;<>()$`\\*?[]~#!{}")] || strchr(program, '=') ||
           (!strchr(program, '/') && !have_program(arena, program));
}

static void fail_with_log(Timing *timing, const char *log, const char *what)
{
    Buffer contents;
    if (!file_read(timing->arena, log, &contents))
        return;
    Strings lines = split(timing->arena, buffer_text(&contents), "\n");
    job_record(timing->arena->job, PARSELAB_SYSTEM, "%s%s%.300s", what, lines.count ? ": " : "",
               lines.count ? lines.at[0] : "");
}

/* hyperfine is told to ignore failures, as a rejection is one. So the exit codes are read here. */
static void read_export(Timing *timing, const char *path)
{
    Job *job = timing->arena->job;
    json_t *export = json_load_file(path, 0, NULL);
    const json_t *result = json_array_get(json_object_get(export, "results"), 0);
    const json_t *times = json_object_get(result, "times");
    if (!json_array_size(times))
        job_record(job, PARSELAB_SYSTEM, "hyperfine's export holds no times");
    for (size_t i = 0; i < json_array_size(times); i++) {
        const json_t *code = json_array_get(json_object_get(result, "exit_codes"), i);
        int status = json_is_integer(code) ? (int)json_integer_value(code) : 128;
        if (status != 0 && status != 1)
            job_record(job, PARSELAB_SYSTEM,
                       "the command exited with status %d%s; 0 accepts and 1 rejects", status,
                       status == 127 ? " (not found)" : "");
        else if (timing->exit_code >= 0 && status != timing->exit_code)
            job_record(job, PARSELAB_SYSTEM,
                       "the command accepts on one run and rejects on another");
        timing->exit_code = status;
        PUSH(timing->arena, timing->samples, json_number_value(json_array_get(times, i)));
    }
    json_decref(export);
}

static bool run_hyperfine(Timing *timing, size_t runs)
{
    const double start_up = 0.25; /* seconds allowed for hyperfine itself */
    Arena *arena = timing->arena;
    Job *job = arena->job;
    const char *export = path_join(arena, timing->workspace, "times.json");
    double allowed = job->limits.seconds > 0 ? job->limits.seconds - timing->setup_seconds : 0;
    Watch watch = {(const char *const[]){"hyperfine", "--ignore-failure", "--style", "none",
                                         "--shell",
                                         needs_shell(arena, timing->command) ? "default" : "none",
                                         "--runs", arena_printf(arena, "%zu", runs),
                                         "--export-json", export, "--", timing->command, NULL},
                   working_directory(timing), path_join(arena, timing->workspace, "log"),
                   job->limits.seconds > 0 ? MOST(allowed, 0) * (double)runs + start_up : 0,
                   .memory = job->limits.memory};
    if (!watch_program(job, &watch))
        return false;
    timing->peak_bytes = MOST(timing->peak_bytes, watch.peak_bytes);
    if (watch.abandoned)
        job_record(job, PARSELAB_SYSTEM, "the run was stopped");
    else if (watch.limit)
        job_record_limit(job, watch.limit);
    else if (watch.status)
        fail_with_log(timing, watch.log, "hyperfine could not run the command");
    else
        read_export(timing, export);
    if (timing->samples.count && job->limits.seconds > 0 && timing->samples.at[0] > allowed)
        job_record_limit(job, PARSELAB_LIMIT_SECONDS);
    return job_ok(job);
}

/* One run shows whether it keeps the limits. More follow, in batches that double. */
static void time_command(Timing *timing)
{
    uint32_t repeats = timing->trial->experiment->repeats;
    size_t runs = 1;
    while (run_hyperfine(timing, runs) && wants_another_sample(timing->trial, timing->samples))
        runs = repeats ? repeats - timing->samples.count : timing->samples.count + 1;
}

json_t *measure_command(Arena *arena, const Trial *trial)
{
    watch_prepare();
    Job job;
    job_start(&job, &trial->limits);
    Arena limited = {.job = &job};
    Timing timing = {&limited, trial, make_workspace(arena), .exit_code = -1};
    if (!timing.workspace)
        return bare_status("error", arena->job->error.message);
    fill_in_command(&timing);
    job.deadline = 0; /* from here on each run is timed by itself */
    if (job_ok(&job))
        time_command(&timing);
    remove_directory(timing.workspace);

    json_t *row = job_ok(&job) ? bare_status(timing.exit_code ? "rejected" : "accepted", NULL)
                               : bare_status(outcome_status(&(Outcome){.stop = &job.error}),
                                             job.error.message);
    if (limit_name(job.error.fault))
        SET(row, "limit", json_text(limit_name(job.error.fault)));
    if (job_ok(&job))
        set_timing(arena, row, timing.samples);
    SET(row, "setup_seconds", json_seconds(timing.setup_seconds));
    SET(row, "peak_bytes", timing.peak_bytes ? json_count(timing.peak_bytes) : json_null());
    SET(row, "command", json_text(trial->entrant->command));
    arena_free(&limited);
    return row;
}
