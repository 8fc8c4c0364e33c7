#include "io/dot/dot_rewrite.h"

#include "io/dot/dot_data.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_print.h"
#include "io/dot/dot_read.h"
#include "io/dot/dot_token.h"
#include "io/dot/dot_values.h"
#include "io/dot/dot_weights.h"
#include "io/file/child.h"
#include "io/file/encoding.h"
#include "io/text/quantity.h"

#include <cgraph.h>
#include <stdio.h>
#include <string.h>

struct rewriter {
    const struct graph *graph;
    enum weight_form form;
    bool reverse;
    bool edge_sizes; /* the edges need sizes of their own */
    struct dot_graph dot;
    struct weight_attributes read_from;
    struct printout printout;
    size_t edge_capacity;
    struct string_set pairs; /* of nodes that the file's edges join */
    struct lists pair_edges; /* of a pair: those edges */
    size_t *pair_used;       /* of a pair: how many of them have been matched */
    struct text name;
    struct text value;
};

static char nothing[] = "";

static const char *get(struct rewriter *rewriter, void *object, const char *name)
{
    dot_mask(name, true, &rewriter->name);
    const char *value = agget(object, rewriter->name.data);
    dot_unmask(value ? value : "", &rewriter->value);
    return rewriter->value.data;
}

static void set(struct rewriter *rewriter, void *object, const char *name, const char *value)
{
    if (strcmp(get(rewriter, object, name), value) == 0)
        return;
    dot_mask(value, false, &rewriter->value);
    agsafeset(object, rewriter->name.data, rewriter->value.data, nothing);
}

/* A weight that has not changed stays as it was written. */
static void set_weight(struct rewriter *rewriter, void *object, const char *name, double weight,
                       enum unit unit)
{
    struct quantity old;
    const bool has_unit = unit != UNIT_NONE && weight != NO_DATA;
    if (quantity_parse(get(rewriter, object, name), unit, &old, NULL) && old.value == weight &&
        (old.unit != UNIT_NONE) == has_unit)
        return;
    char text[sizeof(struct number_text) + 2];
    snprintf(text, sizeof text, "%s%s", number_exact(weight).text,
             !has_unit            ? ""
             : unit == UNIT_BYTES ? " B"
                                  : " s");
    set(rewriter, object, name, text);
}

static void set_weights(struct rewriter *rewriter, void *object, const char *read_from,
                        const char *native, double weight, enum unit unit)
{
    if (read_from)
        set_weight(rewriter, object, read_from, weight, unit);
    if (!read_from || rewriter->form != WEIGHTS_IN_PLACE)
        set_weight(rewriter, object, native, weight, unit);
}

static void make_visible(struct rewriter *rewriter, void *object)
{
    if (strstr(get(rewriter, object, "style"), "invis"))
        set(rewriter, object, "style", "");
}

/* A new node takes the file's defaults, but for those that would make it something else. */
static Agnode_t *add_node(struct rewriter *rewriter, const char *name, bool is_data)
{
    static const char *const meanings[] = {"role", "keep", "scratch", "kind", "where"};
    dot_mask(name, false, &rewriter->name);
    Agnode_t *node = agnode(rewriter->dot.graph, rewriter->name.data, 0);
    const bool is_new = !node;
    if (is_new)
        node = agnode(rewriter->dot.graph, rewriter->name.data, 1);
    for (size_t i = 0; is_new && i < COUNT_OF(meanings); i++)
        set(rewriter, node, meanings[i], "");
    if (is_data != word_is(skip_spaces(get(rewriter, node, "role")), "data"))
        set(rewriter, node, "role", is_data ? "data" : "");
    make_visible(rewriter, node);
    return rewriter->printout.nodes[rewriter->printout.node_count++] = node;
}

