/* The trace of a chart, which its links give. */
#include "parsers/engines/trace.h"

#include "parsers/engines/chart/chart.h"

/* Finds the states of Barton's parser that an expanded rule passes through. */
typedef struct {
    Arena *arena;
    States states;      /* of the grammar before it was expanded */
    Ids now, next, dot; /* sets of them: after the daughters so far, after one more, at the dot */
} Replay;

static void take_daughters(Replay *replay, const Daughter *daughters, uint32_t count)
{
    for (uint32_t i = 0; i < count && replay->now.count && job_tick(replay->arena->job, 1); i++) {
        replay->next.count = 0;
        for (size_t j = 0; j < replay->now.count; j++) {
            State after[2] = {NONE, NONE};
            uint32_t ways =
                states_advance(&replay->states, replay->now.at[j], daughters[i].symbol, after);
            for (uint32_t way = 0; way < ways; way++)
                PUSH(replay->arena, replay->next, after[way]);
        }
        ids_sort_distinct(&replay->next);
        Ids spare = replay->now;
        replay->now = replay->next;
        replay->next = spare;
    }
}

static bool finishes_with(Replay *replay, State state, const Daughter *daughters, uint32_t count)
{
    replay->now.count = 0;
    PUSH(replay->arena, replay->now, state);
    take_daughters(replay, daughters, count);
    for (size_t i = 0; i < replay->now.count; i++)
        if (states_finished(&replay->states, replay->now.at[i]))
            return true;
    return false;
}

/* An item of Barton's parser is an origin, a rule, and what remains of the rule. */
static const char *multiset_item(Arena *arena, const States *states, State state, uint32_t origin)
{
    if (is_dotted(states, state))
        return arena_printf(arena, "%u dot %u", origin, state);
    Progress progress = states_progress(states, state);
    Buffer name = {.arena = arena};
    putf(&name, "%u rule %u", origin, progress.multiset->rule);
    for (uint32_t i = 0; i < progress.multiset->words; i++)
        putf(&name, " %u", progress.remaining[i]);
    return buffer_text(&name);
}

/* [A → α • β] belongs to each state that α leads to and β finishes. There may be several, since
 * several rules of A may allow the same order. */
static Strings multiset_items_of_order(const Chart *chart, Replay *replay, Item item)
{
    Arena *arena = chart->run->arena;
    uint32_t number = states_rule(&chart->states, item.state);
    const Rule *order = &chart->grammar->rules.at[number];
    const Daughter *daughters = rule_daughters(chart->grammar, order);
    uint32_t dot = item.state - chart->states.table->first_dot[number];

    IdList rules = rules_of(replay->states.table->grammar, order->mother);
    replay->now.count = 0;
    for (uint32_t i = 0; i < rules.count && job_tick(arena->job, 1); i++)
        PUSH(replay->arena, replay->now, states_initial(&replay->states, rules.at[i]));
    take_daughters(replay, daughters, dot);
    replay->dot.count = 0;
    for (size_t i = 0; i < replay->now.count; i++)
        PUSH(replay->arena, replay->dot, replay->now.at[i]);

    Strings names = {0};
    uint32_t origin = chart->goals.at[item.goal].origin;
    for (size_t i = 0; i < replay->dot.count && job_ok(arena->job); i++)
        if (finishes_with(replay, replay->dot.at[i], daughters + dot, order->length - dot))
            PUSH(arena, names, multiset_item(arena, &replay->states, replay->dot.at[i], origin));
    return names;
}

static TraceStep step_of_link(const Chart *chart, uint32_t item, uint32_t set)
{
    Link link = chart->links.at[item];
    uint32_t goal = chart->items.at[item].goal;
    if (link.advanced == NONE && goal == 0)
        return (TraceStep){item, "start", .premises = {NONE, NONE, NONE}};
    if (link.advanced == NONE)
        return (TraceStep){item, "predict",
                           .premises = {chart->goals.at[goal].waiting[0], NONE, NONE}};
    if (link.finished != NONE)
        return (TraceStep){item, "complete", .premises = {link.advanced, link.finished, NONE}};
    if (link.advanced < chart->set_starts.at[set])
        return (TraceStep){item, "scan", .premises = {link.advanced, NONE, NONE}};
    return (TraceStep){item, "pass-empty", .premises = {link.advanced, NONE, NONE}};
}

void chart_trace(Chart *chart)
{
    Run *run = chart->run;
    const Grammar *unexpanded = run->trace->grammar->idlp;
    bool is_expanded = chart->grammar != unexpanded;
    Replay replay = {.arena = &chart->arena};
    if (is_expanded) {
        const RuleTable *table = rule_table_compile(&chart->arena, unexpanded);
        if (!table || !states_start(&replay.states, &chart->arena, table, SAME_MULTISET))
            return;
    }
    uint32_t set = 0;
    for (uint32_t i = 0; i < chart->items.count && job_tick(chart->arena.job, 16); i++) {
        while (i >= chart->set_starts.at[set + 1])
            set++;
        Item item = chart->items.at[i];
        TraceStep step = with_rule(step_of_link(chart, i, set), run->arena, chart->grammar,
                                   states_rule(&chart->states, item.state));
        if (is_expanded)
            step.multiset_items = multiset_items_of_order(chart, &replay, item);
        else
            PUSH(run->arena, step.multiset_items,
                 multiset_item(run->arena, &chart->states, item.state,
                               chart->goals.at[item.goal].origin));
        trace_add(run, step);
    }
}
