/* Speaks the DevTools protocol on Chromium's descriptors 3 and 4: JSON messages, each ended by a
 * NUL. No port is opened. */
#include "tests/support/browser.h"

#include "experiments/system/escape.h"
#include "experiments/system/programs.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

enum { SECONDS_FOR_A_REPLY = 90, COMMANDS_DESCRIPTOR = 3, REPLIES_DESCRIPTOR = 4 };

typedef struct {
    pid_t process;       /* leads a process group; 0 if there is no browser */
    int socket;          /* our end of both descriptors */
    Buffer received;     /* all that it has sent */
    size_t handled;      /* how many of those bytes have been read as messages */
    json_t *message;     /* the latest */
    int commands;        /* sent so far; the number is the latest one's identifier */
    const char *session; /* of the tab */
    bool loaded;         /* the page has had its load event */
    Buffer problems;
} Browser;

static Browser browser;

/* ---- The process ---- */

/* All that Chromium writes goes under `home`, and it can reach no host. */
static _Noreturn void become_chromium(const char *home, int socket)
{
    const char *const arguments[] = {"chromium",
                                     "--headless",
                                     "--remote-debugging-pipe",
                                     FORMAT("--user-data-dir=%s/profile", home),
                                     "--host-resolver-rules=MAP * ~NOTFOUND",
                                     "--no-proxy-server",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-sync",
                                     "--disable-gpu",
                                     "--no-first-run",
                                     "--password-store=basic",
                                     geteuid() == 0 ? "--no-sandbox" : NULL,
                                     NULL};
    setpgid(0, 0);
    const char *const folders[] = {"HOME", "TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"};
    for (size_t i = 0; i < LENGTH(folders); i++)
        setenv(folders[i], home, 1);
    int spare = fcntl(socket, F_DUPFD_CLOEXEC, REPLIES_DESCRIPTOR + 1);
    dup2(spare, COMMANDS_DESCRIPTOR);
    dup2(spare, REPLIES_DESCRIPTOR);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int log = open(scratch_path("chromium.log"), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    become_program(arguments, home, (int[]){nothing, log, log});
}

static void start_process(void)
{
    if (!have_program(arena, "chromium")) {
        print_message("skipped: chromium is not installed (apt-get install chromium)\n");
        skip();
    }
    const char *home = scratch_path("chromium");
    int ends[2];
    REQUIRE(make_directory(arena, home), "cannot make %s", home);
    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0, "no socket pair");
    pid_t child = fork_tied(SIGKILL);
    if (child == 0)
        become_chromium(home, ends[1]);
    close(ends[1]);
    REQUIRE(child > 0, "cannot start chromium");
    setpgid(child, child);
    browser = (Browser){child, ends[0], .received.arena = arena, .problems.arena = arena};
}

void browser_close(void)
{
    if (!browser.process)
        return;
    kill(-browser.process, SIGKILL);
    wait_for(browser.process);
    close(browser.socket);
    json_decref(browser.message);
    browser = (Browser){0};
}

/* ---- Messages ---- */

static void receive_bytes(double deadline)
{
    struct pollfd input = {browser.socket, .events = POLLIN};
    int milliseconds = (int)MOST((deadline - seconds_now()) * 1000, 0);
    REQUIRE(milliseconds && poll(&input, 1, milliseconds) > 0, "chromium gave no reply in %d s",
            SECONDS_FOR_A_REPLY);
    char piece[65536];
    ssize_t count = read(browser.socket, piece, sizeof piece);
    REQUIRE(count > 0, "chromium has ended:\n%s", contents_of(scratch_path("chromium.log")));
    put_bytes(&browser.received, piece, (size_t)count);
    assert_ok();
}

/* The member that a path such as "result.value" leads to, or NULL. */
static const json_t *member_at(const json_t *value, const char *path)
{
    Strings keys = split(arena, path, ".");
    for (size_t i = 0; i < keys.count; i++)
        value = json_object_get(value, keys.at[i]);
    return value;
}

/* A string as it is, and anything else as JSON. */
static const char *text_at(const json_t *value, const char *path)
{
    value = member_at(value, path);
    Buffer out = {.arena = arena};
    if (json_is_string(value))
        put(&out, json_string_value(value));
    else if (value)
        put_json(&out, value);
    return buffer_text(&out);
}

