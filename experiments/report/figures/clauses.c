#include "experiments/report/figures/clauses.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 6 }; /* of more lines, a clause names only the extremes */

/* Lines of which the same is said. */
typedef struct {
    const char *statement;
    Strings names;
} Group;

typedef VECTOR(Group) Groups;

static void add_to_group(Arena *arena, Groups *groups, const char *statement, const char *name)
{
    size_t i = 0;
    while (i < groups->count && !same(groups->at[i].statement, statement))
        i++;
    if (i < groups->count || PUSH(arena, *groups, (Group){.statement = statement}))
        PUSH(arena, groups->at[i].names, name);
}

/* "A for x and y, and B for z". A verb that two statements in a row start with is said once. */
static const char *describe_groups(const Writer *writer, Groups groups)
{
    static const char *const verbs[] = {"rises ", "falls ", "goes "};
    Buffer out = {.arena = writer->arena};
    for (size_t i = 0; i < groups.count; i++) {
        const char *statement = groups.at[i].statement;
        for (size_t j = 0; i && j < LENGTH(verbs); j++)
            if (starts_with(statement, verbs[j]) &&
                starts_with(groups.at[i - 1].statement, verbs[j]))
                statement += strlen(verbs[j]);
        put_listed(&out, i + 1 < groups.count ? ", " : ", and ", statement);
        if (writer->names_lines)
            putf(&out, " for %s", join_with_and(writer->arena, groups.at[i].names));
    }
    return buffer_text(&out);
}

static const char *value_text(const Writer *writer, double value)
{
    if (writer->figure->unit == SHARE_UNIT)
        return arena_printf(writer->arena, "%.0f%%", 100 * value);
    return describe_value(writer->arena, writer->quantity, value);
}

const char *laws_clause(const Writer *writer)
{
    Arena *arena = writer->arena;
    Groups with_rates = {0};
    Groups by_kind = {0};
    Strings undecided = {0};
    size_t count = 0;
    for (size_t i = 0; i < writer->figure->lines.count; i++) {
        const Line *line = &writer->figure->lines.at[i];
        if (line->auxiliary && !line->published)
            continue;
        count++;
        if (line->law.growth == UNDECIDED) {
            PUSH(arena, undecided, line->name);
            continue;
        }
        add_to_group(arena, &with_rates, law_words(arena, line->law), line->name);
        add_to_group(arena, &by_kind, law_words(arena, (Law){.growth = line->law.growth}),
                     line->name);
    }
    if (2 * undecided.count >= count || count > MOST_NAMED)
        return "";
    const char *clause =
        arena_printf(arena, "%s grows %s", writer->subject,
                     describe_groups(writer, with_rates.count > 3 ? by_kind : with_rates));
    if (!undecided.count)
        return clause;
    return arena_printf(arena, "%s (undecided for %s)", clause, join_with_and(arena, undecided));
}

/* Whether the line finished some x after it had hit a limit, as it may under `skip = no`. */
static bool has_gaps(const Curve *curve)
{
    return curve->limits.count && curve->marks.count && curve->limits.at[0] < LAST(curve->marks).x;
}

static const char *size_reached(const Writer *writer, const Curve *curve)
{
    if (!curve->marks.count)
        return "none";
    const char *x = x_value_text(writer->maker, LAST(curve->marks).x);
    return curve->limits.count ? x : arena_printf(writer->arena, "%s or more", x);
}

/* For lines along a size that each end at their first limit, if they have one. */
const char *reach_clause(const Writer *writer)
{
    Groups groups = {0};
    bool stopped = false;
    for (size_t i = 0; i < writer->lines.count; i++) {
        const Line *line = writer->lines.at[i];
        if (has_gaps(&line->curve))
            return "";
        stopped |= line->curve.limits.count > 0;
        add_to_group(writer->arena, &groups, size_reached(writer, &line->curve), line->name);
    }
    if (!stopped || groups.count > MOST_NAMED || !x_is_a_size(writer->maker->results))
        return "";
    const char *x = x_name(writer->maker);
    const char *size = same(x, "tokens") ? "length" : arena_printf(writer->arena, "size (%s)", x);
    return arena_printf(writer->arena, "the largest %s within the limits is %s", size,
                        describe_groups(writer, groups));
}

/* For limits that reach_clause cannot describe. The other clauses know nothing of those x. */
const char *limits_clause(const Writer *writer)
{
    Groups groups = {0};
    for (size_t i = 0; i < writer->lines.count; i++) {
        const Line *line = writer->lines.at[i];
        Reals limits = line->curve.limits;
        if (limits.count == 1)
            add_to_group(
                writer->arena, &groups,
                arena_printf(writer->arena, "at %s", describe_x(writer->maker, limits.at[0])),
                line->name);
        else if (limits.count)
            add_to_group(writer->arena, &groups,
                         arena_printf(writer->arena, "at %zu values of %s", limits.count,
                                      x_name(writer->maker)),
                         line->name);
    }
    if (!groups.count || *reach_clause(writer))
        return "";
    if (groups.count > MOST_NAMED)
        return "many points hit a limit";
    return arena_printf(writer->arena, "a limit was hit %s", describe_groups(writer, groups));
}

