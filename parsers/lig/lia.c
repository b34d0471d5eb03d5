/* The constructions between grammars and automata. */
#include "parsers/lig/lia.h"

#include "parsers/idlp/writer.h"

Lia *lia_finish(Lia *lia, Arena *arena)
{
    if (!grammar_finish(lia->symbols, arena))
        return NULL;
    uint64_t cell_symbols = 0;
    for (Symbol symbol = 0; symbol < lia->symbols->symbol_count; symbol++)
        cell_symbols += !is_terminal(lia->symbols, symbol);
    for (int kind = 0; kind < MOVE_KINDS; kind++)
        lia->at[kind] = NEW(arena, MovesAt, lia->symbols->symbol_count);
    for (const LiaMove *move = lia->moves.at;
         move < lia->moves.at + lia->moves.count && job_tick(arena->job, 1); move++) {
        MovesAt *at = lia->at[move->kind];
        lia->size += move->from == ANY_SYMBOL ? cell_symbols : 1;
        lia->lifts |= move->kind == LIFT;
        lia->drops |= move->kind == DROP;
        if (move->top != NONE)
            PUSH(arena, at[move->top].top, move);
        if (move->from != ANY_SYMBOL) {
            PUSH(arena, at[move->from].from, move);
            PUSH(arena, at[move->to].to, move);
        } else if (move->word != NONE) {
            PUSH(arena, at[move->word].reading, move);
        } else if (move->kind == PUSH_CELL) {
            PUSH(arena, lia->silent, move);
        }
    }
    return job_ok(arena->job) ? lia : NULL;
}

/* The top-down automaton is the bottom-up one of the mirrored grammar, with every transition
 * reversed. */
static void add_move(Lia *lia, Arena *arena, Strategy strategy, LiaMove move)
{
    static const MoveKind reversed[] = {
        [SWAP] = SWAP, [PUSH_CELL] = POP_CELL, [POP_CELL] = PUSH_CELL, [DROP] = LIFT};
    if (strategy == TOP_DOWN)
        move = (LiaMove){reversed[move.kind], move.to,     move.from,   move.top,
                         move.word,           move.pushed, move.popped, NONE};
    PUSH(arena, lia->moves, move);
}

/*  A[.. x] -> B[.. y] C[]        B[..] C[] -> V[..]       V[.. y] -> A[.. x]
 *  A[.. x] -> C[] B[.. y]        C[] B[..] -> V[..]       V[.. y] -> A[.. x]
 *  A[] -> z                      *[..] -z-> *[..] A[]
 *  the start symbol              I[..] S[] -> F[..]                                              */
Lia *lia_construct(Arena *arena, const Lig *normal, Strategy strategy, bool merged)
{
    Lia *lia = normal ? NEW(arena, Lia, 1) : NULL;
    Grammar *symbols = lia ? grammar_derive_extensible(arena, normal->skeleton) : NULL;
    if (!symbols)
        return NULL;
    *lia = (Lia){symbols, normal->indices, .initial = fresh_symbol(symbols, arena, "I")};
    lia->final = fresh_symbol(symbols, arena, "F");
    for (uint32_t number = 0; number < normal->rules.count && job_tick(arena->job, 4); number++) {
        NormalRule rule = normal_rule(normal, number);
        if (rule.heir == NONE) {
            add_move(lia, arena, strategy,
                     (LiaMove){PUSH_CELL, ANY_SYMBOL, ANY_SYMBOL, rule.mother, rule.word, NONE,
                               NONE, number});
            continue;
        }
        bool swaps = !merged || rule.popped != NONE || rule.pushed != NONE;
        Symbol between = swaps
                             ? fresh_symbol(symbols, arena, arena_printf(arena, "V%u", number + 1))
                             : rule.mother;
        bool heir_below = rule.heir_first == (strategy == BOTTOM_UP);
        add_move(lia, arena, strategy,
                 (LiaMove){heir_below ? POP_CELL : DROP, heir_below ? rule.heir : rule.side,
                           between, heir_below ? rule.side : rule.heir, NONE, NONE, NONE, NONE});
        if (swaps)
            add_move(lia, arena, strategy,
                     (LiaMove){SWAP, between, rule.mother, NONE, NONE, rule.pushed, rule.popped,
                               number});
    }
    Symbol ends[] = {lia->initial, lia->final};
    add_move(lia, arena, strategy,
             (LiaMove){POP_CELL, ends[strategy == TOP_DOWN], ends[strategy == BOTTOM_UP],
                       normal->skeleton->start, NONE, NONE, NONE, NONE});
    return lia_finish(lia, arena);
}

typedef struct {
    Arena *arena;
    const Lia *lia;
    Lig *lig;
    Tuples pairs; /* P, Q; in the order met, from I/F down */
    Ids symbols;  /* by pair */
} Unfolding;

