#include "tui/widget/chart.h"

#include "explore/reason/symbols.h"

#include "explore/reason/wording.h"
#include "io/plot/scale.h"

#include <math.h>
#include <string.h>

struct chart_plot {
    struct app *app;
    struct canvas *canvas;
    const struct timeline *timeline;
    const struct chart *chart;
    struct rect bars;
    struct step_range range;
    bool scaled; /* false if no memory is ever held */
    double ceiling;
};

static struct step_range all_steps(const struct schedule *schedule)
{
    return (struct step_range){0, schedule->graph->task_count};
}

static bool runs_along_time(enum axis axis, const struct schedule *schedule,
                            struct step_range range)
{
    return axis == AXIS_TIME && schedule->start[range.end] > schedule->start[range.first];
}

int chart_gutter(enum unit unit, double ceiling)
{
    const int bare = ceiling >= 1000 || ceiling < 1 ? 7 : 6;
    return max_int(unit == UNIT_NONE ? bare : 8, text_width(number_brief(ceiling, unit).text) + 2);
}

/* A step outside the range is at its edge. */
static int column_in(enum axis axis, const struct schedule *schedule, struct step_range range,
                     int width, size_t step)
{
    if (step <= range.first || step >= range.end)
        return step >= range.end ? width : 0;
    const double *start = schedule->start;
    const double along =
        runs_along_time(axis, schedule, range)
            ? (start[step] - start[range.first]) / (start[range.end] - start[range.first])
            : (double)(step - range.first) / (double)(range.end - range.first);
    return min_int((int)(along * width + 1e-9), width - 1);
}

int chart_column(enum axis axis, const struct schedule *schedule, int width, size_t step)
{
    return column_in(axis, schedule, all_steps(schedule), width, step);
}

/* On several workers a step is an instant, its start. */
static int middle_of(const struct schedule *schedule, int from, int to)
{
    return schedule->placing.start ? from : from + max_int(to - from - 1, 0) / 2;
}

int chart_cursor(enum axis axis, const struct schedule *schedule, int width, size_t step)
{
    return middle_of(schedule, chart_column(axis, schedule, width, step),
                     chart_column(axis, schedule, width, step + 1));
}

void chart_label_axis(struct canvas *canvas, struct rect row, enum axis axis,
                      const struct schedule *schedule, size_t step, const char *cursor_mark)
{
    const struct graph *graph = schedule->graph;
    const struct phrase end =
        runs_along_time(axis, schedule, all_steps(schedule))
            ? phrase_of(" time %s", say_time(graph, schedule->start[graph->task_count]).text)
            : phrase_of(" step %zu", graph->task_count);
    const int cursor = row.x + chart_cursor(axis, schedule, row.width, step);
    if (cursor < rect_right(row) - text_width(end.text))
        canvas_right(canvas, rect_right(row), row.y, STYLE_DIM, end.text);
    canvas_text(canvas, cursor, row.y, STYLE_RUNNING, cursor_mark);
}

/* The time at which a column begins. */
static double time_in(enum axis axis, const struct schedule *schedule, struct step_range range,
                      int width, int column)
{
    const double *start = schedule->start;
    const double along = (double)column / width;
    if (runs_along_time(axis, schedule, range))
        return start[range.first] + along * (start[range.end] - start[range.first]);
    const double steps = along * (double)(range.end - range.first);
    const size_t step = min_size(range.first + (size_t)steps, range.end - 1);
    return start[step] + (steps - (double)(step - range.first)) * (start[step + 1] - start[step]);
}

int chart_times(const struct chart *chart, int width, double *times)
{
    const struct schedule *schedule = chart->timeline.schedule;
    const struct step_range range = chart->range.end > 0 ? chart->range : all_steps(schedule);
    for (int column = 0; column <= width; column++)
        times[column] = time_in(chart->axis, schedule, range, width, column);
    return min_int(column_in(chart->axis, schedule, range, width, chart->step), width - 1);
}

static double time_of(const struct chart_plot *plot, int column)
{
    return time_in(plot->chart->axis, plot->timeline->schedule, plot->range, plot->bars.width,
                   column);
}

static int column_of(const struct chart_plot *plot, size_t step)
{
    return column_in(plot->chart->axis, plot->timeline->schedule, plot->range, plot->bars.width,
                     step);
}

