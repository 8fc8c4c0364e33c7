/* The lesson on the two phases of a k-chain or a pumpkin under WSC. */
#ifndef CUTWALK_EXPLORE_LESSON_PHASE_LESSON_H
#define CUTWALK_EXPLORE_LESSON_PHASE_LESSON_H

#include "explore/lesson/lesson.h"
#include "explore/lesson/replay.h"

enum phase_stage {
    STAGE_ROOT,
    STAGE_RATIOS,
    STAGE_COMPRESSION,
    STAGE_CUT,
    STAGE_PHASE_1,
    STAGE_PHASE_2,
    STAGE_PHASE_COSTS,
    PHASE_STAGE_COUNT,
};

struct phase_lesson {
    struct lesson lesson;
    struct phases phases;
    struct cut_count cuts;
    struct cut_count compressed_cuts;
    struct join *joins;
    size_t join_count;
    size_t joins_made; /* at the stage of compression */
    bool *rigid;

    /* The latest cut in which the selected chain's head was the last head. Moves on that chain
     * start from it, so that moving away and back restores the other chains' cuts too. */
    struct cut home;
    struct phase_costs costs;
    size_t interrupted; /* a task of phase 1 after which another chain cuts in, or NONE */

    /* The root's size is doubled so many times. Unless that is 0, the lesson is on `resized`. */
    int doublings;
    struct graph *resized;
    struct worker solver;
    struct result solving; /* the solver's while it is busy */
    struct result solved;

    struct replay replay;
};

struct phase_lesson *phase_lesson_new(struct session *session);
void phase_lesson_free(struct phase_lesson *phase);
/* Takes in background work, waiting at most `seconds`. True while there is more to come. */
bool phase_lesson_poll(struct phase_lesson *phase, double seconds);

/* Makes the selected chain's head the last. */
bool phase_lesson_set_last(struct phase_lesson *phase, struct error *why_not);
/* Doubles or halves the root's size, down to 0, and goes to the best cut once a poll brings it. */
bool phase_lesson_resize(struct phase_lesson *phase, bool larger, struct error *why_not);
/* The replay starts once a poll brings it. During one, this starts the run of the next seed. */
void phase_lesson_replay(struct phase_lesson *phase, uint64_t seed);
/* Goes on or back by a move of the replay or, at that stage, by a join. With `far`, to the next
 * move that was kept, or to the end of the joins. */
void phase_lesson_turn(struct phase_lesson *phase, bool on, bool far);
/* Selects a chain; at the stage of compression its joins come next. */
void phase_lesson_select(struct phase_lesson *phase, size_t chain);

/* In phase_pages.c and replay_page.c. */
void phase_lesson_describe(const struct lesson *lesson, struct page *page);
void phase_lesson_describe_replay(const struct phase_lesson *phase, struct page *page);

#endif
