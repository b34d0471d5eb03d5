/* A linear indexed automaton (Nederhof): a pushdown automaton whose cells each hold a symbol and a
 * stack of indices. It is a parsing strategy; rlia.c and llia.c tabulate any automaton of their
 * kind.
 *
 *     swap  X[.. x] -> Y[.. y]
 *     push  X[..] -z-> Y[..] Z[]           lift  X[..] -> Y[] Z[..]      L-LIA only
 *     pop   X[..] Z[] -z-> Y[..]           drop  X[] Z[..] -> Y[..]      R-LIA only              */
#ifndef PARSELAB_LIG_LIA_H
#define PARSELAB_LIG_LIA_H

#include "parsers/formalisms/lig/lig.h"

typedef enum { SWAP, PUSH_CELL, LIFT, POP_CELL, DROP, MOVE_KINDS } MoveKind;

/* As both `from` and `to`: whatever symbol the cell has, which stays. A construction has it in a
 * bottom-up push or a top-down pop, in place of one transition for each symbol. */
#define ANY_SYMBOL (NONE - 2)

/* What it lacks is NONE. */
typedef struct {
    MoveKind kind;
    Symbol from, to, top; /* X, Y and Z above */
    Symbol word;
    uint32_t popped, pushed;
    uint32_t rule; /* of the normal form: the one that this transition completes, bottom-up */
} LiaMove;

typedef VECTOR(const LiaMove *) LiaMoves;

/* The transitions of one kind that have a symbol in each place. */
typedef struct {
    LiaMoves from, to, top;
    LiaMoves reading; /* for a word: those from ANY_SYMBOL that read it */
} MovesAt;

typedef struct Lia {
    Grammar *symbols; /* a grammar without rules */
    Names indices;
    Symbol initial, final;
    VECTOR(LiaMove) moves;
    bool lifts, drops;

    /* Made by lia_finish. */
    MovesAt *at[MOVE_KINDS]; /* by kind and symbol */
    LiaMoves silent;         /* the pushes from ANY_SYMBOL that read nothing */
    uint64_t size;           /* transitions, with one for each symbol where there is ANY_SYMBOL */
} Lia;

/* These return NULL, with the job failed, if they cannot. */
Lia *lia_finish(Lia *lia, Arena *arena);
Lia *lia_read(Arena *arena, Text source);

typedef enum { BOTTOM_UP, TOP_DOWN } Strategy;

/* From a grammar in normal form: an R-LIA bottom-up, an L-LIA top-down. The symbols keep their
 * numbers. The merged form, which the paper's figures use, has no symbol for a rule that moves no
 * index. */
Lia *lia_construct(Arena *arena, const Lig *normal, Strategy strategy, bool merged);

/* For an automaton without lifts. The derivations match its accepting runs one to one. */
Lig *lig_from_automaton(Arena *arena, const Lia *lia);

void put_lia_move(Buffer *out, const Lia *lia, const LiaMove *move);
void put_lia(Buffer *out, const Lia *lia);

#endif
