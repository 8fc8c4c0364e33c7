#include "explore/walk/frontier.h"

#include "base/sort.h"

static void set_reset(struct bit_set *set, size_t size)
{
    free(set->words);
    *set = (struct bit_set){.words = NEW(uint64_t, size / 64 + 1)};
}

static void set_put(struct bit_set *set, size_t member, bool present)
{
    const uint64_t bit = (uint64_t)1 << member % 64;
    uint64_t *word = &set->words[member / 64];
    if (present != ((*word & bit) != 0)) {
        *word ^= bit;
        set->count = present ? set->count + 1 : set->count - 1;
    }
}

static size_t set_list(const struct bit_set *set, size_t first, size_t most, size_t *members)
{
    const size_t end = min_size(first + most, set->count);
    size_t passed = 0;
    size_t listed = 0;
    for (size_t at = 0; passed < end; at++)
        for (uint64_t word = set->words[at]; word && passed < end; word &= word - 1)
            if (passed++ >= first)
                members[listed++] = 64 * at + (size_t)__builtin_ctzll(word);
    return listed;
}

static void place_item(struct frontier *frontier, size_t item)
{
    const struct session *session = frontier->session;
    const bool held = session_holds(session, item);
    const size_t before = frontier->cut.count;
    set_put(&frontier->cut, frontier->ranking[session->model].rank[item], held);
    if (frontier->cut.count == before)
        return;
    const double size = session->graph->items[session->model].size[item];
    sum_add(&frontier->cut_size, held ? size : -size);
    if (frontier->by != ITEM_BY_SIZE)
        set_put(&frontier->largest, frontier->by_size[session->model].rank[item], held);
    if (!frontier->by_kind)
        return;
    struct held_kind *group = &frontier->groups[frontier->waits.of_item[item]];
    group->count = held ? group->count + 1 : group->count - 1;
    sum_add(&group->size, held ? size : -size);
    if (group->count == 0)
        group->size = (struct sum){0};
}

static void forget_kinds(struct frontier *frontier)
{
    waits_free(&frontier->waits);
    free(frontier->groups);
    free(frontier->kinds);
    frontier->groups = frontier->kinds = NULL;
    frontier->kind_count = 0;
}

static bool holds_more(const void *context, size_t a, size_t b)
{
    const struct held_kind *kinds = context;
    return sum_value(kinds[a].size) > sum_value(kinds[b].size);
}

/* The groups of a kind follow each other. */
static void list_kinds(struct frontier *frontier)
{
    struct held_kind *kinds = frontier->kinds;
    size_t count = 0;
    double most = 0;
    for (size_t i = 0; i < frontier->waits.count; i++) {
        const struct wait wait = frontier->waits.groups[i];
        const double size = sum_value(frontier->groups[i].size);
        if (frontier->groups[i].count == 0)
            continue;
        if (count == 0 || kinds[count - 1].wait.kind != wait.kind) {
            kinds[count++] = (struct held_kind){.wait = wait};
            most = 0;
        }
        struct held_kind *kind = &kinds[count - 1];
        kind->count += frontier->groups[i].count;
        sum_add(&kind->size, size);
        kind->wait = size > most ? wait : kind->wait;
        most = fmax(most, size);
    }
    sort_array(kinds, count, sizeof *kinds, holds_more, kinds);
    frontier->kind_count = count;
}

static void place_task(struct frontier *frontier, size_t task)
{
    const size_t started = frontier->session->step + 1;
    const size_t step = frontier->session->schedule.step_of[task];
    set_put(&frontier->ready, step, step >= started && frontier->ready_from[task] <= started);
}

/* On one worker, what follows the running task can run next. On several it must have ended. */
static size_t steps_until_done(const struct schedule *schedule, size_t task)
{
    const size_t step = schedule->step_of[task];
    return (schedule->over_at ? schedule->over_at[step] : step) + 1;
}

static void rebuild(struct frontier *frontier)
{
    const struct session *session = frontier->session;
    const struct graph *graph = session->graph;
    const size_t item_count = graph->items[session->model].count;
    ranking_update(&frontier->ranking[session->model], &session->schedule, session->model,
                   frontier->by);
    if (!frontier->ready_from)
        frontier->ready_from = NEW(size_t, graph->task_count);
    forget_kinds(frontier);
    if (frontier->by_kind) {
        frontier->waits = waits_of(&session->schedule, session->model, &session->kinds);
        frontier->groups = NEW(struct held_kind, frontier->waits.count);
        frontier->kinds = NEW(struct held_kind, session->kinds.count);
    }
    if (frontier->by != ITEM_BY_SIZE) {
        ranking_update(&frontier->by_size[session->model], &session->schedule, session->model,
                       ITEM_BY_SIZE);
        set_reset(&frontier->largest, item_count);
    }
    frontier->cut_size = (struct sum){0};
    set_reset(&frontier->cut, item_count);
    set_reset(&frontier->ready, graph->task_count);
    for (size_t item = 0; item < item_count; item++)
        if (session_holds(session, item))
            place_item(frontier, item);
    for (size_t task = 0; task < graph->task_count; task++) {
        size_t from = 0;
        FOR_EACH (predecessor, graph->predecessors, task)
            from = max_size(from, steps_until_done(&session->schedule, predecessor));
        frontier->ready_from[task] = from;
        place_task(frontier, task);
    }
}

