#include "algo/auto/auto.h"
#include "algo/core/better.h"
#include "algo/registry/algorithms.h"
#include "base/sort.h"
#include "base/words.h"
#include "cli/common/console.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"
#include "io/text/amounts.h"
#include "solve/bottleneck.h"

#include <math.h>

struct result_list {
    const struct request *request;
    struct aim aim;
    struct result *results;
    const char **names; /* of the algorithms; the result of auto names the method it chose */
    const char **files; /* of the orders that were given; NULL for any other */
    size_t count;
};

static bool ranks_before(const void *context, size_t a, size_t b)
{
    const struct result_list *list = context;
    return result_is_better(list->aim, &list->results[a], &list->results[b]);
}

static void leave_out(const char *name, struct error reason)
{
    error_set(&reason, "%s is left out: %s", name, reason.message);
    console_say(reason.message);
}

static void leave_out_given(const char *path, struct error reason)
{
    if (path)
        error_set(&reason, "%s: %s", excerpt(path).text, reason.message);
    leave_out("given", reason);
}

/* An invalid order is an error; one over the cap is only left out, like any other. `path` is NULL
 * for the graph's own. */
static bool add_given(const char *path, const struct order_file *file, struct result_list *list,
                      struct error *error)
{
    if (file->run.start && !logged_run_keeps_times(&file->run, list->request->graph)) {
        leave_out_given(path,
                        (struct error){"its run has other times than the rest: check it alone"});
        return true;
    }
    struct result *result = &list->results[list->count];
    struct error reason;
    const enum solved solved = accept_order(path, file, list->request, result, &reason);
    if (solved == SOLVE_FAILED && file->fault_count > 0)
        return FAIL(error, "%s", reason.message);
    if (solved == SOLVE_OVER_CAP)
        result_free(result);
    if (solved != SOLVE_DONE) {
        leave_out_given(path, reason);
        return true;
    }
    list->files[list->count] = path;
    list->names[list->count++] = result->algorithm;
    return true;
}

/* The last one has been read already. */
static bool add_all_given(const struct arguments *arguments, struct result_list *list,
                          struct error *error)
{
    for (size_t i = 0; i + 1 < arguments->orders.count; i++) {
        const char *path = arguments->orders.words[i];
        struct order_file file;
        if (!order_read_file(arguments->load.workers, path, list->request->graph, &file, error))
            return false;
        const bool added = add_given(path, &file, list, error);
        order_file_free(&file);
        if (!added)
            return false;
    }
    return add_given(arguments->order, arguments->read, list, error);
}

static void run_algorithms(struct result_list *list)
{
    const struct request *request = list->request;
    for (size_t i = 0; i < algorithm_count; i++) {
        const struct algorithm *algorithm = algorithms[i];
        if (!algorithm_is_compared(request, algorithm))
            continue;
        struct result *result = &list->results[list->count];
        struct error reason;
        if (solve_with(algorithm, request, result, &reason))
            list->names[list->count++] = algorithm->name;
        else
            leave_out(algorithm->name, reason);
        if (result->stopped) {
            console_say("interrupted: these are the results so far");
            return;
        }
    }
}

static void print_json(FILE *out, const struct result_list *list, const size_t *ranking)
{
    struct json json = json_begin(out);
    json_open(&json, "results", '[');
    for (size_t place = 0; place < list->count; place++) {
        struct result shown = list->results[ranking[place]];
        const char *method = shown.algorithm;
        shown.algorithm = list->names[ranking[place]];
        json_open(&json, NULL, '{');
        json_put_count(&json, "format", JSON_FORMAT);
        report_json(&json, list->request, &shown);
        json_put_string(&json, "method", method);
        json_put_string(&json, "file", list->files[ranking[place]]);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_end(&json);
}

static void add_row(struct table *table, const struct result_list *list, size_t entry,
                    const struct result *best)
{
    const struct graph *graph = list->request->graph;
    const struct result *result = &list->results[entry];
    const enum goal goal = list->request->goal;
    const double excess = number_excess(goal_measure(goal, result), goal_measure(goal, best));
    struct text proof = {0};
    if (list->aim.workers > 1)
        text_printf(&proof, "%s%s", time_text(graph, result->totals.makespan).text,
                    aim_allows_time(list->aim, result->totals.makespan) ? ""
                                                                        : ", beyond the slack");
    else
        report_proof(result, &proof);
    if (list->files[entry]) {
        text_add(&proof, proof.length > 0 ? "; from " : "from ");
        text_add_printable(&proof, list->files[entry]);
    }
    TABLE_ROW(table, list->names[entry], cost_text(graph, result->totals.cost).text,
              size_text(graph, result->totals.average).text,
              size_text(graph, result->totals.peak).text, number_relative(excess).text,
              number_readable(result->seconds, UNIT_SECONDS).text, text_string(&proof));
    text_free(&proof);
}

static void print_text(FILE *out, const struct result_list *list, const size_t *ranking)
{
    struct table table = {.alignment = "lrrrrrl"};
    TABLE_ROW(&table, "algorithm", model_name(list->request->model), "average", "peak",
              "above best", "time", list->aim.workers > 1 ? "makespan" : "proof");
    for (size_t place = 0; place < list->count; place++)
        add_row(&table, list, ranking[place], &list->results[ranking[0]]);
    table_print(&table, out);
    putc('\n', out);
    report_graph(out, list->request);
}

static bool print_comparison(const struct arguments *arguments, const struct result_list *list,
                             struct error *error)
{
    if (list->count == 0) {
        error_set(error, "no algorithm gave an order");
        bottleneck_explain_refusal(&algorithm_auto, list->request, error);
        return false;
    }
    FILE *out = output_open(arguments->output, error);
    if (!out)
        return false;
    size_t *ranking = sorted_indices(list->count, ranks_before, list);
    (arguments->json ? print_json : print_text)(out, list, ranking);
    free(ranking);
    return true;
}

static bool compare_graph(const struct arguments *arguments, const struct request *request,
                          struct error *error)
{
    const size_t most = algorithm_count + arguments->orders.count + 1;
    struct result_list list = {.request = request,
                               .aim = aim_of(request),
                               .results = NEW(struct result, most),
                               .names = NEW(const char *, most),
                               .files = NEW(const char *, most)};
    const bool has_given =
        arguments->order || request->graph->recorded || arguments->load.workers == WORKERS_OF_LOG;
    bool done = !has_given || add_all_given(arguments, &list, error);
    if (done) {
        run_algorithms(&list);
        for (size_t i = 0; i < list.count; i++)
            aim_note(&list.aim, list.results[i].totals);
        done = print_comparison(arguments, &list, error);
    }
    for (size_t i = 0; i < list.count; i++)
        result_free(&list.results[i]);
    free(list.results);
    free(list.names);
    free(list.files);
    return done;
}

const struct command command_compare = {
    .name = "compare",
    .usage = "FILE",
    .summary = "run every algorithm that applies, best first",
    .options = GRAPH_OPTIONS SEARCH_OPTIONS "workers slack order json output",
    ON_ONE_GRAPH(compare_graph),
};
