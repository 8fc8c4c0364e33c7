/* The lesson on the two phases of a k-chain or a pumpkin under WSC. */
#ifndef CUTWALK_EXPLORE_LESSON_PHASE_LESSON_H
#define CUTWALK_EXPLORE_LESSON_PHASE_LESSON_H

#include "algo/chains/what_if.h"
#include "explore/lesson/lesson.h"
#include "explore/lesson/replay.h"

enum phase_stage {
    STAGE_PROBLEM,
    STAGE_FIRST,
    STAGE_JOIN,
    STAGE_PHASES,
    STAGE_SPLIT,
    STAGE_ORDER,
    STAGE_LAST_HEAD,
    STAGE_ROOT_SIZE,
    STAGE_PAPER,
    PHASE_STAGE_COUNT,
};

/* A list of what_if.h, sought off the key loop once a stage nearby is shown. */
struct inquiry_job {
    struct worker worker;
    bool started;
    const struct phases *phases;
    struct what_ifs (*seek)(const struct phases *phases, struct monitor *monitor);
    struct what_ifs sought; /* the worker's while it is busy */
    struct what_ifs found;
};

struct phase_lesson {
    struct lesson lesson;
    struct phases phases;
    bool *rigid;
    struct phase_costs costs;
    struct inquiry_job last_heads;
    struct inquiry_job root_sizes;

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

/* Shows the best order with the selected chain's head last, and sets `proven`. While that is not
 * known it shows the walk's split with that head last instead. Earlier trials play no part. */
bool phase_lesson_set_last(struct phase_lesson *phase, bool *proven, struct error *why_not);
/* Doubles or halves the root's size, down to 0, and goes to the best cut once a poll brings it. */
bool phase_lesson_resize(struct phase_lesson *phase, bool larger, struct error *why_not);
/* The replay starts once a poll brings it. During one, this starts the run of the next seed. */
void phase_lesson_replay(struct phase_lesson *phase, const struct request *settings);
/* Goes on or back by a move of the replay; with `far`, to the next move that was kept. */
void phase_lesson_turn(struct phase_lesson *phase, bool on, bool far);

/* In phase_pages.c and replay_page.c. */
extern const struct stage phase_stages[PHASE_STAGE_COUNT];
void phase_lesson_describe(const struct lesson *lesson, struct page *page);
void phase_lesson_describe_replay(const struct phase_lesson *phase, struct page *page);

#endif
