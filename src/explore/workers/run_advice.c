#include "explore/workers/run_advice.h"

#include "explore/reason/wording.h"
#include "explore/workers/run_words.h"
#include "solve/run_result.h"

/* Smaller gains are not worth a change to a program. A cap is judged by the peak, which swings more
 * than the cost does. */
#define LEAST_ORDER_GAIN 0.1
#define LEAST_CAP_GAIN 0.2

static struct number_text saving(double value, double reference)
{
    return number_percent(1 - value / reference);
}

static void describe_order(struct run_advice *advice, const struct request *request,
                           const struct cap_curve *curve)
{
    if (advice->reordered == NONE)
        return;
    const struct totals other = curve->points[advice->reordered].run.totals;
    const bool quick = other.makespan <= advice->own.makespan * (1 + request->slack);
    if (other.cost >= advice->own.cost * (1 - LEAST_ORDER_GAIN))
        return;
    advice->poor_order = quick;
    text_printf(&advice->verdict, "%s: with auto's order as priorities, %s is %s lower, in %s. ",
                quick ? "The order is poor" : "This order buys time with memory",
                model_name(request->model), saving(other.cost, advice->own.cost).text,
                say_time_price(other.makespan, advice->own.makespan).text);
}

static void describe_caps(struct run_advice *advice, const struct request *request,
                          const struct cap_curve *curve)
{
    const struct graph *graph = request->graph;
    const struct totals base =
        advice->poor_order ? curve->points[advice->reordered].run.totals : advice->own;
    size_t next = NONE;
    for (size_t i = 0; i < curve->count; i++) {
        const struct totals totals = curve->points[i].run.totals;
        if (curve->points[i].cap > base.peak * (1 - LEAST_CAP_GAIN))
            break;
        next = i;
        if (totals.makespan <= fmax(base.makespan, advice->own.makespan) * (1 + request->slack)) {
            advice->cure = i;
            break;
        }
    }
    advice->reads_ahead = advice->cure != NONE;
    if (curve->cut_short && !advice->reads_ahead) {
        text_add(&advice->verdict, "The time was too short to tell whether a cap would help.");
        return;
    }
    if (next == NONE) {
        text_add(&advice->verdict, "No worker reads far ahead: one worker alone needs about as "
                                   "high a peak.");
        return;
    }
    const struct cap_point *point = &curve->points[next];
    const struct phrase price = say_time_price(point->run.totals.makespan, advice->own.makespan);
    if (advice->reads_ahead)
        text_printf(&advice->verdict,
                    "Free workers %sread ahead: a cap of %s on auto's order cures that, in %s. The "
                    "peak is then %s lower.",
                    advice->poor_order ? "also " : "", say_size(graph, point->cap).text, price.text,
                    saving(point->run.totals.peak, advice->own.peak).text);
    else
        text_printf(&advice->verdict,
                    "The workers use what they hold: a cap of %s on auto's order takes %s. :cap "
                    "searches for a faster run under a cap.",
                    say_size(graph, point->cap).text, price.text);
}

struct run_advice run_advice_of(const struct request *request, const struct schedule *schedule,
                                const struct cap_curve *curve)
{
    struct run_advice advice = {
        .own = schedule->profile[request->model].totals, .reordered = NONE, .cure = NONE};
    if (schedule->placing.logged) {
        struct request uncapped = *request;
        uncapped.max_peak = INFINITY;
        struct result replayed = result_of_priorities(&uncapped, NULL, schedule->order);
        advice.own.makespan = fmin(advice.own.makespan, replayed.totals.makespan);
        advice.own.cost = fmin(advice.own.cost, replayed.totals.cost);
        result_free(&replayed);
    }
    for (size_t i = 0; i < curve->count; i++)
        if (number_within_cap(curve->points[i].run.totals.peak, request->max_peak))
            advice.reordered = i;
    describe_order(&advice, request, curve);
    const bool blameless = advice.verdict.length == 0 && advice.reordered != NONE;
    describe_caps(&advice, request, curve);
    if (blameless)
        text_add(&advice.verdict,
                 " The order is not to blame: auto's own holds about as much or more.");
    if (number_less(advice.own.makespan, schedule_makespan(schedule)))
        text_printf(
            &advice.verdict,
            " Times and costs are against the log's order without its pauses, which takes %s.",
            say_time(request->graph, advice.own.makespan).text);
    return advice;
}
