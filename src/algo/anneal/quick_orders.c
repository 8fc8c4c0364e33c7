#include "algo/anneal/quick_orders.h"

#include "algo/baseline/depth_first.h"
#include "algo/baseline/file_order.h"
#include "algo/baseline/greedy.h"
#include "algo/series_parallel/avg_sp.h"
#include "base/sort.h"

struct search search_begin(const struct request *request)
{
    struct search search =
        request->start ? search_from(request, request->start, NULL)
                       : search_from(request, request->graph->topological, algorithm_file.name);
    search_offer(&search);
    return search;
}

struct ranking {
    const size_t *tasks;
    const size_t *step_of;
};

static bool runs_before(const void *context, size_t a, size_t b)
{
    const struct ranking *ranking = context;
    return ranking->step_of[ranking->tasks[a]] < ranking->step_of[ranking->tasks[b]];
}

static void try_start(const struct start *start, struct search *search, struct window window,
                      double max_peak)
{
    const struct ranking ranking = {search->sequence.order + window.from, start->step_of};
    size_t *places = indices_up_to(window_length(window));
    sort_indices(places, window_length(window), runs_before, &ranking);
    if (search_try(search, window, places, max_peak))
        search->method = start->method;
    free(places);
}

void starts_keep(struct starts *starts, const size_t *order, size_t count, const char *method)
{
    const struct start start = {method, NEW(size_t, count)};
    for (size_t step = 0; step < count; step++)
        start.step_of[order[step]] = step;
    RESERVE(starts->entries, starts->capacity, starts->count + 1);
    starts->entries[starts->count++] = start;
}

void starts_add(struct starts *starts, struct search *search, struct window window,
                const struct result *result, double max_peak)
{
    starts_keep(starts, result->order, search->sequence.graph->task_count, result->algorithm);
    try_start(&starts->entries[starts->count - 1], search, window, max_peak);
    search_offer(search);
}

void starts_gather(struct starts *starts, struct search *search, struct window window,
                   double max_peak)
{
    static const struct algorithm *const quick[] = {&algorithm_depth_first, &algorithm_greedy_ratio,
                                                    &algorithm_greedy_mem, &algorithm_greedy_time,
                                                    &algorithm_avg_sp};
    const struct request within = request_within(search->request);
    request_stage(search->request, "first orders", -1);
    for (size_t i = 0; i < COUNT_OF(quick) && !request_stopped(&within); i++) {
        struct result result;
        if (algorithm_run(quick[i], &within, &result, NULL)) {
            starts_add(starts, search, window, &result, max_peak);
            result_free(&result);
        }
    }
}

void starts_try(const struct starts *starts, struct search *search, struct window window,
                double max_peak)
{
    for (size_t i = 0; i < starts->count; i++)
        try_start(&starts->entries[i], search, window, max_peak);
}

void starts_free(struct starts *starts)
{
    for (size_t i = 0; i < starts->count; i++)
        free(starts->entries[i].step_of);
    free(starts->entries);
    *starts = (struct starts){0};
}
