/* A finding is a main clause and often a second one. */
#include "experiments/report/figures/finding.h"

#include "experiments/report/figures/clauses.h"

#include <ctype.h>
#include <string.h>

static const char *own_course_clause(const Writer *writer)
{
    return course_clause(writer, writer->subject);
}

/* The first clause that applies. */
static const char *main_clause(const Writer *writer)
{
    typedef const char *(*Clause)(const Writer *writer);
    static const Clause along_numbers[] = {
        laws_clause,   own_course_clause, reach_clause,  peaks_clause,
        change_clause, medians_clause,    limits_clause, NULL};
    static const Clause along_categories[] = {range_clause, medians_clause, limits_clause, NULL};
    const char *text = "";
    for (const Clause *clause = writer->figure->x_categories.count ? along_categories
                                                                   : along_numbers;
         *clause && !*text; clause++)
        text = (*clause)(writer);
    return text;
}

/* For a lone line: what the main clause has left unsaid. */
static const char *lone_line_clause(const Writer *writer)
{
    const Line *line = writer->lines.at[0];
    if (line->law.growth != UNDECIDED)
        return course_clause(writer, "it");
    if (!*own_course_clause(writer) || !x_is_a_size(writer->maker->results) ||
        has_clear_peak(&line->curve))
        return "";
    return line->curve.limits.count ? reach_clause(writer) : "these data do not decide its law";
}

/* Limits that the main clause passes over are always told. Anything else must fit beside it. */
static const char *second_clause(const Writer *writer, const char *opening)
{
    enum { LONG_CLAUSE = 115 };
    const char *limits = limits_clause(writer);
    if (*limits)
        return same(limits, opening) ? "" : limits;
    if (strlen(opening) >= LONG_CLAUSE)
        return "";
    return writer->lines.count > 1 ? gap_clause(writer) : lone_line_clause(writer);
}

void write_finding(const Maker *maker, Figure *figure, const char *subject, const char *quantity)
{
    Arena *arena = maker->arena;
    Writer writer = {arena, maker, figure, .subject = subject, .quantity = quantity};
    for (size_t i = 0; i < figure->lines.count; i++)
        if (!figure->lines.at[i].auxiliary)
            PUSH(arena, writer.lines, &figure->lines.at[i]);
    if (!writer.lines.count)
        return;
    writer.names_lines = writer.lines.count > 1 || !same(writer.lines.at[0]->name, quantity);
    const char *opening = main_clause(&writer);
    if (!*opening)
        return;
    const char *second = second_clause(&writer, opening);
    const char *first = arena_printf(arena, "%c%s", toupper((unsigned char)*opening), opening + 1);
    figure->finding = arena_printf(arena, "%s%s%s.", first, *second ? "; " : "", second);
    if (writer.lines.count > 1 && !*limits_clause(&writer))
        figure->brief = arena_printf(arena, "%s.", first);
}
