#include "explore/practice/setting.h"

#include "algo/auto/auto.h"
#include "algo/baseline/greedy.h"
#include "algo/chains/min_cut.h"
#include "algo/chains/phases.h"
#include "base/increasing.h"
#include "base/phrase.h"
#include "base/random.h"
#include "graph/builder.h"
#include "schedule/move.h"

#define CHAINS 3
#define LONGEST_TIME 5
#define LARGEST_SIZE 9
#define SPOILING_MOVES 2
#define SPOILING_DRAWS 8

size_t moves_between(const size_t *from, const size_t *to, size_t count)
{
    size_t *step_of = order_steps(to, count);
    size_t moved;
    free(tasks_to_move(from, count, step_of, &moved));
    free(step_of);
    return moved;
}

struct result setting_best_order(const struct graph *graph, enum model model)
{
    struct request request = request_for(graph, model);
    request.effort = 0.3;
    struct result result;
    if (algorithm_run(&algorithm_auto, &request, &result, NULL))
        return result;
    return result_of_order(graph, model, "file", graph->topological);
}

static double draw(struct random *random, size_t most)
{
    return (double)(1 + random_below(random, most));
}

/* A 3-chain under WSC, and a pumpkin with a size on each edge under WLA. */
static struct graph *draw_graph(struct random *random, enum exercise_kind kind, enum model model)
{
    const size_t shortest = kind == EXERCISE_MIN_CUT ? 3 : 2;
    const size_t long_chain = random_below(random, CHAINS);
    const bool pumpkin = model == MODEL_WLA;
    struct builder builder = {.default_model = model};
    size_t tails[CHAINS];
    builder_add_task(&builder, "s", NULL, 1, draw(random, LARGEST_SIZE));
    for (size_t chain = 0; chain < CHAINS; chain++) {
        const size_t length = shortest + ((chain == long_chain) != (kind == EXERCISE_SPLIT));
        tails[chain] = 0;
        for (size_t place = 1; place <= length; place++) {
            const double time = draw(random, LONGEST_TIME);
            const double size = place < length || pumpkin ? draw(random, LARGEST_SIZE) : 0;
            const size_t task = builder_add_task(
                &builder, phrase_of("%c%zu", (char)('a' + chain), place).text, NULL, time, size);
            const bool own_size = pumpkin && place == 1;
            builder_add_edge(&builder, tails[chain], task,
                             own_size ? draw(random, LARGEST_SIZE)
                                      : builder.tasks[tails[chain]].size);
            tails[chain] = task;
        }
    }
    for (size_t e = 0; pumpkin && e < builder.edge_count; e++)
        if (builder.edges[e].from == 0)
            builder.tasks[0].size = fmax(e > 0 ? builder.tasks[0].size : 0, builder.edges[e].size);
    const size_t sink = pumpkin ? builder_add_task(&builder, "t", NULL, 1, 0) : NONE;
    for (size_t chain = 0; pumpkin && chain < CHAINS; chain++)
        builder_add_edge(&builder, tails[chain], sink, builder.tasks[tails[chain]].size);
    return builder_finish(&builder, NULL);
}

struct tried_graph {
    const struct graph *graph;
    enum model model;
    struct result best;
    size_t *greedy[3];
};

static bool is_dearer(const struct tried_graph *candidate, const size_t *order)
{
    return order_totals(candidate->graph, candidate->model, order).cost >
           candidate->best.totals.cost;
}

static bool split_is_hard(const struct tried_graph *candidate)
{
    struct phases phases;
    if (!phases_find(candidate->graph, &phases, NULL))
        return false;
    const struct lanes *lanes = &phases.lanes;
    bool hard = true;
    for (size_t i = 0; i < COUNT_OF(candidate->greedy); i++) {
        struct cut cut = phases_cut_of(&phases, candidate->greedy[i]);
        hard &= phases_cut_cost(&phases, &cut) > candidate->best.totals.cost;
        cut_free(&cut);
    }
    struct cut best = phases_cut_of(&phases, candidate->best.order);
    size_t beyond_heads = 0;
    bool largest = true;
    for (size_t chain = 0; chain < CHAINS; chain++) {
        beyond_heads += best.length[chain] - 1;
        largest &= lanes_weight(lanes, best.last_chain, 1) >= lanes_weight(lanes, chain, 1);
    }
    cut_free(&best);
    phases_free(&phases);
    return hard && beyond_heads > 0 && !largest;
}

static bool min_cut_is_hard(const struct tried_graph *candidate)
{
    struct min_cut min_cut;
    if (!min_cut_find(candidate->graph, &min_cut, NULL))
        return false;
    const struct lanes *lanes = &min_cut.lanes;
    size_t misled = 0;
    size_t inner = 0;
    for (size_t chain = 0; chain < CHAINS; chain++) {
        const size_t end = lanes_length(lanes, chain);
        size_t length = 0;
        while (length < end &&
               lanes_weight(lanes, chain, length + 1) <= lanes_weight(lanes, chain, length))
            length++;
        misled += !min_cut_is_lightest(&min_cut, chain, length);
        inner +=
            !min_cut_is_lightest(&min_cut, chain, 0) && !min_cut_is_lightest(&min_cut, chain, end);
    }
    min_cut_free(&min_cut);
    return misled >= 2 && inner >= 2;
}

