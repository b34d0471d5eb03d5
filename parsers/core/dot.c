#include "parsers/core/dot.h"

#include "parsers/core/units.h"

bool begin_dot(Buffer *out, size_t nodes, const char *attributes)
{
    if (nodes > MAX_DRAWN_NODES)
        return job_fail(out->arena->job, PARSELAB_BAD_INPUT,
                        "a drawing of %s nodes is past the limit of %s", format_count(nodes).text,
                        format_count(MAX_DRAWN_NODES).text);
    putf(out,
         "digraph {\n  graph [%s, ranksep=0.3, nodesep=0.25];\n"
         "  node [shape=plaintext, fontname=\"sans-serif\", fontsize=12, width=0, height=0, "
         "margin=\"0.1,0.05\"];\n"
         "  edge [arrowhead=none, fontname=\"sans-serif\", fontsize=12, color=\"#555555\"];\n",
         attributes);
    return true;
}

static void put_label(Buffer *out, const char *label)
{
    put(out, "[label=\"");
    put_escaped(out, label, "\"\\\n&", (const char *const[]){"\\\"", "\\\\", "\\n", "&amp;"});
    put(out, "\"");
}

void put_dot_node(Buffer *out, size_t node, const char *label, const char *attributes)
{
    putf(out, "  n%zu ", node);
    put_label(out, label);
    putf(out, "%s%s];\n", *attributes ? ", " : "", attributes);
}

void put_dot_edge(Buffer *out, size_t from, size_t to, const char *label)
{
    putf(out, "  n%zu -> n%zu", from, to);
    if (*label) {
        put(out, " ");
        put_label(out, label);
        put(out, "]");
    }
    put(out, ";\n");
}
