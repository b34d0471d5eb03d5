/* A figure as data, before gnuplot draws it, with the question that it answers. */
#ifndef PARSELAB_REPORT_FIGURE_H
#define PARSELAB_REPORT_FIGURE_H

#include "experiments/report/figures/law.h"
#include "experiments/system/table.h"

/* The most figures of one kind that an experiment gets. */
enum { MOST_PANELS = 10 };

typedef struct {
    const char *label; /* in tables */
    const char *name;  /* in the figure and its finding, where it may be shorter */
    size_t style;      /* picks the colour, the marker and the dashes: see style_named */
    size_t variant;    /* above 0 for a further line of one style, which changes the last two */
    bool auxiliary;    /* it is no engine's own measurement, so findings pass over it */
    bool published;    /* it is from a paper; findings give only its law */
    Curve curve;
    Law law;              /* as it is shown */
    Growth likely_growth; /* for choosing the axes; it may rest on less than the law does */
    Marks fitted;         /* points on that law, for the file of data */
    size_t group;         /* the number of the first line that it coincides with, or else its own */
} Line;

/* A cell of a heat map. Its value is NAN if a point there hit a limit. */
typedef struct {
    uint32_t column, row;
    double value;
    const char *label; /* or NULL */
} Cell;

typedef enum { LINES, DOTS, BARS, HEAT_MAP } Shape;
typedef enum { PLAIN_UNIT, SECONDS_UNIT, BYTES_UNIT, SHARE_UNIT } Unit;

typedef struct {
    const char *name;  /* of its files: letters, digits and hyphens only */
    const char *title; /* may be "" */
    const char *x_label, *y_label;
    const char *variable; /* the letter for x in a law */
    Shape shape;
    Unit unit;            /* of y, or of the cells */
    Strings x_categories; /* the labels of x = 0, 1, …, where x is not a number */
    bool has_own_x;       /* its x is not the experiment's */
    bool log_x, log_y;
    bool ratios; /* y is a ratio, and there is a line at 1; or the cells are, and white is 1 */
    VECTOR(Line) lines;
    Line share;              /* from 0 to 1, on an axis of its own at the right; or without marks */
    VECTOR(Cell) cells;      /* a heat map has these instead */
    Strings y_categories;    /* and these, for its rows */
    const char *cell_label;  /* and this, for its scale of colours */
    const char *limits;      /* those that stopped its lines, such as "2 s or 1 GiB"; or "" */
    FigureSettings settings; /* the experiment's; size_figure fills in the lengths */

    const char *question; /* that the figure answers */
    const char *finding;  /* the answer in a sentence, computed from the data; may be "" */
    const char *brief;    /* its first half, or NULL */
    const char *caption;  /* how to read it; may be "" */
    Table answer;         /* the answer as a table, for people to read */
    Table numbers;        /* that table for programs; without columns if `answer` serves */
    const char *tasks;    /* what the engines were asked for; NULL in the summary */
} Figure;

typedef VECTOR(Figure) Figures;

static inline bool hides_laws(const Figure *figure)
{
    return contains(figure->settings.hidden, HIDDEN_LAWS);
}

/* The state of making the figures of one experiment. */
typedef struct {
    Arena *arena;
    const Results *results;
    Names *other_styles; /* the whole report's lines that are not our engines, as they appear */
    Figures figures;

    /* The figure being made. */
    const char *kind;
    const Panel *panel;
    size_t panel_number; /* from 1 */
} Maker;

void make_figures(Maker *maker);

/* ---- For the files that make each kind ---- */

void make_growth_figure(Maker *maker);
void make_size_figure(Maker *maker);
void make_sets_figure(Maker *maker);
void make_speedup_figure(Maker *maker);
void make_cactus_figure(Maker *maker);
void make_heat_figures(Maker *maker);
void make_winner_figures(Maker *maker);
void make_fact_figure(Maker *maker);

/* A figure along the experiment's x, named and titled after the kind and the panel. */
Figure figure_new(const Maker *maker, const char *question, const char *y_label,
                  const char *columns);

/* Applies the settings, chooses the axes and keeps the figure, unless it has nothing to show. */
void figure_keep(Maker *maker, Figure figure);

/* Sets log_x and log_y, and then each line's `group`. Returns a caption on lines that coincide. */
const char *choose_scales(Arena *arena, Figure *figure);

/* What [figure] calls an engine or another curve, and whether it leaves it out. */
const char *label_of(const Maker *maker, const char *name);
bool is_hidden(const Maker *maker, const char *name);

/* An empty line with the name and style of the experiment's engine of this number. */
Line engine_line(const Maker *maker, size_t engine);

/* The same for a name in every figure of a report. */
size_t style_named(const Maker *maker, const char *name);

/* The first that none of our engines has. */
size_t first_free_style(void);

/* A mark without an interval. */
static inline Mark exact_mark(double x, double y)
{
    return (Mark){x, {y, y, y}};
}

/* The curve's value at x, or NAN. */
double curve_at(const Curve *curve, double x);

/* The first of the highest. The curve must have a mark. */
Mark highest_mark(const Curve *curve);

/* The name of a parameter or a fact, with its meaning. */
const char *axis_label(const Maker *maker, const char *name);

/* "none" for 0, and with a + if the estimate is open upwards. */
const char *bar_label(Arena *arena, Mark mark);

/* Whether x is a size, along which growth has a law. A share such as `order` is not. */
bool x_is_a_size(const Results *results);

/* What sentences and tables call x: an `xlabel` of one word, or else the parameter's name. */
const char *x_name(const Maker *maker);

/* "12", or the name of a category. */
const char *x_value_text(const Maker *maker, double x);

/* "k = 12" */
const char *describe_x(const Maker *maker, double x);

/* Adds a cell with a value of x, or for a category its name. */
void table_add_x(const Maker *maker, Table *table, double x);

/* With the unit that the quantity has: "1.25 ms", "4,194,304". */
const char *describe_value(Arena *arena, const char *quantity, double value);

/* A ratio to two digits: "1.5", "4,400". */
const char *describe_factor(Arena *arena, double factor);

/* "a, b and c" */
const char *join_with_and(Arena *arena, Strings parts);

/* The distinct cells of a map of winners that name this engine, or "tie". */
size_t count_wins(const Results *results, const char *quantity, const char *winner);

#endif
