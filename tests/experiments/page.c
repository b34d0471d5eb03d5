/* The report of the reference run, as Chromium and LaTeX see it. */
#include "tests/support/browser.h"
#include "tests/support/command.h"

#include "experiments/results/results.h"

/* `names` has patterns of the shell for the experiments to take, with commas between. */
static void report_on_reference(const char *names, const char *flags)
{
    Ran ran = shell(
        "mkdir out && for file in \"$ROOT\"/results/reference/{%s,claims}.{jsonl,about.json}; do "
        "cp \"$file\" out 2>/dev/null; done; "
        "parselab report out %s",
        names, flags);
    assert_status(ran, 0);
    assert_string_equal(ran.err, "");
}

static void open_page(int width, int height)
{
    browser_open(scratch_file("empty.html", ""), width, height); /* so that a skip comes early */
    report_on_reference("g1,g1-large,g2,g2-sat,reduction-solver,crossover,lig-spines-tag", "");
    browser_open(scratch_path("out/index.html"), width, height);
}

#define BOX(selector) "document.querySelector('" selector "').getBoundingClientRect()"
#define UNFOLD "document.querySelectorAll('details').forEach(each => each.open = true)"
#define FITS_THE_WINDOW "document.documentElement.scrollWidth <= innerWidth"

TEST(page_opens_with_its_figure_and_findings_and_ends_with_the_claims)
{
    open_page(1280, 720);
    assert_page(BOX("img[src$=\"summary.svg\"]") ".bottom <= innerHeight", "true");
    assert_page(BOX("#findings") ".bottom <= innerHeight", "true");
    assert_page("document.querySelectorAll('#findings li').length", "6");
    assert_contains(browser_evaluate("findings.innerText"),
                    "exponentially (base 2) for barton, gdn and fast");
    assert_page(
        "[...document.querySelectorAll('section')].every(each => ['.answer', 'img', '.remake code']"
        ".every(part => each.querySelector(part).checkVisibility()))",
        "true");
    assert_page(
        "[...document.querySelectorAll('section table')].some(each => each.checkVisibility())",
        "false");
    assert_page("[...document.querySelectorAll('h2')].at(-1).id", "claims");
    assert_contains(browser_evaluate("skipped.innerText"), "PARSELAB_TREEBANKS=FOLDER make report");

    browser_evaluate(UNFOLD);
    assert_page("[...document.images].every(each => each.naturalWidth > 0)", "true");
    assert_string_equal(browser_broken_links(), "");
    assert_string_equal(browser_problems(), "");
    assert_page("document.querySelector('a[href^=stepper]').getAttribute('href')",
                "stepper-g2.html");
}

TEST(page_suits_a_phone_dark_mode_and_print)
{
    open_page(360, 740);
    assert_page(BOX("#findings li") ".bottom <= innerHeight", "true");
    browser_evaluate("document.querySelector('section summary').focus()");
    browser_press("Enter");
    assert_page("document.querySelector('section table').checkVisibility()", "true");
    browser_evaluate(UNFOLD);
    assert_page(FITS_THE_WINDOW, "true");

    browser_emulate(MEDIA_DARK);
    assert_page("getComputedStyle(document.body).backgroundColor", "rgb(23, 23, 23)");
    assert_contains(browser_evaluate("getComputedStyle(document.images[0]).filter"), "invert");
    browser_emulate(MEDIA_PRINT);
    assert_page("getComputedStyle(document.images[0]).filter", "none");
    assert_page("document.querySelector('nav').checkVisibility()", "false");
}

/* Lists each text that is under 7 pt, passes the edge of its figure or overlaps another. A glyph's
 * box has room above and below its ink, which is taken off. */
