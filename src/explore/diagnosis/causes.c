#include "explore/diagnosis/causes.h"

#include "algo/core/better.h"
#include "base/sort.h"
#include "base/sum.h"
#include "schedule/waits.h"

#include <string.h>

#define FIRST_RULE_WORK ((size_t)160000000) /* each further rule gets half of the one before */
/* The shares of the excess that are worth a rule, and that are worth having rules at all. A rule
 * that halves what the others leave is worth it too. */
#define LEAST_OF_RULE 0.02
#define LEAST_OF_RULES 0.1

static void drop_rules(struct causes *causes)
{
    for (; causes->rule_count > 0; causes->rule_count--) {
        struct rule *rule = &causes->rules[causes->rule_count - 1];
        free(rule->order);
        text_free(&rule->text);
        *rule = (struct rule){0};
    }
}

/* The length of the words with which all kinds of a rule start. */
static size_t shared_start(const struct kinds *kinds, const struct rule_choice *choice)
{
    const char *first = kind_label(kinds, choice->kinds[0]);
    size_t length = strlen(first);
    for (size_t i = 1; i < choice->kind_count; i++)
        while (strncmp(first, kind_label(kinds, choice->kinds[i]), length) != 0)
            length--;
    while (length > 0 && !strchr("_-./: ", first[length - 1]))
        length--;
    return length;
}

static void rule_phrase(struct text *text, const struct kinds *kinds,
                        const struct rule_choice *choice)
{
    const bool one = choice->kind_count == 1;
    text_add(text, "run ");
    if (choice->kind_count > MOST_NAMED_IN_RULE && shared_start(kinds, choice) > 1)
        text_printf(text, "%zu kinds named %.*s*", choice->kind_count,
                    (int)shared_start(kinds, choice), kind_label(kinds, choice->kinds[0]));
    else
        kinds_list(text, kinds, choice->kinds, choice->kind_count, MOST_NAMED_IN_RULE);
    if (choice->when == RULE_LATE)
        text_add(text, " as late as possible");
    else
        text_add(text, one ? " as soon as it is ready" : " as soon as they are ready");
}

/* What the rules are to lower. */
static double measure(const struct causes *causes, const struct schedule *schedule)
{
    const struct totals totals = schedule->profile[causes->model].totals;
    return causes->goal == GOAL_PEAK ? totals.peak : totals.cost;
}

/* `best` is NULL unless it is better. */
static void find_rules(const struct diagnosis_request *request, const struct schedule *best,
                       struct causes *causes)
{
    const enum model model = request->model;
    const double start = measure(causes, request->schedule);
    const double target = best ? measure(causes, best) : start;
    const double least = LEAST_OF_RULE * (best ? start - target : start / 10);
    struct rule_question question = {.schedule = request->schedule,
                                     .model = model,
                                     .goal = causes->goal,
                                     .kinds = causes->kinds,
                                     .best = best,
                                     .peak_limit = diagnosis_limit(request),
                                     .work = FIRST_RULE_WORK,
                                     .stop = diagnosis_stop(request)};
    struct schedule ruled = {0};
    double left = start;
    while (causes->rule_count < MOST_RULES &&
           (!best || left - target > fmin(least, LEAST_OF_RULE * target))) {
        struct rule *rule = &causes->rules[causes->rule_count];
        const struct totals before = question.schedule->profile[model].totals;
        rule->order = rule_search(&question, &rule->choice);
        if (!rule->order)
            break;
        schedule_free(&ruled);
        schedule_init(&ruled, request->schedule->graph, rule->order);
        const double after = measure(causes, &ruled);
        const bool halves = best && 2 * (after - target) <= left - target;
        if (!number_less(after, left) || (left - after < least && !halves)) {
            free(rule->order);
            rule->order = NULL;
            break;
        }
        rule->totals = ruled.profile[model].totals;
        rule->gain = before.cost - rule->totals.cost;
        rule->peak_gain = before.peak - rule->totals.peak;
        rule_phrase(&rule->text, causes->kinds, &rule->choice);
        causes->rule_count++;
        left = after;
        question.schedule = &ruled;
        question.work /= 2;
    }
    schedule_free(&ruled);
    if (start - left < LEAST_OF_RULES * (start - target)) {
        causes->futile_gain = start - left;
        drop_rules(causes);
    }
}

/* Whether rules have led to an order that suits the request better than its best one. */
static bool rules_beat(const struct diagnosis_request *request, const struct causes *causes,
                       struct totals best)
{
    if (causes->rule_count == 0)
        return false;
    const struct totals ruled = causes->rules[causes->rule_count - 1].totals;
    return score_better((struct score){ruled.cost, ruled.peak},
                        (struct score){best.cost, best.peak},
                        request->goal == GOAL_PEAK ? 0 : diagnosis_limit(request));
}

