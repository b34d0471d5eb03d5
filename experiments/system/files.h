/* Paths, and writing files so that a failure loses nothing. */
#ifndef PARSELAB_SYSTEM_FILES_H
#define PARSELAB_SYSTEM_FILES_H

#include "parsers/core/text.h"

/* `name` itself if it is absolute. */
const char *path_join(Arena *arena, const char *directory, const char *name);
const char *path_directory(Arena *arena, const char *path);
const char *path_absolute(Arena *arena, const char *path);

/* The last part of the path, without its extension. */
const char *path_stem(Arena *arena, const char *path);
bool path_exists(const char *path);

/* Makes the directory and any above it. */
bool make_directory(Arena *arena, const char *path);

/* A fresh directory for a command's files, or NULL with the job failed. Its path needs no quoting,
 * so it can replace a placeholder inside quotes or not, and no name of the user's reaches the shell. */
const char *make_workspace(Arena *arena);
#define TEMPORARY_PREFIX "/parselab-"
#define TEMPORARY_NAME TEMPORARY_PREFIX "XXXXXX" /* of such a directory */

/* The names in a directory that end in `suffix`, sorted. */
bool list_directory(Arena *arena, const char *path, const char *suffix, Strings *names);

/* Removes a directory that the project made, with all that it holds. */
void remove_directory(const char *path);

/* Writes beside the file and then renames, so that it is whole or as it was. */
bool write_file(Arena *arena, const char *directory, const char *name, const char *contents);
bool write_bytes(Arena *arena, const char *path, const char *bytes, size_t count);

/* False, with errno set, unless all of it was written. */
bool write_fully(int descriptor, const char *bytes, size_t count);

/* The bytes of an ordinary file, until unmap_file. `at` is NULL for a link, or if it cannot be read. */
Span map_file(const char *path);
void unmap_file(Span contents);

/* The last line of a file that is not empty, or "". */
const char *last_line_of(Arena *arena, const char *path);

/* `text`, quoted so that a POSIX shell reads it as one word. */
const char *shell_word(Arena *arena, const char *text);

#endif
