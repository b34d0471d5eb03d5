/* Albro's recogniser. It checks the sentence position by position, top-down, and guesses all the
 * spans of a rule when it predicts it. Only the first item at a position to wait for an expression,
 * or to finish it, draws any inferences. So no item is made twice, and a later one is one duplicate. */
#include "parsers/engines/albro/albro.h"

#include <string.h>

static uint32_t intern_expression(AlbroChart *chart, Symbol symbol, const uint32_t *spans)
{
    uint32_t key[1 + 2 * MAX_FAN_OUT];
    size_t ends = 2 * (size_t)chart->mcfg->fan_out.at[symbol];
    key[0] = symbol;
    for (size_t i = 0; i < ends; i++)
        key[1 + i] = spans[i];
    uint32_t number = tuples_intern(&chart->expressions, &chart->arena, key, 1 + ends);
    if (number == chart->lists.count)
        PUSH(&chart->arena, chart->lists, (Lists){NONE, NONE, NONE, NONE});
    return number;
}

uint32_t last_covered(const AlbroChart *chart, uint32_t expression, uint32_t bound)
{
    const uint32_t *words = tuple_at(&chart->expressions, expression);
    uint32_t end = 0;
    for (size_t i = 1; i < tuple_length(&chart->expressions, expression); i += 2)
        if (words[i] < bound)
            end = MOST(end, LEAST(words[i + 1], bound));
    return end - 1;
}

static void add_item(AlbroChart *chart, AlbroItem item, uint64_t *steps)
{
    Run *run = chart->run;
    if (!job_allows_items(chart->arena.job, run->counters.items + 1))
        return;
    PUSH(&chart->arena, chart->agenda, item);
    ++*steps;
    run->counters.items++;
    run->sets[chart->position]++;
    if (run->keep & PARSELAB_KEEP_CHART)
        show_albro_item(chart, item);
}

/* Makes the instance's waiting item at the position, or its done item if the rule is lexical. */
static void open_instance(AlbroChart *chart, uint32_t instance)
{
    const uint32_t *words = chart->instances.at + instance;
    Counters *counters = &chart->run->counters;
    if (!skeleton_rule(chart->mcfg, words[RULE])->length) {
        add_item(chart, (AlbroItem){instance, NONE}, &counters->scans);
        return;
    }
    const uint32_t *daughter = words + DAUGHTERS;
    while (last_covered(chart, *daughter, chart->position + 1) != chart->position)
        daughter++;
    add_item(chart, (AlbroItem){instance, *daughter}, &counters->predictions);
}

