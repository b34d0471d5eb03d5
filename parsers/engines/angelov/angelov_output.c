/* What Angelov's chart shows: its items and its derivations. */
#include "parsers/engines/angelov/angelov.h"

#include "parsers/formalisms/mcfg/trees.h"
#include "parsers/grammar/writer.h"

/* A made category is its symbol and a number of its own, as A'7. */
static void put_category(Buffer *out, const AngelovChart *chart, uint32_t number)
{
    put(out, symbol_text(chart->grammar->mcfg->skeleton, chart->categories.at[number].symbol));
    if (number > chart->spent)
        putf(out, "'%u", number - chart->spent);
}

/* [A → #2(A'1); 1: 'a' • ⟨0;1⟩, 3]: the rule and its daughters, the component, and where it began. */
void show_dotted_item(AngelovChart *chart, DottedItem item)
{
    const Mcfg *mcfg = chart->grammar->mcfg;
    const uint32_t *production = chart->productions.at + item.production;
    Call call = chart->calls.at[item.call];
    Arena scratch = {.job = chart->arena.job};
    Buffer out = {.arena = &scratch};
    put(&out, "[");
    put_category(&out, chart, call.category);
    putf(&out, " → #%u(", *production + 1);
    for (uint32_t i = 0; i < skeleton_rule(mcfg, *production)->length; i++) {
        put(&out, i ? ", " : "");
        put_category(&out, chart, production[1 + i]);
    }
    putf(&out, "); %u:", call.component);
    for (uint32_t i = component_start(mcfg, *production, call.component);
         i < component_start(mcfg, *production, call.component + 1); i++) {
        Piece piece = mcfg->pieces.at[i];
        put(&out, i == item.dot ? " •" : "");
        put(&out, piece.daughter == END_PIECE ? "" : " ");
        if (is_variable(piece))
            putf(&out, "⟨%u;%u⟩", piece.daughter, piece.value);
        else if (piece.daughter == WORD_PIECE)
            put_word(&out, symbol_text(mcfg->skeleton, piece.value));
    }
    putf(&out, ", %u]", call.start);
    run_show_item(chart->run, chart->position, &out);
    arena_free(&scratch);
    if (chart->run->trace)
        trace_dotted_item(chart, item);
}

/* An erased daughter has kept its own symbol, with all its rules. */
void list_productions(AngelovChart *chart, uint32_t category, Arena *arena)
{
    chart->listed.count = 0;
    IdList rules = {0};
    if (category < chart->spent)
        rules = rules_of(chart->grammar->mcfg->skeleton, category);
    for (uint32_t i = 0; i < rules.count; i++)
        if (chart->grammar->production_of[rules.at[i]] != NONE)
            PUSH(arena, chart->listed, chart->grammar->production_of[rules.at[i]]);
    for (uint32_t next = chart->categories.at[category].productions; next != NONE;
         next = chart->members.at[next].next)
        PUSH(arena, chart->listed, chart->members.at[next].production);
}

/* The forest's items are the categories, and their ways are their rules. */
static void list_ways(void *kept, uint32_t category, Forest *forest)
{
    AngelovChart *chart = kept;
    list_productions(chart, category, forest->arena);
    for (size_t i = 0; i < chart->listed.count; i++) {
        const uint32_t *words = chart->productions.at + chart->listed.at[i];
        add_way(forest, *words, words + 1, skeleton_rule(chart->grammar->mcfg, *words)->length);
    }
}

/* Each call on the way from the grammar's own symbol has fixed one. Returns how many there are. */
static uint32_t find_components(const AngelovChart *chart, uint32_t number, Range *components)
{
    uint32_t fan_out = chart->grammar->mcfg->fan_out.at[chart->categories.at[number].symbol];
    for (uint32_t i = 0; i < fan_out; i++)
        components[i] = (Range){NONE, NONE};
    while (chart->categories.at[number].maker != NONE) {
        const Call *call = &chart->calls.at[chart->categories.at[number].maker];
        components[call->component] = (Range){call->start, chart->ends.at[number]};
        number = call->category;
    }
    return fan_out;
}

static ItemView describe(const void *chart, uint32_t category)
{
    Range components[MAX_FAN_OUT];
    Range whole = range_round(components, find_components(chart, category, components));
    return (ItemView){NULL, PARSELAB_PHRASE, whole.from, whole.to, NONE};
}

static const char *name(const void *kept, uint32_t category, Arena *arena)
{
    const AngelovChart *chart = kept;
    Symbol symbol = chart->categories.at[category].symbol;
    Range components[MAX_FAN_OUT];
    return phrase_label(arena, symbol_text(chart->grammar->mcfg->skeleton, symbol), components,
                        find_components(chart, category, components));
}

void keep_angelov_trees(AngelovChart *chart)
{
    Run *run = chart->run;
    void *kept = run_keep_chart(run, chart, sizeof *chart, &chart->arena);
    run->inferences = (Inferences){kept, chart->calls.at[0].made, list_ways, describe,
                                   name, .names_hold_spans = true};
}