static bool is_local(const char *url)
{
    return starts_with(url, "file:") || starts_with(url, "data:");
}

static void note_event(const char *method, const json_t *event)
{
    Buffer *problems = &browser.problems;
    if (same(method, "Page.loadEventFired"))
        browser.loaded = true;
    if (same(method, "Runtime.exceptionThrown"))
        putf(problems, "script error: %s\n", text_at(event, "exceptionDetails"));
    if (same(method, "Runtime.consoleAPICalled") && same(text_at(event, "type"), "error"))
        putf(problems, "console error: %s\n", text_at(event, "args"));
    if (same(method, "Log.entryAdded") && same(text_at(event, "entry.level"), "error"))
        putf(problems, "%s %s\n", text_at(event, "entry.text"), text_at(event, "entry.url"));
    if (same(method, "Network.requestWillBeSent") && !is_local(text_at(event, "request.url")))
        putf(problems, "request for the network: %s\n", text_at(event, "request.url"));
}

static void receive_message(double deadline)
{
    while (browser.handled + strlen(buffer_text(&browser.received) + browser.handled) ==
           browser.received.bytes.count)
        receive_bytes(deadline);
    const char *text = buffer_text(&browser.received) + browser.handled;
    browser.handled += strlen(text) + 1;
    json_decref(browser.message);
    browser.message = json_loads(text, JSON_ALLOW_NUL, NULL);
    REQUIRE(browser.message, "chromium sent what is not JSON: %.300s", text);
    note_event(text_at(browser.message, "method"), member_at(browser.message, "params"));
}

/* Sends a command, whose parameters it frees. The result lasts until the next message. */
static const json_t *call(const char *method, json_t *parameters)
{
    json_t *command = json_pack("{si ss so* ss*}", "id", ++browser.commands, "method", method,
                                "params", parameters, "sessionId", browser.session);
    Buffer out = {.arena = arena};
    put_json(&out, command);
    json_decref(command);
    /* If Chromium has ended, receive_bytes says so. */
    send(browser.socket, buffer_text(&out), out.bytes.count + 1, MSG_NOSIGNAL);
    double deadline = seconds_now() + SECONDS_FOR_A_REPLY;
    do
        receive_message(deadline);
    while (json_integer_value(member_at(browser.message, "id")) != browser.commands);
    REQUIRE(!member_at(browser.message, "error"), "%s: %s", method,
            text_at(browser.message, "error"));
    return member_at(browser.message, "result");
}

/* ---- The page ---- */

static void open_tab(void)
{
    const json_t *tab = call("Target.createTarget", json_pack("{ss}", "url", "about:blank"));
    json_t *target = json_pack("{ss sb}", "targetId", text_at(tab, "targetId"), "flatten", true);
    browser.session = text_at(call("Target.attachToTarget", target), "sessionId");
    const char *const domains[] = {"Page", "Runtime", "Log", "Network"};
    for (size_t i = 0; i < LENGTH(domains); i++)
        call(FORMAT("%s.enable", domains[i]), NULL);
}

void browser_open(const char *path, int width, int height)
{
    if (!browser.process) {
        start_process();
        open_tab();
    }
    Buffer url = {.arena = arena};
    put(&url, "file://");
    Strings segments = split(arena, path_absolute(arena, path), "/");
    for (size_t i = 0; i < segments.count; i++) {
        put_char(&url, '/');
        put_url(&url, segments.at[i]);
    }
    call("Emulation.setDeviceMetricsOverride",
         json_pack("{si si si sb}", "width", width, "height", height, "deviceScaleFactor", 1,
                   "mobile", false));
    const json_t *result = call("Page.navigate", json_pack("{ss}", "url", buffer_text(&url)));
    REQUIRE(!member_at(result, "errorText"), "%s: %s", path, text_at(result, "errorText"));
    browser.loaded = false;
    double deadline = seconds_now() + SECONDS_FOR_A_REPLY;
    while (!browser.loaded)
        receive_message(deadline);
}

void browser_emulate(Media media)
{
    call("Emulation.setEmulatedMedia",
         json_pack("{ss s[{ss ss}]}", "media", media == MEDIA_PRINT ? "print" : "screen",
                   "features", "name", "prefers-color-scheme", "value",
                   media == MEDIA_DARK ? "dark" : "light"));
}

