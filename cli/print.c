#include "cli/print.h"

#include "experiments/system/files.h"
#include "experiments/system/programs.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Not a file or a pipe, and not a terminal that takes no escape sequences. */
bool errors_go_to_a_screen(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && same(terminal, "dumb"));
}

/* There is one terminal, and a message can come from anywhere. */
static volatile sig_atomic_t status_line_is_shown;

void clear_status_line(void)
{
    static const char erase[] = "\r\033[K";
    if (status_line_is_shown && write(STDERR_FILENO, erase, sizeof erase - 1) > 0)
        status_line_is_shown = false;
}

static void clear_status_line_and_end(int number)
{
    clear_status_line();
    signal(number, SIG_DFL);
    raise(number);
}

/* Code that handles Ctrl-C itself also clears the line itself. */
static void clear_status_line_on_interrupt(void)
{
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_DFL)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = clear_status_line_and_end}, NULL);
}

/* The line must not wrap, even when the terminal echoes "^C" after it. */
void print_status_line(const char *line)
{
    size_t room = terminal_columns(STDERR_FILENO) - sizeof "^C";
    size_t length = LEAST(strcspn(line, "\t\n\r\033"), room);
    while (length && (line[length] & 0xC0) == 0x80) /* within a UTF-8 character */
        length--;
    clear_status_line_on_interrupt();
    status_line_is_shown = true;
    fprintf(stderr, "\r%.*s\033[K", (int)length, line);
}

/* `colour` is an SGR code. */
static void print_coloured(const char *colour, const char *text)
{
    const char *no_colour = getenv("NO_COLOR");
    if (errors_go_to_a_screen() && !(no_colour && *no_colour))
        fprintf(stderr, "\033[%sm%s\033[0m", colour, text);
    else
        fputs(text, stderr);
}

static void print_message(const char *kind, const parselab_error *error)
{
    const char *colour = same(kind, "warning") ? "1;35" : "1;31";
    fflush(stdout);
    clear_status_line();
    fputs(*error->file ? error->file : "parselab", stderr);
    if (error->line)
        fprintf(stderr, ":%zu", error->line);
    if (error->column)
        fprintf(stderr, ":%zu", error->column);
    fputs(": ", stderr);
    print_coloured(colour, kind);
    fprintf(stderr, ": %s", error->message);
    if (limit_name(error->fault) && strstr(error->message, "limit"))
        fprintf(stderr, "; raise it with --max-%s", limit_name(error->fault));
    fputc('\n', stderr);
    if (*error->excerpt) {
        fprintf(stderr, "  %s\n  %*s", error->excerpt, (int)error->caret, "");
        print_coloured(colour, "^");
        fputc('\n', stderr);
    }
}

void print_fault(const parselab_error *error)
{
    print_message(limit_name(error->fault) ? "stopped" : "error", error);
}

void print_warning(void *context, const parselab_error *warning)
{
    Warned *warned = context;
    uint64_t hash = hash_bytes(hash_bytes(warning->line, warning->file, strlen(warning->file)),
                               warning->message, strlen(warning->message));
    if (!warned || keyset_add(&warned->hashes, warned->arena, hash >> 1))
        print_message("warning", warning);
}

Status status_of_error(const parselab_error *error)
{
    return limit_name(error->fault) ? STATUS_LIMIT : STATUS_BAD_INPUT;
}

void print_buffer(Buffer *buffer)
{
    if (job_ok(buffer->arena->job))
        fwrite(buffer_text(buffer), 1, buffer->bytes.count, stdout);
    buffer_clear(buffer);
}

void print_json(Job *job, json_t *object)
{
    Arena arena = {.job = job};
    Buffer line = {.arena = &arena};
    put_json(&line, object);
    put_char(&line, '\n');
    print_buffer(&line);
    arena_free(&arena);
    json_decref(object);
}

void print_written(const Call *call, const char *page)
{
    if (has_option(call, "json"))
        print_json(call->arena->job, json_pack("{s:o}", "page", json_text(page)));
    else
        printf("wrote %s\n", page);
}

void print_grammar_text(const Call *call, Buffer *text)
{
    if (has_option(call, "json") && job_ok(text->arena->job))
        print_json(text->arena->job, json_pack("{s:s}", "grammar", buffer_text(text)));
    else
        print_buffer(text);
}

static json_t *json_of_fact(const Fact *fact)
{
    switch (fact->kind) {
    case FACT_COUNT:
        return json_count(fact->number);
    case FACT_TRUTH:
        return json_boolean(fact->number);
    case FACT_TEXT:
        return fact->text ? json_text(fact->text) : json_null();
    case FACT_LIST:
        return json_array();
    default:
        return json_object();
    }
}

void add_facts(json_t *object, const Advice *advice)
{
    json_t *open[DEEPEST_FACT] = {object};
    size_t depth = 0;
    for (size_t i = 0; object && job_ok(advice->arena->job) && i < advice->facts.count; i++) {
        const Fact *fact = &advice->facts.at[i];
        if (fact->kind == FACT_END) {
            assert(depth > 0);
            depth--;
            continue;
        }
        json_t *value = json_of_fact(fact);
        int failed = fact->key ? SET(open[depth], fact->key, value)
                               : json_array_append_new(open[depth], value);
        if (failed)
            return;
        if (fact->kind == FACT_LIST || fact->kind == FACT_RECORD)
            open[++depth] = value;
        assert(depth < DEEPEST_FACT - 1);
    }
}

void print_picture(const Buffer *dot, const char *path)
{
    Arena *arena = dot->arena;
    if (ends_with(path, ".dot") || ends_with(path, ".gv")) {
        write_file(arena, ".", path, buffer_text(dot));
        return;
    }
    bool is_image = ends_with(path, ".svg") || ends_with(path, ".pdf") || ends_with(path, ".png");
    if (!is_image && !same(path, "-")) {
        job_record(arena->job, PARSELAB_BAD_INPUT,
                   "%s: a picture's name ends in .svg, .pdf, .png or .dot", path);
        return;
    }
    const char *extension = same(path, "-") ? "svg" : strrchr(path, '.') + 1;
    const char *format = arena_printf(arena, "-T%s", extension);
    Program graphviz = {(const char *const[]){"dot", format, NULL}, .input = buffer_text(dot)};
    if (!program_run(arena, &graphviz))
        return;
    if (same(path, "-"))
        print_buffer(&graphviz.output);
    else
        write_bytes(arena, path, buffer_text(&graphviz.output), graphviz.output.bytes.count);
}

unsigned terminal_columns(int descriptor)
{
    struct winsize size = {0};
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col >= 20 ? size.ws_col : 80;
}
