/* The standard streams: results go to standard output or to the file of -o, and notices, errors
 * and progress to standard error. */
#ifndef CUTWALK_CLI_COMMON_CONSOLE_H
#define CUTWALK_CLI_COMMON_CONSOLE_H

#include "algo/core/monitor.h"
#include "cli/args/arguments.h"
#include "io/file/atomic_file.h"

#include <signal.h>

/* Prints each line of a text on standard error, after the program's name. */
void console_say(const char *lines);

/* Opens the file of an option such as -o, or standard output for NULL and "-". One is open at a
 * time. main closes the last one, so a command only prints to it. NULL on failure. */
FILE *output_open(const char *path, struct error *error);
/* Fails now, before long work, if the path could not be opened. Waits for the reader of a pipe. */
bool output_prepare(const char *path, struct error *error);
bool output_close(struct error *error);

/* Long work. While it is watched, a terminal shows what the monitor hears, and Ctrl-C sets the
 * monitor's stop; a second Ctrl-C ends the program. One at a time; print nothing meanwhile. */
struct watch {
    struct monitor monitor;
    const char *title; /* shown until the work names a stage */
    struct sigaction before;
    bool drawing;
    double began;
    int drawn; /* the length of the line on the terminal */
    pthread_t thread;
    int ended[2]; /* a pipe: a byte on it ends the thread */
};

/* Returns the monitor to give to the work. */
struct monitor *watch_begin(struct watch *watch, const char *title);
/* Returns whether Ctrl-C was pressed. */
bool watch_end(struct watch *watch);
/* Whether Ctrl-C has ended any watch so far. */
bool console_was_interrupted(void);

/* Loads a graph with the options given and a progress line, and says what was read. */
bool console_read(const struct arguments *arguments, const char *path, struct loaded_graph *loaded,
                  struct error *error);

#endif
