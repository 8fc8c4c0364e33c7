#include "algo/sweep/growth.h"

#include "base/heap.h"

#include <float.h>
#include <math.h>

#define MOST_TASKS 48  /* that a trial runs */
#define FEW_TASKS 6    /* the same, while trials have taken more than their share of the work */
#define TRIAL_SHARE 24 /* steps for each step of the tasks that have run */
#define LOOKS_PER_TASK 12
#define MOST_DETOURS 3   /* times that a trial goes uphill to finish with an item that it opened */
#define MOST_FAILURES 24 /* of the trials of one item, after which only its users wake it */
#define TRIALS_BETWEEN_CHECKS 4096

struct grown_task {
    uint32_t waiting; /* the tasks that it needs and that have not run */
    uint32_t rank;
    uint32_t depth;
    float weight;      /* the size of the items that it is the first to use; 0 if that is ignored */
    uint32_t watchers; /* the first entry of its list, or 0 */
    uint32_t seen;     /* the last search that met it */
    bool done;
};

struct grown_item {
    double size;
    uint32_t left;      /* users that have not run, and one more if it outlives them all */
    uint32_t untouched; /* the value of `left` while it is not held yet */
    uint32_t others;    /* the numbers of those users, xor-ed: the last one, once it is alone */
    uint32_t opened;    /* the trial that it was first held in */
    uint32_t retry_at;  /* it gets no new trial while `left` is higher */
    uint32_t candidate; /* its latest */
    uint8_t failures;
    bool queued;
    bool lasting;
};

/* An item whose trial failed, and that gets another when a task of that trial runs. */
struct watcher {
    uint32_t item;
    uint32_t next;
};

/* The outcome of a trial. */
struct finishing {
    double price;   /* rise / time if it pays, and otherwise the rise */
    uint32_t layer; /* counts before the price; 0 unless the rule is DEMAND_LAYERS */
    uint32_t tie;
    uint32_t item;
};

struct id_stack {
    uint32_t *entries;
    size_t count;
    size_t capacity;
};

struct grower {
    const struct hypergraph *graph;
    struct growth_rule rule;
    struct lists needs;
    struct lists feeds;
    struct grown_task *tasks;
    struct grown_item *items;
    size_t *order;
    size_t placed;
    double memory;
    double cost;      /* of the tasks placed: roughly, and rather too low */
    double most_cost; /* it gives up beyond this; below every cost once the time is over */
    const struct budget *budget;
    size_t steps;
    size_t allowance; /* of steps */

    struct id_stack queue; /* of items to try */
    struct id_stack demanded;
    struct watcher *watchers;
    size_t watcher_count;
    size_t watcher_capacity;
    uint32_t spare_watcher;
    struct finishing *candidates;
    size_t candidate_count;
    size_t candidate_capacity;
    struct id_stack spare_candidates;
    struct heap paying;
    struct heap cheapest;

    uint32_t search;
    uint32_t trial;
    size_t most_tasks;
    size_t trial_end; /* the count of steps at which the trial gives up */
    size_t tried;     /* the trial's tasks follow the placed ones in `order`, up to here */
    double rise;
    double time;
    double freed;           /* the largest item, of those that were held before the trial */
    struct id_stack lonely; /* the items that the trial has left with one user */
    size_t lonely_seen;
    struct id_stack path;
};

static void push(struct id_stack *stack, size_t entry)
{
    APPEND(stack->entries, stack->capacity, stack->count, (uint32_t)entry);
}

static void enqueue(struct grower *growth, size_t item)
{
    struct grown_item *state = &growth->items[item];
    if (state->queued || state->lasting || state->left == 0 || state->left > state->retry_at)
        return;
    state->queued = true;
    push(&growth->queue, item);
}

static void watch(struct grower *growth, size_t task, size_t item)
{
    uint32_t *first = &growth->tasks[task].watchers;
    if (*first && growth->watchers[*first].item == item)
        return;
    uint32_t entry = growth->spare_watcher;
    if (entry) {
        growth->spare_watcher = growth->watchers[entry].next;
    } else {
        RESERVE(growth->watchers, growth->watcher_capacity, growth->watcher_count + 2);
        entry = (uint32_t)++growth->watcher_count;
    }
    growth->watchers[entry] = (struct watcher){(uint32_t)item, *first};
    *first = entry;
}

