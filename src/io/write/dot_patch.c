#include "io/write/dot_patch.h"

#include "base/sort.h"
#include "base/words.h"
#include "io/dot/dot_flags.h"
#include "io/dot/dot_token.h"
#include "io/dot/dot_values.h"
#include "io/write/dot_editor.h"
#include "io/write/dot_write.h"

#include <math.h>
#include <string.h>

/* Where one sort of weight is written. */
struct weight_place {
    const char *attribute; /* NULL: nowhere */
    bool fresh;            /* the file does not have these weights yet */
    bool defaulted;        /* a fresh one has a default of 1 */
    enum unit unit;
};

/* An edge as a file has it, between numbers of `names`. */
struct file_link {
    size_t tail;
    size_t head;
    double size; /* NO_DATA for a control edge */
};

/* The old and the new links between two nodes, where they differ. */
struct link_change {
    const struct file_link *old;
    const struct file_link *new;
    size_t old_count;
    size_t new_count;
    size_t seen; /* in the text */
};

struct patcher {
    const struct patching *patching;
    const struct graph *old;
    const struct graph *graph;
    struct load_options options;
    struct outline outline;
    struct dot_editor editor;
    struct weight_place times;
    struct weight_place sizes;
    struct weight_place edge_sizes;
    /* Nodes of graphs are their tasks and then their items. Their numbers here are those of the
     * outline, and for new ones beyond those. */
    size_t *old_numbers;
    size_t *numbers;
    size_t *was; /* of a node: which of the old graph it is, or NONE */
    bool *gone;  /* of a node of the outline */
    bool *touched;
    struct string_set pair_keys;
    LIST_OF(struct link_change) pairs;
};

static size_t node_count(const struct graph *graph)
{
    return graph->task_count + graph->node_count;
}

static const char *node_name(const struct graph *graph, size_t node)
{
    return node < graph->task_count ? graph_name(graph, node)
                                    : item_name(graph, MODEL_WSC, node - graph->task_count);
}

static bool all_are_1(const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i] != 1)
            return false;
    return true;
}

static struct weight_place place_of(const char *read_from, bool needed, const char *fresh_name,
                                    enum unit unit)
{
    if (*read_from)
        return (struct weight_place){.attribute = read_from, .unit = unit};
    return (struct weight_place){
        .attribute = needed ? fresh_name : NULL, .fresh = true, .unit = unit};
}

static void find_places(struct patcher *patcher)
{
    const struct graph *graph = patcher->graph;
    const struct weight_names *from = &patcher->patching->old->read_from;
    const bool full = patcher->patching->in_full;
    const char *given_time = patcher->options.time_attribute;
    const char *given_size = patcher->options.size_attribute;
    const bool plain = graph->node_count == 0;
    const char *size = given_time && word_is(given_time, "size") ? "bytes" : "size";
    const bool borrowed =
        !given_time && (word_is(from->time.text, "size") || word_is(from->time.text, "weight"));
    patcher->times = place_of(
        full && borrowed ? "" : from->time.text, full || !all_are_1(graph->time, graph->task_count),
        given_size && word_is(given_size, "time") ? "duration" : "time", graph->time_unit);
    patcher->edge_sizes =
        place_of(plain ? from->edge_size.text : "",
                 plain && (!dot_edges_follow_tasks(graph) || dot_sizes_are_on_edges(graph)),
                 given_size ? given_size : "size", graph->size_unit);
    const struct items *items = &graph->items[MODEL_WSC];
    const bool ones =
        plain ? all_are_1(graph->size, graph->task_count) && !patcher->edge_sizes.attribute
              : all_are_1(items->size, items->count);
    patcher->sizes =
        place_of(from->node_size.text, full || (!ones && !dot_sizes_are_on_edges(graph)),
                 given_size ? given_size : size, graph->size_unit);
    patcher->times.defaulted = patcher->times.fresh && plain && !full;
    patcher->sizes.defaulted = patcher->sizes.fresh && plain && !full;
}

