/* The page is page.html, page.css and page.js, with the data that this file adds. Every figure is
 * computed and worded here: the script only picks those of a step. */
#include "explore/export/drawing.h"
#include "explore/export/handout.h"
#include "explore/reason/wording.h"
#include "io/plot/scale.h"
#include "io/text/json.h"

#include <math.h>

/* The build makes this from the three files: page_html, page_css and page_js. */
#include "page_parts.inc"

/* The profile is drawn on a square of this side, which the page stretches. */
#define PROFILE_SIDE 1000.0

struct web_page {
    struct json json;
    const struct handout *handout;
    const struct schedule *schedule;
    const struct graph *graph;
    const struct profile *profile;
    struct scale x;
    struct scale y;
};

static void put_text(struct web_page *page, const char *key, const char *text)
{
    json_put_string(&page->json, key, text);
}

static void put_place(struct web_page *page, const char *key, double place)
{
    json_put_number(&page->json, key, round(place * 100) / 100);
}

static void put_span(struct web_page *page, struct life_span span)
{
    json_put_count(&page->json, NULL, span.first);
    json_put_count(&page->json, NULL, span.end);
}

static double across(const struct web_page *page, size_t step)
{
    return PROFILE_SIDE *
           scale_fraction(&page->x, profile_position(&page->handout->figure.timeline, step));
}

static double upward(const struct web_page *page, double memory)
{
    return PROFILE_SIDE * scale_fraction(&page->y, memory);
}

static void put_totals(struct web_page *page)
{
    const struct graph *graph = page->graph;
    const struct totals totals = page->profile->totals;
    json_open(&page->json, "totals", '{');
    put_text(page, "cost", say_cost(graph, totals.cost).text);
    put_text(page, "average", say_size(page->graph, totals.average).text);
    put_text(page, "peak", say_size(page->graph, totals.peak).text);
    put_text(page, "makespan", say_time(graph, totals.makespan).text);
    json_close(&page->json, '}');
    json_put_count(&page->json, "peakStep", totals.peak_step);
    put_place(page, "averageAt", upward(page, totals.average));
}

static void put_axis(struct web_page *page, const char *key, const struct scale *scale)
{
    json_open(&page->json, key, '[');
    for (size_t tick = 0; tick < scale->ticks; tick++) {
        const double value = scale_tick(scale, tick);
        json_open(&page->json, NULL, '[');
        put_place(page, NULL, PROFILE_SIDE * scale_fraction(scale, value));
        put_text(page, NULL, scale_text(scale, value).text);
        json_close(&page->json, ']');
    }
    json_close(&page->json, ']');
}

/* The order of a row's columns is that of the names in page.js, here and below. */
static void put_step(struct web_page *page, size_t step, size_t held)
{
    const struct graph *graph = page->graph;
    const size_t task = page->schedule->order[step];
    struct text sentence = {0};
    handout_sentence(&sentence, page->handout, step);
    json_open(&page->json, NULL, '[');
    json_put_count(&page->json, NULL, task);
    put_text(page, NULL, graph_long_label(graph, task));
    put_text(page, NULL, text_string(&sentence));
    put_text(page, NULL, handout_side(page->handout, step));
    put_text(page, NULL, say_size(page->graph, page->profile->memory[step]).text);
    put_text(page, NULL, say_cost(graph, page->profile->cost_so_far[step]).text);
    put_text(page, NULL, say_time(graph, page->schedule->start[step + 1]).text);
    put_text(page, NULL, phrase_of("%zu item%s", held, plural(held)).text);
    put_text(page, NULL,
             schedule_scratch(page->schedule, step) > 0
                 ? say_size(page->graph, schedule_scratch(page->schedule, step)).text
                 : "");
    put_place(page, NULL, across(page, step));
    put_place(page, NULL, across(page, step + 1));
    put_place(page, NULL, upward(page, page->profile->memory[step]));
    json_close(&page->json, ']');
    text_free(&sentence);
}

static void put_items_and_steps(struct web_page *page)
{
    const enum model model = page->handout->figure.timeline.model;
    const double *size = page->graph->items[model].size;
    size_t *coming = NEW(size_t, page->graph->task_count + 1);
    size_t *going = NEW(size_t, page->graph->task_count + 1);
    size_t count;
    size_t *items = handout_items(page->handout, &count);
    json_open(&page->json, "items", '[');
    for (const size_t *item = items; item < items + count; item++) {
        const struct life_span life = schedule_lifetime(page->schedule, model, *item);
        coming[life.first]++;
        going[life.end]++;
        json_open(&page->json, NULL, '[');
        put_text(page, NULL, handout_item_name(page->handout, *item).text);
        put_text(page, NULL, say_size(page->graph, size[*item]).text);
        put_text(page, NULL, handout_item_fate(page->handout, *item).text);
        put_place(page, NULL, 100 * (size[*item] / size[items[0]]));
        put_span(page, life);
        json_close(&page->json, ']');
    }
    json_close(&page->json, ']');
    json_open(&page->json, "steps", '[');
    for (size_t step = 0, held = 0; step < page->graph->task_count; step++) {
        held = held + coming[step] - going[step];
        put_step(page, step, held);
    }
    json_close(&page->json, ']');
    free(items);
    free(coming);
    free(going);
}

