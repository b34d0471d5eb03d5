#include "experiments/report/drawing/line_plot.h"

#include <math.h>

const PlotAxis share_axis = {.unit = SHARE_UNIT, .low = -0.035, .high = 1.035};

Position position_of(const Plot *plot, double x, double y)
{
    return (Position){x_position(plot->canvas, &plot->x, x), y_position(plot->canvas, &plot->y, y)};
}

Position mark_position(const Plot *plot, const Mark *mark)
{
    return position_of(plot, mark->x, mark->y.value);
}

bool find_cross(const Plot *plot, const Curve *curve, size_t limit, Position *cross)
{
    const Mark *before = mark_before(curve, curve->limits.at[limit]);
    double height = limit_height(curve, limit);
    if (isnan(height) && !before)
        return false;
    *cross = isnan(height) ? mark_position(plot, before)
                           : position_of(plot, curve->limits.at[limit], height);
    return true;
}

size_t final_limit(const Curve *curve)
{
    size_t limit = 0;
    while (limit < curve->limits.count && curve->marks.count &&
           curve->limits.at[limit] < LAST(curve->marks).x)
        limit++;
    return limit;
}

bool is_visible(const Line *line)
{
    const Curve *curve = &line->curve;
    assert(curve->marks.count || curve->limits.count);
    return curve->marks.count || (!line->auxiliary && !isnan(limit_height(curve, 0)));
}

static Position curve_end(const Plot *plot, const Curve *curve)
{
    Position end = {0};
    size_t limit = final_limit(curve);
    if (limit < curve->limits.count && find_cross(plot, curve, limit, &end))
        return end;
    return mark_position(plot, &LAST(curve->marks));
}

static void add_curve_ink(const Plot *plot, const Curve *curve, Positions *ink)
{
    Arena *arena = plot->canvas->arena;
    Marks marks = curve->marks;
    for (size_t i = 0; i < marks.count; i++) {
        const Mark *mark = &marks.at[i];
        add_ink(arena, ink, mark_position(plot, i ? mark - 1 : mark), mark_position(plot, mark));
        if (mark->y.low < mark->y.high)
            add_ink(arena, ink, position_of(plot, mark->x, mark->y.low),
                    position_of(plot, mark->x, mark->y.high));
    }
    Position cross;
    for (size_t i = 0; i < curve->limits.count && i <= final_limit(curve); i++) {
        const Mark *before = mark_before(curve, curve->limits.at[i]);
        if (!find_cross(plot, curve, i, &cross))
            continue;
        add_ink(arena, ink, before ? mark_position(plot, before) : cross, cross);
        add_ink(arena, ink, (Position){cross.x - 2, cross.y}, (Position){cross.x + 2, cross.y});
    }
}

/* One for each visible line. */
static CurveLabels make_labels(const Plot *plot)
{
    const Figure *figure = plot->figure;
    Arena *arena = plot->canvas->arena;
    double room = fmin(0.32 * plot->canvas->width, 13 * plot->canvas->font);
    CurveLabels labels = {0};
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Line *line = &figure->lines.at[i];
        Phrase law =
            hides_laws(figure) ? plain("") : law_formula(arena, line->law, figure->variable);
        if (is_visible(line))
            PUSH(arena, labels, curve_label(plot->canvas, line->name, law, plot->pens[i], room));
    }
    return labels;
}

/* Tells each label where its curve ends in the present frame, and returns the ink of the curves. */
static Positions trace_curves(const Plot *plot, CurveLabels labels)
{
    const Figure *figure = plot->figure;
    Positions ink = {0};
    CurveLabel *label = labels.at;
    for (const Line *line = figure->lines.at; line < figure->lines.at + figure->lines.count;
         line++) {
        if (!is_visible(line))
            continue;
        add_curve_ink(plot, &line->curve, &ink);
        (label++)->end = curve_end(plot, &line->curve);
    }
    Plot share = {plot->canvas, figure, .x = plot->x, .y = share_axis};
    add_curve_ink(&share, &figure->share.curve, &ink);
    return ink;
}

/* A line of headroom is as bad as a label that stands this many ems further off. */
static const double cost_of_headroom = 1.5;

/* One way to lay the labels out. */
typedef struct {
    int headroom; /* lines of text that are kept free above the plot */
    LabelOrder order;
} Arrangement;

/* Places the frame and the labels, and returns how bad the result is. */
static double try_arrangement(const Plot *plot, Frame frame, CurveLabels labels,
                              Arrangement arrangement)
{
    Canvas *canvas = plot->canvas;
    double right_axis = frame.right;
    frame.right += column_width(canvas, labels);
    frame.above = arrangement.headroom * canvas->line;
    place_frame(canvas, frame);
    Positions ink = trace_curves(plot, labels);
    double cost =
        place_labels(canvas, labels, canvas->plot.right + right_axis, arrangement.order, &ink);
    arena_release(canvas->arena, ink.at);
    return cost + cost_of_headroom * arrangement.headroom;
}

/* False if some label finds no place in any of them. */
static bool take_best_arrangement(const Plot *plot, Frame frame, CurveLabels labels)
{
    enum { MOST_HEADROOM = 4, MOST_FIRSTS = 6 };
    TextFit before = plot->canvas->fit;
    Arrangement best = {0};
    double least = INFINITY;
    size_t orders = 2 * LEAST(labels.count, MOST_FIRSTS);
    for (int headroom = 0; headroom <= MOST_HEADROOM; headroom++) {
        for (size_t i = 0; i < orders && cost_of_headroom * headroom < least; i++) {
            Arrangement arrangement = {headroom, {i / 2, .backwards = i % 2}};
            double cost = try_arrangement(plot, frame, labels, arrangement);
            if (cost < least)
                best = arrangement;
            least = fmin(least, cost);
        }
    }
    plot->canvas->fit = before;
    return isfinite(try_arrangement(plot, frame, labels, best));
}

/* A label that finds no place near its curve joins the column. Beside a right axis, only those do. */
CurveLabels lay_out_lines(const Plot *plot, Frame frame)
{
    Canvas *canvas = plot->canvas;
    CurveLabels labels = make_labels(plot);
    if (!job_ok(canvas->arena->job))
        return labels;
    place_frame(canvas, frame);
    trace_curves(plot, labels);
    double last_tenth = canvas->plot.right - 0.1 * (canvas->plot.right - canvas->plot.left);
    for (size_t i = 0; i < labels.count; i++)
        labels.at[i].in_column = labels.at[i].end.x > last_tenth && !canvas->has_right_axis;
    drop_needless_markers(canvas, labels);
    while (!take_best_arrangement(plot, frame, labels) && job_ok(canvas->arena->job))
        for (size_t i = 0; i < labels.count; i++)
            labels.at[i].in_column |= !labels.at[i].is_placed;
    return labels;
}
