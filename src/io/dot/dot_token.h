/* The tokens of DOT, as Graphviz cuts them, except that what it would silently cut in two
 * (task-1, t1.2, 10MB) is an error. */
#ifndef CUTWALK_IO_DOT_DOT_TOKEN_H
#define CUTWALK_IO_DOT_DOT_TOKEN_H

#include "base/text.h"

enum token_kind {
    TOKEN_END,
    TOKEN_WORD, /* a name or a value: bare, in quotes or in angle brackets */
    TOKEN_ARROW,
    TOKEN_DASHES,
    TOKEN_MARK, /* any other character */
    TOKEN_STRICT,
    TOKEN_GRAPH,
    TOKEN_DIGRAPH,
    TOKEN_SUBGRAPH,
    TOKEN_NODE,
    TOKEN_EDGE,
};

/* Start one as {.text = ..., .end = text}, on normalised text. Release `word` afterwards. */
struct lexer {
    const char *text;
    const char *start; /* of the current token */
    const char *end;
    enum token_kind kind;
    struct text word; /* what a TOKEN_WORD stands for */
    bool html;
    const char
        *odd_space; /* the first space beyond ASCII that alone parts two bare words, or NULL */
};

bool lexer_next(struct lexer *lexer, struct error *error);

static inline bool lexer_at_mark(const struct lexer *lexer, char mark)
{
    return lexer->kind == TOKEN_MARK && *lexer->start == mark;
}

/* Sets an error that starts with the number of the line that holds `at`. Returns false. */
#define LEXER_FAIL(lexer, at, error, ...)                                                          \
    (error_set((error), __VA_ARGS__), lexer_add_line((lexer), (at), (error)))
bool lexer_add_line(const struct lexer *lexer, const char *at, struct error *error);

/* Adds to `word` what the string that starts with " or < at `at` stands for. Returns what follows
 * the string, or NULL if it is never closed. */
const char *dot_unquote(const char *at, struct text *word);
/* Graphviz takes no longer string at once. */
#define LONGEST_DOT_STRING 16000
/* Graphviz renames a node whose name starts with %. So such a name is written after an underscore,
 * and without it as this attribute. */
#define EXACT_NAME "exact_name"

/* Adds a name so that it reads back the same: bare where it can be, otherwise quoted, and if
 * it is very long in pieces that + joins. */
void dot_add_name(struct text *text, const char *name);

#endif
