/* How an experiment wants its figures to look: the keys of its [figure] section. */
#ifndef PARSELAB_RESULTS_FIGURE_SETTINGS_H
#define PARSELAB_RESULTS_FIGURE_SETTINGS_H

#include "generators/families/family.h"

#define LABEL_PREFIX "label."
#define HIDDEN_LAWS "laws" /* in `hide`, it leaves the laws off the curves */

typedef enum { CHOSEN_SCALE, LINEAR_SCALE, LOG_SCALE } AxisScale;
typedef enum { DEFAULT_PALETTE, COLOUR_PALETTE, GREY_PALETTE } Palette;

/* A zero or NULL leaves the choice to the report. Lengths are in points of 1/72 inch. */
typedef struct {
    double width, height, font_size;
    const char *title, *xlabel, *ylabel;
    AxisScale xscale, yscale;
    Palette palette;
    Strings hidden;  /* the curves to leave out */
    Settings labels; /* by engine: what to call it */
} FigureSettings;

/* Takes in one key, and keeps pointers into both strings. Returns NULL, or what is wrong. */
const char *read_figure_setting(Arena *arena, const char *key, const char *value,
                                FigureSettings *settings);

bool is_figure_key(Arena *arena, const char *key);
#define FIGURE_KEYS \
    "width, height, font_size, title, xlabel, ylabel, xscale, yscale, palette, hide, label.ENGINE"

#define POINTS_PER_CM (72 / 2.54)

#endif
