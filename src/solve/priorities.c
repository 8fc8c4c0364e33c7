#include "solve/priorities.h"

#include "base/heap.h"
#include "schedule/lifetime.h"
#include "solve/banker.h"

/* At each start the banker looks at no more ready tasks than this over the number of tasks, which
 * is all of them up to 10,000 tasks, and keeps a huge, wide graph from taking quadratic time. */
#define MOST_LOOKS 100000000

struct runner {
    const struct graph *graph;
    const struct items *items;
    const size_t *priorities;
    size_t *rank;        /* of a task, in the priorities */
    size_t *waiting;     /* of a task: its predecessors that have not ended */
    size_t *readers;     /* of an item: its consumers that have not let go of it */
    uint64_t *ready;     /* a bit for each rank */
    uint64_t *any_ready; /* a bit for each word of `ready` */
    double *end;
    struct heap running;
    struct sum memory;
    bool capped;
    struct banker banker;
};

static void set_ready(struct runner *runner, size_t rank, bool ready)
{
    const size_t word = rank / 64;
    runner->ready[word] &= ~(UINT64_C(1) << rank % 64);
    runner->ready[word] |= (uint64_t)ready << rank % 64;
    runner->any_ready[word / 64] &= ~(UINT64_C(1) << word % 64);
    runner->any_ready[word / 64] |= (uint64_t)(runner->ready[word] != 0) << word % 64;
}

/* The first ready rank from `rank` on, or NONE. */
static size_t next_ready(const struct runner *runner, size_t rank)
{
    const uint64_t here = runner->ready[rank / 64] >> rank % 64;
    if (here)
        return rank + (size_t)__builtin_ctzll(here);
    for (size_t word = rank / 64 + 1; word * 64 < runner->graph->task_count;
         word = word / 64 * 64 + 64) {
        const uint64_t words = runner->any_ready[word / 64] >> word % 64;
        if (words) {
            word += (size_t)__builtin_ctzll(words);
            return word * 64 + (size_t)__builtin_ctzll(runner->ready[word]);
        }
    }
    return NONE;
}

static void let_go(struct runner *runner, size_t task)
{
    FOR_EACH (item, runner->items->inputs, task)
        if (--runner->readers[item] == 0)
            sum_add(&runner->memory, -runner->items->size[item]);
}

static void end_task(struct runner *runner, size_t task)
{
    sum_add(&runner->memory, -runner->graph->scratch[task]);
    if (runner->graph->free_rule == FREE_AT_END)
        let_go(runner, task);
    FOR_EACH (next, runner->graph->successors, task)
        if (--runner->waiting[next] == 0)
            set_ready(runner, runner->rank[next], true);
}

static struct sum memory_with(const struct runner *runner, size_t task)
{
    struct sum memory = runner->memory;
    sum_add_sum(&memory, task_data(runner->items, runner->items->outputs, task));
    sum_add(&memory, runner->graph->scratch[task]);
    return memory;
}

static bool fits_now(const struct runner *runner, size_t task)
{
    struct sum memory = memory_with(runner, task);
    if (runner->graph->free_rule == FREE_AT_START)
        FOR_EACH (item, runner->items->inputs, task)
            if (runner->readers[item] == 1)
                sum_add(&memory, -runner->items->size[item]);
    return sum_value(memory) <= runner->banker.cap;
}

/* The rank of the task that a free worker takes, or NONE. `first` is the first not started. */
static size_t choose(struct runner *runner, size_t first)
{
    size_t rank = next_ready(runner, first);
    size_t looks = MOST_LOOKS / runner->graph->task_count;
    double room = INFINITY;
    for (; runner->capped && rank != NONE; rank = next_ready(runner, rank + 1)) {
        const bool fits = runner->running.count == 0 || fits_now(runner, runner->priorities[rank]);
        if (fits && banker_start(&runner->banker, rank, rank == first, &room))
            break;
        if (looks-- == 0)
            return NONE;
    }
    return rank;
}

static void run_all(struct runner *runner, size_t workers, struct start_list *list)
{
    const struct graph *graph = runner->graph;
    struct heap *running = &runner->running;
    double now = 0;
    for (size_t step = 0, first = 0; step < graph->task_count;) {
        while (running->count > 0 && runner->end[heap_first(running)] <= now)
            end_task(runner, heap_pop(running));
        while (runner->waiting[runner->priorities[first]] == NONE)
            first++;
        const size_t rank = running->count < workers ? choose(runner, first) : NONE;
        if (rank == NONE) {
            now = runner->end[heap_first(running)];
            continue;
        }
        const size_t task = runner->priorities[rank];
        set_ready(runner, rank, false);
        runner->waiting[task] = NONE;
        runner->memory = memory_with(runner, task);
        if (graph->free_rule == FREE_AT_START)
            let_go(runner, task);
        list->order[step++] = task;
        list->start[task] = now;
        runner->end[task] = now + graph->time[task];
        heap_push(running, task);
    }
}

struct start_list priorities_run(const struct request *request, const size_t *order)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    const size_t count = graph->task_count;
    struct runner runner = {
        .graph = graph,
        .items = items,
        .priorities = order,
        .rank = order_steps(order, count),
        .waiting = NEW(size_t, count),
        .readers = NEW(size_t, items->count),
        .ready = NEW(uint64_t, count / 64 + 1),
        .any_ready = NEW(uint64_t, count / 64 / 64 + 1),
        .end = NEW(double, count),
        .memory = sum_of(items->initial),
        .capped = request->max_peak < INFINITY &&
                  number_within_cap(request_totals(request, order).peak, request->max_peak)};
    runner.running = (struct heap){.before = by_increasing_key, .context = runner.end};
    if (runner.capped)
        runner.banker = banker_new(graph, request->model, order, request->max_peak);
    for (size_t task = 0; task < count; task++) {
        runner.waiting[task] = lists_count(graph->predecessors, task);
        set_ready(&runner, runner.rank[task], runner.waiting[task] == 0);
    }
    for (size_t item = 0; item < items->count; item++)
        runner.readers[item] = lists_count(items->consumers, item);
    struct start_list list = {NEW(size_t, count), NEW(double, count)};
    run_all(&runner, request->workers, &list);
    if (runner.capped)
        banker_free(&runner.banker);
    heap_free(&runner.running);
    free(runner.rank);
    free(runner.waiting);
    free(runner.readers);
    free(runner.ready);
    free(runner.any_ready);
    free(runner.end);
    return list;
}
