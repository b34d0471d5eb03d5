#include "tests/support/made_up.h"

#define ROW_START "{\"format\": 1, \"family\": \"ambiguous\", \"sentence\": 0, \"tokens\": 1, "

void make_up(const char *engine, const char *formula, int first, int last)
{
    scratch_file("row",
                 ROW_START "\"status\": \"accepted\", \"engine\": \"%s\", \"params\": {\"k\": %d}, "
                           "\"items\": %.0f, \"seconds\": %.12g, \"setup_seconds\": 0}");
    assert_status(shell("awk '{ for (k = %d; k <= %d; k++) printf $0 \"\\n\", \"%s\", k, %s, (%s) "
                        "/ 1e6 }' row >>e.jsonl",
                        first, last, engine, formula, formula),
                  0);
}

void make_up_limit(const char *engine, int k, const char *limit, const char *more)
{
    scratch_file("row", FORMAT(ROW_START "\"status\": \"limit\", \"engine\": \"%s\", \"params\": "
                                         "{\"k\": %d}, \"limit\": \"%s\"%s}\n",
                               engine, k, limit, more));
    assert_status(shell("cat row >>e.jsonl"), 0);
}

void report_made_up(const char *members)
{
    scratch_file("e.about.json", FORMAT("{\"x\": \"k\", %s}", members));
    Ran ran = shell("parselab report .");
    assert_status(ran, 0);
}

const char *reported(const char *name)
{
    return contents_of(scratch_path(name));
}
