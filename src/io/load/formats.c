#include "io/load/formats.h"

#include "base/words.h"
#include "io/dot/dot_read.h"
#include "io/dot/dot_token.h"
#include "io/file/encoding.h"
#include "io/file/path.h"
#include "io/file/samples.h"
#include "io/onnx/onnx_read.h"
#include "io/wfformat/wfformat_read.h"

#include <string.h>

/* The first that recognises a file reads it. DOT takes all others, and says what is wrong. */
static const struct graph_format *const formats[] = {
    &format_onnx,
    &format_wfformat,
    &format_dot,
};

const char *const graph_endings[] = {".dot", ".gv", ".json", ".onnx", NULL};

static bool has_key(const char *json, const char *key)
{
    const char *found = strstr(json, key);
    while (found && *skip_spaces(found + strlen(key)) != ':')
        found = strstr(found + 1, key);
    return found != NULL;
}

static bool starts_as_dot(const struct text *start)
{
    struct text text = {0};
    struct text notices = {0};
    encoding_normalise(start->data, start->length, &text, &notices, NULL);
    struct lexer lexer = {.text = text_string(&text), .end = text_string(&text)};
    bool read =
        lexer_next(&lexer, NULL) && (lexer.kind != TOKEN_STRICT || lexer_next(&lexer, NULL));
    read = read && (lexer.kind == TOKEN_DIGRAPH || lexer.kind == TOKEN_GRAPH) &&
           lexer_next(&lexer, NULL) && (lexer.kind != TOKEN_WORD || lexer_next(&lexer, NULL)) &&
           *lexer.start == '{';
    text_free(&lexer.word);
    text_free(&text);
    text_free(&notices);
    return read;
}

const char *graph_file_kind(const char *path)
{
    struct text start = {0};
    file_start(path, &start);
    const struct graph_format *format = graph_format_of(start.data, start.length);
    const char *kind = NULL;
    if (format == &format_onnx)
        kind = "an ONNX model";
    else if (format == &format_dot)
        kind = starts_as_dot(&start) ? KIND_DOT : NULL;
    else if (has_key(start.data, "\"workflow\"") || has_key(start.data, "\"schemaVersion\""))
        kind = "a workflow";
    text_free(&start);
    return kind;
}

bool graph_file_is_offered(const char *path)
{
    return !path_ends_in(path, ".json") || graph_file_kind(path);
}

const struct graph_format *graph_format_of(const char *bytes, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognises && formats[i]->recognises(bytes, length))
            return formats[i];
    return &format_dot;
}

const struct graph_format *graph_format_reading(const char *path)
{
    struct text start = {0};
    if (strcmp(path, "-") != 0)
        file_start(path, &start);
    const struct graph_format *format = graph_format_of(text_string(&start), start.length);
    const bool unsure = start.length > 0 && !strstr(start.data, "graph ");
    text_free(&start);
    for (size_t i = 0; format == &format_dot && unsure && i < COUNT_OF(formats); i++)
        if (formats[i]->ending && path_ends_in(path, formats[i]->ending))
            format = formats[i];
    return format->read_path ? format : NULL;
}
