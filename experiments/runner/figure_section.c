/* The [figure] section. It is only checked here; the report applies it. */
#include "experiments/runner/experiment.h"

#include "experiments/results/results.h"
#include "parsers/core/spelling.h"
#include "parsers/engines/engine.h"

#include <string.h>

/* What `hide` and `label.` may name. */
static Strings curve_names(Arena *arena, const Experiment *experiment)
{
    Strings names = {0};
    for (size_t i = 0; i < experiment->engines.count; i++) {
        const char *name = experiment->engines.at[i].name;
        const parselab_engine *engine = parselab_engine_named(name);
        PUSH(arena, names, name);
        if (engine && engine->expands)
            PUSH(arena, names, arena_printf(arena, "%s" WITH_EXPANSION, name));
    }
    if (experiment->publisher)
        PUSH(arena, names, experiment->publisher);
    return names;
}

static bool check_curve_name(const Ini *ini, const char *at, const char *name, Strings known)
{
    return contains(known, name) ||
           ini_fail(ini, at, "%s", unknown_choice(ini->arena, "engine", name, known));
}

static bool check_hidden(const Ini *ini, const Experiment *experiment, Strings hidden,
                         Strings known)
{
    const IniEntry *entry = ini_find(ini, "figure", "hide");
    PUSH(ini->arena, known, HIDDEN_LAWS);
    for (size_t i = 0; i < hidden.count; i++)
        if (!check_curve_name(ini, strstr(entry->value_at, hidden.at[i]), hidden.at[i], known))
            return false;
    for (size_t i = 0; i < experiment->engines.count; i++)
        if (!contains(hidden, experiment->engines.at[i].name))
            return true;
    return !entry || ini_fail(ini, entry->value_at, "this hides every engine");
}

bool read_figure_section(const Ini *ini, Experiment *experiment)
{
    Arena *arena = ini->arena;
    Strings known = curve_names(arena, experiment);
    FigureSettings settings = {0};
    for (size_t i = 0; i < ini->entries.count && job_ok(arena->job); i++) {
        const IniEntry *entry = &ini->entries.at[i];
        if (!entry->key || !same(entry->section, "figure"))
            continue;
        const char *fault = read_figure_setting(arena, entry->key, entry->value, &settings);
        const char *at = is_figure_key(arena, entry->key) ? entry->value_at : entry->key_at;
        if (fault)
            return ini_fail(ini, at, "%s", fault);
        size_t prefix = strlen(LABEL_PREFIX);
        if (starts_with(entry->key, LABEL_PREFIX))
            check_curve_name(ini, entry->key_at + prefix, entry->key + prefix, known);
        PUSH(arena, experiment->figure_keys, (Setting){entry->key, entry->value});
    }
    if (settings.ylabel && *settings.ylabel && split(arena, experiment->figures, ",").count != 1)
        text_warn(arena->job, ini->text, ini_find(ini, "figure", "ylabel")->key_at,
                  "this labels every kind of figure; to draw only one, put figures = items or the "
                  "like in [experiment]");
    return job_ok(arena->job) && check_hidden(ini, experiment, settings.hidden, known);
}
