#include "io/write/dot_outline.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_token.h"

#include <string.h>

#define ADD_TO(list, value) APPEND((list).at, (list).capacity, (list).count, value)

struct outliner {
    struct outline *outline;
    struct lexer lexer;
    size_t last_end;           /* of the token before the current one */
    LIST_OF(struct side) open; /* the sides of the statements that have not ended */
};

static size_t here(const struct outliner *outliner)
{
    return (size_t)(outliner->lexer.start - outliner->lexer.text);
}

static void next(struct outliner *outliner)
{
    outliner->last_end = (size_t)(outliner->lexer.end - outliner->lexer.text);
    if (!lexer_next(&outliner->lexer, NULL))
        outliner->lexer.kind = TOKEN_END;
}

static bool take_mark(struct outliner *outliner, char mark)
{
    const bool found = lexer_at_mark(&outliner->lexer, mark);
    if (found)
        next(outliner);
    return found;
}

static void read_assignment(struct outliner *outliner)
{
    struct text *name = &outliner->lexer.word;
    for (size_t i = 0; i < name->length; i++)
        name->data[i] = lower_case(name->data[i]);
    struct assignment assignment = {
        .name = string_set_add(&outliner->outline->attributes, text_string(name)),
        .name_place.first = here(outliner)};
    next(outliner);
    assignment.name_place.end = outliner->last_end;
    next(outliner);
    assignment.value.first = here(outliner);
    next(outliner);
    assignment.value.end = outliner->last_end;
    ADD_TO(outliner->outline->assignments, assignment);
}

static void read_lists(struct outliner *outliner, struct statement *statement)
{
    statement->lists.first =
        lexer_at_mark(&outliner->lexer, '[') ? here(outliner) : outliner->last_end;
    statement->assignments.first = outliner->outline->assignments.count;
    while (take_mark(outliner, '[')) {
        while (outliner->lexer.kind == TOKEN_WORD) {
            read_assignment(outliner);
            take_mark(outliner, lexer_at_mark(&outliner->lexer, ';') ? ';' : ',');
        }
        next(outliner);
    }
    statement->lists.end = outliner->last_end;
}

static void read_mention(struct outliner *outliner)
{
    struct outline *outline = outliner->outline;
    const size_t known = outline->nodes.count;
    struct mention mention = {
        .node = string_set_add(&outline->nodes, text_string(&outliner->lexer.word)),
        .place.first = here(outliner)};
    mention.first = mention.node == known;
    for (next(outliner); take_mark(outliner, ':');)
        next(outliner);
    mention.place.end = outliner->last_end;
    ADD_TO(outline->mentions, mention);
}

static void read_body(struct outliner *outliner, bool nested);

static void read_side(struct outliner *outliner)
{
    struct side side = {.place.first = here(outliner),
                        .mentions.first = outliner->outline->mentions.count,
                        .subgraph = outliner->lexer.kind != TOKEN_WORD};
    if (side.subgraph) {
        while (outliner->lexer.kind != TOKEN_END && !take_mark(outliner, '{'))
            next(outliner);
        read_body(outliner, true);
        next(outliner);
    } else {
        do
            read_mention(outliner);
        while (take_mark(outliner, ','));
    }
    side.place.end = outliner->last_end;
    side.mentions.end = outliner->outline->mentions.count;
    ADD_TO(outliner->open, side);
}

static void read_sides(struct outliner *outliner, struct statement *statement)
{
    const size_t first = outliner->open.count;
    for (read_side(outliner);
         outliner->lexer.kind == TOKEN_ARROW || outliner->lexer.kind == TOKEN_DASHES;) {
        next(outliner);
        read_side(outliner);
    }
    statement->sides.first = outliner->outline->sides.count;
    for (size_t i = first; i < outliner->open.count; i++)
        ADD_TO(outliner->outline->sides, outliner->open.at[i]);
    statement->sides.end = outliner->outline->sides.count;
    outliner->open.count = first;
}

