#include "solve/run_search.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/sort.h"
#include "schedule/move.h"
#include "solve/run_bounds.h"
#include "solve/run_shifts.h"

#include <string.h>

/* Two searches run side by side, on any number of threads: one books forward and one backward. */
#define SEARCHES 2
/* For each of them: about a second and a half. A small graph is done in fewer trials. */
#define SEARCH_STEPS 1e8
#define TRIALS_PER_TASK 400
/* Up to this many tasks x events, a first list may fill any gap, however early. */
#define FULL_REACH_STEPS 200000000

enum phase {
    PHASE_SPEED,
    PHASE_COST,
};

struct search {
    const struct request *request;
    const struct run_seeds *seeds;
    const double *path_from;
    struct shifter shifter;
    struct random random;
    bool backward;
    double target; /* a makespan that is fast enough */
    size_t *list;  /* whose booking came out best, of those tried first */
    double list_makespan;
    size_t *trial;
};

/* A new list that follows an order, but for the tasks that must start sooner if the run is to end
 * by `deadline`. Those go by their latest start. With a deadline of 0 all do. */
static size_t *urgent_first(const struct search *search, const size_t *order, double deadline,
                            double pace)
{
    const struct graph *graph = search->request->graph;
    double *key = NEW(double, graph->task_count);
    double work = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        key[order[step]] = fmin(work * pace, deadline - search->path_from[order[step]]);
        work += graph->time[order[step]];
    }
    size_t *list = COPY(size_t, order, graph->task_count);
    sort_indices(list, graph->task_count, by_increasing_key, key);
    free(key);
    return list;
}

/* Shifts the draft back and forth while that makes it faster. */
static void tighten(struct shifter *shifter)
{
    for (double before = INFINITY; number_less(shifter->draft.makespan, before);) {
        before = shifter->draft.makespan;
        if (!budget_lasts(&shifter->budget) || !shift_all(shifter, true) ||
            !shift_all(shifter, false))
            return;
    }
}

static void improve(struct search *search)
{
    struct shifter *shifter = &search->shifter;
    if (!budget_lasts(&shifter->budget))
        return;
    if (shifter->draft.makespan <= front_limit(&shifter->front))
        shift_to_save(shifter);
    const double before = shifter->draft.makespan;
    tighten(shifter);
    if (shifter->draft.makespan < before && shifter->draft.makespan <= front_limit(&shifter->front))
        shift_to_save(shifter);
}

static bool try_priorities(struct search *search, const size_t *list)
{
    struct request request = *search->request;
    request.max_peak = search->shifter.cap;
    const struct start_list run = priorities_run(&request, list);
    const bool fits = shift_adopt(&search->shifter, &run);
    free(run.order);
    free(run.start);
    return fits;
}

static void try_booking(struct search *search, const size_t *list)
{
    struct shifter *shifter = &search->shifter;
    const size_t count = search->request->graph->task_count;
    const size_t reach = max_size(FULL_REACH_STEPS / count, shift_near_reach(search->request));
    if (!shift_book(shifter, list, search->backward, reach))
        return;
    if (shifter->draft.makespan < search->list_makespan) {
        search->list_makespan = shifter->draft.makespan;
        memcpy(search->list, list, count * sizeof *list);
    }
    improve(search);
}

/* The sequential orders, and the first with more and more of its urgent tasks moved ahead. */
static void try_lists(struct search *search)
{
    static const double deadlines[] = {1, 0.9, 0.75, 0.5};
    const struct run_seeds *seeds = search->seeds;
    const struct budget *budget = &search->shifter.budget;
    const double work = search->request->graph->makespan;
    for (size_t i = 0; i < 2 + COUNT_OF(deadlines) && (i == 0 || budget_lasts(budget)); i++) {
        const size_t *order = i == 1 ? seeds->lean : seeds->order;
        if (!order)
            continue;
        const double deadline = i < 2 ? INFINITY : deadlines[i - 2] * seeds->least_makespan;
        size_t *list =
            urgent_first(search, order, deadline, work > 0 ? seeds->least_makespan / work : 0);
        try_booking(search, list);
        if (!search->backward && budget_lasts(budget) && try_priorities(search, list))
            improve(search);
        free(list);
    }
}

