#include "experiments/report/comparison.h"

#include "experiments/report/drawing/gnuplot.h"
#include "experiments/report/page.h"
#include "experiments/report/template.h"
#include "experiments/results/outcome.h"
#include "experiments/system/files.h"
#include "experiments/system/output.h"
#include "experiments/system/programs.h"

#include <math.h>

static const char page[] = "experiments/report/comparison.html";

/* The samples of one process agree better than two runs do, so a slow-down must be more than
 * unlikely: its whole 99% interval must lie above this ratio, and it must cost this many
 * seconds. */
static const double least_slowdown = 1.2;
static const double least_loss = 1e-4;
enum { FEWEST_SAMPLES = 3 };

typedef struct {
    Arena *arena;
    Comparison *comparison;
    const Results *before, *after;
    Samples ratios; /* of the times of the current engine, each at its x */
} Comparer;

static void flag(const Comparer *comparer, const Row *row, const char *what, const char *before,
                 const char *after)
{
    Settings settings = comparer->after->rows.params.at[row->params];
    Buffer point = {.arena = comparer->arena};
    for (size_t i = 0; i < settings.count; i++)
        if (contains(comparer->after->varied, settings.at[i].name))
            putf(&point, "%s=%s, ", settings.at[i].name, settings.at[i].value);
    putf(&point, "sentence %u", row->sentence);
    TABLE_ADD(&comparer->comparison->changes, comparer->after->name, row->engine,
              buffer_text(&point), what, before, after);
}

static bool flag_counters(const Comparer *comparer, const Row *old, const Row *row)
{
    bool changed = false;
    for (size_t i = 0; i < COUNTER_COUNT; i++) {
        if (old->counters[i] < row->counters[i] || old->counters[i] > row->counters[i]) {
            flag(comparer, row,
                 arena_printf(comparer->arena, "%s changed", parselab_counter_name(i)),
                 describe_value(comparer->arena, "", old->counters[i]),
                 describe_value(comparer->arena, "", row->counters[i]));
            changed = true;
        }
    }
    if (*old->parses && *row->parses && !same(old->parses, row->parses)) {
        flag(comparer, row, "parses changed", old->parses, row->parses);
        changed = true;
    }
    if (log_weights_differ(old->log_weight, row->log_weight)) {
        flag(comparer, row, "log_weight changed",
             arena_printf(comparer->arena, "%.10g", old->log_weight),
             arena_printf(comparer->arena, "%.10g", row->log_weight));
        changed = true;
    }
    return changed;
}

static bool flag_slowdown(const Comparer *comparer, const Row *old, const Row *row)
{
    Arena *arena = comparer->arena;
    bool enough_samples = LEAST(old->sample_count, row->sample_count) >= FEWEST_SAMPLES;
    bool looks_slower =
        row->seconds > old->seconds * least_slowdown && row->seconds - old->seconds >= least_loss;
    if (!enough_samples || !looks_slower)
        return false;
    Estimate ratio = ratio_of_medians(arena, row->samples, row->sample_count, old->samples,
                                      old->sample_count, 0.99);
    if (ratio.low > least_slowdown)
        flag(comparer, row,
             arena_printf(arena, "slower, %.2f times (%.2f to %.2f)", ratio.value, ratio.low,
                          ratio.high),
             describe_value(arena, "seconds", old->seconds),
             describe_value(arena, "seconds", row->seconds));
    return ratio.low > least_slowdown;
}

static void note_machine(Arena *arena, Strings *machines, const Row *row)
{
    const char *machine = *row->machine ? row->machine : "an unknown machine";
    if (!contains(*machines, machine))
        PUSH(arena, *machines, machine);
}

static void compare_point(Comparer *comparer, const Row *row)
{
    Comparison *comparison = comparer->comparison;
    const Rows *rows = &comparer->before->rows;
    uint32_t params = names_number(&rows->param_texts,
                                   comparer->after->rows.param_texts.list.at[row->params].text);
    const Row *old = rows_at(rows, params, row->sentence, row->engine);
    if (!old || same(row->status, "skipped"))
        return;
    comparison->shared++;
    note_machine(comparer->arena, &comparison->machines_before, old);
    note_machine(comparer->arena, &comparison->machines_after, row);
    if (!same(old->grammar, row->grammar) || old->tokens != row->tokens) {
        flag(comparer, row, "the instance changed", "", "");
        comparison->changed++;
    } else if (old->task != row->task) {
        flag(comparer, row, "the task changed", task_name(old->task), task_name(row->task));
        comparison->changed++;
    } else if (is_verdict(old->status) && !same(old->status, row->status)) {
        flag(comparer, row, "status changed", old->status, row->status);
        comparison->changed++;
    } else if (is_verdict(old->status)) {
        comparison->changed += flag_counters(comparer, old, row);
        comparison->slower += flag_slowdown(comparer, old, row);
        if (old->seconds > 0 && row->seconds > 0)
            PUSH(comparer->arena, comparer->ratios,
                 (Sample){row_x(comparer->after, row), row->seconds / old->seconds});
    }
}

static Estimate median_ratio(Arena *arena, const Sample *ratios, size_t count)
{
    Reals values = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(arena, values, ratios[i].y);
    return median_with_interval(arena, values.at, values.count);
}

static int compare_x(const void *a, const void *b)
{
    return COMPARE(((const Sample *)a)->x, ((const Sample *)b)->x);
}

/* The median of the ratios at each x. */
static Marks ratio_marks(Arena *arena, Samples ratios)
{
    Samples sorted = {0};
    for (size_t i = 0; i < ratios.count; i++)
        if (isfinite(ratios.at[i].x))
            PUSH(arena, sorted, ratios.at[i]);
    SORT(sorted, compare_x);
    Marks marks = {0};
    for (size_t first = 0, end = 0; first < sorted.count; first = end) {
        while (end < sorted.count && sorted.at[end].x == sorted.at[first].x)
            end++;
        PUSH(arena, marks,
             (Mark){sorted.at[first].x, median_ratio(arena, sorted.at + first, end - first)});
    }
    return marks;
}

