#include "algo/baseline/greedy.h"

#include "algo/core/blocks.h"
#include "base/heap.h"
#include "schedule/lifetime.h"

/* A ready task with its key, rise / time. Keys only fall, so a task whose key changes is simply
 * listed again, and its older entries come out of the heap after it has run. */
struct ready_task {
    double rise;
    double time;
    size_t task;
};

struct greedy {
    const struct graph *graph;
    const struct items *items;
    enum greed greed;
    struct sum *rise; /* of a task, were it to run now */
    size_t *waiting;  /* of a task: its predecessors that have not run */
    size_t *unread;   /* of an item: its consumers that have not run */
    bool *done;
    struct ready_task *candidates;
    size_t candidate_count;
    struct heap heap;
};

static bool is_preferred(const void *context, size_t first, size_t second)
{
    const struct ready_task *a = (const struct ready_task *)context + first;
    const struct ready_task *b = (const struct ready_task *)context + second;
    const int order = ratio_compare(a->rise, a->time, b->rise, b->time);
    return order != 0 ? order < 0 : a->task < b->task;
}

static void list_if_ready(struct greedy *greedy, size_t task)
{
    if (greedy->waiting[task] > 0)
        return;
    const double time = greedy->graph->time[task];
    greedy->candidates[greedy->candidate_count] =
        (struct ready_task){greedy->greed == GREED_TIME ? time : sum_value(greedy->rise[task]),
                            greedy->greed == GREED_RATIO ? time : 1, task};
    heap_push(&greedy->heap, greedy->candidate_count++);
}

static void run_task(struct greedy *greedy, size_t task)
{
    const struct items *items = greedy->items;
    greedy->done[task] = true;
    FOR_EACH (item, items->inputs, task) {
        if (--greedy->unread[item] != 1)
            continue;
        const size_t *last = lists_at(items->consumers, item);
        while (greedy->done[*last])
            last++;
        sum_add(&greedy->rise[*last], -items->size[item]);
        list_if_ready(greedy, *last);
    }
    FOR_EACH (successor, greedy->graph->successors, task) {
        greedy->waiting[successor]--;
        list_if_ready(greedy, successor);
    }
}

size_t *greedy_order(const struct graph *graph, enum model model, enum greed greed)
{
    const size_t count = graph->task_count;
    const struct items *items = &graph->items[model];
    struct greedy greedy = {.graph = graph,
                            .items = items,
                            .greed = greed,
                            .rise = NEW(struct sum, count),
                            .waiting = NEW(size_t, count),
                            .unread = NEW(size_t, items->count),
                            .done = NEW(bool, count),
                            .candidates = NEW(struct ready_task, count + items->count)};
    greedy.heap = (struct heap){.before = is_preferred, .context = greedy.candidates};
    for (size_t item = 0; item < items->count; item++)
        greedy.unread[item] = lists_count(items->consumers, item);
    for (size_t task = 0; task < count; task++) {
        greedy.rise[task] = task_most_rise(items, task);
        greedy.waiting[task] = lists_count(graph->predecessors, task);
        list_if_ready(&greedy, task);
    }
    size_t *order = NEW(size_t, count);
    for (size_t step = 0; step < count;) {
        const size_t task = greedy.candidates[heap_pop(&greedy.heap)].task;
        if (!greedy.done[task]) {
            order[step++] = task;
            run_task(&greedy, task);
        }
    }
    heap_free(&greedy.heap);
    free(greedy.rise);
    free(greedy.waiting);
    free(greedy.unread);
    free(greedy.done);
    free(greedy.candidates);
    return order;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    enum greed greed = GREED_RATIO;
    if (result->algorithm == algorithm_greedy_mem.name)
        greed = GREED_MEMORY;
    else if (result->algorithm == algorithm_greedy_time.name)
        greed = GREED_TIME;
    result->order = greedy_order(request->graph, request->model, greed);
    return true;
}

const struct algorithm algorithm_greedy_mem = {
    .name = "greedy-mem",
    .summary = "the ready task that frees the most memory",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};

const struct algorithm algorithm_greedy_time = {
    .name = "greedy-time",
    .summary = "the ready task that takes the least time",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};

const struct algorithm algorithm_greedy_ratio = {
    .name = "greedy-ratio",
    .summary = "the ready task that frees most for its time",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
