#include "explore/practice/marking.h"

#include "algo/baseline/greedy.h"
#include "explore/practice/order_reasons.h"
#include "explore/reason/exchange.h"
#include "explore/reason/phase_reasons.h"

struct marker {
    const struct exercise *exercise;
    const struct graph *graph;
    struct verdict *verdict;
    struct rivals rivals; /* the answer's order against the best */
};

static struct reason *next_reason(const struct marker *marker)
{
    return &marker->verdict->reasons[marker->verdict->reason_count++];
}

/* "WSC 130: 19 more than the optimum, 111 (+17.1%)". */
static void add_price(const struct marker *marker)
{
    const struct exercise *exercise = marker->exercise;
    struct text *words = &marker->verdict->words;
    const double cost = marker->verdict->cost;
    const double best = exercise->best.totals.cost;
    text_printf(words, "%s %s", model_name(exercise->model), say_cost(marker->graph, cost).text);
    if (!exercise_is_best(exercise, cost))
        text_printf(words, ": %s more than the %s, %s", say_cost(marker->graph, cost - best).text,
                    exercise->best.optimal ? "optimum" : "best known",
                    say_cost(marker->graph, best).text);
    else
        text_add(words, exercise->best.optimal    ? ", which is optimal"
                        : number_less(cost, best) ? ", below the best that the search found"
                                                  : ", as low as the best known");
    text_add(words, ".");
}

/* The answer was right, so show what the obvious one would have lost. */
static void add_greedy(struct marker *marker)
{
    const struct exercise *exercise = marker->exercise;
    const bool mend = exercise->kind == EXERCISE_MEND;
    size_t *order = mend ? COPY(size_t, exercise->orders, marker->graph->task_count)
                         : greedy_order(marker->graph, exercise->model, GREED_MEMORY);
    struct rivals rivals = {exercise->model,
                            {0},
                            marker->rivals.worse,
                            mend ? "the poor order" : "the greedy order",
                            "your order"};
    schedule_init(&rivals.worse, marker->graph, order);
    const double cost = rivals.worse.profile[exercise->model].totals.cost;
    if (number_less(marker->verdict->cost, cost)) {
        text_printf(&marker->verdict->words, " %s %s.",
                    mend ? "The poor order had"
                         : "Always running what leaves the least memory gives",
                    say_cost(marker->graph, cost).text);
        reason_two_profiles(next_reason(marker), &rivals);
        reason_items_held(next_reason(marker), &rivals);
    }
    schedule_free(&rivals.worse);
    free(order);
}

static void mark_order(struct marker *marker)
{
    const struct exercise *exercise = marker->exercise;
    struct verdict *verdict = marker->verdict;
    text_add(&verdict->words, "Your order has ");
    add_price(marker);
    if (exercise->kind == EXERCISE_MEND)
        text_printf(&verdict->words, " You made %zu move%s%s.", exercise->moves,
                    plural(exercise->moves),
                    verdict->right && exercise->moves <= exercise->enough
                        ? ""
                        : phrase_of("; it can be done in %zu", exercise->enough).text);
    if (verdict->right) {
        add_greedy(marker);
        return;
    }
    if (!reason_best_exchange(next_reason(marker), &marker->rivals))
        verdict->reason_count--;
    reason_items_held(next_reason(marker), &marker->rivals);
    reason_two_profiles(next_reason(marker), &marker->rivals);
}

static struct phrase say_phase_1(const struct exercise *exercise, const size_t *order)
{
    return say_tasks(exercise->graph, order, phases_costs(&exercise->phases, order).last_step + 1,
                     36);
}

static void mark_split(struct marker *marker)
{
    const struct exercise *exercise = marker->exercise;
    const struct phases *phases = &exercise->phases;
    struct verdict *verdict = marker->verdict;
    const size_t head = lanes_task(&phases->lanes, exercise->cut.last_chain, 0);
    struct what_ifs heads = what_if_last_heads(phases, NULL);
    size_t own = 0;
    while (own < heads.count && what_if_last_head(&heads.list[own]) != head)
        own++;
    const bool known = own < heads.count;
    const bool head_right = known && exercise_is_best(exercise, heads.list[own].costs.total);
    if (!verdict->right && head_right)
        text_printf(&verdict->words, "%s is the last head, but phase 1 ends elsewhere. ",
                    say_task(marker->graph, head).text);
    text_add(&verdict->words, "The best order with your split has ");
    add_price(marker);
    if (!verdict->right) {
        const size_t *best = head_right ? heads.list[own].order : exercise->best.order;
        text_printf(&verdict->words, " The best phase 1 is %s.", say_phase_1(exercise, best).text);
        schedule_free(&marker->rivals.better);
        schedule_init(&marker->rivals.better, marker->graph, best);
    }
    if (!verdict->right && (head_right || !known)) {
        reason_two_profiles(next_reason(marker), &marker->rivals);
        reason_items_held(next_reason(marker), &marker->rivals);
    }
    const size_t best_head =
        marker->rivals.better.order[phases_costs(phases, marker->rivals.better.order).last_step];
    if (known)
        reason_last_head(next_reason(marker), phases, &heads,
                         last_heads_winner(&heads, head_right ? head : best_head), own);
    if (!verdict->right && known && !head_right)
        reason_two_profiles(next_reason(marker), &marker->rivals);
    what_ifs_free(&heads);
    struct what_ifs sizes = what_if_root_sizes(phases, NULL);
    if (sizes.count > 0)
        reason_root_sizes(next_reason(marker), phases, &sizes,
                          root_sizes_find(&sizes, phases->lanes.bypass));
    what_ifs_free(&sizes);
}

