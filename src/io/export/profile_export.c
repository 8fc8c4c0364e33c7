#include "io/export/profile_export.h"

#include "base/text.h"
#include "io/format/csv.h"
#include "io/format/plot.h"

#include <math.h>

static const struct ink ink_memory = {.colour = SVG_BLUE, .width = 2, .fill = 0.22};
static const struct ink ink_cut = {.colour = SVG_GREEN, .width = 3, .dash = "3 4"};
static const struct ink ink_step = {.colour = SVG_ORANGE, .width = 1.5, .fill = 0.35};

struct drawing {
    const struct profile_figure *figure;
    const struct graph *graph;
    const struct profile *profile;
    struct plot plot;
    struct legend legend;
};

static double position(const struct drawing *drawing, size_t step)
{
    return drawing->graph->makespan > 0 ? drawing->figure->schedule->start[step] : (double)step;
}

static struct number_text memory_text(const struct drawing *drawing, double memory)
{
    return number_readable(memory, drawing->graph->size_unit);
}

static void write_heading(FILE *out, const struct drawing *drawing)
{
    const struct profile_figure *figure = drawing->figure;
    const struct graph *graph = drawing->graph;
    struct text line = {0};
    text_printf(&line, "%zu task%s, %s, order from %s", graph->task_count,
                plural(graph->task_count), model_description(figure->model), figure->algorithm);
    text_printf(&line, ": %s %s, makespan %s", model_name(figure->model),
                number_readable(drawing->profile->totals.cost, graph_cost_unit(graph)).text,
                number_readable(graph->makespan, graph->time_unit).text);
    svg_begin(out, figure->title, text_string(&line));
    text_free(&line);
}

static void draw_memory(struct drawing *drawing)
{
    const size_t steps = drawing->graph->task_count;
    const struct totals *totals = &drawing->profile->totals;
    struct pen pen = pen_begin(&drawing->plot, 0);
    for (size_t step = 0; step < steps; step++)
        pen_step(&pen, position(drawing, step), drawing->profile->memory[step]);
    pen_end(&pen, position(drawing, steps), ink_memory);
    legend_add(&drawing->legend, SWATCH_AREA, ink_memory, "memory");

    plot_level(&drawing->plot, totals->average, ink_average);
    legend_add(&drawing->legend, SWATCH_LINE, ink_average, "average %s",
               memory_text(drawing, totals->average).text);

    const double at =
        (position(drawing, totals->peak_step) + position(drawing, totals->peak_step + 1)) / 2;
    svg_diamond(drawing->plot.out, plot_point(&drawing->plot, at, totals->peak), ink_peak);
    legend_add(&drawing->legend, SWATCH_DIAMOND, ink_peak, "peak %s at step %zu",
               memory_text(drawing, totals->peak).text, totals->peak_step + 1);
}

static void mark_end_of(struct drawing *drawing, size_t step, const char *what)
{
    plot_upright(&drawing->plot, position(drawing, step + 1), ink_cut);
    legend_add(&drawing->legend, SWATCH_LINE, ink_cut, "%s after step %zu", what, step + 1);
}

static void mark_step(struct drawing *drawing, size_t step)
{
    const struct plot *plot = &drawing->plot;
    const struct point from = plot_point(plot, position(drawing, step), plot->y.high);
    const struct point to = plot_point(plot, position(drawing, step + 1), 0);
    svg_rect(plot->out, (struct area){from.x, from.y, fmax(to.x - from.x, 1), to.y - from.y},
             ink_step);
    legend_add(&drawing->legend, SWATCH_AREA, ink_step, "step %zu holds %s", step + 1,
               memory_text(drawing, drawing->profile->memory[step]).text);

    const bool on_right = from.x - plot->area.x < plot->area.x + plot->area.width - to.x;
    const struct font font = {19, on_right ? ANCHOR_START : ANCHOR_END, .room = 400};
    svg_text(plot->out, (struct point){on_right ? to.x + 8 : from.x - 8, from.y + 20}, font,
             graph_label(drawing->graph, drawing->figure->schedule->order[step]));
}

void profile_write_svg(FILE *out, const struct profile_figure *figure)
{
    const struct graph *graph = figure->schedule->graph;
    const bool timed = graph->makespan > 0;
    struct drawing drawing = {.figure = figure,
                              .graph = graph,
                              .profile = &figure->schedule->profile[figure->model],
                              .plot = {out, plot_area(0, 1, false),
                                       .x = {.label = timed ? "time" : "steps",
                                             .unit = timed ? graph->time_unit : UNIT_NONE},
                                       .y = {.label = "memory", .unit = graph->size_unit}}};
    scale_span(&drawing.plot.x, 0, position(&drawing, graph->task_count),
               timed ? 10 : min_size(graph->task_count, 10));
    scale_span(&drawing.plot.y, 0, 1.1 * drawing.profile->totals.peak, 8);

    write_heading(out, &drawing);
    plot_frame(&drawing.plot, NULL);
    draw_memory(&drawing);
    if (figure->split_point != NONE)
        mark_end_of(&drawing, figure->split_point,
                    figure->model == MODEL_WSC ? "phase 1 ends" : "min-cut");
    if (figure->step != NONE)
        mark_step(&drawing, figure->step);
    svg_legend(out, &drawing.legend);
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
