/* Meknavin, Okumura and Tanaka's parser (1992): bottom-up and depth-first over discrimination
 * networks, with a left-corner filter. docs/engines.md lists where the paper needed repair.
 * `gdn` checks for duplicate edges. `gdn-unchecked` follows section 2.1: it does not check, and it
 * deletes each complete edge once that has been used.
 *
 *     ⟨s, 1112, 10010, 0100⟩ from 0             mother, node, precedence vector, unmatched arcs  */
#include "parsers/engines/gdn/network.h"
#include "parsers/engines/trace.h"
#include "parsers/grammar/writer.h"

/* A state below the number of nodes is that node. The others are interned: see network.h. */
typedef struct {
    uint32_t state, from;
} Edge;

/* An edge that a category can be combined with, in a list for the category and the edge's end. */
typedef struct {
    uint32_t edge, next;
} Waiter;

typedef enum { CHECKED, UNCHECKED } Variant;

typedef struct {
    Run *run;
    Arena arena;
    const Network *network;
    Variant variant;
    uint32_t vertex;  /* where new edges end */
    Symbol next_word; /* NONE at the end, and for a word that the grammar lacks */

    Tuples states;                   /* those that are not just a node */
    Batch batch;                     /* the states of edges that are about to be added */
    uint32_t batch_from[BATCH_SIZE]; /* where those edges start */
    VECTOR(Edge) edges;
    uint64_t deleted;       /* edges that were made and are no longer among those */
    uint32_t examined;      /* the edges before this have been looked at */
    KeySet known, finished; /* at this vertex: edges, and constituents */
    Constituents agenda;    /* a stack, which makes the order depth-first */

    Tuples expected;  /* vertex, category: it is wanted there, or a left corner of one that is */
    Ids first_waiter; /* by entry of `expected`; NONE if no edge waits */
    VECTOR(Waiter) waiters;
    uint32_t *waiter_for; /* by symbol: the last edge entered as waiting for it, plus 1 */

    /* For a trace. */
    VECTOR(TraceStep) steps; /* by edge; one has its item once the edge is shown */
    Ids agenda_items;        /* by phrase on the agenda: the item that completed it */
} Parser;

static uint64_t edges_made(const Parser *parser)
{
    return parser->edges.count + parser->deleted;
}

static void add(Parser *parser, Edge edge)
{
    uint64_t key = pair_key(edge.state, edge.from);
    if (parser->variant == CHECKED && !keyset_add(&parser->known, &parser->arena, key))
        parser->run->counters.duplicates++;
    else if (job_allows_items(parser->arena.job, edges_made(parser) + 1))
        PUSH(&parser->arena, parser->edges, edge);
}

static void add_batch(Parser *parser)
{
    uint32_t states[BATCH_SIZE];
    uint32_t count = parser->batch.count;
    uint32_t first = (uint32_t)parser->network->nodes.count;
    tuples_intern_batch(&parser->states, &parser->arena, &parser->batch, states);
    for (uint32_t i = 0; i < count && parser->variant == CHECKED; i++)
        keyset_prefetch(&parser->known, pair_key(first + states[i], parser->batch_from[i]));
    for (uint32_t i = 0; i < count && states[i] != NONE; i++)
        add(parser, (Edge){first + states[i], parser->batch_from[i]});
}

/* Gives an inference and its premises to the edges that were made since the last call. `waiter` is an
 * edge and `complete` is an item, and either may be NONE. */
static void trace_new_edges(Parser *parser, const char *inference, uint32_t waiter,
                            uint32_t complete)
{
    if (parser->batch.count)
        add_batch(parser);
    if (!job_ok(parser->arena.job))
        return;
    TraceStep step = {NONE, inference, .premises = {NONE, complete, NONE}};
    if (waiter != NONE)
        step.premises[0] = parser->steps.at[waiter].item;
    while (parser->steps.count < parser->edges.count && job_ok(parser->arena.job))
        PUSH(&parser->arena, parser->steps, step);
}

/* A state taken apart. The pointers are NULL on an ordered branch, and at the root. */
typedef struct {
    uint32_t number; /* of its node */
    const NetworkNode *node;
    uint32_t missing;                 /* required arcs on the path that are unmatched */
    const uint32_t *vector, *matched; /* the precedence vector, and the arcs matched by depth */
} StateView;