static void perturb(struct search *search, size_t *list)
{
    const size_t count = search->request->graph->task_count;
    const size_t from = random_below(&search->random, count);
    const size_t distance = (size_t)pow((double)count, random_unit(&search->random));
    const size_t length = (size_t)pow(4, random_unit(&search->random));
    const struct move move = {.from = from,
                              .count = min_size(length, count - from),
                              .to = random_next(&search->random) % 2
                                        ? min_size(from + length + distance - 1, count - 1)
                                        : from - min_size(distance, from)};
    move_apply(search->request->graph, move, list);
}

static double score_of(const struct search *search, enum phase phase)
{
    const struct draft *draft = &search->shifter.draft;
    if (phase == PHASE_SPEED)
        return draft->makespan + 0.3 * draft->lateness;
    const double over = draft->makespan / front_limit(&search->shifter.front) - 1;
    return draft->cost * (1 + 3 * fmax(over, 0));
}

/* Anneals a list through the booking. */
static void anneal(struct search *search, enum phase phase, struct budget budget, bool shifting)
{
    struct shifter *shifter = &search->shifter;
    const size_t count = search->request->graph->task_count;
    const size_t reach = shift_near_reach(search->request) * (shifting ? 1 : 4);
    const double trials = (double)(TRIALS_PER_TASK * count);
    const double heat = 0.3 / (double)count;
    double score = INFINITY;
    bool backward = search->backward;
    for (size_t turn = 0; (double)turn < trials && budget_lasts(&budget); turn++) {
        if (phase == PHASE_SPEED && shifter->front.count > 0 &&
            !number_less(search->target, front_fastest(&shifter->front)->makespan))
            break;
        const double spent = shifter->budget.spent;
        const double progress = fmax(budget_progress(&budget), (double)turn / trials);
        memcpy(search->trial, search->list, count * sizeof *search->list);
        for (size_t moves =
                 turn > 0 ? 1 + random_below(&search->random, 1 + (size_t)(0.003 * (double)count))
                          : 0;
             moves > 0; moves--)
            perturb(search, search->trial);
        bool booked = shift_book(shifter, search->trial, backward, reach);
        if (booked && shifting)
            booked = (phase == PHASE_SPEED ? shift_all : shift_thriftily)(shifter, !backward);
        const double allowance = heat * (1 - progress) * -log(1 - random_unit(&search->random));
        if (booked && score_of(search, phase) <= score * (1 + allowance)) {
            score = score_of(search, phase);
            const size_t *next = backward ? shifter->draft.by_end : shifter->draft.order;
            memcpy(search->list, shifting && phase == PHASE_SPEED ? next : search->trial,
                   count * sizeof *search->list);
        }
        budget_spend(&budget, shifter->budget.spent - spent);
    }
    if (shift_book(shifter, search->list, backward, reach))
        improve(search);
}

static void start_from(struct search *search, const struct draft *draft)
{
    memcpy(search->list, search->backward ? draft->by_end : draft->order,
           search->request->graph->task_count * sizeof *search->list);
}

static void begin(void *context, size_t index)
{
    struct search *search = (struct search *)context + index;
    search->list_makespan = INFINITY;
    memcpy(search->list, search->seeds->order,
           search->request->graph->task_count * sizeof *search->list);
    try_lists(search);
}

static void speed_up(void *context, size_t index)
{
    struct search *search = (struct search *)context + index;
    struct shifter *shifter = &search->shifter;
    const double share = search->request->slack > 0 ? 0.4 : 0.9;
    anneal(search, PHASE_SPEED, budget_share(&shifter->budget, share * 0.5), false);
    start_from(search, front_fastest(&shifter->front));
    anneal(search, PHASE_SPEED, budget_share(&shifter->budget, share), true);
    draft_assign(&shifter->draft, front_fastest(&shifter->front),
                 search->request->graph->task_count);
    shift_to_save(shifter);
}

