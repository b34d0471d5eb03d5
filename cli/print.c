#include "cli/print.h"

#include <stdio.h>
#include <unistd.h>

static void print_message(const char *kind, const parselab_error *error)
{
    fflush(stdout);
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr); /* over any progress bar */
    fputs(*error->file ? error->file : "parselab", stderr);
    if (error->line)
        fprintf(stderr, ":%zu", error->line);
    if (error->column)
        fprintf(stderr, ":%zu", error->column);
    fprintf(stderr, ": %s: %s", kind, error->message);
    if (limit_name(error->fault))
        fprintf(stderr, "; raise it with --max-%s", limit_name(error->fault));
    fputc('\n', stderr);
    if (*error->excerpt)
        fprintf(stderr, "  %s\n  %*s^\n", error->excerpt, (int)error->caret, "");
}

void print_error(const parselab_error *error)
{
    print_message(limit_name(error->fault) ? "stopped" : "error", error);
}

void print_warning(void *context, const parselab_error *warning)
{
    (void)context;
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