static StateView view_state(const Parser *parser, uint32_t state)
{
    const Network *network = parser->network;
    if (state < network->nodes.count)
        return (StateView){state, .node = &network->nodes.at[state]};
    const uint32_t *words = tuple_at(&parser->states, state - (uint32_t)network->nodes.count);
    const NetworkNode *node = &network->nodes.at[words[STATE_NODE]];
    return (StateView){words[STATE_NODE], node, words[STATE_MISSING], words + STATE_VECTOR,
                       words + STATE_VECTOR + network->vector_words[node->mother]};
}

static bool is_matched(StateView view, const NetworkNode *arc)
{
    return view.matched && arc->depth <= view.node->depth && has_bit(view.matched, arc->depth - 1);
}

/* CheckOrder: no daughter found so far may have to follow this one. */
static bool order_allows(const Parser *parser, StateView view, const NetworkNode *arc)
{
    if (!view.vector || !parser->network->vector_words[arc->mother])
        return true;
    if (arc->flag != NONE && has_bit(view.vector, arc->flag))
        return false;
    return !arc->label.head || !has_bit(view.vector, HEAD_FLAG);
}

/* Whether the state can take the arc. Copies of a daughter are matched from the root down, so that
 * they make one state and not many. */
static bool is_open(const Parser *parser, StateView view, const NetworkNode *arc)
{
    if (is_matched(view, arc) && !is_repeatable(arc->label))
        return false;
    if (arc->twin != NONE && !is_matched(view, &parser->network->nodes.at[arc->twin]))
        return false;
    return order_allows(parser, view, arc);
}

/* The paper's check operation, for an arc on the state's path or below its node: the deeper node,
 * the union of the precedence vectors, and the conjunction of the unmatched bits. Writes the new
 * state, and returns its length. */
static uint32_t join_state(const Network *network, StateView view, const NetworkNode *arc,
                           uint32_t *state)
{
    const NetworkNode *deeper = arc->depth > view.node->depth ? arc : view.node;
    uint32_t vector_words = network->vector_words[arc->mother];
    uint32_t words = vector_words + words_for_bits(deeper->depth);
    uint32_t inherited = view.matched ? vector_words + words_for_bits(view.node->depth) : 0;
    state[STATE_NODE] = (uint32_t)(deeper - network->nodes.at);
    state[STATE_MISSING] = view.missing + deeper->required - view.node->required;
    if (is_required(arc->label) && !is_matched(view, arc))
        state[STATE_MISSING]--;
    uint32_t *vector = state + STATE_VECTOR;
    for (uint32_t i = 0; i < words; i++)
        vector[i] = i < inherited ? view.vector[i] : 0;
    for (uint32_t i = 0; arc->predecessors && i < vector_words; i++)
        vector[i] |= arc->predecessors[i];
    set_bit(vector + vector_words, arc->depth - 1);
    return STATE_VECTOR + words;
}

/* Adds the edge that this one becomes by taking an arc, if it can take it. */
static void match_arc(Parser *parser, Edge edge, uint32_t number)
{
    const Network *network = parser->network;
    const NetworkNode *arc = &network->nodes.at[number];
    StateView view = view_state(parser, edge.state);
    if (!arc->ordered && !is_open(parser, view, arc))
        return;
    if (view.node->depth == 0)
        parser->run->counters.predictions++;
    else if (is_terminal(network->grammar, arc->label.symbol))
        parser->run->counters.scans++;
    else
        parser->run->counters.completions++;
    if (arc->ordered) {
        add(parser, (Edge){number, edge.from});
        return;
    }
    Batch *batch = &parser->batch;
    uint32_t place = batch->count++;
    parser->batch_from[place] = edge.from;
    batch->lengths[place] = join_state(network, view, arc, batch->words + place * batch->stride);
    if (batch->count == BATCH_SIZE)
        add_batch(parser);
}

/*  ⟨M, node, Pre, Bits⟩ from i to j      B from j to k      an arc of M for B
 *  ──────────────────────────────────────────────────────────────────────────  step 3
 *                 the state with that arc matched, from i to k
 *
 * The arc is on the path to the node, or below it. */
