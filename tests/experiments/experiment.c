#include "tests/support/test.h"

#include "experiments/runner/plan.h"
#include "experiments/system/embedded.h"

#define HEAD "[experiment]\nfamily = makua\n"

static const char *values_of(const char *line)
{
    Text text = text_of(FORMAT(HEAD "[sweep]\n%s", line));
    Experiment experiment;
    if (!experiment_read(arena, &text, USUAL_SCALE, &experiment))
        return take_error();
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < experiment.sweep.at[0].values.count; i++)
        put_listed(&out, " ", experiment.sweep.at[0].values.at[i]);
    return buffer_text(&out);
}

TEST(sweeps_take_ranges_steps_factors_and_lists)
{
    assert_string_equal(values_of("width = 2..5 ; a comment"), "2 3 4 5");
    assert_string_equal(values_of("   width = 2..9+3"), "2 5 8");
    assert_string_equal(values_of("depth = 10..100*2"), "10 20 40 80");
    assert_string_equal(values_of("depth = 1..5*1.5"), "1 2 3 5");
    assert_string_equal(values_of("order = 0..0.3+0.1"), "0 0.1 0.2 0.3");
    assert_string_equal(values_of("width = 9, 3..4, 3.0"), "3 4 9");
}

TEST(a_value_ends_at_a_comment_and_loses_its_quotes)
{
    static const char *const cases[][2] = {
        {"x: a", "a"},
        {"x = a ; b", "a"},
        {"x = a;b", "a;b"},
        {"x = a # b", "a"},
        {"x = a #b", "a #b"},
        {"x = a = b", "a = b"},
        {"x = \"a\"", "a"},
        {"x = \"a\", \"b\"", "\"a\", \"b\""},
        {"title = a # b", "a # b"},
        {"title = \"a, b\"", "a, b"},
        {"command = \"a\"", "\"a\""},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Text text = text_of(FORMAT("[section]\n%s\n", cases[i][0]));
        Ini ini;
        assert_true(ini_read(arena, &text, &ini));
        assert_string_equal(LAST(ini.entries).value, cases[i][1]);
    }
}

TEST(a_long_line_is_read_whole)
{
    Buffer line = {.arena = arena};
    put(&line, "depth = 0");
    for (int i = 1; i <= 300; i++)
        putf(&line, ", %d", i);
    assert_true(ends_with(values_of(buffer_text(&line)), " 298 299 300"));
}

TEST(a_malformed_experiment_is_refused_with_its_place_and_cause)
{
    static const char *const cases[][2] = {
        {"", "1:1: expected an [experiment] section with a family"},
        {"family = makua", "1:1: expected a section"},
        {"[experiment\n", "1:12: expected ']'"},
        {"[experimnet]\n", "1:2: unknown section 'experimnet'; did you mean 'experiment'?"},
        {"[experiment]\nfamily = makau", "2:10: unknown family 'makau'; did you mean 'makua'?"},
        {HEAD "just words", "3:1: expected 'key = value'"},
        {HEAD "engine = barton", "3:1: unknown [experiment] key 'engine'; did you mean 'engines'?"},
        {HEAD "family = cover", "3:1: [experiment] has the key 'family' twice"},
        {HEAD "engines = barton, early", "3:19: unknown engine 'early'; did you mean 'earley'?"},
        {HEAD "x = k", "3:5: unknown x 'k'"},
        {HEAD "figures = itmes", "3:11: unknown figure 'itmes'"},
        {HEAD "[sweep]\nk = 2", "4:1: unknown makua parameter 'k'"},
        {HEAD "[sweep]\nwidth = 5..2", "4:9: '5..2': a range runs upwards"},
        {HEAD "[sweep]\nwidth = 2..x", "4:9: '2..x': expected a range"},
        {HEAD "[sweep]\nwidth = 2..9+0", "4:9: '2..9+0': a range needs a step above 0"},
        {HEAD "[sweep]\nseed = 1..4000000000", "at most 1,000,000 values"},
        {HEAD "[sweep]\nwidth = 1..4", "4:9: width must be a whole number from 2"},
        {HEAD "[sweep]\nwidth =", "4:8: width needs a value"},
        {HEAD "[limits]\nmemory = lots", "4:10: memory must be a size"},
        {HEAD "[full]\nseconds = -1", "4:11: seconds must be a number"},
        {HEAD "[sweep] width = 2", "3:9: expected the end of the line"},
        {HEAD "just words ; x = y", "3:1: expected 'key = value'"},
        {HEAD "skip = maybe", "3:8: skip must be yes or no"},
        {HEAD "[engine mine]\ncommand = a {sentence}",
         "4:13: unknown placeholder {sentence}; did you mean {sentences}?"},
        {HEAD "[figure]\nwidht = 8cm", "4:1: unknown [figure] key 'widht'; did you mean 'width'?"},
        {HEAD "[figure]\nwidth = 8.4", "4:9: width must be a length in cm, mm, in or pt"},
        {HEAD "[figure]\nwidth = 8,4cm", "4:9: width must be a length"},
        {HEAD "[figure]\nheight = 2cm", "4:10: height must be from 4 cm to 60 cm"},
        {HEAD "[figure]\nfont_size = 0", "4:13: font_size must be from 5 to 36"},
        {HEAD "[figure]\nyscale = lin", "4:10: unknown yscale 'lin'"},
        {HEAD "[figure]\npalette = gery", "4:11: unknown palette 'gery'; did you mean 'grey'?"},
        {HEAD "[figure]\nhide = gdn, bartn",
         "4:13: unknown engine 'bartn'; did you mean 'barton'?"},
        {HEAD "engines = gdn\n[figure]\nhide = gdn", "5:8: this hides every engine"},
        {HEAD "[figure]\nlabel.fsat = Ours", "4:7: unknown engine 'fsat'; did you mean 'fast'?"},
        {HEAD "[figure]\nlabel.fast =", "a label cannot be empty"},
        {HEAD "[engine mine]\n", "3:2: this engine needs a command"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Text text = text_of(cases[i][0]);
        experiment_read(arena, &text, USUAL_SCALE, &(Experiment){0});
        assert_contains(take_error(), cases[i][1]);
    }
}

TEST(every_standard_experiment_can_be_planned_in_full)
{
    size_t planned = 0;
    setenv(TREEBANKS_VARIABLE, "docs/examples", 1);
    for (size_t i = 0; embedded_at(i); i++) {
        if (!starts_with(embedded_at(i)->name, "experiments/") ||
            !ends_with(embedded_at(i)->name, ".ini"))
            continue;
        Text text = text_of(embedded_at(i)->contents);
        Experiment experiment;
        Plan plan;
        REQUIRE(experiment_read(arena, &text, FULL_SCALE, &experiment), "%s: %s",
                embedded_at(i)->name, take_error());
        REQUIRE(plan_make(arena, &experiment, &plan), "%s: %s", embedded_at(i)->name, take_error());
        planned += plan.points.count > 0;
    }
    unsetenv(TREEBANKS_VARIABLE);
    assert_true(planned >= 25);
}
