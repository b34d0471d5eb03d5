/* Shieber's parser as Barton describes it (1985). An item holds a multiset on each side of the dot,
 * so all orders of the same daughters are one item.
 *
 *     [S → {A, C} • {B}, 0]                                                                     */
#include "parsers/engines/chart/chart.h"
#include "parsers/engines/chart/notation.h"

static void notation(Buffer *out, const States *states, State state)
{
    if (is_dotted(states, state)) {
        put_dotted(out, states, state);
    } else {
        put(out, " → ");
        put_multiset(out, states->table->grammar, states_progress(states, state), BEHIND, "{}");
        put(out, " • ");
        put_multiset(out, states->table->grammar, states_progress(states, state), AHEAD, "{}");
    }
}

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    return rule_table_compile(arena, grammar->idlp);
}

static void recognise(const void *compiled, Run *run)
{
    chart_recognise(compiled, SAME_MULTISET, notation, run);
}

const parselab_engine barton_engine = {
    .name = "barton",
    .summary = "Barton's direct parser: the daughters found are a multiset",
    .formalism = FORMALISM_IDLP,
    .legend = "barton items",
    .compile = compile,
    .recognise = recognise,
};
