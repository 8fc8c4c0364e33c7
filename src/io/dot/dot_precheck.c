#include "io/dot/dot_precheck.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_census.h"
#include "io/dot/dot_token.h"
#include "io/file/encoding.h"

#include <string.h>

enum {
    LONGEST_WORD = LONGEST_DOT_STRING,
    LONGEST_NAME = 1000000, /* cgraph joins the pieces of a longer one too slowly */
    DEEPEST_NESTING = 3000, /* cgraph's parser stops at about 3,300 subgraphs */
    LONGEST_CHAIN = 200,    /* or 2,500 arrows in a statement, fewer inside subgraphs */
    MOST_OTHER_NUMBERS = 8,
};

/* Bytes that UTF-8 never uses stand in for characters that cgraph would interpret. */
static const char special[] = "\"\\\n%";
static const char masks[] = "\xFC\xFD\xFE\xFF";
static const char html_mark = '\xFB';
/* A long chain a -> b -> ... is cut into several statements. This byte stands at each cut until the
 * attributes at the end of the chain have been read, and can be copied there. */
static const char cut_mark = '\xFA';

const char *const dot_run_attributes[RUN_ATTRIBUTE_COUNT + 1] = {
    "start",     "start time", "start_time", "starttime",   "started",     "end",        "end time",
    "end_time",  "endtime",    "finish",     "finish time", "finish_time", "finishtime", "worker",
    "processor", "proc",       "core",       "cpu",         "thread",      "host",       NULL};

struct checker {
    struct lexer lexer;
    struct census census;
    const char *const *wanted;
    struct checked_dot *out;
    struct text held; /* a word that the lexer has moved past */
    size_t depth;
    size_t groups_named;
    struct error *error;
};

static bool next(struct checker *checker)
{
    return lexer_next(&checker->lexer, checker->error);
}

static bool skip_mark(struct checker *checker, char mark)
{
    return !lexer_at_mark(&checker->lexer, mark) || next(checker);
}

static void emit(struct checker *checker, const char *dot)
{
    text_add(&checker->out->dot, dot);
}

static bool expected(const struct checker *checker, const char *what)
{
    const struct lexer *lexer = &checker->lexer;
    if (lexer->kind == TOKEN_END)
        return LEXER_FAIL(lexer, lexer->start - (lexer->start[-1] == '\n'), checker->error,
                          "syntax error: the file ends before %s; is it cut short?", what);
    const bool punctuation = lexer->kind == TOKEN_MARK && strchr("{}[];,=", *lexer->start);
    const bool quotable = lexer->kind >= TOKEN_MARK && !punctuation;
    return LEXER_FAIL(lexer, lexer->start, checker->error, "syntax error: expected %s, found %s%s",
                      what, excerpt_of(lexer->start, (size_t)(lexer->end - lexer->start)).text,
                      quotable ? "; if it belongs to a name or a value, quote that with \"" : "");
}

/* Moves past a word and keeps it in `held`. */
static bool take_word(struct checker *checker, const char *what)
{
    if (checker->lexer.kind != TOKEN_WORD)
        return expected(checker, what);
    const struct text spare = checker->held;
    checker->held = checker->lexer.word;
    checker->lexer.word = spare;
    return next(checker);
}

/* Masks `count` bytes into `to`, and returns where they end. */
static char *mask(char *to, const char *from, size_t count)
{
    for (const char *end = from + count; from < end; from++) {
        const char *found = is_letter(*from) || is_digit(*from) ? NULL : strchr(special, *from);
        *to++ = *(found ? &masks[found - special] : from);
    }
    return to;
}

