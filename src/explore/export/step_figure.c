#include "base/sum.h"
#include "explore/export/drawing_svg.h"
#include "explore/export/handout.h"
#include "explore/reason/wording.h"

#include <math.h>

#define SENTENCE_FONT 20.0
#define CUT_ROWS 7
#define CUT_PITCH 34.0
#define LARGEST_SCALE 1.4

static const struct area graph_area = {SVG_MARGIN, 152, 890, 300};
static const struct area cut_area = {950, 152, SVG_WIDTH - SVG_MARGIN - 950, 300};
static const struct area profile_area = {124, 520, SVG_WIDTH - SVG_MARGIN - 124, 122};
static const double legend_y = 496;

static const struct ink ink_paper = {.colour = "#ffffff", .fill = 1};

static void write_heading(FILE *out, const struct handout *handout)
{
    const struct profile_figure *figure = &handout->figure;
    const struct graph *graph = figure->timeline.graph;
    const struct profile *profile = session_profile(handout->session);
    const char *side = handout_side(handout, figure->step);
    struct text title = {0};
    struct text line = {0};
    text_printf(&title, "%s, step %zu of %zu%s%s", figure->title, figure->step + 1,
                graph->task_count, *side ? ", " : "", side);
    handout_summary(&line, handout);
    text_printf(&line, ". %s %s in all, %s so far.", model_name(figure->timeline.model),
                say_cost(graph, profile->totals.cost).text,
                say_cost(graph, profile->cost_so_far[figure->step]).text);
    svg_begin(out, text_string(&title), text_string(&line));
    text_free(&title);
    text_free(&line);
}

/* On two lines if one is too short: the first takes the words that fit, and half at least. */
static void write_sentence(FILE *out, const struct handout *handout)
{
    const struct font font = {.size = SENTENCE_FONT, .room = SVG_WIDTH - 2 * SVG_MARGIN};
    struct text text = {0};
    handout_sentence(&text, handout, handout->figure.step);
    const double width = svg_text_width(text_string(&text)) * font.size;
    char *rest = NULL;
    if (width > font.room) {
        rest = text.data + (size_t)((double)text.length * fmax(font.room / width, 0.5));
        while (rest > text.data && *rest != ' ')
            rest--;
        *rest++ = '\0';
    }
    svg_text(out, (struct point){SVG_MARGIN, 114}, font, text_string(&text));
    if (rest)
        svg_text(out, (struct point){SVG_MARGIN, 139}, font, rest);
    text_free(&text);
}

/* Where a window starts that is as near the middle as the whole allows. */
static double window_start(double middle, double window, double whole)
{
    return whole <= window ? (whole - window) / 2
                           : fmin(fmax(middle - window / 2, 0), whole - window);
}

static void draw_graph(FILE *out, const struct profile_figure *figure)
{
    struct drawing drawing = drawing_of(figure);
    const double fit = fmin(graph_area.width / drawing.width, graph_area.height / drawing.height);
    const bool whole = fit >= 0.8 * DRAWING_LEAST_SCALE;
    const double scale = whole ? fmin(fit, LARGEST_SCALE) : DRAWING_LEAST_SCALE;
    const struct area task = drawing.boxes[figure->timeline.schedule->order[figure->step]].area;
    struct area window = {.width = graph_area.width / scale, .height = graph_area.height / scale};
    window.x = window_start(task.x + task.width / 2, window.width, drawing.width);
    window.y = window_start(task.y + task.height / 2, window.height, drawing.height);

    fputs("<clipPath id=\"graph\">", out);
    svg_rect(out, graph_area, ink_paper);
    fprintf(out,
            "</clipPath>\n<g clip-path=\"url(#graph)\">"
            "<g transform=\"translate(%.1f %.1f) scale(%.8f)\">\n",
            graph_area.x - window.x * scale, graph_area.y - window.y * scale, scale);
    drawing_write(out, &drawing, window, figure->step);
    const struct ink divider = profile_divider_ink(figure->timeline.model);
    const size_t marks = drawing_write_marks(out, &drawing, window, divider);
    fputs("</g></g>\n", out);
    if (!whole)
        svg_rect(out, graph_area, (struct ink){.colour = SVG_FAINT, .width = 1.5});
    const char *part =
        drawing.layered ? "A part of the graph. " : "The tasks around this step, in order. ";
    const char *mark = figure->timeline.model == MODEL_WSC
                           ? " Green dashes mark the split, where phase 1 ends."
                           : " Green double bars mark the min-cut.";
    svg_text(out, (struct point){graph_area.x, graph_area.y + graph_area.height + 18},
             (struct font){.size = 16, .muted = true, .room = SVG_WIDTH - 2 * SVG_MARGIN},
             phrase_of("%sGrey tasks are done, the bold one runs, and blue data is in memory.%s",
                       whole ? "" : part, marks > 0 ? mark : "")
                 .text);
    drawing_free(&drawing);
}

static void draw_cut_row(FILE *out, const struct handout *handout, size_t row, const char *name,
                         double size)
{
    const double y = cut_area.y + 54 + CUT_PITCH * (double)row;
    const double share = size / session_profile(handout->session)->totals.peak;
    svg_rect(out, (struct area){cut_area.x, y - 21, fmax(cut_area.width * share, 1), 29},
             (struct ink){.colour = SVG_BLUE, .fill = 0.22});
    svg_text(out, (struct point){cut_area.x + 6, y},
             (struct font){.size = 19, .room = cut_area.width - 100},
             drawing_short_name(name, 13).text);
    svg_text(out, (struct point){cut_area.x + cut_area.width, y},
             (struct font){19, ANCHOR_END, .room = 88},
             say_size(handout->session->graph, size).text);
}

/* The rows add up to the memory: the last one gathers the items that have no row. */
static void draw_cut(FILE *out, const struct handout *handout)
{
    const struct profile_figure *figure = &handout->figure;
    const struct graph *graph = figure->timeline.graph;
    const double *size = graph->items[figure->timeline.model].size;
    const double scratch = schedule_scratch(figure->timeline.schedule, figure->step);
    const double memory = session_profile(handout->session)->memory[figure->step];
    svg_text(out, (struct point){cut_area.x, cut_area.y + 20},
             (struct font){.size = 21, .bold = true, .room = cut_area.width},
             phrase_of("The cut holds %s", say_size(graph, memory).text).text);
    size_t count;
    size_t *items = handout_items(handout, &count);
    size_t held = 0;
    for (size_t i = 0; i < count; i++)
        if (schedule_holds(figure->timeline.schedule, figure->timeline.model, items[i],
                           figure->step))
            items[held++] = items[i];
    size_t row = 0;
    if (scratch > 0)
        draw_cut_row(out, handout, row++, "scratch", scratch);
    const size_t listed = held + row <= CUT_ROWS + 1 ? held : CUT_ROWS - row;
    struct sum rest = {0};
    for (size_t i = 0; i < held; i++) {
        if (i < listed)
            draw_cut_row(out, handout, row++, handout_item_name(handout, items[i]).text,
                         size[items[i]]);
        else
            sum_add(&rest, size[items[i]]);
    }
    if (listed < held)
        draw_cut_row(out, handout, row, phrase_of("%zu more items", held - listed).text,
                     sum_value(rest));
    free(items);
}

void handout_write_figure(FILE *out, const struct handout *handout)
{
    write_heading(out, handout);
    write_sentence(out, handout);
    draw_graph(out, &handout->figure);
    draw_cut(out, handout);
    profile_draw(out, &handout->figure, profile_area, legend_y);
    svg_end(out);
}
