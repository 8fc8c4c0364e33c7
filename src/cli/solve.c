#include "cli/solve.h"

#include "algo/table.h"
#include "base/words.h"
#include "cli/console.h"

#include <string.h>
#include <sys/stat.h>

static bool spares(const char *output, const char *input, struct error *error)
{
    struct stat written;
    struct stat read;
    if (!output || stat(output, &written) != 0 || stat(input, &read) != 0 ||
        !S_ISREG(read.st_mode) || written.st_dev != read.st_dev || written.st_ino != read.st_ino)
        return true;
    return FAIL(error, "writing %s would replace the graph that is being read: choose another name",
                excerpt(output).text);
}

enum status run_on_graph(const struct arguments *arguments, graph_work *work, struct error *error)
{
    const char *path = arguments->operands.words[0];
    if (!spares(arguments->output, path, error) || !spares(arguments->lp_path, path, error))
        return STATUS_BAD_INPUT;
    struct graph *graph = console_load(arguments, path, error);
    if (!graph)
        return STATUS_BAD_INPUT;
    const struct request request = arguments_request(arguments, graph);
    const bool done = work(arguments, &request, error);
    graph_free(graph);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

const struct algorithm *chosen_algorithm(const struct arguments *arguments, struct error *error)
{
    struct nearest nearest = {.typed = arguments->algorithm ? arguments->algorithm : "auto"};
    struct text names = {0};
    for (size_t i = 0; i < algorithm_count; i++) {
        nearest_offer(&nearest, algorithms[i]->name);
        text_printf(&names, "%s%s", i > 0 ? ", " : "", algorithms[i]->name);
    }
    const bool found = nearest.best && nearest.distance == 0;
    if (!found)
        error_set(error, "unknown algorithm %s; %s%s%shere are %s", excerpt(nearest.typed).text,
                  nearest.best ? "did you mean " : "", nearest.best ? nearest.best : "",
                  nearest.best ? "? T" : "t", names.data);
    text_free(&names);
    return found ? algorithm_find(nearest.best) : NULL;
}

bool check_order_source(const struct arguments *arguments, struct error *error)
{
    if (arguments->order && arguments->algorithm)
        return FAIL(error, "--order and --algorithm each give the order: leave one out");
    return chosen_algorithm(arguments, error) != NULL;
}

bool solve_with(const struct algorithm *algorithm, const struct request *request,
                struct result *result, struct error *error)
{
    struct watch watch;
    struct request watched = *request;
    watched.monitor = &watch.monitor;
    watch_begin(&watch, algorithm->name);
    const bool solved = algorithm_run(algorithm, &watched, result, error);
    const bool interrupted = watch_end(&watch);
    result->stopped = interrupted;
    if (!solved)
        return false;
    console_say(text_string(&result->notices));
    if (!number_less(request->max_peak, result->totals.peak))
        return true;
    error_set(error,
              "the order of %s has a peak of %s, above --max-peak %s: auto searches for one "
              "that fits",
              algorithm->name, number_exact(result->totals.peak).text,
              number_exact(request->max_peak).text);
    result_free(result);
    result->stopped = interrupted;
    return false;
}

bool solve(const struct arguments *arguments, const struct request *request, struct result *result,
           struct error *error)
{
    const struct algorithm *algorithm = chosen_algorithm(arguments, error);
    if (!algorithm || !solve_with(algorithm, request, result, error))
        return false;
    if (result->stopped)
        console_say("interrupted: this is the best order so far");
    return true;
}
