#include "cli/common/console.h"
#include "cli/common/diagnosis.h"
#include "cli/common/report.h"
#include "cli/common/run_output.h"
#include "cli/common/solve.h"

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
