/* Graphs in graphviz's language. Nodes are numbered, so users' text stands only in labels. */
#ifndef PARSELAB_CORE_DOT_H
#define PARSELAB_CORE_DOT_H

#include "parsers/core/buffer.h"

enum { MAX_DRAWN_NODES = 3000 };

/* Opens a graph, which "}\n" closes. Fails the job past MAX_DRAWN_NODES. */
bool begin_dot(Buffer *out, size_t nodes, const char *attributes);
void put_dot_node(Buffer *out, size_t node, const char *label, const char *attributes);
void put_dot_edge(Buffer *out, size_t from, size_t to, const char *label);

#endif
