#include "tui/loop/explorer.h"

#include "tui/action/saving.h"
#include "tui/loop/chrome.h"
#include "tui/loop/controller.h"
#include "tui/screen/terminal.h"

#include <signal.h>
#include <stdio.h>

/* For the handlers that must reach the edits when all else has failed. */
static struct app *_Atomic running;

static void keep_edits(void)
{
    const struct app *app = atomic_exchange(&running, NULL);
    struct text report = {0};
    if (app)
        saving_rescue(app, &report);
    if (report.length > 0)
        fprintf(stderr, "cutwalk: %s\n", report.data);
    text_free(&report);
}

void explorer_rescue(void)
{
    terminal_abandon();
    keep_edits();
}

static void show(struct app *app)
{
    terminal_fit(&app->canvas);
    chrome_draw(app);
    terminal_show(&app->canvas);
}

static bool interrupted(struct app *app)
{
    show(app);
    return terminal_read(0).key == PRESS_ESCAPE || terminal_ending();
}

static void loop(struct app *app)
{
    while (!app->quitting && !terminal_ending()) {
        const int patience = controller_tick(app);
        /* Keys that have piled up are all dealt with before the terminal is written to. */
        struct press press = terminal_read(0);
        if (press.key == PRESS_NONE) {
            show(app);
            press = terminal_read(patience);
        } else {
            terminal_fit(&app->canvas);
            chrome_draw(app);
        }
        controller_press(app, press);
    }
}

bool explorer_run(const struct explorer_options *options, struct error *error)
{
    struct app app;
    const bool started = controller_start(&app, options, error) &&
                         terminal_open(&app.canvas, options->ascii, keep_edits, error);
    if (started) {
        running = &app;
        app.interrupted = interrupted;
        loop(&app);
        terminal_close();
        if (terminal_ending())
            keep_edits();
        running = NULL;
    }
    controller_end(&app);
    if (terminal_ending())
        raise(terminal_ending());
    return started;
}
