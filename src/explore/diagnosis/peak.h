/* What an order holds at its peak, and how much of that no order can avoid. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_PEAK_H
#define CUTWALK_EXPLORE_DIAGNOSIS_PEAK_H

#include "base/phrase.h"
#include "explore/diagnosis/request.h"
#include "schedule/item_groups.h"
#include "solve/bottleneck.h"

/* The kind of the group that stands for the running task's scratch. It has no items. */
#define KIND_SCRATCH (NONE - 1)

/* The items held at the first step of the peak, of one kind or with NONE of all. Then the scratch
 * is a group too, so that the sizes add up to the peak. O(items log items). */
struct item_groups peak_groups(const struct schedule *schedule, enum model model,
                               const struct kinds *kinds, size_t kind, enum grouping by);

/* What a group's row says: its kind or its one item, and what that waits for. */
const char *peak_group_label(const struct schedule *schedule, enum model model,
                             const struct kinds *kinds, const struct item_group *group,
                             enum grouping by);
const char *peak_group_wait(const struct schedule *schedule, enum model model,
                            const struct kinds *kinds, const struct item_group *group,
                            enum grouping by);

/* How much every order must hold. */
struct peak_floor {
    double bound; /* on the peak; at least the bottleneck's size */
    struct bottleneck bottleneck;
    struct text words; /* whole sentences */
};

struct peak_floor peak_floor_find(const struct diagnosis_request *request);
void peak_floor_free(struct peak_floor *floor);

#endif
