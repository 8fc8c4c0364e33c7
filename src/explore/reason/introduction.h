/* The problem, for someone who has never met it, in a few pages on one tiny graph. */
#ifndef CUTWALK_EXPLORE_REASON_INTRODUCTION_H
#define CUTWALK_EXPLORE_REASON_INTRODUCTION_H

#include "explore/reason/reason.h"

#define INTRODUCTION_PAGES 4

void reason_introduction(struct reason *reason, size_t page);

#endif
