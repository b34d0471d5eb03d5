/* inih takes the lines apart. It is fed one trimmed line at a time, so that an indented key is not
 * taken for more of the value above, and each entry can be traced back to the text. */
#include "experiments/runner/entries.h"

#include "parsers/core/table.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_HEADING = 48 }; /* inih cuts longer ones short */

typedef struct {
    Arena *arena;
    const Text *text;
    IniEntries *entries;
    Span line;   /* the latest, as it is in the text */
    bool unread; /* it should have come back as a key, and has not */
    Names keys;  /* section and key of each entry so far */
} Feeder;

/* A comment starts at a semicolon after a space; except in free text, so does one at a lone `#`.
 * Double quotes round a whole value are not part of it, unless it is a command or a list of
 * paths. */
static Span bare_value(const char *key, Span text)
{
    bool command = same(key, "command");
    bool free_text = command || same(key, "title") || same(key, "question");
    for (size_t i = 1; i < text.length; i++)
        if (strchr(" \t", text.at[i - 1]) &&
            (text.at[i] == ';' ||
             (text.at[i] == '#' && !free_text && strchr(" \t\n", text.at[i + 1]))))
            text.length = i;
    text = span_trim(text);
    bool quoted = text.length > 1 && *text.at == '"' &&
                  strcspn(text.at + 1, free_text ? "\"" : "\",") == text.length - 2 &&
                  text.at[text.length - 1] == '"';
    return quoted && !command ? (Span){text.at + 1, text.length - 2} : text;
}

static bool note_heading(Feeder *feeder, Span line)
{
    Job *job = feeder->arena->job;
    const char *closing = memchr(line.at, ']', line.length);
    if (!closing)
        return text_fail(job, feeder->text, line.at + line.length,
                         "expected ']' to close the section's name");
    if (closing - line.at > LONGEST_HEADING)
        return text_fail(job, feeder->text, line.at, "a section's name may have at most %d bytes",
                         LONGEST_HEADING - 1);
    Span rest = span_trim((Span){closing + 1, (size_t)(line.at + line.length - closing - 1)});
    if (rest.length && !strchr(";#", *rest.at))
        return text_fail(job, feeder->text, rest.at,
                         "expected the end of the line after the section's name");
    Span name = span_trim((Span){line.at + 1, (size_t)(closing - line.at - 1)});
    IniEntry heading = {arena_string(feeder->arena, name.at, name.length), .key_at = name.at,
                        .value_at = name.at};
    return PUSH(feeder->arena, *feeder->entries, heading);
}

static char *feed_line(char *buffer, int size, void *context)
{
    Feeder *feeder = context;
    Job *job = feeder->arena->job;
    if (feeder->unread)
        text_record(job, feeder->text, span_trim(feeder->line).at,
                    "expected 'key = value', a [section] or a comment");
    if (!job_ok(job) || !text_next_line(feeder->text, &feeder->line))
        return NULL;
    Span line = span_trim(feeder->line);
    feeder->unread = line.length && !strchr("[;#", *line.at);
    if (line.length && *line.at == '[' && !note_heading(feeder, line))
        return NULL;
    snprintf(buffer, (size_t)size, "%.*s\n", (int)LEAST(line.length, (size_t)size - 2), line.at);
    return buffer;
}

/* The value is taken from the text, since inih's buffer may hold only its start. */
static int take_entry(void *context, const char *section, const char *key, const char *cut_value)
{
    (void)section, (void)cut_value;
    Feeder *feeder = context;
    Arena *arena = feeder->arena;
    Span line = span_trim(feeder->line);
    size_t skipped = strcspn(line.at, "=:") + 1;
    Span value = bare_value(key, (Span){line.at + skipped, line.length - skipped});
    feeder->unread = false;
    if (!feeder->entries->count)
        return text_fail(arena->job, feeder->text, line.at,
                         "expected a section, such as [experiment], before this key");

    IniEntry entry = {LAST(*feeder->entries).section, arena_printf(arena, "%s", key),
                      arena_string(arena, value.at, value.length), line.at, value.at};
    size_t known = feeder->keys.list.count;
    if (names_add(&feeder->keys, arena, arena_printf(arena, "%s]%s", entry.section, key)) < known)
        return text_fail(arena->job, feeder->text, line.at, "[%s] has the key '%s' twice",
                         entry.section, key);
    return PUSH(arena, *feeder->entries, entry);
}

bool ini_read(Arena *arena, const Text *text, IniEntries *entries)
{
    *entries = (IniEntries){0};
    Feeder feeder = {.arena = arena, .text = text, .entries = entries};
    ini_parse_stream(feed_line, &feeder, take_entry, &feeder);
    return job_ok(arena->job);
}

const IniEntry *ini_find(IniEntries entries, const char *section, const char *key)
{
    for (size_t i = 0; i < entries.count; i++) {
        const IniEntry *entry = &entries.at[i];
        if (same(entry->section, section) &&
            (key ? entry->key && same(entry->key, key) : !entry->key))
            return entry;
    }
    return NULL;
}