/* What is too long for one string is emitted as several, joined by +. */
static bool emit_word(struct checker *checker, const struct text *word, bool html)
{
    if (word->length > LONGEST_NAME)
        return LEXER_FAIL(&checker->lexer, checker->lexer.start, checker->error,
                          "a name or value of %zu bytes is too long: the limit is 1,000,000",
                          word->length);
    struct text *dot = &checker->out->dot;
    for (size_t done = 0; done == 0 || done < word->length; done += LONGEST_WORD) {
        const size_t count = min_size(word->length - done, LONGEST_WORD);
        RESERVE(dot->data, dot->capacity, dot->length + count + sizeof "+\"m\"");
        char *to = dot->data + dot->length;
        if (done > 0)
            *to++ = '+';
        *to++ = '"';
        if (html && done == 0)
            *to++ = html_mark;
        to = mask(to, text_string(word) + done, count);
        *to++ = '"';
        *to = '\0';
        dot->length = (size_t)(to - dot->data);
    }
    return true;
}

bool dot_unmask(const char *masked, struct text *word)
{
    const bool html = *masked == html_mark;
    text_set(word, masked + html);
    for (char *at = word->data; (at = strpbrk(at, masks)); at++)
        *at = special[strchr(masks, *at) - masks];
    return html;
}

bool dot_says_legend(const char *words)
{
    static const char *const keys[] = {"key", "cluster_key", "clusterkey", NULL};
    for (const char *at = words; *at; at++) {
        size_t same = 0;
        while ("legend"[same] && lower_case(at[same]) == "legend"[same])
            same++;
        if (!"legend"[same] && !(at[same] >= 'a' && at[same] <= 'z'))
            return true;
    }
    return word_among(words, keys) != NONE;
}

static void note_other_attribute(struct checker *checker)
{
    static const char *const for_drawing[] = {
        "arrowsize",     "color",       "fillcolor", "fontcolor", "fontsize",   "group",
        "head_lp",       "headlabel",   "height",    "id",        "labelangle", "labeldistance",
        "labelfontsize", "len",         "lp",        "margin",    "minlen",     "orientation",
        "penwidth",      "peripheries", "pos",       "rects",     "sides",      "tail_lp",
        "taillabel",     "tooltip",     "width",     "xlp",       NULL};
    struct string_set *others = &checker->out->other_numbers;
    const char *name = text_string(&checker->held);
    if (is_digit(*text_string(&checker->lexer.word)) && others->count < MOST_OTHER_NUMBERS &&
        word_among(name, for_drawing) == NONE)
        string_set_add(others, name);
}

/* The name is in `held`, and the value is the current token. */
static bool emit_assignment(struct checker *checker)
{
    struct text *name = &checker->held;
    for (size_t i = 0; i < name->length; i++)
        name->data[i] = lower_case(name->data[i]);
    if (!emit_word(checker, name, false))
        return false;
    emit(checker, "=");
    return emit_word(checker, &checker->lexer.word, checker->lexer.html);
}

/* Copies an attribute if it is wanted. Its name is in `held`, and its value is the current token.
 */
static bool copy_attribute(struct checker *checker)
{
    struct text *name = &checker->held;
    struct text *value = &checker->lexer.word;
    const bool wanted = word_among(text_string(name), checker->wanted) != NONE;
    if (!wanted) {
        const size_t of_run = word_among(text_string(name), dot_run_attributes);
        if (of_run == NONE || of_run > word_among("processor", dot_run_attributes))
            note_other_attribute(checker);
        return of_run == NONE || value->length > LONGEST_WORD || emit_assignment(checker);
    }
    /* Only the start of a label or of such a word is ever shown. */
    static const char *const words[] = {"label", "xlabel", "task_label", "kind", "where",
                                        "role",  "keep",   "scratch",    NULL};
    if (value->length > LONGEST_WORD && word_among(text_string(name), words) != NONE)
        for (value->length = LONGEST_WORD; (value->data[value->length] & 0xC0) == 0x80;)
            value->length--;
    return emit_assignment(checker);
}

/* Keeps the attributes of the graph that have a meaning here. The name is in `held`, and the value
 * is the current token. */
