/* The table of the kinds of figure, and what they share. */
#include "experiments/report/figures/figure.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*make)(Maker *maker);
    enum { WHOLE_EXPERIMENT, EACH_PANEL, EACH_LINED_PANEL } scope; /* of one figure */
} Kind;

/* Each counter is a kind too, and so is each fact of the family. */
static const Kind kinds[] = {
    {"items", make_growth_figure, EACH_LINED_PANEL},
    {"time", make_growth_figure, EACH_LINED_PANEL},
    {"memory", make_growth_figure, EACH_LINED_PANEL},
    {"sets", make_sets_figure, EACH_PANEL},
    {"size", make_size_figure, EACH_LINED_PANEL},
    {"speedup", make_speedup_figure, EACH_PANEL},
    {"heat", make_heat_figures, WHOLE_EXPERIMENT},
    {"cactus", make_cactus_figure, WHOLE_EXPERIMENT},
    {"winner", make_winner_figures, WHOLE_EXPERIMENT},
};

static Kind kind_named(const Results *results, const char *name)
{
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (same(kinds[i].name, name))
            return kinds[i];
    bool is_fact = family_quantity(results->family, name) && !is_counter(name);
    return (Kind){name, is_fact ? make_fact_figure : make_growth_figure, EACH_LINED_PANEL};
}

/* Of many panels, an evenly spread few are drawn. */
static void make_kind(Maker *maker, Kind kind)
{
    const Results *results = maker->results;
    Panel whole = {"", results->current};
    Panels panels = {&whole, 1, 1};
    if (kind.scope != WHOLE_EXPERIMENT)
        panels = kind.scope == EACH_PANEL ? results->panels : results->lined_panels;
    size_t shown = LEAST(panels.count, MOST_PANELS);
    maker->kind = kind.name;
    for (size_t i = 0; i < shown; i++) {
        maker->panel_number = 1 + i * (panels.count - 1) / MOST(shown - 1, 1);
        maker->panel = &panels.at[maker->panel_number - 1];
        kind.make(maker);
    }
    maker->panel = NULL;
}

void make_figures(Maker *maker)
{
    const char *list = maker->results->figures;
    Strings names = split(maker->arena, *list ? list : DEFAULT_FIGURE_KINDS, ",");
    for (size_t i = 0; i < names.count; i++)
        make_kind(maker, kind_named(maker->results, names.at[i]));
}

/* Keeps only characters that are safe in gnuplot and LaTeX, and adds a hash if any were lost. */
static const char *file_name(const Maker *maker)
{
    const Results *results = maker->results;
    const char *wanted = arena_printf(maker->arena, "%s-%s", results->name, maker->kind);
    Buffer name = {.arena = maker->arena};
    for (const char *at = wanted; *at && name.bytes.count < 80; at++)
        if (isalnum((unsigned char)*at) || (name.bytes.count && strchr("-_", *at)))
            put_char(&name, *at);
    if (!same(buffer_text(&name), wanted))
        putf(&name, "-%08x", (unsigned)hash_bytes(0, wanted, strlen(wanted)));
    if (*maker->panel->label)
        putf(&name, "-%zu", maker->panel_number);
    return buffer_text(&name);
}

const char *axis_label(const Maker *maker, const char *name)
{
    const Parameter *parameter = family_quantity(maker->results->family, name);
    if (parameter && is_numeric(parameter))
        return arena_printf(maker->arena, "%s (%.*s)", name, (int)strcspn(parameter->meaning, ";:"),
                            parameter->meaning);
    return same(name, "tokens") ? "sentence length n (words)" : name;
}

static const char *variable_for(const char *x)
{
    if (isalpha((unsigned char)x[0]) && !x[1])
        return x;
    return same(x, "tokens") ? "n" : "x";
}

static const char *title_of(const Maker *maker)
{
    const Results *results = maker->results;
    const char *title = results->figure.title ? results->figure.title : results->title;
    if (*title && *maker->panel->label)
        title = arena_printf(maker->arena, "%s (%s)", title, maker->panel->label);
    if (!results->figure.title && has_other_tasks(results))
        title = arena_printf(maker->arena, "%s (task: %s)", title, results->tasks);
    return title;
}

Figure figure_new(const Maker *maker, const char *question, const char *y_label,
                  const char *columns)
{
    const Results *results = maker->results;
    Figure figure = {
        .name = file_name(maker),
        .title = title_of(maker),
        .x_label = axis_label(maker, results->x),
        .y_label = y_label,
        .variable = variable_for(results->x),
        .settings = results->figure,
        .question = question,
        .finding = "",
        .caption = "",
        .answer = table_new(maker->arena, columns),
        .tasks = results->tasks,
    };
    for (size_t i = 0; i < results->categories.list.count; i++)
        PUSH(maker->arena, figure.x_categories,
             setting_briefly(results, results->x, results->categories.list.at[i].text));
    return figure;
}

double curve_at(const Curve *curve, double x)
{
    for (size_t i = curve->marks.count; i-- > 0;)
        if (curve->marks.at[i].x == x)
            return curve->marks.at[i].y.value;
    return NAN;
}