static void place_around(struct frontier *frontier, size_t step)
{
    const struct session *session = frontier->session;
    const struct items *items = &session->graph->items[session->model];
    const size_t task = session->schedule.order[step];
    FOR_EACH (item, items->inputs, task)
        place_item(frontier, item);
    FOR_EACH (item, items->outputs, task)
        place_item(frontier, item);
    place_task(frontier, task);
    FOR_EACH (successor, session->graph->successors, task)
        place_task(frontier, successor);
}

/* Only the tasks that start or end from the old step to the new one change anything. */
static void cross(struct frontier *frontier, size_t first, size_t last)
{
    const struct timeline timeline = session_timeline(frontier->session);
    const size_t *by_end = timeline.schedule->by_end;
    for (size_t step = first; step <= last; step++)
        place_around(frontier, step);
    const size_t end = by_end ? timeline_ends_before(&timeline, last) : 0;
    for (size_t ended = timeline_ends_before(&timeline, first); ended < end; ended++)
        place_around(frontier, by_end[ended]);
}

void frontier_update(struct frontier *frontier, const struct session *session, enum item_key by)
{
    const bool stale = frontier->revision != session->revision || frontier->by != by ||
                       frontier->by_kind != session->by_kind;
    frontier->by_kind = session->by_kind;
    frontier->session = session;
    frontier->revision = session->revision;
    frontier->by = by;
    if (stale)
        rebuild(frontier);
    else if (frontier->step != session->step)
        cross(frontier, min_size(frontier->step, session->step),
              max_size(frontier->step, session->step));
    if (frontier->by_kind && (stale || frontier->step != session->step))
        list_kinds(frontier);
    frontier->step = session->step;
}

void frontier_free(struct frontier *frontier)
{
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        ranking_free(&frontier->ranking[model]);
        ranking_free(&frontier->by_size[model]);
    }
    free(frontier->largest.words);
    forget_kinds(frontier);
    free(frontier->ready_from);
    free(frontier->cut.words);
    free(frontier->ready.words);
    *frontier = (struct frontier){0};
}

size_t frontier_cut(const struct frontier *frontier, size_t first, size_t most, size_t *items)
{
    const size_t count = set_list(&frontier->cut, first, most, items);
    for (size_t i = 0; i < count; i++)
        items[i] = frontier->ranking[frontier->session->model].item[items[i]];
    return count;
}

size_t frontier_largest(const struct frontier *frontier, size_t most, size_t *items)
{
    if (frontier->by == ITEM_BY_SIZE)
        return frontier_cut(frontier, 0, most, items);
    const size_t count = set_list(&frontier->largest, 0, most, items);
    for (size_t i = 0; i < count; i++)
        items[i] = frontier->by_size[frontier->session->model].item[items[i]];
    return count;
}

size_t frontier_cut_of_kind(const struct frontier *frontier, size_t kind, size_t first, size_t most,
                            size_t *items)
{
    const size_t *ranked = frontier->ranking[frontier->session->model].item;
    size_t seen = 0;
    size_t passed = 0;
    size_t listed = 0;
    for (size_t at = 0; seen < frontier->cut.count && listed < most; at++) {
        for (uint64_t word = frontier->cut.words[at]; word && listed < most; word &= word - 1) {
            const size_t item = ranked[64 * at + (size_t)__builtin_ctzll(word)];
            seen++;
            if (frontier->waits.groups[frontier->waits.of_item[item]].kind == kind &&
                passed++ >= first)
                items[listed++] = item;
        }
    }
    return listed;
}

size_t frontier_ready(const struct frontier *frontier, size_t first, size_t most, size_t *steps)
{
    return set_list(&frontier->ready, first, most, steps);
}

enum task_state frontier_state(const struct frontier *frontier, size_t task)
{
    const size_t step = frontier->session->schedule.step_of[task];
    if (step <= frontier->step)
        return schedule_over_at(&frontier->session->schedule, step) > frontier->step ? TASK_RUNNING
                                                                                     : TASK_DONE;
    return frontier->ready_from[task] <= frontier->step + 1 ? TASK_READY : TASK_WAITING;
}

size_t count_before_step(const struct schedule *schedule, const size_t *tasks, size_t count,
                         size_t step)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (schedule->step_of[tasks[middle]] < step)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
