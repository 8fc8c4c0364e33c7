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
    return rect_take_top(area, height, -1);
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

void list_draw_controls(struct app *app, struct rect rows, struct list *list, size_t count,
                        click_fn *click)
{
    for (int row = 0; row < rows.height && list->top + (size_t)row < count; row++)
        app_on_click(app, rect_row(rows, row), click, list->top + (size_t)row)->selected =
            click ? NULL : &list->selected;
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
    struct number_text value;
    const char *parting; /* between the value so far and the whole; NULL with one value alone */
    struct number_text whole;
};

static int total_width(const struct total *total)
{
    return text_width(total->name) + 1 + text_width(total->value.text) +
           (total->parting ? text_width(total->parting) + text_width(total->whole.text) : 0);
}

#define TOTAL_COUNT 5

/* What the totals give up as room runs out, each on top of those before. */
enum brevity {
    KEEP_ALL,
    DROP_OTHER_SO_FAR, /* of the cost in the model that is not the aim */
    DROP_WHOLE_TIME,
    DROP_PEAK_SO_FAR,
    SHORT_NAMES,
};

static void gather_totals(const struct app *app, const struct schedule *schedule, size_t step,
                          enum brevity brevity, struct total totals[TOTAL_COUNT])
{
    static const char *const in_all[MODEL_COUNT] = {
        [MODEL_WSC] = "whole WSC", [MODEL_WLA] = "whole WLA"};
    const enum model model = app->session->model;
    for (size_t m = 0; m < MODEL_COUNT; m++) {
        const struct profile *profile = &schedule->profile[m];
        totals[m] =
            (struct total){model_name((enum model)m), app_cost(app, profile->cost_so_far[step]),
                           m == model ? " / " : "/", app_cost(app, profile->totals.cost)};
        if (m != model && brevity >= DROP_OTHER_SO_FAR)
            totals[m] = (struct total){.name = brevity < SHORT_NAMES ? in_all[m] : totals[m].name,
                                       .value = totals[m].whole};
    }
    const struct profile *profile = &schedule->profile[model];
    totals[2] = (struct total){.name = brevity < SHORT_NAMES ? "memory" : "mem",
                               .value = app_size(app, profile->memory[step])};
    totals[3] =
        (struct total){"peak", app_size(app, schedule_peak_between(schedule, model, 0, step + 1)),
                       " / ", app_size(app, profile->totals.peak)};
    if (brevity >= DROP_PEAK_SO_FAR)
        totals[3] = (struct total){.name = "peak", .value = totals[3].whole};
    totals[4] = (struct total){"time", app_time(app, schedule->start[step + 1]),
                               brevity >= DROP_WHOLE_TIME ? NULL : " / ",
                               app_time(app, schedule->start[schedule->graph->task_count])};
}

/* One width for all steps, so that the form does not change on the way. */
static int widest_totals(const struct app *app, const struct schedule *schedule,
                         enum brevity brevity)
{
    const size_t steps[] = {schedule->profile[app->session->model].totals.peak_step,
                            schedule->graph->task_count - 1};
    int widest = 0;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        struct total totals[TOTAL_COUNT];
        gather_totals(app, schedule, steps[i], brevity, totals);
        int width = 0;
        for (size_t k = 0; k < TOTAL_COUNT; k++)
            width += total_width(&totals[k]);
        widest = max_int(widest, width);
    }
    return widest;
}

void totals_draw(struct app *app, struct rect row, const struct schedule *schedule, size_t step)
{
    const int gaps = TOTAL_COUNT - 1;
    enum brevity brevity = KEEP_ALL;
    while (brevity < SHORT_NAMES && widest_totals(app, schedule, brevity) + 2 * gaps > row.width)
        brevity++;
    const int gap = clamp_int((row.width - widest_totals(app, schedule, brevity) - 3) / gaps, 2, 5);
    struct total totals[TOTAL_COUNT];
    gather_totals(app, schedule, step, brevity, totals);
    const enum model aim = app->session->model;
    /* The aim never gives its room to the other model. */
    const bool both = total_width(&totals[0]) + gap + total_width(&totals[1]) <= row.width;
    int x = row.x;
    for (size_t i = 0; i < TOTAL_COUNT; i++) {
        const struct total *total = &totals[i];
        const bool other = i == model_other(aim);
        if (x + total_width(total) > rect_right(row) || (other && !both))
            continue;
        const enum style strong = i == aim ? STYLE_RUNNING : STYLE_STRONG;
        const enum style plain = i == aim ? STYLE_STRONG : STYLE_PLAIN;
        x = canvas_text(&app->canvas, x, row.y, i == aim ? STYLE_RUNNING : STYLE_DIM, total->name);
        x = canvas_text(&app->canvas, x + 1, row.y, other ? STYLE_DIM : strong, total->value.text);
        if (total->parting)
            x = canvas_printf(&app->canvas, x, row.y, other ? STYLE_DIM : plain, "%s%s",
                              total->parting, total->whole.text);
        x += gap;
    }
}

/* What has no room goes a whole sentence at a time, from the end. */
static void draw_whole_sentences(struct canvas *canvas, struct rect area, const char *sentences)
{
    char *copy = alloc_string(sentences);
    for (size_t end = strlen(copy); end > 1; end--) {
        if (copy[end - 1] != '.' || copy[end] != ' ')
            continue;
        if (wrapped_height(copy, area.width) <= area.height)
            break;
        copy[end] = '\0';
    }
    canvas_wrap(canvas, area, STYLE_PLAIN, copy);
    free(copy);
}

void sentence_draw(struct app *app, struct rect area, const char *sentence)
{
    const char *message = text_string(&app->message);
    const int rows = min_int(wrapped_height(message, area.width), area.height);
    area.height -= rows;
    const struct rect below = {area.x, rect_bottom(area), area.width, rows};
    draw_whole_sentences(&app->canvas, area, sentence);
    canvas_wrap(&app->canvas, below, app->message_style, message);
}

int foot_height(struct rect area)
{
    return 4 + (area.height >= 12) + (area.height >= 30 && area.width < 140);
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
    const struct aim aim = app->session->aim;
    const char *cap = isfinite(aim.max_peak) ? "within a peak, " : "";
    const char *peak = aim.goal == GOAL_PEAK ? "least peak, then " : cap;
    const struct phrase speed =
        aim.workers > 1 ? phrase_of("within %s of the fastest, ", number_percent(aim.slack).text)
                        : (struct phrase){""};
    const struct phrase forms[] = {
        phrase_of("Aim: %s%sleast area under the memory profile, %s (%s)", peak, speed.text, name,
                  say_model(model)),
        phrase_of("Aim: %s%sleast area under the profile, %s (%s)", peak, speed.text, name,
                  say_model(model)),
        phrase_of("Aim: %s%sleast area under the profile, %s", peak, speed.text, name),
        phrase_of("Aim: %s%sleast %s", peak, speed.text, name),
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
