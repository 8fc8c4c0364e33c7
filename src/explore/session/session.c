#include "explore/session/session.h"

#include "algo/series_parallel/sp_algorithms.h"
#include "algo/series_parallel/sp_explain.h"
#include "explore/session/translate.h"
#include "graph/builder.h"
#include "solve/run_result.h"
#include "solve/solve.h"

#include <math.h>
#include <string.h>

static size_t next_serial(void)
{
    static size_t serial;
    return ++serial;
}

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
    crew_free(&session->crew);
    kinds_free(&session->kinds);
}

struct session *session_new(struct graph *graph, enum model model)
{
    struct session *session = NEW(struct session, 1);
    put_on(session, graph, graph->topological);
    session->by_kind = session->kinds.telling;
    session->model = model;
    const struct request defaults = request_for(graph, model);
    session->aim = aim_of(&defaults);
    session->origin = (struct origin){
        .name = "file", .model = model, .findings = NO_FINDINGS, .aim = session->aim};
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
    origin_free(&session->origin);
    own_orders_free(&session->own);
    free(session);
}

struct request session_request(const struct session *session, const struct request *settings)
{
    struct request request = settings ? *settings : request_for(NULL, session->model);
    request.graph = session->graph;
    request.model = session->model;
    return aim_request(session->aim, &request);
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
    return session->origin.model == session->model ? session->origin.findings : NO_FINDINGS;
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
           !aim_allows_time(session->aim, schedule_makespan(&session->schedule)) ||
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
    session->aim.longest = 0;
    aim_note(&session->aim, session->best[model].totals);
    aim_note(&session->aim, session_profile(session)->totals);
}

void session_learn(struct session *session, enum model model, const struct result *result)
{
    struct result *best = &session->best[model];
    if (result->placing.workers != best->placing.workers)
        return;
    if (model == session->model)
        aim_note(&session->aim, result->totals);
    const double makespan_bound = fmax(best->makespan_bound, result->makespan_bound);
    const bool has_bound = best->has_bound || result->has_bound || result->optimal;
    const double given_bound = result->has_bound ? result->lower_bound : 0;
    const double proven = result->optimal ? result->totals.cost : given_bound;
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
    best->makespan_bound = makespan_bound;
    best->lower_bound = fmin(bound, best->totals.cost);
    best->optimal = bound >= best->totals.cost;
    best->optimal_within_cap = cap_is_settled && !totals_cheaper(least_within_cap, best->totals);
    result_withhold_proofs(session->graph, best);
}

/* The order on screen, run as the aim asks. */
static struct result first_best(const struct session *session, enum model model)
{
    struct request request = session_request(session, NULL);
    request.model = model;
    const struct schedule *schedule = &session->schedule;
    const struct placing *placing =
        session->aim.workers > 1 ? &schedule->placing : &(struct placing){0};
    return result_of_placing(&request, origin_label(&session->origin), schedule->order, placing);
}

void session_forget_best(struct session *session)
{
    for (enum model model = 0; model < MODEL_COUNT; model++) {
        result_free(&session->best[model]);
        session->best[model] = first_best(session, model);
    }
    session_set_model(session, session->model);
}

