#include "cli/common/diagnosis.h"

#include "cli/common/console.h"
#include "cli/common/solve.h"

#include <math.h>

bool diagnosis_report_make(const struct arguments *arguments, const struct request *request,
                           struct result *given, struct diagnosis_report *report,
                           struct error *error)
{
    struct request search = *request;
    search.start = given->order;

    const struct result *best = &report->best;
    if (!solve_with(chosen_algorithm(arguments, error), &search, &report->best, error))
        return false;
    if (best->stopped)
        console_say("interrupted: the diagnosis goes by the best order so far");
    if (best->has_bound && !given->optimal) {
        given->has_bound = true;
        given->optimal = best->lower_bound >= given->totals.cost;
        given->lower_bound = fmin(best->lower_bound, given->totals.cost);
    }
    struct schedule schedule;
    schedule_init(&schedule, request->graph, given->order);
    diagnose(&(struct diagnosis_request){.schedule = &schedule,
                                         .model = request->model,
                                         .best = best->order,
                                         .best_is_optimal = best->optimal,
                                         .peak_limit = &request->max_peak},
             &report->diagnosis);
    schedule_free(&schedule);
    return true;
}

void diagnosis_report_print(FILE *out, const struct diagnosis_report *report)
{
    const struct diagnosis *diagnosis = &report->diagnosis;
    fprintf(out, "\n%s\n", text_string(&diagnosis->verdict));
    if (diagnosis->held_count > 0)
        fputs("\nHeld too long:\n", out);
    for (size_t i = 0; i < diagnosis->held_count; i++)
        fprintf(out, "  %s\n", text_string(&diagnosis->held[i].sentence));
    if (diagnosis->remedy_count > 0)
        fputs("\nWhat to move (each gain is for that change alone):\n", out);
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        fprintf(out, "  %s\n", text_string(&diagnosis->remedies[i].sentence));
}

static void put_held_item(struct json *json, const struct request *request,
                          const struct held_item *held)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    json_open(json, NULL, '{');
    json_put_string(json, "producer", graph_name(graph, items->producer[held->item]));
    json_put_string(json, "waits_for", graph_name(graph, held->waits_for));
    json_put_number(json, "size", items->size[held->item]);
    json_put_number(json, "time", held->time);
    json_put_number(json, "best_time", held->best_time);
    json_put_number(json, "excess", held->excess);
    json_put_string(json, "text", text_string(&held->sentence));
    json_close(json, '}');
}

static void put_remedy(struct json *json, const struct graph *graph, const struct remedy *remedy)
{
    const char *anchor = remedy->anchor == NONE ? NULL : graph_name(graph, remedy->anchor);
    json_open(json, NULL, '{');
    json_put_tasks(json, "tasks", graph, remedy->tasks, remedy->task_count);
    json_put_string(json, "before", remedy->before ? anchor : NULL);
    json_put_string(json, "after", remedy->before ? NULL : anchor);
    json_put_number(json, "gain", remedy->gain);
    json_put_count(json, "first_step", remedy->first_step + 1);
    json_put_tasks(json, "new_steps", graph, remedy->new_order, remedy->step_count);
    json_put_string(json, "text", text_string(&remedy->sentence));
    json_close(json, '}');
}

void diagnosis_report_json(struct json *json, const struct request *request,
                           const struct diagnosis_report *report)
{
    const struct diagnosis *diagnosis = &report->diagnosis;
    json_open(json, "explain", '{');
    json_put_string(json, "verdict", text_string(&diagnosis->verdict));
    json_put_number(json, "best_cost", report->best.totals.cost);
    json_put_bool(json, "best_is_optimal", report->best.optimal);
    json_open(json, "held", '[');
    for (size_t i = 0; i < diagnosis->held_count; i++)
        put_held_item(json, request, &diagnosis->held[i]);
    json_close(json, ']');
    json_open(json, "moves", '[');
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        put_remedy(json, request->graph, &diagnosis->remedies[i]);
    json_close(json, ']');
    json_close(json, '}');
}

void diagnosis_report_free(struct diagnosis_report *report)
{
    result_free(&report->best);
    diagnosis_free(&report->diagnosis);
}
