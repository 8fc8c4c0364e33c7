/* The stage of a lesson that is on show, as a 16:9 figure in SVG. */
#ifndef CUTWALK_EXPLORE_LESSON_SLIDE_H
#define CUTWALK_EXPLORE_LESSON_SLIDE_H

#include "explore/lesson/floor_lesson.h"
#include "explore/lesson/lesson.h"

/* For a lesson without an obstacle. `title` names the graph. Writes atomically. */
bool slide_write(const char *path, const struct lesson *lesson, const char *title,
                 struct error *error);
/* The profile over its floor, and the min-cut of the current task. Fails while they are sought. */
bool slide_write_floor(const char *path, const struct floor_lesson *lesson, const char *title,
                       struct error *error);

#endif
