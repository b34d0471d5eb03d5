#include "cli/check_indexed.h"

#include "cli/print.h"
#include "parsers/idlp/advice/findings.h"
#include "parsers/lig/indexed.h"
#include "parsers/lig/purity.h"
#include "parsers/lig/tag.h"

static void add_size(json_t *json, Buffer *text, const char *key, const char *words, uint64_t count)
{
    SET(json, key, json_count(count));
    putf(text, "%s: %llu\n", words, (unsigned long long)count);
}

/* What is useless in the skeleton is useless whatever the stacks hold. Returns whether anything is.
 */
static bool add_useless_symbols(Arena *arena, const Lig *lig, json_t *json, Buffer *text)
{
    static const struct {
        FindingKind kind;
        const char *key;
    } kinds[] = {{FINDING_undefined, "undefined"},
                 {FINDING_unreachable, "unreachable"},
                 {FINDING_unproductive, "unproductive"}};
    Findings findings;
    bool any = false;
    examine_grammar(arena, lig->skeleton, &findings);
    for (size_t i = 0; i < LENGTH(kinds); i++) {
        json_t *list = json_array();
        for (size_t j = 0; j < findings.of[kinds[i].kind].count; j++) {
            Remark remark = findings.of[kinds[i].kind].at[j];
            putf(text, "line %u: %s is %s\n", remark.line, remark.text, kinds[i].key);
            json_array_append_new(
                list, json_pack("{s:s, s:i}", "text", remark.text, "line", (int)remark.line));
            any = true;
        }
        SET(json, kinds[i].key, list);
    }
    return any;
}

/* Returns whether the language is empty. */
static bool add_purity(Arena *arena, const Lig *lig, json_t *json, Buffer *text)
{
    const Lig *normal = lig_normalise(arena, lig);
    Purity purity;
    if (!normal || !test_purity(arena, normal, &purity))
        return false;
    add_size(json, text, "normal_rules", "rules in normal form", normal->rules.count);
    SET(json, "empty", json_boolean(purity.empty));
    SET(json, "pure", json_boolean(!purity.witness));
    put(text, purity.empty ? "the language is empty\n" : "");
    if (purity.witness) {
        SET(json, "witness", json_text(purity.witness));
        putf(text,
             "impure: %s can arise and derives nothing, so llia may read past an error (see "
             "'parselab convert --pure')\n",
             purity.witness);
    } else {
        put(text, "pure: llia stops at the first impossible word\n");
    }
    return purity.empty;
}

Status check_indexed(const Call *call, Arena *arena, const Source *source)
{
    const Lig *lig = source->lig;
    json_t *json = json_object();
    Buffer text = {.arena = arena};
    bool mistakes = false;
    if (has_option(call, "table") || has_option(call, "hasse") || has_option(call, "networks"))
        job_record(arena->job, PARSELAB_BAD_INPUT,
                   "--table, --hasse and --networks are for ID/LP grammars");
    const char *kind = lig                  ? (lig->notes ? "TAG" : "LIG")
                       : source->lia->lifts ? "L-LIA"
                       : source->lia->drops ? "R-LIA"
                                            : "LIA";
    SET(json, "formalism", json_text(kind));
    putf(&text, "%s: %s\n", source->grammar->source.name, kind);
    if (lig && lig->notes) {
        add_size(json, &text, "initial_trees", "initial trees", lig->notes->initial);
        add_size(json, &text, "auxiliary_trees", "auxiliary trees", lig->notes->auxiliary);
    }
    if (lig) {
        add_size(json, &text, "rules", "LIG rules", lig->rules.count);
        add_size(json, &text, "indices", "indices", lig->indices.list.count);
        mistakes = add_useless_symbols(arena, lig, json, &text);
        mistakes |= add_purity(arena, lig, json, &text);
    } else {
        size_t symbols = 0;
        for (Symbol symbol = 0; symbol < source->grammar->symbol_count; symbol++)
            symbols += !is_terminal(source->grammar, symbol);
        add_size(json, &text, "symbols", "symbols", symbols);
        add_size(json, &text, "transitions", "transitions", source->lia->size);
    }
    if (has_option(call, "json"))
        print_json(arena->job, json_incref(json));
    else
        print_buffer(&text);
    json_decref(json);
    return mistakes && has_option(call, "strict") ? STATUS_NO : STATUS_YES;
}
