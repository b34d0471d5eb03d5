/* The stepper's page, in a browser. */
#include "parsers/engines/engine.h"
#include "tests/support/browser.h"
#include "tests/support/command.h"

#define EXAMPLES "$ROOT/docs/examples/"

/* JavaScript for the texts of the elements that a selector matches and that can be seen. */
#define TEXTS(selector)                                                               \
    "[...document.querySelectorAll('" selector "')].filter(e => e.checkVisibility())" \
    ".map(e => e.textContent).join(' | ')"

#define BARTON_SET_2 "[aria-label=\"barton, set 2\"] "

static void open_stepper(const char *arguments, int width)
{
    Ran ran = shell("parselab compare %s --html page.html", arguments);
    REQUIRE(ran.status < 2, "status %d: %s", ran.status, ran.err);
    browser_open(scratch_path("page.html"), width, 800);
}

static void open_g2(int width)
{
    open_stepper(EXAMPLES "g2.idlp 'x x x x a' -e earley,shieber,barton", width);
}

static void assert_sound(void)
{
    assert_string_equal(browser_problems(), "");
    assert_string_equal(browser_broken_links(), "");
    assert_page("document.documentElement.scrollWidth <= innerWidth", "true");
}

/* Clicks the item of the charts that has this text, in the newest set. */
static void click_item(const char *text)
{
    browser_evaluate(FORMAT("[...document.querySelectorAll('.current .item')]"
                            ".find(e => e.textContent == `%s`).id = 'wanted'",
                            text));
    browser_click("#wanted");
}

TEST(stepper_page_grows_by_keys_and_buttons)
{
    open_g2(1280);
    assert_page(TEXTS(".label"), "Set 0");
    browser_press("ArrowRight");
    browser_click("#next");
    assert_page(TEXTS(".label"), "Set 0 | Set 1, after x | Set 2, after x");
    browser_press("ArrowLeft");
    assert_page(TEXTS("#place"), "1 of 5 words");
    assert_page(TEXTS(".outcome"), "");
    const char *const moves[][2] = {
        {"End", "5"},   {"ArrowRight", "5"},           {"#back", "4"}, {"#first", "0"},
        {"#back", "0"}, {"#words :nth-child(3)", "3"}, {"#last", "5"}, {"Home", "0"}};
    for (size_t i = 0; i < LENGTH(moves); i++) {
        if (*moves[i][0] == '#')
            browser_click(moves[i][0]);
        else
            browser_press(moves[i][0]);
        assert_page(TEXTS("#place"), FORMAT("%s of 5 words", moves[i][1]));
    }
    assert_sound();
}

static void check_counts(const char *arguments, const char *engine)
{
    const char *stats = shell("parselab parse %s -e %s --stats --json", arguments, engine).out;
    open_stepper(FORMAT("%s -e %s", arguments, engine), 1280);
    Strings sets = split(arena, member(stats, 0, "sets"), "[,]");
    unsigned long so_far = 0;
    for (size_t i = 0; i < sets.count; i++) {
        so_far += strtoul(sets.at[i], NULL, 10);
        assert_page("parseInt(" TEXTS(".current .size b") ")", sets.at[i]);
        assert_page(TEXTS(".running") ".replace(',', '')", FORMAT("%lu", so_far));
        browser_press("ArrowRight");
    }
    assert_string_equal(FORMAT("%lu", so_far), member(stats, 0, "items"));
    assert_page(TEXTS(".outcome") ".replace(/,|s\\b/g, '')",
                FORMAT("%s in %s step %s duplicate", member(stats, 0, "status"),
                       member(stats, 0, "steps"), member(stats, 0, "duplicates")));
    browser_evaluate("charts[0].items.forEach(choose)");
    assert_sound();
}

