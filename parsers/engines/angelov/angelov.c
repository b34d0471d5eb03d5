/* Each item has just one derivation, so there is no table of items: calls, waiters and productions
 * are all reached by number. One word of look-ahead filters every item. */
#include "parsers/engines/angelov/angelov.h"

/* Whether the next word can come after the dot, or after the component if the rest can be empty. */
static inline bool can_continue(const AngelovChart *chart, uint32_t place)
{
    for (const Dot *dot = chart->grammar->dots + place; chart->may_end; dot++) {
        if (dot->piece.daughter == END_PIECE)
            return row_has(chart->may_end, dot->sought);
        if (dot->piece.daughter == WORD_PIECE)
            return dot->piece.value == chart->next_word;
        if (row_has(chart->may_begin, dot->sought))
            return true;
        if (!dot->nullable)
            return false;
    }
    return true;
}

static inline void count_item(AngelovChart *chart, DottedItem item)
{
    chart->run->counters.items++;
    job_allows_items(chart->arena.job, chart->run->counters.items);
    if (chart->run->keep & PARSELAB_KEEP_CHART)
        show_dotted_item(chart, item);
}

static inline void add_item(AngelovChart *chart, DottedItem item)
{
    count_item(chart, item);
    if (chart->grammar->dots[item.dot].piece.daughter == WORD_PIECE)
        PUSH(&chart->arena, chart->scanned, item);
    else
        PUSH(&chart->arena, chart->agenda, item);
}

static inline void begin_production(AngelovChart *chart, DottedItem item)
{
    chart->run->counters.predictions++;
    if (can_continue(chart, item.dot))
        add_item(chart, item);
}

/* Begins a rule of a category that the parse has made. */
static void begin_member(AngelovChart *chart, uint32_t call, Member member)
{
    uint32_t dot = component_start(chart->grammar->mcfg, chart->productions.at[member.production],
                                   chart->calls.at[call].component);
    begin_production(chart, (DottedItem){call, dot, member.production, member.value});
}

static inline void begin_opening(AngelovChart *chart, uint32_t call, const Opening *opening)
{
    begin_production(chart, (DottedItem){call, opening->dot, opening->production, opening->value});
}

/* Of the rules that begin with a word, only those with the next one are looked at. */
static void begin_rules(AngelovChart *chart, uint32_t call, uint32_t slot)
{
    const Opening *openings = chart->grammar->openings.at;
    uint32_t first = chart->grammar->first_opening[slot];
    uint32_t end = chart->grammar->first_opening[slot + 1];
    bool any_word = !chart->may_end;
    for (; end > first && (any_word || openings[end - 1].word == NONE); end--)
        begin_opening(chart, call, &openings[end - 1]);
    for (uint32_t high = end; first < high;) {
        uint32_t middle = first + (high - first) / 2;
        if (openings[middle].word < chart->next_word)
            first = middle + 1;
        else
            high = middle;
    }
    for (; first < end && openings[first].word == chart->next_word; first++)
        begin_opening(chart, call, &openings[first]);
}

/*  an item at j, before component r of a daughter B
 *  ────────────────────────────────────────────────  Predict
 *     each rule of B, component r, begun at j
 *
 * Returns the new call; NONE if memory ran out. */
static uint32_t predict(AngelovChart *chart, uint32_t number, uint32_t component)
{
    Category *category = &chart->categories.at[number];
    if (!PUSH(&chart->arena, chart->calls,
              (Call){number, component, chart->position, NONE, NONE, NONE, category->calls,
                     VALUE_UNKNOWN}))
        return NONE;
    uint32_t call = category->calls = (uint32_t)chart->calls.count - 1;
    if (category->maker == NONE)
        begin_rules(chart, call, chart->grammar->slots[category->symbol] + component);
    for (uint32_t member = category->productions; member != NONE;
         member = chart->members.at[member].next)
        begin_member(chart, call, chart->members.at[member]);
    return call;
}

/* Each call is predicted only once. NONE if memory ran out. */
static inline uint32_t call_for(AngelovChart *chart, uint32_t category, uint32_t component)
{
    uint32_t call = chart->categories.at[category].calls;
    for (; call != NONE && chart->calls.at[call].start == chart->position;
         call = chart->calls.at[call].next)
        if (chart->calls.at[call].component == component)
            return call;
    return predict(chart, category, component);
}

