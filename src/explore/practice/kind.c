#include "explore/practice/kind.h"

static const char *const kinds[EXERCISE_KIND_COUNT][2] = {
    {"order", "build the best order from the ready tasks"},
    {"split", "predict the last head and the end of phase 1"},
    {"min-cut", "mark the min-cut of a pumpkin"},
    {"mend", "make a poor order optimal in few moves"},
};

const char *exercise_name(size_t kind)
{
    return kinds[kind][0];
}

const char *exercise_summary(size_t kind)
{
    return kinds[kind][1];
}
