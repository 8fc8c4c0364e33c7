#include "algo/series_parallel/sp_parts.h"

#include "algo/series_parallel/sp_solve.h"
#include "base/sum.h"
#include "graph/builder.h"
#include "graph/series_parallel.h"

#include <math.h>

static size_t only_neighbour(struct lists lists, size_t task)
{
    return lists_count(lists, task) > 0 ? *lists_at(lists, task) : NONE;
}

static void add_part(struct sp_parts *parts, const struct sp_part *part)
{
    if (parts->tree.nodes[part->node].kind == SP_PARALLEL)
        parts->parts[parts->count++] = *part;
}

bool sp_parts_find(const struct graph *graph, enum model model, struct sp_parts *parts)
{
    *parts = (struct sp_parts){.graph = graph, .model = model};
    if (graph->shape == SHAPE_DAG || !sp_decompose(graph, &parts->tree))
        return false;
    const struct sp_tree tree = parts->tree;
    parts->rises = sp_rises_of(graph, model, tree);
    parts->parts = NEW(struct sp_part, graph->task_count);
    struct sp_part stack[SP_MOST_DEPTH] = {0};
    size_t depth = 0;
    for (size_t node = 0; node <= sp_root(tree); node++) {
        const struct sp_node at = tree.nodes[node];
        if (at.kind == SP_TASK || depth < 2) {
            stack[depth++] =
                (struct sp_part){only_neighbour(graph->predecessors, at.value),
                                 only_neighbour(graph->successors, at.value), 1, 1, node};
            continue;
        }
        const struct sp_part *smaller = &stack[--depth];
        struct sp_part *whole = &stack[depth - 1];
        if (at.kind != SP_PARALLEL) {
            add_part(parts, whole);
            add_part(parts, smaller);
        }
        *whole = (struct sp_part){.fork = at.kind == SP_SMALLER_FIRST ? smaller->fork : whole->fork,
                                  .join = at.kind == SP_LARGER_FIRST ? smaller->join : whole->join,
                                  .branch_count = at.kind == SP_PARALLEL
                                                      ? whole->branch_count + smaller->branch_count
                                                      : 1,
                                  .task_count = at.value,
                                  .node = node};
    }
    add_part(parts, &stack[0]);
    return true;
}

void sp_parts_free(struct sp_parts *parts)
{
    sp_tree_free(&parts->tree);
    sp_rises_free(&parts->rises);
    free(parts->parts);
    *parts = (struct sp_parts){0};
}

double sp_parts_share(const struct sp_parts *parts, size_t fork, size_t task)
{
    const struct items *items = &parts->graph->items[parts->model];
    double share = 0;
    for (size_t at = items->inputs.start[task]; at < items->inputs.start[task + 1]; at++) {
        const size_t item = items->inputs.entry[at];
        if (items->producer[item] == fork ||
            (items->producer[item] == NONE && parts->model == MODEL_WLA))
            share += parts->rises.share ? parts->rises.share[at] : items->size[item];
    }
    return share;
}

struct pumpkin_draft {
    const struct sp_parts *parts;
    const struct sp_part *part;
    struct builder builder;
    struct lists tasks;
};

/* Adds a task that stands for the next `count` entries of the list, and is named for the last. */
static size_t add_task(struct pumpkin_draft *draft, size_t count, double size)
{
    const struct graph *graph = draft->parts->graph;
    const size_t id = draft->builder.task_count;
    draft->tasks.start[id + 1] = draft->tasks.start[id] + count;
    if (count == 0)
        return builder_add_task(&draft->builder, id == 0 ? "start" : "end", NULL, 0, size);
    double time = 0;
    FOR_EACH (task, draft->tasks, id)
        time += graph->time[task];
    const size_t last = lists_at(draft->tasks, id)[count - 1];
    return builder_add_task(&draft->builder, graph_name(graph, last), graph_label(graph, last),
                            time, size);
}

static size_t *next_entries(const struct pumpkin_draft *draft)
{
    return draft->tasks.entry + draft->tasks.start[draft->builder.task_count];
}

static size_t add_end(struct pumpkin_draft *draft, size_t task)
{
    *next_entries(draft) = task;
    return add_task(draft, task != NONE, 0);
}

static void add_root_edge(struct pumpkin_draft *draft, size_t to, double size)
{
    if (size == 0 && draft->parts->model == MODEL_WSC)
        builder_add_control_edge(&draft->builder, 0, to);
    else
        builder_add_edge(&draft->builder, 0, to, size);
    draft->builder.tasks[0].size += size;
}

/* The edge from its last task is left open, since the join has no number yet. */
static void add_chain(struct pumpkin_draft *draft, struct sp_tree branch)
{
    const struct sp_parts *parts = draft->parts;
    const size_t fork = draft->part->fork;
    size_t *order = next_entries(draft);
    sp_least_cost(branch, parts->rises.rise, NULL, parts->graph->time, order);
    struct sum held = {0};
    size_t head_end = 0;
    for (size_t step = 0; step < branch.task_count; step++) {
        const double share = sp_parts_share(parts, fork, order[step]);
        sum_add(&held, share);
        if (share > 0 && parts->model == MODEL_WSC)
            head_end = step;
    }
    add_root_edge(draft, draft->builder.task_count, sum_value(held));
    for (size_t step = 0; step < branch.task_count; step++) {
        sum_add(&held, parts->rises.rise[order[step]]);
        if (step < head_end)
            continue;
        const double size = fmax(sum_value(held), 0);
        const size_t id = add_task(draft, step == head_end ? step + 1 : 1, size);
        builder_add_edge(&draft->builder, id, step + 1 < branch.task_count ? id + 1 : NONE, size);
    }
}

struct part_pumpkin sp_part_pumpkin(const struct sp_parts *parts, size_t index)
{
    const struct graph *graph = parts->graph;
    const struct sp_part *part = &parts->parts[index];
    struct pumpkin_draft draft = {
        .parts = parts,
        .part = part,
        .builder = {.default_model = parts->model,
                    .time_unit = graph->time_unit,
                    .size_unit = graph->size_unit},
        .tasks = {NEW(size_t, part->task_count + 3), NEW(size_t, part->task_count + 2)}};
    add_end(&draft, part->fork);
    for (size_t node = part->node, drawn = 0; drawn < part->branch_count; drawn++) {
        while (parts->tree.nodes[node].kind == SP_PARALLEL)
            node--;
        const struct sp_tree branch = sp_subtree(parts->tree, node);
        add_chain(&draft, branch);
        node -= sp_root(branch) + 1;
    }
    const size_t join = add_end(&draft, part->join);
    for (size_t edge = 0; edge < draft.builder.edge_count; edge++)
        if (draft.builder.edges[edge].to == NONE)
            draft.builder.edges[edge].to = join;
    const double direct = part->join != NONE ? sp_parts_share(parts, part->fork, part->join) : 0;
    if (direct > 0)
        add_root_edge(&draft, join, direct);
    return (struct part_pumpkin){builder_finish(&draft.builder, NULL), draft.tasks};
}

void part_pumpkin_free(struct part_pumpkin *pumpkin)
{
    graph_free(pumpkin->graph);
    lists_free(&pumpkin->tasks);
    pumpkin->graph = NULL;
}
