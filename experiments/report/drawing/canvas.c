#include "experiments/report/drawing/canvas.h"

#include "experiments/system/escape.h"
#include "experiments/system/typeset.h"
#include "parsers/core/latex.h"
#include "parsers/core/text.h"

#include <math.h>
#include <string.h>

/* What a 1 means in gnuplot's `lw`, `ps` and `dt`, in points. The terminals for PDF and PNG are set
 * up to match that for SVG. A marker's radius is for a font of 8 points, and dashes grow with `lw`. */
typedef struct {
    double line_width, marker_radius, dash;
    double padding; /* that the terminal puts at the sides of text */
} Units;

static Units units_of(const Canvas *canvas)
{
    if (canvas->medium == TIKZ)
        return (Units){0.4, 1.75 * 8 / canvas->font, 0.36, 3.3};
    return (Units){0.75, 3, 0.375, 0};
}

Canvas canvas_new(Buffer *out, const Figure *figure, Medium medium)
{
    static const double side = 3.6; /* which holds the padding of text in TikZ */
    static const double end = 2;
    const FigureSettings *size = &figure->settings;
    assert(size->width > 0 && size->height > 0 && size->font_size > 0);
    return (Canvas){
        out->arena,
        out,
        medium,
        size->width,
        size->height,
        size->font_size,
        .line = 1.25 * size->font_size,
        .free = {side, end, size->width - side, size->height - end},
    };
}

/* Smaller than the text, but not so small that a journal would refuse it. */
static double exponent_size(const Canvas *canvas)
{
    return fmin(canvas->font, fmax(7.2, 0.75 * canvas->font));
}

double phrase_width(const Canvas *canvas, Phrase phrase)
{
    double raised = phrase.exponent ? text_ems(phrase.exponent) * exponent_size(canvas) : 0;
    return text_ems(phrase.text) * canvas->font + raised;
}

bool can_take_exponent(const char *text)
{
    return !strpbrk(text, "^_@&~{}\\");
}

static void put_phrase(const Canvas *canvas, Phrase phrase)
{
    Buffer text = {.arena = canvas->arena};
    double size = exponent_size(canvas);
    assert(!phrase.exponent || can_take_exponent(phrase.text));
    if (canvas->medium == TIKZ)
        put_latex(&text, phrase.text);
    else
        put(&text, phrase.text);
    if (phrase.exponent && canvas->medium == TIKZ) {
        putf(&text, "\\raisebox{0.7ex}[0pt]{\\fontsize{%.3g}{0}\\selectfont ", ceil(size));
        put_latex(&text, phrase.exponent);
        put(&text, "}");
    } else if (phrase.exponent) {
        /* gnuplot sets an exponent at 0.8 of the font. */
        putf(&text, "^{/*%.3f %s}", size / (0.8 * canvas->font), phrase.exponent);
    }
    put_gnuplot(canvas->out, buffer_text(&text));
    if (!phrase.exponent || canvas->medium == TIKZ)
        put(canvas->out, " noenhanced");
}

static void put_position(const Canvas *canvas, Position at)
{
    putf(canvas->out, "screen %.4f,%.4f", at.x / canvas->width, at.y / canvas->height);
}

void draw_text(Canvas *canvas, Position at, Alignment alignment, Phrase phrase, uint32_t colour)
{
    static const char *const words[] = {"left", "center", "right", "center rotate by 90",
                                        "right rotate by 90"};
    double padding = units_of(canvas).padding;
    if (alignment == FROM_LEFT)
        at.x -= padding;
    else if (alignment == FROM_RIGHT)
        at.x += padding;
    else if (alignment == UPRIGHT_FROM_TOP)
        at.y += padding;
    put(canvas->out, "set label ");
    put_phrase(canvas, phrase);
    put(canvas->out, " at ");
    put_position(canvas, at);
    putf(canvas->out, " %s front tc rgb '#%06X'\n", words[alignment], colour);
}

const char *marker_style(const Canvas *canvas, Pen pen, double size)
{
    bool is_limit = pen.marker == LIMIT_MARKER;
    double radius = size * (is_limit ? 3.4 : 2.1);
    Units units = units_of(canvas);
    return arena_printf(canvas->arena, "pt %d ps %.2f lw %.2f lc rgb '#%06X'", pen.marker,
                        radius / units.marker_radius, (is_limit ? 1.1 : 0.7) / units.line_width,
                        pen.colour);
}

void draw_marker(Canvas *canvas, Position at, Pen pen)
{
    put(canvas->out, "set label '' at ");
    put_position(canvas, at);
    putf(canvas->out, " front point %s\n", marker_style(canvas, pen, 1));
}

const char *line_style(const Canvas *canvas, uint32_t colour, double width, size_t dashes)
{
    Units units = units_of(canvas);
    double lw = width / units.line_width;
    Buffer out = {.arena = canvas->arena};
    putf(&out, "lw %.2f lc rgb '#%06X'", lw, colour);
    if (dashes != SOLID) {
        const double *pattern = dash_pattern(dashes);
        double unit = units.dash * lw;
        putf(&out, " dt (%.1f,%.1f,%.1f,%.1f)", pattern[0] / unit, pattern[1] / unit,
             pattern[2] / unit, pattern[3] / unit);
    }
    return buffer_text(&out);
}

void draw_thin_line(Canvas *canvas, Position from, Position to, uint32_t colour, size_t dashes)
{
    put(canvas->out, "set arrow from ");
    put_position(canvas, from);
    put(canvas->out, " to ");
    put_position(canvas, to);
    putf(canvas->out, " nohead back %s\n",
         line_style(canvas, colour, dashes == SOLID ? 0.5 : 0.8, dashes));
}

static bool plot_is_empty(const Canvas *canvas)
{
    Span end = {buffer_text(canvas->out), canvas->out->bytes.count};
    return end.length >= 5 && same(end.at + end.length - 5, "\nplot");
}

void start_element(Canvas *canvas, size_t block)
{
    putf(canvas->out, "%s \\\n    data index %zu ", plot_is_empty(canvas) ? "" : ",", block);
}

/* gnuplot draws the labels only if it has something to plot. */
void end_plot(Canvas *canvas)
{
    put(canvas->out, plot_is_empty(canvas) ? " NaN\n" : "\n");
}

void draw_heading(Canvas *canvas, const char *text, uint32_t colour)
{
    Box *free = &canvas->free;
    Strings lines = wrap_text(canvas->arena, text, (free->right - free->left) / canvas->font, 4);
    for (size_t i = 0; i < lines.count; i++) {
        draw_text(canvas, (Position){free->left, free->top - canvas->line / 2}, FROM_LEFT,
                  plain(lines.at[i]), colour);
        free->top -= canvas->line;
    }
}

void need_height(Canvas *canvas, double needed, double available)
{
    canvas->fit.missing_height = fmax(canvas->fit.missing_height, needed - available);
}

const char *limits_note(Arena *arena, const Figure *figure)
{
    if (!*figure->limits)
        return "";
    return arena_printf(arena, "× hit a limit (%s)", figure->limits);
}
