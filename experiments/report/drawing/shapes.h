/* For each shape of figure: its file of data, and the script that draws that on a canvas. */
#ifndef PARSELAB_DRAWING_SHAPES_H
#define PARSELAB_DRAWING_SHAPES_H

#include "experiments/report/drawing/canvas.h"

/* Lines and dots share their data: for each line, a block for those of its marks, its fit and its
 * limits that are not empty. A last block has the share. */
void put_lines_data(Buffer *out, const Figure *figure);
size_t first_block(const Figure *figure, size_t line);

void draw_lines(Canvas *canvas, const Figure *figure);
void draw_dots(Canvas *canvas, const Figure *figure);

void put_bars_data(Buffer *out, const Figure *figure);
void draw_bars(Canvas *canvas, const Figure *figure);

void put_heat_data(Buffer *out, const Figure *figure);
void draw_heat_map(Canvas *canvas, const Figure *figure);

/* The comment above a block of a line's data. */
void put_block_heading(Buffer *out, const Line *line, const char *what);

#endif
