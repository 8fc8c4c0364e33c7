#include "io/plot/plot.h"

#include <math.h>

#define LEFT_ROOM 108.0
#define BOTTOM_ROOM 84.0
#define PLOT_GAP 20.0
#define TITLE_ROOM 40.0
#define TICK_LENGTH 6.0
#define TICK_FONT 18.0
#define LABEL_FONT 20.0

const struct ink ink_average = {.colour = SVG_INK, .width = 2, .dash = "9 6"};
const struct ink ink_peak = {.colour = SVG_VERMILION, .width = 1, .fill = 1};

static const struct ink ink_axis = {.colour = SVG_INK, .width = 1.5};
static const struct ink ink_grid = {.colour = SVG_FAINT, .width = 1};

struct area plot_area(size_t index, size_t count, bool titled)
{
    const double share = (SVG_WIDTH - 2 * SVG_MARGIN + PLOT_GAP) / (double)count;
    const double top = SVG_BODY_TOP + 14 + (titled ? TITLE_ROOM : 0);
    return (struct area){SVG_MARGIN / 2 + share * (double)index + LEFT_ROOM, top,
                         share - LEFT_ROOM - PLOT_GAP, SVG_HEIGHT - BOTTOM_ROOM - top};
}

struct point plot_point(const struct plot *plot, double x, double y)
{
    return (struct point){plot->area.x + plot->area.width * scale_fraction(&plot->x, x),
                          plot->area.y + plot->area.height * (1 - scale_fraction(&plot->y, y))};
}

void plot_level(const struct plot *plot, double y, struct ink ink)
{
    svg_line(plot->out, plot_point(plot, plot->x.low, y), plot_point(plot, plot->x.high, y), ink);
}

void plot_upright(const struct plot *plot, double x, struct ink ink)
{
    svg_line(plot->out, plot_point(plot, x, plot->y.low), plot_point(plot, x, plot->y.high), ink);
}

void plot_x_label(const struct plot *plot, double x, double room, const char *label)
{
    const struct point at = plot_point(plot, x, plot->y.low);
    svg_line(plot->out, at, (struct point){at.x, at.y + TICK_LENGTH}, ink_axis);
    svg_text(plot->out, (struct point){at.x, at.y + TICK_LENGTH + TICK_FONT + 4},
             (struct font){.size = TICK_FONT, .anchor = ANCHOR_MIDDLE, .room = room}, label);
}

void plot_frame(const struct plot *plot, const char *title)
{
    const struct area area = plot->area;
    for (size_t tick = 0; tick < plot->y.ticks; tick++) {
        const double y = scale_tick(&plot->y, tick);
        const struct point at = plot_point(plot, plot->x.low, y);
        plot_level(plot, y, ink_grid);
        svg_text(plot->out, (struct point){at.x - 10, at.y + TICK_FONT / 3},
                 (struct font){.size = TICK_FONT, .anchor = ANCHOR_END},
                 scale_text(&plot->y, y).text);
    }
    for (size_t tick = 0; tick < plot->x.ticks; tick++) {
        const double x = scale_tick(&plot->x, tick);
        plot_x_label(plot, x, 0, scale_text(&plot->x, x).text);
    }
    plot_level(plot, plot->y.low, ink_axis);
    plot_upright(plot, plot->x.low, ink_axis);

    const double middle = area.x + area.width / 2;
    struct font font = {.size = LABEL_FONT, .anchor = ANCHOR_MIDDLE, .room = area.width};
    svg_text(plot->out, (struct point){middle, area.y + area.height + 62}, font, plot->x.label);
    font.bold = true;
    if (title)
        svg_text(plot->out, (struct point){middle, area.y - 20}, font, title);
    svg_text(plot->out, (struct point){area.x - LEFT_ROOM + 20, area.y + area.height / 2},
             (struct font){LABEL_FONT, ANCHOR_MIDDLE, .upward = true, .room = area.height},
             plot->y.label);
}

static void start_stroke(struct pen *pen, double x)
{
    pen->x = x;
    pen->top = pen->bottom = pen->entry = pen->exit;
}

static void draw_stroke(const struct pen *pen)
{
    FILE *out = pen->plot->out;
    if (pen->top < fmin(pen->entry, pen->exit))
        svg_path_to(out, (struct point){pen->x, pen->top});
    if (pen->bottom > fmax(pen->entry, pen->exit))
        svg_path_to(out, (struct point){pen->x, pen->bottom});
    svg_path_to(out, (struct point){pen->x, pen->exit});
}

struct pen pen_begin(const struct plot *plot, double x)
{
    const struct point origin = plot_point(plot, x, 0);
    struct pen pen = {.plot = plot, .exit = origin.y};
    start_stroke(&pen, origin.x);
    svg_path_begin(plot->out, origin);
    return pen;
}

void pen_step(struct pen *pen, double x, double value)
{
    const struct point to = plot_point(pen->plot, x, value);
    if (to.x >= pen->x + 1) {
        draw_stroke(pen);
        svg_path_to(pen->plot->out, (struct point){to.x, pen->exit});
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
    svg_path_end(pen->plot->out, ink);
}