static void evaluate(struct session *session)
{
    placing_free(&session->schedule.placing);
    session->schedule.placing = placing_copy(&session->origin.placing, session->graph->task_count);
    schedule_evaluate(&session->schedule);
    crew_free(&session->crew);
    session->crew = crew_of(&session->schedule);
    const size_t workers = session->origin.aim.workers > 1 ? session->origin.aim.workers : 0;
    if (!aim_equals(session->aim, session->origin.aim) ||
        session->best->placing.workers != workers) {
        session->aim = session->origin.aim;
        session_forget_best(session);
    }
    session->revision = next_serial();
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct result seen = {
            .algorithm = origin_label(&session->origin),
            .order = session->schedule.order,
            .placing = session->schedule.placing,
            .totals = session->schedule.profile[model].totals,
            .findings = NO_FINDINGS,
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
        origin_free(&session->origin);
    memmove(session->schedule.order, order, count * sizeof *order);
    session->origin = origin;
    session->step = step;
    evaluate(session);
}

/* Takes the order on screen as priorities, if the aim has workers. */
static void spread_order(struct session *session)
{
    if (session->origin.aim.workers <= 1)
        return;
    const struct request plain = session_request(session, NULL);
    const struct request request = aim_request(session->origin.aim, &plain);
    struct result run = result_of_priorities(&request, NULL, session->schedule.order);
    memcpy(session->schedule.order, run.order, session->graph->task_count * sizeof *run.order);
    placing_free(&session->origin.placing);
    session->origin.placing = placing_copy(&run.placing, session->graph->task_count);
    result_free(&run);
}

void session_set_aim(struct session *session, struct aim aim)
{
    session->origin.aim = aim;
    if (aim.workers <= 1) {
        session->aim = aim;
        return;
    }
    spread_order(session);
    evaluate(session);
}

void session_show(struct session *session, const struct result *result,
                  const struct algorithm *algorithm, bool undoable)
{
    session_show_for(session, session->aim, result, algorithm, undoable);
}

void session_show_for(struct session *session, struct aim aim, const struct result *result,
                      const struct algorithm *algorithm, bool undoable)
{
    const size_t count = session->graph->task_count;
    const struct request plain = session_request(session, NULL);
    const struct request request = aim_request(aim, &plain);
    /* A copy, because the result may be the session's own best, which learning replaces. */
    struct result shown = aim.workers > 1 && !result->placing.start
                              ? result_of_priorities(&request, result->algorithm, result->order)
                              : result_copy(result, count);
    /* It reports its blocks only where they are a proof, and the walk shows them anyway. */
    if (algorithm == &algorithm_avg_sp && !shown.findings.block_start)
        shown.findings.block_start = sp_blocks(session->graph, session->model, shown.order);
    const struct origin origin = {.name = shown.algorithm,
                                  .algorithm = algorithm,
                                  .model = session->model,
                                  .findings = shown.findings,
                                  .aim = aim,
                                  .placing = placing_copy(&shown.placing, count)};
    const bool same_aim = aim_equals(aim, session->aim);
    if (same_aim)
        session_learn(session, session->model, &shown);
    shown.findings = NO_FINDINGS;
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
    if (!same_aim)
        session_learn(session, session->model, &shown);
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

void session_edit_run(struct session *session, const struct result *run, size_t task)
{
    const struct origin origin = {.name = session->origin.name,
                                  .model = session->model,
                                  .findings = NO_FINDINGS,
                                  .edit = next_serial(),
                                  .aim = session->aim,
                                  .placing =
                                      placing_copy(&run->placing, session->graph->task_count)};
    size_t step = 0;
    while (run->order[step] != task)
        step++;
    replace(session, run->order, origin, step, true);
}

void session_edit(struct session *session, const size_t *order, size_t step)
{
    const struct request request = session_request(session, NULL);
    struct result run =
        request.workers > 1
            ? result_of_priorities(&request, NULL, order)
            : (struct result){.order = COPY(size_t, order, session->graph->task_count)};
    session_edit_run(session, &run, order[step]);
    result_free(&run);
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
                         session->own, session->version};
    take_off(session);
    put_on(session, next.graph, next.order);
    session->by_kind &= session->kinds.count > 1;
    session->own = next.own;
    session->version = next.serial;
    free(next.order);
}

/* An order that no longer says the same is another edit, or no longer the one that was loaded. */
static struct origin origin_after(const struct session *session, bool same_order)
{
    struct origin origin = session->origin;
    origin.findings = NO_FINDINGS;
    origin.placing = (struct placing){0};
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
    struct version version = {graph, repair.order, own_orders_translate(&session->own, old, graph),
                              next_serial()};
    exchange_version(session, &version);
    const size_t step = task != NONE ? session->schedule.step_of[task]
                                     : min_size(session->step, session->graph->task_count - 1);
    history_record_version(&session->history, version, session->origin, session->step, step);
    session->origin = origin;
    const size_t current = session->schedule.order[step];
    spread_order(session);
    evaluate(session);
    session->step = session->schedule.step_of[current];
    history_next(&session->history, -1)->step_after = session->step;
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

bool session_cross(struct session *session, int direction)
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
