#include "experiments/report/grid.h"

#include "parsers/core/units.h"

static int compare_values(const void *left, const void *right)
{
    double a = 0;
    double b = 0;
    bool numbers =
        read_real(*(const char *const *)left, &a) && read_real(*(const char *const *)right, &b);
    return numbers ? COMPARE(a, b) : compare_strings(left, right);
}

static const char *value_of(const Studio *studio, const Row *row, const char *name)
{
    const char *value = row_setting(studio->results, row, name);
    return value                  ? value
           : same(name, "tokens") ? arena_printf(studio->arena, "%.12g", row->tokens)
                                  : "";
}

/* The parameter's values in order, and the number of each. */
static Strings sorted_values(const Studio *studio, const char *name, Names *numbers)
{
    Names met = {0};
    Strings values = {0};
    for (size_t i = 0; i < studio->panel->rows.count; i++) {
        const char *value = value_of(studio, studio->panel->rows.at[i], name);
        if (names_add(&met, studio->arena, value) == values.count)
            PUSH(studio->arena, values, value);
    }
    SORT(values, compare_values);
    for (size_t i = 0; i < values.count; i++)
        names_add(numbers, studio->arena, values.at[i]);
    return values;
}

bool grid_make(Studio *studio, Grid *grid)
{
    const Results *results = studio->results;
    *grid = (Grid){0};
    for (size_t i = results->varied.count; i-- > 0;)
        if (!same(results->varied.at[i], results->x) &&
            !contains(results->pooled, results->varied.at[i]))
            grid->second = results->varied.at[i];
    if (!grid->second)
        return false;
    Names y_numbers = {0};
    grid->xs = sorted_values(studio, results->x, &grid->x_numbers);
    grid->ys = sorted_values(studio, grid->second, &y_numbers);
    grid->bands = NEW(studio->arena, RowList, grid->ys.count);
    for (size_t i = 0; i < studio->panel->rows.count && job_ok(studio->arena->job); i++) {
        const Row *row = studio->panel->rows.at[i];
        RowList *band = &grid->bands[names_number(&y_numbers, value_of(studio, row, grid->second))];
        PUSH(studio->arena, *band, row);
    }
    return job_ok(studio->arena->job);
}

Figure grid_figure(const Studio *studio, const Grid *grid, const char *question,
                   const char *columns)
{
    Figure figure = figure_new(studio, question, axis_label(studio, grid->second), columns);
    figure.x_categories = grid->xs;
    figure.y_categories = grid->ys;
    return figure;
}

double grid_x(const Studio *studio, const Grid *grid, uint32_t column)
{
    double x = 0;
    if (studio->results->categories.list.count)
        return names_number(&studio->results->categories, grid->xs.at[column]);
    read_real(grid->xs.at[column], &x);
    return x;
}
