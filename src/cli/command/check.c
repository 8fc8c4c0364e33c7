#include "cli/common/console.h"
#include "cli/common/diagnosis.h"
#include "cli/common/peak_output.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"
#include "explore/workers/run_advice.h"
#include "io/text/amounts.h"

static void put_point(struct json *json, const char *key, const struct cap_point *point)
{
    if (!point) {
        json_put_string(json, key, NULL);
        return;
    }
    json_open(json, key, '{');
    json_put_number(json, "cap", point->cap);
    json_put_number(json, "makespan", point->run.totals.makespan);
    json_put_number(json, "cost", point->run.totals.cost);
    json_put_number(json, "average", point->run.totals.average);
    json_put_number(json, "peak", point->run.totals.peak);
    json_close(json, '}');
}

static void put_advice(struct json *json, const struct run_advice *advice,
                       const struct cap_curve *curve)
{
    json_put_string(json, "verdict", advice->verdict.data);
    json_put_bool(json, "poor_order", advice->poor_order);
    json_put_bool(json, "reads_ahead", advice->reads_ahead);
    put_point(json, "cure", advice->reads_ahead ? &curve->points[advice->cure] : NULL);
    json_open(json, "caps", '[');
    for (size_t i = 0; i < curve->count; i++)
        put_point(json, NULL, &curve->points[i]);
    json_close(json, ']');
}

static void print_advice(FILE *out, const struct graph *graph, const struct run_advice *advice,
                         const struct cap_curve *curve)
{
    fprintf(out, "\n%s\n\nAuto's order as priorities, with tasks held back under a cap:\n",
            advice->verdict.data);
    struct table table = {.alignment = "rrrrr"};
    TABLE_ROW(&table, "  cap", "peak", "average", "makespan", "vs this run");
    for (const struct cap_point *point = curve->points; point < curve->points + curve->count;
         point++) {
        const struct totals totals = point->run.totals;
        TABLE_ROW(&table,
                  isinf(point->cap) ? "none" : number_in_full(point->cap, graph->size_unit).text,
                  size_text(graph, totals.peak).text, size_text(graph, totals.average).text,
                  time_text(graph, totals.makespan).text,
                  number_relative(number_excess(totals.makespan, advice->own.makespan)).text);
    }
    table_print(&table, out);
}

/* What `check --explain` says of a run on several workers. Searches with a progress line. Writes
 * the member "explain" if there is `json`, and else text. */
static void run_explain(FILE *out, struct json *json, const struct request *request,
                        const struct result *run)
{
    struct watch watch;
    struct request watched = *request;
    watched.monitor = watch_begin(&watch, "explaining");
    struct cap_curve curve = cap_curve_of(&watched, CAPS_BY_BANKER);
    if (watch_end(&watch))
        console_say("interrupted: the explanation goes by the runs so far");
    struct schedule schedule = result_schedule(request->graph, run);
    struct kinds kinds = kinds_find(request->graph);
    struct run_advice advice = run_advice_of(request, &schedule, &curve);
    const bool on_peak = request_peak_aim(request) < INFINITY;
    struct peak_floor floor = {0};
    if (on_peak)
        floor = peak_floor_find(&(struct diagnosis_request){.schedule = &schedule,
                                                            .model = request->model,
                                                            .kinds = &kinds,
                                                            .peak_limit = &request->max_peak,
                                                            .goal = request->goal,
                                                            .peak_bound = run->peak_bound});
    if (json) {
        json_open(json, "explain", '{');
        put_advice(json, &advice, &curve);
        peak_json(json, &schedule, request->model, &kinds, on_peak ? &floor : NULL);
        json_close(json, '}');
    } else {
        print_advice(out, request->graph, &advice, &curve);
        if (on_peak)
            peak_print(out, &schedule, request->model, &kinds, &floor);
    }
    peak_floor_free(&floor);
    text_free(&advice.verdict);
    kinds_free(&kinds);
    schedule_free(&schedule);
    cap_curve_free(&curve);
}

static bool print_score(const struct arguments *arguments, const struct request *request,
                        const struct result *result, const struct checked_order *report,
                        struct error *error)
{
    FILE *out = output_open(arguments->output, error);
    if (!out)
        return false;
    const bool fits = number_within_cap(result->totals.peak, request->max_peak);
    if (arguments->json) {
        struct json json = json_begin(out);
        json_put_bool(&json, "valid", true);
        json_put_bool(&json, "within_cap", fits);
        report_json(&json, request, result);
        if (arguments->explain && result->placing.start)
            run_explain(out, &json, request, result);
        else if (arguments->explain)
            checked_order_json(&json, request, report);
        json_end(&json);
    } else {
        fprintf(out, "The %s is valid%s.\n", arguments->read->run.start ? "run" : "order",
                fits ? "" : ", but over its cap");
        report_totals(out, request, result);
        /* If the best order is proven, the verdict of the diagnosis takes the place of this line.
         */
        if (!report->best.optimal && !report->diagnosis.lowers_peak)
            report_standing(out, request, result);
        if (arguments->explain && result->placing.start)
            run_explain(out, NULL, request, result);
        else if (arguments->explain)
            checked_order_print(out, report);
    }
    return true;
}

static bool check_graph(const struct arguments *arguments, const struct request *request,
                        struct error *error)
{
    struct result result;
    const enum solved solved =
        accept_order(arguments->order, arguments->read, request, &result, error);
    if (solved == SOLVE_FAILED) {
        if (arguments->read->fault_count > 0)
            print_faults(arguments, arguments->read->faults.data, error);
        return false;
    }
    /* An order over its cap is scored and explained like any other, and only then refused. */
    const struct error refusal = *error;
    struct checked_order report = {0};
    const bool done = (!arguments->explain || result.placing.start ||
                       checked_order_make(arguments, request, &result, &report, error)) &&
                      print_score(arguments, request, &result, &report, error);
    checked_order_free(&report);
    result_free(&result);
    if (done)
        *error = refusal;
    return done && solved == SOLVE_DONE;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    return chosen_algorithm(arguments, error) != NULL;
}

const struct command command_check = {
    .name = "check",
    .usage = "FILE [--order ORDER]",
    .summary = "validate and score an order of your own",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS
    "workers slack algorithm order goal max-peak json explain output",
    .check_usage = check_usage,
    .needs_order = true,
    ON_ONE_GRAPH(check_graph),
};
