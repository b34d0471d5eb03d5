#include "experiments/results/results.h"

#include "experiments/results/outcome.h"
#include "experiments/system/files.h"
#include "parsers/core/units.h"
#include "parsers/engines/engine.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

bool list_results(Arena *arena, const char *directory, Strings *names)
{
    Strings files;
    *names = (Strings){0};
    list_directory(arena, directory, ".jsonl", &files);
    for (size_t i = 0; i < files.count; i++)
        if (!same(files.at[i], "claims.jsonl"))
            PUSH(arena, *names, path_stem(arena, files.at[i]));
    SORT(*names, compare_strings);
    return job_ok(arena->job);
}

const char *row_setting(const Results *results, const Row *row, const char *name)
{
    const char *value = setting_text(results->rows.params.at[row->params], name);
    if (value || row->facts == NONE)
        return value;
    return setting_text(results->rows.params.at[row->facts], name);
}

const char *setting_briefly(const Results *results, const char *name, const char *value)
{
    bool is_treebank = same(name, "file") && ends_with(value, ".conllu");
    return is_treebank ? path_stem(results->arena, value) : value;
}

RowList rows_with(const Results *results, RowList rows, const char *name, const char *value)
{
    RowList found = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (row_setting(results, rows.at[i], name) &&
            same(row_setting(results, rows.at[i], name), value))
            PUSH(results->arena, found, rows.at[i]);
    return found;
}

const Row *row_beside(const Results *results, const Row *row, const char *engine)
{
    const Row *other = rows_at(&results->rows, row->params, row->sentence, engine);
    return other && other->grammar == row->grammar ? other : NULL;
}

/* Notes the settings of `one` that `other` lacks, or has with another value. */
static void add_varied(Results *results, const Row *one, const Row *other)
{
    Settings settings = results->rows.params.at[one->params];
    for (size_t i = 0; i < settings.count; i++) {
        const char *name = settings.at[i].name;
        const char *value = setting_text(results->rows.params.at[other->params], name);
        if (value != settings.at[i].value && !contains(results->varied, name))
            PUSH(results->arena, results->varied, name);
    }
}

static const char *copied(Arena *arena, const json_t *object, const char *key, const char *fallback)
{
    return arena_printf(arena, "%s", json_text_at(object, key, fallback));
}

static void add_engine(Results *results, const char *name, const char *style)
{
    if (contains(results->engines, name))
        return;
    PUSH(results->arena, results->engines, name);
    PUSH(results->arena, results->styles, style);
}

static void read_limits(Results *results, const json_t *about)
{
    const json_t *limits = json_object_get(about, "limits");
    double summary_seconds = json_number_at(json_object_get(about, "summary"), "seconds", 0);
    results->limits.seconds = json_number_at(limits, "seconds", summary_seconds);
    results->limits.memory = json_number_at(limits, "memory", 0);
    results->limits.items = json_number_at(limits, "items", 0);
}

static void read_figure_settings(Results *results, const char *path, json_t *figure)
{
    Arena *arena = results->arena;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (figure, key, value) {
        const char *fault = read_figure_setting(arena, arena_printf(arena, "%s", key),
                                                copied(arena, figure, key, ""), &results->figure);
        if (fault)
            job_record(arena->job, PARSELAB_BAD_INPUT, "%s: %s", path, fault);
    }
}

/* Reads NAME.about.json, and with its help picks the rows that count. */
static void read_description(Results *results, const char *path)
{
    Arena *arena = results->arena;
    json_t *about = json_load_file(path, 0, NULL);
    if (!about && path_exists(path))
        job_warn(arena->job, path, 0,
                 "this is not JSON, so the title and axis are taken from the rows");
    Selection selection = select_rows(&results->rows, about);
    results->current = selection.current;
    results->unmeasured = selection.unmeasured;
    for (size_t i = 1; i < results->current.count; i++) {
        add_varied(results, results->current.at[0], results->current.at[i]);
        add_varied(results, results->current.at[i], results->current.at[0]);
    }
    const char *first_varied = "tokens";
    for (size_t i = results->varied.count; i-- > 0;)
        if (!same(results->varied.at[i], "seed"))
            first_varied = results->varied.at[i];
    results->file = copied(arena, about, "file", arena_printf(arena, "%s.ini", results->name));
    results->title = copied(arena, about, "title", results->name);
    results->question = copied(arena, about, "question", "");
    results->topic = copied(arena, about, "topic", "");
    results->lines = copied(arena, about, "lines", "");
    results->figures = copied(arena, about, "figures", "");
    results->baseline = copied(arena, about, "baseline", "");
    results->summary = copied(arena, json_object_get(about, "summary"), "label", "");
    results->headline = copied(arena, about, "headline", "");
    results->file_hash = copied(arena, about, "file_hash", "");
    results->full = json_is_true(json_object_get(about, "full"));
    read_limits(results, about);
    read_figure_settings(results, path, json_object_get(about, "figure"));
    results->x = copied(arena, about, "x", first_varied);

    size_t i = 0;
    json_t *member = NULL;
    PUSH(arena, results->pooled, "seed");
    json_array_foreach (json_object_get(about, "pooled"), i, member)
        if (json_is_string(member))
            PUSH(arena, results->pooled, arena_printf(arena, "%s", json_string_value(member)));
    json_array_foreach (json_object_get(about, "engines"), i, member) {
        const char *name = copied(arena, member, "name", "");
        add_engine(results, name, copied(arena, member, "style", name));
    }
    const json_t *published = json_object_get(about, "published");
    results->publisher = copied(arena, published, "label", "published");
    json_array_foreach (json_object_get(published, "seconds"), i, member)
        PUSH(arena, results->published,
             (Sample){json_number_value(json_array_get(member, 0)),
                      json_number_value(json_array_get(member, 1))});
    json_decref(about);
}

