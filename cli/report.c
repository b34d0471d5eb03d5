#include "cli/print.h"

#include "experiments/report/comparison.h"
#include "experiments/report/drawing/gnuplot.h"
#include "experiments/report/report.h"
#include "experiments/system/files.h"
#include "experiments/system/output.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static Status compare(const Call *call, const char *before, const char *after,
                      const FigureSettings *overrides)
{
    Arena *arena = call->arena;
    Comparison comparison;
    Buffer out = {.arena = arena};
    if (!compare_results(arena, before, after, &comparison) ||
        !draw_comparison(arena, after, overrides, &comparison))
        return STATUS_BAD_INPUT;
    put_comparison_page(&out, &comparison, before, after);
    write_output(arena, after, "comparison.html", buffer_text(&out));
    buffer_clear(&out);
    put_table_csv(&out, &comparison.changes);
    write_output(arena, after, "comparison-flags.csv", buffer_text(&out));
    buffer_clear(&out);

    const char *page = path_join(arena, after, "comparison.html");
    bool flagged = comparison.changed || comparison.slower;
    if (has_option(call, "json")) {
        print_json(arena->job, json_pack("{s:o, s:o, s:o, s:o, s:o, s:o}", "page", json_text(page),
                                         "points", json_count(comparison.shared), "changed",
                                         json_count(comparison.changed), "slower",
                                         json_count(comparison.slower), "machines_before",
                                         json_strings(comparison.machines_before), "machines_after",
                                         json_strings(comparison.machines_after)));
    } else {
        putf(&out, "before: %s\nafter:  %s\n\n", list_machines(arena, comparison.machines_before),
             list_machines(arena, comparison.machines_after));
        put_table_text(&out, &comparison.overview, "");
        put(&out, "\n");
        if (flagged)
            put_table_text(&out, &comparison.changes, "");
        putf(&out, "%zu points in both, %zu changed, %zu slower\nwrote %s\n", comparison.shared,
             comparison.changed, comparison.slower, page);
        print_buffer(&out);
    }
    return flagged ? STATUS_NO : STATUS_YES;
}

static void plot(const Call *call, const char *directory, Sections sections)
{
    Arena *arena = call->arena;
    const char *part = option_value(call, "plot");
    Buffer out = {.arena = arena};
    size_t drawn = 0;
    for (const Section *section = sections.at; section < sections.at + sections.count; section++) {
        for (size_t i = 0; i < section->figures.count; i++) {
            const Figure *figure = &section->figures.at[i];
            bool wanted = *part ? strstr(figure->name, part) != NULL : i == 0;
            if (!wanted || !figure->lines.count)
                continue;
            sketch_figure(arena, figure, LEAST(terminal_columns(STDOUT_FILENO), 120), &out);
            put_table_text(&out, &figure->answer, "  ");
            print_buffer(&out);
            drawn++;
        }
    }
    if (!drawn)
        job_record(arena->job, PARSELAB_BAD_INPUT,
                   "no figure of lines for %s has '%s' in its name; try items or time", directory,
                   part);
}

/* These options have the names and the values of keys of [figure]. */
static bool read_overrides(const Call *call, FigureSettings *overrides)
{
    static const char *const names[] = {"width", "palette"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        const char *value = option_value(call, names[i]);
        const char *fault =
            value ? read_figure_setting(call->arena, names[i], value, overrides) : NULL;
        if (fault)
            return job_fail(call->arena->job, PARSELAB_BAD_INPUT, "--%s %s: %s", names[i], value,
                            fault);
    }
    return true;
}

static Status run(const Call *call)
{
    Arena *arena = call->arena;
    const char *directory = call->operands.at[0];
    Sections sections;
    Headlines headlines;
    FigureSettings overrides = {0};
    if (!read_overrides(call, &overrides))
        return STATUS_BAD_INPUT;
    if (call->operands.count == 2)
        return compare(call, directory, call->operands.at[1], &overrides);
    if (!options_exclude(call, "plot", "json") || !read_sections(arena, directory, &sections))
        return STATUS_BAD_INPUT;
    if (has_option(call, "plot"))
        plot(call, directory, sections);
    else if (write_report(arena, directory, sections, &overrides, &headlines))
        print_written(call, path_join(arena, directory, "index.html"));
    return STATUS_YES;
}

static const Option options[] = {
    {"width", 0, "LENGTH", "draw every figure this wide, in cm, mm, in or pt (default: 12cm)"},
    {"palette", 0, "NAME", "draw every figure in colour or in grey"},
    {"plot", 0, "[=NAME]",
     "only plot in the terminal: each first figure, or those with NAME in theirs"},
    JSON_OPTION,
    {0},
};

const Command report_command = {
    .name = "report",
    .summary = "draw the figures and write the page for a directory of results",
    .usage = "DIR [--width LENGTH] | BEFORE AFTER",
    .least_operands = 1,
    .most_operands = 2,
    .description =
        "Writes DIR/index.html, DIR/NAME.csv for each experiment, DIR/figures and DIR/tables.\n"
        "An experiment's [figure] section sets its figures' size, labels and axes.\n"
        "With two directories, sets them side by side in AFTER/comparison.html, and exits 1\n"
        "if a verdict or counter has changed or a point has become significantly slower.",
    .options = options,
    .example = "parselab report results/mine --width 8.4cm --palette grey",
    .run = run,
};
