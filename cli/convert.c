#include "cli/input.h"
#include "cli/print.h"

#include "parsers/idlp/fold.h"
#include "parsers/idlp/writer.h"

static Status convert(const Call *call, Arena *arena, const Grammar *grammar)
{
    Folding folding = {0};
    if (is_context_free(grammar) && !fold_grammar(arena, grammar, &folding))
        return STATUS_LIMIT;
    if (folding.reason)
        job_warn(arena->job, grammar->source.name, folding.conflict[0]->line,
                 "no one order explains this grammar, so symbols are copied (Shieber's Theorem 2), "
                 "which keeps the language but "
                 "not the trees. %s (line %u) and %s (line %u) conflict: %s",
                 rule_text(arena, grammar, folding.conflict[0]), folding.conflict[0]->line,
                 rule_text(arena, grammar, folding.conflict[1]), folding.conflict[1]->line,
                 folding.reason);
    print_grammar(call, arena, folding.folded ? folding.folded : order_by_copies(arena, grammar));
    return STATUS_YES;
}

static Status run(const Call *call)
{
    const char *target = NULL;
    if (!option_choice(call, "to", "idlp", &target))
        return STATUS_BAD_INPUT;
    if (target)
        return work_on_grammar(call, convert);
    job_record(call->arena->job, PARSELAB_BAD_INPUT, "say what to convert to, with --to idlp");
    return STATUS_BAD_INPUT;
}

static const Option options[] = {
    {"to", 0, "FORMALISM", "idlp"}, JSON_OPTION, FORMAT_OPTION, LIMIT_OPTIONS, {0},
};

const Command convert_command = {
    .name = "convert",
    .summary = "turn a context-free grammar into an ID/LP grammar",
    .usage = "GRAMMAR --to idlp",
    .least_operands = 1,
    .most_operands = 1,
    .description =
        "If one partial order explains all the rules (the ECPO property), folds them into ID\n"
        "rules with the same trees. Otherwise names two rules that conflict, and keeps the\n"
        "language by copying symbols.",
    .options = options,
    .example = "parselab convert docs/examples/makua.cfg --to idlp",
    .run = run,
};