static const json_t *evaluate(const char *expression)
{
    const json_t *reply =
        call("Runtime.evaluate", json_pack("{ss sb sb}", "expression", expression, "returnByValue",
                                           true, "awaitPromise", true));
    REQUIRE(!member_at(reply, "exceptionDetails"), "%s\n%s", expression,
            text_at(reply, "exceptionDetails.exception.description"));
    return member_at(reply, "result");
}

const char *browser_evaluate(const char *expression)
{
    const json_t *result = evaluate(expression);
    return text_at(result, member_at(result, "value") ? "value" : "type");
}

void browser_press(const char *key)
{
    static const struct {
        const char *code, *key, *text;
        int number;
    } keys[] = {{"Tab", "Tab", "", 9},
                {"Enter", "Enter", "\r", 13},
                {"Escape", "Escape", "", 27},
                {"Space", " ", " ", 32},
                {"End", "End", "", 35},
                {"Home", "Home", "", 36},
                {"ArrowLeft", "ArrowLeft", "", 37},
                {"ArrowUp", "ArrowUp", "", 38},
                {"ArrowRight", "ArrowRight", "", 39},
                {"ArrowDown", "ArrowDown", "", 40}};
    size_t i = 0;
    while (i < LENGTH(keys) && !same(keys[i].code, key))
        i++;
    REQUIRE(i < LENGTH(keys), "there is no key %s", key);
    const char *const events[] = {"keyDown", "keyUp"};
    for (size_t event = 0; event < LENGTH(events); event++)
        call("Input.dispatchKeyEvent",
             json_pack("{ss ss ss ss si}", "type", events[event], "code", key, "key", keys[i].key,
                       "text", keys[i].text, "windowsVirtualKeyCode", keys[i].number));
}

void browser_click(const char *selector)
{
    const json_t *result = evaluate(
        FORMAT("(element => {"
               "  element.scrollIntoViewIfNeeded();"
               "  const box = element.getClientRects()[0];"
               "  const x = box.x + box.width / 2, y = box.y + box.height / 2;"
               "  return {x, y, covered: !element.contains(document.elementFromPoint(x, y))};"
               "})(document.querySelector(`%s`))",
               selector));
    REQUIRE(json_is_false(member_at(result, "value.covered")), "%s is covered", selector);
    double x = json_number_value(member_at(result, "value.x"));
    double y = json_number_value(member_at(result, "value.y"));
    const char *const events[] = {"mousePressed", "mouseReleased"};
    for (size_t event = 0; event < LENGTH(events); event++)
        call("Input.dispatchMouseEvent", json_pack("{ss sf sf ss si}", "type", events[event], "x",
                                                   x, "y", y, "button", "left", "clickCount", 1));
}

void browser_screenshot(const char *path)
{
    Program decode = {(const char *const[]){"base64", "-d", NULL},
                      .input = text_at(call("Page.captureScreenshot", NULL), "data")};
    if (program_run(arena, &decode))
        write_bytes(arena, path, decode.output.bytes.at, decode.output.bytes.count);
    assert_ok();
}

const char *browser_problems(void)
{
    evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
    return buffer_text(&browser.problems);
}

const char *browser_broken_links(void)
{
    /* A link into this page stays as "#name" if that is missing. Any other becomes its path. */
    Strings targets = split(
        arena,
        browser_evaluate(
            "[...document.querySelectorAll('[href], [src]')]"
            "  .map(e => new URL(e.getAttribute('href') ?? e.getAttribute('src'), location))"
            "  .filter(url => url.protocol == 'file:')"
            "  .map(url => url.pathname == location.pathname ? url.hash : url.pathname)"
            "  .map(decodeURIComponent)"
            "  .filter(target => target[0] != '#' || !document.getElementById(target.slice(1)))"
            "  .join('\\n')"),
        "\n");
    Buffer broken = {.arena = arena};
    for (size_t i = 0; i < targets.count; i++)
        if (*targets.at[i] == '#' || !path_exists(targets.at[i]))
            putf(&broken, "%s\n", targets.at[i]);
    return buffer_text(&broken);
}
