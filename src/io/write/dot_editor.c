#include "io/write/dot_editor.h"

#include "base/alloc.h"
#include "base/sort.h"
#include "io/dot/dot_token.h"

#include <string.h>

void editor_replace(struct dot_editor *editor, struct extent place, const char *text)
{
    APPEND(editor->splices.at, editor->splices.capacity, editor->splices.count,
           (struct splice){place.first, place.end, alloc_string(text)});
}

static void insert(struct dot_editor *editor, size_t at, const char *text)
{
    editor_replace(editor, (struct extent){at, at}, text);
}

static void quote(const struct dot_editor *editor, struct text *text, struct extent place)
{
    text_add_bytes(text, editor->outline->text + place.first, place.end - place.first);
}

void editor_spell(const struct dot_editor *editor, struct text *text, const char *name,
                  const char *value)
{
    /* Files name their attributes early, and a search of all for each new one would be slow. */
    const size_t most_tried = 200;
    const struct outline *outline = editor->outline;
    const struct statement early = {
        .assignments = {0, min_size(outline->assignments.count, most_tried)}};
    const struct assignment *known = outline_find(outline, &early, name);
    if (known)
        quote(editor, text, known->name_place);
    else
        dot_add_name(text, name);
    text_add(text, "=");
    dot_add_name(text, value);
}

static void replace_value(struct dot_editor *editor, const struct assignment *old,
                          const char *value)
{
    struct text text = {0};
    dot_add_name(&text, value);
    const bool requote =
        editor->outline->text[old->value.first] == '"' && !strchr("\"<", *text.data);
    if (requote) {
        text_clear(&text);
        text_printf(&text, "\"%s\"", value);
    }
    editor_replace(editor, old->value, text.data);
    text_free(&text);
}

/* Where the line that holds `at` starts, if only blanks stand before `at` in it; or else NONE. */
static size_t blank_line_start(const char *text, size_t at)
{
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    return at > 0 && text[at - 1] == '\n' ? at : NONE;
}

/* Adds the blanks before the last outer statement that starts a line. */
static void add_indent(const struct dot_editor *editor, struct text *text)
{
    const struct outline *outline = editor->outline;
    for (size_t i = outline->statements.count; i-- > 0;) {
        const struct statement *statement = &outline->statements.at[i];
        const size_t line = blank_line_start(outline->text, statement->place.first);
        if (!statement->nested && line != NONE) {
            quote(editor, text, (struct extent){line, statement->place.first});
            return;
        }
    }
    text_add(text, "    ");
}

void editor_add_first(struct dot_editor *editor, const char *statement)
{
    const size_t at = editor->outline->body.first;
    const char *rest = editor->outline->text + at;
    struct text text = {0};
    text_add(&text, rest[strspn(rest, " \t")] == '\n' ? "\n" : " ");
    if (*text.data == '\n')
        add_indent(editor, &text);
    text_printf(&text, "%s;", statement);
    insert(editor, at, text.data);
    text_free(&text);
}

void editor_add_last(struct dot_editor *editor, const char *statement)
{
    text_add_bytes(&editor->added, statement, strlen(statement) + 1);
}

void editor_set_graph(struct dot_editor *editor, const char *name, const char *value)
{
    const struct assignment *old = outline_find_outside(editor->outline, STATEMENT_GRAPH, name);
    struct text statement = {0};
    editor_spell(editor, &statement, name, value);
    if (old)
        replace_value(editor, old, value);
    else
        editor_add_first(editor, statement.data);
    text_free(&statement);
}

/* Puts assignments at the end of a statement's list, or gives it one. */
static void extend(struct dot_editor *editor, const struct statement *statement, const char *more)
{
    const bool listed = statement->lists.end > statement->lists.first;
    const bool any = statement->assignments.end > statement->assignments.first;
    struct text text = text_of(listed ? "%s%s" : "%s [%s]", any ? ", " : "", more);
    if (any)
        insert(editor, editor->outline->assignments.at[statement->assignments.end - 1].value.end,
               text.data);
    else
        insert(editor, statement->lists.end - listed, text.data);
    text_free(&text);
}

static struct extent mentions_of(const struct outline *outline, const struct statement *statement)
{
    return outline->sides.at[statement->sides.first].mentions;
}

static bool gives_nodes_attributes(const struct outline *outline, const struct statement *statement)
{
    return statement->kind == STATEMENT_NODES &&
           statement->sides.end == statement->sides.first + 1 &&
           !outline->sides.at[statement->sides.first].subgraph;
}

