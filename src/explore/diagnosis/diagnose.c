#include "explore/diagnosis/diagnose.h"

#include "base/increasing.h"
#include "explore/diagnosis/difference.h"
#include "explore/diagnosis/move_search.h"
#include "explore/diagnosis/peak_moves.h"
#include "explore/reason/wording.h"

#include <math.h>
#include <string.h>

/* The order that is diagnosed, and what it is measured against. */
struct subject {
    const struct diagnosis_request *request;
    const struct schedule *schedule;
    const struct graph *graph;
    enum model model;
    struct schedule best;
    bool lowers_peak;
    bool best_is_better; /* in what the remedies lower */
};

static void describe_held(const struct subject *subject, struct held_item *held)
{
    const struct graph *graph = subject->graph;
    const struct items *items = &graph->items[subject->model];
    const bool kept = held->waits_for == NONE;
    text_printf(
        &held->sentence, "%s%s (size %s) %s%s: held for %s, against %s in the best order, %s +%s",
        items->node ? "" : "the data of ", item_label(graph, subject->model, held->item),
        say_size(graph, items->size[held->item]).text, kept ? "is kept to the end" : "waits for ",
        kept ? "" : graph_label(graph, held->waits_for), say_time(graph, held->time).text,
        say_time(graph, held->best_time).text, model_name(subject->model),
        say_cost(graph, held->excess).text);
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
        subject->best_is_better ? difference_items(schedule, &subject->best, model, &count) : NULL;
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
    text_printf(&remedy->sentence, "%s: ", remedy->change.data);
    if (subject->lowers_peak)
        text_printf(&remedy->sentence, "peak -%s, ",
                    say_size(subject->graph, remedy->peak_gain).text);
    text_printf(&remedy->sentence, "%s %s", model_name(subject->model),
                say_change(subject->graph, -remedy->gain).text);
}

static struct remedy remedy_of_move(const struct subject *subject, const struct priced_move *priced)
{
    const struct move move = priced->move;
    const size_t load = move.count + priced->dragged;
    struct remedy remedy = {.kind = load == 1 ? REMEDY_MOVE : REMEDY_BLOCK,
                            .gain = 0 - priced->change,
                            .task_count = load,
                            .before = move.to < move.from,
                            .first_step = min_size(move.from, move.to),
                            .step_count = load + priced->passed};
    size_t *order = COPY(size_t, subject->schedule->order, subject->graph->task_count);
    move_apply(subject->graph, move, order);
    remedy.new_order = COPY(size_t, order + remedy.first_step, remedy.step_count);
    remedy.anchor = remedy.new_order[remedy.before ? load : priced->passed - 1];
    remedy.tasks = COPY(size_t, remedy.new_order + (remedy.before ? 0 : priced->passed), load);
    free(order);
    return remedy;
}

/* The stretch of the best order that gains most, or else all from the first that has too high a
 * peak to the last. */
static struct stretch stretch_to_take(const struct subject *subject)
{
    const double best_peak = subject->best.profile[subject->model].totals.peak;
    struct stretch worst = {0};
    double since = 0; /* the excess of the stretches after `worst` */
    for (struct stretch stretch = {0}; difference_stretch(subject->schedule, &subject->best,
                                                          subject->model, stretch.end, &stretch);) {
        since += stretch.excess;
        if (subject->lowers_peak ? schedule_peak_between(subject->schedule, subject->model,
                                                         stretch.first, stretch.end) <= best_peak
                                 : worst.end > 0 && stretch.excess <= worst.excess)
            continue;
        if (subject->lowers_peak && worst.end > 0)
            worst = (struct stretch){worst.first, stretch.end, worst.excess + since};
        else
            worst = stretch;
        since = 0;
    }
    return worst;
}

static struct remedy remedy_of_best(const struct subject *subject)
{
    const struct stretch worst = stretch_to_take(subject);
    const size_t count = worst.end - worst.first;
    struct remedy remedy = {.kind = REMEDY_REORDER,
                            .gain = worst.excess,
                            .anchor = NONE,
                            .first_step = worst.first,
                            .step_count = count,
                            .new_order = COPY(size_t, subject->best.order + worst.first, count)};
    remedy.tasks = tasks_to_move(subject->schedule->order + worst.first, count,
                                 subject->best.step_of, &remedy.task_count);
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
    struct found_moves kept = {.complete = found->complete};
    for (size_t i = 0; i < found->count; i++) {
        const struct priced_move priced = found->moves[i];
        if (!move_lifts_peak(subject->schedule, subject->model, priced.move,
                             diagnosis_limit(subject->request))) {
            kept.moves[kept.count++] = priced;
            kept.single_helps |= priced.move.count + priced.dragged == 1;
        }
    }
    const bool dropped = kept.count < found->count;
    if (dropped)
        *found = kept;
    return dropped;
}

