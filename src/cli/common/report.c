#include "cli/common/report.h"

#include "base/phrase.h"
#include "cli/common/table.h"
#include "graph/shape.h"
#include "io/dot/dot_token.h"
#include "io/text/amounts.h"
#include "schedule/timeline.h"
#include "solve/solve.h"

#include <math.h>
#include <string.h>

/* The label of a task, or "" if that is only its name made printable. */
static const char *label_beside(const struct graph *graph, size_t task, struct text *scratch)
{
    if (graph->label_at[task] == graph->name_at[task] || !*graph_name(graph, task))
        return "";
    text_clear(scratch);
    text_add_printable(scratch, graph_name(graph, task));
    return strcmp(scratch->data, graph_long_label(graph, task)) == 0 ? ""
                                                                     : graph_label(graph, task);
}

/* A run that goes to a file must read back as it is, and rounded times would overlap. */
static struct phrase table_time(const struct graph *graph, double time, bool in_full)
{
    if (!in_full)
        return phrase_of("%s", time_text(graph, time).text);
    return phrase_of("%s%s", number_exact(time).text, graph->time_unit == UNIT_NONE ? "" : " s");
}

void report_steps(FILE *out, const struct schedule *schedule, enum model model, bool exact,
                  bool on_workers)
{
    const struct graph *graph = schedule->graph;
    struct text quoted = {0};
    struct text name = {0};
    struct text spare = {0};
    bool labelled = false;
    for (size_t task = 0; task < graph->task_count && !labelled; task++)
        labelled = *label_beside(graph, task, &spare);

    const struct timeline timeline = timeline_of(schedule, model);
    const struct phrase alignment =
        phrase_of("rlrrrr%s%s", labelled ? "l" : "", on_workers ? "r" : "");
    struct table table = {.alignment = alignment.text};
    TABLE_ROW(&table, "step", "task", "start", "time", "memory", "rise",
              labelled ? "label" : "worker", "worker");
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = schedule->order[step];
        const double rise = schedule_rise(schedule, model, step);
        const struct phrase worker = phrase_of("%zu", timeline_slot(&timeline, step).worker);
        text_clear(&quoted);
        text_clear(&name);
        const bool in_full = exact || graph->label_at[task] != graph->name_at[task];
        dot_add_name(&quoted, (in_full ? graph_name : graph_label)(graph, task));
        text_add_printable(&name, quoted.data);
        TABLE_ROW(&table, number_exact((double)step + 1).text, name.data,
                  table_time(graph, schedule->start[step], exact && on_workers).text,
                  table_time(graph, graph->time[task], exact && on_workers).text,
                  size_text(graph, schedule->profile[model].memory[step]).text,
                  number_signed(size_text(graph, rise)).text,
                  labelled ? label_beside(graph, task, &spare) : worker.text, worker.text);
    }
    table_print(&table, out);
    text_free(&quoted);
    text_free(&name);
    text_free(&spare);
}

void report_graph(FILE *out, const struct request *request)
{
    const struct graph *graph = request->graph;
    fprintf(out, "%s, %zu task%s, %s (%s)%s", shape_name(graph->shape), graph->task_count,
            plural(graph->task_count), model_description(request->model),
            model_name(request->model), graph->free_rule == FREE_AT_END ? ", freed at end" : "");
    if (request->workers > 0)
        fprintf(out, ", %zu worker%s", request->workers, plural(request->workers));
    putc('\n', out);
}

void report_proof(const struct result *result, struct text *text)
{
    const size_t start = text->length;
    if (result->optimal)
        text_add(text, "optimal");
    else if (result->optimal_within_cap)
        text_add(text, "optimal within the cap");
    else if (result->has_bound && result->lower_bound > 0)
        text_printf(
            text, "at most %s optimal",
            number_above_at_most(number_excess(result->totals.cost, result->lower_bound)).text);
    if (result->least_peak)
        text_printf(text, "%sleast peak", text->length > start ? ", " : "");
    if (result->stopped && !result->optimal)
        text_printf(text, "%sinterrupted", text->length > start ? ", " : "");
}

void report_totals(FILE *out, const struct request *request, const struct result *result)
{
    const struct graph *graph = request->graph;
    const enum model other = model_other(request->model);
    report_graph(out, request);
    fprintf(out, "%s %s   %s %s   average %s   peak %s at step %zu   makespan %s\n",
            model_name(request->model), cost_text(graph, result->totals.cost).text,
            model_name(other), cost_text(graph, result_cost_under(other, request, result)).text,
            size_text(graph, result->totals.average).text,
            size_text(graph, result->totals.peak).text, result->totals.peak_step + 1,
            time_text(graph, result->totals.makespan).text);
}

void report_standing(FILE *out, const struct request *request, const struct result *result)
{
    const bool capped = request_peak_aim(request) < INFINITY && !result->placing.start;
    struct text proof = {0};
    report_proof(result, &proof);
    const size_t unknown = request->graph->unknown_sizes;
    if (unknown > 0)
        text_printf(&proof, "%sno verdict, with %zu size%s unknown", proof.length ? ", " : "",
                    unknown, plural(unknown));
    if (!result->optimal && result->has_bound)
        text_printf(&proof, "%s(lower bound %s%s)", proof.length ? " " : "",
                    cost_text(request->graph, result->lower_bound).text,
                    capped ? ", for orders of any peak" : "");
    fprintf(out, "%s: %s\n", result->algorithm, proof.length ? proof.data : "no bound computed");
    if (result->placing.start && !number_less(result->makespan_bound, result->totals.makespan))
        fputs("makespan: the least possible\n", out);
    else if (result->makespan_bound > 0)
        fprintf(out, "makespan: at most %s the least (lower bound %s)\n",
                number_above_at_most(number_excess(result->totals.makespan, result->makespan_bound))
                    .text,
                time_text(request->graph, result->makespan_bound).text);
    if (request->goal == GOAL_PEAK && !result->least_peak && result->peak_bound > 0)
        fprintf(out, "peak: at most %s the least (lower bound %s)\n",
                number_above_at_most(number_excess(result->totals.peak, result->peak_bound)).text,
                size_text(request->graph, result->peak_bound).text);
    text_free(&proof);
}