static const char faults_of_text[] =
    "[...document.querySelectorAll('div')].flatMap(figure => {"
    "  const edge = figure.querySelector('svg').getBoundingClientRect();"
    "  const pieces = [...figure.querySelectorAll('text, tspan')].filter(each => each.textContent "
    "&& !each.children.length);"
    "  const boxes = pieces.map(each => {"
    "    const box = each.getBoundingClientRect(), upright = each.getCTM().a == 0;"
    "    const x = upright ? 0.12 * box.width : 0.3, y = upright ? 0.3 : 0.12 * box.height;"
    "    return {left: box.left + x, right: box.right - x, top: box.top + y, bottom: box.bottom - "
    "y};"
    "  });"
    "  return pieces.flatMap((piece, i) => {"
    "    const a = boxes[i], faults = [];"
    "    if (parseFloat(getComputedStyle(piece).fontSize) * 72 / 96 < 7) faults.push('small');"
    "    if (a.left < edge.left || a.right > edge.right || a.top < edge.top || a.bottom > "
    "edge.bottom) faults.push('cut off');"
    "    if (boxes.some((b, j) => j < i && pieces[j].closest('text') != piece.closest('text') &&"
    "        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)) "
    "faults.push('overlaps');"
    "    return faults.map(fault => `${figure.id}: ${piece.textContent} ${fault}`);"
    "  });"
    "}).join('\\n')";

TEST(standard_figures_at_column_width_have_no_text_too_small_cut_off_or_overlapping)
{
    browser_open(scratch_file("empty.html", ""), 800, 600);
    report_on_reference("*", "--width 8.4cm");
    assert_status(shell("for figure in out/figures/*.svg; do echo \"<div id='$figure'>\"; sed 1d "
                        "$figure; echo '</div>'; done | "
                        "sed '1i <!DOCTYPE html><meta charset=utf-8>' >all.html"),
                  0);
    browser_open(scratch_path("all.html"), 800, 600);
    assert_page("document.querySelectorAll('svg').length > 100", "true");
    assert_page(faults_of_text, "");
    browser_evaluate("document.querySelector('text').style.fontSize = '6.9pt'");
    assert_contains(browser_evaluate(faults_of_text), "small");
}

TEST(standard_figures_and_tables_fit_the_page_of_the_example_paper)
{
    if (shell("kpsewhich tikz.sty").status != 0) {
        print_message("skipped: LaTeX is not installed (apt-get install texlive-pictures)\n");
        skip();
    }
    report_on_reference("g2-count,g2-sat,crossover,gdn,treebank-case,treebank-punctuation",
                        "--width 345pt");
    Ran ran = shell("cd out/figures && for figure in *.gp; do "
                    "sed -n \"/begin{figure}/,/end{table}/s/latin-items/${figure%%.gp}/; "
                    "/begin{figure}/,/end{table}/p\" \"$ROOT/docs/examples/paper.tex\"; "
                    "echo '\\clearpage'; done >body && "
                    "sed '/begin{document}/q' \"$ROOT/docs/examples/paper.tex\" | cat - body "
                    ">all.tex && echo '\\end{document}' >>all.tex && "
                    "pdflatex -interaction=nonstopmode -halt-on-error all.tex");
    assert_status(ran, 0);
    assert_contains(ran.out, "treebank-case-steps.tex");
    assert_lacks(ran.out, "Overfull");
    assert_lacks(ran.out, "too large");
}

TEST(no_standard_limit_stops_fast_while_it_takes_a_millisecond)
{
    Strings names;
    size_t stops = 0;
    assert_true(list_results(arena, "results/reference", &names));
    for (size_t i = 0; i < names.count; i++) {
        Results results;
        assert_true(results_read(arena, "results/reference", names.at[i], &results));
        for (size_t j = 0; j < results.current.count; j++) {
            const Row *row = results.current.at[j];
            if (!same(row->engine, "fast") || !same(row->status, "limit"))
                continue;
            REQUIRE(row->seconds + row->setup_seconds > 0.02, "%s stops fast after %g s",
                    names.at[i], row->seconds);
            stops++;
        }
    }
    assert_true(stops > 0);
}
