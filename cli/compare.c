#include "cli/input.h"
#include "cli/print.h"

#include "experiments/report/stepper.h"
#include "experiments/runner/experiment.h"
#include "experiments/system/files.h"
#include "experiments/system/table.h"
#include "parsers/core/counters.h"
#include "parsers/core/units.h"
#include "parsers/engines/engine.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define COLUMNS "engine, status, >items, >steps, >largest set, >rules, >set-up, >parse"

typedef VECTOR(EngineRun) EngineRuns;

/* What the engines made of one sentence. */
typedef struct {
    bool accepted, rejected, limited; /* by some engine */
    const char *count;                /* of the trees, by the first engine that counted them */
    bool counts_differ;
} Tally;

static bool choose_engines(const Call *call, const Input *input, EngineRuns *runs)
{
    Arena *arena = call->arena;
    const char *list = option_value(call, "engine");
    Strings names = split(arena, list ? list : "", ",");
    for (size_t i = 0; i < names.count; i++)
        PUSH(arena, *runs, (EngineRun){.engine = require_engine(arena, names.at[i])});
    for (size_t i = 0; !list && parselab_engine_at(i); i++)
        if (engine_runs_by_default(parselab_engine_at(i),
                                   parselab_grammar_notation(input->grammar)))
            PUSH(arena, *runs, (EngineRun){.engine = parselab_engine_at(i)});
    if (!runs->count)
        job_record(arena->job, PARSELAB_BAD_INPUT, "--engine needs at least one name");
    return job_ok(arena->job);
}

static void add_row(Table *table, const Outcome *outcome)
{
    static const size_t shown[] = {COUNTER_items, COUNTER_steps, COUNTER_largest_set,
                                   COUNTER_rules};
    const char *limit = outcome->stop ? limit_name(outcome->stop->fault) : NULL;
    table_add(table, outcome->engine);
    table_add(table,
              limit ? arena_printf(table->arena, "limit (%s)", limit) : outcome_status(outcome));
    for (size_t i = 0; i < LENGTH(shown); i++)
        table_add(table, outcome->parse
                             ? format_count(parselab_parse_counter(outcome->parse, shown[i])).text
                             : "-");
    table_add(table, format_seconds(outcome->setup_seconds).text);
    table_add(table,
              outcome->parse ? format_seconds(parselab_parse_seconds(outcome->parse)).text : "-");
}

static void warn_of_stop(const Outcome *outcome)
{
    parselab_error stop = *outcome->stop;
    if (!starts_with(stop.message, outcome->engine))
        snprintf(stop.message, sizeof stop.message, "%s: %.900s", outcome->engine,
                 outcome->stop->message);
    print_warning(NULL, &stop);
}

/* In a parse of its own, so that the costs shown are those of recognition. NULL past a limit. */
static const char *count_trees(Arena *arena, EngineRun *engine_run, const Sentence *sentence,
                               Tally *tally)
{
    Outcome outcome = engine_run_parse(engine_run, sentence, PARSELAB_KEEP_COUNT);
    const char *count = engine_run->parse ? parselab_parse_count(engine_run->parse) : NULL;
    if (engine_run->parse)
        outcome.stop = parselab_parse_error(engine_run->parse);
    if (!count) {
        warn_of_stop(&outcome);
        tally->limited = true;
        return NULL;
    }
    if (!tally->count)
        tally->count = arena_printf(arena, "%s", count);
    tally->counts_differ |= !same(tally->count, count);
    return count;
}

static void run_engine(const Call *call, EngineRun *engine_run, const Sentence *sentence,
                       bool counts, Table *table, Tally *tally)
{
    Outcome outcome = engine_run_parse(engine_run, sentence, 0);
    const char *status = outcome_status(&outcome);
    bool stats = has_option(call, "stats");
    json_t *json = has_option(call, "json") ? outcome_json(&outcome, stats, stats) : NULL;
    tally->accepted |= same(status, "accepted");
    tally->rejected |= same(status, "rejected");
    tally->limited |= same(status, "limit");
    add_row(table, &outcome);
    if (outcome.stop && outcome.parse)
        warn_of_stop(&outcome);
    if (counts) {
        bool can_count = is_verdict(status) && !engine_run->engine->finds_one_tree;
        const char *count =
            can_count ? count_trees(table->arena, engine_run, sentence, tally) : NULL;
        table_add(table, count ? count : "-");
        if (count)
            SET(json, "parses", json_text(count));
    }
    if (json)
        print_json(table->arena->job, json);
    parselab_parse_free(engine_run->parse); /* so that each engine has the memory to itself */
    engine_run->parse = NULL;
}

static Status judge(const Call *call, const Input *input, const Sentence *sentence, bool counts,
                    Tally tally)
{
    Job *job = call->arena->job;
    if ((tally.accepted && tally.rejected) || tally.counts_differ) {
        job_warn(job, NULL, 0, "the engines disagree on: %s",
                 sentence_briefly(call->arena, sentence));
        return STATUS_DISAGREEMENT;
    }
    if (!tally.accepted && !tally.rejected)
        return tally.limited ? STATUS_LIMIT : STATUS_BAD_INPUT;
    if (!has_option(call, "suite"))
        return tally.accepted ? STATUS_YES : STATUS_NO;
    const char *expected = unmet_expectation(sentence, tally.accepted, tally.count);
    if (!expected && (!counts || tally.count))
        return STATUS_YES;
    if (!expected && tally.limited)
        return STATUS_LIMIT;
    if (!expected) {
        job_warn(job, input->sentence_file, sentence->line,
                 "none of these engines counts trees, so only the verdict was checked");
        return STATUS_YES;
    }
    const char *verdict = tally.accepted ? "accepted" : "rejected";
    job_warn(job, input->sentence_file, sentence->line, "expected %s, got %s: %s", expected,
             tally.count ? tally.count : verdict, sentence_briefly(call->arena, sentence));
    return STATUS_NO;
}

