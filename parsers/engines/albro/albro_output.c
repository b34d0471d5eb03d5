/* What Albro's chart shows: its items in the paper's notation, and its derivations. */
#include "parsers/engines/albro/albro.h"

#include "parsers/formalisms/mcfg/trees.h"

/* (0,2)(2,4):A */
static void put_expression(Buffer *out, const AlbroChart *chart, uint32_t expression)
{
    const uint32_t *words = tuple_at(&chart->expressions, expression);
    for (size_t i = 1; i < tuple_length(&chart->expressions, expression); i += 2)
        putf(out, "(%u,%u)", words[i], words[i + 1]);
    putf(out, ":%s", symbol_text(chart->mcfg->skeleton, words[0]));
}

/* ⟨(0,2):S → g1[(0,1)(1,2):A], {(0,1)(1,2):A}, 0⟩, where g1 is the first rule of the normal form. */
void show_albro_item(AlbroChart *chart, AlbroItem item)
{
    const uint32_t *words = chart->instances.at + item.instance;
    bool root = item.instance == ROOT_INSTANCE;
    uint32_t rank = root ? 1 : skeleton_rule(chart->mcfg, words[RULE])->length;
    Arena scratch = {.job = chart->arena.job};
    Buffer out = {.arena = &scratch};
    put(&out, root ? "⟨S′ → g0[" : "⟨");
    if (!root) {
        put_expression(&out, chart, words[MOTHER]);
        putf(&out, " → g%u[", words[RULE] + 1);
    }
    for (uint32_t i = 0; i < rank; i++) {
        put(&out, i ? " " : "");
        put_expression(&out, chart, words[DAUGHTERS + i]);
    }
    put(&out, item.awaited == NONE ? "], ∅" : "], {");
    if (item.awaited != NONE) {
        put_expression(&out, chart, item.awaited);
        put(&out, "}");
    }
    putf(&out, ", %u⟩", chart->position);
    run_show_item(chart->run, chart->position, &out);
    arena_free(&scratch);
    if (chart->run->trace)
        trace_albro_item(chart, item);
}

/* The forest's items are the shapes, of which only the silent ones are used, and then the
 * expressions. */
typedef struct {
    AlbroChart chart;
    const Shapes *shapes;
    uint32_t first_expression;
    Ids daughters; /* of the way in hand */
} KeptChart;

/* Puts each silent daughter back in its place among those of an instance, and drops each T_a. */
static void add_shaped_rule(Forest *forest, KeptChart *kept, uint32_t source,
                            const uint32_t *expressions)
{
    const Shapes *shapes = kept->shapes;
    ShapedRule shaped = shapes->rules.at[source];
    kept->daughters.count = 0;
    for (uint32_t i = 0; i < skeleton_rule(shapes->mcfg, shaped.rule)->length; i++) {
        uint32_t item = shapes->daughters.at[shaped.first + i];
        if (expressions && shapes->shapes.at[item].filled)
            item = kept->first_expression + *expressions++;
        PUSH(forest->arena, kept->daughters, item);
    }
    add_way(forest, shaped.rule, kept->daughters.at, (uint32_t)kept->daughters.count);
}

/* An expression's last list of done items is that of its complete ones. */
static void list_ways(void *untyped, uint32_t item, Forest *forest)
{
    KeptChart *kept = untyped;
    const AlbroChart *chart = &kept->chart;
    if (item < kept->first_expression) {
        Shape silent = kept->shapes->shapes.at[item];
        for (uint32_t i = 0; i < silent.count; i++)
            add_shaped_rule(forest, kept, silent.first + i, NULL);
        return;
    }
    for (uint32_t done = chart->lists.at[item - kept->first_expression].done; done != NONE;
         done = chart->instances.at[done + NEXT]) {
        const uint32_t *instance = chart->instances.at + done;
        add_shaped_rule(forest, kept, chart->mcfg->rules.at[instance[RULE]].source,
                        instance + DAUGHTERS);
    }
}

/* Returns the item's symbol. The normal form has left out the components that cover no word. */
static const char *find_components(const KeptChart *kept, uint32_t item, Range *components,
                                   uint32_t *count)
{
    *count = 0;
    if (item < kept->first_expression)
        return symbol_text(kept->shapes->mcfg->skeleton, kept->shapes->shapes.at[item].symbol);
    const Tuples *expressions = &kept->chart.expressions;
    const uint32_t *words = tuple_at(expressions, item - kept->first_expression);
    for (size_t i = 1; i < tuple_length(expressions, item - kept->first_expression); i += 2)
        components[(*count)++] = (Range){words[i], words[i + 1]};
    return symbol_text(kept->chart.mcfg->skeleton, words[0]);
}

static ItemView describe(const void *kept, uint32_t item)
{
    Range components[MAX_FAN_OUT];
    uint32_t count = 0;
    find_components(kept, item, components, &count);
    Range whole = range_round(components, count);
    return (ItemView){NULL, PARSELAB_PHRASE, whole.from, whole.to, NONE};
}

static const char *name(const void *kept, uint32_t item, Arena *arena)
{
    Range components[MAX_FAN_OUT];
    uint32_t count = 0;
    const char *symbol = find_components(kept, item, components, &count);
    return phrase_label(arena, symbol, components, count);
}

static void report_constituents(const AlbroChart *chart, const Shapes *shapes)
{
    Run *run = chart->run;
    for (uint32_t expression = 0; expression < chart->lists.count; expression++) {
        const uint32_t *words = tuple_at(&chart->expressions, expression);
        bool is_users_symbol = words[0] < shapes->mcfg->skeleton->symbol_count;
        bool is_found = run->length && chart->lists.at[expression].done_at == words[2] - 1;
        if (is_users_symbol && is_found)
            PUSH(run->arena, run->constituents, (Constituent){words[0], words[1], words[2]});
    }
    for (const Shape *shape = shapes->shapes.at; shape < shapes->shapes.at + shapes->shapes.count;
         shape++)
        for (uint32_t i = 0; !shape->filled && shape->count && i <= run->length; i++)
            PUSH(run->arena, run->constituents, (Constituent){shape->symbol, i, i});
}

void keep_albro_trees(AlbroChart *chart)
{
    Run *run = chart->run;
    const Shapes *shapes = &chart->grammar->form->shapes;
    if (chart->grammar->context_free) {
        report_constituents(chart, shapes);
        return;
    }
    KeptChart own = {*chart, shapes, .first_expression = (uint32_t)shapes->shapes.count};
    uint32_t root = run->length ? own.first_expression + WHOLE_SENTENCE : EMPTY_START;
    void *kept = run_keep_chart(run, &own, sizeof own, &chart->arena);
    run->inferences = (Inferences){kept, root, list_ways, describe, name, .names_hold_spans = true};
}
