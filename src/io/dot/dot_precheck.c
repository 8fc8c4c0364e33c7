#include "io/dot/dot_precheck.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_census.h"
#include "io/dot/dot_token.h"
#include "io/file/encoding.h"

#include <string.h>

enum {
    LONGEST_WORD = 16000,   /* cgraph's lexer stops at 16,381 bytes */
    DEEPEST_NESTING = 3000, /* its parser, at about 3,300 subgraphs */
    LONGEST_CHAIN = 200,    /* or 2,500 arrows in a statement, fewer inside subgraphs */
    MOST_OTHER_NUMBERS = 8,
};

/* Bytes that UTF-8 never uses stand in for characters that cgraph would interpret. */
static const char special[] = "\"\\\n%";
static const char masks[] = "\xFC\xFD\xFE\xFF";
static const char html_mark = '\xFB';
/* Holds the place of a statement's attributes where a long chain is cut into several. */
static const char cut_mark = '\xFA';

struct screen {
    struct lexer lexer;
    struct census census;
    const char *const *wanted;
    struct screened *out;
    struct text held; /* a word that the lexer has moved past */
    size_t depth;
    size_t groups_named;
    struct error *error;
};

static bool next(struct screen *screen)
{
    return lexer_next(&screen->lexer, screen->error);
}

static bool at_mark(const struct screen *screen, char mark)
{
    return screen->lexer.kind == TOKEN_MARK && *screen->lexer.start == mark;
}

static bool skip_mark(struct screen *screen, char mark)
{
    return !at_mark(screen, mark) || next(screen);
}

static void emit(struct screen *screen, const char *dot)
{
    text_add(&screen->out->dot, dot);
}

static bool expected(const struct screen *screen, const char *what)
{
    const struct lexer *lexer = &screen->lexer;
    if (lexer->kind == TOKEN_END)
        return lexer_fail(lexer, lexer->start - (lexer->start[-1] == '\n'), screen->error,
                          "syntax error: the file ends before %s; is it cut short?", what);
    const bool punctuation = lexer->kind == TOKEN_MARK && strchr("{}[];,=", *lexer->start);
    const bool quotable = lexer->kind >= TOKEN_MARK && !punctuation;
    return lexer_fail(lexer, lexer->start, screen->error, "syntax error: expected %s, found %s%s",
                      what, excerpt_of(lexer->start, (size_t)(lexer->end - lexer->start)).text,
                      quotable ? "; if it belongs to a name or a value, quote that with \"" : "");
}

/* Moves past a word and keeps it in `held`. */
static bool take_word(struct screen *screen, const char *what)
{
    if (screen->lexer.kind != TOKEN_WORD)
        return expected(screen, what);
    const struct text spare = screen->held;
    screen->held = screen->lexer.word;
    screen->lexer.word = spare;
    return next(screen);
}

static bool emit_word(struct screen *screen, const struct text *word, bool html)
{
    if (word->length > LONGEST_WORD)
        return lexer_fail(&screen->lexer, screen->lexer.start, screen->error,
                          "a name or value of %zu bytes is too long: the limit is 16,000",
                          word->length);
    struct text *dot = &screen->out->dot;
    RESERVE(dot->data, dot->capacity, dot->length + word->length + sizeof "\"m\"");
    char *to = dot->data + dot->length;
    *to++ = '"';
    if (html)
        *to++ = html_mark;
    for (const char *from = text_string(word), *end = from + word->length; from < end; from++) {
        const char *found = is_letter(*from) || is_digit(*from) ? NULL : strchr(special, *from);
        *to++ = *(found ? &masks[found - special] : from);
    }
    *to++ = '"';
    *to = '\0';
    dot->length = (size_t)(to - dot->data);
    return true;
}

bool dot_unmask(const char *masked, struct text *word)
{
    const bool html = *masked == html_mark;
    text_clear(word);
    text_add(word, masked + html);
    for (char *at = word->data; (at = strpbrk(at, masks)); at++)
        *at = special[strchr(masks, *at) - masks];
    return html;
}

