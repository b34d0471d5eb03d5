#include "experiments/runner/rejections.h"

#include <string.h>

/* The points of one sentence stand together in the plan, one for each engine. */
static void warn_if_all_are_rejected(const RunState *state, size_t engine)
{
    const Plan *plan = state->plan;
    const Row *rejection = NULL;
    bool all_expected = true;
    for (size_t i = engine; i < plan->points.count; i += plan->experiment->engines.count) {
        const Row *row = run_state_row(state, i);
        if (!row)
            continue;
        if (same(row->status, "accepted") || strchr(row->verdicts, '1'))
            return;
        if (same(row->status, "rejected")) {
            rejection = row;
            all_expected = all_expected && plan->points.at[i].expectation == EXPECT_REJECT;
        }
    }
    if (!rejection)
        return;
    json_t *whole = rows_fetch(&state->store.rows, rejection);
    const char *errors = json_text_at(whole, "standard_error", "");
    if (*errors)
        job_warn(state->arena->job, plan->experiment->path, 0,
                 "%s rejects every point; its standard error has: %s", rejection->engine, errors);
    else if (!all_expected)
        job_warn(state->arena->job, plan->experiment->path, 0,
                 "%s rejects every point; check that its exit status 1 means a rejection",
                 rejection->engine);
    json_decref(whole);
}

static void warn_if_unsupported(const RunState *state, size_t engine)
{
    const Plan *plan = state->plan;
    const Row *first = NULL;
    size_t count = 0;
    for (size_t i = engine; i < plan->points.count; i += plan->experiment->engines.count) {
        const Row *row = run_state_row(state, i);
        if (!row || !same(row->status, "unsupported"))
            continue;
        first = first ? first : row;
        count++;
    }
    if (first)
        job_warn(state->arena->job, plan->experiment->path, 0, "%s is left out of %zu point%s: %s",
                 first->engine, count, plural(count), first->message);
}

/* A user's own sentences are mostly meant to parse. One that does not may be far cheaper. */
static void warn_of_rejected_sentences(const RunState *state)
{
    const Plan *plan = state->plan;
    size_t engines = plan->experiment->engines.count;
    size_t count = 0;
    for (size_t sentence = 0; sentence < plan->points.count; sentence += engines) {
        const Point *point = &plan->points.at[sentence];
        bool is_rejected = false;
        for (size_t i = sentence; i < sentence + engines; i++)
            is_rejected |=
                run_state_row(state, i) && same(run_state_row(state, i)->status, "rejected");
        if (is_rejected && point->expectation == EXPECT_NOTHING)
            count++;
    }
    if (count)
        job_warn(state->arena->job, plan->experiment->path, 0,
                 "the grammar rejects %zu of the %zu sentences, which count in the figures all the "
                 "same; "
                 "'parselab parse GRAMMAR -f SENTENCES --explain' says why",
                 count, plan->points.count / engines);
}

void warn_of_rejections(const RunState *state)
{
    const Experiment *experiment = state->plan->experiment;
    if (!state->row_of)
        return;
    for (size_t i = 0; i < experiment->engines.count; i++) {
        warn_if_unsupported(state, i);
        if (experiment->engines.at[i].command)
            warn_if_all_are_rejected(state, i);
    }
    if (experiment->family == &file_family)
        warn_of_rejected_sentences(state);
}
