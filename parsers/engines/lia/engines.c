/* The engines `rlia` and `llia`. Each is given an automaton of its kind, and tabulates it. */
#include "parsers/engines/lia/derivations.h"

static const void *compile(Arena *arena, const AnyGrammar *grammar)
{
    (void)arena;
    return grammar;
}

static void report_constituents(const Table *table, const Grammar *grammar)
{
    for (uint32_t item = 0; item < tuples_count(&table->items) && job_tick(table->arena.job, 1);
         item++) {
        Stretch stretch = premise_at(table, item).stretch;
        bool was_pushed = table->lia->at[PUSH_CELL][stretch.first].top.count > 0;
        if (was_pushed && stretch.last < grammar->symbol_count)
            PUSH(table->run->arena, table->run->constituents,
                 stretch_as_constituent(table->lia, stretch));
    }
}

/* A hand-written automaton has no rules to build trees of, so it gives none here. */
static void recognise_bottom_up(const void *compiled, Run *run)
{
    const AnyGrammar *automaton = compiled;
    bool gives_trees = run_keeps_trees(run) && automaton->original;
    bool needs_ways = gives_trees && !stands_for_idlp(automaton);
    Table table;
    Ways ways = {0};
    table_start(&table, automaton->lia, run, false);
    tabulate_rlia(&table, needs_ways || run->trace ? &ways : NULL);
    if (run->trace)
        find_rlia_reasons(&table, ways);
    uint32_t accepting = table_conclude(&table);
    if (gives_trees && run->accepted && job_ok(run->arena->job)) {
        if (needs_ways)
            keep_derivations(&table, ways, accepting);
        else
            report_constituents(&table, users_grammar(automaton)->idlp);
    }
    table_free(&table);
}

static void recognise_top_down(const void *compiled, Run *run)
{
    const AnyGrammar *automaton = compiled;
    Table table;
    table_start(&table, automaton->lia, run, true);
    tabulate_llia(&table);
    table_conclude(&table);
    table_free(&table);
}

const parselab_engine rlia_engine = {
    .name = "rlia",
    .summary = "Nederhof's O(n^6) tabulation of a bottom-up automaton, for LIG and TAG",
    .formalism = FORMALISM_RLIA,
    .legend = "rlia items",
    .compile = compile,
    .recognise = recognise_bottom_up,
};

const parselab_engine llia_engine = {
    .name = "llia",
    .summary =
        "Nederhof's O(n^8) tabulation of a top-down automaton, which can stop at the first error",
    .formalism = FORMALISM_LLIA,
    .legend = "llia items",
    .compile = compile,
    .recognise = recognise_top_down,
};
