/* A law of growth, as briefly as a curve's label or a sentence needs it. */
#ifndef PARSELAB_REPORT_LAW_H
#define PARSELAB_REPORT_LAW_H

#include "experiments/analysis/growth.h"

/* Text, and after it an exponent or NULL. */
typedef struct {
    const char *text, *exponent;
} Phrase;

static inline Phrase plain(const char *text)
{
    return (Phrase){text, NULL};
}

typedef struct {
    Growth growth;
    enum { KIND_KNOWN, RATE_FITTED, RATE_EXACT } known;
    double rate; /* the degree or the base */
} Law;

/* The rate is kept only if its interval is narrow enough for one number to stand for it. */
Law law_of(const Fit *fit);

/* Such as 2ᵏ, ≈k³·¹ or poly(k). The text is "" if the growth is undecided. */
Phrase law_formula(Arena *arena, Law law, const char *variable);

/* What follows "grows": such as "exponentially (base 2)". The growth must be decided. */
const char *law_words(Arena *arena, Law law);

#endif
