#include "experiments/runner/experiment.h"

#include "experiments/results/results.h"
#include "experiments/system/files.h"
#include "parsers/core/spelling.h"
#include "parsers/core/table.h"
#include "parsers/core/units.h"
#include "parsers/engines/engine.h"
#include "parsers/formats.h"

#include <string.h>

#define LIMIT_KEYS "seconds, memory, items"

static Strings engine_names(Arena *arena)
{
    Strings names = {0};
    for (size_t i = 0; parselab_engine_at(i); i++)
        PUSH(arena, names, parselab_engine_name(parselab_engine_at(i)));
    return names;
}

const parselab_engine *require_engine(Arena *arena, const char *name)
{
    const parselab_engine *engine = parselab_engine_named(name);
    if (!engine)
        job_record(arena->job, PARSELAB_BAD_INPUT, "%s",
                   unknown_choice(arena, "engine", name, engine_names(arena)));
    return engine;
}

/* Fails unless the entry, if there is one, has one of the choices as its value. */
static bool check_choice(const Ini *ini, const IniEntry *entry, const char *kind, Strings choices)
{
    return !entry || contains(choices, entry->value) ||
           ini_fail(ini, entry->value_at, "%s",
                    unknown_choice(ini->arena, kind, entry->value, choices));
}

static bool is_engine_section(const char *section)
{
    return starts_with(section, "engine ") || starts_with(section, "engine\t");
}

/* NULL for a section whose keys depend on the family or the engines, or that is unknown. */
static const char *keys_of(const char *section)
{
    if (is_engine_section(section))
        return "command, timing, engine, environment, style, task";
    if (same(section, "experiment"))
        return "title, question, topic, family, engines, x, lines, figures, baseline, repeats, "
               "skip, together, summary, headline, task";
    if (same(section, "generator"))
        return "command";
    if (same(section, "published"))
        return "label, seconds";
    return same(section, "limits") ? LIMIT_KEYS : NULL;
}

static bool check_names(const Ini *ini, const IniEntry *entry)
{
    Arena *arena = ini->arena;
    const char *keys = keys_of(entry->section);
    if (!entry->key && !keys)
        require_choice(
            arena, "section", entry->section,
            "experiment, sweep, limits, full, figure, published, generator, engine NAME");
    else if (entry->key && keys)
        require_choice(arena, arena_printf(arena, "[%s] key", entry->section), entry->key, keys);
    return ini_blame(ini, entry->key_at);
}

/* Those that the sweep names, or else those of ours that are made for the family's grammars. */
static Strings default_engines(const Ini *ini, const Family *family)
{
    Arena *arena = ini->arena;
    if (family->search && ini_find(ini, "sweep", "engine"))
        return split(arena, ini_value(ini, "sweep", "engine", ""), ",");
    Strings files = split(arena, ini_value(ini, "sweep", "grammar", ""), ",\"");
    Strings notations = split(arena, ini_value(ini, "sweep", "formalism", ""), ",");
    for (size_t i = 0; i < files.count; i++)
        PUSH(arena, notations, format_of_file(files.at[i])->name);
    if (!notations.count)
        PUSH(arena, notations, family->notation ? family->notation : "idlp");
    Strings names = {0};
    for (size_t i = 0; parselab_engine_at(i); i++) {
        bool suits = false;
        for (size_t j = 0; j < notations.count && !suits; j++)
            suits = engine_runs_by_default(parselab_engine_at(i), notations.at[j]);
        if (suits)
            PUSH(arena, names, parselab_engine_name(parselab_engine_at(i)));
    }
    return names;
}

/* Those that `engines` lists, or the default ones, and then every one with a section. */
static bool read_engines(const Ini *ini, EngineSpecs sections, Experiment *experiment)
{
    Arena *arena = ini->arena;
    const IniEntry *listed = ini_find(ini, "experiment", "engines");
    Task task = TASK_RECOGNISE;
    if (!read_task(ini, "experiment", &task))
        return false;
    Strings known = engine_names(arena);
    Strings names =
        listed ? split(arena, listed->value, ",") : default_engines(ini, experiment->family);
    for (size_t i = 0; i < sections.count; i++) {
        PUSH(arena, known, sections.at[i].name);
        PUSH(arena, names, sections.at[i].name);
    }
    for (size_t i = 0; i < names.count; i++) {
        EngineSpec engine = {names.at[i], parselab_engine_named(names.at[i]), .environment = "",
                             .task = task};
        for (size_t j = 0; j < sections.count; j++)
            if (same(sections.at[j].name, engine.name))
                engine = sections.at[j];
        if (listed && !contains(known, engine.name))
            return ini_fail(ini, strstr(listed->value_at, engine.name), "%s",
                            unknown_choice(arena, "engine", engine.name, known));
        Strings earlier = {names.at, i, i};
        if (!contains(earlier, engine.name))
            PUSH(arena, experiment->engines, engine);
    }
    if (!listed && !names.count && experiment->generator)
        return ini_fail(ini, ini_find(ini, "experiment", NULL)->key_at,
                        "expected a list of engines here, as in: engines = earley, shieber");
    if (listed && !names.count)
        return ini_fail(ini, listed->value_at, "expected at least one engine");
    return job_ok(arena->job);
}

