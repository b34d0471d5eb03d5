/* The values of a figure in words, for its finding and its table. */
#include "experiments/report/figures/figure.h"

#include "parsers/core/units.h"

#include <math.h>
#include <string.h>

const char *bar_label(Arena *arena, Mark mark)
{
    if (mark.y.value == 0)
        return "none";
    return arena_printf(arena, "%.12g%s", mark.y.value, isinf(mark.y.high) ? "+" : "");
}

const char *x_name(const Maker *maker)
{
    const char *label = maker->results->figure.xlabel;
    bool is_one_word = label && *label && !strchr(label, ' ');
    return is_one_word ? label : maker->results->x;
}

const char *x_value_text(const Maker *maker, double x)
{
    const Results *results = maker->results;
    if (x >= 0 && x < (double)results->categories.list.count)
        return setting_briefly(results, results->x, results->categories.list.at[(size_t)x].text);
    return arena_printf(maker->arena, "%.12g", x);
}

const char *describe_x(const Maker *maker, double x)
{
    return arena_printf(maker->arena, "%s = %s", x_name(maker), x_value_text(maker, x));
}

void table_add_x(const Maker *maker, Table *table, double x)
{
    const Names *categories = &maker->results->categories;
    if (x >= 0 && x < (double)categories->list.count)
        table_add(table, categories->list.at[(size_t)x].text);
    else
        table_add_number(table, x);
}

const char *describe_value(Arena *arena, const char *quantity, double value)
{
    bool in_range = value >= 0 && value < 1e15;
    if (in_range && ends_with(quantity, "seconds"))
        return arena_printf(arena, "%s", format_seconds(value).text);
    bool small_fraction = value < 10 && value != floor(value);
    if (!in_range || small_fraction)
        return arena_printf(arena, "%.3g", value);
    if (ends_with(quantity, "bytes"))
        return arena_printf(arena, "%s", format_bytes((size_t)value).text);
    return arena_printf(arena, "%s", format_count((uint64_t)round(value)).text);
}

const char *describe_factor(Arena *arena, double factor)
{
    if (factor >= 1e9)
        return arena_printf(arena, "%.2g", factor);
    double unit = pow(10, floor(log10(factor)) - 1);
    return describe_value(arena, "", round(factor / unit) * unit);
}

const char *join_with_and(Arena *arena, Strings parts)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < parts.count; i++)
        put_listed(&out, i + 1 < parts.count ? ", " : " and ", parts.at[i]);
    return buffer_text(&out);
}
