/* The explorer's state, and what views and dialogs may ask of it. None of it needs a terminal. */
#ifndef CUTWALK_TUI_APP_APP_H
#define CUTWALK_TUI_APP_APP_H

#include "base/phrase.h"
#include "explore/session/background_search.h"
#include "tui/app/actions.h"
#include "tui/app/options.h"
#include "tui/screen/canvas.h"
#include "tui/screen/keys.h"

enum view_id {
    VIEW_WALK,
    VIEW_PHASES,
    VIEW_MIN_CUT,
    VIEW_COMPARE,
    VIEW_JOBS,
    VIEW_COUNT,
};

struct view {
    struct action_table keys; /* tried before the common keys; the title is the view's name */
    const char *about;        /* a sentence or two at the top of its help */
    /* The state lasts from when the view is first shown until its graph is closed. */
    void *(*open)(struct app *app);
    void (*close)(void *state);
    /* The area includes the frame, which is drawn already. It is at least 32 x 8. */
    void (*draw)(struct app *app, struct rect area);
    /* Optional, and called before each draw: takes in background work, and returns true while
     * there is more to come. */
    bool (*tick)(struct app *app);
    /* Optional: whether it fits the graph. A new graph that it does not fit opens on the walk. */
    bool (*applies)(struct app *app);
    /* Optional: why a common action is blocked in this view now, or NULL if it is not. */
    const char *(*refusal)(struct app *app, const struct action *action);
    /* Optional: the task that the view dwells on, where that may not be the walk's. */
    size_t (*current_task)(struct app *app);
    /* Optional, as a pair: the person's choices, in one allocation that points to nothing, and how
     * a new state takes them up. They outlast a change of the graph. */
    void *(*remember)(const void *state);
    void (*recall)(void *state, const void *choices);
};

/* Something on top of the view that takes every key. It is the first member of its own struct. */
struct dialog {
    void (*draw)(struct app *app, struct dialog *dialog);
    /* Its actions. With them come : for their list and ? for the help. Optional. */
    const struct action_table *keys;
    void (*update_keys)(struct app *app); /* if that table depends on what it shows */
    const char *about;                    /* optional; as a view's */
    /* Gets every key, in place of those actions; it may pass one on with actions_press. */
    void (*press)(struct app *app, struct dialog *dialog, int key);
    /* Without `press`, gets the keys that no action has. Optional. */
    void (*scroll)(struct app *app, int key);
    bool (*tick)(struct app *app);          /* optional; as a view's */
    void (*release)(struct dialog *dialog); /* optional; frees what it holds, not itself */
    /* Only for a dialog in which one types: takes pasted text. Only such a dialog gets Alt keys. */
    void (*paste)(struct dialog *dialog, const char *text);
    /* Optional: says why one of its actions, asked for by name, does not apply now. */
    void (*refuse)(struct app *app, const char *name);
    struct dialog *below;
};

typedef void click_fn(struct app *app, size_t value);

struct hot_spot {
    struct rect area;
    click_fn *click; /* or NULL */
    size_t value;
    bool pane;
    size_t *selected; /* or NULL; a click sets it to the value */
};

/* Where the open graph came from. */
struct source {
    char *path;              /* NULL for standard input and for a generated graph */
    bool piped;              /* it came through a pipe or on standard input */
    struct text title;       /* safe on a terminal */
    struct text reading;     /* what was read, then the notices, a line each */
    char *order_path;        /* the order file last written, or NULL */
    char *loaded_path;       /* the one last read, or NULL */
    char *recovery_path;     /* the recovery file that holds the unsaved edits, or NULL */
    struct file_stamp stamp; /* of the file as it was read or written; see file_has_changed */
    struct text dot;         /* the file as it was read, if it is DOT */
    struct load_options dot_options; /* that it was read with */
    struct load_options load;
};

/* The path, if the graph can be read from it again; or else NULL. */
static inline const char *source_file(const struct source *source)
{
    return source->piped ? NULL : source->path;
}

/* What waits for the answer to a question or a prompt. */
struct pending_action {
    void (*run)(struct app *app, const char *target);
    char *target;
};

