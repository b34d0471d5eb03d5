#include "experiments/results/figure_settings.h"

#include "parsers/core/spelling.h"
#include "parsers/core/units.h"

#include <string.h>

static const struct {
    const char *name;
    double points;
} units[] = {
    {"cm", POINTS_PER_CM},
    {"mm", POINTS_PER_CM / 10},
    {"in", 72},
    {"pt", 72 / 72.27}, /* TeX's point, so that the value of \columnwidth fits exactly */
};

/* The number before `unit`, which a space may precede. */
static bool read_amount(Arena *arena, const char *text, const char *unit, double *amount)
{
    if (!ends_with(text, unit))
        return false;
    Strings words = split(arena, arena_string(arena, text, strlen(text) - strlen(unit)), " ");
    return words.count == 1 && read_real(words.at[0], amount);
}

static const char *read_length(Arena *arena, const char *key, const char *text, double *points)
{
    enum { LEAST_CM = 4, MOST_CM = 60 };
    double amount = 0;
    for (size_t i = 0; i < LENGTH(units); i++) {
        if (!read_amount(arena, text, units[i].name, &amount))
            continue;
        *points = amount * units[i].points;
        if (*points < LEAST_CM * POINTS_PER_CM || *points > MOST_CM * POINTS_PER_CM)
            return arena_printf(arena, "%s must be from %d cm to %d cm", key, LEAST_CM, MOST_CM);
        return NULL;
    }
    return arena_printf(arena, "%s must be a length in cm, mm, in or pt, such as 8.4cm", key);
}

static const char *read_font_size(Arena *arena, const char *text, double *points)
{
    bool is_number = read_real(text, points) || read_amount(arena, text, "pt", points);
    if (is_number && *points >= 5 && *points <= 36)
        return NULL;
    return "font_size must be from 5 to 36 points, such as 8pt";
}

static const char *read_scale(Arena *arena, const char *key, const char *text, AxisScale *scale)
{
    if (same(text, "linear"))
        *scale = LINEAR_SCALE;
    else if (same(text, "log"))
        *scale = LOG_SCALE;
    else
        return unknown_choice(arena, key, text, split(arena, "linear, log", ","));
    return NULL;
}

static const char *read_palette(Arena *arena, const char *text, Palette *palette)
{
    if (same(text, "colour") || same(text, "color"))
        *palette = COLOUR_PALETTE;
    else if (same(text, "grey") || same(text, "gray"))
        *palette = GREY_PALETTE;
    else
        return unknown_choice(arena, "palette", text, split(arena, "colour, grey", ","));
    return NULL;
}

bool is_figure_key(Arena *arena, const char *key)
{
    return starts_with(key, LABEL_PREFIX) || lists(arena, FIGURE_KEYS, key);
}

const char *read_figure_setting(Arena *arena, const char *key, const char *value,
                                FigureSettings *settings)
{
    if (same(key, "width"))
        return read_length(arena, key, value, &settings->width);
    if (same(key, "height"))
        return read_length(arena, key, value, &settings->height);
    if (same(key, "font_size"))
        return read_font_size(arena, value, &settings->font_size);
    if (same(key, "xscale"))
        return read_scale(arena, key, value, &settings->xscale);
    if (same(key, "yscale"))
        return read_scale(arena, key, value, &settings->yscale);
    if (same(key, "palette"))
        return read_palette(arena, value, &settings->palette);

    if (same(key, "title"))
        settings->title = value;
    else if (same(key, "xlabel"))
        settings->xlabel = value;
    else if (same(key, "ylabel"))
        settings->ylabel = value;
    else if (same(key, "hide"))
        settings->hidden = split(arena, value, ",");
    else if (!starts_with(key, LABEL_PREFIX))
        return unknown_choice(arena, "[figure] key", key, split(arena, FIGURE_KEYS, ","));
    else if (*value)
        PUSH(arena, settings->labels, (Setting){key + strlen(LABEL_PREFIX), value});
    else
        return "a label cannot be empty; to leave the engine out, name it in hide";
    return NULL;
}