/* An axis takes the place of an earlier one for the same parameter. */
static bool read_sweep_entry(const Ini *ini, const IniEntry *entry, Experiment *experiment)
{
    const Parameter *parameter = family_parameter(ini->arena, experiment->family, entry->key);
    if (!parameter)
        return ini_blame(ini, entry->key_at);
    Axis axis;
    if (!read_axis(ini->arena, experiment->directory, parameter, entry->value, &axis))
        return ini_blame(ini, entry->value_at);
    for (size_t i = 0; i < experiment->sweep.count; i++) {
        if (experiment->sweep.at[i].parameter == parameter) {
            experiment->sweep.at[i] = axis;
            return true;
        }
    }
    return PUSH(ini->arena, experiment->sweep, axis);
}

static bool read_limit_entry(const Ini *ini, const IniEntry *entry, Experiment *experiment)
{
    const char *expected = read_limit(&experiment->limits, entry->key, entry->value);
    return !expected || ini_fail(ini, entry->value_at, "%s must be %s", entry->key, expected);
}

/* Reads the keys of [sweep], [limits] or [full]. */
static bool read_section(const Ini *ini, const char *section, Experiment *experiment)
{
    for (size_t i = 0; i < ini->entries.count && job_ok(ini->arena->job); i++) {
        const IniEntry *entry = &ini->entries.at[i];
        if (!entry->key || !same(entry->section, section))
            continue;
        if (!same(section, "sweep") && lists(ini->arena, LIMIT_KEYS, entry->key))
            read_limit_entry(ini, entry, experiment);
        else
            read_sweep_entry(ini, entry, experiment);
    }
    return job_ok(ini->arena->job);
}

/* By default x is the first parameter of the sweep, unless that is a single file. */
static bool read_x_and_lines(const Ini *ini, Experiment *experiment)
{
    const IniEntry *lines = ini_find(ini, "experiment", "lines");
    Strings choices = {0};
    for (size_t i = 0; i < experiment->sweep.count; i++)
        PUSH(ini->arena, choices, experiment->sweep.at[i].parameter->name);
    if (!check_choice(ini, lines, "key of [sweep]", choices))
        return false;
    for (const Parameter *fact = experiment->family->facts; fact && fact->name; fact++)
        PUSH(ini->arena, choices, fact->name);
    PUSH(ini->arena, choices, "tokens");
    const Axis *first = experiment->sweep.at;
    bool usable = first && (first->parameter->kind != PATH || first->values.count > 1);
    experiment->x = ini_value(ini, "experiment", "x", usable ? first->parameter->name : "tokens");
    if (!check_choice(ini, ini_find(ini, "experiment", "x"), "x", choices))
        return false;
    return !lines || !same(lines->value, experiment->x) ||
           ini_fail(ini, lines->value_at, "lines needs another key than x");
}

static bool says_yes(const Ini *ini, const char *key, const char *fallback)
{
    const IniEntry *entry = ini_find(ini, "experiment", key);
    if (entry && !lists(ini->arena, "yes, no", entry->value))
        return ini_fail(ini, entry->value_at, "%s must be yes or no", key);
    return same(ini_value(ini, "experiment", key, fallback), "yes");
}

static bool check_figures(const Ini *ini, const IniEntry *figures, const Family *family)
{
    const char *choices = FIGURE_KINDS;
    for (size_t i = COUNTER_items + 1; i < COUNTER_COUNT; i++)
        choices = arena_printf(ini->arena, "%s, %s", choices, parselab_counter_name(i));
    for (const Parameter *fact = family->facts; fact && fact->name; fact++)
        choices = arena_printf(ini->arena, "%s, %s", choices, fact->name);
    Strings names = split(ini->arena, figures->value, ",");
    for (size_t i = 0; i < names.count; i++)
        require_choice(ini->arena, "figure", names.at[i], choices);
    return ini_blame(ini, figures->value_at);
}

