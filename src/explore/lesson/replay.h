/* A run of local-search, recorded off the key loop and then gone through move by move. */
#ifndef CUTWALK_EXPLORE_LESSON_REPLAY_H
#define CUTWALK_EXPLORE_LESSON_REPLAY_H

#include "algo/chains/cut_heuristics.h"
#include "explore/session/worker.h"

/* A zeroed struct is idle. It must not move while it records. */
struct replay {
    struct worker worker;
    const struct phases *phases;
    struct request request;
    struct search_trace trace;
    size_t length; /* the moves worth seeing: a few past the last one that was kept */
    size_t made;   /* how many moves have been tried; 0 is the random start */
};

/* Takes the first of a few seeds from `seed` on whose run accepts a move. `phases` must last until
 * replay_stop. */
void replay_record(struct replay *replay, const struct phases *phases, uint64_t seed);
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