/* The items' own places, or else those of their producers, or else of their last consumers. */
static void find_where(const struct schedule *schedule, enum model model, struct cause *cause)
{
    struct string_set places = {0};
    double *weight = NEW(double, cause->item_count);
    double most = 0;
    for (size_t i = 0; i < cause->item_count; i++) {
        const size_t item = cause->items[i].item;
        const size_t freed_at = schedule->profile[model].freed_at[item];
        const char *where = item_origin(schedule->graph, model, item);
        const char *reader =
            freed_at == NONE ? NULL : graph_where(schedule->graph, schedule->order[freed_at]);
        cause->reader_where = i == 0 ? reader : cause->reader_where;
        where = where ? where : reader;
        if (!where)
            continue;
        const double total = weight[string_set_add(&places, where)] += fabs(cause->items[i].excess);
        cause->where = total > most ? where : cause->where;
        most = fmax(most, total);
    }
    cause->where_count = places.count;
    free(weight);
    string_set_free(&places);
}

/* Of each step, the step of the last task that it depends on, or NONE. */
static size_t *find_last_needs(const struct schedule *schedule)
{
    const struct graph *graph = schedule->graph;
    size_t *last_need = alloc_indices(graph->task_count, NONE);
    for (size_t step = 0; step < graph->task_count; step++)
        FOR_EACH (successor, graph->successors, schedule->order[step])
            last_need[schedule->step_of[successor]] = step;
    return last_need;
}

/* `blocked` is a zero for each kind, before and after. */
static void find_blocker(const struct schedule *schedule, enum model model,
                         const struct kinds *kinds, const size_t *last_need, double *blocked,
                         struct cause *cause)
{
    const struct items *items = &schedule->graph->items[model];
    size_t *blockers = NEW(size_t, cause->item_count);
    double balance =
        0; /* size x time for which consumers were not ready, less that when they were */
    size_t worst = 0;
    for (size_t i = 0; i < cause->item_count && cause->waits_for != NONE; i++) {
        const size_t item = cause->items[i].item;
        const size_t freed_at = schedule->profile[model].freed_at[item];
        const size_t need = last_need[freed_at];
        const size_t made_at = schedule_lifetime(schedule, model, item).first;
        const size_t ready_at = need == NONE ? 0 : need;
        const double unready =
            items->size[item] * schedule_time_between(schedule, made_at, ready_at);
        balance +=
            unready - items->size[item] * schedule_time_between(schedule, ready_at, freed_at);
        blockers[i] = kinds->of_task[schedule->order[ready_at]];
        blocked[blockers[i]] += unready;
        if (i == 0)
            cause->blocker_where = graph_where(schedule->graph, schedule->order[ready_at]);
        worst = blocked[blockers[i]] > blocked[worst] ? blockers[i] : worst;
    }
    cause->blocker = balance > 0 ? worst : NONE;
    if (blockers[0] != cause->blocker)
        cause->blocker_where = NULL;
    for (size_t i = 0; i < cause->item_count; i++)
        blocked[blockers[i]] = 0;
    free(blockers);
}

static size_t find_source(const struct schedule *schedule, enum model model,
                          const struct kinds *kinds, const size_t *last_need,
                          const struct cause *cause)
{
    size_t source = NONE;
    size_t agreeing = 0;
    for (size_t i = 0; i < cause->item_count; i++) {
        const size_t need =
            last_need[schedule_lifetime(schedule, model, cause->items[i].item).first];
        const size_t kind = need == NONE ? NONE : kinds->of_task[schedule->order[need]];
        source = i == 0 ? kind : source;
        agreeing += kind == source;
    }
    return 4 * agreeing >= cause->item_count && agreeing >= 5 ? source : NONE;
}

static void find_steps(const struct schedule *schedule, enum model model, struct cause *cause)
{
    double *steps = NEW(double, cause->item_count);
    for (size_t i = 0; i < cause->item_count; i++)
        steps[i] = (double)min_size(schedule->profile[model].freed_at[cause->items[i].item],
                                    schedule->graph->task_count - 1);
    sort_array(steps, cause->item_count, sizeof *steps, by_increasing_key, steps);
    cause->first_freed = (size_t)steps[cause->item_count / 10];
    cause->last_freed = (size_t)steps[cause->item_count - 1 - cause->item_count / 10];
    free(steps);
}

static void add_up(const struct schedule *schedule, const struct schedule *best, enum model model,
                   struct cause *cause)
{
    struct sum excess = {0};
    for (size_t i = 0; i < cause->item_count; i++) {
        const size_t item = cause->items[i].item;
        sum_add(&excess, cause->items[i].excess);
        cause->size += schedule->graph->items[model].size[item];
        cause->time += schedule_item_cost(schedule, model, item);
        cause->best_time += schedule_item_cost(best, model, item);
    }
    cause->excess = sum_value(excess);
    cause->time /= cause->size;
    cause->best_time /= cause->size;
}

static bool has_more_excess(const void *causes, size_t a, size_t b)
{
    const struct cause *cause = causes;
    return cause[a].excess > cause[b].excess;
}

static void group_items(const struct schedule *schedule, const struct schedule *best,
                        enum model model, const struct kinds *kinds, struct causes *causes)
{
    size_t count;
    struct item_difference *differences = difference_items(schedule, best, model, &count);
    struct waits waits = waits_of(schedule, model, kinds);
    size_t *group_of = NEW(size_t, count);
    for (size_t i = 0; i < count; i++)
        group_of[i] = waits.of_item[differences[i].item];
    struct lists members = lists_group(waits.count, group_of, NULL, count);
    causes->items = NEW(struct item_difference, count);
    for (size_t i = 0; i < count; i++)
        causes->items[i] = differences[members.entry[i]];

