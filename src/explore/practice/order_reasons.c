#include "explore/practice/order_reasons.h"

#include "base/sum.h"
#include "explore/diagnosis/gain.h"
#include "explore/reason/exchange.h"
#include "schedule/move.h"

/* Tasks in the two runs together. */
#define LONGEST_EXCHANGE 10

static double area_between(const struct schedule *schedule, enum model model, size_t first,
                           size_t end)
{
    struct sum area = {0};
    for (size_t step = first; step < end; step++)
        sum_add(&area, schedule->profile[model].memory[step] *
                           schedule->graph->time[schedule->order[step]]);
    return sum_value(area);
}

/* Where the steps outnumber the slabs, a slab has the average memory of several. */
static void fill_panel(struct panel *panel, const struct schedule *schedule, enum model model,
                       size_t first, size_t end)
{
    const struct graph *graph = schedule->graph;
    panel->count = min_size(end - first, MOST_SLABS);
    for (size_t i = 0; i < panel->count; i++) {
        const size_t from = first + (end - first) * i / panel->count;
        const size_t to = first + (end - first) * (i + 1) / panel->count;
        const double time = schedule_time_between(schedule, from, to);
        const bool single = to == from + 1 || time == 0;
        const double memory = single ? schedule->profile[model].memory[from]
                                     : area_between(schedule, model, from, to) / time;
        panel->slabs[i] = (struct slab){
            say_block(graph, &(struct block){0, time, schedule->order + from, to - from}), time, 0,
            memory, single ? say_size(graph, memory) : (struct number_text){""}};
    }
    text_printf(&panel->caption, "area %s",
                say_cost(graph, area_between(schedule, model, first, end)).text);
}

/* Shows the steps from the first to the last at which the orders differ. */
static void add_panels(struct reason *reason, const struct rivals *rivals)
{
    const size_t *worse = rivals->worse.order;
    const size_t *better = rivals->better.order;
    size_t first = 0;
    size_t end = rivals->worse.graph->task_count;
    while (first + 1 < end && worse[first] == better[first])
        first++;
    while (first + 1 < end && worse[end - 1] == better[end - 1])
        end--;
    reason->panel_count = 2;
    fill_panel(&reason->panels[0], &rivals->better, rivals->model, first, end);
    fill_panel(&reason->panels[1], &rivals->worse, rivals->model, first, end);
    text_add(&reason->panels[0].title, rivals->better_name);
    text_add(&reason->panels[1].title, rivals->worse_name);
    reason->panels[1].loses = true;
    text_printf(&reason->words, "The area under the memory is the cost. These are steps %zu to %zu",
                first + 1, end);
    text_add(&reason->words, end - first < rivals->worse.graph->task_count
                                 ? "; the others cost the same in both orders."
                                 : ".");
}

struct phrase say_item(const struct graph *graph, enum model model, size_t item)
{
    const struct items *items = &graph->items[model];
    const bool own_edge = model == MODEL_WLA && !item_is_kept(items, item);
    return phrase_of("the %s %s %s%s%s", say_size(graph, items->size[item]).text,
                     graph->node_count > 0 ? "of" : "from",
                     say_label(item_label(graph, model, item)).text, own_edge ? " to " : "",
                     own_edge ? say_task(graph, *lists_at(items->consumers, item)).text : "");
}

static double item_excess(const struct rivals *rivals, size_t item)
{
    return schedule_item_cost(&rivals->worse, rivals->model, item) -
           schedule_item_cost(&rivals->better, rivals->model, item);
}

size_t rivals_dearest_item(const struct rivals *rivals)
{
    size_t dearest = NONE;
    for (size_t item = 0; item < rivals->worse.graph->items[rivals->model].count; item++)
        if (item_excess(rivals, item) > (dearest == NONE ? 0 : item_excess(rivals, dearest)))
            dearest = item;
    return dearest;
}

static void add_orders(struct text *lines, const struct rivals *rivals)
{
    const struct graph *graph = rivals->worse.graph;
    text_printf(lines, "%s:\t%s\n%s:\t%s\n", rivals->better_name,
                say_tasks(graph, rivals->better.order, graph->task_count, 56).text,
                rivals->worse_name,
                say_tasks(graph, rivals->worse.order, graph->task_count, 56).text);
}

