/* What a figure shows of results that follow a formula. */
#include "tests/support/made_up.h"

#include <math.h>

#define ITEMS "\"figures\": \"items\""

/* The figure's text, a line for each piece, with ^ before an exponent. */
static const char *text_in(const char *figure)
{
    return shell("sed -n 's/<tspan[^>]*dy=\"-[^>]*>/^/; /<text>/s/\\t*<[^>]*>//gp' figures/%s.svg",
                 figure)
        .out;
}

/* What the script says for the SVG, which the PDF and the PNG repeat. */
static const char *script_of(const char *figure)
{
    return shell("sed '/^unset output/q' figures/%s.gp", figure).out;
}

TEST(figure_names_each_curve_with_its_law)
{
    make_up("barton", "2^k + k", 2, 14);
    make_up("gdn", "k^3", 2, 14);
    make_up("fast", "5 * k", 2, 14);
    report_made_up(ITEMS);
    assert_contains(text_in("e-items"), "\nbarton 2^k\n");
    assert_contains(text_in("e-items"), "\ngdn k^3\n");
    assert_contains(text_in("e-items"), "\nfast (linear)\n");
}

TEST(figure_gives_no_law_to_a_curve_of_four_points)
{
    make_up("barton", "2^k", 2, 5);
    report_made_up(ITEMS);
    assert_contains(text_in("e-items"), "\nbarton\n");
}

TEST(figure_puts_a_polynomial_on_log_log_axes)
{
    make_up("barton", "k^3", 2, 14);
    report_made_up(ITEMS);
    assert_contains(script_of("e-items"), "set logscale x");
    assert_contains(script_of("e-items"), "set logscale y");
}

TEST(figure_puts_an_exponential_on_semi_log_axes)
{
    make_up("barton", "2^k", 1, 40);
    report_made_up(ITEMS);
    assert_lacks(script_of("e-items"), "set logscale x");
    assert_contains(script_of("e-items"), "set logscale y");
}

TEST(figure_of_times_has_units_on_its_tics)
{
    make_up("barton", "2^k", 2, 21);
    report_made_up("\"figures\": \"time\"");
    assert_contains(text_in("e-time"), "\n10 µs\n100 µs\n1 ms\n10 ms\n100 ms\n1 s\n");
}

TEST(figure_keeps_a_zero_on_a_log_axis)
{
    make_up("barton", "2^k - 2", 1, 12);
    report_made_up(ITEMS);
    assert_contains(text_in("e-items"), "\n0\n");
    assert_string_equal(
        shell("grep -c \"use xlink:href='#gpPt6' transform\" figures/e-items.svg").out, "13\n");
}

TEST(figure_shows_both_of_two_curves_that_coincide)
{
    make_up("barton", "2^k", 2, 13);
    make_up("gdn", "2^k", 2, 13);
    report_made_up(ITEMS);
    assert_contains(reported("index.html"), "The curves of barton and gdn coincide.");
    /* The twelve marks and the two labels each have a marker, and no two stand in one place. */
    const char *markers =
        "grep -oE \"use xlink:href='#gpPt(6|12)' transform='[^)]*\" figures/e-items.svg";
    assert_string_equal(shell("%s | grep -c Pt6", markers).out, "7\n");
    assert_string_equal(shell("%s | cut -d '(' -f 2 | sort -u | wc -l", markers).out, "14\n");
}

TEST(figure_does_not_say_that_parallel_curves_coincide)
{
    make_up("barton", "2^k", 2, 13);
    make_up("gdn", "2 * 2^k", 2, 13);
    report_made_up(ITEMS);
    assert_lacks(reported("index.html"), "coincide");
}

TEST(figure_does_not_say_that_curves_coincide_which_part_at_the_end)
{
    make_up("barton", "2^k", 2, 13);
    make_up("gdn", "k < 12 ? 2^k : 4^k", 2, 13);
    report_made_up(ITEMS);
    assert_lacks(reported("index.html"), "coincide");
}

TEST(figure_with_a_high_cross_gets_a_log_axis)
{
    make_up("barton", "k", 2, 4);
    make_up_limit("barton", 5, "items", "");
    report_made_up(ITEMS ", \"limits\": {\"items\": 100000}");
    assert_contains(script_of("e-items"), "set logscale y");
}

