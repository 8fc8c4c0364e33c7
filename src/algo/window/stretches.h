/* Improves a long window by cutting it into stretches, which a method reorders side by side. */
#ifndef CUTWALK_ALGO_WINDOW_STRETCHES_H
#define CUTWALK_ALGO_WINDOW_STRETCHES_H

#include "algo/window/incumbent.h"

struct stretch_job {
    struct window window;
    struct random random;
    struct budget budget;
    size_t *tasks; /* its new order, which the method allocates */
    double peak;   /* of its old order */
};

struct stretch_method {
    const char *name;
    size_t length;         /* of a stretch, roughly */
    bool cuts_at_lows;     /* it cuts where memory is lowest, and not at other places each time */
    double steps_per_task; /* in the budget of a stretch */
    double max_peak;       /* orders are compared by score_better */
    double least_gain;     /* as a share of the cost of the stretches just tried */
    void (*reorder)(const struct working_order *working, struct stretch_job *stretch,
                    const void *context);
    const void *context;
};

/* Keeps each new order that is better. While the window is above `max_peak` it takes the highest
 * stretches, until one stays as high as the next, and returns whether the peak fell. Otherwise it
 * takes a sample, and more for as long as they gain, and returns whether all of them did. */
bool stretches_improve(struct incumbent *best, struct window window,
                       const struct stretch_method *method, struct budget *budget);

/* Gives every stretch of `working` its new order, better or not. */
void stretches_replace(struct incumbent *best, struct working_order *working, struct window window,
                       const struct stretch_method *method, struct budget *budget);

#endif
