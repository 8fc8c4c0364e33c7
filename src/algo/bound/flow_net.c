#include "algo/bound/flow_net.h"

#include "algo/baseline/depth_first.h"
#include "algo/bound/meetings.h"
#include "schedule/lifetime.h"

#include <math.h>

#define SMALLEST_SHARE 1e-12 /* of the largest item */

static bool is_link(const struct items *items, size_t item, double largest)
{
    return items->size[item] > SMALLEST_SHARE * largest &&
           (items->producer[item] != NONE || !item_is_kept(items, item));
}

/* Its producer and all but one of its consumers run between its first place and its last. */
static double least_span(const struct graph *graph, const struct items *items, size_t item)
{
    double span = items->producer[item] == NONE ? 0 : graph->time[items->producer[item]];
    double longest = 0;
    FOR_EACH (consumer, items->consumers, item) {
        span += fmin(longest, graph->time[consumer]);
        longest = fmax(longest, graph->time[consumer]);
    }
    return span / graph->makespan;
}

/* What a net is made from. */
struct net_plan {
    const struct graph *graph;
    const struct items *items;
    struct meetings meetings;
    size_t *order;
    size_t *place_of; /* of a task */
};

/* The first place of a link is its earliest. */
static void add_link(struct flow_net *net, const struct net_plan *plan, size_t item)
{
    const struct items *items = plan->items;
    const size_t producer = items->producer[item];
    uint32_t *next = net->places.entry + net->places.start[net->link_count];
    *next++ = producer == NONE ? flow_net_start(net) : (uint32_t)plan->place_of[producer];
    double size = INFINITY;
    for (size_t part = item; part != NONE; part = plan->meetings.copy[part]) {
        size = fmin(size, items->size[part]);
        FOR_EACH (consumer, items->consumers, part)
            *next++ = (uint32_t)plan->place_of[consumer];
        if (item_is_kept(items, part))
            *next++ = flow_net_end(net);
    }
    FOR_EACH (meeting, plan->meetings.of_item, item)
        *next++ = flow_net_end(net) + 1 + (uint32_t)meeting;
    net->size[net->link_count] = size / net->size_unit;
    if (net->goal == GOAL_AVERAGE)
        net->least[net->link_count] = least_span(plan->graph, items, item);
    net->places.start[++net->link_count] = (uint32_t)(next - net->places.entry);
}

/* In the order of their first tasks. */
static void add_links(struct flow_net *net, const struct net_plan *plan)
{
    const struct items *items = plan->items;
    size_t *first = NEW(size_t, items->count);
    for (size_t item = 0; item < items->count; item++) {
        first[item] = items->producer[item];
        if (!is_link(items, item, net->size_unit) || plan->meetings.is_copy[item])
            first[item] = NONE;
        else if (first[item] == NONE)
            first[item] = *lists_at(items->consumers, item);
    }
    struct lists by_task = lists_group(net->task_count, first, NULL, items->count);
    for (size_t step = 0; step < net->task_count; step++)
        FOR_EACH (item, by_task, plan->order[step])
            add_link(net, plan, item);
    lists_free(&by_task);
    free(first);
}

static void list_links_of_places(struct flow_net *net)
{
    const uint32_t pins = net->places.start[net->link_count];
    uint32_t *start = NEW(uint32_t, net->place_count + 2);
    net->links = (struct short_lists){start, NEW(uint32_t, pins)};
    for (uint32_t pin = 0; pin < pins; pin++)
        start[net->places.entry[pin] + 2]++;
    for (uint32_t place = 0; place < net->place_count; place++)
        start[place + 2] += start[place + 1];
    for (uint32_t link = 0; link < net->link_count; link++)
        for (uint32_t pin = net->places.start[link]; pin < net->places.start[link + 1]; pin++)
            net->links.entry[start[net->places.entry[pin] + 1]++] = link;
}

static uint32_t root_of(uint32_t *parent, uint32_t place)
{
    while (parent[place] != place)
        place = parent[place] = parent[parent[place]];
    return place;
}

static void weigh_for_peak(struct flow_net *net)
{
    uint32_t *parent = NEW(uint32_t, net->place_count);
    for (uint32_t place = 0; place < net->place_count; place++)
        parent[place] = place;
    for (uint32_t link = 0; link < net->link_count; link++) {
        const uint32_t root = root_of(parent, net->places.entry[net->places.start[link]]);
        for (uint32_t pin = net->places.start[link]; pin < net->places.start[link + 1]; pin++) {
            const uint32_t place = net->places.entry[pin];
            parent[root_of(parent, place)] = root;
            if (place < net->task_count)
                net->weight[place] = fmax(net->weight[place], net->size[link]);
        }
    }
    double *total = NEW(double, net->place_count);
    uint32_t largest = 0;
    for (uint32_t place = 0; place < net->place_count; place++) {
        const uint32_t root = root_of(parent, place);
        total[root] += net->weight[place];
        largest = total[root] > total[largest] ? root : largest;
    }
    for (uint32_t place = 0; net->link_count > 0 && place < net->place_count; place++)
        net->weight[place] =
            root_of(parent, place) == largest ? net->weight[place] / total[largest] : 0;
    free(total);
    free(parent);
}

static struct net_plan plan_for(const struct request *request)
{
    const struct graph *graph = request->graph;
    const struct net_plan plan = {.graph = graph,
                                  .items = &graph->items[request->model],
                                  .meetings = meetings_of(&graph->items[request->model]),
                                  .order = request->start
                                               ? COPY(size_t, request->start, graph->task_count)
                                               : depth_first_order(graph),
                                  .place_of = NEW(size_t, graph->task_count)};
    for (size_t step = 0; step < graph->task_count; step++)
        plan.place_of[plan.order[step]] = step;
    return plan;
}

struct flow_net flow_net_of(const struct request *request)
{
    struct net_plan plan = plan_for(request);
    const struct graph *graph = request->graph;
    const struct items *items = plan.items;
    const size_t places = graph->task_count + 2 + plan.meetings.count;
    const size_t most_pins =
        2 * (items->count + plan.meetings.count) + items->consumers.start[items->count];
    struct flow_net net = {.goal = request->goal,
                           .task_count = (uint32_t)graph->task_count,
                           .place_count = (uint32_t)places,
                           .places = {NEW(uint32_t, items->count + 1), NEW(uint32_t, most_pins)},
                           .weight = NEW(double, places),
                           .size = NEW(double, items->count),
                           .least = NEW(double, items->count)};
    for (size_t item = 0; item < items->count; item++)
        if (is_link(items, item, 0))
            net.size_unit = fmax(net.size_unit, items->size[item]);
    if (net.goal == GOAL_PEAK || graph->makespan > 0)
        add_links(&net, &plan);
    list_links_of_places(&net);
    if (net.goal == GOAL_PEAK)
        weigh_for_peak(&net);
    else
        for (size_t step = 0; graph->makespan > 0 && step < graph->task_count; step++)
            net.weight[step] = graph->time[plan.order[step]] / graph->makespan;
    for (uint32_t place = 0; place < net.place_count; place++)
        net.heaviest = fmax(net.heaviest, net.weight[place]);
    meetings_free(&plan.meetings);
    free(plan.place_of);
    free(plan.order);
    return net;
}

void flow_net_free(struct flow_net *net)
{
    free(net->links.start);
    free(net->links.entry);
    free(net->places.start);
    free(net->places.entry);
    free(net->weight);
    free(net->size);
    free(net->least);
    *net = (struct flow_net){0};
}
