/* Earley's three inference rules, as Shieber generalised them. In a rule without braces, β is a
 * sequence and only its first daughter is wanted. */
#include "parsers/engines/chart/chart.h"

static const Link no_link = {NONE, NONE};

/* Adds an item that is known to be new. */
static void append(Chart *chart, Item item, Link link)
{
    Job *job = chart->arena.job;
    if (chart->items.count >= NONE - 1) {
        job_record(job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^32 items");
        return;
    }
    if (!job_allows_items(job, chart->items.count + 1))
        return;
    if (chart->keeps_links && !PUSH(&chart->arena, chart->links, link))
        return;
    PUSH(&chart->arena, chart->items, item);
}

static inline void add(Chart *chart, Item item, Link link)
{
    if (keyset_add(&chart->known, &chart->arena, pair_key(item.state, item.goal)))
        append(chart, item, link);
    else
        chart->run->counters.duplicates++;
}

static void add_queued(Chart *chart)
{
    State states[BATCH_SIZE];
    uint32_t count = chart->batch.count;
    states_resolve(&chart->states, &chart->batch, states);
    for (uint32_t i = 0; i < count; i++)
        keyset_prefetch(&chart->known, pair_key(states[i], chart->queued[i].item.goal));
    for (uint32_t i = 0; i < count && states[i] != NONE; i++)
        add(chart, (Item){states[i], chart->queued[i].item.goal}, chart->queued[i].link);
}

/* Adds the item that `link.advanced` becomes over a daughter that it wants. Items of rules in
 * braces are queued and added a batch at a time, so that a step costs little more in a chart of
 * millions than in one that fits the cache. */
static inline void advance(Chart *chart, Symbol daughter, Link link)
{
    Item item = chart->items.at[link.advanced];
    if (is_dotted(&chart->states, item.state)) {
        chart->run->counters.completions++;
        add(chart, (Item){item.state + 1, item.goal}, link);
        return;
    }
    uint32_t first = chart->batch.count; /* a daughter can lead to two states */
    chart->run->counters.completions +=
        states_queue(&chart->states, item.state, daughter, &chart->batch);
    chart->queued[first] = chart->queued[first + 1] = (Derived){item, link};
    if (chart->batch.count + 2 > BATCH_SIZE)
        add_queued(chart);
}

/* The goal for `mother` in this set, or NONE if memory ran out. The first call adds its rules. A
 * later one finds them all there at once, and counts as one duplicate. */
static inline uint32_t start_rules(Chart *chart, Symbol mother)
{
    Counters *counters = &chart->run->counters;
    if (chart->latest_goal[mother] > chart->first_goal) {
        counters->predictions++;
        counters->duplicates++;
        return chart->latest_goal[mother] - 1;
    }
    uint32_t goal = (uint32_t)chart->goals.count;
    if (!PUSH(&chart->arena, chart->goals, (Goal){.symbol = mother, .origin = chart->position}))
        return NONE;
    chart->latest_goal[mother] = goal + 1;

    IdList rules = rules_of(chart->grammar, mother);
    for (uint32_t i = 0; i < rules.count && job_tick(chart->arena.job, 1); i++) {
        Item item = {states_initial(&chart->states, rules.at[i]), goal};
        counters->predictions++;
        if (is_dotted(&chart->states, item.state))
            append(chart, item, no_link); /* no other inference leads to a dot at the start */
        else if (item.state != NONE)
            add(chart, item, no_link);
    }
    return goal;
}

/*  [A → α • {B} ∪ β, h] in set j      B → γ
 *  ────────────────────────────────────────  nothing in β precedes B
 *           [B → • γ, j] in set j
 *
 * A nullable B is sure to finish in this set, so the item is advanced over it here and now. That
 * serves the items that arrive after B has finished as well as those that came before. */
static void predict(Chart *chart, uint32_t item)
{
    IdList wanted = states_wanted(&chart->states, chart->items.at[item].state, PHRASES);
    for (uint32_t i = 0; i < wanted.count; i++) {
        uint32_t goal = start_rules(chart, wanted.at[i]);
        if (goal == NONE || !PUSH(&chart->arena, chart->waits, (Wait){goal, item}))
            return;
        chart->goals.at[goal].waiting_count++;
        if (chart->grammar->nullable[wanted.at[i]])
            advance(chart, wanted.at[i], (Link){item, NONE});
    }
    job_tick(chart->arena.job, wanted.count);
}

/*  [A → α • {a} ∪ β, h] in set j
 *  ─────────────────────────────  a is the next word, and nothing in β precedes it
 *  [A → α a • β, h] in set j + 1                                                   */
static void scan(Chart *chart, uint32_t item, Symbol word)
{
    State next[2];
    uint32_t count = states_advance(&chart->states, chart->items.at[item].state, word, next);
    for (uint32_t i = 0; i < count; i++)
        PUSH(&chart->arena, chart->scanned,
             (Derived){{next[i], chart->items.at[item].goal}, {item, NONE}});
}

/*  [A → α • {B} ∪ β, h] in set i     [B → γ •, i] in set j
 *  ───────────────────────────────────────────────────────  nothing in β precedes B
 *                [A → α B • β, h] in set j
 *
 * The case i = j is left to `predict`. */
static void complete(Chart *chart, uint32_t finished)
{
    assert(is_finished(chart, finished));
    Goal goal = chart->goals.at[chart->items.at[finished].goal];
    if (goal.origin == chart->position)
        return;
    for (uint32_t i = 0; i < goal.waiting_count && job_tick(chart->arena.job, 1); i++)
        advance(chart, goal.symbol, (Link){goal.waiting[i], finished});
}

/* Sorts the waits of the set by goal, so that `complete` meets only the items that it can use. */
static void index_waiting_items(Chart *chart)
{
    uint32_t *room = NEW(&chart->arena, uint32_t, chart->waits.count);
    if (!room)
        return;
    for (size_t i = chart->first_goal; i < chart->goals.count; i++) {
        chart->goals.at[i].waiting = room;
        room += chart->goals.at[i].waiting_count;
        chart->goals.at[i].waiting_count = 0;
    }
    for (size_t i = 0; i < chart->waits.count; i++) {
        Goal *goal = &chart->goals.at[chart->waits.at[i].goal];
        goal->waiting[goal->waiting_count++] = chart->waits.at[i].item;
    }
    chart->waits.count = 0;
}

/* Applies the three rules to each item of the set, including those that they add. */
static void close_set(Chart *chart)
{
    Run *run = chart->run;
    Symbol word = chart->position < run->length ? run->words[chart->position] : NONE;
    uint32_t start = LAST(chart->set_starts);
    for (uint32_t item = start; item < chart->items.count && job_tick(chart->arena.job, 1);
         item++) {
        if (is_finished(chart, item)) {
            complete(chart, item);
            if (chart->position == run->length && chart->items.at[item].goal == 0)
                run->accepted = true;
        }
        if (word != NONE)
            scan(chart, item, word);
        predict(chart, item);
        if (item + 1 == chart->items.count && chart->batch.count)
            add_queued(chart);
    }
    run->sets[chart->position] = chart->items.count - start;
    PUSH(&chart->arena, chart->set_starts, (uint32_t)chart->items.count);
}

static void open_next_set(Chart *chart)
{
    index_waiting_items(chart);
    keyset_clear(&chart->known, &chart->arena);
    chart->position++;
    chart->first_goal = (uint32_t)chart->goals.count;
    for (size_t i = 0; i < chart->scanned.count && job_tick(chart->arena.job, 1); i++) {
        chart->run->counters.scans++;
        add(chart, chart->scanned.at[i].item, chart->scanned.at[i].link);
    }
    chart->scanned.count = 0;
}

void chart_build(Chart *chart, const RuleTable *table, Identity identity, Run *run)
{
    Job *job = run->arena->job;
    *chart = (Chart){.run = run, .arena = {.job = job}, .grammar = table->grammar};
    chart->keeps_links = run->keep & PARSELAB_KEEP_WITNESS || run->trace;
    chart->latest_goal = NEW(&chart->arena, uint32_t, chart->grammar->symbol_count);
    if (!chart->latest_goal || !states_start(&chart->states, &chart->arena, table, identity) ||
        !states_start_batch(&chart->states, &chart->batch) ||
        !PUSH(&chart->arena, chart->set_starts, 0))
        return;

    start_rules(chart, chart->grammar->start);
    close_set(chart);
    while (chart->scanned.count && job_ok(job)) {
        open_next_set(chart);
        close_set(chart);
    }
    if (run->trace && job_ok(job))
        index_waiting_items(chart); /* those of the last set, which made its predictions */
    Counters *counters = &run->counters;
    counters->items = chart->items.count;
    counters->steps = counters->predictions + counters->scans + counters->completions;
    counters->rules = chart->grammar->rules.count;
}

void chart_free(Chart *chart)
{
    arena_free(&chart->arena);
}
