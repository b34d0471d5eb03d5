/* A figure in characters, for the terminal. It has a key, since there is no room to name the curves. */
#include "experiments/report/drawing/frame.h"
#include "experiments/report/drawing/gnuplot.h"
#include "experiments/report/drawing/shapes.h"
#include "experiments/system/escape.h"
#include "experiments/system/programs.h"

#include <math.h>
#include <string.h>

static void put_tics(Buffer *out, char axis, Tics tics)
{
    if (!tics.count) {
        putf(out, "unset %ctics\n", axis);
        return;
    }
    putf(out, "set %ctics (", axis);
    for (size_t i = 0; i < tics.count; i++) {
        Phrase label = tics.at[i].label;
        Buffer format = {.arena = out->arena}; /* so % is doubled */
        put_escaped(&format, label.text, "%", (const char *const[]){"%%"});
        if (label.exponent)
            putf(&format, "^%s", label.exponent);
        put(out, i ? ", " : "");
        put_gnuplot(out, buffer_text(&format));
        putf(out, " %.12g", tics.at[i].value);
    }
    put(out, ")\n");
}

/* As many categories as have room. */
static Tics spread_categories(Arena *arena, Strings categories, unsigned columns)
{
    Tics all = {0};
    size_t widest = 0;
    for (size_t i = 0; i < categories.count; i++) {
        const char *name = category_name(categories.at[i]);
        widest = MOST(widest, strlen(name));
        PUSH(arena, all, (Tic){(double)i, plain(name)});
    }
    Tics some = {0};
    for (size_t i = 0; i < all.count; i += 1 + (widest + 1) * all.count / columns)
        PUSH(arena, some, all.at[i]);
    return some;
}

static void put_axes(Buffer *out, const Figure *figure, const PlotAxis *y, unsigned columns)
{
    Arena *arena = out->arena;
    put(out,
        "set border 3\nset tics nomirror out\nset key below horizontal Left reverse\nset title ");
    put_gnuplot(out, arena_printf(arena, "%s: %s", figure->title, figure->y_label));
    put(out, "\nset xlabel ");
    put_gnuplot(out, figure->x_label);
    putf(out, "\n%sset yrange [%.12g:%.12g]\n", y->log ? "set logscale y\n" : "", y->low, y->high);
    put_tics(out, 'y', axis_tics(arena, y, 8));
    if (figure->log_x)
        put(out, "set logscale x\n");
    if (figure->x_categories.count) {
        putf(out, "set xrange [-0.5:%zu.5]\n", figure->x_categories.count - 1);
        put_tics(out, 'x', spread_categories(arena, figure->x_categories, columns));
    }
}

static void put_plot(Buffer *out, const Figure *figure, const PlotAxis *y)
{
    put(out, "plot");
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Line *line = &figure->lines.at[i];
        put(out, i ? "," : "");
        if (line->curve.marks.count)
            putf(out, " $data index %zu using 1:%s", first_block(figure, i),
                 column_on(out->arena, y, 2));
        else
            put(out, " keyentry");
        putf(out, " with points pt %zu title ", i + 1);
        put_gnuplot(out, line->label);
        if (line->curve.limits.count)
            putf(out,
                 ", $data index %zu using 1:(valid(2) ? $2 : %.12g) with points pt 'X' notitle",
                 first_block(figure, i + 1) - 1, y->high);
    }
    if (*figure->limits)
        put(out, ", keyentry with points pt 'X' title 'hit a limit'");
    put(out, "\n");
}

bool sketch_figure(Arena *arena, const Figure *figure, unsigned columns, Buffer *out)
{
    PlotAxis y = value_axis(arena, figure);
    Buffer script = {.arena = arena};
    put(&script, "set encoding utf8\n$data << END\n");
    put_lines_data(&script, figure);
    putf(&script, "END\nset terminal dumb size %u,26 nofeed noenhanced\n", columns);
    put_axes(&script, figure, &y, columns);
    put_plot(&script, figure, &y);
    Program gnuplot = {(const char *const[]){"gnuplot", "--default-settings", NULL},
                       .input = buffer_text(&script)};
    if (program_run(arena, &gnuplot))
        putf(out, "%s\n", buffer_text(&gnuplot.output));
    return job_ok(arena->job);
}
