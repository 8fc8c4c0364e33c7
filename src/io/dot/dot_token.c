#include "io/dot/dot_token.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/file/encoding.h"

#include <string.h>

/* In the order of their tokens. */
static const char *const keywords[] = {"strict", "graph", "digraph", "subgraph",
                                       "node",   "edge",  NULL};

bool lexer_add_line(const struct lexer *lexer, const char *at, struct error *error)
{
    return error && FAIL(error, "line %zu: %s", line_number(lexer->text, at), error->message);
}

/* Stops at a comment that is never closed. */
static const char *skip_blank(const char *at)
{
    for (;;) {
        at = skip_spaces(at);
        const char *close = at[0] == '/' && at[1] == '*' ? at + 2 : NULL;
        while (close && *close && !(close[0] == '*' && close[1] == '/'))
            close++;
        if (close && *close)
            at = close + 2;
        else if (*at == '#' || (at[0] == '/' && at[1] == '/'))
            while (*at && *at != '\n')
                at++;
        else
            return at;
    }
}

static const char *unquote_html(const char *at, struct text *word)
{
    size_t depth = 0;
    for (const char *end = at; *end; end++) {
        depth += *end == '<';
        if (*end == '>' && --depth == 0) {
            text_add_bytes(word, at + 1, (size_t)(end - at - 1));
            return end + 1;
        }
    }
    return NULL;
}

static const char *unquote_piece(const char *at, struct text *word)
{
    if (*at == '<')
        return unquote_html(at, word);
    const char *run = ++at;
    for (; *at != '"'; at++) {
        if (!*at)
            return NULL;
        if (at[0] != '\\' || !at[1])
            continue;
        if (at[1] == '"' || at[1] == '\n') {
            text_add_bytes(word, run, (size_t)(at - run));
            run = at + (at[1] == '"' ? 1 : 2);
        }
        at++;
    }
    text_add_bytes(word, run, (size_t)(at - run));
    return at + 1;
}

const char *dot_unquote(const char *at, struct text *word)
{
    at = unquote_piece(at, word);
    while (at && at[0] == '+' && (at[1] == '"' || at[1] == '<'))
        at = unquote_piece(at + 1, word);
    return at;
}

/* Strings joined by + are one word, also with spaces between them. */
static bool read_string(struct lexer *lexer, struct error *error)
{
    lexer->html = *lexer->start == '<';
    for (const char *at = lexer->start;;) {
        lexer->end = unquote_piece(at, &lexer->word);
        if (!lexer->end)
            return LEXER_FAIL(lexer, at, error, "syntax error: this %s is never closed: add the %c",
                              *at == '<' ? "HTML string" : "quote", *at == '<' ? '>' : '"');
        at = skip_blank(lexer->end);
        if (*at != '+')
            return true;
        at = skip_blank(at + 1);
        if (*at != '"' && *at != '<')
            return true;
    }
}

static bool is_name_byte(const char *at)
{
    return is_letter(*at) || is_digit(*at) || *at == '_' || (*at & 0x80 && space_length(at) == 0);
}

/* What follows the name or the number at `at`; `at` itself if there is neither. */
static const char *bare_end(const char *at)
{
    const char *end = at;
    if (is_name_byte(at) && !is_digit(*at)) {
        while (is_name_byte(end))
            end++;
        return end;
    }
    end += *end == '-';
    bool any_digit = false;
    for (bool point = false; is_digit(*end) || (*end == '.' && !point); end++) {
        any_digit |= is_digit(*end);
        point |= *end == '.';
    }
    return any_digit ? end : at;
}

/* Whether a person would take this character as part of the word before it. */
static bool is_glued(const char *at)
{
    if (*at == '-')
        return at[1] != '>' && at[1] != '-';
    if (*at == '/')
        return at[1] != '/' && at[1] != '*';
    return is_name_byte(at) || (*at && strchr(".+$%&*@'()\\|!?~^", *at));
}

/* Graphviz takes these for letters, so that a pasted arrow would become a task. */
static const char *find_typography(const char *word)
{
    static const char *const signs[] = {"\u201c", "\u201d", "\u201e", "\u2192", "\u21d2", "\u27f6"};
    if (!strchr(word, '\xE2'))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(word, signs[i]))
            return signs[i];
    return starts_with(word, "\u2013") || starts_with(word, "\u2014") ? word : NULL;
}

