/* A failure is a false (or NULL) return, with a message that names the cause and the cure. */
#ifndef CUTWALK_BASE_ERROR_H
#define CUTWALK_BASE_ERROR_H

#include <stdbool.h>

/* Not called PRINTF_LIKE, which cgraph.h defines from version 2.46 on. */
#define TAKES_FORMAT(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

struct error {
    char message[1024]; /* lower case first, no final full stop or newline */
};

/* `error` may be NULL when the caller has no use for the reason. */
TAKES_FORMAT(2) void error_set(struct error *error, const char *format, ...);

/* For `return FAIL(error, "...")`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
