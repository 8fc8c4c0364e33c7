/* The pages of the diagnosis on how tree or avg-sp made the order. */
#include "algo/series_parallel/sp_algorithms.h"
#include "explore/walk/choice.h"
#include "explore/walk/method.h"
#include "tui/diagnosis/pages.h"
#include "tui/widget/reason_view.h"

static struct method_pages *pages_of(const struct app *app)
{
    return &diagnosis_on_screen(app)->method;
}

/* Where auto only happened to end with a guess of avg-sp, the person asks about something else. */
static bool has_additions(struct app *app)
{
    return pages_of(app)->adds && method_merges_blocks(app->session) &&
           app->session->origin.algorithm == &algorithm_avg_sp;
}

static bool has_blocks(struct app *app)
{
    return method_merges_blocks(app->session) && (!pages_of(app)->adds || has_additions(app));
}

static void draw_additions(struct app *app, const char *title, const char *hints)
{
    (void)title;
    struct method_pages *pages = pages_of(app);
    const struct result *best = &app->session->best[app->session->model];
    if (!pages->additions.question || pages->best_cost != best->totals.cost ||
        pages->best_is_optimal != best->optimal) {
        reason_free(&pages->additions);
        reason_additions(&pages->additions, app->session);
        pages->best_cost = best->totals.cost;
        pages->best_is_optimal = best->optimal;
    }
    reason_draw_boxed(app, &pages->additions, hints);
}

static void scroll_additions(struct app *app, int key)
{
    struct reason_table *table = &pages_of(app)->additions.table;
    struct list list = {.selected = table->focus};
    list_scroll(&list, key, table->count);
    table->focus = list.selected;
}

static const struct reason_table *blocks_now(struct app *app)
{
    struct method_pages *pages = pages_of(app);
    if (!pages->blocks.question || pages->step != app->session->step) {
        reason_free(&pages->blocks);
        reason_blocks(&pages->blocks, app->session);
        pages->step = app->session->step;
    }
    return &pages->blocks.table;
}

static void draw_blocks(struct app *app, const char *title, const char *hints)
{
    (void)title;
    blocks_now(app);
    reason_draw_boxed(app, &pages_of(app)->blocks, hints);
}

/* The walk goes along, to the start of the selected block. */
static void scroll_blocks(struct app *app, int key)
{
    struct session *session = app->session;
    struct list list = {.selected = blocks_now(app)->focus};
    if (!list_scroll(&list, key, blocks_now(app)->total))
        return;
    size_t step = 0;
    for (size_t block = 0; block < list.selected; block++)
        step += choice_weighed(session, step, step).count;
    session_go(session, step);
}

static const struct action addition_actions[] = {
    ACTION({PRESS_DOWN}, "↑↓ select", NULL, .run_with = scroll_additions, PRESS_DOWN),
};

static const struct action block_actions[] = {
    NAMED("go", {PRESS_ENTER}, "Enter go there", "go to the selected block", app_close_dialog),
};

const struct diagnosis_page page_of_additions = {
    .name = "SP-ization",
    .applies = has_additions,
    .draw = draw_additions,
    .scroll = scroll_additions,
    .keys = {NULL, addition_actions, COUNT_OF(addition_actions), NULL}};

const struct diagnosis_page page_of_blocks = {
    .name = "blocks",
    .applies = has_blocks,
    .draw = draw_blocks,
    .scroll = scroll_blocks,
    .keys = {NULL, block_actions, COUNT_OF(block_actions), NULL}};
