#include "support/whole_oracle.h"

#include "support/graphs.h"
#include "support/test.h"

static double reweigh(struct random *random, double weight, enum weights weights, size_t rarity)
{
    if (weight == 0)
        return 0;
    if (weights == WEIGHTS_TENTHS)
        return (double)(1 + random_below(random, 25)) / 10;
    if (rarity == 0 || random_below(random, rarity) > 0)
        return (double)(1 + random_below(random, 9));
    return (double)(1 + random_below(random, 3)) * 1e17 + 64 * (double)random_below(random, 3);
}

struct weighed random_weighed(struct random *random, enum shape shape, size_t tasks,
                              enum weights weights)
{
    REQUIRE(tasks <= 12);
    struct graph *pattern =
        (random_below(random, 3) ? random_graph : random_wide_graph)(random, shape, tasks);
    struct builder builder = builder_from(pattern);
    graph_free(pattern);
    const size_t mixture = random_below(random, 3);
    const size_t huge_times = mixture == 0 ? 0 : 4;
    const size_t huge_sizes = mixture == 1 ? 0 : 4;
    for (size_t i = 0; i < builder.task_count; i++) {
        builder.tasks[i].time = reweigh(random, builder.tasks[i].time, weights, huge_times);
        builder.tasks[i].size = reweigh(random, builder.tasks[i].size, weights, huge_sizes);
    }
    for (size_t i = 0; i < builder.edge_count; i++)
        builder.edges[i].size = reweigh(random, builder.edges[i].size, weights, huge_sizes);
    for (size_t i = 0; i < builder.node_count; i++)
        builder.nodes[i].size = reweigh(random, builder.nodes[i].size, weights, huge_sizes);
    for (size_t i = 0; i < builder.detail_count; i++)
        builder.details[i].scratch =
            reweigh(random, builder.details[i].scratch, weights, huge_sizes);
    struct error error;
    struct graph *graph = builder_finish(&builder, &error);
    REQUIRE(graph);
    return (struct weighed){graph, random_below(random, MODEL_COUNT),
                            weights == WEIGHTS_TENTHS ? 10 : 1};
}

static whole whole_of(const struct weighed *weighed, double weight)
{
    return (whole)round(weight * weighed->scale);
}

/* While `task` runs, after the tasks whose bits are in `before`. */
static whole memory_during(const struct weighed *weighed, size_t before, size_t task)
{
    const struct graph *graph = weighed->graph;
    const struct items *items = &graph->items[weighed->model];
    const size_t started = before | (size_t)1 << task;
    const size_t done_reading = graph->free_rule == FREE_AT_END ? before : started;
    whole memory = whole_of(weighed, graph->scratch[task]);
    for (size_t item = 0; item < items->count; item++) {
        bool wanted = lists_count(items->consumers, item) == 0;
        FOR_EACH (consumer, items->consumers, item)
            wanted |= !(done_reading >> consumer & 1);
        if (wanted && (items->producer[item] == NONE || started >> items->producer[item] & 1))
            memory += whole_of(weighed, items->size[item]);
    }
    return memory;
}

struct whole_totals whole_totals_of(const struct weighed *weighed, const size_t *order)
{
    struct whole_totals totals = {0};
    for (size_t step = 0, before = 0; step < weighed->graph->task_count; step++) {
        const whole memory = memory_during(weighed, before, order[step]);
        totals.cost += memory * whole_of(weighed, weighed->graph->time[order[step]]);
        totals.peak = memory > totals.peak ? memory : totals.peak;
        before |= (size_t)1 << order[step];
    }
    return totals;
}

struct whole_totals whole_least(const struct weighed *weighed, whole cap)
{
    const struct graph *graph = weighed->graph;
    const size_t all = ((size_t)1 << graph->task_count) - 1;
    struct whole_totals *best = NEW(struct whole_totals, all + 1);
    for (size_t set = 1; set <= all; set++)
        best[set] = (struct whole_totals){NO_CAP, NO_CAP};
    for (size_t set = 0; set < all; set++) {
        for (size_t task = 0; best[set].cost < NO_CAP && task < graph->task_count; task++) {
            bool ready = !(set >> task & 1);
            FOR_EACH (predecessor, graph->predecessors, task)
                ready &= set >> predecessor & 1;
            const whole memory = ready ? memory_during(weighed, set, task) : 0;
            if (!ready || memory > cap)
                continue;
            struct whole_totals *next = &best[set | (size_t)1 << task];
            const whole cost = best[set].cost + memory * whole_of(weighed, graph->time[task]);
            const whole peak = memory > best[set].peak ? memory : best[set].peak;
            next->cost = cost < next->cost ? cost : next->cost;
            next->peak = peak < next->peak ? peak : next->peak;
        }
    }
    const struct whole_totals least = best[all];
    free(best);
    return least;
}

double whole_size(const struct weighed *weighed, whole size)
{
    return (double)size / weighed->scale;
}

double whole_cost(const struct weighed *weighed, whole cost)
{
    return (double)cost / (weighed->scale * weighed->scale);
}
