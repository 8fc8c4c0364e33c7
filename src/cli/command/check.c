#include "cli/common/console.h"
#include "cli/common/diagnosis.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"

static bool print_faults(const struct arguments *arguments, const char *faults, struct error *error)
{
    struct atomic_file output;
    if (!output_open(&output, arguments, error))
        return false;
    struct json json = json_begin(output.stream);
    json_put_bool(&json, "valid", false);
    json_put_lines(&json, "faults", faults);
    json_end(&json);
    return output_close(&output, error);
}

static bool print_score(const struct arguments *arguments, const struct request *request,
                        const struct result *result, const struct advice *advice,
                        struct error *error)
{
    struct atomic_file output;
    if (!output_open(&output, arguments, error))
        return false;
    if (arguments->json) {
        struct json json = json_begin(output.stream);
        json_put_bool(&json, "valid", true);
        report_json(&json, request, result);
        if (arguments->explain)
            advice_json(&json, request, advice);
        json_end(&json);
    } else {
        fputs("The order is valid.\n", output.stream);
        report_totals(output.stream, request, result);
        /* Against a proven optimum the verdict says more. */
        if (!advice->best.optimal)
            report_standing(output.stream, request, result);
        if (arguments->explain)
            advice_print(output.stream, advice);
    }
    return output_close(&output, error);
}

static bool check_graph(const struct arguments *arguments, const struct request *request,
                        struct error *error)
{
    struct order_file file;
    if (!order_read_file(arguments->order, request->graph, &file, error)) {
        if (arguments->json)
            print_faults(arguments, error->message, error);
        return false;
    }
    struct result result;
    bool done = accept_order(arguments->order, &file, request, &result, error);
    if (done) {
        struct advice advice = {0};
        done = (!arguments->explain || advice_find(arguments, request, &result, &advice, error)) &&
               print_score(arguments, request, &result, &advice, error);
        advice_free(&advice);
        result_free(&result);
    } else if (arguments->json && file.fault_count > 0) {
        print_faults(arguments, file.faults.data, error);
    }
    order_file_free(&file);
    return done;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (!arguments->order) {
        error_set(error, "check needs the order to check: --order FILE");
        return STATUS_USAGE;
    }
    if (!chosen_algorithm(arguments, error))
        return STATUS_USAGE;
    return run_on_graph(arguments, check_graph, error);
}

const struct command command_check = {
    .name = "check",
    .usage = "FILE --order ORDER",
    .summary = "validate and score an order of your own",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS "algorithm order max-peak json explain output",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
