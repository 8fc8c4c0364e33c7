#include "explore/walk/method.h"

#include "algo/series_parallel/sp_algorithms.h"
#include "algo/series_parallel/sp_explain.h"
#include "algo/series_parallel/sp_order.h"
#include "base/sort.h"
#include "explore/walk/choice.h"

#include <string.h>

/* The columns that the tasks of a block may take in its row. */
#define BLOCK_WIDTH 36

bool method_merges_blocks(const struct session *session)
{
    const char *name = session->origin.name;
    return chosen_by(session) == CHOSEN_BY_BLOCK &&
           (strcmp(name, algorithm_tree.name) == 0 || strcmp(name, algorithm_avg_sp.name) == 0);
}

static void fill_block_row(struct table_row *row, const struct session *session, size_t first)
{
    const struct graph *graph = session->graph;
    const struct block block = choice_weighed(session, first, first);
    text_printf(&row->cells, "%zu", first + 1);
    if (block.count > 1)
        text_printf(&row->cells, "-%zu", first + block.count);
    text_printf(&row->cells, "\t%s\t%s\t%s\t%s",
                say_tasks(graph, block.tasks, block.count, BLOCK_WIDTH).text,
                say_rise(graph, block.rise).text, say_time(graph, block.time).text,
                choice_figure(graph, CHOSEN_BY_BLOCK, &block).text);
}

void reason_blocks(struct reason *reason, const struct session *session)
{
    const size_t *block_start = session_findings(session).block_start;
    size_t count = 0;
    size_t focus = 0;
    for (size_t step = 0; step < session->graph->task_count; step++) {
        focus = step == block_start[session->step] ? count : focus;
        count += block_start[step] == step;
    }
    struct reason_table *table = &reason->table;
    reason->question = "Which blocks make this order?";
    table_begin(table, "steps\t<block\trise\ttime\trise/time", count, focus);
    for (size_t step = 0, block = 0; block < table->first + table->count; step++)
        if (block_start[step] == step && block++ >= table->first)
            fill_block_row(&table->rows[block - 1 - table->first], session, step);
    text_printf(&reason->words,
                "%s takes the lowest rise/time first. A task that would go sooner but must wait "
                "joins the one before it in a block, which runs unbroken. Where branches meet, "
                "their blocks join in turn, so the column need not rise.",
                session->origin.name);
    if (session_is_optimal(session))
        text_printf(&reason->words, " %s %s is optimal.", model_name(session->model),
                    say_cost(session->graph, session_cost(session)).text);
    text_add(&reason->footnote, "Rise: the memory that a task or a block adds.");
}

struct additions {
    struct sp_addition *list;
    size_t count;
    size_t dependencies;
    const size_t *best_step;
};

static struct additions additions_along(const struct session *session, const size_t *best_step,
                                        bool backwards)
{
    struct sp_tree tree =
        sp_tree_along(session->graph, session->model, session->schedule.order, backwards);
    struct additions additions = {.best_step = best_step};
    additions.list = sp_additions(session->graph, tree, best_step, &additions.count);
    for (size_t i = 0; i < additions.count; i++)
        additions.dependencies += additions.list[i].count;
    sp_tree_free(&tree);
    return additions;
}

/* By how many steps the best order runs the task too early for what was added; 0 if it waits. */
static size_t steps_early(const struct additions *additions, size_t index)
{
    const size_t own = additions->best_step[additions->list[index].task];
    return max_size(additions->best_step[additions->list[index].waits_for], own) - own;
}

static bool is_broken_more(const void *additions, size_t a, size_t b)
{
    return steps_early(additions, a) > steps_early(additions, b);
}

static void list_additions(struct reason_table *table, const struct session *session,
                           const struct additions *additions)
{
    size_t *ranked = sorted_indices(additions->count, is_broken_more, additions);
    table_begin(table, "<task\t?step\t<must also wait for\t<in the best order",
                min_size(additions->count, MOST_ROWS), 0);
    for (size_t i = 0; i < table->count; i++) {
        const struct sp_addition added = additions->list[ranked[i]];
        const size_t early = steps_early(additions, ranked[i]);
        struct text *cells = &table->rows[i].cells;
        text_printf(cells, "%s\t%zu\t%s", say_task(session->graph, added.task).text,
                    session->schedule.step_of[added.task] + 1,
                    say_task(session->graph, added.waits_for).text);
        if (added.count > 1)
            text_printf(cells, " and %zu more", added.count - 1);
        if (early > 0)
            text_printf(cells, "\t%zu step%s before it", early, plural(early));
        else
            text_add(cells, "\twaits too");
    }
    free(ranked);
}

static void tell_price(struct text *words, const struct session *session,
                       const struct additions *additions)
{
    const struct result *best = &session->best[session->model];
    const double cost = session_cost(session);
    size_t broken = 0;
    for (size_t i = 0; i < additions->count; i++)
        broken += steps_early(additions, i) > 0;
    if (number_less(best->totals.cost, cost))
        text_printf(words,
                    " That costs %s %s: the %s order has %s, not %s, and does not let %zu "
                    "of these tasks wait.",
                    model_name(session->model),
                    say_change(session->graph, cost - best->totals.cost).text,
                    best->optimal ? "optimal" : "best known",
                    say_cost(session->graph, best->totals.cost).text,
                    say_cost(session->graph, cost).text, broken);
    else if (best->optimal)
        text_add(words, " Here that costs nothing: the order is optimal all the same.");
    else
        text_add(words, " That costs nothing as far as is known: no better order has been found.");
}

void reason_additions(struct reason *reason, const struct session *session)
{
    const struct graph *graph = session->graph;
    size_t *best_step = order_steps(session->best[session->model].order, graph->task_count);
    const struct additions both[] = {additions_along(session, best_step, false),
                                     additions_along(session, best_step, true)};
    const struct additions *fewer = &both[both[1].dependencies < both[0].dependencies];
    reason->question = "What did SP-ization add?";
    if (fewer->count > 0)
        list_additions(&reason->table, session, fewer);
    text_printf(&reason->words,
                "avg-sp is exact where branches nest, and each item has a fixed last reader. To "
                "make this graph so, it adds %zu dependenc%s, for which %zu task%s must wait.",
                fewer->dependencies, fewer->dependencies == 1 ? "y" : "ies", fewer->count,
                plural(fewer->count));
    tell_price(&reason->words, session, fewer);
    text_add(&reason->footnote,
             "It tries several such sets; this one lies along the order it kept.");
    free(both[0].list);
    free(both[1].list);
    free(best_step);
}
