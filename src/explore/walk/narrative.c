#include "explore/walk/narrative.h"

#include "algo/chains/split_point.h"
#include "base/sum.h"
#include "explore/reason/wording.h"
#include "explore/walk/choice.h"
#include "explore/walk/lifetimes.h"
#include "explore/workers/run_words.h"
#include "graph/shape.h"

#include <math.h>
#include <string.h>

struct split_point split_point_of(const struct session *session)
{
    const struct findings findings = session_findings(session);
    return (struct split_point){
        graph_is_plain(session->graph) && !session_has_workers(session)
            ? split_point_find(session->graph, session->model, session->schedule.order, &findings)
            : NONE,
        session->model == MODEL_WSC ? "phase 2" : "min-cut"};
}

/* A sentence has no room for the middle of a long name. */
static struct phrase shortened(const char *whole)
{
    return strlen(whole) < 48 ? phrase_of("%s", whole) : phrase_of_ends(whole, 20, 20);
}

static struct phrase label_of(const struct session *session, size_t task)
{
    return shortened(graph_label(session->graph, task));
}

static struct phrase label_at(const struct session *session, size_t step)
{
    return label_of(session, session->schedule.order[step]);
}

/* The items above size 0 that the current task makes, or frees. */
struct flow {
    double size;
    size_t count;
    struct phrase label; /* of the last of them */
};

static struct flow flow_of(const struct session *session, bool freed)
{
    const struct items *items = &session->graph->items[session->model];
    const struct lists side = freed ? items->inputs : items->outputs;
    struct sum size = {0};
    struct flow flow = {0};
    size_t last = NONE;
    FOR_EACH (item, side, session_task(session)) {
        if (items->size[item] > 0 &&
            (!freed || session_profile(session)->freed_at[item] == session->step)) {
            sum_add(&size, items->size[item]);
            flow.count++;
            last = item;
        }
    }
    flow.size = sum_value(size);
    if (last != NONE)
        flow.label = shortened(item_label(session->graph, session->model, last));
    return flow;
}

/* In the paper's model, memory changes by just what the task frees and adds. */
static void add_effect(struct text *text, const struct session *session)
{
    const struct flow freed = flow_of(session, true);
    const struct flow made = flow_of(session, false);
    text_printf(text, "%s ", label_at(session, session->step).text);
    if (freed.count == 1)
        text_printf(text, "frees the %s from %s", say_size(session->graph, freed.size).text,
                    freed.label.text);
    else if (freed.count > 1)
        text_printf(text, "frees %s in %zu items", say_size(session->graph, freed.size).text,
                    freed.count);
    if (made.count > 0)
        text_printf(text, "%sadds %s", freed.count ? " and " : "",
                    say_size(session->graph, made.size).text);
    text_add(text, made.count || freed.count ? "." : "adds nothing and frees nothing.");
}

/* " (x)" or " (3 items)". An item without a name of its own goes by its producer, if `from`. */
static struct phrase flow_items(const struct session *session, const struct flow *flow, bool from)
{
    if (flow->count > 1)
        return phrase_of(" (%zu items)", flow->count);
    if (session->graph->node_count > 0)
        return phrase_of(" (%s)", flow->label.text);
    return from ? phrase_of(" (from %s)", flow->label.text) : (struct phrase){""};
}

/* In the wider model, the memory of the step as a sum. */
static void add_memory_sum(struct text *text, const struct session *session)
{
    const struct graph *graph = session->graph;
    const struct profile *profile = session_profile(session);
    const size_t step = session->step;
    const struct flow freed = flow_of(session, true);
    const struct flow made = flow_of(session, false);
    const double before = step > 0 ? profile->held[step - 1] : graph->items[session->model].initial;
    const double scratch = graph->scratch[session_task(session)];
    text_printf(text, "%s runs with %s = %s %s", label_at(session, step).text,
                say_size(session->graph, profile->memory[step]).text,
                say_size(session->graph, before).text,
                step == 0 && before > 0 ? "of inputs" : "held");
    if (freed.count > 0 && graph->free_rule == FREE_AT_START)
        text_printf(text, " - %s freed%s", say_size(session->graph, freed.size).text,
                    flow_items(session, &freed, true).text);
    if (made.count > 0)
        text_printf(text, " + %s made%s", say_size(session->graph, made.size).text,
                    flow_items(session, &made, false).text);
    if (scratch > 0)
        text_printf(text, " + %s scratch", say_size(session->graph, scratch).text);
    text_add(text, ".");
    if (freed.count > 0 && graph->free_rule == FREE_AT_END)
        text_printf(text, " As it ends it frees %s%s.", say_size(session->graph, freed.size).text,
                    flow_items(session, &freed, true).text);
}

