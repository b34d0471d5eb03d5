/* The data and script of a heat map. Its colours run from light to dark, so that it reads in
 * grey. */
#include "experiments/report/drawing/frame.h"
#include "experiments/report/drawing/shapes.h"
#include "experiments/system/typeset.h"

#include <math.h>
#include <string.h>

/* A map of ratios has its full colours at this factor either way. */
enum { WIDEST_RATIO = 10 };

void put_heat_data(Buffer *out, const Figure *figure)
{
    put(out, "# column, row, value (NaN where a limit was hit)\n");
    for (size_t i = 0; i < figure->cells.count; i++) {
        Cell cell = figure->cells.at[i];
        double finite = figure->ratios ? fmin(fmax(cell.value, 1e-9), 1e9) : cell.value;
        if (isnan(cell.value))
            putf(out, "%u %u NaN\n", cell.column, cell.row);
        else
            putf(out, "%u %u %.12g\n", cell.column, cell.row, finite);
    }
}

static PlotAxis colour_axis(const Figure *figure)
{
    if (figure->ratios)
        return (PlotAxis){true, .low = 1.0 / WIDEST_RATIO, .high = WIDEST_RATIO};
    double least = 1e300;
    double most = 1e-300;
    for (size_t i = 0; i < figure->cells.count; i++) {
        least = fmin(least, figure->cells.at[i].value);
        most = fmax(most, figure->cells.at[i].value);
    }
    return (PlotAxis){true, figure->unit, .low = pow(10, floor(log10(fmax(least, 1e-300)))),
                      .high = pow(10, floor(log10(fmin(most, 1e300))) + 1)};
}

/* A ratio past either end has the colour of that end. */
static Tics tics_of_colours(Arena *arena, const Figure *figure, const PlotAxis *axis)
{
    Tics tics = axis_tics(arena, axis, 5);
    if (figure->ratios && tics.count) {
        tics.at[0].label = plain(arena_printf(arena, "≤%g", axis->low));
        LAST(tics).label = plain(arena_printf(arena, "≥%g", axis->high));
    }
    return tics;
}

/* The cells of a map of ratios have text on them, so none is dark. */
static const char *palette_of(const Figure *figure)
{
    if (figure->settings.palette == GREY_PALETTE)
        return figure->ratios ? "0 '#FFFFFF', 1 '#999999'" : "0 '#F4F4F4', 1 '#111111'";
    if (figure->ratios)
        return "0 '#F08A3C', 1 '#FFFFFF', 2 '#5FA8DC'";
    return "0 '#FFFFD9', 1 '#7FCDBB', 2 '#1D91C0', 3 '#081D58'";
}

static Strings distinct_labels(Arena *arena, const Figure *figure)
{
    Strings labels = {0};
    for (size_t i = 0; i < figure->cells.count; i++)
        if (figure->cells.at[i].label && !contains(labels, figure->cells.at[i].label))
            PUSH(arena, labels, figure->cells.at[i].label);
    return labels;
}

/* A label's first letter, or its number if the first letters do not tell the labels apart. */
static const char *abbreviation(Arena *arena, Strings labels, const char *label)
{
    size_t number = 0;
    bool have_initials = true;
    for (size_t i = 0; i < labels.count; i++) {
        if (same(labels.at[i], label))
            number = i + 1;
        have_initials &= (unsigned char)labels.at[i][0] < 128;
        for (size_t j = 0; j < i; j++)
            have_initials &= labels.at[i][0] != labels.at[j][0];
    }
    return have_initials ? arena_printf(arena, "%.1s", label) : arena_printf(arena, "%zu", number);
}

/* Explains the abbreviations, if there are any, and the crosses. */
static const char *note_for(Arena *arena, const Figure *figure, Strings abbreviated)
{
    Buffer note = {.arena = arena};
    for (size_t i = 0; i < abbreviated.count; i++) {
        const char *label = abbreviated.at[i];
        put_listed(&note, ", ",
                   arena_printf(arena, "%s: %s", abbreviation(arena, abbreviated, label), label));
    }
    bool has_limit = false;
    for (size_t i = 0; i < figure->cells.count; i++)
        has_limit |= isnan(figure->cells.at[i].value);
    if (has_limit)
        put_listed(&note, "; ", "× hit a limit");
    return buffer_text(&note);
}

static double cell_width(const Canvas *canvas, const Figure *figure)
{
    return (canvas->plot.right - canvas->plot.left) / (double)figure->x_categories.count;
}

/* Names that are too long to stand side by side are turned. Numbers are thinned out instead. */
static bool are_turned(const Canvas *canvas, const Figure *figure, Tics columns)
{
    double widest = tics_width(canvas, columns);
    return widest > cell_width(canvas, figure) && widest > 4.5 * canvas->font;
}

