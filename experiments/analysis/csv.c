/* CSV as spreadsheets save it: any of four separators, titles above the header, numbers as a locale
 * writes them. Each cell keeps its place, for messages. */
#include "experiments/analysis/sheet.h"

#include "parsers/core/units.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { HEADER_WITHIN = 100 }; /* rows */

typedef struct {
    Strings cells, places;
    const char *open_quote; /* one that is never closed, or NULL */
} Record;

static const char *read_quoted(Buffer *cell, const char *quote, Record *record)
{
    for (const char *at = quote + 1;; at++) {
        if (!*at) {
            record->open_quote = quote;
            return at;
        }
        if (*at == '"' && *++at != '"')
            return at;
        put_char(cell, *at);
    }
}

/* Returns where the next record starts. */
static const char *read_record(Arena *arena, const char *at, char separator, Record *record)
{
    Buffer cell = {.arena = arena};
    record->cells.count = record->places.count = 0;
    do {
        at += strspn(at, " ");
        PUSH(arena, record->places, at);
        buffer_clear(&cell);
        if (*at == '"')
            at = read_quoted(&cell, at, record);
        size_t rest = strcspn(at, (char[]){separator, '\n', '\0'});
        put_bytes(&cell, at, rest);
        at += rest;
        Span text = span_trim((Span){buffer_text(&cell), cell.bytes.count});
        PUSH(arena, record->cells, arena_string(arena, text.at, text.length));
    } while (*at && *at++ == separator && job_ok(arena->job));
    arena_release(arena, cell.bytes.at);
    return at;
}

static size_t filled(Strings cells)
{
    size_t count = 0;
    for (size_t i = 0; i < cells.count; i++)
        count += *cells.at[i] != '\0';
    return count;
}

/* The row with both titles; failing that the fullest early one, so that a message can list its
 * titles. */
static const char *find_header(Arena *arena, const char *x, const char *y, Sheet *sheet)
{
    const char *header = sheet->text.bytes;
    size_t best = 0;
    Record record = {0};
    for (const char *separator = ",;\t| "; *separator; separator++) {
        const char *at = sheet->text.bytes;
        for (size_t row = 0; *at && row < HEADER_WITHIN; row++) {
            const char *next = read_record(arena, at, *separator, &record);
            size_t titles = (size_t)(find_title(record.cells, x) != SIZE_MAX) +
                            (find_title(record.cells, y) != SIZE_MAX);
            size_t merit = titles << 20 |
                           (*separator == ' ' || (row > 3 && !titles) ? 0 : filled(record.cells));
            if (merit > best && best < 2 << 20) {
                best = merit;
                header = at;
                sheet->separator = *separator;
            }
            at = next;
        }
    }
    return header;
}

bool read_csv(Arena *arena, const char *x, const char *y, Sheet *sheet)
{
    Job *job = arena->job;
    Table *table = &sheet->table;
    Record record = {0};
    sheet->decimal = '\0';
    for (const char *at = find_header(arena, x, y, sheet);
         *at && sheet->separator && job_ok(job);) {
        at = read_record(arena, at, sheet->separator, &record);
        size_t columns = table->numeric.count ? table->numeric.count : record.cells.count;
        if (record.open_quote)
            return text_fail(job, &sheet->text, record.open_quote, "this quote is never closed");
        if (!job_ok(job) || !filled(record.cells) ||
            (table->numeric.count &&
             strspn(record.places.at[0], "|-:` ") >= strcspn(record.places.at[0], "\n")) ||
            (table->numeric.count && *record.places.at[0] == '#'))
            continue;
        for (size_t i = columns; i < record.cells.count; i++)
            if (*record.cells.at[i])
                return text_fail(job, &sheet->text, record.places.at[i],
                                 "this row has more cells than the header's %zu", columns);
        bool header = !table->numeric.count;
        for (size_t i = 0; i < columns; i++) {
            if (header)
                PUSH(arena, table->numeric, false);
            PUSH(arena, table->cells, i < record.cells.count ? record.cells.at[i] : "");
            PUSH(arena, sheet->places, record.places.at[LEAST(i, record.places.count - 1)]);
        }
    }
    return table->numeric.count
               ? job_ok(job)
               : text_fail(job, &sheet->text, sheet->text.bytes, "expected a table with a header");
}

