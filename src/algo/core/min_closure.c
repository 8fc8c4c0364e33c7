#include "algo/core/min_closure.h"

#include <math.h>

#define UNREACHABLE UINT32_MAX

/* An implication, seen from the node that it needs. */
struct inflow {
    int64_t flow;
    uint32_t chosen;
};

/* The same, seen from the other end. */
struct outflow {
    uint32_t needed;
    uint32_t inflow;
};

struct min_closure {
    uint32_t count;
    int exponent;    /* weights are in units of 2^-exponent */
    int64_t *weight; /* what is left of it after the flows */
    uint32_t *in_start;
    uint32_t *out_start;
    struct inflow *in;
    struct outflow *out;

    uint32_t *distance; /* at most the number of pushes to a node of positive weight */
    uint32_t *queue;    /* a ring of the negative nodes that may still reach one */
    size_t head;
    size_t waiting;
    uint64_t steps;
};

size_t choices_add(struct choices *choices, double weight)
{
    APPEND(choices->weight, choices->capacity, choices->count, weight);
    return choices->count - 1;
}

void choices_charge(struct choices *choices, size_t node, double weight)
{
    choices->weight[node] += weight;
}

void choices_imply(struct choices *choices, size_t chosen, size_t needed)
{
    APPEND(choices->implications, choices->implication_capacity, choices->implication_count,
           (struct implication){(uint32_t)chosen, (uint32_t)needed});
}

static void link_nodes(struct min_closure *closure, const struct choices *choices)
{
    uint32_t *in = closure->in_start = NEW(uint32_t, choices->count + 2);
    uint32_t *out = closure->out_start = NEW(uint32_t, choices->count + 2);
    closure->in = NEW(struct inflow, choices->implication_count);
    closure->out = NEW(struct outflow, choices->implication_count);
    for (size_t i = 0; i < choices->implication_count; i++) {
        in[choices->implications[i].needed + 2]++;
        out[choices->implications[i].chosen + 2]++;
    }
    for (size_t node = 0; node < choices->count; node++) {
        in[node + 2] += in[node + 1];
        out[node + 2] += out[node + 1];
    }
    for (size_t i = 0; i < choices->implication_count; i++) {
        const struct implication link = choices->implications[i];
        const uint32_t at = in[link.needed + 1]++;
        closure->in[at].chosen = link.chosen;
        closure->out[out[link.chosen + 1]++] = (struct outflow){link.needed, at};
    }
}

struct min_closure *min_closure_new(struct choices *choices)
{
    struct min_closure *closure = NEW(struct min_closure, 1);
    *closure = (struct min_closure){.count = (uint32_t)choices->count,
                                    .weight = NEW(int64_t, choices->count),
                                    .distance = NEW(uint32_t, choices->count),
                                    .queue = NEW(uint32_t, choices->count)};
    double total = 0;
    for (size_t node = 0; node < choices->count; node++)
        total += fabs(choices->weight[node]);
    frexp(total, &closure->exponent);
    closure->exponent = 61 - closure->exponent;
    for (size_t node = 0; node < choices->count; node++)
        closure->weight[node] = (int64_t)floor(ldexp(choices->weight[node], closure->exponent));
    link_nodes(closure, choices);
    free(choices->weight);
    free(choices->implications);
    *choices = (struct choices){0};
    return closure;
}

void min_closure_free(struct min_closure *closure)
{
    free(closure->weight);
    free(closure->in_start);
    free(closure->out_start);
    free(closure->in);
    free(closure->out);
    free(closure->distance);
    free(closure->queue);
    free(closure);
}

static void enqueue(struct min_closure *closure, uint32_t node)
{
    const size_t at = closure->head + closure->waiting++;
    closure->queue[at < closure->count ? at : at - closure->count] = node;
}

static void reach(struct min_closure *closure, uint32_t node, uint32_t distance)
{
    if (closure->distance[node] != UNREACHABLE)
        return;
    closure->distance[node] = distance;
    closure->queue[closure->waiting++] = node;
}

/* Finds the true distances, and queues the negative nodes, the farthest first. */
static void measure(struct min_closure *closure)
{
    closure->head = closure->waiting = 0;
    for (uint32_t node = 0; node < closure->count; node++) {
        closure->distance[node] = UNREACHABLE;
        if (closure->weight[node] > 0)
            reach(closure, node, 0);
    }
    for (size_t next = 0; next < closure->waiting; next++) {
        const uint32_t node = closure->queue[next];
        const uint32_t distance = closure->distance[node] + 1;
        for (uint32_t i = closure->in_start[node]; i < closure->in_start[node + 1]; i++)
            reach(closure, closure->in[i].chosen, distance);
        for (uint32_t i = closure->out_start[node]; i < closure->out_start[node + 1]; i++)
            if (closure->in[closure->out[i].inflow].flow > 0)
                reach(closure, closure->out[i].needed, distance);
        closure->steps += 1 + 2 * (closure->in_start[node + 1] - closure->in_start[node]);
    }
    const size_t reached = closure->waiting;
    closure->head = reached;
    for (size_t next = reached; next-- > 0;)
        if (closure->weight[closure->queue[next]] < 0)
            closure->queue[--closure->head] = closure->queue[next];
    closure->waiting = reached - closure->head;
    closure->steps += closure->count;
}

