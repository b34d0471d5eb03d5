/* The inference rules of `fast`, and its loop over the words. parser.h gives the outline. */
#include "parsers/engines/fast/count.h"
#include "parsers/engines/fast/trail.h"

#include <string.h>

static inline bool is_root(const Parser *parser, FastItem item)
{
    return item.state == parser->program->start && item.origin == 0;
}

/* ---- Building a set ---- */

/*  [A → α • B β, h] in set i     B from i to j
 *  ───────────────────────────────────────────  Complete, or Scan if B is a word
 *           [A → α B • β, h] in set j
 *
 * This and the next return the steps of narrow rules. Those of wide ones are counted when made. */
static inline uint64_t complete(Parser *parser, uint32_t category, uint32_t from)
{
    uint64_t steps = 0;
    Waiters waiters = waiters_for(parser, from, category);
    for (const Waiter *waiter = waiters.at; waiter < waiters.end; waiter++) {
        if (waiter->category != category)
            continue;
        if (waiter->target & WIDE) {
            bundles_extend(parser, waiter->target & ~WIDE, category);
            continue;
        }
        steps++;
        if (waiter->origin & BAND)
            add_band(parser, waiter->target, waiter->origin & ~BAND);
        else
            add_item(parser, waiter->target, waiter->origin);
    }
    return steps;
}

/*  B from i to j     A predicted at i
 *  ──────────────────────────────────  Left corner
 *       [A → B • β, i] in set j                    */
static inline uint64_t begin_rules(Parser *parser, uint32_t category, uint32_t from)
{
    if (parser->positions[from].predicted == NONE)
        return 0;
    uint64_t steps = 0;
    const uint64_t *predicted = predicted_row(parser, parser->positions[from].predicted);
    Transitions entries = parser->program->entries[category];
    for (size_t i = 0; i < entries.count; i++) {
        if (!row_has(predicted, entries.at[i].category))
            continue;
        if (entries.at[i].target & WIDE) {
            bundles_begin(parser, entries.at[i].target & ~WIDE, category, from);
        } else {
            add_item(parser, entries.at[i].target, from);
            steps++;
        }
    }
    return steps;
}

/*  [A → α • B β, h] in set j                      [A → α •, h] in set j
 *  ─────────────────────────  B can be empty      ─────────────────────
 *  [A → α B • β, h] in set j                        [A •, h] in set j    */
static inline void pass_empty(Parser *parser, FastItem item)
{
    const Program *program = parser->program;
    const Node *node = &program->nodes.at[item.state - program->phrases];
    for (uint32_t i = node->empty; i < node->end; i++)
        add_item(parser, program->transitions.at[i].target, item.origin);
    parser->run->counters.completions += node->end - node->empty;
}

/* Applies the first two rules to a word or phrase. */
static inline void use_category(Parser *parser, uint32_t category, uint32_t from)
{
    assert(from < parser->position);
    uint64_t advanced = complete(parser, category, from);
    uint64_t begun = begin_rules(parser, category, from);
    if (is_phrase(parser->program, category))
        parser->run->counters.completions += advanced;
    else
        parser->run->counters.scans += advanced;
    parser->run->counters.predictions += begun;
    parser->arena.job->ticks += 1 + advanced + begun;
}

static inline void finish(Parser *parser, FastItem item)
{
    Run *run = parser->run;
    use_category(parser, item.state, item.origin);
    if (parser->next_word == NONE && is_root(parser, item))
        run->accepted = true;
}

/* Keeps what a forest or a trail needs of an item that has just been used. */
static void keep_for_trees(Parser *parser, uint32_t number)
{
    FastItem item = parser->items.at[number];
    if (parser->trail)
        keep_new_items(parser, parser->trail->set_starts[parser->position] + number);
    else if (is_phrase(parser->program, item.state))
        report_phrase(parser, item.state, item.origin, parser->position);
}

/* Narrow and wide rules take turns, since each may finish a phrase that the others want. */
static void build_set(Parser *parser, uint32_t word)
{
    use_category(parser, word, parser->position - 1);
    if (parser->trail)
        keep_new_items(parser, BY_WORD);
    bool keeps_trees = parser->trail || parser->reports_phrases;
    size_t done = 0;
    do {
        for (; done < parser->items.count && job_tick(parser->arena.job, 0); done++) {
            FastItem item = parser->items.at[done];
            if (is_phrase(parser->program, item.state))
                finish(parser, item);
            else
                pass_empty(parser, item);
            if (keeps_trees)
                keep_for_trees(parser, (uint32_t)done);
        }
        if (parser->bundles)
            bundles_advance(parser);
    } while (done < parser->items.count && job_ok(parser->arena.job));
}

/* ---- Closing a set: its items become waiters ---- */

