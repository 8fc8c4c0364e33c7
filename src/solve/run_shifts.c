#include "solve/run_shifts.h"

#include "schedule/lifetime.h"

/* Rounds of shift_to_save. Nearly all of the gain comes in the first. */
#define SAVING_ROUNDS 3
#define LEAST_SAVING 0.002

struct shifter shifter_new(const struct request *request, struct budget budget)
{
    const size_t count = request->graph->task_count;
    return (struct shifter){.request = request,
                            .backfill = backfill_new(request),
                            .budget = budget,
                            .cap = request->max_peak,
                            .draft = draft_new(count),
                            .front = {.request = request},
                            .earliest = NEW(double, count),
                            .gain = NEW(double, count),
                            .step_of = NEW(size_t, count)};
}

void shifter_free(struct shifter *shifter)
{
    backfill_free(&shifter->backfill);
    draft_free(&shifter->draft);
    front_free(&shifter->front);
    free(shifter->earliest);
    free(shifter->gain);
    free(shifter->step_of);
}

size_t shift_near_reach(const struct request *request)
{
    return 32 + 6 * min_size(request->workers, request->graph->task_count);
}

static bool book(struct shifter *shifter, struct booking booking)
{
    booking.cap = shifter->cap;
    shifter->backfill.work = 0;
    const bool booked =
        backfill_book(&shifter->backfill, &booking, &shifter->budget, &shifter->draft);
    budget_spend(&shifter->budget, shifter->backfill.work);
    if (booked)
        front_offer(&shifter->front, &shifter->draft);
    return booked;
}

bool shift_book(struct shifter *shifter, const size_t *list, bool backward, size_t reach)
{
    return book(shifter, (struct booking){.list = list, .backward = backward, .reach = reach});
}

bool shift_adopt(struct shifter *shifter, const struct start_list *run)
{
    return book(shifter,
                (struct booking){.list = run->order, .reach = NONE, .earliest = run->start});
}

/* Under FREE_AT_START the order by end may need more than the run did; that by start never does. */
static bool book_again(struct shifter *shifter, bool later, const double *earliest)
{
    struct booking booking = {.list = later ? shifter->draft.by_end : shifter->draft.order,
                              .backward = later,
                              .reach = shift_near_reach(shifter->request),
                              .earliest = earliest};
    if (book(shifter, booking))
        return true;
    booking.list = shifter->draft.order;
    return later && shifter->request->graph->free_rule == FREE_AT_START && book(shifter, booking);
}

bool shift_all(struct shifter *shifter, bool later)
{
    return book_again(shifter, later, NULL);
}

/* The size of a task's outputs, less that of the inputs which it is the last to let go of. */
static void find_rises(struct shifter *shifter)
{
    const struct graph *graph = shifter->request->graph;
    const struct items *items = shifter->backfill.items;
    const size_t *order =
        graph->free_rule == FREE_AT_END ? shifter->draft.by_end : shifter->draft.order;
    for (size_t step = 0; step < graph->task_count; step++) {
        shifter->step_of[order[step]] = step;
        shifter->gain[step] = shifter->backfill.made[step];
    }
    for (size_t item = 0; item < items->count; item++)
        if (!item_is_kept(items, item))
            shifter->gain[order[item_freed_at(items, item, shifter->step_of)]] -= items->size[item];
}

bool shift_thriftily(struct shifter *shifter, bool later)
{
    const struct graph *graph = shifter->request->graph;
    const struct draft *draft = &shifter->draft;
    const struct lists ahead = later ? graph->successors : graph->predecessors;
    const double sign = later ? 1 : -1;
    find_rises(shifter);
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = draft->order[later ? i : graph->task_count - 1 - i];
        const bool moves = sign * shifter->gain[task] >= 0;
        const double stay =
            later ? draft->makespan - draft->start[task] - graph->time[task] : draft->start[task];
        shifter->earliest[task] = moves ? 0 : fmax(stay, 0);
        size_t nearest = NONE;
        FOR_EACH (other, ahead, task)
            if (nearest == NONE || (shifter->step_of[other] < shifter->step_of[nearest]) == later)
                nearest = other;
        if (moves && nearest != NONE)
            shifter->gain[nearest] += shifter->gain[task];
    }
    return book_again(shifter, later, shifter->earliest);
}

void shift_to_save(struct shifter *shifter)
{
    const size_t count = shifter->request->graph->task_count;
    struct draft best = draft_new(count);
    draft_assign(&best, &shifter->draft, count);
    for (size_t round = 0; round < SAVING_ROUNDS; round++) {
        const double cost = best.cost;
        for (size_t pass = 0; pass < 4; pass++) {
            const bool later = pass % 2 == 0;
            if ((pass == 2 ? shift_all : shift_thriftily)(shifter, later) &&
                shifter->draft.cost < best.cost &&
                !number_less(best.makespan, shifter->draft.makespan))
                draft_assign(&best, &shifter->draft, count);
        }
        draft_assign(&shifter->draft, &best, count);
        if (best.cost >= cost * (1 - LEAST_SAVING) || !budget_lasts(&shifter->budget))
            break;
    }
    draft_free(&best);
}
