#include "tests/support/test.h"

#include "tests/support/browser.h"

#include <gsl/gsl_errno.h>

enum { MOST_TESTS = 1000 };

static struct CMUnitTest tests[MOST_TESTS];
static size_t test_count;
static Job job;
static Arena own_arena;
static char directory[64];

Arena *arena = &own_arena;
Buffer warnings;

static void collect_warning(void *context, const parselab_error *warning)
{
    putf(&warnings, "%zu: %s\n", warning->line, warning->message);
}

static int set_up(void **state)
{
    job_start(&job, NULL);
    job.listener.warn = collect_warning;
    own_arena = (Arena){.job = &job};
    warnings = (Buffer){.arena = arena};
    snprintf(directory, sizeof directory, "/tmp/parselab-test-XXXXXX");
    return mkdtemp(directory) ? 0 : -1;
}

static int tear_down(void **state)
{
    browser_close();
    free_parses();
    remove_directory(directory);
    arena_free(arena);
    return 0;
}

void register_test(const char *name, CMUnitTestFunction function)
{
    if (test_count == MOST_TESTS)
        abort();
    tests[test_count++] = (struct CMUnitTest){name, function, set_up, tear_down, NULL};
}

_Noreturn void give_up(const char *file, int line, const char *message)
{
    fprintf(stderr, "%s\n", message);
    _fail(file, line);
    abort();
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part))
        give_up(file, line, FORMAT("'%s' is not in:\n%.3000s", part, text));
}

const char *take_error(void)
{
    parselab_error error = job.error;
    job.error.fault = PARSELAB_OK;
    job.error.file[0] = '\0';
    return error.fault ? FORMAT("%zu:%zu: %s", error.line, error.column, error.message)
                       : "no error";
}

const char *scratch_path(const char *name)
{
    return path_join(arena, directory, name);
}

const char *scratch_file(const char *name, const char *contents)
{
    write_file(arena, directory, name, contents);
    assert_ok();
    return scratch_path(name);
}

const char *contents_of(const char *path)
{
    Buffer contents;
    file_read(arena, path, &contents);
    assert_ok();
    return buffer_text(&contents);
}

const char *public_data(const char *name)
{
    const char *root = getenv("PARSELAB_DATA");
    const char *path = path_join(arena, root ? root : "../shared/data", name);
    if (!path_exists(path)) {
        print_message("skipped: there is no %s (PARSELAB_DATA names the folder of public data)\n",
                      path);
        skip();
    }
    return path_absolute(arena, path);
}

Text text_of(const char *contents)
{
    Text text = {0};
    text_decode(arena, "test", contents, strlen(contents), &text);
    assert_ok();
    return text;
}

Settings settings_of(const char *settings)
{
    return settings_read(arena, split(arena, settings, " "));
}

Instance generated(const char *family, const char *settings)
{
    Instance instance;
    family_generate(arena, family_named(arena, family), settings_of(settings), &instance);
    assert_ok();
    return instance;
}

/* The argument, if there is one, is a pattern for the names of the tests to run. */
int main(int count, char **arguments)
{
    gsl_set_error_handler_off();
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    return _cmocka_run_group_tests("parselab", tests, test_count, NULL, NULL) != 0;
}
