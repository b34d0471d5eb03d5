#include "experiments/analysis/crossing.h"

#include <math.h>

enum { GRID = 400, BISECTIONS = 50, FORESIGHT = 100 };

/* Between two samples, on a line in log-log. NAN outside them. */
static double interpolate(Samples samples, double x)
{
    for (const Sample *right = samples.at; right < samples.at + samples.count; right++) {
        if (right->x == x)
            return log(right->y);
        if (right->x > x)
            return right == samples.at
                       ? NAN
                       : log(right[-1].y) + log(right->y / right[-1].y) * log(x / right[-1].x) /
                                                log(right->x / right[-1].x);
    }
    return NAN;
}

/* The log of the first curve over the second. */
static double gap(const Fit *const fits[2], bool fitted, double x)
{
    return fitted ? log(fit_predict(fits[0], x).value / fit_predict(fits[1], x).value)
                  : interpolate(fits[0]->samples, x) - interpolate(fits[1]->samples, x);
}

/* The last change of sign between two x, or the first. Curves that only touch do not cross. */
static Crossing search(const Fit *const fits[2], bool fitted, double from, double to, bool last)
{
    const double tie = 0.005;
    Crossing crossing = {0};
    double low = NAN;
    double side = 0;
    for (int i = 0; i <= GRID && (last || !crossing.found); i++) {
        double x = i == GRID ? to : from * pow(to / from, (double)i / GRID);
        double here = gap(fits, fitted, x);
        if (!(fabs(here) > tie))
            continue;
        if (side * here < 0) {
            double high = x;
            for (int step = 0; step < BISECTIONS; step++) {
                double middle = (low + high) / 2;
                *(gap(fits, fitted, middle) * side > 0 ? &low : &high) = middle;
            }
            crossing = (Crossing){true, high, .first_is_lower = here < 0};
        }
        low = x;
        side = here;
    }
    return crossing;
}

Crossing find_crossing(const Fit *first, const Fit *second)
{
    const Fit *const fits[2] = {first, second};
    if (!first->samples.count || !second->samples.count)
        return (Crossing){0};
    double from = fmax(first->samples.at[0].x, second->samples.at[0].x);
    double to = fmin(LAST(first->samples).x, LAST(second->samples).x);
    bool fitted = first->growth != UNDECIDED && second->growth != UNDECIDED;
    Crossing seen = from < to ? search(fits, false, from, to, true) : (Crossing){0};
    if (!fitted)
        return seen;
    if (seen.found) {
        Crossing smoothed = search(fits, true, from, to, true); /* noise moves it less */
        return smoothed.found && smoothed.first_is_lower == seen.first_is_lower ? smoothed : seen;
    }
    Crossing foretold = search(fits, true, to, FORESIGHT * fmax(from, to), false);
    foretold.extrapolated = true;
    /* Two laws that cannot be told apart cross anywhere, which is no finding. */
    bool alike = first->growth == second->growth &&
                 !(first->rate.low > second->rate.high || second->rate.low > first->rate.high);
    bool certain = first->exact && second->exact && first->growth == POLYNOMIAL;
    return alike && !certain ? (Crossing){0} : foretold;
}
