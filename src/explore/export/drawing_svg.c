#include "explore/export/drawing_svg.h"

#define MOST_LINKS 500

static const struct ink ink_paper = {.colour = "#ffffff", .fill = 1};
static const struct ink ink_done = {.colour = SVG_GREY, .width = 1.5, .fill = 0.2};
static const struct ink ink_running = {.colour = SVG_ORANGE, .width = 4, .fill = 0.35};
static const struct ink ink_plain = {.colour = SVG_GREY, .width = 1.5};
static const struct ink ink_held = {.colour = SVG_BLUE, .width = 2.5, .fill = 0.22};
static const struct ink ink_idle = {.colour = "#b4b4b4", .width = 1.5};

static bool is_lit(struct life_span span, size_t step)
{
    return span.first <= step && step < span.end;
}

static bool spans(struct area window, double left, double right)
{
    return right >= window.x && left <= window.x + window.width;
}

static bool is_seen(const struct drawing *drawing, const struct drawn_link *link,
                    struct area window)
{
    if (drawing->layered)
        return spans(window, link->from.x, link->to.x);
    return spans(window, link->from.x, link->from.x) || spans(window, link->to.x, link->to.x);
}

static void draw_links(FILE *out, const struct drawing *drawing, struct area window, size_t step,
                       bool lit)
{
    const struct ink unlit = step == NONE ? ink_plain : ink_idle;
    size_t drawn = 0;
    for (size_t i = 0; i < drawing->link_count && (drawing->layered || drawn < MOST_LINKS); i++) {
        const struct drawn_link *link = &drawing->links[i];
        if (!is_seen(drawing, link, window) || is_lit(link->lit, step) != lit)
            continue;
        struct ink ink = lit ? (struct ink){.colour = SVG_BLUE, .width = 3.5} : unlit;
        ink.dash = link->control ? "6 5" : NULL;
        fprintf(out, "<path d=\"%s", drawing->paths.data + link->path_at);
        svg_path_end(out, ink);
        drawn++;
    }
}

static struct ink ink_of(const struct drawn_box *box, size_t step)
{
    if (box->task == NONE)
        return is_lit(box->lit, step) ? ink_held : ink_idle;
    if (is_lit(box->lit, step))
        return ink_running;
    return step != NONE && box->lit.first < step ? ink_done : ink_plain;
}

static void draw_box(FILE *out, const struct drawn_box *box, size_t step)
{
    const bool lit = is_lit(box->lit, step);
    const bool data = box->task == NONE;
    const bool muted = !lit && step != NONE;
    const double radius = data ? box->area.height / 2 : 4;
    svg_round_rect(out, box->area, radius, ink_paper);
    svg_round_rect(out, box->area, radius, ink_of(box, step));
    const double x = box->area.x + box->area.width / 2;
    svg_text(out, (struct point){x, box->area.y + (*box->note ? 23 : 19.5)},
             (struct font){DRAWING_NAME_FONT, ANCHOR_MIDDLE, .bold = lit, .muted = data && muted},
             box->name);
    if (*box->note)
        svg_text(out, (struct point){x, box->area.y + 41},
                 (struct font){DRAWING_NOTE_FONT, ANCHOR_MIDDLE, .muted = muted}, box->note);
}

void drawing_write(FILE *out, const struct drawing *drawing, struct area window, size_t step)
{
    draw_links(out, drawing, window, step, false);
    draw_links(out, drawing, window, step, true);
    for (const struct drawn_box *box = drawing->boxes; box < drawing->boxes + drawing->box_count;
         box++)
        if (spans(window, box->area.x, box->area.x + box->area.width))
            draw_box(out, box, step);
}

size_t drawing_write_marks(FILE *out, const struct drawing *drawing, struct area window,
                           struct ink ink)
{
    size_t drawn = 0;
    for (size_t i = 0; i < drawing->link_count && drawn < MOST_LINKS; i++) {
        const struct drawn_link *link = &drawing->links[i];
        if (!link->divided || !is_seen(drawing, link, window))
            continue;
        svg_line(out, (struct point){link->mark.x, link->mark.y - 12},
                 (struct point){link->mark.x, link->mark.y + 13}, ink);
        drawn++;
    }
    return drawn;
}
