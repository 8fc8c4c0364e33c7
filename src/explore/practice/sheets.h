/* Exercises as HTML to print, one to a page. The caller checks the stream. */
#ifndef CUTWALK_EXPLORE_PRACTICE_SHEETS_H
#define CUTWALK_EXPLORE_PRACTICE_SHEETS_H

#include "base/phrase.h"
#include "explore/practice/exercise.h"

#include <stdio.h>

struct homework_sheet {
    size_t number;      /* from 1 */
    struct phrase file; /* the name of its graph's file */
    struct exercise exercise;
};

/* The graph, the question and room to answer. It shows no order but the one to mend. */
void sheets_write(FILE *out, const struct homework_sheet *sheets, size_t count);
/* The graph, the answer and the reasons. */
void sheets_write_key(FILE *out, const struct homework_sheet *sheets, size_t count);

#endif
