/* What measured a point. */
#ifndef PARSELAB_RUNNER_MACHINE_H
#define PARSELAB_RUNNER_MACHINE_H

#include "parsers/core/buffer.h"

/* The processor, cores, memory and system; not the host's name. */
const char *machine_description(Arena *arena);
const char *compiler_description(void);

/* The version, and a checksum of the parsers' code and the compiler's flags. */
const char *build_description(void);

#endif