TEST(stepper_page_has_the_counts_of_stats_for_every_engine_with_a_chart)
{
    for (size_t i = 0; parselab_engine_at(i); i++) {
        const parselab_engine *engine = parselab_engine_at(i);
        bool takes_idlp = parselab_engine_is_made_for(engine, "idlp");
        assert_true(engine->legend || engine->solver);
        if (engine->legend)
            check_counts(takes_idlp ? EXAMPLES "g2.idlp 'x a x x x'"
                                    : EXAMPLES "english.tag 'John often sleeps'",
                         engine->name);
    }
    check_counts(EXAMPLES "g2.idlp 'x nonword a'", "barton");
    assert_contains(browser_evaluate(TEXTS(".label")), "after nonword, which the grammar lacks");
    check_counts(EXAMPLES "copy.mcfg ''", "albro");
    assert_page(TEXTS("#place"), "the empty sentence");
}

TEST(stepper_page_shows_what_made_an_item_and_what_it_stands_for)
{
    open_g2(1280);
    browser_click("#words :nth-child(2)");
    click_item("[S → {A, B} • {C, D, E}, 0]");
    assert_page(TEXTS("#choice-inference b"), "Complete.");
    assert_page(TEXTS("#choice .rule"), "S -> {A, B, C, D, E}");
    assert_page(TEXTS("#choice .premise"), "[S → {A} • {B, C, D, E}, 0] | [B → x •, 1]");
    assert_page(TEXTS("#charts .premise"), "[S → {A} • {B, C, D, E}, 0] | [B → x •, 1]");
    assert_page(TEXTS("#choice .merged"), "12 items of earley | 2 items of shieber");
    assert_page("document.querySelectorAll('#charts .merged').length", "14");
    assert_page(TEXTS("[aria-label^=shieber] .merged"),
                "[S, A B, {C, D, E}, 0] | [S, B A, {C, D, E}, 0]");

    browser_click("#choice .merged");
    assert_page(TEXTS("#choice .rule"), "S -> A B C D E | S -> {A, B, C, D, E}");
    assert_page(TEXTS(BARTON_SET_2 ".merged"), "[S → {A, B} • {C, D, E}, 0]");
    browser_click("#choice .premise");
    assert_page(TEXTS("#charts .chosen"), "[S → A • B C D E, 0]");
    browser_evaluate(
        "dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', shiftKey: true}))");
    assert_page(TEXTS("#charts .chosen"), "[S, A, {B, C, D, E}, 0]");
    browser_click("#close");
    assert_page(TEXTS("#choice, #charts .chosen, #charts .premise, #charts .merged"), "");
    assert_sound();
}

TEST(stepper_page_lets_the_keyboard_choose_and_follow_items)
{
    open_stepper(EXAMPLES "shieber.idlp 'a c b' -e barton", 1280);
    browser_press("ArrowRight");
    browser_press("ArrowDown");
    browser_press("ArrowDown");
    assert_page(TEXTS("#charts .chosen"), "[S → {A} • {B, C}, 0]");
    for (int tabs = 0; !same(browser_evaluate("document.activeElement.className"), "item premise");
         tabs++) {
        assert_true(tabs < 5);
        browser_press("Tab");
    }
    browser_press("Enter");
    assert_page(TEXTS("#charts .chosen"), "[S → {} • {A, B, C}, 0]");
    browser_press("Escape");
    assert_page(TEXTS("#charts .chosen"), "");
    browser_press("ArrowUp");
    browser_press("ArrowLeft");
    assert_page(TEXTS("#choice"), ""); /* its set is gone */
    assert_sound();
}

TEST(stepper_page_summarises_a_large_set_until_asked)
{
    open_g2(1280);
    assert_page(TEXTS(".cell:first-child .size"), "130 items: 120\u00a0start, 10\u00a0predict");
    assert_page(TEXTS(".cell:first-child .more"), "and 124 more");
    browser_click(".more");
    assert_page("document.querySelector('.cell').querySelectorAll('.item').length", "130");
    assert_sound();
}

TEST(stepper_page_fits_a_phone_turns_dark_and_prints_every_set)
{
    open_g2(360);
    browser_press("ArrowRight");
    click_item("[S → {A} • {B, C, D, E}, 0]");
    assert_page(TEXTS("#totals b"), "265 | 31 | 31");
    assert_page("document.elementFromPoint(...(box => [box.x + 9, box.y + 9])("
                "document.querySelector('#charts .chosen').getBoundingClientRect())).className",
                "item chosen");
    assert_sound();
    const char *colour = "getComputedStyle(document.querySelector('.premise')).backgroundColor";
    const char *light = browser_evaluate(colour);
    browser_emulate(MEDIA_DARK);
    assert_string_not_equal(browser_evaluate(colour), light);
    browser_emulate(MEDIA_PRINT);
    assert_contains(browser_evaluate(TEXTS(".label")), "Set 5, after a");
    assert_page(TEXTS(".head .running, .head .final"), "695 | 301 | 103");
}

