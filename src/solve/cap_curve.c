#include "solve/cap_curve.h"

#include "algo/auto/auto.h"
#include "solve/run_bounds.h"
#include "solve/run_result.h"
#include "solve/run_search.h"

/* Of the default effort, or of the time that is left. */
#define ORDER_SHARE 0.4
#define POINT_SHARE 0.1

struct curve_maker {
    struct request request;
    enum cap_policy policy;
    struct result cheap; /* on one worker */
    struct result lean;  /* the same, for the peak; the banker has none */
};

static struct result order_for(const struct request *request, enum goal goal, const size_t *start)
{
    struct request asked = request_share(request, ORDER_SHARE);
    struct result result;
    asked.goal = goal;
    asked.start = start;
    asked.part = true;
    if (!algorithm_run(&algorithm_auto, &asked, &result, NULL))
        return result_of_order(request->graph, request->model, "file", request->graph->topological);
    return result;
}

static struct result run_under(const struct curve_maker *maker, double cap)
{
    struct request request = request_share(&maker->request, POINT_SHARE);
    request.max_peak = cap;
    request.slack = 0;
    if (maker->policy == CAPS_BY_BANKER)
        return result_of_priorities(&request, algorithm_auto.name, maker->cheap.order);
    const bool fits = number_within_cap(maker->cheap.totals.peak, cap);
    const struct run_seeds seeds = {fits ? maker->cheap.order : maker->lean.order,
                                    fits ? maker->lean.order : NULL,
                                    run_bounds_of(&request, 0, 0).makespan, INFINITY};
    return result_of_starts(&request, algorithm_auto.name, run_search(&request, &seeds));
}

/* Keeps a run that is faster than all with a lower peak, and drops those that it outdoes. */
static void add_point(struct cap_curve *curve, struct cap_point point)
{
    size_t kept = 0;
    bool needed = true;
    for (size_t i = 0; i < curve->count; i++) {
        struct cap_point *old = &curve->points[i];
        const bool as_fast = !number_less(old->run.totals.makespan, point.run.totals.makespan);
        const bool slower = number_less(point.run.totals.makespan, old->run.totals.makespan);
        if (as_fast && point.cap <= old->cap) {
            result_free(&old->run);
            continue;
        }
        needed &= slower || point.cap < old->cap || isinf(point.cap);
        curve->points[kept++] = *old;
    }
    curve->count = kept + needed;
    if (!needed) {
        result_free(&point.run);
        return;
    }
    for (; kept > 0 && curve->points[kept - 1].cap > point.cap; kept--)
        curve->points[kept] = curve->points[kept - 1];
    curve->points[kept] = point;
}

struct cap_curve cap_curve_of(const struct request *request, enum cap_policy policy)
{
    struct curve_maker maker = {.request = request_timed(request), .policy = policy};
    maker.request.max_peak = INFINITY;
    maker.request.goal = GOAL_AVERAGE;
    request_stage(request, "ordering", -1);
    maker.cheap = order_for(&maker.request, GOAL_AVERAGE, request->start);
    if (policy == CAPS_BY_SEARCH)
        maker.lean = order_for(&maker.request, GOAL_PEAK, maker.cheap.order);
    maker.request.part = true;
    const struct result free_run = run_under(&maker, INFINITY);
    const double low = (maker.lean.order ? maker.lean : maker.cheap).totals.peak;
    const double high = free_run.totals.peak;
    const size_t caps = MOST_CAPS - 1;
    struct cap_curve curve = {0};
    for (size_t i = 0; i < caps && number_less(low, high) && low > 0; i++) {
        curve.cut_short = request_stopped(&maker.request);
        if (curve.cut_short)
            break;
        request_stage(request, "trying caps", (double)i / (double)caps);
        const struct result run =
            run_under(&maker, low * pow(high / low, (double)i / (double)caps));
        /* The banker needs the room that its order takes on one worker, even if the run does not.
         */
        const double least = policy == CAPS_BY_BANKER ? low : 0;
        add_point(&curve, (struct cap_point){fmax(run.totals.peak, least), run});
    }
    add_point(&curve, (struct cap_point){INFINITY, free_run});
    result_free(&maker.cheap);
    result_free(&maker.lean);
    return curve;
}

void cap_curve_free(struct cap_curve *curve)
{
    for (size_t i = 0; i < curve->count; i++)
        result_free(&curve->points[i].run);
    curve->count = 0;
}
