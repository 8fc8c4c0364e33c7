#include "io/profile_export.h"

#include "io/chart.h"
#include "io/csv.h"

#include <math.h>

static const struct ink ink_memory = {.colour = SVG_BLUE, .width = 2, .fill = 0.22};
static const struct ink ink_cut = {.colour = SVG_GREEN, .width = 3, .dash = "3 4"};
static const struct ink ink_step = {.colour = SVG_ORANGE, .width = 1.5, .fill = 0.35};

struct plot {
    const struct profile_figure *figure;
    const struct graph *graph;
    const struct profile *profile;
    struct chart chart;
    struct legend legend;
};

static double position(const struct plot *plot, size_t step)
{
    return plot->graph->makespan > 0 ? plot->figure->schedule->start[step] : (double)step;
}

static struct number_text memory_text(const struct plot *plot, double memory)
{
    return number_readable(memory, plot->graph->size_unit);
}

static void write_heading(FILE *out, const struct plot *plot)
{
    const struct profile_figure *figure = plot->figure;
    const struct graph *graph = plot->graph;
    struct text line = {0};
    text_printf(&line, "%zu task%s, %s", graph->task_count, plural(graph->task_count),
                model_description(figure->model));
    if (figure->algorithm)
        text_printf(&line, ", order from %s", figure->algorithm);
    text_printf(&line, ": %s %s, makespan %s", model_name(figure->model),
                number_readable(plot->profile->totals.cost, graph_cost_unit(graph)).text,
                number_readable(graph->makespan, graph->time_unit).text);
    svg_begin(out, figure->title, text_string(&line));
    text_free(&line);
}

static void draw_memory(struct plot *plot)
{
    const size_t steps = plot->graph->task_count;
    const struct totals *totals = &plot->profile->totals;
    struct pen pen = pen_begin(&plot->chart, 0);
    for (size_t step = 0; step < steps; step++)
        pen_step(&pen, position(plot, step), plot->profile->memory[step]);
    pen_end(&pen, position(plot, steps), ink_memory);
    legend_add(&plot->legend, SWATCH_AREA, ink_memory, "memory");

    chart_level(&plot->chart, totals->average, ink_average);
    legend_add(&plot->legend, SWATCH_LINE, ink_average, "average %s",
               memory_text(plot, totals->average).text);

    const double at =
        (position(plot, totals->peak_step) + position(plot, totals->peak_step + 1)) / 2;
    svg_diamond(plot->chart.out, chart_point(&plot->chart, at, totals->peak), ink_peak);
    legend_add(&plot->legend, SWATCH_DIAMOND, ink_peak, "peak %s at step %zu",
               memory_text(plot, totals->peak).text, totals->peak_step + 1);
}

static void mark_end_of(struct plot *plot, size_t step, const char *what)
{
    chart_upright(&plot->chart, position(plot, step + 1), ink_cut);
    legend_add(&plot->legend, SWATCH_LINE, ink_cut, "%s after step %zu", what, step + 1);
}

static void mark_step(struct plot *plot, size_t step)
{
    const struct chart *chart = &plot->chart;
    const struct point from = chart_point(chart, position(plot, step), chart->y.high);
    const struct point to = chart_point(chart, position(plot, step + 1), 0);
    svg_rect(chart->out, (struct area){from.x, from.y, fmax(to.x - from.x, 1), to.y - from.y},
             ink_step);
    legend_add(&plot->legend, SWATCH_AREA, ink_step, "step %zu holds %s", step + 1,
               memory_text(plot, plot->profile->memory[step]).text);

    const bool on_right = from.x - chart->area.x < chart->area.x + chart->area.width - to.x;
    const struct font font = {19, on_right ? ANCHOR_START : ANCHOR_END, .room = 400};
    svg_text(chart->out, (struct point){on_right ? to.x + 8 : from.x - 8, from.y + 20}, font,
             graph_label(plot->graph, plot->figure->schedule->order[step]));
}

void profile_write_svg(FILE *out, const struct profile_figure *figure)
{
    const struct graph *graph = figure->schedule->graph;
    const bool timed = graph->makespan > 0;
    struct plot plot = {.figure = figure,
                        .graph = graph,
                        .profile = &figure->schedule->profile[figure->model],
                        .chart = {out, chart_area(0, 1, false),
                                  .x = {.label = timed ? "time" : "steps",
                                        .unit = timed ? graph->time_unit : UNIT_NONE},
                                  .y = {.label = "memory", .unit = graph->size_unit}}};
    axis_end_at(&plot.chart.x, position(&plot, graph->task_count),
                timed ? 10 : min_size(graph->task_count, 10));
    axis_cover(&plot.chart.y, 0, 1.06 * plot.profile->totals.peak, 8);

    write_heading(out, &plot);
    chart_frame(&plot.chart, NULL);
    draw_memory(&plot);
    const struct findings *findings = figure->findings;
    if (findings && findings->last_head != NONE)
        mark_end_of(&plot, figure->schedule->step_of[findings->last_head], "phase 1 ends");
    if (findings && findings->min_cut_step != NONE)
        mark_end_of(&plot, findings->min_cut_step, "min-cut");
    if (figure->step != NONE)
        mark_step(&plot, figure->step);
    svg_legend(out, &plot.legend);
    svg_end(out);
}

void profile_write_csv(FILE *out, const struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    struct csv csv = {.out = out};
    fputs("step,task,start,time,memory,rise,cost_so_far\n", out);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = schedule->order[step];
        csv_whole(&csv, step + 1);
        csv_text(&csv, graph_name(graph, task));
        csv_number(&csv, schedule->start[step]);
        csv_number(&csv, graph->time[task]);
        csv_number(&csv, schedule->profile[model].memory[step]);
        csv_number(&csv, schedule_rise(schedule, model, step));
        csv_number(&csv, schedule->profile[model].cost_so_far[step]);
        csv_end_row(&csv);
    }
}
