#include "parsers/idlp/states.h"

static bool compile_rule(RuleTable *table, Arena *arena, uint32_t number)
{
    const Grammar *grammar = table->grammar;
    const Rule *rule = &grammar->rules.at[number];
    table->first_dot[number] = table->dotted_count;
    table->multiset_of[number] = NONE;
    if (!rule->braces) {
        for (uint32_t i = 0; i < rule->length; i++)
            table->after_dot[table->dotted_count++] = rule_daughters(grammar, rule)[i].symbol;
        table->after_dot[table->dotted_count++] = NONE;
        return true;
    }
    Multiset multiset;
    if (!multiset_compile(&multiset, arena, grammar, number))
        return false;
    table->multiset_of[number] = (uint32_t)table->multisets.count;
    table->most_slots = MOST(table->most_slots, multiset.slot_count);
    table->most_words = MOST(table->most_words, multiset.words);
    return PUSH(arena, table->multisets, multiset);
}

RuleTable *rule_table_compile(Arena *arena, const Grammar *grammar)
{
    RuleTable *table = NEW(arena, RuleTable, 1);
    if (!table)
        return NULL;
    table->grammar = grammar;
    table->after_dot = NEW(arena, Symbol, grammar->daughters.count + grammar->rules.count);
    table->first_dot = NEW(arena, State, grammar->rules.count);
    table->multiset_of = NEW(arena, uint32_t, grammar->rules.count);
    for (uint32_t rule = 0; job_tick(arena->job, 1) && rule < grammar->rules.count; rule++)
        compile_rule(table, arena, rule);
    return job_ok(arena->job) ? table : NULL;
}

bool states_start(States *states, Arena *arena, const RuleTable *table, Identity identity)
{
    *states = (States){table, arena, identity, .key = NEW(arena, uint32_t, table->most_words + 3),
                       .wanted = NEW(arena, Symbol, table->most_slots + 1)};
    return states->key && states->wanted;
}

/* Copies the state's rule and remaining daughters into the key, and returns the latter. */
static uint32_t *load_key(States *states, const Multiset *multiset, const uint32_t *remaining)
{
    states->key[0] = (uint32_t)(multiset - states->table->multisets.at);
    for (uint32_t i = 0; i < multiset->words; i++)
        states->key[1 + i] = remaining[i];
    return states->key + 1;
}

/* Interns the key, reached from `previous` by taking `slot`. */
static State intern_key(States *states, const Multiset *multiset, State previous, uint32_t slot)
{
    size_t length = 1 + multiset->words;
    if (states->identity == SAME_SEQUENCE) {
        states->key[length++] = previous;
        states->key[length++] = slot;
    }
    uint32_t number = tuples_intern(&states->interned, states->arena, states->key, length);
    return number == NONE ? NONE : states->table->dotted_count + number;
}

State states_remaining(States *states, const Multiset *multiset, const uint32_t *remaining)
{
    load_key(states, multiset, remaining);
    return intern_key(states, multiset, NONE, NONE);
}

State states_initial(States *states, uint32_t rule)
{
    const RuleTable *table = states->table;
    if (table->multiset_of[rule] == NONE)
        return table->first_dot[rule];
    const Multiset *multiset = &table->multisets.at[table->multiset_of[rule]];
    return states_remaining(states, multiset, multiset->whole);
}

IdList states_wanted(States *states, State state, Wanted which)
{
    Symbol *wanted = states->wanted;
    if (is_dotted(states, state)) {
        wanted[0] = states->table->after_dot[state];
        bool any = wanted[0] != NONE &&
                   (which == PHRASES_AND_WORDS || !is_terminal(states->table->grammar, wanted[0]));
        return (IdList){wanted, any};
    }
    Progress progress = states_progress(states, state);
    const Multiset *multiset = progress.multiset;
    uint32_t candidates = which == PHRASES ? multiset->phrase_count : multiset->slot_count;
    uint32_t count = 0;
    for (uint32_t i = 0; i < candidates; i++) {
        const Slot *slot = &multiset->slots[which == PHRASES ? multiset->phrases[i] : i];
        if (slot->daughter.head && count && wanted[count - 1] == slot->daughter.symbol)
            continue;
        wanted[count] = slot->daughter.symbol;
        count += multiset_wants(multiset, progress.remaining, slot);
    }
    return (IdList){wanted, count};
}

/* A starred daughter that changes nothing is left out of Shieber's sequence. Otherwise one that
 * can be empty would make sequences without end. */
static bool key_is_unchanged(const States *states, Progress progress)
{
    for (uint32_t i = 0; i < progress.multiset->words; i++)
        if (states->key[1 + i] != progress.remaining[i])
            return false;
    return true;
}

uint32_t states_advance_unordered(States *states, State state, Symbol symbol, State next[2])
{
    const Multiset *multiset = states_progress(states, state).multiset;
    uint32_t count = 0;
    for (uint32_t i = multiset_find(multiset, symbol);
         i < multiset->slot_count && multiset->slots[i].daughter.symbol == symbol; i++) {
        const Slot *slot = &multiset->slots[i];
        Progress progress = states_progress(states, state);
        if (!multiset_wants(multiset, progress.remaining, slot))
            continue;
        multiset_take(multiset, load_key(states, multiset, progress.remaining), slot);
        bool stays = slot->starred && key_is_unchanged(states, progress);
        next[count] = stays ? state : intern_key(states, multiset, state, i);
        count += next[count] != NONE;
    }
    return count;
}

uint32_t states_rule(const States *states, State state)
{
    if (!is_dotted(states, state))
        return states_progress(states, state).multiset->rule;
    const RuleTable *table = states->table;
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)table->grammar->rules.count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(table->first_dot[middle] <= state ? &low : &high) = middle;
    }
    return low;
}

bool states_retreat(const States *states, State *state, Daughter *found)
{
    Progress progress = states_progress(states, *state);
    const uint32_t *history = progress.remaining + progress.multiset->words;
    if (history[0] == NONE)
        return false;
    *state = history[0];
    *found = progress.multiset->slots[history[1]].daughter;
    return true;
}

uint64_t states_fingerprint(const States *states, State state)
{
    if (is_dotted(states, state))
        return hash_mix(1, state);
    Progress progress = states_progress(states, state);
    uint64_t hash = hash_mix(2, (uint64_t)progress.multiset->rule << 32);
    for (uint32_t i = 0; i < progress.multiset->words; i++)
        hash = hash_mix(hash, progress.remaining[i]);
    return hash;
}
