/* A task graph in flat arrays. Tasks are numbered from 0 in the order of their file. A graph has
 * at least one task and no cycle, and does not change once built, so threads can share it. */
#ifndef CUTWALK_GRAPH_GRAPH_H
#define CUTWALK_GRAPH_GRAPH_H

#include "base/alloc.h"
#include "base/lists.h"
#include "base/number.h"

#include <stdbool.h>

enum model {
    MODEL_WSC, /* single data: one item per task that passes data on */
    MODEL_WLA, /* multiple data: one item per edge that carries data */
};
#define MODEL_COUNT 2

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

/* The data of one model. An item is in memory from the start of its producer to the start of its
 * last consumer. It has at least one consumer, and its size may be 0. */
struct items {
    size_t count;
    size_t *producer;
    double *size;
    struct lists consumers; /* of an item, each once */
    struct lists outputs;   /* of a task */
    struct lists inputs;    /* of a task */
    bool shared;            /* some item above size 0 has several consumers */
};

struct graph {
    size_t task_count;
    double *time;
    double *size; /* of a task's item under WSC, if it has one */
    double makespan;

    size_t edge_count;
    struct edge *edges;        /* in file order; two may join the same tasks */
    struct lists successors;   /* each once, control edges included */
    struct lists predecessors; /* the same */
    size_t *topological;       /* the file's order, as far as dependencies allow */

    struct items items[MODEL_COUNT];
    enum shape shape;
    bool whole; /* every time and size is a whole number */

    enum model default_model;
    enum unit time_unit;
    enum unit size_unit;

    char *strings;
    size_t *name_at; /* where a task's name starts in `strings` */
    size_t *label_at;
};

/* The exact name, for files and JSON. It may hold any character: escape it. */
static inline const char *graph_name(const struct graph *graph, size_t task)
{
    return graph->strings + graph->name_at[task];
}

/* What to call the task in front of people. Safe on a terminal. */
static inline const char *graph_label(const struct graph *graph, size_t task)
{
    return graph->strings + graph->label_at[task];
}

/* The unit of memory x time, if the file gave both. */
enum unit graph_cost_unit(const struct graph *graph);

/* Accepts NULL. */
void graph_free(struct graph *graph);

const char *model_key(enum model model);         /* "wsc" */
const char *model_name(enum model model);        /* "WSC" */
const char *model_description(enum model model); /* "single data" */
enum model model_other(enum model model);

#endif
