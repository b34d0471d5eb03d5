#include "experiments/claims/claims.h"

#include "experiments/claims/evidence.h"
#include "experiments/system/files.h"
#include "experiments/system/output.h"

#include <stdlib.h>
#include <string.h>

const Paper papers[] = {
    {"experiments/claims/shieber.txt", shieber_claims},
    {"experiments/claims/barton.txt", barton_claims},
    {"experiments/claims/meknavin.txt", meknavin_claims},
    {"experiments/claims/questions.txt", question_claims},
    {"experiments/claims/nederhof.txt", nederhof_claims},
    {"experiments/claims/albro.txt", albro_claims},
    {0},
};

/* `expected` is a text that must be matched, or "LOW to HIGH". */
static bool is_expected(const char *value, const char *expected)
{
    static const char separator[] = " to ";
    char *end;
    double low = strtod(expected, &end);
    if (end == expected || !starts_with(end, separator))
        return same(value, expected);
    double high = strtod(end + strlen(separator), NULL);
    double number = strtod(value, &end);
    return end != value && low <= number && number <= high;
}

/* Whether the figure that a line "NAME: EXPECTED" names was recorded, and is as expected. */
static bool is_met(const Evidence *evidence, const char *expectation)
{
    for (size_t i = 0; i < evidence->figures.count; i++) {
        Measurement figure = evidence->figures.at[i];
        const char *label = arena_printf(evidence->arena, "%s: ", figure.name);
        if (starts_with(expectation, label))
            return is_expected(figure.value, expectation + strlen(label));
    }
    return false;
}

const char *judge_claim(const Evidence *evidence)
{
    Strings expectations = claim_list(evidence, "expect");
    bool holds = expectations.count > 0 && expectations.count == evidence->figures.count;
    for (size_t i = 0; holds && i < expectations.count; i++)
        holds = is_met(evidence, expectations.at[i]);
    if (!holds || !job_ok(evidence->arena->job))
        return "failed";
    return claim_text(evidence, "verdict");
}

static void describe_unmet_expectations(Evidence *evidence)
{
    Strings expectations = claim_list(evidence, "expect");
    for (size_t i = 0; i < expectations.count; i++)
        if (!is_met(evidence, expectations.at[i]))
            putf(&evidence->measured, " (expected %s)", expectations.at[i]);
}

/* Writes the claim's line of claims.jsonl, and returns whether its check holds. */
static bool check_claim(const Claim *claim, Evidence *evidence, Buffer *out)
{
    const Job *job = evidence->arena->job;
    json_t *row = json_pack("{s:s}", "id", claim->id);
    claim->measure(evidence);
    const char *verdict = judge_claim(evidence);
    bool holds = job_ok(job) && !same(verdict, "failed");
    describe_unmet_expectations(evidence);
    const char *measured = job_ok(job) ? buffer_text(&evidence->measured) : job->error.message;
    /* The check's job may have failed, so the text is read into the caller's arena. */
    const Evidence text = {out->arena, evidence->file, .id = claim->id};
    SET(row, "paper", json_text(claim_text(&text, "paper")));
    SET(row, "claim", json_text(claim_text(&text, "claim")));
    SET(row, "printed", json_text(claim_text(&text, "printed")));
    SET(row, "measured", json_text(measured));
    SET(row, "verdict", json_text(holds ? verdict : "failed"));
    SET(row, "command", json_text(claim_text(&text, "command")));
    SET(row, "evidence", json_text(claim_text(&text, "evidence")));
    static const char *const qualifiers[] = {"note", "same_as"};
    for (size_t i = 0; holds && i < LENGTH(qualifiers); i++)
        if (*claim_text(&text, qualifiers[i]))
            SET(row, qualifiers[i], json_text(claim_text(&text, qualifiers[i])));
    put_json(out, row);
    put_char(out, '\n');
    json_decref(row);
    return holds;
}

static size_t count_claims(void)
{
    size_t count = 0;
    for (size_t i = 0; papers[i].file; i++)
        for (const Claim *claim = papers[i].claims; claim->id; claim++)
            count++;
    return count;
}

bool check_claims(Arena *arena, const char *directory, const ClaimOptions *options, Strings *failed)
{
    size_t done = 0;
    Buffer out = {.arena = arena};
    for (size_t i = 0; papers[i].file; i++) {
        for (const Claim *claim = papers[i].claims; claim->id; claim++) {
            Job job; /* its own, so that one claim's failure does not stop the others */
            job_start(&job, NULL);
            Arena scratch = {.job = &job};
            Evidence evidence = {&scratch,  papers[i].file,    claim->id,
                                 directory, options->stand_in, .measured = {.arena = &scratch}};
            bool skipped = !options->treebanks && same(claim_text(&evidence, "needs"), "treebanks");
            if (!skipped && options->show)
                options->show(options->context, claim->id, done, count_claims());
            done++;
            if (!skipped && !check_claim(claim, &evidence, &out))
                PUSH(arena, *failed, claim->id);
            arena_free(&scratch);
        }
    }
    return write_output(arena, directory, "claims.jsonl", buffer_text(&out));
}
