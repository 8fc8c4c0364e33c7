#include "algo/bound/wavefront.h"

#include "algo/baseline/depth_first.h"
#include "algo/bound/tiling.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "base/heap.h"
#include "base/parallel.h"
#include "schedule/lifetime.h"

#include <math.h>

#define STEPS 5.4e9
#define STEPS_PER_TASK 11000
#define PEAK_SHARE 0.02 /* of the budget, for a closer look at the peak */
#define SAMPLES 32
#define LANES 8 /* runs of tiles; a fixed number, so that the cores change nothing */
#define FEWEST_NEARBY 16
#define MOST_SIZES 24 /* of the neighbourhood, each twice the one before */
#define DEEPEST_TILE 256
#define PEAK_TASKS 16
/* If the samples, times this, stay below a bound that is known, only a share of the work is done.
 */
#define SAMPLING_MARGIN 1.15
#define IDLE_SHARE 0.03
/* Samples that are so many times too low after this share of the work will not catch up. */
#define HOPELESS 4
#define GLANCE_SHARE 0.005

struct floor_search {
    const struct request *request;
    struct cutter *cutter;
    struct budget budget;
    double to_beat; /* as an average of the floors */
    size_t samples[SAMPLES];

    /* What the samples give, and cost, with FEWEST_NEARBY << i tasks nearby. */
    double value[MOST_SIZES];
    double price[MOST_SIZES];
    size_t sizes;

    struct tiling tiling;
    size_t nearby;
    double *cut; /* of a tile */
    struct budget lanes[LANES];
};

static struct cut_question question_for(struct tile tile, size_t nearby)
{
    return (struct cut_question){tile.first == tile.last ? MOMENT_DURING : MOMENT_BETWEEN,
                                 tile.first, tile.last, nearby};
}

/* Tasks at evenly spread times of the order, shifted so that they miss any period that it has. */
static void choose_samples(struct floor_search *search, const size_t *order)
{
    const struct graph *graph = search->request->graph;
    double time = 0;
    size_t step = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const double shift = fmod(0.618034 * (double)(i + 1), 1);
        const double when = graph->makespan * ((double)i + shift) / SAMPLES;
        while (step + 1 < graph->task_count && time + graph->time[order[step]] <= when)
            time += graph->time[order[step++]];
        search->samples[i] = order[step];
    }
}

static double sample(struct floor_search *search, const struct tiling *tiling, size_t nearby)
{
    double sum = 0;
    for (size_t i = 0; i < SAMPLES && budget_lasts(&search->budget); i++) {
        const size_t task = search->samples[i];
        const struct tile tile =
            tiling ? tiling->tiles[tiling->tile_of[task]] : (struct tile){task, task};
        sum += cutter_answer(search->cutter, question_for(tile, nearby), &search->budget);
    }
    return sum;
}

static void try_sizes(struct floor_search *search)
{
    const double enough = budget_left(&search->budget) / 36;
    for (size_t nearby = FEWEST_NEARBY; search->sizes < MOST_SIZES; nearby *= 2) {
        const double before = search->budget.spent;
        search->value[search->sizes] = sample(search, NULL, nearby);
        search->price[search->sizes++] = (search->budget.spent - before) / SAMPLES + 1;
        const bool hopeless =
            budget_progress(&search->budget) > GLANCE_SHARE &&
            HOPELESS * search->value[search->sizes - 1] / SAMPLES < search->to_beat;
        if (hopeless || nearby >= search->request->graph->task_count ||
            search->budget.spent - before > enough || !budget_lasts(&search->budget))
            return;
    }
}

/* The share of so many tiles that the steps are enough for. */
static double coverage(const struct floor_search *search, size_t size, size_t tiles)
{
    return fmin(1, 0.75 * budget_left(&search->budget) / (search->price[size] * (double)tiles));
}

/* The size that promises the most; a larger one must promise clearly more, or else be exact. */
static size_t best_size(const struct floor_search *search, size_t tiles)
{
    const size_t count = search->request->graph->task_count;
    const size_t largest = search->sizes - 1;
    if ((size_t)FEWEST_NEARBY << largest >= count && coverage(search, largest, tiles) == 1)
        return largest;
    size_t best = 0;
    for (size_t size = 1; size <= largest; size++)
        if (search->value[size] * coverage(search, size, tiles) >
            1.005 * search->value[best] * coverage(search, best, tiles))
            best = size;
    return best;
}

