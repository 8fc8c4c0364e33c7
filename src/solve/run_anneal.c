#include "solve/run_anneal.h"

#include "base/sort.h"
#include "schedule/move.h"

#include <string.h>

/* The results hardly depend on the constants of this file, within a factor of four. */

/* A small graph is done before its budget is. */
#define TRIALS_PER_TASK 400
/* A trial sorts a stretch so often. Otherwise it makes up to a move for so many tasks, each of up
 * to so many neighbours. */
#define SORTING_SHARE 0.3
#define TASKS_PER_MOVE 300
#define LONGEST_MOVE 16.0
/* A changed list is no longer quite by start, so for speed its tasks may go further back. For the
 * cost that only lets them read ahead. */
#define REACH_FACTOR 4
/* Most trials leave the makespan as it is; this weight favours those that idle later. */
#define LATENESS_WEIGHT 0.3
/* Each percent over the slack counts as so many of the cost. */
#define OVERRUN_WEIGHT 3.0
/* At first a trial may be worse by about so many tasks' shares of the score. */
#define SPEED_HEAT 1.0
#define COST_HEAT 0.2

static size_t up_to(double most, struct random *random)
{
    return (size_t)pow(most, random_unit(random));
}

static void move_some(const struct graph *graph, size_t *list, struct random *random)
{
    const size_t count = graph->task_count;
    const size_t from = random_below(random, count);
    const size_t distance = up_to((double)count, random);
    const size_t length = min_size(up_to(LONGEST_MOVE, random), count - from);
    const size_t to = random_next(random) % 2 ? min_size(from + length + distance - 1, count - 1)
                                              : from - min_size(distance, from);
    move_apply(graph, (struct move){from, length, to}, list);
}

static bool goes_before(const void *step_of, size_t a, size_t b)
{
    return ((const size_t *)step_of)[a] < ((const size_t *)step_of)[b];
}

static void change_list(const struct graph *graph, size_t *const *guides, size_t *list,
                        struct random *random)
{
    const size_t count = graph->task_count;
    if (random_unit(random) >= SORTING_SHARE) {
        for (size_t more = random_below(random, 1 + count / TASKS_PER_MOVE) + 1; more > 0; more--)
            move_some(graph, list, random);
        return;
    }
    const size_t length = min_size(4 * up_to((double)count / 4, random), count);
    const size_t middle = random_below(random, count);
    const size_t first = min_size(middle - min_size(middle, length / 2), count - length);
    sort_indices(list + first, length, goes_before, guides[random_below(random, GUIDES)]);
}

static double score_of(const struct shifter *shifter, bool for_speed)
{
    const struct draft *draft = &shifter->draft;
    if (for_speed)
        return draft->makespan + LATENESS_WEIGHT * draft->lateness;
    const double over = draft->makespan / front_limit(&shifter->front) - 1;
    return draft->cost * (1 + OVERRUN_WEIGHT * fmax(over, 0));
}

static const size_t *list_of(const struct draft *draft, bool backward)
{
    return backward ? draft->by_end : draft->order;
}

/* A trial books the list, and then shifts that run the other way. */
bool run_anneal(struct shifter *shifter, const struct run_annealing *annealing,
                struct random *random)
{
    const struct graph *graph = shifter->request->graph;
    const size_t count = graph->task_count;
    const bool backward = annealing->backward;
    const bool for_speed = annealing->fast_enough > 0;
    const size_t reach = (for_speed ? REACH_FACTOR : 1) * shift_near_reach(shifter->request);
    const double trials = (double)(TRIALS_PER_TASK * count);
    const double heat = (for_speed ? SPEED_HEAT : COST_HEAT) / (double)count;
    struct budget budget = budget_share(&shifter->budget, annealing->share);
    size_t *list = COPY(size_t, list_of(annealing->from, backward), count);
    size_t *trial = NEW(size_t, count);
    double score = INFINITY;
    for (size_t turn = 0; (double)turn < trials && budget_lasts(&budget); turn++) {
        const double spent = shifter->budget.spent;
        const double progress = fmax(budget_progress(&budget), (double)turn / trials);
        const double allowance = heat * (1 - progress) * -log(1 - random_unit(random));
        memcpy(trial, list, count * sizeof *list);
        if (turn > 0)
            change_list(graph, annealing->guides, trial, random);
        if (shift_book(shifter, trial, backward, reach) &&
            (for_speed ? shift_all : shift_thriftily)(shifter, !backward) &&
            score_of(shifter, for_speed) <= score * (1 + allowance)) {
            score = score_of(shifter, for_speed);
            memcpy(list, for_speed ? list_of(&shifter->draft, backward) : trial,
                   count * sizeof *list);
            if (!number_less(annealing->fast_enough, shifter->draft.makespan))
                break;
        }
        budget_spend(&budget, shifter->budget.spent - spent + (double)count);
    }
    const bool made = score < INFINITY && shift_book(shifter, list, backward, reach);
    free(list);
    free(trial);
    return made;
}
