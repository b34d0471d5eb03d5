/* Trees as text. */
#ifndef PARSELAB_FOREST_FORMATS_H
#define PARSELAB_FOREST_FORMATS_H

#include "parsers/core/buffer.h"

/* (S (A a) (C c) (B b)), as NLTK reads it. A bracket in a label is -LRB- or -RRB-. */
void put_brackets(Buffer *out, parselab_tree tree);

#endif
