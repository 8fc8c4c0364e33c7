/* Starts the package in src/python with the user's own Python: $CUTWALK_PYTHON, or else python3 on
 * the PATH. cutwalk/command.py is the other side. */
#ifndef CUTWALK_IO_FILE_PYTHON_H
#define CUTWALK_IO_FILE_PYTHON_H

#include "base/text.h"

/* Adds the folder from which `import cutwalk` works: an installed one, or that of the source. */
bool python_path(struct text *folder, struct error *error);

/* The words of a command of the package. A zeroed struct has none. */
struct python_call {
    char **words;
    size_t count;
    size_t capacity;
    bool usual_hashes; /* PYTHONHASHSEED is left as it is */
};

TAKES_FORMAT(2) void python_call_add(struct python_call *call, const char *format, ...);
/* Replaces this process, so that streams, signals and the exit status are Python's. It returns,
 * with the call released, only if that fails. */
void python_call_become(struct python_call *call, struct error *error);
/* The Python that is used, for messages. */
const char *python_program(void);

#endif
