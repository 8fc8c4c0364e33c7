#include "tui/loop/actions.h"

#include "tui/action/documents.h"
#include "tui/action/editing.h"
#include "tui/action/navigate.h"
#include "tui/action/order_files.h"
#include "tui/action/ordering.h"
#include "tui/action/pickers.h"
#include "tui/action/saving.h"
#include "tui/app/views.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/widget/dialogs.h"

static void add_help(struct text *help, const struct action_table *table, bool ascii)
{
    text_printf(help, "%s#%s\n", help->length ? "\n" : "", table->title);
    for (size_t i = 0; i < table->count; i++) {
        const struct action *action = &table->actions[i];
        if (!action->help)
            continue;
        for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++) {
            text_add(help, k ? " " : "");
            key_spell(help, action->keys[k], ascii);
        }
        text_printf(help, "\t%s\n", action->help);
    }
}

static void show_help(struct app *app)
{
    struct text help = {0};
    if (app->view != VIEW_WALK)
        add_help(&help, &views[app->view]->keys, app->canvas.ascii);
    for (size_t table = 0; table < ACTIONS_COUNT; table++) {
        add_help(&help, &action_tables[table], app->canvas.ascii);
        if (table == ACTIONS_UNDERSTAND && app->view == VIEW_WALK)
            add_help(&help, &view_walk.keys, app->canvas.ascii);
    }
    text_add(&help, "\n#Words\n"
                    "item\tdata that a task makes; it is in memory until its last consumer starts\n"
                    "cut\tthe items in memory while a task runs\n"
                    "WSC\tmemory x time, summed over all steps, when the successors of a task "
                    "share one item (single data)\n"
                    "WLA\tthe same, when each edge has its own item (multiple data)\n"
                    "average\tthat total, divided by the whole time\n"
                    "56 / 111\tso far, the current task included / the whole schedule\n"
                    "\nThe mouse clicks and scrolls. There is a lesson in man cutwalk-tutorial.\n");
    pager_open(app, "Help", help.data);
    text_free(&help);
}

#define SHOW_VIEW(name, view)                                                                      \
    static void name(struct app *app)                                                              \
    {                                                                                              \
        views_show(app, view);                                                                     \
    }

SHOW_VIEW(show_walk, VIEW_WALK)
SHOW_VIEW(show_phases, VIEW_PHASES)
SHOW_VIEW(show_min_cut, VIEW_MIN_CUT)
SHOW_VIEW(show_compare, VIEW_COMPARE)
SHOW_VIEW(show_jobs, VIEW_JOBS)

static void cancel(struct app *app)
{
    app->playing = false;
    search_interrupt(&app->search);
    app_poll_search(app, true);
}

static const struct action step_actions[] = {
    {{PRESS_RIGHT, 'l', ' '}, "←→ step", "next step", travel_next, NULL},
    {{PRESS_LEFT, 'h'}, NULL, "previous step", travel_previous, NULL},
    {{PRESS_PAGE_DOWN}, NULL, "many steps on", travel_page_on, NULL},
    {{PRESS_PAGE_UP}, NULL, "many steps back", travel_page_back, NULL},
    {{'g', PRESS_HOME}, NULL, "first step", travel_first, NULL},
    {{'G', PRESS_END}, NULL, "last step", travel_last, NULL},
    {{'P'}, NULL, "play, or pause", travel_play, NULL},
};

static const struct action order_actions[] = {
    {{'b'}, "b take best", NULL, ordering_take_best, ordering_has_offer},
    {{'w'}, "w write", NULL, saving_write, saving_is_due},
    {{'u'}, "u undo", NULL, editing_undo, saving_is_due},
    {{'a'}, "a algorithm", "pick an algorithm", pickers_algorithm, NULL},
    {{'m'}, "m model", "switch between single data and multiple data", ordering_switch_model, NULL},
    {{'b'}, NULL, "take the order on offer, or the best known", ordering_take_best, NULL},
};

static const struct action jump_actions[] = {
    {{'p'}, "p peak", "the peak", travel_peak, NULL},
    {{'c'}, NULL, "the end of phase 1, or the min-cut", travel_split_point, NULL},
    {{'/'}, NULL, "a task, by name", travel_find, NULL},
    {{'n'}, NULL, "the next task that matches that name", travel_find_next, NULL},
    {{':'}, NULL, "a step, by number", travel_number, NULL},
    {{'d'}, NULL, "the next difference from the best order", insight_next_difference, NULL},
};

