/* What a key or a name does. Each action is one row of a table, and dispatch, the key bar, the list
 * behind : and the help all read those rows.
 *
 * A view has its table at the end of its view_*.c, a dialog has its own, and tui/loop/key_table.c
 * has those that all share. A new action gets a name and no key:
 *
 *     NAMED("workers", {0}, NULL, "set the number of workers", ask_workers, .example = "4")
 */
#ifndef CUTWALK_TUI_APP_ACTIONS_H
#define CUTWALK_TUI_APP_ACTIONS_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

struct app;

/* Places where a view shows something other than the walk's order, so that a common action on that
 * order would act unseen. */
enum blocked {
    IN_TRIAL = 1, /* a lesson shows a trial order */
    IN_JOBS = 2,
    BEFORE_JOBS = 4, /* the jobs are still being ordered */
};

struct action {
    /* One word, or words with hyphens. A view's action hides a common one of the same name. NULL in
     * a row that only gives a key another meaning, or other words in the key bar. */
    const char *name;
    int keys[4];
    const char *bar;  /* its keys, a space and a word or two, as in "←→ step"; or NULL */
    const char *help; /* of a named one: at most 48 columns, and clear without its neighbours */
    void (*run)(struct app *app);
    bool (*when)(struct app *app); /* whether it applies now; NULL: always */
    /* In place of `run`, for rows that differ only in a number, such as -1 for Up and 1 for Down.
     */
    void (*run_with)(struct app *app, int argument);
    int argument;
    unsigned blocked; /* a set of enum blocked */
    /* Set if it opens a prompt or a menu. What follows its name in the list of actions is then
     * entered there, and this is an example of that. */
    const char *example;
    bool takes_bare_number; /* a number alone in that list is its argument */
    const char *also;       /* more words that find it, with spaces between; or NULL */
    const char *main;       /* for the few that the help shows: like `bar`, in 36 columns */
};

/* As an argument: as far as it goes. */
#define FAR INT_MAX

/* Rows of a table: NAMED(name, keys, bar, help, run), and ACTION without the name. The members that
 * they leave out are zero. */
#define NAMED(...)                                                                                 \
    {                                                                                              \
        .name = __VA_ARGS__                                                                        \
    }
#define ACTION(...) NAMED(NULL, __VA_ARGS__)

struct action_table {
    const char *title; /* the purpose of its rows; NULL if it is that of the table before */
    const struct action *actions;
    size_t count;
    const struct action_table *more; /* rows that follow these; or NULL */
};

#endif