static size_t first_step_from(const struct chart_plot *plot, int column)
{
    size_t low = plot->range.first;
    size_t high = plot->range.end;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (column_of(plot, middle) < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void chart_bar(struct canvas *canvas, struct rect column, double level, enum style style,
               const char *fill)
{
    static const char *const tips[] = {"", "▁", "▂", "▃", "▄", "▅", "▆", "▇"};
    const bool solid = strcmp(fill, "█") == 0;
    const double cells = fmin(fmax(level, 0), 1) * column.height;
    int eighths = (int)(solid ? 8 * cells + 0.5 : 8 * floor(cells + 0.5));
    if (level > 0 && eighths == 0)
        eighths = 1;
    const int top = rect_bottom(column) - eighths / 8;
    canvas_fill(canvas, (struct rect){column.x, top, column.width, eighths / 8}, style, fill);
    if (eighths % 8)
        canvas_fill(canvas, (struct rect){column.x, top - 1, column.width, 1}, style,
                    tips[eighths % 8]);
}

/* A thin band takes a whole cell, but a thin floor is left out, as it would look far too high. The
 * bar shows above them if, and only if, it is higher. */
static void draw_band(const struct chart_plot *plot, struct rect bar, size_t step, double memory)
{
    const struct chart *chart = plot->chart;
    struct canvas *canvas = plot->canvas;
    double band = step < chart->band_end ? chart->band : 0;
    if (chart->floor)
        band = chart->floor[chart->timeline.schedule->order[step]];
    const int rows =
        clamp_int((int)(band / plot->ceiling * bar.height + 0.5), !chart->floor, bar.height);
    if (band <= 0 || rows == 0)
        return;
    const int top = rect_bottom(bar) - rows;
    canvas_fill(canvas, (struct rect){bar.x, top, 1, rows}, STYLE_CUT, "╱");
    if (!number_less(band, memory))
        canvas_fill(canvas, (struct rect){bar.x, bar.y, 1, top - bar.y}, STYLE_PLAIN, " ");
    else if (top > bar.y && canvas_is_blank(canvas, bar.x, top - 1))
        canvas_text(canvas, bar.x, top - 1, step > chart->step ? STYLE_FUTURE : STYLE_DONE,
                    step > chart->step ? "░" : "▁");
}

/* A column of a stack shows the layers of its highest step. */
static void draw_stacked(const struct chart_plot *plot, struct rect bar, size_t first, size_t end)
{
    const struct schedule *schedule = plot->timeline->schedule;
    const enum model model = plot->timeline->model;
    const double memory = schedule_peak_between(schedule, model, first, end);
    while (first + 1 < end) {
        const size_t middle = first + (end - first) / 2;
        if (schedule_peak_between(schedule, model, first, middle) == memory)
            end = middle;
        else
            first = middle;
    }
    stack_draw_column(plot->canvas, bar, plot->chart->stack, first, memory / plot->ceiling);
}

static void draw_bars(const struct chart_plot *plot)
{
    const struct chart *chart = plot->chart;
    struct canvas *canvas = plot->canvas;
    size_t end = plot->range.first;
    for (int column = 0; column < plot->bars.width; column++) {
        size_t first = end;
        end = first_step_from(plot, column + 1);
        const bool carried = first == end; /* the step that started earlier still runs */
        first -= carried;
        const double memory = carried
                                  ? timeline_memory_at(plot->timeline, first, time_of(plot, column))
                                  : schedule_peak_between(chart->timeline.schedule,
                                                          plot->timeline->model, first, end);
        const bool later =
            carried && first == chart->step && plot->timeline->schedule->placing.start;
        const bool future = first > chart->step || later;
        const enum style begun = end > chart->step ? STYLE_RUNNING : STYLE_DONE;
        const enum style style = future ? STYLE_FUTURE : begun;
        struct rect bar = {plot->bars.x + column, plot->bars.y, 1, plot->bars.height};
        if (chart->stack)
            draw_stacked(plot, bar, first, end);
        else
            chart_bar(canvas, bar, memory / plot->ceiling, style, future ? "░" : "█");
        draw_band(plot, bar, first, memory);
        bar.height++;
        app_on_click(plot->app, bar, app_go_to_step, first);
    }
}

/* Of each column, how much the chart's items hold there; below 0 if none of them is held. */
static double *lifetime_levels(const struct chart_plot *plot)
{
    const struct timeline *timeline = plot->timeline;
    const size_t width = (size_t)plot->bars.width;
    double *levels = NEW(double, width + 1);
    ptrdiff_t *counts = NEW(ptrdiff_t, width + 1);
    for (size_t i = 0; i < plot->chart->item_count; i++) {
        const size_t item = plot->chart->items[i];
        const struct life_span span = schedule_lifetime(timeline->schedule, timeline->model, item);
        if (max_size(span.first, plot->range.first) >= min_size(span.end, plot->range.end))
            continue;
        const int from = column_of(plot, span.first);
        const double gone = schedule_item_end(timeline->schedule, timeline->model, item);
        int end = max_int(column_of(plot, span.end), from + 1);
        while (timeline->schedule->placing.start && end > from + 1 &&
               time_of(plot, end - 1) >= gone)
            end--;
        levels[from] += timeline->graph->items[timeline->model].size[item];
        levels[end] -= timeline->graph->items[timeline->model].size[item];
        counts[from]++;
        counts[end]--;
    }
    double level = 0;
    ptrdiff_t count = 0;
    for (size_t column = 0; column < width; column++) {
        level += levels[column];
        count += counts[column];
        levels[column] = count > 0 ? fmax(level, 0) : -1;
    }
    free(counts);
    return levels;
}

/* A band that is thinner than half a row lies on the axis, where it claims no area. Returns its
 * longest stretch on the lowest row, or on the axis. */
static struct rect draw_lifetimes(const struct chart_plot *plot, bool on_axis)
{
    const struct rect bars = plot->bars;
    double *levels = lifetime_levels(plot);
    struct rect longest = {bars.x, rect_bottom(bars) - !on_axis, 0, 1};
    for (int column = 0, run = 0; column < bars.width; column++) {
        const int rows = (int)(fmin(levels[column] / plot->ceiling, 1) * bars.height + 0.5);
        run = levels[column] >= 0 && on_axis == (rows == 0) ? run + 1 : 0;
        const struct rect bar = {bars.x + column, rect_bottom(bars) - rows, 1, max_int(rows, 1)};
        if (run > 0)
            canvas_fill(plot->canvas, bar, STYLE_MARKED, "╲");
        if (run > longest.width)
            longest = (struct rect){bar.x + 1 - run, longest.y, run, 1};
    }
    free(levels);
    return longest;
}

static bool is_free(const struct chart_plot *plot, int x, int y, int width)
{
    const struct canvas *canvas = plot->canvas;
    for (int at = x; at < x + width; at++)
        if (!rect_holds(plot->bars, at, y) || !canvas_is_blank(canvas, at, y))
            return false;
    return true;
}

/* Writes a label on the nearest free stretch of a row, if one is within `reach` of a column. */
static bool label_near(const struct chart_plot *plot, int x, int y, int reach, enum style style,
                       const char *label)
{
    const int width = text_width(label);
    for (int away = 0; away <= reach; away++) {
        const int right = x + 1 + away;
        const int left = x - width - away;
        if (is_free(plot, right, y, width) || is_free(plot, left, y, width)) {
            canvas_text(plot->canvas, is_free(plot, right, y, width) ? right : left, y, style,
                        label);
            return true;
        }
    }
    return false;
}

/* In the band if that leaves enough of it to see, and else wherever there is room. */
static void label_lifetimes(const struct chart_plot *plot, struct rect band)
{
    const int margins = 6;
    const char *label = plot->chart->items_label;
    const int spare = band.width - text_width(label);
    if (spare >= margins) {
        canvas_printf(plot->canvas, band.x + spare / 2 - 1, band.y, STYLE_MARKED, " %s ", label);
        return;
    }
    for (int y = plot->bars.y; y < rect_bottom(plot->bars); y++)
        if (label_near(plot, rect_right(plot->bars), y, plot->bars.width, STYLE_MARKED,
                       phrase_of(" ╲ %s", label).text))
            return;
}

static int row_of(const struct chart_plot *plot, double memory)
{
    const int cells = (int)ceil(memory / plot->ceiling * plot->bars.height - 1e-9);
    return rect_bottom(plot->bars) - clamp_int(cells, 1, plot->bars.height);
}

static const char *mark_symbol(const struct chart_plot *plot)
{
    return plot->timeline->model == MODEL_WSC ? SYMBOL_SPLIT : SYMBOL_MIN_CUT;
}

static void draw_mark(const struct chart_plot *plot)
{
    const struct rect bars = plot->bars;
    const int x = bars.x + min_int(column_of(plot, plot->chart->mark_step), bars.width - 1);
    for (int y = bars.y; y < rect_bottom(bars); y++)
        if (is_free(plot, x, y, 1))
            canvas_text(plot->canvas, x, y, STYLE_CUT, mark_symbol(plot));
    /* On the left of its line, a label must point to it. */
    for (int turn = 0; turn < 2 * bars.height; turn++) {
        const bool left = turn >= bars.height;
        const struct phrase label = phrase_of(left ? " %s →" : " %s ", plot->chart->mark);
        const int from = left ? x - text_width(label.text) : x + 1;
        if (is_free(plot, from, bars.y + turn % bars.height, text_width(label.text))) {
            canvas_text(plot->canvas, from, bars.y + turn % bars.height, STYLE_CUT, label.text);
            return;
        }
    }
}

static int cursor_of(const struct chart_plot *plot)
{
    const size_t step = plot->chart->step;
    return plot->bars.x +
           middle_of(plot->timeline->schedule, column_of(plot, step), column_of(plot, step + 1));
}

/* A peak outside the range is pointed to. */
static void draw_peak(const struct chart_plot *plot, struct totals totals)
{
    const struct rect bars = plot->bars;
    const int x = bars.x + column_of(plot, totals.peak_step);
    const int span = column_of(plot, totals.peak_step + 1) - (x - bars.x);
    if (totals.peak_step < plot->range.first)
        label_near(plot, bars.x - 1, bars.y, bars.width, STYLE_STRONG, "← peak ");
    else if (totals.peak_step >= plot->range.end)
        label_near(plot, rect_right(bars), bars.y, bars.width, STYLE_STRONG, " peak →");
    else
        label_near(plot, x, row_of(plot, totals.peak), span + 3, STYLE_STRONG, " peak ");
}

static void draw_notes(const struct chart_plot *plot)
{
    const struct totals totals = plot->timeline->profile->totals;
    const struct rect bars = plot->bars;
    if (plot->chart->mark && plot->chart->mark_step >= plot->range.first &&
        plot->chart->mark_step <= plot->range.end)
        draw_mark(plot);
    if (totals.peak > 0) {
        draw_peak(plot, totals);
        const int y = row_of(plot, totals.average);
        const struct phrase average =
            phrase_of(" average %s", say_size(plot->timeline->graph, totals.average).text);
        const bool labelled =
            label_near(plot, rect_right(bars), y, 0, STYLE_STRONG, average.text) ||
            label_near(plot, rect_right(bars), y, bars.width, STYLE_STRONG,
                       phrase_of("%s ", average.text).text);
        /* The tick of the top row is the ceiling's, so a bare line there would be read as that. */
        for (int x = bars.x; x < rect_right(bars) && (labelled || y > bars.y); x++)
            if (is_free(plot, x, y, 1))
                canvas_text(plot->canvas, x, y, STYLE_DIM, "╌");
    }
    /* The layers do not tell the past from the future. */
    for (int y = bars.y; y < rect_bottom(bars) && plot->chart->stack; y++)
        if (is_free(plot, cursor_of(plot), y, 1))
            canvas_text(plot->canvas, cursor_of(plot), y, STYLE_RUNNING, "┊");
}

static void draw_tick(const struct chart_plot *plot, int y, double memory)
{
    struct canvas *canvas = plot->canvas;
    const struct graph *graph = plot->timeline->graph;
    const int room = chart_gutter(graph->size_unit, plot->ceiling) - 2;
    struct number_text label = say_size(graph, memory);
    for (int digits = 3; digits > 0 && text_width(label.text) > room && memory > 0; digits--) {
        const double place = pow(10, floor(log10(memory)) + 1 - digits);
        label = say_size(graph, round(memory / place) * place);
    }
    if (text_width(label.text) <= room)
        canvas_right(canvas, plot->bars.x - 2, y, STYLE_DIM, label.text);
    canvas_text(canvas, plot->bars.x - 1, y, STYLE_FRAME, "┤");
}

/* The ceiling, the average, and on a tall chart a few round values. */
static void draw_scale(const struct chart_plot *plot)
{
    const struct rect bars = plot->bars;
    const double average = plot->timeline->profile->totals.average;
    const int average_y = row_of(plot, average);
    struct scale scale = {0};
    scale_span(&scale, 0, plot->ceiling, (size_t)clamp_int(bars.height / 4, 1, 6));
    for (size_t tick = 1; tick < scale.ticks; tick++) {
        const int y = row_of(plot, scale_tick(&scale, tick));
        if (y > bars.y + 1 && abs(y - average_y) > 1)
            draw_tick(plot, y, scale_tick(&scale, tick));
    }
    draw_tick(plot, bars.y, plot->ceiling);
    if (average_y > bars.y)
        draw_tick(plot, average_y, average);
}

/* The range stands at the end of the axis that is further from the cursor. */
static void label_range(const struct chart_plot *plot)
{
    const struct rect bars = plot->bars;
    const struct phrase label =
        phrase_of(" steps %zu-%zu ", plot->range.first + 1, plot->range.end);
    const int cursor = cursor_of(plot);
    const int right = rect_right(bars) - text_width(label.text);
    canvas_text(plot->canvas, cursor < right ? right : bars.x, rect_bottom(bars), STYLE_STRONG,
                label.text);
    canvas_text(plot->canvas, cursor, rect_bottom(bars), STYLE_RUNNING, "▲");
}

static void draw_axes(const struct chart_plot *plot)
{
    struct canvas *canvas = plot->canvas;
    const struct rect bars = plot->bars;
    const int axis = rect_bottom(bars);
    canvas_line(canvas, bars.x - 1, bars.y, bars.x - 1, axis, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, bars.x - 1, axis, rect_right(bars) - 1, axis, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_right(canvas, bars.x - 2, axis, STYLE_DIM, "0");
    if (plot->scaled)
        draw_scale(plot);
    draw_lifetimes(plot, true);
    /* Bars may hide the line of a mark, so the axis has it too. */
    const size_t mark = plot->chart->mark_step;
    if (plot->chart->mark && mark >= plot->range.first && mark < plot->range.end)
        canvas_text(canvas, bars.x + column_of(plot, mark), axis, STYLE_CUT, mark_symbol(plot));
    if (plot->chart->range.end > 0)
        label_range(plot);
    else
        chart_label_axis(canvas, rect_row(bars, bars.height), plot->chart->axis,
                         plot->timeline->schedule, plot->chart->step, "▲");
}

/* Each name stands under its task's columns, or up to a few columns late if those are taken. */
static void draw_names(const struct chart_plot *plot)
{
    const struct schedule *schedule = plot->timeline->schedule;
    const struct rect bars = plot->bars;
    const int latest = 2;
    int free_from = 0;
    for (size_t step = 0; step < schedule->graph->task_count; step++) {
        const char *name = graph_label(schedule->graph, schedule->order[step]);
        const int x = max_int(column_of(plot, step), free_from);
        const int room = column_of(plot, step + 1) - x;
        const int width = min_int(text_width(name), max_int(room - 1, 4));
        if (width > room + latest + 1 || room <= -latest || x + width > bars.width)
            continue;
        canvas_name(plot->canvas, bars.x + x, rect_bottom(bars) + 1, width,
                    step == plot->chart->step ? STYLE_RUNNING : STYLE_PLAIN, name);
        free_from = x + width + 1;
    }
}

void chart_show(struct app *app, struct rect area, struct chart chart)
{
    struct canvas *canvas = &app->canvas;
    chart.axis = app->axis;
    const double peak = chart.timeline.profile->totals.peak;
    const double ceiling = fmax(chart.ceiling, peak);
    const int gutter = chart_gutter(chart.timeline.graph->size_unit, ceiling);
    const struct chart_plot plot = {
        .app = app,
        .canvas = canvas,
        .timeline = &chart.timeline,
        .chart = &chart,
        .bars = {area.x + gutter, area.y, area.width - gutter, area.height - 1 - chart.named},
        .range = chart.range.end > 0 ? chart.range : all_steps(chart.timeline.schedule),
        .scaled = ceiling > 0,
        .ceiling = ceiling > 0 ? ceiling : 1,
    };
    if (plot.bars.width < 1 || plot.bars.height < 1)
        return;
    const struct rect outer = canvas_clip(canvas, area);
    draw_bars(&plot);
    const struct rect band = draw_lifetimes(&plot, false);
    if (chart.items_label)
        label_lifetimes(&plot, band);
    draw_notes(&plot);
    draw_axes(&plot);
    if (chart.named && chart.timeline.schedule->graph->task_count <= (size_t)plot.bars.width)
        draw_names(&plot);
    canvas->clip = outer;
}
