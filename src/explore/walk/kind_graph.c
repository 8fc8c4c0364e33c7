#include "explore/walk/kind_graph.h"

#include "base/sort.h"

static void order_rows(struct kind_graph *plan, const struct graph *graph,
                       const struct kinds *kinds)
{
    size_t *depth = NEW(size_t, graph->task_count);
    double *mean_depth = NEW(double, kinds->count);
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        const size_t kind = kinds->of_task[task];
        FOR_EACH (successor, graph->successors, task)
            depth[successor] = max_size(depth[successor], depth[task] + 1);
        mean_depth[kind] += (double)depth[task] / (double)kinds->task_count[kind];
    }
    size_t *ranked = sorted_indices(kinds->count, by_increasing_key, mean_depth);
    plan->rows = NEW(struct kind_row, kinds->count);
    plan->row_of = alloc_indices(kinds->count, NONE);
    for (size_t i = 0; i < kinds->count; i++) {
        if (kinds->task_count[ranked[i]] > 0) {
            const size_t row = plan->row_of[ranked[i]] = plan->row_count++;
            plan->rows[row] = (struct kind_row){ranked[i], NONE, row, row};
        }
    }
    free(ranked);
    free(mean_depth);
    free(depth);
}

static void link_rows(struct kind_graph *plan, const struct graph *graph, const struct kinds *kinds)
{
    size_t *from = NEW(size_t, graph->edge_count);
    size_t *to = NEW(size_t, graph->edge_count);
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const size_t source = plan->row_of[kinds->of_task[graph->edges[edge].from]];
        to[edge] = plan->row_of[kinds->of_task[graph->edges[edge].to]];
        from[edge] = source == to[edge] ? NONE : source;
        plan->rows[source].first = min_size(plan->rows[source].first, to[edge]);
        plan->rows[source].last = max_size(plan->rows[source].last, to[edge]);
    }
    plan->targets = lists_group(plan->row_count, from, to, graph->edge_count);
    lists_drop_repeats(&plan->targets, plan->row_count, plan->row_count);
    free(from);
    free(to);
}

static bool is_shorter(const void *context, size_t a, size_t b)
{
    const struct kind_row *rows = context;
    return rows[a].last - rows[a].first < rows[b].last - rows[b].first;
}

/* The shortest spans lie nearest to the rows. */
static void lay_tracks(struct kind_graph *plan)
{
    const uint32_t all = ((uint32_t)1 << MOST_KIND_TRACKS) - 1;
    uint32_t *taken = NEW(uint32_t, plan->row_count); /* a bit for each track */
    size_t *ranked = sorted_indices(plan->row_count, is_shorter, plan->rows);
    for (size_t i = 0; i < plan->row_count && plan->track_count <= MOST_KIND_TRACKS; i++) {
        struct kind_row *row = &plan->rows[ranked[i]];
        if (row->first == row->last)
            continue;
        uint32_t busy = 0;
        for (size_t at = row->first; at <= row->last; at++)
            busy |= taken[at];
        const size_t track = (size_t)__builtin_ctz(~busy);
        plan->track_count = max_size(plan->track_count, track + 1);
        row->track = busy == all ? NONE : track;
        for (size_t at = row->first; at <= row->last && busy != all; at++)
            taken[at] |= (uint32_t)1 << track;
    }
    free(ranked);
    free(taken);
}

void kind_graph_update(struct kind_graph *graph, const struct session *session)
{
    const struct kinds *kinds = &session->kinds;
    if (!graph->rows) {
        order_rows(graph, session->graph, kinds);
        link_rows(graph, session->graph, kinds);
        lay_tracks(graph);
    }
    if (graph->revision == session->revision)
        return;
    const size_t count = session->graph->task_count;
    size_t *row_at = NEW(size_t, count);
    for (size_t step = 0; step < count; step++)
        row_at[step] = graph->row_of[kinds->of_task[session->schedule.order[step]]];
    lists_free(&graph->tasks);
    graph->tasks = lists_group(graph->row_count, row_at, session->schedule.order, count);
    graph->revision = session->revision;
    free(row_at);
}

void kind_graph_free(struct kind_graph *graph)
{
    free(graph->rows);
    free(graph->row_of);
    lists_free(&graph->targets);
    lists_free(&graph->tasks);
    *graph = (struct kind_graph){0};
}
