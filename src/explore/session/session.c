#include "explore/session/session.h"

#include "algo/series_parallel/sp_algorithms.h"
#include "algo/series_parallel/sp_explain.h"
#include "explore/session/translate.h"
#include "graph/builder.h"

#include <math.h>
#include <string.h>

static size_t next_serial(void)
{
    static size_t serial;
    return ++serial;
}

static const struct findings no_findings = {.last_head = NONE, .min_cut_step = NONE};

/* Sets the graph and all that follows from it. */
static void put_on(struct session *session, struct graph *graph, const size_t *order)
{
    session->graph = graph;
    session->kinds = kinds_find(graph);
    schedule_init(&session->schedule, graph, order);
    session->best[MODEL_WSC] = result_of_order(graph, MODEL_WSC, "file", graph->topological);
    session->best[MODEL_WLA] = result_of_order(graph, MODEL_WLA, "file", graph->topological);
}

static void take_off(struct session *session)
{
    result_free(&session->best[MODEL_WSC]);
    result_free(&session->best[MODEL_WLA]);
    schedule_free(&session->schedule);
    kinds_free(&session->kinds);
}

struct session *session_new(struct graph *graph, enum model model)
{
    struct session *session = NEW(struct session, 1);
    put_on(session, graph, graph->topological);
    session->by_kind = session->kinds.telling;
    session->model = model;
    session->aim = (struct aim){GOAL_AVERAGE, INFINITY};
    session->origin = (struct origin){.name = "file", .model = model, .findings = no_findings};
    session->revision = next_serial();
    return session;
}

void session_free(struct session *session)
{
    if (!session)
        return;
    history_free(&session->history);
    take_off(session);
    graph_free(session->graph);
    free(session->origin.findings.block_start);
    free(session->loaded);
    free(session);
}

const struct profile *session_profile(const struct session *session)
{
    return &session->schedule.profile[session->model];
}

double session_cost(const struct session *session)
{
    return session_profile(session)->totals.cost;
}

size_t session_task(const struct session *session)
{
    return session->schedule.order[session->step];
}

struct findings session_findings(const struct session *session)
{
    return session->origin.model == session->model ? session->origin.findings : no_findings;
}

bool session_is_optimal(const struct session *session)
{
    const struct result *best = &session->best[session->model];
    return best->optimal && !totals_cheaper(best->totals, session_profile(session)->totals);
}

double session_peak_limit(const struct session *session)
{
    const double least = session->best[session->model].totals.peak;
    return fmin(session->aim.max_peak, session->aim.goal == GOAL_PEAK ? least : INFINITY);
}

bool session_exceeds_limit(const struct session *session)
{
    return !number_within_cap(session_profile(session)->totals.peak, session_peak_limit(session));
}

bool session_knows_better(const struct session *session)
{
    const struct totals best = session->best[session->model].totals;
    return number_less(best.cost, session_cost(session)) ||
           (session_exceeds_limit(session) && aim_allows(session->aim, best.peak));
}

void session_go(struct session *session, size_t step)
{
    session->step = min_size(step, session->graph->task_count - 1);
}

void session_set_model(struct session *session, enum model model)
{
    session->model = model;
    session->revision = next_serial();
}

void session_learn(struct session *session, enum model model, const struct result *result)
{
    struct result *best = &session->best[model];
    const bool has_bound = best->has_bound || result->has_bound || result->optimal;
    const double proven = result->optimal     ? result->totals.cost
                          : result->has_bound ? result->lower_bound
                                              : 0;
    const double bound = fmax(best->lower_bound, proven);
    const double peak_bound = fmax(best->peak_bound, result->peak_bound);
    const bool proves_cap =
        result->optimal_within_cap && aim_allows(session->aim, result->totals.peak);
    const bool cap_is_settled = proves_cap || best->optimal_within_cap;
    const struct totals least_within_cap = proves_cap ? result->totals : best->totals;
    if (result_is_better(session->aim, result, best)) {
        result_free(best);
        *best = result_copy(result, session->graph->task_count);
    }
    best->has_bound = has_bound;
    best->peak_bound = peak_bound;
    best->lower_bound = fmin(bound, best->totals.cost);
    best->optimal = bound >= best->totals.cost;
    best->optimal_within_cap = cap_is_settled && !totals_cheaper(least_within_cap, best->totals);
}

static void evaluate(struct session *session)
{
    schedule_evaluate(&session->schedule);
    session->revision = next_serial();
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct result seen = {
            .algorithm = origin_label(&session->origin),
            .order = session->schedule.order,
            .totals = session->schedule.profile[model].totals,
            .findings = no_findings,
        };
        session_learn(session, (enum model)model, &seen);
    }
}

static void replace(struct session *session, const size_t *order, struct origin origin, size_t step,
                    bool undoable)
{
    const size_t count = session->graph->task_count;
    if (undoable)
        history_record(&session->history, session->schedule.order, order, count, session->origin,
                       session->step, step);
    else
        free(session->origin.findings.block_start);
    memmove(session->schedule.order, order, count * sizeof *order);
    session->origin = origin;
    session->step = step;
    evaluate(session);
}