static void add_task(struct rewriter *rewriter, size_t task)
{
    const struct graph *graph = rewriter->graph;
    Agnode_t *node = add_node(rewriter, graph_name(graph, task), false);
    const bool sized = graph->default_model == MODEL_WSC || rewriter->form == WEIGHTS_IN_FULL;
    set_weights(rewriter, node, rewriter->read_from.time, "time", graph->time[task],
                graph->time_unit);
    if (sized && graph->node_count == 0)
        set_weights(rewriter, node, rewriter->read_from.node_size, "size", graph->size[task],
                    graph->size_unit);
    if (graph->scratch[task] > 0)
        set_weight(rewriter, node, "scratch", graph->scratch[task], graph->size_unit);
    else if (graph->has_scratch || is_digit(*get(rewriter, node, "scratch")))
        set(rewriter, node, "scratch", "");
}

static void add_item(struct rewriter *rewriter, const struct data_node *data)
{
    const struct graph *graph = rewriter->graph;
    Agnode_t *node = add_node(rewriter, graph->strings + data->name_at, true);
    set_weights(rewriter, node, rewriter->read_from.node_size, "size", data->size,
                graph->size_unit);
    set(rewriter, node, "keep", data->keep ? "true" : "");
}

static const char *pair_key(struct rewriter *rewriter, void *tail, void *head)
{
    text_clear(&rewriter->name);
    text_printf(&rewriter->name, "%p %p", tail, head);
    return rewriter->name.data;
}

static void index_edges(struct rewriter *rewriter)
{
    const struct dot_graph *dot = &rewriter->dot;
    void *const *nodes = dot->objects[ELEMENT_TASK];
    const size_t *from = rewriter->reverse ? dot->head : dot->tail;
    const size_t *to = rewriter->reverse ? dot->tail : dot->head;
    size_t *pair = NEW(size_t, dot->count[ELEMENT_EDGE]);
    for (size_t e = 0; e < dot->count[ELEMENT_EDGE]; e++)
        pair[e] =
            string_set_add(&rewriter->pairs, pair_key(rewriter, nodes[from[e]], nodes[to[e]]));
    rewriter->pair_edges = lists_group(rewriter->pairs.count, pair, NULL, dot->count[ELEMENT_EDGE]);
    rewriter->pair_used = NEW(size_t, rewriter->pairs.count);
    free(pair);
}

static void list_edge(struct rewriter *rewriter, struct printed_edge edge)
{
    struct printout *printout = &rewriter->printout;
    RESERVE(printout->edges, rewriter->edge_capacity, printout->edge_count + 1);
    printout->edges[printout->edge_count++] = edge;
}

/* Joins two printed nodes by the file's next edge between them, or by a new one. */
static Agedge_t *add_edge(struct rewriter *rewriter, size_t from, size_t to)
{
    void *tail = rewriter->printout.nodes[from];
    void *head = rewriter->printout.nodes[to];
    const size_t pair = string_set_find(&rewriter->pairs, pair_key(rewriter, tail, head));
    Agedge_t *edge;
    if (pair != NONE && rewriter->pair_used[pair] < lists_count(rewriter->pair_edges, pair)) {
        const size_t known = lists_at(rewriter->pair_edges, pair)[rewriter->pair_used[pair]++];
        edge = rewriter->dot.objects[ELEMENT_EDGE][known];
    } else {
        edge = agedge(rewriter->dot.graph, tail, head, NULL, 1);
        make_visible(rewriter, edge);
    }
    if (marks_no_data(get(rewriter, edge, "size")))
        set(rewriter, edge, "size", "");
    list_edge(rewriter, (struct printed_edge){edge, tail, head});
    return edge;
}

static void add_edges(struct rewriter *rewriter)
{
    const struct graph *graph = rewriter->graph;
    for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        if (graph->node_count > 0 && !edge->control)
            continue;
        Agedge_t *object = add_edge(rewriter, edge->from, edge->to);
        if (graph->node_count == 0 && (edge->control || rewriter->edge_sizes))
            set_weights(rewriter, object, rewriter->read_from.edge_size, "size",
                        edge->control ? NO_DATA : edge->size, graph->size_unit);
    }
    for (size_t node = 0; node < graph->node_count; node++) {
        if (graph->nodes[node].producer != NONE)
            add_edge(rewriter, graph->nodes[node].producer, graph->task_count + node);
        FOR_EACH (reader, graph->readers, node)
            add_edge(rewriter, graph->task_count + node, reader);
    }
}

