/* A quantity against x, with one line for each engine and the law fitted to it. */
#include "experiments/report/figures/finding.h"

#include "parsers/engines/engine.h"

#include <math.h>

enum { FITTED_MARKS = 60, MOST_LISTED = 300 };

static bool expands(const char *name)
{
    const parselab_engine *engine = parselab_engine_named(name);
    return engine && engine->expands;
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

/* Categories have no first and last, so the answer lists each, unless they are very many. */
static bool lists_categories(const Figure *figure)
{
    return figure->x_categories.count && figure->x_categories.count <= MOST_LISTED;
}

static bool tabulates_growth(const Maker *maker, const Figure *figure)
{
    return x_is_a_size(maker->results) && !hides_laws(figure);
}

/* A row of the answer: the line's first and last values, its first limit, and its growth. */
static void add_summary(const Maker *maker, Figure *figure, const Line *line, const Fit *fit,
                        const char *quantity)
{
    Table *answer = &figure->answer;
    const Curve *curve = &line->curve;
    table_add(answer, line->label);
    if (curve->marks.count) {
        const Mark ends[] = {curve->marks.at[0], LAST(curve->marks)};
        for (size_t i = 0; i < LENGTH(ends); i++)
            table_addf(answer, "%s at %s", describe_value(maker->arena, quantity, ends[i].y.value),
                       describe_x(maker, ends[i].x));
    } else {
        TABLE_ADD(answer, "-", "-");
    }
    if (curve->limits.count)
        table_addf(answer, "%s at %s", curve->limit, describe_x(maker, curve->limits.at[0]));
    else
        table_add(answer, "none");
    if (tabulates_growth(maker, figure))
        table_add(answer, describe_fit(maker->arena, fit));
}

/* The same row in numbers. The rate is the degree or the base of the growth. */
static void add_numbers(const Maker *maker, Table *numbers, const Line *line, const Fit *fit)
{
    const Curve *curve = &line->curve;
    Mark first = exact_mark(NAN, NAN);
    Mark last = first;
    if (curve->marks.count) {
        first = curve->marks.at[0];
        last = LAST(curve->marks);
    }
    table_add(numbers, line->label);
    table_add_number(numbers, first.y.value);
    table_add_number(numbers, last.y.value);
    table_add(numbers, curve->limits.count ? curve->limit : "none");
    table_add(numbers, x_is_a_size(maker->results) ? growth_name(fit->growth) : "");
    table_add_x(maker, numbers, first.x);
    table_add_x(maker, numbers, last.x);
    table_add_x(maker, numbers, curve->limits.count ? curve->limits.at[0] : NAN);
    Estimate rate = {NAN, NAN, NAN};
    if (fit->growth == POLYNOMIAL || fit->growth == EXPONENTIAL)
        rate = fit->rate;
    table_add_number(numbers, rate.value);
    table_add_number(numbers, rate.low);
    table_add_number(numbers, rate.high);
}

static bool is_physical(const char *quantity)
{
    return ends_with(quantity, "seconds") || same(quantity, "peak_bytes");
}

/* Time and memory have overheads and noise, so a law of theirs is left to the table unless its range
 * is long and its rate is clear. */
static Law law_to_show(const Fit *fit, const char *quantity)
{
    Law law = law_of(fit);
    bool is_vague = law.known == KIND_KNOWN && law.growth != FACTORIAL;
    if (is_physical(quantity) && (is_vague || fit->short_range))
        law.growth = UNDECIDED;
    return law;
}

static void add_curve(Maker *maker, Figure *figure, Line line, const Fit *fit, const char *quantity)
{
    if (!lists_categories(figure)) {
        add_summary(maker, figure, &line, fit, quantity);
        add_numbers(maker, &figure->numbers, &line, fit);
    }
    line.law = law_to_show(fit, quantity);
    if (fit->growth != UNDECIDED)
        line.likely_growth = fit->growth;
    line.fitted = trace_fit(maker->arena, fit);
    PUSH(maker->arena, figure->lines, line);
}

/* Adds nothing if the engine has no value and no limit in these rows.
 *
 * As a chart outgrows the caches, each step takes longer, and so n^8 can look exponential. The steps
 * are therefore the control for a law of time or memory. They leave the set-up out. */
static void add_measured(Maker *maker, Figure *figure, Line line, RowList rows, const char *engine,
                         const char *quantity)
{
    line.curve = results_curve(maker->results, rows, engine, quantity);
    if (!line.curve.marks.count && !line.curve.limits.count)
        return;
    bool has_law = x_is_a_size(maker->results);
    Fit fit = has_law ? fit_curve(maker->arena, &line.curve) : (Fit){.growth = UNDECIDED};
    if (has_law && is_physical(quantity) && !same(quantity, "total_seconds")) {
        Curve steps = results_curve(maker->results, rows, engine, "steps");
        line.likely_growth = fit_curve(maker->arena, &steps).growth;
    }
    if (line.likely_growth != UNDECIDED && fit.growth > line.likely_growth) {
        const char *doubt = arena_printf(maker->arena, "it looks %s, but the steps are %s",
                                         growth_name(fit.growth), growth_name(line.likely_growth));
        fit = (Fit){UNDECIDED, doubt, .rate = {NAN, NAN, NAN}};
    }
    add_curve(maker, figure, line, &fit, quantity);
}

/* Whether the lines of a figure are told apart by more than the value of `lines`. */
static bool has_several_sources(const Maker *maker)
{
    const Results *results = maker->results;
    bool has_expansion = same(maker->kind, "time") && expands(results->engines.at[0]);
    return results->engines.count > 1 || has_expansion || same(maker->kind, "size");
}

/* If the experiment sets `lines`, adds one for each value of that parameter. They share the colour
 * of their engine, unless it is the only one. */
static void add_line(Maker *maker, Figure *figure, Line line, const char *engine,
                     const char *quantity)
{
    Arena *arena = maker->arena;
    const Results *results = maker->results;
    RowList rows = maker->panel->rows;
    Names values = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (row_setting(results, rows.at[i], results->lines))
            names_add(&values, arena, row_setting(results, rows.at[i], results->lines));
    if (!values.list.count)
        add_measured(maker, figure, line, rows, engine, quantity);
    for (size_t i = 0; i < values.list.count; i++) {
        const char *value = values.list.at[i].text;
        const char *brief = setting_briefly(results, results->lines, value);
        const char *setting = arena_printf(arena, "%s = %s", results->lines, brief);
        Line own = line;
        own.label = arena_printf(arena, "%s, %s", line.label, setting);
        if (has_several_sources(maker)) {
            own.name = arena_printf(arena, "%s (%s)", line.name, setting);
            own.variant += i;
        } else {
            own.name = same(results->lines, "file") ? brief : setting;
            own.style = i ? first_free_style() + i - 1 : line.style;
        }
        add_measured(maker, figure, own, rows_with(results, rows, results->lines, value), engine,
                     quantity);
    }
}

/* The times that a paper prints. */
static void add_published(Maker *maker, Figure *figure)
{
    const Results *results = maker->results;
    Samples times = results->published;
    const char *label = label_of(maker, results->publisher);
    Line line = {label, label, style_named(maker, results->publisher), .auxiliary = true,
                 .published = true};
    for (size_t i = 0; i < times.count; i++)
        PUSH(maker->arena, line.curve.marks, exact_mark(times.at[i].x, times.at[i].y));
    Fit fit = {.growth = UNDECIDED};
    if (x_is_a_size(results))
        fit = fit_curve(maker->arena, &line.curve);
    add_curve(maker, figure, line, &fit, "seconds");
}

/* `heading` says what each line stands for. */
static Figure growth_figure(const Maker *maker, const char *subject, const char *y_label,
                            const char *heading)
{
    bool x_is_length = same(maker->results->x, "tokens");
    const char *x = x_is_length ? "the length of the sentence" : x_name(maker);
    const char *question = arena_printf(maker->arena, "How does %s change with %s?", subject, x);
    Figure figure = figure_new(maker, question, y_label, "");
    if (lists_categories(&figure))
        return figure;
    figure.numbers =
        table_new(maker->arena, arena_printf(maker->arena,
                                             "%s, first, last, limit hit, growth, first x, last x, "
                                             "limit x, rate, rate low, rate high",
                                             heading));
    figure.answer = table_new(maker->arena,
                              arena_printf(maker->arena, "%s, >first, >last, limit hit%s", heading,
                                           tabulates_growth(maker, &figure) ? ", growth" : ""));
    return figure;
}

static const char *describe_category(Arena *arena, const Curve *curve, double x,
                                     const char *quantity)
{
    if (!isnan(curve_at(curve, x)))
        return describe_value(arena, quantity, curve_at(curve, x));
    for (size_t i = 0; i < curve->limits.count; i++)
        if (curve->limits.at[i] == x)
            return "limit";
    return "-";
}

static Table numbers_by_category(const Maker *maker, const Figure *figure)
{
    Table table = table_new(maker->arena, "");
    table_add_column(&table, maker->results->x, false);
    for (size_t i = 0; i < figure->lines.count; i++)
        table_add_column(&table, figure->lines.at[i].label, true);
    for (size_t x = 0; x < figure->x_categories.count; x++) {
        table_add(&table, figure->x_categories.at[x]);
        for (size_t i = 0; i < figure->lines.count; i++)
            table_add_number(&table, curve_at(&figure->lines.at[i].curve, (double)x));
    }
    return table;
}

/* Along categories, the answer has a row for each and a column for each line. */
static void finish(Maker *maker, Figure figure, const char *subject, const char *quantity)
{
    if (lists_categories(&figure)) {
        figure.numbers = numbers_by_category(maker, &figure);
        table_add_column(&figure.answer, x_name(maker), false);
        for (size_t i = 0; i < figure.lines.count; i++)
            table_add_column(&figure.answer, figure.lines.at[i].label, true);
        for (size_t x = 0; x < figure.x_categories.count; x++) {
            table_add(&figure.answer, figure.x_categories.at[x]);
            for (size_t i = 0; i < figure.lines.count; i++)
                table_add(&figure.answer, describe_category(maker->arena, &figure.lines.at[i].curve,
                                                            (double)x, quantity));
        }
    }
    write_finding(maker, &figure, subject, quantity);
    figure_keep(maker, figure);
}

static bool runs_our_engines(const Results *results)
{
    for (size_t i = 0; i < results->engines.count; i++)
        if (parselab_engine_named(results->engines.at[i]))
            return true;
    return false;
}

static const char *share_label(const Maker *maker, const char *fact)
{
    return arena_printf(maker->arena, "share %s", fact);
}

/* If the experiment draws a fact that is 0 or 1, its share also stands beside each cost. */
static void add_share(Maker *maker, Figure *figure)
{
    const Results *results = maker->results;
    Strings kinds = split(maker->arena, results->figures, ",");
    for (size_t i = 0; i < kinds.count && !*results->lines; i++) {
        if (!is_yes_or_no(results, kinds.at[i]))
            continue;
        figure->share.label = figure->share.name = share_label(maker, kinds.at[i]);
        figure->share.curve =
            results_curve(results, maker->panel->rows, results->engines.at[0], kinds.at[i]);
    }
}

static void add_expansion(Maker *maker, Figure *figure, size_t engine)
{
    const char *name = maker->results->engines.at[engine];
    const char *curve = arena_printf(maker->arena, "%s" WITH_EXPANSION, name);
    if (is_hidden(maker, curve))
        return;
    Line line = engine_line(maker, engine);
    line.label = label_of(maker, curve);
    if (same(line.label, curve))
        line.label = arena_printf(maker->arena, "%s" WITH_EXPANSION, line.name);
    line.name = line.label;
    line.variant++;
    line.auxiliary = true;
    add_line(maker, figure, line, name, "total_seconds");
}

static void make_cost_figure(Maker *maker, const char *quantity, Unit unit, const char *subject,
                             const char *y_label)
{
    const Results *results = maker->results;
    if (*results->lines && !has_several_sources(maker))
        y_label = arena_printf(maker->arena, "%s (%s)", y_label, engine_line(maker, 0).label);
    Figure figure = growth_figure(maker, subject, y_label, "engine");
    figure.unit = unit;
    for (size_t i = 0; i < results->engines.count; i++) {
        const char *name = results->engines.at[i];
        add_line(maker, &figure, engine_line(maker, i), name, quantity);
        if (unit == SECONDS_UNIT && expands(name))
            add_expansion(maker, &figure, i);
    }
    if (unit == SECONDS_UNIT && results->published.count && !is_hidden(maker, results->publisher))
        add_published(maker, &figure);
    add_share(maker, &figure);
    finish(maker, figure, subject, quantity);
}

static const char *time_label(const Maker *maker)
{
    const Results *results = maker->results;
    const char *verb = task_verb(results->task);
    bool has_one_task = same(results->tasks, verb);
    if (!has_one_task || !runs_our_engines(results))
        return "time";
    return arena_printf(maker->arena, "time to %s", verb);
}

void make_growth_figure(Maker *maker)
{
    const char *kind = maker->kind;
    if (same(kind, "time"))
        make_cost_figure(maker, "seconds", SECONDS_UNIT, "the time", time_label(maker));
    else if (same(kind, "memory"))
        make_cost_figure(maker, "peak_bytes", BYTES_UNIT, "the memory", "peak memory");
    else
        make_cost_figure(maker, kind, PLAIN_UNIT,
                         arena_printf(maker->arena, "the number of %s", kind), kind);
}

/* Both lines come from the first engine that does not expand: its rows count the expanded rules too. */
void make_size_figure(Maker *maker)
{
    static const char subject[] = "the number of rules";
    Figure figure = growth_figure(maker, subject, "rules", "grammar");
    for (size_t i = 0; i < maker->results->engines.count && !figure.lines.count; i++) {
        const char *name = maker->results->engines.at[i];
        if (!parselab_engine_named(name) || expands(name))
            continue;
        size_t style = engine_line(maker, i).style;
        add_line(maker, &figure, (Line){"expanded", "expanded", .style = 0}, name,
                 "expanded_rules");
        add_line(maker, &figure, (Line){"direct", "direct", .style = style}, name, "rules");
    }
    finish(maker, figure, subject, "rules");
}

/* A fact is in every row, whatever the engine. */
void make_fact_figure(Maker *maker)
{
    const char *fact = maker->kind;
    bool is_share = is_yes_or_no(maker->results, fact);
    const char *subject =
        arena_printf(maker->arena, is_share ? "the share that is %s" : "the value of %s", fact);
    Figure figure = growth_figure(
        maker, subject, is_share ? share_label(maker, fact) : axis_label(maker, fact), "fact");
    figure.unit = is_share ? SHARE_UNIT : PLAIN_UNIT;
    for (size_t i = 0; i < maker->results->engines.count && !figure.lines.count; i++)
        add_line(maker, &figure, (Line){fact, fact, .style = engine_line(maker, i).style},
                 maker->results->engines.at[i], fact);
    finish(maker, figure, subject, fact);
}
