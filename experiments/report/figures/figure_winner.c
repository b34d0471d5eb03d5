/* Maps over x and one more parameter of which engine wins: in items, in steps, in time, and in time
 * with the set-up, which includes any expansion. The colour is the baseline's cost over that of the
 * best of the others. */
#include "experiments/report/figures/grid.h"

#include "experiments/results/outcome.h"

#include <math.h>

/* To win in time, an engine must be this many times as fast over the whole interval. */
static const double time_margin = 1.2;
static const double confidence = 0.95;

/* The points of one cell of a map. */
typedef struct {
    const Results *results;
    RowList band; /* the rows of the cell's line of the map, for all x */
    double x;
} Place;

/* The baseline against one other engine, in one cell. */
typedef struct {
    const char *engine;
    Estimate ratio; /* the baseline's cost over the engine's; NAN if both hit a limit */
    double steps;   /* the same ratio in steps */
} Contest;

/* A cell that counts, as no earlier one has the same grammar and sentences. */
typedef struct {
    const char *winner;
    double steps; /* as in Contest */
} Win;

typedef VECTOR(Win) Wins;

/* An engine that hit a limit here or sooner has lost. NAN if nothing is known. */
static double cost_at(Place place, const char *engine, const char *quantity)
{
    Curve curve = results_curve(place.results, place.band, engine, quantity);
    double cost = curve_at(&curve, place.x);
    bool stopped = curve.limits.count && curve.limits.at[0] <= place.x;
    return isnan(cost) && stopped ? INFINITY : cost;
}

static bool is_at(Place place, const Row *row, const char *engine)
{
    return same(row->engine, engine) && row_x(place.results, row) == place.x;
}

/* The samples of a stored row, or of its `baseline`. Where it has none, its one time stands in. */
static Reals samples_of(Arena *arena, const json_t *stored, const char *quantity)
{
    const json_t *parses = json_object_get(stored, "samples");
    const json_t *setups = json_object_get(stored, "setup_samples");
    size_t parse_count = MOST(json_array_size(parses), 1);
    size_t setup_count = MOST(json_array_size(setups), 1);
    bool with_setup = same(quantity, "total_seconds");
    size_t count = with_setup ? MOST(parse_count, setup_count) : parse_count;
    Reals samples = {0};
    for (size_t i = 0; i < count; i++) {
        const json_t *parse = json_array_get(parses, i % parse_count);
        const json_t *setup = json_array_get(setups, i % setup_count);
        double seconds = parse ? json_number_value(parse) : json_number_at(stored, "seconds", 0);
        if (with_setup)
            seconds +=
                setup ? json_number_value(setup) : json_number_at(stored, "setup_seconds", 0);
        PUSH(arena, samples, seconds);
    }
    return samples;
}

/* The baseline's time over the row's. If the two took turns, it is the median ratio in a turn. */
static Estimate point_time_ratio(const Results *results, const Row *baseline, const Row *row,
                                 const char *quantity)
{
    Arena scratch = {.job = results->arena->job};
    json_t *stored = rows_fetch(&results->rows, row);
    json_t *stored_baseline = rows_fetch(&results->rows, baseline);
    const json_t *in_turns = json_object_get(stored, "baseline");
    bool took_turns = same(json_text_at(in_turns, "engine", ""), baseline->engine);
    Reals above = samples_of(&scratch, took_turns ? in_turns : stored_baseline, quantity);
    Reals below = samples_of(&scratch, stored, quantity);
    Estimate ratio;
    if (took_turns && above.count == below.count) {
        for (size_t turn = 0; turn < above.count; turn++)
            above.at[turn] /= below.at[turn];
        ratio = ratio_of_medians(&scratch, above.at, above.count, &(double){1}, 1, confidence);
    } else {
        ratio =
            ratio_of_medians(&scratch, above.at, above.count, below.at, below.count, confidence);
    }
    json_decref(stored);
    json_decref(stored_baseline);
    arena_free(&scratch);
    return ratio;
}

