/* The claims, checked against the committed reference run; and that run, against this build. */
#include "tests/support/command.h"

#include "experiments/claims/claims.h"
#include "experiments/results/results.h"
#include "parsers/engines/engine.h"

#include <math.h>
#include <stdlib.h>

#define REFERENCE "results/reference"

static Strings failed_claims(const parselab_engine *stand_in)
{
    Strings failed = {0};
    ClaimOptions options = {path_exists(scratch_path("out/g2.jsonl")), .stand_in = stand_in};
    check_claims(arena, scratch_path("out"), &options, &failed);
    assert_ok();
    return failed;
}

static void copy_reference(void)
{
    assert_status(shell("mkdir -p out && cp \"$ROOT\"/" REFERENCE "/*.json* out"), 0);
}

TEST(only_claims_that_rest_on_an_experiment_fail_without_its_results)
{
    make_directory(arena, scratch_path("out"));
    Strings failed = failed_claims(NULL);
    assert_true(contains(failed, "barton-blow-up"));
    assert_true(contains(failed, "nederhof-left-time"));
    assert_true(contains(failed, "shieber-crossover"));
    assert_false(contains(failed, "barton-g2-direct"));
}

TEST(claims_on_treebanks_are_left_out_where_those_were_skipped)
{
    make_directory(arena, scratch_path("out"));
    failed_claims(NULL);
    assert_lacks(contents_of(scratch_path("out/claims.jsonl")), "barton-case-treebanks");
}

static void note_progress(void *context, const char *id, size_t done, size_t total)
{
    assert_true(done < total);
    putf(context, "%s\n", id);
}

TEST(progress_names_each_claim_that_is_checked)
{
    make_directory(arena, scratch_path("out"));
    Buffer shown = {.arena = arena};
    ClaimOptions options = {.show = note_progress, .context = &shown};
    assert_true(check_claims(arena, scratch_path("out"), &options, &(Strings){0}));
    assert_string_equal(buffer_text(&shown), shell("cut -d '\"' -f 4 out/claims.jsonl").out);
}

TEST(a_failed_claim_keeps_its_text)
{
    make_directory(arena, scratch_path("out"));
    failed_claims(NULL);
    const char *line = shell("grep barton-blow-up out/claims.jsonl").out;
    assert_string_equal(member(line, 0, "verdict"), "failed");
    assert_string_equal(member(line, 0, "paper"), "Barton 1985");
    assert_string_equal(member(line, 0, "printed"), "2^k");
}

TEST(claims_hold_on_the_reference_run)
{
    copy_reference();
    Strings failed = failed_claims(NULL);
    REQUIRE(!failed.count, "%s failed", failed.at[0]);
    assert_string_equal(contents_of(scratch_path("out/claims.jsonl")),
                        contents_of(REFERENCE "/claims.jsonl"));
}

/* The values just outside what a line "NAME: VALUE" or "NAME: LOW to HIGH" allows. */
static Strings wrong_values(const Evidence *evidence, Measurement figure)
{
    Strings wrong = {0};
    PUSH(arena, wrong, "nan");
    Strings expectations = claim_list(evidence, "expect");
    const char *label = FORMAT("%s: ", figure.name);
    for (size_t i = 0; i < expectations.count; i++) {
        if (!starts_with(expectations.at[i], label))
            continue;
        char *end;
        double low = strtod(expectations.at[i] + strlen(label), &end);
        double high = starts_with(end, " to ") ? strtod(end + strlen(" to "), NULL) : low;
        PUSH(arena, wrong, FORMAT("%.15g", low - 1));
        if (isfinite(high))
            PUSH(arena, wrong, FORMAT("%.15g", high + 1));
    }
    return wrong;
}

static void require_each_figure_to_matter(Evidence *evidence)
{
    REQUIRE(evidence->figures.count, "%s measures nothing", evidence->id);
    for (size_t i = 0; i < evidence->figures.count; i++) {
        Measurement right = evidence->figures.at[i];
        Strings wrong = wrong_values(evidence, right);
        for (size_t j = 0; j < wrong.count; j++) {
            evidence->figures.at[i].value = wrong.at[j];
            REQUIRE(same(judge_claim(evidence), "failed"), "%s holds with %s: %s", evidence->id,
                    right.name, wrong.at[j]);
        }
        evidence->figures.at[i] = (Measurement){"another figure", right.value};
        REQUIRE(same(judge_claim(evidence), "failed"), "%s holds without %s", evidence->id,
                right.name);
        evidence->figures.at[i] = right;
    }
    evidence->figures.count = 0;
    REQUIRE(same(judge_claim(evidence), "failed"), "%s holds unmeasured", evidence->id);
}

TEST(every_claim_fails_on_a_wrong_or_missing_measurement)
{
    for (const Paper *paper = papers; paper->file; paper++) {
        for (const Claim *claim = paper->claims; claim->id; claim++) {
            Evidence evidence = {arena, paper->file, claim->id, REFERENCE,
                                 .measured = {.arena = arena}};
            claim->measure(&evidence);
            assert_ok();
            const char *verdict = judge_claim(&evidence);
            REQUIRE(lists(arena, "reproduced, corrected, refuted, unclear, measured", verdict),
                    "%s is %s: %s", claim->id, verdict, buffer_text(&evidence.measured));
            require_each_figure_to_matter(&evidence);
        }
    }
}

