/* A figure of curves along a number. Each is named at its end, and one that a limit stopped ends in a
 * cross. Of curves that coincide, the lower ones are broad and pale, and their markers take turns. */
#include "experiments/report/drawing/line_plot.h"
#include "experiments/report/drawing/shapes.h"

#include <math.h>

static PlotAxis x_axis(Arena *arena, const Figure *figure)
{
    Reals xs = {0};
    for (size_t number = 0; number < figure->lines.count; number++) {
        const Curve *curve = &figure->lines.at[number].curve;
        for (size_t i = 0; i < curve->marks.count; i++)
            PUSH(arena, xs, curve->marks.at[i].x);
        for (size_t i = 0; i < curve->limits.count && i <= final_limit(curve); i++)
            if (!isnan(limit_height(curve, i)))
                PUSH(arena, xs, curve->limits.at[i]);
    }
    if (!xs.count)
        xs = figure->lines.at[0].curve.limits;
    return axis_over(xs, figure->log_x, PLAIN_UNIT);
}

/* The limits, and the engines that they stopped before there was anything to draw. */
static const char *note_for(Arena *arena, const Figure *figure)
{
    Strings names = {0};
    for (const Line *line = figure->lines.at; line < figure->lines.at + figure->lines.count; line++)
        if (!is_visible(line) && !line->auxiliary)
            PUSH(arena, names, line->name);
    if (!names.count)
        return limits_note(arena, figure);
    return arena_printf(arena, "%s; %s did so at once", limits_note(arena, figure),
                        join_with_and(arena, names));
}

static void draw_crosses(const Plot *plot, const Curve *curve, Pen pen)
{
    Position cross;
    pen.marker = LIMIT_MARKER;
    for (size_t i = 0; i < curve->limits.count && i <= final_limit(curve); i++) {
        const Mark *before = mark_before(curve, curve->limits.at[i]);
        if (!find_cross(plot, curve, i, &cross))
            continue;
        if (before && (i == 0 || curve->limits.at[i - 1] < before->x))
            draw_thin_line(plot->canvas, mark_position(plot, before), cross, pen.colour, DOTTED);
        draw_marker(plot->canvas, cross, pen);
    }
}

/* A line's place among those that it coincides with. */
typedef struct {
    size_t rank, count;
} Turn;

static Turn turn_of(const Figure *figure, size_t number)
{
    Turn turn = {0};
    for (size_t i = 0; i < figure->lines.count; i++) {
        if (figure->lines.at[i].group != figure->lines.at[number].group)
            continue;
        turn.count++;
        if (i < number)
            turn.rank++;
    }
    assert(turn.rank < turn.count);
    return turn;
}

static void plot_line(const Plot *plot, size_t number, const char *columns)
{
    Canvas *canvas = plot->canvas;
    Pen pen = plot->pens[number];
    Turn turn = turn_of(plot->figure, number);
    double above = (double)LEAST(turn.count - 1 - turn.rank, 3);
    const char *style = line_style(canvas, pen.colour, 1, pen.dashes);
    if (above > 0)
        style = line_style(canvas, tint(pen.colour, 0.45 + 0.1 * above), 1.4 + 1.5 * above, SOLID);

    /* The line is broken at each limit, since its value there is not known. */
    const Curve *curve = &plot->figure->lines.at[number].curve;
    size_t limit = 0;
    for (size_t first = 0, end = 0; first < curve->marks.count; first = end) {
        while (limit < curve->limits.count && curve->limits.at[limit] < curve->marks.at[first].x)
            limit++;
        double stop = limit < curve->limits.count ? curve->limits.at[limit] : INFINITY;
        for (end = first + 1; end < curve->marks.count && curve->marks.at[end].x < stop;)
            end++;
        start_element(canvas, first_block(plot->figure, number));
        putf(canvas->out, "every ::%zu::%zu using %s with lines %s", first, end - 1, columns,
             style);
    }
}

/* Every how many marks a marker has room. */
static size_t marker_stride(const Plot *plot, Marks marks)
{
    double length = 0;
    for (size_t i = 1; i < marks.count; i++) {
        Position from = mark_position(plot, &marks.at[i - 1]);
        Position to = mark_position(plot, &marks.at[i]);
        length += hypot(to.x - from.x, to.y - from.y);
    }
    double room = 1 + length / (0.8 * plot->canvas->font);
    return (size_t)ceil((double)marks.count / room);
}

