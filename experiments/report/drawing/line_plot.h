/* Where the parts of a figure of lines stand. */
#ifndef PARSELAB_DRAWING_LINE_PLOT_H
#define PARSELAB_DRAWING_LINE_PLOT_H

#include "experiments/report/drawing/curve_labels.h"
#include "experiments/report/drawing/frame.h"

typedef struct {
    Canvas *canvas;
    const Figure *figure;
    const Pen *pens; /* by line */
    PlotAxis x, y;
} Plot;

extern const PlotAxis share_axis;

static inline bool has_share(const Figure *figure)
{
    return figure->share.curve.marks.count > 0;
}

/* Whether it has a mark or, as an engine's line may, only a cross. */
bool is_visible(const Line *line);

Position position_of(const Plot *plot, double x, double y);
Position mark_position(const Plot *plot, const Mark *mark);

/* The cross for a limit stands at the value that was reached, or else on the last mark before it.
 * False if there is neither. */
bool find_cross(const Plot *plot, const Curve *curve, size_t limit, Position *cross);

/* The number of the first limit after the last mark, or the count of the limits. */
size_t final_limit(const Curve *curve);

/* Places the frame so that there is room for the curves' labels, and returns those, placed. */
CurveLabels lay_out_lines(const Plot *plot, Frame frame);

#endif
