/* Chooses the axes on which a figure's laws are straight lines, and finds the lines that then lie on
 * top of each other. */
#include "experiments/report/figures/figure.h"

#include <math.h>

typedef struct {
    double least, most;
    double least_positive;
} Range;

static void widen(Range *range, double value)
{
    range->least = fmin(range->least, value);
    range->most = fmax(range->most, value);
    if (value > 0)
        range->least_positive = fmin(range->least_positive, value);
}

static void find_ranges(const Figure *figure, Range *x, Range *y)
{
    *x = *y = (Range){INFINITY, -INFINITY, INFINITY};
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Curve *curve = &figure->lines.at[i].curve;
        for (size_t j = 0; j < curve->marks.count; j++) {
            widen(x, curve->marks.at[j].x);
            widen(y, curve->marks.at[j].y.value);
        }
        for (size_t j = 0; j < curve->limits.count; j++) {
            widen(x, curve->limits.at[j]);
            widen(y, curve->reached.at[j]);
        }
    }
}

/* A polynomial is straight on a log axis, and an exponential on a linear one, so the lines with a law
 * vote. A very wide range needs the log axis unless every line is known to be steep. */
static bool wants_log_x(const Figure *figure, Range x)
{
    size_t polynomial = 0;
    size_t steep = 0;
    for (size_t i = 0; i < figure->lines.count; i++) {
        Growth growth = figure->lines.at[i].likely_growth;
        if (growth == POLYNOMIAL)
            polynomial++;
        else if (growth != UNDECIDED)
            steep++;
    }
    if (figure->has_own_x || x.least <= 0)
        return false;
    return x.most >= 30 * x.least ? steep < figure->lines.count : polynomial > steep;
}

static bool wants_log_y(const Figure *figure, Range y)
{
    bool has_law = false;
    for (size_t i = 0; i < figure->lines.count; i++)
        has_law |= figure->lines.at[i].likely_growth != UNDECIDED;
    double spread = has_law || figure->ratios ? 2 : 15;
    return figure->unit != SHARE_UNIT && y.most > spread * y.least_positive;
}

/* A log axis has a place for 0, but none for less, and it needs something more. */
static bool is_log(AxisScale asked, bool wanted, Range range)
{
    bool is_possible = range.least >= 0 && range.most > 0;
    return is_possible && (asked == LOG_SCALE || (asked == CHOSEN_SCALE && wanted));
}

/* From 0 at the foot of the axis to 1 at its top. */
static double height_of(const Figure *figure, Range y, double value)
{
    if (figure->log_y && value <= 0)
        return -0.15;
    if (!figure->log_y)
        return value / (y.most - fmin(y.least, 0));
    return log(value / y.least_positive) / log(y.most / y.least_positive);
}

typedef enum { APART, CLOSE, EQUAL } Closeness;

/* Two lines are close if their markers would touch at half of the x that they share, and they are
 * nowhere far apart. Both are shares of the axis. */
static Closeness closeness(const Figure *figure, Range y, Marks one, Marks other)
{
    static const double marker_height = 0.015;
    static const double far = 0.07;
    size_t shared = 0;
    size_t touching = 0;
    size_t equal = 0;
    for (size_t i = 0, j = 0; i < one.count && j < other.count; i++) {
        while (j + 1 < other.count && other.at[j].x < one.at[i].x)
            j++;
        if (other.at[j].x != one.at[i].x)
            continue;
        double a = one.at[i].y.value;
        double b = other.at[j].y.value;
        shared++;
        if (a == b)
            equal++;
        double gap = a == b ? 0 : fabs(height_of(figure, y, a) - height_of(figure, y, b));
        if (gap > far)
            return APART;
        if (gap < marker_height)
            touching++;
    }
    if (!shared || 2 * touching < shared)
        return APART;
    return equal == shared ? EQUAL : CLOSE;
}

/* Gathers the later lines that lie on this one, and says so. */
static void gather(Buffer *caption, Figure *figure, Range y, size_t group)
{
    Arena *arena = caption->arena;
    const Line *first = &figure->lines.at[group];
    Strings names = {0};
    Closeness least = EQUAL;
    PUSH(arena, names, first->name);
    for (size_t i = group + 1; i < figure->lines.count; i++) {
        Line *line = &figure->lines.at[i];
        Closeness found = closeness(figure, y, first->curve.marks, line->curve.marks);
        if (line->group != i || found == APART)
            continue;
        line->group = group;
        least = LEAST(least, found);
        PUSH(arena, names, line->name);
    }
    if (names.count > 1)
        put_listed(caption, " ",
                   arena_printf(arena, "The curves of %s %s.", join_with_and(arena, names),
                                least == EQUAL ? "coincide" : "largely coincide"));
}

const char *choose_scales(Arena *arena, Figure *figure)
{
    Range x;
    Range y;
    find_ranges(figure, &x, &y);
    figure->log_x =
        figure->shape == LINES && is_log(figure->settings.xscale, wants_log_x(figure, x), x);
    figure->log_y = is_log(figure->settings.yscale, wants_log_y(figure, y), y);

    Buffer caption = {.arena = arena};
    for (size_t i = 0; i < figure->lines.count; i++)
        figure->lines.at[i].group = i;
    for (size_t i = 0; i < figure->lines.count && figure->shape == LINES; i++)
        if (figure->lines.at[i].group == i)
            gather(&caption, figure, y, i);
    return buffer_text(&caption);
}