static void plot_markers(const Plot *plot, size_t number, const char *columns)
{
    Canvas *canvas = plot->canvas;
    Arena *arena = canvas->arena;
    const Line *line = &plot->figure->lines.at[number];
    Pen pen = plot->pens[number];
    size_t block = first_block(plot->figure, number);
    const char *low = column_on(arena, &plot->y, 3);
    start_element(canvas, block);
    putf(canvas->out, "using %s:%s:(0):(%s - %s) with vectors nohead %s",
         column_on(arena, &plot->x, 1), low, column_on(arena, &plot->y, 4), low,
         line_style(canvas, pen.colour, 0.5, SOLID));

    Turn turn = turn_of(plot->figure, number);
    size_t count = line->curve.marks.count;
    size_t stride = marker_stride(plot, plot->figure->lines.at[line->group].curve.marks);
    size_t first = (count - 1) % stride;
    double size = 1;
    if (turn.count > 1 && count >= 2 * turn.count) {
        size_t step = (stride + turn.count - 1) / turn.count;
        stride = step * turn.count;
        first = LEAST(turn.rank * step, count - 1);
    } else {
        /* With too few marks to take turns, each marker is larger than the one on top of it. */
        size += 0.5 * (double)LEAST(turn.count - 1 - turn.rank, 3);
    }
    start_element(canvas, block);
    putf(canvas->out, "every %zu::%zu using %s with points %s", stride, first, columns,
         marker_style(canvas, pen, size));
}

static void put_plot(const Plot *plot)
{
    Canvas *canvas = plot->canvas;
    const Figure *figure = plot->figure;
    const char *columns =
        arena_printf(canvas->arena, "%s:%s", column_on(canvas->arena, &plot->x, 1),
                     column_on(canvas->arena, &plot->y, 2));
    if (has_share(figure))
        putf(canvas->out, "set y2range [%g:%g]\n", share_axis.low, share_axis.high);
    put(canvas->out, "plot");
    if (has_share(figure)) {
        start_element(canvas, first_block(figure, figure->lines.count));
        putf(canvas->out, "using 1:2 axes x1y2 with lines %s",
             line_style(canvas, tint(FAINT_INK, 0.6), 2, SOLID));
    }
    for (size_t i = 0; i < figure->lines.count; i++)
        if (figure->lines.at[i].curve.marks.count)
            plot_line(plot, i, columns);
    for (size_t i = 0; i < figure->lines.count; i++)
        if (figure->lines.at[i].curve.marks.count)
            plot_markers(plot, i, columns);
    end_plot(canvas);
}

static void draw_share_axis(Canvas *canvas, const Figure *figure, Tics tics)
{
    Box plot = canvas->plot;
    Position at = {plot.right + tics_width(canvas, tics) + canvas->line / 2,
                   (plot.bottom + plot.top) / 2};
    draw_right_tics(canvas, &share_axis, tics, plot.right);
    draw_text(canvas, at, UPRIGHT_CENTRED,
              plain(arena_printf(canvas->arena, "%s (pale)", figure->share.name)), FAINT_INK);
}

void draw_lines(Canvas *canvas, const Figure *figure)
{
    Arena *arena = canvas->arena;
    Plot plot = {canvas, figure, choose_pens(arena, figure), x_axis(arena, figure),
                 value_axis(arena, figure)};
    if (!plot.pens)
        return;
    draw_heading(canvas, note_for(arena, figure), FAINT_INK);
    Tics tics = upright_tics(canvas, &plot.y);
    Tics share_tics = axis_tics(arena, &share_axis, 3);
    Frame frame = {figure->x_label, figure->y_label, tics_height(canvas),
                   .left = tics_width(canvas, tics)};
    canvas->has_right_axis = has_share(figure);
    if (has_share(figure))
        frame.right = tics_width(canvas, share_tics) + canvas->line;
    CurveLabels labels = lay_out_lines(&plot, frame);
    if (!job_ok(arena->job))
        return;
    canvas->fit.wanted_height = 11 * canvas->line - (canvas->plot.top - canvas->plot.bottom);

    draw_frame(canvas, frame, &plot.x, &plot.y);
    draw_left_tics(canvas, &plot.y, tics);
    draw_x_axis(canvas, &plot.x, NO_GRID);
    if (has_share(figure))
        draw_share_axis(canvas, figure, share_tics);
    if (figure->ratios)
        draw_thin_line(canvas, position_of(&plot, plot.x.low, 1),
                       position_of(&plot, plot.x.high, 1), FAINT_INK, SOLID);
    for (size_t i = 0; i < figure->lines.count; i++)
        if (is_visible(&figure->lines.at[i]))
            draw_crosses(&plot, &figure->lines.at[i].curve, plot.pens[i]);
    draw_labels(canvas, labels);
    put_plot(&plot);
}
