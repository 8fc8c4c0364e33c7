#include "algo/chains/what_if.h"

#include "algo/chains/cut_search.h"

#define MOST_STEPS 3e9
/* How many steps a task counts for in the work around one search. */
#define TASK_STEPS 500
/* The factor by which the root's size grows in the search for the order of the largest roots. */
#define GROWTH 16

/* A list in the making. */
struct inquiry {
    const struct phases *phases;
    struct request request;
    struct budget budget;
    bool failed;
    struct what_ifs found;
    size_t capacity;
};

static struct inquiry inquiry_on(const struct phases *phases, struct monitor *monitor)
{
    struct inquiry inquiry = {.phases = phases,
                              .request = request_for(phases->lanes.graph, MODEL_WSC)};
    inquiry.request.monitor = monitor;
    inquiry.request.part = true;
    inquiry.budget = request_budget(&inquiry.request, MOST_STEPS);
    return inquiry;
}

static void add(struct inquiry *inquiry, struct what_if what_if)
{
    APPEND(inquiry->found.list, inquiry->capacity, inquiry->found.count, what_if);
}

void what_ifs_free(struct what_ifs *what_ifs)
{
    for (size_t i = 0; i < what_ifs->count; i++)
        free(what_ifs->list[i].order);
    free(what_ifs->list);
    *what_ifs = (struct what_ifs){0};
}

static struct what_ifs conclude(struct inquiry *inquiry)
{
    if (inquiry->failed)
        what_ifs_free(&inquiry->found);
    return inquiry->found;
}

/* Takes over the cut. */
static struct what_if what_if_of(const struct phases *phases, struct cut cut)
{
    struct cut_order through = cut_order_best(&phases->lanes, &cut);
    const struct what_if what_if = {through.order, phases_costs(phases, through.order), 0};
    through.order = NULL;
    cut_order_free(&through);
    cut_free(&cut);
    return what_if;
}

/* The optimum of `weighed`, which has the inquiry's chains, priced with the inquiry's weights. */
static struct what_if search(struct inquiry *inquiry, const struct phases *weighed, size_t last)
{
    budget_spend(&inquiry->budget, TASK_STEPS * (double)weighed->lanes.graph->task_count);
    struct core core = core_find(weighed, last);
    struct result result = {0};
    const struct cut cut = cut_search(&inquiry->request, &core, &inquiry->budget, &result);
    core_free(&core);
    inquiry->failed |= !result.optimal || !budget_lasts(&inquiry->budget);
    return what_if_of(inquiry->phases, cut);
}

struct what_ifs what_if_last_heads(const struct phases *phases, struct monitor *monitor)
{
    struct inquiry inquiry = inquiry_on(phases, monitor);
    const struct lanes *lanes = &phases->lanes;
    inquiry.failed =
        TASK_STEPS * (double)lanes->graph->task_count * (double)phases->lanes.reader_count >
        MOST_STEPS;
    for (size_t chain = 0; chain < lanes->chains.count && !inquiry.failed; chain++)
        if (phases->lanes.reads_root[chain])
            add(&inquiry, search(&inquiry, phases, chain));
    return conclude(&inquiry);
}

/* The optimum for a root of size / parts. Whole weights stay whole, so that ties are exact: the
 * chains' weights are multiplied by `parts` instead. */
static struct what_if search_at(struct inquiry *inquiry, double size, double parts)
{
    const struct phases *phases = inquiry->phases;
    const struct lanes *lanes = &phases->lanes;
    const double factor = lanes->graph->whole ? parts : 1;
    const size_t weights = lanes->graph->task_count + lanes->chains.count;
    const size_t blocks = phases->first_block[lanes->chains.count];
    struct phases weighed = *phases;
    weighed.lanes.bypass = lanes->graph->whole ? size : size / parts;
    weighed.lanes.weights = COPY(double, lanes->weights, weights);
    weighed.blocks = COPY(struct block, phases->blocks, blocks);
    double all = weighed.lanes.bypass;
    for (size_t i = 0; i < weights; i++)
        all += weighed.lanes.weights[i] *= factor;
    for (size_t i = 0; i < blocks; i++)
        weighed.blocks[i].rise *= factor;
    inquiry->failed |= !isfinite(GROWTH * all * lanes->graph->makespan);
    const struct what_if best = search(inquiry, inquiry->failed ? phases : &weighed, NONE);
    free(weighed.lanes.weights);
    free(weighed.blocks);
    return best;
}