static void index_statements(struct dot_editor *editor)
{
    const struct outline *outline = editor->outline;
    size_t *node = alloc_indices(outline->mentions.count, NONE);
    size_t *number = NEW(size_t, outline->mentions.count);
    for (size_t i = 0; i < outline->statements.count; i++) {
        if (!gives_nodes_attributes(outline, &outline->statements.at[i]))
            continue;
        const struct extent mentions = mentions_of(outline, &outline->statements.at[i]);
        for (size_t mention = mentions.first; mention < mentions.end; mention++) {
            node[mention] = outline->mentions.at[mention].node;
            number[mention] = i;
        }
    }
    editor->statements_of =
        lists_group(outline->nodes.count, node, number, outline->mentions.count);
    free(node);
    free(number);
}

void editor_set_node(struct dot_editor *editor, size_t node, const char *const *pairs)
{
    const struct outline *outline = editor->outline;
    if (!editor->statements_of.start)
        index_statements(editor);
    const struct statement *own = NULL; /* the last list that is the node's alone */
    bool overruled = false;             /* a later one, which it shares, sets the same */
    struct text more = {0};
    for (; *pairs; pairs += 2) {
        const struct assignment *last = NULL;
        bool shared = false;
        own = NULL;
        FOR_EACH (number, editor->statements_of, node) {
            const struct statement *statement = &outline->statements.at[number];
            const struct extent mentions = mentions_of(outline, statement);
            const struct assignment *found = outline_find(outline, statement, pairs[0]);
            const bool alone = mentions.end == mentions.first + 1;
            if (alone && (!own || statement->lists.end > statement->lists.first))
                own = statement;
            last = found ? found : last;
            shared = found ? !alone : shared;
        }
        overruled |= shared && own && last->value.first > own->place.end;
        text_add(&more, more.length > 0 && (!last || shared) ? ", " : "");
        if (last && !shared)
            replace_value(editor, last, pairs[1]);
        else
            editor_spell(editor, &more, pairs[0], pairs[1]);
    }
    if (more.length > 0 && own && !overruled) {
        extend(editor, own, more.data);
    } else if (more.length > 0) {
        struct text statement = {0};
        dot_add_name(&statement, string_set_at(&outline->nodes, node));
        text_printf(&statement, " [%s]", more.data);
        editor_add_last(editor, statement.data);
        text_free(&statement);
    }
    text_free(&more);
}

/* The rewriting of one statement with nodes or edges. */
struct surgery {
    struct dot_editor *editor;
    const struct removals *removals;
    const struct statement *statement;
    size_t *seen_in; /* of a node: the last side that listed it */
    size_t visit;
    struct text loose; /* the edges of broken arrows that stay, each as a statement after "; " */
};

struct members {
    LIST_OF(struct mention) list; /* each node that stays, once */
    bool touched;
    bool lost; /* one is gone */
};

static void find_members(struct surgery *surgery, const struct side *side, struct members *members)
{
    members->list.count = 0;
    members->touched = members->lost = false;
    surgery->visit++;
    for (size_t i = side->mentions.first; i < side->mentions.end; i++) {
        const struct mention *mention = &surgery->editor->outline->mentions.at[i];
        members->lost |= surgery->removals->gone[mention->node];
        if (surgery->removals->gone[mention->node] ||
            surgery->seen_in[mention->node] == surgery->visit)
            continue;
        surgery->seen_in[mention->node] = surgery->visit;
        members->touched |= surgery->removals->touched[mention->node];
        APPEND(members->list.at, members->list.capacity, members->list.count, *mention);
    }
}

/* Adds the statement's lists, with the edge's new value in them unless that is NULL. */
static void add_lists(const struct surgery *surgery, struct text *text, const char *value)
{
    const struct dot_editor *editor = surgery->editor;
    const struct statement *statement = surgery->statement;
    const struct assignment *old =
        value ? outline_find(editor->outline, statement, surgery->removals->attribute) : NULL;
    text_add(text, statement->lists.end > statement->lists.first ? " " : "");
    if (old) {
        quote(editor, text, (struct extent){statement->lists.first, old->value.first});
        dot_add_name(text, value);
        quote(editor, text, (struct extent){old->value.end, statement->lists.end});
        return;
    }
    quote(editor, text, statement->lists);
    if (value) {
        text_add(text, " [");
        editor_spell(editor, text, surgery->removals->attribute, value);
        text_add(text, "]");
    }
}

