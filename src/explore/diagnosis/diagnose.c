#include "explore/diagnosis/diagnose.h"

#include "base/increasing.h"
#include "explore/diagnosis/difference.h"
#include "explore/diagnosis/move_search.h"

#include <math.h>
#include <string.h>

/* The order that is diagnosed, and what it is measured against. */
struct subject {
    const struct diagnosis_request *request;
    const struct schedule *schedule;
    const struct graph *graph;
    enum model model;
    struct schedule best;
    double gap;   /* how much less the best order costs; 0 without a better one */
    double limit; /* on the peak */
};

static struct number_text cost_text(const struct subject *subject, double cost)
{
    return number_brief(cost, graph_cost_unit(subject->graph));
}

static void describe_held(const struct subject *subject, struct held_item *held)
{
    const struct graph *graph = subject->graph;
    const struct items *items = &graph->items[subject->model];
    const bool kept = held->waits_for == NONE;
    text_printf(
        &held->sentence, "%s%s (size %s) %s%s: held for %s, against %s in the best order, %s +%s",
        items->node ? "" : "the data of ", item_label(graph, subject->model, held->item),
        number_brief(items->size[held->item], graph->size_unit).text,
        kept ? "is kept to the end" : "waits for ", kept ? "" : graph_label(graph, held->waits_for),
        number_brief(held->time, graph->time_unit).text,
        number_brief(held->best_time, graph->time_unit).text, model_name(subject->model),
        cost_text(subject, held->excess).text);
}

/* Fills in the items held far too long, and returns the producer and the last consumer of every
 * item that costs more than in the best order, the worst first. */
static size_t *find_held(const struct subject *subject, struct diagnosis *diagnosis,
                         size_t *suspect_count)
{
    const double far_longer = 1.25;
    const double least_share = 0.02; /* of the worst excess */
    const struct schedule *schedule = subject->schedule;
    const enum model model = subject->model;
    size_t count = 0;
    struct item_difference *differences =
        subject->gap > 0 ? difference_items(schedule, &subject->best, model, &count) : NULL;
    size_t *suspects = NEW(size_t, 2 * count);
    *suspect_count = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t item = differences[i].item;
        if (differences[i].excess < 0)
            continue;
        const size_t freed_at = schedule->profile[model].freed_at[item];
        const size_t producer = subject->graph->items[model].producer[item];
        struct held_item held = {.item = item,
                                 .waits_for = freed_at == NONE ? NONE : schedule->order[freed_at],
                                 .time = schedule_item_time(schedule, model, item),
                                 .best_time = schedule_item_time(&subject->best, model, item),
                                 .excess = differences[i].excess};
        if (held.waits_for != NONE)
            suspects[(*suspect_count)++] = held.waits_for;
        if (producer != NONE)
            suspects[(*suspect_count)++] = producer;
        if (diagnosis->held_count < MOST_HELD_ITEMS && held.time >= far_longer * held.best_time &&
            held.excess >= least_share * diagnosis->held[0].excess) {
            describe_held(subject, &held);
            diagnosis->held[diagnosis->held_count++] = held;
        }
    }
    free(differences);
    return suspects;
}

/* "move a", "move a and b", "move a, b and c", "move a, b, c and 4 more". */
static void name_tasks(const struct graph *graph, struct remedy *remedy)
{
    const size_t most_named = 4;
    const size_t named = remedy->task_count > most_named ? most_named - 1 : remedy->task_count;
    for (size_t i = 0; i < named; i++) {
        const char *gap = i + 1 == remedy->task_count ? " and " : ", ";
        text_printf(&remedy->change, "%s%s", i == 0 ? "move " : gap,
                    graph_label(graph, remedy->tasks[i]));
    }
    if (named < remedy->task_count)
        text_printf(&remedy->change, " and %zu more", remedy->task_count - named);
}

static void describe_remedy(const struct subject *subject, struct remedy *remedy)
{
    name_tasks(subject->graph, remedy);
    if (remedy->kind == REMEDY_REORDER)
        text_printf(&remedy->change, " within steps %zu to %zu, as in the best order",
                    remedy->first_step + 1, remedy->first_step + remedy->step_count);
    else
        text_printf(&remedy->change, " %s %s", remedy->before ? "before" : "after",
                    graph_label(subject->graph, remedy->anchor));
    text_printf(&remedy->sentence, "%s: %s -%s", remedy->change.data, model_name(subject->model),
                cost_text(subject, remedy->gain).text);
}

