/* What the libFuzzer targets share. Each is a file that defines fuzz. */
#ifndef PARSELAB_TESTS_FUZZ_H
#define PARSELAB_TESTS_FUZZ_H

#include "parsers/core/text.h"

/* Gets the input as bytes, and an arena under small limits that is freed afterwards. */
void fuzz(Arena *arena, const char *bytes, size_t size);

/* Forgets an error, as a fresh command would. */
void forgive(Arena *arena);

/* Stops the fuzzer with a finding unless the condition holds. */
void insist(bool condition, const char *what, const char *detail);

/* Writes a file in the fuzzer's own folder, and returns its path. */
const char *input_file(Arena *arena, const char *name, const char *bytes, size_t size);

extern const parselab_limits small_limits;

#endif
