/* Counters are exact, and for them divided differences are sharper than regression: those of order
 * d + 1 all vanish just when the samples lie on a polynomial of degree d. */
#include "experiments/analysis/growth.h"

#include <gmp.h>
#include <math.h>

/* A polynomial must pass through SPARE more samples than it takes to fix it. */
enum { SPARE = 2, MOST_USED = 24 };

static bool is_whole(double value)
{
    return value == floor(value) && fabs(value) < 0x1p53;
}

/* Looks at `count` samples: the last, and every `stride`-th before it. */
static bool try_samples(Samples samples, size_t count, size_t stride, Polynomial *polynomial)
{
    const Sample *last = &LAST(samples);
    mpq_t differences[MOST_USED];
    mpq_t gap;
    mpq_init(gap);
    for (size_t i = 0; i < count; i++) {
        mpq_init(differences[i]);
        mpq_set_d(differences[i], (last - i * stride)->y);
    }
    bool vanished = false;
    for (size_t degree = 0;
         !vanished && degree <= HIGHEST_EXACT_DEGREE && degree + 1 + SPARE <= count; degree++) {
        polynomial->degree = degree;
        polynomial->nodes[degree] = (last - degree * stride)->x;
        polynomial->coefficients[degree] = mpq_get_d(differences[0]);
        vanished = true;
        for (size_t i = 0; i + degree + 1 < count; i++) {
            mpq_set_d(gap, (last - i * stride)->x - (last - (i + degree + 1) * stride)->x);
            mpq_sub(differences[i], differences[i], differences[i + 1]);
            mpq_div(differences[i], differences[i], gap);
            vanished &= mpq_sgn(differences[i]) == 0;
        }
    }
    for (size_t i = 0; i < count; i++)
        mpq_clear(differences[i]);
    mpq_clear(gap);
    return vanished && polynomial->coefficients[polynomial->degree] > 0;
}

/* Where samples were passed over, those just before the ones used must give the same degree. */
static bool others_agree(Samples samples, size_t count, size_t stride, size_t degree)
{
    Polynomial other;
    samples.count--;
    return try_samples(samples, LEAST(count, (samples.count + stride - 1) / stride), stride,
                       &other) &&
           other.degree == degree;
}

/* The first sample or two may be special cases, and a count may depend on whether x is even. */
bool find_exact_polynomial(Samples samples, Polynomial *polynomial)
{
    for (size_t i = 0; i < samples.count; i++)
        if (!is_whole(samples.at[i].x) || !is_whole(samples.at[i].y))
            return false;
    /* Rounded measurements can agree by chance over a short stretch, so at least half the range
     * counts. */
    size_t spread = MOST(samples.count / MOST_USED, 1);
    for (size_t stride = spread; stride <= 2 * spread; stride += spread) {
        size_t available = LEAST((samples.count + stride - 1) / stride, MOST_USED);
        for (size_t dropped = 0; dropped <= 2 && available >= 5 + 2 * dropped; dropped++)
            if (try_samples(samples, available - dropped, stride, polynomial) &&
                (stride == 1 ||
                 others_agree(samples, available - dropped, stride, polynomial->degree)))
                return true;
    }
    return false;
}
