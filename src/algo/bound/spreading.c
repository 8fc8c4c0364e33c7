#include "algo/bound/spreading.h"

#include "algo/bound/flow_sum.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "base/parallel.h"
#include "base/random.h"

#include <math.h>

/* A pass is the work of one flow that reaches every place. A cut of k items needs some k flows
 * before they spread over it at all, so the wide graphs of 30,000 tasks take thousands. */
#define STEPS 1.5e9
#define MOST_PASSES 6000
#define FEWEST_PASSES 500 /* with fewer it is not worth running unasked */
#define PEAK_SHARE 0.2    /* of that work, on top of it */
#define STEP_PRICE 2      /* in the budget's steps, each of which takes less time */

#define LANES 8         /* a fixed number, so that the cores change nothing */
#define LANE_PASSES 0.5 /* at least, in a round */
#define FEW_PINS 20000  /* a round on fewer is over before a thread has started */
#define SOURCE_DRAWS 3  /* the place with the shortest links among so many is the source */
#define MOST_GROWTH 2.0 /* round k adds at most this, over k, to the need: the early flows fade */
#define WEIGHT_PACE 0.2 /* at which the sets that it looks for follow those that have paid */
/* Nearly equal lengths give the shortest paths, and break the ties of a mesh well enough. Sharper
 * ones even out the loads, which pays only once there are many flows. */
#define FIRST_SHARPNESS 1.0
#define PASSES_PER_SHARPNESS 1000.0
#define MOST_SHARPNESS 20.0

#define FIRST_VERDICT 64 /* passes; the value is then looked at each time that the work doubles */
#define LEAST_GAIN 0.005 /* of the value, for which a doubling pays */

struct lane {
    struct grove grove;
    struct random random;
    double steps; /* of this round */
};

struct spreader {
    const struct request *request;
    struct flow_net net;
    struct flow_sum sum;
    double pass;          /* in steps */
    double *weight_up_to; /* of a place: its own weight and all before it */
    double usual_weight;  /* of the sets whose flows have lately been added */
    struct lane lanes[LANES];
    size_t rounds;
};

