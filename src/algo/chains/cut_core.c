#include "algo/chains/cut_core.h"

#include "base/sort.h"
#include "base/sum.h"

/* As the ratio that the core may have is raised, two kinds of event occur: a tail block comes
 * within reach, or the first block of a whole chain does, and then that chain leaves the core. */
struct ratio_scan {
    const struct phases *phases;
    size_t last; /* the chain that may not leave, or NONE */
    size_t event_count;
    struct block *events; /* the tail blocks, then the first blocks of the readers */
    size_t tail_count;
    size_t *sorted;
    size_t *taken; /* of a chain: how many of its tail blocks are within reach */
    bool *inside;  /* of a chain */
};

/* Passes the first `count` events, and says whether the ratio of the core that they leave is
 * within reach of the next. Adding up afresh keeps small weights that subtracting would lose. */
static bool sweep_ends_at(struct ratio_scan *sweep, size_t count)
{
    const struct phases *phases = sweep->phases;
    const struct lanes *lanes = &phases->lanes;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        sweep->taken[chain] = 0;
        sweep->inside[chain] = phases->lanes.reads_root[chain];
    }
    size_t left = phases->lanes.reader_count;
    for (size_t i = 0; i < count; i++) {
        const size_t chain = lanes_chain_of(lanes, &sweep->events[sweep->sorted[i]]);
        if (sweep->sorted[i] < sweep->tail_count) {
            sweep->taken[chain]++;
        } else {
            sweep->inside[chain] = false;
            left--;
        }
    }
    struct sum rise = {-lanes->bypass, 0};
    struct sum time = {0};
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        if (!sweep->inside[chain])
            continue;
        const size_t taken = sweep->taken[chain];
        sum_add(&rise, lanes_rise(lanes, chain, phases_place_length(phases, chain, taken)));
        sum_add(&time, lanes->graph->time[lanes_task(lanes, chain, 0)]);
        for (size_t i = 0; i < taken; i++)
            sum_add(&time, phases->blocks[phases->first_block[chain] + i].time);
    }
    if (left == 0 || count == sweep->event_count)
        return true;
    const struct block *next = &sweep->events[sweep->sorted[count]];
    return (sweep->last == NONE && left == 1 && sweep->sorted[count] >= sweep->tail_count) ||
           ratio_compare(sum_value(rise), sum_value(time), next->rise, next->time) <= 0;
}

static struct ratio_scan sweep_to_core(const struct phases *phases, size_t last)
{
    const struct lanes *lanes = &phases->lanes;
    const size_t chains = lanes->chains.count;
    struct ratio_scan sweep = {
        .phases = phases,
        .last = last,
        .events = NEW(struct block, phases->first_block[chains] + lanes->graph->task_count),
        .tail_count = phases->first_block[chains],
        .taken = NEW(size_t, chains),
        .inside = NEW(bool, chains)};
    size_t count = 0;
    for (; count < sweep.tail_count; count++)
        sweep.events[count] = phases->blocks[count];
    for (size_t chain = 0; chain < chains; chain++)
        if (phases->lanes.reads_root[chain] && chain != last)
            lanes_blocks(lanes, chain, 0, lanes_length(lanes, chain), &sweep.events[count++], NULL);
    sweep.event_count = count;
    sweep.sorted = blocks_by_ratio(sweep.events, count);
    size_t low = 0;
    for (size_t high = count - (last == NONE); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (sweep_ends_at(&sweep, middle))
            high = middle;
        else
            low = middle + 1;
    }
    sweep_ends_at(&sweep, low);
    free(sweep.events);
    free(sweep.sorted);
    return sweep;
}

static int compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