static void combine(Parser *parser, Edge edge, Symbol category)
{
    const Network *network = parser->network;
    StateView view = view_state(parser, edge.state);
    if (view.node->ordered) {
        match_arc(parser, edge, network_follow(network, view.number, category));
        return;
    }
    Ids arcs = network->labelled[category];
    size_t after = 0; /* the first arc that comes after the node in preorder */
    for (size_t high = arcs.count; after < high;) {
        size_t middle = (after + high) / 2;
        if (network->nodes.at[arcs.at[middle]].preorder <= view.node->preorder)
            after = middle + 1;
        else
            high = middle;
    }
    for (uint32_t arc = after ? arcs.at[after - 1] : NONE; arc != NONE;
         arc = network->nodes.at[arc].same_symbol)
        if (is_above_or_at(&network->nodes.at[arc], view.node))
            match_arc(parser, edge, arc);
    for (; after < arcs.count && is_above_or_at(view.node, &network->nodes.at[arcs.at[after]]);
         after++)
        match_arc(parser, edge, arcs.at[after]);
}

static uint32_t find_expected(const Parser *parser, uint32_t vertex, Symbol category)
{
    return tuples_find(&parser->expected, (uint32_t[]){vertex, category}, 2);
}

/*  B from j to k      reduce(B, ⟨M, …⟩) in the table
 *  ─────────────────────────────────────────────────  step 2; M is expected at j
 *               ⟨M, …⟩ from j to k                                               */
static void reduce(Parser *parser, Ids arcs, uint32_t from)
{
    const Network *network = parser->network;
    for (size_t i = 0; i < arcs.count && job_tick(parser->arena.job, 1); i++) {
        Symbol mother = network->nodes.at[arcs.at[i]].mother;
        if (find_expected(parser, from, mother) != NONE)
            match_arc(parser, (Edge){tuples_find(&network->arcs, &mother, 1), from}, arcs.at[i]);
    }
}

/* Returns the category's entry in `expected` for this vertex, or NONE if memory ran out. */
static uint32_t expect(Parser *parser, Symbol category)
{
    uint32_t key[] = {parser->vertex, category};
    uint32_t entry = tuples_intern(&parser->expected, &parser->arena, key, 2);
    if (entry == parser->first_waiter.count)
        PUSH(&parser->arena, parser->first_waiter, NONE);
    return entry < parser->first_waiter.count ? entry : NONE;
}

/* The paper has no empty rules. Here an edge is at once combined with a category that can be
 * empty. */
static void wait_for(Parser *parser, uint32_t edge, Symbol category)
{
    const Grammar *grammar = parser->network->grammar;
    if (parser->waiter_for[category] == edge + 1)
        return;
    if (is_terminal(grammar, category) && category != parser->next_word)
        return;
    parser->waiter_for[category] = edge + 1;
    uint32_t entry = expect(parser, category);
    if (entry != NONE &&
        PUSH(&parser->arena, parser->waiters, (Waiter){edge, parser->first_waiter.at[entry]}))
        parser->first_waiter.at[entry] = (uint32_t)parser->waiters.count - 1;
    if (!grammar->nullable[category])
        return;
    combine(parser, parser->edges.at[edge], category);
    if (parser->run->trace && job_ok(parser->arena.job)) {
        parser->steps.at[edge].item = (uint32_t)parser->run->chart.count; /* it is shown next */
        trace_new_edges(parser, "pass-empty", edge, NONE);
    }
}

static void report(Parser *parser, Constituent found)
{
    Run *run = parser->run;
    bool spans_sentence = found.from == 0 && found.to == run->length;
    run->accepted |= spans_sentence && found.symbol == parser->network->grammar->start;
    if (run_keeps_trees(run))
        PUSH(run->arena, run->constituents, found);
}

/* Adds the edge that was shown last to the trace. */
static void trace_edge(Parser *parser, uint32_t number)
{
    Run *run = parser->run;
    const Network *network = parser->network;
    StateView view = view_state(parser, parser->edges.at[number].state);
    Buffer found = {.arena = run->arena};
    put_matched(&found, network, view.number, view.matched);
    parser->steps.at[number].item = latest_item(run);
    TraceStep step = parser->steps.at[number];
    step.found = buffer_text(&found);
    trace_add(run, with_rule(step, run->arena, network->grammar, view.node->rule));
    ids_extend(&parser->arena, &parser->agenda_items, parser->agenda.count, step.item);
}

static void show(Parser *parser, uint32_t number, const char *remark)
{
    Edge edge = parser->edges.at[number];
    StateView view = view_state(parser, edge.state);
    Buffer out = {.arena = &parser->arena};
    put(&out, "⟨");
    put_symbol(&out, parser->network->grammar, view.node->mother);
    put(&out, ", ");
    put_network_state(&out, parser->network, view.number, view.matched);
    putf(&out, "⟩ from %u%s", edge.from, remark);
    run_show_item(parser->run, parser->vertex, &out);
    arena_release(&parser->arena, out.bytes.at);
    if (parser->run->trace && job_ok(parser->arena.job))
        trace_edge(parser, number);
}

