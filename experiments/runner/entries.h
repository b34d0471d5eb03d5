/* An INI file as a list of entries that know their place. */
#ifndef PARSELAB_RUNNER_ENTRIES_H
#define PARSELAB_RUNNER_ENTRIES_H

#include "parsers/core/text.h"

typedef struct {
    const char *section;
    const char *key, *value;       /* NULL in the entry for a section's heading */
    const char *key_at, *value_at; /* in the text; for a heading, both are where it starts */
} IniEntry;

typedef VECTOR(IniEntry) IniEntries;

/* Fails on a malformed line, a key outside any section, or a key that a section has twice. */
bool ini_read(Arena *arena, const Text *text, IniEntries *entries);

/* The entry, or with a NULL key the section's heading. NULL if there is none. */
const IniEntry *ini_find(IniEntries entries, const char *section, const char *key);

#endif
