#include "parsers/engines/lia/table.h"

#include "parsers/grammar/writer.h"

void count_items(Table *table, uint32_t position, uint32_t count)
{
    table->run->sets[position] += count;
    table->run->counters.items += count;
    table->reach = MOST(table->reach, position);
    job_allows_items(table->arena.job, table->run->counters.items);
}

void note_bare_item(Table *table, Stretch stretch)
{
    bool is_whole_input = stretch.from == 0 && stretch.to == table->run->length;
    if (is_whole_input && stretch.first == table->lia->initial && stretch.last == table->lia->final)
        table->accepts = true;
}

bool derive(Table *table, StepKind step, uint32_t origin, Stretch stretch, uint32_t index,
            uint32_t gap)
{
    table->steps[step]++;
    uint32_t number = intern_stretch(table, stretch);
    size_t known = tuples_count(&table->items);
    if (number == NONE ||
        tuples_intern(&table->items, &table->arena, KEY(number, index, gap, origin)) != known)
        return false;
    count_items(table, stretch.to, 1);
    if (index == NONE)
        note_bare_item(table, stretch);
    return table->run->trace != NULL;
}

void table_start(Table *table, const Lia *lia, Run *run, bool origins)
{
    *table = (Table){lia, run, {.job = run->arena->job}, origins, .item_words = origins ? 4 : 3};
}

void table_free(Table *table)
{
    arena_free(&table->arena);
}

void list_add(Table *table, uint32_t entry, const uint32_t *key, size_t length)
{
    uint32_t list = tuples_intern(&table->list_keys, &table->arena, key, length);
    if (table->nodes.count >= NONE)
        job_record(table->arena.job, PARSELAB_LIMIT_MEMORY, "the table outgrew 2^32 entries");
    if (job_ok(table->arena.job) &&
        ids_extend(&table->arena, &table->list_heads, (size_t)list + 1, NONE) &&
        PUSH(&table->arena, table->nodes, (ListNode){entry, table->list_heads.at[list]}))
        table->list_heads.at[list] = (uint32_t)table->nodes.count - 1;
}

uint32_t list_head(const Table *table, const uint32_t *key, size_t length)
{
    uint32_t list = tuples_find(&table->list_keys, key, length);
    return list < table->list_heads.count ? table->list_heads.at[list] : NONE;
}

static void put_stretch(Buffer *out, const Table *table, uint32_t number)
{
    Stretch stretch = stretch_at(table, number);
    put_symbol(out, table->lia->symbols, stretch.first);
    put(out, ",");
    put_symbol(out, table->lia->symbols, stretch.last);
    putf(out, ",%u,%u", stretch.from, stretch.to);
}

/*  bare(X,Y,i,j)        (X,Y,i,j; p; (Z,P,k,l))        ((R,m); X,Y,i,j; p)  */
static void put_item(Buffer *out, const Table *table, TableItem item)
{
    put(out, is_bare(item) ? "bare(" : "(");
    if (item.origin != NONE) {
        put(out, "(");
        put_symbol(out, table->lia->symbols, origin_of(table, item).first);
        putf(out, ",%u); ", origin_of(table, item).from);
    } else if (!is_bare(item) && table->has_origins) {
        put(out, "-; ");
    }
    put_stretch(out, table, item.stretch);
    if (!is_bare(item))
        putf(out, "; %s", table->lia->indices.list.at[item.index].text);
    if (item.gap != NONE && !is_open(item)) {
        put(out, "; (");
        put_stretch(out, table, item.gap);
        put(out, ")");
    } else if (!is_bare(item) && !is_open(item)) {
        put(out, "; -");
    }
    put(out, ")");
}

/* An antecedent ends no later than its consequent, so it has been shown already. */
static void trace_item(Table *table, uint32_t item)
{
    Run *run = table->run;
    Reason reason = table->reasons.at[item];
    TraceStep step = {latest_item(run), .inference = reason.inference};
    for (size_t i = 0; i < MOST_PREMISES; i++)
        step.premises[i] = trace_list_first(run, KEY(reason.premises[i]));
    Buffer moves = {.arena = run->arena};
    for (size_t i = 0; i < LENGTH(reason.moves) && reason.moves[i]; i++) {
        put(&moves, i ? "\n" : "");
        put_lia_move(&moves, table->lia, reason.moves[i]);
        step.rule = buffer_text(&moves);
    }
    trace_add(run, step);
    trace_list_add(run, step.item, KEY(item));
}

/* Shows the items by the position at which they end. */
static void show_items(Table *table)
{
    Ids *ending = NEW(&table->arena, Ids, (size_t)table->reach + 1);
    Buffer out = {.arena = &table->arena};
    for (uint32_t item = 0; ending && item < tuples_count(&table->items); item++)
        PUSH(&table->arena, ending[premise_at(table, item).stretch.to], item);
    for (uint32_t position = 0; ending && position <= table->reach; position++) {
        for (size_t i = 0; i < ending[position].count && job_tick(table->arena.job, 16); i++) {
            buffer_clear(&out);
            put_item(&out, table, premise_at(table, ending[position].at[i]).item);
            run_show_item(table->run, position, &out);
            if (table->run->trace)
                trace_item(table, ending[position].at[i]);
        }
    }
}

uint32_t table_conclude(Table *table)
{
    Run *run = table->run;
    Counters *counters = &run->counters;
    counters->predictions = table->steps[PREDICTION];
    counters->scans = table->steps[SCAN];
    counters->completions = table->steps[COMPLETION];
    counters->steps = counters->predictions + counters->scans + counters->completions;
    /* The first item takes no step. */
    counters->duplicates = counters->steps + 1 - LEAST(counters->items, counters->steps + 1);
    counters->rules = table->lia->size;
    run->accepted = table->accepts;
    if (run->keep & PARSELAB_KEEP_CHART && job_ok(table->arena.job))
        show_items(table);
    uint32_t whole =
        tuples_find(&table->stretches, KEY(table->lia->initial, table->lia->final, 0, run->length));
    return tuples_find(&table->items, (uint32_t[]){whole, NONE, NONE, NONE}, table->item_words);
}
