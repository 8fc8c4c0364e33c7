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
#include "tui/help/action_list.h"
#include "tui/help/help.h"
#include "tui/practice/practice.h"
#include "tui/workers/planning.h"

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

/* On the walk's order, which a trial and the jobs hide. */
#define ON_WALK .blocked = (IN_TRIAL | IN_JOBS)
#define RESHAPE(kind) .run_with = reshaping_ask, kind, .blocked = IN_JOBS

/* The key bar takes the rows in this order, so what is due now comes first. */
static const struct action due[] = {
    ACTION({'b'}, "b take best", NULL, ordering_take_best, .when = ordering_has_offer,
           .blocked = IN_JOBS),
    ACTION({'u'}, "u undo", NULL, .run_with = editing_undo_or_redo, -1,
           .when = saving_anything_is_due, .blocked = IN_JOBS),
    ACTION({'w'}, "w write", NULL, saving_write, .when = saving_is_due, .blocked = IN_TRIAL),
    ACTION({'W'}, "W write graph", NULL, saving_write_graph, .when = saving_graph_is_due),
};

static const struct action understanding[] = {
    NAMED("explain", {'x'}, "x explain", "explain what to move, or why it is optimal",
          diagnosis_open, ON_WALK, .also = "diagnose diagnosis cause improve advice order",
          .main = "x explain this order"),
    NAMED("lifetimes", {'L'}, NULL, "list how long each item is held", lifetimes_open, ON_WALK,
          .also = "data costliest largest live"),
    NAMED("bounds", {0}, NULL, "list the lower bounds behind the gap", bounds_open,
          .blocked = IN_JOBS, .also = "proof optimal least"),
    NAMED("info", {'i'}, NULL, "show what was read, and the exact totals", documents_describe,
          .also = "about file graph notices warnings details"),
    NAMED("axis", {'t'}, NULL, "draw the profile along time, or along steps", navigate_switch_axis,
          .blocked = IN_JOBS, .also = "chart memory switch"),
    NAMED("practice", {'Q'}, NULL, "do exercises, with hints and reasons", practice_pick,
          .example = "split", .also = "practise quiz test learn",
          .main = "Q practice, with exercises"),
    NAMED("homework", {0}, NULL, "see how to print sheets of an exercise", practice_pick_homework,
          .also = "assignment class students teacher"),
    NAMED("glossary", {0}, NULL, "look up the words and symbols on the screens",
          introduction_open_words, .also = "terms legend meaning define wsc wla"),
    NAMED("introduction", {'I'}, NULL, "read an introduction to the problem", introduction_open,
          .also = "tutorial tour"),
};

static const struct action ordering[] = {
    NAMED("algorithm", {'a'}, "a algorithm", "pick the algorithm that makes the order",
          pickers_algorithm, .blocked = IN_JOBS, .example = "sweep",
          .also = "change choose switch run heuristic solver scheduler",
          .main = "a pick an algorithm"),
    NAMED("model", {'m'}, NULL, "switch between single and multiple data", ordering_switch_model,
          .also = "change wsc wla cost", .main = "m other model: WSC or WLA"),
    NAMED("best", {'b'}, NULL, "take the order on offer, or the best known", ordering_take_best,
          .blocked = IN_JOBS, .also = "optimal optimum"),
    NAMED("earlier", {'<'}, NULL, "move this task one place earlier", .run_with = editing_shift, -1,
          ON_WALK, .also = "edit reorder swap up sooner", .main = "<> move this task"),
    NAMED("later", {'>'}, NULL, "move this task one place later", .run_with = editing_shift, 1,
          ON_WALK, .also = "edit reorder swap down delay"),
    NAMED("earliest", {'{'}, NULL, "move this task as early as it can go",
          .run_with = editing_shift, -FAR, ON_WALK, .also = "possible"),
    NAMED("latest", {'}'}, NULL, "move this task as late as it can go", .run_with = editing_shift,
          FAR, ON_WALK, .also = "possible"),
    NAMED("best-place", {'='}, NULL, "move this task to its cheapest place", editing_best_place,
          ON_WALK, .also = "position"),
    NAMED("finish", {'f'}, NULL, "keep the steps so far, and order the rest", ordering_finish,
          ON_WALK, .also = "complete optimise optimize"),
    NAMED("undo", {'u'}, NULL, "undo an edit of the order or the graph",
          .run_with = editing_undo_or_redo, -1, .blocked = IN_JOBS, .also = "revert change",
          .main = "u undo (U redoes)"),
    NAMED("redo", {'U'}, NULL, "redo what was undone", .run_with = editing_undo_or_redo, 1,
          .blocked = IN_JOBS),
    NAMED("workers", {0}, NULL, "plan for a number of workers, or score a run",
          planning_ask_workers, ON_WALK, .example = "4",
          .also = "set change threads cores processors parallel"),
    NAMED("cap", {0}, NULL, "plan under a cap on the peak", planning_ask_cap, ON_WALK,
          .example = "40", .also = "set limit max-peak memory maximum"),
    NAMED("slack", {0}, NULL, "set the time that workers may lose to hold less", planning_ask_slack,
          ON_WALK, .example = "10", .also = "percent makespan"),
    NAMED("free-rule", {'E'}, NULL, "free items as their last reader ends, or starts",
          documents_switch_free_rule, .blocked = IN_TRIAL, .also = "release consumer"),
    NAMED("stop", {PRESS_ESCAPE}, NULL, "stop the search, and keep its best order", cancel,
          .also = "cancel interrupt"),
};

