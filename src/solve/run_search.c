#include "solve/run_search.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "solve/run_anneal.h"
#include "solve/run_bounds.h"

/* Two searches run side by side, on any number of threads: one books forward, and one backward. */
#define SEARCHES 2
/* For each of them; about a second. */
#define SEARCH_STEPS 3e8
/* A first list may fill gaps as far back as so many steps pay for. */
#define FIRST_BOOKING_STEPS 100000000
/* The share of the budget that goes into speed. Without slack there is little else to win. */
#define SPEED_SHARE 0.4
#define SPEED_SHARE_WITHOUT_SLACK 0.95
/* So many halvings find the least peak within 2% of the range that it may lie in. */
#define CAP_ROUNDS 6

/* The two orders, and the first with its urgent tasks moved ahead for these deadlines, as shares of
 * the least makespan. The last list is that by critical path. */
static const double deadlines[] = {1, 0.9, 0.75, 0.5, 0};
#define LISTS (2 + COUNT_OF(deadlines))

struct search_side {
    const struct run_seeds *seeds;
    size_t *const *lists;
    size_t *const *guides;
    struct shifter shifter;
    struct random random;
    bool backward;
    struct draft
        fastest; /* within the shifter's present cap; no run yet at a makespan of INFINITY */
    double fast_enough;
};

/* A new list that follows an order, but for the tasks that must start sooner if the run is to end
 * by a deadline. Those go by their latest start. */
static size_t *urgent_first(const struct graph *graph, const struct run_seeds *seeds,
                            const double *path_from, double deadline)
{
    const double pace = graph->makespan > 0 ? seeds->least_makespan / graph->makespan : 0;
    double *key = NEW(double, graph->task_count);
    double work = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = seeds->order[step];
        key[task] = fmin(work * pace, deadline * seeds->least_makespan - path_from[task]);
        work += graph->time[task];
    }
    size_t *list = COPY(size_t, seeds->order, graph->task_count);
    sort_indices(list, graph->task_count, by_increasing_key, key);
    free(key);
    return list;
}

static void save_if_quick(struct shifter *shifter)
{
    if (shifter->draft.makespan <= front_limit(&shifter->front) && budget_lasts(&shifter->budget))
        shift_to_save(shifter);
}

/* Makes the most of the draft: back and forth while that makes it faster, and then thriftily. */
static void improve(struct search_side *side)
{
    struct shifter *shifter = &side->shifter;
    const double first = shifter->draft.makespan;
    save_if_quick(shifter);
    for (double before = INFINITY; number_less(shifter->draft.makespan, before);) {
        before = shifter->draft.makespan;
        if (!budget_lasts(&shifter->budget) || !shift_all(shifter, true) ||
            !shift_all(shifter, false))
            break;
    }
    if (shifter->draft.makespan < first)
        save_if_quick(shifter);
    if (shifter->draft.makespan < side->fastest.makespan)
        draft_assign(&side->fastest, &shifter->draft, shifter->request->graph->task_count);
}

static bool try_priorities(struct shifter *shifter, const size_t *list)
{
    struct request request = *shifter->request;
    request.max_peak = shifter->cap;
    const struct start_list run = priorities_run(&request, list);
    const bool fits = shift_adopt(shifter, &run);
    free(run.order);
    free(run.start);
    return fits;
}

static void try_lists(void *sides, size_t index)
{
    struct search_side *side = (struct search_side *)sides + index;
    struct shifter *shifter = &side->shifter;
    const size_t count = shifter->request->graph->task_count;
    const size_t reach = max_size(FIRST_BOOKING_STEPS / count, shift_near_reach(shifter->request));
    side->fastest.makespan = INFINITY;
    for (size_t i = 0; i < LISTS && (i == 0 || budget_lasts(&shifter->budget)); i++) {
        if (!side->lists[i])
            continue;
        if (shift_book(shifter, side->lists[i], side->backward, reach))
            improve(side);
        if (!side->backward && budget_lasts(&shifter->budget) &&
            try_priorities(shifter, side->lists[i]))
            improve(side);
    }
}

static void speed_up(void *sides, size_t index)
{
    struct search_side *side = (struct search_side *)sides + index;
    struct shifter *shifter = &side->shifter;
    const struct request *request = shifter->request;
    const struct draft *from =
        shifter->cap < request->max_peak ? &side->fastest : front_fastest(&shifter->front);
    const bool only_speed = request->slack == 0 || shifter->cap < request->max_peak;
    const struct run_annealing annealing = {from, side->backward, side->fast_enough,
                                            only_speed ? SPEED_SHARE_WITHOUT_SLACK : SPEED_SHARE,
                                            side->guides};
    if (from->makespan < INFINITY && number_less(side->fast_enough, from->makespan) &&
        run_anneal(shifter, &annealing, &side->random))
        improve(side);
    draft_assign(&shifter->draft, front_fastest(&shifter->front), request->graph->task_count);
    if (shifter->cap == request->max_peak && budget_has_time(&shifter->budget))
        shift_to_save(shifter);
}

static void cheapen(void *sides, size_t index)
{
    struct search_side *side = (struct search_side *)sides + index;
    struct shifter *shifter = &side->shifter;
    const struct draft *best = front_best(&shifter->front);
    if (shifter->request->goal == GOAL_PEAK)
        shifter->cap = fmin(shifter->cap, best->peak);
    const struct run_annealing annealing = {best, side->backward, 0, 0.98, side->guides};
    if (best->cost > side->seeds->least_cost && run_anneal(shifter, &annealing, &side->random))
        improve(side);
}

