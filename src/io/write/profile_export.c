#include "io/write/profile_export.h"

#include "base/text.h"
#include "io/text/csv.h"
#include "schedule/crew.h"
#include "schedule/stack.h"

#include <math.h>

#define MOST_NAMED 40
#define LEGEND_ROW 30.0

static const struct ink ink_memory = {.colour = SVG_BLUE, .width = 2, .fill = 0.22};
static const struct ink ink_items = {.colour = SVG_BLUE, .fill = 0.45};
static const struct ink ink_step = {.colour = SVG_ORANGE, .width = 1.5, .fill = 0.35};

struct profile_chart {
    const struct profile_figure *figure;
    const struct graph *graph;
    const struct profile *profile;
    struct plot plot;
    struct legend legend;
    struct kinds kinds;
    struct stack stack; /* empty unless the kinds are telling */
};

double profile_position(const struct timeline *timeline, size_t step)
{
    return timeline->makespan > 0 ? timeline->schedule->start[step] : (double)step;
}

void profile_scales(const struct profile_figure *figure, size_t across, size_t up, struct scale *x,
                    struct scale *y)
{
    const struct graph *graph = figure->timeline.graph;
    const bool timed = figure->timeline.makespan > 0;
    *x = (struct scale){.label = timed ? "time" : "steps",
                        .unit = timed ? graph->time_unit : UNIT_NONE};
    *y = (struct scale){.label = "memory", .unit = graph->size_unit};
    scale_span(x, 0, profile_position(&figure->timeline, graph->task_count),
               timed ? across : min_size(graph->task_count, across));
    scale_span(y, 0, 1.1 * figure->timeline.profile->totals.peak, up);
}

static double position(const struct profile_chart *chart, size_t step)
{
    return profile_position(&chart->figure->timeline, step);
}

static struct number_text memory_text(const struct profile_chart *chart, double memory)
{
    return number_brief(memory, chart->graph->size_unit);
}

static void write_heading(FILE *out, const struct profile_figure *figure)
{
    const struct graph *graph = figure->timeline.graph;
    struct text line =
        text_of("%zu task%s, %s%s, order from %s", graph->task_count, plural(graph->task_count),
                model_description(figure->timeline.model),
                graph->free_rule == FREE_AT_END ? ", freed at end" : "", figure->algorithm);
    if (figure->on_workers)
        text_printf(&line, ", %zu worker%s", schedule_workers(figure->timeline.schedule),
                    plural(schedule_workers(figure->timeline.schedule)));
    text_printf(&line, ": %s %s, makespan %s", model_name(figure->timeline.model),
                number_brief(figure->timeline.profile->totals.cost, graph_cost_unit(graph)).text,
                number_brief(figure->timeline.makespan, graph->time_unit).text);
    svg_begin(out, figure->title, text_string(&line));
    text_free(&line);
}

/* Draws a part of a step's memory. On several workers that falls with the whole as tasks end. */
static void pen_memory(struct pen *pen, const struct profile_chart *chart, size_t step, double part)
{
    const struct timeline *timeline = &chart->figure->timeline;
    pen_step(pen, position(chart, step), part);
    if (!timeline->schedule->placing.start || timeline->makespan == 0 || part == 0)
        return;
    const size_t end = timeline_ends_before(timeline, step + 1);
    for (size_t ended = timeline_ends_before(timeline, step); ended < end; ended++) {
        const double time = timeline_slot(timeline, timeline->schedule->by_end[ended]).end;
        if (time < position(chart, step + 1))
            pen_step(pen, time,
                     part * (chart->profile->after_end[ended] / chart->profile->memory[step]));
    }
}

/* Memory without scratch, as a darker area, so that the lighter rest shows the scratch. */
static void draw_items_alone(struct profile_chart *chart)
{
    const struct graph *graph = chart->graph;
    struct pen pen = pen_begin(&chart->plot, 0);
    for (size_t step = 0; step < graph->task_count; step++)
        pen_memory(&pen, chart, step,
                   chart->profile->memory[step] -
                       schedule_scratch(chart->figure->timeline.schedule, step));
    pen_end(&pen, position(chart, graph->task_count), ink_items);
    legend_add(&chart->legend, SWATCH_AREA, ink_items, "without scratch");
}