FastItem only_consequence(const Parser *parser, FastItem finished)
{
    const FastItem none = {NONE, 0};
    FastItem sole = none;
    Waiters waiters = waiters_for(parser, finished.origin, finished.state);
    for (const Waiter *waiter = waiters.at; waiter < waiters.end; waiter++) {
        if (waiter->category != finished.state)
            continue;
        if (sole.state != NONE || waiter->origin & BAND)
            return none;
        sole = (FastItem){waiter->target, waiter->origin};
    }
    const uint64_t *predicted = predicted_row(parser, parser->positions[finished.origin].predicted);
    Transitions entries = parser->program->entries[finished.state];
    for (size_t i = 0; i < entries.count; i++) {
        if (!row_has(predicted, entries.at[i].category))
            continue;
        if (sole.state != NONE)
            return none;
        sole = (FastItem){entries.at[i].target, finished.origin};
    }
    return sole;
}

/* Leo's items. Where finishing one phrase can only finish another, the waiter leads straight to the
 * last of the chain. Earlier waiters have skipped their chains already, so this takes a step or two.
 * A forest needs the phrases in between, so then it is not done. */
Waiter end_of_chain(const Parser *parser, Waiter waiter)
{
    const Program *program = parser->program;
    if (waiter.origin & BAND || parser->reports_phrases)
        return waiter;
    for (uint32_t i = 0; i < program->phrases && program->tail_recursive[waiter.target]; i++) {
        FastItem finished = {waiter.target, waiter.origin};
        FastItem next = only_consequence(parser, finished);
        if (is_root(parser, finished) || !is_phrase(program, next.state))
            break;
        waiter = (Waiter){waiter.category, next.state, next.origin};
    }
    return waiter;
}

/* A tree may go through the chain, so a trail keeps its first link. */
static Waiter skip_and_keep_chain(Parser *parser, Waiter first)
{
    Waiter last = end_of_chain(parser, first);
    if (parser->trail && (last.target != first.target || last.origin != first.origin))
        PUSH(&parser->arena, parser->trail->links, (ChainLink){parser->position, first});
    return last;
}

/* Only the next word, and the phrases that can begin with it, are waited for. */
static inline void enter_waiters(Parser *parser, const Node *node, uint32_t origin)
{
    const Program *program = parser->program;
    const Transition *transitions = program->transitions.at;
    for (uint32_t i = node->phrases; i < node->words; i++) {
        Waiter waiter = {transitions[i].category, transitions[i].target, origin};
        if (!row_has(parser->may_begin, waiter.category))
            continue;
        if (is_phrase(program, waiter.target) && program->tail_recursive[waiter.target])
            waiter = skip_and_keep_chain(parser, waiter);
        wait_for(parser, waiter);
    }
    uint32_t low = node->words; /* a binary search for the word, written to need no branch */
    for (uint32_t span = node->empty - low; span > 1; span -= span / 2)
        low += transitions[low + span / 2].category <= parser->next_word ? span / 2 : 0;
    if (low < node->empty && transitions[low].category == parser->next_word)
        PUSH(&parser->arena, parser->waiters,
             (Waiter){parser->next_word, transitions[low].target, origin});
}

static int compare_waiters(const void *left, const void *right)
{
    const Waiter *a = left;
    const Waiter *b = right;
    if (a->category != b->category)
        return COMPARE(a->category, b->category);
    return COMPARE(pair_key(a->target, a->origin), pair_key(b->target, b->origin));
}

/* Sorts them by category: with a counting sort, unless the categories far outnumber them. */
static void sort_waiters(Parser *parser, uint32_t first, uint32_t count)
{
    uint32_t categories = parser->program->grammar->symbol_count;
    if (count < categories / 4) {
        sort(parser->waiters.at + first, count, sizeof(Waiter), compare_waiters);
        return;
    }
    parser->tally.count = 0;
    if (!ids_extend(&parser->arena, &parser->tally, (size_t)categories + 1, 0) ||
        !RESERVE(&parser->arena, parser->waiters, count))
        return;
    Waiter *waiters = parser->waiters.at + first;
    const Waiter *unsorted = memcpy(waiters + count, waiters, count * sizeof *waiters);
    uint32_t *places = parser->tally.at;
    for (uint32_t i = 0; i < count; i++)
        places[unsorted[i].category + 1]++;
    for (uint32_t category = 0; category < categories; category++)
        places[category + 1] += places[category];
    for (uint32_t i = 0; i < count; i++)
        waiters[places[unsorted[i].category]++] = unsorted[i];
}

