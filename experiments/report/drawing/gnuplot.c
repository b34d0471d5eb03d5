#include "experiments/report/drawing/gnuplot.h"

#include "experiments/report/drawing/fonts.h"
#include "experiments/report/drawing/shapes.h"
#include "experiments/system/files.h"
#include "experiments/system/programs.h"

#include <math.h>

static const struct {
    const char *extension, *terminal;
} media[] = {
    [SVG] = {"svg", "svg"},
    [PDF] = {"pdf", "pdfcairo"},
    [PNG] = {"png", "pngcairo"},
    [TIKZ] = {"tex", "tikz"},
};

static const struct {
    void (*put_data)(Buffer *out, const Figure *figure);
    void (*draw)(Canvas *canvas, const Figure *figure);
} shapes[] = {
    [LINES] = {put_lines_data, draw_lines},
    [DOTS] = {put_lines_data, draw_dots},
    [BARS] = {put_bars_data, draw_bars},
    [HEAT_MAP] = {put_heat_data, draw_heat_map},
};

/* Setting a terminal is the only sure test: tikz can be listed and still lack its Lua script.
 * gnuplot 6 only warns of an unknown terminal, but then fails on the size. */
static bool has_terminal(Arena *arena, const char *name)
{
    Program gnuplot = {(const char *const[]){"gnuplot", "--default-settings", NULL},
                       .input = arena_printf(arena, "set terminal %s size 5,5\n", name)};
    return program_try(arena, &gnuplot) && gnuplot.status == 0;
}

/* A gnuplot that is missing, or cannot even draw SVG, is reported when the figures are drawn. */
Terminals find_terminals(Arena *arena)
{
    Terminals terminals = {0};
    if (!have_program(arena, "gnuplot") || !has_terminal(arena, "svg"))
        return terminals;
    Buffer names = {.arena = arena};
    Buffer extensions = {.arena = arena};
    for (Medium medium = PDF; medium < LENGTH(media); medium++) {
        const char *name = media[medium].terminal;
        terminals.lacks[medium] = !has_terminal(arena, name);
        if (terminals.lacks[medium]) {
            put_listed(&names, " or ", name);
            put_listed(&extensions, " or .", media[medium].extension);
        }
    }
    if (names.bytes.count && job_ok(arena->job))
        job_warn(arena->job, NULL, 0,
                 "this gnuplot has no %s terminal, so no figure is drawn as .%s",
                 buffer_text(&names), buffer_text(&extensions));
    return terminals;
}

/* In TikZ the paper's caption takes the place of a title, unless the settings give one. */
static TextFit put_drawing(Buffer *out, const Figure *figure, Medium medium)
{
    Canvas canvas = canvas_new(out, figure, medium);
    put(out, "unset border\nunset tics\nunset key\n");
    if (medium != TIKZ || figure->settings.title)
        draw_heading(&canvas, figure->title, INK);
    shapes[figure->shape].draw(&canvas, figure);
    return canvas.fit;
}

static TextFit try_drawing(Job *job, const Figure *figure)
{
    Arena scratch = {.job = job};
    TextFit fit = put_drawing(&(Buffer){.arena = &scratch}, figure, SVG);
    arena_free(&scratch);
    return fit;
}

/* Starts from a pleasing shape, and adds what the text and the data need. */
static TextFit choose_height(Job *job, Figure *figure)
{
    enum { MOST_TRIES = 4, MOST_CM = 60 };
    FigureSettings *settings = &figure->settings;
    settings->height = settings->width / 2 + 2.5 * POINTS_PER_CM;
    TextFit fit = try_drawing(job, figure);
    for (int i = 0; i < MOST_TRIES && fmax(fit.missing_height, fit.wanted_height) > 0; i++) {
        double height = ceil(settings->height + fmax(fit.missing_height, fit.wanted_height));
        settings->height = fmin(height, MOST_CM * POINTS_PER_CM);
        fit = try_drawing(job, figure);
    }
    return fit;
}

static void warn_if_crowded(Job *job, const Figure *figure, TextFit fit)
{
    if (fit.too_narrow && job_ok(job))
        job_warn(job, NULL, 0,
                 "the figure %s is too narrow for its text; widen it, or lower font_size",
                 figure->name);
    else if (fit.missing_height > 1 && job_ok(job))
        job_warn(job, NULL, 0, "the text of the figure %s is crowded; it needs a height of %.1f cm",
                 figure->name,
                 (figure->settings.height + fit.missing_height) / POINTS_PER_CM + 0.05);
}

