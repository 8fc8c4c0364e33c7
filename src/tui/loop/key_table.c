#include "tui/loop/key_table.h"

#include "tui/action/documents.h"
#include "tui/action/editing.h"
#include "tui/action/introduction.h"
#include "tui/action/navigate.h"
#include "tui/action/order_files.h"
#include "tui/action/ordering.h"
#include "tui/action/pickers.h"
#include "tui/action/reshaping.h"
#include "tui/action/saving.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/loop/views.h"
#include "tui/practice/practice.h"
#include "tui/widget/dialogs.h"

static void add_help(struct text *help, const struct action_table *table, bool ascii)
{
    text_printf(help, "%s#%s\n", help->length ? "\n" : "", table->title);
    const struct action *action;
    for (size_t i = 0; (action = action_at(table, i)); i++) {
        if (!action->help)
            continue;
        for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++) {
            text_add(help, k ? " " : "");
            key_spell(help, action->keys[k], ascii);
        }
        text_printf(help, "\t%s\n", action->help);
    }
}

static void show_introduction(struct app *app, void *context)
{
    (void)context;
    introduction_open(app);
}

static void show_words(struct app *app, void *context)
{
    (void)context;
    introduction_open_words(app);
}

static void show_help(struct app *app)
{
    static const struct answer further[] = {{'w', "all words", show_words},
                                            {'I', "introduction", show_introduction}};
    struct text help = {0};
    introduction_add_problem(&help, app->session->graph);
    if (app->view != VIEW_WALK)
        add_help(&help, &views[app->view]->keys, app->canvas.ascii);
    for (size_t table = 0; table < ACTIONS_COUNT; table++) {
        add_help(&help, &action_tables[table], app->canvas.ascii);
        if (table == ACTIONS_UNDERSTAND && app->view == VIEW_WALK)
            add_help(&help, &views[VIEW_WALK]->keys, app->canvas.ascii);
    }
    text_add(&help, "\nThe mouse clicks and scrolls. There is a tour in man cutwalk-tutorial.\n");
    pager_open_with(app, "Help", help.data, further, COUNT_OF(further));
    text_free(&help);
}

static void show_view(struct app *app, int view)
{
    app_show_view(app, (enum view_id)view);
}

static void cancel(struct app *app)
{
    app->play.on = false;
    background_interrupt(&app->search);
    app_poll_search(app, true);
}

static const struct action step_actions[] = {
    ACTION({PRESS_RIGHT, 'l', ' '}, "←→ step", "next step", .run_with = navigate_steps, 1),
    ACTION({PRESS_LEFT, 'h'}, NULL, "previous step", .run_with = navigate_steps, -1),
    ACTION({PRESS_PAGE_DOWN, CONTROL('F')}, NULL, "many steps on", .run_with = navigate_half_pages,
           2),
    ACTION({PRESS_PAGE_UP, CONTROL('B')}, NULL, "many steps back", .run_with = navigate_half_pages,
           -2),
    ACTION({CONTROL('D')}, NULL, "half as many on", .run_with = navigate_half_pages, 1),
    ACTION({CONTROL('U')}, NULL, "half as many back", .run_with = navigate_half_pages, -1),
    ACTION({'g', PRESS_HOME}, NULL, "first step", .run_with = navigate_steps, -FAR),
    ACTION({'G', PRESS_END}, NULL, "last step", .run_with = navigate_steps, FAR),
    ACTION({'P'}, NULL, "play, or pause", navigate_play),
};

