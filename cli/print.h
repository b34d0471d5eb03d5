/* Messages on standard error, and output that several commands share. */
#ifndef PARSELAB_CLI_PRINT_H
#define PARSELAB_CLI_PRINT_H

#include "cli/command.h"

#include "experiments/system/json.h"
#include "parsers/advice/advice.h"
#include "parsers/core/table.h"

bool errors_go_to_a_screen(void);

/* A line on the screen, such as a progress bar, that the next one or any message replaces.
 * Ctrl-C clears it too. */
void print_status_line(const char *line);
void clear_status_line(void);

/* With its place, line and caret; for a limit, with the option that raises it. */
void print_fault(const parselab_error *error);

/* With a Warned for its context, it prints each warning only once. */
typedef struct {
    Arena *arena;
    KeySet hashes;
} Warned;

void print_warning(void *context, const parselab_error *warning);
Status status_of_error(const parselab_error *error);

/* Prints the object on one line, and frees it. */
void print_json(Job *job, json_t *object);

/* Prints what the buffer holds, unless its job has failed, and empties it. */
void print_buffer(Buffer *buffer);

/* Adds the facts of the advice to a JSON object, which may be NULL. */
void add_facts(json_t *object, const Advice *advice);

/* As it is, or with --json as an object. */
void print_grammar_text(const Call *call, Buffer *text);

/* Has graphviz draw `dot` into a file, as its extension says: svg, pdf, png or dot. "-" is SVG on
 * standard output. */
void print_picture(const Buffer *dot, const char *path);

/* Says where a command has written its page. */
void print_written(const Call *call, const char *page);

/* The width of the terminal on a descriptor, or 80. */
unsigned terminal_columns(int descriptor);

#endif
