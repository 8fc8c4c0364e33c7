#include "io/dot/dot_label.h"

#include "base/string_set.h"
#include "base/words.h"
#include "io/text/entity.h"

#include <string.h>

enum {
    LONGEST_LABEL = 80,
    LONGEST_PATH = 1000, /* a label without spaces, by which a log may call its task */
};

struct labeller {
    size_t first_node; /* the number of element 0 among all nodes */
    struct dot_column own_label;
    struct dot_column label;
    struct dot_column outside_label;
    struct dot_column shape;
    struct dot_column kind;
    struct dot_column where;
    struct text name;
    struct text raw;
    struct text shown;
};

/* 12, -8071, node12, p0x7f95 or a hash: what a program calls a node that it has no name for. */
static bool is_anonymous(const char *name)
{
    static const char *const stems[] = {"", "n", "p", "v", "id", "node", "vertex", NULL};
    const char *hex = "0123456789abcdefABCDEF-";
    const char *address = strstr(name, "0x");
    if (address && strspn(address + 2, hex) >= 3)
        return true;
    if (strlen(name) >= 12 && !name[strspn(name, hex)])
        return true;
    char stem[8] = "";
    size_t length = 0;
    for (; is_letter(name[length]) && length + 1 < sizeof stem; length++)
        stem[length] = name[length];
    const char *number = name + length + (name[length] == '_' || name[length] == '-');
    return word_among(stem, stems) != NONE && is_digit(*number) &&
           !number[strspn(number, "0123456789.")];
}

static void add_space(struct text *shown)
{
    if (shown->length > 0 && shown->data[shown->length - 1] != ' ')
        text_add(shown, " ");
}

/* Adds the character or the entity (&lt;, &#233;) at `at`, and returns what follows it. */
static const char *add_character(struct text *shown, const char *at)
{
    uint32_t code;
    const size_t entity = entity_decode(at, &code);
    if (entity > 0) {
        text_add_code_point(shown, code == 0xA0 ? ' ' : code);
        return at + entity;
    }
    const size_t length = max_size(utf8_decode(at, &code), 1);
    if (space_length(at) > 0)
        add_space(shown);
    else
        text_add_bytes(shown, at, length);
    return at + length;
}

static const char *skip_tag(const char *at)
{
    at += strcspn(at, ">");
    return at + (*at == '>');
}

/* Line breaks and table cells part words; bold and the like do not. */
static const char *add_html(struct text *shown, const char *at)
{
    if (*at != '<')
        return add_character(shown, at);
    const char *tag = at + 1 + (at[1] == '/');
    if (lower_case(tag[0]) == 't' || (lower_case(tag[0]) == 'b' && lower_case(tag[1]) == 'r'))
        add_space(shown);
    return skip_tag(at);
}

static const char *add_plain(struct labeller *labeller, const char *at, bool record)
{
    struct text *shown = &labeller->shown;
    if (record && *at == '<')
        return skip_tag(at);
    if (record && strchr("{|}", *at)) {
        add_space(shown);
        return at + 1;
    }
    if (at[0] != '\\' || !at[1])
        return add_character(shown, at);
    if (at[1] == 'N')
        text_add(shown, labeller->name.data);
    else if (strchr("nlrG", at[1]))
        add_space(shown);
    else
        return add_character(shown, at + 1);
    return at + 2;
}

static void reduce(struct labeller *labeller, struct dot_column column, size_t node, bool record)
{
    struct text *shown = &labeller->shown;
    const bool html = column_value(column, node, &labeller->raw);
    const char *at = labeller->raw.data;
    const size_t longest = html || strpbrk(at, " \n|") ? LONGEST_LABEL : LONGEST_PATH;
    while (*at && shown->length < longest)
        at = html ? add_html(shown, at) : add_plain(labeller, at, record);
    while (shown->length > 0 && shown->data[shown->length - 1] == ' ')
        shown->data[--shown->length] = '\0';
    if (*at)
        text_add(shown, "...");
}

