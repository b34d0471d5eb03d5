/* A quantity against x, with one line for each engine and the law fitted to it. */
#include "experiments/report/figure.h"

#include <math.h>

enum { FITTED_MARKS = 60, MOST_LISTED = 300 };

/* Growth means nothing along a category, or along a share such as `order`. */
static bool x_is_a_size(const Results *results)
{
    const Parameter *x = family_quantity(results->family, results->x);
    return x ? x->kind == WHOLE && !lists(results->arena, "seed, slack", x->name)
             : !results->categories.list.count;
}

static Marks trace_fit(Arena *arena, const Fit *fit)
{
    Marks marks = {0};
    for (int i = 0; fit->growth != UNDECIDED && i <= FITTED_MARKS; i++) {
        double first = fit->samples.at[0].x;
        double x = first * pow(LAST(fit->samples).x / first, (double)i / FITTED_MARKS);
        Mark mark = {x, fit_predict(fit, x)};
        if (mark.y.value > 0)
            PUSH(arena, marks, mark);
    }
    return marks;
}

static const char *describe_mark(const Studio *studio, const char *quantity, Mark mark)
{
    return arena_printf(studio->arena, "%s at %s",
                        describe_value(studio->arena, quantity, mark.y.value),
                        describe_x(studio, mark.x));
}

/* Adds the line and its row of the answer. Returns the growth found. */
static Growth add_curve(Studio *studio, Figure *figure, Line line, const char *quantity)
{
    Arena *arena = studio->arena;
    Curve *curve = &line.curve;
    if (!curve->marks.count && !curve->limits.count)
        return UNDECIDED;
    Fit fit = {.growth = UNDECIDED};
    table_add(&figure->answer, line.label);
    table_add(&figure->answer,
              curve->marks.count ? describe_mark(studio, quantity, curve->marks.at[0]) : "-");
    table_add(&figure->answer,
              curve->marks.count ? describe_mark(studio, quantity, LAST(curve->marks)) : "-");
    table_add(&figure->answer, curve->limits.count
                                   ? arena_printf(arena, "%s at %s", curve->limit,
                                                  describe_x(studio, curve->limits.at[0]))
                                   : "none");
    if (x_is_a_size(studio->results)) {
        fit = fit_curve(arena, curve);
        table_add(&figure->answer, describe_fit(arena, &fit));
    }
    line.fitted = trace_fit(arena, &fit);
    if (line.aside)
        curve->limits.count = 0; /* its solid twin shows them */
    PUSH(arena, figure->lines, line);
    return fit.growth;
}

/* With `lines`, one for each value. Of two the second is dashed; more get colours of their own. */
static Growth add_line(Studio *studio, Figure *figure, Line line, const char *engine,
                       const char *quantity)
{
    const Results *results = studio->results;
    RowList rows = studio->panel->rows;
    Names values = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (row_setting(results, rows.at[i], results->lines))
            names_add(&values, studio->arena, row_setting(results, rows.at[i], results->lines));
    Growth steepest = UNDECIDED;
    for (size_t i = 0; i < MOST(values.list.count, 1); i++) {
        Line own = line;
        const char *value = values.list.count ? values.list.at[i].text : NULL;
        if (value)
            own.label = arena_printf(studio->arena, "%s, %s = %s", line.label, results->lines,
                                     setting_briefly(results, results->lines, value));
        own.style = values.list.count > 2 ? style_named(studio, own.label) : own.style;
        own.dashed |= values.list.count == 2 && i == 1;
        own.curve =
            results_curve(results, value ? rows_with(results, rows, results->lines, value) : rows,
                          engine, quantity);
        Growth growth = add_curve(studio, figure, own, quantity);
        steepest = MOST(steepest, growth);
    }
    return steepest;
}

/* Dashed, like all that is not simply one engine's time here. */
static void add_published(Studio *studio, Figure *figure)
{
    const Results *results = studio->results;
    Line line = {results->publisher, style_named(studio, results->publisher), .dashed = true,
                 .aside = true};
    for (const Sample *at = results->published.at;
         at < results->published.at + results->published.count; at++)
        PUSH(studio->arena, line.curve.marks, (Mark){at->x, {at->y, at->y, at->y}});
    add_curve(studio, figure, line, "seconds");
}

static Figure growth_figure(const Studio *studio, const char *subject, const char *y_label)
{
    const char *x =
        same(studio->results->x, "tokens") ? "the length of the sentence" : studio->results->x;
    return figure_new(
        studio, arena_printf(studio->arena, "How does %s change with %s?", subject, x), y_label,
        x_is_a_size(studio->results) ? "engine, >first, >last, limit hit, growth"
                                     : "engine, >first, >last, limit hit");
}