static bool at_assignment(const struct outliner *outliner)
{
    struct lexer ahead = {.text = outliner->lexer.text, .end = outliner->lexer.end};
    const bool found = outliner->lexer.kind == TOKEN_WORD && lexer_next(&ahead, NULL) &&
                       ahead.kind == TOKEN_MARK && *ahead.start == '=';
    text_free(&ahead.word);
    return found;
}

static void read_statement(struct outliner *outliner, bool nested)
{
    const enum token_kind kind = outliner->lexer.kind;
    struct statement statement = {.nested = nested, .place.first = here(outliner)};
    if (kind == TOKEN_NODE || kind == TOKEN_EDGE) {
        statement.kind = kind == TOKEN_NODE ? STATEMENT_NODE_DEFAULTS : STATEMENT_EDGE_DEFAULTS;
        next(outliner);
        read_lists(outliner, &statement);
    } else if (kind == TOKEN_GRAPH) {
        statement.kind = STATEMENT_GRAPH;
        next(outliner);
        read_lists(outliner, &statement);
    } else if (at_assignment(outliner)) {
        statement.kind = STATEMENT_GRAPH;
        statement.assignments.first = outliner->outline->assignments.count;
        read_assignment(outliner);
    } else {
        read_sides(outliner, &statement);
        read_lists(outliner, &statement);
    }
    statement.assignments.end = outliner->outline->assignments.count;
    statement.place.end = outliner->last_end;
    take_mark(outliner, ';');
    statement.after = outliner->last_end;
    ADD_TO(outliner->outline->statements, statement);
}

/* Stops at the closing brace. */
static void read_body(struct outliner *outliner, bool nested)
{
    while (outliner->lexer.kind != TOKEN_END && !lexer_at_mark(&outliner->lexer, '}'))
        if (!take_mark(outliner, ';'))
            read_statement(outliner, nested);
}

void outline_read(struct outline *outline, const char *text)
{
    *outline = (struct outline){.text = text};
    struct outliner outliner = {.outline = outline, .lexer = {.text = text, .end = text}};
    for (next(&outliner); outliner.lexer.kind != TOKEN_END && !take_mark(&outliner, '{');
         next(&outliner)) {
        outline->strict |= outliner.lexer.kind == TOKEN_STRICT;
        outline->directed |= outliner.lexer.kind == TOKEN_DIGRAPH;
    }
    outline->body.first = outliner.last_end;
    read_body(&outliner, false);
    outline->body.end = here(&outliner);
    text_free(&outliner.lexer.word);
    free(outliner.open.at);
}

void outline_free(struct outline *outline)
{
    string_set_free(&outline->nodes);
    string_set_free(&outline->attributes);
    free(outline->mentions.at);
    free(outline->sides.at);
    free(outline->assignments.at);
    free(outline->statements.at);
}

const struct assignment *outline_find(const struct outline *outline,
                                      const struct statement *statement, const char *name)
{
    for (size_t i = statement->assignments.end; i-- > statement->assignments.first;)
        if (word_is(string_set_at(&outline->attributes, outline->assignments.at[i].name), name))
            return &outline->assignments.at[i];
    return NULL;
}

const struct assignment *outline_find_outside(const struct outline *outline,
                                              enum statement_kind kind, const char *name)
{
    const struct assignment *found = NULL;
    for (size_t i = outline->statements.count; !found && i-- > 0;)
        if (outline->statements.at[i].kind == kind && !outline->statements.at[i].nested)
            found = outline_find(outline, &outline->statements.at[i], name);
    return found;
}

bool outline_value_has(const struct outline *outline, const struct assignment *assignment,
                       const char *word)
{
    const size_t length = strlen(word);
    for (size_t at = assignment ? assignment->value.first : 0;
         assignment && at + length <= assignment->value.end; at++) {
        size_t same = 0;
        while (same < length && lower_case(outline->text[at + same]) == word[same])
            same++;
        if (same == length)
            return true;
    }
    return false;
}
