#include "cli/common/diagnosis.h"

#include "cli/common/console.h"
#include "cli/common/peak_output.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"
#include "explore/diagnosis/cause_words.h"
#include "io/text/amounts.h"

#include <math.h>

static bool find_best(const struct algorithm *algorithm, struct request search, struct result *best,
                      struct error *error)
{
    if (solve_with(algorithm, &search, best, error))
        return true;
    if (best->stopped || isinf(search.max_peak))
        return false;
    search.goal = GOAL_PEAK;
    search.max_peak = INFINITY;
    return solve_with(algorithm, &search, best, error);
}

static void pass_bounds(const struct request *request, const struct result *best,
                        struct result *given)
{
    if (best->has_bound && !given->optimal) {
        given->has_bound = true;
        given->lower_bound = best->optimal ? bound_from_optimum(best->totals, given->totals)
                                           : fmin(best->lower_bound, given->totals.cost);
        given->optimal = given->lower_bound >= given->totals.cost;
    }
    given->optimal_within_cap = number_within_cap(given->totals.peak, request->max_peak) &&
                                (given->optimal || (best->optimal_within_cap &&
                                                    !totals_cheaper(best->totals, given->totals)));
    if (request_peak_aim(request) < INFINITY && best->peak_bound > 0) {
        given->peak_bound = best->peak_bound;
        given->least_peak = number_within_cap(given->totals.peak, best->peak_bound);
    }
}

bool checked_order_make(const struct arguments *arguments, const struct request *request,
                        struct result *given, struct checked_order *report, struct error *error)
{
    struct request search = *request;
    search.start = given->order;
    if (!find_best(chosen_algorithm(arguments, error), search, &report->best, error))
        return false;
    const struct result *best = &report->best;
    if (best->stopped)
        console_say("interrupted: the diagnosis goes by the best order so far");
    pass_bounds(request, best, given);
    const bool for_peak = request->goal == GOAL_PEAK;
    best = for_peak && number_less(given->totals.peak, best->totals.peak) ? given : best;
    const double limit = fmin(request->max_peak, for_peak ? best->totals.peak : INFINITY);
    schedule_init(&report->schedule, request->graph, given->order);
    report->model = request->model;
    report->kinds = kinds_find(request->graph);
    const struct diagnosis_request asked = {.schedule = &report->schedule,
                                            .model = request->model,
                                            .best = best->order,
                                            .best_is_optimal = best->optimal,
                                            .kinds = &report->kinds,
                                            .peak_limit = &limit,
                                            .best_is_optimal_within_cap = best->optimal_within_cap,
                                            .goal = request->goal,
                                            .peak_bound = best->peak_bound};
    diagnose(&asked, &report->diagnosis);
    return true;
}

static struct number_text cost_change(const struct causes *causes, double cost)
{
    return number_signed(cost_text(causes->graph, cost));
}

static void print_causes(FILE *out, const struct checked_order *report)
{
    const size_t most_listed = 8;
    const struct causes *causes = &report->diagnosis.causes;
    size_t listed = 0;
    bool placed = false;
    double rest = causes->excess;
    for (; listed < min_size(causes->count, most_listed) &&
           (listed == 0 || causes->list[listed].excess >= 0.01 * causes->excess);
         listed++)
        placed |= causes->list[listed].where != NULL;
    struct table table = {.alignment = placed ? "rllrrrl" : "rllrrr"};
    TABLE_ROW(&table, "  items", "of kind", "wait for", "in all", "excess", "share", "where");
    for (const struct cause *cause = causes->list; cause < causes->list + listed; cause++) {
        TABLE_ROW(&table, number_exact((double)cause->item_count).text,
                  kind_label(&report->kinds, cause->kind),
                  kind_label(&report->kinds, cause->waits_for),
                  size_text(report->schedule.graph, cause->size).text,
                  cost_change(causes, cause->excess).text, causes_share(causes, cause->excess).text,
                  cause->where ? cause->where : "");
        rest -= cause->excess;
    }
    table_print(&table, out);
    if (listed < causes->count)
        fprintf(out, "  and %zu more group%s: %s\n", causes->count - listed,
                plural(causes->count - listed), cost_change(causes, rest).text);
}

static void print_rules(FILE *out, const struct causes *causes)
{
    if (causes->rule_count > 0)
        fputs("\nRules (each builds on the one before):\n", out);
    for (size_t i = 0; i < causes->rule_count; i++) {
        struct text text = {0};
        rule_describe(&text, causes, &causes->rules[i]);
        fprintf(out, "  %s\n", text.data);
        text_free(&text);
    }
}

static void print_by_kind(FILE *out, const struct checked_order *report)
{
    const struct causes *causes = &report->diagnosis.causes;
    struct text text = {0};
    causes_headline(&text, causes);
    text_add(&text, "\n");
    cause_detail(&text, causes, causes->list);
    fprintf(out, "\n%s\n\n", text.data);
    print_causes(out, report);
    print_rules(out, causes);
    text_clear(&text);
    causes_beyond_rules(&text, causes);
    if (text.length > 0)
        fprintf(out, "%s%s\n", causes->rule_count > 0 ? "" : "\n", text.data);
    text_free(&text);
}

