/* One experiment's results, read for analysis: the rows that count, and curves through them. */
#ifndef PARSELAB_RESULTS_RESULTS_H
#define PARSELAB_RESULTS_RESULTS_H

#include "experiments/results/figure_settings.h"
#include "experiments/results/selection.h"
#include "experiments/results/statistics.h"

/* What an experiment may ask to be drawn, besides the counters and its family's facts. */
#define FIGURE_KINDS "items, time, memory, sets, size, speedup, heat, cactus, winner"
#define DEFAULT_FIGURE_KINDS "items, time, memory, sets, speedup, heat, cactus"

/* Follows the name of an engine that expands, for the curve of its time with the set-up. */
#define WITH_EXPANSION " with expansion"

/* The rows in which the parameters other than x and the pooled ones are the same. */
typedef struct {
    const char *label; /* such as "order = 0.5"; "" if there is only one panel */
    RowList rows;
} Panel;

typedef VECTOR(Panel) Panels;

typedef struct {
    Arena *arena;
    const char *name;
    Rows rows;
    RowList current;   /* a row for each point that the experiment asked for when it last ran */
    size_t unmeasured; /* the points that it asked for and that have no row yet */

    /* From NAME.about.json or, without that, from the rows. */
    const char *file, *title, *question, *topic, *x, *lines, *figures;
    const char *baseline; /* of speed-ups; by default the first engine */
    const Family *family; /* NULL if it is unknown */
    Strings engines;
    Strings styles;        /* by engine: whose colour and marker it takes */
    Strings pooled;        /* parameters, such as the seed, over which medians are taken */
    const char *publisher; /* of times to draw beside ours */
    Samples published;
    const char *summary;  /* its label in the figure that sums a report up, or "" */
    const char *headline; /* the question under which its answer opens the report, or "" */
    struct {
        double seconds, memory, items;
    } limits;              /* on each point; 0 where there is none, or it is not known */
    bool full;             /* it ran with --full */
    const char *file_hash; /* of the experiment's file as it then was, or "" */
    FigureSettings figure;

    Task task;         /* that of the first engine */
    const char *tasks; /* such as "count the trees", or "count the trees; mine: recognise" */

    Strings varied;   /* the parameters that take several values */
    Names categories; /* the values of x, if they are not numbers */
    Panels panels;
    Panels lined_panels; /* the same, but the values of `lines` share a panel */
} Results;

bool results_read(Arena *arena, const char *directory, const char *name, Results *results);

/* The same once `arena` and `rows` are filled in. */
bool results_from_rows(Results *results);

/* The names of the experiments that have results in a directory. */
bool list_results(Arena *arena, const char *directory, Strings *names);

/* Whether some row is of another task than recognition. */
bool has_other_tasks(const Results *results);

/* For a label: a treebank is shown without its folder and extension. */
const char *setting_briefly(const Results *results, const char *name, const char *value);

/* Those of the rows in which the parameter has this value. */
RowList rows_with(const Results *results, RowList rows, const char *name, const char *value);

/* NULL if the row has no such parameter or fact. */
const char *row_setting(const Results *results, const Row *row, const char *name);

/* The row that counts for the same params and sentence with another engine, or NULL. */
const Row *row_beside(const Results *results, const Row *row, const char *engine);

/* For a category, its number. */
double row_x(const Results *results, const Row *row);

bool is_counter(const char *quantity);

/* False for a chart's counter and an engine with a solver, which does most of the work uncounted; and
 * for a solver's counter and an engine without one. */
bool is_measured_by(const char *engine, const char *quantity);

/* Whether it is a fact that is 0 or 1, such as `satisfiable`. */
bool is_yes_or_no(const Results *results, const char *quantity);

/* A counter, "tokens", "seconds", "setup_seconds", "total_seconds", "peak_bytes", "expanded_rules"
 * or a numeric parameter. NAN if the row lacks it. */
double row_value(const Results *results, const Row *row, const char *quantity);

/* The value at one x: the median over sentences and seeds, with the quartiles. A lone time has its
 * bootstrap interval instead, and a fact that is 0 or 1 has the share of 1s. */
typedef struct {
    double x;
    Estimate y;
} Mark;

typedef VECTOR(Mark) Marks;

typedef struct {
    Marks marks;       /* ascending; an x at which some point hit a limit has none */
    Reals limits;      /* those x */
    Reals reached;     /* for each of them, the value when the limit struck, or NAN */
    const char *limit; /* which limit the first was */
    /* the sum over the marks of the squared relative error of the median */
    double squared_errors;
} Curve;

/* Empty unless the engine is measured by the quantity. */
Curve results_curve(const Results *results, RowList rows, const char *engine, const char *quantity);

#endif
