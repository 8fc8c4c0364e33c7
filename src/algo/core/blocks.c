#include "algo/core/blocks.h"

size_t blocks_cut(const size_t *tasks, size_t count, const double *rise, const double *time,
                  struct block *blocks)
{
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        struct block top = {rise[tasks[i]], time[tasks[i]], tasks + i, 1};
        for (; made > 0 && block_compare(&top, &blocks[made - 1]) <= 0; made--) {
            const struct block *below = &blocks[made - 1];
            top = (struct block){below->rise + top.rise, below->time + top.time, below->tasks,
                                 below->count + top.count};
        }
        blocks[made++] = top;
    }
    return made;
}
