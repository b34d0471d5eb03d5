#include "experiments/report/figures/law.h"

#include <math.h>

static bool is_narrow(const Fit *fit)
{
    Estimate rate = fit->rate;
    if (fit->growth == POLYNOMIAL)
        return rate.high - rate.low <= 1 && !fit->log_factor;
    /* A base counts by its logarithm: 1.1 and 1.2 differ more than 2 and 3 do. */
    return fit->growth == EXPONENTIAL && log(rate.high) <= 1.5 * log(rate.low);
}

Law law_of(const Fit *fit)
{
    Law law = {fit->growth, KIND_KNOWN, fit->rate.value};
    if (fit->exact)
        law.known = RATE_EXACT;
    else if (is_narrow(fit))
        law.known = RATE_FITTED;
    return law;
}

/* A fitted base near 1 gets the digits that show how it differs from 1. */
static const char *rate_text(Arena *arena, Law law)
{
    if (law.known == RATE_EXACT)
        return arena_printf(arena, "%g", law.rate);
    int digits = law.growth == EXPONENTIAL ? 1 - (int)ceil(log10(law.rate - 1)) : 1;
    return arena_printf(arena, "%.*f", MOST(digits, 1), law.rate);
}

static bool has_degree(Law law, double degree)
{
    return law.growth == POLYNOMIAL && law.known == RATE_EXACT && law.rate == degree;
}

static bool is_nearly_constant(Law law)
{
    return law.growth == POLYNOMIAL && law.known == RATE_FITTED && fabs(law.rate) < 0.1;
}

Phrase law_formula(Arena *arena, Law law, const char *variable)
{
    if (law.growth == UNDECIDED)
        return plain("");
    if (law.growth == FACTORIAL)
        return plain(arena_printf(arena, "≈%s!", variable));
    if (law.known == KIND_KNOWN) {
        const char *kind = law.growth == POLYNOMIAL ? "poly" : "exp";
        return plain(arena_printf(arena, "%s(%s)", kind, variable));
    }
    if (has_degree(law, 0))
        return plain("(constant)");
    if (is_nearly_constant(law))
        return plain("(≈constant)");
    if (has_degree(law, 1))
        return plain("(linear)");
    const char *about = law.known == RATE_EXACT ? "" : "≈";
    if (law.growth == POLYNOMIAL)
        return (Phrase){arena_printf(arena, "%s%s", about, variable), rate_text(arena, law)};
    return (Phrase){arena_printf(arena, "%s%s", about, rate_text(arena, law)), variable};
}

const char *law_words(Arena *arena, Law law)
{
    assert(law.growth != UNDECIDED);
    if (law.growth == FACTORIAL)
        return "factorially";
    if (has_degree(law, 0))
        return "not at all";
    if (is_nearly_constant(law))
        return "hardly at all";
    if (has_degree(law, 1))
        return "linearly";
    const char *manner = law.growth == POLYNOMIAL ? "polynomially" : "exponentially";
    if (law.known == KIND_KNOWN)
        return manner;
    return arena_printf(arena, "%s (%s %s%s)", manner, law.growth == POLYNOMIAL ? "degree" : "base",
                        law.known == RATE_EXACT ? "" : "about ", rate_text(arena, law));
}