static void make_best_move(struct schedule *schedule, enum model model)
{
    struct mover mover = mover_new(schedule, model);
    struct priced_move best = mover_best_place(&mover, 0);
    for (size_t task = 1; task < schedule->graph->task_count; task++) {
        const struct priced_move move = mover_best_place(&mover, task);
        best = move.change < best.change ? move : best;
    }
    mover_free(&mover);
    move_apply(schedule->graph, best.move, schedule->order);
    schedule_evaluate(schedule);
}

static bool mending_is_hard(const struct tried_graph *candidate)
{
    const size_t *poor = candidate->greedy[GREED_MEMORY];
    if (moves_between(poor, candidate->best.order, candidate->graph->task_count) != 2)
        return false;
    struct schedule schedule;
    schedule_init(&schedule, candidate->graph, poor);
    make_best_move(&schedule, candidate->model);
    make_best_move(&schedule, candidate->model);
    const bool hard = is_dearer(candidate, schedule.order);
    schedule_free(&schedule);
    return hard;
}

static bool is_hard(const struct graph *graph, enum exercise_kind kind, enum model model)
{
    static bool (*const tests[EXERCISE_KIND_COUNT])(const struct tried_graph *candidate) = {
        [EXERCISE_SPLIT] = split_is_hard,
        [EXERCISE_MIN_CUT] = min_cut_is_hard,
        [EXERCISE_MEND] = mending_is_hard};
    struct tried_graph candidate = {graph, model, setting_best_order(graph, model), {0}};
    bool hard = candidate.best.optimal;
    for (size_t greed = 0; greed < COUNT_OF(candidate.greedy); greed++) {
        candidate.greedy[greed] = greedy_order(graph, model, (enum greed)greed);
        hard &= is_dearer(&candidate, candidate.greedy[greed]);
    }
    hard = hard && (!tests[kind] || tests[kind](&candidate));
    for (size_t greed = 0; greed < COUNT_OF(candidate.greedy); greed++)
        free(candidate.greedy[greed]);
    result_free(&candidate.best);
    return hard;
}

struct graph *setting_graph(enum exercise_kind kind, enum model model, uint64_t seed, size_t **poor)
{
    struct random random = random_stream(seed, kind);
    struct graph *graph = draw_graph(&random, kind, model);
    while (!is_hard(graph, kind, model)) {
        graph_free(graph);
        graph = draw_graph(&random, kind, model);
    }
    *poor = kind == EXERCISE_MEND ? greedy_order(graph, model, GREED_MEMORY) : NULL;
    return graph;
}

/* Of a few harmful moves, drawn from all there are, the worst. False if there is none. */
static bool make_bad_move(struct schedule *schedule, enum model model, struct random *random)
{
    const double cost = schedule->profile[model].totals.cost;
    struct mover mover = mover_new(schedule, model);
    struct priced_move *harmful = NULL;
    size_t capacity = 0;
    size_t count = 0;
    for (size_t task = 0; task < schedule->graph->task_count; task++) {
        const struct move_range range = move_range_of(schedule, task);
        for (size_t to = range.first; to <= range.last; to++) {
            RESERVE(harmful, capacity, count + 1);
            harmful[count] = mover_price(&mover, move_of(schedule, task, to));
            count += number_less(cost, cost + harmful[count].change);
        }
    }
    mover_free(&mover);
    struct priced_move worst = {0};
    for (size_t turn = 0; turn < min_size(SPOILING_DRAWS, (count + 3) / 4); turn++) {
        const struct priced_move move = harmful[random_below(random, count)];
        worst = move.change > worst.change ? move : worst;
    }
    if (count > 0)
        move_apply(schedule->graph, worst.move, schedule->order);
    schedule_evaluate(schedule);
    free(harmful);
    return count > 0;
}

size_t *setting_spoil(const struct graph *graph, enum model model, const size_t *best,
                      uint64_t seed)
{
    struct random random = random_stream(seed, EXERCISE_MEND);
    struct schedule schedule;
    schedule_init(&schedule, graph, best);
    size_t moves = 0;
    while (moves < SPOILING_MOVES && make_bad_move(&schedule, model, &random))
        moves++;
    size_t *poor = moves > 0 ? COPY(size_t, schedule.order, graph->task_count) : NULL;
    schedule_free(&schedule);
    return poor;
}

static const char *const kinds[EXERCISE_KIND_COUNT][2] = {
    {"order", "build the best order from the ready tasks"},
    {"split", "predict the last head and the end of phase 1"},
    {"min-cut", "mark the min-cut of a pumpkin"},
    {"mend", "make a poor order optimal in few moves"},
};

const char *exercise_name(size_t kind)
{
    return kinds[kind][0];
}

const char *exercise_summary(size_t kind)
{
    return kinds[kind][1];
}
