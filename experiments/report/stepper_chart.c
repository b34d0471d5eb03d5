#include "experiments/report/stepper_chart.h"

#include "parsers/engines/trace.h"
#include "parsers/objects.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Run *run;
    Names *merged;
    Names rules;
    uint32_t *numbers; /* by item of Run.chart: its number on the page */
} Writer;

static json_t *merged_json(Writer *writer, Strings names, uint32_t position)
{
    json_t *numbers = json_array();
    for (size_t i = 0; i < names.count; i++) {
        uint32_t number =
            names_intern(writer->merged, writer->arena, names.at[i], strlen(names.at[i]), position);
        json_array_append_new(numbers, json_count(number));
    }
    return numbers;
}

static json_t *item_json(Writer *writer, const TraceStep *step, uint32_t position)
{
    json_t *premises = json_array();
    for (size_t i = 0; i < MOST_PREMISES; i++)
        if (step->premises[i] != NONE)
            json_array_append_new(premises, json_count(writer->numbers[step->premises[i]]));
    json_t *item = json_object();
    SET(item, "text", json_text(writer->run->chart.at[step->item]));
    SET(item, "inference", json_text(step->inference));
    SET(item, "premises", premises);
    if (step->rule)
        SET(item, "rule", json_count(names_add(&writer->rules, writer->arena, step->rule)));
    if (step->line)
        SET(item, "line", json_count(step->line));
    if (step->found)
        SET(item, "found", json_text(step->found));
    if (step->multiset_items.count)
        SET(item, "merged", merged_json(writer, step->multiset_items, position));
    return item;
}

static void add_items(Arena *arena, json_t *chart, const Run *run, Names *merged)
{
    const TraceStep *steps = run->trace->steps.at;
    Writer writer = {arena, run, merged, .numbers = NEW(arena, uint32_t, run->chart.count)};
    if (!writer.numbers)
        return;
    for (uint32_t i = 0; i < run->chart.count; i++)
        writer.numbers[steps[i].item] = i;

    json_t *sets = json_array();
    size_t next = 0;
    for (uint32_t position = 0; position <= run->length; position++) {
        json_t *set = json_array();
        assert(next + run->sets[position] <= run->chart.count);
        for (uint64_t i = 0; i < run->sets[position]; i++)
            json_array_append_new(set, item_json(&writer, &steps[next++], position));
        json_array_append_new(sets, set);
    }
    json_t *rules = json_array();
    for (size_t i = 0; i < writer.rules.list.count; i++)
        json_array_append_new(rules, json_text(writer.rules.list.at[i].text));
    SET(chart, "sets", sets);
    SET(chart, "rules", rules);
}

json_t *chart_json(Arena *arena, const parselab_parse *ordinary, const Sentence *sentence,
                   Names *merged)
{
    parselab_parse *traced = parse_traced(ordinary->parser, sentence->words, sentence->length);
    if (!traced) {
        job_record(arena->job, PARSELAB_LIMIT_MEMORY, "the system ran out of memory");
        return NULL;
    }
    job_adopt(arena->job, &traced->job.error);
    json_t *chart = NULL;
    if (job_ok(arena->job)) {
        assert(traced->run.chart.count == ordinary->run.counters.items);
        chart = json_object();
        SET(chart, "engine", json_text(ordinary->parser->engine->name));
        SET(chart, "summary", json_text(ordinary->parser->engine->summary));
        SET(chart, "accepted", json_boolean(ordinary->run.accepted));
        SET(chart, "steps", json_count(ordinary->run.counters.steps));
        SET(chart, "duplicates", json_count(ordinary->run.counters.duplicates));
        add_items(arena, chart, &traced->run, merged);
    }
    parselab_parse_free(traced);
    return chart;
}
