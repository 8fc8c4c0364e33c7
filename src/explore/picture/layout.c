#include "explore/picture/layout.h"

#include "base/sort.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#define MOST_NODES 40000
#define PASSES 12

static size_t wire_end(const struct graph *graph, const size_t *layer, size_t task)
{
    size_t end = layer[task] + 1;
    FOR_EACH (successor, graph->successors, task)
        end = max_size(end, layer[successor]);
    return end;
}

static size_t count_nodes(const struct graph *graph, const size_t *layer)
{
    size_t count = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        count += wire_end(graph, layer, task) - layer[task];
    return count;
}

static void pull_forward(const struct graph *graph, size_t *layer, bool only_sources)
{
    for (size_t i = graph->task_count; i-- > 0;) {
        const size_t task = graph->topological[i];
        size_t nearest = NONE;
        FOR_EACH (successor, graph->successors, task)
            nearest = min_size(nearest, layer[successor]);
        if (nearest != NONE && !(only_sources && lists_count(graph->predecessors, task) > 0))
            layer[task] = nearest - 1;
    }
}

/* Each task as early as it can be, which reads best; or each next to its first successor, if that
 * saves much wire. */
static size_t *choose_layers(const struct graph *graph)
{
    size_t *early = NEW(size_t, graph->task_count);
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        FOR_EACH (successor, graph->successors, task)
            early[successor] = max_size(early[successor], early[task] + 1);
    }
    size_t *late = COPY(size_t, early, graph->task_count);
    pull_forward(graph, early, true);
    pull_forward(graph, late, false);
    const bool keep_late = 8 * count_nodes(graph, late) < 7 * count_nodes(graph, early);
    free(keep_late ? early : late);
    return keep_late ? late : early;
}

static void add_nodes(const struct graph *graph, const size_t *layer, struct layout *layout)
{
    size_t *from = NEW(size_t, layout->node_count + graph->edge_count);
    size_t *to = NEW(size_t, layout->node_count + graph->edge_count);
    size_t *layer_of = NEW(size_t, layout->node_count);
    size_t links = 0;
    size_t added = graph->task_count;
    for (size_t task = 0; task < graph->task_count; task++) {
        const size_t first_added = added;
        const size_t end = wire_end(graph, layer, task);
        for (size_t at = layer[task], node = task; at < end; at++) {
            const size_t onward = at + 1 < end ? added++ : NONE;
            layout->nodes[node] = (struct layout_node){.task = task, .layer = at, .onward = onward};
            layer_of[node] = at;
            from[links] = node;
            to[links] = node = onward;
            links += onward != NONE;
        }
        FOR_EACH (successor, graph->successors, task) {
            const size_t passed = layer[successor] - layer[task] - 1;
            from[links] = passed == 0 ? task : first_added + passed - 1;
            to[links++] = successor;
        }
        layout->layer_count = max_size(layout->layer_count, layer[task] + 1);
    }
    layout->next = lists_group(layout->node_count, from, to, links);
    layout->layers = lists_group(layout->layer_count, layer_of, NULL, layout->node_count);
    free(from);
    free(to);
    free(layer_of);
}

double layout_weight(const struct layout *layout, size_t node, size_t neighbours)
{
    const double unbound = 0.01;
    const double passing = 4;
    if (neighbours == 0)
        return unbound;
    return layout->nodes[node].task == node ? 1 : passing;
}

/* Nodes that want the same rows, and stand together around the mean of their wishes. */
struct crowd {
    size_t first;
    double weight;
    double sum; /* of weight x wished row */
};

void wishes_reconcile(struct wish *wishes, size_t count)
{
    struct crowd *crowds = NEW(struct crowd, count);
    size_t top = 0;
    for (size_t i = 0; i < count; i++) {
        struct crowd crowd = {i, wishes[i].weight, wishes[i].weight * wishes[i].row};
        for (; top > 0 && crowds[top - 1].sum / crowds[top - 1].weight > crowd.sum / crowd.weight;
             top--)
            crowd = (struct crowd){crowds[top - 1].first, crowds[top - 1].weight + crowd.weight,
                                   crowds[top - 1].sum + crowd.sum};
        crowds[top++] = crowd;
    }
    for (size_t i = count; i-- > 0;) {
        top -= i < crowds[top - 1].first;
        wishes[i].row = floor(crowds[top - 1].sum / crowds[top - 1].weight + 0.5);
    }
    free(crowds);
}