static void note_other_attribute(struct screen *screen)
{
    static const char *const for_drawing[] = {
        "arrowsize",     "color",       "fillcolor", "fontcolor", "fontsize",   "group",
        "head_lp",       "headlabel",   "height",    "id",        "labelangle", "labeldistance",
        "labelfontsize", "len",         "lp",        "margin",    "minlen",     "orientation",
        "penwidth",      "peripheries", "pos",       "rects",     "sides",      "tail_lp",
        "taillabel",     "tooltip",     "width",     "xlp",       NULL};
    struct string_set *others = &screen->out->other_numbers;
    const char *name = text_string(&screen->held);
    if (is_digit(*text_string(&screen->lexer.word)) && others->count < MOST_OTHER_NUMBERS &&
        word_among(name, for_drawing) == NONE)
        string_set_add(others, name);
}

/* The name is held, and the value is the current token. */
static bool copy_attribute(struct screen *screen)
{
    struct text *name = &screen->held;
    struct text *value = &screen->lexer.word;
    if (word_among(text_string(name), screen->wanted) == NONE) {
        note_other_attribute(screen);
        return true;
    }
    for (size_t i = 0; i < name->length; i++)
        name->data[i] = lower_case(name->data[i]);
    /* Only the start of a label is ever shown. */
    if (value->length > LONGEST_WORD && strstr(text_string(name), "label"))
        for (value->length = LONGEST_WORD; (value->data[value->length] & 0xC0) == 0x80;)
            value->length--;
    if (!emit_word(screen, name, false))
        return false;
    emit(screen, "=");
    return emit_word(screen, value, screen->lexer.html);
}

/* A word without = after it is most often the rest of a value: size=1,5 or size=10 MB. */
static bool blame_lone_word(struct screen *screen, const char *last_value, const char *word,
                            const char *end)
{
    if (!last_value || *last_value == '"' || memchr(last_value, '\n', (size_t)(end - last_value)))
        return lexer_fail(&screen->lexer, word, screen->error,
                          "syntax error: expected = after %s; is a ] or a quote missing before it?",
                          excerpt_of(word, (size_t)(end - word)).text);
    while (*end == ',' && is_digit(end[1]))
        end += 1 + strspn(end + 1, "0123456789.");
    const struct excerpt value = excerpt_of(last_value, (size_t)(end - last_value));
    return lexer_fail(&screen->lexer, word, screen->error,
                      "syntax error: %s is not one value in DOT: quote it, as in \"%s\"",
                      value.text, value.text);
}

static bool read_assignments(struct screen *screen, bool keep)
{
    for (const char *last_value = NULL; !at_mark(screen, ']');) {
        const char *name = screen->lexer.start;
        const char *name_end = screen->lexer.end;
        if (!take_word(screen, "an attribute or ]"))
            return false;
        if (!at_mark(screen, '='))
            return blame_lone_word(screen, last_value, name, name_end);
        if (!next(screen))
            return false;
        last_value = screen->lexer.start;
        if (screen->lexer.kind != TOKEN_WORD)
            return expected(screen, "a value");
        if ((keep && !copy_attribute(screen)) || !next(screen) ||
            !skip_mark(screen, at_mark(screen, ';') ? ';' : ','))
            return false;
    }
    return next(screen);
}

static bool read_attributes(struct screen *screen, bool keep)
{
    while (at_mark(screen, '[')) {
        emit(screen, "[");
        if (!next(screen) || !read_assignments(screen, keep))
            return false;
        emit(screen, "]");
    }
    return true;
}

static bool read_defaults(struct screen *screen)
{
    const enum token_kind kind = screen->lexer.kind;
    const struct excerpt keyword = excerpt(text_string(&screen->lexer.word));
    const char *start = screen->lexer.start;
    if (!next(screen))
        return false;
    if (!at_mark(screen, '['))
        return lexer_fail(&screen->lexer, start, screen->error,
                          "syntax error: %s is a keyword of DOT: as a name, quote it: \"%s\"",
                          keyword.text, keyword.text);
    emit(screen, keyword.text);
    return read_attributes(screen, kind != TOKEN_GRAPH);
}