static void find_categories(Results *results)
{
    bool numeric = true;
    for (size_t i = 0; numeric && i < results->current.count; i++) {
        const char *x = row_setting(results, results->current.at[i], results->x);
        numeric = !x || read_real(x, &(double){0});
    }
    for (size_t i = 0; !numeric && i < results->current.count; i++) {
        const char *x = row_setting(results, results->current.at[i], results->x);
        names_add(&results->categories, results->arena, x ? x : "");
    }
}

/* The values of the parameter `shared` stay together in one panel. */
static Panels divide_into_panels(const Results *results, const char *shared)
{
    Arena *arena = results->arena;
    Panels panels = {0};
    Names labels = {0};
    Buffer label = {.arena = arena};
    for (size_t i = 0; i < results->current.count; i++) {
        const Row *row = results->current.at[i];
        buffer_clear(&label);
        for (size_t j = 0; j < results->varied.count; j++) {
            const char *name = results->varied.at[j];
            const char *value = row_setting(results, row, name);
            bool within_panel =
                same(name, results->x) || same(name, shared) || contains(results->pooled, name);
            if (value && !within_panel)
                putf(&label, "%s%s = %s", label.bytes.count ? ", " : "", name,
                     setting_briefly(results, name, value));
        }
        uint32_t panel = names_add(&labels, arena, buffer_text(&label));
        if (panel == panels.count)
            PUSH(arena, panels, (Panel){.label = labels.list.at[panel].text});
        if (panel < panels.count)
            PUSH(arena, panels.at[panel].rows, row);
    }
    return panels;
}

/* The first engine's task, and then each engine that has another. */
static void describe_tasks(Results *results)
{
    Arena *arena = results->arena;
    if (results->current.count)
        results->task = results->current.at[0]->task;
    Buffer out = {.arena = arena};
    put(&out, task_verb(results->task));
    Strings named = {0};
    for (size_t i = 0; i < results->current.count; i++) {
        const Row *row = results->current.at[i];
        if (row->task == results->task || contains(named, row->engine))
            continue;
        PUSH(arena, named, row->engine);
        putf(&out, "; %s: %s", row->engine, task_verb(row->task));
    }
    results->tasks = buffer_text(&out);
}

bool has_other_tasks(const Results *results)
{
    return !same(results->tasks, task_verb(TASK_RECOGNISE));
}

bool results_read(Arena *arena, const char *directory, const char *name, Results *results)
{
    *results = (Results){.arena = arena};
    return rows_read(arena, directory, name, &results->rows) && results_from_rows(results);
}

bool results_from_rows(Results *results)
{
    Arena *arena = results->arena;
    results->name = path_stem(arena, results->rows.path);
    const char *stem = path_join(arena, path_directory(arena, results->rows.path), results->name);
    read_description(results, arena_printf(arena, "%s.about.json", stem));
    for (size_t i = 0; i < results->current.count; i++)
        add_engine(results, results->current.at[i]->engine, results->current.at[i]->engine);
    if (results->current.count)
        results->family = family_find(results->current.at[0]->family);
    find_categories(results);
    describe_tasks(results);
    if (!*results->baseline && results->engines.count)
        results->baseline = results->engines.at[0];
    results->panels = divide_into_panels(results, "");
    results->lined_panels =
        *results->lines ? divide_into_panels(results, results->lines) : results->panels;
    return job_ok(arena->job);
}

bool is_counter(const char *quantity)
{
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        if (same(quantity, parselab_counter_name(i)))
            return true;
    return false;
}

bool is_measured_by(const char *engine, const char *quantity)
{
    const parselab_engine *ours = parselab_engine_named(engine);
    bool has_solver = ours && ours->solver;
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        if (i != COUNTER_rules && same(quantity, parselab_counter_name(i)))
            return has_solver == (i >= FIRST_SOLVER_COUNTER);
    return true;
}

