/* An automaton's indexes, and its text. */
#include "parsers/formalisms/lig/lia.h"

#include "parsers/grammar/finish.h"
#include "parsers/grammar/writer.h"

Lia *lia_finish(Lia *lia, Arena *arena)
{
    if (!grammar_finish(lia->symbols, arena))
        return NULL;
    uint64_t cell_symbols = 0;
    for (Symbol symbol = 0; symbol < lia->symbols->symbol_count; symbol++)
        if (!is_terminal(lia->symbols, symbol))
            cell_symbols++;
    for (int kind = 0; kind < MOVE_KINDS; kind++)
        lia->at[kind] = NEW(arena, MovesAt, lia->symbols->symbol_count);
    for (size_t i = 0; i < lia->moves.count && job_tick(arena->job, 1); i++) {
        const LiaMove *move = &lia->moves.at[i];
        MovesAt *at = lia->at[move->kind];
        lia->size += move->from == ANY_SYMBOL ? cell_symbols : 1;
        lia->lifts = lia->lifts || move->kind == LIFT;
        lia->drops = lia->drops || move->kind == DROP;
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

/* A cell of a transition has the stack that is passed on, X[..], or an empty one, X[]. */
typedef enum { EMPTY, PASSED } CellStack;

static void put_cell(Buffer *out, const Lia *lia, Symbol symbol, CellStack stack, uint32_t index)
{
    if (symbol == ANY_SYMBOL)
        put(out, "*");
    else
        put_symbol(out, lia->symbols, symbol);
    put(out, stack == PASSED ? "[.." : "[");
    if (index != NONE) {
        put(out, " ");
        put_name(out, lia->indices.list.at[index].text);
    }
    put(out, "]");
}

void put_lia_move(Buffer *out, const Lia *lia, const LiaMove *move)
{
    put_cell(out, lia, move->from, move->kind == DROP ? EMPTY : PASSED, move->popped);
    put(out, " ");
    if (move->kind == POP_CELL || move->kind == DROP) {
        put_cell(out, lia, move->top, move->kind == DROP ? PASSED : EMPTY, NONE);
        put(out, " ");
    }
    if (move->word != NONE) {
        put(out, "-");
        put_word(out, symbol_text(lia->symbols, move->word));
    }
    put(out, "-> ");
    put_cell(out, lia, move->to, move->kind == LIFT ? EMPTY : PASSED, move->pushed);
    if (move->kind == PUSH_CELL || move->kind == LIFT) {
        put(out, " ");
        put_cell(out, lia, move->top, move->kind == LIFT ? PASSED : EMPTY, NONE);
    }
}

void put_lia(Buffer *out, const Lia *lia)
{
    putf(out, "%%initial %s\n%%final %s\n", symbol_spelling(out->arena, lia->symbols, lia->initial),
         symbol_spelling(out->arena, lia->symbols, lia->final));
    for (size_t i = 0; i < lia->moves.count; i++) {
        put_lia_move(out, lia, &lia->moves.at[i]);
        put(out, "\n");
    }
}
