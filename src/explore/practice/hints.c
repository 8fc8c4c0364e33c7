#include "explore/practice/hints.h"

#include "algo/auto/finish.h"
#include "algo/chains/what_if.h"
#include "explore/practice/order_reasons.h"
#include "explore/practice/setting.h"
#include "schedule/move.h"

#include <string.h>

#define NOTHING_TO_CHANGE "Nothing is left to change: Enter hands it in."

/* A new array with a best order that begins with the student's first steps, or NULL. */
static size_t *best_finish(const struct exercise *exercise, size_t kept)
{
    const size_t count = exercise->graph->task_count;
    if (memcmp(exercise->schedule.order, exercise->best.order, kept * sizeof(size_t)) == 0)
        return COPY(size_t, exercise->best.order, count);
    struct request request = request_for(exercise->graph, exercise->model);
    request.effort = 0.05;
    const struct finish finish = finish_order(&request, exercise->schedule.order, kept);
    if (exercise_is_best(exercise, finish.totals.cost))
        return finish.order;
    free(finish.order);
    return NULL;
}

/* The most steps of the answer with which a best order begins; it has too many. */
static size_t sound_steps(const struct exercise *exercise)
{
    size_t sound = 0;
    for (size_t unsound = exercise->placed; sound + 1 < unsound;) {
        const size_t middle = (sound + unsound) / 2;
        size_t *finish = best_finish(exercise, middle);
        *(finish ? &sound : &unsound) = middle;
        free(finish);
    }
    return sound;
}

/* Of the items that several tasks read, the largest one that the steps so far have not freed; or
 * NONE. */
static size_t shared_item(const struct exercise *exercise)
{
    const struct items *items = &exercise->graph->items[exercise->model];
    size_t found = NONE;
    for (size_t item = 0; item < items->count; item++) {
        size_t waiting = 0;
        FOR_EACH (consumer, items->consumers, item)
            waiting += exercise->schedule.step_of[consumer] >= exercise->placed;
        if (waiting > 1 && items->size[item] > (found == NONE ? 0 : items->size[found]))
            found = item;
    }
    return found;
}

static size_t last_reader(const struct exercise *exercise, size_t item, const size_t *order)
{
    size_t last = NONE;
    for (size_t step = 0; step < exercise->graph->task_count; step++)
        FOR_EACH (consumer, exercise->graph->items[exercise->model].consumers, item)
            last = consumer == order[step] ? consumer : last;
    return last;
}

static void hint_order(const struct exercise *exercise, bool outright, struct text *text)
{
    const struct graph *graph = exercise->graph;
    const size_t placed = exercise->placed;
    const size_t shared = shared_item(exercise);
    size_t *finish = best_finish(exercise, placed);
    if (finish && placed == graph->task_count) {
        text_add(text, NOTHING_TO_CHANGE);
    } else if (finish && !outright && shared != NONE) {
        text_printf(text,
                    "%sIn a best order, %s is the last to read %s. Before it, run only what frees "
                    "enough to pay for the wait.",
                    placed > 0 ? "So far, so good. " : "",
                    say_task(graph, last_reader(exercise, shared, finish)).text,
                    say_item(graph, exercise->model, shared).text);
    } else if (finish && (outright || placed == 0)) {
        text_printf(text, "A best order goes on with %s.", say_task(graph, finish[placed]).text);
    } else if (finish) {
        text_add(text, "So far, so good: a best order begins as yours does.");
    } else if (outright) {
        const size_t sound = sound_steps(exercise);
        text_printf(text, "It went wrong at step %zu, with %s. u takes back a step.", sound + 1,
                    say_task(graph, exercise->schedule.order[sound]).text);
    } else {
        text_add(text, "One of your steps so far loses something that no later step wins back.");
    }
    free(finish);
}

/* A last head that is as good as any leads to its own best order. */
static struct cut best_split(const struct exercise *exercise)
{
    const struct phases *phases = &exercise->phases;
    const size_t *order = exercise->best.order;
    struct what_ifs heads = what_if_last_heads(phases, NULL);
    for (const struct what_if *head = heads.list; head && head < heads.list + heads.count; head++)
        if (phases->lanes.chains.chain_of[what_if_last_head(head)] == exercise->cut.last_chain &&
            exercise_is_best(exercise, head->costs.total))
            order = head->order;
    const struct cut cut = phases_cut_of(phases, order);
    what_ifs_free(&heads);
    return cut;
}