/* Chooses the depth of the tiles and the size of their neighbourhoods, by the samples. */
static void plan(struct floor_search *search, const size_t *order)
{
    const struct graph *graph = search->request->graph;
    choose_samples(search, order);
    try_sizes(search);
    if (SAMPLING_MARGIN * search->value[search->sizes - 1] / SAMPLES < search->to_beat)
        search->budget = budget_share(&search->budget, IDLE_SHARE);
    double best = -1;
    size_t tiles_before = NONE;
    for (size_t depth = 0; depth <= DEEPEST_TILE; depth += 1 + depth * 2 / 3) {
        struct tiling tiling = tiling_of(graph, order, depth, &search->budget);
        const size_t tiles = tiling.count;
        const size_t size = best_size(search, tiles);
        const size_t nearby = (size_t)FEWEST_NEARBY << size;
        const double covered = coverage(search, size, tiles);
        const double promise =
            covered * (depth == 0 ? search->value[size] : sample(search, &tiling, nearby));
        if (promise > best) {
            tiling_free(&search->tiling);
            search->tiling = tiling;
            search->nearby = nearby;
            best = promise;
        } else {
            tiling_free(&tiling);
        }
        if (best >= 0.98 * search->value[search->sizes - 1] || promise < 0.9 * best ||
            tiles > tiles_before - tiles_before / 8 || budget_progress(&search->budget) > 1.0 / 3)
            return;
        tiles_before = tiles;
    }
}

static void cut_lane(void *context, size_t lane)
{
    struct floor_search *search = context;
    const size_t count = search->tiling.count;
    struct cutter *cutter = cutter_new(search->request);
    struct budget *budget = &search->lanes[lane];
    /* Lanes take turns in short runs: neighbours share the cache, and no lane gets all hard ones.
     */
    const size_t run = 1 + count / LANES / 16;
    for (size_t from = lane * run; from < count; from += LANES * run) {
        for (size_t tile = from; tile < min_size(from + run, count) && budget_lasts(budget); tile++)
            search->cut[tile] = cutter_answer(
                cutter, question_for(search->tiling.tiles[tile], search->nearby), budget);
    }
    cutter_free(cutter);
}

/* Returns whether every tile got its cut. */
static bool cut_tiles(struct floor_search *search)
{
    search->cut = NEW(double, search->tiling.count);
    for (size_t lane = 0; lane < LANES; lane++)
        search->lanes[lane] = budget_at_most(&search->budget, budget_left(&search->budget) / LANES);
    parallel_for(LANES, search->tiling.count < 64 ? 1 : search->request->threads, cut_lane, search);
    bool finished = true;
    for (size_t lane = 0; lane < LANES; lane++)
        finished &= budget_lasts(&search->lanes[lane]);
    return finished;
}

static double floor_of(const struct floor_search *search, size_t task, double always)
{
    const struct graph *graph = search->request->graph;
    const struct items *items = &graph->items[search->request->model];
    const size_t tile = search->tiling.tile_of[task];
    const bool between = search->tiling.tiles[tile].first != search->tiling.tiles[tile].last;
    struct sum cut = {search->cut[tile], 0};
    struct sum own = task_data(items, items->outputs, task);
    sum_add(&own, always);
    if (graph->free_rule == FREE_AT_END)
        FOR_EACH (item, items->inputs, task) {
            sum_add(&own, items->size[item]);
            if (between && lists_count(items->consumers, item) == 1)
                sum_add(&cut, items->size[item]);
        }
    return fmax(sum_value(cut), sum_value(own)) + graph->scratch[task];
}

static void raise_peak(struct wavefront *wavefront, struct cut_question question, double memory)
{
    if (memory > wavefront->peak) {
        wavefront->peak = memory;
        wavefront->highest = question;
    }
}

/* Looks closer at the tasks most likely to set the peak. Where a task frees its inputs as it
 * starts, the step before it may be the higher. */
