#include "algo/bound/wavefront.h"

#include "algo/baseline/depth_first.h"
#include "algo/bound/least_cut.h"
#include "algo/bound/tiling.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "base/heap.h"
#include "base/parallel.h"
#include "schedule/lifetime.h"

#include <math.h>

#define STEPS 4.5e9
#define STEPS_PER_TASK 9000
#define SAMPLES 32
#define LANES 8 /* runs of tiles; a fixed number, so that the cores change nothing */
#define FEWEST_NEARBY 16
#define MOST_SIZES 24 /* of the neighbourhood, each twice the one before */
#define DEEPEST_TILE 256
#define PEAK_TASKS 16

struct survey {
    const struct request *request;
    struct cutter *cutter;
    double steps; /* left */
    size_t samples[SAMPLES];

    /* What the samples give, and cost, with FEWEST_NEARBY << i tasks nearby. */
    double value[MOST_SIZES];
    double price[MOST_SIZES];
    size_t sizes;

    struct tiling tiling;
    size_t nearby;
    double *cut; /* of a tile */
    double left[LANES];
};

static struct cut_question question_for(struct tile tile, size_t nearby)
{
    return (struct cut_question){tile.first == tile.last ? MOMENT_DURING : MOMENT_BETWEEN,
                                 tile.first, tile.last, nearby};
}

/* Tasks at evenly spread times of the order, shifted so that they miss any period that it has. */
static void choose_samples(struct survey *survey, const size_t *order)
{
    const struct graph *graph = survey->request->graph;
    double time = 0;
    size_t step = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const double shift = fmod(0.618034 * (double)(i + 1), 1);
        const double when = graph->makespan * ((double)i + shift) / SAMPLES;
        while (step + 1 < graph->task_count && time + graph->time[order[step]] <= when)
            time += graph->time[order[step++]];
        survey->samples[i] = order[step];
    }
}

static double sample(struct survey *survey, const struct tiling *tiling, size_t nearby)
{
    double sum = 0;
    for (size_t i = 0; i < SAMPLES && survey->steps > 0 && !request_stopped(survey->request); i++) {
        const size_t task = survey->samples[i];
        const struct tile tile =
            tiling ? tiling->tiles[tiling->tile_of[task]] : (struct tile){task, task};
        sum += cutter_answer(survey->cutter, question_for(tile, nearby), &survey->steps);
    }
    return sum;
}

static void try_sizes(struct survey *survey)
{
    const double enough = survey->steps / 30;
    for (size_t nearby = FEWEST_NEARBY; survey->sizes < MOST_SIZES; nearby *= 2) {
        const double before = survey->steps;
        survey->value[survey->sizes] = sample(survey, NULL, nearby);
        survey->price[survey->sizes++] = (before - survey->steps) / SAMPLES + 1;
        if (nearby >= survey->request->graph->task_count || before - survey->steps > enough)
            return;
    }
}

/* The share of so many tiles that the steps are enough for. */
static double coverage(const struct survey *survey, size_t size, size_t tiles)
{
    return fmin(1, 0.9 * fmax(0, survey->steps) / (survey->price[size] * (double)tiles));
}

/* The size that promises the most; a larger one must promise clearly more, or else be exact. */
static size_t best_size(const struct survey *survey, size_t tiles)
{
    const size_t count = survey->request->graph->task_count;
    const size_t largest = survey->sizes - 1;
    if ((size_t)FEWEST_NEARBY << largest >= count && coverage(survey, largest, tiles) == 1)
        return largest;
    size_t best = 0;
    for (size_t size = 1; size <= largest; size++)
        if (survey->value[size] * coverage(survey, size, tiles) >
            1.005 * survey->value[best] * coverage(survey, best, tiles))
            best = size;
    return best;
}

/* Chooses the depth of the tiles and the size of their neighbourhoods, by the samples. */
static void plan(struct survey *survey, const size_t *order)
{
    const struct graph *graph = survey->request->graph;
    const double reserve = 0.6 * survey->steps;
    choose_samples(survey, order);
    try_sizes(survey);
    double best = -1;
    size_t tiles_before = NONE;
    for (size_t depth = 0; depth <= DEEPEST_TILE; depth += 1 + depth * 2 / 3) {
        struct tiling tiling = tiling_of(graph, order, depth, &survey->steps);
        const size_t tiles = tiling.count;
        const size_t size = best_size(survey, tiles);
        const size_t nearby = (size_t)FEWEST_NEARBY << size;
        const double covered = coverage(survey, size, tiles);
        const double promise =
            covered * (depth == 0 ? survey->value[size] : sample(survey, &tiling, nearby));
        if (promise > best) {
            tiling_free(&survey->tiling);
            survey->tiling = tiling;
            survey->nearby = nearby;
            best = promise;
        } else {
            tiling_free(&tiling);
        }
        if (best >= 0.98 * survey->value[survey->sizes - 1] || promise < 0.9 * best ||
            tiles > tiles_before - tiles_before / 8 || survey->steps < reserve ||
            request_stopped(survey->request))
            return;
        tiles_before = tiles;
    }
}

