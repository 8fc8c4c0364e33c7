/* The one way to make a graph: add tasks and edges to a zeroed builder, then finish it. */
#ifndef CUTWALK_GRAPH_BUILDER_H
#define CUTWALK_GRAPH_BUILDER_H

#include "base/text.h"
#include "graph/graph.h"

struct draft_task {
    double time;
    double size;
    size_t name_at;
    size_t label_at;
};

struct builder {
    struct draft_task *tasks;
    size_t task_count;
    size_t task_capacity;
    struct edge *edges;
    size_t edge_count;
    size_t edge_capacity;
    struct text strings;

    enum model default_model;
    enum unit time_unit;
    enum unit size_unit;
};

/* Returns the task's number. Time and size are finite and not negative. Without a name the task
 * is called "t" and its number; without a label it is shown by its name. */
size_t builder_add_task(struct builder *builder, const char *name, const char *label, double time,
                        double size);
void builder_add_edge(struct builder *builder, size_t from, size_t to, double size);
void builder_add_control_edge(struct builder *builder, size_t from, size_t to);

/* Empties the builder and returns the graph, or NULL if it has no task, has a cycle, or has
 * weights whose totals overflow. O(n log n + m). */
struct graph *builder_finish(struct builder *builder, struct error *error);

/* A builder that holds the tasks and edges of a graph, for making a changed copy. */
struct builder builder_from(const struct graph *graph);

#endif