TEST(stepper_page_leaves_the_charts_half_the_height_of_a_phone_on_its_side)
{
    shell("parselab compare " EXAMPLES "g2.idlp 'x x x x a' --html page.html");
    browser_open(scratch_path("page.html"), 667, 375);
    browser_press("ArrowDown");
    assert_page("pane.clientHeight - heads.offsetHeight > innerHeight / 2", "true");
    assert_sound();
}

TEST(stepper_page_summary_keeps_the_last_completion)
{
    scratch_file("g.idlp", "S -> 'a' S | 'z'\n");
    open_stepper("g.idlp 'a a a a a a a a a a a a a a z' -e earley", 1280);
    browser_press("End");
    assert_page(TEXTS(".current .item"), "[S → 'z' •, 14] | [S → 'a' S •, 13] | "
                                         "[S → 'a' S •, 12] | [S → 'a' S •, 0]");
}

TEST(stepper_page_quotes_all_the_lines_of_a_rule)
{
    scratch_file("g.idlp", "S -> a \\\n  | b\nT -> c\n");
    open_stepper("g.idlp a -e barton", 1280);
    browser_press("ArrowDown");
    assert_page(TEXTS("#choice-line .line"), "S -> a \\ | | b");
}

TEST(stepper_page_traces_a_converted_rule_to_the_users_line)
{
    scratch_file("g.tag", "# one tree\nsleeps = (S 'sleeps')\n");
    scratch_file("g.mcfg", "# one rule\nS('a' 'b')\n");
    open_stepper("g.tag sleeps -e angelov", 1280);
    browser_evaluate("follow(charts[0].sets[1][0])");
    assert_page(TEXTS("#choice-line .line"), "sleeps = (S 'sleeps')");
    open_stepper("g.mcfg 'a b' -e albro", 1280);
    browser_evaluate("follow(charts[0].items[1])");
    assert_page(TEXTS("#choice-line .line"), "S('a' 'b')");
}

TEST(stepper_page_keeps_words_as_text)
{
    const char *words[] = {"</script><script>throw(1)</script>",
                           "<!--<script>",
                           "\"&amp;{{data}}\\",
                           "<img/src=x>",
                           "שלום",
                           "עולם",
                           FORMAT("%0300d", 7)};
    Buffer sentence = {.arena = arena};
    Buffer daughters = {.arena = arena};
    Buffer listed = {.arena = arena};
    for (size_t i = 0; i < LENGTH(words); i++) {
        put_listed(&sentence, " ", words[i]);
        put_listed(&daughters, " ", FORMAT("'%s'", words[i]));
        put_listed(&listed, " | ", words[i]);
    }
    const char *grammar = FORMAT("# </pre>\nS -> %s\n", buffer_text(&daughters));
    scratch_file("<b>\u2028.idlp", grammar);
    scratch_file("sentence", buffer_text(&sentence));
    open_stepper("*.idlp -f sentence -e barton", 360);
    browser_press("End");
    browser_press("ArrowDown");
    assert_page(TEXTS("#words button"), buffer_text(&listed));
    assert_page(TEXTS("h1 bdi"), "<b>\u2028.idlp");
    assert_page(TEXTS("#grammar"), grammar);
    assert_page(TEXTS("#choice-item"), FORMAT("[S → %s •, 0]", buffer_text(&daughters)));
    assert_sound();

    /* In an item, right-to-left words keep the order of the rule. */
    browser_open(scratch_path("page.html"), 4000, 800);
    browser_click("#words :nth-child(5)");
    assert_page("(([first, second]) => first.offsetLeft < second.offsetLeft)("
                "[...document.querySelectorAll('.current .item bdi')]"
                ".filter(e => /[א-ת]/.test(e.textContent)))",
                "true");
}