static const struct action reshaping[] = {
    NAMED("size", {'S'}, "S size", "set the size of this task's data", RESHAPE(EDIT_SIZE),
          .example = "23", .also = "edit change resize weight output item scratch",
          .main = "S set this task's size"),
    NAMED("time", {'T'}, NULL, "set the time that this task takes", RESHAPE(EDIT_TIME),
          .example = "5", .also = "edit change duration length"),
    NAMED("add-task", {'N'}, NULL, "add a new task after this one", RESHAPE(EDIT_ADD_TASK),
          .example = "d1 2 5", .also = "edit insert create node vertex", .main = "N add a task"),
    NAMED("delete-task", {'D'}, NULL, "delete this task", RESHAPE(EDIT_REMOVE_TASK),
          .also = "edit remove node vertex"),
    NAMED("add-edge", {'J'}, NULL, "join this task to another by a new edge",
          RESHAPE(EDIT_ADD_EDGE), .example = "b2",
          .also = "edit insert create connect link dependency"),
    NAMED("delete-edge", {'K'}, NULL, "delete one of this task's edges", RESHAPE(EDIT_REMOVE_EDGE),
          .example = "b2", .also = "edit remove disconnect link dependency"),
    NAMED("add-chain", {'C'}, NULL, "add a new chain of tasks", RESHAPE(EDIT_ADD_CHAIN),
          .example = "2:3 1:5 3", .also = "edit insert create branch"),
    NAMED("delete-chain", {'X'}, NULL, "delete this task's chain", RESHAPE(EDIT_REMOVE_CHAIN),
          .also = "edit remove branch"),
};

static const struct action files[] = {
    NAMED("open", {'o'}, "o open", "open a graph, a sample or a generated graph", pickers_file,
          .example = "graph.dot", .also = "load read file another generate random",
          .main = "o open a graph"),
    NAMED("new-graph", {'B'}, NULL, "begin a new graph, from one task", documents_open_blank,
          .also = "blank empty create start scratch"),
    NAMED("reload", {'r'}, NULL, "read the graph's file again", documents_reload,
          .also = "refresh"),
    NAMED("read-order", {'O'}, NULL, "read an order from a file", order_files_ask,
          .example = "graph.order", .also = "load open import schedule"),
    NAMED("write", {'w'}, NULL, "write the order to a file", saving_write, .blocked = IN_TRIAL,
          .example = "graph.order", .also = "save schedule", .main = "w write the order"),
    NAMED("write-graph", {'W'}, NULL, "write the graph to a file, as DOT", saving_write_graph,
          .example = "graph.dot", .also = "save"),
    NAMED("export", {'e'}, "e export", "export a figure, a web page, a table or DOT", saving_export,
          .blocked = IN_TRIAL, .example = "step.svg",
          .also = "save svg picture image slide graphviz", .main = "e export a figure or a page"),
    NAMED("export-page", {0}, NULL, "export the whole walk as a web page", saving_export_page,
          ON_WALK, .example = "walk.html", .also = "save html browser share"),
    NAMED("export-table", {0}, NULL, "export the profile as a table, in CSV", saving_export_table,
          ON_WALK, .example = "profile.csv", .also = "save spreadsheet"),
    NAMED("quit", {'q'}, "q quit", "quit; unsaved edits are asked about", saving_quit,
          .also = "exit leave close", .main = "q quit"),
};

