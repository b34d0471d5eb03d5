/* The trace of `fast`. Its loops keep no record of how an item was made, so once the parse is over
 * the rules of fast.c and bundles.c are applied again, one item at a time. Only what leads to an
 * item of the chart counts, so the look-ahead and the pruning need not be repeated. */
#include "parsers/engines/trace.h"

#include "parsers/engines/fast/bundles.h"

#include <string.h>

/* The words of an entry of Parser.shown. A wide item's state is WIDE plus its rule. */
enum { SHOWN_END, SHOWN_STATE, SHOWN_ORIGIN, SHOWN_KEY };

/* The lists of the trace, with their keys. */
enum { ITEMS_OF_SET /* position */ };

typedef struct {
    Parser *parser;
    uint32_t position; /* of the set being traced */
    bool *traced;      /* by item */
    uint32_t *entry;   /* room for one of Parser.shown */
    uint32_t *dead;    /* and for the fields that find_dead gives */
} Tracer;

/* A word or a finished phrase that ends at the position. */
typedef struct {
    uint32_t category, from;
    uint32_t item; /* NONE for a word */
} Found;

void note_shown_item(Parser *parser, FastItem item, IdList key)
{
    Ids entry = {0};
    if (!ids_extend(&parser->arena, &entry, (size_t)SHOWN_KEY + key.count, 0))
        return;
    entry.at[SHOWN_END] = parser->position;
    entry.at[SHOWN_STATE] = item.state;
    entry.at[SHOWN_ORIGIN] = item.origin;
    for (uint32_t i = 0; i < key.count; i++)
        entry.at[SHOWN_KEY + i] = key.at[i];
    tuples_intern(&parser->shown, &parser->arena, entry.at, entry.count);
    arena_release(&parser->arena, entry.at);
    trace_list_add(parser->run, latest_item(parser->run), KEY(ITEMS_OF_SET, parser->position));
}

/* A rule that a transition belongs to: the one that the fewest transitions finish from there. */
static uint32_t rule_of_transition(const Parser *parser, uint32_t transition)
{
    const Program *program = parser->program;
    Arena scratch = {.job = parser->arena.job};
    Ids queue = {0};
    KeySet seen = {0};
    uint32_t rule = NONE;
    PUSH(&scratch, queue, transition);
    for (size_t i = 0; i < queue.count && rule == NONE; i++) {
        rule = program->finished_rules.at[queue.at[i]];
        uint32_t target = program->transitions.at[queue.at[i]].target;
        if (rule != NONE || !keyset_add(&seen, &scratch, target))
            continue;
        const Node *node = &program->nodes.at[target - program->phrases];
        for (uint32_t next = node->phrases; next < node->end; next++)
            PUSH(&scratch, queue, next);
    }
    arena_free(&scratch);
    return rule;
}

/* The item in `entry`, if the chart has it and the trace does not yet; else NONE. */
static uint32_t untraced_item(Tracer *tracer, FastItem item, uint32_t key_words)
{
    tracer->entry[SHOWN_END] = tracer->position;
    tracer->entry[SHOWN_STATE] = item.state;
    tracer->entry[SHOWN_ORIGIN] = item.origin;
    uint32_t number =
        tuples_find(&tracer->parser->shown, tracer->entry, (size_t)SHOWN_KEY + key_words);
    return number == NONE || tracer->traced[number] ? NONE : number;
}

static void add_step(Tracer *tracer, TraceStep step, uint32_t rule)
{
    Run *run = tracer->parser->run;
    if (!job_ok(run->arena->job))
        return;
    tracer->traced[step.item] = true;
    trace_add(run, with_rule(step, run->arena, tracer->parser->program->grammar, rule));
}

/* Takes a transition of a narrow rule. The step has its inference and premises already. */
static void follow(Tracer *tracer, TraceStep step, uint32_t transition, uint32_t origin)
{
    FastItem item = {tracer->parser->program->transitions.at[transition].target, origin};
    step.item = untraced_item(tracer, item, 0);
    if (step.item != NONE)
        add_step(tracer, step, rule_of_transition(tracer->parser, transition));
}

static void follow_chain(Tracer *tracer, TraceStep step, uint32_t transition, uint32_t origin)
{
    const Program *program = tracer->parser->program;
    Transition taken = program->transitions.at[transition];
    if (!is_phrase(program, taken.category) || !is_phrase(program, taken.target))
        return;
    Waiter last = end_of_chain(tracer->parser, (Waiter){taken.category, taken.target, origin});
    step.item = untraced_item(tracer, (FastItem){last.target, last.origin}, 0);
    step.inference = "fast-chain";
    if (step.item != NONE)
        add_step(tracer, step, rule_of_transition(tracer->parser, transition));
}

static void advance_narrow(Tracer *tracer, TraceStep step, FastItem item, Found found)
{
    const Program *program = tracer->parser->program;
    const Node *node = &program->nodes.at[item.state - program->phrases];
    for (uint32_t i = node->phrases; i < node->empty; i++) {
        if (program->transitions.at[i].category != found.category)
            continue;
        follow(tracer, step, i, item.origin);
        if (item.origin < found.from)
            follow_chain(tracer, step, i, item.origin);
    }
}

