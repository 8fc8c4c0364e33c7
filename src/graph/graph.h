/* A task graph in flat arrays. Tasks are numbered from 0 in the order of their file. A graph has
 * at least one task and no cycle, and does not change once built, so threads can share it. */
#ifndef CUTWALK_GRAPH_GRAPH_H
#define CUTWALK_GRAPH_GRAPH_H

#include "base/alloc.h"
#include "base/lists.h"
#include "base/number.h"
#include "base/string_set.h"

#include <stdbool.h>

enum model {
    MODEL_WSC, /* single data: all who read a piece of data share one item */
    MODEL_WLA, /* multiple data: each of them has an item of its own */
};
#define MODEL_COUNT 2

/* When an item leaves memory. */
enum free_rule {
    FREE_AT_START, /* as its last consumer starts, which is the paper's rule */
    FREE_AT_END,   /* as its last consumer ends */
};

/* From the narrowest to the widest. Forests count as trees. */
enum shape {
    SHAPE_CHAIN,
    SHAPE_K_CHAIN,
    SHAPE_PUMPKIN,
    SHAPE_IN_TREE,
    SHAPE_OUT_TREE,
    SHAPE_SERIES_PARALLEL,
    SHAPE_DAG,
};

struct edge {
    size_t from;
    size_t to;
    double size;  /* of its item under WLA */
    bool control; /* a dependency without data: `to` reads nothing from `from` in either model */
};

/* Where the words about a task or a piece of data start in the graph's strings. */
struct origin_text {
    size_t kind_at;  /* what sort of thing it is, or NONE */
    size_t where_at; /* the source line or module that it comes from, or NONE */
};

/* A piece of data with a name of its own, as a real program has them. */
struct data_node {
    double size;
    size_t producer; /* NONE: it is there from the first step */
    bool keep;       /* it stays through the last step, even if it has readers */
    size_t name_at;
    size_t label_at;
    struct origin_text origin;
};

/* What occupies memory in one model; schedule/lifetime.h says for how long. An item's consumers are
 * the tasks that it waits for, so one that is kept to the end has none, whoever reads it. A size
 * may be 0. */
struct items {
    size_t count;
    size_t *producer; /* NONE for an input, which is there from the first step */
    double *size;
    size_t *node;           /* of an item: its data node; NULL if the graph has none */
    struct lists consumers; /* of an item, each once */
    struct lists outputs;   /* of a task */
    struct lists inputs;    /* of a task: the items that it is a consumer of */
    bool shared;            /* some item above size 0 has several consumers */
    double initial;         /* the size of all items without a producer */
};

/* A graph tells of its data in one of two ways. The paper's way puts sizes on tasks and edges.
 * The other has data nodes; then each reading of a node that has a producer is also an edge of the
 * node's size, and a task's size is the sum of its outputs. Code that goes by `items` is right for
 * both. */
struct graph {
    size_t task_count;
    double *time;
    double *size;    /* of a task's item under WSC, if it has one */
    double *scratch; /* the room that a task needs while it runs, besides items */
    double makespan;

    size_t edge_count;
    struct edge *edges;        /* in file order; two may join the same tasks */
    struct lists successors;   /* each once, control edges included */
    struct lists predecessors; /* the same */
    size_t *topological;       /* the file's order, as far as dependencies allow */

    size_t node_count;
    struct data_node *nodes;
    struct lists readers; /* of a data node, each once */

    struct items items[MODEL_COUNT];
    enum free_rule free_rule;
    bool has_scratch;     /* some task's scratch is above 0 */
    bool untimed;         /* the file gives no times, so each is 1 */
    bool recorded;        /* the file lists the tasks as they ran */
    size_t unknown_sizes; /* how many count as 0; then no order is called optimal */
    enum shape shape;
    bool whole; /* every time, size and scratch is a whole number */

    enum model default_model;
    enum unit time_unit;
    enum unit size_unit;

    char *strings;
    size_t *name_at; /* where a task's name starts in `strings` */
    size_t *label_at;
    /* The labels of tasks and of data nodes, made short; empty if they are short as they are. */
    struct string_set short_tasks;
    struct string_set short_nodes;
    struct origin_text *origins; /* of a task; NULL if no task has a kind or a `where` */

    /* The run that the file's tasks carry, or NULL: a line of headings and one for each task, with
     * tabs between the cells. io/order/order_file.h reads it. */
    const char *log;
    size_t workers; /* the count that the file stores with that run, or 0 */
};

/* The exact name, for files and JSON. It may hold any character: escape it. */
static inline const char *graph_name(const struct graph *graph, size_t task)
{
    return graph->strings + graph->name_at[task];
}

/* What the file calls the task in front of people. Safe on a terminal. */
static inline const char *graph_long_label(const struct graph *graph, size_t task)
{
    return graph->strings + graph->label_at[task];
}

/* The same, made short against the other tasks (graph/short_names.h): what every screen shows. */
static inline const char *graph_label(const struct graph *graph, size_t task)
{
    return graph->short_tasks.count > 0 ? string_set_at(&graph->short_tasks, task)
                                        : graph_long_label(graph, task);
}

/* The `kind` and the `where` that the file gives a task, or NULL. Both are safe on a terminal. */
const char *graph_kind(const struct graph *graph, size_t task);
const char *graph_where(const struct graph *graph, size_t task);

/* The same four for an item. One without a data node goes by its producer's name and label, and has
 * no kind or `where` of its own. */
const char *item_name(const struct graph *graph, enum model model, size_t item);
const char *item_label(const struct graph *graph, enum model model, size_t item);
const char *item_kind(const struct graph *graph, enum model model, size_t item);
const char *item_where(const struct graph *graph, enum model model, size_t item);
/* The item's own `where`, or else its producer's; or NULL. */
const char *item_origin(const struct graph *graph, enum model model, size_t item);

/* Whether an item stays through the last step. */
static inline bool item_is_kept(const struct items *items, size_t item)
{
    return lists_count(items->consumers, item) == 0;
}

/* Whether the paper's model describes the graph: no data nodes, no scratch, and items freed as
 * their last consumer starts. */
bool graph_is_plain(const struct graph *graph);

/* The unit of memory x time, if the file gave both. */
enum unit graph_cost_unit(const struct graph *graph);

/* Accepts NULL. */
void graph_free(struct graph *graph);

const char *model_key(enum model model);         /* "wsc" */
const char *model_name(enum model model);        /* "WSC" */
const char *model_description(enum model model); /* "single data" */
enum model model_other(enum model model);
const char *free_rule_key(enum free_rule rule); /* "start" */

#endif
