#include "algo/registry/bounds.h"
#include "base/words.h"
#include "cli/common/console.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"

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
    json_open(&json, "bounds", '{');
    for (size_t i = 0; i < bounds->count; i++)
        json_put_number(&json, bounds->entries[i].method->name, bounds->entries[i].value);
    json_close(&json, '}');
    json_end(&json);
}

static void print_text(FILE *out, const struct request *request, const struct bounds *bounds)
{
    const enum unit unit = graph_cost_unit(request->graph);
    struct table table = {.alignment = "lrrl"};
    TABLE_ROW(&table, "bound", model_name(request->model), "time", "");
    for (size_t i = 0; i < bounds->count; i++) {
        const struct bound *bound = &bounds->entries[i];
        TABLE_ROW(&table, bound->method->name, number_readable(bound->value, unit).text,
                  number_readable(bound->seconds, UNIT_SECONDS).text,
                  bound->complete ? "" : "cut short, but still true");
    }
    table_print(&table, out);
    putc('\n', out);
    report_graph(out, request);
    if (bounds->peak > 0)
        fprintf(out, "no order has a peak below %s\n",
                number_readable(bounds->peak, request->graph->size_unit).text);
    fprintf(out, "lower bound: %s %s\n", model_name(request->model),
            number_readable(bounds->best, unit).text);
}

static bool bound_graph(const struct arguments *arguments, const struct request *request,
                        struct error *error)
{
    struct watch watch;
    struct request watched = *request;
    watched.monitor = watch_begin(&watch, "bounding");
    struct bounds bounds = bounds_compute(&watched, chosen_bound(arguments, error));
    if (watch_end(&watch))
        console_say("interrupted: these are the bounds so far");
    console_say(text_string(&bounds.notices));
    FILE *out = output_open(arguments->output, error);
    if (out)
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
    .options = GRAPH_OPTIONS EFFORT_OPTIONS "algorithm json output write-lp",
    .check_usage = check_usage,
    ON_ONE_GRAPH(bound_graph),
    .more_help = list_bounds,
};