/* A port within a subgraph is that of another statement. */
static void add_end(struct surgery *surgery, const struct side *side, const struct mention *mention)
{
    if (side->subgraph)
        dot_add_name(&surgery->loose,
                     string_set_at(&surgery->editor->outline->nodes, mention->node));
    else
        quote(surgery->editor, &surgery->loose, mention->place);
}

static void set_edge(struct surgery *surgery, const char *value)
{
    const char *name = surgery->removals->attribute;
    const struct assignment *old = outline_find(surgery->editor->outline, surgery->statement, name);
    struct text more = {0};
    editor_spell(surgery->editor, &more, name, value);
    if (old)
        replace_value(surgery->editor, old, value);
    else
        extend(surgery->editor, surgery->statement, more.data);
    text_free(&more);
}

/* Returns whether the arrow after a side can stay. If not, its edges that stay become loose. */
static bool judge_arrow(struct surgery *surgery, const struct side *side,
                        const struct members *tails, const struct members *heads)
{
    const struct outline *outline = surgery->editor->outline;
    const struct removals *removals = surgery->removals;
    const struct statement *statement = surgery->statement;
    if ((tails->lost && tails->list.count == 0) || (heads->lost && heads->list.count == 0))
        return false;
    if (!tails->touched || !heads->touched ||
        outline_value_has(outline, outline_find(outline, statement, "style"), "invis"))
        return true;
    const size_t edges = tails->list.count * heads->list.count;
    const size_t before = surgery->loose.length;
    struct text value = {0};
    bool stays = true;
    for (size_t edge = 0; edge < edges; edge++) {
        const struct mention *tail = &tails->list.at[edge / heads->list.count];
        const struct mention *head = &heads->list.at[edge % heads->list.count];
        text_clear(&value);
        const enum edge_fate fate =
            removals->fate(removals->context, tail->node, head->node, &value);
        if (fate == EDGE_CHANGES && edges == 1 &&
            statement->sides.end == statement->sides.first + 2) {
            set_edge(surgery, text_string(&value));
            break;
        }
        stays &= fate == EDGE_STAYS;
        if (fate == EDGE_GOES)
            continue;
        text_add(&surgery->loose, "; ");
        add_end(surgery, side, tail);
        text_add(&surgery->loose, outline->directed ? " -> " : " -- ");
        add_end(surgery, side + 1, head);
        add_lists(surgery, &surgery->loose, fate == EDGE_CHANGES ? text_string(&value) : NULL);
    }
    if (stays && surgery->loose.data)
        surgery->loose.data[surgery->loose.length = before] = '\0';
    text_free(&value);
    return stays;
}

/* Takes the nodes that are gone out of a side, and of one that has lost its arrows also those that
 * say nothing there. Returns whether anything is left. */
static bool trim_side(struct surgery *surgery, const struct side *side, bool bare)
{
    struct text left = {0};
    bool trimmed = false;
    for (size_t i = side->mentions.first; !side->subgraph && i < side->mentions.end; i++) {
        const struct mention *mention = &surgery->editor->outline->mentions.at[i];
        if (surgery->removals->gone[mention->node] ||
            (bare && !mention->first && !surgery->statement->nested)) {
            trimmed = true;
            continue;
        }
        text_add(&left, left.length > 0 ? ", " : "");
        quote(surgery->editor, &left, mention->place);
    }
    if (trimmed)
        editor_replace(surgery->editor, side->place, text_string(&left));
    const bool any = side->subgraph || left.length > 0;
    text_free(&left);
    return any;
}

/* A line that it leaves blank goes too. What has been spliced within it is overruled. */
static void remove_statement(struct dot_editor *editor, const struct statement *statement)
{
    const char *text = editor->outline->text;
    struct extent place = {statement->place.first, statement->after};
    const size_t line = blank_line_start(text, place.first);
    place.end += strspn(text + place.end, " \t");
    if (line != NONE && text[place.end] == '\n')
        place = (struct extent){line, place.end + 1};
    editor_replace(editor, place, "");
}

