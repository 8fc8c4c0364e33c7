#include "algo/registry/comparing.h"

#include "algo/ilp/ilp.h"

struct aim aim_of(const struct request *request)
{
    return (struct aim){request->goal, request->max_peak};
}

bool aim_allows(struct aim aim, double peak)
{
    return !number_less(aim.max_peak, peak);
}

bool algorithm_is_compared(const struct request *request, const struct algorithm *algorithm)
{
    const enum fit fit = algorithm->fit(request->graph, request->model, NULL);
    /* Past small graphs the solver would take its seconds only to hand back the order of auto. */
    if (algorithm == &algorithm_ilp && request->time_limit == 0)
        return fit == FIT_EXACT_IF_DONE;
    return fit != FIT_NONE;
}

double goal_measure(enum goal goal, const struct result *result)
{
    return goal == GOAL_PEAK ? result->totals.peak : result->totals.cost;
}

bool result_is_better(struct aim aim, const struct result *a, const struct result *b)
{
    const enum goal goal = aim.goal;
    if (aim_allows(aim, a->totals.peak) != aim_allows(aim, b->totals.peak))
        return aim_allows(aim, a->totals.peak);
    if (goal_measure(goal, a) != goal_measure(goal, b))
        return goal_measure(goal, a) < goal_measure(goal, b);
    if (a->totals.cost != b->totals.cost)
        return a->totals.cost < b->totals.cost;
    return a->optimal && !b->optimal;
}