/* Runs both searches, and lets each know what the other has found. */
static void take_turn(struct search_side *sides, void (*work)(void *sides, size_t index),
                      const char *stage)
{
    const struct request *request = sides->shifter.request;
    request_stage(request, stage, -1);
    parallel_for(SEARCHES, request->threads, work, sides);
    front_take_in(&sides[0].shifter.front, &sides[1].shifter.front);
    front_take_in(&sides[1].shifter.front, &sides[0].shifter.front);
}

/* Priorities are quick, so they come first. Those by the order and by critical path are what every
 * answer must match, and are run whatever the time. */
static void try_yardsticks(struct search_side *sides)
{
    struct shifter *shifter = &sides->shifter;
    const struct budget budget = shifter->budget;
    shifter->budget = budget_of_steps(INFINITY);
    for (size_t i = 0; i < LISTS; i++)
        if (sides->lists[i] && (i == 0 || i + 1 == LISTS || budget_has_time(&budget)))
            try_priorities(shifter, sides->lists[i]);
    shifter->budget = budget;
    front_take_in(&sides[1].shifter.front, &shifter->front);
}

/* Looks, by halving, for the lowest cap under which a run is still within the slack. */
static void lower_peak(struct search_side *sides)
{
    const struct request *request = sides->shifter.request;
    const struct run_front *front = &sides->shifter.front;
    double low = request_totals(request, sides->seeds->order).peak;
    for (size_t left = CAP_ROUNDS; left > 0 && number_less(low, front_best(front)->peak) &&
                                   budget_lasts(&sides->shifter.budget);
         left--) {
        const double cap = sqrt(low * front_best(front)->peak);
        struct budget whole[SEARCHES];
        for (size_t i = 0; i < SEARCHES; i++) {
            whole[i] = sides[i].shifter.budget;
            sides[i].shifter.budget = budget_share(&whole[i], 1 / (double)(left + 1));
            sides[i].shifter.cap = cap;
            sides[i].fast_enough = front_limit(front);
        }
        take_turn(sides, try_lists, "lowering the peak");
        if (!number_within_cap(front_best(front)->peak, cap))
            take_turn(sides, speed_up, "lowering the peak");
        if (!number_within_cap(front_best(front)->peak, cap))
            low = cap;
        for (size_t i = 0; i < SEARCHES; i++) {
            budget_spend(&whole[i], sides[i].shifter.budget.spent);
            sides[i].shifter.budget = whole[i];
            sides[i].shifter.cap = request->max_peak;
        }
    }
}

/* The best run, in which a task that frees as much as it adds starts as soon as it can, unless
 * that makes it worse. */
static const struct draft *without_idle_waits(struct shifter *shifter)
{
    const struct draft *draft = &shifter->draft;
    draft_assign(&shifter->draft, front_best(&shifter->front), shifter->request->graph->task_count);
    const bool shifted = budget_has_time(&shifter->budget) && shift_thriftily(shifter, false);
    const struct draft *best = front_best(&shifter->front);
    const bool worse = number_less(best->cost, draft->cost) ||
                       number_less(best->peak, draft->peak) ||
                       number_less(best->makespan, draft->makespan);
    return shifted && !worse ? draft : best;
}

static void make_lists(const struct request *request, const struct run_seeds *seeds,
                       size_t *lists[LISTS])
{
    const struct graph *graph = request->graph;
    double *path_from = paths_from(graph);
    lists[0] = COPY(size_t, seeds->order, graph->task_count);
    lists[1] = seeds->other ? COPY(size_t, seeds->other, graph->task_count) : NULL;
    for (size_t i = 2; i < LISTS; i++)
        lists[i] = i + 1 == LISTS || !request_stopped(request)
                       ? urgent_first(graph, seeds, path_from, deadlines[i - 2])
                       : NULL;
    free(path_from);
}

struct start_list run_search(const struct request *request, const struct run_seeds *seeds)
{
    const size_t count = request->graph->task_count;
    size_t *lists[LISTS];
    make_lists(request, seeds, lists);
    size_t *guides[GUIDES] = {order_steps(lists[0], count),
                              order_steps(lists[lists[1] != NULL], count),
                              order_steps(lists[LISTS - 1], count)};
    struct search_side sides[SEARCHES];
    for (size_t i = 0; i < SEARCHES; i++)
        sides[i] = (struct search_side){
            .seeds = seeds,
            .lists = lists,
            .guides = guides,
            .shifter = shifter_new(request, request_budget(request, SEARCH_STEPS)),
            .random = random_stream(request->seed, i),
            .backward = i == 1,
            .fastest = draft_new(count),
            .fast_enough = seeds->least_makespan};
    try_yardsticks(sides);
    take_turn(sides, try_lists, "placing");
    take_turn(sides, speed_up, "shortening the run");
    if (request->goal == GOAL_PEAK)
        lower_peak(sides);
    take_turn(sides, cheapen, "saving memory");
    const struct draft *best = without_idle_waits(&sides->shifter);
    const struct start_list run = {COPY(size_t, best->order, count),
                                   COPY(double, best->start, count)};
    for (size_t i = 0; i < SEARCHES; i++) {
        shifter_free(&sides[i].shifter);
        draft_free(&sides[i].fastest);
    }
    for (size_t i = 0; i < LISTS; i++)
        free(lists[i]);
    for (size_t i = 0; i < GUIDES; i++)
        free(guides[i]);
    return run;
}