/*  ⟨M, node, Pre, Bits⟩ from i to j
 *  ────────────────────────────────  a rule can end at the node, and no required arc is unmatched
 *          M from i to j
 *
 * The case i = j is left to `wait_for` and `close_expectations`. */
static void finish(Parser *parser, Constituent found)
{
    if (found.from == found.to)
        return;
    /* Without the check, the set only keeps the forest from being told of a constituent twice. */
    bool is_new = true;
    if (parser->variant == CHECKED || run_keeps_trees(parser->run))
        is_new = keyset_add(&parser->finished, &parser->arena, pair_key(found.symbol, found.from));
    if (is_new)
        report(parser, found);
    if (is_new || parser->variant == UNCHECKED)
        PUSH(&parser->arena, parser->agenda, found);
}

/* Deletes the edge that was examined last. The newest edge takes its place: that one has not been
 * examined, so no waiter refers to it.
 *
 * Deletion lets a cycle run in constant memory, so the edges are also limited as if they were kept. */
static void delete_examined_edge(Parser *parser)
{
    Edge newest = POP(parser->edges);
    parser->examined--;
    parser->edges.at[parser->examined] = newest;
    if (parser->steps.count > parser->examined)
        parser->steps.at[parser->examined] = POP(parser->steps);
    parser->deleted++;
    Job *job = parser->arena.job;
    if (job->limits.memory && parser->deleted > job->limits.memory / sizeof(Edge))
        job_hit(job, PARSELAB_LIMIT_MEMORY);
}

/* Finds the constituent that a new edge completes, and the categories that it can take next. */
static void examine(Parser *parser, uint32_t number)
{
    const NetworkNode *nodes = parser->network->nodes.at;
    Edge edge = parser->edges.at[number];
    StateView view = view_state(parser, edge.state);
    const NetworkNode *node = view.node;
    size_t earlier_waiters = parser->waiters.count;
    bool is_complete = node->can_end && !view.missing;
    if (is_complete)
        finish(parser, (Constituent){node->mother, edge.from, parser->vertex});
    for (uint32_t i = 0; i < node->below.count; i++)
        wait_for(parser, number, node->below.at[i]);
    /* Waiting can move the states, so the view is taken anew each time. */
    for (const NetworkNode *arc = node; !node->ordered && arc->depth; arc = &nodes[arc->parent])
        if (is_open(parser, view_state(parser, edge.state), arc))
            wait_for(parser, number, arc->label.symbol);
    job_tick(parser->arena.job, node->below.count + (node->ordered ? 1 : node->depth));

    /* A complete edge that can still take a daughter is also an active one, and must stay. */
    bool is_used_up = is_complete && parser->waiters.count == earlier_waiters;
    bool deletes = parser->variant == UNCHECKED && is_used_up;
    if (parser->run->keep & PARSELAB_KEEP_CHART)
        show(parser, number, deletes ? ", deleted" : "");
    if (deletes)
        delete_examined_edge(parser);
}

static void examine_new_edges(Parser *parser)
{
    while (job_ok(parser->arena.job)) {
        if (parser->examined < parser->edges.count)
            examine(parser, parser->examined++);
        else if (parser->batch.count)
            add_batch(parser);
        else
            return;
    }
}

static inline uint32_t first_waiter_for(const Parser *parser, Constituent found)
{
    uint32_t entry = find_expected(parser, found.from, found.symbol);
    return entry == NONE ? NONE : parser->first_waiter.at[entry];
}

/* Steps 2 and 3. */
static void use_constituent(Parser *parser, Constituent found)
{
    reduce(parser, parser->network->entries[found.symbol], found.from);
    uint32_t waiter = first_waiter_for(parser, found);
    for (; waiter != NONE && job_tick(parser->arena.job, 1);
         waiter = parser->waiters.at[waiter].next)
        combine(parser, parser->edges.at[parser->waiters.at[waiter].edge], found.symbol);
}

