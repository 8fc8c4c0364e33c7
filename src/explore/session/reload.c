#include "explore/session/reload.h"

#include "explore/session/translate.h"
#include "graph/builder.h"

#include <string.h>

bool session_take_recorded(struct session *session, bool show)
{
    const struct graph *graph = session->graph;
    if (!graph->recorded)
        return false;
    own_orders_put(&session->own, graph, NULL, graph->topological);
    if (show)
        session_show_order(session, graph->topological, RECORDED, NULL, false);
    return true;
}

static void forget_findings(struct origin *origin)
{
    free(origin->findings.block_start);
    origin->findings = NO_FINDINGS;
}

void session_set_free_rule(struct session *session, enum free_rule rule)
{
    struct graph *old = session->graph;
    struct schedule before = session->schedule;
    session->graph = graph_with_free_rule(old, rule);
    schedule_init_run(&session->schedule, session->graph, before.order, &before.placing);
    if (session_has_workers(session))
        session_forget_best(session);
    for (enum model model = MODEL_WSC; model < MODEL_COUNT && !session_has_workers(session);
         model++) {
        struct result best = session->best[model];
        session->best[model] = result_of_order(session->graph, model, best.algorithm, best.order);
        result_free(&best);
        struct result shown =
            result_of_order(session->graph, model, origin_label(&session->origin), before.order);
        session_learn(session, model, &shown);
        result_free(&shown);
    }
    forget_findings(&session->origin);
    for (size_t i = 0; i < session->history.count; i++)
        forget_findings(&session->history.changes[i].origin);
    session_set_model(session, session->model); /* which gives it a new revision */
    schedule_free(&before);
    graph_free(old);
}

/* One undo leads back to where the edits began. */
static void show_unedited(const struct session *old, struct session *session)
{
    size_t *first =
        history_rewind(&old->history, old->history.done, old->graph, old->schedule.order);
    const struct repair repair = order_translate(old->graph, first, session->graph);
    session_show_order(session, repair.order, "kept", NULL, false);
    session_go(session, old->step);
    free(repair.order);
    free(first);
}

static void restore_orders(const struct session *old, struct session *session, const size_t *kept)
{
    const bool unsaved = session_unsaved(old);
    const struct origin origin = old->origin;
    if (origin.edit)
        show_unedited(old, session);
    else
        session_show_order(session, kept,
                           origin.algorithm || strcmp(origin.name, RECORDED) == 0 ? "kept"
                                                                                  : origin.name,
                           origin.algorithm, false);
    if (origin.edit || unsaved) {
        size_t *edited = session_edited_order(old);
        const struct repair repair = order_translate(old->graph, edited, session->graph);
        session_edit(session, repair.order, 0);
        if (!unsaved)
            session_mark_saved(session);
        if (!origin.edit)
            session_show_order(session, kept, "kept", origin.algorithm, true);
        free(repair.order);
        free(edited);
    }
    session->own = own_orders_translate(&old->own, old->graph, session->graph);
}

struct session *session_reload(const struct session *old, struct graph *graph,
                               struct text *of_tasks, struct text *of_order)
{
    struct session *session = session_new(graph, old->model);
    session_set_aim(session, old->aim);
    if (old->by_kind != old->kinds.telling)
        session->by_kind = old->by_kind && session->kinds.count > 1;
    size_t *match = match_tasks(old->graph, graph);
    const struct repair repair = order_translate(old->graph, old->schedule.order, graph);
    restore_orders(old, session, repair.order);
    /* A person who looks at the recorded run wants the new recording, not the old one repaired. */
    const bool on_record = strcmp(origin_label(&old->origin), RECORDED) == 0;
    const bool recorded = session_take_recorded(session, on_record) && on_record;

    const size_t task = match[session_task(old)];
    session_go(session, task != NONE ? session->schedule.step_of[task] : old->step);
    const size_t gone = old->graph->task_count + repair.added - graph->task_count;
    if (repair.added > 0 || gone > 0)
        text_printf(of_tasks, "%zu new task%s, %zu gone; ", repair.added, plural(repair.added),
                    gone);
    if (recorded)
        text_add(of_order, "this is the recorded order.");
    else if (repair.moved > 0)
        text_printf(of_order, "%zu task%s had to move.", repair.moved, plural(repair.moved));
    else
        text_add(of_order, "the order still holds.");
    free(repair.order);
    free(match);
    return session;
}