enum axis {
    AXIS_TIME,
    AXIS_STEPS,
};

/* The steps from `first` up to `end`. All zero stands for all steps. */
struct step_range {
    size_t first;
    size_t end;
};

struct app {
    /* Set by tui/loop at the start. */
    const struct explorer_options *options;
    const struct view *const *views;           /* by enum view_id */
    const struct action_table *view_actions;   /* that all views share */
    const struct action_table *dialog_actions; /* and all dialogs that have actions */
    /* Shows the canvas during a load, and says if Esc was hit. NULL without a terminal. */
    bool (*interrupted)(struct app *app);

    /* Replaced by action/documents.c when a graph opens. */
    struct session *session; /* NULL only under the file picker, so actions can rely on it */
    struct source source;
    struct background_search search;

    /* Changed through the app_ functions below. */
    enum view_id view;
    void *view_states[VIEW_COUNT];
    void *view_choices[VIEW_COUNT]; /* of a view that a change of the graph closed, or NULL */
    struct dialog *dialog;          /* the top one, or NULL */
    struct dialog *closed;          /* kept until the key that closed them has been dealt with */
    struct text message;            /* shown until the next key */
    enum style message_style;
    struct pending_action pending;

    /* Changed by action/navigate.c. */
    enum axis axis;
    struct step_range range; /* what the walk's profile is zoomed to */
    struct {
        bool on;
        double next_step_at;
    } play;
    struct text query; /* the last name searched for */

    /* The workers that a lesson has set aside, and how far the history then went. */
    struct {
        struct aim aim;
        size_t changes;
    } parked;

    bool quitting; /* set by action/saving.c, once no edits would be lost */

    /* Made anew by each draw. */
    struct canvas canvas;
    struct {
        struct hot_spot *list;
        size_t count;
        size_t capacity;
    } spots;
};

/* The state of the view on screen, as its `open` made it. */
void *app_state(const struct app *app);
/* Makes a view the one on screen, opening it if this is its first time with this graph. */
void app_show_view(struct app *app, enum view_id view);
/* Puts the session on one worker while a lesson is on screen, and back afterwards. */
void app_fit_workers(struct app *app);
/* Shows the order on screen under another aim. An algorithm that made it runs again. */
void app_plan_for(struct app *app, struct aim aim);
/* Closes them all. Call it before their graph goes. */
void app_close_views(struct app *app);

/* Before a change of the session's graph: stops all that uses it. The views keep their choices for
 * the next app_show_view. */
void app_leave_graph(struct app *app);

/* A line or two under the totals. app_warn is for what could not be done. */
TAKES_FORMAT(2) void app_say(struct app *app, const char *format, ...);
TAKES_FORMAT(2) void app_warn(struct app *app, const char *format, ...);

/* Takes over a dialog that came from NEW. A dialog may close itself and go on using its memory. */
void app_open_dialog(struct app *app, struct dialog *dialog);
void app_close_dialog(struct app *app);
void app_close_dialogs(struct app *app);
void app_free_closed_dialogs(struct app *app);

/* Sets app->pending, with a copy of the target. */
void app_set_pending(struct app *app, void (*run)(struct app *app, const char *target),
                     const char *target);

/* While drawing: what a click in an area does. Later spots lie on top. The wheel over a pane calls
 * the pane's function and then acts as Up or Down. */
struct hot_spot *app_on_click(struct app *app, struct rect area, click_fn *click, size_t value);
void app_on_pane(struct app *app, struct rect area, click_fn *focus, size_t value);

/* The click_fn that goes to a step. */
void app_go_to_step(struct app *app, size_t step);

/* How many seconds a key may wait for work that it starts, so that quick work shows at once. None
 * on a large graph, where no work is quick. */
double app_patience(const struct app *app);
/* Takes in the results of the search, with that patience if `eager`. */
void app_poll_search(struct app *app, bool eager);

/* Values of the open graph, with its units. */
struct number_text app_size(const struct app *app, double size);
struct number_text app_time(const struct app *app, double time);
struct number_text app_cost(const struct app *app, double cost);

#endif