static const struct action moving[] = {
    NAMED("next", {PRESS_RIGHT, 'l', ' '}, "←→ step", "go to the next step",
          .run_with = navigate_steps, 1, .also = "forward", .main = "←→ step through the order"),
    NAMED("previous", {PRESS_LEFT, 'h'}, NULL, "go to the previous step",
          .run_with = navigate_steps, -1, .also = "back"),
    NAMED("step", {0}, NULL, "go to a step by number, or zoom to a range", navigate_number,
          .blocked = IN_JOBS, .example = "2-6", .takes_bare_number = true, .also = "goto jump"),
    NAMED("peak", {'p'}, "p peak", "go to the peak of the memory", navigate_peak,
          .also = "jump highest maximum", .main = "p go to the peak"),
    NAMED("find", {'/'}, NULL, "find a task by its name", navigate_find, ON_WALK, .example = "b2",
          .also = "search go jump", .main = "/ find a task"),
    NAMED("find-next", {'n'}, NULL, "find the next task with that name", navigate_find_next,
          ON_WALK, .also = "search again match"),
    NAMED("split", {'c'}, NULL, "go to the end of phase 1, or to the min-cut", navigate_split_point,
          .blocked = IN_JOBS, .also = "jump"),
    NAMED("difference", {'d'}, NULL, "go to the next difference from the best order",
          diagnosis_next_difference, ON_WALK, .also = "jump"),
    NAMED("first", {'g', PRESS_HOME}, NULL, "go to the first step", .run_with = navigate_steps,
          -FAR, .also = "jump start beginning"),
    NAMED("last", {'G', PRESS_END}, NULL, "go to the last step", .run_with = navigate_steps, FAR,
          .also = "jump end"),
    NAMED("skip", {PRESS_PAGE_DOWN, CONTROL('F')}, NULL, "go many steps on",
          .run_with = navigate_half_pages, 2),
    NAMED("skip-back", {PRESS_PAGE_UP, CONTROL('B')}, NULL, "go many steps back",
          .run_with = navigate_half_pages, -2),
    NAMED("hop", {CONTROL('D')}, NULL, "go some steps on", .run_with = navigate_half_pages, 1),
    NAMED("hop-back", {CONTROL('U')}, NULL, "go some steps back", .run_with = navigate_half_pages,
          -1),
    NAMED("play", {'P'}, NULL, "play the order step by step, or pause", navigate_play,
          .also = "animate"),
};

static const struct action viewing[] = {
    NAMED("walk", {'1'}, NULL, "view the graph, the schedule and the cut", .run_with = show_view,
          VIEW_WALK, .main = "1-5 change the view"),
    NAMED("phases", {'2'}, NULL, "view why chains that share data run in 2 phases",
          .run_with = show_view, VIEW_PHASES, .also = "lesson"),
    NAMED("min-cut", {'3'}, NULL, "view the least that every order must hold",
          .run_with = show_view, VIEW_MIN_CUT, .also = "lesson mincut floor"),
    NAMED("compare", {'4'}, NULL, "view all algorithms, and two orders side by side",
          .run_with = show_view, VIEW_COMPARE, .also = "comparison"),
    NAMED("jobs", {'5'}, NULL, "view several jobs in one memory", .run_with = show_view, VIEW_JOBS),
};

static const struct action helping[] = {
    ACTION({':'}, ": actions", NULL, action_list_open),
    NAMED("help", {'?'}, "? help", "show the main keys", help_open, .also = "shortcuts"),
};

#define TABLE(title, rows, more)                                                                   \
    {                                                                                              \
        title, rows, COUNT_OF(rows), more                                                          \
    }

const struct action_table dialog_actions = TABLE(NULL, helping, NULL);

static const struct action_table purposes[] = {
    TABLE("Understand", understanding, &purposes[1]),
    TABLE("Change the order", ordering, &purposes[2]),
    TABLE("Change the graph", reshaping, &purposes[3]),
    TABLE("Files", files, &purposes[4]),
    TABLE("Move", moving, &purposes[5]),
    TABLE(NULL, viewing, &dialog_actions),
};

const struct action_table view_actions = TABLE(NULL, due, purposes);
