#include "io/plot/box_plot.h"

#include "io/plot/plot.h"

#include <math.h>

#define WIDEST_BOX 76.0

static const struct ink ink_zero = {.colour = SVG_GREY, .width = 1.5, .dash = "6 5"};
static const struct ink ink_mean = {.colour = SVG_INK, .fill = 1};

static struct ink box_ink(size_t series)
{
    return (struct ink){.colour = svg_colour(series), .width = 2, .fill = 0.3};
}

/* Boxes stand at x from 0 to the number of slots, each in the middle of its share of a slot. */
static void draw_box(const struct plot *plot, const struct quartiles *box, double x, double width,
                     size_t series)
{
    const struct ink line = {.colour = svg_colour(series), .width = 2};
    const double ends[2][2] = {{box->lower, box->low_whisker}, {box->upper, box->high_whisker}};
    for (size_t end = 0; end < 2; end++) {
        const struct point tip = plot_point(plot, x, ends[end][1]);
        svg_line(plot->out, plot_point(plot, x, ends[end][0]), tip, line);
        svg_line(plot->out, (struct point){tip.x - width / 4, tip.y},
                 (struct point){tip.x + width / 4, tip.y}, line);
    }
    const struct point top = plot_point(plot, x, box->upper);
    const double left = top.x - width / 2;
    svg_rect(plot->out,
             (struct area){left, top.y, width, plot_point(plot, x, box->lower).y - top.y},
             box_ink(series));
    const double median = plot_point(plot, x, box->median).y;
    svg_line(plot->out, (struct point){left, median}, (struct point){left + width, median},
             (struct ink){.colour = line.colour, .width = 5});
    for (size_t i = 0; i < box->count; i++)
        if (quartiles_is_outlier(box, box->sorted[i]))
            svg_dot(plot->out, plot_point(plot, x, box->sorted[i]),
                    (struct ink){.colour = line.colour, .width = 1.5});
    svg_dot(plot->out, plot_point(plot, x, box->mean), ink_mean);
}

/* With one group each series has a slot, and its median is written under its name. */
static void label_series(const struct plot *plot, const struct quartiles *box, double x,
                         const char *name)
{
    const double room = plot->area.width / plot->x.high - 14;
    plot_x_label(plot, x, room, name);
    char median[64];
    snprintf(median, sizeof median, "median %s", number_signed(number_percent(box->median)).text);
    const struct point foot = plot_point(plot, x, plot->y.low);
    if (box->count > 0)
        svg_text(plot->out, (struct point){foot.x, foot.y + 52},
                 (struct font){17, ANCHOR_MIDDLE, .muted = true, .room = 0.85 * room}, median);
}

static void draw_panel(FILE *out, const struct box_figure *figure, size_t index)
{
    const struct box_panel *panel = &figure->panels[index];
    const bool titled = figure->panel_count > 1;
    const double series_count = (double)panel->series_count;
    const double slots = figure->parameter ? (double)figure->group_count : series_count;
    const struct plot plot = {
        .out = out,
        .area = plot_area(index, figure->panel_count, titled),
        .x = {.label = figure->parameter ? figure->parameter : "", .high = slots},
        .y = box_panel_scale(figure, panel, 0.04, 11)};
    plot_frame(&plot, titled ? panel->title : NULL);
    plot_level(&plot, 0, ink_zero);

    const double pitch = figure->parameter ? 0.84 / series_count : 1;
    const double width = fmin(0.78 * pitch * plot.area.width / slots, WIDEST_BOX);
    for (size_t group = 0; group < figure->group_count; group++) {
        const double middle = figure->parameter ? (double)group + 0.5 : slots / 2;
        if (figure->parameter)
            plot_x_label(&plot, middle, plot.area.width / slots,
                         number_exact((double)figure->values[group]).text);
        for (size_t i = 0; i < panel->series_count; i++) {
            const struct quartiles *box = &panel->boxes[group * panel->series_count + i];
            const double x = middle + pitch * ((double)i - (series_count - 1) / 2);
            if (box->count > 0)
                draw_box(&plot, box, x, width, panel->series[i]);
            if (!figure->parameter)
                label_series(&plot, box, x, figure->series_names[panel->series[i]]);
        }
    }
}

static bool is_shown(const struct box_figure *figure, size_t series)
{
    for (size_t p = 0; p < figure->panel_count; p++)
        for (size_t i = 0; i < figure->panels[p].series_count; i++)
            if (figure->panels[p].series[i] == series)
                return true;
    return false;
}

void box_figure_write_svg(FILE *out, const struct box_figure *figure)
{
    svg_begin(out, figure->title, text_string(&figure->subtitle));
    for (size_t panel = 0; panel < figure->panel_count; panel++)
        draw_panel(out, figure, panel);

    struct legend legend = {0};
    for (size_t series = 0; figure->parameter && series < MOST_SERIES; series++)
        if (is_shown(figure, series))
            legend_add(&legend, SWATCH_AREA, box_ink(series), "%s", figure->series_names[series]);
    if (!figure->parameter)
        legend_add(&legend, SWATCH_AREA, (struct ink){SVG_GREY, 2, .fill = 0.3}, "middle half");
    legend_add(&legend, SWATCH_LINE, (struct ink){.colour = SVG_GREY, .width = 5}, "median");
    legend_add(&legend, SWATCH_DOT, ink_mean, "mean");
    legend_add(&legend, SWATCH_DOT, (struct ink){.colour = SVG_GREY, .width = 1.5}, "outlier");
    svg_legend(out, &legend);
    svg_end(out);
}
