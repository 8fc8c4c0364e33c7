/* One stage of a lesson as it is to be drawn, and the stages that both lessons have. */
#ifndef CUTWALK_EXPLORE_LESSON_PAGE_H
#define CUTWALK_EXPLORE_LESSON_PAGE_H

#include "explore/lesson/lesson.h"
#include "explore/reason/reason.h"

/* What a stage shows if its reason has no picture of its own. A large screen adds the rest. */
enum sight {
    SIGHT_LANES,
    SIGHT_PROFILE,
    SIGHT_BOTH,
};

struct page {
    struct reason reason;
    const char *title;  /* in place of the row of stages, or NULL */
    struct text status; /* whose order this is, and how good */
    bool amiss;         /* the status tells of a loss or of a changed graph */
    bool for_slide;     /* its words name no keys */
    enum sight sight;
    size_t example; /* the one on show, of the few that Up and Down go through */
    size_t example_count;
    size_t chain; /* the one that the words are about */

    /* Of the lanes. */
    struct text legend; /* each mark, a space and its meaning; two spaces part them */
    const char *sides[2];
    const char *divider; /* the line between them: a split and a cut look different */
    struct text cut_name;
    bool selects;                /* that chain is marked */
    bool priced;                 /* it shows what each stop would change */
    const bool *reads_root;      /* of a chain, if the root's data is shared; else NULL */
    const double *lightest;      /* of a chain, to mark; or NULL */
    bool lowered;                /* each chain's lightest weight is taken off all its edges */
    bool parted;                 /* the edges of the cut are left out, so that two trees remain */
    const struct cut *other_cut; /* to mark, or NULL */
    const bool *wrong;           /* of a task: it is on the wrong side; or NULL */
    const struct join *join;     /* to mark, or NULL */

    /* Of the profile. */
    const char *mark; /* for the moment of the cut, or NULL */
    double band;      /* so much memory is hatched, before step band_end */
    size_t band_end;
};

/* Takes a time that grows at most in proportion to the tasks. */
struct page page_of(const struct lesson *lesson);
struct page page_for_slide(const struct lesson *lesson);
void page_free(struct page *page);

/* Adds a sentence on what keys do, unless the page is for a slide. */
void page_add_keys(struct page *page, const char *sentence);

/* Says how many examples the stage has, and returns the person's choice, or else `usual`. */
size_t page_example(struct page *page, const struct lesson *lesson, size_t count, size_t usual);

/* The task after which a chain is cut at that length. */
struct phrase say_place(const struct lesson *lesson, size_t chain, size_t length);
/* Adds "WSC 119, 7.2% above the optimum 111" or the like, and notes a loss. */
void page_add_standing(struct page *page, const struct lesson *lesson);

/* The stages. page_problem and page_order leave their words to be finished. */
void page_problem(const struct lesson *lesson, struct page *page);
void page_first(const struct lesson *lesson, struct page *page);
void page_join(const struct lesson *lesson, struct page *page);
void page_order(const struct lesson *lesson, struct page *page);
void page_paper(const struct lesson *lesson, struct page *page);

#endif
