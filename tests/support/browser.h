/* A headless Chromium for tests of our pages. A test has at most one, which starts with the first
 * browser_open and is ended with the test. Whatever goes wrong in these functions fails the test. */
#ifndef PARSELAB_TESTS_BROWSER_H
#define PARSELAB_TESTS_BROWSER_H

#include "tests/support/test.h"

/* Loads a file into a window of that many CSS pixels. Skips the test if there is no Chromium. */
void browser_open(const char *path, int width, int height);

typedef enum { MEDIA_LIGHT, MEDIA_DARK, MEDIA_PRINT } Media;
void browser_emulate(Media media);

/* The value of a JavaScript expression, once any promise is settled: a string as it is, and
 * anything else as JSON. */
const char *browser_evaluate(const char *expression);
#define assert_page(expression, wanted) assert_string_equal(browser_evaluate(expression), wanted)

/* `key` is ArrowLeft, ArrowRight, ArrowUp, ArrowDown, Home, End, Enter, Escape, Tab or Space. */
void browser_press(const char *key);

/* Scrolls to the first element that matches a CSS selector, and clicks the mouse in its middle. */
void browser_click(const char *selector);

/* Saves what the window shows, as a PNG. */
void browser_screenshot(const char *path);

/* A line for each script error, console error, failed load and request for the network so far. */
const char *browser_problems(void);

/* A line for each link or source that names a missing file, or a missing anchor of this page.
 * Links to the web are not followed. */
const char *browser_broken_links(void);

/* Called when a test ends. */
void browser_close(void);

#endif
