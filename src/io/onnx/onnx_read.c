#include "io/onnx/onnx_read.h"

#include "base/words.h"
#include "io/dot/dot_read.h"
#include "io/file/python.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define OUR_WORDS "cutwalk: "

/* A model opens with its first field, a small version number. No text starts with a backspace. */
static bool recognises(const char *bytes, size_t length)
{
    const char version_tag = 0x08;
    return length >= 2 && bytes[0] == version_tag && bytes[1] > 0 && bytes[1] < ' ';
}

static _Noreturn void become_python(int model, FILE *dot, FILE *complaints,
                                    const struct load_options *options)
{
    dup2(model, STDIN_FILENO);
    dup2(fileno(dot), STDOUT_FILENO);
    dup2(fileno(complaints), STDERR_FILENO);
    struct python_call call = {0};
    python_call_add(&call, "onnx");
    for (size_t i = 0; i < options->dim_count; i++)
        python_call_add(&call, "--dim=%s", options->dims[i]);
    struct error error;
    python_call_become(&call, &error);
    dprintf(STDERR_FILENO, OUR_WORDS "it is an ONNX model: %s\n", error.message);
    _exit(EXIT_FAILURE);
}

/* The last line is the package's message, or else what Python died of. */
static bool report_failure(const struct text *complaints, struct error *error)
{
    const char *line = text_string(complaints);
    for (const char *end; (end = strchr(line, '\n')) && end[1];)
        line = end + 1;
    struct text last = {0};
    text_add_bytes(&last, line, strcspn(line, "\n"));
    struct text words = text_printable(text_string(&last));
    if (starts_with(text_string(&words), OUR_WORDS))
        error_set(error, "%s", words.data + strlen(OUR_WORDS));
    else
        error_set(error,
                  "%s failed on this ONNX model (%s): export the model again, or set "
                  "CUTWALK_PYTHON to a Python with a newer onnx",
                  python_program(), words.length ? words.data : "without a word");
    text_free(&last);
    text_free(&words);
    return false;
}

/* Closes the file. */
static struct text contents_of(FILE *file)
{
    struct text text = {0};
    char buffer[65536];
    rewind(file);
    for (size_t count; (count = fread(buffer, 1, sizeof buffer, file)) > 0;)
        text_add_bytes(&text, buffer, count);
    fclose(file);
    return text;
}

static bool no_temporary_file(struct error *error)
{
    return FAIL(error, "cannot write a temporary file: %s; make room in /tmp", strerror(errno));
}

static bool convert(int model, const struct load_options *options, struct text *dot,
                    struct error *error)
{
    FILE *output = tmpfile();
    FILE *complaints = output ? tmpfile() : NULL;
    if (!complaints) {
        if (output)
            fclose(output);
        return no_temporary_file(error);
    }
    const pid_t child = fork();
    if (child == 0)
        become_python(model, output, complaints, options);
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    *dot = contents_of(output);
    struct text words = contents_of(complaints);
    const bool done =
        (status == 0 && starts_with(text_string(dot), "// ")) || report_failure(&words, error);
    text_free(&words);
    return done;
}

/* The DOT opens with comments: the summary, and then the notices. They take the place of those
 * about the DOT itself. */
static void take_comments(const char *dot, struct graph_draft *draft)
{
    text_clear(&draft->summary);
    text_clear(&draft->notices);
    for (const char *line = dot; starts_with(line, "// "); line += strcspn(line, "\n") + 1) {
        struct text words = {0};
        text_add_bytes(&words, line + strlen("// "), strcspn(line, "\n") - strlen("// "));
        text_add_printable(line == dot ? &draft->summary : &draft->notices, text_string(&words));
        text_add(&draft->notices, line == dot ? "" : "\n");
        text_free(&words);
    }
}

static bool read_descriptor(int model, const struct load_options *options,
                            struct graph_draft *draft, struct error *error)
{
    /* The options that say how to read DOT are not about the DOT that the package writes. */
    struct load_options plain = *options;
    plain.time_attribute = plain.size_attribute = NULL;
    plain.direction = DIRECTION_UNSET;
    struct text dot = {0};
    const bool done = convert(model, options, &dot, error) &&
                      format_dot.read(dot.data, dot.length, &plain, draft, error);
    if (done)
        take_comments(text_string(&dot), draft);
    text_free(&dot);
    return done;
}

static bool read_path(const char *path, const struct load_options *options,
                      struct graph_draft *draft, struct error *error)
{
    const int model = open(path, O_RDONLY);
    if (model < 0)
        return FAIL(error, "cannot open it: %s", strerror(errno));
    const bool done = read_descriptor(model, options, draft, error);
    close(model);
    return done;
}

static bool read_bytes(const char *bytes, size_t length, const struct load_options *options,
                       struct graph_draft *draft, struct error *error)
{
    FILE *model = tmpfile();
    if (!model)
        return no_temporary_file(error);
    const bool written = fwrite(bytes, 1, length, model) == length && fflush(model) == 0;
    const bool done =
        written ? read_descriptor(fileno(model), options, draft, error) : no_temporary_file(error);
    fclose(model);
    return done;
}

const struct graph_format format_onnx = {
    .recognises = recognises, .read = read_bytes, .ending = ".onnx", .read_path = read_path};