/* An order in which chains with the same options tie. */
static int compare_chains(const struct ratio_scan *sweep, size_t a, size_t b)
{
    const struct phases *phases = sweep->phases;
    const struct lanes *lanes = &phases->lanes;
    int order = compare_numbers((double)sweep->taken[a], (double)sweep->taken[b]);
    for (size_t place = 0; order == 0 && place <= sweep->taken[a]; place++) {
        double weight[2];
        double time[2];
        for (size_t side = 0; side < 2; side++) {
            const size_t chain = side ? b : a;
            weight[side] = lanes_rise(lanes, chain, phases_place_length(phases, chain, place));
            time[side] = place ? phases->blocks[phases->first_block[chain] + place - 1].time
                               : lanes->graph->time[lanes_task(lanes, chain, 0)];
        }
        order = compare_numbers(weight[0], weight[1]);
        order = order ? order : compare_numbers(time[0], time[1]);
    }
    return order;
}

static bool chain_before(const void *sweep, size_t a, size_t b)
{
    return compare_chains(sweep, a, b) < 0;
}

static void fill_options(struct core *core, size_t chain)
{
    const struct phases *phases = core->phases;
    const struct lanes *lanes = &phases->lanes;
    const size_t lane = core->lane[chain];
    const size_t count = core->first_option[chain + 1] - core->first_option[chain];
    struct cut_option *options = core->options + core->first_option[chain];
    struct sum early = {lanes->graph->time[lanes_task(lanes, lane, 0)], 0};
    for (size_t place = 0; place < count; place++) {
        options[place] = (struct cut_option){
            .chain = chain,
            .weight = lanes_rise(lanes, lane, phases_place_length(phases, lane, place)),
            .early = sum_value(early)};
        if (place + 1 < count)
            options[place].next = phases->blocks[phases->first_block[lane] + place];
        sum_add(&early, options[place].next.time);
    }
    /* Two copies of a chain run each block one after the other. */
    double late = 0;
    double in_phase_2 = 0;
    for (size_t place = count; place-- > 0;) {
        struct cut_option *option = &options[place];
        in_phase_2 += option->next.time * (2 * option->weight + option->next.rise);
        option->late = late += option->next.time;
        option->self = option->weight * option->early + in_phase_2;
    }
}

static struct ranked *rank(const struct core *core, bool prefixes)
{
    struct block *blocks = NEW(struct block, core->option_count);
    for (size_t a = 0; a < core->option_count; a++) {
        const struct cut_option *option = &core->options[a];
        blocks[a] =
            prefixes ? (struct block){option->weight, option->early, NULL, 1} : option->next;
    }
    size_t *sorted = blocks_by_ratio(blocks, core->option_count);
    struct ranked *ranked = NEW(struct ranked, core->option_count);
    for (size_t i = 0, count = 0; i < core->option_count; i++) {
        const struct block *block = &blocks[sorted[i]];
        if (block->count > 0)
            ranked[count++] = (struct ranked){sorted[i], block->rise, block->time};
    }
    free(sorted);
    free(blocks);
    return ranked;
}

static void measure(struct core *core)
{
    double *weight = NEW(double, core->chain_count);
    for (size_t a = 0; a < core->option_count; a++)
        weight[core->options[a].chain] += fabs(core->options[a].next.rise);
    double all_weight = core->phases->lanes.bypass;
    double all_time = 0;
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        const struct cut_option *head = &core->options[core->first_option[chain]];
        all_weight += weight[chain] += fabs(head->weight);
        all_time += head->early + head->late;
    }
    core->chain_scale = NEW(double, core->chain_count);
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        const struct cut_option *head = &core->options[core->first_option[chain]];
        core->scale += core->chain_scale[chain] =
            2 * (weight[chain] * all_time + all_weight * (head->early + head->late));
    }
    free(weight);
}

