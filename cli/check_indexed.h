/* `check` for a LIG, a TAG or an automaton. */
#ifndef PARSELAB_CLI_CHECK_INDEXED_H
#define PARSELAB_CLI_CHECK_INDEXED_H

#include "cli/input.h"

Status check_indexed(const Call *call, Arena *arena, const Source *source);

#endif
