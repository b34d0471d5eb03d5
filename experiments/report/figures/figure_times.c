/* Figures that set the engines' times against each other: speed-ups, and a cactus plot. */
#include "experiments/report/figures/figure.h"

#include "experiments/results/outcome.h"

#include <gsl/gsl_sort.h>
#include <math.h>

enum { MOST_STEPS = 400 };

/* The rows of the baseline and of another engine for one sentence. */
typedef struct {
    double x;
    const Row *baseline, *row;
} Pair;

static int compare_pairs(const void *a, const void *b)
{
    return COMPARE(((const Pair *)a)->x, ((const Pair *)b)->x);
}

static bool is_timed(const Row *row)
{
    return row && is_verdict(row->status) && row->seconds > 0;
}

/* For one sentence the interval comes from its samples, and for several from their ratios. */
static Estimate speedup(Arena *arena, const Pair *pairs, size_t count)
{
    const Row *slow = pairs->baseline;
    const Row *fast = pairs->row;
    if (count == 1 && slow->sample_count && fast->sample_count)
        return ratio_of_medians(arena, slow->samples, slow->sample_count, fast->samples,
                                fast->sample_count, 0.95);
    double *ratios = NEW(arena, double, count);
    for (size_t i = 0; ratios && i < count; i++)
        ratios[i] = pairs[i].baseline->seconds / pairs[i].row->seconds;
    return median_with_interval(arena, ratios, ratios ? count : 0);
}

static Marks speedups(Maker *maker, const char *baseline, const char *engine)
{
    const Results *results = maker->results;
    VECTOR(Pair) pairs = {0};
    for (size_t i = 0; i < maker->panel->rows.count; i++) {
        const Row *row = maker->panel->rows.at[i];
        if (!same(row->engine, engine))
            continue;
        Pair pair = {row_x(results, row), row_beside(results, row, baseline), row};
        if (is_timed(row) && is_timed(pair.baseline) && isfinite(pair.x))
            PUSH(maker->arena, pairs, pair);
    }
    SORT(pairs, compare_pairs);
    Marks marks = {0};
    for (size_t first = 0, end = 0; first < pairs.count; first = end) {
        while (end < pairs.count && pairs.at[end].x == pairs.at[first].x)
            end++;
        PUSH(maker->arena, marks,
             (Mark){pairs.at[first].x, speedup(maker->arena, pairs.at + first, end - first)});
    }
    return marks;
}

static const char *describe_ratio(const Maker *maker, Mark mark)
{
    int digits = 0;
    if (mark.y.value < 100)
        digits = mark.y.value < 10 ? 2 : 1;
    return arena_printf(maker->arena, "%.*f (%.*f to %.*f) at %s", digits, mark.y.value, digits,
                        mark.y.low, digits, mark.y.high, describe_x(maker, mark.x));
}

static void add_speedup_numbers(const Maker *maker, Table *numbers, const Line *line)
{
    const Mark ends[] = {line->curve.marks.at[0], LAST(line->curve.marks)};
    table_add(numbers, line->label);
    for (size_t i = 0; i < LENGTH(ends); i++)
        table_add_number(numbers, ends[i].y.value);
    for (size_t i = 0; i < LENGTH(ends); i++) {
        table_add_x(maker, numbers, ends[i].x);
        table_add_number(numbers, ends[i].y.low);
        table_add_number(numbers, ends[i].y.high);
    }
}

void make_speedup_figure(Maker *maker)
{
    Arena *arena = maker->arena;
    const Results *results = maker->results;
    const char *baseline = label_of(maker, results->baseline);
    Strings ends = {0};
    Figure figure = figure_new(
        maker, arena_printf(arena, "How many times as fast as %s is each engine?", baseline),
        arena_printf(arena, "speed-up over %s", baseline), "engine, >first, >last");
    figure.numbers = table_new(
        arena, "engine, first, last, first x, first low, first high, last x, last low, last high");
    for (size_t i = 0; i < results->engines.count; i++) {
        Line line = engine_line(maker, i);
        if (!same(results->engines.at[i], results->baseline))
            line.curve.marks = speedups(maker, results->baseline, results->engines.at[i]);
        if (!line.curve.marks.count)
            continue;
        PUSH(arena, figure.lines, line);
        add_speedup_numbers(maker, &figure.numbers, &line);
        TABLE_ADD(&figure.answer, line.label, describe_ratio(maker, line.curve.marks.at[0]),
                  describe_ratio(maker, LAST(line.curve.marks)));
        Mark last = LAST(line.curve.marks);
        PUSH(arena, ends,
             arena_printf(arena, "%s for %s (%s)", describe_factor(arena, last.y.value), line.name,
                          describe_x(maker, last.x)));
    }
    figure.finding =
        arena_printf(arena, "At the last point that both finish, the speed-up over %s is %s.",
                     baseline, join_with_and(arena, ends));
    figure.caption =
        "Each mark is a ratio of times on the sentences that both engines finished, with a "
        "95% interval.";
    figure.ratios = true;
    figure_keep(maker, figure);
}

/* Also adds the engine's part of the finding. */
static void add_cactus(Maker *maker, Figure *figure, size_t engine, Strings *parts)
{
    Arena *arena = maker->arena;
    Line line = engine_line(maker, engine);
    const char *name = maker->results->engines.at[engine];
    Reals times = {0};
    size_t points = 0;
    for (size_t i = 0; i < maker->panel->rows.count; i++) {
        const Row *row = maker->panel->rows.at[i];
        points += same(row->engine, name);
        if (same(row->engine, name) && is_timed(row))
            PUSH(arena, times, row->seconds + fmax(row->setup_seconds, 0));
    }
    if (!times.count)
        return;
    gsl_sort(times.at, 1, times.count);
    size_t steps = LEAST(times.count, MOST_STEPS);
    for (size_t step = 1; step <= steps; step++) {
        size_t solved = step * times.count / steps;
        PUSH(arena, line.curve.marks, exact_mark((double)solved, times.at[solved - 1]));
    }
    PUSH(arena, figure->lines, line);
    TABLE_ADD(&figure->answer, line.label, arena_printf(arena, "%zu of %zu", times.count, points),
              describe_value(arena, "seconds", LAST(times)));
    PUSH(arena, *parts,
         arena_printf(arena, "%s for %s (%zu of %zu)",
                      describe_value(arena, "seconds", LAST(times)), line.name, times.count,
                      points));
    table_add(&figure->numbers, line.label);
    table_add_number(&figure->numbers, (double)times.count);
    table_add_number(&figure->numbers, LAST(times));
    table_add_number(&figure->numbers, (double)points);
}

void make_cactus_figure(Maker *maker)
{
    Figure figure =
        figure_new(maker, "How many sentences does each engine finish within a given time?",
                   "time for each, with set-up", "engine, >finished, >slowest");
    figure.numbers = table_new(maker->arena, "engine, finished, slowest, points");
    figure.x_label = "sentences finished";
    figure.x_categories.count = 0;
    figure.has_own_x = true;
    figure.unit = SECONDS_UNIT;
    figure.caption = "A line that is lower and reaches further is better.";
    Strings parts = {0};
    for (size_t i = 0; i < maker->results->engines.count; i++)
        add_cactus(maker, &figure, i, &parts);
    figure.finding =
        arena_printf(maker->arena, "With set-up, the slowest of the sentences finished takes %s.",
                     join_with_and(maker->arena, parts));
    figure_keep(maker, figure);
}
