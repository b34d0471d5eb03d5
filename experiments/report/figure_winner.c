/* Maps over x and one more parameter of which engine wins: in items, in time, and in time with the
 * set-up, which for `earley` is the expansion. The colour is the baseline's cost over that of the best
 * of the others. */
#include "experiments/report/grid.h"

#include <math.h>

/* An engine that hit a limit here or sooner has lost. NAN if nothing is known. */
static double cost_at(const Curve *curve, double x)
{
    for (size_t i = 0; i < curve->marks.count; i++)
        if (curve->marks.at[i].x == x)
            return curve->marks.at[i].y.value;
    return curve->limits.count && curve->limits.at[0] <= x ? INFINITY : NAN;
}

static void add_contest(Studio *studio, const Curve *curves, Cell cell, double x, Figure *figure)
{
    const Results *results = studio->results;
    const char *name = results->baseline;
    double baseline = NAN;
    double best = INFINITY;
    for (size_t i = 0; i < results->engines.count; i++) {
        double cost = cost_at(&curves[i], x);
        if (same(results->engines.at[i], name)) {
            baseline = cost;
        } else if (cost <= best) {
            best = cost;
            cell.label = results->engines.at[i];
        }
    }
    if (!cell.label)
        return; /* there was no rival */
    cell.value = baseline / best;
    cell.label = isnan(cell.value) ? NULL
                 : cell.value < 1  ? name
                 : cell.value > 1  ? cell.label
                                   : "tie";
    if (!isnan(baseline))
        PUSH(studio->arena, figure->cells, cell);
}

static void count_wins(const Studio *studio, Figure *figure)
{
    for (size_t i = 0; i <= studio->results->engines.count; i++) {
        const char *name =
            i < studio->results->engines.count ? studio->results->engines.at[i] : "tie";
        size_t wins = 0;
        for (size_t j = 0; j < figure->cells.count; j++)
            wins += figure->cells.at[j].label && same(figure->cells.at[j].label, name);
        table_add(&figure->answer, name);
        table_add(&figure->answer, arena_printf(studio->arena, "%zu", wins));
    }
}

static void make_map(Studio *studio, const Grid *grid, const char *quantity, const char *subject)
{
    Arena *arena = studio->arena;
    const Results *results = studio->results;
    Figure figure = grid_figure(
        studio, grid, arena_printf(arena, "Which engine wins in %s?", subject), "winner, >cells");
    figure.name = arena_printf(arena, "%s-%s", figure.name, quantity);
    figure.title = arena_printf(arena, "%s: %s", figure.title, subject);
    figure.cell_label = arena_printf(arena, "%s over the best other", results->baseline);
    figure.ratios = true;
    figure.finding = "Each cell names the winner. An engine that hits a limit loses, and a pale "
                     "cell is close: in time, close enough for noise to decide it.";
    Curve *curves = NEW(arena, Curve, results->engines.count);
    for (uint32_t band = 0; curves && band < grid->ys.count; band++) {
        for (size_t i = 0; i < results->engines.count; i++)
            curves[i] = results_curve(results, grid->bands[band], results->engines.at[i], quantity);
        for (uint32_t column = 0; column < grid->xs.count; column++)
            add_contest(studio, curves, (Cell){column, .row = band}, grid_x(studio, grid, column),
                        &figure);
    }
    count_wins(studio, &figure);
    figure_keep(studio, figure);
}

void make_winner_figures(Studio *studio)
{
    Grid grid;
    if (studio->results->engines.count < 2 || !grid_make(studio, &grid))
        return;
    make_map(studio, &grid, "items", "items");
    make_map(studio, &grid, "seconds", "time to parse");
    make_map(studio, &grid, "total_seconds", "time with the set-up");
}