static void advance_wide(Tracer *tracer, TraceStep step, FastItem item, const uint32_t *remaining,
                         Found found)
{
    const Parser *parser = tracer->parser;
    const RuleInUse *use = &parser->bundles->rules[item.state & ~WIDE];
    if (!use->last_start)
        return; /* the parse never began this rule */
    const Multiset *multiset = &parser->program->wide.at[item.state & ~WIDE].multiset;
    Symbol symbol = parser->program->symbol_of[found.category];
    uint32_t *key = tracer->entry + SHOWN_KEY;
    find_dead(use, tracer->position, tracer->dead);
    for (uint32_t i = multiset_find(multiset, symbol);
         i < multiset->slot_count && multiset->slots[i].daughter.symbol == symbol; i++) {
        memcpy(key, remaining, multiset->words * sizeof *key);
        if (!advance_item(multiset, key, &multiset->slots[i], tracer->dead))
            continue;
        step.item = untraced_item(tracer, item, multiset->words);
        if (step.item != NONE)
            add_step(tracer, step, multiset->rule);
    }
}

static void trace_left_corners(Tracer *tracer, Found found)
{
    const Program *program = tracer->parser->program;
    uint32_t predicted = tracer->parser->positions[found.from].predicted;
    TraceStep step = {NONE, "fast-left-corner", .premises = {found.item, NONE, NONE}};
    Transitions entries = program->entries[found.category];
    for (size_t i = 0; predicted != NONE && i < entries.count; i++) {
        Transition entry = entries.at[i];
        if (!row_has(predicted_row(tracer->parser, predicted), entry.category))
            continue;
        if (entry.target & WIDE) {
            const uint32_t *whole = program->wide.at[entry.target & ~WIDE].multiset.whole;
            advance_wide(tracer, step, (FastItem){entry.target, found.from}, whole, found);
            continue;
        }
        for (uint32_t state = program->first_state[entry.category]; state != NONE;
             state = program->prefixes.at[state - program->phrases].next_empty)
            advance_narrow(tracer, step, (FastItem){state, found.from}, found);
    }
}

static void trace_category(Tracer *tracer, Found found)
{
    const Parser *parser = tracer->parser;
    const char *inference = found.item == NONE ? "scan" : "complete";
    Ids earlier = trace_list(parser->run, KEY(ITEMS_OF_SET, found.from));
    for (size_t i = 0; i < earlier.count && job_tick(parser->arena.job, 1); i++) {
        const uint32_t *entry = tuple_at(&parser->shown, earlier.at[i]);
        FastItem item = {entry[SHOWN_STATE], entry[SHOWN_ORIGIN]};
        TraceStep step = {NONE, inference, .premises = {earlier.at[i], found.item, NONE}};
        if (item.state & WIDE)
            advance_wide(tracer, step, item, entry + SHOWN_KEY, found);
        else if (!is_phrase(parser->program, item.state))
            advance_narrow(tracer, step, item, found);
    }
    trace_left_corners(tracer, found);
}

static void trace_consequences(Tracer *tracer, uint32_t number)
{
    const Program *program = tracer->parser->program;
    const uint32_t *entry = tuple_at(&tracer->parser->shown, number);
    FastItem item = {entry[SHOWN_STATE], entry[SHOWN_ORIGIN]};
    TraceStep step = {NONE, "fast-finish", .premises = {number, NONE, NONE}};
    if (item.state & WIDE) {
        const WideRule *rule = &program->wide.at[item.state & ~WIDE];
        step.item = untraced_item(tracer, (FastItem){rule->mother, item.origin}, 0);
        if (step.item != NONE && multiset_finished(&rule->multiset, entry + SHOWN_KEY))
            add_step(tracer, step, rule->multiset.rule);
    } else if (is_phrase(program, item.state)) {
        trace_category(tracer, (Found){item.state, item.origin, number});
    } else {
        const Node *node = &program->nodes.at[item.state - program->phrases];
        for (uint32_t i = node->empty; i < node->end; i++) {
            bool finishes = program->transitions.at[i].category == NONE;
            step.inference = finishes ? "fast-finish" : "pass-empty";
            follow(tracer, step, i, item.origin);
        }
    }
}

void trace_items(Parser *parser)
{
    const Program *program = parser->program;
    const Run *run = parser->run;
    Arena *arena = &parser->arena;
    Tracer tracer = {parser, 0, NEW(arena, bool, run->chart.count),
                     NEW(arena, uint32_t, (size_t)SHOWN_KEY + program->most_words),
                     NEW(arena, uint32_t, program->most_words)};
    while (tracer.position < parser->position && job_ok(arena->job)) {
        size_t done = run->trace->steps.count;
        Found word = {program->category_of[run->words[tracer.position]], tracer.position, NONE};
        tracer.position++;
        trace_category(&tracer, word);
        for (; done < run->trace->steps.count && job_ok(arena->job); done++)
            trace_consequences(&tracer, run->trace->steps.at[done].item);
    }
}