static void close_set(Parser *parser)
{
    const Program *program = parser->program;
    Run *run = parser->run;
    Position *position = &parser->positions[parser->position];
    position->predicted = NONE;
    for (size_t i = 0; i < parser->items.count; i++) {
        FastItem item = parser->items.at[i];
        if (run->keep & PARSELAB_KEEP_CHART)
            show_item(parser, item);
        if (is_phrase(program, item.state))
            continue;
        uint32_t origin = parser->origin_sets_used ? pack_origin(parser, item) : item.origin;
        if (origin != NONE)
            enter_waiters(parser, &program->nodes.at[item.state - program->phrases], origin);
    }
    uint64_t wide_items = parser->bundles ? bundles_close(parser) : 0;
    run->sets[parser->position] = parser->items.count + wide_items;
    run->counters.items += run->sets[parser->position];
    job_allows_items(parser->arena.job, run->counters.items);
    if (parser->waiters.count >= WIDE)
        job_record(parser->arena.job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^31 items");
    position[1].first_waiter = (uint32_t)parser->waiters.count;
    uint32_t count = position[1].first_waiter - position->first_waiter;
    if (count > FEW_WAITERS)
        sort_waiters(parser, position->first_waiter, count);
    clear_items(parser);
}

static inline void look_ahead(Parser *parser)
{
    const Program *program = parser->program;
    bool ended = parser->position == parser->run->length;
    parser->next_word = ended ? NONE : program->category_of[parser->run->words[parser->position]];
    uint32_t row = ended ? 0 : class_of(&program->ahead, parser->next_word);
    parser->may_end = matrix_row(program->ahead.followed_by, row);
    parser->may_begin = matrix_row(program->ahead.begun_by, row);
}

void parse_words(Parser *parser)
{
    const Program *program = parser->program;
    Run *run = parser->run;
    Job *job = parser->arena.job;
    parser->positions = NEW(&parser->arena, Position, (size_t)run->length + 2);
    parser->bundles = program->wide.count ? bundles_new(parser) : NULL;
    run->accepted = !run->length && program->grammar->nullable[program->grammar->start];
    if (!job_ok(job) || !grow_cells(parser))
        return;
    look_ahead(parser);
    parser->positions[0].predicted = NONE;
    wait_for(parser, (Waiter){.category = program->start});
    parser->waiters.count = 0; /* nothing waits for the start symbol; it is only predicted */
    while (parser->position < run->length && job_tick(job, 1)) {
        uint32_t word = parser->next_word;
        parser->position++;
        look_ahead(parser);
        build_set(parser, word);
        if (parser->next_word == NONE && program->open_ended)
            return;
        if (job_ok(job))
            close_set(parser);
        if (parser->waiters.count <= parser->positions[parser->position].first_waiter)
            return; /* no item can go on */
    }
}

/* A symbol that can be empty is so at every position. */
static void report_empty_phrases(const Parser *parser)
{
    const Program *program = parser->program;
    for (uint32_t phrase = 0; phrase < program->phrases; phrase++)
        if (program->grammar->nullable[program->symbol_of[phrase]])
            for (uint32_t at = 0; at <= parser->run->length && job_tick(parser->arena.job, 1); at++)
                report_phrase(parser, phrase, at, at);
}

static void recognise(const void *compiled, Run *run)
{
    const Program *program = compiled;
    run->counters.rules = program->grammar->rules.count;
    for (uint32_t i = 0; i < run->length; i++)
        if (run->words[i] == NONE)
            return;
    if (find_heaviest_tree(program->weighted, run, BEFORE_RECOGNITION))
        return;
    Parser parser = {program, run, .arena = {.job = run->arena->job}};
    if (run->keep == PARSELAB_KEEP_TREES && !program->orders_wide_rules)
        run->keep = PARSELAB_KEEP_FOREST;
    parser.reports_phrases = run->keep & PARSELAB_KEEP_FOREST;
    if (!parser.reports_phrases && run->keep & (PARSELAB_KEEP_WITNESS | PARSELAB_KEEP_TREES))
        parser.trail = trail_new(&parser);
    parse_words(&parser);
    if (run->trace)
        trace_items(&parser);
    if (run->accepted && parser.reports_phrases)
        report_empty_phrases(&parser);
    if (run->accepted && run->keep == PARSELAB_KEEP_COUNT)
        count_trees(&parser);
    run->counters.steps =
        run->counters.predictions + run->counters.scans + run->counters.completions;
    if (run->accepted && parser.trail && job_ok(run->arena->job))
        write_tree(&parser);
    arena_free(&parser.arena);
    find_heaviest_tree(program->weighted, run, AFTER_RECOGNITION);
}

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    return program_compile(arena, grammar->idlp);
}

const parselab_engine fast_engine = {
    .name = "fast",
    .summary = "our own: bit blocks for wide rules, pruning, and a left-corner parser for the rest",
    .formalism = FORMALISM_IDLP,
    .legend = "fast items",
    .prunes = true,
    .evaluates = PARSELAB_KEEP_COUNT | PARSELAB_KEEP_BEST | PARSELAB_KEEP_TREES,
    .compile = compile,
    .recognise = recognise,
};
