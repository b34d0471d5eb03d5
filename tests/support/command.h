/* Running the parselab command itself, which $PARSELAB names. */
#ifndef PARSELAB_TESTS_COMMAND_H
#define PARSELAB_TESTS_COMMAND_H

#include "tests/support/test.h"

typedef struct {
    int status;
    const char *out, *err;
} Ran;

/* Runs a shell command in the test's directory, where `parselab` is on the PATH and $ROOT is the
 * project's directory. */
Ran shell(const char *format, ...) PRINTF_LIKE(1);

#define assert_status(ran, wanted)                                                                 \
    REQUIRE((ran).status == (wanted), "status %d, not %d\n%.2000s\n%.2000s", (ran).status, wanted, \
            (ran).out, (ran).err)

/* Runs it, and checks the exit status and a part of standard error. */
#define assert_refused(command, part)       \
    do {                                    \
        Ran refused = shell("%s", command); \
        assert_status(refused, 2);          \
        assert_contains(refused.err, part); \
    } while (0)

/* A member of the object on a line of JSON Lines: a string as it is, anything else as JSON, and
 * "absent" if it is not there. */
const char *member(const char *lines, size_t line, const char *key);
size_t count_lines(const char *text);

#endif
