/* The diagnosis: which page shows, and what all pages do. */
#include "algo/series_parallel/sp_order.h"
#include "explore/walk/method.h"
#include "tui/action/ordering.h"
#include "tui/app/dispatch.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/diagnosis/pages.h"
#include "tui/workers/advice_dialog.h"

/* It opens on the first that applies. */
static const struct diagnosis_page *const pages[] = {
    &page_of_peak, &page_of_additions, &page_of_blocks, &page_of_causes, &page_of_moves};

/* The first page that applies from a place in the list on, going round. */
static size_t page_from(struct app *app, size_t place)
{
    place %= COUNT_OF(pages);
    while (!pages[place]->applies(app))
        place = (place + 1) % COUNT_OF(pages);
    return place;
}

static size_t page_shown(struct app *app)
{
    return page_from(app, diagnosis_on_screen(app)->page);
}

static bool has_pages(struct app *app)
{
    return page_from(app, page_shown(app) + 1) != page_shown(app);
}

static void turn_page(struct app *app)
{
    diagnosis_on_screen(app)->page = page_from(app, page_shown(app) + 1);
}

static bool knows_better(struct app *app)
{
    const struct diagnosis_report *report = report_on_screen(app);
    return session_knows_better(app->session) || (report && report->diagnosis.best != report->best);
}

/* A rule may have beaten the best order that the session knows. */
static void take_best(struct app *app)
{
    const struct diagnosis_report *report = report_on_screen(app);
    if (report && report->diagnosis.best != report->best) {
        struct result ruled =
            result_of_order(report->graph, report->model, "rules", report->diagnosis.best);
        session_learn(app->session, report->model, &ruled);
        result_free(&ruled);
    }
    app_close_dialog(app);
    ordering_take_best(app);
}

static bool has_selection(struct app *app)
{
    return actions_find_key(app, PRESS_ENTER) != NULL;
}

static void scroll(struct app *app, int key)
{
    pages[page_shown(app)]->scroll(app, key);
}

static void show_lifetimes(struct app *app)
{
    app_close_dialog(app);
    lifetimes_open(app);
}

static void update_keys(struct app *app)
{
    static const struct action actions[] = {
        NAMED("close", {PRESS_ESCAPE, 'q', 'x'}, "Esc close", "close the diagnosis",
              app_close_dialog),
        NAMED("page", {'F'}, NULL, "turn to the next page of the diagnosis", turn_page,
              .when = has_pages, .also = "moves kinds peak blocks"),
        ACTION({PRESS_DOWN}, "↑↓ select", NULL, .run_with = scroll, PRESS_DOWN,
               .when = has_selection),
        ACTION({'b'}, "b take best", NULL, take_best, .when = knows_better),
        NAMED("best", {'b'}, NULL, "take the best order known", take_best),
        NAMED("lifetimes", {'L'}, "L lifetimes", "list how long each item is held", show_lifetimes),
    };
    static const struct action_table shared = {NULL, actions, COUNT_OF(actions), NULL};
    struct action_table *table = &diagnosis_on_screen(app)->keys;
    *table = pages[page_shown(app)]->keys;
    table->title = "Diagnosis";
    table->more = &shared;
}

static void draw(struct app *app, struct dialog *dialog)
{
    (void)dialog;
    const char *title = app->search.worker.busy
                            ? "Diagnosis so far: the search for the best order goes on"
                            : "Diagnosis";
    const struct phrase turn = phrase_of("F %s", pages[page_from(app, page_shown(app) + 1)]->name);
    findings_cover_view(app);
    pages[page_shown(app)]->draw(app, title,
                                 findings_hints(app, has_pages(app) ? turn.text : NULL).text);
}

static bool tick(struct app *app)
{
    return live_diagnosis_poll(&diagnosis_on_screen(app)->live, app->session, 0);
}

static void release(struct dialog *dialog)
{
    struct diagnosis_dialog *state = (struct diagnosis_dialog *)dialog;
    free(state->peak.groups.list);
    free(state->peak.parts.list);
    reason_free(&state->method.additions);
    reason_free(&state->method.blocks);
    reason_free(&state->moves.why_optimal);
    live_diagnosis_free(&state->live);
}

void diagnosis_open(struct app *app)
{
    if (session_has_workers(app->session)) {
        advice_open(app);
        return;
    }
    struct diagnosis_dialog *state = NEW(struct diagnosis_dialog, 1);
    state->dialog = (struct dialog){.draw = draw,
                                    .keys = &state->keys,
                                    .update_keys = update_keys,
                                    .scroll = scroll,
                                    .tick = tick,
                                    .release = release};
    state->method.adds = method_merges_blocks(app->session) &&
                         !sp_order_is_exact(app->session->graph, app->session->model);
    background_hold(&app->search);
    app_open_dialog(app, &state->dialog);
    live_diagnosis_poll(&state->live, app->session, app_patience(app));
}
