/* Tries many sweeps of one window, and keeps the best. No one ranking or rule suits all patterns,
 * but one of a short list nearly always does. */
#ifndef CUTWALK_ALGO_SWEEP_PORTFOLIO_H
#define CUTWALK_ALGO_SWEEP_PORTFOLIO_H

#include "algo/window/stretches.h"

struct sweep_options {
    double max_peak; /* orders are compared by score_better */
    bool unlisted;   /* the listed recipes have been tried here: it draws others for the peak */
    size_t threads;
};

/* The `reorder` of a stretch_method, whose context is a struct sweep_options. The order that the
 * stretch has takes part. While there is time it tries a few sweeps, whatever the steps. */
void portfolio_sweep(const struct working_order *working, struct stretch_job *stretch,
                     const void *options);

#endif
