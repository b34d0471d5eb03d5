#include "experiments/system/programs.h"

#include "experiments/system/files.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static const char *find_program(Arena *arena, const char *program)
{
    const char *search = getenv("PATH");
    Strings directories = split(arena, search ? search : "/usr/bin:/bin", ":");
    for (size_t i = 0; i < directories.count; i++) {
        const char *path = path_join(arena, directories.at[i], program);
        if (access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

bool have_program(Arena *arena, const char *program)
{
    return find_program(arena, program) != NULL;
}

bool require_program(Arena *arena, const char *program)
{
    static const char *const packages[][2] = {{"gnuplot", "gnuplot-nox"},
                                              {"dot", "graphviz"},
                                              {"sbatch", "slurm-client"},
                                              {"squeue", "slurm-client"}};
    const char *package = program;
    for (size_t i = 0; i < LENGTH(packages); i++)
        if (same(packages[i][0], program))
            package = packages[i][1];
    return have_program(arena, program) ||
           job_fail(arena->job, PARSELAB_SYSTEM,
                    "%s is not installed; the Debian package is %s (apt-get install %s)", program,
                    package, package);
}

pid_t fork_tied(int signal_number)
{
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
#ifdef __linux__
        prctl(PR_SET_PDEATHSIG, signal_number);
#endif
        if (getppid() != parent)
            _exit(128 + signal_number);
    }
    return child;
}

_Noreturn void become_program(const char *const *arguments, const char *directory,
                              const int streams[3])
{
    union {
        const char *const *given;
        char *const *as_exec_wants;
    } argv = {arguments};
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int i = 0; i < 3; i++)
        dup2(streams[i], i);
    if (!directory || chdir(directory) == 0)
        execvp(arguments[0], argv.as_exec_wants);
    _exit(127);
}

int wait_for(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return 127;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

static void read_back(FILE *file, Buffer *contents)
{
    char piece[4096];
    rewind(file);
    for (size_t count; (count = fread(piece, 1, sizeof piece, file)) > 0;)
        put_bytes(contents, piece, count);
}

/* A program that may have been started. Its streams are temporary files, so that no pipe can fill up. */
typedef struct {
    Program *program;
    pid_t child; /* not above 0 unless it runs */
    FILE *files[3];
} Running;

static Running start(Arena *arena, Program *program)
{
    const char *name = program->arguments[0];
    Running running = {.program = program};
    program->output = program->errors = (Buffer){.arena = arena};
    if (!job_ok(arena->job) || !require_program(arena, name))
        return running;
    FILE **files = running.files;
    for (size_t i = 0; i < LENGTH(running.files); i++)
        files[i] = tmpfile();
    const char *input = program->input ? program->input : "";
    bool made = files[0] && files[1] && files[2];
    if (!made || fputs(input, files[0]) < 0 || fseek(files[0], 0, SEEK_SET) != 0) {
        (void)job_fail_errno(arena->job, "make temporary files for", name);
        return running;
    }
    running.child = fork_tied(SIGKILL);
    if (running.child == 0)
        become_program(program->arguments, program->directory,
                       (int[]){fileno(files[0]), fileno(files[1]), fileno(files[2])});
    if (running.child < 0)
        (void)job_fail_errno(arena->job, "start", name);
    return running;
}

/* Waits for it, if it was started. */
static bool finish(Arena *arena, const Running *running)
{
    if (running->child > 0) {
        running->program->status = wait_for(running->child);
        read_back(running->files[1], &running->program->output);
        read_back(running->files[2], &running->program->errors);
    }
    for (size_t i = 0; i < LENGTH(running->files); i++)
        if (running->files[i])
            fclose(running->files[i]);
    return job_ok(arena->job);
}

static bool check_status(Arena *arena, const Program *program)
{
    if (program->status == 0)
        return true;
    Strings lines = split(arena, buffer_text(&program->errors), "\n");
    return job_fail(arena->job, PARSELAB_SYSTEM, "%s failed with status %d: %s",
                    program->arguments[0], program->status,
                    lines.count ? LAST(lines) : "it gave no reason");
}

bool program_try(Arena *arena, Program *program)
{
    Running running = start(arena, program);
    return finish(arena, &running);
}

bool program_run(Arena *arena, Program *program)
{
    return program_try(arena, program) && check_status(arena, program);
}

bool programs_run(Arena *arena, Programs programs)
{
    enum { MOST_AT_ONCE = 16 };
    Running running[MOST_AT_ONCE];
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    size_t at_once = (size_t)LEAST(MOST(processors, 1), MOST_AT_ONCE);
    for (size_t i = 0; i < programs.count + at_once; i++) {
        Running *slot = &running[i % at_once];
        if (i >= at_once && finish(arena, slot))
            check_status(arena, slot->program);
        if (i < programs.count)
            *slot = start(arena, &programs.at[i]);
    }
    return job_ok(arena->job);
}

const char *own_path(Arena *arena)
{
    char path[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    if (length > 0)
        return arena_string(arena, path, (size_t)length);
    const char *found = find_program(arena, "parselab");
    return found ? found : "parselab";
}
