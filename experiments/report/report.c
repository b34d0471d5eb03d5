#include "experiments/report/report.h"

#include "experiments/analysis/dataset.h"
#include "experiments/report/page.h"
#include "experiments/report/stepper.h"
#include "experiments/system/files.h"
#include "experiments/system/output.h"

static json_t *read_claims(Arena *arena, const char *directory)
{
    const char *path = path_join(arena, directory, "claims.jsonl");
    json_t *claims = json_array();
    Text text;
    if (!path_exists(path) || !text_load_as(arena, path, PROGRAM_TEXT, &text))
        return claims;
    for (Span line = {0}; text_next_line(&text, &line);)
        if (span_trim(line).length &&
            json_array_append_new(claims, json_loadb(line.at, line.length, 0, NULL)) != 0)
            text_record(arena->job, &text, line.at, "this line is not JSON");
    return claims;
}

/* Writes what `out` has, and empties it. */
static void write_table(const char *directory, const Figure *figure, const char *extension,
                        Buffer *out)
{
    write_file(out->arena, directory, arena_printf(out->arena, "%s.%s", figure->name, extension),
               buffer_text(out));
    buffer_clear(out);
}

static void write_tables(Arena *arena, const char *directory, const Figure *figure)
{
    Buffer out = {.arena = arena};
    put_table_csv(&out, figure->numbers.cells.count ? &figure->numbers : &figure->answer);
    write_table(directory, figure, "csv", &out);
    put_table_markdown(&out, &figure->answer);
    write_table(directory, figure, "md", &out);
    put_table_latex(&out, &figure->answer, figure->settings.width);
    write_table(directory, figure, "tex", &out);
}

/* NAME.csv, with a line for each point. */
static void write_points(Job *job, const char *directory, const Results *results)
{
    Arena scratch = {.job = job};
    Table points = points_table(&scratch, results);
    Buffer out = {.arena = &scratch};
    put_table_csv(&out, &points);
    write_output(&scratch, directory, arena_printf(&scratch, "%s.csv", results->name),
                 buffer_text(&out));
    arena_free(&scratch);
}

/* From the drafts into the folder of that name among the results. */
static void publish(Arena *arena, const char *drafts, const char *directory, const char *folder)
{
    const char *from = path_join(arena, drafts, folder);
    const char *to = path_join(arena, directory, folder);
    if (job_ok(arena->job) && copy_outputs(arena, from, to))
        remove_outdated_outputs(arena, from, to);
}

/* The data and scripts go out first, so that they are there even if gnuplot fails. */
static void draft_and_publish(Arena *arena, const char *drafts, const char *directory, Figures all,
                              Terminals terminals)
{
    const char *figures = path_join(arena, drafts, "figures");
    const char *tables = path_join(arena, drafts, "tables");
    if (!make_directory(arena, figures) || !make_directory(arena, tables))
        return;
    for (size_t i = 0; i < all.count && job_ok(arena->job); i++) {
        write_tables(arena, tables, &all.at[i]);
        write_figure(arena, figures, &all.at[i], terminals);
    }
    publish(arena, drafts, directory, "tables");
    if (job_ok(arena->job) && copy_outputs(arena, figures, path_join(arena, directory, "figures")))
        draw_figures(arena, figures, all);
    publish(arena, drafts, directory, "figures");
}

/* Sizes the figures, and adds them to `all`. */
static void size_figures(Arena *arena, Figures figures, const FigureSettings *overrides,
                         Figures *all)
{
    for (size_t i = 0; i < figures.count && job_ok(arena->job); i++) {
        size_figure(arena, &figures.at[i], overrides);
        PUSH(arena, *all, figures.at[i]);
    }
}

static Headlines write_pages(Arena *arena, const char *directory, Sections sections,
                             Terminals terminals)
{
    json_t *claims = read_claims(arena, directory);
    Headlines headlines = find_headlines(arena, sections, claims);
    Buffer page = {.arena = arena};
    put_page(&page, sections, claims, terminals);
    json_decref(claims);
    write_output(arena, directory, "index.html", buffer_text(&page));
    buffer_clear(&page);
    if (links_to_stepper(sections) && put_g2_stepper(&page))
        write_output(arena, directory, STEPPER_PAGE, buffer_text(&page));
    return headlines;
}

/* gnuplot draws in a directory of drafts, where it can overwrite nothing of the user's. */
bool write_report(Arena *arena, const char *directory, Sections sections,
                  const FigureSettings *overrides, Headlines *headlines)
{
    Figures all = {0};
    list_old_figures(arena, directory);
    for (size_t i = 0; i < sections.count; i++) {
        write_points(arena->job, directory, &sections.at[i].results);
        size_figures(arena, sections.at[i].figures, overrides, &all);
    }
    size_figures(arena, sections.summary, overrides, &all);
    Terminals terminals = find_terminals(arena);
    *headlines = write_pages(arena, directory, sections, terminals);
    const char *drafts = make_workspace(arena);
    if (!drafts)
        return false;
    draft_and_publish(arena, drafts, directory, all, terminals);
    remove_directory(drafts);
    return job_ok(arena->job);
}
