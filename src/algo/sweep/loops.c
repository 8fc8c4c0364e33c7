#include "algo/sweep/loops.h"

#include "base/heap.h"
#include "schedule/schedule.h"

#include <math.h>

#define LARGEST_BODY 1024 /* tasks */
#define MOST_PASSES 150   /* over the tasks that have run and their edges */
#define GRAINS 16         /* in a typical item; less than one grain counts as nothing */

struct priced_body {
    double rise;   /* in grains */
    size_t newest; /* one past the step that began the newest held item that the body uses, or 0 */
    size_t tie;
    size_t task;
};

struct loops {
    const struct hypergraph *graph;
    bool across;
    double *grains;    /* of an item */
    size_t *left;      /* of an item: users that have not run, and one more if it outlives them */
    size_t *began;     /* of an item: one past the step from which it is held, or 0 */
    size_t *counted;   /* of an item: the last search that met it */
    bool *leads;       /* of a task: it, or one that follows it, uses a large item */
    bool *is_last;     /* of a task */
    bool *done;        /* of a task */
    size_t *rank;      /* of a task */
    size_t *seen;      /* of a task: the last search that met it */
    size_t *latest;    /* of a last task: its candidate that stands */
    size_t *waiting;   /* of a task: predecessors that have not run */
    size_t *next_need; /* of a task on the path: how many predecessors the search has been to */
    size_t *path;
    size_t *touched;
    size_t search;

    size_t *order;
    size_t placed;
    struct priced_body *candidates;
    size_t candidate_count;
    size_t candidate_capacity;
    struct heap heap;
    size_t steps;
    size_t allowance;
};

static bool is_preferred(const void *context, size_t first, size_t second)
{
    const struct priced_body *a = &((const struct loops *)context)->candidates[first];
    const struct priced_body *b = &((const struct loops *)context)->candidates[second];
    if (a->rise != b->rise)
        return a->rise < b->rise;
    return a->newest != b->newest ? a->newest > b->newest : a->tie < b->tie;
}

/* A typical item has the size that the average byte belongs to. Kept items are left out, since no
 * order frees them. */
static void weigh_items(struct loops *loops)
{
    const struct hypergraph *graph = loops->graph;
    double total = 0;
    double typical = 0;
    for (size_t item = 0; item < graph->item_count; item++)
        total += graph->items[item].held_after ? 0 : graph->items[item].size;
    for (size_t item = 0; item < graph->item_count; item++)
        if (!graph->items[item].held_after)
            typical += graph->items[item].size / total * graph->items[item].size;
    for (size_t item = 0; item < graph->item_count; item++) {
        const struct hyperedge edge = graph->items[item];
        const size_t users = lists_count(graph->users, item);
        if (!edge.held_after && users <= graph->hub)
            loops->grains[item] = round(edge.size / typical * GRAINS);
        loops->left[item] = users + edge.held_after;
        loops->began[item] = edge.held_before;
    }
}

static void find_last_tasks(struct loops *loops)
{
    const struct hypergraph *graph = loops->graph;
    for (size_t task = graph->count; task-- > 0;) {
        bool followed = false;
        FOR_EACH (next, graph->successors, task)
            followed |= loops->leads[next];
        FOR_EACH (item, graph->used, task)
            loops->leads[task] |= loops->grains[item] > 0 && !hypergraph_is_hub(graph, task);
        loops->is_last[task] = loops->leads[task] && !followed;
        loops->leads[task] |= followed;
        loops->waiting[task] = lists_count(graph->predecessors, task);
    }
}

/* Lists a task's body behind the placed tasks, and returns where it ends; NONE if it has more than
 * `most` tasks. */
static size_t list_body(struct loops *loops, size_t last, size_t most)
{
    const struct lists needs = loops->graph->predecessors;
    const size_t search = ++loops->search;
    size_t end = loops->placed;
    size_t depth = 0;
    loops->path[depth++] = last;
    loops->next_need[last] = 0;
    while (depth > 0 && end - loops->placed + depth <= most) {
        const size_t task = loops->path[depth - 1];
        loops->steps++;
        if (loops->waiting[task] == 0 || loops->next_need[task] == lists_count(needs, task)) {
            loops->order[end++] = loops->path[--depth];
            continue;
        }
        const size_t needed = lists_at(needs, task)[loops->next_need[task]++];
        if (!loops->done[needed] && loops->seen[needed] != search) {
            loops->seen[needed] = search;
            loops->next_need[needed] = 0;
            loops->path[depth++] = needed;
        }
    }
    return depth == 0 ? end : NONE;
}

static void add_candidate(struct loops *loops, struct priced_body candidate)
{
    loops->latest[candidate.task] = loops->candidate_count;
    APPEND(loops->candidates, loops->candidate_capacity, loops->candidate_count, candidate);
    heap_push(&loops->heap, loops->latest[candidate.task]);
    loops->steps += 8;
}

/* Without this, the candidates that no longer stand would outgrow the graph. */
static void drop_stale(struct loops *loops)
{
    const size_t count = loops->candidate_count;
    loops->candidate_count = loops->heap.count = 0;
    for (size_t entry = 0; entry < count; entry++) {
        const struct priced_body candidate = loops->candidates[entry];
        if (loops->latest[candidate.task] == entry && !loops->done[candidate.task])
            add_candidate(loops, candidate);
    }
}

