#include "algo/bound/held.h"

#include "algo/core/blocks.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "algo/window/working_order.h"
#include "base/sort.h"

#define ITEMS_BETWEEN_CHECKS 4096

/* Each group of items is bounded on its own, by the higher of the two ways. */
enum group {
    GROUP_PASSED, /* from a producer to consumers */
    GROUP_INPUTS,
    GROUP_RESULTS,
    GROUP_CONSTANT, /* inputs that are kept */
    GROUP_COUNT,
};

static enum group group_of(const struct items *items, size_t item)
{
    if (items->producer[item] == NONE)
        return item_is_kept(items, item) ? GROUP_CONSTANT : GROUP_INPUTS;
    return item_is_kept(items, item) ? GROUP_RESULTS : GROUP_PASSED;
}

/* The search for the tasks between an item's producer and its consumers. Marks hold the number of
 * the item that set them, plus one. */
struct between {
    const struct working_order *working;
    size_t looks; /* at most this many edges for an item, each way */
    size_t *after_producer;
    size_t *before_consumer;
    size_t *queue;
};

/* Goes from the first `count` tasks of the queue along `links`, through the tasks that are marked
 * in `within` or, if that is NULL, that run before the item is freed. Marks them in `marks`, and
 * returns their time. */
static double visit(struct between *between, size_t item, size_t count, struct lists links,
                    const size_t *within, size_t *marks)
{
    const struct working_order *working = between->working;
    size_t looks = between->looks;
    double time = 0;
    for (size_t next = 0; next < count; next++) {
        const size_t degree = min_size(looks, lists_count(links, between->queue[next]));
        looks -= degree;
        for (size_t i = 0; i < degree; i++) {
            const size_t task = lists_at(links, between->queue[next])[i];
            if (marks[task] != item + 1 &&
                (within ? within[task] == item + 1
                        : working->step_of[task] < working->freed_at[item])) {
                marks[task] = item + 1;
                between->queue[count++] = task;
                time += working->graph->time[task];
            }
        }
    }
    return time;
}

static double least_life(struct between *between, const struct items *items, size_t item)
{
    const struct graph *graph = between->working->graph;
    const double *time = graph->time;
    const size_t producer = items->producer[item];
    double life = 0;
    if (producer != NONE) {
        between->queue[0] = producer;
        const double after =
            visit(between, item, 1, graph->successors, NULL, between->after_producer);
        life = time[producer] + (item_is_kept(items, item) ? after : 0);
    }
    size_t count = 0;
    FOR_EACH (consumer, items->consumers, item)
        between->queue[count++] = consumer;
    life += visit(between, item, count, graph->predecessors,
                  producer != NONE ? between->after_producer : NULL, between->before_consumer);
    /* All the consumers that may be last run in its life but one, which is at best the longest. */
    double longest = 0;
    FOR_EACH (consumer, items->consumers, item)
        if (between->before_consumer[consumer] != item + 1) {
            life += fmin(longest, time[consumer]);
            longest = fmax(longest, time[consumer]);
        }
    return life + (graph->free_rule == FREE_AT_END ? longest : 0);
}

/* Returns whether it had time for all items. */
static bool add_lives(const struct graph *graph, enum model model, const struct budget *budget,
                      double cost[GROUP_COUNT])
{
    if (graph->items[model].count > ITEMS_BETWEEN_CHECKS && !budget_has_time(budget))
        return false;
    const struct items *items = &graph->items[model];
    struct working_order working = working_order_of(graph, model, graph->topological);
    struct between between = {.working = &working,
                              .looks = 16 + 4000000 / (items->count + 1),
                              .after_producer = NEW(size_t, graph->task_count),
                              .before_consumer = NEW(size_t, graph->task_count),
                              .queue = NEW(size_t, 2 * graph->task_count)};
    size_t item = 0;
    for (;
         item < items->count && ((item + 1) % ITEMS_BETWEEN_CHECKS > 0 || budget_has_time(budget));
         item++)
        if (items->size[item] > 0 && group_of(items, item) != GROUP_CONSTANT)
            cost[group_of(items, item)] += items->size[item] * least_life(&between, items, item);
    free(between.after_producer);
    free(between.before_consumer);
    free(between.queue);
    working_order_free(&working);
    return item == items->count;
}

/* The neighbours on one side of a task, each with the data that passes between the two. */
struct star {
    const double *time;
    double *size; /* of a neighbour; 0 for other tasks */
    size_t *tasks;
    size_t count;
};

