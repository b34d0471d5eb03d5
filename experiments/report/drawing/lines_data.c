/* The file of data for a figure of lines or dots. */
#include "experiments/report/drawing/shapes.h"

static void put_marks(Buffer *out, Marks marks)
{
    for (const Mark *mark = marks.at; mark < marks.at + marks.count; mark++)
        putf(out, "%.12g %.12g %.12g %.12g\n", mark->x, mark->y.value, mark->y.low, mark->y.high);
    put(out, "\n\n");
}

void put_block_heading(Buffer *out, const Line *line, const char *what)
{
    put(out, "# ");
    put_escaped(out, line->label, "\r\n", (const char *const[]){" ", " "});
    putf(out, ", %s\n", what);
}

void put_lines_data(Buffer *out, const Figure *figure)
{
    for (size_t number = 0; number < figure->lines.count; number++) {
        const Line *line = &figure->lines.at[number];
        const Curve *curve = &line->curve;
        if (curve->marks.count) {
            put_block_heading(out, line, "measured: x, median, low, high");
            put_marks(out, curve->marks);
        }
        if (line->fitted.count) {
            put_block_heading(out, line, "fitted: x, y, low, high");
            put_marks(out, line->fitted);
        }
        if (curve->limits.count) {
            put_block_heading(out, line, "hit a limit: x, and the value by then");
            for (size_t i = 0; i < curve->limits.count; i++)
                putf(out, "%.12g %.6g\n", curve->limits.at[i], curve->reached.at[i]);
            put(out, "\n\n");
        }
    }
    if (figure->share.curve.marks.count) {
        put_block_heading(out, &figure->share, "on the right axis: x, share, share, share");
        put_marks(out, figure->share.curve.marks);
    }
}

size_t first_block(const Figure *figure, size_t line)
{
    size_t blocks = 0;
    for (const Line *earlier = figure->lines.at; earlier < figure->lines.at + line; earlier++) {
        const size_t sizes[] = {earlier->curve.marks.count, earlier->fitted.count,
                                earlier->curve.limits.count};
        for (size_t i = 0; i < LENGTH(sizes); i++)
            if (sizes[i])
                blocks++;
    }
    return blocks;
}
