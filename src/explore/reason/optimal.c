#include "explore/reason/optimal.h"

#include "algo/chains/phases.h"
#include "explore/reason/exchange.h"

#include <string.h>

/* Two neighbours in the order, the first at `step`. */
struct swap {
    size_t step; /* NONE if there is none to show */
    struct block pair[2];
    bool only_order; /* each task needs the one before it */
};

static double rise_at(const struct session *session, size_t step)
{
    const struct items *items = &session->graph->items[session->model];
    const size_t task = session->schedule.order[step];
    double rise = 0;
    FOR_EACH (item, items->outputs, task)
        rise += items->size[item];
    FOR_EACH (item, items->inputs, task)
        rise -= session_profile(session)->freed_at[item] == step ? items->size[item] : 0;
    return rise;
}

static bool needs_previous(const struct session *session, size_t step)
{
    FOR_EACH (task, session->graph->predecessors, session->schedule.order[step])
        if (task == session->schedule.order[step - 1])
            return true;
    return false;
}

/* Then a swap would change which of the two frees an item, and so their rises. */
static bool leaves_item_to_next(const struct session *session, size_t step)
{
    const struct items *items = &session->graph->items[session->model];
    FOR_EACH (item, items->inputs, session->schedule.order[step])
        if (session_profile(session)->freed_at[item] == step + 1 && items->size[item] > 0)
            return true;
    return false;
}

/* The swap that loses least; one that ties only if none loses. */
static struct swap closest_swap(const struct session *session)
{
    const struct graph *graph = session->graph;
    const size_t *order = session->schedule.order;
    struct swap closest = {.step = NONE, .only_order = true};
    double least = INFINITY;
    for (size_t step = 0; step + 1 < graph->task_count; step++) {
        if (needs_previous(session, step + 1))
            continue;
        closest.only_order = false;
        if (leaves_item_to_next(session, step))
            continue;
        struct swap swap = {.step = step};
        for (size_t i = 0; i < 2; i++)
            swap.pair[i] = (struct block){rise_at(session, step + i), graph->time[order[step + i]],
                                          order + step + i, 1};
        const double loss = exchange_loss(&swap.pair[0], &swap.pair[1]);
        if (loss > 0 ? loss < least : closest.step == NONE) {
            closest = swap;
            least = loss > 0 ? loss : least;
        }
    }
    return closest;
}

static bool add_phase_proof(struct text *words, const struct session *session)
{
    struct phases phases;
    if (session->model != MODEL_WSC || !phases_find(session->graph, &phases, NULL))
        return false;
    const size_t *order = session->schedule.order;
    text_printf(words,
                "The root's data stays until the last of its consumers, here %s. Before that task "
                "and after it the lowest rise/time goes first, and a search has ruled out every "
                "other last consumer, and every other choice of what runs before it. View 2 shows "
                "what each would cost.",
                say_task(session->graph, order[phases_costs(&phases, order).last_step]).text);
    phases_free(&phases);
    return true;
}

static const char *proof_of(const struct session *session)
{
    const struct graph *graph = session->graph;
    const bool unshared = graph_is_plain(graph) && !graph->items[session->model].shared;
    const char *method = session->best[session->model].algorithm;
    if (unshared && graph->shape == SHAPE_PUMPKIN)
        return "No order gains by passing a chain's lightest edge before all chains have reached "
               "theirs, the min-cut. On each side of it the lowest rise/time goes first, and that "
               "gives this cost. View 3 shows why.";
    if (unshared && graph->shape != SHAPE_DAG)
        return "No item is shared and the branches nest, so one rule is enough: the lowest "
               "rise/time goes first, and a task that would go sooner but must wait joins the one "
               "before it in a block. That gives this cost.";
    if (method && strcmp(method, "exact") == 0)
        return "A search found the cheapest way to every set of tasks that can have started, and "
               "so "
               "ruled out every other order.";
    if (method && strcmp(method, "ilp") == 0)
        return "The solver cbc ruled out every other order, as an integer program.";
    return "The graph was parted only where no order gains by mixing the parts. Each part was then "
           "solved exactly, or meets a bound that no order can go below.";
}

void reason_optimal(struct reason *reason, const struct session *session)
{
    const struct graph *graph = session->graph;
    const struct swap swap = closest_swap(session);
    struct text *words = &reason->words;
    reason->question = "Why is this order optimal?";
    text_printf(words, "%s %s is optimal", model_name(session->model),
                say_cost(graph, session_cost(session)).text);
    if (swap.only_order || session_cost(session) == 0) {
        text_add(words, swap.only_order
                            ? ": each task needs the one before it, so there is no other order."
                            : ": nothing is held while time passes, and no area is below 0.");
        return;
    }
    text_add(words, ". ");
    if (!add_phase_proof(words, session))
        text_add(words, proof_of(session));
    if (swap.step == NONE)
        return;
    const double loss = exchange_loss(&swap.pair[0], &swap.pair[1]);
    reason_add_exchange(reason, graph, &swap.pair[0], &swap.pair[1]);
    text_printf(words, " The picture is the cheapest swap of two neighbours, at step %zu: it %s%s.",
                swap.step + 1, loss > 0 ? "loses " : "only ties",
                loss > 0 ? say_cost(graph, loss).text : "");
    text_add(&reason->footnote, "Rise: the memory that a task adds. ░ is held in both orders.");
}