/* What was no task, item or edge to begin with stays: invisible parts, and items without edges. */
static void add_layout(struct rewriter *rewriter)
{
    const struct dot_graph *dot = &rewriter->dot;
    struct printout *printout = &rewriter->printout;
    bool *settled = NEW(bool, (size_t)AGSEQ(aglstnode(dot->graph)) + 1);
    for (size_t i = 0; i < dot->count[ELEMENT_TASK] + dot->count[ELEMENT_DATA]; i++)
        settled[AGSEQ(dot->objects[ELEMENT_TASK][i])] = true;
    for (size_t i = 0; i < printout->node_count; i++)
        settled[AGSEQ(printout->nodes[i])] = true;
    for (Agnode_t *node = agfstnode(dot->graph); node; node = agnxtnode(dot->graph, node)) {
        const bool is_data = word_is(get(rewriter, node, "role"), "data");
        if (!settled[AGSEQ(node)] && (!is_data || rewriter->graph->node_count > 0))
            printout->nodes[printout->node_count++] = node;
        for (Agedge_t *edge = agfstout(dot->graph, node); edge; edge = agnxtout(dot->graph, edge))
            if (!settled[AGSEQ(node)] || !settled[AGSEQ(aghead(edge))] ||
                strstr(get(rewriter, edge, "style"), "invis"))
                list_edge(rewriter, (struct printed_edge){edge, node, aghead(edge)});
    }
    free(settled);
}

static bool needs_edge_sizes(const struct graph *graph)
{
    for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (!edge->control && edge->size != graph->size[edge->from])
            return true;
    return graph->default_model == MODEL_WLA ||
           graph->successors.start[graph->task_count] < graph->edge_count;
}

static void update(struct rewriter *rewriter)
{
    const struct graph *graph = rewriter->graph;
    Agraph_t *root = rewriter->printout.graph = rewriter->dot.graph;
    rewriter->printout.nodes =
        NEW(void *, (size_t)agnnodes(root) + graph->task_count + graph->node_count);
    rewriter->edge_sizes = rewriter->read_from.edge_size || rewriter->form == WEIGHTS_IN_FULL ||
                           needs_edge_sizes(graph);
    index_edges(rewriter);
    for (size_t task = 0; task < graph->task_count; task++)
        add_task(rewriter, task);
    for (size_t node = 0; node < graph->node_count; node++)
        add_item(rewriter, &graph->nodes[node]);
    add_edges(rewriter);
    add_layout(rewriter);
    if (graph->free_rule == FREE_AT_END || word_is(get(rewriter, root, "free"), "end"))
        set(rewriter, root, "free", free_rule_key(graph->free_rule));
}

static void rewrite_in_child(const void *context)
{
    const struct rewriting *rewriting = context;
    const struct load_options *options = rewriting->options;
    struct rewriter rewriter = {.graph = rewriting->graph,
                                .form = rewriting->form,
                                .reverse = options->direction == DIRECTION_REVERSE};
    const char *known[MOST_KNOWN_ATTRIBUTES + 1] = {0};
    dot_known_attributes(options, known);
    struct text text = {0};
    struct text notices = {0};
    struct checked_dot checked;
    struct error error;
    if (!encoding_normalise(rewriting->original->data, rewriting->original->length, &text, &notices,
                            &error) ||
        !dot_precheck_whole(text.data, known, &checked, &notices, &error) ||
        !dot_parse(&checked.dot, &rewriter.dot, &notices, &error) ||
        !dot_find_data(&rewriter.dot, &notices, &error) ||
        !dot_weight_attributes(&rewriter.dot, options, &rewriter.read_from, &error))
        child_fail(&error);
    update(&rewriter);
    struct lexer lexer = {.text = text.data, .end = text.data};
    lexer_next(&lexer, NULL);
    text.length = (size_t)(lexer.start - text.data); /* which leaves the comments above the graph */
    dot_print(&rewriter.printout, &text);
    child_send(0, text.data, text.length);
}

bool dot_rewrite(const struct rewriting *rewriting, struct text *dot, struct error *error)
{
    text_free(dot);
    return child_run(rewrite_in_child, rewriting, (struct read_watcher){0}, dot, error);
}
