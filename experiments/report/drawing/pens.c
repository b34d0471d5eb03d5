#include "experiments/report/drawing/pens.h"

enum { PLUS = 1, STAR = 3, SQUARE = 5, CIRCLE = 7, UP = 9, DOWN = 11, DIAMOND = 13, PENTAGON = 15 };
#define HOLLOW(marker) ((marker)-1)

enum { LONG_DASHES = DOTTED + 1, SHORT_DASHES, DASH_DOT, SPARSE_DOTS, LONG_DASH_DOT, DASH_COUNT };

/* The first belong to the engines, in the order of their table. The colours differ also to the
 * colour-blind, and are dark enough for text. */
static const Pen styles[] = {
    {0xC8500A, SQUARE, LONG_DASHES},
    {0xA87400, UP, SHORT_DASHES},
    {0x0072B2, CIRCLE, SOLID},
    {0x008A64, DIAMOND, DASH_DOT},
    {0x000000, DOWN, LONG_DASH_DOT},
    {0xB5508A, SQUARE, LONG_DASHES},
    {0x1F7FA8, CIRCLE, SOLID},
    {0x7A5C00, UP, SHORT_DASHES},
    {0x6A3D9A, DIAMOND, DASH_DOT},
    {0x444444, DOWN, LONG_DASH_DOT},
    {0xA50F15, HOLLOW(CIRCLE), SPARSE_DOTS},
    {0x666666, PLUS, LONG_DASHES},
    {0xC51B7D, HOLLOW(DIAMOND), SHORT_DASHES},
    {0x5E8A00, HOLLOW(UP), LONG_DASHES},
    {0x6A3D9A, HOLLOW(DOWN), DASH_DOT},
    {0x8C510A, HOLLOW(SQUARE), SPARSE_DOTS},
    {0x00838F, STAR, SOLID},
};

static const int markers[] = {
    HOLLOW(CIRCLE), HOLLOW(SQUARE), HOLLOW(UP), HOLLOW(DIAMOND),  HOLLOW(DOWN),
    PLUS,           STAR,           CIRCLE,     SQUARE,           UP,
    DIAMOND,        DOWN,           PENTAGON,   HOLLOW(PENTAGON),
};

const double *dash_pattern(size_t dashes)
{
    static const double patterns[DASH_COUNT][4] = {
        [DOTTED] = {0.8, 1.4, 0.8, 1.4},      [LONG_DASHES] = {6, 2, 6, 2},
        [SHORT_DASHES] = {3, 1.6, 3, 1.6},    [DASH_DOT] = {4, 1.5, 1, 1.5},
        [SPARSE_DOTS] = {1.6, 1.6, 1.6, 1.6}, [LONG_DASH_DOT] = {10, 1.5, 1.5, 1.5},
    };
    return patterns[dashes];
}

/* What the lines of one figure have so far, as sets of bits. */
typedef struct {
    unsigned markers, dashes;
} Taken;

static bool take(unsigned *taken, size_t number)
{
    bool is_free = !(*taken & 1U << number);
    *taken |= 1U << number;
    return is_free;
}

/* The wanted one if it is free. Once all are taken, they are handed out again. */
static int take_marker(Taken *taken, int wanted)
{
    if (take(&taken->markers, (size_t)wanted))
        return wanted;
    for (size_t i = 0; i < LENGTH(markers); i++)
        if (take(&taken->markers, (size_t)markers[i]))
            return markers[i];
    taken->markers = 1U << wanted;
    return wanted;
}

static size_t take_dashes(Taken *taken, size_t wanted)
{
    if (take(&taken->dashes, wanted))
        return wanted;
    for (size_t dashes = 0; dashes < DASH_COUNT; dashes++)
        if (dashes != DOTTED && take(&taken->dashes, dashes))
            return dashes;
    taken->dashes = 1U << wanted;
    return wanted;
}

static Pen take_pen(Taken *taken, const Line *line)
{
    Pen pen = styles[line->style % LENGTH(styles)];
    bool is_filled = pen.marker % 2 && pen.marker >= SQUARE;
    if (line->variant == 1 && is_filled)
        pen.marker = HOLLOW(pen.marker);
    else if (line->variant)
        pen.marker = line->variant % 2 ? STAR : PLUS;
    pen.marker = take_marker(taken, pen.marker);
    pen.dashes = take_dashes(taken, pen.dashes);
    return pen;
}

/* The engines' own lines choose first, so that they look the same in every figure. */
Pen *choose_pens(Arena *arena, const Figure *figure)
{
    Pen *pens = NEW(arena, Pen, figure->lines.count + 1);
    if (!pens)
        return NULL;
    Taken taken = {0};
    for (size_t i = 0; i < figure->lines.count; i++)
        if (!figure->lines.at[i].variant)
            pens[i] = take_pen(&taken, &figure->lines.at[i]);
    for (size_t i = 0; i < figure->lines.count; i++)
        if (figure->lines.at[i].variant)
            pens[i] = take_pen(&taken, &figure->lines.at[i]);
    if (figure->lines.count == 1)
        pens[0].dashes = SOLID;
    for (size_t i = 0; i < figure->lines.count && figure->settings.palette == GREY_PALETTE; i++)
        pens[i].colour = figure->lines.at[i].style % 2 ? FAINT_INK : 0x000000;
    return pens;
}

uint32_t tint(uint32_t colour, double whiteness)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double channel = colour >> shift & 0xFF;
        mixed |= (uint32_t)(channel + whiteness * (255 - channel)) << shift;
    }
    return mixed;
}