/* Where a limit was hit, the cost may have been higher still. */
bool has_clear_peak(const Curve *curve)
{
    Marks marks = curve->marks;
    return marks.count > 2 && !curve->limits.count &&
           highest_mark(curve).y.value > 1.2 * fmax(marks.at[0].y.value, LAST(marks).y.value);
}

/* For several lines that all peak between their ends. */
const char *peaks_clause(const Writer *writer)
{
    Groups groups = {0};
    for (size_t i = 0; i < writer->lines.count; i++) {
        const Line *line = writer->lines.at[i];
        if (!has_clear_peak(&line->curve))
            return "";
        const char *where = describe_x(writer->maker, highest_mark(&line->curve).x);
        add_to_group(writer->arena, &groups, arena_printf(writer->arena, "at %s", where),
                     line->name);
    }
    if (groups.count > MOST_NAMED)
        return "";
    return arena_printf(writer->arena, "%s peaks %s", writer->subject,
                        describe_groups(writer, groups));
}

/* One line from end to end, with its peak if it has a clear one between them. */
const char *course_clause(const Writer *writer, const char *subject)
{
    const Curve *curve = &writer->lines.at[0]->curve;
    if (writer->lines.count > 1 || curve->marks.count < 2)
        return "";
    Mark first = curve->marks.at[0];
    Mark last = LAST(curve->marks);
    Mark peak = highest_mark(curve);
    Buffer out = {.arena = writer->arena};
    putf(&out, "%s goes from %s at %s ", subject, value_text(writer, first.y.value),
         describe_x(writer->maker, first.x));
    if (has_clear_peak(curve))
        putf(&out, "over a peak of %s at %s ", value_text(writer, peak.y.value),
             x_value_text(writer->maker, peak.x));
    putf(&out, "to %s at %s", value_text(writer, last.y.value),
         x_value_text(writer->maker, last.x));
    return buffer_text(&out);
}

static Marks longest_line(const Writer *writer)
{
    Marks longest = {0};
    for (size_t i = 0; i < writer->lines.count; i++)
        if (writer->lines.at[i]->curve.marks.count > longest.count)
            longest = writer->lines.at[i]->curve.marks;
    return longest;
}

/* The x at which at least `least` lines have a value, evenly thinned to a few hundred. */
static Reals shared_xs(const Writer *writer, size_t least)
{
    enum { MOST_XS = 400 };
    Reals xs = {0};
    Marks marks = longest_line(writer);
    size_t count = LEAST(marks.count, MOST_XS);
    for (size_t step = 0; step < count; step++) {
        size_t i = step * (marks.count - 1) / MOST(count - 1, 1);
        size_t lines = 0;
        for (size_t j = 0; j < writer->lines.count; j++)
            if (!isnan(curve_at(&writer->lines.at[j]->curve, marks.at[i].x)))
                lines++;
        if (lines >= least)
            PUSH(writer->arena, xs, marks.at[i].x);
    }
    return xs;
}

/* A number about a line, such as the factor by which it rises. */
typedef struct {
    const Line *line;
    double value;
} Score;

typedef VECTOR(Score) Scores;

static int compare_scores(const void *a, const void *b)
{
    return COMPARE(((const Score *)a)->value, ((const Score *)b)->value);
}

/* Of many scores, keeps the least and the greatest. Returns whether it dropped any. */
static bool keep_extremes(Scores *scores)
{
    if (scores->count <= MOST_NAMED)
        return false;
    SORT(*scores, compare_scores);
    scores->at[1] = LAST(*scores);
    scores->count = 2;
    return true;
}

/* A few lines are given by their values, and more by their factors. */
static const char *describe_change(const Writer *writer, Score factor, double from, double to)
{
    Arena *arena = writer->arena;
    const Curve *curve = &factor.line->curve;
    if (writer->lines.count <= 3 || !(factor.value > 0 && isfinite(factor.value)))
        return arena_printf(arena, "goes from %s to %s", value_text(writer, curve_at(curve, from)),
                            value_text(writer, curve_at(curve, to)));
    if (factor.value < 1.25 && factor.value > 1 / 1.25)
        return "stays about level";
    if (factor.value > 1)
        return arena_printf(arena, "rises %s-fold", describe_factor(arena, factor.value));
    return arena_printf(arena, "falls %s-fold", describe_factor(arena, 1 / factor.value));
}

