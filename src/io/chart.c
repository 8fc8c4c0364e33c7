#include "io/chart.h"

#include <math.h>

#define LEFT_ROOM 108.0
#define BOTTOM_ROOM 84.0
#define TITLE_ROOM 40.0
#define TICK_LENGTH 6.0
#define TICK_FONT 18.0
#define LABEL_FONT 20.0

const struct ink ink_average = {.colour = SVG_INK, .width = 2, .dash = "9 6"};
const struct ink ink_peak = {.colour = SVG_VERMILION, .width = 1, .fill = 1};

static const struct ink ink_axis = {.colour = SVG_INK, .width = 1.5};
static const struct ink ink_grid = {.colour = SVG_FAINT, .width = 1};

struct area chart_area(size_t index, size_t count, bool titled)
{
    const double share = (SVG_WIDTH - 2 * SVG_MARGIN) / (double)count;
    const double top = SVG_BODY_TOP + 14 + (titled ? TITLE_ROOM : 0);
    return (struct area){SVG_MARGIN / 2 + share * (double)index + LEFT_ROOM, top, share - LEFT_ROOM,
                         SVG_HEIGHT - BOTTOM_ROOM - top};
}

struct point chart_point(const struct chart *chart, double x, double y)
{
    return (struct point){chart->area.x + chart->area.width * axis_fraction(&chart->x, x),
                          chart->area.y + chart->area.height * (1 - axis_fraction(&chart->y, y))};
}

void chart_level(const struct chart *chart, double y, struct ink ink)
{
    svg_line(chart->out, chart_point(chart, chart->x.low, y), chart_point(chart, chart->x.high, y),
             ink);
}

void chart_upright(const struct chart *chart, double x, struct ink ink)
{
    svg_line(chart->out, chart_point(chart, x, chart->y.low), chart_point(chart, x, chart->y.high),
             ink);
}

void chart_x_label(const struct chart *chart, double x, double room, const char *label)
{
    const struct point at = chart_point(chart, x, chart->y.low);
    svg_line(chart->out, at, (struct point){at.x, at.y + TICK_LENGTH}, ink_axis);
    svg_text(chart->out, (struct point){at.x, at.y + TICK_LENGTH + TICK_FONT + 4},
             (struct font){.size = TICK_FONT, .anchor = ANCHOR_MIDDLE, .room = room}, label);
}

void chart_frame(const struct chart *chart, const char *title)
{
    const struct area area = chart->area;
    for (size_t tick = 0; tick < chart->y.ticks; tick++) {
        const double y = axis_tick(&chart->y, tick);
        const struct point at = chart_point(chart, chart->x.low, y);
        chart_level(chart, y, ink_grid);
        svg_text(chart->out, (struct point){at.x - 10, at.y + TICK_FONT / 3},
                 (struct font){.size = TICK_FONT, .anchor = ANCHOR_END},
                 axis_text(&chart->y, y).text);
    }
    for (size_t tick = 0; tick < chart->x.ticks; tick++) {
        const double x = axis_tick(&chart->x, tick);
        chart_x_label(chart, x, 0, axis_text(&chart->x, x).text);
    }
    chart_level(chart, chart->y.low, ink_axis);
    chart_upright(chart, chart->x.low, ink_axis);

    const double middle = area.x + area.width / 2;
    struct font font = {.size = LABEL_FONT, .anchor = ANCHOR_MIDDLE, .room = area.width};
    svg_text(chart->out, (struct point){middle, area.y + area.height + 62}, font, chart->x.label);
    font.bold = true;
    if (title)
        svg_text(chart->out, (struct point){middle, area.y - 20}, font, title);
    svg_text(chart->out, (struct point){area.x - LEFT_ROOM + 30, area.y + area.height / 2},
             (struct font){LABEL_FONT, ANCHOR_MIDDLE, .upward = true, .room = area.height},
             chart->y.label);
}

static void start_stroke(struct pen *pen, double x)
{
    pen->x = x;
    pen->top = pen->bottom = pen->entry = pen->exit;
}

static void draw_stroke(const struct pen *pen)
{
    FILE *out = pen->chart->out;
    if (pen->top < fmin(pen->entry, pen->exit))
        svg_path_to(out, (struct point){pen->x, pen->top});
    if (pen->bottom > fmax(pen->entry, pen->exit))
        svg_path_to(out, (struct point){pen->x, pen->bottom});
    svg_path_to(out, (struct point){pen->x, pen->exit});
}

struct pen pen_begin(const struct chart *chart, double x)
{
    const struct point origin = chart_point(chart, x, 0);
    struct pen pen = {.chart = chart, .exit = origin.y};
    start_stroke(&pen, origin.x);
    svg_path_begin(chart->out, origin);
    return pen;
}

void pen_step(struct pen *pen, double x, double value)
{
    const struct point to = chart_point(pen->chart, x, value);
    if (to.x >= pen->x + 1) {
        draw_stroke(pen);
        svg_path_to(pen->chart->out, (struct point){to.x, pen->exit});
        start_stroke(pen, to.x);
    }
    pen->top = fmin(pen->top, to.y);
    pen->bottom = fmax(pen->bottom, to.y);
    pen->exit = to.y;
}

void pen_end(struct pen *pen, double x, struct ink ink)
{
    pen_step(pen, x, 0);
    draw_stroke(pen);
    svg_path_end(pen->chart->out, ink);
}
