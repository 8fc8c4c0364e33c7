#include "io/text/result_json.h"

#include "graph/shape.h"
#include "solve/solve.h"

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
    json_put_number(json, "makespan", graph->makespan);
    json_put_bool(json, "optimal", result->optimal);
    json_put_bool(json, "optimal_within_cap", result->optimal_within_cap);
    json_put_bool(json, "least_peak", result->least_peak);
    json_put_number(json, "lower_bound", result->has_bound ? result->lower_bound : NAN);
    json_put_number(json, "peak_lower_bound", result->peak_bound > 0 ? result->peak_bound : NAN);
    json_put_bool(json, "interrupted", result->stopped);
    json_put_count(json, "items", graph->items[request->model].count);
    json_put_string(json, "free", free_rule_key(graph->free_rule));
    json_put_number(json, "seconds", round(result->seconds * 1e6) / 1e6);
}
