#include "schedule/move.h"

#include "base/exact_sum.h"
#include "schedule/lifetime.h"

#include <math.h>

struct move_range move_range_of(const struct schedule *schedule, size_t task)
{
    const struct graph *graph = schedule->graph;
    struct move_range range = {0, graph->task_count - 1, NONE, NONE};
    FOR_EACH (predecessor, graph->predecessors, task) {
        if (schedule->step_of[predecessor] >= range.first) {
            range.first = schedule->step_of[predecessor] + 1;
            range.predecessor = predecessor;
        }
    }
    FOR_EACH (successor, graph->successors, task) {
        if (schedule->step_of[successor] <= range.last) {
            range.last = schedule->step_of[successor] - 1;
            range.successor = successor;
        }
    }
    return range;
}

struct move move_of(const struct schedule *schedule, size_t task, size_t to)
{
    return (struct move){schedule->step_of[task], 1, to};
}

/* The steps that a move touches, counted from its own tasks towards its target. */
struct move_span {
    bool later;
    size_t origin;
    size_t length;
    struct lists ties; /* of a task: the tasks that it drags along */
};

static struct move_span span_of(const struct graph *graph, struct move move)
{
    const size_t last = move.from + move.count - 1;
    if (move.to >= move.from)
        return (struct move_span){true, move.from, max_size(move.to, last) - move.from + 1,
                                  graph->successors};
    return (struct move_span){false, last, last - move.to + 1, graph->predecessors};
}

static size_t step_at(const struct move_span *span, size_t place)
{
    return span->later ? span->origin + place : span->origin - place;
}

size_t move_apply(const struct graph *graph, struct move move, size_t *order)
{
    const struct move_span span = span_of(graph, move);
    bool *tied = NEW(bool, graph->task_count);
    size_t *load = NEW(size_t, span.length);
    size_t loaded = 0;
    size_t passed = 0;
    for (size_t place = 0; place < span.length; place++) {
        const size_t task = order[step_at(&span, place)];
        if (place >= move.count && !tied[task]) {
            order[step_at(&span, passed++)] = task;
            continue;
        }
        load[loaded++] = task;
        FOR_EACH (other, span.ties, task)
            tied[other] = true;
    }
    for (size_t i = 0; i < loaded; i++)
        order[step_at(&span, passed + i)] = load[i];
    free(tied);
    free(load);
    return span.later ? move.from + passed : move.from - passed;
}

/* Marks an item that the load reads. If the load passes another consumer of it, the task that frees
 * it may change. */
struct item_mark {
    size_t slide;
    struct sum time; /* of the tasks of the load that run before its last reader there; if the load
                    goes earlier, of that reader and those after it */
    double reader_time; /* of that reader alone */
};

bool move_lifts_peak(const struct schedule *schedule, enum model model, struct move move,
                     double limit)
{
    if (isinf(limit))
        return false;
    size_t *order = COPY(size_t, schedule->order, schedule->graph->task_count);
    move_apply(schedule->graph, move, order);
    const double peak = order_totals(schedule->graph, model, order).peak;
    free(order);
    return !number_within_cap(peak, fmax(limit, schedule->profile[model].totals.peak));
}

struct mover mover_new(const struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    return (struct mover){.schedule = schedule,
                          .model = model,
                          .task_mark = NEW(size_t, graph->task_count),
                          .item_mark = NEW(struct item_mark, graph->items[model].count)};
}

void mover_free(struct mover *mover)
{
    free(mover->task_mark);
    free(mover->item_mark);
}

/* A move in progress. Its load, the moved and dragged tasks, passes one task at a time. */
struct slide {
    struct mover *mover;
    const struct items *items;
    const size_t *freed_at;
    struct move_span span;
    size_t place;
    struct sum rise; /* of the load, where it now stands */
    struct sum time;
    struct exact_sum change; /* its terms can be far larger than any cost */
    struct priced_move so_far;
};

static struct sum rise_at(struct slide *slide, size_t step)
{
    const struct items *items = slide->items;
    const size_t task = slide->mover->schedule->order[step];

    slide->mover->work += 1 + lists_count(items->outputs, task) + lists_count(items->inputs, task);
    return held_after((struct sum){0}, items, task, step, slide->freed_at);
}

