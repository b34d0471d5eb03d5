#include "experiments/report/failures.h"

static const char *x_text(const Results *results, const Row *row)
{
    const char *x = row_setting(results, row, results->x);
    if (x)
        return setting_briefly(results, results->x, x);
    return arena_printf(results->arena, "%.12g", row_x(results, row));
}

/* ", from n = 5 to 8", or ", at n = 5". */
static const char *describe_range(const Results *results, RowList rows)
{
    const Row *least = rows.at[0];
    const Row *most = rows.at[0];
    for (size_t i = 1; i < rows.count; i++) {
        if (row_x(results, rows.at[i]) < row_x(results, least))
            least = rows.at[i];
        if (row_x(results, rows.at[i]) > row_x(results, most))
            most = rows.at[i];
    }
    if (least == most)
        return arena_printf(results->arena, ", at %s = %s", results->x, x_text(results, least));
    return arena_printf(results->arena, ", from %s = %s to %s", results->x, x_text(results, least),
                        x_text(results, most));
}

static void add_failure(const Results *results, const char *engine, const char *status,
                        Failures *failures)
{
    RowList failed = {0};
    size_t points = 0;
    for (size_t i = 0; i < results->current.count; i++) {
        const Row *row = results->current.at[i];
        if (!same(row->engine, engine))
            continue;
        points++;
        if (same(row->status, status))
            PUSH(results->arena, failed, row);
    }
    if (!failed.count)
        return;
    bool is_error = same(status, "error");
    Buffer summary = {.arena = results->arena};
    putf(&summary, "%s %s", engine, is_error ? "failed" : "does not support the grammar");
    if (!is_error && failed.at[0]->task != TASK_RECOGNISE)
        put(&summary, " or the task");
    put(&summary, " at ");
    if (failed.count == points)
        put(&summary, is_error ? "every point" : "any point");
    else
        putf(&summary, "%zu of its %zu points%s", failed.count, points,
             describe_range(results, failed));
    PUSH(results->arena, *failures,
         (Failure){is_error, buffer_text(&summary), failed.at[0]->message});
}

Failures find_failures(const Results *results)
{
    Failures failures = {0};
    for (size_t i = 0; i < results->engines.count; i++) {
        add_failure(results, results->engines.at[i], "error", &failures);
        add_failure(results, results->engines.at[i], "unsupported", &failures);
    }
    return failures;
}

void warn_of_gaps(const Results *results)
{
    Job *job = results->arena->job;
    Failures failures = find_failures(results);
    for (size_t i = 0; i < failures.count; i++)
        if (failures.at[i].is_error)
            job_warn(job, results->rows.path, 0, "%s: %s", failures.at[i].summary,
                     failures.at[i].message);
    if (results->unmeasured)
        job_warn(job, results->rows.path, 0, "%zu point%s not measured yet; run %s again",
                 results->unmeasured, plural(results->unmeasured), results->file);
}
