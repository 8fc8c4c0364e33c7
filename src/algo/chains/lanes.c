#include "algo/chains/lanes.h"

#include "base/sort.h"
#include "base/sum.h"

/* Where an item is counted. */
static double *weight_of_item(struct lanes *lanes, enum model model, size_t item)
{
    const struct chains *chains = &lanes->chains;
    const struct items *items = &lanes->graph->items[model];
    const bool from_root = items->producer[item] == chains->root;
    const size_t task = from_root ? *lists_at(items->consumers, item) : items->producer[item];
    if (from_root && (model == MODEL_WSC || task == chains->sink))
        return &lanes->bypass;
    const size_t chain = chains->chain_of[task];
    const size_t started = from_root ? 0 : chains->place_of[task] + 1;
    return &lanes->weights[chains->tasks.start[chain] + chain + started];
}

bool lanes_find(const struct graph *graph, enum model model, struct lanes *lanes,
                struct error *why_not)
{
    *lanes = (struct lanes){.graph = graph};
    if (!chains_find(graph, &lanes->chains, why_not))
        return false;
    lanes->weights = NEW(double, graph->task_count + lanes->chains.count);
    for (size_t item = 0; item < graph->items[model].count; item++)
        *weight_of_item(lanes, model, item) += graph->items[model].size[item];
    return true;
}

void lanes_free(struct lanes *lanes)
{
    chains_free(&lanes->chains);
    free(lanes->weights);
    *lanes = (struct lanes){0};
}

struct block lanes_block(const struct lanes *lanes, size_t chain, size_t from, size_t to)
{
    struct block block = {.rise = lanes_weight(lanes, chain, to) - lanes_weight(lanes, chain, from),
                          .tasks = lists_at(lanes->chains.tasks, chain) + from,
                          .count = to - from};
    for (size_t i = 0; i < block.count; i++)
        block.time += lanes->graph->time[block.tasks[i]];
    return block;
}

size_t lanes_blocks(const struct lanes *lanes, size_t chain, size_t from, size_t to,
                    struct block *blocks, struct join *joins)
{
    size_t made = 0;
    for (size_t end = from + 1; end <= to; end++) {
        struct block top = lanes_block(lanes, chain, end - 1, end);
        for (; made > 0; made--) {
            const struct block *below = &blocks[made - 1];
            const int comparison = block_compare(&top, below);
            if (comparison > 0)
                break;
            if (joins)
                *joins++ =
                    (struct join){*below, top, comparison ? JOIN_BETTER_RATIO : JOIN_EQUAL_RATIO};
            top.count += below->count;
            top.tasks = below->tasks;
            top.time += below->time;
            top.rise =
                lanes_weight(lanes, chain, end) - lanes_weight(lanes, chain, end - top.count);
        }
        blocks[made++] = top;
    }
    return made;
}

static bool has_lower_ratio(const void *blocks, size_t a, size_t b)
{
    return block_compare((const struct block *)blocks + a, (const struct block *)blocks + b) < 0;
}

size_t *blocks_by_ratio(const struct block *blocks, size_t count)
{
    size_t *sorted = indices_up_to(count);
    sort_indices(sorted, count, has_lower_ratio, blocks);
    return sorted;
}

struct cut cut_new(const struct lanes *lanes)
{
    return (struct cut){NEW(size_t, lanes->chains.count), NONE};
}

struct cut cut_copy(const struct lanes *lanes, const struct cut *cut)
{
    return (struct cut){COPY(size_t, cut->length, lanes->chains.count), cut->last_chain};
}

void cut_free(struct cut *cut)
{
    free(cut->length);
    *cut = (struct cut){NULL, NONE};
}

double cut_weight(const struct lanes *lanes, const struct cut *cut)
{
    struct sum weight = {lanes->bypass, 0};
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        sum_add(&weight, lanes_weight(lanes, chain, cut->length[chain]));
    return sum_value(weight);
}

/* Ties go to the earlier chain, so that every qsort gives the same order. */
static int compare_to_run(const void *first, const void *second)
{
    const struct block *a = first;
    const struct block *b = second;
    const int comparison = block_compare(a, b);
    return comparison ? comparison : (a->tasks > b->tasks) - (a->tasks < b->tasks);
}

/* Adds the blocks on one side of a cut, as they run. A last head is left out. */
static void add_side(const struct lanes *lanes, const struct cut *cut, bool before,
                     struct cut_order *through)
{
    struct block *side = through->blocks + through->block_count;
    size_t count = 0;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t from = before ? 0 : cut->length[chain];
        const size_t to = before ? cut->length[chain] : lanes_length(lanes, chain);
        if (!before || chain != cut->last_chain)
            count += lanes_blocks(lanes, chain, from, to, side + count, NULL);
    }
    qsort(side, count, sizeof *side, compare_to_run);
    through->block_count += count;
}

struct cut_order cut_order_best(const struct lanes *lanes, const struct cut *cut)
{
    const size_t tasks = lanes->graph->task_count;
    struct cut_order through = {.order = NEW(size_t, tasks),
                                .block_start = NEW(size_t, tasks),
                                .blocks = NEW(struct block, tasks)};
    add_side(lanes, cut, true, &through);
    if (cut->last_chain != NONE)
        through.blocks[through.block_count++] = lanes_block(lanes, cut->last_chain, 0, 1);
    through.blocks_before = through.block_count;
    add_side(lanes, cut, false, &through);

    through.order[0] = lanes->chains.root;
    size_t step = 1;
    for (size_t i = 0; i < through.block_count; i++) {
        for (size_t place = 0, start = step; place < through.blocks[i].count; place++, step++) {
            through.order[step] = through.blocks[i].tasks[place];
            through.block_start[step] = start;
        }
        if (i < through.blocks_before)
            through.cut_step = step - 1;
    }
    if (lanes->chains.sink != NONE) {
        through.order[step] = lanes->chains.sink;
        through.block_start[step] = step;
    }
    return through;
}

void cut_order_free(struct cut_order *through)
{
    free(through->order);
    free(through->block_start);
    free(through->blocks);
    *through = (struct cut_order){0};
}

double lanes_cost(const struct lanes *lanes, const size_t *order, size_t from, size_t to,
                  const double *less)
{
    const struct chains *chains = &lanes->chains;
    struct sum held = {0};
    struct sum cost = {0};
    for (size_t chain = 0; chain < chains->count; chain++) {
        sum_add(&held, lanes_weight(lanes, chain, 0));
        sum_add(&held, less ? -less[chain] : 0);
    }
    for (size_t step = 0; step < to && order[step] != chains->sink; step++) {
        const size_t task = order[step];
        const size_t chain = chains->chain_of[task];
        if (chain != NONE) {
            sum_add(&held, -lanes_weight(lanes, chain, chains->place_of[task]));
            sum_add(&held, lanes_weight(lanes, chain, chains->place_of[task] + 1));
        }
        if (step >= from)
            sum_add(&cost, fmax(0, sum_value(held)) * lanes->graph->time[task]);
    }
    return sum_value(cost);
}
