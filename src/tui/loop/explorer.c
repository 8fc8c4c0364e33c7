#include "tui/loop/explorer.h"

#include "base/clock.h"
#include "io/file/child.h"
#include "tui/action/autosave.h"
#include "tui/action/following.h"
#include "tui/loop/chrome.h"
#include "tui/loop/controller.h"
#include "tui/screen/terminal.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>

/* For the handlers that must reach the edits when all else has failed. */
static struct app *_Atomic running;

/* Only the first call saves. Returns what to tell the person, which may be nothing. */
static struct text save_edits(void)
{
    const struct app *app = atomic_exchange(&running, NULL);
    struct text report = {0};
    if (app)
        autosave_rescue(app, &report);
    return report;
}

static void tell(struct text report)
{
    if (report.length > 0)
        fprintf(stderr, "cutwalk: %s\n", report.data);
    text_free(&report);
}

static void keep_edits(void)
{
    tell(save_edits());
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

/* Waits for a key as terminal_read does, but ends too when a file has changed. Nothing is drawn
 * between the looks at the files. */
static struct press await_press(struct following *following, const struct app *app, int patience)
{
    const double end = patience < 0 ? INFINITY : clock_now() + patience / 1000.0;
    for (;;) {
        const double now = clock_now();
        if (now >= following->next_look && following_look(following, app))
            return (struct press){.key = PRESS_NONE};
        const double until = following_has_files(following) ? fmin(end, following->next_look) : end;
        const struct press press =
            terminal_read(isinf(until) ? -1 : (int)ceil(1000 * fmax(until - now, 0)));
        if (press.key != PRESS_NONE || until == end || clock_now() < until)
            return press;
    }
}

static void loop(struct app *app)
{
    struct autosave autosave = {0};
    struct following following = {0};
    alloc_keep_pages();
    while (!app->quitting && !terminal_ending()) {
        following_act(&following, app);
        int patience = controller_tick(app);
        const double until_autosave = 1000 * autosave_tick(&autosave, app, clock_now());
        if (isfinite(until_autosave) && (patience < 0 || until_autosave < patience))
            patience = (int)ceil(until_autosave);
        /* Keys that have piled up are all dealt with before the terminal is written to. */
        struct press press = terminal_read(0);
        if (press.key == PRESS_NONE) {
            show(app);
            press = await_press(&following, app, patience);
        } else {
            terminal_fit(&app->canvas);
            chrome_draw(app);
        }
        if ((press.key & ~WITH_ALT) == PRESS_PASTE)
            controller_paste(app, terminal_pasted());
        else
            controller_press(app, press);
    }
    following_end(&following);
    autosave_end(&autosave);
}

bool explorer_run(const struct explorer_options *given, struct error *error)
{
    struct text scores = {0};
    struct explorer_options options = *given;
    options.scores = &scores;
    struct app app;
    child_launcher_start();
    const bool started = controller_start(&app, &options, error) &&
                         terminal_open(&app.canvas, options.ascii, keep_edits, error);
    if (started) {
        running = &app;
        app.interrupted = interrupted;
        loop(&app);
        /* A closed terminal sends SIGHUP and then the shell sends another, so the edits are saved
         * while the terminal's handlers still catch it. */
        const struct text report = terminal_ending() ? save_edits() : (struct text){0};
        running = NULL;
        terminal_close();
        tell(report);
    }
    controller_end(&app);
    child_launcher_stop();
    if (started && !terminal_ending())
        fputs(text_string(&scores), stdout);
    text_free(&scores);
    if (terminal_ending())
        raise(terminal_ending());
    return started;
}
