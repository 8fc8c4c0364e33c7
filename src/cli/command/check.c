#include "cli/common/console.h"
#include "cli/common/diagnosis.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"

static void print_faults(const struct arguments *arguments, const char *faults, struct error *error)
{
    FILE *out = arguments->json ? output_open(arguments->output, error) : NULL;
    if (!out)
        return;
    struct json json = json_begin(out);
    json_put_bool(&json, "valid", false);
    json_put_lines(&json, "faults", faults);
    json_end(&json);
}

static bool print_score(const struct arguments *arguments, const struct request *request,
                        const struct result *result, const struct checked_order *report,
                        struct error *error)
{
    FILE *out = output_open(arguments->output, error);
    if (!out)
        return false;
    if (arguments->json) {
        struct json json = json_begin(out);
        json_put_bool(&json, "valid", true);
        report_json(&json, request, result);
        if (arguments->explain)
            checked_order_json(&json, request, report);
        json_end(&json);
    } else {
        fputs("The order is valid.\n", out);
        report_totals(out, request, result);
        /* If the best order is proven, the verdict of the diagnosis takes the place of this line.
         */
        if (!report->best.optimal)
            report_standing(out, request, result);
        if (arguments->explain)
            checked_order_print(out, report);
    }
    return true;
}

/* Reads the order of --order. With --json, its faults are the result. */
static bool read_order(const struct arguments *arguments, const struct request *request,
                       struct result *result, struct error *error)
{
    struct order_file file;
    if (!order_read_file(arguments->order, request->graph, &file, error)) {
        print_faults(arguments, error->message, error);
        return false;
    }
    const bool valid = accept_order(arguments->order, &file, request, result, error);
    if (file.fault_count > 0)
        print_faults(arguments, file.faults.data, error);
    order_file_free(&file);
    return valid;
}

static bool check_graph(const struct arguments *arguments, const struct request *request,
                        struct error *error)
{
    struct result result;
    if (!(arguments->order ? read_order : solve_given)(arguments, request, &result, error))
        return false;
    struct checked_order report = {0};
    const bool done =
        (!arguments->explain || checked_order_make(arguments, request, &result, &report, error)) &&
        print_score(arguments, request, &result, &report, error);
    checked_order_free(&report);
    result_free(&result);
    return done;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    return chosen_algorithm(arguments, error) != NULL;
}

const struct command command_check = {
    .name = "check",
    .usage = "FILE [--order ORDER]",
    .summary = "validate and score an order of your own",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS "algorithm order max-peak json explain output",
    .check_usage = check_usage,
    .needs_order = true,
    ON_ONE_GRAPH(check_graph),
};
