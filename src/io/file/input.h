/* The bytes of a file or of standard input. */
#ifndef CUTWALK_IO_FILE_INPUT_H
#define CUTWALK_IO_FILE_INPUT_H

#include "base/text.h"

#define MOST_INPUT_MIB 512

/* Whoever waits for a slow read. `report` may be NULL. It is called on the reading thread at least
 * twenty times a second, with the part that is done, and cancels the read by returning false. */
struct read_watcher {
    bool (*report)(void *context, double fraction);
    void *context;
};

/* Waits until a descriptor can be read. Fails only if the watcher cancels. */
bool input_wait(int descriptor, struct read_watcher watcher, double fraction, struct error *error);

/* Adds the contents of a file, or of standard input for "-", to `bytes`. */
bool input_read(const char *path, struct read_watcher watcher, struct text *bytes,
                struct error *error);

/* Puts the name of the file in front of an error's message. Returns false. */
bool input_blame(const char *path, struct error *error);

#endif
