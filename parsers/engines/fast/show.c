/* The items of `fast` as text. A node stands for several rules, so only what was found is shown; a
 * wide rule's item shows only what remains.
 *
 *     [S → NP V • …, 0]        [S •, 0]        [S → … • {A, C}, 0]                               */
#include "parsers/engines/chart/notation.h"
#include "parsers/engines/fast/bundles.h"
#include "parsers/grammar/writer.h"

void show_item(Parser *parser, FastItem item)
{
    const Program *program = parser->program;
    Arena scratch = {.job = parser->arena.job};
    Buffer out = {.arena = &scratch};
    if (is_phrase(program, item.state)) {
        Symbol mother = program->symbol_of[item.state];
        putf(&out, "[%s •, %u]", symbol_spelling(&scratch, program->grammar, mother), item.origin);
    } else {
        Ids found = {0};
        Prefix prefix = program->prefixes.at[item.state - program->phrases];
        for (; prefix.previous != NONE;
             prefix = program->prefixes.at[prefix.previous - program->phrases])
            PUSH(&scratch, found, prefix.symbol);
        putf(&out, "[%s →", symbol_spelling(&scratch, program->grammar, prefix.mother));
        while (found.count)
            putf(&out, " %s", symbol_spelling(&scratch, program->grammar, POP(found)));
        putf(&out, " • …, %u]", item.origin);
    }
    run_show_item(parser->run, parser->position, &out);
    if (parser->run->trace)
        note_shown_item(parser, item, (IdList){0});
    arena_free(&scratch);
}

void show_bundle(Parser *parser, const Bundle *bundle)
{
    const Program *program = parser->program;
    uint32_t *key = parser->bundles->key;
    Progress progress = {bundle->items.basis->multiset, key};
    Symbol mother = program->symbol_of[program->wide.at[bundle->rule].mother];
    Buffer out = {.arena = &parser->arena};
    uint64_t cursor = 0;
    while (job_tick(parser->arena.job, 16) && subsets_next(&bundle->items, &cursor, key)) {
        buffer_clear(&out);
        put(&out, "[");
        put_symbol(&out, program->grammar, mother);
        put(&out, " → … • ");
        put_multiset(&out, program->grammar, progress, AHEAD, "{}");
        putf(&out, ", %u]", bundle->origin);
        run_show_item(parser->run, parser->position, &out);
        if (parser->run->trace)
            note_shown_item(parser, (FastItem){WIDE | bundle->rule, bundle->origin},
                            (IdList){key, progress.multiset->words});
    }
    arena_release(&parser->arena, out.bytes.at);
}