static void draw_column_names(Canvas *canvas, const Figure *figure, const PlotAxis *axis,
                              Tics columns, Alignment alignment)
{
    bool is_turned = alignment == UPRIGHT_FROM_TOP;
    double room = is_turned ? canvas->line : tics_width(canvas, columns) - 3;
    size_t stride = (size_t)ceil(room / cell_width(canvas, figure));
    double y = canvas->plot.bottom - 3 - (is_turned ? 0 : canvas->line / 2);
    for (size_t i = 0; i < columns.count; i += stride)
        draw_text(canvas, (Position){x_position(canvas, axis, columns.at[i].value), y}, alignment,
                  columns.at[i].label, INK);
}

/* The scale of colours stands at the right, with its tics and then its label. */
static void draw_colour_bar(Canvas *canvas, const Figure *figure, const PlotAxis *axis, Tics tics,
                            Strings label)
{
    Box plot = canvas->plot;
    double left = plot.right + 0.6 * canvas->font;
    double right = left + 0.8 * canvas->font;
    putf(canvas->out,
         "set logscale cb\nset cbrange [%g:%g]\nset palette defined (%s) maxcolors 64\n", axis->low,
         axis->high, palette_of(figure));
    putf(canvas->out, "set colorbox user origin %.4f,%.4f size %.4f,%.4f noborder\n",
         left / canvas->width, plot.bottom / canvas->height, (right - left) / canvas->width,
         (plot.top - plot.bottom) / canvas->height);
    draw_right_tics(canvas, axis, tics, right);
    for (size_t i = 0; i < label.count; i++) {
        Position at = {canvas->free.right - canvas->line * ((double)(label.count - i) - 0.5),
                       (plot.bottom + plot.top) / 2};
        draw_text(canvas, at, UPRIGHT_CENTRED, plain(label.at[i]), INK);
    }
}

static void draw_cell_text(Canvas *canvas, const Figure *figure, Strings abbreviated)
{
    PlotAxis x = category_axis(figure->x_categories.count);
    PlotAxis y = category_axis(figure->y_categories.count);
    bool has_room = cell_width(canvas, figure) >= 0.7 * canvas->font;
    for (const Cell *cell = figure->cells.at; cell < figure->cells.at + figure->cells.count;
         cell++) {
        Position at = {x_position(canvas, &x, cell->column), y_position(canvas, &y, cell->row)};
        if (isnan(cell->value))
            draw_marker(canvas, at, (Pen){INK, LIMIT_MARKER, SOLID});
        if (!cell->label || !has_room)
            continue;
        const char *text =
            abbreviated.count ? abbreviation(canvas->arena, abbreviated, cell->label) : cell->label;
        draw_text(canvas, at, CENTRED, plain(text), 0x000000);
    }
}

void draw_heat_map(Canvas *canvas, const Figure *figure)
{
    enum { MOST_ROOMY_ROWS = 40 };
    Arena *arena = canvas->arena;
    PlotAxis x = category_axis(figure->x_categories.count);
    PlotAxis y = category_axis(figure->y_categories.count);
    PlotAxis colours = colour_axis(figure);
    Tics columns = category_tics(canvas, figure->x_categories, 0.4);
    Tics rows = category_tics(canvas, figure->y_categories, 0.4);
    Tics colour_tics = tics_of_colours(arena, figure, &colours);
    double height = canvas->free.top - canvas->free.bottom - 4 * canvas->line;
    Strings colour_label = wrap_text(arena, figure->cell_label, height / canvas->font, 2);
    Frame frame = {figure->x_label, figure->y_label, tics_height(canvas),
                   .left = tics_width(canvas, rows)};
    frame.right = 1.4 * canvas->font + tics_width(canvas, colour_tics) +
                  canvas->line * (double)colour_label.count;
    if (!job_ok(arena->job))
        return;

    /* A first layout shows whether the text fits in the cells and under them. */
    place_frame(canvas, frame);
    Strings labels = distinct_labels(arena, figure);
    bool labels_fit = widest_ems(labels) * canvas->font < cell_width(canvas, figure) - 1;
    Strings abbreviated = labels_fit ? (Strings){0} : labels;
    Alignment alignment = are_turned(canvas, figure, columns) ? UPRIGHT_FROM_TOP : CENTRED;
    if (alignment == UPRIGHT_FROM_TOP)
        frame.below = tics_width(canvas, columns);
    draw_heading(canvas, note_for(arena, figure, abbreviated), FAINT_INK);
    place_frame(canvas, frame);
    need_height(canvas, canvas->line * (double)LEAST(rows.count, MOST_ROOMY_ROWS),
                canvas->plot.top - canvas->plot.bottom);

    draw_frame(canvas, frame, &x, &y);
    draw_row_names(canvas, &y, rows);
    draw_column_names(canvas, figure, &x, columns, alignment);
    draw_colour_bar(canvas, figure, &colours, colour_tics, colour_label);
    draw_cell_text(canvas, figure, abbreviated);
    put(canvas->out, "plot data using (valid(3) ? $1 : NaN):2:(0.5):(0.5):3 with boxxyerror fs "
                     "solid noborder lc palette\n");
}
