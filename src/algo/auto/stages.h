#ifndef CUTWALK_ALGO_AUTO_STAGES_H
#define CUTWALK_ALGO_AUTO_STAGES_H

#include "algo/auto/search.h"

/* Runs the stages of a phase, with a share of the request's effort or of its time left. */
void stages_run(struct auto_search *search, enum phase phase, double share);

#endif
