#include "experiments/report/drawing/frame.h"

#include "experiments/system/typeset.h"

#include <math.h>
#include <string.h>

enum { TIC_LENGTH = 2, TIC_GAP = 4, MOST_LABEL_LINES = 3 };

double tics_height(const Canvas *canvas)
{
    return TIC_GAP + canvas->line;
}

double tics_width(const Canvas *canvas, Tics tics)
{
    double widest = 0;
    for (size_t i = 0; i < tics.count; i++)
        widest = fmax(widest, phrase_width(canvas, tics.at[i].label));
    return TIC_GAP + widest + 2;
}

static Strings x_label_lines(const Canvas *canvas, Frame frame)
{
    double room = canvas->free.right - canvas->free.left;
    return wrap_text(canvas->arena, frame.x_label, room / canvas->font, MOST_LABEL_LINES);
}

/* It stands between the headings and the label of x. */
static Strings y_label_lines(const Canvas *canvas, Frame frame)
{
    double foot = canvas->free.bottom + canvas->line * (double)x_label_lines(canvas, frame).count;
    return wrap_text(canvas->arena, frame.y_label, (canvas->free.top - foot) / canvas->font,
                     MOST_LABEL_LINES);
}

void place_frame(Canvas *canvas, Frame frame)
{
    Box free = canvas->free;
    Box plot = {
        free.left + canvas->line * (double)y_label_lines(canvas, frame).count + frame.left,
        free.bottom + canvas->line * (double)x_label_lines(canvas, frame).count + frame.below,
        free.right - frame.right,
        free.top - 0.7 * canvas->line - frame.above,
    };
    /* gnuplot refuses an empty area, so where the text leaves none, the two overlap. */
    canvas->fit.too_narrow |= plot.right - plot.left < 0.2 * canvas->width;
    plot.left = fmin(plot.left, 0.6 * canvas->width);
    plot.right = fmax(plot.right, plot.left + 0.2 * canvas->width);
    need_height(canvas, 4 * canvas->line, plot.top - plot.bottom);
    plot.bottom = fmin(plot.bottom, 0.6 * canvas->height);
    plot.top = fmax(plot.top, plot.bottom + 0.2 * canvas->height);
    canvas->plot = plot;
}

/* The middle of something of this length: at `wanted`, or as near as keeps it within bounds. */
static double kept_within(double wanted, double length, double low, double high)
{
    return fmax(low + length / 2, fmin(wanted, high - length / 2));
}

static void put_range(const Canvas *canvas, char name, const PlotAxis *axis)
{
    if (axis->log)
        putf(canvas->out, "set logscale %c\n", name);
    putf(canvas->out, "set %crange [%.12g:%.12g]\n", name, axis->low, axis->high);
}

void draw_frame(Canvas *canvas, Frame frame, const PlotAxis *x, const PlotAxis *y)
{
    Box free = canvas->free;
    Box plot = canvas->plot;
    putf(canvas->out,
         "set margins at screen %.4f, at screen %.4f, at screen %.4f, at screen %.4f\n",
         plot.left / canvas->width, plot.right / canvas->width, plot.bottom / canvas->height,
         plot.top / canvas->height);
    put_range(canvas, 'x', x);
    put_range(canvas, 'y', y);

    Strings lines = x_label_lines(canvas, frame);
    double foot = free.bottom + canvas->line * (double)lines.count;
    double middle = kept_within((plot.left + plot.right) / 2, widest_ems(lines) * canvas->font,
                                free.left, free.right);
    for (size_t i = 0; i < lines.count; i++)
        draw_text(canvas, (Position){middle, foot - canvas->line * ((double)i + 0.5)}, CENTRED,
                  plain(lines.at[i]), INK);

    lines = y_label_lines(canvas, frame);
    middle =
        kept_within((plot.bottom + plot.top) / 2, widest_ems(lines) * canvas->font, foot, free.top);
    for (size_t i = 0; i < lines.count; i++)
        draw_text(canvas, (Position){free.left + canvas->line * ((double)i + 0.5), middle},
                  UPRIGHT_CENTRED, plain(lines.at[i]), INK);
}

double x_position(const Canvas *canvas, const PlotAxis *axis, double value)
{
    return canvas->plot.left +
           axis_fraction(axis, value) * (canvas->plot.right - canvas->plot.left);
}

double y_position(const Canvas *canvas, const PlotAxis *axis, double value)
{
    return canvas->plot.bottom +
           axis_fraction(axis, value) * (canvas->plot.top - canvas->plot.bottom);
}

Tics upright_tics(const Canvas *canvas, const PlotAxis *axis)
{
    double height = canvas->free.top - canvas->free.bottom - 3 * canvas->line;
    double spacing = (axis->log ? 1.6 : 2) * canvas->line;
    return axis_tics(canvas->arena, axis, (size_t)fmin(fmax(height / spacing, 2), 9));
}

/* A tic's label is moved inwards rather than cut off by the edge of the figure. */
static double x_tic_middle(const Canvas *canvas, const PlotAxis *axis, Tic tic)
{
    return kept_within(x_position(canvas, axis, tic.value), phrase_width(canvas, tic.label),
                       canvas->free.left, canvas->free.right);
}