static void find_peak(struct floor_search *search, struct wavefront *wavefront,
                      struct budget budget)
{
    const double *floor = wavefront->floor;
    const struct graph *graph = search->request->graph;
    const struct items *items = &graph->items[search->request->model];
    const bool before = graph->free_rule == FREE_AT_START;
    double *promise = NEW(double, graph->task_count);
    struct heap likely = {.before = by_decreasing_key, .context = promise};
    for (size_t task = 0; task < graph->task_count; task++) {
        const bool follows = before && lists_count(graph->predecessors, task) > 0;
        const double inputs = follows ? sum_value(task_data(items, items->inputs, task)) : 0;
        raise_peak(wavefront, (struct cut_question){MOMENT_DURING, task, task, 0}, floor[task]);
        raise_peak(wavefront, (struct cut_question){MOMENT_BEFORE, task, task, 0}, inputs);
        promise[task] = floor[task] + inputs;
        heap_push(&likely, task);
    }
    size_t size = search->sizes - 1;
    while (size > 0 && 2 * PEAK_TASKS * search->price[size] > budget_left(&budget))
        size--;
    const size_t most = max_size(PEAK_TASKS, graph->task_count / 64) + 48;
    for (size_t i = 0; i < most && likely.count > 0 && budget_lasts(&budget); i++) {
        const size_t task = heap_pop(&likely);
        struct cut_question question = {MOMENT_DURING, task, task, (size_t)FEWEST_NEARBY << size};
        raise_peak(wavefront, question,
                   cutter_answer(search->cutter, question, &budget) + graph->scratch[task]);
        question.moment = MOMENT_BEFORE;
        if (before && lists_count(graph->predecessors, task) > 0)
            raise_peak(wavefront, question, cutter_answer(search->cutter, question, &budget));
    }
    heap_free(&likely);
    free(promise);
}

static struct wavefront wavefront_to_beat(const struct request *request, double cost_known)
{
    const struct graph *graph = request->graph;
    const struct budget budget =
        request_budget(request, STEPS + STEPS_PER_TASK * (double)graph->task_count);
    struct floor_search search = {.request = request,
                                  .cutter = cutter_new(request),
                                  .budget = budget_share(&budget, 1 - PEAK_SHARE)};
    if (graph->makespan > 0)
        search.to_beat =
            (cost_known - least_transient_cost(graph, request->model)) / graph->makespan;
    request_stage(request, bound_wavefront.name, -1);
    size_t *order =
        request->start ? COPY(size_t, request->start, graph->task_count) : depth_first_order(graph);
    plan(&search, order);
    free(order);

    struct wavefront wavefront = {.floor = NEW(double, graph->task_count)};
    wavefront.exact = cut_tiles(&search) && search.tiling.count == graph->task_count &&
                      search.nearby >= graph->task_count;
    const double always = constant_memory(graph, request->model);
    struct sum cost = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        wavefront.floor[task] = floor_of(&search, task, always);
        sum_add(&cost, wavefront.floor[task] * graph->time[task]);
    }
    wavefront.cost = rounding_of_positive_sum(graph, request->model, sum_value(cost));
    find_peak(&search, &wavefront, budget_at_most(&budget, PEAK_SHARE * budget.allowed));
    if (!graph->whole || wavefront.peak > EXACT_LIMIT)
        wavefront.peak *= 1 - 0x1p-49;
    wavefront.peak = rounding_of_peak(graph, request->model, wavefront.peak);
    free(search.cut);
    tiling_free(&search.tiling);
    cutter_free(search.cutter);
    return wavefront;
}

struct wavefront wavefront_of(const struct request *request)
{
    return wavefront_to_beat(request, 0);
}

void wavefront_free(struct wavefront *wavefront)
{
    free(wavefront->floor);
    *wavefront = (struct wavefront){0};
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    struct wavefront wavefront = wavefront_to_beat(request, bound->to_beat);
    bound->value = wavefront.cost;
    bound->peak = wavefront.peak;
    bound->complete = wavefront.exact;
    wavefront_free(&wavefront);
    return true;
}

const struct bound_method bound_wavefront = {
    .name = "wavefront",
    .summary = "each task, with the least that is held while it runs",
    .compute = compute,
};