/* Runs a ready task within the trial. */
static void try_task(struct grower *growth, size_t task)
{
    growth->order[growth->tried++] = task;
    growth->tasks[task].done = true;
    growth->time += growth->graph->time[task];
    FOR_EACH (item, growth->graph->used, task) {
        struct grown_item *state = &growth->items[item];
        if (state->left == state->untouched) {
            growth->rise += state->size;
            state->opened = growth->trial;
        }
        state->others ^= (uint32_t)task;
        if (--state->left == 0) {
            growth->rise -= state->size;
            if (state->opened != growth->trial && state->size > growth->freed)
                growth->freed = state->size;
        } else if (state->left == 1 && !state->lasting) {
            push(&growth->lonely, item);
        }
    }
    growth->steps += 2 + lists_count(growth->graph->used, task);
}

static void begin_trial(struct grower *growth)
{
    if (++growth->trial % TRIALS_BETWEEN_CHECKS == 0 && !budget_has_time(growth->budget))
        growth->most_cost = -INFINITY;
    growth->most_tasks = growth->steps < growth->allowance ? MOST_TASKS : FEW_TASKS;
    growth->trial_end = growth->steps + 64 + LOOKS_PER_TASK * growth->most_tasks;
    growth->rise = growth->time = growth->freed = 0;
    growth->lonely.count = growth->lonely_seen = 0;
}

static void keep_trial(struct grower *growth)
{
    growth->cost += growth->time * (growth->memory + (growth->rise < 0 ? growth->rise : 0));
    growth->memory += growth->rise;
    for (; growth->placed < growth->tried; growth->placed++) {
        const size_t task = growth->order[growth->placed];
        FOR_EACH (next, growth->feeds, task)
            growth->tasks[next].waiting--;
        for (uint32_t entry = growth->tasks[task].watchers, next; entry; entry = next) {
            next = growth->watchers[entry].next;
            if (growth->items[growth->watchers[entry].item].failures < MOST_FAILURES)
                enqueue(growth, growth->watchers[entry].item);
            growth->watchers[entry].next = growth->spare_watcher;
            growth->spare_watcher = entry;
        }
        FOR_EACH (item, growth->graph->used, task)
            enqueue(growth, item);
        const size_t looks =
            1 + lists_count(growth->feeds, task) + lists_count(growth->graph->used, task);
        growth->steps += looks;
        growth->allowance += TRIAL_SHARE * looks;
    }
}

/* Takes the trial back. Its outcome can change only after one of its ready tasks has run. */
static void undo_trial(struct grower *growth, size_t tried_item)
{
    while (growth->tried > growth->placed) {
        const size_t task = growth->order[--growth->tried];
        growth->tasks[task].done = false;
        FOR_EACH (item, growth->graph->used, task) {
            growth->items[item].left++;
            growth->items[item].others ^= (uint32_t)task;
        }
        if (growth->tasks[task].waiting == 0)
            watch(growth, task, tried_item);
    }
}

/* The result of the task that runs first has to wait for the other. So a much lighter task goes
 * first, or else the deeper one; then by rank. */
static bool needed_later(const void *context, size_t first, size_t second)
{
    const struct grown_task *a = (const struct grown_task *)context + first;
    const struct grown_task *b = (const struct grown_task *)context + second;
    if (a->weight > 2 * b->weight || b->weight > 2 * a->weight)
        return a->weight > b->weight;
    return a->depth != b->depth ? a->depth < b->depth : a->rank > b->rank;
}

/* Pushes the tasks of a list that have not run, so that the one to run first ends on top. */
static void push_missing(struct grower *growth, struct id_stack *stack, struct lists lists,
                         size_t owner)
{
    const size_t bottom = stack->count;
    FOR_EACH (task, lists, owner)
        if (!growth->tasks[task].done)
            push(stack, task);
    growth->steps += 1 + lists_count(lists, owner);
    uint32_t *missing = stack->entries + bottom;
    const size_t count = stack->count - bottom;
    if (count > MOST_TASKS) {
        size_t *sorted = NEW(size_t, count);
        for (size_t i = 0; i < count; i++)
            sorted[i] = missing[i];
        sort_indices(sorted, count, needed_later, growth->tasks);
        for (size_t i = 0; i < count; i++)
            missing[i] = (uint32_t)sorted[i];
        free(sorted);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const uint32_t task = missing[i];
        size_t at = i;
        for (; at > 0 && needed_later(growth->tasks, task, missing[at - 1]); at--)
            missing[at] = missing[at - 1];
        missing[at] = task;
    }
}