TEST(figure_with_a_character_that_no_font_has_draws_a_warning)
{
    make_up("barton", "k", 2, 4);
    report_made_up(
        ITEMS ", \"figure\": {\"xlabel\": \"α \\u0378\"}"); /* which Unicode has not assigned */
    assert_contains(shell("parselab report .").err, "no installed font has '\xCD\xB8'");
    assert_contains(reported("figures/e-items.tex"), "$\\alpha$");
}

/* How far down the SVG a line of it stands. */
static double depth_of(const char *pattern)
{
    Ran ran = shell("grep -E -m 1 -A 1 \"%s\" figures/e-items.svg | grep -oE -m 1 "
                    "'[0-9.]+,[0-9.]+' | head -n 1 | cut -d , -f 2",
                    pattern);
    return strtod(ran.out, NULL);
}

TEST(figure_ends_a_curve_in_a_cross_at_its_limit)
{
    make_up("barton", "2^k", 2, 9);
    make_up_limit("barton", 10, "items", "");
    make_up("fast", "1000", 2, 14);
    report_made_up(ITEMS ", \"limits\": {\"items\": 1000}");
    assert_contains(text_in("e-items"), "× hit a limit (1,000 items)");
    assert_contains(reported("figures/e-items.dat"),
                    "hit a limit: x, and the value by then\n10 1000\n");
    double cross = depth_of("#gpPt1' transform");
    assert_true(cross > 0 &&
                fabs(cross - depth_of("#gpPt10' transform='translate\\([0-9]{2}\\.")) < 0.1);
}

TEST(figure_puts_a_cross_for_another_limit_at_what_was_counted)
{
    make_up("barton", "2^k", 2, 9);
    make_up_limit("barton", 10, "seconds", ", \"items\": 777");
    report_made_up(ITEMS ", \"limits\": {\"seconds\": 2, \"items\": 1000}");
    assert_contains(text_in("e-items"), "× hit a limit (2 s)");
    assert_contains(reported("figures/e-items.dat"), "\n10 777\n");
}

TEST(figure_names_an_engine_that_finished_nothing)
{
    make_up_limit("earley", 2, "memory", "");
    report_made_up(ITEMS);
    assert_contains(text_in("e-items"), "× hit a limit (memory); earley did so at once");
}

TEST(figure_in_grey_has_no_colour_and_a_marker_for_each_curve)
{
    static const char *const engines[] = {"earley", "shieber", "barton", "gdn",  "fast",
                                          "rlia",   "llia",    "albro",  "mine", "yours"};
    for (size_t i = 0; i < LENGTH(engines); i++)
        make_up(engines[i], FORMAT("%zu * k", i * i + 1), 2, 4);
    report_made_up(ITEMS ", \"figure\": {\"palette\": \"grey\"}");
    assert_string_equal(
        shell("grep -oE '#[0-9A-F]{6}' figures/e-items.gp | grep -vE '#(..)\\1\\1'").out, "");
    assert_string_equal(
        shell("grep -o 'with points pt [0-9]*' figures/e-items.gp | sort -u | wc -l").out, "10\n");
}

#define EXPERIMENT                                                                              \
    "[experiment]\nfamily = ambiguous\nengines = earley, barton, fast\nrepeats = 1\nfigures = " \
    "time, items\n[sweep]\nk = 2..6\n[figure]\n"

static Ran report_with(const char *settings, const char *flags)
{
    scratch_file("e.ini", FORMAT(EXPERIMENT "%s", settings));
    Ran ran = shell("parselab run e.ini -o . >/dev/null && parselab report . %s", flags);
    assert_status(ran, 0);
    return ran;
}

TEST(figure_has_the_size_of_its_settings_in_every_format)
{
    report_with("width = 4in\nheight = 7.62 cm\nfont_size = 7.5\n", "");
    assert_contains(reported("figures/e-items.svg"), "width=\"384\" height=\"288\"");
    assert_contains(reported("figures/e-items.svg"), "font-size=\"10.00\"");
    assert_contains(reported("figures/e-items.tex"), "rectangle (10.160,7.620)");
    assert_contains(reported("figures/e-items.tex"), "\\fontsize{7.5}");
    assert_contains(reported("figures/e-items.gp"), "pdfcairo size 4.0000in,3.0000in");
    assert_string_equal(shell("od -An -tu1 -j 18 -N 6 figures/e-items.png | xargs").out,
                        "4 176 0 0 3 132\n"); /* 1200 by 900 */
}