/* What becomes of the largest thing that the task made. */
static void add_outlook(struct text *text, const struct session *session)
{
    const struct items *items = &session->graph->items[session->model];
    size_t largest = NONE;
    FOR_EACH (item, items->outputs, session_task(session))
        if (items->size[item] > (largest == NONE ? 0 : items->size[largest]))
            largest = item;
    if (largest == NONE)
        return;
    const size_t freed_at = session_profile(session)->freed_at[largest];
    const bool only = lists_count(items->outputs, session_task(session)) == 1;
    text_printf(text, " Its %soutput stays ", only ? "" : "largest ");
    if (freed_at == NONE)
        text_add(text, "to the end.");
    else
        text_printf(text, "until %s %s, at step %zu.", label_at(session, freed_at).text,
                    freeing_verb(session->graph), freed_at + 1);
}

/* What sets the step apart, if anything does. */
static void add_meaning(struct text *text, const struct session *session,
                        struct split_point split_point, bool brief)
{
    static const char *const splits[MODEL_COUNT][2] = {
        [MODEL_WSC] = {" It is the last head (first of a chain), and ends phase 1.",
                       " It ends phase 1."},
        [MODEL_WLA] = {" This is the min-cut: every chain now holds its lightest edge.",
                       " This is the min-cut."}};
    const struct totals totals = session_profile(session)->totals;
    if (session->step == totals.peak_step && totals.peak > 0)
        text_add(text, " This is the peak.");
    if (session->step == split_point.step && session->step + 1 < session->graph->task_count)
        text_add(text, splits[session->model][brief]);
    if (session->step + 1 == session->graph->task_count)
        text_printf(text, " The schedule ends: on average it held %s.",
                    say_size(session->graph, totals.average).text);
}

/* What may give way to the reason for the next step. */
static void add_aside(struct text *text, const struct session *session,
                      struct split_point split_point)
{
    const size_t length = text->length;
    narrate_last_choice(text, session);
    if (text->length > length || session->step == split_point.step ||
        session->step + 1 == session->graph->task_count)
        return;
    if (session->model == MODEL_WSC && split_point.step != NONE && session->step < split_point.step)
        text_printf(text, " The %s from %s stay until %s, their last consumer, starts.",
                    say_size(session->graph, session->graph->size[session->schedule.order[0]]).text,
                    label_at(session, 0).text, label_at(session, split_point.step).text);
    else
        add_outlook(text, session);
}

enum sentence_part {
    PART_EFFECT,
    PART_MEANING,
    PART_ASIDE,
    PART_REASON,
    PART_COUNT,
};

static bool parts_fit(const struct text parts[PART_COUNT], size_t room)
{
    size_t width = 0;
    for (size_t part = 0; part < PART_COUNT; part++)
        width += printed_width(text_string(&parts[part]));
    return width <= room;
}

/* No step before the first tells why a greedy algorithm began with one source and not another. */
static bool began_by_choice(const struct session *session)
{
    if (session->step > 0 || !choice_is_greedy(session))
        return false;
    for (size_t step = 1; step < session->graph->task_count; step++)
        if (lists_count(session->graph->predecessors, session->schedule.order[step]) == 0)
            return true;
    return false;
}

/* The aside gives way to the reason, and then the effect, which the panes show too. Where the aside
 * is why a greedy algorithm took this task, the effect is shortened first. The meaning is shortened
 * last. */
static void make_room(struct text parts[PART_COUNT], const struct session *session,
                      struct split_point split_point, size_t room)
{
    if (!parts_fit(parts, room) && !choice_is_greedy(session))
        text_clear(&parts[PART_ASIDE]);
    if (parts_fit(parts, room))
        return;
    text_clear(&parts[PART_EFFECT]);
    text_printf(&parts[PART_EFFECT], "%s runs with %s.",
                say_task(session->graph, session_task(session)).text,
                say_size(session->graph, session_profile(session)->memory[session->step]).text);
    if (!parts_fit(parts, room) && !began_by_choice(session)) {
        text_clear(&parts[PART_ASIDE]);
        if (!parts_fit(parts, room))
            text_clear(&parts[PART_EFFECT]);
    }
    if (!parts_fit(parts, room)) {
        text_clear(&parts[PART_MEANING]);
        add_meaning(&parts[PART_MEANING], session, split_point, true);
    }
}

void narrate_step_within(struct text *text, const struct session *session,
                         struct split_point split_point, size_t room)
{
    if (session_has_workers(session)) {
        narrate_start(text, session);
        return;
    }
    struct text parts[PART_COUNT] = {0};
    (graph_is_plain(session->graph) ? add_effect : add_memory_sum)(&parts[PART_EFFECT], session);
    add_meaning(&parts[PART_MEANING], session, split_point, false);
    add_aside(&parts[PART_ASIDE], session, split_point);
    narrate_next_choice(&parts[PART_REASON], session);
    if (parts[PART_REASON].length > 0)
        make_room(parts, session, split_point, room);
    for (size_t part = 0; part < PART_COUNT; part++) {
        const char *words = text_string(&parts[part]);
        text_add(text, text->length == 0 && *words == ' ' ? words + 1 : words);
        text_free(&parts[part]);
    }
}

