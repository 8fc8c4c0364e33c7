#include "explore/picture/links.h"

#include "base/sort.h"

struct links links_of(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    struct links links = {graph, items, items->consumers, items->inputs, false};
    if (graph->node_count == 0) {
        links.bare = graph->items[MODEL_WLA].count < graph->edge_count;
        return links;
    }
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        links.bare |= graph->edges[edge].control;
    /* Under WLA the copies of a node follow each other, one for each of its readers. */
    const size_t readings = graph->readers.start[graph->node_count];
    size_t *item_of = NEW(size_t, readings);
    for (size_t node = 0, first = 0; node < graph->node_count; node++) {
        const size_t readers = lists_count(graph->readers, node);
        const size_t copies = model == MODEL_WLA ? max_size(readers, 1) : 1;
        for (size_t i = 0; i < readers; i++)
            item_of[graph->readers.start[node] + i] = first + i % copies;
        first += copies;
    }
    links.readers = lists_group(items->count, item_of, graph->readers.entry, readings);
    links.reads = lists_invert(links.readers, items->count, graph->task_count);
    free(item_of);
    return links;
}

void links_free(struct links *links)
{
    if (links->graph && links->graph->node_count > 0) {
        lists_free(&links->readers);
        lists_free(&links->reads);
    }
    *links = (struct links){0};
}

bool links_reads(const struct links *links, size_t task, size_t item)
{
    const size_t *reads = lists_at(links->reads, task);
    const size_t count = lists_count(links->reads, task);
    const size_t place = count_below(reads, count, item);
    return place < count && reads[place] == item;
}

struct link link_between(const struct links *links, size_t from, size_t to)
{
    const struct items *items = links->items;
    const bool forward = lists_count(items->outputs, from) < lists_count(links->reads, to);
    const struct lists candidates = forward ? items->outputs : links->reads;
    struct link link = {.item = NONE};
    FOR_EACH (item, candidates, forward ? from : to) {
        if (forward ? links_reads(links, to, item) : items->producer[item] == from) {
            link.item = min_size(link.item, item);
            link.size += items->size[item];
        }
    }
    return link;
}

size_t links_shared_output(const struct links *links, size_t task)
{
    if (lists_count(links->items->outputs, task) != 1)
        return NONE;
    const size_t item = *lists_at(links->items->outputs, task);
    return lists_count(links->readers, item) > 1 ? item : NONE;
}
