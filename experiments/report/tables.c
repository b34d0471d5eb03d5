/* The tables of a report. */
#include "experiments/report/report.h"

#include "experiments/files.h"

#include <math.h>

static Strings parameter_names(const Results *results)
{
    Strings names = {0};
    for (size_t i = 0; i < results->rows.params.count; i++)
        for (size_t j = 0; j < results->rows.params.at[i].count; j++)
            if (!contains(names, results->rows.params.at[i].at[j].name))
                PUSH(results->arena, names, results->rows.params.at[i].at[j].name);
    return names;
}

static void add_number(Table *table, double value)
{
    char text[32] = "";
    if (isfinite(value))
        snprintf(text, sizeof text, "%.15g", value);
    table_add(table, text);
}

static Table points_table(Arena *arena, const Results *results)
{
    Strings parameters = parameter_names(results);
    Table table = table_new(arena, "experiment, family");
    for (size_t i = 0; i < parameters.count; i++)
        table_add_column(&table, parameters.at[i], false);
    Strings titles = split(arena, "sentence, tokens, engine, status, limit", ",");
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        PUSH(arena, titles, parselab_counter_name(i));
    Strings rest =
        split(arena,
              "seconds, seconds_low, seconds_high, setup_seconds, peak_bytes, expanded_rules", ",");
    for (size_t i = 0; i < titles.count + rest.count; i++)
        table_add_column(&table, i < titles.count ? titles.at[i] : rest.at[i - titles.count],
                         false);

    for (size_t i = 0; i < results->current.count; i++) {
        const Row *row = results->current.at[i];
        table_add(&table, results->name);
        table_add(&table, row->family);
        for (size_t j = 0; j < parameters.count; j++)
            table_add(&table, row_setting(results, row, parameters.at[j])
                                  ? row_setting(results, row, parameters.at[j])
                                  : "");
        add_number(&table, row->sentence);
        add_number(&table, row->tokens);
        table_add(&table, row->engine);
        table_add(&table, row->status);
        table_add(&table, row->limit);
        for (size_t j = 0; j < COUNTER_COUNT; j++)
            add_number(&table, row->counters[j]);
        const double measures[] = {row->seconds, row->seconds_low, row->seconds_high,
                                   row->setup_seconds, row->peak_bytes};
        for (size_t j = 0; j < LENGTH(measures); j++)
            add_number(&table, measures[j]);
        table_add(&table, row->expanded_rules);
    }
    return table;
}

static void write_table(const char *directory, const char *name, const Table *table, size_t formats)
{
    static const struct {
        const char *extension;
        void (*put)(Buffer *out, const Table *table);
    } writers[] = {{"csv", put_table_csv}, {"md", put_table_markdown}, {"tex", put_table_latex}};
    Arena *arena = table->arena;
    for (size_t i = 0; i < LEAST(formats, LENGTH(writers)); i++) {
        Buffer out = {.arena = arena};
        writers[i].put(&out, table);
        write_file(arena, directory, arena_printf(arena, "%s.%s", name, writers[i].extension),
                   buffer_text(&out));
    }
}

bool write_tables(Arena *arena, const char *directory, const Section *section)
{
    Arena scratch = {.job = arena->job};
    Table points = points_table(&scratch, &section->results);
    write_table(directory, section->results.name, &points, 1);
    arena_free(&scratch);

    const char *tables = path_join(arena, directory, "tables");
    for (size_t i = 0; i < section->figures.count && make_directory(arena, tables); i++)
        write_table(tables, section->figures.at[i].name, &section->figures.at[i].answer, SIZE_MAX);
    return job_ok(arena->job);
}
