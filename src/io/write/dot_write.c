#include "io/write/dot_write.h"

#include "base/string_set.h"
#include "io/dot/dot_flags.h"
#include "io/dot/dot_token.h"
#include "schedule/lifetime.h"

#include <math.h>
#include <string.h>

struct dot_writer {
    FILE *out;
    const struct graph *graph;
    const struct profile_figure *figure; /* NULL for the plain form */
    bool node_sizes;
    bool edge_sizes;
    struct string_set names; /* of the tasks and then the data nodes, if they may clash */
    struct text line;
    size_t attributes; /* in the line so far */
};

bool dot_tasks_follow_edges(const struct graph *graph)
{
    const struct items *items = &graph->items[MODEL_WLA];
    for (size_t task = 0; task < graph->task_count; task++) {
        double largest = 0;
        FOR_EACH (item, items->outputs, task)
            largest = fmax(largest, items->size[item]);
        if (lists_count(items->outputs, task) > 0 && largest != graph->size[task])
            return false;
    }
    return true;
}

bool dot_sizes_are_on_edges(const struct graph *graph)
{
    return graph->default_model == MODEL_WLA && graph->node_count == 0 &&
           graph->items[MODEL_WLA].count > 0 && dot_tasks_follow_edges(graph);
}

bool dot_edges_follow_tasks(const struct graph *graph)
{
    for (size_t e = 0; e < graph->edge_count; e++)
        if (!graph->edges[e].control && graph->edges[e].size != graph->size[graph->edges[e].from])
            return false;
    return graph->successors.start[graph->task_count] == graph->edge_count;
}

static void begin_attribute(struct dot_writer *writer, const char *name)
{
    text_printf(&writer->line, "%s%s=", writer->attributes++ ? ", " : " [", name);
}

static void add_attribute(struct dot_writer *writer, const char *name, const char *value)
{
    begin_attribute(writer, name);
    dot_add_name(&writer->line, value);
}

struct weight_text dot_weight_text(double value, enum unit unit)
{
    struct weight_text weight;
    const char *symbol = unit == UNIT_BYTES ? " B" : " s";
    snprintf(weight.text, sizeof weight.text, "%s%s", number_exact(value).text,
             unit == UNIT_NONE ? "" : symbol);
    return weight;
}

static void add_weight(struct dot_writer *writer, const char *name, double value, enum unit unit)
{
    add_attribute(writer, name, dot_weight_text(value, unit).text);
}

/* Graphviz gives backslashes and entities a meaning in labels. */
static void add_label_text(struct text *line, const char *string)
{
    for (size_t piece = line->length; *string; string++) {
        if (line->length - piece >= LONGEST_DOT_STRING && (*string & 0xC0) != 0x80) {
            text_add(line, "\"+\"");
            piece = line->length;
        }
        if (*string == '"' || *string == '\\')
            text_add(line, "\\");
        text_add_bytes(line, *string == '&' ? "&amp;" : string, *string == '&' ? 5 : 1);
    }
}

/* With a step above 0, a second line gives it. */
static void add_label(struct dot_writer *writer, const char *name, const char *label, size_t step)
{
    begin_attribute(writer, name);
    text_add(&writer->line, "\"");
    add_label_text(&writer->line, label);
    if (step > 0)
        text_printf(&writer->line, "\\nstep %zu", step);
    text_add(&writer->line, "\"");
}

static void add_origin(struct dot_writer *writer, const char *kind, const char *where)
{
    if (kind)
        add_attribute(writer, "kind", kind);
    if (where)
        add_attribute(writer, "where", where);
}

static void mark_as_cut(struct dot_writer *writer)
{
    add_attribute(writer, "cut", "true");
    add_attribute(writer, "color", "#D55E00");
    add_attribute(writer, "penwidth", "3");
}

static void end_statement(struct dot_writer *writer)
{
    fprintf(writer->out, "    %s%s;\n", writer->line.data, writer->attributes ? "]" : "");
    text_clear(&writer->line);
    writer->attributes = 0;
}