void size_figure(Arena *arena, Figure *figure, const FigureSettings *overrides)
{
    enum { USUAL_CM = 12 };
    FigureSettings *settings = &figure->settings;
    if (overrides->palette != DEFAULT_PALETTE)
        settings->palette = overrides->palette;
    if (overrides->width > 0)
        settings->width = overrides->width;
    if (settings->width == 0)
        settings->width = USUAL_CM * POINTS_PER_CM;
    if (settings->font_size == 0)
        settings->font_size = settings->width < 11 * POINTS_PER_CM ? 8 : 9;
    bool has_height = settings->height > 0;
    TextFit fit = has_height ? try_drawing(arena->job, figure) : choose_height(arena->job, figure);
    warn_if_crowded(arena->job, figure, fit);
}

/* Each terminal gets the true size of the figure and of its font. An SVG has 96 pixels to the inch,
 * and a PNG 300. Pango takes a point for a pixel at 96, which `fontscale` undoes. */
static void put_terminal(Buffer *out, const FigureSettings *size, Medium medium)
{
    static const char font[] = "DejaVu Sans";
    double inches[] = {size->width / 72, size->height / 72};
    double markers = size->font_size / 8;
    putf(out, "\nset terminal %s size ", media[medium].terminal);
    switch (medium) {
    case SVG:
        putf(out, "%.0f,%.0f font 'sans-serif,%.2f' background rgb 'white'", 96 * inches[0],
             96 * inches[1], size->font_size * 96 / 72);
        break;
    case PDF:
        putf(out,
             "%.4fin,%.4fin font '%s,%g' fontscale 0.75 linewidth 1.5 dashlength 1.6 pointscale "
             "%.3f",
             inches[0], inches[1], font, size->font_size, markers);
        break;
    case PNG:
        putf(
            out,
            "%.0f,%.0f font '%s,%g' fontscale 3.125 linewidth 3.125 dashlength 1.6 pointscale %.3f",
            300 * inches[0], 300 * inches[1], font, size->font_size, 3.75 * markers);
        break;
    default:
        putf(out, "%.4fin,%.4fin font '\\fontsize{%g}{0}\\selectfont' createstyle", inches[0],
             inches[1], size->font_size);
    }
    put(out, "\n");
}

void put_figure_data(Buffer *out, const Figure *figure)
{
    shapes[figure->shape].put_data(out, figure);
}

void put_figure_script(Buffer *out, const Figure *figure, Terminals terminals)
{
    putf(out, "# Run in this directory: gnuplot %s.gp\n", figure->name);
    put(out, "# The next report writes this anew. To change the figure, use [figure] in the "
             "experiment.\n");
    putf(out, "set encoding utf8\ndata = '%s.dat'\n", figure->name);
    for (Medium medium = 0; medium < MEDIUM_COUNT; medium++) {
        if (terminals.lacks[medium])
            continue;
        if (medium == TIKZ)
            put(out, "\nreset");
        put_terminal(out, &figure->settings, medium);
        putf(out, "set output '%s.%s'\n", figure->name, media[medium].extension);
        if (medium == SVG || medium == TIKZ)
            put_drawing(out, figure, medium);
        else
            put(out, "replot\n");
        put(out, "unset output\n");
    }
}

bool write_figure(Arena *arena, const char *directory, const Figure *figure, Terminals terminals)
{
    Arena scratch = {.job = arena->job};
    Buffer data = {.arena = &scratch};
    Buffer script = {.arena = &scratch};
    put_figure_data(&data, figure);
    put_figure_script(&script, figure, terminals);
    if (write_file(arena, directory, arena_printf(arena, "%s.dat", figure->name),
                   buffer_text(&data)))
        write_file(arena, directory, arena_printf(arena, "%s.gp", figure->name),
                   buffer_text(&script));
    arena_free(&scratch);
    return job_ok(arena->job);
}

bool draw_figures(Arena *arena, const char *directory, Figures figures)
{
    warn_of_missing_fonts(arena, figures);
    Programs programs = {0};
    for (size_t i = 0; i < figures.count; i++) {
        const char *arguments[] = {"gnuplot", "--default-settings",
                                   arena_printf(arena, "%s.gp", figures.at[i].name), NULL};
        const char *const *copy =
            arena_copy(arena, arguments, LENGTH(arguments), sizeof *arguments);
        PUSH(arena, programs, (Program){copy, .directory = directory});
    }
    return job_ok(arena->job) && programs_run(arena, programs);
}