static void add_defaults(struct patcher *patcher)
{
    const struct weight_place *places[] = {&patcher->times, &patcher->sizes};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (!places[i]->attribute || !places[i]->defaulted)
            continue;
        struct text statement = {0};
        text_add(&statement, "node [");
        editor_spell(&patcher->editor, &statement, places[i]->attribute, "1");
        text_add(&statement, "]");
        editor_add_first(&patcher->editor, statement.data);
        text_free(&statement);
    }
}

/* The number of a name in the outline, or NONE. */
static size_t find_node(const struct patcher *patcher, const char *name)
{
    size_t number = string_set_find(&patcher->outline.nodes, name);
    if (number == NONE && *name == '%' &&
        string_set_find(&patcher->outline.attributes, EXACT_NAME) != NONE) {
        struct text escaped = text_of("_%s", name);
        number = string_set_find(&patcher->outline.nodes, escaped.data);
        text_free(&escaped);
    }
    return number;
}

static void add_node_name(const struct patcher *patcher, struct text *text, size_t number)
{
    const struct string_set *names = &patcher->outline.nodes;
    dot_add_name(text, number < names->count ? string_set_at(names, number)
                                             : node_name(patcher->graph, number - names->count));
}

/* Nodes are numbered as they first appear, so one keeps its place only while the order agrees. One
 * that was removed and added again is a new one. */
static void match_nodes(struct patcher *patcher)
{
    const struct graph *old = patcher->old;
    const struct graph *graph = patcher->graph;
    const struct string_set *names = &patcher->outline.nodes;
    size_t *old_node = alloc_indices(names->count, NONE);
    for (size_t node = 0; node < node_count(old); node++) {
        const size_t number = patcher->old_numbers[node] = find_node(patcher, node_name(old, node));
        old_node[number] = node;
        patcher->gone[number] = true;
    }
    size_t least = 0;
    for (size_t node = 0; node < node_count(graph); node++) {
        const bool task = node < graph->task_count;
        const size_t number = find_node(patcher, node_name(graph, node));
        const size_t was = number == NONE ? NONE : old_node[number];
        least = node == graph->task_count ? old->task_count : least;
        const bool stays = was != NONE && was >= least && task == (was < old->task_count);
        least = stays ? was + 1 : NONE;
        patcher->was[node] = stays ? was : NONE;
        patcher->numbers[node] = stays ? number : names->count + node;
        if (number != NONE)
            patcher->gone[number] = !stays;
    }
    free(old_node);
}

/* The attributes that one node is to get. */
struct settings_list {
    const char *pairs[2 * 10 + 1];
    struct weight_text weights[3];
    size_t count;
    size_t weight_count;
};

static void set(struct settings_list *list, const char *name, const char *value)
{
    list->pairs[list->count++] = name;
    list->pairs[list->count++] = value;
}

/* `old` is NaN for a new node. */
static void set_weight(const struct patcher *patcher, struct settings_list *list,
                       const struct weight_place *place, double old, double weight)
{
    if (place->fresh)
        old = place->defaulted && !isnan(old) ? 1 : NAN;
    if (!place->attribute || (old == weight && !patcher->patching->in_full))
        return;
    list->weights[list->weight_count] = dot_weight_text(weight, place->unit);
    set(list, place->attribute, list->weights[list->weight_count++].text);
}

static void set_task(const struct patcher *patcher, struct settings_list *list, size_t task)
{
    const struct graph *old = patcher->old;
    const struct graph *graph = patcher->graph;
    const size_t was = patcher->was[task];
    set_weight(patcher, list, &patcher->times, was == NONE ? NAN : old->time[was],
               graph->time[task]);
    if (graph->node_count == 0)
        set_weight(patcher, list, &patcher->sizes,
                   was == NONE || old->node_count > 0 ? NAN : old->size[was], graph->size[task]);
    if (graph->scratch[task] != (was == NONE ? 0 : old->scratch[was]))
        set_weight(patcher, list,
                   &(struct weight_place){.attribute = "scratch", .unit = graph->size_unit}, NAN,
                   graph->scratch[task]);
}

