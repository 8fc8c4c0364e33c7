#include "algo/anneal/annealer.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

#define LONGEST_REACH 8192

struct task_state {
    double rise; /* in the current order, with the shared items that it frees */
    double time;
    uint64_t dragged; /* the number of the last move that had to take it along */
    size_t step;
};

struct item_state {
    double size;
    size_t last;    /* the consumer that frees it */
    uint64_t read;  /* the number of the last move whose load read it */
    double read_at; /* the load's time that passing another consumer adds to the item's life */
};

struct annealer {
    const struct window_arrays *arrays;
    struct random random;
    size_t *order;
    struct task_state *tasks;
    struct item_state *items;
    double *transient; /* of a task, in the current order: what it holds only while it runs */
    double *memory;    /* of a step; between runs only, unless there is a cap */
    size_t *spare;
    uint64_t move;
    uint64_t steps;
    uint64_t rescored_at; /* the count of steps at the last call of rescore */
    size_t magnitudes;    /* how many powers of two the reach of a move may span */
    double cost;

    double max_peak;
    double ceiling;      /* memory above it is penalised: max_peak, or just under the best peak */
    double least_excess; /* added to the excess of each step above the ceiling */
    double penalty;      /* the cost of a unit of excess */
    size_t steps_above;  /* the number of steps above the ceiling */

    size_t *best;
    struct score best_score;
};

/* The tasks that a move carries. */
struct load {
    double rise;
    double time;
    double change; /* in cost, if it is put down here */
};

struct proposal {
    bool later;
    size_t start; /* the step of the first task picked up */
    size_t span;  /* how many steps from there it rearranges; 0 if there is no such move */
    double change;
};

static bool is_capped(const struct annealer *annealer)
{
    return annealer->max_peak < INFINITY;
}

static inline void pick_up(struct annealer *annealer, struct load *load, size_t task, bool later)
{
    const struct window_arrays *arrays = annealer->arrays;
    const struct lists dependants = later ? arrays->successors : arrays->predecessors;
    struct task_state *state = &annealer->tasks[task];
    const uint64_t move = annealer->move;
    state->dragged = move;
    FOR_EACH (dependant, dependants, task)
        annealer->tasks[dependant].dragged = move;
    annealer->steps += 2 + lists_count(dependants, task);
    if (arrays->shared_count > 0) {
        FOR_EACH (input, arrays->inputs, task) {
            struct item_state *item = &annealer->items[input];
            if (later || item->last == task) {
                item->read = move;
                item->read_at =
                    later != arrays->frees_at_end ? load->time : load->time + state->time;
            }
        }
        annealer->steps += lists_count(arrays->inputs, task);
    }
    load->rise += state->rise;
    load->time += state->time;
}

/* The load and a task change places. If both read an item that one of them frees, the other may
 * now be the one to free it. FREE_AT_END is FREE_AT_START with time running backwards. */
static inline void pass(struct annealer *annealer, struct load *load, size_t task, bool later)
{
    const struct window_arrays *arrays = annealer->arrays;
    const struct task_state *state = &annealer->tasks[task];
    const double swap = state->rise * load->time - load->rise * state->time;
    load->change += later ? swap : -swap;
    if (arrays->shared_count == 0)
        return;
    FOR_EACH (input, arrays->inputs, task) {
        struct item_state *item = &annealer->items[input];
        if (item->read != annealer->move || (later && item->last != task))
            continue;
        load->change += item->size * (later != arrays->frees_at_end ? item->read_at + state->time
                                                                    : item->read_at);
        load->rise += later ? -item->size : item->size;
        item->read = 0;
    }
    annealer->steps += lists_count(arrays->inputs, task);
}

/* Carries `first` tasks over at most `reach` steps, and finds the cheapest place for them. Under a
 * cap it takes the farthest place instead, since the cheapest may not lower the peak. */
static inline __attribute__((always_inline)) struct proposal
sweep(struct annealer *annealer, size_t start, size_t first, size_t reach, bool later)
{
    const size_t room = later ? annealer->arrays->count - start : start + 1;
    const size_t span = min_size(room, first + reach);
    const bool farthest = is_capped(annealer);
    struct proposal move = {.later = later, .start = start, .change = INFINITY};
    struct load load = {0};
    annealer->move++;
    for (size_t i = 0; i < span; i++) {
        const size_t task = annealer->order[later ? start + i : start - i];
        if (i < first || annealer->tasks[task].dragged == annealer->move) {
            pick_up(annealer, &load, task, later);
            continue;
        }
        pass(annealer, &load, task, later);
        const bool better = farthest | (load.change <= move.change);
        move.span = better ? i + 1 : move.span;
        move.change = better ? load.change : move.change;
    }
    annealer->steps += 8 + span;
    return move;
}

/* A number below `bound` from the low 16 of some random bits. */
static size_t scaled(uint64_t bits, size_t bound)
{
    return (size_t)((bits & 0xffff) * bound >> 16);
}

/* Short and long reaches are equally likely on a log scale. One move in four starts with several
 * tasks. */
