#include "parsers/forest/formats.h"

/* How many phrases end with node i, itself included. */
static size_t closings(parselab_tree tree, size_t i)
{
    size_t open = tree.nodes[i].depth + !tree.nodes[i].is_word;
    return open - (i + 1 < tree.count ? tree.nodes[i + 1].depth : 0);
}

void put_brackets(Buffer *out, parselab_tree tree)
{
    for (size_t i = 0; i < tree.count; i++) {
        put(out, i ? " " : "");
        put(out, tree.nodes[i].is_word ? "" : "(");
        put_escaped(out, tree.nodes[i].label, "() \t",
                    (const char *const[]){"-LRB-", "-RRB-", "_", "_"});
        put_repeated(out, ")", closings(tree, i));
    }
}
