#include "experiments/report/summary.h"

#include "experiments/results/outcome.h"

#include <math.h>

static bool finished_within(const Row *row, double seconds)
{
    return is_verdict(row->status) && row->seconds + fmax(row->setup_seconds, 0) <= seconds;
}

static bool took_longer(const Row *row, double seconds)
{
    if (is_verdict(row->status))
        return !finished_within(row, seconds);
    return same(row->status, "limit") && same(row->limit, "seconds");
}

/* The largest x up to which the engine finishes every point in time; 0 if there is none. The estimate
 * is open upwards unless it was time that stopped the engine. */
static Estimate largest_finished(const Results *results, const char *engine, double seconds)
{
    double first_unfinished = INFINITY;
    double first_too_slow = INFINITY;
    RowList rows = results->current;
    for (size_t i = 0; i < rows.count; i++) {
        if (!same(rows.at[i]->engine, engine) || finished_within(rows.at[i], seconds))
            continue;
        first_unfinished = fmin(first_unfinished, row_x(results, rows.at[i]));
        if (took_longer(rows.at[i], seconds))
            first_too_slow = fmin(first_too_slow, row_x(results, rows.at[i]));
    }
    double largest = 0;
    for (size_t i = 0; i < rows.count; i++)
        if (same(rows.at[i]->engine, engine) && row_x(results, rows.at[i]) < first_unfinished)
            largest = fmax(largest, row_x(results, rows.at[i]));
    bool stopped_by_time = isfinite(first_too_slow) && first_too_slow == first_unfinished;
    return (Estimate){largest, largest, stopped_by_time ? largest : INFINITY};
}

static bool is_supported(const Results *results, const char *engine)
{
    RowList rows = results->current;
    for (size_t i = 0; i < rows.count; i++)
        if (same(rows.at[i]->engine, engine) && !same(rows.at[i]->status, "unsupported"))
            return true;
    return false;
}

/* The engine's line in the figure, which is added if it is new. NULL if memory ran out. */
static Line *line_for(const Maker *maker, Figure *figure, size_t engine)
{
    Line line = engine_line(maker, engine);
    for (size_t i = 0; i < figure->lines.count; i++)
        if (same(figure->lines.at[i].label, line.label))
            return &figure->lines.at[i];
    return PUSH(maker->arena, figure->lines, line) ? &LAST(figure->lines) : NULL;
}

static void add_experiment(const Maker *maker, Figure *figure, double seconds)
{
    const Results *results = maker->results;
    double place = (double)figure->x_categories.count;
    PUSH(maker->arena, figure->x_categories,
         arena_printf(maker->arena, "%s (%s)", results->summary, results->x));
    for (size_t i = 0; i < results->engines.count; i++) {
        if (!is_supported(results, results->engines.at[i]))
            continue;
        Line *line = line_for(maker, figure, i);
        Mark mark = {place, largest_finished(results, results->engines.at[i], seconds)};
        if (line)
            PUSH(maker->arena, line->curve.marks, mark);
    }
}

/* NULL if the engine was not in that experiment. */
static const Mark *bar_at(const Line *line, double place)
{
    for (size_t i = 0; i < line->curve.marks.count; i++)
        if (line->curve.marks.at[i].x == place)
            return &line->curve.marks.at[i];
    return NULL;
}

static const char *describe_size(Arena *arena, const Line *line, double place)
{
    const Mark *bar = bar_at(line, place);
    return bar ? bar_label(arena, *bar) : "-";
}

static Table answer_table(Arena *arena, const Figure *figure, ResultsList experiments)
{
    Table table = table_new(arena, "family, size");
    for (size_t i = 0; i < figure->lines.count; i++)
        table_add_column(&table, figure->lines.at[i].label, true);
    for (size_t place = 0; place < experiments.count; place++) {
        TABLE_ADD(&table, experiments.at[place]->summary, experiments.at[place]->x);
        for (size_t i = 0; i < figure->lines.count; i++)
            table_add(&table, describe_size(arena, &figure->lines.at[i], (double)place));
    }
    return table;
}