static Components unseen_after(const AngelovChart *chart, const Call *call)
{
    return chart->categories.at[call->category].unseen & ~((Components)1 << call->component);
}

static void make_category(AngelovChart *chart, uint32_t number)
{
    Call *call = &chart->calls.at[number];
    Symbol symbol = chart->categories.at[call->category].symbol;
    Category made = {unseen_after(chart, call), symbol, NONE, NONE, number};
    call->made_at = chart->position;
    call->made = chart->spent;
    bool is_spent = chart->forgets && !made.unseen;
    if (!is_spent && PUSH(&chart->arena, chart->categories, made))
        call->made = (uint32_t)chart->categories.count - 1;
    if (is_spent && chart->values)
        call->value = values_add(chart->values);
    if (!chart->forgets)
        ids_extend(&chart->arena, &chart->ends, chart->categories.count, chart->position);
    PUSH(&chart->arena, chart->births, (Birth){call->made, call->value, call->waiters});
    if (chart->grammar->context_free && run_keeps_trees(chart->run))
        PUSH(chart->run->arena, chart->run->constituents,
             (Constituent){made.symbol, call->start, chart->position});
}

/*  an item at j, at the end of component l of A, begun at i
 *  ────────────────────────────────────────────────────────────────  Complete
 *  the category N = (A, l, i, j), and the production as a rule of N
 *
 * If N has been predicted here already, so is its new rule. */
static void complete(AngelovChart *chart, DottedItem item)
{
    if (chart->calls.at[item.call].made_at != chart->position)
        make_category(chart, item.call);
    uint32_t made = chart->calls.at[item.call].made;
    Category *category = &chart->categories.at[made];
    if (made == chart->spent) {
        if (chart->values)
            values_add_way(chart->values, chart->calls.at[item.call].value,
                           (Product){item.value, VALUE_ONE, NONE});
        return;
    }
    Member member = {item.production, item.value, category->productions};
    if (!PUSH(&chart->arena, chart->members, member))
        return;
    category->productions = (uint32_t)chart->members.count - 1;
    for (uint32_t call = category->calls; call != NONE; call = chart->calls.at[call].next)
        begin_member(chart, call, member);
}

