#include "tui/widget/widgets.h"

#include "explore/reason/wording.h"

#include <string.h>

#define PAGE 10 /* rows of a list */

void frame_draw(struct canvas *canvas, struct rect frame)
{
    if (frame.width == 0)
        return;
    const int right = rect_right(frame) - 1;
    const int bottom = rect_bottom(frame) - 1;
    canvas_line(canvas, frame.x, frame.y, right, frame.y, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, frame.x, bottom, right, bottom, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, frame.x, frame.y, frame.x, bottom, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, right, frame.y, right, bottom, WEIGHT_LIGHT, STYLE_FRAME);
}

void frame_title(struct canvas *canvas, struct rect frame, bool focused, const char *format, ...)
{
    struct text title = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&title, format, arguments);
    va_end(arguments);
    const enum style style = focused ? STYLE_KEY : STYLE_STRONG;
    int x = canvas_text(canvas, frame.x + 1, frame.y, style, focused ? "[" : " ");
    x = canvas_fit(canvas, x, frame.y, frame.width - 4, style, text_string(&title));
    canvas_text(canvas, x, frame.y, style, focused ? "]" : " ");
    text_free(&title);
}

struct rect frame_inside(struct rect frame)
{
    return rect_inset(frame, 2, 1);
}

struct rect frame_take_top(struct rect *area, int height)
{
    const struct rect top = {area->x, area->y, area->width, height};
    area->y += height - 1;
    area->height -= height - 1;
    return top;
}

struct rect frame_take_left(struct rect *area, int width)
{
    const struct rect left = {area->x, area->y, width, area->height};
    area->x += width - 1;
    area->width -= width - 1;
    return left;
}

const char *hint_keys(const struct canvas *canvas, const char *keys)
{
    if (canvas->ascii && strcmp(keys, "←→") == 0)
        return "Left/Right";
    return canvas->ascii && strcmp(keys, "↑↓") == 0 ? "Up/Down" : keys;
}

int hints_draw(struct canvas *canvas, int x, int y, int end, const char *hints)
{
    char *copy = alloc_string(hints);
    for (char *hint = copy, *next; hint; hint = next) {
        next = strstr(hint, "  ");
        if (next) {
            *next = '\0';
            next += 2;
        }
        char *words = strchr(hint, ' ');
        if (words)
            *words++ = '\0';
        const char *keys = hint_keys(canvas, hint);
        const int start = hint == copy ? x : x + 2;
        if (start + text_width(keys) + (words ? 1 + text_width(words) : 0) > end)
            continue;
        x = canvas_printf(canvas, x, y, STYLE_KEY, "%*s%s", start - x, "", keys);
        if (words)
            x = canvas_printf(canvas, x, y, STYLE_PLAIN, " %s", words);
    }
    free(copy);
    return x;
}

void list_move(struct list *list, ptrdiff_t by, size_t count)
{
    const size_t moved = by < 0 ? list->selected - min_size(list->selected, (size_t)-by)
                                : list->selected + (size_t)by;
    list->selected = min_size(moved, max_size(count, 1) - 1);
}

bool list_press(struct list *list, int key, size_t count)
{
    const ptrdiff_t all = (ptrdiff_t)count;
    const ptrdiff_t moves[][2] = {{PRESS_UP, -1},         {PRESS_DOWN, 1},
                                  {PRESS_PAGE_UP, -PAGE}, {PRESS_PAGE_DOWN, PAGE},
                                  {PRESS_HOME, -all},     {PRESS_END, all}};
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        if (moves[i][0] == key) {
            list_move(list, moves[i][1], count);
            return true;
        }
    }
    return false;
}

bool list_scroll(struct list *list, int key, size_t count)
{
    const int moves[][2] = {{'k', -1},
                            {'j', 1},
                            {CONTROL('B'), -PAGE},
                            {CONTROL('F'), PAGE},
                            {CONTROL('U'), -PAGE / 2},
                            {CONTROL('D'), PAGE / 2}};
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        if (moves[i][0] == key) {
            list_move(list, moves[i][1], count);
            return true;
        }
    }
    return list_press(list, key, count);
}

size_t list_window(struct list *list, size_t count, int height)
{
    const size_t rows = min_size(count, (size_t)max_int(height, 0));
    list_move(list, 0, count);
    if (rows > 0 && list->selected >= list->top + rows)
        list->top = list->selected + 1 - rows;
    list->top = min_size(min_size(list->top, list->selected), count - rows);
    return rows;
}

