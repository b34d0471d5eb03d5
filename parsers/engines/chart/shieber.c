/* Shieber's direct parser (1983). An item holds the daughters found as a sequence, and those that
 * remain as a multiset, so two orders of the same daughters are two items.
 *
 *     [S, A C, {B}, 0]                                                                          */
#include "parsers/engines/chart/chart.h"
#include "parsers/engines/chart/notation.h"
#include "parsers/grammar/writer.h"

static void put_found(Buffer *out, const States *states, State state)
{
    Daughters backwards = {0};
    for (Daughter found; states_retreat(states, &state, &found);)
        PUSH(out->arena, backwards, found);
    put(out, backwards.count ? "" : " Λ");
    while (backwards.count) {
        put_char(out, ' ');
        put_daughter(out, states->table->grammar, POP(backwards));
    }
    arena_release(out->arena, backwards.at);
}

static void notation(Buffer *out, const States *states, State state)
{
    put_char(out, ',');
    if (is_dotted(states, state)) {
        put_sequence(out, states, state, BEHIND, " Λ");
        put_char(out, ',');
        put_sequence(out, states, state, AHEAD, " ∅");
    } else {
        put_found(out, states, state);
        put(out, ", ");
        put_multiset(out, states->table->grammar, states_progress(states, state), AHEAD, "∅");
    }
}

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    return rule_table_compile(arena, grammar->idlp);
}

static void recognise(const void *compiled, Run *run)
{
    chart_recognise(compiled, SAME_SEQUENCE, notation, run);
}

const parselab_engine shieber_engine = {
    .name = "shieber",
    .summary = "Shieber's direct parser: the daughters found are a sequence",
    .formalism = FORMALISM_IDLP,
    .legend = "shieber items",
    .compile = compile,
    .recognise = recognise,
};
