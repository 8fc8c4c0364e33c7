#include "explore/session/background_search.h"

#include "algo/auto/auto.h"
#include "algo/auto/finish.h"
#include "solve/bottleneck.h"
#include "solve/run_result.h"
#include "solve/solve.h"

static void work(void *context, struct monitor *monitor)
{
    struct background_search *search = context;
    search->request.monitor = monitor;
    if (search->purpose == PURPOSE_FINISH) {
        const struct finish finish =
            finish_order(&search->request, search->prefix, search->prefix_count);
        search->result = (struct result){.order = finish.order, .totals = finish.totals};
        search->finish_proven = finish.optimal && search->request.graph->unknown_sizes == 0;
        search->succeeded = true;
    } else {
        search->succeeded = solve_by(search->algorithm, &search->request, &search->result,
                                     &search->error) != SOLVE_FAILED;
        if (!search->succeeded && search->purpose == PURPOSE_SHOW)
            bottleneck_explain_refusal(search->algorithm, &search->request, &search->error);
    }
}

static void drop_work(struct background_search *search)
{
    worker_stop(&search->worker);
    result_free(&search->result);
    free(search->prefix);
    search->prefix = NULL;
}

void background_cancel(struct background_search *search)
{
    drop_work(search);
    result_free(&search->offer);
}

static void note_position(struct background_search *search, const struct session *session)
{
    search->revision = session->revision;
    search->step = session->step;
}

static void launch(struct background_search *search, const struct session *session,
                   enum purpose purpose, const struct algorithm *algorithm)
{
    search->purpose = purpose;
    search->algorithm = algorithm;
    search->request = session_request(session, &search->settings);
    search->following = purpose != PURPOSE_REFERENCE;
    search->offers_seen = 0;
    note_position(search, session);
    worker_start(&search->worker, work, search);
}

void background_start(struct background_search *search, struct session *session,
                      const struct algorithm *algorithm, bool undoable)
{
    if (!aim_equals(aim_of(&search->request), session->aim))
        background_reset(search);
    background_cancel(search);
    search->undoable = undoable;
    search->choice = algorithm;
    const bool fits = algorithm->fit(session->graph, session->model, NULL) != FIT_NONE;
    launch(search, session, PURPOSE_SHOW, fits ? algorithm : &algorithm_auto);
}

void background_finish(struct background_search *search, struct session *session)
{
    background_cancel(search);
    search->prefix = COPY(size_t, session->schedule.order, session->graph->task_count);
    search->prefix_count = session->step + 1;
    launch(search, session, PURPOSE_FINISH, NULL);
}

static void show(struct background_search *search, struct session *session,
                 const struct result *result)
{
    session_show(session, result, search->choice, search->undoable);
    search->undoable = false;
    note_position(search, session);
}

static void take_interim(struct background_search *search, struct session *session)
{
    const struct progress progress = monitor_read(&search->worker.monitor);
    if (progress.offers == search->offers_seen || search->purpose == PURPOSE_FINISH)
        return;
    search->offers_seen = progress.offers;
    const enum model model = search->request.model;
    size_t *order = monitor_copy_best(&search->worker.monitor);
    struct result result = result_of_order(session->graph, model, search->algorithm->name, order);
    if (search->request.workers > 1) {
        result_free(&result);
        result = result_of_priorities(&search->request, search->algorithm->name, order);
    } else if (!result.has_bound && progress.lower_bound > 0) {
        result.has_bound = true;
        result.lower_bound = progress.lower_bound;
    }
    if (search->following)
        show(search, session, &result);
    else
        session_learn(session, model, &result);
    result_free(&result);
    free(order);
}

static void add_change(struct text *news, const struct session *session, double cost)
{
    const enum unit unit = graph_cost_unit(session->graph);
    text_printf(news, "%s %s (%s)", model_name(session->model), number_brief(cost, unit).text,
                number_signed(number_brief(cost - session_cost(session), unit)).text);
}

