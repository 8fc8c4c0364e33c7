#include "algo/contest.h"

bool contest_admits(const struct request *request, const struct algorithm *algorithm)
{
    return algorithm->fit(request->graph, request->model, NULL) != FIT_NONE;
}

double contest_measure(enum goal goal, const struct result *result)
{
    return goal == GOAL_PEAK ? result->totals.peak : result->totals.cost;
}

bool contest_beats(enum goal goal, const struct result *a, const struct result *b)
{
    if (contest_measure(goal, a) != contest_measure(goal, b))
        return contest_measure(goal, a) < contest_measure(goal, b);
    if (a->totals.cost != b->totals.cost)
        return a->totals.cost < b->totals.cost;
    return a->optimal && !b->optimal;
}