/* From the top down, each layer with all that lies under it. The legend has a row of its own. */
static void draw_layers(struct profile_chart *chart)
{
    static const char *const colours[MOST_LAYERS] = {SVG_BLUE,   SVG_ORANGE, SVG_GREEN,
                                                     SVG_PURPLE, SVG_SKY,    SVG_GREY};
    const struct stack *stack = &chart->stack;
    const size_t steps = chart->graph->task_count;
    struct ink inks[MOST_LAYERS];
    struct legend legend = {.y = (chart->legend.y > 0 ? chart->legend.y : SVG_BODY_TOP - 24) +
                                 LEGEND_ROW};
    for (size_t layer = 0; layer < stack->count; layer++) {
        const char *colour =
            stack->kind[layer] == LAYER_OTHERS ? "#b0b0b0" : colours[stack->shade[layer]];
        inks[layer] = (struct ink){.colour = colour, .width = 1, .fill = 1};
        legend_add(&legend, SWATCH_AREA, inks[layer], "%s",
                   stack_label(stack, &chart->kinds, layer));
    }
    for (size_t top = stack->count; top-- > 0;) {
        struct pen pen = pen_begin(&chart->plot, 0);
        for (size_t step = 0; step < steps; step++) {
            double memory = 0;
            for (size_t layer = 0; layer <= top; layer++)
                memory += stack->memory[layer][step];
            pen_memory(&pen, chart, step, memory);
        }
        pen_end(&pen, position(chart, steps), inks[top]);
    }
    svg_legend(chart->plot.out, &legend);
}

static void draw_memory(struct profile_chart *chart)
{
    const size_t steps = chart->graph->task_count;
    struct pen pen = pen_begin(&chart->plot, 0);
    for (size_t step = 0; step < steps; step++)
        pen_memory(&pen, chart, step, chart->profile->memory[step]);
    pen_end(&pen, position(chart, steps), ink_memory);
    legend_add(&chart->legend, SWATCH_AREA, ink_memory, "memory");
    if (chart->graph->has_scratch)
        draw_items_alone(chart);
}

static void mark_totals(struct profile_chart *chart)
{
    const struct totals *totals = &chart->profile->totals;
    plot_level(&chart->plot, totals->average, ink_average);
    legend_add(&chart->legend, SWATCH_LINE, ink_average, "average %s",
               memory_text(chart, totals->average).text);

    const double at =
        chart->figure->timeline.schedule->placing.start
            ? position(chart, totals->peak_step)
            : (position(chart, totals->peak_step) + position(chart, totals->peak_step + 1)) / 2;
    svg_diamond(chart->plot.out, plot_point(&chart->plot, at, totals->peak), ink_peak);
    legend_add(&chart->legend, SWATCH_DIAMOND, ink_peak, "peak %s at step %zu",
               memory_text(chart, totals->peak).text, totals->peak_step + 1);
}

struct ink profile_divider_ink(enum model model)
{
    return model == MODEL_WSC ? (struct ink){.colour = SVG_GREEN, .width = 4, .dash = "10 5"}
                              : (struct ink){.colour = SVG_GREEN, .width = 2.5, .doubled = true};
}

static void mark_end_of(struct profile_chart *chart, size_t step, const char *what)
{
    const struct ink ink_cut = profile_divider_ink(chart->figure->timeline.model);
    plot_upright(&chart->plot, position(chart, step + 1), ink_cut);
    legend_add(&chart->legend, SWATCH_LINE, ink_cut, "%s after step %zu", what, step + 1);
}

static void mark_step(struct profile_chart *chart, size_t step)
{
    const struct plot *plot = &chart->plot;
    const struct point from = plot_point(plot, position(chart, step), chart->profile->memory[step]);
    const struct point to = plot_point(plot, position(chart, step + 1), 0);
    svg_rect(plot->out,
             (struct area){from.x, from.y, fmax(to.x - from.x, 1), fmax(to.y - from.y, 1)},
             ink_step);
    legend_add(&chart->legend, SWATCH_AREA, ink_step, "step %zu holds %s", step + 1,
               memory_text(chart, chart->profile->memory[step]).text);
}

static void mark_floor(struct profile_chart *chart)
{
    const struct profile_figure *figure = chart->figure;
    const struct point from = plot_point(&chart->plot, 0, figure->floor);
    const struct point to = plot_point(&chart->plot, position(chart, figure->floor_end), 0);
    svg_hatch(chart->plot.out, (struct area){from.x, from.y, to.x - from.x, to.y - from.y},
              (struct ink){.colour = SVG_GREY, .width = 1});
}

static void draw_task_floor(struct profile_chart *chart)
{
    const struct ink ink = {.colour = "#000000", .width = 2, .fill = 0.25};
    const size_t *order = chart->figure->timeline.schedule->order;
    struct pen pen = pen_begin(&chart->plot, 0);
    for (size_t step = 0; step < chart->graph->task_count; step++)
        pen_step(&pen, position(chart, step), chart->figure->task_floor[order[step]]);
    pen_end(&pen, position(chart, chart->graph->task_count), ink);
    legend_add(&chart->legend, SWATCH_AREA, ink, "floor");
}