static bool read_options(const Ini *ini, Experiment *experiment)
{
    const IniEntry *repeats = ini_find(ini, "experiment", "repeats");
    uint64_t count = 0;
    if (repeats && !(read_count(repeats->value, &count) && count >= 1 && count <= 10000))
        return ini_fail(ini, repeats->value_at, "repeats must be a whole number from 1 to 10000");
    experiment->repeats = (uint32_t)count;
    experiment->skips = says_yes(ini, "skip", "yes");
    experiment->together = says_yes(ini, "together", "no");
    experiment->title = ini_value(ini, "experiment", "title", experiment->name);
    experiment->topic = ini_value(ini, "experiment", "topic", "");
    experiment->question = ini_value(ini, "experiment", "question", "");
    experiment->figures = ini_value(ini, "experiment", "figures", "");
    experiment->lines = ini_value(ini, "experiment", "lines", "");
    experiment->summary = ini_value(ini, "experiment", "summary", "");
    experiment->headline = ini_value(ini, "experiment", "headline", "");
    experiment->baseline = ini_value(ini, "experiment", "baseline", "");

    const IniEntry *figures = ini_find(ini, "experiment", "figures");
    if (figures && !check_figures(ini, figures, experiment->family))
        return false;
    Strings names = {0};
    for (size_t i = 0; i < experiment->engines.count; i++)
        PUSH(ini->arena, names, experiment->engines.at[i].name);
    return check_choice(ini, ini_find(ini, "experiment", "baseline"), "baseline", names);
}

/*  seconds = x time ("," x time)*  */
static bool read_published(const Ini *ini, Experiment *experiment)
{
    const IniEntry *heading = ini_find(ini, "published", NULL);
    const IniEntry *times = ini_find(ini, "published", "seconds");
    if (!heading)
        return true;
    if (!times)
        return ini_fail(ini, heading->key_at,
                        "expected times here, as in: seconds = 8 0.05, 16 0.13");
    experiment->publisher = ini_value(ini, "published", "label", "published");
    Strings pairs = split(ini->arena, times->value, ",");
    for (size_t i = 0; i < pairs.count; i++) {
        Strings pair = split(ini->arena, pairs.at[i], " \t");
        Sample sample = {0};
        bool two_numbers =
            pair.count == 2 && read_real(pair.at[0], &sample.x) && read_real(pair.at[1], &sample.y);
        bool ascends = i == 0 || sample.x > LAST(experiment->published).x;
        if (!two_numbers || !ascends || sample.y <= 0)
            return ini_fail(ini, strstr(times->value_at, pairs.at[i]),
                            "expected a larger x and its time in seconds, as in: 16 0.13");
        if (!PUSH(ini->arena, experiment->published, sample))
            return false;
    }
    return true;
}

static bool read_family(const Ini *ini, Experiment *experiment)
{
    const IniEntry *heading = ini_find(ini, "experiment", NULL);
    const IniEntry *family = ini_find(ini, "experiment", "family");
    if (!family)
        return ini_fail(
            ini, heading ? heading->key_at : ini->text->bytes,
            "expected an [experiment] section with a family, as in: family = ambiguous");
    if (same(family->value, COMMAND_FAMILY))
        return read_generator(ini, experiment);
    const IniEntry *generator = ini_find(ini, "generator", NULL);
    if (generator)
        return ini_fail(ini, generator->key_at, "[generator] goes with family = " COMMAND_FAMILY);
    experiment->family = family_named(ini->arena, family->value);
    return ini_blame(ini, family->value_at);
}

static bool check_summary(const Ini *ini, const Experiment *experiment)
{
    return !*experiment->summary || experiment->limits.seconds > 0 ||
           ini_fail(ini, ini_find(ini, "experiment", "summary")->key_at,
                    "summary needs a time, as in: [limits] seconds = 1");
}

bool experiment_read(Arena *arena, const Text *text, Scale scale, Experiment *experiment)
{
    const char *name = same(text->name, "<stdin>") ? "stdin" : path_stem(arena, text->name);
    *experiment = (Experiment){name, text->name, .directory = path_directory(arena, text->name)};
    experiment->full = scale == FULL_SCALE;
    experiment->file_hash = hash_bytes(0, text->bytes, text->size);
    Ini ini;
    ini_read(arena, text, &ini);
    for (size_t i = 0; i < ini.entries.count && job_ok(arena->job); i++)
        check_names(&ini, &ini.entries.at[i]);
    EngineSpecs sections = {0};
    for (size_t i = 0; i < ini.entries.count && job_ok(arena->job); i++) {
        const IniEntry *entry = &ini.entries.at[i];
        if (!entry->key && is_engine_section(entry->section) &&
            PUSH(arena, sections, (EngineSpec){0}))
            read_engine_section(&ini, entry, &LAST(sections));
    }
    if (!job_ok(arena->job) || !read_family(&ini, experiment))
        return false;
    Experiment unused = {.family = experiment->family}; /* so that [full] is always checked */
    return read_engines(&ini, sections, experiment) && read_options(&ini, experiment) &&
           read_published(&ini, experiment) && read_figure_section(&ini, experiment) &&
           read_section(&ini, "sweep", experiment) && read_section(&ini, "limits", experiment) &&
           read_section(&ini, "full", scale == FULL_SCALE ? experiment : &unused) &&
           read_x_and_lines(&ini, experiment) && check_summary(&ini, experiment);
}
