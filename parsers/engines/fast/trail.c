/* An item keeps only its cause. The other premise is looked for in the set where the cause begins.
 * In a tree just one pair of sisters meets at each position, so each set is searched about once. */
#include "parsers/engines/fast/trail.h"

Trail *trail_new(Parser *parser)
{
    Trail *trail = NEW(&parser->arena, Trail, 1);
    if (!trail)
        return NULL;
    size_t length = parser->run->length;
    trail->set_starts = NEW(&parser->arena, uint32_t, length + 2);
    RESERVE(&parser->arena, trail->items, length); /* each word that is read leaves one at least */
    return trail;
}

void keep_new_items(Parser *parser, uint32_t cause)
{
    Trail *trail = parser->trail;
    size_t kept = trail->items.count - trail->set_starts[parser->position];
    if (!RESERVE(&parser->arena, trail->items, parser->items.count - kept))
        return;
    for (; kept < parser->items.count; kept++) {
        FastItem item = parser->items.at[kept];
        trail->items.at[trail->items.count++] = (KeptItem){item.state, item.origin, cause};
    }
    trail->set_starts[parser->position + 1] = (uint32_t)trail->items.count;
    if (trail->items.count >= BY_WORD / 2)
        job_record(parser->arena.job, PARSELAB_LIMIT_MEMORY, "the chart outgrew 2^30 items");
}

uint32_t find_phrase(const Trail *trail, FastItem phrase, uint32_t end, uint32_t before)
{
    for (uint32_t i = LEAST(before, trail->set_starts[end + 1]); i-- > trail->set_starts[end];)
        if (trail->items.at[i].state == phrase.state && trail->items.at[i].origin == phrase.origin)
            return i;
    return NONE;
}

size_t first_link(const Trail *trail, uint32_t position)
{
    size_t low = 0;
    for (size_t high = trail->links.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (trail->links.at[middle].position < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t find_transition(const Program *program, uint32_t state, uint32_t category)
{
    if (is_phrase(program, state))
        return NONE;
    const Node *node = &program->nodes.at[state - program->phrases];
    for (uint32_t low = node->phrases, high = node->empty; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (program->transitions.at[middle].category == category)
            return middle;
        if (program->transitions.at[middle].category < category)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

uint32_t split_of(const Parser *parser, uint32_t cause, uint32_t end)
{
    if (cause == BY_WORD)
        return end - 1;
    KeptItem item = parser->trail->items.at[cause];
    return is_phrase(parser->program, item.state) ? item.origin : end;
}

static uint32_t category_of_cause(const Parser *parser, uint32_t cause, uint32_t end)
{
    if (cause == BY_WORD)
        return parser->program->category_of[parser->run->words[end - 1]];
    return parser->trail->items.at[cause].state;
}

/* Takes note of the transition if it leads to the target. */
static inline void consider(const Program *program, Source *best, uint32_t target, uint32_t state,
                            uint32_t item, uint32_t transition)
{
    if (transition == NONE || program->transitions.at[transition].target != target)
        return;
    uint32_t rule = program->finished_rules.at[transition];
    uint32_t rivals = best->state == NONE ? 0 : best->rivals + 1;
    if (best->state == NONE || rule < best->rule)
        *best = (Source){state, item, program->transitions.at[transition].category, rule, 0};
    best->rivals = rivals;
}

Source find_source(const Parser *parser, KeptItem item, uint32_t end)
{
    const Program *program = parser->program;
    const Trail *trail = parser->trail;
    Source best = {.state = NONE};
    uint32_t split = split_of(parser, item.cause, end);
    if (split == end) {
        uint32_t state = trail->items.at[item.cause].state;
        const Node *node = &program->nodes.at[state - program->phrases];
        for (uint32_t i = node->empty; i < node->end; i++)
            consider(program, &best, item.state, state, item.cause, i);
        return best;
    }
    uint32_t category = category_of_cause(parser, item.cause, end);
    if (split == item.origin) {
        uint32_t state = program->first_state[mother_of_state(program, item.state)];
        for (; !is_phrase(program, state) && state != NONE;
             state = program->prefixes.at[state - program->phrases].next_empty)
            consider(program, &best, item.state, state, NONE,
                     find_transition(program, state, category));
        return best;
    }
    for (uint32_t i = trail->set_starts[split]; i < trail->set_starts[split + 1]; i++) {
        KeptItem earlier = trail->items.at[i];
        if (earlier.origin == item.origin)
            consider(program, &best, item.state, earlier.state, i,
                     find_transition(program, earlier.state, category));
    }
    return best;
}

/* The phrase that follows this one in its chain. */
static FastItem next_in_chain(const Parser *parser, FastItem phrase)
{
    const Trail *trail = parser->trail;
    for (size_t i = first_link(trail, phrase.origin);
         i < trail->links.count && trail->links.at[i].position == phrase.origin; i++) {
        Waiter waiter = trail->links.at[i].waiter;
        if (waiter.category == phrase.state)
            return (FastItem){waiter.target, waiter.origin};
    }
    return only_consequence(parser, phrase);
}

/* The first phrase of a chain that leads from the item's cause to the item. */
static FastItem start_of_chain(const Parser *parser, KeptItem item, uint32_t end)
{
    const Trail *trail = parser->trail;
    for (size_t i = first_link(trail, split_of(parser, item.cause, end));; i++) {
        assert(i < trail->links.count);
        Waiter first = trail->links.at[i].waiter;
        if (first.category != category_of_cause(parser, item.cause, end))
            continue;
        Waiter last = end_of_chain(parser, first);
        if (last.target == item.state && last.origin == item.origin)
            return (FastItem){first.target, first.origin};
    }
}

void unfold_chain(Parser *parser, uint32_t item, uint32_t end)
{
    Trail *trail = parser->trail;
    KeptItem last = trail->items.at[item];
    FastItem phrase = start_of_chain(parser, last, end);
    while (phrase.state != last.state || phrase.origin != last.origin) {
        assert(is_phrase(parser->program, phrase.state));
        if (!PUSH(&parser->arena, trail->items,
                  (KeptItem){phrase.state, phrase.origin, last.cause}))
            return;
        last.cause = (uint32_t)trail->items.count - 1;
        phrase = next_in_chain(parser, phrase);
    }
    trail->items.at[item] = last;
}
