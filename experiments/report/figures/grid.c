#include "experiments/report/figures/grid.h"

#include "parsers/core/units.h"

static int compare_values(const void *left, const void *right)
{
    double a = 0;
    double b = 0;
    bool numbers =
        read_real(*(const char *const *)left, &a) && read_real(*(const char *const *)right, &b);
    return numbers ? COMPARE(a, b) : compare_strings(left, right);
}

static const char *value_of(const Maker *maker, const Row *row, const char *name)
{
    const char *value = row_setting(maker->results, row, name);
    if (value)
        return value;
    return same(name, "tokens") ? arena_printf(maker->arena, "%.12g", row->tokens) : "";
}

/* The parameter's values in order, and the number of each. */
static Strings sorted_values(const Maker *maker, const char *name, Names *numbers)
{
    Names met = {0};
    Strings values = {0};
    for (size_t i = 0; i < maker->panel->rows.count; i++) {
        const char *value = value_of(maker, maker->panel->rows.at[i], name);
        if (names_add(&met, maker->arena, value) == values.count)
            PUSH(maker->arena, values, value);
    }
    SORT(values, compare_values);
    for (size_t i = 0; i < values.count; i++)
        names_add(numbers, maker->arena, values.at[i]);
    return values;
}

bool grid_make(Maker *maker, Grid *grid)
{
    const Results *results = maker->results;
    *grid = (Grid){0};
    for (size_t i = results->varied.count; i-- > 0;)
        if (!same(results->varied.at[i], results->x) &&
            !contains(results->pooled, results->varied.at[i]))
            grid->second = results->varied.at[i];
    if (!grid->second)
        return false;
    Names y_numbers = {0};
    grid->xs = sorted_values(maker, results->x, &grid->x_numbers);
    grid->ys = sorted_values(maker, grid->second, &y_numbers);
    grid->bands = NEW(maker->arena, RowList, grid->ys.count);
    for (size_t i = 0; i < maker->panel->rows.count && job_ok(maker->arena->job); i++) {
        const Row *row = maker->panel->rows.at[i];
        RowList *band = &grid->bands[names_number(&y_numbers, value_of(maker, row, grid->second))];
        PUSH(maker->arena, *band, row);
    }
    return job_ok(maker->arena->job);
}

Figure grid_figure(const Maker *maker, const Grid *grid, const char *question, const char *columns)
{
    Figure figure = figure_new(maker, question, axis_label(maker, grid->second), columns);
    figure.x_categories = grid->xs;
    figure.y_categories = grid->ys;
    return figure;
}

double grid_x(const Maker *maker, const Grid *grid, uint32_t column)
{
    double x = 0;
    if (maker->results->categories.list.count)
        return names_number(&maker->results->categories, grid->xs.at[column]);
    read_real(grid->xs.at[column], &x);
    return x;
}