static struct phrase say_edge(const struct lanes *lanes, size_t chain, size_t length)
{
    const size_t from = lane_task_before(&lanes->chains, chain, length);
    const size_t to = lane_task(&lanes->chains, chain, length);
    return phrase_of("%s → %s", say_task(lanes->graph, from).text, say_task(lanes->graph, to).text);
}

/* The student's cut, with each chain that is wrong put right. */
static struct cut nearest_min_cut(const struct exercise *exercise)
{
    const struct min_cut *min_cut = &exercise->min_cut;
    struct cut cut = cut_copy(&min_cut->lanes, &exercise->cut);
    for (size_t chain = 0; chain < min_cut->lanes.chains.count; chain++)
        if (!min_cut_is_lightest(min_cut, chain, cut.length[chain]))
            cut.length[chain] = min_cut->cut.length[chain];
    return cut;
}

static void add_lightest_edges(struct marker *marker, const struct cut *right)
{
    const struct exercise *exercise = marker->exercise;
    const struct lanes *lanes = &exercise->min_cut.lanes;
    struct reason *reason = next_reason(marker);
    size_t wrong = 0;
    while (wrong + 1 < lanes->chains.count && exercise->cut.length[wrong] == right->length[wrong])
        wrong++;
    reason->question = "Which edges are the lightest?";
    table_begin(&reason->table, "<your edge\tsize\t<the lightest\tsize\ttoo much",
                lanes->chains.count, wrong);
    reason->table.bar_head = "╱ floor  ■ above it";
    reason->table.marked = false;
    for (size_t i = 0, chain = reason->table.first; i < reason->table.count; i++, chain++) {
        struct table_row *row = &reason->table.rows[i];
        const double own = lanes_weight(lanes, chain, exercise->cut.length[chain]);
        row->band = exercise->min_cut.lightest[chain];
        row->bar = own - row->band;
        text_printf(
            &row->cells, "%s\t%s\t%s\t%s\t%s",
            say_edge(lanes, chain, exercise->cut.length[chain]).text,
            say_size(marker->graph, own).text, say_edge(lanes, chain, right->length[chain]).text,
            say_size(marker->graph, row->band).text, say_rise(marker->graph, row->bar).text);
    }
    text_add(&reason->words,
             "Until the sink starts, each chain holds exactly one of its edges, so never less than "
             "its lightest. The lightest edges are a floor that no order gets under, and together "
             "they are the min-cut. A chain's lightest edge may lie beyond a heavy one.");
}

static void mark_min_cut(struct marker *marker)
{
    const struct exercise *exercise = marker->exercise;
    const struct lanes *lanes = &exercise->min_cut.lanes;
    struct verdict *verdict = marker->verdict;
    struct cut right = nearest_min_cut(exercise);
    verdict->right = true;
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        verdict->right &= exercise->cut.length[chain] == right.length[chain];
    const bool dearer = !exercise_is_best(exercise, verdict->cost);
    text_printf(&verdict->words, "Your cut weighs %s",
                say_size(marker->graph, cut_weight(lanes, &exercise->cut)).text);
    if (verdict->right)
        text_add(&verdict->words, ", and none weighs less. The best order through it has ");
    else
        text_printf(&verdict->words, ", and the min-cut %s. The best order through yours %shas ",
                    say_size(marker->graph, exercise->min_cut.weight).text,
                    dearer ? "" : "passes through the min-cut too, and ");
    add_price(marker);
    if (!verdict->right)
        add_lightest_edges(marker, &right);
    struct reason *reason = next_reason(marker);
    size_t chain = 0;
    while (chain < lanes->chains.count && !reason_why_min_cut(reason, lanes, &right, chain, NONE))
        chain++;
    verdict->reason_count -= chain == lanes->chains.count;
    if (verdict->right)
        add_lightest_edges(marker, &right);
    else if (dearer)
        reason_two_profiles(next_reason(marker), &marker->rivals);
    cut_free(&right);
}

void exercise_mark(const struct exercise *exercise, struct verdict *verdict)
{
    struct marker marker = {exercise, exercise->graph, verdict,
                            .rivals = {.model = exercise->model,
                                       .worse_name = "your order",
                                       .better_name = "the best order"}};
    size_t *order = exercise_order(exercise);
    schedule_init(&marker.rivals.worse, exercise->graph, order);
    schedule_init(&marker.rivals.better, exercise->graph, exercise->best.order);
    const double cost = marker.rivals.worse.profile[exercise->model].totals.cost;
    *verdict = (struct verdict){.right = exercise_is_best(exercise, cost), .cost = cost};
    if (exercise->kind == EXERCISE_SPLIT)
        mark_split(&marker);
    else if (exercise->kind == EXERCISE_MIN_CUT)
        mark_min_cut(&marker);
    else
        mark_order(&marker);
    schedule_free(&marker.rivals.worse);
    schedule_free(&marker.rivals.better);
    free(order);
}

void verdict_free(struct verdict *verdict)
{
    for (size_t i = 0; i < MOST_REASONS; i++)
        reason_free(&verdict->reasons[i]);
    text_free(&verdict->words);
    *verdict = (struct verdict){0};
}
