#include "io/explain.h"
#include "io/explain_facts.h"

#include <jansson.h>

/* Whole numbers have no fraction or exponent, and JSON has no infinity. */
static json_t *amount(double value)
{
    if (isinf(value))
        return json_null();
    const bool whole = value == floor(value) && fabs(value) < EXACT_LIMIT;
    return whole ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *names(const struct graph *graph, const size_t *tasks, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_string(graph_name(graph, tasks[i])));
    return list;
}

static json_t *step_number(size_t step)
{
    return json_integer((json_int_t)step + 1);
}

static json_t *blocks_json(const struct graph *graph, const struct block *blocks, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(
            list, json_pack("{so so so}", "tasks", names(graph, blocks[i].tasks, blocks[i].count),
                            "rise", amount(blocks[i].rise), "time", amount(blocks[i].time)));
    return list;
}

static json_t *cut_json(const struct lanes *lanes, const struct cut *cut)
{
    json_t *list = json_array();
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t *tasks = lists_at(lanes->chains.tasks, chain);
        const size_t length = cut->length[chain];
        json_array_append_new(
            list,
            json_pack("{so so so}", "before", names(lanes->graph, tasks, length), "after",
                      names(lanes->graph, tasks + length, lanes_length(lanes, chain) - length),
                      "size", amount(lanes_weight(lanes, chain, length))));
    }
    return list;
}

static json_t *phases_json(const struct explanation *facts)
{
    const struct graph *graph = facts->graph;
    const struct phases *phases = &facts->phases;
    const struct phase_costs *costs = &facts->phase_costs;
    json_t *tails = json_array();
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++)
        json_array_append_new(tails, blocks_json(graph, phases->blocks + phases->first_block[chain],
                                                 phases_place_count(phases, chain) - 1));
    json_t *object = json_object();
    json_object_set_new(object, "root", json_string(graph_name(graph, phases->lanes.chains.root)));
    json_object_set_new(object, "root_size", amount(phases->lanes.bypass));
    json_object_set_new(object, "last_head",
                        json_string(graph_name(graph, facts->order[costs->last_step])));
    json_object_set_new(object, "step", step_number(costs->last_step));
    json_object_set_new(object, "cut", cut_json(&phases->lanes, &facts->cut));
    json_object_set_new(object, "compressed", tails);
    json_object_set_new(object, "cuts", amount(phases_count_cuts(phases, false).count));
    json_object_set_new(object, "compressed_cuts", amount(phases_count_cuts(phases, true).count));
    json_object_set_new(object, "cost",
                        json_pack("{so so so}", "root_data", amount(costs->root_data), "phase_1",
                                  amount(costs->phase_1), "phase_2", amount(costs->phase_2)));
    json_object_set_new(object, "best_through_cut", amount(facts->best_through_cut));
    return object;
}

static json_t *min_cut_json(const struct explanation *facts)
{
    const struct crossing *crossing = &facts->crossing;
    const struct side_costs *costs = &facts->side_costs;
    json_t *object = json_object();
    json_object_set_new(object, "weight", amount(facts->min_cut.weight));
    json_object_set_new(object, "step", step_number(crossing->step));
    json_object_set_new(object, "cut", cut_json(&facts->min_cut.lanes, &crossing->cut));
    json_object_set_new(object, "passes", json_boolean(crossing->wrong_count == 0));
    json_object_set_new(object, "too_early",
                        names(facts->graph, crossing->wrong, crossing->early_count));
    json_object_set_new(object, "too_late",
                        names(facts->graph, crossing->wrong + crossing->early_count,
                              crossing->wrong_count - crossing->early_count));
    json_object_set_new(object, "cost",
                        json_pack("{so so so}", "constant", amount(costs->constant), "s",
                                  amount(costs->s), "t", amount(costs->t)));
    return object;
}

json_t *explain_json(const struct graph *graph, enum model model, const struct result *result)
{
    struct explanation facts = explanation_of(graph, model, result);
    json_t *object = json_object();
    json_object_set_new(object, "blocks",
                        facts.blocks ? blocks_json(graph, facts.blocks, facts.block_count)
                                     : json_null());
    json_object_set_new(object, "phases", facts.has_phases ? phases_json(&facts) : json_null());
    json_object_set_new(object, "min_cut", facts.has_min_cut ? min_cut_json(&facts) : json_null());
    explanation_free(&facts);
    return object;
}
