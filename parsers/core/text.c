#include "parsers/core/text.h"

#include "parsers/core/units.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

enum { READ_SIZE = 1 << 16, EXCERPT_SIDE = 60, SHOWN_BYTES = 80 };

static bool read_all(int descriptor, const char *path, Buffer *contents)
{
    Job *job = contents->arena->job;
    struct stat status;
    size_t size = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    while (MOST(size, contents->bytes.count) <= MAX_FILE_BYTES) {
        if (!RESERVE(contents->arena, contents->bytes,
                     (contents->bytes.count ? 0 : size) + READ_SIZE))
            return false;
        char *end = contents->bytes.at + contents->bytes.count;
        ssize_t got = read(descriptor, end, contents->bytes.capacity - contents->bytes.count - 1);
        if (got < 0 && errno != EINTR)
            return job_fail_errno(job, "read", path);
        if (got == 0) {
            *end = '\0';
            return true;
        }
        contents->bytes.count += (size_t)MOST(got, 0);
    }
    return job_fail(job, PARSELAB_BAD_INPUT, "%s is larger than the limit of %s for a file", path,
                    format_bytes(MAX_FILE_BYTES).text);
}

bool file_read(Arena *arena, const char *path, Buffer *contents)
{
    *contents = (Buffer){.arena = arena};
    if (same(path, "-"))
        return read_all(STDIN_FILENO, "standard input", contents);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return job_fail_errno(arena->job, "open", path);
    bool read = read_all(descriptor, path, contents);
    close(descriptor);
    return read;
}

bool text_load_as(Arena *arena, const char *path, TextKind kind, Text *text)
{
    Buffer raw;
    const char *name = same(path, "-") ? "<stdin>" : path;
    bool loaded =
        file_read(arena, path, &raw) &&
        text_decode_as(arena, name, (Span){buffer_text(&raw), raw.bytes.count}, kind, text);
    arena_release(arena, raw.bytes.at);
    return loaded;
}

bool text_load(Arena *arena, const char *path, Text *text)
{
    return text_load_as(arena, path, TYPED_TEXT, text);
}

static bool starts_character(char byte)
{
    return (byte & 0xC0) != 0x80;
}

size_t text_width(const char *bytes, size_t size)
{
    size_t width = 0;
    for (size_t i = 0; i < size;) {
        int32_t code = 0;
        utf8proc_ssize_t length =
            utf8proc_iterate((const uint8_t *)bytes + i, (utf8proc_ssize_t)(size - i), &code);
        width += length > 0 ? (size_t)utf8proc_charwidth(code) : 1;
        i += length > 0 ? (size_t)length : 1;
    }
    return width;
}

/* Shows at most EXCERPT_SIDE characters on each side of `at`. */
static void quote_line(parselab_error *error, const char *line, const char *at)
{
    const char *from = at;
    const char *to = at;
    for (int characters = 0; from > line && characters < EXCERPT_SIDE; from--)
        if (starts_character(from[-1]))
            characters++;
    for (int characters = 0; *to && *to != '\n'; to++)
        if (starts_character(*to) && ++characters > EXCERPT_SIDE)
            break;
    const char *opening = from > line ? "…" : "";
    snprintf(error->excerpt, sizeof error->excerpt, "%s%.*s%s", opening, (int)(to - from), from,
             *to && *to != '\n' ? "…" : "");
    for (char *byte = error->excerpt; *byte; byte++)
        if ((unsigned char)*byte < ' ')
            *byte = ' ';
    error->caret = text_width(error->excerpt, strlen(opening) + (size_t)(at - from));
}

static void locate(parselab_error *error, const Text *text, const char *at)
{
    const char *line = text->bytes;
    error->line = error->column = 1;
    for (const char *byte = text->bytes; byte < at; byte++) {
        if (*byte == '\n') {
            line = byte + 1;
            error->line++;
            error->column = 1;
        } else if (starts_character(*byte)) {
            error->column++;
        }
    }
    snprintf(error->file, sizeof error->file, "%s", text->name);
    quote_line(error, line, at);
}

void text_record(Job *job, const Text *text, const char *at, const char *format, ...)
{
    if (!job_ok(job))
        return;
    job->error = (parselab_error){.fault = PARSELAB_BAD_INPUT};
    va_list arguments;
    va_start(arguments, format);
    error_format(&job->error, format, arguments);
    va_end(arguments);
    locate(&job->error, text, at);
}

bool text_blame(Job *job, const Text *text, const char *at)
{
    if (!job_ok(job) && !job->error.file[0])
        locate(&job->error, text, at);
    return job_ok(job);
}

void text_warn(Job *job, const Text *text, const char *at, const char *format, ...)
{
    if (!job->listener.warn)
        return;
    parselab_error warning = {.fault = PARSELAB_OK};
    va_list arguments;
    va_start(arguments, format);
    error_format(&warning, format, arguments);
    va_end(arguments);
    locate(&warning, text, at);
    job->listener.warn(job->listener.context, &warning);
}

int span_shown_length(Span span)
{
    size_t length = LEAST(span.length, SHOWN_BYTES);
    while (length && length < span.length && !starts_character(span.at[length]))
        length--;
    return (int)length;
}

bool span_is(Span span, const char *text)
{
    return strlen(text) == span.length && memcmp(span.at, text, span.length) == 0;
}

bool span_is_caseless(Span span, const char *text)
{
    return strlen(text) == span.length && strncasecmp(span.at, text, span.length) == 0;
}

Span span_trim(Span span)
{
    while (span.length && (*span.at == ' ' || *span.at == '\t'))
        span = (Span){span.at + 1, span.length - 1};
    while (span.length && (span.at[span.length - 1] == ' ' || span.at[span.length - 1] == '\t'))
        span.length--;
    return span;
}

bool text_next_line(const Text *text, Span *line)
{
    size_t start = line->at ? (size_t)(line->at - text->bytes) + line->length + 1 : 0;
    if (start >= text->size)
        return false;
    *line = (Span){text->bytes + start, strcspn(text->bytes + start, "\n")};
    return true;
}

/* For the few separators of a field this is several times as fast as a call of strchr. */
static bool is_among(char byte, const char *bytes)
{
    while (*bytes && *bytes != byte)
        bytes++;
    return *bytes == byte;
}

bool span_next_field(Span *rest, const char *separators, Span *field)
{
    const char *at = rest->at;
    const char *end = at + rest->length;
    while (at < end && is_among(*at, separators))
        at++;
    const char *start = at;
    while (at < end && !is_among(*at, separators))
        at++;
    *field = (Span){start, (size_t)(at - start)};
    *rest = (Span){at, (size_t)(end - at)};
    return field->length > 0;
}

size_t span_fields(Span span, const char *separators, Span *fields, size_t room)
{
    size_t count = 0;
    for (Span field; span_next_field(&span, separators, &field); count++)
        if (count < room)
            fields[count] = span_trim(field);
    return count;
}

bool span_count(Span span, uint64_t *count)
{
    *count = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (span.at[i] < '0' || span.at[i] > '9')
            return false;
        *count =
            *count >= UINT64_MAX / 10 ? UINT64_MAX : 10 * *count + (uint64_t)(span.at[i] - '0');
    }
    return span.length > 0;
}
