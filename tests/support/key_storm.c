#include "support/key_storm.h"

#include "support/graphs.h"
#include "support/oracle.h"
#include "support/run_oracle.h"
#include "tui/app/dispatch.h"
#include "tui/loop/chrome.h"
#include "tui/loop/controller.h"
#include "tui/loop/views.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void insist(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "key storm: %s\n", what);
        abort();
    }
}

static void check(const struct app *app)
{
    const struct session *session = app->session;
    const struct graph *graph = session->graph;
    insist(session->step < graph->task_count, "the step is out of range");
    insist(order_is_valid(graph, session->schedule.order), "the order is invalid");
    const size_t *order = session->schedule.order;
    const double *start = session->schedule.placing.start;
    insist((start != NULL) == (session->aim.workers > 1), "the run is not on the aim's workers");
    insist(!start || oracle_run_is_valid(graph, order, start, session->aim.workers),
           "the run is invalid");
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const double cost =
            start ? oracle_run_figures(graph, model, order, start, graph->task_count).cost
                  : oracle_cost(graph, model, order);
        const double slack = 1e-9 * cost;
        insist(fabs(session->schedule.profile[model].totals.cost - cost) <= slack,
               "a total is stale");
        insist(session->best[model].lower_bound <= cost + slack, "a bound is above an order");
    }
    for (int i = 0; i < app->canvas.width * app->canvas.height; i++) {
        const uint32_t code = app->canvas.cells[i].code;
        insist(code >= ' ', "a control character is on screen");
        insist(code < 0x80 || !app->canvas.ascii, "a mark has no ASCII form");
    }
}

/* Half of all bytes pick a key that the view has. In a dialog, nothing is typed that could name a
 * file elsewhere or ask for a huge graph. */
static struct press press_of(const struct app *app, const uint8_t bytes[3])
{
    static const int specials[] = {
        PRESS_ENTER, PRESS_ENTER, PRESS_ENTER,    PRESS_ESCAPE,     PRESS_ESCAPE,   PRESS_TAB,
        PRESS_TAB,   PRESS_UP,    PRESS_DOWN,     PRESS_DOWN,       PRESS_LEFT,     PRESS_RIGHT,
        PRESS_RIGHT, PRESS_HOME,  PRESS_END,      PRESS_PAGE_DOWN,  PRESS_BACK_TAB, PRESS_BACKSPACE,
        PRESS_CLICK, PRESS_CLICK, PRESS_WHEEL_UP, PRESS_WHEEL_DOWN, CONTROL('U'),   CONTROL('W'),
        'y',         'n'};
    const struct action_table *own = &views[app->view]->keys;
    size_t count = 0;
    while (action_at(own, count))
        count++;
    int key = specials[bytes[0] % COUNT_OF(specials)];
    if (bytes[0] < 95)
        key = ' ' + bytes[0];
    else if (bytes[0] < 105)
        key = '1' + bytes[0] % VIEW_COUNT;
    else if (bytes[0] < 170 && count > 0 && !app->dialog)
        key = action_at(own, bytes[1] % count)->keys[0];
    if (app->dialog && key < 0x7F && strchr("/~.0123456789", key))
        key = PRESS_ESCAPE;
    return (struct press){key, bytes[1] % app->canvas.width, bytes[2] % app->canvas.height};
}

void key_storm(const uint8_t *bytes, size_t count)
{
    if (count < 3)
        return;
    setlocale(LC_CTYPE, "C.UTF-8");
    char *here = realpath(".", NULL);
    insist(here && setenv("XDG_STATE_HOME", here, 1) == 0, "there is no place for recovery files");
    free(here);
    struct random random = {bytes[1]};
    struct loaded_graph first = {.graph = (bytes[0] < 128 ? random_graph : random_wide_graph)(
                                     &random, bytes[0] % (SHAPE_DAG + 1), 1 + bytes[2] % 14)};
    struct explorer_options options = {.paths = (const char *const[]){"-"},
                                       .path_count = 1,
                                       .first = &first,
                                       .settings = request_for(NULL, MODEL_WSC)};
    options.settings.effort = 0.001;
    options.settings.workers = bytes[2] % 3 == 0 ? 2 + bytes[1] % 5 : 0;
    if (bytes[2] % 9 == 0)
        options.settings.max_peak =
            order_totals(first.graph, MODEL_WSC, first.graph->topological).peak;
    struct app app;
    insist(controller_start(&app, &options, NULL), "the explorer does not start");
    app.canvas.ascii = bytes[1] % 2 == 0;
    int width = 80;
    int height = 24;
    for (size_t at = 3; at + 3 <= count; at += 3) {
        controller_tick(&app);
        canvas_reset(&app.canvas, width, height);
        chrome_draw(&app);
        check(&app);
        if (bytes[at] >= 248) {
            width = 1 + bytes[at + 1] % 160;
            height = 1 + bytes[at + 2] % 50;
        } else {
            controller_press(&app, press_of(&app, bytes + at));
        }
    }
    controller_end(&app);
}
