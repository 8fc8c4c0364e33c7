/* The one way to make a graph: add tasks, edges and data nodes to a zeroed builder, then finish it.
 */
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

/* What few graphs say about a task, and so is kept apart. */
struct draft_detail {
    size_t task;
    double scratch;
    struct origin_text origin;
};

struct draft_reading {
    size_t node;
    size_t reader;
};

struct builder {
    struct draft_task *tasks;
    size_t task_count;
    size_t task_capacity;
    struct edge *edges;
    size_t edge_count;
    size_t edge_capacity;
    struct draft_detail *details;
    size_t detail_count;
    size_t detail_capacity;
    struct data_node *nodes;
    size_t node_count;
    size_t node_capacity;
    struct draft_reading *readings;
    size_t reading_count;
    size_t reading_capacity;
    struct text strings;
    size_t log_at; /* where the graph's log starts in `strings`, or 0 */
    size_t workers;

    enum free_rule free_rule;
    bool untimed;
    bool recorded;
    bool only_wsc; /* the graph gets no items under WLA, which take a third of its memory */
    size_t unknown_sizes;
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

/* At most once for a task. `kind` and `where` may be NULL or empty. */
void builder_detail_task(struct builder *builder, size_t task, double scratch, const char *kind,
                         const char *where);

struct node_facts {
    const char *name;  /* NULL: "d" and its number */
    const char *label; /* NULL: its name */
    const char *kind;  /* or NULL */
    const char *where; /* or NULL */
    double size;
    size_t producer; /* or NONE; until the builder is finished, builder->nodes may change it */
    bool keep;
};

/* Returns the node's number. Once a graph has data nodes they hold all its data: the sizes of its
 * tasks are ignored, and the edges that were added are dependencies without data. */
size_t builder_add_node(struct builder *builder, struct node_facts facts);
void builder_add_reading(struct builder *builder, size_t node, size_t reader);

/* Comes after the tasks. */
void builder_set_log(struct builder *builder, const char *log, size_t workers);

/* Empties the builder and returns the graph, or NULL if it has no task, has a cycle, or has
 * weights whose totals overflow. O(n log n + m). */
struct graph *builder_finish(struct builder *builder, struct error *error);

/* Empties a builder that will not be finished. */
void builder_free(struct builder *builder);

/* A builder that holds all of a graph but its log, for making a changed copy. */
struct builder builder_from(const struct graph *graph);
/* A copy under another rule for freeing. Tasks and items keep their numbers. */
struct graph *graph_with_free_rule(const struct graph *graph, enum free_rule rule);

#endif
