#include "experiments/runner/measure.h"

#include "experiments/analysis/statistics.h"
#include "experiments/runner/outcome.h"
#include "parsers/idlp/expand.h"
#include "parsers/objects.h"

enum { FEWEST_SAMPLES = 3, SAMPLES_TO_JUDGE = 7, MOST_SAMPLES = 25, MOST_STORED_SETS = 10000 };

static const double patience = 0.15;      /* seconds spent on making a median stable */
static const double long_patience = 5;    /* seconds spent on reaching FEWEST_SAMPLES */
static const double stable_within = 0.03; /* of the median, for its quartiles */

static double total(Reals samples)
{
    double sum = 0;
    for (size_t i = 0; i < samples.count; i++)
        sum += samples.at[i];
    return sum;
}

bool wants_another_sample(const Trial *trial, Reals samples)
{
    if (trial->experiment->repeats)
        return samples.count < trial->experiment->repeats;
    if (samples.count < FEWEST_SAMPLES)
        return total(samples) < long_patience;
    if (samples.count >= MOST_SAMPLES || total(samples) > patience)
        return false;
    double sorted[MOST_SAMPLES];
    for (size_t i = 0; i < samples.count; i++)
        sorted[i] = samples.at[i];
    Estimate quartiles = median_and_quartiles(sorted, samples.count);
    return samples.count < SAMPLES_TO_JUDGE ||
           quartiles.high - quartiles.low > stable_within * quartiles.value;
}

void set_timing(Arena *arena, json_t *row, Reals samples)
{
    Estimate median = median_with_interval(arena, samples.at, samples.count);
    json_t *list = json_array();
    for (size_t i = 0; i < samples.count; i++)
        json_array_append_new(list, json_seconds(samples.at[i]));
    SET(row, "seconds", json_seconds(median.value));
    SET(row, "seconds_low", json_seconds(median.low));
    SET(row, "seconds_high", json_seconds(median.high));
    SET(row, "samples", list);
}

json_t *bare_status(const char *status, const char *message)
{
    json_t *row = json_object();
    SET(row, "status", json_text(status));
    if (message)
        SET(row, "message", json_text(message));
    return row;
}

typedef struct {
    parselab_grammar *grammar;
    parselab_parser *parser; /* NULL if it was refused */
    parselab_error refusal;
} Setup;

static void setup_free(Setup *setup)
{
    parselab_parser_free(setup->parser);
    parselab_grammar_free(setup->grammar);
    *setup = (Setup){0};
}

/* Reads and compiles the grammar, several times if that is quick, and returns the median time. */
static double time_setup(Arena *arena, const Trial *trial, Setup *setup)
{
    Reals samples = {0};
    do {
        setup_free(setup);
        double start = seconds_now();
        setup->grammar = instance_grammar(trial->instance, arena->job);
        if (!setup->grammar)
            return 0;
        double read = seconds_now();
        setup->parser = parselab_parser_new(setup->grammar, trial->entrant->engine, &trial->limits,
                                            &setup->refusal);
        double compiling =
            setup->parser ? parselab_parser_seconds(setup->parser) : seconds_now() - read;
        if (!PUSH(arena, samples, read - start + compiling))
            return 0;
    } while (setup->parser && samples.count < SAMPLES_TO_JUDGE && total(samples) < patience / 10);
    return median_and_quartiles(samples.at, samples.count).value;
}

/* A repeat that runs into the time limit, which the first run just kept, is no sample. */
static void repeat_parse(Arena *arena, const Trial *trial, const parselab_parser *parser,
                         Reals *samples)
{
    for (bool finished = true; finished && wants_another_sample(trial, *samples);) {
        parselab_parse *parse =
            parselab_parse_words(parser, trial->sentence->words, trial->sentence->length, 0);
        finished = parse && !parselab_parse_error(parse) &&
                   PUSH(arena, *samples, parselab_parse_seconds(parse));
        parselab_parse_free(parse);
    }
}

/* Left out where the count is infinite or hits a limit. */
static void set_expanded_size(const Trial *trial, const Grammar *grammar, json_t *row)
{
    Job job;
    job_start(&job, &trial->limits);
    Arena arena = {.job = &job};
    ExpandedSize size;
    if (count_expansion(&arena, grammar, &size))
        SET(row, "expanded_rules", json_text(natural_decimal(&arena, size.rules)));
    arena_free(&arena);
}

json_t *measure_engine(Arena *arena, const Trial *trial)
{
    Setup setup = {0};
    Outcome outcome = {trial->entrant->name, trial->sentence->length,
                       time_setup(arena, trial, &setup), NULL, &setup.refusal};
    parselab_parse *parse =
        setup.parser
            ? parselab_parse_words(setup.parser, trial->sentence->words, trial->sentence->length, 0)
            : NULL;
    if (!setup.grammar || (setup.parser && !parse)) {
        setup_free(&setup);
        return bare_status("error", job_ok(arena->job) ? "the system ran out of memory"
                                                       : arena->job->error.message);
    }
    if (parse) {
        outcome.parse = parse;
        outcome.stop = parselab_parse_error(parse);
    }
    json_t *row = outcome_json(&outcome, true);
    if (outcome.tokens > MOST_STORED_SETS)
        json_object_del(row, "sets");
    Reals samples = {0};
    bool finished = !outcome.stop && PUSH(arena, samples, parselab_parse_seconds(parse));
    parselab_parse_free(parse);
    if (finished) {
        /* A short first run mostly times the new process's page faults, so it only warms up. */
        samples.count -= samples.at[0] < patience;
        repeat_parse(arena, trial, setup.parser, &samples);
        samples.count = MOST(samples.count, 1);
        set_timing(arena, row, samples);
    }
    if (lists(arena, trial->experiment->figures, "size"))
        set_expanded_size(trial, setup.grammar->idlp, row);
    setup_free(&setup);
    return row;
}
