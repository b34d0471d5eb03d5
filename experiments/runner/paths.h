/* The paths in an experiment. One may start with an environment variable, as in $CORPORA/a.conllu, and
 * its last part may have wild cards. Results keep the variable, so that they name no one's folders. */
#ifndef PARSELAB_RUNNER_PATHS_H
#define PARSELAB_RUNNER_PATHS_H

#include "parsers/core/buffer.h"

/* A relative path starts in `directory` or, if nothing is there, where parselab runs. Fails the job if
 * the variable is not set. */
const char *resolve_path(Arena *arena, const char *directory, const char *path);

/* The path itself, unless it has * or ? and is no file: then the paths that match, sorted. Fails the job
 * if none does. */
Strings match_paths(Arena *arena, const char *directory, const char *path);

#endif