static void style_task(struct dot_writer *writer, size_t task)
{
    const struct profile_figure *figure = writer->figure;
    const size_t step = figure->timeline.schedule->step_of[task];
    const size_t divide = figure->split_point;
    add_weight(writer, "step", (double)step + 1, UNIT_NONE);
    add_label(writer, "label", graph_label(writer->graph, task), step + 1);
    if (figure->on_workers) {
        const struct slot slot = timeline_slot(&figure->timeline, step);
        add_weight(writer, "start", slot.start, writer->graph->time_unit);
        add_weight(writer, "worker", (double)slot.worker, UNIT_NONE);
    }
    if (divide != NONE && figure->timeline.model == MODEL_WSC)
        add_attribute(writer, "phase", step <= divide ? "1" : "2");
    else if (divide != NONE)
        add_attribute(writer, "side", step <= divide ? "S" : "T");
    if (divide != NONE && step > divide)
        add_attribute(writer, "shape", "ellipse");
    if (figure->step != NONE && step <= figure->step)
        add_attribute(writer, "fillcolor", step < figure->step ? "#DDDDDD" : "#F0E442");
    if (step == figure->step)
        add_attribute(writer, "penwidth", "3");
}

static void style_edge(struct dot_writer *writer, const struct edge *edge)
{
    const struct profile_figure *figure = writer->figure;
    if (edge->control) {
        add_attribute(writer, "style", "dashed");
        return;
    }
    const size_t *step_of = figure->timeline.schedule->step_of;
    const double size =
        figure->timeline.model == MODEL_WSC ? writer->graph->size[edge->from] : edge->size;
    add_label(writer, "label", number_brief(size, writer->graph->size_unit).text, 0);
    if (step_of[edge->from] <= figure->step &&
        figure->step < item_gone_at(writer->graph, step_of[edge->to]))
        mark_as_cut(writer);
}

/* Returns whether the name is written otherwise, for Graphviz's sake. */
static bool add_node_name(struct dot_writer *writer, const char *name)
{
    struct text escaped = {0};
    if (*name == '%')
        text_printf(&escaped, "_%s", name);
    const bool escapes = escaped.data && string_set_find(&writer->names, escaped.data) == NONE;
    dot_add_name(&writer->line, escapes ? escaped.data : name);
    text_free(&escaped);
    return escapes;
}

static void begin_node(struct dot_writer *writer, const char *name)
{
    if (add_node_name(writer, name))
        add_attribute(writer, EXACT_NAME, name);
}

static void write_task(struct dot_writer *writer, size_t task)
{
    const struct graph *graph = writer->graph;
    const char *name = graph_name(graph, task);
    begin_node(writer, name);
    add_weight(writer, "time", graph->time[task], graph->time_unit);
    if (writer->node_sizes)
        add_weight(writer, "size", graph->size[task], graph->size_unit);
    if (graph->scratch[task] > 0)
        add_weight(writer, "scratch", graph->scratch[task], graph->size_unit);
    add_origin(writer, graph_kind(graph, task), graph_where(graph, task));
    if (writer->figure || strcmp(name, graph_long_label(graph, task)) != 0)
        add_label(writer, "task_label", graph_long_label(graph, task), 0);
    if (writer->figure)
        style_task(writer, task);
    end_statement(writer);
}

static void begin_edge(struct dot_writer *writer, const char *from, const char *to)
{
    add_node_name(writer, from);
    text_add(&writer->line, " -> ");
    add_node_name(writer, to);
}

static void write_edge(struct dot_writer *writer, const struct edge *edge)
{
    begin_edge(writer, graph_name(writer->graph, edge->from), graph_name(writer->graph, edge->to));
    if (edge->control)
        add_attribute(writer, "size", "-1");
    else if (writer->edge_sizes)
        add_weight(writer, "size", edge->size, writer->graph->size_unit);
    if (writer->figure)
        style_edge(writer, edge);
    end_statement(writer);
}

