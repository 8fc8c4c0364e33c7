#include "algo/sets/exact_search.h"

#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "algo/sets/dominance.h"
#include "base/bit_row.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

#define WORD_BITS 64
#define STEPS_BETWEEN_CHECKS 20000
#define PATIENT_BYTES ((size_t)96 << 20) /* layers so large seldom shrink in time */

/* The last step of the best way to a set. Every set keeps one, for reading the order back. */
struct trail {
    uint32_t previous;
    uint32_t task;
    double rise;
};

struct state {
    struct exact_sum
        value;         /* the cost or the peak so far; only .high, unless the search is precise */
    struct sum memory; /* held once the set has run */
    uint64_t hash;
    size_t visit; /* its latest place in the layer's visits */
};

/* The sets of one size. Tasks are ranked by depth, so on a narrow graph these differ only within a
 * short window of ranks, and only that window is stored: all before it have run, and none after. */
struct set_layer {
    size_t first_word;
    size_t words;
    size_t first_trail;
    size_t count;
    struct state *states;
    uint64_t *bits; /* of a state: the tasks that have run, then those that are ready */
    /* The states as they were improved, which is the lexicographic order of the ways to them. */
    uint32_t *visits;
    size_t visit_count;
    size_t state_room, bit_room, visit_room;
};

struct exact_search {
    const struct graph *graph;
    const struct items *items;
    enum goal goal;
    double max_peak;
    bool precise;    /* two different costs could be the same double */
    size_t *task_at; /* of a rank */
    size_t *rank;
    size_t *reach;  /* of a word: the end of the window that holds its tasks' successors */
    uint64_t *done; /* the state at hand, in full */
    uint64_t *ready;
    struct set_layer now;
    struct set_layer next;
    uint32_t *table; /* the states of `next` by hash, counted from 1 */
    size_t table_size;
    struct trail *trails;
    size_t trail_room;
    struct dominance dominance;
    size_t patient_bytes; /* it goes on without hope while its layers take less */
    double layer_began;   /* what the budget had spent by then */
    size_t steps;         /* that the budget has not been told of yet */
};

static uint64_t bit_of(size_t rank)
{
    return UINT64_C(1) << rank % WORD_BITS;
}

static bool have_all_run(struct exact_search *search, struct lists lists, size_t owner)
{
    FOR_EACH (task, lists, owner) {
        search->steps++;
        if (!row_has(search->done, search->rank[task]))
            return false;
    }
    return true;
}

static void flip_done(struct exact_search *search, size_t rank)
{
    search->done[rank / WORD_BITS] ^= bit_of(rank);
}

/* The rise of a task that is marked as done: schedule/lifetime.h for a set of bits.
 * tests/algo/exact/exact.c holds the search against the evaluator on every order. */
static struct sum rise_of(struct exact_search *search, size_t task)
{
    const struct items *items = search->items;
    struct sum rise = search->dominance.most_rise[task];
    if (items->shared)
        FOR_EACH (item, items->inputs, task)
            if (lists_count(items->consumers, item) > 1 &&
                have_all_run(search, items->consumers, item))
                sum_add(&rise, -items->size[item]);
    return rise;
}

static void resize_table(struct exact_search *search, size_t size)
{
    free(search->table);
    search->table = NEW(uint32_t, size);
    search->table_size = size;
    for (size_t i = 0; i < search->next.count; i++) {
        size_t slot = search->next.states[i].hash & (size - 1);
        while (search->table[slot] != 0)
            slot = (slot + 1) & (size - 1);
        search->table[slot] = (uint32_t)i + 1;
    }
}

/* Adds the set at hand, which `task` has just joined, to the next layer. */
static void add_state(struct exact_search *search, size_t task, uint64_t hash)
{
    struct set_layer *next = &search->next;
    RESERVE(next->states, next->state_room, next->count + 1);
    RESERVE(next->bits, next->bit_room, 2 * next->words * (next->count + 1));
    RESERVE(search->trails, search->trail_room, next->first_trail + next->count + 1);
    uint64_t *done = next->bits + 2 * next->words * next->count;
    uint64_t *ready = done + next->words;
    for (size_t word = 0; word < next->words; word++) {
        done[word] = search->done[next->first_word + word];
        ready[word] = search->ready[next->first_word + word] & ~done[word];
    }
    FOR_EACH (successor, search->graph->successors, task)
        if (have_all_run(search, search->graph->predecessors, successor))
            ready[search->rank[successor] / WORD_BITS - next->first_word] |=
                bit_of(search->rank[successor]);
    next->states[next->count++] = (struct state){.value.high = INFINITY, .hash = hash};
    search->steps += 2 * next->words;
}

