#include "experiments/runner/ini.h"

#include "parsers/core/table.h"

#include <string.h>

/* A comment starts after a space: at a semicolon or, except in free text, at a lone `#`. */
static Span without_comment(Span text, const char *marks)
{
    for (size_t i = 1; i < text.length; i++) {
        bool is_mark = strchr(" \t", text.at[i - 1]) && strchr(marks, text.at[i]);
        if (is_mark && (text.at[i] == ';' || strchr(" \t\n", text.at[i + 1])))
            return span_trim((Span){text.at, i});
    }
    return span_trim(text);
}

static bool is_free_text(const char *key)
{
    static const char *const keys[] = {"command",  "title",  "question",
                                       "headline", "xlabel", "ylabel"};
    for (size_t i = 0; i < LENGTH(keys); i++)
        if (same(key, keys[i]))
            return true;
    return starts_with(key, "label.");
}

/* Double quotes round a whole value are not part of it, unless it is a command or a list. */
static Span bare_value(const char *key, Span text)
{
    bool free_text = is_free_text(key);
    text = without_comment(text, free_text ? ";" : ";#");
    bool quoted = text.length > 1 && text.at[0] == '"' && text.at[text.length - 1] == '"';
    if (!quoted || same(key, "command"))
        return text;
    Span inside = {text.at + 1, text.length - 2};
    return strcspn(inside.at, free_text ? "\"" : "\",") == inside.length ? inside : text;
}

/*  heading = "[" name "]" comment?  */
static bool read_heading(Ini *ini, Span line)
{
    const char *end = line.at + line.length;
    const char *closing = memchr(line.at, ']', line.length);
    if (!closing)
        return ini_fail(ini, end, "expected ']' to close the section's name");
    Span rest = span_trim((Span){closing + 1, (size_t)(end - closing - 1)});
    if (rest.length && !strchr(";#", *rest.at))
        return ini_fail(ini, rest.at, "expected the end of the line after the section's name");
    Span name = span_trim((Span){line.at + 1, (size_t)(closing - line.at - 1)});
    const char *section = arena_string(ini->arena, name.at, name.length);
    return PUSH(ini->arena, ini->entries, (IniEntry){section, NULL, NULL, name.at, name.at});
}

/*  entry = key ("=" | ":") value comment?
 *
 * `seen` has the section and key of each entry so far. */
static bool read_entry(Ini *ini, Span line, Names *seen)
{
    Arena *arena = ini->arena;
    size_t sign = strcspn(line.at, "=:\n");
    if (sign >= without_comment(line, ";").length)
        return ini_fail(ini, line.at, "expected 'key = value', a [section] or a comment");
    if (!ini->entries.count)
        return ini_fail(ini, line.at, "expected a section, such as [experiment], before this key");
    const char *section = LAST(ini->entries).section;
    const char *key = arena_string(arena, line.at, span_trim((Span){line.at, sign}).length);
    size_t known = seen->list.count;
    if (names_add(seen, arena, arena_printf(arena, "%s]%s", section, key)) < known)
        return ini_fail(ini, line.at, "[%s] has the key '%s' twice", section, key);
    Span value = bare_value(key, (Span){line.at + sign + 1, line.length - sign - 1});
    IniEntry entry = {section, key, arena_string(arena, value.at, value.length), line.at, value.at};
    return PUSH(arena, ini->entries, entry);
}

bool ini_read(Arena *arena, const Text *text, Ini *ini)
{
    *ini = (Ini){.arena = arena, .text = text};
    Names seen = {0};
    for (Span whole = {0}; job_ok(arena->job) && text_next_line(text, &whole);) {
        Span line = span_trim(whole);
        if (line.length && *line.at == '[')
            read_heading(ini, line);
        else if (line.length && !strchr(";#", *line.at))
            read_entry(ini, line, &seen);
    }
    return job_ok(arena->job);
}

const IniEntry *ini_find(const Ini *ini, const char *section, const char *key)
{
    for (size_t i = 0; i < ini->entries.count; i++) {
        const IniEntry *entry = &ini->entries.at[i];
        bool same_key = key && entry->key ? same(entry->key, key) : entry->key == key;
        if (same_key && same(entry->section, section))
            return entry;
    }
    return NULL;
}

const char *ini_value(const Ini *ini, const char *section, const char *key, const char *fallback)
{
    const IniEntry *entry = ini_find(ini, section, key);
    return entry ? entry->value : fallback;
}
