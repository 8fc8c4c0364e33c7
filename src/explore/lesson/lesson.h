/* What the lessons on phases and on the min-cut have in common: stages, a cut that the person can
 * move, and the order that follows from it. A lesson shows the session's order until the person
 * tries another, and changes the session only when that one is adopted. */
#ifndef CUTWALK_EXPLORE_LESSON_LESSON_H
#define CUTWALK_EXPLORE_LESSON_LESSON_H

#include "explore/lesson/examples.h"
#include "explore/reason/phase_reasons.h"
#include "explore/session/session.h"

struct lesson;
struct page;

enum stage_trait {
    STAGE_CUT = 1,      /* the cut is shown */
    STAGE_BLOCKS = 2,   /* so are the blocks of the best order through it */
    STAGE_EXAMPLES = 4, /* Up and Down go through its examples, and not through the chains */
    STAGE_APART = 8,    /* it is about other graphs */
};

struct stage {
    const char *name; /* a word or two */
    void (*describe)(const struct lesson *lesson, struct page *page);
    unsigned traits; /* a set of enum stage_trait */
};

struct lesson_kind {
    enum model model; /* the one that its stages are about */
    const struct stage *stages;
    size_t stage_count;
    size_t hand_stage; /* the one at which the cut is moved */
    /* For the screen of an obstacle, if the lesson has one. */
    const char *purpose; /* a few sentences on which graphs the lesson is for */
    const char *sample;  /* the file name of one that it fits */
    /* Takes up the session's order with lesson_attach and lesson_show, or sets the obstacle. */
    void (*follow)(struct lesson *lesson);
    /* After any change of the order on show. */
    void (*arrange)(struct lesson *lesson);
    /* Moves the selected chain's part of a copy of the lesson's cut, or says why not. */
    bool (*move)(const struct lesson *lesson, struct cut *cut, size_t length,
                 struct error *why_not);
    struct cut (*best_cut)(const struct lesson *lesson);
    /* Fills a page that is zeroed but for its chain. */
    void (*describe)(const struct lesson *lesson, struct page *page);
};

enum obstacle {
    OBSTACLE_NONE,
    OBSTACLE_GRAPH,
    OBSTACLE_MODEL,
    OBSTACLE_WIDE, /* the shape fits, but the graph is beyond the paper's model */
};

/* Where the order on show comes from. From SHOWN_BEST on it is a trial. */
enum shown {
    SHOWN_SESSION,
    SHOWN_MERGE, /* the algorithm's, for a part whose chains the session runs in another order */
    SHOWN_BEST,
    SHOWN_HAND,
    SHOWN_REPLAY,
};

/* A place to which the selected chain's cut can move. */
struct stop {
    size_t length;
    double cost; /* of the best order then; NAN until it is priced, infinite if it is refused */
    struct held_longer held; /* of a stop next to the cut: what the later of the two frees sooner */
};

/* How many stops are kept on each side of the cut. */
#define STOP_REACH 16

/* What has the whole screen. */
enum lesson_zoom {
    ZOOM_NOTHING,
    ZOOM_WORDS,
    ZOOM_LANES
};

/* The first member of each lesson's own struct. */
struct lesson {
    /* Set once, when the lesson is made. */
    const struct lesson_kind *kind;
    struct session *session;

    /* Chosen by the person. */
    size_t stage;
    size_t example; /* of the stage; NONE for its usual one */
    size_t chain;   /* the selected one */
    bool folded;    /* a block is drawn as one cell, and the cut passes it in one move */

    /* Kept by the view. */
    struct {
        enum lesson_zoom zoom;
        bool words_cut; /* the page, as last drawn, had no room for all its words */
    } screen;

    /* Set by lesson_follow and the kind's `follow`, when the session changes. With an obstacle, no
     * member after `why_not` holds. The lesson owns none of the four const pointers. */
    size_t revision;
    enum obstacle obstacle;
    struct error why_not;
    const struct lanes *lanes; /* their graph need not be the session's */
    const struct result *best; /* its order is NULL while it is sought */
    const bool *rigid;         /* of a task: a folded lane has no stop before it; or NULL */
    /* These two are NULL unless the lesson is on a part of the session's graph. */
    const size_t *stands_for; /* of a task of the part: the session's task, or NONE */
    size_t *session_steps;    /* of a step of the part: the session's step that gets that far */

    /* Set by lesson_show and lesson_try: the order on show, and its cut. */
    enum shown shown;
    struct schedule schedule;
    struct cut cut;
    size_t cut_step;          /* the last step before the cut */
    struct cut_order through; /* the best order through the cut */
    double through_cost;
    size_t *rank; /* of a task in a chain: its block in `through` */
    struct examples examples;

    /* Worked out again after a change to any of the above. */
    bool cut_shown;
    struct {
        bool *joined;         /* of a task: at this stage it is one block with the task before */
        struct block *blocks; /* those blocks, parted at the cut if it is shown */
        size_t *block_of;
    } grouping;
    struct {
        struct stop list[2 * STOP_REACH + 1];
        size_t count;
        size_t now; /* the one where the cut is */
        bool drawn;
    } stops;
};

/* Drops any trial, and shows the session's order. */
void lesson_follow(struct lesson *lesson);
/* Does so if that order or the model has changed. Call it before anything else. */
void lesson_update(struct lesson *lesson);
/* Prices a few more stops, nearest first. True while some are left. */
bool lesson_price(struct lesson *lesson);

static inline bool lesson_stage_has(const struct lesson *lesson, enum stage_trait trait)
{
    return lesson->shown == SHOWN_REPLAY
               ? trait == STAGE_CUT
               : (lesson->kind->stages[lesson->stage].traits & trait) != 0;
}

bool lesson_is_trial(const struct lesson *lesson);
double lesson_cost(const struct lesson *lesson);
/* The session's position as a step of the order on show, and the reverse. */
size_t lesson_step(const struct lesson *lesson);
void lesson_go(struct lesson *lesson, size_t step);
/* False while the session runs a task outside the part on show. */
bool lesson_is_here(const struct lesson *lesson);
bool lesson_has_started(const struct lesson *lesson, size_t task);

/* Both stop at the last one. */
void lesson_set_stage(struct lesson *lesson, size_t stage);
void lesson_select(struct lesson *lesson, size_t chain);
void lesson_fold(struct lesson *lesson, bool folded);

/* Move the selected chain's cut: to a length, or to the next stop. */
bool lesson_move_to(struct lesson *lesson, size_t length, struct error *why_not);
bool lesson_move(struct lesson *lesson, bool later, struct error *why_not);
/* Shows the best order known, if one is. */
void lesson_take_best(struct lesson *lesson);
/* Makes the order on show the session's, as one change to undo. False if it is that already. */
bool lesson_adopt(struct lesson *lesson);

/* For the kinds. An order must be shown after lesson_attach; `stands_for` may be NULL. */
void lesson_attach(struct lesson *lesson, const struct lanes *lanes, const size_t *stands_for);
/* Both take over the cut. lesson_try shows the best order through it. O(n log n + m). */
void lesson_show(struct lesson *lesson, const size_t *order, struct cut cut, size_t cut_step);
void lesson_try(struct lesson *lesson, struct cut cut, enum shown shown);
/* Sets the obstacle, and returns true, if the lesson's pictures would not be true of the graph. */
bool lesson_refuses_wide(struct lesson *lesson);
void lesson_release(struct lesson *lesson);

#endif
