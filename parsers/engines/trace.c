#include "parsers/engines/trace.h"

#include "parsers/core/units.h"
#include "parsers/grammar/writer.h"

#include <string.h>

void trace_add(Run *run, TraceStep step)
{
    Job *job = run->arena->job;
    Trace *trace = run->trace;
    if (!job_ok(job))
        return;
    trace->bytes += strlen(run->chart.at[step.item]) + (step.rule ? strlen(step.rule) : 0);
    if (trace->bytes > MAX_TRACE_BYTES)
        job_record(job, PARSELAB_BAD_INPUT,
                   "the items and their rules are past the limit of %s of text for a page; "
                   "use a shorter sentence or a smaller grammar",
                   format_bytes(MAX_TRACE_BYTES).text);
    PUSH(run->arena, trace->steps, step);
}

TraceStep with_rule(TraceStep step, Arena *arena, const Grammar *grammar, uint32_t rule)
{
    step.rule = rule_text(arena, grammar, &grammar->rules.at[rule]);
    step.line = grammar->rules.at[rule].line;
    return step;
}

TraceStep with_mcfg_rule(TraceStep step, Arena *arena, const Mcfg *mcfg, uint32_t rule)
{
    Buffer text = {.arena = arena};
    put_mcfg_rule(&text, mcfg, rule);
    step.rule = buffer_text(&text);
    step.line = skeleton_rule(mcfg, rule)->line;
    return step;
}

void trace_list_add(Run *run, uint32_t item, const uint32_t *key, size_t length)
{
    Trace *trace = run->trace;
    uint32_t list = tuples_intern(&trace->list_keys, run->arena, key, length);
    if (list == trace->lists.count)
        PUSH(run->arena, trace->lists, (Ids){0});
    if (list < trace->lists.count)
        PUSH(run->arena, trace->lists.at[list], item);
}

Ids trace_list(const Run *run, const uint32_t *key, size_t length)
{
    uint32_t list = tuples_find(&run->trace->list_keys, key, length);
    return list < run->trace->lists.count ? run->trace->lists.at[list] : (Ids){0};
}

uint32_t trace_list_first(const Run *run, const uint32_t *key, size_t length)
{
    Ids list = trace_list(run, key, length);
    return list.count ? list.at[0] : NONE;
}