void session_show(struct session *session, const struct result *result,
                  const struct algorithm *algorithm, bool undoable)
{
    const size_t count = session->graph->task_count;
    /* A copy, because the result may be the session's own best, which learning replaces. */
    struct result shown = result_copy(result, count);
    /* It reports its blocks only where they are a proof, and the walk shows them anyway. */
    if (algorithm == &algorithm_avg_sp && !shown.findings.block_start)
        shown.findings.block_start = sp_blocks(session->graph, session->model, shown.order);
    const struct origin origin = {.name = shown.algorithm,
                                  .algorithm = algorithm,
                                  .model = session->model,
                                  .findings = shown.findings};
    session_learn(session, session->model, &shown);
    shown.findings = no_findings;
    /* The history keeps each change as a difference. An order that takes the place of the last
     * one therefore undoes that change, and is recorded as a new one. */
    struct history *history = &session->history;
    const size_t step = session->step;
    if (!undoable && session_next_is_graph(session, -1)) {
        history_drop_future(history); /* such a change keeps the whole order before it */
        replace(session, shown.order, origin, step, false);
    } else {
        if (!undoable && history->done > 0)
            history_cross(history, -1, session->schedule.order, &session->origin, &session->step);
        replace(session, shown.order, origin, step, undoable || history->count > 0);
    }
    result_free(&shown);
}

void session_show_order(struct session *session, const size_t *order, const char *name,
                        const struct algorithm *algorithm, bool undoable)
{
    struct result result = result_of_order(session->graph, session->model, name, order);
    session_show(session, &result, algorithm, undoable);
    result_free(&result);
}

bool session_shows(const struct session *session, const size_t *order)
{
    return memcmp(order, session->schedule.order, session->graph->task_count * sizeof *order) == 0;
}

void session_edit(struct session *session, const size_t *order, size_t step)
{
    const struct origin origin = {.name = session->origin.name,
                                  .model = session->model,
                                  .findings = no_findings,
                                  .edit = next_serial()};
    replace(session, order, origin, step, true);
}

/* The rule for freeing is no edit, so the version that comes takes on the present one. */
static void exchange_version(struct session *session, struct version *version)
{
    struct version next = *version;
    const struct graph *graph = session->graph;
    if (next.graph->free_rule != graph->free_rule) {
        next.graph = graph_with_free_rule(version->graph, graph->free_rule);
        graph_free(version->graph);
    }
    *version =
        (struct version){session->graph, COPY(size_t, session->schedule.order, graph->task_count),
                         session->loaded, session->version};
    take_off(session);
    put_on(session, next.graph, next.order);
    session->by_kind &= session->kinds.count > 1;
    session->loaded = next.loaded;
    session->version = next.serial;
    free(next.order);
}

/* An order that no longer says the same is another edit, or no longer the one that was loaded. */
static struct origin origin_after(const struct session *session, bool same_order)
{
    struct origin origin = session->origin;
    origin.findings = no_findings;
    origin.model = session->model;
    if (origin.edit && !same_order)
        origin.edit = next_serial();
    else if (!origin.edit && origin.algorithm)
        origin.name = "kept";
    else if (!same_order)
        origin.name = "repaired";
    return origin;
}

size_t session_change_graph(struct session *session, struct graph *graph, size_t task)
{
    const struct graph *old = session->graph;
    const struct repair repair = order_translate(old, session->schedule.order, graph);
    const bool same = repair.moved + repair.added == 0 && graph->task_count == old->task_count;
    const struct origin origin = origin_after(session, same);
    struct version version = {
        graph, repair.order,
        session->loaded ? order_translate(old, session->loaded, graph).order : NULL, next_serial()};
    exchange_version(session, &version);
    const size_t step = task != NONE ? session->schedule.step_of[task]
                                     : min_size(session->step, session->graph->task_count - 1);
    history_record_version(&session->history, version, session->origin, session->step, step);
    session->origin = origin;
    session->step = step;
    evaluate(session);
    return repair.moved;
}

const struct graph *session_first_graph(const struct session *session)
{
    for (size_t i = 0; i < session->history.done; i++)
        if (session->history.changes[i].version.graph)
            return session->history.changes[i].version.graph;
    return session->graph;
}

bool session_next_is_graph(const struct session *session, int direction)
{
    const struct change *change = history_next(&session->history, direction);
    return change && change->version.graph;
}

static bool cross(struct session *session, int direction)
{
    struct change *change = history_next(&session->history, direction);
    if (!change)
        return false;
    if (change->version.graph)
        exchange_version(session, &change->version);
    history_cross(&session->history, direction, session->schedule.order, &session->origin,
                  &session->step);
    evaluate(session);
    return true;
}

bool session_undo(struct session *session)
{
    return cross(session, -1);
}

bool session_redo(struct session *session)
{
    return cross(session, 1);
}

static size_t undos_to_edit(const struct session *session)
{
    return session->origin.edit ? 0 : history_last_edit(&session->history);
}

size_t *session_edited_order(const struct session *session)
{
    const size_t undos = undos_to_edit(session);
    if (undos == NONE)
        return NULL;
    return history_rewind(&session->history, undos, session->graph, session->schedule.order);
}

bool session_unsaved(const struct session *session)
{
    const struct history *history = &session->history;
    const size_t undos = undos_to_edit(session);
    if (undos == NONE)
        return false;
    const struct origin *edited =
        undos == 0 ? &session->origin : &history->changes[history->done - undos].origin;
    return edited->edit != session->saved_edit;
}

void session_mark_saved(struct session *session)
{
    if (session->origin.edit)
        session->saved_edit = session->origin.edit;
}