static void note_graph_attribute(struct checker *checker)
{
    struct checked_dot *out = checker->out;
    const char *name = text_string(&checker->held);
    static const char *const names[] = {"free", "order", "workers", "unknown_sizes", NULL};
    struct text *const values[] = {&out->free_rule, &out->order, &out->workers,
                                   &out->unknown_sizes};
    struct text *kept = word_among(name, names) != NONE ? values[word_among(name, names)] : NULL;
    if (kept && checker->depth > 0) {
        out->set_in_subgraph |= kept == &out->free_rule || kept == &out->order;
    } else if (kept) {
        text_set(kept, text_string(&checker->lexer.word));
    }
    if (checker->depth > 0 && word_is(name, "label") &&
        dot_says_legend(text_string(&checker->lexer.word)))
        emit(checker, "label=legend ");
}

/* A word without = after it is most often the rest of a value: size=1,5 or size=10 MB. */
static bool refuse_lone_word(struct checker *checker, const char *last_value, const char *word,
                             const char *end)
{
    if (!last_value || *last_value == '"' || memchr(last_value, '\n', (size_t)(end - last_value)))
        return LEXER_FAIL(&checker->lexer, word, checker->error,
                          "syntax error: expected = after %s; is a ] or a quote missing before it?",
                          excerpt_of(word, (size_t)(end - word)).text);
    while (*end == ',' && is_digit(end[1]))
        end += 1 + strspn(end + 1, "0123456789.");
    const struct excerpt value = excerpt_of(last_value, (size_t)(end - last_value));
    return LEXER_FAIL(&checker->lexer, word, checker->error,
                      "syntax error: %s is not one value in DOT: quote it, as in \"%s\"",
                      value.text, value.text);
}

static bool read_assignments(struct checker *checker, bool of_graph)
{
    for (const char *last_value = NULL; !lexer_at_mark(&checker->lexer, ']');) {
        const char *name = checker->lexer.start;
        const char *name_end = checker->lexer.end;
        if (!take_word(checker, "an attribute or ]"))
            return false;
        if (!lexer_at_mark(&checker->lexer, '='))
            return refuse_lone_word(checker, last_value, name, name_end);
        if (!next(checker))
            return false;
        last_value = checker->lexer.start;
        if (checker->lexer.kind != TOKEN_WORD)
            return expected(checker, "a value");
        if (of_graph)
            note_graph_attribute(checker);
        if (!(of_graph || copy_attribute(checker)) || !next(checker) ||
            !skip_mark(checker, lexer_at_mark(&checker->lexer, ';') ? ';' : ','))
            return false;
    }
    return next(checker);
}

static bool read_attributes(struct checker *checker, bool of_graph)
{
    while (lexer_at_mark(&checker->lexer, '[')) {
        emit(checker, "[");
        if (!next(checker) || !read_assignments(checker, of_graph))
            return false;
        emit(checker, "]");
    }
    return true;
}

static bool read_defaults(struct checker *checker)
{
    const enum token_kind kind = checker->lexer.kind;
    const struct excerpt keyword = excerpt(text_string(&checker->lexer.word));
    const char *start = checker->lexer.start;
    if (!next(checker))
        return false;
    if (!lexer_at_mark(&checker->lexer, '['))
        return LEXER_FAIL(&checker->lexer, start, checker->error,
                          "syntax error: %s is a keyword of DOT: as a name, quote it: \"%s\"",
                          keyword.text, keyword.text);
    emit(checker, keyword.text);
    return read_attributes(checker, kind == TOKEN_GRAPH);
}

/* Reads tasks with commas between them. The name of the first is in `held`. */
static bool read_tasks(struct checker *checker)
{
    for (size_t count = 1;; count++) {
        if (!census_task(&checker->census, text_string(&checker->held), checker->error) ||
            !emit_word(checker, &checker->held, false))
            return false;
        for (int part = 0; part < 2 && lexer_at_mark(&checker->lexer, ':'); part++)
            if (!next(checker) || !take_word(checker, "a port"))
                return false;
        if (!lexer_at_mark(&checker->lexer, ',')) {
            census_list(&checker->census, count);
            return true;
        }
        emit(checker, ",");
        if (!next(checker) || !take_word(checker, "a task after the comma"))
            return false;
    }
}