static const struct action order_actions[] = {
    ACTION({'b'}, "b take best", NULL, ordering_take_best, .when = ordering_has_offer,
           .blocked = IN_JOBS),
    ACTION({'w'}, "w write", NULL, saving_write, .when = saving_is_due, .blocked = IN_TRIAL),
    ACTION({'W'}, "W write graph", NULL, saving_write_graph, .when = saving_graph_is_due),
    ACTION({'u'}, "u undo", NULL, .run_with = editing_undo_or_redo, -1,
           .when = saving_anything_is_due, .blocked = IN_JOBS),
    ACTION({'a'}, "a algorithm", "pick an algorithm", pickers_algorithm, .blocked = IN_JOBS),
    ACTION({'m'}, "m model", "switch between single data and multiple data", ordering_switch_model),
    ACTION({'E'}, NULL, "free items as their last consumer ends, or starts",
           documents_switch_free_rule, .blocked = IN_TRIAL),
    ACTION({'b'}, NULL, "take the order on offer, or the best known", ordering_take_best,
           .blocked = IN_JOBS),
};

static const struct action jump_actions[] = {
    ACTION({'p'}, "p peak", "the peak", navigate_peak),
    ACTION({'c'}, NULL, "the end of phase 1, or the min-cut", navigate_split_point,
           .blocked = IN_JOBS),
    ACTION({'/'}, NULL, "a task, by name", navigate_find, .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'n'}, NULL, "the next task that matches that name", navigate_find_next,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({':'}, NULL, "a step, by number", navigate_number),
    ACTION({'d'}, NULL, "the next difference from the best order", diagnosis_next_difference,
           .blocked = IN_TRIAL | IN_JOBS),
};

static const struct action understand_actions[] = {
    ACTION({'x'}, "x explain", "explain what to move, or why the order is optimal", diagnosis_open,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'L'}, "L lifetimes", "the lifetime of every item, costliest first", lifetimes_open,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'t'}, NULL, "draw the profile along time, or along steps", navigate_switch_axis,
           .blocked = IN_JOBS),
    ACTION({'i'}, NULL, "what was read from the file", documents_describe),
};

static const struct action edit_actions[] = {
    ACTION({'<'}, "<> move", "move the current task one place earlier", .run_with = editing_shift,
           -1, .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'>'}, NULL, "move it one place later", .run_with = editing_shift, 1,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'{'}, NULL, "move it as early as it can go", .run_with = editing_shift, -FAR,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'}'}, NULL, "move it as late as it can go", .run_with = editing_shift, FAR,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'='}, NULL, "move it to its best place", editing_best_place,
           .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'f'}, "f finish", "keep the steps so far and finish as well as possible",
           ordering_finish, .blocked = IN_TRIAL | IN_JOBS),
    ACTION({'u'}, NULL, "undo an edit of the order or the graph", .run_with = editing_undo_or_redo,
           -1, .blocked = IN_JOBS),
    ACTION({'U'}, NULL, "redo", .run_with = editing_undo_or_redo, 1, .blocked = IN_JOBS),
};

#define RESHAPE(kind) .run_with = reshaping_ask, kind, .blocked = IN_JOBS

static const struct action graph_actions[] = {
    ACTION({'S'}, "S size", "set the size of the current task's data", RESHAPE(EDIT_SIZE)),
    ACTION({'T'}, "T time", "set its time", RESHAPE(EDIT_TIME)),
    ACTION({'N'}, NULL, "add a new task after it", RESHAPE(EDIT_ADD_TASK)),
    ACTION({'D'}, NULL, "delete it", RESHAPE(EDIT_REMOVE_TASK)),
    ACTION({'J'}, NULL, "join it to another task by an edge", RESHAPE(EDIT_ADD_EDGE)),
    ACTION({'K'}, NULL, "remove one of its edges", RESHAPE(EDIT_REMOVE_EDGE)),
    ACTION({'C'}, NULL, "add a chain", RESHAPE(EDIT_ADD_CHAIN)),
    ACTION({'X'}, NULL, "remove the current task's chain", RESHAPE(EDIT_REMOVE_CHAIN)),
    ACTION({'B'}, NULL, "begin a new graph, from one task", documents_open_blank),
    ACTION({'W'}, NULL, "write the graph as DOT", saving_write_graph),
};

