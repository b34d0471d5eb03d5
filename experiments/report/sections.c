#include "experiments/report/sections.h"

#include "experiments/report/failures.h"
#include "experiments/report/summary.h"
#include "experiments/runner/plan.h"
#include "experiments/system/files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A topic may start with a number, as in "2. Graphs", and with its place in it, as in "2.1 Graphs". */
typedef struct {
    unsigned long number, place; /* 0 without one */
    const char *name;
} Topic;

static Topic read_topic(const char *text)
{
    size_t length = strcspn(text, " ");
    const char *point = memchr(text, '.', length);
    if (!strspn(text, "0123456789") || !point || !text[length])
        return (Topic){.name = text};
    unsigned long place = point + 1 < text + length ? strtoul(point + 1, NULL, 10) : 0;
    return (Topic){strtoul(text, NULL, 10), place, text + length + strspn(text + length, " ")};
}

static int compare_sections(const void *left, const void *right)
{
    const Results *a = &((const Section *)left)->results;
    const Results *b = &((const Section *)right)->results;
    Topic one = read_topic(a->topic);
    Topic other = read_topic(b->topic);
    if (one.number != other.number)
        return COMPARE(one.number, other.number);
    if (!same(one.name, other.name))
        return strcmp(a->topic, b->topic);
    return one.place != other.place ? COMPARE(one.place, other.place) : strcmp(a->name, b->name);
}

/* The report reads an experiment as it was when it ran, so an edit since then would seem to be lost. */
static void warn_of_edits(const Results *results)
{
    struct stat file;
    if (!*results->file_hash || stat(results->file, &file) != 0 || !S_ISREG(file.st_mode))
        return;
    Job job;
    job_start(&job, &(parselab_limits){0});
    Arena scratch = {.job = &job};
    Text text;
    bool is_edited = text_load(&scratch, results->file, &text) &&
                     !same(key_text(hash_bytes(0, text.bytes, text.size)).text, results->file_hash);
    arena_free(&scratch);
    if (is_edited)
        job_warn(results->arena->job, results->file, 0,
                 "this has changed since it ran; 'parselab run' takes the changes in, and measures "
                 "only what is new");
}

/* Takes the engines that [figure] hides off the list, unless that would leave none. */
static void hide_engines(Results *results)
{
    Strings engines = {0};
    Strings styles = {0};
    for (size_t i = 0; i < results->engines.count; i++)
        if (!contains(results->figure.hidden, results->engines.at[i]) &&
            PUSH(results->arena, styles, results->styles.at[i]))
            PUSH(results->arena, engines, results->engines.at[i]);
    if (engines.count) {
        results->engines = engines;
        results->styles = styles;
    }
}

/* Of the panels of the first kind of figure, the one that compares the most lines goes first. */
static void choose_first_figure(Figures figures)
{
    size_t best = 0;
    for (size_t i = 1; i < figures.count && same(figures.at[i].question, figures.at[0].question);
         i++)
        if (figures.at[i].lines.count > figures.at[best].lines.count)
            best = i;
    for (; best > 0; best--) {
        Figure later = figures.at[best];
        figures.at[best] = figures.at[best - 1];
        figures.at[best - 1] = later;
    }
}

bool read_sections(Arena *arena, const char *directory, Sections *sections)
{
    Strings names;
    if (!list_results(arena, directory, &names))
        return false;
    *sections = (Sections){NEW(arena, Section, names.count), .capacity = names.count};
    Names other_styles = {0};
    for (size_t i = 0; i < names.count && job_ok(arena->job); i++) {
        Section *section = &sections->at[sections->count];
        if (!results_read(arena, directory, names.at[i], &section->results))
            break;
        warn_of_gaps(&section->results);
        warn_of_edits(&section->results);
        if (!section->results.current.count)
            continue;
        hide_engines(&section->results);
        Maker maker = {arena, &section->results, .other_styles = &other_styles};
        make_figures(&maker);
        section->figures = maker.figures;
        choose_first_figure(section->figures);
        section->topic = read_topic(section->results.topic).name;
        sections->count++;
    }
    SORT(*sections, compare_sections);
    ResultsList all = {0};
    for (size_t i = 0; i < sections->count; i++)
        PUSH(arena, all, &sections->at[i].results);
    sections->summary = make_summary(arena, all, &other_styles);
    if (!sections->count)
        job_record(arena->job, PARSELAB_BAD_INPUT,
                   "%s holds no results; 'parselab run' writes them as NAME.jsonl", directory);
    return job_ok(arena->job);
}

const char *section_anchor(Arena *arena, size_t index)
{
    return arena_printf(arena, "experiment-%zu", index + 1);
}

const char *figure_anchor(Arena *arena, const Figure *figure)
{
    return arena_printf(arena, "figure-%s", figure->name);
}
