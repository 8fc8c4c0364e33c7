#include "algo/chains/phases.h"

#include "base/sum.h"

#include <stdio.h>

static bool has_phases(const struct lanes *lanes, struct error *why_not)
{
    const struct graph *graph = lanes->graph;
    const struct items *items = &graph->items[MODEL_WSC];
    const char *root = graph_label(graph, lanes->chains.root);
    if (lanes->reader_count > 0)
        return true;
    if (items->node)
        return FAIL(why_not, "no item waits for the last of several heads, which leaves no phases");
    if (lists_count(items->outputs, lanes->chains.root) == 0)
        return FAIL(why_not, "no task reads data from %s, which leaves no phases", root);
    return FAIL(why_not,
                "the edge from %s straight to %s keeps the root's data to the end, "
                "which leaves no phases",
                root, graph_label(graph, lanes->chains.sink));
}

bool phases_find(const struct graph *graph, struct phases *phases, struct error *why_not)
{
    *phases = (struct phases){0};
    if (!lanes_find(graph, MODEL_WSC, &phases->lanes, why_not) ||
        !has_phases(&phases->lanes, why_not)) {
        phases_free(phases);
        return false;
    }
    phases->blocks = NEW(struct block, graph->task_count);
    phases->first_block = NEW(size_t, phases->lanes.chains.count + 1);
    for (size_t chain = 0, count = 0; chain < phases->lanes.chains.count; chain++) {
        count += lanes_blocks(&phases->lanes, chain, phases_shortest(phases, chain),
                              lanes_length(&phases->lanes, chain), phases->blocks + count, NULL);
        phases->first_block[chain + 1] = count;
    }
    return true;
}

void phases_free(struct phases *phases)
{
    lanes_free(&phases->lanes);

    free(phases->blocks);
    free(phases->first_block);
    *phases = (struct phases){0};
}

size_t phases_place_length(const struct phases *phases, size_t chain, size_t place)
{
    if (place == 0)
        return phases_shortest(phases, chain);
    const struct block *block = &phases->blocks[phases->first_block[chain] + place - 1];
    return phases->lanes.chains.place_of[block->tasks[0]] + block->count;
}

static size_t tail_length(const struct phases *phases, size_t chain)
{
    return lanes_length(&phases->lanes, chain) - phases_shortest(phases, chain);
}

struct cut_count phases_count_cuts(const struct phases *phases, bool compressed)
{
    struct cut_count cuts = {1, 0};
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++) {
        const size_t places =
            compressed ? phases_place_count(phases, chain) : tail_length(phases, chain) + 1;
        cuts.count *= (double)places;
        cuts.log10 += log10((double)places);
    }
    return cuts;
}

struct number_text cut_count_text(struct cut_count count)
{
    if (count.count < EXACT_LIMIT)
        return number_exact(count.count);
    const double exponent = floor(count.log10 - log10(0.995));
    struct number_text number;
    snprintf(number.text, sizeof number.text, "%.1fe%.0f", pow(10, count.log10 - exponent),
             exponent);
    return number;
}

static size_t step_of_last_head(const struct phases *phases, const size_t *order)
{
    const struct chains *chains = &phases->lanes.chains;
    size_t step = 0;
    for (size_t waiting = phases->lanes.reader_count; waiting > 0;) {
        const size_t task = order[++step];
        waiting -= chains->place_of[task] == 0 && phases->lanes.reads_root[chains->chain_of[task]];
    }
    return step;
}

struct cut phases_cut_of(const struct phases *phases, const size_t *order)
{
    struct cut cut = cut_new(&phases->lanes);
    const size_t last_step = step_of_last_head(phases, order);
    for (size_t step = 1; step <= last_step; step++) {
        cut.last_chain = phases->lanes.chains.chain_of[order[step]];
        cut.length[cut.last_chain]++;
    }
    return cut;
}

struct cut phases_cut_by_ratio(const struct phases *phases)
{
    struct cut none = cut_new(&phases->lanes);
    struct cut_order merged = cut_order_best(&phases->lanes, &none);
    const struct cut cut = phases_cut_of(phases, merged.order);
    cut_order_free(&merged);
    cut_free(&none);
    return cut;
}

bool phases_set_last(const struct phases *phases, struct cut *cut, size_t chain)
{
    if (!phases->lanes.reads_root[chain])
        return false;
    cut->last_chain = chain;
    cut->length[chain] = 1;
    return true;
}

/* Merges the first `present` blocks as one phase, and takes from change[c] what the blocks of
 * chain c cost together with those of the other chains. For the rest of the `count` blocks, it
 * adds what they would cost there. */
