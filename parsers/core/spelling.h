/* Choosing among names: what a mistyped one may have meant, and the list for a message. */
#ifndef PARSELAB_CORE_SPELLING_H
#define PARSELAB_CORE_SPELLING_H

#include "parsers/core/buffer.h"

/* The nearest candidate so far. Start one as `Guess guess = {.typed = name}`. */
typedef struct {
    const char *typed;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;  /* to `best` */
} Guess;

/* Near enough is a difference of case, or one slip in a short name and two in a long one. */
void guess_consider(Guess *guess, const char *candidate);

/* "unknown KIND 'TYPED'; did you mean 'x'? The choices are x, y, z" */
const char *unknown_choice(Arena *arena, const char *kind, const char *typed, Strings choices);

/* Fails the job with that message unless `typed` is among the choices, which commas separate. */
bool require_choice(Arena *arena, const char *kind, const char *typed, const char *choices);

#endif