TEST(the_report_counts_one_error_once)
{
    make_directory(arena, scratch_path("out"));
    scratch_file("out/claims.jsonl",
                 "{\"id\": \"a\", \"verdict\": \"refuted\"}\n"
                 "{\"id\": \"b\", \"verdict\": \"refuted\", \"same_as\": \"a\"}\n"
                 "{\"id\": \"c\", \"verdict\": \"unclear\"}\n");
    assert_status(shell("cp \"$ROOT\"/" REFERENCE "/g1.* out && parselab report out"), 0);
    assert_contains(contents_of(scratch_path("out/index.html")), ": 1 refuted, 1 unclear.");
}

static const parselab_engine *sound;

/* It loses the last word of each sentence. */
static void recognise_badly(const void *compiled, Run *run)
{
    run->length -= run->length > 0;
    sound->recognise(compiled, run);
}

TEST(a_broken_engine_turns_its_claims_to_failed)
{
    /* An engine, a claim that runs it, and one that does not. */
    static const char *const cases[][3] = {{"earley", "barton-g2-expanded", "gdn-figure-5"},
                                           {"shieber", "shieber-example", "barton-g2-direct"},
                                           {"barton", "barton-reduction", "shieber-example"},
                                           {"gdn", "gdn-figure-5", "shieber-example"},
                                           {"gdn-unchecked", "gdn-deletion", "gdn-figure-5"},
                                           {"rlia", "nederhof-figure-5", "nederhof-figure-8"},
                                           {"llia", "nederhof-figure-8", "nederhof-figure-5"},
                                           {"albro", "albro-example", "barton-reduction"}};
    copy_reference();
    for (size_t i = 0; i < LENGTH(cases); i++) {
        sound = parselab_engine_named(cases[i][0]);
        parselab_engine broken = *sound;
        broken.recognise = recognise_badly;
        Strings failed = failed_claims(&broken);
        REQUIRE(contains(failed, cases[i][1]), "%s holds with a broken %s", cases[i][1],
                cases[i][0]);
        REQUIRE(!contains(failed, cases[i][2]), "%s fails with a broken %s", cases[i][2],
                cases[i][0]);
        assert_contains(contents_of(scratch_path("out/claims.jsonl")), "\"verdict\": \"failed\"");
    }
}

TEST(a_wrong_verdict_in_an_experiment_fails_the_claims_that_rest_on_it)
{
    copy_reference();
    assert_status(shell("sed -i '/\"engine\": \"barton\"/s/\"status\": \"accepted\"/\"status\": "
                        "\"rejected\"/' out/g2.jsonl"),
                  0);
    Strings failed = failed_claims(NULL);
    assert_true(contains(failed, "barton-blow-up"));
    assert_false(contains(failed, "shieber-time"));
}

/* Parses the row's sentence again, and compares its items and steps. */
static void check_row(const Results *results, const Row *row)
{
    Instance instance;
    family_generate(arena, results->family, results->rows.params.at[row->params], &instance);
    Sentences sentences;
    REQUIRE(instance_sentences(&instance, &sentences), "%s", take_error());
    bool together = *row->verdicts;
    double items = 0;
    double steps = 0;
    for (size_t i = row->sentence; i < (together ? sentences.count : row->sentence + 1); i++) {
        const parselab_parse *parse = parse_instance(row->engine, &instance, i);
        items += (double)parselab_parse_counter(parse, COUNTER_items);
        steps += (double)parselab_parse_counter(parse, COUNTER_steps);
    }
    const char *point = FORMAT("%s, %s on %s", results->name, row->engine,
                               results->rows.param_texts.list.at[row->params].text);
    REQUIRE(items == row->counters[COUNTER_items], "%s: %.0f items, not %.0f", point, items,
            row->counters[COUNTER_items]);
    REQUIRE(steps == row->counters[COUNTER_steps], "%s: %.0f steps, not %.0f", point, steps,
            row->counters[COUNTER_steps]);
    free_parses();
}

TEST(a_sample_of_the_reference_counters_holds_for_this_build)
{
    enum { STRIDE = 7, MOST_STEPS = 100000 };
    Strings names;
    Names engines = {0};
    size_t checked = 0;
    list_results(arena, REFERENCE, &names);
    for (size_t i = 0; i < names.count; i++) {
        Results results;
        REQUIRE(results_read(arena, REFERENCE, names.at[i], &results), "%s", take_error());
        assert_non_null(results.family);
        for (size_t j = 0; results.family != &treebank_family && j < results.current.count;
             j += STRIDE) {
            const Row *row = results.current.at[j];
            bool is_plain_verdict =
                row->task == TASK_RECOGNISE && parselab_engine_named(row->engine);
            if (!is_plain_verdict || !lists(arena, "accepted, rejected", row->status) ||
                !(row->counters[COUNTER_steps] < MOST_STEPS) ||
                row->counters[COUNTER_items] > MOST_STEPS)
                continue;
            check_row(&results, row);
            names_add(&engines, arena, row->engine);
            checked++;
        }
    }
    REQUIRE(checked > 200, "only %zu rows", checked);
    REQUIRE(engines.list.count >= 10, "only %zu engines", engines.list.count);
}