/* The medians, over the cell's points, of the ratio and of the ends of its interval. */
static Estimate time_ratio(Place place, const char *engine, const char *quantity)
{
    const Results *results = place.results;
    Reals values = {0};
    Reals lows = {0};
    Reals highs = {0};
    for (size_t i = 0; i < place.band.count; i++) {
        const Row *row = place.band.at[i];
        if (!is_at(place, row, engine) || !is_verdict(row->status))
            continue;
        const Row *baseline = row_beside(results, row, results->baseline);
        if (!baseline || !is_verdict(baseline->status))
            continue;
        Estimate ratio = point_time_ratio(results, baseline, row, quantity);
        PUSH(results->arena, values, ratio.value);
        PUSH(results->arena, lows, ratio.low);
        PUSH(results->arena, highs, ratio.high);
    }
    if (!values.count || !job_ok(results->arena->job))
        return (Estimate){NAN, NAN, NAN};
    return (Estimate){median_and_quartiles(values.at, values.count).value,
                      median_and_quartiles(lows.at, lows.count).value,
                      median_and_quartiles(highs.at, highs.count).value};
}

/* Its engine is NULL if the cost of either is unknown. */
static Contest contest_with(Place place, const char *engine, const char *quantity)
{
    const char *baseline = place.results->baseline;
    double above = cost_at(place, baseline, quantity);
    double below = cost_at(place, engine, quantity);
    if (isnan(above) || isnan(below))
        return (Contest){0};
    Estimate ratio = {above / below, above / below, above / below};
    if (!is_counter(quantity) && isfinite(above) && isfinite(below))
        ratio = time_ratio(place, engine, quantity);
    double steps = cost_at(place, baseline, "steps") / cost_at(place, engine, "steps");
    return (Contest){engine, ratio, steps};
}

static double margin_for(const char *quantity)
{
    return is_counter(quantity) ? 1 : time_margin;
}

/* Between engines that are level, fewer steps decide, so that noise does not. Then the later wins. */
static bool does_better(Contest later, Contest earlier, double margin)
{
    if (!earlier.engine || isnan(earlier.ratio.value))
        return true;
    if (later.ratio.low > margin * earlier.ratio.high)
        return true;
    if (isnan(later.ratio.value) || earlier.ratio.low > margin * later.ratio.high)
        return false;
    if (isnan(later.steps) || isnan(earlier.steps))
        return later.ratio.value >= earlier.ratio.value;
    return later.steps >= earlier.steps;
}

static Contest contest_with_best_other(Place place, const char *quantity)
{
    const Results *results = place.results;
    Contest best = {0};
    for (size_t i = 0; i < results->engines.count; i++) {
        if (same(results->engines.at[i], results->baseline))
            continue;
        Contest contest = contest_with(place, results->engines.at[i], quantity);
        if (contest.engine && does_better(contest, best, margin_for(quantity)))
            best = contest;
    }
    return best;
}

/* NULL if both hit a limit. */
static const char *winner_of(Contest contest, const char *baseline, double margin)
{
    if (isnan(contest.ratio.value))
        return NULL;
    if (contest.ratio.low > margin)
        return contest.engine;
    return contest.ratio.high < 1 / margin ? baseline : "tie";
}

/* Whether no cell in `seen` measures the same grammars and sentences. It is then added. */
static bool is_new_cell(Place place, Names *seen)
{
    Buffer keys = {.arena = place.results->arena};
    for (size_t i = 0; i < place.band.count; i++)
        if (is_at(place, place.band.at[i], place.results->baseline))
            put(&keys, place.band.at[i]->key);
    size_t known = seen->list.count;
    return !keys.bytes.count || names_add(seen, keys.arena, buffer_text(&keys)) == known;
}

/* Returns its count. */
static size_t tabulate_wins(const Maker *maker, Table *table, Wins wins, const char *name)
{
    size_t count = 0;
    double least = INFINITY;
    double most = 0;
    for (const Win *win = wins.at; win < wins.at + wins.count; win++) {
        if (!same(win->winner, name))
            continue;
        count++;
        if (isfinite(win->steps)) {
            least = fmin(least, win->steps);
            most = fmax(most, win->steps);
        }
    }
    table_add(table, label_of(maker, name));
    table_addf(table, "%zu", count);
    if (least <= most) {
        table_addf(table, "%.2f", least);
        table_addf(table, "%.2f", most);
    } else {
        TABLE_ADD(table, "", "");
    }
    return count;
}

