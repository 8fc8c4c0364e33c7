#include "io/text/result_json.h"

#include "graph/shape.h"
#include "schedule/timeline.h"
#include "solve/solve.h"

static void put_run(struct json *json, const struct graph *graph, const struct result *result)
{
    struct schedule schedule = result_schedule(graph, result);
    const struct timeline timeline = timeline_of(&schedule, MODEL_WSC);
    json_put_count(json, "workers", schedule_workers(&schedule));
    json_open(json, "starts", '[');
    for (size_t step = 0; step < timeline.steps; step++)
        json_put_number(json, NULL, timeline_slot(&timeline, step).start);
    json_close(json, ']');
    if (result->placing.logged) {
        json_open(json, "ends", '[');
        for (size_t step = 0; step < timeline.steps; step++)
            json_put_number(json, NULL, timeline_slot(&timeline, step).end);
        json_close(json, ']');
    }
    json_open(json, "worker", '[');
    for (size_t step = 0; step < timeline.steps; step++)
        json_put_count(json, NULL, timeline_slot(&timeline, step).worker);
    json_close(json, ']');
    json_put_number(json, "makespan_lower_bound",
                    result->placing.start ? result->makespan_bound : graph->makespan);
    schedule_free(&schedule);
}

void report_json(struct json *json, const struct request *request, const struct result *result)
{
    const struct graph *graph = request->graph;
    json_put_string(json, "model", model_key(request->model));
    json_put_string(json, "algorithm", result->algorithm);
    json_put_count(json, "tasks", graph->task_count);
    json_put_string(json, "shape", shape_name(graph->shape));
    json_put_tasks(json, "order", graph, result->order, graph->task_count);
    json_put_number(json, "cost", result->totals.cost);
    json_put_number(json, "wsc", result_cost_under(MODEL_WSC, request, result));
    json_put_number(json, "wla", result_cost_under(MODEL_WLA, request, result));
    json_put_number(json, "average", result->totals.average);
    json_put_number(json, "peak", result->totals.peak);
    json_put_number(json, "makespan", result->totals.makespan);
    json_put_bool(json, "optimal", result->optimal);
    json_put_bool(json, "optimal_within_cap", result->optimal_within_cap);
    json_put_bool(json, "least_peak", result->least_peak);
    json_put_number(json, "lower_bound", result->has_bound ? result->lower_bound : NAN);
    json_put_number(json, "peak_lower_bound", result->peak_bound > 0 ? result->peak_bound : NAN);
    json_put_bool(json, "interrupted", result->stopped);
    json_put_count(json, "items", graph->items[request->model].count);
    json_put_string(json, "free", free_rule_key(graph->free_rule));
    json_put_count(json, "unknown_sizes", graph->unknown_sizes);
    json_put_number(json, "seconds", round(result->seconds * 1e6) / 1e6);
    if (request->workers > 0 || result->placing.start)
        put_run(json, graph, result);
}