/* At the foot of each step that is wide enough for its task's name, level or else upright. */
static void name_tasks(const struct profile_chart *chart)
{
    const struct plot *plot = &chart->plot;
    const double size = 15;
    for (size_t step = 0; step < chart->graph->task_count; step++) {
        const struct point from = plot_point(plot, position(chart, step), 0);
        const double width = plot_point(plot, position(chart, step + 1), 0).x - from.x;
        if (width < size)
            continue;
        const char *name = graph_label(chart->graph, chart->figure->timeline.schedule->order[step]);
        struct font font = {size, ANCHOR_MIDDLE, .bold = step == chart->figure->step};
        struct point at = {from.x + width / 2, from.y - 6};
        if (1.15 * size * svg_text_width(name) > width) {
            font = (struct font){size, ANCHOR_START, .bold = font.bold, .upward = true,
                                 .room = plot->area.height - 12};
            at.x += size / 3;
        }
        svg_text(plot->out, at, font, name);
    }
}

/* Where the names of all would hide the profile: that of the marked step, on a line down to it. */
static void name_step(const struct profile_chart *chart, size_t step)
{
    const struct plot *plot = &chart->plot;
    const double middle = (position(chart, step) + position(chart, step + 1)) / 2;
    const struct point top = plot_point(plot, middle, plot->y.high);
    const bool left = top.x > plot->area.x + plot->area.width / 2;
    svg_line(plot->out, top, plot_point(plot, middle, chart->profile->memory[step]), ink_step);
    svg_text(plot->out, (struct point){top.x + (left ? -5 : 5), top.y + 10},
             (struct font){15, left ? ANCHOR_END : ANCHOR_START, .bold = true, .room = 300},
             graph_label(chart->graph, chart->figure->timeline.schedule->order[step]));
}

#define TALLEST_LANE 30.0
#define LANES_SHARE 0.45 /* of the plot's height, at most */
#define LANES_GAP 14.0
#define LEAST_FONT 11.0
/* In pixels: a narrower task has no gap after it, and joins its neighbours. */
#define NARROWEST_TASK 3.0

static const struct ink ink_task = {.colour = SVG_SKY, .fill = 0.7};
static const struct ink ink_marked = {.colour = SVG_ORANGE, .fill = 1};

static struct area bar_of(const struct plot *plot, struct slot slot, struct area lane)
{
    lane.x = plot_point(plot, slot.start, 0).x;
    lane.width = plot_point(plot, slot.end, 0).x - lane.x;
    return lane;
}

static void draw_bar(FILE *out, struct area bar, struct ink ink, const char *name)
{
    const double font = fmin(0.7 * bar.height, 16);
    bar.width = fmax(bar.width - (name ? 1 : 0), 0.5);
    svg_rect(out, bar, ink);
    if (name && font >= LEAST_FONT && svg_text_width(name) * font < bar.width - 4)
        svg_text(out, (struct point){bar.x + bar.width / 2, bar.y + bar.height / 2 + 0.35 * font},
                 (struct font){font, ANCHOR_MIDDLE, .room = bar.width}, name);
}

static void draw_lane(const struct plot *plot, const struct timeline *timeline,
                      const struct crew *crew, size_t worker, struct area lane)
{
    struct area joined = {.width = -1};
    FOR_EACH (step, crew->steps, worker) {
        const struct slot slot = timeline_slot(timeline, step);
        const struct area bar = bar_of(plot, slot, lane);
        const bool narrow = bar.width < NARROWEST_TASK;
        if (narrow && joined.width >= 0 && bar.x < joined.x + joined.width + 0.5) {
            joined.width = bar.x + bar.width - joined.x;
            continue;
        }
        if (joined.width >= 0)
            draw_bar(plot->out, joined, ink_task, NULL);
        joined = narrow ? bar : (struct area){.width = -1};
        if (!narrow)
            draw_bar(plot->out, bar, ink_task, graph_label(timeline->graph, slot.task));
    }
    if (joined.width >= 0)
        draw_bar(plot->out, joined, ink_task, NULL);
}

/* The workers of a run as lanes in SVG, along the axis of a plot of its memory. Takes the top of
 * the plot's area for the lanes. `marked` is a step, or NONE. Tasks that share a pixel become one
 * bar, so the file stays small. */
