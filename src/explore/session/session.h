/* What the person is doing with one graph: the order on screen, the step, the edits, and the best
 * that is known. Every view shares it. */
#ifndef CUTWALK_EXPLORE_SESSION_SESSION_H
#define CUTWALK_EXPLORE_SESSION_SESSION_H

#include "algo/core/better.h"
#include "explore/session/history.h"
#include "graph/kinds.h"
#include "schedule/crew.h"
#include "schedule/timeline.h"

struct session {
    struct graph *graph; /* owned */
    struct kinds kinds;
    bool by_kind; /* the screens fold items by their kinds */
    enum model model;
    struct schedule schedule;
    struct crew crew; /* of the schedule */
    size_t step;
    struct origin origin;
    size_t revision; /* changes with the order or the model, and differs between sessions */

    struct aim aim; /* undo and redo bring back that of their order */
    /* The best order for that aim met so far; `optimal` and the bound gather all that has been
     * proven about the cost. */
    struct result best[MODEL_COUNT];
    struct own_orders own;

    struct history history;
    size_t saved_edit;    /* the origin.edit of the order last written to a file */
    size_t version;       /* the serial of the graph's version */
    size_t saved_version; /* the one that a file holds, or NONE */
};

/* Takes over the graph, and starts on step 1 of the file's order. */
struct session *session_new(struct graph *graph, enum model model);
void session_free(struct session *session);

/* Sets the aim before any order is shown. */
void session_set_aim(struct session *session, struct aim aim);
/* The graph, the model and the aim, and otherwise `settings`, or the defaults if that is NULL. */
struct request session_request(const struct session *session, const struct request *settings);
/* Whether a run on workers is on screen. Wherever a function below takes a bare order, it then
 * takes it as priorities, and what is known about one worker is not learned. */
static inline bool session_has_workers(const struct session *session)
{
    return session->schedule.placing.start != NULL;
}

const struct profile *session_profile(const struct session *session);
static inline struct timeline session_timeline(const struct session *session)
{
    return timeline_of(&session->schedule, session->model);
}
/* Whether an item is in memory at the current step. */
static inline bool session_holds(const struct session *session, size_t item)
{
    return schedule_holds(&session->schedule, session->model, item, session->step);
}
double session_cost(const struct session *session);
size_t session_task(const struct session *session);
/* What the algorithm found, if the order is still its own and the model the same. */
struct findings session_findings(const struct session *session);
bool session_is_optimal(const struct session *session);
/* The highest peak that suits the aim: its cap, or the least peak known if that is the goal. */
double session_peak_limit(const struct session *session);
bool session_exceeds_limit(const struct session *session);
/* Whether the best order is cheaper than the one on screen, or keeps a limit that it breaks. */
bool session_knows_better(const struct session *session);

/* Stops at the last step. */
void session_go(struct session *session, size_t step);
void session_set_model(struct session *session, enum model model);

/* Takes note of a result's order, bound and proof, without showing it. */
void session_learn(struct session *session, enum model model, const struct result *result);
/* Shows a result under the present model. `algorithm` is what was asked for, or NULL. Unless it
 * is `undoable` it takes the place of the order on screen, as a search's better order does. */
void session_show(struct session *session, const struct result *result,
                  const struct algorithm *algorithm, bool undoable);
/* The same under another aim; what was known for the old one is forgotten. */
void session_show_for(struct session *session, struct aim aim, const struct result *result,
                      const struct algorithm *algorithm, bool undoable);
/* The same for a bare order, whose origin is called `name`, a string constant. */
void session_show_order(struct session *session, const size_t *order, const char *name,
                        const struct algorithm *algorithm, bool undoable);
/* Whether that order is the one on screen. */
bool session_shows(const struct session *session, const size_t *order);
/* Shows a valid order that the person made by hand, and goes to `step`. */
void session_edit(struct session *session, const size_t *order, size_t step);
/* The same for a run; it goes to the step of a task. */
void session_edit_run(struct session *session, const struct result *run, size_t task);
/* Starts again from the order on screen, after a change that keeps the numbers of the tasks. */
void session_forget_best(struct session *session);
/* Takes over a changed graph, as an edit that can be undone; nothing may point to the old one. The
 * order stays as far as it can, and what was known about the old graph is forgotten. Goes to `task`
 * of the new graph, unless it is NONE. Returns how many tasks had to move. */
size_t session_change_graph(struct session *session, struct graph *graph, size_t task);
/* The graph as it was opened, or as far back as the history reaches. */
const struct graph *session_first_graph(const struct session *session);
/* Whether an undo (-1) or a redo (1) would replace the graph. */
bool session_next_is_graph(const struct session *session, int direction);
/* Makes that undo or redo. False if there is none. */
bool session_cross(struct session *session, int direction);

/* A copy of the latest order made by hand and not undone, or NULL. An algorithm's order may have
 * covered it since. */
size_t *session_edited_order(const struct session *session);
/* Whether that order exists and has not been written to a file. */
bool session_unsaved(const struct session *session);
static inline bool session_graph_unsaved(const struct session *session)
{
    return session->version != session->saved_version;
}
/* Notes that the order on screen has been written. */
void session_mark_saved(struct session *session);

#endif
