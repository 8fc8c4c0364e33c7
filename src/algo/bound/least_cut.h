/* The least memory that any order holds while a task runs. Its ancestors have started by then and
 * its descendants have not; the best choice for all other tasks is one minimum cut. Leaving tasks
 * out of that problem can only lower the cut, so the tasks nearby give a true bound too. */
#ifndef CUTWALK_ALGO_BOUND_LEAST_CUT_H
#define CUTWALK_ALGO_BOUND_LEAST_CUT_H

#include "algo/core/algorithm.h"

struct least_cut {
    double memory; /* the items and the task's scratch: some order holds just that, none less */
    size_t *items; /* those above size 0, from the largest */
    size_t item_count;
    bool *started; /* of a task: whether it has started in that order; as few have as can */
};

/* Exact, whatever the request's effort. False, with nothing to free, if the request is stopped
 * first. About a millisecond for each thousand tasks. */
bool least_cut_at(const struct request *request, size_t task, struct least_cut *cut);
/* The same just before the task starts. */
bool least_cut_before(const struct request *request, size_t task, struct least_cut *cut);
void least_cut_free(struct least_cut *cut);

/* The moment that a cut is taken at. */
enum moment {
    MOMENT_DURING,  /* while `first` runs, but without its scratch */
    MOMENT_BEFORE,  /* just before `first` starts */
    MOMENT_BETWEEN, /* just after any task on a path from `first` to `last`, both included */
};

struct cut_question {
    enum moment moment;
    size_t first;
    size_t last;   /* the same as `first`, unless the moment is MOMENT_BETWEEN */
    size_t nearby; /* how many tasks to look at; with all of them the answer is exact */
};

/* The room to answer many questions about the request's graph, on one thread. */
struct cutter;
struct cutter *cutter_new(const struct request *request);
void cutter_free(struct cutter *cutter);

/* No order holds less at that moment. If the budget runs out, the answer is lower but still true.
 */
double cutter_answer(struct cutter *cutter, struct cut_question question, struct budget *budget);

#endif
