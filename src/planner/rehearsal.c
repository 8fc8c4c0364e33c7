#include "planner/rehearsal.h"

#include "base/heap.h"

#include <math.h>

struct rehearsal_state {
    const struct graph *graph;
    const struct items *items;
    struct guess guess;
    struct dispatch dispatch;
    size_t *waits_for; /* of a task: its predecessors that have not ended */
    size_t *readers;   /* of an item: those that have not ended */
    size_t *ready_at;  /* of a task: how many had ended when it became ready */
    size_t ended;
    double held;
    struct heap ready;
};

static bool starts_before(const void *context, size_t a, size_t b)
{
    const struct rehearsal_state *stage = context;
    if (stage->dispatch.stack && stage->ready_at[a] != stage->ready_at[b])
        return stage->ready_at[a] > stage->ready_at[b];
    return stage->dispatch.priority[a] < stage->dispatch.priority[b];
}

static double size_of(const struct rehearsal_state *stage, size_t item)
{
    return stage->guess.size[stage->items->node[item]];
}

static void set_stage(struct rehearsal_state *stage)
{
    const struct graph *graph = stage->graph;
    stage->waits_for = NEW(size_t, graph->task_count);
    stage->ready_at = NEW(size_t, graph->task_count);
    stage->readers = NEW(size_t, stage->items->count);
    stage->ready = (struct heap){.before = starts_before, .context = stage};
    for (size_t task = 0; task < graph->task_count; task++) {
        stage->waits_for[task] = lists_count(graph->predecessors, task);
        if (stage->waits_for[task] == 0)
            heap_push(&stage->ready, task);
    }
    for (size_t item = 0; item < stage->items->count; item++) {
        stage->readers[item] = lists_count(stage->items->consumers, item);
        if (stage->items->producer[item] == NONE)
            stage->held += size_of(stage, item);
    }
}

static void end_task(struct rehearsal_state *stage, size_t task)
{
    stage->ended++;
    FOR_EACH (item, stage->items->inputs, task)
        if (--stage->readers[item] == 0)
            stage->held -= size_of(stage, item);
    FOR_EACH (next, stage->graph->successors, task) {
        if (--stage->waits_for[next] > 0)
            continue;
        stage->ready_at[next] = stage->ended;
        heap_push(&stage->ready, next);
    }
}

struct rehearsal rehearse(const struct graph *graph, struct guess guess, struct dispatch dispatch,
                          size_t *started)
{
    struct rehearsal_state stage = {
        .graph = graph, .items = &graph->items[MODEL_WSC], .guess = guess, .dispatch = dispatch};
    set_stage(&stage);
    double *end = NEW(double, graph->task_count);
    struct heap running = {.before = by_increasing_key, .context = end};
    struct rehearsal outcome = {0};
    double cost = 0;
    size_t starts = 0;
    while (stage.ended < graph->task_count) {
        while (running.count < dispatch.workers && stage.ready.count > 0) {
            const size_t task = heap_pop(&stage.ready);
            end[task] = outcome.makespan + guess.time[task];
            heap_push(&running, task);
            FOR_EACH (item, stage.items->outputs, task)
                stage.held += size_of(&stage, item);
            if (started)
                started[starts++] = task;
        }
        /* A runtime hears of one end at a time, and fills that worker before it hears the next. */
        const size_t task = heap_pop(&running);
        outcome.peak = fmax(outcome.peak, stage.held);
        cost += stage.held * (end[task] - outcome.makespan);
        outcome.makespan = end[task];
        end_task(&stage, task);
    }
    outcome.average = outcome.makespan > 0 ? cost / outcome.makespan : 0;
    heap_free(&running);
    heap_free(&stage.ready);
    free(end);
    free(stage.waits_for);
    free(stage.ready_at);
    free(stage.readers);
    return outcome;
}
