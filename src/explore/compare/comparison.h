/* The table of orders: one from each algorithm that applies, and the person's own. The algorithms
 * run one after another, off the key loop. */
#ifndef CUTWALK_EXPLORE_COMPARE_COMPARISON_H
#define CUTWALK_EXPLORE_COMPARE_COMPARISON_H

#include "explore/session/session.h"
#include "explore/session/worker.h"

/* In the order in which the table lists them. */
enum entry_state {
    ENTRY_DONE,
    ENTRY_RUNNING,
    ENTRY_WAITING,
    ENTRY_FAILED,
    ENTRY_ABSENT, /* there is no such order */
};

/* The first entries. The algorithms follow, and then the orders that the person brought. */
enum {
    ENTRY_EDITED,
    ENTRY_SHOWN, /* the order on screen, while no other entry has it */
};

struct entry {
    const char *name;
    const struct algorithm *algorithm; /* or NULL */
    char *own_name; /* only of an order that the person brought: `name` points to it */
    enum entry_state state;
    struct result result; /* when done */
    struct error error;   /* when failed */
    size_t serial;        /* changes with the order; 0 without one */
    size_t row;           /* the entry that stands for it in the ranking: itself, unless folded */
};

struct comparison {
    struct request request;
    struct aim aim; /* the session's, which knows the fastest run */
    struct entry *entries;
    size_t entry_count;
    size_t first_own;
    size_t *ranking; /* of the entries that are neither absent nor folded, the best first */
    size_t ranked_count;
    bool unfolded;    /* algorithms that tie in cost and peak have a row each */
    size_t on_screen; /* the entry whose order the session shows */

    struct worker worker;
    size_t running; /* the entry that the worker has a copy of, or NONE */
    struct entry working;
    bool succeeded;
    bool paused;
    size_t revision;
    size_t last_serial;
};

/* For the session's present model. `settings` gives the seed, the limits and the goal. */
void comparison_init(struct comparison *comparison, const struct session *session,
                     const struct request *settings);
void comparison_free(struct comparison *comparison);

/* Follows the session's edits, takes in results, teaches them to the session, and starts the next
 * algorithm. Waits at most `seconds` for those that it starts. True while there is more to come. */
bool comparison_poll(struct comparison *comparison, struct session *session, double seconds);
/* Gives each of the algorithms that tie a row, or folds them again. */
void comparison_switch_fold(struct comparison *comparison, const struct session *session);
/* How many other entries the row of this one stands for. */
size_t comparison_folded_into(const struct comparison *comparison, size_t entry);

/* The running algorithm gives its best so far, and no other starts. */
void comparison_pause(struct comparison *comparison);
/* Goes on, and runs again what a pause cut short. */
void comparison_resume(struct comparison *comparison);
/* How many algorithms have yet to give their final order. */
size_t comparison_unfinished(const struct comparison *comparison);

/* Puts the order of an entry that is done on screen, as a change that can be undone. */
void comparison_show(const struct comparison *comparison, size_t entry, struct session *session);

#endif
