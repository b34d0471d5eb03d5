/* What the readers of LIGs, TAGs and automata share. */
#ifndef PARSELAB_LIG_SYNTAX_H
#define PARSELAB_LIG_SYNTAX_H

#include "parsers/idlp/lexer.h"
#include "parsers/lig/lig.h"

typedef struct {
    Arena *arena;
    Grammar *grammar;
    Lexer lexer;
    const Token *token; /* the next one */
} Cursor;

/* `punctuation` lists the characters that are tokens in this notation. False if `grammar` is NULL.
 */
bool cursor_start(Cursor *cursor, Arena *arena, Grammar *grammar, const char *punctuation);

/* Moves to the next line that is not blank. False at the end, or on an error. */
bool cursor_next_line(Cursor *cursor);
bool cursor_accept(Cursor *cursor, int kind);

/* These fail the job. */
bool cursor_expected(const Cursor *cursor, const char *what);
#define CURSOR_FAIL(cursor, at, ...) \
    text_fail((cursor)->arena->job, &(cursor)->grammar->source, at, __VA_ARGS__)

/* After a '%': if the directive is this one, reads the name that it gives. Otherwise NULL. */
const Token *read_directive(Cursor *cursor, const char *directive);

/*  brackets = "[" ".."? index* "]"  */
typedef struct {
    bool inherits; /* it has the dots */
    Ids indices;
} Brackets;

bool read_brackets(Cursor *cursor, Names *indices, Brackets *brackets);

#endif
