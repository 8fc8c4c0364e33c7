#include "explore/lesson/slide.h"

#include "explore/export/drawing_svg.h"
#include "explore/export/reason_svg.h"
#include "explore/lesson/page.h"
#include "io/file/atomic_file.h"

#include <math.h>

#define PICTURE_TOP 104.0
#define WIDTH (SVG_WIDTH - 2 * SVG_MARGIN)
#define LARGEST_SCALE 1.4
#define LARGEST_REASON 1.25
/* Below this scale a graph cannot be read, and the profile takes its place. */
#define LEAST_SCALE 0.3
#define ITEMS_SHARE 0.36 /* of the height, at most, beside the floor */
#define NOTE_HEIGHT 30.0
/* What the axes and the legend of a profile take around its plot. */
#define AXIS_WIDTH 92.0
#define AXIS_HEIGHT 66.0
#define LEGEND_HEIGHT 40.0

struct slide_sheet {
    FILE *out;
    const struct lesson *lesson;
    const struct page *page;
};

static struct profile_figure figure_of(const struct slide_sheet *slide,
                                       const struct schedule *schedule, size_t split_point)
{
    return (struct profile_figure){.timeline = timeline_of(schedule, slide->lesson->session->model),
                                   .split_point = split_point,
                                   .step = NONE};
}

/* Marks the edges that lead over a step of an order, and names the mark. */
static void mark_edges(const struct slide_sheet *slide, const size_t *order, size_t step,
                       enum model model, struct legend *legend, const char *name)
{
    struct schedule schedule;
    schedule_init(&schedule, slide->lesson->lanes->graph, order);
    const struct profile_figure figure = figure_of(slide, &schedule, step);
    struct drawing drawing = drawing_of(&figure);
    drawing_write_marks(slide->out, &drawing, drawing_whole(&drawing), profile_divider_ink(model));
    legend_add(legend, SWATCH_UPRIGHT, profile_divider_ink(model), "%s", name);
    drawing_free(&drawing);
    schedule_free(&schedule);
}

static void write_note(const struct slide_sheet *slide, struct area *area, const char *note)
{
    area->height -= NOTE_HEIGHT;
    svg_text(slide->out, (struct point){area->x, area->y + area->height + 21},
             (struct font){.size = 19, .room = area->width}, note);
}

/* What the screen writes under the selected chain. */
static void write_prices(const struct slide_sheet *slide, struct area *area)
{
    const struct lesson *lesson = slide->lesson;
    struct text note =
        text_of("Change of %s if the chain of %s is cut after:", model_name(lesson->session->model),
                say_head(lesson->lanes, lesson->chain).text);
    for (const struct stop *stop = lesson->stops.list;
         stop < lesson->stops.list + lesson->stops.count; stop++)
        if (isfinite(stop->cost))
            text_printf(&note, " %s %s;", say_place(lesson, lesson->chain, stop->length).text,
                        say_change(lesson->lanes->graph, stop->cost - lesson->through_cost).text);
    note.data[note.length - 1] = '.';
    if (lesson->stops.count > 1)
        write_note(slide, area, note.data);
    text_free(&note);
}

static void write_graph(const struct slide_sheet *slide, struct area area, bool with_order)
{
    const struct lesson *lesson = slide->lesson;
    const struct graph *graph = lesson->lanes->graph;
    const bool cut = lesson->cut_shown || slide->page->other_cut;
    if (with_order)
        write_note(slide, &area,
                   phrase_of("Order: %s",
                             say_tasks(graph, lesson->schedule.order, graph->task_count, 110).text)
                       .text);
    if (slide->page->priced)
        write_prices(slide, &area);
    area.height -= cut ? NOTE_HEIGHT : 0;
    struct legend legend = {.y = area.y + area.height + NOTE_HEIGHT / 2};
    const struct profile_figure figure = figure_of(slide, &lesson->schedule, NONE);
    struct drawing drawing = drawing_of(&figure);
    const double scale =
        fmin(fmin(area.width / drawing.width, area.height / drawing.height), LARGEST_SCALE);
    fprintf(slide->out, "<g transform=\"translate(%.1f %.1f) scale(%.8f)\">\n",
            area.x + (area.width - scale * drawing.width) / 2,
            area.y + (area.height - scale * drawing.height) / 2, scale);
    drawing_write(slide->out, &drawing, drawing_whole(&drawing), NONE);
    if (cut)
        mark_edges(slide, lesson->through.order, lesson->through.cut_step, lesson->kind->model,
                   &legend,
                   lesson->kind->model == MODEL_WSC ? "the split, where phase 1 ends"
                                                    : text_string(&slide->page->cut_name));
    /* Beside the min-cut, which may lie on the same edge. */
    fputs("<g transform=\"translate(-12 0)\">", slide->out);
    if (slide->page->other_cut)
        mark_edges(slide, lesson->schedule.order, lesson->cut_step, MODEL_WSC, &legend,
                   "the split, where phase 1 ends");
    fputs("</g></g>\n", slide->out);
    svg_legend(slide->out, &legend);
    drawing_free(&drawing);
}