/* On several workers: each step's lane, its end, and the levels to which memory falls in it. */
static void put_workers(struct web_page *page)
{
    const struct timeline *timeline = &page->handout->figure.timeline;
    const size_t lanes = timeline->makespan > 0 ? page->handout->session->crew.count : 0;
    json_open(&page->json, "workers", '[');
    for (size_t worker = 0; worker < lanes; worker++)
        put_text(page, NULL, worker_label(page->schedule, worker).text);
    json_close(&page->json, ']');
    json_open(&page->json, "slots", '[');
    for (size_t step = 0, ended = 0; lanes > 0 && step < timeline->steps; step++) {
        const struct slot slot = timeline_slot(timeline, step);
        json_open(&page->json, NULL, '[');
        json_put_count(&page->json, NULL, slot.worker);
        put_place(page, NULL, PROFILE_SIDE * scale_fraction(&page->x, slot.end));
        json_put_count(&page->json, NULL, schedule_over_at(page->schedule, step));
        json_open(&page->json, NULL, '[');
        for (; ended < timeline_ends_before(timeline, step + 1); ended++) {
            const double time = timeline_slot(timeline, page->schedule->by_end[ended]).end;
            json_open(&page->json, NULL, '[');
            put_place(page, NULL, PROFILE_SIDE * scale_fraction(&page->x, time));
            put_place(page, NULL, upward(page, page->profile->after_end[ended]));
            json_close(&page->json, ']');
        }
        json_close(&page->json, ']');
        json_close(&page->json, ']');
    }
    json_close(&page->json, ']');
}

static void put_boxes(struct web_page *page, const struct drawing *drawing)
{
    json_open(&page->json, "boxes", '[');
    for (size_t i = 0; i < drawing->box_count; i++) {
        const struct drawn_box *box = &drawing->boxes[i];
        json_open(&page->json, NULL, '[');
        put_place(page, NULL, round(box->area.x));
        put_place(page, NULL, round(box->area.y));
        put_place(page, NULL, round(box->area.width));
        put_place(page, NULL, box->area.height);
        put_text(page, NULL, box->name);
        put_text(page, NULL, box->note);
        json_put_bool(&page->json, NULL, box->task == NONE);
        put_span(page, box->lit);
        json_close(&page->json, ']');
    }
    json_close(&page->json, ']');
}

static void put_links(struct web_page *page, const struct drawing *drawing)
{
    const char *mark =
        page->handout->figure.timeline.model == MODEL_WSC ? "v25" : "m-2.5 0v25m5 0v-25";
    json_open(&page->json, "links", '[');
    for (size_t i = 0; i < drawing->link_count; i++) {
        const struct drawn_link *link = &drawing->links[i];
        json_open(&page->json, NULL, '[');
        put_text(page, NULL, drawing->paths.data + link->path_at);
        put_place(page, NULL, round(link->from.x));
        put_place(page, NULL, round(link->to.x));
        put_span(page, link->lit);
        json_put_count(&page->json, NULL, link->control);
        if (link->divided)
            put_text(page, NULL,
                     phrase_of("M%.0f %.0f%s", link->mark.x, link->mark.y - 12, mark).text);
        json_close(&page->json, ']');
    }
    json_close(&page->json, ']');
}

static void put_drawing(struct web_page *page)
{
    struct drawing drawing = drawing_of(&page->handout->figure);
    json_put_bool(&page->json, "layered", drawing.layered);
    put_place(page, "width", drawing.width);
    put_place(page, "height", drawing.height);
    put_place(page, "leastScale", DRAWING_LEAST_SCALE);
    put_boxes(page, &drawing);
    put_links(page, &drawing);
    drawing_free(&drawing);
}

static void put_all(struct web_page *page)
{
    const struct profile_figure *figure = &page->handout->figure;
    const bool single = figure->timeline.model == MODEL_WSC;
    struct text title = text_printable(figure->title);
    struct text summary = {0};
    handout_summary(&summary, page->handout);
    put_text(page, "title", text_string(&title));
    put_text(page, "summary", text_string(&summary));
    put_text(page, "costName", model_name(figure->timeline.model));
    put_text(page, "costWords", say_model(figure->timeline.model));
    json_put_count(&page->json, "start", figure->step == NONE ? 0 : figure->step);
    json_put_count(&page->json, "splitStep", figure->split_point);
    put_text(page, "splitName", single ? "end of phase 1" : "min-cut");
    put_text(page, "xLabel", page->x.label);
    put_totals(page);
    put_axis(page, "xTicks", &page->x);
    put_axis(page, "yTicks", &page->y);
    put_items_and_steps(page);
    put_workers(page);
    put_drawing(page);
    text_free(&title);
    text_free(&summary);
}

/* With every < escaped, no name can end the element that holds the data. */
static void write_data(FILE *out, const struct handout *handout)
{
    char *data = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&data, &length);
    if (!stream)
        alloc_fail();
    struct web_page page = {.json = json_begin(stream),
                            .handout = handout,
                            .schedule = handout->figure.timeline.schedule,
                            .graph = handout->session->graph,
                            .profile = session_profile(handout->session)};
    profile_scales(&handout->figure, 6, 4, &page.x, &page.y);
    put_all(&page);
    json_end(&page.json);
    if (fclose(stream) != 0)
        alloc_fail();
    for (size_t at = 0; at < length; at++) {
        if (data[at] == '<')
            fputs("\\u003c", out);
        else
            putc(data[at], out);
    }
    free(data);
}

void handout_write_page(FILE *out, const struct handout *handout)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<title>cutwalk</title>\n<style>\n",
          out);
    fwrite(page_css, 1, sizeof page_css, out);
    fputs("</style>\n</head>\n<body>\n", out);
    fwrite(page_html, 1, sizeof page_html, out);
    fputs("<script type=\"application/json\" id=\"data\">", out);
    write_data(out, handout);
    fputs("</script>\n<script>\n", out);
    fwrite(page_js, 1, sizeof page_js, out);
    fputs("</script>\n</body>\n</html>\n", out);
}
