#include "tui/widget/dialogs.h"

#include "tui/widget/widgets.h"

#include <string.h>

#define TEXT_WIDTH 72

struct rect dialog_box(struct app *app, int width, int height, const char *title, const char *hints)
{
    struct canvas *canvas = &app->canvas;
    width = min_int(width + 4, canvas->width);
    /* A box from side to side would leave only strips of the view, so it covers all of it. */
    const bool floats = width < canvas->width && height + 5 < canvas->height;
    height = floats ? height + 2 : canvas->height - 2;
    const struct rect frame = {(canvas->width - width) / 2, (canvas->height - height) / 2, width,
                               height};
    canvas_restyle(canvas, (struct rect){0, 1, canvas->width, canvas->height - 2}, STYLE_DIM);
    canvas_fill(canvas, (struct rect){0, canvas->height - 1, canvas->width, 1}, STYLE_PLAIN, " ");
    const int margin = frame.x > 3 ? 1 : frame.x;
    canvas_fill(canvas, rect_inset(frame, -margin, 0), STYLE_PLAIN, " ");
    frame_draw(canvas, frame);
    canvas_restyle(canvas, frame, STYLE_PLAIN);
    frame_title(canvas, frame, false, "%s", title);
    const int y = rect_bottom(frame) - 1;
    canvas_text(canvas, frame.x + 1, y, STYLE_PLAIN, " ");
    const int end = hints_draw(canvas, frame.x + 2, y, rect_right(frame) - 2, hints);
    canvas_text(canvas, end, y, STYLE_PLAIN, " ");
    return frame_inside(frame);
}

void dialog_detail(struct canvas *canvas, struct rect area, const char *text)
{
    canvas_line(canvas, area.x - 2, area.y - 1, rect_right(area) + 1, area.y - 1, WEIGHT_LIGHT,
                STYLE_PLAIN);
    canvas_wrap(canvas, area, STYLE_PLAIN, text);
}

/* A page of text: a question or a pager. */
struct text_dialog {
    struct dialog dialog;
    char *title;
    char *text;
    struct text hints;
    struct list scroll; /* selects the top line */
    size_t tops;        /* how many lines can be the top one */
    struct answer *answers;
    size_t answer_count;
    void *context;
    void (*free_context)(void *context);
};

/* Returns how many lines the whole page takes. */
static int draw_lines(struct canvas *canvas, struct rect area, int skip,
                      const struct text_dialog *page)
{
    const int key_column = min_int(17, area.width / 3);
    char *copy = alloc_string(page->text);
    const struct rect outer = canvas_clip(canvas, area);
    int y = area.y - skip;
    for (char *rest = copy; rest && *rest;) {
        char *line = strsep(&rest, "\n");
        char *words = strchr(line, '\t');
        struct rect room = {area.x, y, area.width, INT16_MAX};
        if (words) {
            *words++ = '\0';
            if (canvas_text(canvas, area.x + 1, y, STYLE_KEY, line) >= area.x + key_column)
                room.y = ++y;
            room.x += key_column;
            room.width -= key_column;
            line = words;
        }
        const bool heading = !words && *line == '#';
        y += max_int(
            canvas_wrap(canvas, room, heading ? STYLE_STRONG : STYLE_PLAIN, line + heading), 1);
    }
    canvas->clip = outer;
    free(copy);
    return y + skip - area.y;
}

static void draw_page(struct app *app, struct dialog *dialog)
{
    struct text_dialog *page = (struct text_dialog *)dialog;
    const int width = min_int(TEXT_WIDTH, app->canvas.width - 4);
    const int lines = draw_lines(&app->canvas, (struct rect){0, 0, width, 0}, 0, page);
    const bool scrolls = lines + 4 > app->canvas.height;
    struct text hints = {0};
    text_printf(&hints, "%sEsc %s%s", text_string(&page->hints),
                page->answer_count == 0 ? "close" : "cancel", scrolls ? "  ↑↓ scroll" : "");
    const bool airy = lines + 6 <= app->canvas.height;
    const struct rect box = dialog_box(app, width, lines + 2 * airy, page->title, hints.data);
    const struct rect inside = rect_inset(box, 0, airy);
    page->tops = (size_t)max_int(lines - inside.height, 0) + 1;
    list_move(&page->scroll, 0, page->tops);
    draw_lines(&app->canvas, inside, (int)page->scroll.selected, page);
    scrollbar_draw(&app->canvas, inside, page->scroll.selected, (size_t)lines);
    text_free(&hints);
}

static void press_page(struct app *app, struct dialog *dialog, int key)
{
    struct text_dialog *page = (struct text_dialog *)dialog;
    for (size_t i = 0; i < page->answer_count; i++) {
        if (page->answers[i].key == key) {
            app_close_dialog(app);
            if (page->answers[i].run)
                page->answers[i].run(app, page->context);
            return;
        }
    }
    if (key == PRESS_ESCAPE ||
        (page->answer_count == 0 && (key == 'q' || key == '?' || key == PRESS_ENTER)))
        app_close_dialog(app);
    else
        list_scroll(&page->scroll, key == ' ' ? PRESS_PAGE_DOWN : key, page->tops);
}

static void release_page(struct dialog *dialog)
{
    struct text_dialog *page = (struct text_dialog *)dialog;
    free(page->title);
    free(page->text);
    free(page->answers);
    page->free_context(page->context);
    text_free(&page->hints);
}

void question_open(struct app *app, const char *title, const char *text,
                   const struct answer *answers, size_t count, void *context)
{
    struct text_dialog *page = NEW(struct text_dialog, 1);
    *page = (struct text_dialog){
        .dialog = {.draw = draw_page, .press = press_page, .release = release_page},
        .title = alloc_string(title),
        .text = alloc_string(text),
        .answers = count > 0 ? COPY(struct answer, answers, count) : NULL,
        .answer_count = count,
        .context = context,
        .free_context = free};
    for (size_t i = 0; i < count; i++) {
        if (answers[i].words) {
            key_spell(&page->hints, answers[i].key, app->canvas.ascii);
            text_printf(&page->hints, " %s  ", answers[i].words);
        }
    }
    app_open_dialog(app, &page->dialog);
}

void question_free_with(struct app *app, void (*free_context)(void *context))
{
    ((struct text_dialog *)app->dialog)->free_context = free_context;
}

void pager_open(struct app *app, const char *title, const char *text)
{
    question_open(app, title, text, NULL, 0, NULL);
}
