#include "experiments/report/drawing/plot_axis.h"

#include "parsers/core/units.h"

#include <math.h>

/* No axis goes past this value or its inverse, so that its sums stay finite. */
static const double largest = 1e300;

PlotAxis axis_over(Reals values, bool log, Unit unit)
{
    PlotAxis axis = {log, unit, .whole = unit == PLAIN_UNIT, .low = largest, .high = -largest};
    bool has_zero = false;
    for (size_t i = 0; i < values.count; i++) {
        double value = values.at[i];
        has_zero |= value <= 0;
        if (isnan(value) || (log && value <= 0))
            continue;
        axis.whole &= value == floor(value);
        axis.low = fmin(axis.low, fmax(value, log ? 1 / largest : -largest));
        axis.high = fmax(axis.high, fmin(value, largest));
    }
    if (axis.low > axis.high)
        axis.low = axis.high = 1;
    if (!log) {
        double room = 0.035 * (axis.high - axis.low);
        room = room > 1e-9 * fabs(axis.high) ? room : fmax(0.5, 0.1 * fabs(axis.high));
        axis.low -= room;
        axis.high += room;
        return axis;
    }
    double decades = fmax(log10(axis.high) - log10(axis.low), 0.3);
    if (has_zero)
        axis.low = axis.zero = axis.low / pow(10, fmin(0.15 * decades, 4));
    double room = pow(10, fmin(0.035 * decades, 2));
    axis.low /= room;
    axis.high *= room;
    return axis;
}

const Mark *mark_before(const Curve *curve, double x)
{
    for (size_t i = curve->marks.count; i-- > 0;)
        if (curve->marks.at[i].x < x)
            return &curve->marks.at[i];
    return NULL;
}

double limit_height(const Curve *curve, size_t limit)
{
    const Mark *before = mark_before(curve, curve->limits.at[limit]);
    double reached = curve->reached.at[limit];
    return before && reached < before->y.value ? NAN : reached;
}

PlotAxis value_axis(Arena *arena, const Figure *figure)
{
    Reals values = {0};
    for (size_t number = 0; number < figure->lines.count; number++) {
        const Curve *curve = &figure->lines.at[number].curve;
        for (size_t i = 0; i < curve->marks.count; i++) {
            Estimate y = curve->marks.at[i].y;
            PUSH(arena, values, y.value);
            PUSH(arena, values, y.low);
            PUSH(arena, values, y.high);
        }
        for (size_t i = 0; i < curve->limits.count; i++)
            PUSH(arena, values, curve->reached.at[i]);
    }
    if (figure->ratios || figure->unit == SHARE_UNIT)
        PUSH(arena, values, 1);
    bool is_empty = true;
    for (size_t i = 0; i < values.count; i++)
        is_empty &= isnan(values.at[i]);
    if (!figure->log_y)
        PUSH(arena, values, 0);
    PlotAxis axis = axis_over(values, figure->log_y, figure->unit);
    axis.is_empty = is_empty;
    arena_release(arena, values.at);
    return axis;
}

double axis_fraction(const PlotAxis *axis, double value)
{
    if (!axis->log)
        return (value - axis->low) / (axis->high - axis->low);
    double shown = fmax(value > 0 ? value : axis->zero, axis->low);
    return (log(shown) - log(axis->low)) / (log(axis->high) - log(axis->low));
}

static const char *number_text(Arena *arena, double value)
{
    if (value >= 1e4 && value < 1e9 && value == floor(value))
        return arena_printf(arena, "%s", format_count((uint64_t)value).text);
    return arena_printf(arena, "%s%.6g", value < 0 ? "−" : "", fabs(value));
}

static bool spans_many_decades(const PlotAxis *axis)
{
    return axis->high > 500 * axis->low;
}