static bool read_bare(struct lexer *lexer, struct error *error)
{
    const char *start = lexer->start;
    if (is_glued(lexer->end)) {
        while (is_glued(lexer->end))
            lexer->end++;
        const struct excerpt word = excerpt_of(start, (size_t)(lexer->end - start));
        return LEXER_FAIL(lexer, start, error,
                          "syntax error: %s is not one word in DOT: quote it, as in \"%s\"",
                          word.text, word.text);
    }
    text_add_bytes(&lexer->word, start, (size_t)(lexer->end - start));
    const char *sign = find_typography(lexer->word.data);
    if (sign)
        return LEXER_FAIL(lexer, start, error,
                          "syntax error: %s is typography: DOT needs plain \" and ->",
                          excerpt(sign).text);
    const size_t keyword = word_among(lexer->word.data, keywords);
    if (keyword != NONE)
        lexer->kind = (enum token_kind)(TOKEN_STRICT + keyword);
    const char *next = lexer->end;
    while (*next & 0x80 && space_length(next) > 0)
        next += space_length(next);
    if (keyword == NONE && !lexer->odd_space && next > lexer->end && is_name_byte(next))
        lexer->odd_space = lexer->end;
    return true;
}

bool lexer_next(struct lexer *lexer, struct error *error)
{
    const char *at = lexer->start = skip_blank(lexer->end);
    text_clear(&lexer->word);
    lexer->html = false;
    lexer->kind = TOKEN_WORD;
    if (*at == '"' || *at == '<')
        return read_string(lexer, error);
    lexer->end = bare_end(at);
    if (lexer->end > at)
        return read_bare(lexer, error);
    if (at[0] == '/' && at[1] == '*')
        return LEXER_FAIL(lexer, at, error, "syntax error: this comment is never closed: add */");
    if (at[0] == '-' && (at[1] == '>' || at[1] == '-')) {
        lexer->kind = at[1] == '>' ? TOKEN_ARROW : TOKEN_DASHES;
        lexer->end += 2;
    } else {
        lexer->kind = *at ? TOKEN_MARK : TOKEN_END;
        lexer->end += *at != '\0';
    }
    return true;
}

static bool can_stand_bare(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at & 0x80)
            return false;
    return *name && strlen(name) <= LONGEST_DOT_STRING && !*bare_end(name) &&
           word_among(name, keywords) == NONE;
}

/* In quotes, backslashes pair up, and one that is left over would escape a quote or a line end. */
static bool can_stand_in_quotes(const char *name)
{
    for (; *name; name++)
        if (*name == '\\' && (*++name == '"' || *name == '\n' || !*name))
            return false;
    return true;
}

/* Between angle brackets a backslash is plain, but the brackets inside must pair up. If they do
 * not, each gets quotes of its own, and + joins the pieces. */
static void add_in_brackets(struct text *text, const char *name)
{
    size_t depth = 0;
    const char *at = name;
    for (; *at && (*at != '>' || depth > 0); at++)
        depth += (size_t)(*at == '<') - (size_t)(*at == '>');
    const bool paired = !*at && depth == 0;
    text_add(text, paired ? "<" : "\"\"+<");
    for (at = name; *at; at++)
        text_printf(text, paired || !strchr("<>", *at) ? "%c" : ">+\"%c\"+<", *at);
    text_add(text, ">");
}

void dot_add_name(struct text *text, const char *name)
{
    if (can_stand_bare(name)) {
        text_add(text, name);
    } else if (!can_stand_in_quotes(name)) {
        add_in_brackets(text, name);
    } else {
        text_add(text, "\"");
        for (size_t piece = text->length; *name; name++) {
            if (text->length - piece >= LONGEST_DOT_STRING && name[-1] != '\\' &&
                (*name & 0xC0) != 0x80) {
                text_add(text, "\"+\"");
                piece = text->length;
            }
            text_add_bytes(text, *name == '"' ? "\\\"" : name, *name == '"' ? 2 : 1);
        }
        text_add(text, "\"");
    }
}