static void cut_lane(void *context, size_t lane)
{
    struct survey *survey = context;
    const size_t count = survey->tiling.count;
    struct cutter *cutter = cutter_new(survey->request);
    double steps = survey->left[lane];
    /* Lanes take turns in short runs: neighbours share the cache, and no lane gets all hard ones.
     */
    const size_t run = 1 + count / LANES / 16;
    for (size_t from = lane * run; from < count; from += LANES * run) {
        for (size_t tile = from; tile < min_size(from + run, count) && steps > 0; tile++) {
            survey->cut[tile] = cutter_answer(
                cutter, question_for(survey->tiling.tiles[tile], survey->nearby), &steps);
            steps = request_stopped(survey->request) ? 0 : steps;
        }
    }
    survey->left[lane] = steps;
    cutter_free(cutter);
}

/* Returns whether every tile got its cut. */
static bool cut_tiles(struct survey *survey)
{
    survey->cut = NEW(double, survey->tiling.count);
    for (size_t lane = 0; lane < LANES; lane++)
        survey->left[lane] = 1.2 * survey->steps / LANES;
    parallel_for(LANES, survey->tiling.count < 64 ? 1 : survey->request->threads, cut_lane, survey);
    bool finished = true;
    for (size_t lane = 0; lane < LANES; lane++)
        finished &= survey->left[lane] > 0;
    return finished;
}

static double floor_of(const struct survey *survey, size_t task, double always)
{
    const struct graph *graph = survey->request->graph;
    const struct items *items = &graph->items[survey->request->model];
    const size_t tile = survey->tiling.tile_of[task];
    const bool between = survey->tiling.tiles[tile].first != survey->tiling.tiles[tile].last;
    struct sum cut = {survey->cut[tile], 0};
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

/* Looks closer at the tasks most likely to set the peak. Where a task frees its inputs as it
 * starts, the step before it may be the higher. */
static double highest_cut(struct survey *survey, const double *floor, double steps)
{
    const struct graph *graph = survey->request->graph;
    const struct items *items = &graph->items[survey->request->model];
    const bool before = graph->free_rule == FREE_AT_START;
    double *promise = NEW(double, graph->task_count);
    struct heap likely = {.before = by_decreasing_key, .context = promise};
    double peak = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        const bool follows = before && lists_count(graph->predecessors, task) > 0;
        const double inputs = follows ? sum_value(task_data(items, items->inputs, task)) : 0;
        peak = fmax(peak, fmax(floor[task], inputs));
        promise[task] = floor[task] + inputs;
        heap_push(&likely, task);
    }
    size_t size = survey->sizes - 1;
    while (size > 0 && 2 * PEAK_TASKS * survey->price[size] > steps)
        size--;
    const size_t most = max_size(PEAK_TASKS, graph->task_count / 64) + 48;
    for (size_t i = 0; i < most && likely.count > 0 && steps > 0; i++) {
        const size_t task = heap_pop(&likely);
        struct cut_question question = {MOMENT_DURING, task, task, (size_t)FEWEST_NEARBY << size};
        peak = fmax(peak, cutter_answer(survey->cutter, question, &steps) + graph->scratch[task]);
        question.moment = MOMENT_BEFORE;
        if (before && lists_count(graph->predecessors, task) > 0)
            peak = fmax(peak, cutter_answer(survey->cutter, question, &steps));
        steps = request_stopped(survey->request) ? 0 : steps;
    }
    heap_free(&likely);
    free(promise);
    return peak;
}

struct wavefront wavefront_of(const struct request *request)
{
    const struct request timed = request_timed(request);
    const struct graph *graph = request->graph;
    const double steps = request_steps(&timed, STEPS + STEPS_PER_TASK * (double)graph->task_count);
    struct survey survey = {.request = &timed, .cutter = cutter_new(&timed), .steps = steps};
    request_stage(request, bound_wavefront.name, -1);
    size_t *order =
        request->start ? COPY(size_t, request->start, graph->task_count) : depth_first_order(graph);
    plan(&survey, order);
    free(order);

    struct wavefront wavefront = {.floor = NEW(double, graph->task_count)};
    wavefront.exact = cut_tiles(&survey) && survey.tiling.count == graph->task_count &&
                      survey.nearby >= graph->task_count;
    const double always = constant_memory(graph, request->model);
    struct sum cost = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        wavefront.floor[task] = floor_of(&survey, task, always);
        sum_add(&cost, wavefront.floor[task] * graph->time[task]);
    }
    wavefront.cost = rounding_of_positive_sum(graph, request->model, sum_value(cost));
    wavefront.peak = highest_cut(&survey, wavefront.floor, steps / 40);
    if (!graph->whole || wavefront.peak > EXACT_LIMIT)
        wavefront.peak *= 1 - 0x1p-49;
    free(survey.cut);
    tiling_free(&survey.tiling);
    cutter_free(survey.cutter);
    return wavefront;
}

void wavefront_free(struct wavefront *wavefront)
{
    free(wavefront->floor);
    *wavefront = (struct wavefront){0};
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    struct wavefront wavefront = wavefront_of(request);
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