static void cheapen(void *context, size_t index)
{
    struct search *search = (struct search *)context + index;
    struct shifter *shifter = &search->shifter;
    start_from(search, front_best(&shifter->front));
    anneal(search, PHASE_COST, budget_share(&shifter->budget, 0.98), true);
}

/* Runs both searches, and lets each know what the other has found. */
static void take_turn(struct search *searches, void (*work)(void *context, size_t index),
                      const char *stage)
{
    request_stage(searches->request, stage, -1);
    parallel_for(SEARCHES, searches->request->threads, work, searches);
    front_take_in(&searches[0].shifter.front, &searches[1].shifter.front);
    front_take_in(&searches[1].shifter.front, &searches[0].shifter.front);
}

/* The two runs that every answer must match, made whatever the time. */
static void try_yardsticks(struct search *search)
{
    struct shifter *shifter = &search->shifter;
    const struct budget budget = shifter->budget;
    shifter->budget = budget_of_steps(INFINITY);
    try_priorities(search, search->seeds->order);
    size_t *critical = urgent_first(search, search->seeds->order, 0, 0);
    try_priorities(search, critical);
    free(critical);
    shifter->budget = budget;
}

/* Looks, by halving, for the lowest cap under which a run is still within the slack. */
static void lower_cap(struct search *searches, size_t rounds, bool annealing)
{
    const struct request *request = searches->request;
    const struct run_seeds *seeds = searches->seeds;
    const struct run_front *front = &searches->shifter.front;
    double low = request_totals(request, seeds->lean ? seeds->lean : seeds->order).peak;
    double high = front_best(front)->peak;
    for (; rounds > 0 && number_less(low, high) && budget_lasts(&searches->shifter.budget);
         rounds--) {
        const double cap = sqrt(low * high);
        struct budget whole[SEARCHES];
        for (size_t i = 0; i < SEARCHES; i++) {
            whole[i] = searches[i].shifter.budget;
            searches[i].shifter.budget = budget_share(&whole[i], 1 / (double)(rounds + 1));
            searches[i].shifter.cap = cap;
        }
        take_turn(searches, begin, "lowering the peak");
        (void)annealing;
        if (number_within_cap(front_best(front)->peak, cap))
            high = front_best(front)->peak;
        else
            low = cap;
        for (size_t i = 0; i < SEARCHES; i++) {
            budget_spend(&whole[i], searches[i].shifter.budget.spent);
            searches[i].shifter.budget = whole[i];
            searches[i].shifter.cap = request->max_peak;
        }
    }
}

struct start_list run_search(const struct request *request, const struct run_seeds *seeds)
{
    const size_t count = request->graph->task_count;
    double *path_from = paths_from(request->graph);
    struct search searches[SEARCHES];
    for (size_t i = 0; i < SEARCHES; i++)
        searches[i] =
            (struct search){.request = request,
                            .seeds = seeds,
                            .path_from = path_from,
                            .shifter = shifter_new(request, request_budget(request, SEARCH_STEPS)),
                            .random = random_stream(request->seed, i),
                            .backward = i == 1,
                            .target = seeds->least_makespan,
                            .list = NEW(size_t, count),
                            .trial = NEW(size_t, count)};
    try_yardsticks(searches);
    const struct run_front *front = &searches->shifter.front;
    front_take_in(&searches[1].shifter.front, front);
    take_turn(searches, begin, "placing");
    take_turn(searches, speed_up, "shortening the run");
    if (request->goal == GOAL_PEAK)
        lower_cap(searches, 6, false);
    take_turn(searches, cheapen, "saving memory");
    const struct start_list run = {COPY(size_t, front_best(front)->order, count),
                                   COPY(double, front_best(front)->start, count)};
    for (size_t i = 0; i < SEARCHES; i++) {
        shifter_free(&searches[i].shifter);
        free(searches[i].list);
        free(searches[i].trial);
    }
    free(path_from);
    return run;
}