static const struct action understand_actions[] = {
    {{'x'}, "x explain", "explain what holds memory, and what to move", insight_explain, NULL},
    {{'L'}, "L lifetimes", "the lifetime of every item, costliest first", insight_lifetimes, NULL},
    {{'t'}, NULL, "draw the profile along time, or along steps", travel_switch_axis, NULL},
    {{'i'}, NULL, "what was read from the file", documents_describe, NULL},
};

static const struct action edit_actions[] = {
    {{'<'}, "<> move", "move the current task one place earlier", editing_earlier, NULL},
    {{'>'}, NULL, "move it one place later", editing_later, NULL},
    {{'{'}, NULL, "move it as early as it can go", editing_earliest, NULL},
    {{'}'}, NULL, "move it as late as it can go", editing_latest, NULL},
    {{'='}, NULL, "move it to its best place", editing_best_place, NULL},
    {{'f'},
     "f finish",
     "keep the steps so far and finish as well as possible",
     ordering_finish,
     NULL},
    {{'u'}, NULL, "undo", editing_undo, NULL},
    {{'U'}, NULL, "redo", editing_redo, NULL},
};

static const struct action file_actions[] = {
    {{'o'}, "o open", "open a graph, a sample or a generated graph", pickers_file, NULL},
    {{'O'}, NULL, "read an order file", order_files_ask, NULL},
    {{'r'}, NULL, "reload the graph", documents_reload, NULL},
    {{'w'}, NULL, "write the order to a file", saving_write, NULL},
    {{'e'}, "e export", "export as DOT, SVG or CSV", saving_export, NULL},
};

static const struct action other_actions[] = {
    {{'1'}, NULL, "Walk: the graph, the schedule and the cut", show_walk, NULL},
    {{'2'}, NULL, "Phases: the two phases of a k-chain or a pumpkin", show_phases, NULL},
    {{'3'}, NULL, "Min-cut: the min-cut of a pumpkin", show_min_cut, NULL},
    {{'4'}, NULL, "Compare: all algorithms, and two orders side by side", show_compare, NULL},
    {{'5'}, NULL, "Jobs: several jobs in one memory", show_jobs, NULL},
    {{PRESS_ESCAPE}, NULL, "close, cancel, or stop a search and keep its best", cancel, NULL},
    {{'?'}, "? help", "this help", show_help, NULL},
    {{'q'}, "q quit", "quit", saving_quit, NULL},
};

const struct action_table action_tables[ACTIONS_COUNT] = {
    [ACTIONS_STEP] = {"Step", step_actions, COUNT_OF(step_actions)},
    [ACTIONS_ORDER] = {"Choose the order", order_actions, COUNT_OF(order_actions)},
    [ACTIONS_JUMP] = {"Go to", jump_actions, COUNT_OF(jump_actions)},
    [ACTIONS_UNDERSTAND] = {"Understand", understand_actions, COUNT_OF(understand_actions)},
    [ACTIONS_EDIT] = {"Edit the order", edit_actions, COUNT_OF(edit_actions)},
    [ACTIONS_FILE] = {"Files", file_actions, COUNT_OF(file_actions)},
    [ACTIONS_OTHER] = {"Views", other_actions, COUNT_OF(other_actions)},
};

static const struct action *find_in(struct app *app, const struct action_table *table, int key)
{
    for (size_t i = 0; i < table->count; i++) {
        const struct action *action = &table->actions[i];
        for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++)
            if (action->keys[k] == key && (!action->offered || action->offered(app)))
                return action;
    }
    return NULL;
}

const struct action *actions_find(struct app *app, int key)
{
    const struct action *action = find_in(app, &views[app->view]->keys, key);
    for (size_t table = 0; !action && table < ACTIONS_COUNT; table++)
        action = find_in(app, &action_tables[table], key);
    return action;
}

void actions_dispatch(struct app *app, int key)
{
    const struct action *action = actions_find(app, key);
    if (action) {
        action->run(app);
    } else if (key_is_text(key)) {
        struct text name = {0};
        key_spell(&name, key, app->canvas.ascii);
        app_warn(app, "The key %s does nothing here; ? lists those that do.", name.data);
        text_free(&name);
    }
}