static const char *explain_map(Arena *arena, const char *baseline, const char *quantity)
{
    const char *tie = "A tie is the same count.";
    if (!is_counter(quantity))
        tie = arena_printf(arena,
                           "To win, an engine must be %g times as fast over the whole %g%% "
                           "interval of the ratio; anything closer is a tie.",
                           time_margin, 100 * confidence);
    return arena_printf(arena,
                        "Each cell names the winner of %s and the best other engine. %s An engine "
                        "that hits a limit loses. The table counts cells with the same grammar and "
                        "sentences once, and gives the range of %s's steps over the other's.",
                        baseline, tie, baseline);
}

/* Gives the figure its cells, and returns those that count. */
static Wins judge_cells(Maker *maker, const Grid *grid, const char *quantity, Figure *figure)
{
    Arena *arena = maker->arena;
    const Results *results = maker->results;
    Wins wins = {0};
    Names seen = {0};
    for (uint32_t band = 0; band < grid->ys.count; band++) {
        for (uint32_t column = 0; column < grid->xs.count; column++) {
            Place place = {results, grid->bands[band], grid_x(maker, grid, column)};
            Contest contest = contest_with_best_other(place, quantity);
            if (!contest.engine)
                continue;
            const char *winner = winner_of(contest, results->baseline, margin_for(quantity));
            const char *label = winner ? label_of(maker, winner) : NULL;
            PUSH(arena, figure->cells, (Cell){column, band, contest.ratio.value, label});
            if (winner && is_new_cell(place, &seen))
                PUSH(arena, wins, (Win){winner, contest.steps});
        }
    }
    return wins;
}

size_t count_wins(const Results *results, const char *quantity, const char *winner)
{
    Maker maker = {results->arena, results, .panel = &(Panel){"", results->current}};
    Grid grid;
    if (!grid_make(&maker, &grid))
        return 0;
    Wins wins = judge_cells(&maker, &grid, quantity, &(Figure){0});
    size_t count = 0;
    for (size_t i = 0; i < wins.count; i++)
        if (same(wins.at[i].winner, winner))
            count++;
    return count;
}

static void make_map(Maker *maker, const Grid *grid, const char *quantity, const char *subject)
{
    Arena *arena = maker->arena;
    const Results *results = maker->results;
    Figure figure =
        grid_figure(maker, grid, arena_printf(arena, "Which engine wins in %s?", subject),
                    "winner, >cells, >least ratio of steps, >most ratio of steps");
    figure.name = arena_printf(arena, "%s-%s", figure.name, quantity);
    if (*figure.title)
        figure.title = arena_printf(arena, "%s: %s", figure.title, subject);
    const char *baseline = label_of(maker, results->baseline);
    figure.cell_label = arena_printf(arena, "%s over the best other", baseline);
    figure.ratios = true;
    figure.caption = explain_map(arena, baseline, quantity);
    Wins wins = judge_cells(maker, grid, quantity, &figure);
    Strings parts = {0};
    for (size_t i = 0; i < results->engines.count; i++) {
        const char *engine = results->engines.at[i];
        size_t count = tabulate_wins(maker, &figure.answer, wins, engine);
        if (count)
            PUSH(arena, parts, arena_printf(arena, "%s wins %zu", label_of(maker, engine), count));
    }
    size_t ties = tabulate_wins(maker, &figure.answer, wins, "tie");
    PUSH(arena, parts, arena_printf(arena, "%zu %s", ties, ties == 1 ? "is a tie" : "are ties"));
    figure.finding = arena_printf(arena, "Judged by %s, of %zu distinct case%s %s.", subject,
                                  wins.count, plural(wins.count), join_with_and(arena, parts));
    figure_keep(maker, figure);
}

void make_winner_figures(Maker *maker)
{
    Grid grid;
    if (maker->results->engines.count < 2 || !grid_make(maker, &grid))
        return;
    make_map(maker, &grid, "seconds", "time to parse");
    make_map(maker, &grid, "total_seconds", "time with the set-up");
    make_map(maker, &grid, "steps", "steps");
    make_map(maker, &grid, "items", "items");
}