/* The rise of a task, if it could run within the trial; otherwise infinite. */
static double rise_if_ready(struct grower *growth, size_t task)
{
    const size_t needs = lists_count(growth->needs, task);
    const size_t uses = lists_count(growth->graph->used, task);
    growth->steps++;
    if (growth->tasks[task].waiting > growth->tried - growth->placed ||
        growth->steps + needs + uses > growth->trial_end)
        return INFINITY;
    if (growth->tasks[task].waiting > 0) {
        growth->steps += needs;
        FOR_EACH (needed, growth->needs, task)
            if (!growth->tasks[needed].done)
                return INFINITY;
    }
    growth->steps += uses;
    double rise = 0;
    FOR_EACH (item, growth->graph->used, task) {
        const struct grown_item *state = &growth->items[item];
        rise += state->size * ((state->left == state->untouched) - (state->left == 1));
    }
    return rise;
}

/* Runs the last users of the items that the trial has touched, if they lower the memory. */
static void try_falling(struct grower *growth)
{
    while (growth->lonely_seen < growth->lonely.count) {
        const struct grown_item *state =
            &growth->items[growth->lonely.entries[growth->lonely_seen++]];
        if (state->left == 1 && rise_if_ready(growth, state->others) < 0)
            try_task(growth, state->others);
    }
}

/* Runs the remaining users of an item within the trial, after what they need. If that is too much,
 * returns a task that stands in the way; otherwise NONE. */
static size_t try_finishing(struct grower *growth, size_t item)
{
    struct id_stack *path = &growth->path;
    const uint32_t search = ++growth->search;
    path->count = 0;
    if (growth->items[item].left == 1)
        push(path, growth->items[item].others);
    else
        push_missing(growth, path, growth->graph->users, item);
    const size_t users = path->count;
    size_t obstacle = NONE;
    for (size_t met = growth->tried - growth->placed; path->count > 0;) {
        const size_t task = path->entries[path->count - 1];
        struct grown_task *state = &growth->tasks[task];
        if (state->done) {
            path->count--;
        } else if (state->seen == search) {
            try_task(growth, task);
            try_falling(growth);
        } else {
            if (path->count <= users)
                obstacle = NONE;
            else if (obstacle == NONE)
                obstacle = task;
            const size_t looks =
                lists_count(growth->needs, task) + lists_count(growth->graph->used, task);
            if (++met + state->waiting > growth->most_tasks ||
                (met > 1 && growth->steps + looks > growth->trial_end))
                return obstacle == NONE ? task : obstacle;
            state->seen = search;
            if (state->waiting > 0)
                push_missing(growth, path, growth->needs, task);
        }
    }
    return NONE;
}

static bool pays(const struct grower *growth)
{
    return growth->rise <= growth->rule.tolerance * growth->freed;
}

/* Goes on with the last users of the items that the trial has touched, until it pays. Returns the
 * least rise on the way. */
static double follow_up(struct grower *growth)
{
    double least = growth->rise;
    struct id_stack *lonely = &growth->lonely;
    for (size_t next = 0, detours = 0; !pays(growth) && growth->steps < growth->trial_end;) {
        if (next < lonely->count) {
            const struct grown_item *state = &growth->items[lonely->entries[next++]];
            if (state->left == 1 && rise_if_ready(growth, state->others) <= 0)
                try_task(growth, state->others);
        } else {
            size_t item = NONE;
            for (size_t i = 0; i < lonely->count; i++) {
                const struct grown_item *state = &growth->items[lonely->entries[i]];
                if (state->left == 1 && state->opened == growth->trial &&
                    (item == NONE || state->size >= growth->items[item].size))
                    item = lonely->entries[i];
            }
            growth->steps += lonely->count;
            if (item == NONE || ++detours > MOST_DETOURS || try_finishing(growth, item) != NONE)
                break;
        }
        least = growth->rise < least ? growth->rise : least;
    }
    return least;
}

static bool is_preferred(const void *context, size_t first, size_t second)
{
    const struct finishing *a = &((const struct grower *)context)->candidates[first];
    const struct finishing *b = &((const struct grower *)context)->candidates[second];
    if (a->layer != b->layer)
        return a->layer < b->layer;
    return a->price != b->price ? a->price < b->price : a->tie < b->tie;
}

static void add_candidate(struct grower *growth, struct heap *heap, struct finishing candidate)
{
    struct id_stack *spare = &growth->spare_candidates;
    RESERVE(growth->candidates, growth->candidate_capacity, growth->candidate_count + 2);
    const size_t entry =
        spare->count > 0 ? spare->entries[--spare->count] : ++growth->candidate_count;
    growth->items[candidate.item].candidate = (uint32_t)entry;
    growth->candidates[entry] = candidate;
    heap_push(heap, entry);
    growth->steps += 8;
}

