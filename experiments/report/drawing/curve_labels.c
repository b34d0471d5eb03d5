#include "experiments/report/drawing/curve_labels.h"

#include "experiments/system/typeset.h"

#include <math.h>
#include <string.h>

enum { MOST_NAME_LINES = 6 };

/* In ems. */
static const double marker_room = 1;
static const double column_gap = 0.7;
static const double clearance = 0.35;

CurveLabel curve_label(const Canvas *canvas, const char *name, Phrase law, Pen pen, double room)
{
    Arena *arena = canvas->arena;
    CurveLabel label = {.pen = pen};
    Strings lines = wrap_text(arena, name, room / canvas->font, MOST_NAME_LINES);
    for (size_t i = 0; i < lines.count; i++)
        PUSH(arena, label.lines, plain(lines.at[i]));
    if (*law.text && label.lines.count) {
        /* A colon keeps the law apart from a name that ends in a value. */
        const char *colon = strchr(name, '=') && !ends_with(name, ")") ? ":" : "";
        Phrase joined = {arena_printf(arena, "%s%s %s", LAST(label.lines).text, colon, law.text),
                         law.exponent};
        bool can_join = !law.exponent || can_take_exponent(joined.text);
        if (can_join && phrase_width(canvas, joined) <= room)
            LAST(label.lines) = joined;
        else
            PUSH(arena, label.lines, law);
    }
    for (size_t i = 0; i < label.lines.count; i++) {
        label.width = fmax(label.width, phrase_width(canvas, label.lines.at[i]));
        label.height += canvas->line * (label.lines.at[i].exponent ? 1.2 : 1);
    }
    if (pen.marker != NO_MARKER)
        label.width += marker_room * canvas->font;
    return label;
}

double column_width(const Canvas *canvas, CurveLabels labels)
{
    double widest = 0;
    for (size_t i = 0; i < labels.count; i++)
        if (labels.at[i].in_column)
            widest = fmax(widest, labels.at[i].width + column_gap * canvas->font);
    return widest;
}