static struct remedy remedy_of_move(const struct subject *subject, const struct priced_move *priced)
{
    const struct move move = priced->move;
    const size_t load = move.count + priced->dragged;
    struct remedy remedy = {.kind = load == 1 ? REMEDY_MOVE : REMEDY_BLOCK,
                            .gain = -priced->change,
                            .task_count = load,
                            .anchor = subject->schedule->order[move.to],
                            .before = move.to < move.from,
                            .first_step = min_size(move.from, move.to),
                            .step_count = load + priced->passed};
    size_t *order = COPY(size_t, subject->schedule->order, subject->graph->task_count);
    move_apply(subject->graph, move, order);
    remedy.new_order = COPY(size_t, order + remedy.first_step, remedy.step_count);
    remedy.tasks = COPY(size_t, remedy.new_order + (remedy.before ? 0 : priced->passed), load);
    free(order);
    return remedy;
}

/* Takes over the stretch of the best order that gains most. */
static struct remedy remedy_of_best(const struct subject *subject)
{
    struct stretch worst = {0};
    for (struct stretch stretch = {0}; difference_stretch(subject->schedule, &subject->best,
                                                          subject->model, stretch.end, &stretch);)
        if (worst.end == 0 || stretch.excess > worst.excess)
            worst = stretch;
    const size_t count = worst.end - worst.first;
    struct remedy remedy = {.kind = REMEDY_REORDER,
                            .gain = worst.excess,
                            .tasks = NEW(size_t, count),
                            .anchor = NONE,
                            .first_step = worst.first,
                            .step_count = count,
                            .new_order = COPY(size_t, subject->best.order + worst.first, count)};
    const size_t *order = subject->schedule->order + worst.first;
    size_t *best_step = NEW(size_t, count);
    bool *stays = NEW(bool, count);
    for (size_t i = 0; i < count; i++)
        best_step[i] = subject->best.step_of[order[i]];
    mark_longest_increasing(best_step, count, stays);
    for (size_t i = 0; i < count; i++)
        if (!stays[i])
            remedy.tasks[remedy.task_count++] = order[i];
    free(best_step);
    free(stays);
    return remedy;
}

static void remedy_free(struct remedy *remedy)
{
    free(remedy->tasks);
    free(remedy->new_order);
    text_free(&remedy->change);
    text_free(&remedy->sentence);
}

/* Drops the moves that lift the peak above the limit, and returns whether there were any. */
static bool keep_within_limit(const struct subject *subject, struct found_moves *found)
{
    struct found_moves kept = {0};
    for (size_t i = 0; i < found->count; i++) {
        const struct priced_move priced = found->moves[i];
        if (!move_lifts_peak(subject->schedule, subject->model, priced.move, subject->limit)) {
            kept.moves[kept.count++] = priced;
            kept.single_helps |= priced.move.count + priced.dragged == 1;
        }
    }
    const bool dropped = kept.count < found->count;
    if (dropped)
        *found = kept;
    return dropped;
}

/* False if the order keeps the limit. */
static bool tell_of_excess(const struct subject *subject, struct text *verdict)
{
    const double peak = subject->schedule->profile[subject->model].totals.peak;
    const struct totals best = subject->best.profile[subject->model].totals;
    const enum unit unit = subject->graph->size_unit;
    if (number_within_cap(peak, subject->limit))
        return false;
    text_printf(verdict, "The peak, %s, is over the limit of %s. ", number_brief(peak, unit).text,
                number_brief(subject->limit, unit).text);
    if (!subject->best.graph || !number_within_cap(best.peak, subject->limit))
        text_add(verdict, "No order within it is known.");
    else
        text_printf(verdict, "The best order known within it has %s %s.",
                    model_name(subject->model), cost_text(subject, best.cost).text);
    return true;
}

