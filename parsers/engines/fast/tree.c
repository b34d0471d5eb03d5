/* Writes one tree in preorder. A phrase's daughters are found from the last to the first, so on a
 * stack the first comes out on top. */
#include "parsers/engines/fast/trail.h"

#include <string.h>

/* A node while the chart still takes up memory. It is under half the size of a parselab_node. */
typedef struct {
    uint32_t category, depth, from, to, rule;
} SmallNode;

typedef VECTOR(SmallNode) SmallNodes;

/* Adds the empty daughters that lead from the mother's start to the state. */
static void add_empty_prefix(Parser *parser, Branch mother, uint32_t state)
{
    const Program *program = parser->program;
    Trail *trail = parser->trail;
    while (state != program->first_state[mother.category]) {
        const Prefix *prefix = &program->prefixes.at[state - program->phrases];
        PUSH(&parser->arena, trail->pending,
             (Branch){prefix->empty_category, mother.from, mother.from, NONE, mother.depth + 1});
        state = prefix->empty_previous;
        /* In braces, other empty daughters may lead here too. */
        if (trail->replay && !program->mothers[mother.category].is_plain)
            trail->gave_up = true;
    }
}

/* Returns the first narrow rule that licenses them. */
static uint32_t add_narrow_daughters(Parser *parser, Branch mother)
{
    Trail *trail = parser->trail;
    uint32_t item = mother.item;
    uint32_t end = mother.to;
    uint32_t rule = NONE;
    while (job_ok(parser->arena.job) && !trail->gave_up) {
        KeptItem kept = trail->items.at[item];
        Source source = find_source(parser, kept, end);
        if (source.state == NONE) {
            unfold_chain(parser, item, end);
            continue;
        }
        if (item == mother.item)
            rule = source.rule;
        uint32_t split = split_of(parser, kept.cause, end);
        if (source.category != NONE)
            PUSH(&parser->arena, trail->pending,
                 (Branch){source.category, split, end, kept.cause, mother.depth + 1});
        if (source.item == NONE) {
            add_empty_prefix(parser, mother, source.state);
            break;
        }
        if (trail->replay && split < end)
            choose_causes(parser, source.item, split);
        item = source.item;
        end = split;
    }
    return rule;
}

/* Returns the phrase's rule, numbered as the user has it. */
static uint32_t add_daughters(Parser *parser, Branch mother)
{
    const Program *program = parser->program;
    Trail *trail = parser->trail;
    size_t first = trail->pending.count;
    if (mother.from == mother.to) {
        add_empty_daughters(parser, mother);
    } else if (trail->items.at[mother.item].cause & WIDE) {
        add_wide_daughters(parser, mother,
                           trail->finishes.at[trail->items.at[mother.item].cause & ~WIDE]);
    } else {
        uint32_t rule = add_narrow_daughters(parser, mother);
        if (rule != NONE && !program->mothers[mother.category].wide_count)
            return program->users_rules[rule];
    }
    if (trail->gave_up || !job_ok(parser->arena.job))
        return NONE;
    return licensing_rule(parser, mother.category, first);
}

/* Widens the nodes where they are, from the last to the first. */
static parselab_tree widen_nodes(const Program *program, Arena *arena, SmallNodes nodes)
{
    size_t capacity = 0;
    parselab_node *wide = arena_grow(arena, nodes.at, &capacity, nodes.count, sizeof *wide);
    if (!capacity)
        return (parselab_tree){0};
    for (size_t i = nodes.count; i-- > 0;) {
        SmallNode small;
        memcpy(&small, (const char *)wide + i * sizeof small, sizeof small);
        const char *label = symbol_text(program->grammar, program->symbol_of[small.category]);
        bool is_word = !is_phrase(program, small.category);
        wide[i] = (parselab_node){label, is_word, small.depth, small.from, small.to, small.rule};
    }
    return (parselab_tree){wide, nodes.count};
}

void write_tree(Parser *parser)
{
    const Program *program = parser->program;
    Trail *trail = parser->trail;
    Run *run = parser->run;
    Job *job = parser->arena.job;
    Branch root = {program->start, 0, run->length, NONE, 0};
    root.item = find_phrase(trail, (FastItem){program->start, 0}, run->length, NONE);
    if (run->keep & PARSELAB_KEEP_TREES)
        trail->replay = replay_new(parser);
    if (trail->replay && run->length && job_ok(job))
        choose_causes(parser, root.item, run->length);
    PUSH(&parser->arena, trail->pending, root);

    SmallNodes nodes = {0};
    RESERVE(run->arena, nodes, (size_t)run->length + 1); /* the words and the root, at least */
    while (trail->pending.count && !trail->gave_up && job_tick(job, 4)) {
        Branch branch = POP(trail->pending);
        uint32_t rule = is_phrase(program, branch.category) ? add_daughters(parser, branch) + 1 : 0;
        PUSH(run->arena, nodes,
             (SmallNode){branch.category, branch.depth, branch.from, branch.to, rule});
    }
    if (trail->gave_up || !job_ok(job)) {
        arena_release(run->arena, nodes.at);
        return;
    }
    run->has_one_tree = trail->replay && !trail->met_choice;
    arena_free(&parser->arena);
    run->tree = widen_nodes(program, run->arena, nodes);
}