static size_t find_state(struct exact_search *search, size_t task, uint64_t hash)
{
    struct set_layer *next = &search->next;
    if (2 * next->count >= search->table_size)
        resize_table(search, 2 * search->table_size);
    const size_t mask = search->table_size - 1;
    size_t slot = hash & mask;
    for (; search->table[slot] != 0; slot = (slot + 1) & mask) {
        const size_t index = search->table[slot] - 1;
        if (next->states[index].hash == hash &&
            memcmp(next->bits + 2 * next->words * index, search->done + next->first_word,
                   next->words * sizeof *next->bits) == 0)
            return index;
    }
    add_state(search, task, hash);
    search->table[slot] = (uint32_t)next->count;
    return next->count - 1;
}

/* The memory while a task runs, if `before` is held before it and `after` after it. */
static inline struct sum memory_during(const struct exact_search *search, size_t task,
                                       struct sum before, struct sum after)
{
    if (search->dominance.plain)
        return after;
    sum_add_sum(&before, search->dominance.outputs[task]);
    struct sum memory = search->graph->free_rule == FREE_AT_END ? before : after;
    sum_add(&memory, search->graph->scratch[task]);
    return memory;
}

/* Tries one more task, already marked as done, after a state of the current layer. */
static void extend(struct exact_search *search, size_t from, size_t task, struct sum rise)
{
    const size_t steps_to_look_up = 16;
    const struct state *state = &search->now.states[from];
    struct sum held = state->memory;
    sum_add_sum(&held, rise);
    const struct sum during = memory_during(search, task, state->memory, held);
    const double memory = sum_value(during);
    if (memory > search->max_peak)
        return;

    struct exact_sum value = state->value;
    if (search->goal == GOAL_PEAK)
        value.high = fmax(value.high, memory);
    else if (search->precise)
        exact_sum_add_product(&value, during, sum_of(search->graph->time[task]));
    else
        value.high += memory * search->graph->time[task];
    if (search->goal == GOAL_AVERAGE &&
        dominance_rules_out(&search->dominance, task, sum_value(rise), value.high))
        return;
    struct set_layer *next = &search->next;
    const uint64_t hash = state->hash ^ random_next(&(struct random){task});
    const size_t index = find_state(search, task, hash);
    search->steps += steps_to_look_up + next->words;
    const struct exact_sum *known = &next->states[index].value;
    if (search->precise && known->high < INFINITY ? exact_sum_difference(value, *known) >= 0
                                                  : value.high >= known->high)
        return;
    next->states[index] = (struct state){value, held, hash, next->visit_count};
    APPEND(next->visits, next->visit_room, next->visit_count, (uint32_t)index);
    search->trails[next->first_trail + index] =
        (struct trail){(uint32_t)(search->now.first_trail + from), (uint32_t)task, sum_value(rise)};
}

static void load_state(struct exact_search *search, size_t index)
{
    const struct set_layer *now = &search->now;
    const uint64_t *bits = now->bits + 2 * now->words * index;
    memcpy(search->done + now->first_word, bits, now->words * sizeof *bits);
    memcpy(search->ready + now->first_word, bits + now->words, now->words * sizeof *bits);
    search->steps += now->words;
    if (search->goal == GOAL_PEAK)
        return;
    struct dominance *dominance = &search->dominance;
    dominance_begin(dominance, sum_value(now->states[index].memory));
    for (size_t at = now->first_trail + index; at > 0 && dominance->count < DOMINANCE_DEPTH;
         at = search->trails[at].previous)
        dominance_recall(dominance, search->trails[at].task, search->trails[at].rise);
    search->steps += 2 * dominance->count;
}

/* The first ready task of the state at hand from a rank on, or NONE. */
static size_t next_ready(const struct exact_search *search, size_t rank)
{
    return row_next(search->ready, search->now.first_word + search->now.words, rank);
}

/* A task that leaves no more held than it finds, and whose own step stays within the peak so far,
 * can run at once without raising the peak. Returns its rank or NONE. */
