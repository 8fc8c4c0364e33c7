#include "solve/backfill.h"

#include "schedule/lifetime.h"

#include <string.h>

/* At one instant ends come before starts, and each sort in the order of its booking. */
#define FIRST_START_TURN 0x80000000U
/* Times that agree in so many digits of the makespan are meant to be one instant. */
#define TIME_DIGITS 12
#define TASKS_BETWEEN_CLOCKS 1024

struct instant {
    double time;
    uint32_t turn;
};

/* A start or an end, and the state that it leaves. The first of all stands for the beginning. */
struct run_event {
    double time;
    double memory;
    uint32_t turn;
    uint32_t busy;
    uint32_t task;
    bool is_end;
};

struct booked_item {
    size_t left; /* consumers not yet placed */
    /* Forward, when the last placed consumer lets go; backward, when the first takes hold. */
    struct instant edge;
};

/* What a task adds to memory while it runs and afterwards, before the drops. */
struct demand {
    double during;
    double after;
    double drops;       /* all of them */
    double drop_during; /* 1 if they count while it runs too, else 0 */
};

struct draft draft_new(size_t task_count)
{
    return (struct draft){.order = NEW(size_t, task_count),
                          .by_end = NEW(size_t, task_count),
                          .start = NEW(double, task_count)};
}

void draft_assign(struct draft *draft, const struct draft *from, size_t task_count)
{
    struct draft copy = *from;
    copy.order = memcpy(draft->order, from->order, task_count * sizeof *from->order);
    copy.by_end = memcpy(draft->by_end, from->by_end, task_count * sizeof *from->by_end);
    copy.start = memcpy(draft->start, from->start, task_count * sizeof *from->start);
    *draft = copy;
}

void draft_free(struct draft *draft)
{
    free(draft->order);
    free(draft->by_end);
    free(draft->start);
    *draft = (struct draft){0};
}

struct backfill backfill_new(const struct request *request)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    const size_t count = graph->task_count;
    struct backfill backfill = {.graph = graph,
                                .items = items,
                                .workers = request->workers,
                                .made = NEW(double, count),
                                .end = NEW(double, count),
                                .booked = NEW(struct booked_item, items->count),
                                .events = NEW(struct run_event, 2 * count + 1),
                                .drop = NEW(double, 2 * count + 1)};
    for (size_t task = 0; task < count; task++)
        backfill.made[task] = sum_value(task_data(items, items->outputs, task));
    for (size_t item = 0; item < items->count; item++)
        backfill.kept += item_is_kept(items, item) ? items->size[item] : 0;
    return backfill;
}

void backfill_free(struct backfill *backfill)
{
    free(backfill->made);
    free(backfill->end);
    free(backfill->booked);
    free(backfill->events);
    free(backfill->drop);
}

static bool is_after(const struct run_event *event, struct instant instant)
{
    return event->time > instant.time ||
           (event->time == instant.time && event->turn > instant.turn);
}

/* The last event from `low` on that is not after an instant, or else `low`. It is mostly near the
 * end, so the search gallops back from there. */
static size_t event_at(const struct backfill *backfill, size_t low, struct instant instant)
{
    size_t high = backfill->event_count;
    for (size_t stride = 4; low + stride < high; stride *= 2) {
        if (!is_after(&backfill->events[high - stride], instant)) {
            low = high - stride;
            break;
        }
        high -= stride;
    }
    while (low + 1 < high) {
        const size_t middle = low + (high - low) / 2;
        if (is_after(&backfill->events[middle], instant))
            high = middle;
        else
            low = middle;
    }
    return low;
}

/* Forward, an input goes once its other consumers have let go. Backward, it is added only until
 * another consumer holds it anyway. Either way the task adds less from some event on. */
static struct demand demand_of(struct backfill *backfill, bool backward, size_t task, size_t first)
{
    const struct items *items = backfill->items;
    const double made = backfill->made[task];
    const bool inputs_change_at_once = backward == (backfill->graph->free_rule == FREE_AT_END);
    struct demand demand = {.during = backfill->graph->scratch[task] + (backward ? 0 : made),
                            .after = backward ? -made : made,
                            .drop_during = inputs_change_at_once};
    FOR_EACH (item, items->inputs, task) {
        const struct booked_item *booked = &backfill->booked[item];
        const double size = items->size[item];
        if (backward) {
            demand.during += demand.drop_during * size;
            demand.after += size;
        }
        if (backward ? booked->edge.time < INFINITY : booked->left == 1) {
            const bool early = is_after(&backfill->events[first], booked->edge);
            backfill->drop[early ? first : event_at(backfill, first, booked->edge)] += size;
            demand.drops += size;
        }
    }
    return demand;
}

