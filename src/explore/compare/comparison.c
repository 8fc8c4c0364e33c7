#include "explore/compare/comparison.h"

#include "algo/core/better.h"
#include "algo/registry/algorithms.h"
#include "base/clock.h"
#include "base/sort.h"
#include "solve/run_result.h"
#include "solve/solve.h"

#include <string.h>

void comparison_init(struct comparison *comparison, const struct session *session,
                     const struct request *settings)
{
    const size_t most = ENTRY_SHOWN + 1 + algorithm_count;
    *comparison = (struct comparison){.request = session_request(session, settings),
                                      .entries = NEW(struct entry, most),
                                      .entry_count = ENTRY_SHOWN + 1,
                                      .ranking = NEW(size_t, most),
                                      .on_screen = NONE,
                                      .running = NONE};
    struct entry *entries = comparison->entries;
    entries[ENTRY_EDITED] = (struct entry){.name = "edited", .state = ENTRY_ABSENT};
    entries[ENTRY_SHOWN] = (struct entry){.name = "on screen", .state = ENTRY_ABSENT};
    for (size_t i = 0; i < algorithm_count; i++)
        if (algorithm_is_compared(&comparison->request, algorithms[i]))
            entries[comparison->entry_count++] = (struct entry){
                .name = algorithms[i]->name, .algorithm = algorithms[i], .state = ENTRY_WAITING};
    comparison->first_own = comparison->entry_count;
}

void comparison_free(struct comparison *comparison)
{
    worker_stop(&comparison->worker);
    for (size_t i = 0; i < comparison->entry_count; i++) {
        result_free(&comparison->entries[i].result);
        free(comparison->entries[i].own_name);
    }
    result_free(&comparison->working.result);
    free(comparison->entries);
    free(comparison->ranking);
}

static bool starts_agree(const double *a, const double *b, size_t count)
{
    for (size_t task = 0; task < count; task++)
        if (a[task] != b[task])
            return false;
    return true;
}

static bool has_order(const struct entry *entry, const struct graph *graph, const size_t *order,
                      const struct placing *placing)
{
    const double *start = entry->result.placing.start;
    return entry->state == ENTRY_DONE &&
           memcmp(entry->result.order, order, graph->task_count * sizeof *order) == 0 &&
           (!start || !placing->start || starts_agree(start, placing->start, graph->task_count));
}

/* `origin` is a string constant. A placing counts only if it is for these workers. */
static void enter_own(struct comparison *comparison, struct entry *entry, const char *origin,
                      const size_t *order, const struct placing *placing)
{
    const struct request *request = &comparison->request;
    if (order && has_order(entry, request->graph, order, placing))
        return;
    result_free(&entry->result);
    entry->state = order ? ENTRY_DONE : ENTRY_ABSENT;
    entry->serial = order ? ++comparison->last_serial : 0;
    if (order && placing->workers == request->workers)
        entry->result = result_of_placing(request, origin, order, placing);
    else if (order)
        entry->result = result_of_priorities(request, origin, order);
}

static void enter_brought(struct comparison *comparison, const struct own_orders *own)
{
    for (size_t i = 0; i < own->count; i++) {
        if (comparison->first_own + i == comparison->entry_count) {
            size_t entry_room = comparison->entry_count;
            size_t ranking_room = comparison->entry_count;
            RESERVE(comparison->entries, entry_room, comparison->entry_count + 1);
            RESERVE(comparison->ranking, ranking_room, comparison->entry_count + 1);
            char *name = alloc_string(own->list[i].name);
            comparison->entries[comparison->entry_count++] =
                (struct entry){.name = name, .own_name = name, .state = ENTRY_ABSENT};
        }
        enter_own(comparison, &comparison->entries[comparison->first_own + i],
                  own->list[i].path ? "loaded" : RECORDED, own->list[i].order,
                  &own->list[i].placing);
    }
}

/* Of equals, the person's own go first. */
static bool ranks_before(const void *context, size_t a, size_t b)
{
    const struct comparison *comparison = context;
    const struct entry *first = &comparison->entries[a];
    const struct entry *second = &comparison->entries[b];
    if (first->state != ENTRY_DONE || second->state != ENTRY_DONE)
        return first->state < second->state;
    const struct aim aim = comparison->aim;
    if (first->own_name && !second->own_name)
        return !result_is_better(aim, &second->result, &first->result);
    return result_is_better(aim, &first->result, &second->result);
}

/* Several entries may have the order on screen; the one that it came from counts. */
static size_t find_on_screen(const struct comparison *comparison, const struct session *session)
{
    const struct origin *origin = &session->origin;
    if (origin->edit)
        return ENTRY_EDITED;
    size_t found = NONE;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        const struct entry *entry = &comparison->entries[i];
        if (i != ENTRY_SHOWN &&
            has_order(entry, session->graph, session->schedule.order, &session->schedule.placing) &&
            (found == NONE ||
             strcmp(entry->own_name ? entry->result.algorithm : entry->name, origin->name) == 0))
            found = i;
    }
    return found;
}

static bool ties(const struct entry *a, const struct entry *b)
{
    return a->algorithm && b->algorithm && a->state == ENTRY_DONE && b->state == ENTRY_DONE &&
           a->result.totals.makespan == b->result.totals.makespan &&
           !totals_cheaper(a->result.totals, b->result.totals) &&
           !totals_cheaper(b->result.totals, a->result.totals) &&
           !number_differs(a->result.totals.peak, b->result.totals.peak);
}