static size_t find_harmless(struct exact_search *search, const struct state *state)
{
    size_t rank = next_ready(search, search->now.first_word * WORD_BITS);
    for (; rank != NONE; rank = next_ready(search, rank + 1), search->steps++) {
        flip_done(search, rank);
        const size_t task = search->task_at[rank];
        const struct sum rise = rise_of(search, task);
        flip_done(search, rank);
        if (sum_value(rise) > 0)
            continue;
        struct sum held = state->memory;
        sum_add_sum(&held, rise);
        if (graph_is_plain(search->graph) ||
            sum_value(memory_during(search, task, state->memory, held)) <= state->value.high)
            break;
    }
    return rank;
}

static size_t layer_bytes(const struct set_layer *layer)
{
    return layer->count * (sizeof *layer->states + 2 * layer->words * sizeof *layer->bits) +
           layer->visit_count * sizeof *layer->visits;
}

/* Whether the steps left would not pay for a quarter of the remaining layers at the size of this.
 */
static bool is_hopeless(const struct exact_search *search, const struct exact_limits *limits)
{
    const double layer_steps = limits->budget.spent - search->layer_began;
    const size_t layers_left = search->graph->task_count - limits->reached - 1;
    return layer_steps * (double)layers_left / 4 > budget_left(&limits->budget);
}

static enum exact_outcome check_limits(struct exact_search *search, struct exact_limits *limits)
{
    const size_t sets = search->next.first_trail + search->next.count;
    const size_t layers = layer_bytes(&search->now) + layer_bytes(&search->next);
    if (layers + sets * sizeof *search->trails + search->table_size * sizeof *search->table >
        limits->bytes)
        return EXACT_OUT_OF_MEMORY;
    struct budget *budget = &limits->budget;
    if ((double)search->steps < fmin(STEPS_BETWEEN_CHECKS, budget->allowed - budget->spent))
        return EXACT_FOUND;
    budget_spend(budget, (double)search->steps);
    search->steps = 0;
    if (!budget_has_time(budget))
        return EXACT_STOPPED;
    const bool fails = budget->spent > budget->allowed ||
                       (layers >= search->patient_bytes && is_hopeless(search, limits));
    return fails ? EXACT_OUT_OF_STEPS : EXACT_FOUND;
}

static enum exact_outcome expand(struct exact_search *search, size_t index,
                                 struct exact_limits *limits)
{
    const size_t steps_to_try = 8;
    load_state(search, index);
    const size_t only =
        search->goal == GOAL_PEAK ? find_harmless(search, &search->now.states[index]) : NONE;
    size_t rank = only != NONE ? only : next_ready(search, search->now.first_word * WORD_BITS);
    enum exact_outcome outcome = EXACT_FOUND;
    while (rank != NONE && outcome == EXACT_FOUND) {
        const size_t task = search->task_at[rank];
        flip_done(search, rank);
        extend(search, index, task, rise_of(search, task));
        flip_done(search, rank);
        search->steps += steps_to_try + lists_count(search->graph->predecessors, task);
        outcome = check_limits(search, limits);
        rank = only != NONE ? NONE : next_ready(search, rank + 1);
    }
    return outcome;
}

/* Empties the next layer, and fits its window to all that the current one can lead to. */
static void open_next_layer(struct exact_search *search)
{
    const struct set_layer *now = &search->now;
    size_t full = now->words;
    size_t last_ready = 0;
    for (size_t index = 0; index < now->count; index++) {
        const uint64_t *done = now->bits + 2 * now->words * index;
        for (size_t word = 0; word < full; word++)
            if (done[word] != UINT64_MAX)
                full = word;
        for (size_t word = last_ready + 1; word < now->words; word++)
            if (done[now->words + word] != 0)
                last_ready = word;
    }
    struct set_layer *next = &search->next;
    const size_t end =
        max_size(now->first_word + now->words, search->reach[now->first_word + last_ready]);
    next->first_word = now->first_word + full;
    next->words = end - next->first_word;
    next->first_trail = now->first_trail + now->count;
    next->count = next->visit_count = 0;
    size_t size = 8;
    while (size < 2 * now->count)
        size *= 2;
    resize_table(search, size);
}

static enum exact_outcome advance(struct exact_search *search, struct exact_limits *limits)
{
    open_next_layer(search);
    const struct set_layer now = search->now;
    for (size_t visit = 0; visit < now.visit_count; visit++) {
        const size_t index = now.visits[visit];
        if (now.states[index].visit != visit)
            continue;
        const enum exact_outcome outcome = expand(search, index, limits);
        if (outcome != EXACT_FOUND)
            return outcome;
    }
    search->now = search->next;
    search->next = now;
    return search->now.count > 0 ? EXACT_FOUND : EXACT_NO_ORDER;
}