static uint32_t draw_by_weight(const struct spreader *spreader, struct random *random)
{
    uint32_t low = 0;
    uint32_t high = spreader->net.place_count - 1;
    const double wanted = random_unit(random) * spreader->weight_up_to[high];
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (spreader->weight_up_to[middle] > wanted)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* All of a flow passes the links of its source, so those should have room. */
static uint32_t choose_source(const struct spreader *spreader, struct lane *lane)
{
    const struct flow_net *net = &spreader->net;
    uint32_t best = 0;
    double most_room = -1;
    for (size_t draw = 0; draw < SOURCE_DRAWS; draw++) {
        const uint32_t place = draw_by_weight(spreader, &lane->random);
        double room = 0;
        for (uint32_t pin = net->links.start[place]; pin < net->links.start[place + 1]; pin++) {
            const uint32_t link = net->links.entry[pin];
            const uint32_t others = net->places.start[link + 1] - net->places.start[link] - 1;
            room += others / sqrt((double)spreader->sum.length[link]);
            lane->steps++;
        }
        if (room > most_room) {
            best = place;
            most_room = room;
        }
    }
    return best;
}

static void grow_lane(void *context, size_t number)
{
    struct spreader *spreader = context;
    struct lane lane = spreader->lanes[number]; /* a copy, so that threads share no cache line */
    grove_clear(&lane.grove);
    for (lane.steps = 0;
         lane.steps < LANE_PASSES * spreader->pass && !request_stopped(spreader->request);) {
        const uint32_t source = choose_source(spreader, &lane);
        const double most = spreader->net.goal == GOAL_PEAK
                                ? INFINITY
                                : spreader->usual_weight * (1 + random_unit(&lane.random));
        lane.steps += grove_grow(&lane.grove, spreader->sum.length, source, most);
    }
    spreader->lanes[number] = lane;
}

/* The trees share what a round may add by their numbers of branches. */
static void add_flows(struct spreader *spreader)
{
    size_t branches = 0;
    for (size_t i = 0; i < LANES; i++)
        branches += spreader->lanes[i].grove.branch_count;
    const double allowed =
        spreader->sum.need > 0 ? MOST_GROWTH * spreader->sum.need / (double)spreader->rounds : 1;
    double added = 0;
    double weights = 0;
    for (size_t i = 0; i < LANES; i++) {
        const struct grove *grove = &spreader->lanes[i].grove;
        for (size_t k = 0; k < grove->tree_count; k++) {
            const struct flow_tree tree = grove->trees[k];
            const double share = (double)(tree.end - tree.first) / (double)branches;
            const double need =
                flow_sum_add(&spreader->sum, grove, tree, share * allowed / tree.need);
            added += need;
            weights += need * tree.weight;
        }
    }
    spreader->usual_weight +=
        WEIGHT_PACE * ((added > 0 ? weights / added : 1) - spreader->usual_weight);
}

static void run_round(struct spreader *spreader, struct budget *budget)
{
    const bool small = spreader->net.places.start[spreader->net.link_count] < FEW_PINS;
    parallel_for(LANES, small ? 1 : spreader->request->threads, grow_lane, spreader);
    for (size_t i = 0; i < LANES; i++)
        budget_spend(budget, STEP_PRICE * spreader->lanes[i].steps);
    spreader->rounds++;
    add_flows(spreader);
    const double passes = budget->spent / STEP_PRICE / spreader->pass;
    if (spreader->sum.need > 0)
        flow_sum_renew(&spreader->sum,
                       fmin(FIRST_SHARPNESS + passes / PASSES_PER_SHARPNESS, MOST_SHARPNESS));
}

/* The value after the last doublings of the work. */
struct course {
    double value;
    double gain;
    double gain_before;
};

/* While the flows are too few to cover a cut, each doubling gains twice as much as the last. Once
 * the gains fall, no later one is taken to be larger. */
static bool still_pays(struct course course, const struct budget *budget, double to_beat)
{
    const double times = (budget->spent + budget_left(budget)) / budget->spent;
    const double gain = fmax(course.gain, course.gain_before / 2);
    const double hope = gain * (course.gain > course.gain_before ? 2 * (times - 1) : log2(times));
    return gain > LEAST_GAIN * course.value && course.value + hope > to_beat;
}

/* In the units of the net. */
static double spread(struct spreader *spreader, struct budget *budget, double to_beat)
{
    struct course course = {0};
    for (double look = FIRST_VERDICT / 8.0; budget_lasts(budget); look *= 2) {
        while (budget->spent < STEP_PRICE * look * spreader->pass && budget_lasts(budget))
            run_round(spreader, budget);
        const double value = fmax(course.value, flow_sum_value(&spreader->sum));
        course = (struct course){value, value - course.value, course.gain};
        if (look >= FIRST_VERDICT && !still_pays(course, budget, to_beat))
            break;
    }
    return course.value;
}

static double steps_of_pass(const struct items *items)
{
    return 2 * (double)(items->count + items->consumers.start[items->count]) + 1;
}

/* The bound for a goal, beyond `base`, which no link accounts for. */
static double bound_for(enum goal goal, const struct request *request, double base, double to_beat,
                        bool *complete)
{
    struct request aimed = request_timed(request);
    aimed.goal = goal;
    struct spreader spreader = {.request = &aimed,
                                .net = flow_net_of(&aimed),
                                .pass = steps_of_pass(&request->graph->items[request->model]),
                                .usual_weight = 1};
    const struct flow_net *net = &spreader.net;
    spreader.sum = flow_sum_new(net);
    spreader.weight_up_to = NEW(double, net->place_count);
    for (uint32_t place = 0; place < net->place_count; place++)
        spreader.weight_up_to[place] =
            net->weight[place] + (place > 0 ? spreader.weight_up_to[place - 1] : 0);
    for (size_t i = 0; i < LANES; i++)
        spreader.lanes[i] = (struct lane){grove_new(net), random_stream(request->seed, i), 0};

    struct budget budget =
        request_budget(&aimed, STEP_PRICE * fmin(STEPS, MOST_PASSES * spreader.pass));
    const double unit = net->size_unit * (goal == GOAL_PEAK ? 1 : request->graph->makespan);
    const double value = unit > 0 ? spread(&spreader, &budget, (to_beat - base) / unit) : 0;
    *complete &= budget_lasts(&budget);

    for (size_t i = 0; i < LANES; i++)
        grove_free(&spreader.lanes[i].grove);
    free(spreader.weight_up_to);
    flow_sum_free(&spreader.sum);
    flow_net_free(&spreader.net);
    return base + value * unit;
}

static void raise_peak(const struct request *request, struct bound *bound, double peak)
{
    const double safe = rounding_of_peak(request->graph, request->model, peak * (1 - FLOW_SLACK));
    bound->peak = fmax(bound->peak, safe);
}

static bool compute_cost(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    const struct graph *graph = request->graph;
    const double base = least_transient_cost(graph, request->model) +
                        constant_memory(graph, request->model) * graph->makespan;
    bound->complete = true;
    const double cost = bound_for(GOAL_AVERAGE, request, base, bound->to_beat, &bound->complete);
    bound->value = rounding_of_positive_sum(graph, request->model, cost);
    if (graph->makespan > 0)
        raise_peak(request, bound, bound->value / graph->makespan);
    return true;
}

static void add_peak(const struct request *request, struct bound *bound, double to_beat)
{
    const double base = constant_memory(request->graph, request->model);
    const double known = fmax(to_beat, least_peak_floor(request->graph, request->model));
    raise_peak(request, bound, bound_for(GOAL_PEAK, request, base, known, &bound->complete));
}

static bool compute_peak(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    bound->complete = true;
    add_peak(request, bound, bound->to_beat);
    return true;
}

static bool compute_both(const struct request *request, struct bound *bound, struct error *why_not)
{
    const struct request timed = request_timed(request);
    const bool clocked = timed.time_limit > 0;
    const struct request first = request_share(&timed, clocked ? 1 / (1 + PEAK_SHARE) : 1);
    compute_cost(&first, bound, why_not);
    const struct request second = request_share(&timed, clocked ? 1 : PEAK_SHARE);
    add_peak(&second, bound, bound->peak);
    return true;
}

static bool pays(const struct graph *graph, enum model model)
{
    return FEWEST_PASSES * steps_of_pass(&graph->items[model]) <= STEPS;
}

const struct bound_method bound_spreading = {
    .name = "spreading",
    .summary = "flows through items: linked tasks cannot all run close",
    .pays = pays,
    .compute = compute_both,
};
const struct bound_method bound_spreading_cost = {
    .name = "spreading", .pays = pays, .compute = compute_cost};
const struct bound_method bound_spreading_peak = {
    .name = "spreading", .pays = pays, .compute = compute_peak};