static void price_phase(const struct lanes *lanes, const struct block *blocks, size_t present,
                        size_t count, double *change)
{
    double *own_rise = NEW(double, lanes->chains.count);
    double *own_time = NEW(double, lanes->chains.count);
    double rise_before = 0;
    double time_after = 0;
    for (size_t i = 0; i < present; i++) {
        own_time[lanes_chain_of(lanes, &blocks[i])] += blocks[i].time;
        time_after += blocks[i].time;
    }
    size_t *sorted = blocks_by_ratio(blocks, count);
    for (size_t i = 0; i < count; i++) {
        const struct block *block = &blocks[sorted[i]];
        const size_t chain = lanes_chain_of(lanes, block);
        const double cost = (rise_before - own_rise[chain]) * block->time +
                            block->rise * (time_after - own_time[chain]);
        change[chain] += sorted[i] < present ? -cost : cost;
        if (sorted[i] < present) {
            rise_before += block->rise;
            own_rise[chain] += block->rise;
            time_after -= block->time;
            own_time[chain] -= block->time;
        }
    }
    free(sorted);
    free(own_rise);
    free(own_time);
}

/* A new array: what making each chain's head the last adds to the cost of an order that has these
 * lengths, and that keeps the root's data through all of phase 1. */
static double *last_head_changes(const struct phases *phases, const struct cut *cut)
{
    const struct lanes *lanes = &phases->lanes;
    const size_t chains = lanes->chains.count;
    const size_t tail_blocks = phases->first_block[chains];
    double *change = NEW(double, chains);
    double *early = NEW(double, chains);
    double *late = NEW(double, chains);
    struct block *blocks = NEW(struct block, lanes->graph->task_count + tail_blocks);
    size_t count = 0;
    for (size_t chain = 0; chain < chains; chain++)
        count += lanes_blocks(lanes, chain, 0, cut->length[chain], blocks + count, NULL);
    price_phase(lanes, blocks, count, count, change);
    double held = 0;
    for (; count > 0; count--) {
        early[lanes_chain_of(lanes, &blocks[count - 1])] += blocks[count - 1].time;
        held += blocks[count - 1].rise;
    }
    for (size_t chain = 0; chain < chains; chain++)
        count += lanes_blocks(lanes, chain, cut->length[chain], lanes_length(lanes, chain),
                              blocks + count, NULL);
    double all_late = 0;
    for (size_t i = 0; i < count; i++) {
        late[lanes_chain_of(lanes, &blocks[i])] += blocks[i].time;
        all_late += blocks[i].time;
    }
    for (size_t i = 0; i < tail_blocks; i++)
        blocks[count + i] = phases->blocks[i];
    price_phase(lanes, blocks, count, count + tail_blocks, change);
    for (size_t chain = 0; chain < chains; chain++) {
        const double own = lanes_rise(lanes, chain, cut->length[chain]);
        const double head_time = lanes->graph->time[lanes_task(lanes, chain, 0)];
        change[chain] += (held - own - lanes->bypass) * early[chain] +
                         lanes->bypass * lanes_overlap(lanes, head_time) +
                         (lanes_rise(lanes, chain, 1) - own) * (all_late - late[chain]);
    }
    free(blocks);
    free(early);
    free(late);
    return change;
}

bool phases_choose_last(const struct phases *phases, struct cut *cut, size_t except)
{
    double *change = last_head_changes(phases, cut);
    size_t best = NONE;
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++)
        if (phases->lanes.reads_root[chain] && chain != except &&
            (best == NONE || change[chain] < change[best]))
            best = chain;
    free(change);
    return best != NONE && phases_set_last(phases, cut, best);
}

struct phase_costs phases_costs(const struct phases *phases, const size_t *order)
{
    const struct lanes *lanes = &phases->lanes;
    struct phase_costs costs = {.last_step = step_of_last_head(phases, order)};
    struct sum time = {0};
    for (size_t step = 0; step < costs.last_step; step++)
        sum_add(&time, lanes->graph->time[order[step]]);
    sum_add(&time, lanes_overlap(lanes, lanes->graph->time[order[costs.last_step]]));
    costs.root_time = sum_value(time);
    costs.root_data = lanes->bypass * costs.root_time;
    costs.phase_1 = lanes_cost(lanes, order, 0, costs.last_step + 1, NULL);
    costs.phase_2 = lanes_cost(lanes, order, costs.last_step + 1, lanes->graph->task_count, NULL);
    costs.fixed = lanes->fixed;
    costs.total = costs.root_data + costs.phase_1 + costs.phase_2 + costs.fixed;
    return costs;
}

double phases_cut_cost(const struct phases *phases, const struct cut *cut)
{
    struct cut_order through = cut_order_best(&phases->lanes, cut);
    const double cost = phases_costs(phases, through.order).total;
    cut_order_free(&through);
    return cost;
}