/* Tasks with commas between them, of which the first is held. */
static bool read_tasks(struct screen *screen)
{
    for (size_t count = 1;; count++) {
        if (!census_task(&screen->census, text_string(&screen->held), screen->error) ||
            !emit_word(screen, &screen->held, false))
            return false;
        for (int part = 0; part < 2 && at_mark(screen, ':'); part++)
            if (!next(screen) || !take_word(screen, "a port"))
                return false;
        if (!at_mark(screen, ',')) {
            census_list(&screen->census, count);
            return true;
        }
        emit(screen, ",");
        if (!next(screen) || !take_word(screen, "a task after the comma"))
            return false;
    }
}

static bool read_body(struct screen *screen);

/* Sets `head_end` to the end of what opens the same subgraph again, if it has or needs a name. */
static bool read_subgraph(struct screen *screen, bool needs_name, size_t *head_end)
{
    if (screen->depth == DEEPEST_NESTING)
        return lexer_fail(&screen->lexer, screen->lexer.start, screen->error,
                          "subgraphs are nested deeper than the limit of 3,000: flatten them");
    const bool keyword = screen->lexer.kind == TOKEN_SUBGRAPH;
    if (keyword && !next(screen))
        return false;
    const bool named = keyword && screen->lexer.kind == TOKEN_WORD;
    emit(screen, "subgraph");
    if (named && !(take_word(screen, "a name") && emit_word(screen, &screen->held, false)))
        return false;
    if (!named && needs_name)
        text_printf(&screen->out->dot, "\"%c%zu\"", html_mark, screen->groups_named++);
    *head_end = screen->out->dot.length;

    const struct group group =
        census_open(&screen->census, named ? text_string(&screen->held) : NULL);
    screen->depth++;
    const bool read = read_body(screen) && next(screen);
    screen->depth--;
    return read && census_close(&screen->census, group, screen->error);
}

static bool at_subgraph(const struct screen *screen)
{
    return screen->lexer.kind == TOKEN_SUBGRAPH || at_mark(screen, '{');
}

/* What an arrow points at. With `cut`, the statement ends there, and another starts from it. */
static bool read_target(struct screen *screen, bool cut)
{
    struct text *dot = &screen->out->dot;
    const size_t start = dot->length;
    const bool subgraph = at_subgraph(screen);
    size_t head_end = 0;
    if (subgraph ? !read_subgraph(screen, cut, &head_end)
                 : !take_word(screen, "a task after the arrow") || !read_tasks(screen))
        return false;
    if (cut) {
        const size_t length = (subgraph ? head_end : dot->length) - start;
        char *again = COPY(char, dot->data + start, length);
        text_printf(dot, "%c;", cut_mark);
        text_add_bytes(dot, again, length);
        emit(screen, subgraph ? "{}" : "");
        free(again);
    }
    return true;
}

static void fill_cuts(struct text *dot, size_t start, size_t attributes_at)
{
    char *statement = alloc_string(dot->data + start);
    const char *attributes = statement + (attributes_at - start);
    const char *piece = statement;
    dot->length = start;
    for (const char *cut; (cut = strchr(piece, cut_mark)); piece = cut + 1) {
        text_add_bytes(dot, piece, (size_t)(cut - piece));
        text_add(dot, attributes);
    }
    text_add(dot, piece);
    free(statement);
}

/* The rest of a statement whose first tasks have been read. */
static bool read_edges(struct screen *screen)
{
    struct text *dot = &screen->out->dot;
    const struct lexer *lexer = &screen->lexer;
    const bool directed = screen->out->directed;
    const size_t start = dot->length;
    size_t arrows = 0;
    while (lexer->kind == TOKEN_ARROW || lexer->kind == TOKEN_DASHES) {
        if ((lexer->kind == TOKEN_ARROW) != directed)
            return lexer_fail(lexer, lexer->start, screen->error, "syntax error: %s",
                              directed ? "the edges of a digraph are written ->, not --"
                                       : "-> needs a file that starts with digraph, not graph");
        emit(screen, directed ? "->" : "--");
        if (!next(screen) || !read_target(screen, ++arrows % LONGEST_CHAIN == 0))
            return false;
    }
    const size_t attributes_at = dot->length;
    if (!read_attributes(screen, true))
        return false;
    if (arrows >= LONGEST_CHAIN)
        fill_cuts(dot, start, attributes_at);
    return census_statement(&screen->census, arrows, screen->error);
}

