#include "experiments/analysis/sheet.h"

#include "parsers/core/spelling.h"
#include "parsers/core/units.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* Of the parameters, or of the facts. */
static Strings setting_names(const Results *results, bool facts)
{
    Strings names = {0};
    for (size_t i = 0; i < results->current.count; i++) {
        uint32_t number = facts ? results->current.at[i]->facts : results->current.at[i]->params;
        Settings settings = number == NONE ? (Settings){0} : results->rows.params.at[number];
        for (size_t j = 0; j < settings.count; j++)
            if (!contains(names, settings.at[j].name))
                PUSH(results->arena, names, settings.at[j].name);
    }
    return names;
}

static void add_settings(Table *table, const Results *results, const Row *row, Strings names)
{
    for (size_t i = 0; i < names.count; i++)
        table_add(table, row_setting(results, row, names.at[i])
                             ? row_setting(results, row, names.at[i])
                             : "");
}

static void add_number(Table *table, double value)
{
    char text[32] = "";
    if (isfinite(value))
        snprintf(text, sizeof text, "%.15g", value);
    table_add(table, text);
}

Table points_table(Arena *arena, const Results *results)
{
    Strings parameters = setting_names(results, false);
    Strings facts = setting_names(results, true);
    Table table = table_new(arena, "experiment, family");
    for (size_t i = 0; i < parameters.count; i++)
        table_add_column(&table, parameters.at[i], false);
    Strings titles = split(arena, "sentence, tokens, engine, status, limit", ",");
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        PUSH(arena, titles, parselab_counter_name(i));
    Strings rest =
        split(arena,
              "seconds, seconds_low, seconds_high, setup_seconds, peak_bytes, expanded_rules", ",");
    for (size_t i = 0; i < facts.count; i++)
        PUSH(arena, rest, facts.at[i]);
    for (size_t i = 0; i < titles.count + rest.count; i++)
        table_add_column(&table, i < titles.count ? titles.at[i] : rest.at[i - titles.count],
                         false);

    for (size_t i = 0; i < results->current.count; i++) {
        const Row *row = results->current.at[i];
        table_add(&table, results->name);
        table_add(&table, row->family);
        add_settings(&table, results, row, parameters);
        add_number(&table, row->sentence);
        add_number(&table, row->tokens);
        table_add(&table, row->engine);
        table_add(&table, row->status);
        table_add(&table, row->limit);
        for (size_t j = 0; j < COUNTER_COUNT; j++)
            add_number(&table, row->counters[j]);
        const double measures[] = {row->seconds, row->seconds_low, row->seconds_high,
                                   row->setup_seconds, row->peak_bytes};
        for (size_t j = 0; j < LENGTH(measures); j++)
            add_number(&table, measures[j]);
        table_add(&table, row->expanded_rules);
        add_settings(&table, results, row, facts);
    }
    return table;
}

/* The command with each parameter's value put back as {name}, so that one curve has one command. */
static const char *command_pattern(Arena *arena, const json_t *result)
{
    const char *command = json_text_at(result, "command", "");
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(result, "parameters"), name, value) {
        const char *text = json_is_string(value) ? json_string_value(value) : "";
        const char *last = NULL;
        for (const char *at = command; read_real(text, &(double){0}) && (at = strstr(at, text));
             at++)
            if ((at == command || !isdigit((unsigned char)at[-1])) &&
                !isdigit((unsigned char)at[strlen(text)]))
                last = at;
        if (last)
            command = arena_printf(arena, "%.*s{%s}%s", (int)(last - command), command, name,
                                   last + strlen(text));
    }
    return arena_printf(arena, "%s", command);
}

static bool has_failed_runs(const json_t *result)
{
    const json_t *codes = json_object_get(result, "exit_codes");
    for (size_t i = 0; i < json_array_size(codes); i++)
        if (!json_is_integer(json_array_get(codes, i)) ||
            json_integer_value(json_array_get(codes, i)) > 1)
            return true;
    return false;
}

