/* The lesson on the min-cut of a pumpkin, or of a parallel part of a series-parallel graph. Under
 * WSC it has no stages, and only sets the min-cut beside the phase cut. */
#ifndef CUTWALK_EXPLORE_LESSON_MIN_CUT_LESSON_H
#define CUTWALK_EXPLORE_LESSON_MIN_CUT_LESSON_H

#include "algo/chains/min_cut.h"
#include "algo/series_parallel/sp_parts.h"
#include "explore/lesson/lesson.h"

enum min_cut_stage {
    STAGE_WEIGHTS,
    STAGE_SUBTRACTION,
    STAGE_S,
    STAGE_T,
    STAGE_JOINED,
    STAGE_SIDE_COSTS,
    STAGE_OTHER_CUTS,
    MIN_CUT_STAGE_COUNT,
};

struct min_cut_lesson {
    struct lesson lesson;
    struct sp_parts parts; /* none unless the graph is series-parallel */
    size_t part;
    struct part_pumpkin pumpkin;
    size_t *stands_for;

    struct min_cut min_cut;
    struct result optimum; /* under WLA */
    size_t *ties;          /* of a chain: how many of its edges are lightest */
    size_t tied_chains;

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

/* Inspects one of the parts, and moves the session to its fork. */
void min_cut_lesson_pick(struct min_cut_lesson *own, size_t part);
/* Adds "demux to mux", with "start" and "end" where the part has no task. */
void min_cut_lesson_name_part(const struct min_cut_lesson *own, size_t part, struct text *name);

/* In min_cut_pages.c. */
void min_cut_lesson_describe(const struct lesson *lesson, struct page *page);

#endif