Mark highest_mark(const Curve *curve)
{
    Mark highest = curve->marks.at[0];
    for (size_t i = 1; i < curve->marks.count; i++)
        if (curve->marks.at[i].y.value > highest.y.value)
            highest = curve->marks.at[i];
    return highest;
}

/* "2 s", or just "time" where the results do not say how much. */
static const char *describe_limit(const Results *results, const char *limit)
{
    Arena *arena = results->arena;
    if (same(limit, "seconds"))
        return results->limits.seconds > 0
                   ? describe_value(arena, "seconds", results->limits.seconds)
                   : "time";
    if (same(limit, "memory") && results->limits.memory > 0)
        return describe_value(arena, "bytes", results->limits.memory);
    if (same(limit, "items") && results->limits.items > 0)
        return arena_printf(arena, "%s items", describe_value(arena, "", results->limits.items));
    return limit;
}

static const char *limits_hit(const Maker *maker, const Figure *figure)
{
    Strings seen = {0};
    Buffer out = {.arena = maker->arena};
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Curve *curve = &figure->lines.at[i].curve;
        if (!curve->limits.count || contains(seen, curve->limit))
            continue;
        PUSH(maker->arena, seen, curve->limit);
        put_listed(&out, " or ", describe_limit(maker->results, curve->limit));
    }
    return buffer_text(&out);
}

static const char *within_panel(const Maker *maker, const char *sentence)
{
    if (!*sentence || !*maker->panel->label)
        return sentence;
    return arena_printf(maker->arena, "With %s, %c%s", maker->panel->label,
                        tolower((unsigned char)*sentence), sentence + 1);
}

static bool shows_its_variable(const Figure *figure)
{
    for (size_t i = 0; i < figure->lines.count && !hides_laws(figure); i++)
        if (figure->lines.at[i].law.growth != UNDECIDED)
            return true;
    return false;
}

/* `ylabel` names what is measured, which in a heat map is the colour. */
static void label_axes(Arena *arena, Figure *figure)
{
    const FigureSettings *settings = &figure->settings;
    if (settings->xlabel)
        figure->x_label = settings->xlabel;
    else if (same(figure->variable, "x") && shows_its_variable(figure))
        figure->x_label = arena_printf(arena, "x = %s", figure->x_label);
    if (settings->ylabel && figure->shape == HEAT_MAP)
        figure->cell_label = settings->ylabel;
    else if (settings->ylabel)
        figure->y_label = settings->ylabel;
}

void figure_keep(Maker *maker, Figure figure)
{
    Arena *arena = maker->arena;
    if (!figure.lines.count && !figure.cells.count)
        return;
    if (figure.cells.count)
        figure.shape = HEAT_MAP;
    else if (figure.x_categories.count)
        figure.shape = DOTS;
    if (figure.has_own_x) {
        figure.settings.xlabel = NULL;
        figure.settings.xscale = CHOSEN_SCALE;
    }
    label_axes(arena, &figure);
    figure.finding = within_panel(maker, figure.finding);
    if (figure.brief)
        figure.brief = within_panel(maker, figure.brief);
    figure.limits = limits_hit(maker, &figure);

    Buffer caption = {.arena = arena};
    put(&caption, figure.caption);
    const char *coinciding = choose_scales(arena, &figure);
    if (*coinciding)
        put_listed(&caption, " ", coinciding);
    figure.caption = buffer_text(&caption);
    PUSH(arena, maker->figures, figure);
}

const char *label_of(const Maker *maker, const char *name)
{
    const char *label = setting_text(maker->results->figure.labels, name);
    return label ? label : name;
}

bool is_hidden(const Maker *maker, const char *name)
{
    return contains(maker->results->figure.hidden, name);
}

Line engine_line(const Maker *maker, size_t engine)
{
    const Results *results = maker->results;
    const char *label = label_of(maker, results->engines.at[engine]);
    Line line = {label, label, .style = style_named(maker, results->styles.at[engine])};
    for (size_t i = 0; i < engine; i++)
        if (same(results->styles.at[i], results->styles.at[engine]))
            line.variant++;
    return line;
}

size_t first_free_style(void)
{
    size_t count = 0;
    while (parselab_engine_at(count))
        count++;
    return count;
}

size_t style_named(const Maker *maker, const char *name)
{
    for (size_t i = 0; parselab_engine_at(i); i++)
        if (same(parselab_engine_name(parselab_engine_at(i)), name))
            return i;
    return first_free_style() + names_add(maker->other_styles, maker->arena, name);
}

bool x_is_a_size(const Results *results)
{
    /* The last four cannot pass a size that the experiment holds fixed. */
    static const char others[] = "seed, slack, categories, lp_width, cutwidth, max_fan_out";
    const Parameter *x = family_quantity(results->family, results->x);
    if (!x)
        return !results->categories.list.count;
    return x->kind == WHOLE && !lists(results->arena, others, x->name);
}
