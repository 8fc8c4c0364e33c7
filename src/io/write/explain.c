#include "io/write/explain.h"

static void find_blocks(struct explanation *facts, enum model model, const size_t *block_start)
{
    const struct graph *graph = facts->graph;
    struct schedule schedule;
    schedule_init(&schedule, graph, facts->order);
    const double *held = schedule.profile[model].held;
    facts->blocks = NEW(struct block, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t start = block_start[step];
        if (step == 0 || start == step)
            facts->blocks[facts->block_count++].tasks = facts->order + step;
        struct block *block = &facts->blocks[facts->block_count - 1];
        block->rise = held[step] - (start > 0 ? held[start - 1] : graph->items[model].initial);
        block->time += graph->time[facts->order[step]];
        block->count++;
    }
    schedule_free(&schedule);
}

struct explanation explanation_of(const struct graph *graph, enum model model,
                                  const struct result *result)
{
    struct explanation facts = {.graph = graph, .order = result->order};
    if (result->findings.block_start)
        find_blocks(&facts, model, result->findings.block_start);
    facts.has_phases = model == MODEL_WSC && graph->shape <= SHAPE_PUMPKIN &&
                       phases_find(graph, &facts.phases, &facts.no_phases);
    if (facts.has_phases) {
        facts.cut = phases_cut_of(&facts.phases, facts.order);
        facts.phase_costs = phases_costs(&facts.phases, facts.order);
        facts.best_through_cut = phases_cut_cost(&facts.phases, &facts.cut);
    }
    facts.has_min_cut = min_cut_find(graph, &facts.min_cut, NULL);
    if (facts.has_min_cut) {
        facts.crossing = min_cut_crossing(&facts.min_cut, facts.order);
        facts.side_costs = min_cut_costs(&facts.min_cut, facts.order, facts.crossing.step);
    }
    return facts;
}

void explanation_free(struct explanation *facts)
{
    free(facts->blocks);
    phases_free(&facts->phases);
    cut_free(&facts->cut);
    min_cut_free(&facts->min_cut);
    crossing_free(&facts->crossing);
    *facts = (struct explanation){0};
}