/* In DOT a task and an item cannot have the same name, as they can in other formats. */
static void name_data_nodes(struct dot_writer *writer)
{
    const struct graph *graph = writer->graph;
    struct text name = {0};
    for (size_t node = 0; node < graph->node_count; node++) {
        text_set(&name, item_name(graph, MODEL_WSC, node));
        while (string_set_find(&writer->names, name.data) != NONE)
            text_add(&name, " (data)");
        string_set_add(&writer->names, name.data);
    }
    text_free(&name);
}

static void list_names(struct dot_writer *writer)
{
    const struct graph *graph = writer->graph;
    bool needed = graph->node_count > 0;
    for (size_t task = 0; task < graph->task_count; task++)
        needed |= *graph_name(graph, task) == '%';
    for (size_t task = 0; needed && task < graph->task_count; task++)
        string_set_add(&writer->names, graph_name(graph, task));
    name_data_nodes(writer);
}

static const char *data_name(const struct dot_writer *writer, size_t node)
{
    return string_set_at(&writer->names, writer->names.count - writer->graph->node_count + node);
}

static void style_data_node(struct dot_writer *writer, size_t node)
{
    const struct profile_figure *figure = writer->figure;
    begin_attribute(writer, "label");
    text_add(&writer->line, "\"");
    add_label_text(&writer->line, item_label(writer->graph, MODEL_WSC, node));
    text_printf(&writer->line, "\\n%s\"",
                number_brief(writer->graph->nodes[node].size, writer->graph->size_unit).text);
    add_attribute(writer, "shape", "note");
    add_attribute(writer, "fontcolor", "#0072B2");
    if (figure->step != NONE &&
        schedule_holds(figure->timeline.schedule, MODEL_WSC, node, figure->step))
        mark_as_cut(writer);
}

/* Under WSC the items are the data nodes, one for one. */
static void write_data_node(struct dot_writer *writer, size_t node)
{
    const struct graph *graph = writer->graph;
    const char *label = graph->strings + graph->nodes[node].label_at;
    begin_node(writer, data_name(writer, node));
    add_attribute(writer, "role", "data");
    add_weight(writer, "size", graph->nodes[node].size, graph->size_unit);
    if (graph->nodes[node].keep)
        add_attribute(writer, "keep", "true");
    add_origin(writer, item_kind(graph, MODEL_WSC, node), item_where(graph, MODEL_WSC, node));
    if (writer->figure || strcmp(data_name(writer, node), label) != 0)
        add_label(writer, "task_label", label, 0);
    if (writer->figure)
        style_data_node(writer, node);
    end_statement(writer);
}

static void write_data_edges(struct dot_writer *writer, size_t node)
{
    const struct graph *graph = writer->graph;
    if (graph->nodes[node].producer != NONE) {
        begin_edge(writer, graph_name(graph, graph->nodes[node].producer), data_name(writer, node));
        end_statement(writer);
    }
    FOR_EACH (reader, graph->readers, node) {
        begin_edge(writer, data_name(writer, node), graph_name(graph, reader));
        end_statement(writer);
    }
}

/* A plan for the same graph must not pass for its recording. */
static bool shows_recorded_run(const struct profile_figure *figure)
{
    const struct graph *graph = figure->timeline.graph;
    return figure->on_workers && graph->recorded &&
           graph->workers == schedule_workers(figure->timeline.schedule) &&
           (strcmp(figure->algorithm, "given") == 0 || strcmp(figure->algorithm, "recorded") == 0);
}

