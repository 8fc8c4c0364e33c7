#include "tui/loop/views.h"

#include "tui/compare/compare.h"
#include "tui/jobs/jobs.h"
#include "tui/lesson/lesson_view.h"
#include "tui/walk/walk.h"

const struct view *const views[VIEW_COUNT] = {&view_walk, &view_phases, &view_min_cut,
                                              &view_compare, &view_jobs};
