#include "algo/registry/algorithms.h"
#include "algo/registry/comparing.h"
#include "base/sort.h"
#include "cli/common/console.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"

#include <math.h>

struct contest {
    const struct request *request;
    struct result *results;
    const char **entrants; /* auto's result names the method that it chose */
    size_t count;
};

static double measure(const struct contest *contest, size_t entry)
{
    return goal_measure(contest->request->goal, &contest->results[entry]);
}

static bool ranks_before(const void *context, size_t a, size_t b)
{
    const struct contest *contest = context;
    return result_is_better(aim_of(contest->request), &contest->results[a], &contest->results[b]);
}

static void leave_out(const char *name, struct error reason)
{
    error_set(&reason, "%s is left out: %s", name, reason.message);
    console_say(reason.message);
}

/* An invalid order is an error; one over the cap is only left out, like any other. */
static bool enter_given(const struct arguments *arguments, struct contest *contest,
                        struct error *error)
{
    struct request uncapped = *contest->request;
    uncapped.max_peak = INFINITY;
    struct result *result = &contest->results[contest->count];
    if (!solve(arguments, &uncapped, result, error))
        return false;
    const char *name = result->algorithm;
    struct error reason;
    if (fits_cap(contest->request, result, &reason))
        contest->entrants[contest->count++] = name;
    else
        leave_out(name, reason);
    return true;
}

static void run_algorithms(struct contest *contest)
{
    const struct request *request = contest->request;
    for (size_t i = 0; i < algorithm_count; i++) {
        const struct algorithm *algorithm = algorithms[i];
        if (!algorithm_is_compared(request, algorithm))
            continue;
        struct result *result = &contest->results[contest->count];
        struct error reason;
        if (solve_with(algorithm, request, result, &reason))
            contest->entrants[contest->count++] = algorithm->name;
        else
            leave_out(algorithm->name, reason);
        if (result->stopped) {
            console_say("interrupted: these are the results so far");
            return;
        }
    }
}

static void print_json(FILE *out, const struct contest *contest, const size_t *ranking)
{
    struct json json = json_begin(out);
    json_open(&json, "results", '[');
    for (size_t place = 0; place < contest->count; place++) {
        struct result entered = contest->results[ranking[place]];
        const char *method = entered.algorithm;
        entered.algorithm = contest->entrants[ranking[place]];
        json_open(&json, NULL, '{');
        json_put_count(&json, "format", JSON_FORMAT);
        report_json(&json, contest->request, &entered);
        json_put_string(&json, "method", method);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_end(&json);
}

static void add_row(struct table *table, const struct contest *contest, size_t entry, size_t best)
{
    const struct graph *graph = contest->request->graph;
    const struct result *result = &contest->results[entry];
    const double excess = number_excess(measure(contest, entry), measure(contest, best));
    struct text proof = {0};
    report_proof(result, &proof);
    table_add(table, contest->entrants[entry]);
    table_add(table, number_readable(result->totals.cost, graph_cost_unit(graph)).text);
    table_add(table, number_readable(result->totals.average, graph->size_unit).text);
    table_add(table, number_readable(result->totals.peak, graph->size_unit).text);
    table_add(table, number_signed(number_percent(excess)).text);
    table_add(table, number_readable(result->seconds, UNIT_SECONDS).text);
    table_add(table, text_string(&proof));
    text_free(&proof);
}

static void print_text(FILE *out, const struct contest *contest, const size_t *ranking)
{
    struct table table = {.alignment = "lrrrrrl"};
    table_add_row(&table, (const char *[]){"algorithm", model_name(contest->request->model),
                                           "average", "peak", "above best", "time", "proof"});
    for (size_t place = 0; place < contest->count; place++)
        add_row(&table, contest, ranking[place], ranking[0]);
    table_print(&table, out);
    putc('\n', out);
    report_graph(out, contest->request);
}

static bool print_contest(const struct arguments *arguments, const struct contest *contest,
                          struct error *error)
{
    if (contest->count == 0)
        return FAIL(error, "no algorithm gave an order");
    struct atomic_file output;
    if (!output_open(&output, arguments, error))
        return false;
    size_t *ranking = indices_up_to(contest->count);
    sort_indices(ranking, contest->count, ranks_before, contest);
    (arguments->json ? print_json : print_text)(output.stream, contest, ranking);
    free(ranking);
    return output_close(&output, error);
}

static bool compare_graph(const struct arguments *arguments, const struct request *request,
                          struct error *error)
{
    struct contest contest = {.request = request,
                              .results = NEW(struct result, algorithm_count + 1),
                              .entrants = NEW(const char *, algorithm_count + 1)};
    bool done = !arguments->order || enter_given(arguments, &contest, error);
    if (done) {
        run_algorithms(&contest);
        done = print_contest(arguments, &contest, error);
    }
    for (size_t i = 0; i < contest.count; i++)
        result_free(&contest.results[i]);
    free(contest.results);
    free(contest.entrants);
    return done;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return run_on_graph(arguments, compare_graph, error);
}

const struct command command_compare = {
    .name = "compare",
    .usage = "FILE",
    .summary = "run every algorithm that applies, best first",
    .options = GRAPH_OPTIONS SEARCH_OPTIONS "order json output",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