static void write_body(FILE *out, const struct graph *graph, const struct profile_figure *figure)
{
    const enum model model = figure ? figure->timeline.model : graph->default_model;
    const bool edges_alone = model == MODEL_WLA && dot_sizes_are_on_edges(graph);
    struct dot_writer writer = {.out = out,
                                .graph = graph,
                                .figure = figure,
                                .node_sizes = !edges_alone && graph->node_count == 0,
                                .edge_sizes = edges_alone || !dot_edges_follow_tasks(graph)};
    list_names(&writer);
    if (graph->free_rule != FREE_AT_START)
        fprintf(out, "    free=%s;\n", free_rule_key(graph->free_rule));
    if (graph->recorded)
        fputs("    order=recorded;\n", out);
    if (figure && shows_recorded_run(figure))
        fprintf(out, "    workers=%zu;\n", schedule_workers(figure->timeline.schedule));
    if (graph->unknown_sizes > 0)
        fprintf(out, "    unknown_sizes=%zu;\n", graph->unknown_sizes);
    for (size_t task = 0; task < graph->task_count; task++)
        write_task(&writer, task);
    for (size_t node = 0; node < graph->node_count; node++)
        write_data_node(&writer, node);
    for (size_t node = 0; node < graph->node_count; node++)
        write_data_edges(&writer, node);
    /* Beside data nodes, the edges that carry data only repeat what those say. */
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->node_count == 0 || graph->edges[edge].control)
            write_edge(&writer, &graph->edges[edge]);
    fputs("}\n", out);
    if (model == MODEL_WLA && !edges_alone && graph->items[MODEL_WLA].count > 0 &&
        dot_flags_write(&writer.line, &(struct load_options){0}, &model))
        fputs(writer.line.data, out);
    string_set_free(&writer.names);
    text_free(&writer.line);
}

void dot_write_graph(FILE *out, const struct graph *graph, const char *comment)
{
    if (comment)
        fprintf(out, "// %s\n", comment);
    fputs("digraph {\n", out);
    write_body(out, graph, NULL);
}

static void write_caption(FILE *out, const struct profile_figure *figure)
{
    const struct graph *graph = figure->timeline.graph;
    const struct profile *profile = figure->timeline.profile;
    struct text title = {0};
    struct text caption = {0};
    text_add_printable(&title, figure->title);
    text_add(&title, ", ");
    text_add_printable(&title, figure->algorithm);
    add_label_text(&caption, title.data);
    text_printf(&caption, ": %s %s, average %s, peak %s\n%s%s", model_name(figure->timeline.model),
                number_brief(profile->totals.cost, graph_cost_unit(graph)).text,
                number_brief(profile->totals.average, graph->size_unit).text,
                number_brief(profile->totals.peak, graph->size_unit).text,
                graph->node_count > 0 ? "Sheets are items, with their sizes."
                                      : "Edges show their sizes.",
                graph->free_rule == FREE_AT_END ? " An item goes as its last reader ends." : "");
    if (figure->split_point != NONE)
        text_add(&caption, figure->timeline.model == MODEL_WSC
                               ? "\\nBoxes are phase 1, ellipses phase 2."
                               : "\\nBoxes come before the min-cut, ellipses after it.");
    if (figure->step != NONE)
        text_printf(&caption,
                    "\\nStep %zu: grey tasks are done, the bold one runs, and the bold "
                    "%s%s hold %s.",
                    figure->step + 1, graph->node_count > 0 ? "items" : "edges",
                    graph->has_scratch ? " and its scratch" : "",
                    number_brief(profile->memory[figure->step], graph->size_unit).text);
    fprintf(out, "    label=\"%s\";\n", caption.data);
    text_free(&title);
    text_free(&caption);
}

void dot_write_schedule(FILE *out, const struct profile_figure *figure)
{
    fputs("digraph {\n", out);
    write_caption(out, figure);
    fputs("    graph [rankdir=LR, nodesep=0.45, fontname=Helvetica, fontsize=11];\n"
          "    node [shape=box, style=filled, fillcolor=white, fontname=Helvetica];\n"
          "    edge [fontname=Helvetica, fontsize=10, fontcolor=\"#0072B2\"];\n",
          out);
    write_body(out, figure->timeline.graph, figure);
}
