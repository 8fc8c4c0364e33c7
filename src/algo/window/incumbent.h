/* What the stages of a search share: the order so far, and the link to whoever watches. */
#ifndef CUTWALK_ALGO_WINDOW_INCUMBENT_H
#define CUTWALK_ALGO_WINDOW_INCUMBENT_H

#include "algo/core/algorithm.h"
#include "algo/window/working_order.h"
#include "base/random.h"

struct search {
    const struct request *request;
    struct sequence sequence;
    struct random random;
    bool exact;         /* rounding_is_absent */
    const char *method; /* the name of the last algorithm to improve the order, or NULL */
    double next_offer;  /* on clock_now() */
};

/* Starts from a copy of a valid order, which `method` gave. */
struct search search_from(const struct request *request, const size_t *order, const char *method);
void search_free(struct search *search);

/* The request for a step of some larger work: no cap, no start, and no offers of its own. */
struct request request_within(const struct request *request);

/* The same request with its time limit running from now, unless it already is. */
struct request request_timed(const struct request *request);
/* The same request with a share of its effort, or of the time that it has left. */
struct request request_share(const struct request *request, double share);
/* The peak that the request is after: its cap, or 0 if it wants the least. */
double request_peak_aim(const struct request *request);

/* Rearranges a window as sequence_rearrange does, if that is better by score_better. */
bool search_try(struct search *search, struct window window, const size_t *places, double max_peak);

/* Shows the watcher the order so far, if it meets the request's aim for the peak. */
void search_offer(struct search *search);
/* Whether enough time has passed since the last offer for another to be worth its cost. */
bool search_offer_is_due(const struct search *search);

/* Makes the order so far the result. Fails, naming the least peak found, if it is above the cap. */
bool search_conclude(const struct search *search, struct result *result, struct error *error);

#endif