static struct proposal propose(struct annealer *annealer)
{
    const uint64_t where = random_next(&annealer->random);
    const uint64_t how = random_next(&annealer->random);
    const size_t start = (size_t)((where >> 32) * annealer->arrays->count >> 32);
    const size_t reach = 1 + scaled(how, (size_t)4 << scaled(how >> 16, annealer->magnitudes));
    const size_t first = 1 + ((where & 6) == 0 ? scaled(how >> 32, reach / 2 + 2) : 0);
    return where & 1 ? sweep(annealer, start, first, reach, true)
                     : sweep(annealer, start, first, reach, false);
}

static struct window window_of(struct proposal move)
{
    return move.later ? (struct window){move.start, move.start + move.span}
                      : (struct window){move.start + 1 - move.span, move.start + 1};
}

/* After the tasks of a window have moved, hands each item to its last consumer. */
static void update_last_consumers(struct annealer *annealer, struct window window)
{
    const struct window_arrays *arrays = annealer->arrays;
    struct task_state *tasks = annealer->tasks;
    annealer->steps += window_length(window);
    if (arrays->shared_count == 0)
        return;
    for (size_t step = window.from; step < window.to; step++)
        tasks[annealer->order[step]].step = step;
    for (size_t step = window.to; step-- > window.from;) {
        const size_t task = annealer->order[step];
        FOR_EACH (input, arrays->inputs, task) {
            struct item_state *item = &annealer->items[input];
            if (tasks[item->last].step < step) {
                tasks[item->last].rise += item->size;
                tasks[task].rise -= item->size;
                if (arrays->frees_at_end) {
                    annealer->transient[item->last] -= item->size;
                    annealer->transient[task] += item->size;
                }
                item->last = task;
            }
        }
        annealer->steps += lists_count(arrays->inputs, task);
    }
}

static void make_move(struct annealer *annealer, struct proposal move)
{
    const ptrdiff_t way = move.later ? 1 : -1;
    const size_t *from = annealer->order + move.start;
    size_t *to = annealer->order + move.start;
    size_t carried = 0;
    for (ptrdiff_t i = 0, kept = 0; i < (ptrdiff_t)move.span; i++) {
        const size_t task = from[i * way];
        const bool dragged = annealer->tasks[task].dragged == annealer->move;
        annealer->spare[carried] = task;
        to[kept * way] = task;
        carried += dragged;
        kept += !dragged;
    }
    for (size_t i = 0; i < carried; i++)
        to[(ptrdiff_t)(move.span - carried + i) * way] = annealer->spare[i];
    update_last_consumers(annealer, window_of(move));
}

/* About -ln of a uniform draw. Plain arithmetic, since libraries round log differently. */
static double random_exponential(struct random *random)
{
    const uint64_t bits = random_next(random) | 1;
    const int zeros = __builtin_clzll(bits);
    const double fraction = (double)(bits << zeros << 1 >> 11) * 0x1p-53;
    return 0.693 * (zeros + 1 - fraction);
}

static void trace_memory(struct annealer *annealer, struct window window)
{
    const size_t *order = annealer->order;
    double held = annealer->arrays->base;
    if (window.from > 0)
        held = annealer->memory[window.from - 1] - annealer->transient[order[window.from - 1]];
    for (size_t step = window.from; step < window.to; step++) {
        held += annealer->tasks[order[step]].rise;
        annealer->memory[step] = held + annealer->transient[order[step]];
    }
    annealer->steps += window_length(window);
}

struct excess {
    double size;
    size_t steps;
};

static struct excess excess_in(const struct annealer *annealer, struct window window)
{
    struct excess excess = {0};
    for (size_t step = window.from; step < window.to; step++)
        if (annealer->memory[step] > annealer->ceiling) {
            excess.size += annealer->memory[step] - annealer->ceiling + annealer->least_excess;
            excess.steps++;
        }
    return excess;
}

/* Scores the order afresh, keeps it if it is the best, and sets the ceiling to beat that best. */
static void rescore(struct annealer *annealer)
{
    const struct window all = {0, annealer->arrays->count};
    trace_memory(annealer, all);
    struct score score = {0};
    for (size_t step = 0; step < all.to; step++) {
        const double memory = annealer->memory[step];
        score.cost += memory * annealer->tasks[annealer->order[step]].time;
        score.peak = memory > score.peak ? memory : score.peak;
    }
    annealer->cost = score.cost;
    annealer->rescored_at = annealer->steps;
    if (score_better(score, annealer->best_score, annealer->max_peak)) {
        annealer->best_score = score;
        memcpy(annealer->best, annealer->order, all.to * sizeof *annealer->best);
    }
    annealer->ceiling = fmax(annealer->max_peak, annealer->best_score.peak * (1 - 0x1p-30));
    annealer->steps_above = excess_in(annealer, all).steps;
}

