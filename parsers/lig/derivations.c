#include "parsers/lig/derivations.h"

/* ---- From a proof to the rules of the normal form, in postorder ---- */

/* A piece of a run: a linked list of transitions' rules. The part that builds its gap is a hole. */
typedef struct {
    uint32_t head, tail, hole;
} Piece;

typedef struct {
    uint32_t rule, next;
} Step;

typedef VECTOR(Step) Steps;

static Piece extended(Arena *arena, Steps *steps, Piece piece, uint32_t rule)
{
    if (!PUSH(arena, *steps, (Step){rule, NONE}))
        return piece;
    uint32_t step = (uint32_t)steps->count - 1;
    if (piece.head == NONE)
        return (Piece){step, step, NONE};
    steps->at[piece.tail].next = step;
    return (Piece){piece.head, step, piece.hole};
}

static Ids rules_in_postorder(const Derivations *derivations, Arena *arena, parselab_tree proof)
{
    Steps steps = {0};
    VECTOR(Piece) pieces = {0};
    for (size_t i = proof.count;
         i-- > 0 && RESERVE(arena, steps, 2) && RESERVE(arena, pieces, 1);) {
        Way way = derivations->ways.at[proof.nodes[i].rule - 1];
        Piece piece = way.first != NONE ? POP(pieces)
                                        : extended(arena, &steps, (Piece){NONE, NONE, NONE}, NONE);
        Piece second = way.second != NONE ? POP(pieces) : piece;
        if (way.first == NONE && way.move) {
            piece.hole = piece.head; /* R2 */
        } else if (way.second != NONE && way.move->kind == SWAP) {
            steps.at[second.tail].next = steps.at[piece.hole].next; /* R3 fills the hole */
            steps.at[piece.hole].next = second.head;
            piece.hole = second.hole;
        }
        if (way.move)
            piece = extended(arena, &steps, piece, way.move->rule);
        if (way.second != NONE && way.move && way.move->kind != SWAP) {
            steps.at[piece.tail].next = second.head; /* R5 and R6 */
            piece = (Piece){piece.head, second.tail, LEAST(piece.hole, second.hole)};
        }
        PUSH(arena, pieces, piece);
    }
    Ids rules = {0};
    for (uint32_t step = job_ok(arena->job) && pieces.count ? pieces.at[0].head : NONE;
         step != NONE; step = steps.at[step].next)
        if (steps.at[step].rule != NONE)
            PUSH(arena, rules, steps.at[step].rule);
    return rules;
}

/* ---- From those to the user's tree ---- */

/* A node of the normal form's tree that is yet to be written. */
typedef struct {
    uint32_t place; /* in the postorder */
    uint32_t depth; /* in the user's tree */
    uint32_t stack; /* its top in Writer.indices, or NONE */
} Pending;

typedef struct {
    uint32_t index, below;
} StackCell;

typedef struct {
    Derivations *derivations;
    Arena *arena; /* for the labels, and all else but the tree */
    VECTOR(StackCell) indices;
    VECTOR(Pending) pending;
} Writer;

/* Of a deep stack only the top is shown. */
static const char *label_of(const Writer *writer, Symbol symbol, uint32_t stack)
{
    enum { MOST_SHOWN = 12 };
    const Lig *lig = writer->derivations->lig;
    const char *shown = "";
    for (int count = 0; stack != NONE && count < MOST_SHOWN;
         count++, stack = writer->indices.at[stack].below)
        shown = arena_printf(writer->arena, "%s%s%s",
                             lig->indices.list.at[writer->indices.at[stack].index].text,
                             count ? "," : "", shown);
    return arena_printf(writer->arena, "%s[%s%s]", symbol_text(lig->skeleton, symbol),
                        stack == NONE ? "" : "…,", shown);
}

/* The links of a chain and the other new symbols are passed through. */
static void write_tree(Writer *writer, Arena *tree_arena, Ids rules)
{
    Derivations *derivations = writer->derivations;
    const Lig *normal = derivations->normal;
    uint32_t *sizes = NEW(writer->arena, uint32_t, rules.count);  /* of each subtree, in nodes */
    uint32_t *widths = NEW(writer->arena, uint32_t, rules.count); /* and in words */
    for (uint32_t i = 0; sizes && widths && i < rules.count; i++) {
        NormalRule rule = normal_rule(normal, rules.at[i]);
        sizes[i] = rule.heir == NONE ? 1 : 1 + sizes[i - 1] + sizes[i - 1 - sizes[i - 1]];
        widths[i] =
            rule.heir == NONE ? rule.word != NONE : widths[i - 1] + widths[i - 1 - sizes[i - 1]];
    }
    size_t position = 0;
    if (sizes && widths && rules.count)
        PUSH(writer->arena, writer->pending, (Pending){(uint32_t)rules.count - 1, 0, NONE});
    while (writer->pending.count && job_tick(tree_arena->job, 1)) {
        Pending node = POP(writer->pending);
        NormalRule rule = normal_rule(normal, rules.at[node.place]);
        uint32_t source = normal->rules.at[rules.at[node.place]].source;
        if (source != NONE)
            PUSH(tree_arena, derivations->tree,
                 (parselab_node){
                     derivations->lig->notes ? "" : label_of(writer, rule.mother, node.stack),
                     false, node.depth, position, position + widths[node.place],
                     (size_t)source + 1});
        node.depth += source != NONE;
        if (rule.word != NONE)
            PUSH(tree_arena, derivations->tree,
                 (parselab_node){symbol_text(normal->skeleton, rule.word), true, node.depth,
                                 position, position + 1, 0});
        position += rule.word != NONE;
        if (rule.heir == NONE)
            continue;
        if (rule.popped != NONE && node.stack != NONE)
            node.stack = writer->indices.at[node.stack].below;
        if (rule.pushed != NONE &&
            PUSH(writer->arena, writer->indices, (StackCell){rule.pushed, node.stack}))
            node.stack = (uint32_t)writer->indices.count - 1;
        PUSH(writer->arena, writer->pending,
             (Pending){node.place - 1, node.depth, rule.heir_first ? NONE : node.stack});
        PUSH(writer->arena, writer->pending,
             (Pending){node.place - 1 - sizes[node.place - 1], node.depth,
                       rule.heir_first ? node.stack : NONE});
    }
}

bool tree_of_proof(Derivations *derivations, Arena *arena, parselab_tree proof, parselab_tree *tree)
{
    arena_free(&derivations->labels);
    derivations->tree.count = derivations->elementary.count = 0;
    Writer writer = {derivations, .arena = &derivations->labels};
    Ids rules = rules_in_postorder(derivations, writer.arena, proof);
    if (job_ok(arena->job))
        write_tree(&writer, arena, rules);
    if (job_ok(arena->job) && derivations->lig->notes)
        read_as_tag(derivations, arena);
    *tree = (parselab_tree){derivations->tree.at, derivations->tree.count};
    return job_ok(arena->job);
}
