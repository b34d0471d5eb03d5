/* A table of text, written in several formats. */
#ifndef PARSELAB_SYSTEM_TABLE_H
#define PARSELAB_SYSTEM_TABLE_H

#include "parsers/core/buffer.h"

typedef struct {
    Arena *arena;
    VECTOR(bool) numeric; /* by column: it is set to the right */
    Strings cells;        /* row after row, the titles first */
} Table;

/* `titles` has commas between them, and '>' before that of a numeric column. */
Table table_new(Arena *arena, const char *titles);

/* Adds a column, to a table that has no rows yet. */
void table_add_column(Table *table, const char *title, bool numeric);

/* Copies the next cell. */
void table_add(Table *table, const char *cell);
#define table_addf(table, ...) table_add(table, arena_printf((table)->arena, __VA_ARGS__))

/* The number in full, for a program to read; an empty cell if it is not finite. */
void table_add_number(Table *table, double value);

/* Copies several cells, up to a NULL. */
void table_add_all(Table *table, const char *const *cells);
#define TABLE_ADD(table, ...) table_add_all(table, (const char *const[]){__VA_ARGS__, NULL})

static inline Strings table_titles(const Table *table)
{
    return (Strings){table->cells.at, table->numeric.count, table->numeric.count};
}

void put_table_text(Buffer *out, const Table *table, const char *indent);
void put_table_csv(Buffer *out, const Table *table);
void put_table_markdown(Buffer *out, const Table *table);
const char *table_html(const Table *table);

/* At \footnotesize it is no wider than `room` points. */
void put_table_latex(Buffer *out, const Table *table, double room);

#endif