bool is_yes_or_no(const Results *results, const char *quantity)
{
    const Parameter *fact = family_quantity(results->family, quantity);
    return fact && fact->kind == WHOLE && fact->least == 0 && fact->most == 1;
}

double row_value(const Results *results, const Row *row, const char *quantity)
{
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        if (same(quantity, parselab_counter_name(i)))
            return row->counters[i];
    const char *text = same(quantity, "expanded_rules") ? row->expanded_rules
                                                        : row_setting(results, row, quantity);
    double value = NAN;
    if (text)
        return read_real(text, &value) ? value : NAN;
    if (same(quantity, "tokens"))
        return row->tokens;
    if (same(quantity, "seconds"))
        return row->seconds;
    if (same(quantity, "setup_seconds"))
        return row->setup_seconds;
    if (same(quantity, "total_seconds"))
        return row->seconds + row->setup_seconds;
    return same(quantity, "peak_bytes") ? row->peak_bytes : NAN;
}

double row_x(const Results *results, const Row *row)
{
    const char *x = row_setting(results, row, results->x);
    if (results->categories.list.count)
        return names_number(&results->categories, x ? x : "");
    /* A parameter comes before a counter of the same name, such as `variables`. */
    double value = NAN;
    return x && read_real(x, &value) ? value : row_value(results, row, results->x);
}

typedef struct {
    double x;
    const Row *row;
} RowAtX;

static int compare_x(const void *a, const void *b)
{
    return COMPARE(((const RowAtX *)a)->x, ((const RowAtX *)b)->x);
}

/* The limit itself if it is on this quantity, and otherwise what had been counted by then. */
static double value_at_limit(const Results *results, const Row *row, const char *quantity)
{
    double limit = 0;
    if (same(row->limit, "seconds") && ends_with(quantity, "seconds"))
        limit = results->limits.seconds;
    else if (same(row->limit, "items") && same(quantity, "items"))
        limit = results->limits.items;
    else if (same(row->limit, "memory") && same(quantity, "peak_bytes"))
        limit = results->limits.memory;

    /* The limit on seconds covers the set-up too, which may have used most of it. */
    bool set_up_counts = same(quantity, "seconds") && row->setup_seconds > limit / 10;
    if (limit > 0 && !set_up_counts)
        return limit;
    double value = row_value(results, row, quantity);
    return value > 0 && isfinite(value) ? value : NAN;
}

/* A median without the points that hit a limit would flatter the engine, so there is none. */
static void add_mark(const Results *results, const RowAtX *group, size_t count,
                     const char *quantity, Reals *values, Curve *curve)
{
    Arena *arena = results->arena;
    values->count = 0;
    for (size_t i = 0; i < count; i++) {
        const Row *row = group[i].row;
        bool of_the_grammar = same(quantity, "expanded_rules") ||
                              (row_setting(results, row, quantity) && !is_counter(quantity));
        if (same(row->status, "limit") && !of_the_grammar) {
            curve->limit = curve->limit ? curve->limit : row->limit;
            if (PUSH(arena, curve->reached, value_at_limit(results, row, quantity)))
                PUSH(arena, curve->limits, group->x);
            return;
        }
        double value = row_value(results, row, quantity);
        if ((is_verdict(row->status) || of_the_grammar) && isfinite(value))
            PUSH(arena, *values, value);
    }
    if (!values->count)
        return;
    Mark mark = {group->x, median_and_quartiles(values->at, values->count)};
    if (is_yes_or_no(results, quantity)) {
        double share = gsl_stats_mean(values->at, 1, values->count);
        mark.y = (Estimate){share, share, share};
    }
    curve->squared_errors += pow(relative_error_of_median(mark.y, values->count), 2);
    bool is_lone_time = count == 1 && same(quantity, "seconds");
    if (is_lone_time && group->row->seconds_low <= group->row->seconds_high)
        mark.y = (Estimate){mark.y.value, group->row->seconds_low, group->row->seconds_high};
    PUSH(arena, curve->marks, mark);
}

Curve results_curve(const Results *results, RowList rows, const char *engine, const char *quantity)
{
    Arena *arena = results->arena;
    if (!is_measured_by(engine, quantity))
        return (Curve){0};
    VECTOR(RowAtX) sorted = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (same(rows.at[i]->engine, engine) && isfinite(row_x(results, rows.at[i])))
            PUSH(arena, sorted, (RowAtX){row_x(results, rows.at[i]), rows.at[i]});
    SORT(sorted, compare_x);
    Curve curve = {0};
    Reals values = {0};
    for (size_t first = 0, end = 0; first < sorted.count; first = end) {
        while (end < sorted.count && sorted.at[end].x == sorted.at[first].x)
            end++;
        add_mark(results, sorted.at + first, end - first, quantity, &values, &curve);
    }
    arena_release(arena, sorted.at);
    arena_release(arena, values.at);
    return curve;
}
