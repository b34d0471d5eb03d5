/* A rule that copies stacks becomes a link between two sets, along which each stack is sent once. A
 * step then costs one look at a mark. Stretches take turns to receive what was sent to them, by
 * their end and then shortest first, so that most get all their stacks in one turn. */
#include "parsers/engines/lia/stack_sets.h"

#include <string.h>

enum { EMPTY_STACK = 0 }; /* its number */
enum { INDEX, GAP };      /* the words of a stack */

/* Each stack of `source` is also one of `target`, by a step of some rule. */
typedef struct {
    uint32_t source, target; /* stretches */
    uint32_t other;          /* the rule's other antecedent, if ways are recorded; else NONE */
    bool other_first;        /* in a way, it comes before the item of `source` */
    const LiaMove *move;     /* as in Way */
} Link;

/* Stacks that were sent along a link. With a source of NONE, it is the one stack `first`. */
typedef struct {
    Link link;
    uint32_t first, end; /* their places in the pool, where a set that moves leaves a copy */
    uint32_t next;       /* the next message in its list */
    uint8_t step;        /* the StepKind that each stack counts as */
    bool pops;           /* for R3: what is sent is not these stacks, but those of their gaps */
} Message;

typedef struct {
    uint32_t first, count, room; /* its place in the pool, its size, and the size it can grow to */
    uint32_t end;                /* the position at which its stretch ends */
    uint32_t inbox;              /* a list of messages to it; it is on the agenda if there is one */
    uint32_t links;              /* a list of messages from it, to repeat for each new stack */
    bool predicted;              /* R4 has sent it the empty stack */
} StackSet;

typedef struct {
    uint64_t rank; /* the lowest goes first */
    uint32_t stretch;
} Turn;

struct StackSets {
    Table *table;
    Ways *ways;               /* NULL if they are not recorded */
    Tuples stacks;            /* numbers each (p, g) */
    VECTOR(uint64_t) marks;   /* by stack: the last turn whose stretch had it */
    uint64_t turn;            /* the number of this turn */
    VECTOR(StackSet) of;      /* by stretch */
    Ids pool;                 /* the stacks of all sets, each set in one piece */
    VECTOR(Message) messages; /* the nodes of all lists */
    uint32_t spare;           /* a list of messages that can be used again */
    Ids linked;               /* the stretches that have links */
    VECTOR(Turn) agenda;      /* a binary heap */
    uint32_t position;        /* stretches that end before it get no more stacks */
    KeySet given;             /* the items that have a way without antecedents */
};

static bool comes_before(Turn a, Turn b)
{
    return a.rank != b.rank ? a.rank < b.rank : a.stretch < b.stretch;
}

static void schedule(StackSets *sets, uint32_t number)
{
    Stretch stretch = stretch_at(sets->table, number);
    Turn turn = {pair_key(stretch.to, ~stretch.from), number};
    size_t at = sets->agenda.count;
    if (!PUSH(&sets->table->arena, sets->agenda, turn))
        return;
    for (; at && comes_before(turn, sets->agenda.at[(at - 1) / 2]); at = (at - 1) / 2)
        sets->agenda.at[at] = sets->agenda.at[(at - 1) / 2];
    sets->agenda.at[at] = turn;
}