/* How many tasks of a list have not started, and the step of the last of them. */
static size_t count_pending(const struct session *session, struct lists lists, size_t owner,
                            size_t *last)
{
    size_t pending = 0;
    *last = 0;
    FOR_EACH (task, lists, owner) {
        pending += session->schedule.step_of[task] > session->step;
        *last = max_size(*last, session->schedule.step_of[task]);
    }
    return pending;
}

/* For an item whose last consumer has yet to start. */
static void add_wait(struct text *text, const struct session *session, size_t item)
{
    const struct graph *graph = session->graph;
    const struct items *items = &graph->items[session->model];
    size_t last;
    const size_t readers = count_pending(session, items->consumers, item, &last);
    text_add(text, ". It waits for ");
    if (readers > 1)
        text_printf(text, "%zu tasks, the last being ", readers);
    text_printf(text, "%s (step %zu), which ", label_at(session, last).text, last + 1);
    const size_t needs =
        count_pending(session, graph->predecessors, session->schedule.order[last], &last);
    if (needs == 0)
        text_add(text, "is ready now");
    else
        text_printf(text, "waits for %s (step %zu)", label_at(session, last).text, last + 1);
    if (needs > 1)
        text_printf(text, " and %zu more", needs - 1);
    text_add(text, ".");
}

void narrate_item(struct text *text, const struct session *session, size_t item)
{
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const struct number_text size = say_size(session->graph, life.size);
    const struct phrase what = session->graph->node_count > 0
                                   ? phrase_of("%s (%s)", shortened(life.label).text, size.text)
                                   : phrase_of("this %s", size.text);
    if (life.producer == NONE)
        text_printf(text, "%s is an input", what.text);
    else
        text_printf(text, "%s made %s at step %zu", label_of(session, life.producer).text,
                    what.text, life.made_at + 1);
    if (life.cost > 0)
        text_printf(text, "; in all it costs %s of the %s",
                    number_percent(life.cost / session_cost(session)).text,
                    model_name(session->model));
    if (life.last_consumer == NONE)
        text_add(text, life.producer == NONE
                           ? ". It is kept to the end, so no order changes that."
                           : ". It is kept to the end, so only making it later helps.");
    else if (life.freed_at <= session->step)
        text_printf(text, ". It is freed as %s, which runs now, ends.",
                    label_of(session, life.last_consumer).text);
    else
        add_wait(text, session, item);
}

void narrate_standing(struct text *text, const struct session *session)
{
    const struct origin *origin = &session->origin;
    const struct result *best = &session->best[session->model];
    const double cost = session_cost(session);
    text_add(text, origin_label(origin));
    if (!origin->edit && origin->algorithm && origin->model != session->model)
        text_printf(text, " for %s", model_name(origin->model));
    const size_t unknown = session->graph->unknown_sizes;
    if (session_exceeds_limit(session) && (unknown == 0 || session_has_workers(session))) {
        const bool capped = !aim_allows(session->aim, session_profile(session)->totals.peak);
        text_printf(
            text, capped ? ": peak over the limit of %s" : ": peak above the best, %s",
            say_size(session->graph, capped ? session->aim.max_peak : best->totals.peak).text);
        return;
    }
    if (session_has_workers(session)) {
        narrate_run_standing(text, session);
        return;
    }
    const double excess = number_excess(cost, best->totals.cost);
    const bool proven_best = best->optimal_within_cap && isfinite(session->aim.max_peak);
    const char *reference = best->optimal ? "optimal"
                            : proven_best ? "best within cap"
                                          : "best known";
    if (unknown > 0)
        text_printf(text, ": %zu size%s unknown", unknown, plural(unknown));
    else if (excess == 0 && best->optimal)
        text_add(text, session_is_optimal(session) ? ": optimal" : ": a hair above optimal");
    else if (excess == 0 && proven_best &&
             !totals_cheaper(best->totals, session_profile(session)->totals))
        text_printf(text, ": optimal within peak %s",
                    say_size(session->graph, session->aim.max_peak).text);
    else if (isinf(excess))
        text_add(text, ": the optimum is 0");
    else if (excess > 0)
        text_printf(text, ": %s %s", number_above(excess).text, reference);
    else if (isfinite(session_peak_limit(session)))
        text_printf(text, ": best known within peak %s",
                    say_size(session->graph, session_peak_limit(session)).text);
    else if (best->has_bound && best->lower_bound > 0)
        text_printf(text, ": at most %s optimal",
                    number_above_at_most(number_excess(cost, best->lower_bound)).text);
    else
        text_add(text, ": best known");
}

void narrate_shape(struct text *text, const struct graph *graph)
{
    if (graph->shape == SHAPE_K_CHAIN)
        text_printf(text, "%zu-chain", lists_count(graph->successors, graph->topological[0]));
    else
        text_add(text, graph->shape == SHAPE_DAG ? "DAG" : shape_name(graph->shape));
}
