/* A floor under the memory profile. At any moment the tasks that have started are closed under
 * dependencies, and their times add up to about that moment. So the least memory of all such sets
 * bounds that moment's memory in every order, and the area under these minima bounds the cost.
 * What tasks hold only while they run comes on top.
 *
 * Each minimum is as hard as bisecting a graph. One minimum cut gives a line below all of them, and
 * branch and bound on whether a task has started lifts the lines. That pays on wide graphs and
 * on meshes, where bound_pairwise is weak. */
#ifndef CUTWALK_ALGO_BOUND_PROFILE_H
#define CUTWALK_ALGO_BOUND_PROFILE_H

#include "algo/core/bound.h"

extern const struct bound_method bound_profile;

#endif
