/* The explorer without a terminal, driven so that the clock cannot show: after the start and after
 * each key, all background work ends and the canvas is drawn. It finds no cbc.
 * struct stored_screen describes the arguments and the keys. */
#ifndef CUTWALK_TESTS_PUPPET_H
#define CUTWALK_TESTS_PUPPET_H

#include "cli/args/arguments.h"
#include "tui/app/app.h"

struct puppet {
    struct app app;
    int width;
    int height;
    char *line; /* cut up into the words that the arguments point to */
    struct arguments arguments;
    struct loaded_graph first;
    struct explorer_options options;
    struct exercise_request exercise;
};

/* The tear-down of a test with a puppet; its set-up is scratch_enter. */
int puppet_leave(void **state);

void puppet_start(struct puppet *puppet, const char *arguments, int width, int height);
void puppet_keys(struct puppet *puppet, const char *keys);
void puppet_end(struct puppet *puppet);

#endif