/* P/Q: a cell that began as P has become Q. */
static Symbol pair_symbol(Unfolding *unfolding, Symbol first, Symbol last)
{
    const Grammar *names = unfolding->lia->symbols;
    Arena *arena = unfolding->arena;
    uint32_t pair = tuples_intern(&unfolding->pairs, arena, (uint32_t[]){first, last}, 2);
    if (pair == unfolding->symbols.count)
        PUSH(arena, unfolding->symbols,
             fresh_symbol(unfolding->lig->skeleton, arena,
                          arena_printf(arena, "%s/%s", symbol_text(names, first),
                                       symbol_text(names, last))));
    return pair < unfolding->symbols.count ? unfolding->symbols.at[pair] : 0;
}

static void add_word(const Unfolding *unfolding, Symbol word)
{
    if (word != NONE)
        lig_add_daughter(unfolding->lig, unfolding->arena, word, (Stack){0}, false);
}

/*  P/P[] ->                        P/Y[.. y] -> P/X[.. x]               for a swap
 *  P/W[..] -> P/X[..] z Z/V[] z'   for a push and a pop       P/W[..] -> P/X[] z Z/V[..]   for a
 * push and a drop */
static void add_rules_for(Unfolding *unfolding, Symbol first, Symbol last, Symbol mother)
{
    const Lia *lia = unfolding->lia;
    Lig *lig = unfolding->lig;
    Arena *arena = unfolding->arena;
    if (first == last)
        lig_add_rule(lig, arena, mother, (Stack){0}, 0, NONE);
    for (size_t i = 0; i < lia->at[SWAP][last].to.count; i++) {
        const LiaMove *swap = lia->at[SWAP][last].to.at[i];
        lig_add_daughter(lig, arena, pair_symbol(unfolding, first, swap->from),
                         lig_stack_of(lig, arena, swap->popped), true);
        lig_add_rule(lig, arena, mother, lig_stack_of(lig, arena, swap->pushed), 0, NONE);
    }
    for (MoveKind kind = POP_CELL; kind <= DROP; kind++) {
        for (size_t i = 0; i < lia->at[kind][last].to.count; i++) {
            const LiaMove *closer = lia->at[kind][last].to.at[i];
            LiaMoves pushes = lia->at[PUSH_CELL][closer->from].to;
            for (size_t j = 0; j < pushes.count; j++) {
                lig_add_daughter(lig, arena, pair_symbol(unfolding, first, pushes.at[j]->from),
                                 (Stack){0}, kind == POP_CELL);
                add_word(unfolding, pushes.at[j]->word);
                lig_add_daughter(lig, arena, pair_symbol(unfolding, pushes.at[j]->top, closer->top),
                                 (Stack){0}, kind == DROP);
                add_word(unfolding, closer->word);
                lig_add_rule(lig, arena, mother, (Stack){0}, 0, NONE);
            }
        }
    }
}

/* Only the pairs that I/F leads to get rules. */
Lig *lig_from_automaton(Arena *arena, const Lia *lia)
{
    Unfolding unfolding = {arena, lia,
                           .lig = lig_new(arena, grammar_derive_extensible(arena, lia->symbols))};
    if (!unfolding.lig)
        return NULL;
    unfolding.lig->indices = lia->indices;
    unfolding.lig->skeleton->start = pair_symbol(&unfolding, lia->initial, lia->final);
    for (uint32_t pair = 0; pair < unfolding.symbols.count && job_ok(arena->job); pair++)
        add_rules_for(&unfolding, tuple_at(&unfolding.pairs, pair)[0],
                      tuple_at(&unfolding.pairs, pair)[1], unfolding.symbols.at[pair]);
    return lig_finish(unfolding.lig, arena);
}

static void put_cell(Buffer *out, const Lia *lia, Symbol symbol, bool inherits, uint32_t index)
{
    if (symbol == ANY_SYMBOL)
        put(out, "*");
    else
        put_symbol(out, lia->symbols, symbol);
    put(out, !inherits ? "[" : index == NONE ? "[.." : "[.. ");
    if (index != NONE)
        put_name(out, lia->indices.list.at[index].text);
    put(out, "]");
}

void put_lia(Buffer *out, const Lia *lia)
{
    putf(out, "%%initial %s\n%%final %s\n", symbol_spelling(out->arena, lia->symbols, lia->initial),
         symbol_spelling(out->arena, lia->symbols, lia->final));
    for (const LiaMove *move = lia->moves.at; move < lia->moves.at + lia->moves.count; move++) {
        put_cell(out, lia, move->from, move->kind != DROP, move->popped);
        put(out, " ");
        if (move->kind >= POP_CELL)
            put_cell(out, lia, move->top, move->kind == DROP, NONE);
        put(out, move->kind >= POP_CELL ? " " : "");
        if (move->word != NONE) {
            put(out, "-");
            put_word(out, symbol_text(lia->symbols, move->word));
        }
        put(out, "-> ");
        put_cell(out, lia, move->to, move->kind != LIFT, move->pushed);
        if (move->kind == PUSH_CELL || move->kind == LIFT) {
            put(out, " ");
            put_cell(out, lia, move->top, move->kind == LIFT, NONE);
        }
        put(out, "\n");
    }
}
