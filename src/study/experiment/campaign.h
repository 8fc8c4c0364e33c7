/* The running of a plan on all cores, and its raw rows. */
#ifndef CUTWALK_STUDY_EXPERIMENT_CAMPAIGN_H
#define CUTWALK_STUDY_EXPERIMENT_CAMPAIGN_H

#include "study/experiment/trial.h"

#include <stdio.h>

struct campaign {
    struct study_plan plan; /* with the generated trees as its files, if the jobs study has none */
    /* Sample by sample, so that a study that is cut short has about as many in every box. */
    struct trial *trials;
    size_t count;
    size_t finished;
    size_t failures;      /* trials in which a method failed */
    struct error failure; /* the reason for one of them */
    struct graph **pool;  /* the generated trees, or NULL */
};

/* Runs a plan that passed both its checks. Rows go to `rows` as CSV, flushed as trials finish, and
 * are the same on any number of cores. The monitor gets the fraction done, and its stop leaves the
 * other trials unfinished. The caller checks the stream, and frees the campaign in any case. */
bool campaign_run(struct campaign *campaign, const struct study_plan *plan, FILE *rows,
                  struct monitor *monitor, struct error *error);
void campaign_free(struct campaign *campaign);

#endif
