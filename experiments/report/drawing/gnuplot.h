/* Figures drawn by gnuplot. */
#ifndef PARSELAB_REPORT_GNUPLOT_H
#define PARSELAB_REPORT_GNUPLOT_H

#include "experiments/report/drawing/canvas.h"

typedef struct {
    bool lacks[MEDIUM_COUNT]; /* whether the installed gnuplot cannot draw that medium */
} Terminals;

/* Asks gnuplot, and gives one warning for all that it lacks. */
Terminals find_terminals(Arena *arena);

/* Gives the figure the width and palette of `overrides`, where that has them, and chooses the lengths
 * that its settings leave open. It warns if the figure is too small for the text. */
void size_figure(Arena *arena, Figure *figure, const FigureSettings *overrides);

/* The contents of NAME.dat and NAME.gp, for a figure that is sized. The script draws NAME.svg, .pdf,
 * .png and .tex from the data, as far as there are terminals for them. */
void put_figure_data(Buffer *out, const Figure *figure);
void put_figure_script(Buffer *out, const Figure *figure, Terminals terminals);

/* Writes both files. */
bool write_figure(Arena *arena, const char *directory, const Figure *figure, Terminals terminals);

/* Runs the scripts of the figures, one on each processor at a time. */
bool draw_figures(Arena *arena, const char *directory, Figures figures);

/* Draws a figure of lines or dots in characters. */
bool sketch_figure(Arena *arena, const Figure *figure, unsigned columns, Buffer *out);

#endif
