#include "experiments/report/drawing/fonts.h"

#include "experiments/system/programs.h"

#include <utf8proc.h>

/* Any font for figures has Latin letters, and the signs that we use ourselves. */
static bool is_common(utf8proc_int32_t code)
{
    static const utf8proc_int32_t signs[] = {0x2026, 0x2212, 0x2248, 0x2264, 0x2265};
    for (size_t i = 0; i < LENGTH(signs); i++)
        if (code == signs[i])
            return true;
    return code < 0x180;
}

static void add_rare_characters(Arena *arena, Ids *codes, const char *text)
{
    utf8proc_int32_t code = 0;
    for (utf8proc_ssize_t length = 0; text && *text; text += MOST(length, 1)) {
        length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
        if (!is_common(code))
            PUSH(arena, *codes, (uint32_t)code);
    }
}

static Ids rare_characters(Arena *arena, Figures figures)
{
    Ids codes = {0};
    for (const Figure *figure = figures.at; figure < figures.at + figures.count; figure++) {
        const char *labels[] = {figure->title, figure->x_label, figure->y_label,
                                figure->cell_label};
        for (size_t i = 0; i < LENGTH(labels); i++)
            add_rare_characters(arena, &codes, labels[i]);
        for (size_t i = 0; i < figure->lines.count; i++)
            add_rare_characters(arena, &codes, figure->lines.at[i].name);
        for (size_t i = 0; i < figure->x_categories.count; i++)
            add_rare_characters(arena, &codes, figure->x_categories.at[i]);
        for (size_t i = 0; i < figure->y_categories.count; i++)
            add_rare_characters(arena, &codes, figure->y_categories.at[i]);
    }
    ids_sort_distinct(&codes);
    return codes;
}

void warn_of_missing_fonts(Arena *arena, Figures figures)
{
    enum { MOST_ASKED = 100 };
    Ids codes = rare_characters(arena, figures);
    if (!codes.count || !have_program(arena, "fc-list"))
        return;
    for (size_t i = 0; i < LEAST(codes.count, MOST_ASKED); i++) {
        const char *pattern = arena_printf(arena, ":charset=%x", codes.at[i]);
        Program search = {.arguments = (const char *const[]){"fc-list", "--quiet", pattern, NULL}};
        if (!program_try(arena, &search))
            return;
        if (search.status != 1)
            continue;
        utf8proc_uint8_t character[5] = {0};
        utf8proc_encode_char((utf8proc_int32_t)codes.at[i], character);
        job_warn(arena->job, NULL, 0,
                 "no installed font has '%s', so the PDF and PNG of figures with it are spoiled; "
                 "Debian's fonts-noto has most scripts",
                 (const char *)character);
        return;
    }
}
