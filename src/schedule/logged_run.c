#include "schedule/logged_run.h"

#include "graph/builder.h"
#include "graph/short_names.h"

static bool took_its_time(const struct logged_run *run, const struct graph *graph, size_t task)
{
    return run->start[task] + graph->time[task] == run->end[task] ||
           run->end[task] - run->start[task] == graph->time[task];
}

bool logged_run_keeps_times(const struct logged_run *run, const struct graph *graph)
{
    bool kept = run->time_unit == graph->time_unit;
    for (size_t task = 0; task < graph->task_count && kept; task++)
        kept = took_its_time(run, graph, task);
    return kept;
}

struct graph *logged_run_graph(const struct logged_run *run, const struct graph *graph)
{
    struct builder builder = builder_from(graph);
    for (size_t task = 0; task < graph->task_count; task++)
        if (!took_its_time(run, graph, task))
            builder.tasks[task].time = run->end[task] - run->start[task];
    builder.time_unit = run->time_unit;
    struct graph *copy = builder_finish(&builder, NULL);
    if (copy)
        graph_shorten_labels(copy);
    return copy;
}

void logged_run_free(struct logged_run *run)
{
    free(run->order);
    free(run->start);
    free(run->end);
    free(run->lane);
    string_set_free(&run->labels);
    *run = (struct logged_run){0};
}
