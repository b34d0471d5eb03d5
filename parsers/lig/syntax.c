#include "parsers/lig/syntax.h"

#include <string.h>

bool cursor_start(Cursor *cursor, Arena *arena, Grammar *grammar, const char *punctuation)
{
    if (!grammar)
        return false;
    *cursor = (Cursor){
        arena, grammar,
        .lexer = {arena, &grammar->source, grammar->source.bytes, 1, .punctuation = punctuation}};
    return true;
}

bool cursor_next_line(Cursor *cursor)
{
    while (job_ok(cursor->arena->job) && *cursor->lexer.at && lex_line(&cursor->lexer)) {
        cursor->token = cursor->lexer.tokens.at;
        if (cursor->token->kind != TOKEN_END)
            return true;
    }
    return false;
}

bool cursor_accept(Cursor *cursor, int kind)
{
    bool found = cursor->token->kind == kind;
    cursor->token += found;
    return found;
}

bool cursor_expected(const Cursor *cursor, const char *what)
{
    return refuse_token(cursor->arena->job, &cursor->grammar->source, cursor->token, what);
}

const Token *read_directive(Cursor *cursor, const char *directive)
{
    if (cursor->token->kind != TOKEN_NAME || !span_is(cursor->token->text, directive))
        return NULL;
    const Token *name = ++cursor->token;
    if (!cursor_accept(cursor, TOKEN_NAME))
        cursor_expected(cursor, "a name");
    else if (cursor->token->kind != TOKEN_END)
        cursor_expected(cursor, "the end of the line");
    return name;
}

bool read_brackets(Cursor *cursor, Names *indices, Brackets *brackets)
{
    brackets->inherits = false;
    brackets->indices.count = 0;
    if (!cursor_accept(cursor, '['))
        return cursor_expected(cursor, "a stack such as [], [..] or [.. p]");
    for (; cursor->token->kind == TOKEN_NAME; cursor_accept(cursor, ',')) {
        const Token *token = cursor->token++;
        size_t dots = *token->at == '`'              ? 0
                      : starts_with(token->at, "…")  ? strlen("…")
                      : starts_with(token->at, "..") ? strspn(token->at, ".")
                                                     : 0;
        if (dots && (brackets->inherits || brackets->indices.count))
            return CURSOR_FAIL(
                cursor, token->at,
                "the dots stand for the bottom of the stack, so they come first: [.. p]");
        brackets->inherits |= dots > 0;
        if (dots < token->text.length)
            PUSH(cursor->arena, brackets->indices,
                 names_intern(indices, cursor->arena, token->text.at + dots,
                              token->text.length - dots, 0));
    }
    return cursor_accept(cursor, ']') ? job_ok(cursor->arena->job)
                                      : cursor_expected(cursor, "an index or ']'");
}