struct core core_find(const struct phases *phases, size_t last)
{
    const size_t chains = phases->lanes.chains.count;
    struct ratio_scan sweep = sweep_to_core(phases, last);
    struct core core = {.phases = phases,
                        .last = NONE,
                        .lane = NEW(size_t, chains),
                        .first_option = NEW(size_t, chains + 1),
                        .twin = NEW(bool, chains),
                        .outside = cut_new(&phases->lanes)};
    for (size_t chain = 0; chain < chains; chain++) {
        core.outside.length[chain] = phases_place_length(phases, chain, sweep.taken[chain]);
        if (sweep.inside[chain])
            core.lane[core.chain_count++] = chain;
    }
    sort_indices(core.lane, core.chain_count, chain_before, &sweep);
    for (size_t chain = 0; chain < core.chain_count; chain++) {
        const size_t lane = core.lane[chain];
        core.last = lane == last ? chain : core.last;
        core.twin[chain] = chain > 0 && lane != last && core.lane[chain - 1] != last &&
                           compare_chains(&sweep, core.lane[chain - 1], lane) == 0;
        core.first_option[chain + 1] = core.option_count += sweep.taken[lane] + 1;
    }
    free(sweep.taken);
    free(sweep.inside);
    core.options = NEW(struct cut_option, core.option_count);
    for (size_t chain = 0; chain < core.chain_count; chain++)
        fill_options(&core, chain);
    core.phase_1 = rank(&core, true);
    core.phase_2 = rank(&core, false);
    measure(&core);
    return core;
}

void core_free(struct core *core)
{
    free(core->lane);
    free(core->first_option);
    free(core->twin);
    free(core->options);
    free(core->chain_scale);
    free(core->phase_1);
    free(core->phase_2);
    cut_free(&core->outside);
}

/* Adds to each block's cost what it and `amount` of every block cost in one phase. */
static void add_phase(const struct ranked *blocks, size_t count, const double *amount, double *cost)
{
    double rise_before = 0;
    for (size_t i = 0; i < count; i++) {
        cost[blocks[i].option] += rise_before * blocks[i].time;
        rise_before += amount[blocks[i].option] * blocks[i].rise;
    }
    double time_after = 0;
    for (size_t i = count; i-- > 0;) {
        time_after += amount[blocks[i].option] * blocks[i].time;
        cost[blocks[i].option] += blocks[i].rise * time_after;
    }
}

void core_pair_costs(const struct core *core, const double *share, double *cost)
{
    const struct cut_option *options = core->options;
    double *in_phase_2 = NEW(double, core->option_count);
    double weight = 0;
    double late = 0;
    for (size_t a = 0; a < core->option_count; a++) {
        const bool follows = a > 0 && options[a - 1].next.count > 0;
        in_phase_2[a] = share[a] + (follows ? in_phase_2[a - 1] : 0);
        weight += share[a] * options[a].weight;
        late += share[a] * options[a].late;
        cost[a] = 0;
    }
    add_phase(core->phase_2, core->option_count - core->chain_count, in_phase_2, cost);
    double suffix = 0;
    for (size_t a = core->option_count; a-- > 0;) {
        suffix = options[a].next.count > 0 ? suffix + cost[a] : 0;
        cost[a] = suffix + options[a].weight * late + weight * options[a].late;
    }
    add_phase(core->phase_1, core->option_count, share, cost);
    free(in_phase_2);
}

/* A chain loses least by being overtaken at its longest option, which has its lowest key. */
double *core_last_head_floors(const struct core *core)
{
    double *floors = NEW(double, core->chain_count);
    double weight_after = 0;
    double time_after = 0;
    for (size_t i = core->option_count; i-- > 0;) {
        const size_t a = core->phase_1[i].option;
        const struct cut_option *option = &core->options[a];
        if (a == core->first_option[option->chain])
            floors[option->chain] =
                (weight_after - core->phases->lanes.bypass) * option->early +
                core->phases->lanes.bypass * lanes_overlap(&core->phases->lanes, option->early) -
                option->weight * time_after;
        if (option->next.count == 0) {
            weight_after += option->weight;
            time_after += option->early;
        }
    }
    return floors;
}

struct cut core_cut(const struct core *core, const size_t *chosen, size_t last)
{
    struct cut cut = cut_copy(&core->phases->lanes, &core->outside);
    for (size_t chain = 0; chain < core->chain_count; chain++)
        cut.length[core->lane[chain]] = phases_place_length(
            core->phases, core->lane[chain], chosen[chain] - core->first_option[chain]);
    if (last != NONE)
        phases_set_last(core->phases, &cut, core->lane[last]);
    return cut;
}