static void set_item(const struct patcher *patcher, struct settings_list *list, size_t node)
{
    const struct data_node *data = &patcher->graph->nodes[node - patcher->graph->task_count];
    const size_t was = patcher->was[node];
    const struct data_node *old =
        was == NONE ? NULL : &patcher->old->nodes[was - patcher->old->task_count];
    /* A drawing by dask is known by its shapes only while it has no weights. */
    if (!old || (string_set_find(&patcher->outline.attributes, "role") == NONE &&
                 (patcher->times.attribute || patcher->sizes.attribute)))
        set(list, "role", "data");
    set_weight(patcher, list, &patcher->sizes, old ? old->size : NAN, data->size);
    if (data->keep != (old && old->keep))
        set(list, "keep", data->keep ? "true" : "false");
}

/* A new node or edge takes the file's defaults, but for those that would make it something else. */
static void overrule_defaults(const struct patcher *patcher, enum statement_kind kind,
                              struct settings_list *list)
{
    static const char *const meanings[] = {"role", "keep", "scratch", "kind", "where", NULL};
    const struct outline *outline = &patcher->outline;
    if (outline_value_has(outline, outline_find_outside(outline, kind, "style"), "invis"))
        set(list, "style", "solid");
    for (const char *const *name = meanings; kind == STATEMENT_NODE_DEFAULTS && *name; name++)
        if (outline_find_outside(outline, kind, *name))
            set(list, *name, "");
    if (kind == STATEMENT_EDGE_DEFAULTS &&
        outline_value_has(outline, outline_find_outside(outline, kind, "size"), "-1"))
        set(list, "size", "");
}

/* Ends a statement with a list, in which `own` wins over `usual`, and adds it to the file. */
static void add_statement(struct patcher *patcher, struct text *statement,
                          const struct settings_list *usual, const struct settings_list *own)
{
    const size_t before = statement->length;
    for (size_t i = 0; i < usual->count + own->count; i += 2) {
        const char *const *pair = i < own->count ? own->pairs + i : usual->pairs + (i - own->count);
        bool overruled = false;
        for (size_t other = 0; i >= own->count && other < own->count; other += 2)
            overruled |= word_is(own->pairs[other], pair[0]);
        if (overruled)
            continue;
        text_add(statement, statement->length > before ? ", " : " [");
        editor_spell(&patcher->editor, statement, pair[0], pair[1]);
    }
    text_add(statement, statement->length > before ? "]" : "");
    editor_add_last(&patcher->editor, statement->data);
    text_clear(statement);
}

static void patch_nodes(struct patcher *patcher)
{
    struct settings_list usual = {0};
    struct text statement = {0};
    overrule_defaults(patcher, STATEMENT_NODE_DEFAULTS, &usual);
    for (size_t node = 0; node < node_count(patcher->graph); node++) {
        struct settings_list list = {0};
        (node < patcher->graph->task_count ? set_task : set_item)(patcher, &list, node);
        if (patcher->was[node] == NONE) {
            dot_add_name(&statement, node_name(patcher->graph, node));
            add_statement(patcher, &statement, &usual, &list);
        } else if (list.count > 0) {
            editor_set_node(&patcher->editor, patcher->numbers[node], list.pairs);
        }
    }
    text_free(&statement);
}

struct file_links {
    struct file_link *at;
    size_t count;
};

static bool link_before(const void *links, size_t a, size_t b)
{
    const struct file_link *link = links;
    return link[a].tail != link[b].tail ? link[a].tail < link[b].tail : link[a].head < link[b].head;
}

