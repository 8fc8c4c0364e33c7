/* The lesson on the min-cut of a pumpkin, or of a parallel part of a series-parallel graph. Under
 * WSC it has no stages, and only sets the min-cut beside the split. Where it meets an obstacle,
 * the lesson on the floor takes its place. */
#ifndef CUTWALK_EXPLORE_LESSON_MIN_CUT_LESSON_H
#define CUTWALK_EXPLORE_LESSON_MIN_CUT_LESSON_H

#include "algo/chains/min_cut.h"
#include "algo/series_parallel/sp_parts.h"
#include "explore/lesson/floor_lesson.h"
#include "explore/lesson/lesson.h"

#define STAGE_OTHER_CUTS 7
#define MIN_CUT_STAGE_COUNT 9

struct min_cut_lesson {
    struct lesson lesson;
    struct floor_lesson *floor;
    struct sp_parts parts; /* none unless the graph is series-parallel */
    size_t part;           /* NONE for the whole graph */
    struct part_pumpkin pumpkin;
    size_t *stands_for;

    struct min_cut min_cut;
    struct result optimum; /* under WLA */
    size_t *ties;          /* of a chain: how many of its edges are lightest */
    size_t tied_chains;
    size_t hasty[MOST_EXAMPLES]; /* chains that can go beyond the min-cut too early */
    size_t hasty_count;

    /* Of the order on show. A trial passes through its own cut, so it has no wrong tasks. */
    struct crossing crossing;
    bool *wrong;
    double weight; /* of the lesson's cut */
    struct side_costs costs;

    /* Under WSC. */
    struct cut phase_cut; /* its lengths are NULL if there are no phases */
    struct error no_phases;
    size_t differing_chains;
};

struct min_cut_lesson *min_cut_lesson_new(struct session *session);
void min_cut_lesson_free(struct min_cut_lesson *own);

/* Inspects one of the parts, and moves the session to its fork; or with NONE the whole graph. */
void min_cut_lesson_pick(struct min_cut_lesson *own, size_t part);
/* Adds "demux to mux", with "start" and "end" where the part has no task. */
void min_cut_lesson_name_part(const struct min_cut_lesson *own, size_t part, struct text *name);

/* In min_cut_pages.c. */
extern const struct stage min_cut_stages[MIN_CUT_STAGE_COUNT];
void min_cut_lesson_describe(const struct lesson *lesson, struct page *page);

#endif
