#include "experiments/analysis/claims.h"

#include "experiments/files.h"
#include "parsers/core/units.h"
#include "parsers/forest/formats.h"

static const Claim *const papers[] = {shieber_claims, barton_claims, meknavin_claims,
                                      nederhof_claims, albro_claims};

static void read_finding(Arena *arena, parselab_parse *parse, size_t length, Finding *finding)
{
    Buffer brackets = {.arena = arena};
    parselab_tree tree;
    if (parselab_parse_next_tree(parse, &tree))
        put_brackets(&brackets, tree);
    finding->tree = buffer_text(&brackets);
    finding->accepted = parselab_parse_accepted(parse);
#define X(name, meaning) finding->counters.name = parselab_parse_counter(parse, COUNTER_##name);
    COUNTERS(X)
#undef X
    for (size_t set = 0; set < LENGTH(finding->sets); set++) {
        finding->sets[set] = parselab_parse_set_size(parse, set);
        for (size_t i = 0; parselab_parse_item(parse, set, i); i++)
            PUSH(arena, finding->chart,
                 arena_printf(arena, "%s", parselab_parse_item(parse, set, i)));
    }
    for (size_t set = 0; set <= length; set++)
        finding->reach = parselab_parse_set_size(parse, set) ? set : finding->reach;
    if (parselab_parse_error(parse))
        job_adopt(arena->job, parselab_parse_error(parse));
}

static Finding inquire_instance(Inquiry *inquiry, const char *engine, const Instance *instance)
{
    const parselab_limits limits = {.seconds = 10, .memory = 1 << 30};
    Job *job = inquiry->arena->job;
    Finding finding = {.tree = ""};
    Sentences sentences;
    if (!job_ok(job) || !instance_sentences(instance, &sentences))
        return finding;
    parselab_error error = {.fault = PARSELAB_LIMIT_MEMORY,
                            .message = "the system ran out of memory"};
    parselab_grammar *grammar = instance_grammar(instance, job);
    parselab_parser *parser =
        grammar ? parselab_parser_new(grammar, parselab_engine_named(engine), &limits, &error)
                : NULL;
    parselab_parse *parse =
        parser ? parselab_parse_words(
                     parser, sentences.at[0].words, sentences.at[0].length,
                     PARSELAB_KEEP_CHART |
                         (ends_with(instance->grammar_file, ".lia") ? 0 : PARSELAB_KEEP_FOREST))
               : NULL;
    if (parse)
        read_finding(inquiry->arena, parse, sentences.at[0].length, &finding);
    else
        job_adopt(job, &error);
    parselab_parse_free(parse);
    parselab_parser_free(parser);
    parselab_grammar_free(grammar);
    return finding;
}

Finding inquire_in(Inquiry *inquiry, const char *engine, const char *file, const char *grammar,
                   const char *sentence)
{
    Instance instance = instance_new(inquiry->arena);
    instance.grammar_file = file;
    put(&instance.grammar, grammar);
    put(&instance.suite, sentence);
    return inquire_instance(inquiry, engine, &instance);
}

Finding inquire(Inquiry *inquiry, const char *engine, const char *idlp, const char *sentence)
{
    return inquire_in(inquiry, engine, "grammar.idlp", idlp, sentence);
}

Finding inquire_family(Inquiry *inquiry, const char *engine, const char *family,
                       const char *settings)
{
    Arena *arena = inquiry->arena;
    Instance instance;
    family_generate(arena, family_named(arena, family),
                    settings_read(arena, split(arena, settings, " ")), &instance);
    return inquire_instance(inquiry, engine, &instance);
}

Curve inquire_curve(Inquiry *inquiry, const char *experiment, const char *panel, const char *engine,
                    const char *quantity)
{
    Results results;
    if (results_read(inquiry->arena, inquiry->directory, experiment, &results))
        for (size_t i = 0; i < results.panels.count; i++)
            if (same(results.panels.at[i].label, panel))
                return results_curve(&results, results.panels.at[i].rows, engine, quantity);
    return (Curve){0};
}

Fit inquire_growth(Inquiry *inquiry, const char *experiment, const char *engine,
                   const char *quantity)
{
    Curve curve = inquire_curve(inquiry, experiment, "", engine, quantity);
    return fit_curve(inquiry->arena, &curve);
}

bool measures(Inquiry *inquiry, uint64_t measured, uint64_t printed)
{
    put(&inquiry->measured, format_count(measured).text);
    return measured == printed;
}

static bool check_claim(const Claim *claim, const char *directory, Buffer *out)
{
    Job job;
    job_start(&job, NULL);
    Arena arena = {.job = &job};
    Inquiry inquiry = {&arena, directory, {.arena = &arena}};
    bool holds = claim->check(&inquiry) && job_ok(&job);
    json_t *row =
        json_pack("{s:s, s:s, s:s, s:s, s:o, s:s, s:s}", "id", claim->id, "paper", claim->paper,
                  "claim", claim->claim, "printed", claim->printed, "measured",
                  json_text(job_ok(&job) ? buffer_text(&inquiry.measured) : job.error.message),
                  "verdict", holds ? claim->verdict : "failed", "command", claim->command);
    put_json(out, row);
    put_char(out, '\n');
    json_decref(row);
    arena_free(&arena);
    return holds;
}

bool check_claims(Arena *arena, const char *directory, Strings *failed)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < LENGTH(papers); i++)
        for (const Claim *claim = papers[i]; claim->id; claim++)
            if (!check_claim(claim, directory, &out))
                PUSH(arena, *failed, claim->id);
    return write_file(arena, directory, "claims.jsonl", buffer_text(&out));
}
