#include "algo/table.h"

#include <string.h>

#define ALGORITHM(name) extern const struct algorithm name;
#include "algo/table_chains.inc"
#include "algo/table_search.inc"
#include "algo/table_shapes.inc"
#undef ALGORITHM

const struct algorithm *const algorithms[] = {
#define ALGORITHM(name) &(name),
#include "algo/table_shapes.inc"

#include "algo/table_chains.inc"

#include "algo/table_search.inc"
#undef ALGORITHM
};
const size_t algorithm_count = COUNT_OF(algorithms);

const struct algorithm *algorithm_find(const char *name)
{
    for (size_t i = 0; i < algorithm_count; i++)
        if (strcmp(algorithms[i]->name, name) == 0)
            return algorithms[i];
    return NULL;
}
