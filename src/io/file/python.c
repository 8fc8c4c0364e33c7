#include "io/file/python.h"

#include "base/alloc.h"
#include "io/file/samples.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define ENTRY "cutwalk/__main__.py"

bool python_path(struct text *folder, struct error *error)
{
    /* In a build folder, configure leaves a link to the entry in the source. */
    static const char *const places[] = {"../share/cutwalk/python", "src/python",
                                         SAMPLES_FOLDER "/../python", NULL};
    return installed_folder(folder, places, ENTRY) ||
           FAIL(error, "cutwalk's Python package is not in share/cutwalk/python beside the "
                       "program: run `make install` again");
}

const char *python_program(void)
{
    const char *chosen = getenv("CUTWALK_PYTHON");
    return chosen && *chosen ? chosen : "python3";
}

void python_call_add(struct python_call *call, const char *format, ...)
{
    struct text word = {0};
    va_list values;
    va_start(values, format);
    text_add(&word, "");
    text_vprintf(&word, format, values);
    va_end(values);
    APPEND(call->words, call->capacity, call->count, word.data);
}

static void start(const struct python_call *call, char *entry, struct error *error)
{
    char **words = NEW(char *, call->count + 3);
    words[0] = alloc_string(python_program());
    words[1] = entry;
    memcpy(words + 2, call->words, call->count * sizeof *words);
    words[call->count + 2] = NULL;
    /* dask builds its graphs from sets, and a replay must meet the graph that was recorded. */
    if (!call->usual_hashes)
        setenv("PYTHONHASHSEED", "0", false);
    fflush(NULL);
    execvp(words[0], words);
    error_set(error,
              "this needs Python, and %s does not start: %s; install Python 3, or set "
              "CUTWALK_PYTHON to its path",
              words[0], strerror(errno));
    free(words[0]);
    free(words);
}

void python_call_become(struct python_call *call, struct error *error)
{
    struct text entry = {0};
    if (python_path(&entry, error)) {
        text_add(&entry, "/" ENTRY);
        start(call, entry.data, error);
    }
    text_free(&entry);
    for (size_t i = 0; i < call->count; i++)
        free(call->words[i]);
    free(call->words);
    *call = (struct python_call){0};
}
