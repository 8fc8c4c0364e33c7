#include "algo/registry/bounds.h"
#include "base/words.h"
#include "cli/common/console.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"
#include "io/text/amounts.h"
#include "solve/run_bounds.h"

static const char *bound_name(size_t index)
{
    return bound_methods[index]->name;
}

/* NULL without -a, or if it names no bound. */
static const struct bound_method *chosen_bound(const struct arguments *arguments,
                                               struct error *error)
{
    const char *name = arguments->algorithm;
    const size_t index =
        name ? choice_find("bound", name, bound_name, bound_method_count, error) : NONE;
    return index == NONE ? NULL : bound_methods[index];
}

static void print_json(FILE *out, const struct request *request, const struct bounds *bounds)
{
    struct json json = json_begin(out);
    json_put_string(&json, "model", model_key(request->model));
    json_put_number(&json, "lower_bound", bounds->best);
    json_put_number(&json, "peak_lower_bound", bounds->peak);
    json_put_count(&json, "unknown_sizes", request->graph->unknown_sizes);
    json_open(&json, "bounds", '{');
    for (size_t i = 0; i < bounds->count; i++)
        json_put_number(&json, bounds->entries[i].method->name, bounds->entries[i].value);
    json_close(&json, '}');
    if (request->workers == 1) {
        json_put_count(&json, "workers", 1);
        json_put_number(&json, "makespan_lower_bound", request->graph->makespan);
    }
    json_end(&json);
}

static void print_text(FILE *out, const struct request *request, const struct bounds *bounds)
{
    struct table table = {.alignment = "lrrl"};
    TABLE_ROW(&table, "bound", model_name(request->model), "time", "");
    for (size_t i = 0; i < bounds->count; i++) {
        const struct bound *bound = &bounds->entries[i];
        TABLE_ROW(&table, bound->method->name, cost_text(request->graph, bound->value).text,
                  number_readable(bound->seconds, UNIT_SECONDS).text,
                  bound->complete ? "" : "cut short, but still true");
    }
    table_print(&table, out);
    putc('\n', out);
    report_graph(out, request);
    if (bounds->peak > 0)
        fprintf(out, "no order has a peak below %s\n",
                size_text(request->graph, bounds->peak).text);
    fprintf(out, "lower bound: %s %s\n", model_name(request->model),
            cost_text(request->graph, bounds->best).text);
}

static void print_for_workers(FILE *out, const struct arguments *arguments,
                              const struct request *request, const struct bounds *alone)
{
    const struct graph *graph = request->graph;
    const struct run_bounds bounds = run_bounds_of(request, alone->best, alone->peak);
    const bool shared = graph->free_rule == FREE_AT_END;
    if (arguments->json) {
        struct json json = json_begin(out);
        json_put_string(&json, "model", model_key(request->model));
        json_put_number(&json, "lower_bound", bounds.cost);
        json_put_number(&json, "peak_lower_bound", bounds.peak);
        json_open(&json, "bounds", '{');
        json_put_number(&json, "lifetimes", bounds.lifetimes);
        if (shared)
            json_put_number(&json, "shared", bounds.shared);
        json_close(&json, '}');
        json_put_count(&json, "workers", request->workers);
        json_put_number(&json, "makespan_lower_bound", bounds.makespan);
        json_end(&json);
        return;
    }
    struct table table = {.alignment = "lrl"};
    TABLE_ROW(&table, "bound", model_name(request->model), "");
    TABLE_ROW(&table, "lifetimes", cost_text(graph, bounds.lifetimes).text,
              "each item, for the work that it waits for");
    if (shared)
        TABLE_ROW(&table, "shared", cost_text(graph, bounds.shared).text,
                  "the best bound for one worker, over their number");
    table_print(&table, out);
    putc('\n', out);
    report_graph(out, request);
    fprintf(out, "no run has a makespan below %s, or a peak below %s\nlower bound: %s %s\n",
            time_text(graph, bounds.makespan).text, size_text(graph, bounds.peak).text,
            model_name(request->model), cost_text(graph, bounds.cost).text);
}

static bool bound_graph(const struct arguments *arguments, const struct request *request,
                        struct error *error)
{
    struct watch watch;
    struct request watched = *request;
    watched.monitor = watch_begin(&watch, "bounding");
    struct bounds bounds = {0};
    /* A bound for one worker says nothing about several that free as they start. */
    if (request->workers <= 1 || request->graph->free_rule == FREE_AT_END)
        bounds = bounds_compute(&watched, chosen_bound(arguments, error));
    if (watch_end(&watch))
        console_say("interrupted: these are the bounds so far");
    console_say(text_string(&bounds.notices));
    FILE *out = output_open(arguments->output, error);
    if (out && request->workers > 1)
        print_for_workers(out, arguments, request, &bounds);
    else if (out)
        (arguments->json ? print_json : print_text)(out, request, &bounds);
    bounds_free(&bounds);
    return out != NULL;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    return !arguments->algorithm || chosen_bound(arguments, error);
}

static void list_bounds(void)
{
    puts("\nBounds (-a NAME runs one even where it would be left out):");
    for (size_t i = 0; i < bound_method_count; i++)
        printf("  %-14s %s\n", bound_methods[i]->name, bound_methods[i]->summary);
}

const struct command command_bound = {
    .name = "bound",
    .usage = "FILE",
    .summary = "compute every lower bound that applies",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS "workers algorithm json output write-lp",
    .check_usage = check_usage,
    ON_ONE_GRAPH(bound_graph),
    .more_help = list_bounds,
};