static bool read_statement(struct screen *screen)
{
    const enum token_kind kind = screen->lexer.kind;
    size_t head_end;
    if (kind == TOKEN_GRAPH || kind == TOKEN_NODE || kind == TOKEN_EDGE)
        return read_defaults(screen);
    if (at_subgraph(screen))
        return read_subgraph(screen, false, &head_end) && read_edges(screen);
    if (!take_word(screen, "a task or the closing }"))
        return false;
    if (at_mark(screen, '='))
        return next(screen) && take_word(screen, "a value");
    return read_tasks(screen) && read_edges(screen);
}

/* Stops at the closing brace. */
static bool read_body(struct screen *screen)
{
    if (!at_mark(screen, '{'))
        return expected(screen, "{");
    emit(screen, "{");
    bool read = next(screen);
    while (read && !at_mark(screen, '}')) {
        const size_t start = screen->out->dot.length;
        read = at_mark(screen, ';') ? next(screen) : read_statement(screen);
        if (screen->out->dot.length > start)
            emit(screen, ";");
    }
    emit(screen, "}");
    return read;
}

static bool read_header(struct screen *screen)
{
    const struct lexer *lexer = &screen->lexer;
    bool read = lexer_next(&screen->lexer, NULL);
    if (read && lexer->kind == TOKEN_END)
        return FAIL(screen->error, "the file is empty: it needs a graph, as in digraph { a -> b }");
    if (read && lexer->kind == TOKEN_STRICT) {
        emit(screen, "strict ");
        read = lexer_next(&screen->lexer, NULL);
    }
    if (!read || (lexer->kind != TOKEN_GRAPH && lexer->kind != TOKEN_DIGRAPH))
        return lexer_fail(lexer, lexer->start, screen->error,
                          "syntax error: a DOT file starts with digraph, and this starts with `%s`",
                          excerpt_of(lexer->start, min_size(strcspn(lexer->start, "\n"), 40)).text);
    screen->out->directed = lexer->kind == TOKEN_DIGRAPH;
    emit(screen, screen->out->directed ? "digraph" : "graph");
    return next(screen) && (lexer->kind != TOKEN_WORD || next(screen));
}

static void note_what_follows(struct screen *screen, struct text *notices)
{
    struct lexer *lexer = &screen->lexer;
    bool read;
    do
        read = lexer_next(lexer, NULL);
    while (read && at_mark(screen, ';'));
    if (read && lexer->kind == TOKEN_END)
        return;
    const bool graph = read && lexer->kind >= TOKEN_STRICT && lexer->kind <= TOKEN_DIGRAPH;
    text_printf(notices,
                graph
                    ? "the file holds more than one graph: the second, from line %zu, is ignored\n"
                    : "there is more text after the graph's closing }, from line %zu: ignored\n",
                line_number(lexer->text, lexer->start));
}

bool dot_screen(const char *text, const char *const *wanted, struct screened *screened,
                struct text *notices, struct error *error)
{
    *screened = (struct screened){0};
    struct screen screen = {
        .lexer = {.text = text, .end = text}, .wanted = wanted, .out = screened, .error = error};
    const bool sound = read_header(&screen) && read_body(&screen);
    if (sound)
        note_what_follows(&screen, notices);
    census_free(&screen.census);
    text_free(&screen.lexer.word);
    text_free(&screen.held);
    return sound;
}

void screened_free(struct screened *screened)
{
    text_free(&screened->dot);
    string_set_free(&screened->other_numbers);
}