static void add_dearest(struct text *words, const struct rivals *rivals)
{
    const struct graph *graph = rivals->worse.graph;
    const size_t item = rivals_dearest_item(rivals);
    if (item != NONE)
        text_printf(words, " Above all, %s holds %s for %s, not %s: %s.", rivals->worse_name,
                    say_item(graph, rivals->model, item).text,
                    say_time(graph, schedule_item_time(&rivals->worse, rivals->model, item)).text,
                    say_time(graph, schedule_item_time(&rivals->better, rivals->model, item)).text,
                    say_change(graph, item_excess(rivals, item)).text);
}

void reason_two_profiles(struct reason *reason, const struct rivals *rivals)
{
    reason->question = "Where do the two orders differ?";
    add_orders(&reason->lead, rivals);
    add_panels(reason, rivals);
    add_dearest(&reason->words, rivals);
}

void reason_items_held(struct reason *reason, const struct rivals *rivals)
{
    const struct graph *graph = rivals->worse.graph;
    const enum model model = rivals->model;
    reason_gain(reason, &rivals->better, &rivals->worse, model, MOST_ROWS);
    reason->question = "Which data is held longer?";
    reason->table.heads = "<data\tsize\tin the best\theld for\tsize × the difference";
    add_orders(&reason->lead, rivals);
    text_printf(&reason->words,
                "Data costs its size × the time that it is held. The differences add up to %s.",
                say_change(graph, schedule_cost(&rivals->worse, model) -
                                      schedule_cost(&rivals->better, model))
                    .text);
}

static struct priced_move find_exchange(const struct schedule *schedule, enum model model)
{
    const size_t count = schedule->graph->task_count;
    struct mover mover = mover_new(schedule, model);
    struct priced_move best = {0};
    for (size_t span = 2; span <= LONGEST_EXCHANGE; span++) {
        for (size_t from = 0; from + span <= count; from++) {
            for (size_t first = 1; first < span; first++) {
                const struct priced_move move =
                    mover_price(&mover, (struct move){from, first, from + span - 1});
                if (move.dragged == 0 && move.change < best.change)
                    best = move;
            }
        }
    }
    mover_free(&mover);
    return best;
}

static struct block run_of(const struct schedule *schedule, enum model model, size_t first,
                           size_t end)
{
    struct block block = {0, schedule_time_between(schedule, first, end), schedule->order + first,
                          end - first};
    for (size_t step = first; step < end; step++)
        block.rise += schedule_rise(schedule, model, step);
    return block;
}

/* The rule of rise/time holds unless the two share data, which then goes with whichever is last. */
bool reason_best_exchange(struct reason *reason, const struct rivals *rivals)
{
    const struct schedule *worse = &rivals->worse;
    const struct graph *graph = worse->graph;
    const enum model model = rivals->model;
    const struct priced_move best = find_exchange(worse, model);
    if (!number_less(schedule_cost(worse, model) + best.change, schedule_cost(worse, model)))
        return false;
    const size_t middle = best.move.from + best.move.count;
    const struct block first = run_of(worse, model, best.move.from, middle);
    const struct block second = run_of(worse, model, middle, best.move.to + 1);
    struct rivals pair = {model, *worse, {0}, rivals->worse_name, "exchanged"};
    schedule_init(&pair.better, graph, worse->order);
    move_apply(graph, best.move, pair.better.order);
    schedule_evaluate(&pair.better);
    const double rise =
        run_of(&pair.better, model, best.move.from, best.move.from + second.count).rise;
    const double loss = exchange_loss(&second, &first);
    const bool by_rule =
        !number_differs(rise, second.rise) && fabs(loss + best.change) <= 1e-9 * loss;
    if (by_rule)
        reason_add_exchange(reason, graph, &second, &first);
    else
        add_panels(reason, &pair);
    reason->question = "Which first?";
    text_clear(&reason->words);
    text_printf(&reason->words, "In %s, %s runs just before %s. The other way round saves %s. ",
                rivals->worse_name, say_block(graph, &first).text, say_block(graph, &second).text,
                say_cost(graph, -best.change).text);
    text_add(&reason->words,
             by_rule
                 ? "Both ways hold ░, and differ only in █: the memory that one adds, its rise, "
                   "× the time of the other. So the lower rise/time goes first."
                 : "Both read the same data, which stays until the later of its readers, so "
                   "their rise/time alone does not decide.");
    if (!by_rule)
        add_dearest(&reason->words, &pair);
    schedule_free(&pair.better);
    return true;
}