/* Sorts a layer by the mean row of each node's neighbours, and puts each as near that row as the
 * others allow. */
static void settle(struct layout *layout, size_t layer, struct lists neighbours, double *wish)
{
    size_t *members = layout->layers.entry + layout->layers.start[layer];
    const size_t count = lists_count(layout->layers, layer);
    FOR_EACH (node, layout->layers, layer) {
        double sum = 0;
        FOR_EACH (other, neighbours, node)
            sum += layout->nodes[other].row;
        const size_t degree = lists_count(neighbours, node);
        wish[node] = degree ? sum / (double)degree : layout->nodes[node].row;
    }
    sort_indices(members, count, by_increasing_key, wish);
    struct wish *wishes = NEW(struct wish, count);
    for (size_t i = 0; i < count; i++)
        wishes[i] =
            (struct wish){wish[members[i]] - (double)i,
                          layout_weight(layout, members[i], lists_count(neighbours, members[i]))};
    wishes_reconcile(wishes, count);
    for (size_t i = 0; i < count; i++)
        layout->nodes[members[i]].row = (int)wishes[i].row + (int)i;
    free(wishes);
}

static double bends(const struct layout *layout)
{
    double total = 0;
    for (size_t node = 0; node < layout->node_count; node++)
        FOR_EACH (other, layout->next, node)
            total += abs(layout->nodes[node].row - layout->nodes[other].row);
    return total;
}

/* Passes right and left in turn, and keeps the arrangement with the least upright wire. */
static void choose_rows(struct layout *layout)
{
    const size_t count = layout->node_count;
    struct lists previous = lists_invert(layout->next, count, count);
    double *wish = NEW(double, count);
    struct layout_node *best = COPY(struct layout_node, layout->nodes, count);
    double least = INFINITY;
    for (size_t pass = 0; pass < PASSES; pass++) {
        const bool rightward = pass % 2 == 0;
        for (size_t i = 0; i < layout->layer_count; i++)
            settle(layout, rightward ? i : layout->layer_count - 1 - i,
                   rightward ? previous : layout->next, wish);
        const double total = bends(layout);
        if (total < least) {
            least = total;
            memcpy(best, layout->nodes, count * sizeof *best);
        }
    }
    int top = INT_MAX;
    for (size_t node = 0; node < count; node++)
        top = best[node].row < top ? best[node].row : top;
    for (size_t node = 0; node < count; node++) {
        const int row = best[node].row - top;
        wish[node] = layout->nodes[node].row = row;
        layout->rows = row < layout->rows ? layout->rows : row + 1;
    }
    for (size_t layer = 0; layer < layout->layer_count; layer++)
        sort_indices(layout->layers.entry + layout->layers.start[layer],
                     lists_count(layout->layers, layer), by_increasing_key, wish);
    lists_free(&previous);
    free(wish);
    free(best);
}

bool layout_make(const struct graph *graph, struct layout *layout)
{
    *layout = (struct layout){0};
    if (graph->task_count > MOST_NODES || graph->edge_count / 4 > MOST_NODES)
        return false;
    size_t *layer = choose_layers(graph);
    layout->node_count = count_nodes(graph, layer);
    const bool drawn = layout->node_count <= MOST_NODES;
    if (drawn) {
        layout->nodes = NEW(struct layout_node, layout->node_count);
        add_nodes(graph, layer, layout);
        choose_rows(layout);
    }
    free(layer);
    if (!drawn)
        layout_free(layout);
    return drawn;
}

void layout_free(struct layout *layout)
{
    free(layout->nodes);
    lists_free(&layout->layers);
    lists_free(&layout->next);
    *layout = (struct layout){0};
}