static Status compare_on(const Call *call, const Input *input, EngineRuns runs,
                         const Sentence *sentence)
{
    Arena arena = {.job = call->arena->job};
    bool counts = checks_counts(call, input, sentence);
    Table table = table_new(&arena, counts ? COLUMNS ", >parses" : COLUMNS);
    Tally tally = {0};
    for (size_t i = 0; i < runs.count; i++)
        run_engine(call, &runs.at[i], sentence, counts, &table, &tally);
    if (!has_option(call, "json")) {
        Buffer out = {.arena = &arena};
        putf(&out, "%s%s\n", sentence == input->sentences.at ? "" : "\n",
             sentence_briefly(&arena, sentence));
        put_table_text(&out, &table, "  ");
        print_buffer(&out);
    }
    Status status = judge(call, input, sentence, counts, tally);
    arena_free(&arena);
    return status;
}

static Status compare_all(const Call *call, const Input *input, EngineRuns runs)
{
    Status status = STATUS_YES;
    for (EngineRun *next = runs.at; next < runs.at + runs.count; next++) {
        engine_run_prepare(next, input);
        if (!next->parser)
            warn_of_stop(&(Outcome){parselab_engine_name(next->engine), .stop = &next->refusal});
    }
    for (size_t i = 0; i < input->sentences.count && job_ok(call->arena->job); i++) {
        Status own = compare_on(call, input, runs, &input->sentences.at[i]);
        status = MOST(status, own);
    }
    for (size_t i = 0; i < runs.count; i++)
        engine_run_free(&runs.at[i]);
    return status;
}

/* `input` may be NULL, or "-" for standard input. */
static bool is_same_file(const char *output, const char *input)
{
    struct stat written;
    struct stat read;
    if (!input || stat(output, &written) != 0)
        return false;
    int failed = same(input, "-") ? fstat(STDIN_FILENO, &read) : stat(input, &read);
    return !failed && read.st_dev == written.st_dev && read.st_ino == written.st_ino;
}

static bool write_stepper(const Call *call, const Input *input, EngineRuns runs, const char *path)
{
    Job *job = call->arena->job;
    if (!*path || same(path, "-"))
        return job_fail(job, PARSELAB_BAD_INPUT, "--html needs the name of a file");
    const char *const inputs[] = {call->operands.at[0], option_value(call, "file"),
                                  option_value(call, "suite"), "-"};
    for (size_t i = 0; i < LENGTH(inputs); i++)
        if (is_same_file(path, inputs[i]))
            return job_fail(job, PARSELAB_BAD_INPUT,
                            "%s is an input of this command; give --html another name", path);
    if (input->sentences.count != 1)
        return job_fail(job, PARSELAB_BAD_INPUT, "--html shows one sentence, and there are %zu",
                        input->sentences.count);
    Engines engines = {0};
    for (size_t i = 0; i < runs.count; i++)
        PUSH(call->arena, engines, runs.at[i].engine);
    Buffer page = {.arena = call->arena};
    return put_stepper(&page, input->grammar, input->sentences.at, engines, input->limits) &&
           write_bytes(call->arena, path, buffer_text(&page), page.bytes.count);
}

/* The page comes first, so that one which is too large is refused before any long parse. */
static Status compare_with_page(const Call *call, const Input *input, EngineRuns runs)
{
    const char *page = option_value(call, "html");
    if (page && !write_stepper(call, input, runs, page))
        return STATUS_BAD_INPUT;
    Status status = compare_all(call, input, runs);
    if (page)
        print_written(call, page);
    return status;
}

static Status run(const Call *call)
{
    EngineRuns runs = {0};
    Input input = {0};
    Status status = STATUS_BAD_INPUT;
    if (input_grammar(call, &input) && choose_engines(call, &input, &runs) &&
        input_sentences(call, &input))
        status = compare_with_page(call, &input, runs);
    input_free(&input);
    return status;
}

static const Option options[] = {
    SENTENCE_OPTIONS,
    {"engine", 'e', "A,B...",
     "the engines to compare (default: all that are made for the grammar)"},
    {"stats", 0, NULL, "with --json: every counter, and the size of each state set"},
    {"html", 0, "FILE", "also write a page that steps through the charts of one sentence"},
    JSON_OPTION,
    FORMAT_OPTION,
    LIMIT_OPTIONS,
    {0},
};

const Command compare_command = {
    .name = "compare",
    .summary = "parse with several engines, and set their costs side by side",
    .usage = "GRAMMAR [SENTENCE | -f FILE] [-e ENGINE,ENGINE...] [--html FILE]",
    .least_operands = 1,
    .most_operands = 2,
    .description =
        "Parses each sentence with each engine. The exit status comes from the engines that\n"
        "finish, and is 4 should they disagree. Each also counts the trees that a suite expects.\n"
        "On the page of --html the charts grow word by word, and each item shows how it was made.\n"
        "It holds up to 200 words, and 50,000 items of each engine.",
    .options = options,
    .example = "parselab compare docs/examples/g2.idlp 'x x x x a'",
    .more_help = print_engines,
    .run = run,
};
