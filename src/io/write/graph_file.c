#include "io/write/graph_file.h"

#include "base/sort.h"
#include "io/file/atomic_file.h"
#include "io/load/load.h"
#include "io/order/order_file.h"
#include "io/write/dot_patch.h"
#include "io/write/dot_write.h"

#include <string.h>

static bool same_tasks(const struct graph *a, const struct graph *b)
{
    bool same = a->task_count == b->task_count;
    for (size_t task = 0; same && task < a->task_count; task++)
        same = strcmp(graph_name(a, task), graph_name(b, task)) == 0 &&
               a->time[task] == b->time[task] &&
               (a->size[task] == b->size[task] ||
                lists_count(a->items[MODEL_WSC].outputs, task) == 0) &&
               a->scratch[task] == b->scratch[task];
    return same;
}

static bool edge_before(const void *edges, size_t a, size_t b)
{
    const struct edge *first = (const struct edge *)edges + a;
    const struct edge *second = (const struct edge *)edges + b;
    if (first->from != second->from || first->to != second->to)
        return first->from != second->from ? first->from < second->from : first->to < second->to;
    return first->control != second->control ? second->control : first->size < second->size;
}

/* By their ends and sizes, and without the control edges that say nothing new. */
static size_t *sorted_edges(const struct graph *graph, size_t *count)
{
    size_t *sorted = sorted_indices(graph->edge_count, edge_before, graph->edges);
    *count = 0;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct edge *edge = &graph->edges[sorted[i]];
        const struct edge *last = *count > 0 ? &graph->edges[sorted[*count - 1]] : NULL;
        if (!(edge->control && last && last->from == edge->from && last->to == edge->to))
            sorted[(*count)++] = sorted[i];
    }
    return sorted;
}

/* An edge that was changed may stand elsewhere in the file than in the graph. */
static bool same_edges(const struct graph *a, const struct graph *b)
{
    size_t count;
    size_t other_count;
    size_t *ours = sorted_edges(a, &count);
    size_t *theirs = sorted_edges(b, &other_count);
    bool same = count == other_count;
    for (size_t i = 0; same && i < count; i++) {
        const struct edge both[] = {a->edges[ours[i]], b->edges[theirs[i]]};
        same = !edge_before(both, 0, 1) && !edge_before(both, 1, 0);
    }
    free(ours);
    free(theirs);
    return same;
}

static bool same_data(const struct graph *a, const struct graph *b)
{
    bool same = a->node_count == b->node_count;
    size_t *reads = alloc_indices(a->task_count, NONE);
    for (size_t node = 0; same && node < a->node_count; node++) {
        same = a->nodes[node].size == b->nodes[node].size &&
               a->nodes[node].producer == b->nodes[node].producer &&
               a->nodes[node].keep == b->nodes[node].keep &&
               lists_count(a->readers, node) == lists_count(b->readers, node);
        FOR_EACH (reader, a->readers, node)
            reads[reader] = node;
        FOR_EACH (reader, b->readers, node)
            same &= reads[reader] == node;
    }
    free(reads);
    return same;
}

static bool run_is_broken(const struct graph *graph)
{
    struct order_file file;
    const bool broken =
        order_read_graph(0, graph, &file, &(struct error){""}) && file.fault_count > 0;
    order_file_free(&file);
    return broken;
}

/* `broken_run` is set if the file would be refused for the run that its tasks carry. */
static bool reads_back(const struct text *dot, const struct graph *graph, bool *broken_run)
{
    struct loaded_graph loaded;
    if (!load_graph_from_memory(dot->data, dot->length, &(struct load_options){0}, &loaded,
                                &(struct error){""}))
        return false;
    const struct graph *read = loaded.graph;
    const bool same = same_tasks(graph, read) && same_edges(graph, read) &&
                      same_data(graph, read) && graph->free_rule == read->free_rule &&
                      graph->recorded == read->recorded && graph->time_unit == read->time_unit &&
                      graph->size_unit == read->size_unit &&
                      graph->default_model == read->default_model;
    *broken_run = same && run_is_broken(read);
    loaded_graph_free(&loaded);
    return same;
}

static bool patch(struct patching patching, struct text *dot, struct text *notice)
{
    bool broken_run = false;
    dot_patch(&patching, dot);
    if (!reads_back(dot, patching.graph, &broken_run)) {
        patching.in_full = true;
        dot_patch(&patching, dot);
        if (!reads_back(dot, patching.graph, &broken_run))
            return false;
    }
    if (broken_run) {
        patching.without_run = true;
        dot_patch(&patching, dot);
        text_add(notice,
                 " The recorded starts do not fit the changed graph, so `workers` is emptied.");
    }
    return true;
}

/* Returns false if the bare graph has to do. */
static bool keep_original(const struct graph *graph, struct graph_origin origin, struct text *dot,
                          struct text *notice)
{
    if (origin.dot->length == 0)
        return false;
    struct load_options options = *origin.options;
    struct loaded_graph old;
    options.has_free_rule = false;
    options.watcher = (struct read_watcher){0};
    const bool kept = load_graph_from_memory(origin.dot->data, origin.dot->length, &options, &old,
                                             &(struct error){""}) &&
                      patch((struct patching){.original = origin.dot,
                                              .options = &options,
                                              .old = &old,
                                              .graph = graph},
                            dot, notice);
    loaded_graph_free(&old);
    if (!kept)
        text_add(notice,
                 " The file's comments, subgraphs and other attributes are left out, and its "
                 "edges point forward: with them it would not read back as this graph.");
    return kept;
}

void graph_file_losses(const struct graph *graph, struct graph_origin origin, struct text *notice)
{
    struct text dot = {0};
    keep_original(graph, origin, &dot, notice);
    text_free(&dot);
}

bool graph_file_write(const char *path, const struct graph *graph, struct graph_origin origin,
                      struct text *notice, struct error *error)
{
    struct text dot = {0};
    const bool kept = keep_original(graph, origin, &dot, notice);
    struct atomic_file file;
    const bool open = atomic_open(&file, path, error);
    if (open && kept)
        fwrite(dot.data, 1, dot.length, file.stream);
    else if (open)
        dot_write_graph(file.stream, graph, NULL);
    text_free(&dot);
    return open && atomic_commit(&file, error);
}