void scrollbar_draw(struct canvas *canvas, struct rect rows, size_t top, size_t count)
{
    const size_t height = (size_t)max_int(rows.height, 0);
    if (height == 0 || count <= height)
        return;
    const size_t length = max_size(height * height / count, 1);
    const size_t offset = min_size(top, count - height) * (height - length) / (count - height);
    canvas_fill(canvas, (struct rect){rect_right(rows) + 1, rows.y + (int)offset, 1, (int)length},
                STYLE_DIM, canvas->ascii ? "#" : "┃");
}

void list_draw_controls(struct app *app, struct rect rows, const struct list *list, size_t count,
                        click_fn *click)
{
    for (int row = 0; row < rows.height && list->top + (size_t)row < count; row++)
        app_on_click(app, rect_row(rows, row), click, list->top + (size_t)row);
    scrollbar_draw(&app->canvas, rows, list->top, count);
}

void list_draw_selection(struct canvas *canvas, struct rect rows, const struct list *list,
                         bool arrow)
{
    if (rows.height < 1)
        return;
    const struct rect row = rect_row(rows, (int)(list->selected - list->top));
    canvas_text(canvas, row.x, row.y, STYLE_PLAIN, arrow ? "▶" : "");
    canvas_restyle(canvas, row, STYLE_SELECTED);
}

const char *state_mark(enum task_state state)
{
    static const char *const marks[] = {"✓", "▶", "○", " "};
    return marks[state];
}

enum style state_style(enum task_state state)
{
    static const enum style styles[] = {STYLE_DONE, STYLE_RUNNING, STYLE_READY, STYLE_PLAIN};
    return styles[state];
}

struct total {
    const char *name;
    struct number_text so_far;
    struct number_text whole; /* empty for a value that has none */
    bool tight;               /* no spaces round the slash */
};

static int total_width(const struct total *total)
{
    const int whole = text_width(total->whole.text);
    return text_width(total->name) + 1 + text_width(total->so_far.text) +
           (whole ? (total->tight ? 1 : 3) + whole : 0);
}

/* "3.6GB-s" becomes "3.6G". "80B-s" stays, or it would seem to share the prefix of the whole. */
static void drop_unit_after_prefix(struct number_text *cost)
{
    char *unit = strstr(cost->text, "B-s");
    if (unit && strchr("kMGTPE", unit[-1]))
        *unit = '\0';
}

#define TOTAL_COUNT 5
#define NARROWEST_FOR_ALL 60 /* columns; below that some totals go whatever their form */

/* Brevity 1 shortens every number but the cost in the session's model, and 2 shortens that too.
 * Brevity 3 also leaves out what other panes show anyway. Returns the width. */
static int gather_totals(const struct app *app, const struct schedule *schedule, size_t step,
                         int brevity, struct total totals[TOTAL_COUNT])
{
    const enum model model = app->session->model;
    const bool brief = brevity > 0;
    for (size_t m = 0; m < MODEL_COUNT; m++) {
        const bool cut_short = brevity > (m == model ? 1 : 0);
        totals[m] =
            (struct total){model_name((enum model)m),
                           app_cost(app, schedule->profile[m].cost_so_far[step], cut_short),
                           app_cost(app, schedule->profile[m].totals.cost, cut_short), brevity > 2};
    }
    const struct profile *profile = &schedule->profile[model];
    totals[2] = (struct total){"memory", app_size(app, profile->memory[step], brief), {""}, false};
    totals[3] = (struct total){
        "peak", app_size(app, schedule_peak_between(schedule, model, 0, step + 1), brief),
        app_size(app, profile->totals.peak, brief), false};
    totals[4] = (struct total){"time", app_time(app, schedule->start[step + 1], brief),
                               app_time(app, schedule->graph->makespan, brief), false};
    if (brevity > 2) {
        for (size_t m = 0; m < MODEL_COUNT; m++)
            drop_unit_after_prefix(&totals[m].so_far);
        totals[2].name = "mem";
        totals[3] = (struct total){.name = "peak", .so_far = totals[3].whole};
        totals[4].whole.text[0] = '\0';
    }
    int width = 0;
    for (size_t i = 0; i < TOTAL_COUNT; i++)
        width += total_width(&totals[i]);
    return width;
}

/* One width for all steps, so that the form does not change on the way. */
static int widest_totals(const struct app *app, const struct schedule *schedule, int brevity)
{
    struct total totals[TOTAL_COUNT];
    const size_t peak_step = schedule->profile[app->session->model].totals.peak_step;
    return max_int(gather_totals(app, schedule, schedule->graph->task_count - 1, brevity, totals),
                   gather_totals(app, schedule, peak_step, brevity, totals));
}