/* The root's data is held least if the heads run first, and the longest of them last. */
static double least_root_time(const struct phases *phases)
{
    const struct lanes *lanes = &phases->lanes;
    struct cut cut = cut_new(lanes);
    double longest = -1;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const double time = lanes->graph->time[lanes_task(lanes, chain, 0)];
        cut.length[chain] = phases_shortest(phases, chain);
        if (time > longest && phases_set_last(phases, &cut, chain))
            longest = time;
    }
    const struct what_if heads_first = what_if_of(phases, cut);
    free(heads_first.order);
    return heads_first.costs.root_time;
}

/* An optimal order that holds the root's data least stays optimal as the root grows. */
static struct what_if search_largest(struct inquiry *inquiry)
{
    const double least = least_root_time(inquiry->phases);
    double size = fmax(inquiry->phases->lanes.bypass, 1);
    struct what_if best = search_at(inquiry, size, 1);
    while (!inquiry->failed && number_less(least, best.costs.root_time)) {
        free(best.order);
        size *= GROWTH;
        best = search_at(inquiry, size, 1);
    }
    return best;
}

static double cost_at(const struct what_if *what_if, double size, double parts)
{
    return what_if_chain_data(what_if) * parts + what_if->costs.root_time * size;
}

/* Ends the list with an order that takes over at `from`. One that is left with no range goes. */
static void take_over(struct inquiry *inquiry, struct what_if next, double from)
{
    struct what_ifs *found = &inquiry->found;
    const struct what_if last = found->list[found->count - 1];
    next.from = from;
    if (!number_less(last.from, from)) {
        next.from = last.from;
        free(last.order);
        found->count--;
    }
    add(inquiry, next);
}

/* Searches where the lines of the list's last order and of `next` cross. Returns true, with an
 * order in `between`, if that is cheaper there; otherwise takes over `next`. */
static bool search_crossing(struct inquiry *inquiry, struct what_if next, struct what_if *between)
{
    const struct what_if last = inquiry->found.list[inquiry->found.count - 1];
    if (inquiry->failed || !number_less(next.costs.root_time, last.costs.root_time)) {
        free(next.order);
        return false;
    }
    const double parts = last.costs.root_time - next.costs.root_time;
    if (!number_less(what_if_chain_data(&last), what_if_chain_data(&next))) {
        take_over(inquiry, next, 0);
        return false;
    }
    const double size = what_if_chain_data(&next) - what_if_chain_data(&last);
    *between = search_at(inquiry, size, parts);
    if (number_less(cost_at(between, size, parts), cost_at(&last, size, parts)) &&
        number_less(between->costs.root_time, last.costs.root_time) &&
        number_less(next.costs.root_time, between->costs.root_time))
        return true;
    free(between->order);
    take_over(inquiry, next, size / parts);
    return false;
}

struct what_ifs what_if_root_sizes(const struct phases *phases, struct monitor *monitor)
{
    struct inquiry inquiry = inquiry_on(phases, monitor);
    add(&inquiry, what_if_of(phases, phases_cut_by_ratio(phases)));
    /* Optimal orders for larger roots, the nearest on top. */
    size_t capacity = 1;
    struct what_if *waiting = NEW(struct what_if, capacity);
    waiting[0] = search_largest(&inquiry);
    for (size_t count = 1; count > 0;) {
        RESERVE(waiting, capacity, count + 1);
        count =
            search_crossing(&inquiry, waiting[count - 1], &waiting[count]) ? count + 1 : count - 1;
    }
    free(waiting);
    return conclude(&inquiry);
}
