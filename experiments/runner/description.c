#include "experiments/runner/description.h"

#include "experiments/results/rows.h"
#include "experiments/system/output.h"

/* The points of one sentence stand together in the plan, and share an entry. */
static json_t *asked_points(const Plan *plan)
{
    json_t *cases = json_array();
    for (uint32_t i = 0; i < plan->cases.count; i++)
        json_array_append_new(cases, plan_params(plan, &(Point){.instance = i}));
    json_t *entries = json_array();
    size_t engines = plan->experiment->engines.count;
    for (size_t first = 0; first < plan->points.count; first += engines) {
        const Point *points = &plan->points.at[first];
        json_t *keys = json_array();
        for (size_t i = 0; i < engines; i++)
            json_array_append_new(keys, json_text(key_text(points[i].key).text));
        json_array_append_new(entries, json_pack("[o, o, o]", json_count(points->instance),
                                                 json_count(points->sentence), keys));
    }
    return json_pack("{s:s, s:o, s:o}", "family", plan->experiment->family->name, "params", cases,
                     "points", entries);
}

static json_t *json_limits(parselab_limits limits)
{
    json_t *object = json_object();
    if (limits.seconds > 0)
        SET(object, "seconds", json_number(limits.seconds));
    if (limits.memory)
        SET(object, "memory", json_count(limits.memory));
    if (limits.items)
        SET(object, "items", json_number((double)limits.items));
    return object;
}

/* The keys that only the report reads. */
static void add_wishes(json_t *about, const Experiment *experiment)
{
    if (*experiment->summary)
        SET(about, "summary",
            json_pack("{s:s, s:f}", "label", experiment->summary, "seconds",
                      experiment->limits.seconds));
    if (*experiment->headline)
        SET(about, "headline", json_text(experiment->headline));
    if (experiment->publisher) {
        json_t *times = json_array();
        const Sample *published = experiment->published.at;
        for (size_t i = 0; i < experiment->published.count; i++)
            json_array_append_new(times, json_pack("[f, f]", published[i].x, published[i].y));
        SET(about, "published",
            json_pack("{s:s, s:o}", "label", experiment->publisher, "seconds", times));
    }
    json_t *figure = json_object();
    for (size_t i = 0; i < experiment->figure_keys.count; i++) {
        Setting key = experiment->figure_keys.at[i];
        SET(figure, key.name, json_text(key.value));
    }
    SET(about, "figure", figure);
}

bool write_description(Arena *arena, const Plan *plan, const char *directory)
{
    const Experiment *experiment = plan->experiment;
    json_t *engines = json_array();
    for (size_t i = 0; i < experiment->engines.count; i++) {
        const EngineSpec *engine = &experiment->engines.at[i];
        json_array_append_new(
            engines, json_pack("{s:s, s:s*}", "name", engine->name, "style", engine->style));
    }
    json_t *counts = json_object(); /* for each value of `sentences`, such as a file */
    for (size_t i = 0; i < plan->cases.count; i++) {
        const char *sentences = setting_text(plan->cases.at[i].settings, "sentences");
        if (sentences)
            SET(counts, sentences, json_count(plan->cases.at[i].sentences));
    }
    json_t *about = json_pack(
        "{s:i, s:o, s:o, s:s, s:s, s:o, s:s, s:o, s:o, s:s, s:s, s:s}", "format", RESULTS_FORMAT,
        "file", json_text(experiment->path), "title", json_text(experiment->title), "question",
        experiment->question, "x", experiment->x, "pooled", json_strings(plan->pooled), "figures",
        experiment->figures, "engines", engines, "sentences", counts, "baseline",
        experiment->baseline, "lines", experiment->lines, "topic", experiment->topic);
    add_wishes(about, experiment);
    SET(about, "limits", json_limits(experiment->limits));
    SET(about, "full", json_boolean(experiment->full));
    SET(about, "file_hash", json_text(key_text(experiment->file_hash).text));
    SET(about, "asked", asked_points(plan));
    Buffer out = {.arena = arena};
    put_json(&out, about);
    put_char(&out, '\n');
    json_decref(about);
    const char *name = arena_printf(arena, "%s.about.json", experiment->name);
    return write_output(arena, directory, name, buffer_text(&out));
}