/* A copy at the end of the productions, with one daughter replaced. NONE if memory ran out. */
static inline uint32_t specialise(AngelovChart *chart, uint32_t production, uint32_t daughter,
                                  uint32_t category)
{
    Ids *pool = &chart->productions;
    size_t size = 1 + (size_t)skeleton_rule(chart->grammar->mcfg, pool->at[production])->length;
    if (pool->count + size >= NONE)
        job_record(chart->arena.job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^32 words");
    if (!RESERVE(&chart->arena, *pool, size + 1))
        return NONE;
    uint32_t *copy = pool->at + pool->count;
    for (size_t i = 0; i < size; i++)
        copy[i] = pool->at[production + i];
    copy[1 + daughter] = category;
    pool->count += size;
    return (uint32_t)(pool->count - size);
}

/* Gives the item the value that it shares with its equals, and says whether it is new. */
static bool merge_values(Values *values, DottedItem *item, uint64_t key, Product way)
{
    size_t known = values->all.count;
    item->value = values_of_merged(values, key);
    values_add_way(values, item->value, way);
    return item->value == known;
}

/* Forgets the daughter that the item has just passed, and says whether the item is new. */
static inline bool merge(AngelovChart *chart, DottedItem *item, Product way)
{
    uint32_t daughter = way.place;
    const Mcfg *mcfg = chart->grammar->mcfg;
    Ids *pool = &chart->productions;
    uint32_t state = item->dot;
    if (item->production >= chart->grammar->productions.count) {
        uint32_t copy = specialise(chart, item->production, daughter,
                                   daughter_symbol(mcfg, pool->at[item->production], daughter));
        if (copy == NONE)
            return false;
        pool->at[pool->count] = item->dot;
        uint32_t number =
            tuples_intern(&chart->shared, &chart->arena, pool->at + copy, pool->count - copy + 1);
        if (number != chart->shared_at.count || !PUSH(&chart->arena, chart->shared_at, copy))
            pool->count = copy;
        if (number >= chart->shared_at.count)
            return false;
        item->production = chart->shared_at.at[number];
        state = (uint32_t)mcfg->pieces.count + number;
    }
    if (chart->values)
        return merge_values(chart->values, item, pair_key(item->call, state), way);
    return keyset_add(&chart->merged, &chart->arena, pair_key(item->call, state));
}

/* Moves the dot over a daughter that has become the category `made`, whose value is `value`. */
static void pass_daughter(AngelovChart *chart, DottedItem item, uint32_t made, uint32_t value)
{
    const Dot *dot = &chart->grammar->dots[item.dot++];
    const Call *call = &chart->calls.at[item.call];
    Product way = {item.value, value, dot->piece.daughter};
    bool ends_component = dot[1].piece.daughter == END_PIECE;
    if (chart->forgets && ends_component && !unseen_after(chart, call)) {
        /* Nothing will ask how the phrase was made, so all such items are one. */
        if (call->made_at == chart->position) {
            chart->run->counters.duplicates++;
        } else {
            count_item(chart, item);
            make_category(chart, item.call);
        }
        if (chart->values)
            values_add_way(chart->values, call->value, way);
    } else if (chart->forgets && !(chart->categories.at[made].unseen & dot->used)) {
        if (merge(chart, &item, way))
            add_item(chart, item);
        else
            chart->run->counters.duplicates++;
    } else {
        item.production = specialise(chart, item.production, dot->piece.daughter, made);
        if (item.production != NONE)
            add_item(chart, item);
    }
}

/*  an item at i, before component r of a daughter B     N = (B, r, i, j)
 *  ─────────────────────────────────────────────────────────────────────  Combine
 *        the item at j, with the dot moved on and N in place of B                   */
static inline void combine(AngelovChart *chart, const DottedItem *item, uint32_t made,
                           uint32_t value)
{
    chart->run->counters.completions++;
    if (can_continue(chart, item->dot + 1))
        pass_daughter(chart, *item, made, value);
}

/* An item that starts to wait after an empty component was completed must still combine with it. */
static void wait_for_daughter(AngelovChart *chart, DottedItem item, Piece variable)
{
    uint32_t daughter = chart->productions.at[item.production + 1 + variable.daughter];
    uint32_t number = call_for(chart, daughter, variable.value);
    if (number == NONE ||
        !PUSH(&chart->arena, chart->waiters, (Waiter){item, chart->calls.at[number].waiters}))
        return;
    Call *call = &chart->calls.at[number];
    call->waiters = (uint32_t)chart->waiters.count - 1;
    if (call->made_at == chart->position)
        combine(chart, &item, call->made, call->value);
}

static void close_position(AngelovChart *chart)
{
    while ((chart->agenda.count || chart->births.count) && job_tick(chart->arena.job, 1)) {
        if (chart->agenda.count) {
            DottedItem item = POP(chart->agenda);
            Piece piece = chart->grammar->dots[item.dot].piece;
            if (is_variable(piece))
                wait_for_daughter(chart, item, piece);
            else
                complete(chart, item);
            continue;
        }
        Birth birth = POP(chart->births);
        for (uint32_t next = birth.waiters; next != NONE && job_tick(chart->arena.job, 1);
             next = chart->waiters.at[next].next)
            combine(chart, &chart->waiters.at[next].item, birth.category, birth.value);
    }
    if (chart->waiters.count + chart->members.count + chart->categories.count >= INT32_MAX)
        job_record(chart->arena.job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^31 items");
    if (chart->values)
        values_close_position(chart->values);
}

/*  an item at j, before the next word
 *  ────────────────────────────────────────  Scan
 *  the item at j + 1, with the dot moved on         */
static void scan(AngelovChart *chart)
{
    size_t count = chart->scanned.count;
    chart->scanned.count = 0; /* it fills again no faster than it is read */
    chart->run->counters.scans += count;
    for (size_t i = 0; i < count; i++) {
        DottedItem item = chart->scanned.at[i];
        item.dot++;
        if (can_continue(chart, item.dot))
            add_item(chart, item);
    }
}

/* No item can go on before a word that the grammar lacks, so it may pass for the end. */
static void look_ahead(AngelovChart *chart, bool open_ended)
{
    const Lookahead *ahead = &chart->grammar->ahead;
    bool ended = chart->position == chart->run->length;
    chart->next_word = ended ? NONE : chart->run->words[chart->position];
    uint32_t row = 0;
    if (chart->next_word != NONE)
        row = class_of(ahead, ahead->category_of[chart->grammar->slots[chart->next_word]]);
    chart->may_begin = matrix_row(ahead->begun_by, row);
    chart->may_end = ended && open_ended ? NULL : matrix_row(ahead->followed_by, row);
}

static void start_chart(AngelovChart *chart)
{
    const AngelovGrammar *grammar = chart->grammar;
    const Mcfg *mcfg = grammar->mcfg;
    chart->spent = mcfg->skeleton->symbol_count;
    if (!RESERVE(&chart->arena, chart->productions, grammar->productions.count + 1) ||
        !RESERVE(&chart->arena, chart->categories, (size_t)chart->spent + 1))
        return;
    for (size_t i = 0; i < grammar->productions.count; i++)
        chart->productions.at[i] = grammar->productions.at[i];
    chart->productions.count = grammar->productions.count;
    for (Symbol symbol = 0; symbol <= chart->spent; symbol++) {
        Components unseen = symbol < chart->spent ? all_components(mcfg->fan_out.at[symbol]) : 0;
        chart->categories.at[symbol] = (Category){unseen, symbol, NONE, NONE, NONE};
    }
    chart->categories.count = (size_t)chart->spent + 1;
}

/* The trees of an ID/LP grammar are packed from constituents, so its chart always forgets, and a
 * count needs values. Any other grammar is counted in the chart that its forest would have. */
static void choose_what_to_keep(AngelovChart *chart)
{
    const AngelovGrammar *grammar = chart->grammar;
    unsigned keep = chart->run->keep;
    bool counts = keep == PARSELAB_KEEP_COUNT;
    bool wants_one_tree = keep == PARSELAB_KEEP_BEST || keep == PARSELAB_KEEP_WITNESS;
    if (grammar->context_free ? counts : wants_one_tree)
        chart->values = values_new(&chart->arena, grammar->mcfg, keep);
    bool wants_all_trees = !wants_one_tree && (counts || run_keeps_trees(chart->run));
    chart->forgets = grammar->context_free || !wants_all_trees;
}

void angelov_parse(AngelovChart *chart, const AngelovGrammar *grammar, Run *run, bool open_ended)
{
    Counters *counters = &run->counters;
    *chart = (AngelovChart){grammar, run, .arena = {.job = run->arena->job}};
    choose_what_to_keep(chart);
    start_chart(chart);
    for (; job_ok(chart->arena.job); chart->position++) {
        uint64_t before = counters->items;
        look_ahead(chart, open_ended);
        keyset_clear(&chart->merged, &chart->arena);
        if (chart->position)
            scan(chart);
        else
            predict(chart, grammar->mcfg->skeleton->start, 0);
        close_position(chart);
        run->sets[chart->position] = counters->items - before;
        if (chart->position == run->length || !chart->scanned.count)
            break;
    }
    run->accepted = chart->calls.count && chart->calls.at[0].made_at == run->length;
    counters->steps = counters->predictions + counters->scans + counters->completions;
    counters->rules = grammar->rules;
}

static void leave_answer(AngelovChart *chart)
{
    if (chart->values)
        values_answer(chart->values, chart->calls.at[0].value, chart->run);
    else if (chart->run->keep == PARSELAB_KEEP_COUNT)
        chart->run->count = count_angelov_trees(chart);
    else if (!chart->forgets)
        keep_angelov_trees(chart);
}

static void recognise(const void *compiled, Run *run)
{
    AngelovChart chart;
    const AngelovGrammar *grammar = angelov_select_rules(compiled, run);
    if (!grammar)
        return;
    angelov_parse(&chart, grammar, run, false);
    if (run->accepted && job_ok(chart.arena.job))
        leave_answer(&chart);
    arena_free(&chart.arena);
}

const parselab_engine angelov_engine = {
    .name = "angelov",
    .summary = "Angelov's incremental parser for MCFG, tuned, with one word of look-ahead",
    .formalism = FORMALISM_MCFG,
    .legend = "angelov items",
    .evaluates = PARSELAB_KEEP_COUNT | PARSELAB_KEEP_BEST,
    .convert = grammar_as_small_mcfg,
    .compile = angelov_compile,
    .recognise = recognise,
};