static void worker_plot_draw(struct plot *plot, const struct timeline *timeline, size_t marked)
{
    struct crew crew = crew_of(timeline->schedule);
    const double pitch = fmin(TALLEST_LANE, LANES_SHARE * plot->area.height / (double)crew.count);
    const double font = fmin(fmax(0.8 * pitch, LEAST_FONT), 16);
    const size_t labelled = (size_t)ceil(font / pitch);
    for (size_t worker = 0; worker < crew.count; worker++) {
        const struct area lane = {plot->area.x, plot->area.y + pitch * (double)worker,
                                  plot->area.width, 0.88 * pitch};
        draw_lane(plot, timeline, &crew, worker, lane);
        if (worker % labelled == 0)
            svg_text(plot->out, (struct point){lane.x - 8, lane.y + lane.height / 2 + 0.35 * font},
                     (struct font){font, ANCHOR_END, .muted = true, .room = lane.x - 16},
                     phrase_of("worker %s", worker_label(timeline->schedule, worker).text).text);
        if (marked != NONE && timeline_slot(timeline, marked).worker == worker)
            draw_bar(plot->out, bar_of(plot, timeline_slot(timeline, marked), lane), ink_marked,
                     graph_label(timeline->graph, timeline_slot(timeline, marked).task));
    }
    const double taken = pitch * (double)crew.count + LANES_GAP;
    plot->area.y += taken;
    plot->area.height -= taken;
    crew_free(&crew);
}

void profile_draw(FILE *out, const struct profile_figure *figure, struct area area, double legend_y)
{
    struct profile_chart chart = {.figure = figure,
                                  .graph = figure->timeline.graph,
                                  .profile = figure->timeline.profile,
                                  .plot = {.out = out, .area = area},
                                  .legend = {.y = legend_y}};
    chart.kinds = kinds_find(chart.graph);
    if (chart.kinds.telling)
        chart.stack =
            stack_of(figure->timeline.schedule, figure->timeline.model, &chart.kinds, MOST_LAYERS);
    if (chart.stack.count > 0) {
        chart.plot.area.y += LEGEND_ROW;
        chart.plot.area.height -= LEGEND_ROW;
    }
    profile_scales(figure, 10, area.height < SVG_HEIGHT / 2 ? 4 : 8, &chart.plot.x, &chart.plot.y);
    if (figure->timeline.schedule->placing.start && figure->timeline.makespan > 0)
        worker_plot_draw(&chart.plot, &figure->timeline, figure->step);
    plot_frame(&chart.plot, NULL);
    (chart.stack.count > 0 ? draw_layers : draw_memory)(&chart);
    if (figure->floor > 0)
        mark_floor(&chart);
    if (figure->task_floor)
        draw_task_floor(&chart);
    mark_totals(&chart);
    const char *cut_name = figure->cut_name ? figure->cut_name : "min-cut";
    if (figure->split_point != NONE)
        mark_end_of(&chart, figure->split_point,
                    figure->timeline.model == MODEL_WSC ? "phase 1 ends" : cut_name);
    if (figure->step != NONE)
        mark_step(&chart, figure->step);
    /* On several workers, their own rows name the tasks. */
    const bool sequential = !figure->timeline.schedule->placing.start;
    if (sequential && chart.stack.count == 0 && chart.graph->task_count <= MOST_NAMED)
        name_tasks(&chart);
    else if (sequential && figure->step != NONE)
        name_step(&chart, figure->step);
    svg_legend(out, &chart.legend);
    stack_free(&chart.stack);
    kinds_free(&chart.kinds);
}

void profile_write_svg(FILE *out, const struct profile_figure *figure)
{
    write_heading(out, figure);
    profile_draw(out, figure, plot_area(0, 1, false), 0);
    svg_end(out);
}

void profile_write_csv(FILE *out, const struct profile_figure *figure)
{
    const struct schedule *schedule = figure->timeline.schedule;
    const struct graph *graph = schedule->graph;
    struct csv csv = {.out = out};
    fprintf(out, "step,task,start,time,memory,rise,cost_so_far%s%s%s\n",
            graph->has_scratch ? ",scratch" : "", graph->origins ? ",kind,where" : "",
            figure->on_workers ? ",worker" : "");
    for (size_t step = 0; step < graph->task_count; step++) {
        const struct slot slot = timeline_slot(&figure->timeline, step);
        const size_t task = slot.task;
        csv_number(&csv, (double)step + 1);
        csv_text(&csv, graph_name(graph, task));
        csv_number(&csv, slot.start);
        csv_number(&csv, graph->time[task]);
        csv_number(&csv, figure->timeline.profile->memory[step]);
        csv_number(&csv, schedule_rise(schedule, figure->timeline.model, step));
        csv_number(&csv, figure->timeline.profile->cost_so_far[step]);
        if (graph->has_scratch)
            csv_number(&csv, graph->scratch[task]);
        if (graph->origins) {
            csv_text(&csv, graph_kind(graph, task) ? graph_kind(graph, task) : "");
            csv_text(&csv, graph_where(graph, task) ? graph_where(graph, task) : "");
        }
        if (figure->on_workers)
            csv_number(&csv, (double)slot.worker);
        csv_end_row(&csv);
    }
}
