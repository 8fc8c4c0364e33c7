#include "schedule/logged_run.h"

void logged_run_free(struct logged_run *run)
{
    free(run->order);
    free(run->start);
    free(run->end);
    free(run->lane);
    string_set_free(&run->labels);
    *run = (struct logged_run){0};
}
