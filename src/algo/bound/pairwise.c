#include "algo/bound/pairwise.h"

#include "algo/bound/held.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "algo/window/precedence.h"
#include "algo/window/window_graph.h"
#include "base/parallel.h"

#include <math.h>

#define STEPS 2e9          /* at an effort of 1 */
#define STEPS_PER_ENTRY 60 /* what building and solving takes, for a node or an implication */
#define LARGEST 12000000   /* nodes and implications: about 300 MB */
#define MOST_TASKS 8192
#define STRETCH 320
#define STRETCH_STEPS 4e7 /* enough for most stretches */
#define BATCH 8           /* stretches that are solved side by side */

/* About the number of nodes and implications. */
static size_t size_of(const struct precedence *precedence)
{
    const struct window_arrays *arrays = precedence->arrays;
    size_t size = 0;
    for (size_t task = 0; task < arrays->count; task++) {
        const size_t end = task + 1 < arrays->count
                               ? precedence->passed[(task + 1) * precedence->words]
                               : precedence->open_count;
        const size_t each = 1 + lists_count(arrays->predecessors, task) +
                            lists_count(arrays->successors, task) +
                            2 * lists_count(arrays->inputs, task);
        size += each * (end - precedence->passed[task * precedence->words]);
    }
    return size;
}

static void imply_if_open(struct choices *choices, size_t chosen, size_t needed)
{
    if (chosen != NONE && needed != NONE)
        choices_imply(choices, chosen, needed);
}

static void add_pairs(const struct precedence *precedence, size_t first, struct choices *choices,
                      struct sum *constant)
{
    const struct window_arrays *arrays = precedence->arrays;
    sum_add(constant, arrays->rise[first] * precedence_time_after(precedence, first));
    sum_add(constant, arrays->transient[first] * arrays->time[first]);
    FOR_EACH_IN (second, precedence_open(precedence, first), precedence->words) {
        const double chosen = arrays->rise[first] * arrays->time[second] / 2;
        const double refused = arrays->rise[second] * arrays->time[first] / 2;
        const size_t node = choices_add(choices, chosen - refused);
        sum_add(constant, refused);
        FOR_EACH (predecessor, arrays->predecessors, first)
            imply_if_open(choices, node, precedence_pair(precedence, predecessor, second));
        FOR_EACH (successor, arrays->successors, second)
            imply_if_open(choices, node, precedence_pair(precedence, first, successor));
    }
}

/* The refund for a shared item that may or may not be freed by the time that a task runs. */
static void add_refund(const struct precedence *precedence, size_t item, size_t task,
                       struct choices *choices, struct sum *constant)
{
    const struct window_arrays *arrays = precedence->arrays;
    const double half = arrays->size[item] * arrays->time[task] / 2;
    size_t open = 0;
    size_t only = NONE;
    FOR_EACH (consumer, arrays->consumers, item)
        if (row_has(precedence_open(precedence, consumer), task)) {
            open++;
            only = consumer;
        }
    sum_add(constant, -half);
    if (open == 1) {
        choices_charge(choices, precedence_pair(precedence, only, task), -half);
        choices_charge(choices, precedence_pair(precedence, task, only), half);
        return;
    }
    const size_t freed = choices_add(choices, -half);
    const size_t held = choices_add(choices, half);
    FOR_EACH (consumer, arrays->consumers, item) {
        imply_if_open(choices, freed, precedence_pair(precedence, consumer, task));
        imply_if_open(choices, precedence_pair(precedence, task, consumer), held);
    }
}

static void add_item(const struct precedence *precedence, size_t item, struct choices *choices,
                     struct sum *constant)
{
    const struct window_arrays *arrays = precedence->arrays;
    double time_freed = 0;
    for (size_t word = 0; word < precedence->words; word++) {
        uint64_t surely = UINT64_MAX;
        uint64_t possibly = UINT64_MAX;
        FOR_EACH (consumer, arrays->consumers, item) {
            const size_t at = consumer * precedence->words + word;
            surely &= precedence->after[at];
            possibly &= precedence->after[at] | precedence->open[at];
            if (arrays->frees_at_end && consumer / 64 == word)
                possibly &= ~((uint64_t)1 << consumer % 64);
        }
        FOR_EACH_IN (bit, &possibly, 1) {
            if (row_has(&surely, bit))
                time_freed += arrays->time[64 * word + bit];
            else
                add_refund(precedence, item, 64 * word + bit, choices, constant);
        }
    }
    sum_add(constant, -arrays->size[item] * time_freed);
}

/* Fills empty `choices`, so that the cost of an order is `*constant` plus the weight of its set.
 * False, with nothing added, if there would be more than `most` nodes and implications together.
 * O(n (n + m)) at the most. */
