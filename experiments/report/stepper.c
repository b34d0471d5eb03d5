/* Runs the engines, and puts their charts into the page as JSON. stepper.js draws them. */
#include "experiments/report/stepper.h"

#include "experiments/report/stepper_chart.h"
#include "experiments/report/template.h"
#include "experiments/system/embedded.h"
#include "parsers/core/units.h"
#include "parsers/engines/engine.h"
#include "parsers/objects.h"

#include <string.h>

#define TEMPLATE "experiments/report/stepper.html"
#define G2_GRAMMAR "docs/examples/g2.idlp"

enum { MAX_SHOWN_GRAMMAR_BYTES = 50000 };

typedef struct {
    Arena *arena;
    const parselab_grammar *grammar;
    const Sentence *sentence;
    parselab_limits limits; /* the user's, with no more items than a page can have */
    bool has_own_limit;     /* the limit on items is the page's, and not the user's */

    json_t *charts;
    Names merged;              /* see chart_json */
    Strings legends;           /* the sections of the template that are in `legend` */
    Buffer legend, left_out;   /* HTML */
    Buffer fitting, too_large; /* lists of engines' names */
    parselab_error stop;       /* the latest reason why an engine with a chart was left out */
} Stepper;

static void leave_out(Stepper *stepper, const parselab_engine *engine, const parselab_error *stop)
{
    if (stop->fault == PARSELAB_LIMIT_ITEMS && stepper->has_own_limit) {
        put_listed(&stepper->too_large, ", ", engine->name);
        return;
    }
    stepper->stop = *stop;
    PUT_TEMPLATE(&stepper->left_out, TEMPLATE, "stopped", {"engine", engine->name},
                 {"reason", stop->message});
}

static void add_chart(Stepper *stepper, const parselab_engine *engine, const parselab_parse *parse)
{
    json_array_append_new(stepper->charts,
                          chart_json(stepper->arena, parse, stepper->sentence, &stepper->merged));
    if (!contains(stepper->legends, engine->legend)) {
        PUSH(stepper->arena, stepper->legends, engine->legend);
        PUT_TEMPLATE(&stepper->legend, TEMPLATE, engine->legend, {"engine", engine->name});
    }
}

static void add_engine(Stepper *stepper, const parselab_engine *engine)
{
    if (!engine->legend) {
        PUT_TEMPLATE(&stepper->left_out, TEMPLATE, "no chart", {"engine", engine->name},
                     {"solver", shown_if(engine->solver)});
        return;
    }
    parselab_error stop = {PARSELAB_LIMIT_MEMORY, .message = "the system ran out of memory"};
    parselab_parser *parser =
        parselab_parser_new(stepper->grammar, engine, &stepper->limits, &stop);
    parselab_parse *parse = NULL;
    if (parser)
        parse =
            parselab_parse_words(parser, stepper->sentence->words, stepper->sentence->length, 0);
    if (!parse) {
        leave_out(stepper, engine, &stop);
    } else if (parselab_parse_error(parse)) {
        leave_out(stepper, engine, parselab_parse_error(parse));
    } else {
        put_listed(&stepper->fitting, ",", engine->name);
        if (!stepper->too_large.bytes.count)
            add_chart(stepper, engine, parse);
    }
    parselab_parse_free(parse);
    parselab_parser_free(parser);
}

/* Fails the job if there is to be no page. */
static bool require_charts(Stepper *stepper)
{
    Job *job = stepper->arena->job;
    const char *fitting = buffer_text(&stepper->fitting);
    if (stepper->too_large.bytes.count)
        return job_fail(
            job, PARSELAB_BAD_INPUT,
            "a page holds up to %s items or expanded rules of each engine, which is too "
            "few for %s; use a shorter sentence or a smaller grammar%s%s",
            format_count(MAX_STEPPER_ITEMS).text, buffer_text(&stepper->too_large),
            *fitting ? ", or show the others with -e " : "", fitting);
    if (!*fitting) {
        job_adopt(job, &stepper->stop);
        job_record(job, PARSELAB_BAD_INPUT,
                   "none of these engines has a chart to show; name another with -e");
    }
    return job_ok(job);
}

