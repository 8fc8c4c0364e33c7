#include "algo/bound/held.h"

#include "algo/core/blocks.h"
#include "algo/core/rounding.h"
#include "algo/window/working_order.h"
#include "base/sort.h"

/* The search for the tasks between an item's producer and its consumers. Marks hold the number of
 * the item that set them, plus one. */
struct between {
    const struct sequence *sequence;
    size_t looks; /* at most this many edges for an item, each way */
    size_t *after_producer;
    size_t *before_consumer;
    size_t *queue;
};

static void mark_descendants(struct between *between, size_t item, size_t producer)
{
    const struct sequence *sequence = between->sequence;
    const struct lists successors = sequence->graph->successors;
    size_t count = 0;
    size_t looks = between->looks;
    between->queue[count++] = producer;
    for (size_t next = 0; next < count; next++) {
        const size_t *successor = lists_at(successors, between->queue[next]);
        const size_t degree = min_size(looks, lists_count(successors, between->queue[next]));
        looks -= degree;
        for (size_t i = 0; i < degree; i++)
            if (sequence->step_of[successor[i]] < sequence->freed_at[item] &&
                between->after_producer[successor[i]] != item + 1) {
                between->after_producer[successor[i]] = item + 1;
                between->queue[count++] = successor[i];
            }
    }
}

/* The time of the marked tasks that precede a consumer. */
static double time_before_consumers(struct between *between, const struct items *items, size_t item)
{
    const struct graph *graph = between->sequence->graph;
    size_t count = 0;
    size_t looks = between->looks;
    double time = 0;
    FOR_EACH (consumer, items->consumers, item)
        between->queue[count++] = consumer;
    for (size_t next = 0; next < count; next++) {
        const size_t *before = lists_at(graph->predecessors, between->queue[next]);
        const size_t degree =
            min_size(looks, lists_count(graph->predecessors, between->queue[next]));
        looks -= degree;
        for (size_t i = 0; i < degree; i++)
            if (between->after_producer[before[i]] == item + 1 &&
                between->before_consumer[before[i]] != item + 1) {
                between->before_consumer[before[i]] = item + 1;
                between->queue[count++] = before[i];
                time += graph->time[before[i]];
            }
    }
    return time;
}

static double least_life(struct between *between, const struct items *items, size_t item)
{
    const double *time = between->sequence->graph->time;
    mark_descendants(between, item, items->producer[item]);
    double life = time[items->producer[item]] + time_before_consumers(between, items, item);
    /* Of the consumers that may be last, all run in its life but one: at best the longest. */
    double longest = 0;
    FOR_EACH (consumer, items->consumers, item)
        if (between->before_consumer[consumer] != item + 1) {
            life += fmin(longest, time[consumer]);
            longest = fmax(longest, time[consumer]);
        }
    return life;
}

static double cost_of_lives(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    struct sequence sequence = sequence_of(graph, model, graph->topological);
    struct between between = {.sequence = &sequence,
                              .looks = 16 + 4000000 / (items->count + 1),
                              .after_producer = NEW(size_t, graph->task_count),
                              .before_consumer = NEW(size_t, graph->task_count),
                              .queue = NEW(size_t, 2 * graph->task_count)};
    double cost = 0;
    for (size_t item = 0; item < items->count; item++)
        if (items->size[item] > 0)
            cost += items->size[item] * least_life(&between, items, item);
    free(between.after_producer);
    free(between.before_consumer);
    free(between.queue);
    sequence_free(&sequence);
    return cost;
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

/* An item is held at least until the consumer that the graph lists first. */
static double cost_of_stars(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    struct star star = {.time = graph->time,
                        .size = NEW(double, graph->task_count),
                        .tasks = NEW(size_t, graph->task_count)};
    double producing = 0;
    double forks = 0;
    double joins = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        FOR_EACH (item, items->outputs, task) {
            producing += items->size[item] * graph->time[task];
            star_add(&star, *lists_at(items->consumers, item), items->size[item]);
        }
        forks += star_cost(&star);
        FOR_EACH (item, items->inputs, task)
            if (*lists_at(items->consumers, item) == task)
                star_add(&star, items->producer[item], items->size[item]);
        joins += star_cost(&star);
    }
    free(star.size);
    free(star.tasks);
    return producing + fmax(forks, joins);
}

double bound_held_value(const struct graph *graph, enum model model)
{
    const double cost = fmax(cost_of_lives(graph, model), cost_of_stars(graph, model));
    return rounding_of_positive_sum(graph, model, cost);
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    bound->value = bound_held_value(request->graph, request->model);
    bound->complete = true;
    return true;
}

const struct bound_method bound_held = {
    .name = "held",
    .summary = "each item, for the work that must lie in its life",
    .compute = compute,
};