static void star_add(struct star *star, size_t task, double size)
{
    if (size > 0 && star->size[task] == 0)
        star->tasks[star->count++] = task;
    star->size[task] += size;
}

static bool is_denser(const void *context, size_t a, size_t b)
{
    const struct star *star = context;
    return ratio_compare(star->size[a], star->time[a], star->size[b], star->time[b]) > 0;
}

/* The least cost of making each neighbour's data wait for the neighbours nearer the centre. Empties
 * the star. */
static double star_cost(struct star *star)
{
    sort_indices(star->tasks, star->count, is_denser, star);
    double cost = 0;
    double wait = 0;
    for (size_t i = 0; i < star->count; i++) {
        cost += star->size[star->tasks[i]] * wait;
        wait += star->time[star->tasks[i]];
        star->size[star->tasks[i]] = 0;
    }
    star->count = 0;
    return cost;
}

/* An item is held at least until any one of its consumers. Files, and the search's copies, tend to
 * list tasks in a good order, so the one listed last keeps it longest. */
static size_t chosen_consumer(const struct items *items, size_t item)
{
    return lists_at(items->consumers, item)[lists_count(items->consumers, item) - 1];
}

/* An item's cost while its producer runs, and under FREE_AT_END while its chosen consumer does. */
static double cost_at_ends(const struct graph *graph, const struct items *items, size_t item)
{
    const double size = items->size[item];
    const double made =
        items->producer[item] != NONE ? size * graph->time[items->producer[item]] : 0;
    const bool read = graph->free_rule == FREE_AT_END && !item_is_kept(items, item);
    return made + (read ? size * graph->time[chosen_consumer(items, item)] : 0);
}

/* The higher of the totals over all forks and over all joins. */
static double cost_of_waiting(const struct graph *graph, const struct items *items,
                              struct star *star)
{
    double forks = 0;
    double joins = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        FOR_EACH (item, items->outputs, task)
            if (!item_is_kept(items, item))
                star_add(star, chosen_consumer(items, item), items->size[item]);
        forks += star_cost(star);
        FOR_EACH (item, items->inputs, task)
            if (chosen_consumer(items, item) == task && items->producer[item] != NONE)
                star_add(star, items->producer[item], items->size[item]);
        joins += star_cost(star);
    }
    return fmax(forks, joins);
}

/* The inputs are a fork at the start of the order, and the results a join at its end. */
static void add_stars(const struct graph *graph, enum model model, bool forks,
                      double cost[GROUP_COUNT])
{
    const struct items *items = &graph->items[model];
    struct star star = {.time = graph->time,
                        .size = NEW(double, graph->task_count),
                        .tasks = NEW(size_t, graph->task_count)};
    for (size_t item = 0; item < items->count; item++)
        cost[group_of(items, item)] += cost_at_ends(graph, items, item);
    cost[GROUP_PASSED] += forks ? cost_of_waiting(graph, items, &star) : 0;
    for (enum group group = GROUP_INPUTS; items->node && group <= GROUP_RESULTS; group++) {
        for (size_t item = 0; item < items->count; item++)
            if (group_of(items, item) == group)
                star_add(&star,
                         group == GROUP_INPUTS ? chosen_consumer(items, item)
                                               : items->producer[item],
                         items->size[item]);
        cost[group] += star_cost(&star);
    }
    free(star.size);
    free(star.tasks);
}

static struct bound held_within(const struct graph *graph, enum model model, struct budget budget)
{
    double lives[GROUP_COUNT] = {0};
    double stars[GROUP_COUNT] = {0};
    const bool complete = add_lives(graph, model, &budget, lives);
    add_stars(graph, model, complete, stars);
    double cost = scratch_cost(graph) + constant_memory(graph, model) * graph->makespan;
    for (enum group group = 0; group < GROUP_COUNT; group++)
        cost += fmax(lives[group], stars[group]);
    return (struct bound){.value = rounding_of_positive_sum(graph, model, cost),
                          .complete = complete};
}

double bound_held_value(const struct graph *graph, enum model model)
{
    return held_within(graph, model, budget_of_steps(INFINITY)).value;
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    const struct bound held =
        held_within(request->graph, request->model, request_budget(request, INFINITY));
    bound->value = held.value;
    bound->complete = held.complete;
    return true;
}

const struct bound_method bound_held = {
    .name = "held",
    .summary = "each item, for the work that must lie in its life",
    .compute = compute,
};