/* Makes the move if its price and its penalty are within the allowance, and says whether it did. */
static bool try_capped(struct annealer *annealer, struct proposal move, double allowance)
{
    const struct window window = window_of(move);
    const struct excess before = excess_in(annealer, window);
    if (move.change - annealer->penalty * before.size > allowance)
        return false;
    size_t *saved = annealer->spare + annealer->arrays->count;
    memcpy(saved, annealer->order + window.from, move.span * sizeof *saved);
    make_move(annealer, move);
    trace_memory(annealer, window);
    const struct excess after = excess_in(annealer, window);
    if (move.change + annealer->penalty * (after.size - before.size) > allowance) {
        memcpy(annealer->order + window.from, saved, move.span * sizeof *saved);
        update_last_consumers(annealer, window);
        trace_memory(annealer, window);
        return false;
    }
    annealer->steps_above += after.steps - before.steps;
    return true;
}

/* The penalty rises while the order stays above the ceiling, and falls while it stays below. */
static void adapt_penalty(struct annealer *annealer)
{
    const double mean_time = annealer->arrays->makespan / (double)annealer->arrays->count;
    const double unit = mean_time > 0 ? mean_time : 1;
    const double penalty = annealer->penalty * (annealer->steps_above > 0 ? 1.2 : 0.8);
    annealer->penalty = fmin(fmax(penalty, unit), unit * 64);
}

static bool seems_best(const struct annealer *annealer)
{
    const struct score best = annealer->best_score;
    return annealer->steps_above == 0 &&
           (annealer->cost < best.cost || best.peak > annealer->max_peak);
}

double annealer_run(struct annealer *annealer, double temperature, size_t steps)
{
    const bool capped = is_capped(annealer);
    double total = 0;
    for (const uint64_t end = annealer->steps + steps; annealer->steps < end;) {
        const struct proposal move = propose(annealer);
        if (move.span == 0)
            continue;
        const double allowance = temperature * random_exponential(&annealer->random);
        if (capped ? try_capped(annealer, move, allowance) : move.change <= allowance) {
            if (!capped)
                make_move(annealer, move);
            annealer->cost += move.change;
            total += move.change;
        }
        if (seems_best(annealer) &&
            annealer->steps - annealer->rescored_at > 8 * annealer->arrays->count)
            rescore(annealer);
    }
    rescore(annealer);
    adapt_penalty(annealer);
    return total;
}

void annealer_load(struct annealer *annealer, const size_t *order)
{
    const struct window_arrays *arrays = annealer->arrays;
    memmove(annealer->order, order, arrays->count * sizeof *order);
    for (size_t task = 0; task < arrays->count; task++)
        annealer->tasks[task] = (struct task_state){arrays->rise[task], arrays->time[task], 0, 0};
    memcpy(annealer->transient, arrays->transient, arrays->count * sizeof *arrays->transient);
    for (size_t item = 0; item < arrays->shared_count; item++) {
        const size_t reader = *lists_at(arrays->consumers, item);
        annealer->items[item] = (struct item_state){.size = arrays->size[item], .last = reader};
        annealer->tasks[reader].rise -= arrays->size[item];
        annealer->transient[reader] += arrays->frees_at_end ? arrays->size[item] : 0;
    }
    update_last_consumers(annealer, (struct window){0, arrays->count});
    rescore(annealer);
}

struct annealer *annealer_new(const struct window_arrays *arrays, double max_peak,
                              struct random random)
{
    const size_t count = arrays->count;
    struct annealer *annealer = NEW(struct annealer, 1);
    *annealer = (struct annealer){.arrays = arrays,
                                  .random = random,
                                  .order = indices_up_to(count),
                                  .tasks = NEW(struct task_state, count),
                                  .items = NEW(struct item_state, arrays->shared_count),
                                  .transient = NEW(double, count),
                                  .memory = NEW(double, count),
                                  .spare = NEW(size_t, 2 * count),
                                  .magnitudes = 1,
                                  .max_peak = max_peak,
                                  .best = indices_up_to(count),
                                  .best_score = {INFINITY, INFINITY}};
    while (((size_t)2 << annealer->magnitudes) < min_size(count, LONGEST_REACH))
        annealer->magnitudes++;
    annealer_load(annealer, annealer->order);
    for (size_t task = 0; task < count; task++)
        annealer->least_excess += fabs(annealer->tasks[task].rise) / (double)count / 2;
    adapt_penalty(annealer);
    return annealer;
}

void annealer_free(struct annealer *annealer)
{
    free(annealer->order);
    free(annealer->tasks);
    free(annealer->items);
    free(annealer->transient);
    free(annealer->memory);
    free(annealer->spare);
    free(annealer->best);
    free(annealer);
}

const size_t *annealer_order(const struct annealer *annealer)
{
    return annealer->order;
}

double annealer_energy(const struct annealer *annealer)
{
    const struct window all = {0, annealer->arrays->count};
    return annealer->cost + annealer->penalty * excess_in(annealer, all).size;
}

const size_t *annealer_best(const struct annealer *annealer)
{
    return annealer->best;
}

struct score annealer_best_score(const struct annealer *annealer)
{
    return annealer->best_score;
}