static void price_body(struct loops *loops, size_t last)
{
    const struct hypergraph *graph = loops->graph;
    const size_t end = list_body(loops, last, LARGEST_BODY);
    if (end == NONE)
        return;
    struct priced_body candidate = {.tie = loops->rank[last], .task = last};
    for (size_t step = loops->placed; step < end; step++)
        FOR_EACH (item, graph->used, loops->order[step]) {
            if (loops->counted[item] != loops->search && loops->began[item] == 0)
                candidate.rise += loops->grains[item];
            if (--loops->left[item] == 0)
                candidate.rise -= loops->grains[item];
            if (loops->grains[item] > 0)
                candidate.newest = max_size(candidate.newest, loops->began[item]);
            loops->counted[item] = loops->search;
            loops->steps++;
        }
    for (size_t step = loops->placed; step < end; step++)
        FOR_EACH (item, graph->used, loops->order[step])
            loops->left[item]++;
    if (loops->across && candidate.newest > 0)
        candidate.tie = graph->count - candidate.tie;
    add_candidate(loops, candidate);
}

/* Runs the tasks that are listed up to `end`, and the small ones that become ready through them.
 * All that the body began counts as equally new. */
static void run_listed(struct loops *loops, size_t end)
{
    const struct hypergraph *graph = loops->graph;
    const size_t now = loops->placed + 1;
    for (size_t step = loops->placed; step < end; step++)
        loops->done[loops->order[step]] = true;
    for (; loops->placed < end; loops->placed++) {
        const size_t task = loops->order[loops->placed];
        FOR_EACH (item, graph->used, task) {
            loops->left[item]--;
            loops->began[item] = loops->began[item] > 0 ? loops->began[item] : now;
        }
        FOR_EACH (next, graph->successors, task)
            if (--loops->waiting[next] == 0 && !loops->leads[next] && !loops->done[next])
                loops->done[loops->order[end++] = next] = true;
        loops->allowance += MOST_PASSES * (1 + lists_count(graph->successors, task) +
                                           lists_count(graph->used, task));
    }
}

static size_t touch(struct loops *loops, struct lists lists, size_t owner, size_t count)
{
    FOR_EACH (task, lists, owner)
        if (!loops->done[task] && loops->leads[task] && loops->seen[task] != loops->search) {
            loops->seen[task] = loops->search;
            loops->touched[count++] = task;
        }
    loops->steps += 1 + lists_count(lists, owner);
    return count;
}

/* Prices again the bodies that share a large item with the tasks placed since `from`. */
static void price_again(struct loops *loops, size_t from)
{
    const struct hypergraph *graph = loops->graph;
    size_t count = 0;
    loops->search++;
    for (size_t step = from; step < loops->placed; step++)
        FOR_EACH (item, graph->used, loops->order[step])
            if (loops->grains[item] > 0 && loops->counted[item] != loops->search) {
                loops->counted[item] = loops->search;
                count = touch(loops, graph->users, item, count);
            }
    for (size_t i = 0; i < count; i++)
        count = touch(loops, graph->successors, loops->touched[i], count);
    for (size_t i = 0; i < count && loops->steps <= loops->allowance; i++)
        if (loops->is_last[loops->touched[i]])
            price_body(loops, loops->touched[i]);
}

static bool may_go_on(const struct loops *loops, const struct budget *budget)
{
    return loops->steps <= loops->allowance && budget_has_time(budget);
}

/* Returns whether every last task ran. */
static bool run_bodies(struct loops *loops, const struct budget *budget)
{
    size_t left = 0;
    for (size_t task = 0; task < loops->graph->count; task++) {
        left += loops->is_last[task];
        if (!loops->is_last[task])
            continue;
        if (!may_go_on(loops, budget))
            return false;
        price_body(loops, task);
    }
    while (loops->heap.count > 0 && may_go_on(loops, budget)) {
        const size_t entry = heap_pop(&loops->heap);
        const size_t task = loops->candidates[entry].task;
        if (loops->latest[task] != entry)
            continue;
        const size_t from = loops->placed;
        run_listed(loops, list_body(loops, task, NONE));
        price_again(loops, from);
        if (loops->candidate_count > 2 * --left + LARGEST_BODY)
            drop_stale(loops);
    }
    return left == 0;
}

size_t *loops_order(const struct hypergraph *graph, const size_t *ranking, bool across,
                    struct budget *budget)
{
    const size_t count = graph->count;
    struct loops loops = {.graph = graph,
                          .across = across,
                          .grains = NEW(double, graph->item_count),
                          .left = NEW(size_t, graph->item_count),
                          .began = NEW(size_t, graph->item_count),
                          .counted = NEW(size_t, graph->item_count),
                          .leads = NEW(bool, count),
                          .is_last = NEW(bool, count),
                          .done = NEW(bool, count),
                          .rank = order_steps(ranking, count),
                          .seen = NEW(size_t, count),
                          .latest = NEW(size_t, count),
                          .waiting = NEW(size_t, count),
                          .next_need = NEW(size_t, count),
                          .path = NEW(size_t, count),
                          .touched = NEW(size_t, count),
                          .order = NEW(size_t, count),
                          .steps = 3 * hypergraph_extent(graph),
                          .allowance = 20 * hypergraph_extent(graph)};
    loops.heap = (struct heap){.before = is_preferred, .context = &loops};
    weigh_items(&loops);
    find_last_tasks(&loops);
    const bool ended = run_bodies(&loops, budget);
    for (size_t task = 0; ended && task < count; task++)
        if (!loops.done[task])
            run_listed(&loops, list_body(&loops, task, NONE));
    budget_spend(budget, (double)loops.steps);
    void *arrays[] = {loops.grains,  loops.left,      loops.began, loops.counted, loops.leads,
                      loops.is_last, loops.done,      loops.rank,  loops.seen,    loops.latest,
                      loops.waiting, loops.next_need, loops.path,  loops.touched, loops.candidates};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    heap_free(&loops.heap);
    if (ended)
        return loops.order;
    free(loops.order);
    return NULL;
}