/* Sets `name`, and `shown` if the node's label stands for it. */
static bool find_label(struct labeller *labeller, const struct dot_graph *dot, size_t node)
{
    dot_node_name(dot, labeller->first_node + node, &labeller->name);
    text_clear(&labeller->shown);
    if (labeller->own_label.symbol)
        reduce(labeller, labeller->own_label, node, false);
    if (labeller->shown.length > 0)
        return true;
    if (!(labeller->label.symbol || labeller->outside_label.symbol) ||
        !is_anonymous(labeller->name.data))
        return false;
    column_value(labeller->shape, node, &labeller->raw);
    const char *shape = labeller->raw.data;
    reduce(labeller, labeller->label, node, word_is(shape, "record") || word_is(shape, "mrecord"));
    if (labeller->shown.length == 0)
        reduce(labeller, labeller->outside_label, node, false);
    return labeller->shown.length > 0;
}

static void add_data_node(const struct labeller *labeller, size_t node, const char *label,
                          struct builder *builder)
{
    struct text kind = {0};
    struct text where = {0};
    column_value(labeller->kind, node, &kind);
    column_value(labeller->where, node, &where);
    builder_add_node(builder, (struct node_facts){.name = labeller->name.data,
                                                  .label = label,
                                                  .kind = kind.data,
                                                  .where = where.data,
                                                  .producer = NONE});
    text_free(&kind);
    text_free(&where);
}

void dot_add_nodes(const struct dot_graph *dot, enum element element, struct builder *builder)
{
    const size_t count = dot->count[element];
    struct labeller labeller = {.first_node =
                                    element == ELEMENT_DATA ? dot->count[ELEMENT_TASK] : 0,
                                .own_label = dot_column(dot, element, "task_label"),
                                .label = dot_column(dot, element, "label"),
                                .outside_label = dot_column(dot, element, "xlabel"),
                                .shape = dot_column(dot, element, "shape"),
                                .kind = dot_column(dot, element, "kind"),
                                .where = dot_column(dot, element, "where")};
    struct string_set labels = {0};
    size_t *label_of = alloc_indices(count, NONE);
    size_t *uses = NEW(size_t, count);
    size_t *used = NEW(size_t, count);
    for (size_t node = 0; node < count; node++) {
        if (find_label(&labeller, dot, node)) {
            label_of[node] = string_set_add(&labels, labeller.shown.data);
            uses[label_of[node]]++;
        }
    }
    for (size_t node = 0; node < count; node++) {
        const size_t label = label_of[node];
        dot_node_name(dot, labeller.first_node + node, &labeller.name);
        text_clear(&labeller.shown);
        if (label != NONE)
            text_add(&labeller.shown, string_set_at(&labels, label));
        if (label != NONE && uses[label] > 1)
            text_printf(&labeller.shown, " #%zu", ++used[label]);
        const char *shown = label == NONE ? NULL : labeller.shown.data;
        if (element == ELEMENT_DATA)
            add_data_node(&labeller, node, shown, builder);
        else
            builder_add_task(builder, labeller.name.data, shown, 0, 0);
    }
    free(label_of);
    free(uses);
    free(used);
    string_set_free(&labels);
    text_free(&labeller.name);
    text_free(&labeller.raw);
    text_free(&labeller.shown);
}

bool dot_cut_to_first_line(struct text *label)
{
    char *end = label->data;
    while (*end && *end != '\n' && !(end[0] == '\\' && end[1] && strchr("nlr", end[1])))
        end += end[0] == '\\' && end[1] ? 2 : 1;
    const char *next = end + (*end == '\\' ? 2 : 0);
    const char mark = next[strcspn(next, ":=\\")];
    *end = '\0';
    label->length = (size_t)(end - label->data);
    text_trim(label);
    return mark == ':' || mark == '=';
}

bool dot_labels_have_kinds(const struct dot_graph *dot)
{
    const struct dot_column labels = dot_column(dot, ELEMENT_TASK, "label");
    struct string_set firsts = {0};
    struct text label = {0};
    bool keyed = false;
    bool plain = labels.symbol != NULL;
    for (size_t task = 0; plain && task < dot->count[ELEMENT_TASK]; task++) {
        plain = !column_value(labels, task, &label);
        keyed |= dot_cut_to_first_line(&label);
        plain = plain && !strpbrk(label.data, "\\|{");
        string_set_add(&firsts, label.data);
    }
    const bool repeat = firsts.count > 1 && 4 * firsts.count <= 3 * dot->count[ELEMENT_TASK];
    string_set_free(&firsts);
    text_free(&label);
    return plain && keyed && repeat;
}