/* The item of the best candidate that still stands, or NONE. */
static size_t take_candidate(struct grower *growth, struct heap *heap)
{
    while (heap->count > 0) {
        const size_t entry = heap_pop(heap);
        struct grown_item *state = &growth->items[growth->candidates[entry].item];
        push(&growth->spare_candidates, entry);
        if (state->candidate == entry && state->left > 0) {
            state->candidate = 0;
            return growth->candidates[entry].item;
        }
    }
    return NONE;
}

static void count_failure(struct grown_item *state)
{
    if (state->failures < MOST_FAILURES)
        state->failures++;
    state->retry_at = state->left <= 8 ? state->left : state->left * 3 / 4;
}

/* Runs the tasks that finish with an item, if they pay and `now` is set; or else lists it for
 * later. */
static void try_item(struct grower *growth, size_t item, bool now)
{
    const enum demand demand = growth->rule.demand;
    growth->items[item].candidate = 0;
    begin_trial(growth);
    const size_t obstacle = try_finishing(growth, item);
    if (obstacle != NONE) {
        watch(growth, obstacle, item);
        undo_trial(growth, item);
        count_failure(&growth->items[item]);
        return;
    }
    const struct grown_task *last = &growth->tasks[growth->order[growth->tried - 1]];
    struct finishing candidate = {.price =
                                      demand == DEMAND_LAYERS ? growth->rise : follow_up(growth),
                                  .layer = demand == DEMAND_LAYERS ? last->depth : 0,
                                  .tie = UINT32_MAX - growth->trial,
                                  .item = (uint32_t)item};
    const bool paying = demand != DEMAND_LAYERS && pays(growth);
    if (paying && now) {
        keep_trial(growth);
        return;
    }
    if (paying)
        candidate.price = growth->rise / (growth->time + DBL_MIN);
    else if (demand == DEMAND_CHEAPEST)
        candidate.tie = last->rank;
    if (paying || demand >= DEMAND_CHEAPEST)
        add_candidate(growth, paying ? &growth->paying : &growth->cheapest, candidate);
    undo_trial(growth, item);
    if (!paying)
        count_failure(&growth->items[item]);
}

/* Of the trials that pay, the one that frees the most for its time goes first. */
static void run_what_is_free(struct grower *growth)
{
    struct id_stack *queue = &growth->queue;
    while (growth->cost <= growth->most_cost) {
        if (queue->count > 0) {
            const size_t item = queue->entries[--queue->count];
            growth->items[item].queued = false;
            if (growth->items[item].left > 0)
                try_item(growth, item, queue->count == 0 && growth->paying.count == 0);
            continue;
        }
        const size_t item = take_candidate(growth, &growth->paying);
        if (item == NONE)
            return;
        try_item(growth, item, true);
    }
}

/* Runs the tasks on the stack, each after what it needs. */
static void run_demanded(struct grower *growth)
{
    struct id_stack *stack = &growth->demanded;
    while (stack->count > 0 && growth->cost <= growth->most_cost) {
        const size_t task = stack->entries[stack->count - 1];
        if (growth->tasks[task].done) {
            stack->count--;
        } else if (growth->tasks[task].waiting > 0) {
            push_missing(growth, stack, growth->needs, task);
        } else {
            begin_trial(growth);
            try_task(growth, task);
            keep_trial(growth);
            run_what_is_free(growth);
        }
    }
}

static void run_cheapest(struct grower *growth)
{
    for (size_t item; (item = take_candidate(growth, &growth->cheapest)) != NONE;) {
        push_missing(growth, &growth->demanded, growth->graph->users, item);
        run_demanded(growth);
    }
}

/* Goes back from a task to one that is ready, and demands the ends of all that comes of that one.
 * Hubs stop the search, since nearly everything comes of them or leads to them. */
static void demand_outcome(struct grower *growth, size_t task)
{
    struct id_stack *path = &growth->path;
    path->count = 0;
    push(path, task);
    while (growth->tasks[task].waiting > 0) {
        push_missing(growth, path, growth->needs, task);
        task = path->entries[path->count - 1];
    }
    const uint32_t search = ++growth->search;
    path->count = 0;
    push(path, task);
    while (path->count > 0) {
        const size_t next = path->entries[--path->count];
        bool end = true;
        if (!hypergraph_is_hub(growth->graph, next))
            FOR_EACH (fed, growth->feeds, next) {
                if (hypergraph_is_hub(growth->graph, fed))
                    continue;
                end = false;
                if (growth->tasks[fed].seen != search)
                    push(path, fed);
                growth->tasks[fed].seen = search;
            }
        if (end)
            push(&growth->demanded, next);
    }
}