/* The first event after which all that the task leaves behind fits for ever. Also turns `drop` into
 * running sums from there on. */
static size_t first_with_room(struct backfill *backfill, struct demand demand, size_t first,
                              double cap)
{
    double dropped = demand.drops;
    size_t at = backfill->event_count;
    while (at > first && backfill->events[at - 1].memory + demand.after - dropped <= cap) {
        const double here = backfill->drop[--at];
        backfill->drop[at] = dropped;
        dropped -= here;
    }
    return at;
}

/* The event after which the task starts, or event_count if it has no room. */
static size_t find_slot(const struct backfill *backfill, struct demand demand, size_t first,
                        double cap, double ready, double time)
{
    const struct run_event *events = backfill->events;
    const size_t count = backfill->event_count;
    size_t slot = first;
    for (size_t at = first; at < count; at++) {
        const double next = at + 1 < count ? events[at + 1].time : INFINITY;
        const double start = events[slot].time > ready ? events[slot].time : ready;
        if (events[at].busy >= backfill->workers || next <= start ||
            events[at].memory + demand.during - demand.drop_during * backfill->drop[at] > cap)
            slot = at + 1;
        else if (start + time < next || (start + time == next && !events[at + 1].is_end))
            break;
    }
    return slot;
}

/* Puts in the two events, and adds the task's demand to all that follow its start. */
static void insert(struct backfill *backfill, struct demand demand, size_t slot, size_t task,
                   struct instant start, struct instant end)
{
    struct run_event *events = backfill->events;
    const double *drop = backfill->drop;
    size_t at = backfill->event_count - 1;
    for (; at > slot && is_after(&events[at], end); at--) {
        events[at + 2] = events[at];
        events[at + 2].memory += demand.after - drop[at];
    }
    events[at + 2] = (struct run_event){end.time,       events[at].memory + demand.after - drop[at],
                                        end.turn,       events[at].busy,
                                        (uint32_t)task, true};
    for (at++; at-- > slot;) {
        events[at + 1] = events[at];
        events[at + 1].memory += demand.during - demand.drop_during * drop[at];
        events[at + 1].busy++;
    }
    events[slot + 1] = (struct run_event){start.time,     events[slot + 1].memory,
                                          start.turn,     events[slot + 1].busy,
                                          (uint32_t)task, false};
    backfill->event_count += 2;
}

static void note_inputs(struct backfill *backfill, bool backward, size_t task, struct instant at)
{
    FOR_EACH (item, backfill->items->inputs, task) {
        struct booked_item *booked = &backfill->booked[item];
        booked->left--;
        const bool later = at.time > booked->edge.time ||
                           (at.time == booked->edge.time && at.turn > booked->edge.turn);
        if (later != backward)
            booked->edge = at;
    }
}

static bool book_task(struct backfill *backfill, const struct booking *booking, double cap,
                      size_t task, uint32_t turn)
{
    const struct graph *graph = backfill->graph;
    const struct lists before = booking->backward ? graph->successors : graph->predecessors;
    const size_t count = backfill->event_count;
    double ready = booking->earliest ? booking->earliest[task] : 0;
    FOR_EACH (other, before, task)
        ready = backfill->end[other] > ready ? backfill->end[other] : ready;
    const size_t first = event_at(backfill, count - min_size(count, booking->reach),
                                  (struct instant){ready, UINT32_MAX});
    memset(backfill->drop + first, 0, (count - first) * sizeof *backfill->drop);
    const struct demand demand = demand_of(backfill, booking->backward, task, first);
    const size_t roomy = first_with_room(backfill, demand, first, cap);
    const size_t slot = find_slot(backfill, demand, roomy, cap, ready, graph->time[task]);
    /* A task's own share is about that of twenty events. */
    backfill->work += (double)(20 + count - roomy + 4 * lists_count(before, task));
    if (slot == count)
        return false;
    const double time = backfill->events[slot].time;
    const struct instant start = {time > ready ? time : ready, FIRST_START_TURN + 2 * turn};
    backfill->end[task] = start.time + graph->time[task];
    const struct instant end = {backfill->end[task],
                                backfill->end[task] > start.time ? turn + 1 : start.turn + 1};
    insert(backfill, demand, slot, task, start, end);
    note_inputs(backfill, booking->backward, task, demand.drop_during > 0 ? start : end);
    return true;
}