static void load_task(struct slide *slide, size_t step)
{
    struct mover *mover = slide->mover;
    const size_t task = mover->schedule->order[step];
    const bool later = slide->span.later;
    const struct sum time_before = slide->time;
    const struct sum rise = rise_at(slide, step);
    sum_add_sum(&slide->rise, rise);
    sum_add(&slide->time, mover->schedule->graph->time[task]);
    FOR_EACH (other, slide->span.ties, task)
        mover->task_mark[other] = mover->slide;
    mover->work += lists_count(slide->span.ties, task);
    FOR_EACH (item, slide->items->inputs, task)
        if (later || slide->freed_at[item] == step)
            mover->item_mark[item] =
                (struct item_mark){mover->slide, later ? time_before : slide->time,
                                   mover->schedule->graph->time[task]};
}

/* The price of a move, stated once. Exchanging neighbours A, B changes the cost by rise(B) time(A)
 * - rise(A) time(B). If both read an item that B frees, A frees it after the exchange, so the item
 * is held for longer than that formula counts, and the loop adds the difference. Under
 * FREE_AT_END that item is also held while A runs instead of while B does. */
static void pass_task(struct slide *slide, size_t step)
{
    struct mover *mover = slide->mover;
    const size_t task = mover->schedule->order[step];
    const bool later = slide->span.later;
    const double sign = later ? 1 : -1;
    const double time = mover->schedule->graph->time[task];
    const struct sum rise = rise_at(slide, step);
    exact_sum_add_product(&slide->change, later ? rise : sum_negated(rise), slide->time);
    exact_sum_add_product(&slide->change, slide->rise, sum_of(-sign * time));
    FOR_EACH (item, slide->items->inputs, task) {
        struct item_mark *mark = &mover->item_mark[item];
        if (mark->slide != mover->slide || (later && slide->freed_at[item] != step))
            continue;
        const double size = slide->items->size[item];
        struct sum longer = mark->time;
        sum_add(&longer, later ? time : 0);
        if (mover->schedule->graph->free_rule == FREE_AT_END) {
            sum_add(&longer, sign * mark->reader_time);
            sum_add(&longer, -sign * time);
        }
        exact_sum_add_product(&slide->change, sum_of(size), longer);
        sum_add(&slide->rise, -sign * size);
        mark->slide = 0;
    }
}

static struct slide slide_begin(struct mover *mover, struct move move)
{
    const struct schedule *schedule = mover->schedule;
    mover->slide++;
    struct slide slide = {.mover = mover,
                          .items = &schedule->graph->items[mover->model],
                          .freed_at = schedule->profile[mover->model].freed_at,
                          .span = span_of(schedule->graph, move),
                          .so_far.move = {move.from, move.count, move.from}};
    for (; slide.place < move.count; slide.place++)
        load_task(&slide, step_at(&slide.span, slide.place));
    return slide;
}

/* Goes one step further, unless the window ends. */
static bool slide_on(struct slide *slide)
{
    if (slide->place == slide->span.length)
        return false;
    const struct mover *mover = slide->mover;
    const size_t step = slide->so_far.move.to = step_at(&slide->span, slide->place++);
    if (mover->task_mark[mover->schedule->order[step]] == mover->slide) {
        load_task(slide, step);
        slide->so_far.dragged++;
    } else {
        pass_task(slide, step);
        slide->so_far.passed++;
        slide->so_far.change = exact_sum_value(slide->change);
    }
    return true;
}

struct priced_move mover_price(struct mover *mover, struct move move)
{
    struct slide slide = slide_begin(mover, move);
    while (slide_on(&slide))
        continue;
    return slide.so_far;
}

struct priced_move mover_best_towards(struct mover *mover, struct move furthest)
{
    const double cost = mover->schedule->profile[mover->model].totals.cost;
    struct slide slide = slide_begin(mover, furthest);
    struct priced_move best = slide.so_far;
    while (slide_on(&slide))
        if (slide.so_far.change < best.change &&
            number_less(cost + slide.so_far.change, cost + best.change))
            best = slide.so_far;
    return best;
}

struct priced_move mover_best_place(struct mover *mover, size_t task)
{
    const struct schedule *schedule = mover->schedule;
    const struct move_range range = move_range_of(schedule, task);
    const struct priced_move early =
        mover_best_towards(mover, move_of(schedule, task, range.first));
    const struct priced_move late = mover_best_towards(mover, move_of(schedule, task, range.last));
    const bool nearer = late.change == early.change && late.passed < early.passed;
    return late.change < early.change || nearer ? late : early;
}

struct priced_move mover_nudge(struct mover *mover, size_t task, bool later)
{
    const struct schedule *schedule = mover->schedule;
    const size_t end = later ? schedule->graph->task_count - 1 : 0;
    struct slide slide = slide_begin(mover, move_of(schedule, task, end));
    while (slide.so_far.passed == 0 && slide_on(&slide))
        continue;
    return slide.so_far;
}