void add_ink(Arena *arena, Positions *ink, Position from, Position to)
{
    enum { SPACING = 3, MOST_STEPS = 1000 };
    int steps = 1 + (int)fmin(hypot(to.x - from.x, to.y - from.y) / SPACING, MOST_STEPS);
    for (int step = 0; step <= steps; step++) {
        double share = (double)step / steps;
        Position at = {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
        bool is_new = !ink->count || hypot(at.x - LAST(*ink).x, at.y - LAST(*ink).y) > 1;
        if (is_new)
            PUSH(arena, *ink, at);
    }
}

/* ---- The column ---- */

static int compare_ends(const void *a, const void *b)
{
    const CurveLabel *one = *(const CurveLabel *const *)a;
    const CurveLabel *other = *(const CurveLabel *const *)b;
    return one->end.y == other->end.y ? COMPARE(other, one) : COMPARE(one->end.y, other->end.y);
}

/* Labels that touch, and so move together. */
typedef struct {
    size_t first, count;
    double bottom, height;
    double ideal_bottoms; /* the sum, over its labels, of the bottom that would suit each best */
} Stack;

/* Each label stands level with its curve's end. Labels that would overlap form a stack, which stands
 * at the mean of their ideal places. */
static void place_column(Canvas *canvas, CurveLabels labels, double left)
{
    VECTOR(CurveLabel *) column = {0};
    for (size_t i = 0; i < labels.count; i++)
        if (labels.at[i].in_column)
            PUSH(canvas->arena, column, &labels.at[i]);
    SORT(column, compare_ends);
    double foot = canvas->plot.bottom - 2;
    VECTOR(Stack) stacks = {0};
    for (size_t i = 0; i < column.count; i++) {
        Stack stack = {i, 1, .height = column.at[i]->height};
        stack.ideal_bottoms = column.at[i]->end.y - stack.height / 2;
        for (;;) {
            double ideal = stack.ideal_bottoms / (double)stack.count;
            stack.bottom = fmax(foot, fmin(ideal, canvas->free.top - stack.height));
            if (!stacks.count || LAST(stacks).bottom + LAST(stacks).height <= stack.bottom)
                break;
            Stack lower = POP(stacks);
            lower.ideal_bottoms += stack.ideal_bottoms - lower.height * (double)stack.count;
            lower.count += stack.count;
            lower.height += stack.height;
            stack = lower;
        }
        need_height(canvas, stack.height, canvas->free.top - foot);
        PUSH(canvas->arena, stacks, stack);
    }
    for (const Stack *stack = stacks.at; stack < stacks.at + stacks.count; stack++) {
        double bottom = stack->bottom;
        for (size_t i = stack->first; i < stack->first + stack->count; i++) {
            CurveLabel *label = column.at[i];
            label->box = (Box){left, bottom, left + label->width, bottom + label->height};
            bottom += label->height;
        }
    }
}

/* ---- Within the plot ---- */

static bool overlap(Box a, Box b)
{
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static bool covers_ink(Box box, double margin, Positions ink)
{
    for (const Position *at = ink.at; at < ink.at + ink.count; at++)
        if (overlap(box, (Box){at->x - margin, at->y - margin, at->x + margin, at->y + margin}))
            return true;
    return false;
}

/* Where a line from the curve's end meets the label. In the column that is before its marker. */
static Position pointer_end(const CurveLabel *label, Box box)
{
    if (label->in_column)
        return (Position){box.left, (box.bottom + box.top) / 2};
    return (Position){fmax(box.left, fmin(label->end.x, box.right)),
                      fmax(box.bottom, fmin(label->end.y, box.top))};
}

/* Whether the line from the curve's end to the box passes through `obstacle`. */
static bool pointer_crosses(const CurveLabel *label, Box box, Box obstacle)
{
    enum { POINTS = 12 };
    Position from = label->end;
    Position to = pointer_end(label, box);
    for (int i = 0; i < POINTS; i++) {
        double x = from.x + (to.x - from.x) * i / POINTS;
        double y = from.y + (to.y - from.y) * i / POINTS;
        if (overlap(obstacle, (Box){x, y, x, y}))
            return true;
    }
    return false;
}

static bool is_free(const Canvas *canvas, CurveLabels labels, const CurveLabel *label, Box box,
                    Positions ink)
{
    double margin = clearance * canvas->font;
    double right = canvas->has_right_axis ? canvas->plot.right - margin : canvas->free.right;
    bool is_above = box.bottom > canvas->plot.top + margin;
    Box room = {is_above ? canvas->plot.left - canvas->font : canvas->plot.left + margin,
                canvas->plot.bottom, right, canvas->free.top};
    bool is_inside = box.left >= room.left && box.right <= room.right &&
                     box.bottom >= room.bottom && box.top <= room.top;
    if (!is_inside || covers_ink(box, margin, ink))
        return false;
    Box padded = {box.left - 2 * margin, box.bottom, box.right + 2 * margin, box.top};
    for (const CurveLabel *other = labels.at; other < labels.at + labels.count; other++)
        if (other->is_placed &&
            (overlap(padded, other->box) || pointer_crosses(label, box, other->box)))
            return false;
    return true;
}

/* Whether the way from the curve's end to the box leads across a curve. */
static bool leads_across_ink(const Canvas *canvas, const CurveLabel *label, Box box, Positions ink)
{
    Position from = label->end;
    Position to = pointer_end(label, box);
    Box bounds = {fmin(from.x, to.x), fmin(from.y, to.y), fmax(from.x, to.x), fmax(from.y, to.y)};
    for (const Position *at = ink.at; at < ink.at + ink.count; at++) {
        Box dot = {at->x - 2, at->y - 2, at->x + 2, at->y + 2};
        if (!overlap(dot, bounds))
            continue;
        bool is_at_end = hypot(at->x - from.x, at->y - from.y) < 0.9 * canvas->font;
        if (!is_at_end && pointer_crosses(label, box, dot))
            return true;
    }
    return false;
}

/* Takes the free place that costs least, and returns its cost, or INFINITY if none is free. A place
 * costs its distance in ems, and more if it is at the left or beyond another curve. */
static double place_nearby(const Canvas *canvas, CurveLabels labels, CurveLabel *label,
                           Positions ink)
{
    enum { DISTANCES = 16, COST_OF_LEFT = 2, COST_OF_CROSSING = 3 };
    static const Position directions[] = {
        {1, 0},    {1, 0.3}, {1, -0.3},  {1, 0.6}, {1, -0.6}, {1, 1},    {1, -1},
        {0.8, 1},  {0.6, 1}, {0.3, 1},   {0, 1},   {-0.3, 1}, {-0.6, 1}, {-1, 1},
        {-1, 0.5}, {-1, 0},  {-1, -0.5}, {-1, -1}, {0.5, -1}, {0, -1},   {-0.5, -1},
    };
    double least = INFINITY;
    for (int step = 0; step < DISTANCES; step++) {
        double ems = 0.75 + 0.35 * step;
        for (const Position *way = directions; way < directions + LENGTH(directions); way++) {
            double cost = ems + COST_OF_LEFT * (1 - way->x) / 2;
            double x = label->end.x + way->x * (ems * canvas->font + label->width / 2);
            double y = label->end.y + way->y * (ems * canvas->font + label->height / 2);
            Box box = {x - label->width / 2, y - label->height / 2, x + label->width / 2,
                       y + label->height / 2};
            if (cost >= least || !is_free(canvas, labels, label, box, ink))
                continue;
            if (leads_across_ink(canvas, label, box, ink))
                cost += COST_OF_CROSSING;
            if (cost < least)
                label->box = box;
            least = fmin(least, cost);
        }
    }
    label->is_placed = isfinite(least);
    return least;
}

double place_labels(Canvas *canvas, CurveLabels labels, double column_left, LabelOrder order,
                    Positions *ink)
{
    place_column(canvas, labels, column_left + column_gap * canvas->font);
    for (CurveLabel *label = labels.at; label < labels.at + labels.count; label++) {
        label->is_placed = label->in_column;
        if (label->in_column)
            add_ink(canvas->arena, ink, label->end, pointer_end(label, label->box));
    }
    double cost = 0;
    for (size_t i = 0; i < labels.count; i++) {
        size_t offset = order.backwards ? labels.count - i : i;
        CurveLabel *label = &labels.at[(order.first + offset) % labels.count];
        if (label->in_column)
            continue;
        cost += place_nearby(canvas, labels, label, *ink);
        if (label->is_placed)
            add_ink(canvas->arena, ink, label->end, pointer_end(label, label->box));
    }
    return cost;
}

void drop_needless_markers(const Canvas *canvas, CurveLabels labels)
{
    for (CurveLabel *label = labels.at; label < labels.at + labels.count; label++) {
        bool is_alone = !label->in_column;
        for (const CurveLabel *other = labels.at; other < labels.at + labels.count; other++)
            if (other != label &&
                hypot(other->end.x - label->end.x, other->end.y - label->end.y) < 4 * canvas->font)
                is_alone = false;
        if (is_alone && label->pen.marker != NO_MARKER) {
            label->pen.marker = NO_MARKER;
            label->width -= marker_room * canvas->font;
        }
    }
}

static void draw_pointer(Canvas *canvas, const CurveLabel *label)
{
    Position from = label->end;
    Position to = pointer_end(label, label->box);
    double length = hypot(to.x - from.x, to.y - from.y);
    bool is_level = fabs(to.y - from.y) < 0.3 * canvas->font;
    if (length < (is_level ? 2 : 1.3) * canvas->font)
        return;
    double clear = 0.5 * canvas->font / length;
    from = (Position){from.x + clear * (to.x - from.x), from.y + clear * (to.y - from.y)};
    draw_thin_line(canvas, from, to, 0xAAAAAA, SOLID);
}

/* Within the plot the marker follows the name, so that it is not taken for one more mark. */
void draw_labels(Canvas *canvas, CurveLabels labels)
{
    for (const CurveLabel *label = labels.at; label < labels.at + labels.count; label++) {
        bool has_marker = label->pen.marker != NO_MARKER;
        double marker_width = marker_room * canvas->font;
        double left = label->box.left + (has_marker && label->in_column ? marker_width : 0);
        double y = label->box.top;
        draw_pointer(canvas, label);
        for (size_t i = 0; i < label->lines.count; i++) {
            Phrase line = label->lines.at[i];
            y -= canvas->line * (line.exponent ? 0.7 : 0.5);
            draw_text(canvas, (Position){left, y}, FROM_LEFT, line, label->pen.colour);
            if (has_marker && label->in_column && i == 0)
                draw_marker(canvas, (Position){left - 0.55 * marker_width, y}, label->pen);
            if (has_marker && !label->in_column && i + 1 == label->lines.count)
                draw_marker(canvas,
                            (Position){left + phrase_width(canvas, line) + 0.55 * marker_width, y},
                            label->pen);
            y -= canvas->line / 2;
        }
    }
}
