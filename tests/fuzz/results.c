/* Stored results, as far as the page and the figures' scripts; and the CSV and JSON that `fit` reads.
 * The first line of the input is NAME.about.json. */
#include "tests/fuzz/fuzz.h"

#include "experiments/analysis/columns.h"
#include "experiments/analysis/dataset.h"
#include "experiments/report/page.h"
#include "experiments/system/files.h"

#include <string.h>

static void report_on(Arena *arena, const char *folder)
{
    Sections sections;
    Buffer out = {.arena = arena};
    if (!read_sections(arena, folder, &sections))
        return;
    for (size_t i = 0; i < sections.at->figures.count && job_ok(arena->job); i++) {
        Figure *figure = &sections.at->figures.at[i];
        size_figure(arena, figure, &(FigureSettings){0});
        put_figure_data(&out, figure);
        put_figure_script(&out, figure, (Terminals){0});
        put_table_latex(&out, &figure->answer, figure->settings.width);
    }
    put_page(&out, sections, NULL, (Terminals){0});
}

static void examine_columns(const Table *table, Samples samples)
{
    size_t width = table->numeric.count;
    FittedRows rows = {0};
    for (size_t i = 0; i < samples.count; i++)
        PUSH(table->arena, rows, (FittedRow){(i + 1) * width, i % 2, samples.at[i].x});
    for (size_t column = 0; column < width; column++) {
        ColumnRole role = column_role(table, column);
        for (size_t i = 0; i < rows.count; i++)
            run_end_in(role, table->cells.at[rows.at[i].first_cell + column]);
        if (!names_no_series(table->cells.at[column]))
            tells_series_apart(table, column, rows);
    }
}

static void fit(Arena *arena, const char *path)
{
    Dataset data;
    if (!dataset_read(arena, path, "x", "y", &data))
        return;
    size_t columns[2] = {dataset_column(&data, "x"), dataset_column(&data, "y")};
    size_t width = data.table.numeric.count;
    Samples samples = {0};
    if (!job_ok(arena->job) || !settle_decimal(&data, columns))
        return;
    for (size_t row = width; row + width <= data.table.cells.count; row += width)
        PUSH(arena, samples,
             (Sample){dataset_number(&data, row + columns[0]),
                      dataset_number(&data, row + columns[1])});
    examine_columns(&data.table, samples);
    Fit fit = fit_growth(arena, samples);
    describe_fit(arena, &fit);
}

void fuzz(Arena *arena, const char *bytes, size_t size)
{
    const char *end = memchr(bytes, '\n', size);
    size_t first = end ? (size_t)(end + 1 - bytes) : 0;
    input_file(arena, "e.about.json", bytes, first);
    report_on(arena,
              path_directory(arena, input_file(arena, "e.jsonl", bytes + first, size - first)));
    forgive(arena);
    fit(arena, input_file(arena, "data", bytes + first, size - first));
}