static void find_remedies(const struct subject *subject, const struct found_moves *found,
                          struct diagnosis *diagnosis)
{
    if (subject->gap > 0 && !found->single_helps) {
        const double cost = subject->schedule->profile[subject->model].totals.cost;
        struct remedy remedy = remedy_of_best(subject);
        if (found->count == 0 || number_less(cost - remedy.gain, cost + found->moves[0].change))
            diagnosis->remedies[diagnosis->remedy_count++] = remedy;
        else
            remedy_free(&remedy);
    }
    for (size_t i = 0; i < found->count && diagnosis->remedy_count < MOST_REMEDIES; i++)
        diagnosis->remedies[diagnosis->remedy_count++] = remedy_of_move(subject, &found->moves[i]);
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        describe_remedy(subject, &diagnosis->remedies[i]);
}

static const char *tried(const struct found_moves *found)
{
    return found->complete ? "" : " of those tried";
}

static void tell_of_cost(const struct subject *subject, const struct found_moves *found,
                         struct text *verdict)
{
    const struct diagnosis_request *request = subject->request;
    const double cost = subject->schedule->profile[subject->model].totals.cost;
    text_printf(verdict, "%s %s ", model_name(subject->model), cost_text(subject, cost).text);
    if (subject->gap > 0) {
        const double best = subject->best.profile[subject->model].totals.cost;
        const double excess = number_excess(cost, best);
        const char *reference = request->best_is_optimal ? "optimum" : "best known";
        const struct number_text gap = cost_text(subject, subject->gap);
        if (best == 0)
            text_printf(verdict, "is %s above the %s, %s.", gap.text, reference,
                        cost_text(subject, best).text);
        else if (excess < 1)
            text_printf(verdict, "is %s (%s) above the %s, %s.", gap.text,
                        number_percent(excess).text, reference, cost_text(subject, best).text);
        else
            text_printf(verdict, "is %s the %s, %s: %s more.", number_above(excess).text, reference,
                        cost_text(subject, best).text, gap.text);
    } else if (found->count > 0) {
        text_add(verdict, "can be lowered.");
    } else if (cost == 0 || (request->best && request->best_is_optimal)) {
        text_add(verdict, "is optimal: there is nothing to change.");
    } else {
        text_printf(verdict, "is the best known, and no single move%s lowers it.", tried(found));
    }
}

void diagnose(const struct diagnosis_request *request, struct diagnosis *diagnosis)
{
    const struct schedule *schedule = request->schedule;
    const enum model model = request->model;
    struct subject subject = {
        .request = request, .schedule = schedule, .graph = schedule->graph, .model = model};
    *diagnosis = (struct diagnosis){0};
    if (request->kinds)
        diagnosis->causes = causes_find(request);
    diagnosis->best = request->kinds ? diagnosis->causes.best : request->best;
    if (diagnosis->best) {
        schedule_init(&subject.best, subject.graph, diagnosis->best);
        const double cost = schedule->profile[model].totals.cost;
        diagnosis->best_cost = subject.best.profile[model].totals.cost;
        subject.gap = number_less(diagnosis->best_cost, cost) ? cost - diagnosis->best_cost : 0;
    }
    size_t suspect_count;
    size_t *suspects = find_held(&subject, diagnosis, &suspect_count);
    struct found_moves found = move_search(schedule, model, request->stop, suspects, suspect_count);
    subject.limit = request->peak_limit ? *request->peak_limit : INFINITY;
    const bool dropped = keep_within_limit(&subject, &found);
    diagnosis->complete = found.complete;
    find_remedies(&subject, &found, diagnosis);
    const bool over = tell_of_excess(&subject, &diagnosis->standing);
    if (!over)
        tell_of_cost(&subject, &found, &diagnosis->standing);
    text_add(&diagnosis->verdict, diagnosis->standing.data);
    if (!over && !found.single_helps && diagnosis->remedies[0].task_count > 1)
        text_printf(&diagnosis->verdict,
                    " No single move%s helps: several tasks must move together.", tried(&found));
    if (dropped)
        text_add(&diagnosis->verdict,
                 " Moves that would lift the peak over its limit are left out.");
    free(suspects);
    schedule_free(&subject.best);
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    text_free(&diagnosis->standing);
    text_free(&diagnosis->verdict);
    causes_free(&diagnosis->causes);
    for (size_t i = 0; i < diagnosis->held_count; i++)
        text_free(&diagnosis->held[i].sentence);
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        remedy_free(&diagnosis->remedies[i]);
    *diagnosis = (struct diagnosis){0};
}

void remedy_apply(const struct remedy *remedy, size_t *order)
{
    memcpy(order + remedy->first_step, remedy->new_order, remedy->step_count * sizeof *order);
}
