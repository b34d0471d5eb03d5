/* Strings built in an arena. When memory runs out the job fails and the text is cut short, so
 * these functions never return NULL. */
#ifndef PARSELAB_CORE_BUFFER_H
#define PARSELAB_CORE_BUFFER_H

#include "parsers/core/arena.h"

/* Start one as `Buffer out = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    VECTOR(char) bytes; /* followed by a NUL that is not counted */
} Buffer;

void put_bytes(Buffer *buffer, const char *bytes, size_t count);
void put(Buffer *buffer, const char *text);
void put_char(Buffer *buffer, char byte);
void put_repeated(Buffer *buffer, const char *text, size_t times);
void putf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Writes `text`, with each byte that is in `special` replaced by its string in `replacements`. */
void put_escaped(Buffer *buffer, const char *text, const char *special,
                 const char *const *replacements);

/* Writes `separator` if the buffer is not empty, then `text`. */
void put_listed(Buffer *buffer, const char *separator, const char *text);

/* Valid until the buffer next changes. */
const char *buffer_text(const Buffer *buffer);
void buffer_clear(Buffer *buffer);

const char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
const char *arena_string(Arena *arena, const char *bytes, size_t count);

/* The pieces of `text` between any of the `separators`, without spaces round them or empty ones. */
Strings split(Arena *arena, const char *text, const char *separators);

/* Whether `item` is in a list with commas between its items. */
bool lists(Arena *arena, const char *list, const char *item);
bool contains(Strings strings, const char *text);

bool same(const char *a, const char *b);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

/* "s" unless `count` is 1. */
const char *plural(uint64_t count);

#endif