static struct remedy with_peak_gain(const struct subject *subject, struct remedy remedy)
{
    size_t *order = COPY(size_t, subject->schedule->order, subject->graph->task_count);
    remedy_apply(&remedy, order);
    remedy.peak_gain = subject->schedule->profile[subject->model].totals.peak -
                       order_totals(subject->graph, subject->model, order).peak;
    free(order);
    return remedy;
}

static bool gains_more(const struct subject *subject, const struct remedy *a,
                       const struct remedy *b)
{
    const struct totals now = subject->schedule->profile[subject->model].totals;
    const bool by_peak = subject->lowers_peak || subject->request->goal == GOAL_PEAK;
    if (by_peak && a->peak_gain != b->peak_gain)
        return a->peak_gain > b->peak_gain;
    return number_less(now.cost - a->gain, now.cost - b->gain);
}

/* Puts it in its place by gain; the last one falls off a full list. */
static void add_remedy(const struct subject *subject, struct diagnosis *diagnosis,
                       struct remedy remedy)
{
    struct remedy *remedies = diagnosis->remedies;
    if (diagnosis->remedy_count == MOST_REMEDIES)
        remedy_free(&remedies[--diagnosis->remedy_count]);
    size_t place = diagnosis->remedy_count++;
    for (; place > 0 && gains_more(subject, &remedy, &remedies[place - 1]); place--)
        remedies[place] = remedies[place - 1];
    remedies[place] = remedy;
    describe_remedy(subject, &remedies[place]);
}

static void find_remedies(const struct subject *subject, const struct found_moves *found,
                          struct diagnosis *diagnosis)
{
    for (size_t i = 0; i < found->count; i++)
        add_remedy(subject, diagnosis,
                   with_peak_gain(subject, remedy_of_move(subject, &found->moves[i])));
    if (!subject->best_is_better || found->single_helps)
        return;
    struct remedy remedy = with_peak_gain(subject, remedy_of_best(subject));
    if (found->count == 0 || gains_more(subject, &remedy, diagnosis->remedies))
        add_remedy(subject, diagnosis, remedy);
    else
        remedy_free(&remedy);
}

/* Sets `dropped` if moves were left out for the sake of the limit. */
static struct found_moves find_moves(const struct subject *subject, struct diagnosis *diagnosis,
                                     bool *dropped)
{
    const atomic_bool *stop = diagnosis_stop(subject->request);
    if (subject->lowers_peak)
        return peak_move_search(subject->schedule, subject->model, stop);
    size_t suspect_count;
    size_t *suspects = find_held(subject, diagnosis, &suspect_count);
    struct found_moves found =
        move_search(subject->schedule, subject->model, stop, suspects, suspect_count);
    free(suspects);
    *dropped = keep_within_limit(subject, &found);
    return found;
}

/* Fills in the items and the remedies, and adds to `notes` what holds for all of those. */
static struct found_moves advise(const struct subject *subject, struct diagnosis *diagnosis,
                                 struct text *notes)
{
    bool dropped = false;
    const struct found_moves found = find_moves(subject, diagnosis, &dropped);
    diagnosis->complete = found.complete;
    find_remedies(subject, &found, diagnosis);
    if (!found.single_helps && diagnosis->remedies[0].task_count > 1)
        text_printf(notes, " No single move%s helps: several tasks must move together.",
                    found.complete ? "" : " of those tried");
    if (dropped)
        text_add(notes, " Moves that would lift the peak over its limit are left out.");
    return found;
}

static void tell_of_limit(struct text *text, const struct diagnosis_request *request,
                          const struct totals *best)
{
    const struct graph *graph = request->schedule->graph;
    text_printf(text, "is over the limit of %s. ", say_size(graph, diagnosis_limit(request)).text);
    if (best && number_within_cap(best->peak, diagnosis_limit(request)))
        text_printf(text, "The best order known within it has %s %s.", model_name(request->model),
                    say_cost(graph, best->cost).text);
    else if (best)
        text_printf(text, "No order within it is known: the least peak found is %s.",
                    say_size(graph, best->peak).text);
    else
        text_add(text, "No order within it is known.");
}

static void tell_of_peak(struct text *text, const struct diagnosis_request *request,
                         const struct totals *best)
{
    const enum unit unit = request->schedule->graph->size_unit;
    const double peak = request->schedule->profile[request->model].totals.peak;
    text_printf(text, "The peak, %s, ", number_brief(peak, unit).text);
    if (request->goal != GOAL_PEAK || !best ||
        !number_within_cap(best->peak, diagnosis_limit(request))) {
        tell_of_limit(text, request, best);
        return;
    }
    const char *least = number_within_cap(best->peak, request->peak_bound) ? "the least possible"
                                                                           : "the least known";
    if (!number_less(best->peak, peak))
        text_printf(text, "is %s.", least);
    else if (best->peak == 0)
        text_printf(text, "is above %s, 0.", least);
    else
        text_printf(text, "is %s %s, %s.", number_above(number_excess(peak, best->peak)).text,
                    least, number_brief(best->peak, unit).text);
}