/* Status 1 is a rejection, but a time with any other status but 0 measures a failure. */
static void read_hyperfine(const json_t *results, Sheet *sheet)
{
    static const char *const times[] = {"median", "mean", "min", "max", "user", "system"};
    Table *table = &sheet->table;
    *table =
        table_new(table->arena, "command, status, seconds, median, mean, min, max, user, system");
    size_t fixed = table->numeric.count;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(json_array_get(results, 0), "parameters"), name, value)
        table_add_column(table, name, true);
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        table_add(table, command_pattern(table->arena, result));
        table_add(table, has_failed_runs(result) ? "error" : "");
        add_number(table, json_number_at(result, "median", NAN));
        for (size_t j = 0; j < LENGTH(times); j++)
            add_number(table, json_number_at(result, times[j], NAN));
        for (size_t j = fixed; j < table->numeric.count; j++)
            table_add(table,
                      json_text_at(json_object_get(result, "parameters"), table->cells.at[j], ""));
    }
}

/* From the file, or from the text if that has been read already. */
static bool read_results(Arena *arena, Sheet *sheet)
{
    const char *path = sheet->text.name;
    Buffer bytes = {.arena = arena};
    put(&bytes, sheet->text.bytes);
    FILE *file =
        bytes.bytes.count ? fmemopen(bytes.bytes.at, bytes.bytes.count, "r") : fopen(path, "r");
    if (!file)
        return job_fail_errno(arena->job, "open", path);
    Results results = {.arena = arena};
    if (rows_read_from(arena, file, path, &results.rows) && results_from_rows(&results))
        sheet->table = points_table(arena, &results);
    return job_ok(arena->job);
}

static bool read_json(Arena *arena, Sheet *sheet)
{
    json_error_t error;
    json_t *export =
        json_loadb(sheet->text.bytes, sheet->text.size, JSON_DISABLE_EOF_CHECK, &error);
    if (!export)
        text_record(arena->job, &sheet->text,
                    sheet->text.bytes + LEAST((size_t)error.position, sheet->text.size),
                    "this is not JSON: %s", error.text);
    else if (json_is_array(json_object_get(export, "results")))
        read_hyperfine(json_object_get(export, "results"), sheet);
    else if (json_object_get(export, "format"))
        read_results(arena, sheet);
    else
        text_record(arena->job, &sheet->text, sheet->text.bytes,
                    "expected a file of parselab's results, or hyperfine's export with its list of "
                    "\"results\"");
    json_decref(export);
    return job_ok(arena->job);
}

bool sheet_read(Arena *arena, const char *path, const char *x, const char *y, Sheet *sheet)
{
    *sheet = (Sheet){.table.arena = arena, .text = {path, "", 0}, .decimal = '.'};
    if (ends_with(path, ".jsonl"))
        return read_results(arena, sheet);
    if (!text_load(arena, path, &sheet->text))
        return false;
    return sheet->text.bytes[strspn(sheet->text.bytes, " \t\n")] == '{'
               ? read_json(arena, sheet)
               : read_csv(arena, x, y, sheet);
}

/* hyperfine's CSV has parameter_n for n, and our rows have params.k for k. */
size_t find_title(Strings titles, const char *name)
{
    for (size_t i = 0; i < titles.count; i++)
        if (same(titles.at[i], name))
            return i;
    name += starts_with(name, "params.") || starts_with(name, "parameters.")
                ? strcspn(name, ".") + 1
                : 0;
    for (size_t i = 0; i < titles.count; i++)
        if (!strcasecmp(titles.at[i], name) || (starts_with(titles.at[i], "parameter_") &&
                                                same(titles.at[i] + strlen("parameter_"), name)))
            return i;
    return SIZE_MAX;
}

size_t sheet_column(const Sheet *sheet, const char *name)
{
    Arena *arena = sheet->table.arena;
    size_t column = find_title(table_titles(&sheet->table), name);
    if (column == SIZE_MAX) {
        job_record(arena->job, PARSELAB_BAD_INPUT, "%s",
                   unknown_choice(arena, "column", name, table_titles(&sheet->table)));
        job_locate(arena->job, sheet->text.name, 0);
    }
    return column;
}
