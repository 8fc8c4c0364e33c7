#include "study/jobs/job_graph.h"

#include "algo/auto/auto.h"
#include "algo/core/better.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "solve/solve.h"

static bool order_for(const struct job_graph *graph, enum goal goal, struct request request,
                      struct result *result, struct error *error)
{
    request.graph = graph->graph;
    request.model = graph->model;
    request.goal = goal;
    request.part = true;
    const bool by_peak_sp = goal == GOAL_PEAK && algorithm_peak_sp.fit(graph->graph, graph->model,
                                                                       NULL) == FIT_LEAST_PEAK;
    return solve_by(by_peak_sp ? &algorithm_peak_sp : &algorithm_auto, &request, result, error) !=
           SOLVE_FAILED;
}

static bool order_graph(struct job_graph *graph, const struct request *settings,
                        struct error *error)
{
    struct result results[GOAL_COUNT] = {0};
    const bool ordered = order_for(graph, GOAL_AVERAGE, *settings, &results[GOAL_AVERAGE], error) &&
                         order_for(graph, GOAL_PEAK, *settings, &results[GOAL_PEAK], error);
    for (enum goal goal = 0; ordered && goal < GOAL_COUNT; goal++) {
        const struct result *own = &results[goal];
        const struct result *other = &results[goal_other(goal)];
        const struct result *best =
            number_less(goal_measure(goal, other), goal_measure(goal, own)) ? other : own;
        graph->results[goal] = result_copy(best, graph->graph->task_count);
        schedule_init(&graph->by[goal], graph->graph, best->order);
    }
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        result_free(&results[goal]);
    return ordered;
}

bool job_graphs_order(struct job_graph *graphs, size_t count, const struct request *settings,
                      struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        struct error cause;
        request_stage(settings, "ordering the graphs", (double)i / (double)count);
        if (!order_graph(&graphs[i], settings, &cause))
            return FAIL(error, "%s: %s", graphs[i].name, cause.message);
    }
    return true;
}

bool job_graphs_proven(const struct job_graph *graphs, size_t count, enum goal goal)
{
    for (size_t i = 0; i < count; i++)
        if (goal == GOAL_AVERAGE ? !graphs[i].results[goal].optimal
                                 : !graphs[i].results[goal].least_peak)
            return false;
    return true;
}

void job_graph_free(struct job_graph *graph)
{
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++) {
        result_free(&graph->results[goal]);
        schedule_free(&graph->by[goal]);
    }
}

enum goal goal_other(enum goal goal)
{
    return goal == GOAL_PEAK ? GOAL_AVERAGE : GOAL_PEAK;
}

const char *goal_key(enum goal goal)
{
    return goal == GOAL_AVERAGE ? "by_average" : "by_peak";
}

const char *goal_phrase(enum goal goal)
{
    return goal == GOAL_AVERAGE ? "ordered for average" : "ordered for peak";
}
