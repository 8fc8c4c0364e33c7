#include "tui/app/app.h"

#include <string.h>

void *app_state(const struct app *app)
{
    return app->view_states[app->view];
}

__attribute__((format(printf, 3, 0))) static void tell(struct app *app, enum style style,
                                                       const char *format, va_list arguments)
{
    struct text message = {0};
    text_vprintf(&message, format, arguments);
    while (message.length > 0 && message.data[message.length - 1] == '\n')
        message.data[--message.length] = '\0';
    text_free(&app->message);
    app->message = message;
    app->message_style = style;
}

void app_say(struct app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(app, STYLE_GOOD, format, arguments);
    va_end(arguments);
}

void app_warn(struct app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(app, STYLE_BAD, format, arguments);
    va_end(arguments);
}

void app_open_dialog(struct app *app, struct dialog *dialog)
{
    dialog->below = app->dialog;
    app->dialog = dialog;
    app->playing = false;
}

void app_close_dialog(struct app *app)
{
    struct dialog *dialog = app->dialog;
    app->dialog = dialog->below;
    dialog->below = app->closed;
    app->closed = dialog;
}

void app_bury_dialogs(struct app *app)
{
    while (app->closed) {
        struct dialog *dialog = app->closed;
        app->closed = dialog->below;
        if (dialog->release)
            dialog->release(dialog);
        free(dialog);
    }
}

void app_set_errand(struct app *app, void (*run)(struct app *app, const char *target),
                    const char *target)
{
    char *copy = alloc_string(target);
    free(app->pending.target);
    app->pending = (struct errand){run, copy};
}

static void add_spot(struct app *app, struct hot_spot spot)
{
    RESERVE(app->spots, app->spot_capacity, app->spot_count + 1);
    app->spots[app->spot_count++] = spot;
}

void app_on_click(struct app *app, struct rect area, click_fn *click, size_t value)
{
    const struct rect outer = canvas_clip(&app->canvas, area);
    add_spot(app, (struct hot_spot){app->canvas.clip, click, value, false});
    app->canvas.clip = outer;
}

void app_on_pane(struct app *app, struct rect area, click_fn *focus, size_t value)
{
    add_spot(app, (struct hot_spot){area, focus, value, true});
}

double app_patience(const struct app *app)
{
    const size_t large = 20000;
    return app->session->graph->task_count < large ? 0.1 : 0;
}

void app_poll_search(struct app *app, bool eager)
{
    struct text news = {0};
    const bool fine = search_poll(&app->search, app->session, eager ? app_patience(app) : 0, &news);
    if (news.length > 0)
        (fine ? app_say : app_warn)(app, "%s", news.data);
    text_free(&news);
}

static struct number_text quantity(double value, enum unit unit, bool brief)
{
    return brief ? number_brief(value, unit) : number_readable(value, unit);
}

struct number_text app_size(const struct app *app, double size, bool brief)
{
    return quantity(size, app->session->graph->size_unit, brief);
}

struct number_text app_time(const struct app *app, double time, bool brief)
{
    return quantity(time, app->session->graph->time_unit, brief);
}

struct number_text app_cost(const struct app *app, double cost, bool brief)
{
    return quantity(cost, graph_cost_unit(app->session->graph), brief);
}