void checked_order_print(FILE *out, const struct checked_order *report)
{
    const struct diagnosis *diagnosis = &report->diagnosis;
    fprintf(out, "\n%s\n", text_string(&diagnosis->verdict));
    if (diagnosis->tells_peak)
        peak_print(out, &report->schedule, report->model, &report->kinds, &diagnosis->floor);
    if (report->kinds.telling && diagnosis->lowers_peak)
        print_rules(out, &diagnosis->causes);
    if (report->kinds.telling && !diagnosis->is_noise && causes_have_news(&diagnosis->causes))
        print_by_kind(out, report);
    if (diagnosis->held_count > 0)
        fputs("\nHeld too long:\n", out);
    for (size_t i = 0; i < diagnosis->held_count; i++)
        fprintf(out, "  %s\n", text_string(&diagnosis->held[i].sentence));
    if (diagnosis->remedy_count > 0)
        fputs("\nWhat to move (each gain is for that change alone):\n", out);
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        fprintf(out, "  %s\n", text_string(&diagnosis->remedies[i].sentence));
}

static const char *name_or_null(const struct graph *graph, size_t task)
{
    return task == NONE ? NULL : graph_name(graph, task);
}

static void put_held_item(struct json *json, const struct request *request,
                          const struct held_item *held)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    json_open(json, NULL, '{');
    json_put_string(json, "item", item_name(graph, request->model, held->item));
    json_put_string(json, "producer", name_or_null(graph, items->producer[held->item]));
    json_put_string(json, "waits_for", name_or_null(graph, held->waits_for));
    json_put_number(json, "size", items->size[held->item]);
    json_put_number(json, "time", held->time);
    json_put_number(json, "best_time", held->best_time);
    json_put_number(json, "excess", held->excess);
    json_put_string(json, "text", text_string(&held->sentence));
    json_close(json, '}');
}

static void put_remedy(struct json *json, const struct graph *graph, const struct remedy *remedy)
{
    const char *anchor = name_or_null(graph, remedy->anchor);
    json_open(json, NULL, '{');
    json_put_tasks(json, "tasks", graph, remedy->tasks, remedy->task_count);
    json_put_string(json, "before", remedy->before ? anchor : NULL);
    json_put_string(json, "after", remedy->before ? NULL : anchor);
    json_put_number(json, "gain", remedy->gain);
    json_put_number(json, "peak_gain", remedy->peak_gain);
    json_put_count(json, "first_step", remedy->first_step + 1);
    json_put_tasks(json, "new_steps", graph, remedy->new_order, remedy->step_count);
    json_put_string(json, "text", text_string(&remedy->sentence));
    json_close(json, '}');
}

static void put_cause(struct json *json, const struct kinds *kinds, const struct cause *cause)
{
    json_open(json, NULL, '{');
    json_put_string(json, "kind", kind_name(kinds, cause->kind));
    json_put_string(json, "waits_for", kind_name(kinds, cause->waits_for));
    json_put_count(json, "items", cause->item_count);
    json_put_number(json, "excess", cause->excess);
    json_put_number(json, "size", cause->size);
    json_put_string(json, "where", cause->where);
    json_close(json, '}');
}

static void put_rule(struct json *json, const struct checked_order *report, const struct rule *rule)
{
    json_open(json, NULL, '{');
    json_put_string(json, "text", text_string(&rule->text));
    json_open(json, "kinds", '[');
    for (size_t i = 0; i < rule->choice.kind_count; i++)
        json_put_string(json, NULL, kind_name(&report->kinds, rule->choice.kinds[i]));
    json_close(json, ']');
    json_put_string(json, "when", rule_time_key(rule->choice.when));
    json_put_number(json, "gain", rule->gain);
    json_put_number(json, "peak_gain", rule->peak_gain);
    json_put_tasks(json, "order", report->schedule.graph, rule->order,
                   report->schedule.graph->task_count);
    json_close(json, '}');
}

void checked_order_json(struct json *json, const struct request *request,
                        const struct checked_order *report)
{
    const struct diagnosis *diagnosis = &report->diagnosis;
    json_open(json, "explain", '{');
    json_put_string(json, "verdict", text_string(&diagnosis->verdict));
    json_put_number(json, "best_cost", report->diagnosis.causes.best_cost);
    json_put_bool(json, "best_is_optimal", report->best.optimal);
    json_put_number(json, "best_peak", diagnosis->causes.best_peak);
    json_put_bool(json, "within_noise", diagnosis->is_noise);
    peak_json(json, &report->schedule, report->model, &report->kinds,
              diagnosis->tells_peak ? &diagnosis->floor : NULL);
    json_open(json, "held", '[');
    for (size_t i = 0; i < diagnosis->held_count; i++)
        put_held_item(json, request, &diagnosis->held[i]);
    json_close(json, ']');
    json_open(json, "moves", '[');
    for (size_t i = 0; i < diagnosis->remedy_count; i++)
        put_remedy(json, request->graph, &diagnosis->remedies[i]);
    json_close(json, ']');
    json_open(json, "kinds", '[');
    for (size_t i = 0; i < report->diagnosis.causes.count; i++)
        put_cause(json, &report->kinds, &report->diagnosis.causes.list[i]);
    json_close(json, ']');
    json_open(json, "rules", '[');
    for (size_t i = 0; i < report->diagnosis.causes.rule_count; i++)
        put_rule(json, report, &report->diagnosis.causes.rules[i]);
    json_close(json, ']');
    json_close(json, '}');
}

void checked_order_free(struct checked_order *report)
{
    result_free(&report->best);
    diagnosis_free(&report->diagnosis);
    kinds_free(&report->kinds);
    schedule_free(&report->schedule);
}
