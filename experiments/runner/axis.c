/* The values of one parameter in a sweep. */
#include "experiments/runner/experiment.h"

#include "experiments/runner/paths.h"
#include "parsers/core/table.h"
#include "parsers/core/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_VALUES = 1000000 };

typedef struct {
    double first, last, step;
    bool geometric;
} Range;

static bool read_part(Arena *arena, const char *from, const char *to, double *value)
{
    Span part = span_trim((Span){from, (size_t)(to - from)});
    return read_real(arena_string(arena, part.at, part.length), value);
}

static bool read_range(Arena *arena, const char *item, Range *range)
{
    const char *dots = strstr(item, "..");
    const char *end = item + strlen(item);
    const char *mark = dots + 2 + strcspn(dots + 2, "+*");
    *range = (Range){.step = 1, .geometric = *mark == '*'};
    const char *fault = NULL;
    if (dots[2] == '.' || !read_part(arena, item, dots, &range->first) ||
        !read_part(arena, dots + 2, mark, &range->last) ||
        (*mark && !read_part(arena, mark + 1, end, &range->step)))
        fault = "expected a range such as 2..24, 2..40+2 or 10..10000*2";
    else if (range->last < range->first)
        fault = "a range runs upwards";
    else if (range->geometric && (range->step <= 1 || range->first <= 0))
        fault = "a range with '*' needs a factor above 1 and a start above 0";
    else if (range->step <= 0)
        fault = "a range needs a step above 0";
    else if ((range->geometric ? log(range->last / range->first) / log(range->step)
                               : (range->last - range->first) / range->step) >= MAX_VALUES)
        fault = "a range may have at most 1,000,000 values";
    return !fault || job_fail(arena->job, PARSELAB_BAD_INPUT, "'%.100s': %s", item, fault);
}

/* Numbers are written afresh, so that 5 and 5.0 are the same value. */
static void add_value(Arena *arena, Axis *axis, Names *met, const char *value)
{
    double number = 0;
    if (!parameter_accepts(arena, axis->parameter, value))
        return;
    if (is_numeric(axis->parameter) && read_real(value, &number))
        value = arena_printf(arena, "%.12g", number);
    if (axis->values.count == MAX_VALUES)
        job_record(arena->job, PARSELAB_BAD_INPUT, "a parameter may have at most 1,000,000 values");
    else if (names_add(met, arena, value) == axis->values.count)
        PUSH(arena, axis->values, value);
}

static void add_range(Arena *arena, Axis *axis, Names *met, Range range)
{
    for (uint32_t i = 0; job_ok(arena->job); i++) {
        double value =
            range.geometric ? range.first * pow(range.step, i) : range.first + range.step * i;
        if (range.geometric && axis->parameter->kind == WHOLE)
            value = round(value);
        if (value > range.last + 1e-12 * fabs(range.last))
            return;
        add_value(arena, axis, met, arena_printf(arena, "%.12g", value));
    }
}

static int compare_numbers(const void *a, const void *b)
{
    return COMPARE(strtod(*(const char *const *)a, NULL), strtod(*(const char *const *)b, NULL));
}

/* Splits at commas. An item that is wholly in double quotes may hold some. */
static Strings split_quoted(Arena *arena, const char *text)
{
    Strings items = {0};
    while (*(text += strspn(text, " \t,")) && job_ok(arena->job)) {
        const char *closing = *text == '"' ? strchr(text + 1, '"') : NULL;
        bool quoted = closing && strchr(",", closing[1 + strspn(closing + 1, " \t")]);
        size_t extent = quoted ? (size_t)(closing + 1 - text) : strcspn(text, ",");
        Span item = quoted ? (Span){text + 1, extent - 2} : span_trim((Span){text, extent});
        PUSH(arena, items, arena_string(arena, item.at, item.length));
        text += extent;
    }
    return items;
}

static void add_paths(Arena *arena, Axis *axis, Names *met, Strings paths)
{
    for (size_t i = 0; i < paths.count; i++)
        add_value(arena, axis, met, paths.at[i]);
}

bool read_axis(Arena *arena, const char *directory, const Parameter *parameter, const char *text,
               Axis *axis)
{
    *axis = (Axis){.parameter = parameter};
    Names met = {0};
    Strings items = split_quoted(arena, text);
    for (size_t i = 0; i < items.count && job_ok(arena->job); i++) {
        Range range;
        if (parameter->kind == PATH && directory)
            add_paths(arena, axis, &met, match_paths(arena, directory, items.at[i]));
        else if (!is_numeric(parameter) || !strstr(items.at[i], ".."))
            add_value(arena, axis, &met, items.at[i]);
        else if (read_range(arena, items.at[i], &range))
            add_range(arena, axis, &met, range);
    }
    if (!axis->values.count)
        return job_fail(arena->job, PARSELAB_BAD_INPUT, "%s needs a value, a list or a range",
                        parameter->name);
    if (is_numeric(parameter))
        SORT(axis->values, compare_numbers);
    return job_ok(arena->job);
}