/* The same for a trace. It stands apart so that the loop above has nothing more to test. */
static void use_and_trace_constituent(Parser *parser, Constituent found)
{
    bool is_word = is_terminal(parser->network->grammar, found.symbol);
    uint32_t complete = is_word ? NONE : POP(parser->agenda_items);
    reduce(parser, parser->network->entries[found.symbol], found.from);
    trace_new_edges(parser, "gdn-reduce", NONE, complete);
    uint32_t waiter = first_waiter_for(parser, found);
    for (; waiter != NONE && job_tick(parser->arena.job, 1);
         waiter = parser->waiters.at[waiter].next) {
        uint32_t edge = parser->waiters.at[waiter].edge;
        combine(parser, parser->edges.at[edge], found.symbol);
        trace_new_edges(parser, "gdn-combine", edge, complete);
    }
}

/* The word becomes a constituent (step 1). Steps 2 and 3 follow until no edge can be added. */
static void read_word(Parser *parser, Symbol word)
{
    PUSH(&parser->arena, parser->agenda, (Constituent){word, parser->vertex - 1, parser->vertex});
    while (parser->agenda.count && job_ok(parser->arena.job)) {
        Constituent found = POP(parser->agenda);
        if (parser->run->trace)
            use_and_trace_constituent(parser, found);
        else
            use_constituent(parser, found);
        examine_new_edges(parser);
    }
}

/* Closes the categories expected here under the left-corner relation. Each of them may begin with
 * empty daughters. */
static void close_expectations(Parser *parser, uint32_t entry)
{
    const Network *network = parser->network;
    for (; entry < tuples_count(&parser->expected) && job_tick(parser->arena.job, 1); entry++) {
        Symbol category = tuple_at(&parser->expected, entry)[1];
        for (size_t i = 0; i < network->corners[category].count; i++)
            expect(parser, network->corners[category].at[i]);
        if (network->grammar->nullable[category])
            report(parser, (Constituent){category, parser->vertex, parser->vertex});
        reduce(parser, network->empty_entries[category], parser->vertex);
        if (parser->run->trace)
            trace_new_edges(parser, "gdn-reduce-empty", NONE, NONE);
        examine_new_edges(parser);
    }
}

static void parse(Parser *parser)
{
    Run *run = parser->run;
    for (;; parser->vertex++) {
        uint64_t earlier_edges = edges_made(parser);
        uint32_t first_entry = (uint32_t)tuples_count(&parser->expected);
        parser->next_word = parser->vertex < run->length ? run->words[parser->vertex] : NONE;
        if (parser->vertex == 0)
            expect(parser, parser->network->grammar->start);
        else
            read_word(parser, run->words[parser->vertex - 1]);
        close_expectations(parser, first_entry);
        run->sets[parser->vertex] = edges_made(parser) - earlier_edges;
        bool expects_nothing = first_entry == tuples_count(&parser->expected);
        if (parser->next_word == NONE || expects_nothing || !job_ok(parser->arena.job))
            return;
        keyset_clear(&parser->known, &parser->arena);
        keyset_clear(&parser->finished, &parser->arena);
    }
}

static void recognise(const Network *network, Run *run, Variant variant)
{
    Parser parser = {run, {.job = run->arena->job}, .network = network, .variant = variant};
    parser.batch.stride = network->longest_state;
    parser.batch.words = NEW(&parser.arena, uint32_t, BATCH_SIZE * parser.batch.stride);
    parser.waiter_for = NEW(&parser.arena, uint32_t, network->grammar->symbol_count);
    if (parser.batch.words && parser.waiter_for)
        parse(&parser);
    Counters *counters = &run->counters;
    counters->items = edges_made(&parser);
    counters->steps = counters->predictions + counters->scans + counters->completions;
    counters->rules = network->grammar->rules.count;
    arena_free(&parser.arena);
}

static void recognise_checked(const void *compiled, Run *run)
{
    recognise(compiled, run, CHECKED);
}

static void recognise_unchecked(const void *compiled, Run *run)
{
    recognise(compiled, run, UNCHECKED);
}

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    return network_compile(arena, grammar->idlp);
}

const parselab_engine gdn_engine = {
    .name = "gdn",
    .summary = "Meknavin, Okumura and Tanaka's bottom-up parser on discrimination networks",
    .formalism = FORMALISM_IDLP,
    .legend = "gdn items",
    .compile = compile,
    .recognise = recognise_checked,
};

const parselab_engine gdn_unchecked_engine = {
    .name = "gdn-unchecked",
    .summary = "gdn without the check for duplicate edges; it runs only where named",
    .formalism = FORMALISM_IDLP,
    .legend = "gdn items",
    .only_when_named = true,
    .compile = compile,
    .recognise = recognise_unchecked,
};
