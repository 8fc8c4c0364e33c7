#include "solve/run_result.h"

struct result result_of_placing(const struct request *request, const char *name,
                                const size_t *order, const struct placing *placing)
{
    struct result result = result_of_order(request->graph, request->model, name, order);
    if (!placing->start)
        return result;
    struct schedule schedule;
    schedule_init_run(&schedule, request->graph, order, placing);
    result.placing = placing_copy(placing, request->graph->task_count);
    result.totals = schedule.profile[request->model].totals;
    result.optimal = result.optimal_within_cap = result.has_bound = false;
    schedule_free(&schedule);
    return result;
}

struct result result_of_starts(const struct request *request, const char *name,
                               struct start_list run)
{
    struct placing placing =
        placing_of_starts(request->graph, run.order, run.start, request->workers);
    const struct result result = result_of_placing(request, name, run.order, &placing);
    placing_free(&placing);
    free(run.order);
    return result;
}

struct result result_of_priorities(const struct request *request, const char *name,
                                   const size_t *order)
{
    if (request->workers <= 1)
        return result_of_order(request->graph, request->model, name, order);
    return result_of_starts(request, name, priorities_run(request, order));
}
