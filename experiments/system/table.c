#include "experiments/system/table.h"

#include "experiments/system/escape.h"
#include "parsers/core/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void table_add(Table *table, const char *cell)
{
    PUSH(table->arena, table->cells, arena_string(table->arena, cell, strlen(cell)));
}

void table_add_number(Table *table, double value)
{
    char text[32] = "";
    if (isfinite(value))
        snprintf(text, sizeof text, "%.15g", value);
    table_add(table, text);
}

void table_add_all(Table *table, const char *const *cells)
{
    for (; *cells; cells++)
        table_add(table, *cells);
}

void table_add_column(Table *table, const char *title, bool numeric)
{
    if (PUSH(table->arena, table->numeric, numeric))
        table_add(table, title);
}

Table table_new(Arena *arena, const char *titles)
{
    Table table = {.arena = arena};
    Strings list = split(arena, titles, ",");
    for (size_t i = 0; i < list.count; i++)
        table_add_column(&table, list.at[i] + strspn(list.at[i], ">"), *list.at[i] == '>');
    return table;
}

static size_t width_of(const char *cell)
{
    return text_width(cell, strlen(cell));
}

void put_table_text(Buffer *out, const Table *table, const char *indent)
{
    size_t columns = table->numeric.count;
    size_t *widths = columns ? NEW(table->arena, size_t, columns) : NULL;
    for (size_t i = 0; widths && i < table->cells.count; i++)
        widths[i % columns] = MOST(widths[i % columns], width_of(table->cells.at[i]));
    for (size_t i = 0; widths && i < table->cells.count; i++) {
        size_t column = i % columns;
        size_t padding = widths[column] - width_of(table->cells.at[i]);
        put(out, column ? "  " : indent);
        put_repeated(out, " ", table->numeric.at[column] ? padding : 0);
        put(out, table->cells.at[i]);
        if (column + 1 == columns)
            put_char(out, '\n');
        else
            put_repeated(out, " ", table->numeric.at[column] ? 0 : padding);
    }
}

typedef struct {
    void (*put_cell)(Buffer *out, const char *text);
    const char *before_row, *between_cells, *after_row;
    const char *after_titles;
} Markup;

static void put_rows(Buffer *out, const Table *table, Markup markup)
{
    size_t columns = table->numeric.count;
    for (size_t i = 0; columns && i < table->cells.count; i++) {
        put(out, i % columns ? markup.between_cells : markup.before_row);
        markup.put_cell(out, table->cells.at[i]);
        put(out, (i + 1) % columns ? "" : markup.after_row);
        put(out, i + 1 == columns ? markup.after_titles : "");
    }
}

void put_table_csv(Buffer *out, const Table *table)
{
    put_rows(out, table, (Markup){put_csv, "", ",", "\n", ""});
}

void put_table_markdown(Buffer *out, const Table *table)
{
    Buffer rule = {.arena = table->arena};
    for (size_t i = 0; i < table->numeric.count; i++)
        put(&rule, table->numeric.at[i] ? "|--:" : "|:--");
    put(&rule, "|\n");
    put_rows(out, table, (Markup){put_markdown, "| ", " | ", " |\n", buffer_text(&rule)});
}

const char *table_html(const Table *table)
{
    size_t columns = table->numeric.count;
    Buffer out = {.arena = table->arena};
    for (size_t i = 0; columns && i < table->cells.count; i++) {
        size_t column = i % columns;
        const char *tag = i < columns ? "th" : "td";
        putf(&out, "%s<%s%s", column ? "" : "<tr>", tag,
             table->numeric.at[column] ? " class=\"number\"" : "");
        if (i >= columns && column) { /* a narrow screen shows the title beside the cell */
            put(&out, " data-title=\"");
            put_html(&out, table->cells.at[column]);
            put_char(&out, '"');
        }
        put_char(&out, '>');
        put_html(&out, table->cells.at[i]);
        putf(&out, "</%s>%s", tag, column + 1 < columns ? "" : "</tr>\n");
    }
    return arena_printf(table->arena, "<div class=\"scroll\"><table>\n%s</table></div>\n",
                        buffer_text(&out));
}
