#include "algo/core/better.h"

#include <math.h>

bool score_better(struct score a, struct score b, double max_peak)
{
    const double height_a = a.peak > max_peak ? a.peak : max_peak;
    const double height_b = b.peak > max_peak ? b.peak : max_peak;
    const double lower = fmin(height_a, height_b);
    const bool as_near =
        fmax(height_a, height_b) <= (lower > max_peak ? number_cap_reach(lower) : lower);
    return as_near ? a.cost < b.cost : height_a < height_b;
}

bool totals_better(enum goal goal, struct totals a, struct totals b)
{
    return score_better((struct score){a.cost, a.peak}, (struct score){b.cost, b.peak},
                        goal == GOAL_PEAK ? 0 : INFINITY);
}

struct aim aim_of(const struct request *request)
{
    return (struct aim){request->goal, request->max_peak, request->workers, request->slack, 0};
}

struct request aim_request(struct aim aim, const struct request *request)
{
    struct request aimed = *request;
    aimed.goal = aim.goal;
    aimed.max_peak = aim.max_peak;
    aimed.workers = aim.workers;
    aimed.slack = aim.slack;
    return aimed;
}

bool aim_equals(struct aim a, struct aim b)
{
    return a.goal == b.goal && a.max_peak == b.max_peak && a.workers == b.workers &&
           a.slack == b.slack;
}

void aim_note(struct aim *aim, struct totals totals)
{
    const double longest = totals.makespan * (1 + aim->slack);
    if (aim->workers > 1 && aim_allows(*aim, totals.peak) &&
        (aim->longest == 0 || longest < aim->longest))
        aim->longest = longest;
}

bool aim_allows_time(struct aim aim, double makespan)
{
    return aim.longest == 0 || !number_less(aim.longest, makespan);
}

bool aim_allows(struct aim aim, double peak)
{
    return number_within_cap(peak, aim.max_peak);
}

double goal_measure(enum goal goal, const struct result *result)
{
    return goal == GOAL_PEAK ? result->totals.peak : result->totals.cost;
}

bool result_is_better(struct aim aim, const struct result *a, const struct result *b)
{

    if (aim_allows(aim, a->totals.peak) != aim_allows(aim, b->totals.peak))
        return aim_allows(aim, a->totals.peak);
    if (!aim_allows_time(aim, fmax(a->totals.makespan, b->totals.makespan)) &&
        a->totals.makespan != b->totals.makespan)
        return a->totals.makespan < b->totals.makespan;
    return totals_better(aim.goal, a->totals, b->totals) ||
           (totals_cheaper(a->totals, b->totals) && a->totals.cost == b->totals.cost &&
            aim.goal == GOAL_AVERAGE) ||
           (a->optimal && !b->optimal && !totals_better(aim.goal, b->totals, a->totals));
}
