/* A small panel of bars for each category, with a bar for each line and its value beside it. Each
 * panel has its own scale. */
#include "experiments/report/drawing/frame.h"
#include "experiments/report/drawing/shapes.h"
#include "experiments/system/typeset.h"

#include <math.h>

/* A block for each line. */
void put_bars_data(Buffer *out, const Figure *figure)
{
    for (const Line *line = figure->lines.at; line < figure->lines.at + figure->lines.count;
         line++) {
        put_block_heading(out, line, "the number of the panel, the value, its label");
        for (size_t i = 0; i < line->curve.marks.count; i++) {
            Mark mark = line->curve.marks.at[i];
            putf(out, "%.0f %.12g %s\n", mark.x, mark.y.value, bar_label(out->arena, mark));
        }
        put(out, "\n\n");
    }
}

/* The panels stand in rows, after a column with the lines' names. */
typedef struct {
    Canvas *canvas;
    const Figure *figure;
    size_t columns;
    double left, top;     /* of the first panel */
    double width, height; /* of each panel */
    double heading;       /* the height of its name */
    double bar_spacing;
    double longest_bar;
} Panelling;

static Strings heading_lines(const Panelling *panels, size_t panel)
{
    const Canvas *canvas = panels->canvas;
    return wrap_text(canvas->arena, panels->figure->x_categories.at[panel],
                     panels->width / canvas->font - 0.5, 3);
}

static Panelling arrange(Canvas *canvas, const Figure *figure, Tics names)
{
    size_t count = figure->x_categories.count;
    Panelling panels = {canvas, figure, .left = canvas->free.left + tics_width(canvas, names),
                        .top = canvas->free.top};
    double room = canvas->free.right - panels.left;
    size_t most_columns = (size_t)fmax(room / (7.8 * canvas->font), 1);
    size_t rows = (count + most_columns - 1) / most_columns;
    panels.columns = (count + rows - 1) / rows;
    panels.width = room / (double)panels.columns;
    for (size_t i = 0; i < count; i++)
        panels.heading =
            fmax(panels.heading, canvas->line * ((double)heading_lines(&panels, i).count + 0.8));

    double height = canvas->free.top - canvas->free.bottom;
    need_height(canvas, (double)rows * (panels.heading + canvas->line * (double)names.count),
                height);
    panels.height = height / (double)rows;
    panels.bar_spacing = fmax(panels.height - panels.heading, 1) / (double)names.count;

    Strings labels = {0};
    for (const Line *line = figure->lines.at; line < figure->lines.at + figure->lines.count; line++)
        for (size_t i = 0; i < line->curve.marks.count; i++)
            PUSH(canvas->arena, labels, bar_label(canvas->arena, line->curve.marks.at[i]));
    panels.longest_bar = fmax(panels.width - (widest_ems(labels) + 0.8) * canvas->font, 1);
    return panels;
}

/* Where the bar starts, at half its height. */
static Position bar_foot(const Panelling *panels, size_t panel, size_t line)
{
    size_t row = panel / panels->columns;
    double top = panels->top - (double)row * panels->height - panels->heading;
    return (Position){panels->left + (double)(panel % panels->columns) * panels->width,
                      top - ((double)line + 0.5) * panels->bar_spacing};
}

/* Points of length for each unit of value. */
static double scale_of(const Panelling *panels, size_t panel)
{
    double most = 1;
    for (size_t i = 0; i < panels->figure->lines.count; i++)
        most = fmax(most, curve_at(&panels->figure->lines.at[i].curve, (double)panel));
    return panels->longest_bar / most;
}

static void draw_panel_text(const Panelling *panels, size_t panel, Tics names)
{
    Canvas *canvas = panels->canvas;
    Strings lines = heading_lines(panels, panel);
    Position top = bar_foot(panels, panel, 0);
    Position bottom = bar_foot(panels, panel, names.count - 1);
    top.y += panels->bar_spacing / 2;
    bottom.y -= panels->bar_spacing / 2;
    draw_thin_line(canvas, top, bottom, FAINT_INK, SOLID);
    for (size_t i = 0; i < lines.count; i++)
        draw_text(canvas,
                  (Position){top.x, top.y + canvas->line * ((double)(lines.count - i) - 0.35)},
                  FROM_LEFT, plain(lines.at[i]), INK);
    for (size_t i = 0; i < names.count && panel % panels->columns == 0; i++) {
        Position foot = bar_foot(panels, panel, i);
        draw_text(canvas, (Position){foot.x - 4, foot.y}, FROM_RIGHT, names.at[i].label, INK);
    }
}

static void draw_values(const Panelling *panels, size_t line)
{
    Marks marks = panels->figure->lines.at[line].curve.marks;
    for (const Mark *mark = marks.at; mark < marks.at + marks.count; mark++) {
        Position at = bar_foot(panels, (size_t)mark->x, line);
        at.x += mark->y.value * scale_of(panels, (size_t)mark->x) + 2.5;
        draw_text(panels->canvas, at, FROM_LEFT, plain(bar_label(panels->canvas->arena, *mark)),
                  FAINT_INK);
    }
}

static void plot_bars(const Panelling *panels, size_t line, uint32_t colour)
{
    Canvas *canvas = panels->canvas;
    Marks marks = panels->figure->lines.at[line].curve.marks;
    double half = 0.34 * panels->bar_spacing;
    for (size_t i = 0; i < marks.count; i++) {
        Position foot = bar_foot(panels, (size_t)marks.at[i].x, line);
        start_element(canvas, line);
        putf(canvas->out,
             "every ::%zu::%zu using (%.2f):(%.2f):(%.2f):(%.2f + $2 * %.6g):(%.2f):(%.2f) ", i, i,
             foot.x, foot.y, foot.x, foot.x, scale_of(panels, (size_t)marks.at[i].x), foot.y - half,
             foot.y + half);
        putf(canvas->out, "with boxxyerror fs solid noborder lc rgb '#%06X'", colour);
    }
}

void draw_bars(Canvas *canvas, const Figure *figure)
{
    Arena *arena = canvas->arena;
    const Pen *pens = choose_pens(arena, figure);
    Strings line_names = {0};
    for (size_t i = 0; i < figure->lines.count; i++)
        PUSH(arena, line_names, figure->lines.at[i].name);
    Tics names = category_tics(canvas, line_names, 0.4);
    if (!job_ok(arena->job) || !names.count)
        return;
    draw_heading(canvas, figure->y_label, FAINT_INK);
    Panelling panels = arrange(canvas, figure, names);

    /* The plot covers the whole figure, and its axes are in points. */
    canvas->plot = (Box){0, 0, canvas->width, canvas->height};
    draw_frame(canvas, (Frame){.x_label = "", .y_label = ""}, &(PlotAxis){.high = canvas->width},
               &(PlotAxis){.high = canvas->height});
    for (size_t panel = 0; panel < figure->x_categories.count; panel++)
        draw_panel_text(&panels, panel, names);
    for (size_t line = 0; line < figure->lines.count; line++)
        draw_values(&panels, line);
    put(canvas->out, "plot");
    bool is_grey = figure->settings.palette == GREY_PALETTE;
    for (size_t line = 0; line < figure->lines.count; line++)
        plot_bars(&panels, line, is_grey ? FAINT_INK : pens[line].colour);
    end_plot(canvas);
}
