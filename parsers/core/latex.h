#ifndef PARSELAB_CORE_LATEX_H
#define PARSELAB_CORE_LATEX_H

#include "parsers/core/buffer.h"

/* Writes text so that LaTeX sets it as typed, in text mode. */
void put_latex(Buffer *out, const char *text);

#endif
