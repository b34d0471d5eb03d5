#include "experiments/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_join(Arena *arena, const char *directory, const char *name)
{
    if (*name == '/' || same(directory, "."))
        return name;
    return arena_printf(arena, "%s%s%s", directory, ends_with(directory, "/") ? "" : "/", name);
}

const char *path_directory(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? arena_string(arena, path, (size_t)MOST(slash - path, 1)) : ".";
}

const char *path_absolute(Arena *arena, const char *path)
{
    char here[PATH_MAX];
    return getcwd(here, sizeof here) ? path_join(arena, here, path) : path;
}

const char *path_stem(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? arena_string(arena, name, (size_t)(dot - name)) : name;
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool make_directory(Arena *arena, const char *path)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(arena_string(arena, path, (size_t)(slash - path)), 0777);
    struct stat status;
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
        return job_fail_errno(arena->job, "make the directory", path);
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return job_fail(arena->job, PARSELAB_SYSTEM, "%s is not a directory", path);
    return true;
}

const char *make_workspace(Arena *arena)
{
    const char *root = getenv("TMPDIR");
    if (!root || *root != '/' || !same(shell_word(arena, root), root))
        root = "/tmp";
    Buffer path = {.arena = arena};
    putf(&path, "%s" TEMPORARY_NAME, root);
    if (job_ok(arena->job) && !mkdtemp(path.bytes.at))
        job_record_errno(arena->job, "make a directory in", root);
    return job_ok(arena->job) ? buffer_text(&path) : NULL;
}

bool list_directory(Arena *arena, const char *path, const char *suffix, Strings *names)
{
    *names = (Strings){0};
    DIR *directory = opendir(path);
    if (!directory)
        return job_fail_errno(arena->job, "open the directory", path);
    for (const struct dirent *entry; (entry = readdir(directory));)
        if (*entry->d_name != '.' && ends_with(entry->d_name, suffix))
            PUSH(arena, *names, arena_printf(arena, "%s", entry->d_name));
    closedir(directory);
    SORT(*names, compare_strings);
    return job_ok(arena->job);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void remove_directory(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

bool write_fully(int descriptor, const char *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        ssize_t written = write(descriptor, bytes + done, count - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += (size_t)MOST(written, 0);
    }
    return true;
}

bool write_file(Arena *arena, const char *directory, const char *name, const char *contents)
{
    return write_bytes(arena, path_join(arena, directory, name), contents, strlen(contents));
}

bool write_bytes(Arena *arena, const char *path, const char *bytes, size_t count)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return job_fail(arena->job, PARSELAB_SYSTEM, "cannot write %s: it is not an ordinary file",
                        path);
    const char *draft = arena_printf(arena, "%s.%ld.tmp", path, (long)getpid());
    if (!job_ok(arena->job))
        return false;
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return job_fail_errno(arena->job, "write", path);
    if (!write_fully(descriptor, bytes, count))
        job_record_errno(arena->job, "write", path);
    if (close(descriptor) != 0 || (job_ok(arena->job) && rename(draft, path) != 0))
        job_record_errno(arena->job, "write", path);
    if (!job_ok(arena->job))
        unlink(draft);
    return job_ok(arena->job);
}

Span map_file(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return (Span){0};
    Span contents = {0};
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        size_t size = (size_t)status.st_size;
        const char *bytes = "";
        if (size)
            bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (bytes != MAP_FAILED)
            contents = (Span){bytes, size};
    }
    close(descriptor);
    return contents;
}

void unmap_file(Span contents)
{
    union {
        const char *given;
        void *as_munmap_wants;
    } bytes = {contents.at};
    if (contents.length)
        munmap(bytes.as_munmap_wants, contents.length);
}

const char *last_line_of(Arena *arena, const char *path)
{
    Buffer contents;
    if (!file_read(arena, path, &contents))
        return "";
    Strings lines = split(arena, buffer_text(&contents), "\n");
    return lines.count ? LAST(lines) : "";
}

const char *shell_word(Arena *arena, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./+,:";
    Buffer out = {.arena = arena};
    put_escaped(&out, text, "'", (const char *const[]){"'\\''"});
    bool is_plain = *text && !text[strspn(text, plain)];
    return is_plain ? buffer_text(&out) : arena_printf(arena, "'%s'", buffer_text(&out));
}