static bool are_crowded(const Canvas *canvas, const PlotAxis *axis, Tics tics)
{
    for (size_t i = 1; i < tics.count; i++) {
        double apart =
            x_tic_middle(canvas, axis, tics.at[i]) - x_tic_middle(canvas, axis, tics.at[i - 1]);
        double widths =
            phrase_width(canvas, tics.at[i].label) + phrase_width(canvas, tics.at[i - 1].label);
        if (apart < widths / 2 + 0.8 * canvas->font)
            return true;
    }
    return false;
}

void draw_x_axis(Canvas *canvas, const PlotAxis *axis, Ruling ruling)
{
    Box plot = canvas->plot;
    size_t most = 10;
    Tics tics = axis_tics(canvas->arena, axis, most);
    while (most > 2 && are_crowded(canvas, axis, tics))
        tics = axis_tics(canvas->arena, axis, --most);
    for (size_t i = 0; i < tics.count; i++) {
        Tic tic = tics.at[i];
        double x = x_position(canvas, axis, tic.value);
        if (ruling == WITH_GRID)
            draw_thin_line(canvas, (Position){x, plot.bottom}, (Position){x, plot.top}, GRID_INK,
                           SOLID);
        draw_thin_line(canvas, (Position){x, plot.bottom}, (Position){x, plot.bottom - TIC_LENGTH},
                       FAINT_INK, SOLID);
        draw_text(
            canvas,
            (Position){x_tic_middle(canvas, axis, tic), plot.bottom - TIC_GAP - canvas->line / 2},
            CENTRED, tic.label, FAINT_INK);
    }
    draw_thin_line(canvas, (Position){plot.left, plot.bottom}, (Position){plot.right, plot.bottom},
                   FAINT_INK, SOLID);
}

void draw_left_tics(Canvas *canvas, const PlotAxis *axis, Tics tics)
{
    Box plot = canvas->plot;
    for (size_t i = 0; i < tics.count; i++) {
        double y = y_position(canvas, axis, tics.at[i].value);
        draw_thin_line(canvas, (Position){plot.left, y}, (Position){plot.right, y}, GRID_INK,
                       SOLID);
        draw_text(canvas, (Position){plot.left - TIC_GAP, y}, FROM_RIGHT, tics.at[i].label,
                  FAINT_INK);
    }
    draw_thin_line(canvas, (Position){plot.left, plot.bottom}, (Position){plot.left, plot.top},
                   FAINT_INK, SOLID);
    /* Two strokes across the axis mark the break between 0 and its logarithmic part. */
    for (int i = 0; i < 2 && axis->zero > 0; i++) {
        double y = y_position(canvas, axis, 0) + 0.05 * (plot.top - plot.bottom) + 2 * i;
        draw_thin_line(canvas, (Position){plot.left - 2, y - 1}, (Position){plot.left + 2, y + 1},
                       FAINT_INK, SOLID);
    }
}

void draw_right_tics(Canvas *canvas, const PlotAxis *axis, Tics tics, double x)
{
    for (size_t i = 0; i < tics.count; i++) {
        double y = y_position(canvas, axis, tics.at[i].value);
        draw_thin_line(canvas, (Position){x, y}, (Position){x + TIC_LENGTH, y}, FAINT_INK, SOLID);
        draw_text(canvas, (Position){x + TIC_GAP, y}, FROM_LEFT, tics.at[i].label, FAINT_INK);
    }
    draw_thin_line(canvas, (Position){x, canvas->plot.bottom}, (Position){x, canvas->plot.top},
                   FAINT_INK, SOLID);
}

PlotAxis category_axis(size_t count)
{
    return (PlotAxis){.low = -0.5, .high = (double)MOST(count, 1) - 0.5};
}

const char *category_name(const char *category)
{
    const char *slash = strrchr(category, '/');
    return slash && strchr(slash, '.') ? slash + 1 : category;
}

Tics category_tics(const Canvas *canvas, Strings categories, double share)
{
    Tics tics = {0};
    for (size_t i = 0; i < categories.count; i++) {
        const char *name = category_name(categories.at[i]);
        Strings lines = wrap_text(canvas->arena, name, share * canvas->width / canvas->font, 1);
        if (lines.count)
            PUSH(canvas->arena, tics, (Tic){(double)i, plain(lines.at[0])});
    }
    return tics;
}

void draw_row_names(Canvas *canvas, const PlotAxis *axis, Tics tics)
{
    double previous = -INFINITY;
    for (size_t i = 0; i < tics.count; i++) {
        double y = y_position(canvas, axis, tics.at[i].value);
        if (fabs(y - previous) < 0.99 * canvas->line)
            continue;
        draw_text(canvas, (Position){canvas->plot.left - TIC_GAP, y}, FROM_RIGHT, tics.at[i].label,
                  INK);
        previous = y;
    }
}

const char *column_on(Arena *arena, const PlotAxis *axis, int column)
{
    if (axis->zero > 0)
        return arena_printf(arena, "($%d > 0 ? $%d : %.6g)", column, column, axis->zero);
    return arena_printf(arena, "($%d)", column);
}