static bool read_body(struct checker *checker);

/* A chain that is cut at a subgraph must open it again, for which it `needs_name`. `head_end` is
 * set to the place in the output where the words `subgraph NAME` end. */
static bool read_subgraph(struct checker *checker, bool needs_name, size_t *head_end)
{
    if (checker->depth == DEEPEST_NESTING)
        return LEXER_FAIL(&checker->lexer, checker->lexer.start, checker->error,
                          "subgraphs are nested deeper than the limit of 3,000: flatten them");
    const bool keyword = checker->lexer.kind == TOKEN_SUBGRAPH;
    if (keyword && !next(checker))
        return false;
    const bool named = keyword && checker->lexer.kind == TOKEN_WORD;
    emit(checker, "subgraph");
    if (named && !(take_word(checker, "a name") && emit_word(checker, &checker->held, false)))
        return false;
    if (!named && needs_name)
        text_printf(&checker->out->dot, "\"%c%zu\"", html_mark, checker->groups_named++);
    *head_end = checker->out->dot.length;

    const struct group group =
        census_open(&checker->census, named ? text_string(&checker->held) : NULL);
    checker->depth++;
    const bool read = read_body(checker) && next(checker);
    checker->depth--;
    return read && census_close(&checker->census, group, checker->error);
}

static bool at_subgraph(const struct checker *checker)
{
    return checker->lexer.kind == TOKEN_SUBGRAPH || lexer_at_mark(&checker->lexer, '{');
}

/* Reads what an arrow points at. With `cut`, the statement ends there, and another starts from it.
 */
