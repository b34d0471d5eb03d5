/* A table for LaTeX that fits a given width at \footnotesize, and one page. Wide columns wrap. If that
 * is not enough, the table is split into several that each start with its first column. */
#include "experiments/system/table.h"

#include "experiments/system/typeset.h"
#include "parsers/core/latex.h"

#include <math.h>

enum { MOST_ROWS = 40 };

/* In points. typeset.h measures a wider typeface than LaTeX's, so its em is less than the font's 8. */
static const double em = 7.4;
static const double column_gap = 6;

typedef struct {
    double least;   /* of its widest word */
    double natural; /* of its widest cell */
} Width;

static Width measure_column(const Table *table, size_t column, size_t rows, double most)
{
    Width width = {0};
    for (size_t row = 0; row < rows; row++) {
        const char *cell = table->cells.at[row * table->numeric.count + column];
        width.natural = fmax(width.natural, em * text_ems(cell));
        width.least = fmax(width.least, em * widest_word_ems(cell));
    }
    width.least = fmin(width.least, most);
    return width;
}

/* A cell that is too wide gets its lines in a table of its own, which needs no package. */
static void put_cell(Buffer *out, const char *text, double width, bool numeric)
{
    Strings lines = wrap_text(out->arena, text, width / em + 0.01, SIZE_MAX);
    if (lines.count < 2) {
        put_latex(out, text);
        return;
    }
    putf(out, "\\begin{tabular}[t]{@{}%c@{}}", numeric ? 'r' : 'l');
    for (size_t i = 0; i < lines.count; i++) {
        put(out, i ? "\\\\ " : "");
        put_latex(out, lines.at[i]);
    }
    put(out, "\\end{tabular}");
}

/* Each column gets its least width, and a share of the rest by how much more it would take. */
static void put_part(Buffer *out, const Table *table, Ids columns, const Width *widths, size_t rows,
                     double room)
{
    double wanted = 0;
    room -= column_gap * (double)(columns.count - 1);
    put(out, "\\begin{tabular}{@{}");
    for (size_t i = 0; i < columns.count; i++) {
        room -= widths[columns.at[i]].least;
        wanted += widths[columns.at[i]].natural - widths[columns.at[i]].least;
        if (i)
            putf(out, "@{\\hspace{%gpt}}", column_gap);
        put_char(out, table->numeric.at[columns.at[i]] ? 'r' : 'l');
    }
    put(out, "@{}}\n\\hline\n");
    double share = wanted > room ? fmax(room, 0) / wanted : 1;
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < columns.count; i++) {
            Width width = widths[columns.at[i]];
            put(out, i ? " & " : "");
            put_cell(out, table->cells.at[row * table->numeric.count + columns.at[i]],
                     width.least + share * (width.natural - width.least),
                     table->numeric.at[columns.at[i]]);
        }
        put(out, row ? " \\\\\n" : " \\\\\n\\hline\n");
        if (share < 1)
            put(out, "\\noalign{\\smallskip}\n"); /* or wrapped rows would run together */
    }
    size_t left_out = table->cells.count / table->numeric.count - rows;
    if (left_out)
        putf(out, "\\multicolumn{%zu}{@{}l@{}}{and %zu more, in the CSV file} \\\\\n",
             columns.count, left_out);
    put(out, "\\hline\n\\end{tabular}\n");
}

void put_table_latex(Buffer *out, const Table *table, double room)
{
    size_t count = table->numeric.count;
    Width *widths = count ? NEW(out->arena, Width, count) : NULL;
    if (!widths)
        return;
    size_t rows = LEAST(table->cells.count / count, 1 + MOST_ROWS);
    for (size_t i = 0; i < count; i++)
        widths[i] = measure_column(table, i, rows, 0.4 * room);
    size_t next = 1;
    do {
        Ids columns = {0};
        PUSH(out->arena, columns, 0);
        double used = widths[0].least;
        for (; next < count && used + column_gap + widths[next].least <= room; next++) {
            used += column_gap + widths[next].least;
            PUSH(out->arena, columns, (uint32_t)next);
        }
        if (!job_ok(out->arena->job))
            return;
        put_part(out, table, columns, widths, rows, room);
        put(out, next < count ? "\\par\\medskip\n" : "");
    } while (next < count);
}