static void prepare(struct grower *growth, const size_t *ranking)
{
    const struct hypergraph *graph = growth->graph;
    const bool backwards = growth->rule.backwards;
    for (size_t i = 0; i < graph->count; i++) {
        const size_t task = backwards ? graph->count - 1 - i : i;
        struct grown_task *state = &growth->tasks[task];
        growth->tasks[ranking[task]].rank = (uint32_t)i;
        state->waiting = (uint32_t)lists_count(growth->needs, task);
        FOR_EACH (needed, growth->needs, task)
            if (growth->tasks[needed].depth >= state->depth)
                state->depth = growth->tasks[needed].depth + 1;
    }
    for (size_t i = 0; i < graph->item_count; i++) {
        const size_t item = backwards ? i : graph->item_count - 1 - i;
        const struct hyperedge edge = graph->items[item];
        const bool held = backwards ? edge.held_after : edge.held_before;
        struct grown_item *state = &growth->items[item];
        state->size = edge.size;
        state->lasting = backwards ? edge.held_before : edge.held_after;
        state->left = (uint32_t)lists_count(graph->users, item) + state->lasting;
        state->untouched = state->left + held;
        state->retry_at = MOST_TASKS;
        FOR_EACH (user, graph->users, item)
            state->others ^= (uint32_t)user;
        if (backwards)
            growth->memory += edge.size * (edge.held_after - edge.held_before);
        const size_t opener = backwards ? lists_count(graph->users, item) - 1 : 0;
        if (held)
            enqueue(growth, item);
        else if (growth->rule.light_first)
            growth->tasks[lists_at(graph->users, item)[opener]].weight +=
                (float)fmin(edge.size, 1e30);
    }
    growth->steps = hypergraph_extent(graph);
    growth->allowance = 2 * growth->steps + 10000;
}

static void growth_free(struct grower *growth)
{
    free(growth->tasks);
    free(growth->items);
    free(growth->queue.entries);
    free(growth->spare_candidates.entries);
    heap_free(&growth->paying);
    free(growth->demanded.entries);
    free(growth->watchers);
    free(growth->candidates);
    heap_free(&growth->cheapest);
    free(growth->lonely.entries);
    free(growth->path.entries);
}

size_t *growth_order(const struct hypergraph *graph, const size_t *ranking, struct growth_rule rule,
                     double most_cost, struct budget *budget)
{
    const size_t count = graph->count;
    struct grower growth = {.graph = graph,
                            .rule = rule,
                            .memory = graph->base,
                            .most_cost = most_cost,
                            .budget = budget,
                            .needs = rule.backwards ? graph->successors : graph->predecessors,
                            .feeds = rule.backwards ? graph->predecessors : graph->successors,
                            .tasks = NEW(struct grown_task, count),
                            .items = NEW(struct grown_item, graph->item_count),
                            .order = NEW(size_t, count)};
    growth.cheapest = growth.paying = (struct heap){.before = is_preferred, .context = &growth};
    prepare(&growth, ranking);
    run_what_is_free(&growth);
    for (size_t i = 0; i < count && growth.cost <= growth.most_cost; i++) {
        const size_t task = ranking[rule.backwards ? count - 1 - i : i];
        const size_t fed = lists_count(growth.feeds, task);
        if ((rule.demand == DEMAND_FORKS && fed == 1) || (rule.demand == DEMAND_ENDS && fed > 0))
            continue;
        run_cheapest(&growth);
        if (rule.demand == DEMAND_OUTCOME && !growth.tasks[task].done) {
            demand_outcome(&growth, task);
            run_demanded(&growth);
        }
        push(&growth.demanded, task);
        run_demanded(&growth);
    }
    for (size_t i = 0; rule.backwards && i < count / 2; i++) {
        const size_t task = growth.order[i];
        growth.order[i] = growth.order[count - 1 - i];
        growth.order[count - 1 - i] = task;
    }
    budget_spend(budget, (double)growth.steps);
    growth_free(&growth);
    if (growth.placed == count)
        return growth.order;
    free(growth.order);
    return NULL;
}