    size_t *last_need = find_last_needs(schedule);
    double *blocked = NEW(double, kinds->count);
    causes->list = NEW(struct cause, waits.count);
    for (size_t group = 0; group < waits.count; group++) {
        if (lists_count(members, group) == 0)
            continue;
        struct cause *cause = &causes->list[causes->count++];
        *cause = (struct cause){.kind = waits.groups[group].kind,
                                .waits_for = waits.groups[group].waits_for,
                                .items = causes->items + members.start[group],
                                .item_count = lists_count(members, group)};
        add_up(schedule, best, model, cause);
        find_where(schedule, model, cause);
        find_steps(schedule, model, cause);
        cause->source = find_source(schedule, model, kinds, last_need, cause);
        find_blocker(schedule, model, kinds, last_need, blocked, cause);
    }
    sort_array(causes->list, causes->count, sizeof *causes->list, has_more_excess, causes->list);
    free(blocked);
    free(last_need);
    lists_free(&members);
    free(group_of);
    waits_free(&waits);
    free(differences);
}

static void find_example(const struct schedule *schedule, const struct schedule *best,
                         enum model model, struct causes *causes)
{
    if (causes->count == 0 || causes->list->waits_for == NONE)
        return;
    const struct graph *graph = schedule->graph;
    const size_t item = causes->list->items->item;
    const size_t consumer = schedule->order[schedule->profile[model].freed_at[item]];
    const size_t producer = graph->items[model].producer[item];
    size_t needed = producer;
    FOR_EACH (task, graph->predecessors, consumer)
        if (needed != NONE && schedule->step_of[task] > schedule->step_of[needed])
            needed = task;
    const size_t span =
        needed == NONE ? 0 : schedule->step_of[needed] - schedule->step_of[producer];
    if (span == 0)
        return;
    const size_t steps[] = {best->step_of[producer], best->step_of[needed]};
    const size_t best_span = max_size(steps[0], steps[1]) - min_size(steps[0], steps[1]);
    if (2 * best_span < span)
        causes->example = (struct far_pair){producer, needed, span, best_span};
}

static size_t find_root(size_t *parent, size_t task)
{
    while (parent[task] != task)
        task = parent[task] = parent[parent[task]];
    return task;
}

/* The tasks that have run fall into connected parts. One is under way while an edge leaves it. */
static double count_places(const struct schedule *schedule)
{
    const struct graph *graph = schedule->graph;
    size_t *parent = indices_up_to(graph->task_count);
    size_t *open_edges = NEW(size_t, graph->task_count);
    size_t places = 0;
    double total = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = schedule->order[step];
        open_edges[task] = lists_count(graph->successors, task);
        FOR_EACH (predecessor, graph->predecessors, task) {
            const size_t root = find_root(parent, predecessor);
            if (root != task) {
                parent[root] = task;
                open_edges[task] += open_edges[root];
                places--;
            }
            open_edges[task]--;
        }
        places += open_edges[task] > 0;
        total += (double)places;
    }
    free(parent);
    free(open_edges);
    return total / (double)graph->task_count;
}

struct causes causes_find(const struct diagnosis_request *request)
{
    const struct schedule *schedule = request->schedule;
    const enum model model = request->model;
    const double cost = schedule_cost(schedule, model);
    struct causes causes = {.graph = schedule->graph,
                            .model = model,
                            .kinds = request->kinds,
                            .goal = diagnosis_is_over_limit(request) ? GOAL_PEAK : GOAL_AVERAGE,
                            .best = request->best};
    struct schedule best = {0};
    if (causes.best)
        schedule_init(&best, schedule->graph, causes.best);
    const struct schedule *reference = causes.best ? &best : schedule;
    const bool better = number_less(measure(&causes, reference), measure(&causes, schedule));
    const bool may_gain = better || causes.goal == GOAL_PEAK || !request->best_is_optimal;
    if (may_gain && !diagnosis_is_noise(request, reference->profile[model].totals))
        find_rules(request, better ? &best : NULL, &causes);
    if (rules_beat(request, &causes, reference->profile[model].totals)) {
        causes.best = causes.rules[causes.rule_count - 1].order;
        schedule_free(&best);
        schedule_init(&best, schedule->graph, causes.best);
        reference = &best;
    }
    causes.best_cost = schedule_cost(reference, model);
    causes.best_peak = reference->profile[model].totals.peak;
    causes.excess = cost - causes.best_cost;
    if (best.graph && number_differs(causes.best_cost, cost)) {
        group_items(schedule, &best, model, causes.kinds, &causes);
        find_example(schedule, &best, model, &causes);
        causes.places = count_places(schedule);
        causes.best_places = count_places(&best);
    }
    schedule_free(&best);
    return causes;
}

void causes_free(struct causes *causes)
{
    drop_rules(causes);
    free(causes->list);
    free(causes->items);
    *causes = (struct causes){0};
}
