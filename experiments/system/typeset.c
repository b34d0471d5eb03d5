#include "experiments/system/typeset.h"

#include "parsers/core/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t character_length(const char *at)
{
    size_t length = 1;
    while (continues_character(at[length]))
        length++;
    return length;
}

static double character_ems(const char *at)
{
    static const struct {
        const char *characters;
        double ems;
    } classes[] = {
        {"ijlIJ'", 0.29}, {" .,:;/\\|", 0.33},  {"ftr!-()[]", 0.4}, {"cszL_*?\"`", 0.55},
        {"vxyk", 0.6},    {"w+=<>^~#&M", 0.85}, {"mW%@", 1},
    };
    if ((unsigned char)*at > 127) {
        size_t cells = text_width(at, character_length(at));
        return cells > 1 ? 1.05 : 0.84 * (double)cells;
    }
    for (size_t i = 0; i < LENGTH(classes); i++)
        if (strchr(classes[i].characters, *at))
            return classes[i].ems;
    return isupper((unsigned char)*at) ? 0.77 : 0.64;
}

double text_ems(const char *text)
{
    double ems = 0;
    for (; *text; text += character_length(text))
        ems += character_ems(text);
    return ems;
}

double widest_ems(Strings texts)
{
    double widest = 0;
    for (size_t i = 0; i < texts.count; i++)
        widest = fmax(widest, text_ems(texts.at[i]));
    return widest;
}

static bool starts_with_unit(const char *text)
{
    static const char *const units[] = {"µs", "ms", "s", "KiB", "MiB", "GiB"};
    for (size_t i = 0; i < LENGTH(units); i++)
        if (starts_with(text, units[i]) && strchr(" )", text[strlen(units[i])]))
            return true;
    return false;
}

/* A space, except within "k = 4" or "12 ms". */
static bool is_break(const char *text, size_t at)
{
    if (text[at] != ' ')
        return false;
    bool is_at_sign = text[at + 1] == '=' || (at > 0 && text[at - 1] == '=');
    return !is_at_sign && !starts_with_unit(text + at + 1);
}

double widest_word_ems(const char *text)
{
    double widest = 0;
    double word = 0;
    for (size_t at = 0; text[at]; at += character_length(text + at)) {
        word = is_break(text, at) ? 0 : word + character_ems(text + at);
        widest = fmax(widest, word);
    }
    return widest;
}

/* The bytes of the first line, which has at least one character. */
static size_t first_line_length(const char *text, double ems)
{
    size_t at_space = 0;
    size_t at_hyphen = 0;
    size_t length = 0;
    for (double used = 0; text[length]; length += character_length(text + length)) {
        if (is_break(text, length))
            at_space = length;
        used += character_ems(text + length);
        if (used > ems && length)
            break;
        if (strchr("-_/=", text[length]))
            at_hyphen = length + 1;
    }
    if (!text[length])
        return length;
    if (at_space)
        return at_space;
    return at_hyphen ? at_hyphen : length;
}

/* As much of the end of the text as fits after an ellipsis. */
static const char *shortened(Arena *arena, const char *text, double ems)
{
    size_t start = strlen(text);
    double used = text_ems("……");
    while (start > 0) {
        size_t previous = start - 1;
        while (previous > 0 && continues_character(text[previous]))
            previous--;
        used += character_ems(text + previous);
        if (used > ems)
            break;
        start = previous;
    }
    return arena_printf(arena, "…%s", text + start);
}

static Strings fill_lines(Arena *arena, const char *text, double ems, size_t most_lines)
{
    Strings lines = {0};
    text += strspn(text, " ");
    while (*text && job_ok(arena->job)) {
        size_t length = first_line_length(text, ems);
        if (text[length] && lines.count + 1 >= most_lines) {
            PUSH(arena, lines, shortened(arena, text, ems));
            break;
        }
        PUSH(arena, lines, arena_string(arena, text, length));
        text += length + strspn(text + length, " ");
    }
    return lines;
}

/* Two lines are evened out, so that the second is not a lone word. */
Strings wrap_text(Arena *arena, const char *text, double ems, size_t most_lines)
{
    Strings lines = fill_lines(arena, text, ems, most_lines);
    if (lines.count != 2 || starts_with(lines.at[1], "…"))
        return lines;
    double widest_word = widest_word_ems(text);
    for (int tenths = 6; tenths < 10; tenths++) {
        double narrower = ems * tenths / 10;
        if (narrower >= widest_word && fill_lines(arena, text, narrower, 3).count == 2)
            return fill_lines(arena, text, narrower, 2);
    }
    return lines;
}
