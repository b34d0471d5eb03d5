/* The size of each state set along one sentence. */
#include "experiments/report/figures/figure.h"

#include "experiments/results/outcome.h"

static bool has_sets(const Row *row)
{
    return is_verdict(row->status) && is_measured_by(row->engine, "items") &&
           row->counters[COUNTER_items] > 0;
}

/* The sentence that the most engines finished. Ties go to an accepted one, then to the largest x. */
static const Row *choose_sentence(const Maker *maker)
{
    RowList rows = maker->panel->rows;
    Tuples sentences = {0};
    Ids finishers = {0};
    const Row *best = NULL;
    uint32_t best_rank = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = rows.at[i];
        uint32_t sentence =
            tuples_intern(&sentences, maker->arena, (uint32_t[]){row->params, row->sentence}, 2);
        if (!has_sets(row) || sentence == NONE ||
            !ids_extend(maker->arena, &finishers, (size_t)sentence + 1, 0))
            continue;
        finishers.at[sentence]++;
        uint32_t rank = 2 * finishers.at[sentence] + (same(row->status, "accepted") ? 1 : 0);
        bool wins_tie =
            best && rank == best_rank && row_x(maker->results, row) > row_x(maker->results, best);
        if (rank > best_rank || wins_tie) {
            best = row;
            best_rank = rank;
        }
    }
    return best;
}

static void add_profile(Maker *maker, Figure *figure, size_t engine, const Row *row)
{
    Arena *arena = maker->arena;
    Line line = engine_line(maker, engine);
    json_t *whole = rows_fetch(&maker->results->rows, row);
    size_t position = 0;
    json_t *size = NULL;
    json_array_foreach (json_object_get(whole, "sets"), position, size)
        PUSH(arena, line.curve.marks, exact_mark((double)position, json_number_value(size)));
    json_decref(whole);
    if (!line.curve.marks.count)
        return;
    PUSH(arena, figure->lines, line);
    Mark largest = highest_mark(&line.curve);
    TABLE_ADD(&figure->answer, line.label, describe_value(arena, "items", largest.y.value),
              describe_value(arena, "words", largest.x),
              describe_value(arena, "items", row->counters[COUNTER_items]));
    table_add(&figure->numbers, line.label);
    table_add_number(&figure->numbers, largest.y.value);
    table_add_number(&figure->numbers, largest.x);
    table_add_number(&figure->numbers, row->counters[COUNTER_items]);
}

static const char *sets_finding(Arena *arena, const Figure *figure, const char *where)
{
    Strings parts = {0};
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Line *line = &figure->lines.at[i];
        Mark largest = highest_mark(&line->curve);
        PUSH(arena, parts,
             arena_printf(arena, "%s%s for %s (set %.0f)",
                          describe_value(arena, "items", largest.y.value), i ? "" : " items",
                          line->name, largest.x));
    }
    return arena_printf(arena, "At %s the largest set has %s.", where, join_with_and(arena, parts));
}

void make_sets_figure(Maker *maker)
{
    const Results *results = maker->results;
    const Row *chosen = choose_sentence(maker);
    if (!chosen)
        return;
    const char *where = describe_x(maker, row_x(results, chosen));
    const char *columns = "engine, >largest set, >after words, >items in all";
    Figure figure = figure_new(
        maker,
        arena_printf(maker->arena, "Where in the sentence does the chart swell, at %s?", where),
        "items in the state set", columns);
    figure.numbers = table_new(maker->arena, columns);
    figure.x_label = arena_printf(maker->arena, "words read, at %s", where);
    figure.x_categories.count = 0;
    figure.has_own_x = true;
    figure.caption = "This is one sentence, and no median.";
    for (size_t engine = 0; engine < results->engines.count; engine++) {
        const Row *row = row_beside(results, chosen, results->engines.at[engine]);
        if (row && has_sets(row))
            add_profile(maker, &figure, engine, row);
    }
    figure.finding = sets_finding(maker->arena, &figure, where);
    figure_keep(maker, figure);
}