static void hint_split(const struct exercise *exercise, bool outright, struct text *text)
{
    const struct lanes *lanes = &exercise->phases.lanes;
    const struct cut *own = &exercise->cut;
    struct cut best = best_split(exercise);
    size_t chain = 0;
    while (chain + 1 < lanes->chains.count && own->length[chain] == best.length[chain])
        chain++;
    if (own->last_chain == NONE && !outright) {
        text_add(text,
                 "The last head runs without the root's data, so a long one gains by being "
                 "last. So does one with a large output, which then waits for no other head.");
    } else if (own->last_chain != best.last_chain) {
        text_printf(text, outright ? "The last head is %s." : "%s is not the last head.",
                    say_head(lanes, outright ? best.last_chain : own->last_chain).text);
    } else if (exercise_is_best(exercise, phases_cut_cost(&exercise->phases, own))) {
        text_add(text, NOTHING_TO_CHANGE);
    } else if (outright) {
        text_printf(text, "The chain of %s gets %s in phase 1.", say_head(lanes, chain).text,
                    best.length[chain] > own->length[chain] ? "further" : "less far");
    } else {
        text_add(text, "Your last head is right. More of a chain runs in phase 1 if what it frees "
                       "is worth holding the root's data for that much longer.");
    }
    cut_free(&best);
}

static void hint_min_cut(const struct exercise *exercise, bool outright, struct text *text)
{
    const struct min_cut *min_cut = &exercise->min_cut;
    size_t wrong = 0;
    size_t first = NONE;
    for (size_t chain = min_cut->lanes.chains.count; chain-- > 0;) {
        if (!min_cut_is_lightest(min_cut, chain, exercise->cut.length[chain])) {
            wrong++;
            first = chain;
        }
    }
    if (wrong == 0)
        text_add(text, NOTHING_TO_CHANGE);
    else if (outright)
        text_printf(text, "The chain of %s has a lighter edge further %s.",
                    say_head(&min_cut->lanes, first).text,
                    min_cut->cut.length[first] > exercise->cut.length[first] ? "on" : "back");
    else
        text_printf(text, "%zu chain%s cut at the wrong edge.", wrong,
                    wrong == 1 ? " is" : "s are");
}

/* Names a move that brings the order nearer to the best. */
static void name_move(const struct exercise *exercise, struct text *text)
{
    const struct graph *graph = exercise->graph;
    const struct schedule *schedule = &exercise->schedule;
    const size_t count = graph->task_count;
    const size_t distance = moves_between(schedule->order, exercise->best.order, count);
    size_t *order = NEW(size_t, count);
    for (size_t task = 0; task < count && text->length == 0; task++) {
        const struct move_range range = move_range_of(schedule, task);
        for (size_t to = range.first; to <= range.last && text->length == 0; to++) {
            memcpy(order, schedule->order, count * sizeof *order);
            move_apply(graph, move_of(schedule, task, to), order);
            if (moves_between(order, exercise->best.order, count) < distance)
                text_printf(text, "Move %s to step %zu, just %s %s.", say_task(graph, task).text,
                            to + 1, to < schedule->step_of[task] ? "before" : "after",
                            say_task(graph, schedule->order[to]).text);
        }
    }
    free(order);
}

static void hint_mend(const struct exercise *exercise, bool outright, struct text *text)
{
    struct rivals rivals = {.model = exercise->model, .worse = exercise->schedule};
    schedule_init(&rivals.better, exercise->graph, exercise->best.order);
    const size_t item = rivals_dearest_item(&rivals);
    struct text move = {0};
    if (exercise_is_best(exercise, exercise->schedule.profile[exercise->model].totals.cost)) {
        text_add(text, NOTHING_TO_CHANGE);
    } else if (outright || item == NONE) {
        name_move(exercise, &move);
        text_add(text, text_string(&move));
    } else {
        text_printf(text, "This order holds %s too long.",
                    say_item(exercise->graph, exercise->model, item).text);
    }
    text_free(&move);
    schedule_free(&rivals.better);
}

void exercise_hint(struct exercise *exercise, struct text *text)
{
    static const struct {
        const char *idea;
        void (*particular)(const struct exercise *exercise, bool outright, struct text *text);
    } kinds[EXERCISE_KIND_COUNT] = {
        {"Look past the next task: one that adds much is worth running if the one after it frees "
         "more. Do first what frees the most memory per unit of time.",
         hint_order},
        {"Each unit of time in phase 1 also costs the root's size. So only work that frees memory "
         "fast enough runs before the last head.",
         hint_split},
        {"A chain never holds less than its lightest edge, and waits there for free. Look along "
         "the whole chain, past any heavy edge.",
         hint_min_cut},
        {"Look for large data that waits while long tasks run. The move that gains most at once "
         "need not be a part of the answer.",
         hint_mend},
    };
    const size_t shared = exercise->kind == EXERCISE_ORDER ? shared_item(exercise) : NONE;
    if (exercise->hints++ == 0 && shared != NONE)
        text_printf(text,
                    "Several tasks share %s, and it stays for the last of them: all that runs "
                    "before pays for it. So first decide which is last. For the rest, look past "
                    "the next task, for what frees most per unit of time.",
                    say_item(exercise->graph, exercise->model, shared).text);
    else if (exercise->hints == 1)
        text_add(text, kinds[exercise->kind].idea);
    else
        kinds[exercise->kind].particular(exercise, exercise->hints_here++ > 0, text);
}