/* What a number shows its decimal mark to be: '.', ',', '?' if it is like 1,234, or 0 if it has
 * none. */
static char decimal_shown(const char *number)
{
    const char *first = strpbrk(number, ".,");
    if (!first)
        return '\0';
    const char *last = first;
    while (strpbrk(last + 1, ".,"))
        last = strpbrk(last + 1, ".,");
    if (last != first)
        return (char)(*last != *first ? *last : *last == '.' ? ',' : '.');
    size_t before = (size_t)(first - number) - (*number == '-');
    bool grouping = before >= 1 && before <= 3 && first[-(long)before] != '0' &&
                    strlen(first) == 4 && strspn(first + 1, "0123456789") == 3;
    return (char)(grouping ? '?' : *first);
}

bool settle_decimal(Sheet *sheet, const size_t columns[2])
{
    const Table *table = &sheet->table;
    size_t doubtful = 0;
    for (size_t cell = table->numeric.count; cell < table->cells.count && !sheet->decimal; cell++) {
        size_t column = cell % table->numeric.count;
        char shown = (char)(column == columns[0] || column == columns[1]
                                ? decimal_shown(table->cells.at[cell])
                                : '\0');
        doubtful = shown == '?' && !doubtful ? cell : doubtful;
        sheet->decimal = (char)(shown == '?' ? '\0' : shown);
    }
    if (sheet->decimal)
        return true;
    /* Commas between the fields go with decimal points. Otherwise the mark is the usual decimal one
     * only if every number in its column has it: small numbers have no thousands to group. */
    const char *number = table->cells.at[doubtful];
    bool usual = (strchr(number, ',') != NULL) == (sheet->separator == ';');
    for (size_t cell = table->numeric.count + doubtful % table->numeric.count;
         cell < table->cells.count; cell += table->numeric.count)
        usual &=
            !strpbrk(table->cells.at[cell], "0123456789") || strpbrk(table->cells.at[cell], ".,");
    sheet->decimal = sheet->separator == ';' ? ',' : '.';
    if (!doubtful || sheet->separator == ',' || usual)
        return true;
    return text_fail(table->arena->job, &sheet->text, sheet->places.at[doubtful],
                     "the mark in %s may be a decimal one or group thousands; say which with "
                     "--decimal point or --decimal comma",
                     number);
}

/* Thousands come in threes, after a space, an apostrophe or the mark that is not the decimal
 * one. */
static bool normalise(const char *text, char decimal, char *plain, size_t room)
{
    size_t length = 0;
    for (; *text && length + 1 < room; text++) {
        bool groups = strchr(decimal == '.' ? ", '" : ". '", *text) != NULL;
        if (groups &&
            (!length || strspn(text + 1, "0123456789") != 3 || memchr(plain, '.', length)))
            return false;
        if (!groups)
            plain[length++] = (char)(*text == decimal ? '.' : *text);
    }
    plain[length] = '\0';
    return !*text;
}

double sheet_number(const Sheet *sheet, size_t cell)
{
    static const char *const blanks[] = {"",    "-",    "NA",   "N/A", "#N/A",
                                         "NaN", "null", "none", "inf", "timeout"};
    const char *text = sheet->table.cells.at[cell];
    char plain[64];
    double value = NAN;
    if (normalise(text, sheet->decimal, plain, sizeof plain) && read_real(plain, &value))
        return value;
    for (size_t i = 0; i < LENGTH(blanks); i++)
        if (!strcasecmp(text, blanks[i]))
            return NAN;
    Job *job = sheet->table.arena->job;
    job_record(job, PARSELAB_BAD_INPUT, "expected a number in the column %s, not '%.80s'",
               sheet->table.cells.at[cell % sheet->table.numeric.count], text);
    if (cell < sheet->places.count)
        text_blame(job, &sheet->text, sheet->places.at[cell]);
    job_locate(job, sheet->text.name, 0);
    return NAN;
}
