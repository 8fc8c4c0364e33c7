#ifndef CUTWALK_STUDY_EXPERIMENT_FIGURE_H
#define CUTWALK_STUDY_EXPERIMENT_FIGURE_H

#include "io/plot/box_plot.h"
#include "study/experiment/campaign.h"

/* The box plots of the finished trials of one experiment. A reference is called the optimum only if
 * it was proven on every graph. An excess over a reference of 0 is infinite, and left out. */
struct box_figure campaign_figure(const struct campaign *campaign,
                                  const struct experiment *experiment);

#endif
