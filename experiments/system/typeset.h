/* How wide text is in print, and where to break it. Widths are in ems, and are those of a wide
 * typeface, so that text that fits by them also fits in the usual ones. */
#ifndef PARSELAB_SYSTEM_TYPESET_H
#define PARSELAB_SYSTEM_TYPESET_H

#include "parsers/core/buffer.h"

double text_ems(const char *text);
double widest_ems(Strings texts);

/* Of the pieces between the spaces at which a line may break. */
double widest_word_ems(const char *text);

/* Breaks at spaces, or else after a hyphen or the like, or else anywhere. Text that needs more than
 * `most_lines` loses its middle to an ellipsis. "" has no lines. */
Strings wrap_text(Arena *arena, const char *text, double ems, size_t most_lines);

#endif