TEST(figure_flags_override_the_settings)
{
    report_with("width = 4in\npalette = grey\n", "--width 216.81pt --palette colour");
    assert_contains(reported("figures/e-items.svg"), "width=\"288\"");
    assert_contains(reported("figures/e-items.gp"), "#0072B2");
    assert_refused("parselab report . --width 8.4", "--width 8.4: width must be a length in cm");
    assert_refused("parselab report . --palette red", "The choices are: colour, grey");
}

TEST(figure_settings_rename_and_hide)
{
    report_with(
        "title = C# & co\nxlabel = rule size\nylabel = 100% of $x_1\nlabel.fast = Ours {new}\n"
        "hide = barton, earley with expansion\n",
        "");
    const char *text = text_in("e-time");
    assert_true(starts_with(text, "C# &amp; co\nrule size\n100% of $x_1\n"));
    assert_contains(text, "\nOurs {new}");
    assert_contains(text, "\nearley");
    assert_lacks(text, "barton");
    assert_lacks(text, "expansion");
    assert_contains(reported("figures/e-time.tex"), "{C\\# \\& co}");
    assert_contains(reported("tables/e-time.md"), "| Ours {new} |");
    assert_contains(reported("e.csv"), "barton");
}

TEST(figure_settings_can_hide_the_laws)
{
    make_up("barton", "2^k", 2, 13);
    report_made_up(ITEMS ", \"figure\": {\"hide\": \"laws\"}");
    assert_contains(text_in("e-items"), "\nbarton\n");
    assert_lacks(reported("tables/e-items.md"), "growth");
    assert_contains(reported("tables/e-items.csv"), "exponential");
}

TEST(table_of_a_figure_calls_x_as_its_axis_does)
{
    make_up("barton", "2^k", 2, 4);
    report_made_up(ITEMS ", \"figure\": {\"xlabel\": \"A&B\"}");
    assert_contains(reported("tables/e-items.md"), "| 4 at A\\&B = 2 | 16 at A\\&B = 4 |");
    assert_contains(reported("tables/e-items.tex"), "16 at A\\&B = 4");
}

TEST(question_and_finding_call_x_as_the_axis_does)
{
    make_up("barton", "2^k", 2, 4);
    make_up("fast", "k", 2, 4);
    report_made_up("\"figures\": \"items, speedup\", \"baseline\": \"barton\", "
                   "\"figure\": {\"xlabel\": \"<b>,5%s\"}");
    const char *page = reported("index.html");
    assert_contains(page, "change with &lt;b&gt;,5%s?");
    assert_contains(page, "4 for fast (&lt;b&gt;,5%s = 4)");
    assert_lacks(page, "k = 4");
    assert_contains(reported("tables/e-speedup.tex"), ",5\\%s = 4");
    assert_lacks(reported("tables/e-speedup.csv"), "5%s");
}

TEST(xlabel_of_several_words_stays_on_the_axis)
{
    make_up("barton", "2^k", 2, 4);
    report_made_up(ITEMS ", \"figure\": {\"xlabel\": \"Size of the rule\"}");
    assert_contains(text_in("e-items"), "Size of the rule\n");
    assert_contains(reported("tables/e-items.md"), "| 4 at k = 2 | 16 at k = 4 |");
    assert_contains(reported("index.html"), "change with k?");
}

TEST(figure_label_for_several_quantities_draws_a_warning)
{
    assert_contains(report_with("ylabel = entries\n", "").err,
                    "e.ini:9:1: warning: this labels every kind of figure");
}

TEST(figure_settings_choose_the_scales)
{
    report_with("xscale = log\nyscale = linear\ntitle =\n", "");
    assert_contains(script_of("e-items"), "set logscale x");
    assert_lacks(script_of("e-items"), "set logscale y");
    assert_true(starts_with(text_in("e-items"), "k (daughters"));
}

TEST(figure_that_is_too_small_for_its_text_draws_a_warning)
{
    assert_contains(report_with("width = 20cm\nheight = 4cm\nfont_size = 14\n", "").err,
                    "the text of the figure e-time is crowded; it needs a height of");
    assert_contains(report_with("font_size = 24\n", "--width 8cm").err,
                    "the figure e-time is too narrow for its text");
}

TEST(figure_settings_that_were_edited_since_the_run_draw_a_warning)
{
    assert_lacks(report_with("", "").err, "has changed");
    Ran ran = shell("echo 'width = 8cm' >>e.ini && parselab report .");
    assert_contains(ran.err, "e.ini: warning: this has changed since it ran");
    assert_string_equal(member(shell("parselab run e.ini -o . --json").out, 0, "measured"), "0");
}
