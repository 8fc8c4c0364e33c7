#include "algo/chains/what_if.h"
#include "io/write/explain.h"

static void put_blocks(struct json *json, const char *key, const struct graph *graph,
                       const struct block *blocks, size_t count)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        json_open(json, NULL, '{');
        json_put_tasks(json, "tasks", graph, blocks[i].tasks, blocks[i].count);
        json_put_number(json, "rise", blocks[i].rise);
        json_put_number(json, "time", blocks[i].time);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void put_cut(struct json *json, const struct lanes *lanes, const struct cut *cut)
{
    json_open(json, "cut", '[');
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t *tasks = lists_at(lanes->chains.tasks, chain);
        const size_t length = cut->length[chain];
        json_open(json, NULL, '{');
        json_put_tasks(json, "before", lanes->graph, tasks, length);
        json_put_tasks(json, "after", lanes->graph, tasks + length,
                       lanes_length(lanes, chain) - length);
        json_put_number(json, "size", lanes_weight(lanes, chain, length));
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void put_last_head(struct json *json, const struct graph *graph, const struct what_if *head)
{
    json_put_string(json, "head", graph_name(graph, what_if_last_head(head)));
    json_put_number(json, "cost", head->costs.total);
}

static void put_root_size(struct json *json, const struct graph *graph, const struct what_if *size)
{
    json_put_number(json, "from", size->from);
    json_put_tasks(json, "order", graph, size->order, graph->task_count);
}

/* Takes over the list, and returns whether it is proven. */
static bool put_list(struct json *json, const char *key, const struct graph *graph,
                     struct what_ifs what_ifs,
                     void (*put)(struct json *, const struct graph *, const struct what_if *))
{
    if (what_ifs.count == 0) {
        json_put_string(json, key, NULL);
        return false;
    }
    json_open(json, key, '[');
    for (size_t i = 0; i < what_ifs.count; i++) {
        json_open(json, NULL, '{');
        put(json, graph, &what_ifs.list[i]);
        json_close(json, '}');
    }
    json_close(json, ']');
    what_ifs_free(&what_ifs);
    return true;
}

static void put_what_ifs(struct json *json, const struct phases *phases)
{
    const struct graph *graph = phases->lanes.graph;
    const bool heads =
        put_list(json, "last_heads", graph, what_if_last_heads(phases, NULL), put_last_head);
    const bool sizes =
        put_list(json, "root_sizes", graph, what_if_root_sizes(phases, NULL), put_root_size);
    const char *unproven = NULL;
    if (!heads && !sizes)
        unproven = "the graph is too large to prove last_heads and root_sizes";
    else if (!heads)
        unproven = "the graph is too large to prove last_heads";
    else if (!sizes)
        unproven = "the graph is too large to prove root_sizes";
    json_put_string(json, "unproven", unproven);
}

static void put_phases(struct json *json, const struct explanation *facts)
{
    const struct graph *graph = facts->graph;
    const struct phases *phases = &facts->phases;
    const struct phase_costs *costs = &facts->phase_costs;
    json_open(json, "phases", '{');
    json_put_string(json, "root", graph_name(graph, phases->lanes.chains.root));
    json_put_number(json, "root_size", phases->lanes.bypass);
    json_put_string(json, "last_head", graph_name(graph, facts->order[costs->last_step]));
    json_put_count(json, "step", costs->last_step + 1);
    put_cut(json, &phases->lanes, &facts->cut);
    json_open(json, "compressed", '[');
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++)
        put_blocks(json, NULL, graph, phases->blocks + phases->first_block[chain],
                   phases_place_count(phases, chain) - 1);
    json_close(json, ']');
    json_put_number(json, "cuts", phases_count_cuts(phases, false).count);
    json_put_number(json, "compressed_cuts", phases_count_cuts(phases, true).count);
    json_open(json, "cost", '{');
    json_put_number(json, "root_data", costs->root_data);
    json_put_number(json, "phase_1", costs->phase_1);
    json_put_number(json, "phase_2", costs->phase_2);
    json_put_number(json, "fixed", costs->fixed);
    json_close(json, '}');
    json_put_number(json, "best_through_cut", facts->best_through_cut);
    put_what_ifs(json, phases);
    json_close(json, '}');
}

static void put_min_cut(struct json *json, const struct explanation *facts)
{
    const struct crossing *crossing = &facts->crossing;
    json_open(json, "min_cut", '{');
    json_put_number(json, "weight", facts->min_cut.weight);
    json_put_count(json, "step", crossing->step + 1);
    put_cut(json, &facts->min_cut.lanes, &crossing->cut);
    json_put_bool(json, "passes", crossing->wrong_count == 0);
    json_put_tasks(json, "too_early", facts->graph, crossing->wrong, crossing->early_count);
    json_put_tasks(json, "too_late", facts->graph, crossing->wrong + crossing->early_count,
                   crossing->wrong_count - crossing->early_count);
    json_open(json, "cost", '{');
    json_put_number(json, "constant", facts->side_costs.constant);
    json_put_number(json, "s", facts->side_costs.s);
    json_put_number(json, "t", facts->side_costs.t);
    json_put_number(json, "fixed", facts->side_costs.fixed);
    json_close(json, '}');
    json_close(json, '}');
}

void explain_json(struct json *json, const struct graph *graph, enum model model,
                  const struct result *result)
{
    struct explanation facts = explanation_of(graph, model, result);
    json_open(json, "explain", '{');
    if (facts.blocks)
        put_blocks(json, "blocks", graph, facts.blocks, facts.block_count);
    else
        json_put_string(json, "blocks", NULL);
    if (facts.has_phases)
        put_phases(json, &facts);
    else
        json_put_string(json, "phases", NULL);
    if (facts.has_min_cut)
        put_min_cut(json, &facts);
    else
        json_put_string(json, "min_cut", NULL);
    json_close(json, '}');
    explanation_free(&facts);
}