/* Sorted by their ends. A size is 0 where the file is to have none. */
static struct file_links links_of(const struct patcher *patcher, const struct graph *graph,
                                  const size_t *numbers)
{
    const size_t readings = graph->readers.start[graph->node_count];
    struct file_link *all = NEW(struct file_link, graph->edge_count + graph->node_count + readings);
    size_t count = 0;
    for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const double size = patcher->edge_sizes.attribute ? edge->size : 0;
        const bool marked = edge->control && graph->node_count == 0;
        if (graph->node_count == 0 || edge->control)
            all[count++] =
                (struct file_link){numbers[edge->from], numbers[edge->to], marked ? NO_DATA : size};
    }
    for (size_t item = 0; item < graph->node_count; item++) {
        const size_t number = numbers[graph->task_count + item];
        if (graph->nodes[item].producer != NONE)
            all[count++] = (struct file_link){numbers[graph->nodes[item].producer], number, 0};
        FOR_EACH (reader, graph->readers, item)
            all[count++] = (struct file_link){number, numbers[reader], 0};
    }
    for (size_t i = 0; patcher->options.direction == DIRECTION_REVERSE && i < count; i++)
        all[i] = (struct file_link){all[i].head, all[i].tail, all[i].size};
    sort_array(all, count, sizeof *all, link_before, all);
    return (struct file_links){all, count};
}

static struct phrase pair_key(size_t tail, size_t head)
{
    return phrase_of("%zu %zu", tail, head);
}

static bool rewrites_all_edges(const struct patcher *patcher)
{
    return patcher->edge_sizes.attribute &&
           (patcher->edge_sizes.fresh || patcher->patching->in_full);
}

static size_t count_alike(struct file_links links, size_t from, struct file_link like)
{
    size_t end = from;
    while (end < links.count && links.at[end].tail == like.tail && links.at[end].head == like.head)
        end++;
    return end - from;
}

static void find_pairs(struct patcher *patcher, struct file_links old, struct file_links new)
{
    for (size_t i = 0, k = 0; i < old.count || k < new.count;) {
        const bool old_first =
            k == new.count ||
            (i < old.count && link_before((struct file_link[]){old.at[i], new.at[k]}, 0, 1));
        const struct file_link link = old_first ? old.at[i] : new.at[k];
        const struct link_change pair = {old.at + i, new.at + k, count_alike(old, i, link),
                                         count_alike(new, k, link), 0};
        i += pair.old_count;
        k += pair.new_count;
        bool same = pair.old_count == pair.new_count && !rewrites_all_edges(patcher);
        for (size_t j = 0; same && j < pair.new_count; j++)
            same = pair.old[j].size == pair.new[j].size;
        if (same)
            continue;
        string_set_add(&patcher->pair_keys, pair_key(link.tail, link.head).text);
        APPEND(patcher->pairs.at, patcher->pairs.capacity, patcher->pairs.count, pair);
        patcher->touched[link.tail] = patcher->touched[link.head] = true;
    }
}

static struct weight_text size_text(const struct patcher *patcher, double size)
{
    if (size == NO_DATA)
        return dot_weight_text(size, UNIT_NONE);
    return patcher->edge_sizes.attribute ? dot_weight_text(size, patcher->edge_sizes.unit)
                                         : (struct weight_text){""};
}

static enum edge_fate fate_of(void *context, size_t tail, size_t head, struct text *value)
{
    struct patcher *patcher = context;
    const size_t number = string_set_find(&patcher->pair_keys, pair_key(tail, head).text);
    if (number == NONE || patcher->pairs.at[number].old_count == 0)
        return EDGE_STAYS;
    struct link_change *pair = &patcher->pairs.at[number];
    const size_t place = patcher->outline.strict ? 0 : pair->seen;
    pair->seen++;
    if (pair->new_count == 0 || (place >= pair->new_count && place < pair->old_count))
        return EDGE_GOES;
    if (!rewrites_all_edges(patcher) &&
        (place >= pair->new_count ||
         (place < pair->old_count && pair->old[place].size == pair->new[place].size)))
        return EDGE_STAYS;
    /* A repeat that counted for nothing must not become an item as it gets a size. */
    text_add(value,
             size_text(patcher, place < pair->new_count ? pair->new[place].size : NO_DATA).text);
    return EDGE_CHANGES;
}

