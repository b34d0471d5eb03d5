/* Heat maps over x and one more parameter: for each engine, its items and its time. */
#include "experiments/report/grid.h"

#include <math.h>

static void add_cell(const Studio *studio, const Grid *grid, Figure *figure, double x,
                     uint32_t band, double value)
{
    uint32_t column =
        studio->results->categories.list.count
            ? names_number(&grid->x_numbers, studio->results->categories.list.at[(size_t)x].text)
            : names_number(&grid->x_numbers, arena_printf(studio->arena, "%.12g", x));
    if (column != NONE && !(value <= 0))
        PUSH(studio->arena, figure->cells, (Cell){column, band, value, NULL});
}

static void describe_extremes(const Studio *studio, const Grid *grid, const char *quantity,
                              Figure *figure)
{
    const Cell *extremes[2] = {NULL, NULL};
    for (const Cell *cell = figure->cells.at; cell < figure->cells.at + figure->cells.count;
         cell++) {
        if (isnan(cell->value))
            continue;
        extremes[0] = !extremes[0] || cell->value < extremes[0]->value ? cell : extremes[0];
        extremes[1] = !extremes[1] || cell->value > extremes[1]->value ? cell : extremes[1];
    }
    for (size_t i = 0; i < LENGTH(extremes) && extremes[i] && grid->xs.at && grid->ys.at; i++) {
        table_add(&figure->answer, i ? "most" : "least");
        table_add(&figure->answer, describe_value(studio->arena, quantity, extremes[i]->value));
        table_add(&figure->answer,
                  arena_printf(studio->arena, "%s = %s, %s = %s", studio->results->x,
                               grid->xs.at[extremes[i]->column], grid->second,
                               grid->ys.at[extremes[i]->row]));
    }
    if (!extremes[0])
        figure->cells.count = 0;
}

static void make_map(Studio *studio, const Grid *grid, size_t engine, const char *quantity)
{
    Arena *arena = studio->arena;
    const char *name = studio->results->engines.at[engine];
    const char *subject = same(quantity, "items") ? "items" : "time";
    Figure figure = grid_figure(studio, grid,
                                arena_printf(arena, "%s: how do %s and %s together affect the %s?",
                                             name, studio->results->x, grid->second, subject),
                                "cell, >value, where");
    figure.name = arena_printf(arena, "%s-%s-%zu", figure.name, subject, engine + 1);
    figure.title = arena_printf(arena, "%s: %s", figure.title, name);
    figure.cell_label = quantity;
    figure.finding = "A cell is the median over all else. A ring marks a limit, and an empty cell "
                     "was not measured.";
    for (uint32_t band = 0; band < grid->ys.count; band++) {
        Curve curve = results_curve(studio->results, grid->bands[band], name, quantity);
        for (size_t i = 0; i < curve.marks.count; i++)
            add_cell(studio, grid, &figure, curve.marks.at[i].x, band, curve.marks.at[i].y.value);
        for (size_t i = 0; i < curve.limits.count; i++)
            add_cell(studio, grid, &figure, curve.limits.at[i], band, NAN);
    }
    describe_extremes(studio, grid, quantity, &figure);
    figure_keep(studio, figure);
}

void make_heat_figures(Studio *studio)
{
    const Results *results = studio->results;
    Grid grid;
    if (!grid_make(studio, &grid))
        return;
    for (size_t engine = 0; engine < results->engines.count && job_ok(studio->arena->job);
         engine++) {
        make_map(studio, &grid, engine, "items");
        make_map(studio, &grid, engine, "seconds");
    }
}