/* Over the widest range that most lines span. */
const char *change_clause(const Writer *writer)
{
    Arena *arena = writer->arena;
    Reals xs = shared_xs(writer, writer->lines.count / 2 + 1);
    if (xs.count < 2)
        return "";
    Scores factors = {0};
    for (size_t i = 0; i < writer->lines.count; i++) {
        const Line *line = writer->lines.at[i];
        double from = curve_at(&line->curve, xs.at[0]);
        double to = curve_at(&line->curve, LAST(xs));
        if (!isnan(from) && !isnan(to))
            PUSH(arena, factors, (Score){line, from == to ? 1 : to / from});
    }
    bool extremes = keep_extremes(&factors);
    Groups groups = {0};
    for (size_t i = 0; i < factors.count; i++)
        add_to_group(arena, &groups, describe_change(writer, factors.at[i], xs.at[0], LAST(xs)),
                     factors.at[i].line->name);
    if (!groups.count)
        return "";
    return arena_printf(arena, "between %s and %s, %s %s%s", describe_x(writer->maker, xs.at[0]),
                        x_value_text(writer->maker, LAST(xs)), writer->subject,
                        describe_groups(writer, groups),
                        extremes ? ", which are the extremes" : "");
}

typedef struct {
    double x, ratio; /* of the highest value there to the lowest */
    const Line *highest, *lowest;
} Gap;

static Gap gap_at(const Writer *writer, double x)
{
    Gap gap = {.x = x};
    double high = 0;
    double low = INFINITY;
    for (size_t i = 0; i < writer->lines.count; i++) {
        const Line *line = writer->lines.at[i];
        double y = curve_at(&line->curve, x);
        if (y > high) {
            high = y;
            gap.highest = line;
        }
        if (y > 0 && y <= low) {
            low = y;
            gap.lowest = line;
        }
    }
    gap.ratio = high / low;
    return gap;
}

/* Where the highest line is furthest above the lowest. */
const char *gap_clause(const Writer *writer)
{
    Reals xs = shared_xs(writer, 2);
    Gap widest = {.ratio = 1.05};
    for (size_t i = 0; i < xs.count; i++) {
        Gap gap = gap_at(writer, xs.at[i]);
        if (gap.ratio > widest.ratio)
            widest = gap;
    }
    if (!widest.highest || !widest.lowest)
        return "";
    return arena_printf(writer->arena, "at %s, the value for %s is %s times that for %s",
                        describe_x(writer->maker, widest.x), widest.highest->name,
                        describe_factor(writer->arena, widest.ratio), widest.lowest->name);
}

/* Along categories: the least and the greatest value of a lone line. */
const char *range_clause(const Writer *writer)
{
    const Curve *curve = &writer->lines.at[0]->curve;
    if (writer->lines.count > 1 || curve->marks.count < 2)
        return "";
    Mark least = curve->marks.at[0];
    for (size_t i = 1; i < curve->marks.count; i++)
        if (curve->marks.at[i].y.value < least.y.value)
            least = curve->marks.at[i];
    Mark most = highest_mark(curve);
    return arena_printf(writer->arena, "%s ranges from %s for %s to %s for %s", writer->subject,
                        value_text(writer, least.y.value), x_value_text(writer->maker, least.x),
                        value_text(writer, most.y.value), x_value_text(writer->maker, most.x));
}

/* Along categories, or at a single x: each line's median over the x that all lines have. */
const char *medians_clause(const Writer *writer)
{
    Arena *arena = writer->arena;
    Reals xs = shared_xs(writer, writer->lines.count);
    double *values = xs.count ? NEW(arena, double, xs.count) : NULL;
    if (!values)
        return "";
    Scores medians = {0};
    for (size_t i = 0; i < writer->lines.count; i++) {
        for (size_t j = 0; j < xs.count; j++)
            values[j] = curve_at(&writer->lines.at[i]->curve, xs.at[j]);
        PUSH(arena, medians,
             (Score){writer->lines.at[i], median_and_quartiles(values, xs.count).value});
    }
    bool extremes = keep_extremes(&medians);
    Groups groups = {0};
    for (size_t i = 0; i < medians.count; i++)
        add_to_group(arena, &groups, value_text(writer, medians.at[i].value),
                     medians.at[i].line->name);
    const char *where = arena_printf(arena, "at %s", describe_x(writer->maker, xs.at[0]));
    if (xs.count > 1)
        where = arena_printf(arena, "in the median of %zu values of %s,", xs.count,
                             x_name(writer->maker));
    return arena_printf(arena, "%s %s is %s%s", where, writer->subject,
                        describe_groups(writer, groups),
                        extremes ? ", which are the extremes" : "");
}