static void push(struct min_closure *closure, uint32_t from, uint32_t to, int64_t amount)
{
    const bool idle = closure->weight[to] >= 0;
    closure->weight[from] += amount;
    closure->weight[to] -= amount;
    if (idle && closure->weight[to] < 0)
        enqueue(closure, to);
}

/* Pushes to nearer nodes: back along the flows first, which spreads the weight, and then all the
 * rest along an implication. Returns the least distance among the neighbours that it left open. */
static uint32_t push_nearer(struct min_closure *closure, uint32_t node)
{
    const uint32_t here = closure->distance[node];
    uint32_t least = UNREACHABLE;
    for (uint32_t i = closure->in_start[node]; i < closure->in_start[node + 1]; i++) {
        struct inflow *in = &closure->in[i];
        if (in->flow == 0)
            continue;
        const uint32_t there = closure->distance[in->chosen];
        if (there >= here) {
            least = there < least ? there : least;
            continue;
        }
        const int64_t amount =
            in->flow < -closure->weight[node] ? in->flow : -closure->weight[node];
        in->flow -= amount;
        push(closure, node, in->chosen, amount);
        if (closure->weight[node] == 0)
            return least;
    }
    for (uint32_t i = closure->out_start[node]; i < closure->out_start[node + 1]; i++) {
        const struct outflow out = closure->out[i];
        const uint32_t there = closure->distance[out.needed];
        if (there < here) {
            closure->in[out.inflow].flow -= closure->weight[node];
            push(closure, node, out.needed, -closure->weight[node]);
            break;
        }
        least = there < least ? there : least;
    }
    return least;
}

static void discharge(struct min_closure *closure, uint32_t node)
{
    const uint32_t degree = closure->in_start[node + 1] - closure->in_start[node] +
                            closure->out_start[node + 1] - closure->out_start[node];
    while (closure->weight[node] < 0 && closure->distance[node] != UNREACHABLE) {
        const uint32_t least = push_nearer(closure, node);
        if (closure->weight[node] < 0)
            closure->distance[node] = least >= closure->count ? UNREACHABLE : least + 1;
        closure->steps += 1 + degree;
    }
}

bool min_closure_solve(struct min_closure *closure, struct budget *budget)
{
    const uint64_t period = closure->count + 2 * (uint64_t)closure->in_start[closure->count];
    /* A step takes longer once the network has outgrown the caches. */
    const double slowness = fmin(1 + (double)period / 4e6, 3);
    bool solved = false;
    while (!solved && budget_lasts(budget)) {
        closure->steps = 0;
        measure(closure);
        solved = closure->waiting == 0;
        for (const uint64_t end = closure->steps + period;
             closure->waiting > 0 && closure->steps < end;) {
            const uint32_t node = closure->queue[closure->head];
            closure->head = closure->head + 1 < closure->count ? closure->head + 1 : 0;
            closure->waiting--;
            discharge(closure, node);
        }
        budget_spend(budget, slowness * (double)closure->steps);
    }
    return solved;
}

double min_closure_bound(const struct min_closure *closure)
{
    int64_t total = 0;
    for (uint32_t node = 0; node < closure->count; node++)
        total += closure->weight[node] < 0 ? closure->weight[node] : 0;
    return ldexp((double)total, -closure->exponent);
}

/* Gives a layer to every node without one that weight could move to from `first`. */
static void flood(struct min_closure *closure, uint32_t first, size_t *layer_of, size_t layer)
{
    size_t top = 0;
    closure->queue[top++] = first;
    layer_of[first] = layer;
    while (top > 0) {
        const uint32_t node = closure->queue[--top];
        const uint32_t ins = closure->in_start[node + 1] - closure->in_start[node];
        const uint32_t outs = closure->out_start[node + 1] - closure->out_start[node];
        for (uint32_t i = 0; i < ins + outs; i++) {
            if (i < ins && closure->in[closure->in_start[node] + i].flow == 0)
                continue;
            const uint32_t next = i < ins ? closure->in[closure->in_start[node] + i].chosen
                                          : closure->out[closure->out_start[node] + i - ins].needed;
            if (layer_of[next] == NONE) {
                layer_of[next] = layer;
                closure->queue[top++] = next;
            }
        }
    }
}

size_t *min_closure_layers(struct min_closure *closure, size_t *layers)
{
    size_t *layer_of = alloc_indices(closure->count, NONE);
    size_t layer = 0;
    for (uint32_t node = 0; node < closure->count; node++)
        if (closure->weight[node] < 0 && layer_of[node] == NONE)
            flood(closure, node, layer_of, layer);
    for (uint32_t node = 0; node < closure->count; node++)
        if (closure->distance[node] == UNREACHABLE && layer_of[node] == NONE)
            flood(closure, node, layer_of, ++layer);
    for (uint32_t node = 0; node < closure->count; node++)
        if (layer_of[node] == NONE)
            layer_of[node] = layer + 1;
    *layers = layer + 2;
    return layer_of;
}