static void compare_engine(Comparer *comparer, const char *engine)
{
    Comparison *comparison = comparer->comparison;
    Comparison start = *comparison;
    comparer->ratios.count = 0;
    for (size_t i = 0; i < comparer->after->current.count; i++)
        if (same(comparer->after->current.at[i]->engine, engine))
            compare_point(comparer, comparer->after->current.at[i]);
    Estimate ratio = median_ratio(comparer->arena, comparer->ratios.at, comparer->ratios.count);
    Table *overview = &comparison->overview;
    TABLE_ADD(overview, comparer->after->name, engine);
    table_addf(overview, "%zu", comparison->shared - start.shared);
    table_addf(overview, "%zu", comparison->changed - start.changed);
    table_addf(overview, "%zu", comparison->slower - start.slower);
    if (isnan(ratio.value))
        table_add(overview, "-");
    else
        table_addf(overview, "%.2f (%.2f to %.2f)", ratio.value, ratio.low, ratio.high);
}

static void compare_experiment(Comparer *comparer, Names *other_styles)
{
    Arena *arena = comparer->arena;
    const Results *after = comparer->after;
    Panel whole = {"", after->current};
    Maker maker = {arena, after, other_styles, .kind = "comparison", .panel = &whole};
    Figure figure =
        figure_new(&maker, "How has the time changed?", "time after over time before", "");
    figure.settings.ylabel = NULL;
    for (size_t engine = 0; engine < after->engines.count; engine++) {
        compare_engine(comparer, after->engines.at[engine]);
        Line line = engine_line(&maker, engine);
        line.curve.marks = ratio_marks(arena, comparer->ratios);
        if (line.curve.marks.count)
            PUSH(arena, figure.lines, line);
    }
    figure.ratios = true;
    figure_keep(&maker, figure);
    if (maker.figures.count)
        PUSH(arena, comparer->comparison->figures, maker.figures.at[0]);
}

bool compare_results(Arena *arena, const char *before, const char *after, Comparison *comparison)
{
    *comparison = (Comparison){
        .overview = table_new(
            arena,
            "experiment, engine, >points in both, >changed, >slower, >time after over before"),
        .changes = table_new(arena, "experiment, engine, point, what, >before, >after")};
    Strings old_names;
    Strings names;
    Names other_styles = {0};
    if (!list_results(arena, before, &old_names) || !list_results(arena, after, &names))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        Results old;
        Results new;
        if (!contains(old_names, names.at[i]) || !results_read(arena, before, names.at[i], &old) ||
            !results_read(arena, after, names.at[i], &new))
            continue;
        compare_experiment(&(Comparer){arena, comparison, &old, .after = &new}, &other_styles);
    }
    if (!comparison->shared)
        job_record(arena->job, PARSELAB_BAD_INPUT, "%s and %s have no point in common", before,
                   after);
    return job_ok(arena->job);
}

bool draw_comparison(Arena *arena, const char *after, const FigureSettings *overrides,
                     Comparison *comparison)
{
    if (comparison->figures.count && !have_program(arena, "gnuplot")) {
        job_warn(arena->job, NULL, 0, "gnuplot is not installed, so the comparison has no figures");
        comparison->figures.count = 0;
    }
    const char *directory = path_join(arena, after, "comparison");
    if (!comparison->figures.count && !path_exists(directory))
        return job_ok(arena->job);
    const char *drafts = make_workspace(arena);
    if (!drafts)
        return false;
    Terminals terminals = find_terminals(arena);
    for (size_t i = 0; i < comparison->figures.count && job_ok(arena->job); i++) {
        size_figure(arena, &comparison->figures.at[i], overrides);
        write_figure(arena, drafts, &comparison->figures.at[i], terminals);
    }
    bool drawn = job_ok(arena->job) && draw_figures(arena, drafts, comparison->figures);
    if (drawn && copy_outputs(arena, drafts, directory))
        remove_outdated_outputs(arena, drafts, directory);
    remove_directory(drafts);
    return job_ok(arena->job);
}

const char *list_machines(Arena *arena, Strings machines)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < machines.count; i++)
        put_listed(&out, " and ", machines.at[i]);
    return buffer_text(&out);
}

void put_comparison_page(Buffer *out, const Comparison *comparison, const char *before,
                         const char *after)
{
    Arena *arena = out->arena;
    Buffer body = {.arena = arena};
    Buffer figures = {.arena = arena};
    for (size_t i = 0; i < comparison->figures.count; i++)
        PUT_TEMPLATE(&figures, page, "figure", {"name", comparison->figures.at[i].name},
                     {"image", image_html(arena, &comparison->figures.at[i], "comparison")});
    PUT_TEMPLATE(&body, page, "body", {"figures", buffer_text(&figures)},
                 {"machines_before", list_machines(arena, comparison->machines_before)},
                 {"machines_after", list_machines(arena, comparison->machines_after)},
                 {"before", before}, {"after", after},
                 {"shared", arena_printf(arena, "%zu", comparison->shared)},
                 {"changed", arena_printf(arena, "%zu", comparison->changed)},
                 {"slower", arena_printf(arena, "%zu", comparison->slower)},
                 {"flagged", shown_if(comparison->changed || comparison->slower)},
                 {"overview", table_html(&comparison->overview)},
                 {"changes", table_html(&comparison->changes)},
                 {"least_slowdown", arena_printf(arena, "%g", least_slowdown)});
    put_document(out, "Two runs side by side", &body);
}
