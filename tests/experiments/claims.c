#include "tests/support/command.h"

#include "experiments/analysis/claims.h"

static const char *failed_claims(void)
{
    Strings failed = {0};
    check_claims(arena, scratch_path("out"), &failed);
    assert_ok();
    Buffer ids = {.arena = arena};
    for (size_t i = 0; i < failed.count; i++)
        put_listed(&ids, " ", failed.at[i]);
    return buffer_text(&ids);
}

TEST(claims_hold_on_a_real_run_and_fail_without_their_evidence)
{
    make_directory(arena, scratch_path("out"));
    assert_string_equal(
        failed_claims(),
        "shieber-time barton-blow-up nederhof-right-time nederhof-right-space "
        "nederhof-left-time nederhof-left-space albro-spreads albro-stand-ins albro-times");
    assert_status(shell("sed '/^figures/a repeats = 1' \"$ROOT/experiments/g2.ini\" >g2.ini && "
                        "parselab run g2.ini -o out --max-items 150000"),
                  0);
    assert_status(shell("sed '/^figures/a repeats = 1' \"$ROOT/experiments/lig-spines.ini\" "
                        ">lig-spines.ini && parselab run lig-spines.ini -o out"),
                  0);
    assert_status(shell("parselab run \"$ROOT\"/experiments/mcfg-{albro,spreads}.ini -o out"), 0);
    assert_string_equal(failed_claims(), "");
    assert_contains(contents_of(scratch_path("out/claims.jsonl")), "\"verdict\": \"corrected\"");
}
