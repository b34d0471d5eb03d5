/* What stands round the area of the data: the axes, their tics and their labels. */
#ifndef PARSELAB_DRAWING_FRAME_H
#define PARSELAB_DRAWING_FRAME_H

#include "experiments/report/drawing/canvas.h"

typedef struct {
    const char *x_label, *y_label;    /* either may be "" */
    double below, left, right, above; /* the room that tics and the like need on these sides */
} Frame;

/* The room below the axis for one line of tics. */
double tics_height(const Canvas *canvas);

/* The room beside an upright axis for these tics. */
double tics_width(const Canvas *canvas, Tics tics);

/* Sets canvas->plot, and draws nothing. */
void place_frame(Canvas *canvas, Frame frame);

/* Draws the labels of the axes, and gives gnuplot the area and the ranges of the data. */
void draw_frame(Canvas *canvas, Frame frame, const PlotAxis *x, const PlotAxis *y);

/* Where values lie in the area of the data. */
double x_position(const Canvas *canvas, const PlotAxis *axis, double value);
double y_position(const Canvas *canvas, const PlotAxis *axis, double value);

/* As many tics as have room on an upright axis. */
Tics upright_tics(const Canvas *canvas, const PlotAxis *axis);

typedef enum { NO_GRID, WITH_GRID } Ruling;

/* The lower axis, with as many tics as have room. */
void draw_x_axis(Canvas *canvas, const PlotAxis *axis, Ruling ruling);

/* Tics at the left with a grid line each, or at `x` on the right. */
void draw_left_tics(Canvas *canvas, const PlotAxis *axis, Tics tics);
void draw_right_tics(Canvas *canvas, const PlotAxis *axis, Tics tics, double x);

/* An axis on which the categories stand at 0, 1, …. */
PlotAxis category_axis(size_t count);

/* Of a file's path, the name tells enough. */
const char *category_name(const char *category);

/* A tic for each category, shortened to at most this share of the figure's width. */
Tics category_tics(const Canvas *canvas, Strings categories, double share);

/* Draws those of the tics that have room, at the left of the plot. */
void draw_row_names(Canvas *canvas, const PlotAxis *axis, Tics tics);

/* An expression for a column of the data, which puts 0 at its place on a log axis. */
const char *column_on(Arena *arena, const PlotAxis *axis, int column);

#endif