static void patch_edges(struct patcher *patcher)
{
    const struct file_links old = links_of(patcher, patcher->old, patcher->old_numbers);
    const struct file_links new = links_of(patcher, patcher->graph, patcher->numbers);
    const char *attribute = patcher->edge_sizes.attribute ? patcher->edge_sizes.attribute : "size";
    find_pairs(patcher, old, new);
    editor_remove(&patcher->editor,
                  &(struct removals){patcher->gone, patcher->touched, fate_of, patcher, attribute});
    struct settings_list usual = {0};
    struct text statement = {0};
    overrule_defaults(patcher, STATEMENT_EDGE_DEFAULTS, &usual);
    for (size_t i = 0; i < patcher->pairs.count; i++) {
        const struct link_change *pair = &patcher->pairs.at[i];
        for (size_t place = pair->seen; place < pair->new_count; place++) {
            const struct file_link link = pair->new[place];
            const struct weight_text size = size_text(patcher, link.size);
            struct settings_list own = {0};
            if (*size.text)
                set(&own, attribute, size.text);
            add_node_name(patcher, &statement, link.tail);
            text_add(&statement, patcher->outline.directed ? " -> " : " -- ");
            add_node_name(patcher, &statement, link.head);
            add_statement(patcher, &statement, &usual, &own);
        }
    }
    text_free(&statement);
    free(old.at);
    free(new.at);
}

static void patch_flags(struct patcher *patcher, const struct dot_flags *old)
{
    const char *text = patcher->outline.text;
    const size_t length = strlen(text);
    const bool on_edges = patcher->edge_sizes.attribute && !patcher->sizes.attribute;
    const enum model model = patcher->graph->default_model;
    struct load_options options = patcher->options;
    if (options.direction == DIRECTION_FORWARD && patcher->outline.directed)
        options.direction = DIRECTION_UNSET;
    struct text line = {0};
    if (!old->line && text[length - 1] != '\n')
        text_add(&line, "\n");
    const bool any = dot_flags_write(
        &line, &options, old->has_model || on_edges != (model == MODEL_WLA) ? &model : NULL);
    const size_t first = old->line ? (size_t)(old->line - text) : length;
    if (any || old->line)
        editor_replace(&patcher->editor, (struct extent){first, first + old->length},
                       text_string(&line));
    text_free(&line);
}

void dot_patch(const struct patching *patching, struct text *patched)
{
    struct text text = {0};
    struct text notices = {0};
    struct dot_flags flags;
    encoding_normalise(patching->original->data, patching->original->length, &text, &notices, NULL);
    struct patcher patcher = {.patching = patching,
                              .old = patching->old->graph,
                              .graph = patching->graph,
                              .options = *patching->options};
    dot_flags_read(&flags, text.data, &patcher.options);
    outline_read(&patcher.outline, text.data);
    const size_t numbers = patcher.outline.nodes.count + node_count(patcher.graph);
    patcher.editor.outline = &patcher.outline;
    patcher.old_numbers = NEW(size_t, node_count(patcher.old));
    patcher.numbers = NEW(size_t, node_count(patcher.graph));
    patcher.was = NEW(size_t, node_count(patcher.graph));
    patcher.gone = NEW(bool, numbers);
    patcher.touched = NEW(bool, numbers);
    find_places(&patcher);
    match_nodes(&patcher);
    if (patcher.graph->free_rule != patcher.old->free_rule)
        editor_set_graph(&patcher.editor, "free", free_rule_key(patcher.graph->free_rule));
    if (patching->without_run)
        editor_set_graph(&patcher.editor, "workers", "");
    add_defaults(&patcher);
    patch_nodes(&patcher);
    patch_edges(&patcher);
    patch_flags(&patcher, &flags);
    editor_finish(&patcher.editor, patching->original, patched);
    void *const arrays[] = {patcher.old_numbers, patcher.numbers, patcher.was,
                            patcher.gone,        patcher.touched, patcher.pairs.at};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    string_set_free(&patcher.pair_keys);
    outline_free(&patcher.outline);
    dot_flags_free(&flags);
    text_free(&text);
    text_free(&notices);
}