/* The events in true time, from 1. */
struct event_reading {
    const struct backfill *backfill;
    bool backward;
    double origin;
    double grain; /* how many of the last digit that counts make a unit; 0 if all sums are exact */
};

static const struct run_event *event_in(const struct event_reading *reading, size_t index)
{
    const struct backfill *backfill = reading->backfill;
    return &backfill->events[reading->backward ? backfill->event_count - index : index];
}

/* When an event's task starts, without the noise of decimal times: not before an end that comes
 * before it, nor a hair before the end of a task that runs. Tasks not yet started have no start. */
static double start_at(const struct event_reading *reading, size_t index, double now,
                       const double *start)
{
    const double time = fabs(event_in(reading, index)->time - reading->origin);
    if (reading->grain == 0)
        return fmax(time, now);
    const double hair = 1 / reading->grain;
    now = time > now + hair ? round(time * reading->grain) / reading->grain : now;
    for (size_t next = index + 1; next < reading->backfill->event_count; next++) {
        const struct run_event *event = event_in(reading, next);
        if (fabs(event->time - reading->origin) > time + hair ||
            next > index + 2 * reading->backfill->workers)
            break;
        if (event->is_end != reading->backward && start[event->task] >= 0)
            now = fmax(now, start[event->task] + reading->backfill->graph->time[event->task]);
    }
    return now;
}

static void write_draft(const struct backfill *backfill, bool backward, struct draft *draft)
{
    const struct graph *graph = backfill->graph;
    const struct run_event *events = backfill->events;
    const size_t last = backfill->event_count - 1;
    const double span = events[last].time;
    const bool exact = (graph->whole && span < EXACT_LIMIT) || span < 1e-200;
    const struct event_reading reading = {backfill, backward, events[backward ? last : 1].time,
                                          exact ? 0 : pow(10, TIME_DIGITS - ceil(log10(span)))};
    size_t starts = 0;
    size_t ends = 0;
    double now = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        draft->start[task] = -1;
    draft->cost = draft->peak = draft->lateness = 0;
    for (size_t i = 1; i <= last; i++) {
        const struct run_event *event = event_in(&reading, i);
        if (event->is_end == backward) {
            /* The first start of an instant has looked ahead for the others. */
            const bool same = i > 1 && event_in(&reading, i - 1)->time == event->time &&
                              event_in(&reading, i - 1)->is_end == backward;
            now = same ? now : start_at(&reading, i, now, draft->start);
            draft->start[event->task] = now;
            draft->order[starts++] = event->task;
        } else {
            const double time = draft->start[event->task] + graph->time[event->task];
            now = time > now ? time : now;
            draft->by_end[ends++] = event->task;
        }
        draft->lateness += event->is_end ? event->time * graph->time[event->task] : 0;
        if (i < last) {
            draft->cost += events[i].memory * (events[i + 1].time - events[i].time);
            draft->peak = events[i].memory > draft->peak ? events[i].memory : draft->peak;
        }
    }
    draft->makespan = now;
    draft->lateness /= graph->makespan > 0 ? graph->makespan : 1;
}

bool backfill_book(struct backfill *backfill, const struct booking *booking,
                   const struct budget *budget, struct draft *draft)
{
    const struct items *items = backfill->items;
    const size_t count = backfill->graph->task_count;
    const double cap = number_cap_reach(booking->cap);
    for (size_t item = 0; item < items->count; item++)
        backfill->booked[item] = (struct booked_item){lists_count(items->consumers, item),
                                                      {booking->backward ? INFINITY : -1, 0}};
    backfill->events[0] =
        (struct run_event){.memory = booking->backward ? backfill->kept : items->initial};
    backfill->event_count = 1;
    for (size_t turn = 0; turn < count; turn++) {
        const size_t task = booking->list[booking->backward ? count - 1 - turn : turn];
        if (!book_task(backfill, booking, cap, task, (uint32_t)turn) ||
            ((turn + 1) % TASKS_BETWEEN_CLOCKS == 0 && !budget_has_time(budget)))
            return false;
    }
    write_draft(backfill, booking->backward, draft);
    return true;
}
