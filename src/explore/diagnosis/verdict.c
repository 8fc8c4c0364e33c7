#include "explore/diagnosis/verdict.h"

#include "explore/reason/wording.h"

#include <math.h>

static void tell_of_limit(struct text *text, const struct diagnosis_request *request,
                          const struct totals *best)
{
    const struct graph *graph = request->schedule->graph;
    text_printf(text, "is over the limit of %s. ", say_size(graph, diagnosis_limit(request)).text);
    if (best && number_within_cap(best->peak, diagnosis_limit(request)))
        text_printf(text, "The best order known within it has %s %s.", model_name(request->model),
                    say_cost(graph, best->cost).text);
    else if (best)
        text_printf(text, "No order within it is known: the least peak found is %s.",
                    say_size(graph, best->peak).text);
    else
        text_add(text, "No order within it is known.");
}

static void tell_of_peak(struct text *text, const struct diagnosis_request *request,
                         const struct totals *best)
{
    const enum unit unit = request->schedule->graph->size_unit;
    const double peak = request->schedule->profile[request->model].totals.peak;
    text_printf(text, "The peak, %s, ", number_brief(peak, unit).text);
    if (request->goal != GOAL_PEAK || !best ||
        !number_within_cap(best->peak, diagnosis_limit(request))) {
        tell_of_limit(text, request, best);
        return;
    }
    const char *least = number_within_cap(best->peak, request->peak_bound) ? "the least possible"
                                                                           : "the least known";
    if (!number_less(best->peak, peak))
        text_printf(text, "is %s.", least);
    else if (best->peak == 0)
        text_printf(text, "is above %s, 0.", least);
    else
        text_printf(text, "is %s %s, %s.", number_above(number_excess(peak, best->peak)).text,
                    least, number_brief(best->peak, unit).text);
}

static void tell_of_gap(struct text *text, const struct diagnosis_request *request,
                        struct totals best)
{
    const enum unit unit = graph_cost_unit(request->schedule->graph);
    const double cost = request->schedule->profile[request->model].totals.cost;
    const double excess = number_excess(cost, best.cost);
    const char *reference = request->best_is_optimal ? "optimum" : "best known";
    const struct number_text gap = number_brief(cost - best.cost, unit);
    const struct number_text least = number_brief(best.cost, unit);
    if (best.cost == 0)
        text_printf(text, "is %s above the %s, %s.", gap.text, reference, least.text);
    else if (excess < 1)
        text_printf(text, "is %s (%s) above the %s, %s.", gap.text, number_percent(excess).text,
                    reference, least.text);
    else
        text_printf(text, "is %s the %s, %s: %s more.", number_above(excess).text, reference,
                    least.text, gap.text);
    if (diagnosis_is_noise(request, best))
        text_printf(text, " Measured times vary by more than that, so no order helps%s.",
                    request->best_is_optimal ? "" : ", as far as is known");
}

void verdict_tell(struct text *text, const struct diagnosis_request *request,
                  const struct totals *best, const struct found_moves *found)
{
    const double cost = request->schedule->profile[request->model].totals.cost;
    const size_t unknown = request->schedule->graph->unknown_sizes;
    if (unknown > 0) {
        text_printf(text, "%s %s leaves out %zu unknown size%s, so there is no verdict.",
                    model_name(request->model), say_cost(request->schedule->graph, cost).text,
                    unknown, plural(unknown));
        return;
    }
    if (request->goal == GOAL_PEAK || diagnosis_is_over_limit(request))
        tell_of_peak(text, request, best);
    if (diagnosis_is_over_limit(request))
        return;
    text_printf(text, "%s%s %s ", request->goal == GOAL_PEAK ? " With that peak, " : "",
                model_name(request->model), say_cost(request->schedule->graph, cost).text);
    if (best && number_less(best->cost, cost))
        tell_of_gap(text, request, *best);
    else if (found->count > 0)
        text_add(text, "can be lowered.");
    else if (cost == 0 || (best && request->best_is_optimal))
        text_add(text, "is optimal: there is nothing to change.");
    else if (best && request->best_is_optimal_within_cap && isfinite(diagnosis_limit(request)))
        text_add(text, "is optimal within the limit.");
    else
        text_printf(text, "is the best known, and no single move%s lowers it.",
                    found->complete ? "" : " of those tried");
}