static uint32_t next_stretch(StackSets *sets)
{
    Turn *heap = sets->agenda.at;
    uint32_t first = heap[0].stretch;
    Turn last = POP(sets->agenda);
    size_t at = 0;
    for (size_t child = 1; child < sets->agenda.count; at = child, child = 2 * at + 1) {
        if (child + 1 < sets->agenda.count && comes_before(heap[child + 1], heap[child]))
            child++;
        if (!comes_before(heap[child], last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static bool prepend(StackSets *sets, uint32_t *list, Message message)
{
    uint32_t number = sets->spare;
    if (number != NONE)
        sets->spare = sets->messages.at[number].next;
    else if (RESERVE(&sets->table->arena, sets->messages, 1))
        number = (uint32_t)sets->messages.count++;
    else
        return false;
    message.next = *list;
    sets->messages.at[number] = message;
    *list = number;
    return true;
}

/* The message is valid until another is added. */
static const Message *take_first(StackSets *sets, uint32_t *list)
{
    uint32_t number = *list;
    Message *message = &sets->messages.at[number];
    *list = message->next;
    message->next = sets->spare;
    sets->spare = number;
    return message;
}

/* Does nothing once memory has run out, when the target or the stack may be NONE. */
static void send(StackSets *sets, Message message)
{
    if (!job_ok(sets->table->arena.job))
        return;
    StackSet *target = &sets->of.at[message.link.target];
    assert(target->end >= sets->position);
    bool idle = target->inbox == NONE;
    if (prepend(sets, &target->inbox, message) && idle)
        schedule(sets, message.link.target);
}

/* This and the next return NONE if memory ran out. */
static uint32_t number_stretch(StackSets *sets, Stretch stretch)
{
    uint32_t number = intern_stretch(sets->table, stretch);
    if (number == sets->of.count)
        PUSH(&sets->table->arena, sets->of,
             (StackSet){.end = stretch.to, .inbox = NONE, .links = NONE});
    return number < sets->of.count ? number : NONE;
}

static uint32_t number_item(StackSets *sets, uint32_t stretch, uint32_t stack)
{
    const uint32_t *words = tuple_at(&sets->stacks, stack);
    return tuples_intern(&sets->table->items, &sets->table->arena,
                         KEY(stretch, words[INDEX], words[GAP]));
}

static uint32_t number_antecedent(StackSets *sets, uint32_t stretch, uint32_t stack)
{
    return sets->ways ? number_item(sets, stretch, stack) : NONE;
}

static bool is_complete(const StackSets *sets, uint32_t stretch)
{
    return sets->of.at[stretch].end < sets->position;
}

/* Sends the stacks that the source has, and sees to it that any later ones follow. */
static void add_link(StackSets *sets, Link link, StepKind step)
{
    StackSet *source = &sets->of.at[link.source];
    Message all = {link, source->first, source->first + source->count, .step = (uint8_t)step};
    __builtin_prefetch(sets->pool.at + source->first);
    send(sets, all);
    if (is_complete(sets, link.source))
        return;
    if (source->links == NONE)
        PUSH(&sets->table->arena, sets->linked, link.source);
    prepend(sets, &source->links, all);
}

/* Sends the one stack (index, gap). The caller counts the steps. */
static void send_stack(StackSets *sets, uint32_t target, uint32_t index, uint32_t gap,
                       const LiaMove *move)
{
    uint32_t stack = tuples_intern(&sets->stacks, &sets->table->arena, KEY(index, gap));
    if (stack == sets->marks.count)
        PUSH(&sets->table->arena, sets->marks, 0);
    send(sets, (Message){{NONE, target, NONE, .move = move}, stack, stack + 1, .step = NO_STEP});
}

/* ---- What the rules call. What holds for a whole stretch is done with its first items. ---- */

void derive_same_stack(const NewItems *items, Stretch consequent, const LiaMove *swap)
{
    if (items->first > 0)
        return;
    uint32_t target = number_stretch(items->sets, consequent);
    add_link(items->sets, (Link){items->number, target, NONE, .move = swap}, COMPLETION);
}

void derive_longer_stack(const NewItems *items, Stretch consequent, const LiaMove *swap)
{
    items->table->steps[COMPLETION] += items->end - items->first;
    if (items->first == 0)
        send_stack(items->sets, number_stretch(items->sets, consequent), swap->pushed,
                   items->number, swap);
}

/* A gap that can still get stacks needs a link. One message serves all the others. */
void derive_shorter_stack(const NewItems *items, Stretch consequent, const LiaMove *swap)
{
    StackSets *sets = items->sets;
    uint32_t first = sets->of.at[items->number].first + items->first;
    uint32_t end = sets->of.at[items->number].first + items->end;
    uint32_t target = NONE;
    for (uint32_t at = first; at < end; at++) {
        const uint32_t *stack = tuple_at(&sets->stacks, sets->pool.at[at]);
        if (stack[INDEX] != swap->popped)
            continue;
        if (target == NONE)
            target = number_stretch(sets, consequent);
        if (is_complete(sets, stack[GAP]))
            continue;
        uint32_t item = number_antecedent(sets, items->number, sets->pool.at[at]);
        add_link(sets, (Link){stack[GAP], target, item, true, swap}, COMPLETION);
    }
    if (target != NONE)
        send(sets, (Message){{items->number, target, NONE, true, swap}, first, end, .pops = true});
}

void derive_empty_stack(const NewItems *items, Stretch consequent, const LiaMove *push)
{
    items->table->steps[push->word == NONE ? PREDICTION : SCAN] += items->end - items->first;
    uint32_t target = items->first == 0 ? number_stretch(items->sets, consequent) : NONE;
    if (target != NONE && !items->sets->of.at[target].predicted) {
        items->sets->of.at[target].predicted = true;
        send_stack(items->sets, target, NONE, NONE, NULL);
    }
}

void derive_from_pair(StackSets *sets, Stretch consequent, CellPair pair, Inherited inherited)
{
    bool from_upper = inherited == STACK_OF_UPPER;
    uint32_t source = from_upper ? pair.upper : pair.lower;
    uint32_t target = number_stretch(sets, consequent);
    uint32_t bare = number_antecedent(sets, from_upper ? pair.lower : pair.upper, EMPTY_STACK);
    add_link(sets, (Link){source, target, bare, from_upper, pair.push}, closing_step(pair.closer));
}

/* ---- A turn ---- */

/* An item that needs no antecedent's stack gets one way, however often it is derived. */
static void record_way(StackSets *sets, Link link, uint32_t stack)
{
    Arena *arena = &sets->table->arena;
    uint32_t item = number_item(sets, link.target, stack);
    if (sets->table->run->trace && item < sets->ways->count)
        return;
    uint32_t source = link.source == NONE ? NONE : number_item(sets, link.source, stack);
    if (link.other_first)
        PUSH(arena, *sets->ways, (Way){item, link.other, source, link.move});
    else if (source != NONE || keyset_add(&sets->given, arena, item))
        PUSH(arena, *sets->ways, (Way){item, source, link.other, link.move});
}

/* Appends the message's unmarked stacks to the pool. The loop runs O(n^6) times and has no branch:
 * it writes every stack, and keeps only the new ones by moving past them. */
static inline void gather(StackSets *sets, const Message *message)
{
    uint32_t count = message->end - message->first;
    if (!RESERVE(&sets->table->arena, sets->pool, count))
        return;
    const uint32_t *stacks =
        message->link.source == NONE ? &message->first : sets->pool.at + message->first;
    uint32_t *end = sets->pool.at + sets->pool.count;
    uint64_t *marks = sets->marks.at;
    uint64_t turn = sets->turn;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t stack = *end = stacks[i];
        end += marks[stack] != turn;
        marks[stack] = turn;
    }
    sets->pool.count = (size_t)(end - sets->pool.at);
    sets->table->steps[message->step] += count;
    for (uint32_t i = 0; sets->ways && i < count; i++)
        record_way(sets, message->link, stacks[i]);
    job_tick(sets->table->arena.job, count);
}

static void gather_from_gaps(StackSets *sets, const Message *message)
{
    Message below = {message->link, .step = COMPLETION};
    for (uint32_t at = message->first; at < message->end; at++) {
        const uint32_t *stack = tuple_at(&sets->stacks, sets->pool.at[at]);
        if (stack[INDEX] != below.link.move->popped || !is_complete(sets, stack[GAP]))
            continue;
        below.link.source = stack[GAP];
        below.link.other = number_antecedent(sets, message->link.source, sets->pool.at[at]);
        below.first = sets->of.at[stack[GAP]].first;
        below.end = below.first + sets->of.at[stack[GAP]].count;
        gather(sets, &below);
    }
}

/* Joins the stacks gathered from `start` on to those that the set had. If they do not fit, all move
 * to the end of the pool, with as much room again. */
static void keep_gathered(StackSets *sets, StackSet *set, size_t start)
{
    Ids *pool = &sets->pool;
    uint32_t added = (uint32_t)(pool->count - start);
    uint32_t total = set->count + added;
    if (pool->count + 2 * (size_t)total >= NONE) {
        job_record(sets->table->arena.job, PARSELAB_LIMIT_MEMORY, "the table outgrew 2^32 items");
    } else if (!set->count) {
        set->first = (uint32_t)start;
        set->count = set->room = added;
    } else if (total <= set->room) {
        memcpy(pool->at + set->first + set->count, pool->at + start, added * sizeof(uint32_t));
        pool->count = start;
        set->count = total;
    } else if (ids_extend(&sets->table->arena, pool, start + 2 * (size_t)total, 0)) {
        memmove(pool->at + start + set->count, pool->at + start, added * sizeof(uint32_t));
        memcpy(pool->at + start, pool->at + set->first, set->count * sizeof(uint32_t));
        set->first = (uint32_t)start;
        set->count = total;
        set->room = 2 * total;
    }
}

/* No rule concludes a stretch that ends before the position, so those can leave the hash index, and
 * their links can go. The other stretches are `current` and those on the agenda. */
static void advance_position(StackSets *sets, uint32_t position, uint32_t current)
{
    Tuples *stretches = &sets->table->stretches;
    if (4 * (tuples_count(stretches) - stretches->forgotten) > stretches->index.size) {
        tuples_forget(stretches);
        tuples_recall(stretches, current);
        for (size_t i = 0; i < sets->agenda.count; i++)
            tuples_recall(stretches, sets->agenda.at[i].stretch);
    }
    while (sets->linked.count)
        for (uint32_t *links = &sets->of.at[POP(sets->linked)].links; *links != NONE;)
            take_first(sets, links);
    sets->position = position;
}

/* Empties the inbox of a stretch into its set. */
static NewItems receive(StackSets *sets, uint32_t number)
{
    StackSet *set = &sets->of.at[number];
    NewItems items = {sets->table, sets, stretch_at(sets->table, number), .number = number};
    if (set->end > sets->position)
        advance_position(sets, set->end, number);
    sets->turn++;
    for (uint32_t place = 0; place < set->count; place++)
        sets->marks.at[sets->pool.at[set->first + place]] = sets->turn;
    bool had_bare = sets->marks.at[EMPTY_STACK] == sets->turn;
    size_t start = sets->pool.count;
    while (set->inbox != NONE) {
        const Message *message = take_first(sets, &set->inbox);
        if (message->pops)
            gather_from_gaps(sets, message);
        else
            gather(sets, message);
    }
    items.first = set->count;
    keep_gathered(sets, set, start);
    items.end = set->count;
    items.has_bare = !had_bare && sets->marks.at[EMPTY_STACK] == sets->turn;
    return items;
}

/* Sends new items along the links of their stretch, and enters them in the table. */
static void pass_on(StackSets *sets, const NewItems *items)
{
    const StackSet *set = &sets->of.at[items->number];
    for (uint32_t link = set->links; link != NONE; link = sets->messages.at[link].next) {
        Message message = sets->messages.at[link];
        message.first = set->first + items->first;
        message.end = set->first + items->end;
        send(sets, message);
    }
    for (uint32_t place = items->first; sets->table->run->keep && place < items->end; place++)
        number_item(sets, items->number, sets->pool.at[set->first + place]);
    count_items(sets->table, set->end, items->end - items->first);
}

void compute_closure(Table *table, Ways *ways, Stretch initial, void apply_rules(const NewItems *))
{
    StackSets sets = {table, ways, .spare = NONE};
    send_stack(&sets, number_stretch(&sets, initial), NONE, NONE, NULL);
    while (sets.agenda.count && job_tick(table->arena.job, 16)) {
        NewItems items = receive(&sets, next_stretch(&sets));
        if (items.end == items.first)
            continue;
        pass_on(&sets, &items);
        if (job_ok(table->arena.job))
            apply_rules(&items);
    }
}
