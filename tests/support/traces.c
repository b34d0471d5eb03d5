#include "tests/support/traces.h"

#include "parsers/engines/trace.h"
#include "parsers/objects.h"

static bool has_premise(const TraceStep *step)
{
    for (size_t i = 0; i < MOST_PREMISES; i++)
        if (step->premises[i] != NONE)
            return true;
    return false;
}

/* The other inferences start a parse, or start from a word alone. */
static bool needs_premise(const char *inference)
{
    static const char *const axioms[] = {"start",      "lia-start",        "albro-axiom",
                                         "gdn-reduce", "gdn-reduce-empty", "fast-left-corner"};
    for (size_t i = 0; i < LENGTH(axioms); i++)
        if (same(inference, axioms[i]))
            return false;
    return true;
}

/* NULL if there is none. */
static const char *fault_in_trace(const Run *run, const Run *ordinary)
{
    const Trace *trace = run->trace;
    if (run->accepted != ordinary->accepted || run->counters.steps != ordinary->counters.steps)
        return "tracing changes the parse";
    if (trace->steps.count != ordinary->counters.items)
        return "the steps are not as many as the items";
    bool *made = NEW(run->arena, bool, trace->steps.count);
    const TraceStep *step = trace->steps.at;
    size_t start = 0;
    for (uint32_t set = 0; set <= run->length; start += ordinary->sets[set++]) {
        for (uint64_t i = 0; i < ordinary->sets[set]; i++, step++) {
            if (step->item < start || step->item >= start + ordinary->sets[set] || made[step->item])
                return "an item is made twice, or in the wrong set";
            if (needs_premise(step->inference) && !has_premise(step))
                return "an item has no premise";
            for (size_t j = 0; j < MOST_PREMISES; j++)
                if (step->premises[j] != NONE && !made[step->premises[j]])
                    return "an item comes before its premise";
            made[step->item] = true;
        }
    }
    return NULL;
}

void check_trace(const parselab_parser *parser, const char *sentence, const char *grammar)
{
    Strings words = split(arena, sentence, " ");
    parselab_parse *ordinary = parselab_parse_words(parser, words.at, words.count, 0);
    parselab_parse *traced = parse_traced(parser, words.at, words.count);
    const char *fault = job_ok(&traced->job) ? fault_in_trace(&traced->run, &ordinary->run)
                                             : FORMAT("%s", traced->job.error.message);
    parselab_parse_free(ordinary);
    parselab_parse_free(traced);
    REQUIRE(!fault, "%s on '%s': %s\n%s", parser->engine->name, sentence, fault, grammar);
}