/* As the text of a script element, which a `<` could end. */
static const char *page_data(const Stepper *stepper)
{
    json_t *words = json_array();
    for (size_t i = 0; i < stepper->sentence->length; i++) {
        const char *word = stepper->sentence->words[i];
        json_t *entry = json_object();
        SET(entry, "text", json_text(word));
        SET(entry, "known", json_boolean(parselab_grammar_has_word(stepper->grammar, word)));
        json_array_append_new(words, entry);
    }
    json_t *data = json_object();
    SET(data, "words", words);
    json_object_set(data, "charts", stepper->charts);
    Buffer json = {.arena = stepper->arena};
    Buffer escaped = {.arena = stepper->arena};
    put_json(&json, data);
    json_decref(data);
    put_escaped(&escaped, buffer_text(&json), "<", (const char *const[]){"\\u003c"});
    return buffer_text(&escaped);
}

static void put_page(Buffer *out, const Stepper *stepper)
{
    Text source = stepper->grammar->any->symbols->source;
    const char *slash = strrchr(source.name, '/');
    bool shows_grammar = source.size <= MAX_SHOWN_GRAMMAR_BYTES;
    const Sentence *sentence = stepper->sentence;
    PUT_TEMPLATE(out, TEMPLATE, "page", {"file", slash ? slash + 1 : source.name},
                 {"sentence", words_briefly(stepper->arena, sentence->words, sentence->length)},
                 {"grammar", shows_grammar ? source.bytes : ""},
                 {"legend", buffer_text(&stepper->legend)},
                 {"merges", shown_if(stepper->merged.list.count)},
                 {"left_out", buffer_text(&stepper->left_out)}, {"data", page_data(stepper)},
                 {"colours", embedded_named("experiments/report/style.css")},
                 {"style", embedded_named("experiments/report/stepper.css")},
                 {"script", embedded_named("experiments/report/stepper.js")});
}

bool put_stepper(Buffer *out, const parselab_grammar *grammar, const Sentence *sentence,
                 Engines engines, parselab_limits limits)
{
    Arena arena = {.job = out->arena->job};
    if (sentence->length > MAX_STEPPER_WORDS)
        return job_fail(arena.job, PARSELAB_BAD_INPUT,
                        "a page holds up to %d words, and this sentence has %zu; use a shorter one",
                        MAX_STEPPER_WORDS, sentence->length);
    Stepper stepper = {&arena, grammar, sentence, limits, .charts = json_array()};
    stepper.legend = stepper.left_out = (Buffer){.arena = &arena};
    stepper.fitting = stepper.too_large = (Buffer){.arena = &arena};
    stepper.has_own_limit = !limits.items || limits.items > MAX_STEPPER_ITEMS;
    if (stepper.has_own_limit)
        stepper.limits.items = MAX_STEPPER_ITEMS;
    for (size_t i = 0; i < engines.count && job_ok(arena.job); i++)
        add_engine(&stepper, engines.at[i]);
    if (require_charts(&stepper))
        put_page(out, &stepper);
    json_decref(stepper.charts);
    arena_free(&arena);
    return job_ok(arena.job);
}

bool put_g2_stepper(Buffer *out)
{
    static const char *const words[] = {"x", "x", "x", "x", "a"};
    const char *text = embedded_named(G2_GRAMMAR);
    parselab_error error;
    parselab_grammar *grammar = parselab_grammar_read(G2_GRAMMAR, text, strlen(text), NULL, &error);
    if (!grammar) {
        job_adopt(out->arena->job, &error);
        return false;
    }
    Engines engines = {0};
    for (size_t i = 0; parselab_engine_at(i); i++)
        if (engine_runs_by_default(parselab_engine_at(i), parselab_grammar_notation(grammar)))
            PUSH(out->arena, engines, parselab_engine_at(i));
    bool written = put_stepper(out, grammar, &(Sentence){words, .length = LENGTH(words)}, engines,
                               parselab_default_limits());
    parselab_grammar_free(grammar);
    return written;
}