static const char *describe_category(Arena *arena, const Curve *curve, size_t x,
                                     const char *quantity)
{
    for (size_t i = 0; i < curve->marks.count; i++)
        if (curve->marks.at[i].x == (double)x)
            return describe_value(arena, quantity, curve->marks.at[i].y.value);
    for (size_t i = 0; i < curve->limits.count; i++)
        if (curve->limits.at[i] == (double)x)
            return "limit";
    return "-";
}

/* Categories have no first and last, so the answer lists each, unless they are very many. */
static void keep(Studio *studio, Figure figure, const char *quantity)
{
    Arena *arena = studio->arena;
    if (figure.x_categories.count && figure.x_categories.count <= MOST_LISTED) {
        figure.answer = (Table){.arena = arena};
        table_add_column(&figure.answer, studio->results->x, false);
        for (size_t i = 0; i < figure.lines.count; i++)
            table_add_column(&figure.answer, figure.lines.at[i].label, true);
        for (size_t x = 0; x < figure.x_categories.count; x++) {
            table_add(&figure.answer, figure.x_categories.at[x]);
            for (size_t i = 0; i < figure.lines.count; i++)
                table_add(&figure.answer,
                          describe_category(arena, &figure.lines.at[i].curve, x, quantity));
        }
    }
    figure_keep(studio, figure);
}

/* A wide range of x is drawn on a log axis, where a polynomial is a straight line. */
bool spans_decades(const Figure *figure)
{
    double least = INFINITY;
    double most = 0;
    for (const Line *line = figure->lines.at; line < figure->lines.at + figure->lines.count;
         line++) {
        for (size_t i = 0; i < line->curve.marks.count; i++) {
            least = fmin(least, line->curve.marks.at[i].x);
            most = fmax(most, line->curve.marks.at[i].x);
        }
    }
    return least > 0 && most >= 30 * least;
}

static bool has_ours(const Results *results)
{
    for (size_t i = 0; i < results->engines.count; i++)
        if (parselab_engine_named(results->engines.at[i]))
            return true;
    return false;
}

void make_growth_figure(Studio *studio)
{
    const Results *results = studio->results;
    bool time = same(studio->kind, "time");
    bool memory = same(studio->kind, "memory");
    const char *quantity = time ? "seconds" : memory ? "peak_bytes" : studio->kind;
    Figure figure =
        time     ? growth_figure(studio, "the time",
                             has_ours(results) ? "time to parse (seconds)" : "time (seconds)")
        : memory ? growth_figure(studio, "the memory", "peak memory (bytes)")
                 : growth_figure(studio, arena_printf(studio->arena, "the number of %s", quantity),
                                 quantity);
    bool steep = false;
    for (size_t i = 0; i < results->engines.count; i++) {
        const char *engine = results->engines.at[i];
        Line line = {.label = engine, .style = engine_style(studio, i)};
        steep |= add_line(studio, &figure, line, engine, quantity) > POLYNOMIAL;
        if (time && same(engine, "earley"))
            add_line(studio, &figure,
                     (Line){"earley with expansion", line.style, .dashed = true, .aside = true},
                     engine, "total_seconds");
    }
    if (time && results->published.count)
        add_published(studio, &figure);
    figure.log_x = !steep && spans_decades(&figure);
    keep(studio, figure, quantity);
}

/* The count of expanded rules is in every row, whatever the engine; `rules` is a direct
 * engine's. */
void make_size_figure(Studio *studio)
{
    const Results *results = studio->results;
    Figure figure = growth_figure(studio, "the size of the grammar", "rules");
    for (size_t i = 0; i < results->engines.count && !figure.lines.count; i++) {
        const char *engine = results->engines.at[i];
        if (same(engine, "earley") || !parselab_engine_named(engine))
            continue;
        add_line(studio, &figure, (Line){.label = "expanded", .style = 0}, engine,
                 "expanded_rules");
        add_line(studio, &figure, (Line){"direct", .style = engine_style(studio, i)}, engine,
                 "rules");
    }
    if (figure.answer.cells.count)
        figure.answer.cells.at[0] = "grammar";
    keep(studio, figure, "rules");
}

/* A fact is in every row, whatever the engine. */
void make_fact_figure(Studio *studio)
{
    Figure figure = growth_figure(studio, studio->kind, axis_label(studio, studio->kind));
    for (size_t i = 0; i < studio->results->engines.count && !figure.lines.count; i++)
        add_line(studio, &figure, (Line){studio->kind, .style = engine_style(studio, i)},
                 studio->results->engines.at[i], studio->kind);
    if (figure.answer.cells.count)
        figure.answer.cells.at[0] = "fact";
    keep(studio, figure, studio->kind);
}
