#include "cli/input.h"
#include "cli/print.h"

#include "parsers/idlp/expand.h"
#include "parsers/idlp/writer.h"
#include "parsers/objects.h"

#include <stdio.h>

static void print_size(Arena *arena, const Grammar *grammar, bool json)
{
    ExpandedSize size;
    if (!count_expansion(arena, grammar, &size))
        return;
    const char *rules = natural_decimal(arena, size.rules);
    const char *daughters = natural_decimal(arena, size.daughters);
    if (!job_ok(arena->job))
        return;
    if (json)
        print_json(arena->job,
                   json_pack("{s:o, s:s, s:s}", "rules", json_count(grammar->rules.count),
                             "expanded_rules", rules, "expanded_daughters", daughters));
    else
        printf("%s\n", rules);
}

static void print_expansion(Arena *arena, const Grammar *grammar, bool json)
{
    const Grammar *expanded = grammar_expand(arena, grammar);
    Buffer out = {.arena = arena};
    if (expanded)
        put_grammar(&out, expanded);
    if (json && job_ok(arena->job))
        print_json(arena->job, json_pack("{s:s}", "grammar", buffer_text(&out)));
    else
        print_buffer(&out);
}

static Status run(const Call *call)
{
    Input input;
    if (input_grammar(call, &input)) {
        Job job;
        job_start(&job, &input.limits);
        Arena arena = {.job = &job};
        (has_option(call, "count") ? print_size : print_expansion)(&arena, input.grammar->idlp,
                                                                   has_option(call, "json"));
        job_adopt(call->arena->job, &job.error);
        arena_free(&arena);
    }
    input_free(&input);
    return STATUS_YES;
}

static const Option options[] = {
    {"count", 0, NULL, "print only the number of rules, without expanding"},
    JSON_OPTION,
    FORMAT_OPTION,
    LIMIT_OPTIONS,
    {0},
};

const Command expand_command = {
    .name = "expand",
    .summary = "print the context-free grammar that an ID/LP grammar stands for",
    .usage = "GRAMMAR [--count]",
    .least_operands = 1,
    .most_operands = 1,
    .description =
        "Replaces each rule in braces by all the orders that the LP rules allow, and prints\n"
        "the result as a grammar that parselab reads back.",
    .options = options,
    .example = "parselab expand docs/examples/makua.idlp --count",
    .run = run,
};