static void tell_of_gap(struct text *text, const struct diagnosis_request *request,
                        struct totals best)
{
    const enum unit unit = graph_cost_unit(request->schedule->graph);
    const double cost = request->schedule->profile[request->model].totals.cost;
    const double excess = number_excess(cost, best.cost);
    const char *reference = request->best_is_optimal ? "optimum" : "best known";
    const struct number_text gap = number_brief(cost - best.cost, unit);
    const struct number_text least = number_brief(best.cost, unit);
    if (best.cost == 0)
        text_printf(text, "is %s above the %s, %s.", gap.text, reference, least.text);
    else if (excess < 1)
        text_printf(text, "is %s (%s) above the %s, %s.", gap.text, number_percent(excess).text,
                    reference, least.text);
    else
        text_printf(text, "is %s the %s, %s: %s more.", number_above(excess).text, reference,
                    least.text, gap.text);
    if (diagnosis_is_noise(request, best))
        text_printf(text, " Measured times vary by more than that, so no order helps%s.",
                    request->best_is_optimal ? "" : ", as far as is known");
}

/* Adds a few whole sentences on how an order stands against the best one. `best` is NULL
 * without a best order, and `found` are the moves that are on offer. */
static void verdict_tell(struct text *text, const struct diagnosis_request *request,
                         const struct totals *best, const struct found_moves *found)
{
    const double cost = request->schedule->profile[request->model].totals.cost;
    const size_t unknown = request->schedule->graph->unknown_sizes;
    if (unknown > 0) {
        text_printf(text, "%s %s leaves out %zu unknown size%s, so there is no verdict.",
                    model_name(request->model), say_cost(request->schedule->graph, cost).text,
                    unknown, plural(unknown));
        return;
    }
    if (request->goal == GOAL_PEAK || diagnosis_is_over_limit(request))
        tell_of_peak(text, request, best);
    if (diagnosis_is_over_limit(request))
        return;
    text_printf(text, "%s%s %s ", request->goal == GOAL_PEAK ? " With that peak, " : "",
                model_name(request->model), say_cost(request->schedule->graph, cost).text);
    if (best && number_less(best->cost, cost))
        tell_of_gap(text, request, *best);
    else if (found->count > 0)
        text_add(text, "can be lowered.");
    else if (cost == 0 || (best && request->best_is_optimal))
        text_add(text, "is optimal: there is nothing to change.");
    else if (best && request->best_is_optimal_within_cap && isfinite(diagnosis_limit(request)))
        text_add(text, "is optimal within the limit.");
    else
        text_printf(text, "is the best known, and no single move%s lowers it.",
                    found->complete ? "" : " of those tried");
}

void diagnose(const struct diagnosis_request *request, struct diagnosis *diagnosis)
{
    const struct schedule *schedule = request->schedule;
    const struct totals own = schedule->profile[request->model].totals;
    struct subject subject = {.request = request,
                              .schedule = schedule,
                              .graph = schedule->graph,
                              .model = request->model,
                              .lowers_peak = diagnosis_is_over_limit(request)};
    *diagnosis = (struct diagnosis){.lowers_peak = subject.lowers_peak};
    if (request->kinds)
        diagnosis->causes = causes_find(request);
    diagnosis->best = request->kinds ? diagnosis->causes.best : request->best;
    const struct totals *best =
        diagnosis->best ? &subject.best.profile[request->model].totals : NULL;
    if (best) {
        schedule_init(&subject.best, subject.graph, diagnosis->best);
        diagnosis->best_cost = best->cost;
        diagnosis->is_noise = diagnosis_is_noise(request, *best);
        subject.best_is_better = subject.lowers_peak ? number_less(best->peak, own.peak)
                                                     : number_less(best->cost, own.cost);
    }
    struct text notes = {0};
    const struct found_moves found =
        diagnosis->is_noise ? (struct found_moves){0} : advise(&subject, diagnosis, &notes);
    diagnosis->tells_peak = isfinite(diagnosis_limit(request)) || diagnosis->is_noise;
    if (diagnosis->tells_peak)
        diagnosis->floor = peak_floor_find(request);
    struct diagnosis_request bounded = *request;
    bounded.peak_bound = fmax(request->peak_bound, diagnosis->floor.bound);
    verdict_tell(&diagnosis->standing, &bounded, best, &found);
    text_printf(&diagnosis->verdict, "%s%s", diagnosis->standing.data, text_string(&notes));
    text_free(&notes);
    schedule_free(&subject.best);
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    text_free(&diagnosis->standing);
    text_free(&diagnosis->verdict);
    causes_free(&diagnosis->causes);
    peak_floor_free(&diagnosis->floor);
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