/* Of three or more algorithms that tie, the one on screen keeps its row, or else the first. */
static void fold_ties(struct comparison *comparison)
{
    struct entry *entries = comparison->entries;
    size_t *ranking = comparison->ranking;
    for (size_t place = 0; place < comparison->ranked_count; place++) {
        size_t tied = 0;
        size_t row = NONE;
        for (size_t other = 0; other < comparison->ranked_count; other++) {
            if (!ties(&entries[ranking[place]], &entries[ranking[other]]))
                continue;
            if (tied++ == 0 || ranking[other] == comparison->on_screen)
                row = ranking[other];
        }
        entries[ranking[place]].row = tied >= 3 && !comparison->unfolded ? row : ranking[place];
    }
    size_t kept = 0;
    for (size_t place = 0; place < comparison->ranked_count; place++)
        if (entries[ranking[place]].row == ranking[place])
            ranking[kept++] = ranking[place];
    comparison->ranked_count = kept;
}

static void rank(struct comparison *comparison, const struct session *session)
{
    const size_t found = find_on_screen(comparison, session);
    enter_own(comparison, &comparison->entries[ENTRY_SHOWN], "on screen",
              found == NONE ? session->schedule.order : NULL, &session->schedule.placing);
    comparison->on_screen = found == NONE ? ENTRY_SHOWN : found;
    comparison->aim = session->aim;
    comparison->ranked_count = 0;
    for (size_t i = 0; i < comparison->entry_count; i++)
        if (comparison->entries[i].state != ENTRY_ABSENT)
            comparison->ranking[comparison->ranked_count++] = i;
    sort_indices(comparison->ranking, comparison->ranked_count, ranks_before, comparison);
    fold_ties(comparison);
}

void comparison_switch_fold(struct comparison *comparison, const struct session *session)
{
    comparison->unfolded = !comparison->unfolded;
    rank(comparison, session);
}

size_t comparison_folded_into(const struct comparison *comparison, size_t entry)
{
    size_t count = 0;
    for (size_t i = 0; i < comparison->entry_count; i++)
        count += i != entry && comparison->entries[i].state == ENTRY_DONE &&
                 comparison->entries[i].row == entry;
    return count;
}

static void work(void *context, struct monitor *monitor)
{
    struct comparison *comparison = context;
    struct entry *entry = &comparison->working;
    struct request request = comparison->request;
    request.monitor = monitor;
    comparison->succeeded =
        solve_by(entry->algorithm, &request, &entry->result, &entry->error) != SOLVE_FAILED;
}

static bool start_next(struct comparison *comparison)
{
    if (comparison->paused || comparison->worker.busy)
        return false;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        if (comparison->entries[i].state == ENTRY_WAITING) {
            comparison->entries[i].state = ENTRY_RUNNING;
            comparison->running = i;
            comparison->working = comparison->entries[i];
            worker_start(&comparison->worker, work, comparison);
            return true;
        }
    }
    return false;
}

static bool collect(struct comparison *comparison, struct session *session, double seconds)
{
    if (!worker_collect(&comparison->worker, seconds))
        return false;
    struct entry *entry = &comparison->entries[comparison->running];
    entry->result = comparison->working.result;
    entry->error = comparison->working.error;
    comparison->working = (struct entry){0};
    comparison->running = NONE;
    if (comparison->succeeded) {
        entry->state = ENTRY_DONE;
        entry->serial = ++comparison->last_serial;
        session_learn(session, comparison->request.model, &entry->result);
    } else {
        entry->state = comparison->worker.monitor.stop ? ENTRY_WAITING : ENTRY_FAILED;
    }
    return true;
}

bool comparison_poll(struct comparison *comparison, struct session *session, double seconds)
{
    const double deadline = clock_now() + seconds;
    bool changed = comparison->revision != session->revision;
    if (changed) {
        size_t *edited = session_edited_order(session);
        enter_brought(comparison, &session->own);
        enter_own(comparison, &comparison->entries[ENTRY_EDITED], "edited", edited,
                  session->origin.edit ? &session->schedule.placing : &(struct placing){0});
        free(edited);
        comparison->revision = session->revision;
    }
    changed |= collect(comparison, session, 0);
    while (start_next(comparison)) {
        changed = true;
        collect(comparison, session, deadline - clock_now());
    }
    if (changed)
        rank(comparison, session);
    return comparison->worker.busy;
}

void comparison_pause(struct comparison *comparison)
{
    comparison->paused = true;
    if (comparison->worker.busy)
        comparison->worker.monitor.stop = true;
}

static bool was_cut_short(const struct entry *entry)
{
    return entry->state == ENTRY_DONE && entry->result.stopped;
}

void comparison_resume(struct comparison *comparison)
{
    comparison->paused = false;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        struct entry *entry = &comparison->entries[i];
        if (was_cut_short(entry)) {
            result_free(&entry->result);
            entry->state = ENTRY_WAITING;
            entry->serial = 0;
            comparison->revision = 0;
        }
    }
}

size_t comparison_unfinished(const struct comparison *comparison)
{
    size_t count = 0;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        const struct entry *entry = &comparison->entries[i];
        count +=
            entry->state == ENTRY_WAITING || entry->state == ENTRY_RUNNING || was_cut_short(entry);
    }
    return count;
}

void comparison_show(const struct comparison *comparison, size_t entry, struct session *session)
{
    const struct entry *chosen = &comparison->entries[entry];
    if (entry != ENTRY_EDITED)
        session_show(session, &chosen->result, chosen->algorithm, true);
    else if (!session->origin.edit)
        session_edit(session, chosen->result.order, session->step);
}