void totals_draw(struct app *app, struct rect row, const struct schedule *schedule, size_t step)
{
    struct total totals[TOTAL_COUNT];
    const int gaps = TOTAL_COUNT - 1;
    int brevity = 0;
    int width = widest_totals(app, schedule, brevity);
    while (brevity < 2 && width + 3 * gaps > row.width)
        width = widest_totals(app, schedule, ++brevity);
    if (width + 2 * gaps > row.width && row.width >= NARROWEST_FOR_ALL)
        width = widest_totals(app, schedule, ++brevity);
    const int gap = clamp_int((row.width - width - 3) / gaps, 2, 5);
    gather_totals(app, schedule, step, brevity, totals);

    int x = row.x;
    for (size_t i = 0; i < TOTAL_COUNT; i++) {
        const struct total *total = &totals[i];
        if (x + total_width(total) > rect_right(row))
            continue;
        const bool own = i == app->session->model;
        x = canvas_text(&app->canvas, x, row.y, own ? STYLE_RUNNING : STYLE_DIM, total->name);
        x = canvas_printf(&app->canvas, x + 1, row.y, own ? STYLE_RUNNING : STYLE_STRONG, "%s",
                          total->so_far.text);
        if (total->whole.text[0])
            x = canvas_printf(&app->canvas, x, row.y, own ? STYLE_STRONG : STYLE_PLAIN,
                              total->tight ? "/%s" : " / %s", total->whole.text);
        x += gap;
    }
}

/* What has no room goes a whole sentence at a time, from the end. */
static void draw_whole_sentences(struct canvas *canvas, struct rect area, const char *sentences)
{
    char *copy = alloc_string(sentences);
    const struct rect nowhere = {area.x, area.y, area.width, 0};
    for (size_t end = strlen(copy); end > 1; end--) {
        if (copy[end - 1] != '.' || copy[end] != ' ')
            continue;
        if (canvas_wrap(canvas, nowhere, 0, STYLE_PLAIN, copy) <= area.height)
            break;
        copy[end] = '\0';
    }
    canvas_wrap(canvas, area, 0, STYLE_PLAIN, copy);
    free(copy);
}

void sentence_draw(struct app *app, struct rect area, const char *sentence)
{
    const char *message = text_string(&app->message);
    struct rect below = {area.x, area.y, area.width, 0};
    below.height = min_int(canvas_wrap(&app->canvas, below, 0, STYLE_PLAIN, message), area.height);
    area.height -= below.height;
    below.y += area.height;
    draw_whole_sentences(&app->canvas, area, sentence);
    canvas_wrap(&app->canvas, below, 0, app->message_style, message);
}

int foot_height(struct rect area)
{
    return area.height < 12 ? 4 : area.height < 30 || area.width >= 140 ? 5 : 6;
}

void totals_explain(struct canvas *canvas, struct rect area)
{
    const int roomy = 78;
    if (area.width >= roomy)
        canvas_right(canvas, rect_right(area) - 1, rect_bottom(area) - 1, STYLE_DIM,
                     " totals: so far / whole ");
}

/* The problem, in as many words as fit on the rule. */
static void aim_draw(struct app *app, struct rect frame)
{
    const enum model model = app->session->model;
    const char *name = model_name(model);
    const char *peak = isfinite(session_peak_limit(app->session)) ? "within a peak, " : "";
    const struct phrase forms[] = {
        phrase_of("Aim: %sleast area under the memory profile, %s (%s)", peak, name,
                  say_model(model)),
        phrase_of("Aim: %sleast area under the profile, %s (%s)", peak, name, say_model(model)),
        phrase_of("Aim: %sleast area under the profile, %s", peak, name),
        phrase_of("Aim: least area, %s", name)};
    size_t form = 0;
    while (form + 1 < COUNT_OF(forms) && text_width(forms[form].text) > frame.width - 4)
        form++;
    canvas_printf(&app->canvas, frame.x + 1, frame.y, STYLE_DIM, " %s ", forms[form].text);
}

void foot_draw(struct app *app, struct rect area, const struct schedule *schedule, size_t step,
               const char *sentence)
{
    const int height = foot_height(area);
    const struct rect frame = {area.x, rect_bottom(area) - height, area.width, height};
    frame_draw(&app->canvas, frame);
    struct rect inside = frame_inside(frame);
    if (schedule) {
        aim_draw(app, frame);
        totals_explain(&app->canvas, frame);
        totals_draw(app, rect_row(inside, 0), schedule, step);
        inside.y++;
        inside.height--;
    }
    sentence_draw(app, inside, sentence);
}
