#include "algo/chains/lanes.h"

#include "algo/core/floors.h"
#include "base/sort.h"
#include "schedule/lifetime.h"

/* Sorts the items of a graph into its lanes. The arrays are laid out like lanes.weights. */
struct sorter {
    struct lanes *lanes;
    const struct items *items;
    enum model model;
    double *until; /* what is held from the root's start up to that place */
    double *since; /* what is held from that place on */
    double sink_time;
    size_t root_item; /* the latest item of the root's data */
    struct sum fixed;
};

/* Where the edge into a task of a chain is in lanes.weights. */
static size_t place_before(const struct chains *chains, size_t task)
{
    const size_t chain = chains->chain_of[task];
    return chains->tasks.start[chain] + chain + chains->place_of[task];
}

/* The consumer that frees an item in every order; NONE if it is kept, or several chains read it. */
static size_t last_consumer(const struct chains *chains, const struct items *items, size_t item)
{
    size_t last = NONE;
    bool several = false;
    FOR_EACH (task, items->consumers, item) {
        if (task == chains->sink)
            return task;
        if (last == NONE || last == chains->root) {
            last = task;
        } else if (task != chains->root) {
            several |= chains->chain_of[task] != chains->chain_of[last];
            last = chains->place_of[task] > chains->place_of[last] ? task : last;
        }
    }
    return several ? NONE : last;
}

/* Adds an item to the root's data, if the same heads read it and, but for the root, nothing else.
 */
static bool add_root_data(struct sorter *sorter, size_t item, struct error *why_not)
{
    struct lanes *lanes = sorter->lanes;
    const struct graph *graph = lanes->graph;
    const struct chains *chains = &lanes->chains;
    const bool first = lanes->reader_count == 0;
    size_t heads = 0;
    bool same = true;
    FOR_EACH (task, sorter->items->consumers, item) {
        if (task == chains->root)
            continue;
        if (chains->place_of[task] > 0)
            return FAIL(why_not, "several chains read %s, and %s is not the head of its chain",
                        item_label(graph, MODEL_WSC, item), graph_label(graph, task));
        lanes->reads_root[chains->chain_of[task]] |= first;
        same &= lanes->reads_root[chains->chain_of[task]];
        heads++;
    }
    if (!first && (!same || heads != lanes->reader_count))
        return FAIL(why_not, "the chains that share %s are not those that share %s",
                    item_label(graph, MODEL_WSC, sorter->root_item),
                    item_label(graph, MODEL_WSC, item));
    sorter->root_item = item;
    lanes->reader_count = heads;
    lanes->bypass += sorter->items->size[item];
    return true;
}

/* Counts an item that is kept, or that `last` frees in every order. */
static void add_own_item(struct sorter *sorter, size_t item, size_t last)
{
    struct lanes *lanes = sorter->lanes;
    const struct chains *chains = &lanes->chains;
    const struct graph *graph = lanes->graph;
    const size_t producer = sorter->items->producer[item];
    const double size = sorter->items->size[item];
    if (last == NONE || graph->free_rule == FREE_AT_END)
        sum_add(&sorter->fixed, size * (last == NONE ? sorter->sink_time : graph->time[last]));
    if (last == chains->root || (producer != NONE && producer == chains->sink))
        return;
    if (producer != NONE && producer != chains->root)
        (last == NONE ? sorter->since : lanes->weights)[place_before(chains, producer) + 1] += size;
    else if (last != NONE && last != chains->sink)
        sorter->until[place_before(chains, last)] += size;
    else if (sorter->model == MODEL_WLA)
        lanes->bypass += size;
    else
        sum_add(&sorter->fixed, size * lanes->span);
}

/* Spreads `until` and `since` along each chain. */
static void finish_weights(const struct sorter *sorter)
{
    const struct lanes *lanes = sorter->lanes;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t first = lanes->chains.tasks.start[chain] + chain;
        const size_t last = first + lanes_length(lanes, chain);
        double since = 0;
        double until = 0;
        for (size_t i = 0; first + i <= last; i++) {
            lanes->weights[first + i] += since += sorter->since[first + i];
            lanes->weights[last - i] += until += sorter->until[last - i];
        }
    }
}

static bool sort_items(struct lanes *lanes, enum model model, struct error *why_not)
{
    const struct graph *graph = lanes->graph;
    const struct chains *chains = &lanes->chains;
    const struct items *items = &graph->items[model];
    struct sorter sorter = {.lanes = lanes,
                            .items = items,
                            .model = model,
                            .until = NEW(double, graph->task_count + chains->count),
                            .since = NEW(double, graph->task_count + chains->count),
                            .sink_time = chains->sink != NONE ? graph->time[chains->sink] : 0,
                            .fixed = {scratch_cost(graph), 0}};
    bool sorted = true;
    for (size_t item = 0; sorted && item < items->count; item++) {
        const size_t last = last_consumer(chains, items, item);
        /* Without data nodes, the root's item is its data even if it is empty or one head reads it.
         */
        const bool root_data =
            items->node || model == MODEL_WLA
                ? last == NONE && item_is_shared(items, item)
                : items->producer[item] == chains->root && (last == NONE || last != chains->sink);
        if (root_data)
            sorted = add_root_data(&sorter, item, why_not);
        else if (items->size[item] > 0)
            add_own_item(&sorter, item, last);
    }
    finish_weights(&sorter);
    lanes->fixed = sum_value(sorter.fixed);
    free(sorter.until);
    free(sorter.since);
    return sorted;
}

bool lanes_find(const struct graph *graph, enum model model, struct lanes *lanes,
                struct error *why_not)
{
    *lanes = (struct lanes){.graph = graph};
    if (!chains_find(graph, &lanes->chains, why_not))
        return false;
    lanes->weights = NEW(double, graph->task_count + lanes->chains.count);
    lanes->reads_root = NEW(bool, lanes->chains.count);
    struct sum span = {0};
    for (size_t task = 0; task < graph->task_count; task++)
        sum_add(&span, task == lanes->chains.sink ? 0 : graph->time[task]);
    lanes->span = sum_value(span);
    if (sort_items(lanes, model, why_not))
        return true;
    lanes_free(lanes);
    return false;
}

void lanes_free(struct lanes *lanes)
{
    chains_free(&lanes->chains);
    free(lanes->weights);
    free(lanes->reads_root);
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
    return sorted_indices(count, has_lower_ratio, blocks);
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