static void end_finish(struct background_search *search, struct session *session, struct text *news)
{
    const struct result *result = &search->result;
    const char *proof = search->finish_proven ? "optimal for" : "the best found, unproven, for";
    if (session->revision != search->revision) {
        text_add(news, "The order changed during the search for a finish; press f again.");
    } else if (!number_less(result->totals.cost, session_cost(session))) {
        text_printf(news, "Nothing to change: this finish is %s the first %zu step%s.", proof,
                    search->prefix_count, plural(search->prefix_count));
    } else {
        text_add(news, "Finished: ");
        add_change(news, session, result->totals.cost);
        text_printf(news, ". This finish is %s the first %zu step%s.", proof, search->prefix_count,
                    plural(search->prefix_count));
        session_edit(session, result->order, session->step);
    }
}

static void end_show(struct background_search *search, struct session *session, struct text *news)
{
    const struct result *result = &search->result;
    const bool own = !session->origin.edit && !search->undoable;
    if (search->following || (own && session_shows(session, result->order))) {
        show(search, session, result);
        if (result->stopped)
            text_add(news, "Stopped. The walk has the best order found so far. ");
        text_add(news, text_string(&result->notices));
    } else if (search->algorithm != &algorithm_auto || session_exceeds_limit(session) ||
               !aim_allows_time(session->aim, schedule_makespan(&session->schedule)) ||
               number_less(result->totals.cost, session_cost(session))) {
        text_printf(news, "%s has an order with ", result->algorithm);
        add_change(news, session, result->totals.cost);
        text_add(news, ". Press b to take it.");
        search->offer = result_copy(result, session->graph->task_count);
    }
}

static bool end(struct background_search *search, struct session *session, struct text *news)
{
    const enum model model = search->request.model;
    search->referenced[model] |= search->algorithm == &algorithm_auto;
    if (!search->succeeded) {
        if (search->purpose != PURPOSE_REFERENCE)
            text_add(news, search->error.message);
        return search->purpose == PURPOSE_REFERENCE;
    }
    if (search->purpose != PURPOSE_FINISH)
        session_learn(session, model, &search->result);
    if (search->purpose == PURPOSE_FINISH)
        end_finish(search, session, news);
    else if (search->purpose == PURPOSE_SHOW)
        end_show(search, session, news);
    return true;
}

bool background_poll(struct background_search *search, struct session *session, double seconds,
                     struct text *news)
{
    if (search->request.graph && !aim_equals(aim_of(&search->request), session->aim))
        background_reset(search);
    search->following &= search->revision == session->revision && search->step == session->step;
    bool fine = true;
    if (worker_collect(&search->worker, seconds)) {
        fine = end(search, session, news);
        drop_work(search);
    } else if (search->worker.busy) {
        take_interim(search, session);
    }
    if (!search->worker.busy && !search->referenced[session->model] && !search->offer.order &&
        (!session->best[session->model].optimal || session->aim.workers > 1)) {
        launch(search, session, PURPOSE_REFERENCE, &algorithm_auto);
        background_poll(search, session, seconds, news);
    }
    return fine;
}

void background_hold(struct background_search *search)
{
    search->following = false;
    if (search->purpose == PURPOSE_FINISH)
        background_cancel(search);
}

void background_interrupt(struct background_search *search)
{
    if (search->worker.busy) {
        search->worker.monitor.stop = true;
        search->referenced[search->request.model] = true;
    }
}

bool background_take_best(struct background_search *search, struct session *session)
{
    const struct result *best = &session->best[session->model];
    if (search->offer.order)
        session_show(session, &search->offer, search->choice, true);
    else if (session_knows_better(session))
        session_show(session, best, &algorithm_auto, true);
    else
        return false;
    result_free(&search->offer);
    return true;
}

void background_reset(struct background_search *search)
{
    background_cancel(search);
    *search = (struct background_search){.settings = search->settings};
}
