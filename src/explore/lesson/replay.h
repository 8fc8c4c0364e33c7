/* A run of random-cut or local-search, recorded off the key loop and then gone through move by
 * move. */
#ifndef CUTWALK_EXPLORE_LESSON_REPLAY_H
#define CUTWALK_EXPLORE_LESSON_REPLAY_H

#include "algo/chains/cut_heuristics.h"
#include "explore/session/session.h"
#include "explore/session/worker.h"

/* A zeroed struct is idle. It must not move while it records. */
struct replay {
    struct worker worker;
    const struct phases *phases;
    const struct algorithm *algorithm;
    struct request request;
    bool is_own; /* it is the run that made the session's order */
    struct search_trace trace;
    size_t length; /* the moves worth seeing: a few past the last one that was kept */
    size_t made;   /* how many moves have been tried; 0 is the random start */
};

/* Replays the run that made the session's order, if that was one of the two. Or else it takes the
 * first of a few runs of local-search that accepts a move. `settings` are those of the session's
 * searches, and `phases` must last until replay_stop. */
void replay_record(struct replay *replay, const struct phases *phases,
                   const struct session *session, const struct request *settings);
/* The same algorithm with the next seed. */
void replay_record_another(struct replay *replay);
/* Waits at most `seconds`. True, once, when the run is ready. */
bool replay_collect(struct replay *replay, double seconds);
void replay_stop(struct replay *replay);

/* Goes one move on or back, or with `to_kept` as far as a move that was kept. */
void replay_turn(struct replay *replay, bool on, bool to_kept);
/* A new cut: the one that the last move tried, or at the end the best one. */
struct cut replay_cut(const struct replay *replay);
bool replay_is_over(const struct replay *replay);
/* The least cost after so many moves. */
double replay_cost_after(const struct replay *replay, size_t moves);

#endif
