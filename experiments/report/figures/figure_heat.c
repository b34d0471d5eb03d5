/* Heat maps over x and one more parameter: for each engine, its items and its time. */
#include "experiments/report/figures/grid.h"

#include <math.h>

static void add_cell(const Maker *maker, const Grid *grid, Figure *figure, double x, uint32_t band,
                     double value)
{
    const Names *categories = &maker->results->categories;
    const char *label = categories->list.count ? categories->list.at[(size_t)x].text
                                               : arena_printf(maker->arena, "%.12g", x);
    uint32_t column = names_number(&grid->x_numbers, label);
    if (column != NONE && !(value <= 0))
        PUSH(maker->arena, figure->cells, (Cell){column, band, value, NULL});
}

static const char *describe_place(const Maker *maker, const Grid *grid, const Cell *cell)
{
    return arena_printf(maker->arena, "%s = %s, %s = %s", x_name(maker), grid->xs.at[cell->column],
                        grid->second, grid->ys.at[cell->row]);
}

static const char *describe_cell(Arena *arena, const Figure *figure, const Cell *cell)
{
    return describe_value(arena, figure->unit == SECONDS_UNIT ? "seconds" : "", cell->value);
}

static void add_extreme(const Maker *maker, const Grid *grid, Figure *figure, const char *name,
                        const Cell *cell)
{
    TABLE_ADD(&figure->answer, name, describe_cell(maker->arena, figure, cell),
              describe_place(maker, grid, cell));
    table_add(&figure->numbers, name);
    table_add_number(&figure->numbers, cell->value);
    TABLE_ADD(&figure->numbers, grid->xs.at[cell->column], grid->ys.at[cell->row]);
}

/* Keeps the map, unless no cell has a value. */
static void finish(Maker *maker, const Grid *grid, Figure figure, const char *subject)
{
    Arena *arena = maker->arena;
    const Cell *least = NULL;
    const Cell *most = NULL;
    for (const Cell *cell = figure.cells.at; cell < figure.cells.at + figure.cells.count; cell++) {
        if (isnan(cell->value))
            continue;
        if (!least || cell->value < least->value)
            least = cell;
        if (!most || cell->value > most->value)
            most = cell;
    }
    if (!least)
        return;
    figure.numbers = table_new(maker->arena, "cell, value");
    table_add_column(&figure.numbers, maker->results->x, true);
    table_add_column(&figure.numbers, grid->second, true);
    add_extreme(maker, grid, &figure, "least", least);
    add_extreme(maker, grid, &figure, "most", most);
    figure.finding =
        arena_printf(arena, "The %s runs from %s (%s) to %s (%s).", subject,
                     describe_cell(arena, &figure, least), describe_place(maker, grid, least),
                     describe_cell(arena, &figure, most), describe_place(maker, grid, most));
    figure_keep(maker, figure);
}

static void make_map(Maker *maker, const Grid *grid, size_t engine, const char *quantity)
{
    Arena *arena = maker->arena;
    const char *name = maker->results->engines.at[engine];
    const char *label = label_of(maker, name);
    bool is_time = same(quantity, "seconds");
    const char *subject = is_time ? "time" : "items";
    Figure figure = grid_figure(maker, grid,
                                arena_printf(arena, "%s: how do %s and %s together affect the %s?",
                                             label, x_name(maker), grid->second, subject),
                                "cell, >value, where");
    figure.name = arena_printf(arena, "%s-%s-%zu", figure.name, subject, engine + 1);
    if (*figure.title)
        figure.title = arena_printf(arena, "%s: %s", figure.title, label);
    figure.cell_label = subject;
    figure.unit = is_time ? SECONDS_UNIT : PLAIN_UNIT;
    figure.caption = "A cell is the median over all else. An empty cell was not measured.";
    for (uint32_t band = 0; band < grid->ys.count; band++) {
        Curve curve = results_curve(maker->results, grid->bands[band], name, quantity);
        for (size_t i = 0; i < curve.marks.count; i++)
            add_cell(maker, grid, &figure, curve.marks.at[i].x, band, curve.marks.at[i].y.value);
        for (size_t i = 0; i < curve.limits.count; i++)
            add_cell(maker, grid, &figure, curve.limits.at[i], band, NAN);
    }
    finish(maker, grid, figure,
           arena_printf(arena, "%s of %s", is_time ? "time" : "number of items", label));
}

void make_heat_figures(Maker *maker)
{
    Grid grid;
    if (!grid_make(maker, &grid))
        return;
    for (size_t engine = 0; engine < maker->results->engines.count; engine++) {
        make_map(maker, &grid, engine, "items");
        make_map(maker, &grid, engine, "seconds");
    }
}
