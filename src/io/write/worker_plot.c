#include "io/write/worker_plot.h"

#include "schedule/crew.h"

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

void worker_plot_draw(struct plot *plot, const struct timeline *timeline, size_t marked)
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
