/* The browser's checks can fail, and its input is real. */
#include "tests/support/browser.h"

TEST(browser_reports_each_kind_of_fault)
{
    scratch_file("there.txt", "");
    browser_open(scratch_file("faulty page.html",
                              "<a href='#here' id=here></a><a href='#nowhere'></a>"
                              "<a href='there.txt'></a><img src='gone.png'>"
                              "<img src='https://example.invalid/x.png'>"
                              "<script>console.error('logged'); undefinedFunction()</script>"),
                 400, 300);
    const char *problems = browser_problems();
    assert_contains(problems, "logged");
    assert_contains(problems, "undefinedFunction");
    assert_contains(problems, "gone.png");
    assert_contains(problems, "request for the network: https://example.invalid/x.png");
    assert_string_equal(browser_broken_links(), FORMAT("#nowhere\n%s\n", scratch_path("gone.png")));
}

TEST(browser_gives_a_page_keys_clicks_and_media)
{
    browser_open(scratch_file("page.html", "<script>seen = []</script>"
                                           "<body onkeydown='seen.push(event.key)'>"
                                           "<button style='margin-top: 200vh'"
                                           " onclick='seen.push(event.isTrusted)'>go</button>"),
                 400, 300);
    browser_press("ArrowRight");
    browser_click("button");
    browser_press("Enter");
    assert_page("[innerWidth, seen]", "[400, [\"ArrowRight\", true, \"Enter\", true]]");
    browser_emulate(MEDIA_DARK);
    assert_page("matchMedia('(prefers-color-scheme: dark)').matches", "true");
    browser_emulate(MEDIA_PRINT);
    assert_page("matchMedia('print').matches", "true");
    browser_screenshot(scratch_path("page.png"));
    assert_contains(contents_of(scratch_path("page.png")), "PNG");
    assert_string_equal(browser_problems(), "");
}
