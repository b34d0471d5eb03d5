/* A figure's script, as it is laid out. gnuplot's own margins and labels differ from one terminal to
 * the next, so all text is placed here, in points from the lower left corner. */
#ifndef PARSELAB_DRAWING_CANVAS_H
#define PARSELAB_DRAWING_CANVAS_H

#include "experiments/report/drawing/pens.h"
#include "experiments/report/drawing/plot_axis.h"

typedef enum { SVG, PDF, PNG, TIKZ, MEDIUM_COUNT } Medium;

typedef struct {
    double x, y;
} Position;

typedef struct {
    double left, bottom, right, top;
} Box;

/* How well the text went into the figure's size. */
typedef struct {
    double missing_height; /* above 0 if some of the text overlaps */
    double wanted_height;  /* how much more would give the data their due room */
    bool too_narrow;
} TextFit;

typedef struct {
    Arena *arena;
    Buffer *out;
    Medium medium;
    double width, height, font;
    double line; /* from one line of text to the next */
    Box free;    /* what the title, the notes and the key have left */
    Box plot;    /* the area of the data, once there is a frame */
    bool has_right_axis;
    TextFit fit;
} Canvas;

/* The figure's settings must have all three lengths. */
Canvas canvas_new(Buffer *out, const Figure *figure, Medium medium);

typedef enum { FROM_LEFT, CENTRED, FROM_RIGHT, UPRIGHT_CENTRED, UPRIGHT_FROM_TOP } Alignment;

/* One line of text, with its middle at the height of `at`. */
void draw_text(Canvas *canvas, Position at, Alignment alignment, Phrase phrase, uint32_t colour);
double phrase_width(const Canvas *canvas, Phrase phrase);

/* Whether the text can stand before an exponent. gnuplot would read some characters as markup there. */
bool can_take_exponent(const char *text);

void draw_marker(Canvas *canvas, Position at, Pen pen);
void draw_thin_line(Canvas *canvas, Position from, Position to, uint32_t colour, size_t dashes);

/* The end of an element of `plot`: how its line or its markers look. The width is in points, and the usual size is 1. */
const char *line_style(const Canvas *canvas, uint32_t colour, double width, size_t dashes);
const char *marker_style(const Canvas *canvas, Pen pen, double size);

/* Starts the next element of `plot`, from a block of the data. */
void start_element(Canvas *canvas, size_t block);
void end_plot(Canvas *canvas);

/* Wraps a title or a note into the top of what is free. */
void draw_heading(Canvas *canvas, const char *text, uint32_t colour);

/* Notes that something that needs `needed` points of height has only `available`. */
void need_height(Canvas *canvas, double needed, double available);

/* The note that explains the marks at limits, or "". */
const char *limits_note(Arena *arena, const Figure *figure);

#endif
