#include "io/write/graph_file.h"

#include "io/dot/dot_rewrite.h"
#include "io/file/atomic_file.h"
#include "io/load/load.h"
#include "io/write/dot_write.h"

#include <string.h>

static bool same_tasks(const struct graph *a, const struct graph *b)
{
    bool same = a->task_count == b->task_count;
    for (size_t task = 0; same && task < a->task_count; task++)
        same = strcmp(graph_name(a, task), graph_name(b, task)) == 0 &&
               a->time[task] == b->time[task] && a->size[task] == b->size[task] &&
               a->scratch[task] == b->scratch[task];
    return same;
}

static bool same_edges(const struct graph *a, const struct graph *b)
{
    bool same = a->edge_count == b->edge_count;
    for (size_t e = 0; same && e < a->edge_count; e++)
        same = a->edges[e].from == b->edges[e].from && a->edges[e].to == b->edges[e].to &&
               a->edges[e].size == b->edges[e].size && a->edges[e].control == b->edges[e].control;
    return same;
}

static bool same_data(const struct graph *a, const struct graph *b)
{
    bool same = a->node_count == b->node_count;
    for (size_t node = 0; same && node < a->node_count; node++) {
        const size_t readers = lists_count(a->readers, node);
        same = a->nodes[node].size == b->nodes[node].size &&
               a->nodes[node].producer == b->nodes[node].producer &&
               a->nodes[node].keep == b->nodes[node].keep &&
               readers == lists_count(b->readers, node) &&
               memcmp(lists_at(a->readers, node), lists_at(b->readers, node),
                      readers * sizeof(size_t)) == 0;
    }
    return same;
}

/* The full form gives sizes to tasks and edges alike, which makes WSC the default. */
static bool reads_back(const struct text *dot, const struct graph *graph, enum weight_form form)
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
                      (graph->default_model == read->default_model || form == WEIGHTS_IN_FULL);
    loaded_graph_free(&loaded);
    return same;
}

static bool rewrite(struct rewriting rewriting, struct text *dot, struct error *why_not)
{
    for (; rewriting.form < WEIGHT_FORM_COUNT; rewriting.form++) {
        if (!dot_rewrite(&rewriting, dot, why_not))
            return false;
        if (reads_back(dot, rewriting.graph, rewriting.form))
            return true;
    }
    return FAIL(why_not, "with them it would not read back as this graph");
}

bool graph_file_write(const char *path, const struct graph *graph, const struct text *original,
                      const struct load_options *options, struct text *notice, struct error *error)
{
    struct text dot = {0};
    struct error why_not;
    const bool whole =
        original->length > 0 &&
        rewrite((struct rewriting){original, options, graph, WEIGHTS_IN_PLACE}, &dot, &why_not);
    if (original->length > 0 && !whole)
        text_printf(notice, " The file's other attributes are left out: %s.", why_not.message);
    struct atomic_file file;
    const bool open = atomic_open(&file, path, error);
    if (open && whole)
        fwrite(dot.data, 1, dot.length, file.stream);
    else if (open)
        dot_write_graph(file.stream, graph, NULL);
    text_free(&dot);
    return open && atomic_commit(&file, error);
}
