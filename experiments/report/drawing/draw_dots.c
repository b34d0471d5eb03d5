/* A figure along categories. It lies on its side, so that their names can be read: each has a row,
 * with a dot for each line. */
#include "experiments/report/drawing/curve_labels.h"
#include "experiments/report/drawing/frame.h"
#include "experiments/report/drawing/shapes.h"

#include <math.h>

enum { MOST_ROOMY_ROWS = 40 }; /* of more rows, only some are named */

/* Each line's marker and name, in rows above the plot. */
static void draw_key(Canvas *canvas, const Figure *figure, const Pen *pens)
{
    Box *free = &canvas->free;
    CurveLabels labels = {0};
    double left = free->left;
    double height = 0;
    for (size_t i = 0; i < figure->lines.count; i++) {
        CurveLabel label = curve_label(canvas, figure->lines.at[i].name, plain(""), pens[i],
                                       free->right - free->left - canvas->font);
        if (left + label.width > free->right) {
            left = free->left;
            free->top -= height;
            height = 0;
        }
        label.box = (Box){left, free->top - label.height, left + label.width, free->top};
        label.end = (Position){left, free->top - label.height / 2};
        label.in_column = true;
        PUSH(canvas->arena, labels, label);
        left += label.width + 0.6 * canvas->font;
        height = fmax(height, label.height);
    }
    free->top -= height;
    draw_labels(canvas, labels);
}

typedef struct {
    Canvas *canvas;
    const Figure *figure;
    const Pen *pens;
    PlotAxis values, rows;
    double taken; /* the share of a row's height that its name takes */
} Dots;

/* Within a row, each line has a height of its own, so that equal values are all seen. */
static double offset_of(const Dots *dots, size_t line)
{
    double lines = (double)dots->figure->lines.count;
    double spread = 0.8 * ((double)line - (lines - 1) / 2) / lines;
    return dots->taken / 2 + (1 - dots->taken) * spread;
}

/* A limit with no value to show stands past the end of the axis. */
static void draw_crosses(const Dots *dots)
{
    Canvas *canvas = dots->canvas;
    for (size_t number = 0; number < dots->figure->lines.count; number++) {
        const Curve *curve = &dots->figure->lines.at[number].curve;
        for (size_t i = 0; i < curve->limits.count; i++) {
            double row = curve->limits.at[i] + offset_of(dots, number);
            Position at = {canvas->plot.right + canvas->font / 2,
                           y_position(canvas, &dots->rows, row)};
            if (!isnan(curve->reached.at[i]))
                at.x = x_position(canvas, &dots->values, curve->reached.at[i]);
            draw_marker(canvas, at, (Pen){dots->pens[number].colour, LIMIT_MARKER, SOLID});
        }
    }
}

static void put_plot(const Dots *dots)
{
    Canvas *canvas = dots->canvas;
    const char *value = column_on(canvas->arena, &dots->values, 2);
    const char *low = column_on(canvas->arena, &dots->values, 3);
    const char *high = column_on(canvas->arena, &dots->values, 4);
    put(canvas->out, "plot");
    for (size_t i = 0; i < dots->figure->lines.count; i++) {
        if (!dots->figure->lines.at[i].curve.marks.count)
            continue;
        const char *row = arena_printf(canvas->arena, "($1%+.3f)", offset_of(dots, i));
        start_element(canvas, first_block(dots->figure, i));
        putf(canvas->out, "using %s:%s:(%s - %s):(0) with vectors nohead %s", low, row, high, low,
             line_style(canvas, dots->pens[i].colour, 0.5, SOLID));
        start_element(canvas, first_block(dots->figure, i));
        putf(canvas->out, "using %s:%s with points %s", value, row,
             marker_style(canvas, dots->pens[i], 1));
    }
    end_plot(canvas);
}

/* Names that would take much of the width stand above their rows, which then have a line more. */
static void draw_names_above(Canvas *canvas, const PlotAxis *rows, Tics names)
{
    for (size_t i = 0; i < names.count; i++) {
        double y = y_position(canvas, rows, names.at[i].value - 0.5) - canvas->line / 2;
        draw_text(canvas, (Position){canvas->plot.left, y}, FROM_LEFT, names.at[i].label, INK);
    }
}

static void draw_row_lines(Canvas *canvas, const PlotAxis *rows, size_t count, double offset)
{
    for (size_t row = 0; row < count; row++) {
        double y = y_position(canvas, rows, (double)row + offset);
        draw_thin_line(canvas, (Position){canvas->plot.left, y}, (Position){canvas->plot.right, y},
                       GRID_INK, SOLID);
    }
}

void draw_dots(Canvas *canvas, const Figure *figure)
{
    size_t count = figure->x_categories.count;
    PlotAxis upwards = category_axis(count);
    Dots dots = {canvas, figure, choose_pens(canvas->arena, figure),
                 value_axis(canvas->arena, figure),
                 .rows = {.low = upwards.high, .high = upwards.low}};
    if (!dots.pens)
        return;
    draw_heading(canvas, limits_note(canvas->arena, figure), FAINT_INK);
    if (figure->lines.count > 1)
        draw_key(canvas, figure, dots.pens);

    bool is_roomy = count <= MOST_ROOMY_ROWS;
    Tics names = category_tics(canvas, figure->x_categories, is_roomy ? 0.85 : 0.4);
    bool names_above = is_roomy && tics_width(canvas, names) > 0.42 * canvas->width;
    Frame frame = {figure->y_label, figure->x_label, tics_height(canvas), .right = canvas->font};
    frame.left = names_above ? canvas->font : tics_width(canvas, names);
    place_frame(canvas, frame);
    double row_height = fmax(canvas->line, 0.4 * canvas->font * (double)figure->lines.count);
    if (names_above) {
        row_height += canvas->line;
        dots.taken = canvas->line / row_height;
    }
    need_height(canvas, row_height * (double)LEAST(count, MOST_ROOMY_ROWS),
                canvas->plot.top - canvas->plot.bottom);

    draw_frame(canvas, frame, &dots.values, &dots.rows);
    draw_x_axis(canvas, &dots.values, WITH_GRID);
    if (names_above)
        draw_names_above(canvas, &dots.rows, names);
    else
        draw_row_names(canvas, &dots.rows, names);
    /* A lone dot sits on a line, and several between two. */
    if (is_roomy)
        draw_row_lines(canvas, &dots.rows, count,
                       figure->lines.count > 1 ? -0.5 : offset_of(&dots, 0));
    draw_crosses(&dots);
    put_plot(&dots);
}
