/* Running other programs. No shell is involved, so arguments stay as they are. */
#ifndef PARSELAB_SYSTEM_PROGRAMS_H
#define PARSELAB_SYSTEM_PROGRAMS_H

#include "parsers/core/buffer.h"

#include <sys/types.h>

/* Fails the job, naming the Debian package, unless the program is on the PATH. */
bool require_program(Arena *arena, const char *program);
bool have_program(Arena *arena, const char *program);

typedef struct {
    const char *const *arguments; /* closed by NULL */
    const char *directory;        /* to run in, or NULL */
    const char *input;            /* or NULL for none */
    Buffer output, errors;        /* filled in */
    int status;                   /* its exit status, or 128 plus the signal that ended it */
} Program;

/* Runs it to its end. Fails the job only if it cannot be started. */
bool program_try(Arena *arena, Program *program);

/* The same, but a status other than 0 fails the job too, with what the program said. */
bool program_run(Arena *arena, Program *program);

typedef VECTOR(Program) Programs;

/* The same for each of several, with as many at a time as there are processors. */
bool programs_run(Arena *arena, Programs programs);

/* Forks a child that gets `signal_number` when this process dies, however it dies. */
pid_t fork_tied(int signal_number);

/* Replaces a forked child by the program. Its standard streams become the three descriptors. */
_Noreturn void become_program(const char *const *arguments, const char *directory,
                              const int streams[3]);

/* Waits for the child, and returns its status as in Program. */
int wait_for(pid_t child);

/* The path of the running parselab. */
const char *own_path(Arena *arena);

#endif