/* After the sizes comes a column for each engine that is 1 where its size is only a lower bound. */
static Table numbers_table(Arena *arena, const Figure *figure, ResultsList experiments)
{
    Table table = table_new(arena, "family, size");
    size_t lines = figure->lines.count;
    for (size_t i = 0; i < lines; i++)
        table_add_column(&table, figure->lines.at[i].label, true);
    for (size_t i = 0; i < lines; i++)
        table_add_column(&table, arena_printf(arena, "%s or more", figure->lines.at[i].label),
                         true);
    for (size_t place = 0; place < experiments.count; place++) {
        TABLE_ADD(&table, experiments.at[place]->summary, experiments.at[place]->x);
        for (size_t i = 0; i < lines; i++)
            table_add_number(&table, curve_at(&figure->lines.at[i].curve, (double)place));
        for (size_t i = 0; i < lines; i++) {
            const Mark *bar = bar_at(&figure->lines.at[i], (double)place);
            if (bar)
                table_add(&table, isinf(bar->y.high) ? "1" : "0");
            else
                table_add(&table, "");
        }
    }
    return table;
}

/* The engine that surely gets furthest at this place, or NULL. Another may have been stopped by
 * something else than time. */
static const char *furthest_at(const Figure *figure, double place)
{
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Mark *bar = bar_at(&figure->lines.at[i], place);
        bool is_furthest = bar && bar->y.value > 0;
        for (size_t j = 0; j < figure->lines.count && is_furthest; j++) {
            const Mark *other = bar_at(&figure->lines.at[j], place);
            is_furthest = j == i || !other || other->y.high < bar->y.value;
        }
        if (is_furthest)
            return figure->lines.at[i].name;
    }
    return NULL;
}

static const char *summary_finding(Arena *arena, const Figure *figure, ResultsList experiments)
{
    Strings parts = {0};
    for (size_t line = 0; line < figure->lines.count; line++) {
        const char *name = figure->lines.at[line].name;
        Strings families = {0};
        for (size_t place = 0; place < experiments.count; place++)
            if (furthest_at(figure, (double)place) == name)
                PUSH(arena, families, experiments.at[place]->summary);
        if (families.count)
            PUSH(arena, parts,
                 arena_printf(arena, "%s on %s", name, join_with_and(arena, families)));
    }
    if (!parts.count)
        return "No engine surely gets further than all the others.";
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < parts.count; i++)
        put_listed(&out, i + 1 < parts.count ? ", " : ", and ", parts.at[i]);
    return arena_printf(arena, "The engine that gets furthest is %s.", buffer_text(&out));
}

Figures make_summary(Arena *arena, ResultsList all, Names *other_styles)
{
    ResultsList experiments = {0};
    double seconds = INFINITY;
    for (size_t i = 0; i < all.count; i++) {
        const Results *results = all.at[i];
        if (*results->summary && results->limits.seconds > 0 && !results->categories.list.count) {
            PUSH(arena, experiments, results);
            seconds = fmin(seconds, results->limits.seconds);
        }
    }
    Figures figures = {0};
    if (!experiments.count)
        return figures;
    const char *time = arena_printf(arena, "%g s", seconds);
    Figure figure = {
        .name = "summary",
        .title = arena_printf(arena, "The largest size that each engine parses in %s", time),
        .question = arena_printf(arena, "How far does each engine get in %s?", time),
        .x_label = "",
        .y_label = "Each family has its own scale; + means or more.",
        .shape = BARS,
        .limits = "",
        .caption =
            "Each bar is the largest size in the sweep up to which the engine finished every "
            "instance in that time, with its set-up. A + means that the sweep ended there, or "
            "that something other than time stopped the engine. Each family has its own "
            "measure of size, so compare the bars within a family.",
    };
    for (size_t i = 0; i < experiments.count; i++)
        add_experiment(&(Maker){arena, experiments.at[i], .other_styles = other_styles}, &figure,
                       seconds);
    figure.finding = summary_finding(arena, &figure, experiments);
    figure.answer = answer_table(arena, &figure, experiments);
    figure.numbers = numbers_table(arena, &figure, experiments);
    if (figure.lines.count)
        PUSH(arena, figures, figure);
    return figures;
}