static void rank_by_depth(struct exact_search *search, size_t words)
{
    const struct graph *graph = search->graph;
    const size_t count = graph->task_count;
    size_t *depth = NEW(size_t, count);
    for (size_t i = 0; i < count; i++)
        FOR_EACH (successor, graph->successors, graph->topological[i])
            depth[successor] = max_size(depth[successor], depth[graph->topological[i]] + 1);
    const struct lists levels = lists_group(count, depth, NULL, count);
    free(levels.start);
    search->task_at = levels.entry;
    search->rank = depth;
    for (size_t rank = 0; rank < count; rank++)
        search->rank[search->task_at[rank]] = rank;
    search->reach = NEW(size_t, words);
    for (size_t rank = 0, end = 0; rank < count; rank++) {
        FOR_EACH (successor, graph->successors, search->task_at[rank])
            end = max_size(end, search->rank[successor] / WORD_BITS + 1);
        search->reach[rank / WORD_BITS] = end;
    }
}

/* The one set of no tasks, at which the inputs are held and the sources are ready. */
static struct set_layer first_layer(const struct graph *graph, enum model model, enum goal goal)
{
    const struct items *items = &graph->items[model];
    size_t sources = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        sources += lists_count(graph->predecessors, task) == 0;
    const size_t words = (sources + WORD_BITS - 1) / WORD_BITS;
    const struct set_layer layer = {.words = words,
                                    .count = 1,
                                    .states = NEW(struct state, 1),
                                    .bits = NEW(uint64_t, 2 * words),
                                    .visits = NEW(uint32_t, 1),
                                    .visit_count = 1};
    for (size_t rank = 0; rank < sources; rank++)
        layer.bits[words + rank / WORD_BITS] |= bit_of(rank);
    for (size_t item = 0; items->node && item < items->count; item++)
        if (items->producer[item] == NONE)
            sum_add(&layer.states->memory, items->size[item]);
    /* Every order reaches the floor, and knowing it early makes more tasks harmless. */
    if (goal == GOAL_PEAK && !graph_is_plain(graph))
        layer.states->value.high = least_peak_floor(graph, model);
    return layer;
}

static void layer_free(struct set_layer *layer)
{
    free(layer->states);
    free(layer->bits);
    free(layer->visits);
}

enum exact_outcome exact_search(const struct request *request, enum goal goal, double max_peak,
                                struct exact_limits *limits, size_t *order)
{
    const struct graph *graph = request->graph;
    const size_t count = graph->task_count;
    const size_t words = (count + WORD_BITS - 1) / WORD_BITS;
    struct exact_search search = {.graph = graph,
                                  .items = &graph->items[request->model],
                                  .goal = goal,
                                  .max_peak = max_peak,
                                  .precise = rounding_hides_costs(graph, request->model),
                                  .done = NEW(uint64_t, words),
                                  .ready = NEW(uint64_t, words),
                                  .now = first_layer(graph, request->model, goal)};
    /* A larger search has other methods to try, and a time limit asks for all of the time. */
    if (!request->part)
        search.patient_bytes = request->time_limit > 0 ? SIZE_MAX : PATIENT_BYTES;
    rank_by_depth(&search, words);
    dominance_init(&search.dominance, graph, request->model, search.rank, max_peak);
    enum exact_outcome outcome = budget_has_time(&limits->budget) ? EXACT_FOUND : EXACT_STOPPED;
    for (size_t step = 0; step < count && outcome == EXACT_FOUND; step++) {
        request_stage(request, "trying every set of tasks", (double)step / (double)count);
        search.layer_began = limits->budget.spent + (double)search.steps;
        limits->reached = step;
        outcome = advance(&search, limits);
    }
    if (outcome == EXACT_FOUND)
        for (size_t step = count, at = search.now.first_trail; step-- > 0;
             at = search.trails[at].previous)
            order[step] = search.trails[at].task;
    budget_spend(&limits->budget, (double)search.steps);
    limits->sets = max_size(search.now.first_trail + search.now.count,
                            search.next.first_trail + search.next.count);
    dominance_free(&search.dominance);
    layer_free(&search.now);
    layer_free(&search.next);
    free(search.task_at);
    free(search.rank);
    free(search.reach);
    free(search.done);
    free(search.ready);
    free(search.table);
    free(search.trails);
    return outcome;
}
