/* Numbers, sizes and times as people write and read them. */
#ifndef PARSELAB_CORE_UNITS_H
#define PARSELAB_CORE_UNITS_H

#include "parsers/parselab.h"

/* A short string returned by value: use `format_bytes(n).text` within one expression. */
typedef struct {
    char text[40];
} ShortText;

ShortText format_bytes(size_t bytes);     /* 512 MiB */
ShortText format_seconds(double seconds); /* 1.25 ms */
ShortText format_count(uint64_t count);   /* 4,194,304 */

/* Each of these reads the whole of `text`, or returns false. */
bool read_count(const char *text, uint64_t *count); /* digits only */
bool read_real(const char *text, double *value);    /* finite, in decimal */
bool read_bytes(const char *text, size_t *bytes);   /* 512M, 2G, 1.5GiB; in powers of 1024 */

/* Sets the limit called "seconds", "memory" or "items". Returns NULL, or what was expected. */
const char *read_limit(parselab_limits *limits, const char *name, const char *text);

#endif
