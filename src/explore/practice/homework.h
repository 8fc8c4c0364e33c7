/* Homework: a different graph for each student, sheets to print, and the teacher's key. */
#ifndef CUTWALK_EXPLORE_PRACTICE_HOMEWORK_H
#define CUTWALK_EXPLORE_PRACTICE_HOMEWORK_H

#include "explore/practice/exercise.h"

#include <stdio.h>

#define MOST_SHEETS 1000

/* Makes the folder, and writes sheet-01.dot and so on, sheets.html, key.html and key.csv there. The
 * request has no graph. Its seed gives the same sheets everywhere, and more sheets only add to
 * them.
 */
bool homework_write(const char *folder, const struct exercise_request *request, size_t count,
                    struct error *error);

/* The exercise as DOT, under its question. */
void homework_write_graph(FILE *out, const struct exercise *exercise);

#endif
