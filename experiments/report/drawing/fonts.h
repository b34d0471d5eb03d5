/* Whether this machine can draw the text of some figures. */
#ifndef PARSELAB_DRAWING_FONTS_H
#define PARSELAB_DRAWING_FONTS_H

#include "experiments/report/figures/figure.h"

/* Warns of the first character for which fontconfig knows no font. gnuplot would put a black blot
 * into the PDF and the PNG without a word. */
void warn_of_missing_fonts(Arena *arena, Figures figures);

#endif