static void draw_profile(FILE *out, const struct profile_figure *figure, struct area area)
{
    profile_draw(out, figure,
                 (struct area){area.x + AXIS_WIDTH, area.y + LEGEND_HEIGHT, area.width - AXIS_WIDTH,
                               area.height - LEGEND_HEIGHT - AXIS_HEIGHT},
                 area.y + LEGEND_HEIGHT / 3);
}

static void write_profile(const struct slide_sheet *slide, struct area area)
{
    const struct lesson *lesson = slide->lesson;
    struct profile_figure figure =
        figure_of(slide, &lesson->schedule, slide->page->mark ? lesson->cut_step : NONE);
    figure.cut_name = slide->page->mark;
    figure.floor = slide->page->band;
    figure.floor_end = slide->page->band_end;
    draw_profile(slide->out, &figure, area);
}

static bool graph_fits(const struct slide_sheet *slide, struct area area)
{
    const struct profile_figure figure = figure_of(slide, &slide->lesson->schedule, NONE);
    struct drawing drawing = drawing_of(&figure);
    const bool fits = drawing.layered &&
                      fmin(area.width / drawing.width, area.height / drawing.height) >= LEAST_SCALE;
    drawing_free(&drawing);
    return fits;
}

static void write_picture(const struct slide_sheet *slide, struct area area)
{
    const struct page *page = slide->page;
    if (reason_has_picture(&page->reason)) {
        const double scale =
            fmax(fmin(area.height / reason_svg_height(&page->reason), LARGEST_REASON), 1);
        fprintf(slide->out, "<g transform=\"translate(%.1f %.1f) scale(%.4f)\">\n", area.x, area.y,
                scale);
        reason_write_svg(slide->out, (struct area){0, 0, area.width / scale, area.height / scale},
                         &page->reason);
        fputs("</g>\n", slide->out);
    } else if (page->sight == SIGHT_PROFILE || !graph_fits(slide, area)) {
        write_profile(slide, area);
    } else if (page->sight == SIGHT_LANES) {
        write_graph(slide, area, true);
    } else {
        const double top = 0.46 * area.height;
        write_graph(slide, (struct area){area.x, area.y, area.width, top}, false);
        write_profile(slide, (struct area){area.x, area.y + top, area.width, area.height - top});
    }
}

/* At the foot of the slide. Returns the room that is left for the picture. */
static struct area write_words(FILE *out, const struct reason *reason)
{
    const struct font font = {.size = 20, .room = WIDTH};
    const struct font small = {.size = 16, .muted = true, .room = WIDTH};
    struct point at = {SVG_MARGIN, SVG_HEIGHT};
    at.y -= svg_wrap(NULL, at, small, text_string(&reason->footnote));
    svg_wrap(out, at, small, text_string(&reason->footnote));
    at.y -= svg_wrap(NULL, at, font, text_string(&reason->words)) + 4;
    svg_wrap(out, at, font, text_string(&reason->words));
    return (struct area){SVG_MARGIN, PICTURE_TOP, WIDTH, at.y - 30 - PICTURE_TOP};
}

bool slide_write(const char *path, const struct lesson *lesson, const char *title,
                 struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    struct page page = page_for_slide(lesson);
    const struct reason *reason = &page.reason;
    const struct phrase subtitle = phrase_of("%s. %s", title, text_string(&page.status));
    svg_begin(file.stream, reason->question,
              lesson_stage_has(lesson, STAGE_APART) ? "On a graph of its own" : subtitle.text);
    write_picture(&(struct slide_sheet){file.stream, lesson, &page},
                  write_words(file.stream, reason));
    svg_end(file.stream);
    page_free(&page);
    return atomic_commit(&file, error);
}

bool slide_write_floor(const char *path, const struct floor_lesson *lesson, const char *title,
                       struct error *error)
{
    const struct session *session = lesson->session;
    const struct wavefront *floor = floor_lesson_floor(lesson);
    if (!floor || !floor_lesson_cut(lesson))
        return FAIL(error, "The floor is still being worked out: try again when it shows");
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    struct reason reason = {0};
    floor_lesson_describe(lesson, NULL, &reason);
    svg_begin(file.stream, reason.question, title);
    struct area area = write_words(file.stream, &reason);
    if (reason_has_picture(&reason)) {
        const double height = fmin(reason_svg_height(&reason), ITEMS_SHARE * area.height);
        area.height -= height;
        reason_write_svg(file.stream,
                         (struct area){area.x, area.y + area.height, area.width, height}, &reason);
    }
    const struct profile_figure figure = {.timeline = session_timeline(session),
                                          .split_point = NONE,
                                          .step = session->step,
                                          .task_floor = floor->floor};
    draw_profile(file.stream, &figure, area);
    svg_end(file.stream);
    reason_free(&reason);
    return atomic_commit(&file, error);
}
