/* Following the graph's file and the order's while an editor changes them. */
#ifndef CUTWALK_TUI_ACTION_FOLLOWING_H
#define CUTWALK_TUI_ACTION_FOLLOWING_H

#include "tui/app/app.h"

#include <sys/stat.h>

struct followed_file {
    char *path; /* or NULL */
    struct stat status;
    size_t misses;       /* how many looks in a row have not found it */
    bool settling;       /* the last look found it changed */
    bool due;            /* it has changed, and has not been read since */
    struct text trouble; /* why the screen does not show it, or empty */
};

/* A zeroed struct is ready. */
struct following {
    struct followed_file graph;
    struct followed_file order;
    double next_look;  /* on clock_now() */
    size_t revision;   /* of the session, at the last call of following_act */
    uint64_t contents; /* of the graph's file, as the explorer last read or wrote it */
};

/* Looks at the files, by their paths, so that saving by renaming counts. True if one is newly due.
 */
bool following_look(struct following *following, const struct app *app);
/* Without any, there is no need to look. */
bool following_has_files(const struct following *following);
/* Reads what is due, unless there are unsaved edits or a dialog is open. What keeps a file off the
 * screen is said whenever there is no other message. */
void following_act(struct following *following, struct app *app);
void following_end(struct following *following);

#endif
