/* Names each curve at its end. A curve that runs to the right edge has its label in a column there.
 * One that stops sooner has it in the nearest free place. */
#ifndef PARSELAB_DRAWING_CURVE_LABELS_H
#define PARSELAB_DRAWING_CURVE_LABELS_H

#include "experiments/report/drawing/canvas.h"

typedef VECTOR(Position) Positions;

typedef struct {
    VECTOR(Phrase) lines; /* of text */
    Pen pen;
    double width, height;
    bool in_column, is_placed;
    Position end; /* of its curve */
    Box box;      /* where it stands, once it is placed */
} CurveLabel;

typedef VECTOR(CurveLabel) CurveLabels;

/* Wraps the name and the law to lines of at most `room` points. */
CurveLabel curve_label(const Canvas *canvas, const char *name, Phrase law, Pen pen, double room);

/* The room that the labels of the column need. */
double column_width(const Canvas *canvas, CurveLabels labels);

/* Adds points along a stroke, which no label may cover. */
void add_ink(Arena *arena, Positions *ink, Position from, Position to);

/* A label within the plot needs no marker unless another curve ends nearby. */
void drop_needless_markers(const Canvas *canvas, CurveLabels labels);

/* Those that are placed sooner get the better places. */
typedef struct {
    size_t first;
    bool backwards;
} LabelOrder;

/* Places the column at `column_left`, and then the other labels one by one. Returns how badly those
 * stand, mostly by their distance from their curves; INFINITY if one found no place. */
double place_labels(Canvas *canvas, CurveLabels labels, double column_left, LabelOrder order,
                    Positions *ink);

void draw_labels(Canvas *canvas, CurveLabels labels);

#endif