static const struct action file_actions[] = {
    ACTION({'o'}, "o open", "open a graph, a sample or a generated graph", pickers_file),
    ACTION({'O'}, NULL, "read an order file", order_files_ask),
    ACTION({'r'}, NULL, "reload the graph", documents_reload),
    ACTION({'w'}, NULL, "write the order to a file", saving_write, .blocked = IN_TRIAL),
    ACTION({'e'}, "e export", "export a figure, a web page, a table or DOT", saving_export,
           .blocked = IN_TRIAL),
};

static const struct action other_actions[] = {
    ACTION({'1'}, NULL, "Walk: the graph, the schedule and the cut", .run_with = show_view,
           VIEW_WALK),
    ACTION({'2'}, NULL, "Phases: why chains that share data run in two phases",
           .run_with = show_view, VIEW_PHASES),
    ACTION({'3'}, NULL, "Min-cut: the least that every order must hold", .run_with = show_view,
           VIEW_MIN_CUT),
    ACTION({'4'}, NULL, "Compare: all algorithms, and two orders side by side",
           .run_with = show_view, VIEW_COMPARE),
    ACTION({'5'}, NULL, "Jobs: several jobs in one memory", .run_with = show_view, VIEW_JOBS),
    ACTION({'Q'}, NULL, "practise: exercises with hints and reasons", practice_pick),
    ACTION({PRESS_ESCAPE}, NULL, "close, cancel, or stop a search and keep its best", cancel),
    ACTION({'I'}, NULL, "an introduction to the problem", introduction_open),
    ACTION({'?'}, "? help", "this help", show_help),
    ACTION({'q'}, "q quit", "quit", saving_quit),
};

const struct action_table action_tables[ACTIONS_COUNT] = {
    [ACTIONS_STEP] = {"Step", step_actions, COUNT_OF(step_actions), NULL},
    [ACTIONS_ORDER] = {"Choose the order", order_actions, COUNT_OF(order_actions), NULL},
    [ACTIONS_JUMP] = {"Go to", jump_actions, COUNT_OF(jump_actions), NULL},
    [ACTIONS_UNDERSTAND] = {"Understand", understand_actions, COUNT_OF(understand_actions), NULL},
    [ACTIONS_EDIT] = {"Edit the order", edit_actions, COUNT_OF(edit_actions), NULL},
    [ACTIONS_GRAPH] = {"Change the graph", graph_actions, COUNT_OF(graph_actions), NULL},
    [ACTIONS_FILE] = {"Files", file_actions, COUNT_OF(file_actions), NULL},
    [ACTIONS_OTHER] = {"Views", other_actions, COUNT_OF(other_actions), NULL},
};

static const struct action *find_in(struct app *app, const struct action_table *table, int key)
{
    const struct action *action;
    for (size_t i = 0; (action = action_at(table, i)); i++) {
        for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++)
            if (action->keys[k] == key && (!action->when || action->when(app)))
                return action;
    }
    return NULL;
}

const struct action *key_table_find(struct app *app, int key)
{
    const struct action *action = find_in(app, &views[app->view]->keys, key);
    for (size_t table = 0; !action && table < ACTIONS_COUNT; table++)
        action = find_in(app, &action_tables[table], key);
    return action;
}

const char *key_table_refusal(struct app *app, const struct action *action)
{
    const struct view *view = views[app->view];
    return action->blocked && view->refusal ? view->refusal(app, action) : NULL;
}

void key_table_dispatch(struct app *app, int key)
{
    const struct action *action = key_table_find(app, key);
    const char *refusal = action ? key_table_refusal(app, action) : NULL;
    if (refusal) {
        app_warn(app, "%s", refusal);
    } else if (action && action->run) {
        action->run(app);
    } else if (action) {
        action->run_with(app, action->argument);
    } else if (key_is_text(key)) {
        struct text name = {0};
        key_spell(&name, key, app->canvas.ascii);
        app_warn(app, "The key %s does nothing here; ? lists those that do.", name.data);
        text_free(&name);
    }
}
