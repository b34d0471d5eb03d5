/* Earley's algorithm on the expanded grammar: each rule in braces is first replaced by all its
 * LP-acceptable orders, so that every state is a dotted rule.
 *
 *     [S → A C • B, 0]                                                                          */
#include "parsers/engines/chart/chart.h"
#include "parsers/engines/chart/notation.h"
#include "parsers/formalisms/idlp/expand.h"

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    const Grammar *expanded = grammar_expand(arena, grammar->idlp);
    return expanded ? rule_table_compile(arena, expanded) : NULL;
}

static void recognise(const void *compiled, Run *run)
{
    chart_recognise(compiled, SAME_MULTISET, put_dotted, run);
}

const parselab_engine earley_engine = {
    .name = "earley",
    .summary = "Earley's algorithm on the expanded context-free grammar",
    .formalism = FORMALISM_IDLP,
    .legend = "earley items",
    .expands = true,
    .compile = compile,
    .recognise = recognise,
};
