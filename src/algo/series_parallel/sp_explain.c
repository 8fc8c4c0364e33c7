#include "algo/series_parallel/sp_explain.h"

#include "algo/core/blocks.h"
#include "base/sort.h"
#include "schedule/lifetime.h"

#include <string.h>

/* Marks the steps whose task is a successor of the one before, unless that is a forking source. */
static bool *find_sequels(const struct graph *graph, const size_t *order)
{
    uint32_t *step_of = NEW(uint32_t, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++)
        step_of[order[step]] = (uint32_t)step;
    bool *follows = NEW(bool, graph->task_count + 1);
    for (size_t task = 0; task < graph->task_count; task++)
        if (lists_count(graph->predecessors, task) > 0 || lists_count(graph->successors, task) == 1)
            FOR_EACH (successor, graph->successors, task)
                follows[step_of[successor]] |= step_of[successor] == step_of[task] + 1;
    free(step_of);
    return follows;
}

/* A new array with each task's rise in one order, where an item goes with its last consumer. */
static double *rises_in(const struct graph *graph, enum model model, const size_t *order)
{
    const struct items *items = &graph->items[model];
    double *rise = NEW(double, graph->task_count);
    bool *freed = NEW(bool, items->count);
    for (size_t step = graph->task_count; step-- > 0;) {
        /* Without shared data any order will do, and that of storage is the quickest. */
        const size_t task = items->shared ? order[step] : step;
        struct sum total = task_data(items, items->outputs, task);
        FOR_EACH (item, items->inputs, task) {
            sum_add(&total, freed[item] ? 0 : -items->size[item]);
            freed[item] = true;
        }
        rise[task] = sum_value(total);
    }
    free(freed);
    return rise;
}

size_t *sp_blocks(const struct graph *graph, enum model model, const size_t *order)
{
    const size_t count = graph->task_count;
    size_t *block_start = NEW(size_t, count);
    struct block *blocks = NEW(struct block, count);
    double *rise = rises_in(graph, model, order);
    bool *follows = find_sequels(graph, order);
    for (size_t first = 0, end = 1; end <= count; end++) {
        const size_t ahead = order[min_size(end + LOOK_AHEAD, count - 1)];
        __builtin_prefetch(&rise[ahead]);
        __builtin_prefetch(&graph->time[ahead]);
        if (follows[end])
            continue;
        const size_t made = blocks_cut(order + first, end - first, rise, graph->time, blocks);
        for (size_t i = 0; i < made; first += blocks[i++].count)
            for (size_t place = 0; place < blocks[i].count; place++)
                block_start[first + place] = first;
    }
    free(follows);
    free(blocks);
    free(rise);
    return block_start;
}

/* The tasks that begin, or those that end, each subtree on the stack of a pass over a tree. */
struct subtree_ends {
    size_t *tasks;
    size_t *start; /* of a subtree: where its tasks start */
};

static void push_end(struct subtree_ends *ends, size_t depth, size_t task)
{
    ends->tasks[ends->start[depth]] = task;
    ends->start[depth + 1] = ends->start[depth] + 1;
}

static void join_ends(struct subtree_ends *ends, size_t depth)
{
    ends->start[depth] = ends->start[depth + 1];
}

/* Of the two subtrees on top, keeps the tasks of the upper one alone, or of the lower. */
static void keep_ends(struct subtree_ends *ends, size_t lower, bool upper)
{
    const size_t *start = &ends->start[lower];
    const size_t count = start[upper + 1] - start[upper];
    if (upper)
        memmove(ends->tasks + start[0], ends->tasks + start[1], count * sizeof *ends->tasks);
    ends->start[lower + 1] = start[0] + count;
}

struct addition_search {
    const struct graph *graph;
    struct subtree_ends firsts;
    struct subtree_ends lasts;
    const size_t *step_of;
    size_t *last_at;   /* of a task: the node whose first part it ends */
    size_t *needed_by; /* of a task: the one looked at most lately that needs it */
    struct sp_addition *found;
    size_t count;
};

static bool runs_later(const void *step_of, size_t a, size_t b)
{
    return ((const size_t *)step_of)[a] > ((const size_t *)step_of)[b];
}

/* In series, each task that begins the subtree `second` waits for all that end `first`. */
static void join_in_series(struct addition_search *search, size_t node, size_t first, size_t second)
{
    size_t *lasts = search->lasts.tasks + search->lasts.start[first];
    const size_t last_count = search->lasts.start[first + 1] - search->lasts.start[first];
    sort_indices(lasts, last_count, runs_later, search->step_of);
    for (size_t i = 0; i < last_count; i++)
        search->last_at[lasts[i]] = node;
    for (size_t i = search->firsts.start[second]; i < search->firsts.start[second + 1]; i++) {
        const size_t task = search->firsts.tasks[i];
        size_t added = last_count;
        FOR_EACH (predecessor, search->graph->predecessors, task) {
            added -= search->last_at[predecessor] == node;
            search->needed_by[predecessor] = task;
        }
        if (added == 0)
            continue;
        const size_t *latest = lasts;
        while (search->needed_by[*latest] == task)
            latest++;
        search->found[search->count++] = (struct sp_addition){task, added, *latest};
    }
}

struct sp_addition *sp_additions(const struct graph *graph, struct sp_tree tree,
                                 const size_t *step_of, size_t *count)
{
    const size_t tasks = graph->task_count;
    size_t first_starts[SP_MOST_DEPTH + 1] = {0};
    size_t last_starts[SP_MOST_DEPTH + 1] = {0};
    struct addition_search search = {.graph = graph,
                                     .firsts = {NEW(size_t, tasks), first_starts},
                                     .lasts = {NEW(size_t, tasks), last_starts},
                                     .step_of = step_of,
                                     .last_at = alloc_indices(tasks, NONE),
                                     .needed_by = alloc_indices(tasks, NONE),
                                     .found = NEW(struct sp_addition, tasks)};
    size_t depth = 0;
    for (size_t node = 0; node <= sp_root(tree); node++) {
        const enum sp_kind kind = tree.nodes[node].kind;
        if (kind == SP_TASK) {
            push_end(&search.firsts, depth, tree.nodes[node].value);
            push_end(&search.lasts, depth, tree.nodes[node].value);
            depth++;
            continue;
        }
        const size_t lower = --depth - 1;
        if (kind == SP_PARALLEL) {
            join_ends(&search.firsts, depth);
            join_ends(&search.lasts, depth);
            continue;
        }
        const bool upper_first = kind == SP_SMALLER_FIRST;
        join_in_series(&search, node, lower + upper_first, lower + !upper_first);
        keep_ends(&search.firsts, lower, upper_first);
        keep_ends(&search.lasts, lower, !upper_first);
    }
    free(search.firsts.tasks);
    free(search.lasts.tasks);
    free(search.last_at);
    free(search.needed_by);
    *count = search.count;
    return search.found;
}