/* Makes and opens an instance whose variables have the spans in `chart->spans`. */
static void add_instance(AlbroChart *chart, uint32_t rule, uint32_t mother)
{
    const Mcfg *mcfg = chart->mcfg;
    uint32_t rank = skeleton_rule(mcfg, rule)->length;
    size_t instance = chart->instances.count;
    if (instance + DAUGHTERS + rank >= NONE)
        job_record(chart->arena.job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^32 words");
    if (!RESERVE(&chart->arena, chart->instances, (size_t)DAUGHTERS + rank))
        return;
    uint32_t *words = chart->instances.at + instance;
    words[RULE] = rule;
    words[MOTHER] = mother;
    for (uint32_t i = 0; i < rank; i++) {
        const uint32_t *spans =
            chart->spans + 2 * (size_t)variable_number(mcfg, rule, (Piece){i, 0});
        words[DAUGHTERS + i] = intern_expression(chart, daughter_symbol(mcfg, rule, i), spans);
    }
    chart->instances.count += DAUGHTERS + rank;
    if (job_tick(chart->arena.job, rank))
        open_instance(chart, (uint32_t)instance);
}

/* ---- Cutting the mother's spans among the variables ---- */

static bool fits(const AlbroChart *chart, uint32_t rule, const uint32_t *spans)
{
    for (uint32_t i = 0; i < rule_fan_out(chart->mcfg, rule); i++) {
        Spread spread = chart->grammar->cuts[component_start(chart->mcfg, rule, i)].onwards;
        uint32_t length = spans[2 * i + 1] - spans[2 * i];
        if (length < spread.least || length > spread.most)
            return false;
    }
    return true;
}

/* Gives the pieces from `next` on their shortest spans that leave the rest a chance. The one before
 * has just been lengthened. */
static void cut_shortest(AlbroChart *chart, uint32_t rule, const uint32_t *spans, uint32_t next)
{
    uint32_t first = component_start(chart->mcfg, rule, 0);
    const Piece *pieces = chart->mcfg->pieces.at + first;
    const Cut *cuts = chart->grammar->cuts + first;
    for (uint32_t i = next ? next - 1 : 0; first + i < pieces_end(chart->mcfg, rule); i++) {
        const uint32_t *whole = spans + 2 * (size_t)cuts[i].component;
        if (pieces[i].daughter == END_PIECE) {
            chart->ends[i] = chart->limits[i] = 0;
            continue;
        }
        uint32_t from = i && pieces[i - 1].daughter != END_PIECE ? chart->ends[i - 1] : whole[0];
        Spread rest = cuts[i + 1].onwards;
        if (i >= next) {
            chart->ends[i] = MOST(from + cuts[i].own.least, whole[1] - LEAST(rest.most, whole[1]));
            chart->limits[i] = LEAST(from + cuts[i].own.most, whole[1] - rest.least);
        }
        uint32_t *span = chart->spans + 2 * (size_t)variable_number(chart->mcfg, rule, pieces[i]);
        span[0] = from;
        span[1] = chart->ends[i];
    }
}

/* Adds an instance for each way to cut the spans, moving the cuts on like an odometer. */
static void instantiate(AlbroChart *chart, uint32_t rule, uint32_t mother, const uint32_t *spans)
{
    uint32_t next = 0;
    do {
        cut_shortest(chart, rule, spans, next);
        add_instance(chart, rule, mother);
        next = pieces_end(chart->mcfg, rule) - component_start(chart->mcfg, rule, 0);
        while (next && chart->ends[next - 1] == chart->limits[next - 1])
            next--;
        if (next)
            chart->ends[next - 1]++;
    } while (next && job_ok(chart->arena.job));
}

/* ---- The rules ---- */

/*  an item waiting at i for e
 *  ─────────────────────────────────────────  Predict: i is the smallest position of e
 *  each instance with mother e, opened at i                                   */
static void predict(AlbroChart *chart, uint32_t expression)
{
    const AlbroGrammar *grammar = chart->grammar;
    uint32_t words[1 + 2 * MAX_FAN_OUT]; /* a copy, since the table is about to grow */
    size_t length = tuple_length(&chart->expressions, expression);
    memcpy(words, tuple_at(&chart->expressions, expression), length * sizeof *words);
    Ids rules = grammar->structural[words[0]];
    for (size_t i = 0; i < rules.count && job_tick(chart->arena.job, 1); i++)
        if (fits(chart, rules.at[i], words + 1))
            instantiate(chart, rules.at[i], expression, words + 1);
    bool is_one_word = length == 3 && words[2] == words[1] + 1;
    if (!is_one_word)
        return;
    uint32_t key[] = {words[0], chart->run->words[words[1]]};
    uint32_t entry = tuples_find(&grammar->words, key, LENGTH(key));
    for (size_t i = 0; entry != NONE && i < grammar->lexical.at[entry].count; i++)
        add_instance(chart, grammar->lexical.at[entry].at[i], expression);
}

/*  an item waiting at i for e     an item with mother e, done at r
 *  ───────────────────────────────────────────────────────────────  Down
 *              the second item's instance, opened at i
 *
 * r is the last position of e below i. */
static void down(AlbroChart *chart, uint32_t expression, uint32_t last)
{
    Lists lists = chart->lists.at[expression];
    if (lists.done_at != last)
        return;
    for (uint32_t done = lists.done; done != NONE; done = chart->instances.at[done + NEXT])
        open_instance(chart, done);
}

/*  an item waiting at i for e     an item with mother e, done at i
 *  ───────────────────────────────────────────────────────────────  Up
 *                    the first item, done at i                      */
static void up(AlbroChart *chart, uint32_t waiting)
{
    add_item(chart, (AlbroItem){waiting, NONE}, &chart->run->counters.completions);
}

static void take_done(AlbroChart *chart, uint32_t instance)
{
    uint32_t *words = chart->instances.at;
    Lists *lists = &chart->lists.at[words[instance + MOTHER]];
    assert(lists->waiting_at == chart->position);
    if (lists->done_at == chart->position) {
        chart->run->counters.completions++;
        chart->run->counters.duplicates++;
    } else {
        for (uint32_t waiting = lists->waiting; waiting != NONE; waiting = words[waiting + NEXT])
            up(chart, waiting);
        lists->done = NONE;
        lists->done_at = chart->position;
    }
    words[instance + NEXT] = lists->done;
    lists->done = instance;
}

/* An item may start to wait after its daughter is done, so Up is tried from this side too. */
static void take_waiting(AlbroChart *chart, AlbroItem item)
{
    Lists *lists = &chart->lists.at[item.awaited];
    bool first = lists->waiting_at != chart->position;
    if (!first) {
        chart->run->counters.predictions++;
        chart->run->counters.duplicates++;
    }
    if (lists->done_at == chart->position) {
        up(chart, item.instance);
        return;
    }
    chart->instances.at[item.instance + NEXT] = first ? NONE : lists->waiting;
    lists->waiting = item.instance;
    lists->waiting_at = chart->position;
    if (!first)
        return;
    uint32_t last = last_covered(chart, item.awaited, chart->position);
    if (last == NONE)
        predict(chart, item.awaited);
    else
        down(chart, item.awaited, last);
}

/*                                 the root, done at i - 1
 *  ──────────────────────  Axiom  ───────────────────────  Next
 *  the root, waiting at 0         the root, waiting at i
 *
 * Draws all the inferences that follow, and returns whether the root is done at the position. */
static bool check_position(AlbroChart *chart)
{
    bool passed = false;
    add_item(chart, (AlbroItem){ROOT_INSTANCE, WHOLE_SENTENCE}, &chart->run->counters.predictions);
    while (chart->agenda.count && job_tick(chart->arena.job, 1)) {
        AlbroItem item = POP(chart->agenda);
        if (item.awaited != NONE)
            take_waiting(chart, item);
        else if (item.instance != ROOT_INSTANCE)
            take_done(chart, item.instance);
        else
            passed = true;
    }
    return passed && job_ok(chart->arena.job);
}

static void recognise(const void *compiled, Run *run)
{
    const AlbroGrammar *grammar = compiled;
    AlbroChart chart = {grammar, grammar->form->mcfg, run, .arena = {.job = run->arena->job}};
    chart.ends = NEW(&chart.arena, uint32_t, grammar->longest);
    chart.limits = NEW(&chart.arena, uint32_t, grammar->longest);
    chart.spans = NEW(&chart.arena, uint32_t, 2 * (size_t)grammar->longest);
    ids_extend(&chart.arena, &chart.instances, DAUGHTERS, NONE);
    uint32_t whole[2 * MAX_FAN_OUT] = {0, run->length};
    uint32_t sentence = intern_expression(&chart, chart.mcfg->skeleton->start, whole);
    PUSH(&chart.arena, chart.instances, sentence);
    while (chart.position < run->length && job_ok(chart.arena.job) && check_position(&chart))
        chart.position++;
    run->accepted = run->length ? chart.position == run->length
                                : grammar->form->shapes.shapes.at[EMPTY_START].count > 0;
    run->counters.steps = run->counters.items + run->counters.duplicates;
    run->counters.rules = chart.mcfg->rules.count;
    if (run->accepted && run_keeps_trees(run) && job_ok(chart.arena.job))
        keep_albro_trees(&chart);
    arena_free(&chart.arena);
}

static const void *compile_plain(Arena *arena, const AnyGrammar *source)
{
    return albro_compile(arena, source, false);
}

static const void *compile_with_spreads(Arena *arena, const AnyGrammar *source)
{
    return albro_compile(arena, source, true);
}

const parselab_engine albro_engine = {
    .name = "albro",
    .summary = "Albro's top-down recogniser for MCFG, which guesses every span of a rule at once",
    .formalism = FORMALISM_MCFG,
    .legend = "albro items",
    .compile = compile_plain,
    .recognise = recognise,
};

const parselab_engine albro_spreads_engine = {
    .name = "albro-spreads",
    .summary = "Albro's recogniser, guessing only spans of a length that their component can have",
    .formalism = FORMALISM_MCFG,
    .legend = "albro items",
    .compile = compile_with_spreads,
    .recognise = recognise,
};