static Phrase tic_label(Arena *arena, const PlotAxis *axis, double value)
{
    if (axis->unit == SHARE_UNIT)
        return plain(arena_printf(arena, "%g%%", 100 * value));
    if (value == 0)
        return plain("0");
    if (axis->unit == SECONDS_UNIT && value > 0 && value < 0.9995e-6)
        return plain(arena_printf(arena, "%.3g ns", value * 1e9));
    if (axis->unit != PLAIN_UNIT)
        return plain(describe_value(arena, axis->unit == BYTES_UNIT ? "bytes" : "seconds", value));
    double exponent = round(log10(fabs(value)));
    bool is_power = fabs(value / pow(10, exponent) - 1) < 1e-9;
    double largest_plain = spans_many_decades(axis) ? 1e5 : 1e9;
    bool needs_powers = axis->log && (axis->high > largest_plain || axis->low < 1e-3);
    if (needs_powers && is_power && exponent != 0 && exponent != 1)
        return (Phrase){"10", number_text(arena, exponent)};
    return plain(number_text(arena, value));
}

static void add_value(Arena *arena, const PlotAxis *axis, Reals *values, double value)
{
    bool is_near_zero = axis->zero > 0 && axis_fraction(axis, value) < 0.13;
    bool is_fraction = axis->whole && fabs(value - round(value)) > 1e-9;
    if (value >= axis->low && value <= axis->high && !is_near_zero && !is_fraction)
        PUSH(arena, *values, value);
}

/* Steps of 1, 2 or 5 times a power of ten, or for bytes of a power of two. */
static Reals even_values(Arena *arena, const PlotAxis *axis, size_t most)
{
    static const double multiples[] = {1, 2, 5, 10, 20};
    double least_step = fmax((axis->high - axis->low) / (double)most, axis->whole ? 1 : 0);
    double step = pow(2, ceil(log2(least_step)));
    for (size_t i = LENGTH(multiples); axis->unit != BYTES_UNIT && i-- > 0;) {
        double round_step = multiples[i] * pow(10, floor(log10(least_step)));
        if (round_step >= least_step)
            step = round_step;
    }
    Reals values = {0};
    for (size_t i = 0; i <= most; i++)
        add_value(arena, axis, &values, (ceil(axis->low / step) + (double)i) * step + 0.0);
    return values;
}

/* Every power of the base whose exponent is a multiple of `stride`. A stride of 0 gives all powers,
 * and also twice and five times each. */
static Reals power_values(Arena *arena, const PlotAxis *axis, double base, int stride)
{
    Reals values = {0};
    int last = (int)ceil(log(axis->high) / log(base));
    for (int exponent = (int)floor(log(axis->low) / log(base)); exponent <= last; exponent++) {
        if (stride && exponent % stride)
            continue;
        add_value(arena, axis, &values, pow(base, exponent));
        if (!stride) {
            add_value(arena, axis, &values, 2 * pow(base, exponent));
            add_value(arena, axis, &values, 5 * pow(base, exponent));
        }
    }
    return values;
}

static Reals log_values(Arena *arena, const PlotAxis *axis, size_t most)
{
    static const int strides[] = {0, 1, 2, 3, 5, 10, 20, 50, 100, 500};
    bool is_bytes = axis->unit == BYTES_UNIT;
    bool only_powers = is_bytes || spans_many_decades(axis);
    Reals values = {0};
    for (size_t i = only_powers ? 1 : 0; i < LENGTH(strides); i++) {
        if (is_bytes && strides[i] == 3) /* which would pass over KiB and MiB */
            continue;
        values = power_values(arena, axis, is_bytes ? 2 : 10, strides[i]);
        if (values.count <= most)
            break;
    }
    bool is_short = axis->high < 8 * axis->low;
    return is_short && values.count < 3 ? even_values(arena, axis, most) : values;
}

Tics axis_tics(Arena *arena, const PlotAxis *axis, size_t most)
{
    most = MOST(most, 2);
    Reals values = axis->log ? log_values(arena, axis, most) : even_values(arena, axis, most);
    Tics tics = {0};
    if (axis->is_empty)
        return tics;
    if (axis->zero > 0)
        PUSH(arena, tics, (Tic){axis->zero, plain("0")});
    for (size_t i = 0; i < values.count; i++)
        PUSH(arena, tics, (Tic){values.at[i], tic_label(arena, axis, values.at[i])});
    return tics;
}
