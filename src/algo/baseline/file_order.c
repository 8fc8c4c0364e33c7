#include "algo/baseline/file_order.h"

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    result->order = COPY(size_t, request->graph->topological, request->graph->task_count);
    return true;
}

const struct algorithm algorithm_file = {
    .name = "file",
    .summary = "the file's order, as far as dependencies allow",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
