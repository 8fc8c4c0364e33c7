#include "tui/loop/controller.h"

#include "tui/action/documents.h"
#include "tui/action/navigate.h"
#include "tui/action/pickers.h"
#include "tui/loop/key_table.h"
#include "tui/loop/views.h"
#include "tui/practice/practice.h"

#include <math.h>

bool controller_start(struct app *app, const struct explorer_options *options, struct error *error)
{
    *app = (struct app){.options = options,
                        .views = views,
                        .view_actions = &view_actions,
                        .dialog_actions = &dialog_actions,
                        .search = {.settings = options->settings}};
    if (options->exercise)
        return practice_start(app, options->exercise, error);
    if (options->first)
        return documents_start(app, error);
    pickers_file(app);
    return true;
}

static void point(struct app *app, struct press press)
{
    const bool wheel = press.key != PRESS_CLICK;
    for (size_t i = app->spots.count; i-- > 0;) {
        const struct hot_spot spot = app->spots.list[i];
        if (rect_holds(spot.area, press.x, press.y) && (spot.pane || !wheel)) {
            if (spot.selected)
                *spot.selected = spot.value;
            if (spot.click)
                spot.click(app, spot.value);
            return;
        }
    }
}

static bool is_typing(const struct app *app)
{
    return app->dialog && app->dialog->paste;
}

void controller_paste(struct app *app, const char *text)
{
    if (is_typing(app))
        app->dialog->paste(app->dialog, text);
    else
        app_warn(app, "Pasted text is ignored unless a prompt is open.");
}

static void press_key(struct app *app, struct press press)
{
    if (press.key == PRESS_NONE || app->quitting)
        return;
    text_clear(&app->message);
    int key = press.key;
    if (key >= PRESS_CLICK && key <= PRESS_WHEEL_DOWN) {
        point(app, press);
        const int arrow = key == PRESS_WHEEL_UP ? PRESS_UP : PRESS_DOWN;
        key = key == PRESS_CLICK ? PRESS_NONE : arrow;
    }
    if (key != PRESS_NONE && app->dialog) {
        actions_dispatch(app, key);
    } else if (key != PRESS_NONE) {
        const size_t step = app->session->step;
        actions_dispatch(app, key);
        app->play.on &= key == 'P' || app->session->step == step;
    }
    app->spots.count = 0;
    app_free_closed_dialogs(app);
    app->quitting |= !app->session && !app->dialog;
}

/* Only a line of text has a use for Alt. Elsewhere such a key is an Esc and a quick second key. */
void controller_press(struct app *app, struct press press)
{
    if (press.key & WITH_ALT && (!is_typing(app) || press.key == (WITH_ALT | PRESS_ESCAPE))) {
        press_key(app, (struct press){.key = PRESS_ESCAPE});
        controller_tick(app);
        press.key &= ~WITH_ALT;
    }
    press_key(app, press);
}

int controller_tick(struct app *app)
{
    const double refresh = 0.05;
    if (!app->session)
        return -1;
    const double next_step = app->play.on ? navigate_play_on(app) : INFINITY;
    app_fit_workers(app);
    app_poll_search(app, false);
    bool busy = app->search.worker.busy;
    if (views[app->view]->tick)
        busy |= views[app->view]->tick(app);
    if (app->dialog && app->dialog->tick)
        busy |= app->dialog->tick(app);
    const double wait = fmin(next_step, busy ? refresh : INFINITY);
    return isinf(wait) ? -1 : (int)ceil(1000 * wait);
}

void controller_end(struct app *app)
{
    app_close_dialogs(app);
    app_free_closed_dialogs(app);
    documents_close(app);
    canvas_free(&app->canvas);
    text_free(&app->message);
    text_free(&app->query);
    free(app->pending.target);
    free(app->spots.list);
}