static bool relax(const struct window_arrays *arrays, size_t most, struct choices *choices,
                  double *constant)
{
    if (arrays->count > MOST_TASKS || window_arrays_extent(arrays) / 1024 * arrays->count > most)
        return false;
    struct precedence precedence = precedence_of(arrays);
    const bool fits = size_of(&precedence) <= most;
    if (fits) {
        struct sum total = {.high = arrays->base * arrays->makespan};
        for (size_t task = 0; task < arrays->count; task++)
            add_pairs(&precedence, task, choices, &total);
        for (size_t item = 0; item < arrays->shared_count; item++)
            add_item(&precedence, item, choices, &total);
        *constant = sum_value(total);
    }
    precedence_free(&precedence);
    return fits;
}

/* False if the graph is too large for the steps left. */
static bool solve_whole(const struct request *request, struct budget *budget, struct bound *bound)
{
    const struct graph *graph = request->graph;
    struct window_arrays arrays = window_arrays_of_graph(graph, request->model);
    struct choices choices = {0};
    double constant;
    const size_t most = (size_t)fmin(LARGEST, budget_left(budget) / STEPS_PER_ENTRY);
    const bool fits = relax(&arrays, most, &choices, &constant);
    window_arrays_free(&arrays);
    if (!fits)
        return false;
    budget_spend(budget, 8 * (double)(choices.count + choices.implication_count) +
                             (double)(graph->task_count * graph->task_count));
    struct min_closure *closure = min_closure_new(&choices);
    bound->complete = min_closure_solve(closure, budget);
    bound->value =
        rounding_of_mixed_sum(graph, request->model, constant + min_closure_bound(closure),
                              rounding_is_absent(graph, request->model));
    min_closure_free(closure);
    return true;
}

struct batch {
    const struct request *request;
    const struct working_order *working;
    size_t from;
    size_t length; /* of a stretch */
    struct budget budgets[BATCH];
    double values[BATCH];
};

static void solve_stretch(void *context, size_t index)
{
    struct batch *batch = context;
    const size_t from = batch->from + index * batch->length;
    const size_t to = min_size(from + batch->length, batch->working->graph->task_count);
    struct window_graph part = window_graph_of(batch->working, (struct window){from, to}, true);
    const struct request request = window_graph_request(&part, batch->request);
    struct bound bound = {0};
    if (!solve_whole(&request, &batch->budgets[index], &bound) || !bound.complete)
        bound.value = fmax(bound.value, bound_held_value(part.graph, part.model));
    batch->values[index] = bound.value;
    budget_spend(&batch->budgets[index], 1000 * (double)part.count);
    window_graph_free(&part);
}

static double solve_by_stretches(const struct request *request, struct budget *budget,
                                 double to_beat)
{
    const struct graph *graph = request->graph;
    const size_t count = graph->task_count;
    struct working_order working = working_order_of(
        graph, request->model, request->start ? request->start : graph->topological);
    const size_t stretches = (count + STRETCH - 1) / STRETCH;
    struct batch batch = {
        .request = request, .working = &working, .length = (count + stretches - 1) / stretches};
    double total = constant_memory(graph, request->model) * graph->makespan;
    while (batch.from < count && budget_lasts(budget)) {
        /* A glance at two stretches shows if it is ten times too low; a batch, if twice. */
        const bool glance = batch.from == 0 && to_beat > 0;
        const size_t paid =
            glance ? 2 : (size_t)fmin(BATCH, fmax(2, budget_left(budget) / STRETCH_STEPS));
        const size_t size = min_size(paid, (count - batch.from + batch.length - 1) / batch.length);
        for (size_t i = 0; i < size; i++)
            batch.budgets[i] =
                budget_at_most(budget, fmin(budget_left(budget) / (double)size, STEPS / 8));
        parallel_for(size, request->threads, solve_stretch, &batch);
        for (size_t i = 0; i < size; i++) {
            total += batch.values[i];
            budget_spend(budget, batch.budgets[i].spent);
        }
        batch.from += size * batch.length;
        if ((glance ? 10 : 2) * total * (double)count < to_beat * (double)batch.from)
            break;
    }
    if (batch.from < count && budget_has_time(budget)) {
        struct window_graph rest =
            window_graph_of(&working, (struct window){batch.from, count}, true);
        total += bound_held_value(rest.graph, rest.model);
        window_graph_free(&rest);
    }
    working_order_free(&working);
    return rounding_of_positive_sum(graph, request->model, total);
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    struct budget budget = request_budget(request, STEPS);
    if (!solve_whole(request, &budget, bound))
        bound->value = solve_by_stretches(request, &budget, bound->to_beat);
    return true;
}

const struct bound_method bound_pairwise = {
    .name = "pairwise",
    .summary = "which task of each pair runs first, by a minimum cut",
    .compute = compute,
};
