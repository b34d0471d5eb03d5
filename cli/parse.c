#include "cli/input.h"
#include "cli/print.h"

#include "parsers/core/counters.h"
#include "parsers/core/units.h"
#include "parsers/forest/formats.h"

#include <stdio.h>

/* One sentence, and what is being said about it: as JSON, or else as text. */
typedef struct {
    const Call *call;
    const Input *input;
    const Sentence *sentence;
    Arena *arena;
    parselab_parse *parse;
    json_t *json;
    Buffer text;
} Answer;

static void add_chart(Answer *answer)
{
    json_t *chart = json_array();
    for (size_t position = 0; position <= answer->sentence->length; position++) {
        json_t *set = json_array();
        const char *item = parselab_parse_item(answer->parse, position, 0);
        if (item)
            putf(&answer->text, "  set %zu%s%s\n", position, position ? ", after " : "",
                 position ? answer->sentence->words[position - 1] : "");
        for (size_t i = 1; item; item = parselab_parse_item(answer->parse, position, i++)) {
            if (answer->json)
                json_array_append_new(set, json_text(item));
            else
                putf(&answer->text, "    %s\n", item);
        }
        json_array_append_new(chart, set);
    }
    SET(answer->json, "chart", chart);
}

static void add_stats(Answer *answer, const Outcome *outcome)
{
    Buffer *out = &answer->text;
    putf(out, "  %-12s %s\n", "engine", outcome->engine);
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        putf(out, "  %-12s %s\n", parselab_counter_name(i),
             format_count(parselab_parse_counter(answer->parse, i)).text);
    putf(out, "  %-12s", "sets");
    for (size_t position = 0; position <= outcome->tokens; position++)
        putf(out, " %llu", (unsigned long long)parselab_parse_set_size(answer->parse, position));
    putf(out, "\n  %-12s %s\n", "set-up", format_seconds(outcome->setup_seconds).text);
    putf(out, "  %-12s %s\n", "parse", format_seconds(parselab_parse_seconds(answer->parse)).text);
    putf(out, "  %-12s %s\n", "memory",
         format_bytes(parselab_parse_peak_bytes(answer->parse)).text);
}

static void add_tree(Answer *answer)
{
    json_t *trees = json_array();
    Buffer drawn = {.arena = answer->arena};
    parselab_tree tree;
    if (parselab_parse_next_tree(answer->parse, &tree)) {
        put_brackets(&drawn, tree);
        json_array_append_new(trees, json_text(buffer_text(&drawn)));
        putf(&answer->text, "%s\n", buffer_text(&drawn));
    }
    SET(answer->json, "trees", trees);
}

static Status add_verdict(Answer *answer, const Outcome *outcome)
{
    const Sentence *sentence = answer->sentence;
    bool accepted = same(outcome_status(outcome), "accepted");
    Strings unknown =
        accepted ? (Strings){0} : unknown_words(answer->arena, answer->input, sentence);
    putf(&answer->text, "%s: %s\n", outcome_status(outcome),
         sentence_briefly(answer->arena, sentence));
    for (size_t i = 0; i < unknown.count; i++)
        putf(&answer->text, "  unknown word: %s\n", unknown.at[i]);
    if (unknown.count)
        SET(answer->json, "unknown", json_strings(unknown));
    if (outcome->stop)
        return status_of_error(outcome->stop);
    if (!has_option(answer->call, "suite"))
        return accepted ? STATUS_YES : STATUS_NO;

    bool differs = sentence->expectation == (accepted ? EXPECT_REJECT : EXPECT_ACCEPT);
    if (sentence->expectation)
        SET(answer->json, "as_expected", json_boolean(!differs));
    if (differs)
        putf(&answer->text, "  %s:%zu: expected %s\n", answer->input->sentence_file, sentence->line,
             accepted ? "rejected" : "accepted");
    return differs ? STATUS_NO : STATUS_YES;
}

static Status answer_sentence(const Call *call, const Input *input, Contender *contender,
                              const Sentence *sentence)
{
    unsigned keep = (has_option(call, "chart") ? PARSELAB_KEEP_CHART : 0) |
                    (has_option(call, "trees") ? PARSELAB_KEEP_FOREST : 0);
    Outcome outcome = contender_parse(contender, sentence, keep);
    Arena arena = {.job = call->arena->job};
    Answer answer = {call, input, sentence, &arena, contender->parse, .text = {.arena = &arena}};
    if (has_option(call, "json"))
        answer.json = outcome_json(&outcome, has_option(call, "stats"));
    Status status = add_verdict(&answer, &outcome);
    if (!outcome.stop && has_option(call, "chart"))
        add_chart(&answer);
    if (!outcome.stop && has_option(call, "trees"))
        add_tree(&answer);
    if (answer.parse && has_option(call, "stats"))
        add_stats(&answer, &outcome);
    if (answer.json)
        print_json(arena.job, answer.json);
    else
        print_buffer(&answer.text);
    if (outcome.stop && answer.parse)
        print_error(outcome.stop);
    arena_free(&arena);
    return status;
}

static Status parse_all(const Call *call, const Input *input, Contender *contender)
{
    Status status = STATUS_YES;
    size_t as_expected = 0;
    for (size_t i = 0; i < input->sentences.count && job_ok(call->arena->job); i++) {
        Status own = answer_sentence(call, input, contender, &input->sentences.at[i]);
        as_expected += own == STATUS_YES;
        status = MOST(status, own);
    }
    if (has_option(call, "suite") && !has_option(call, "json"))
        printf("%zu of %zu sentences as expected\n", as_expected, input->sentences.count);
    if (!contender->parser)
        job_adopt(call->arena->job, &contender->refusal);
    return status;
}

static Status run(const Call *call)
{
    Contender contender = {.engine = parselab_engine_default()};
    Input input = {0};
    Status status = STATUS_BAD_INPUT;
    if (option_engine(call, &contender.engine) && input_grammar(call, &input) &&
        input_sentences(call, &input)) {
        contender_prepare(&contender, &input);
        status = parse_all(call, &input, &contender);
    }
    contender_free(&contender);
    input_free(&input);
    return status;
}

static const Option options[] = {
    SENTENCE_OPTIONS,
    ENGINE_OPTION,
    {"trees", 0, NULL, "print a tree"},
    {"chart", 0, NULL, "print every item, in the notation of the engine's paper"},
    {"stats", 0, NULL, "print every counter, and the size of each state set"},
    JSON_OPTION,
    FORMAT_OPTION,
    LIMIT_OPTIONS,
    {0},
};

const Command parse_command = {
    .name = "parse",
    .summary = "parse sentences, and show trees, charts and counters",
    .usage = "GRAMMAR [SENTENCE | -f FILE | --suite FILE] [OPTION...]",
    .least_operands = 1,
    .most_operands = 2,
    .description =
        "Parses a sentence, a file of them, or standard input. Exits 0 if all are accepted\n"
        "(for a suite: as expected), 1 if not, and 3 if a limit was hit.",
    .options = options,
    .example = "parselab parse docs/examples/shieber.idlp 'a c b' -e shieber --chart --trees",
    .more_help = print_engines,
    .run = run,
};