static void operate(struct surgery *surgery, struct members *members)
{
    struct dot_editor *editor = surgery->editor;
    const struct statement *statement = surgery->statement;
    const struct side *sides = editor->outline->sides.at + statement->sides.first;
    const size_t count = statement->sides.end - statement->sides.first;
    struct text gap = {0};
    bool joined = false;  /* the arrow before this side stays */
    bool before = false;  /* and the one before that */
    bool written = false; /* some side is left so far */
    text_clear(&surgery->loose);
    find_members(surgery, &sides[0], &members[0]);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count)
            find_members(surgery, &sides[i + 1], &members[(i + 1) % 2]);
        const bool joins = i + 1 < count &&
                           judge_arrow(surgery, &sides[i], &members[i % 2], &members[(i + 1) % 2]);
        const bool left = trim_side(surgery, &sides[i], count > 1 && !joined && !joins);
        if (i > 0 && !joined) {
            text_clear(&gap);
            if (before)
                add_lists(surgery, &gap, NULL);
            text_add(&gap, written && left ? "; " : "");
            editor_replace(editor, (struct extent){sides[i - 1].place.end, sides[i].place.first},
                           gap.data);
        }
        written |= left;
        before = joined;
        joined = joins;
    }
    const size_t end = statement->place.end;
    const size_t tail = count > 1 && !before ? sides[count - 1].place.end : end;
    if (!written && surgery->loose.length == 0)
        remove_statement(editor, statement);
    else if (tail < end || surgery->loose.length > 0)
        editor_replace(editor, (struct extent){tail, end},
                       text_string(&surgery->loose) + (written ? 0 : strlen("; ")));
    text_free(&gap);
}

void editor_remove(struct dot_editor *editor, const struct removals *removals)
{
    const struct outline *outline = editor->outline;
    struct surgery surgery = {
        .editor = editor, .removals = removals, .seen_in = NEW(size_t, outline->nodes.count)};
    struct members members[2] = {0};
    for (size_t i = 0; i < outline->statements.count; i++) {
        surgery.statement = &outline->statements.at[i];
        if (surgery.statement->kind == STATEMENT_NODES)
            operate(&surgery, members);
    }
    free(members[0].list.at);
    free(members[1].list.at);
    free(surgery.seen_in);
    text_free(&surgery.loose);
}

/* On one line, a statement reads better after a semicolon, but DOT allows none after nothing. */
static void end_last_statement(struct dot_editor *editor)
{
    const struct statement *last =
        &editor->outline->statements.at[editor->outline->statements.count - 1];
    bool open = last->after == last->place.end;
    for (size_t i = 0; i < editor->splices.count; i++) {
        const struct splice *splice = &editor->splices.at[i];
        open &= *splice->text || splice->first > last->place.first || splice->end < last->after;
    }
    if (open)
        insert(editor, last->after, ";");
}

static void insert_added(struct dot_editor *editor)
{
    const struct outline *outline = editor->outline;
    const size_t line = blank_line_start(outline->text, outline->body.end);
    struct text indent = {0};
    struct text text = {0};
    add_indent(editor, &indent);
    for (size_t at = 0; at < editor->added.length; at += strlen(editor->added.data + at) + 1)
        text_printf(&text, line != NONE ? "%s%s;\n" : "%s%s; ", line != NONE ? indent.data : "",
                    editor->added.data + at);
    if (text.length > 0 && line == NONE)
        end_last_statement(editor);
    if (text.length > 0 && line == NONE && outline->text[outline->body.end - 1] != ' ')
        insert(editor, outline->body.end, " ");
    if (text.length > 0)
        insert(editor, line != NONE ? line : outline->body.end, text.data);
    text_free(&indent);
    text_free(&text);
}

/* At one place, what is inserted comes first, and then the longest replacement. */
static bool splice_before(const void *splices, size_t a, size_t b)
{
    const struct splice *first = (const struct splice *)splices + a;
    const struct splice *second = (const struct splice *)splices + b;
    if (first->first != second->first)
        return first->first < second->first;
    return second->end > second->first && (first->end == first->first || first->end > second->end);
}

void editor_finish(struct dot_editor *editor, const struct text *bytes, struct text *patched)
{
    const struct outline *outline = editor->outline;
    insert_added(editor);
    struct splice *all = editor->splices.at;
    struct splice *kept = NEW(struct splice, editor->splices.count);
    size_t count = 0;
    sort_array(all, editor->splices.count, sizeof *all, splice_before, all);
    for (size_t i = 0; i < editor->splices.count; i++)
        if (count == 0 || all[i].first >= kept[count - 1].end)
            kept[count++] = all[i];
    const struct assignment *charset = outline_find_outside(outline, STATEMENT_GRAPH, "charset");
    const bool latin1 =
        outline_value_has(outline, charset, "latin") || outline_value_has(outline, charset, "8859");
    encoding_splice(bytes, kept, count, latin1, patched);
    for (size_t i = 0; i < editor->splices.count; i++)
        free(all[i].text);
    free(all);
    free(kept);
    text_free(&editor->added);
    lists_free(&editor->statements_of);
}