static bool read_target(struct checker *checker, bool cut)
{
    struct text *dot = &checker->out->dot;
    const size_t start = dot->length;
    const bool subgraph = at_subgraph(checker);
    size_t head_end = 0;
    if (subgraph ? !read_subgraph(checker, cut, &head_end)
                 : !take_word(checker, "a task after the arrow") || !read_tasks(checker))
        return false;
    if (cut) {
        const size_t length = (subgraph ? head_end : dot->length) - start;
        char *again = COPY(char, dot->data + start, length);
        text_printf(dot, "%c;", cut_mark);
        text_add_bytes(dot, again, length);
        emit(checker, subgraph ? "{}" : "");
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
static bool read_edges(struct checker *checker)
{
    struct text *dot = &checker->out->dot;
    const struct lexer *lexer = &checker->lexer;
    const bool directed = checker->out->directed;
    const size_t start = dot->length;
    size_t arrows = 0;
    while (lexer->kind == TOKEN_ARROW || lexer->kind == TOKEN_DASHES) {
        if ((lexer->kind == TOKEN_ARROW) != directed)
            return LEXER_FAIL(lexer, lexer->start, checker->error, "syntax error: %s",
                              directed ? "the edges of a digraph are written ->, not --"
                                       : "-> needs a file that starts with digraph, not graph");
        emit(checker, directed ? "->" : "--");
        if (!next(checker) || !read_target(checker, ++arrows % LONGEST_CHAIN == 0))
            return false;
    }
    const size_t attributes_at = dot->length;
    if (!read_attributes(checker, false))
        return false;
    if (arrows >= LONGEST_CHAIN)
        fill_cuts(dot, start, attributes_at);
    return census_statement(&checker->census, arrows, checker->error);
}

static bool read_statement(struct checker *checker)
{
    const enum token_kind kind = checker->lexer.kind;
    size_t head_end;
    if (kind == TOKEN_GRAPH || kind == TOKEN_NODE || kind == TOKEN_EDGE)
        return read_defaults(checker);
    if (at_subgraph(checker))
        return read_subgraph(checker, false, &head_end) && read_edges(checker);
    if (!take_word(checker, "a task or the closing }"))
        return false;
    if (!lexer_at_mark(&checker->lexer, '='))
        return read_tasks(checker) && read_edges(checker);
    if (!next(checker))
        return false;
    note_graph_attribute(checker);
    return take_word(checker, "a value");
}

/* Stops at the closing brace. */
static bool read_body(struct checker *checker)
{
    if (!lexer_at_mark(&checker->lexer, '{'))
        return expected(checker, "{");
    emit(checker, "{");
    bool read = next(checker);
    while (read && !lexer_at_mark(&checker->lexer, '}')) {
        const size_t start = checker->out->dot.length;
        read = lexer_at_mark(&checker->lexer, ';') ? next(checker) : read_statement(checker);
        if (checker->out->dot.length > start)
            emit(checker, ";");
    }
    emit(checker, "}");
    return read;
}

static bool read_header(struct checker *checker)
{
    const struct lexer *lexer = &checker->lexer;
    bool read = lexer_next(&checker->lexer, NULL);
    if (read && lexer->kind == TOKEN_END)
        return FAIL(checker->error,
                    "the file is empty: it needs a graph, as in digraph { a -> b }");
    if (read && lexer->kind == TOKEN_STRICT) {
        emit(checker, "strict ");
        read = lexer_next(&checker->lexer, NULL);
    }
    if (!read || (lexer->kind != TOKEN_GRAPH && lexer->kind != TOKEN_DIGRAPH))
        return LEXER_FAIL(
            lexer, lexer->start, checker->error,
            "syntax error: a DOT file starts with digraph, and this starts with `%s`%s",
            excerpt_of(lexer->start, min_size(strcspn(lexer->start, "\n"), 40)).text,
            *lexer->start == '{'   ? "; if it is JSON, remove the comments"
            : *lexer->start == '`' ? "; remove the fence of Markdown"
                                   : "");
    checker->out->directed = lexer->kind == TOKEN_DIGRAPH;
    emit(checker, checker->out->directed ? "digraph" : "graph");
    if (!next(checker))
        return false;
    return lexer->kind != TOKEN_WORD || next(checker);
}

static void note_what_follows(struct checker *checker, struct text *notices)
{
    struct lexer *lexer = &checker->lexer;
    bool read;
    do
        read = lexer_next(lexer, NULL);
    while (read && lexer_at_mark(&checker->lexer, ';'));
    if (read && lexer->kind == TOKEN_END)
        return;
    const bool graph = read && lexer->kind >= TOKEN_STRICT && lexer->kind <= TOKEN_DIGRAPH;
    text_printf(notices,
                graph
                    ? "the file holds more than one graph: the second, from line %zu, is ignored\n"
                    : "there is more text after the graph's closing }, from line %zu: ignored\n",
                line_number(lexer->text, lexer->start));
}

static void note_odd_space(const struct lexer *lexer, struct text *notices)
{
    uint32_t code;
    utf8_decode(lexer->odd_space, &code);
    text_printf(notices,
                "line %zu: a no-break or other special space (U+%04X) parts two names here, where "
                "Graphviz sees one: type a plain space, or quote the name\n",
                line_number(lexer->text, lexer->odd_space), (unsigned)code);
}

bool dot_precheck(const char *text, const char *const *wanted, struct checked_dot *checked,
                  struct text *notices, struct error *error)
{
    struct checker checker = {.wanted = wanted, .out = checked, .error = error};
    *checked = (struct checked_dot){0};
    checker.lexer = (struct lexer){.text = text, .end = text};
    const bool sound = read_header(&checker) && read_body(&checker);
    if (sound && checker.lexer.odd_space)
        note_odd_space(&checker.lexer, notices);
    if (sound)
        note_what_follows(&checker, notices);
    census_free(&checker.census);
    text_free(&checker.lexer.word);
    text_free(&checker.held);
    return sound;
}
