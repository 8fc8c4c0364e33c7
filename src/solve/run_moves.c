#include "solve/run_moves.h"

#include "solve/run_result.h"
#include "solve/run_shifts.h"

static bool follows_priorities(const struct request *request, const struct schedule *schedule)
{
    const struct start_list run = priorities_run(request, schedule->order);
    bool same = true;
    for (size_t task = 0; task < schedule->graph->task_count; task++)
        same &= run.start[task] == schedule->placing.start[task];
    free(run.order);
    free(run.start);
    return same;
}

static struct start_list book_around(const struct request *request, const struct schedule *schedule,
                                     const size_t *list, struct move move)
{
    const size_t count = schedule->graph->task_count;
    double *earliest = COPY(double, schedule->placing.start, count);
    const size_t first = min_size(move.from, move.to);
    for (size_t step = first; step <= max_size(move.from + move.count - 1, move.to); step++)
        if (schedule->step_of[list[step]] > step)
            earliest[list[step]] = schedule->start[first];
    const bool fits = number_within_cap(request_totals(request, list).peak, request->max_peak);
    struct booking booking = {list, false, fits ? request->max_peak : INFINITY,
                              shift_near_reach(request), earliest};
    const struct budget budget = budget_of_steps(INFINITY);
    struct backfill backfill = backfill_new(request);
    struct draft draft = draft_new(count);
    while (!backfill_book(&backfill, &booking, &budget, &draft))
        booking.cap = INFINITY;
    backfill_free(&backfill);
    free(draft.by_end);
    free(earliest);
    return (struct start_list){draft.order, draft.start};
}

static struct start_list starts_after(const struct request *request,
                                      const struct schedule *schedule, struct move move,
                                      bool by_priorities)
{
    size_t *list = COPY(size_t, schedule->order, schedule->graph->task_count);
    move_apply(schedule->graph, move, list);
    const struct start_list run =
        by_priorities ? priorities_run(request, list) : book_around(request, schedule, list, move);
    free(list);
    return run;
}

struct result run_after_move(const struct request *request, const struct schedule *schedule,
                             struct move move)
{
    return result_of_starts(
        request, "edited",
        starts_after(request, schedule, move, follows_priorities(request, schedule)));
}

bool run_after_nudge(const struct request *request, const struct schedule *schedule, size_t step,
                     bool later, struct move *move, struct result *run)
{
    const bool by_priorities = follows_priorities(request, schedule);
    const double start = schedule->start[step];
    const size_t room = later ? schedule->graph->task_count - 1 - step : step;
    for (size_t places = 1; places / 2 < room; places *= 2) {
        const size_t distance = min_size(places, room);
        *move = (struct move){step, 1, later ? step + distance : step - distance};
        const struct start_list list = starts_after(request, schedule, *move, by_priorities);
        const double moved = list.start[schedule->order[step]];
        if (later ? number_less(start, moved) : number_less(moved, start)) {
            *run = result_of_starts(request, "edited", list);
            return true;
        }
        free(list.order);
        free(list.start);
    }
    return false;
}

bool run_after_best_move(const struct request *request, const struct schedule *schedule,
                         size_t step, struct move *move, struct result *run)
{
    const bool by_priorities = follows_priorities(request, schedule);
    const size_t last = schedule->graph->task_count - 1;
    const struct totals now = schedule->profile[request->model].totals;
    *run = (struct result){.totals = now};
    for (size_t turn = 0; (size_t)1 << turn / 2 < 2 * last; turn++) {
        const size_t places = (size_t)1 << turn / 2;
        const size_t room = turn % 2 ? last - step : step;
        if (places / 2 >= room)
            continue;
        const struct move tried = {
            step, 1, turn % 2 ? step + min_size(places, room) : step - min_size(places, room)};
        struct result other = result_of_starts(
            request, "edited", starts_after(request, schedule, tried, by_priorities));
        if (number_less(other.totals.cost, run->totals.cost) &&
            !number_less(now.makespan, other.totals.makespan) &&
            number_within_cap(other.totals.peak, fmax(request->max_peak, now.peak))) {
            const struct result former = *run;
            *run = other;
            other = former;
            *move = tried;
        }
        result_free(&other);
    }
    return run->order != NULL;
}
