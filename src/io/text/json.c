#include "io/text/json.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

static void write_string(FILE *out, const char *string, const char *end)
{
    const char *plain = string;
    putc('"', out);
    for (size_t length; string < end; string += max_size(length, 1)) {
        uint32_t code;
        length = utf8_decode(string, &code);
        if (length > 0 && !is_unprintable(code) && code != '"' && code != '\\')
            continue;
        fwrite(plain, 1, (size_t)(string - plain), out);
        plain = string + max_size(length, 1);
        if (code == '"' || code == '\\')
            fprintf(out, "\\%c", *string);
        else
            fprintf(out, "\\u%04x", length > 0 ? (unsigned)code : 0xFFFDU);
    }
    fwrite(plain, 1, (size_t)(end - plain), out);
    putc('"', out);
}

static void begin_value(struct json *json, const char *key)
{
    if (json->after_value)
        fputs(", ", json->out);
    json->after_value = true;
    if (key) {
        write_string(json->out, key, key + strlen(key));
        fputs(": ", json->out);
    }
}

void json_open(struct json *json, const char *key, char bracket)
{
    begin_value(json, key);
    putc(bracket, json->out);
    json->after_value = false;
}

void json_close(struct json *json, char bracket)
{
    putc(bracket, json->out);
    json->after_value = true;
}

struct json json_begin(FILE *out)
{
    struct json json = {.out = out};
    json_open(&json, NULL, '{');
    json_put_count(&json, "format", JSON_FORMAT);
    return json;
}

void json_end(struct json *json)
{
    json_close(json, '}');
    putc('\n', json->out);
}

void json_put_string(struct json *json, const char *key, const char *string)
{
    begin_value(json, key);
    if (string)
        write_string(json->out, string, string + strlen(string));
    else
        fputs("null", json->out);
}

void json_put_number(struct json *json, const char *key, double number)
{
    begin_value(json, key);
    fputs(isfinite(number) ? number_exact(number).text : "null", json->out);
}

void json_put_count(struct json *json, const char *key, size_t count)
{
    json_put_number(json, key, count == NONE ? NAN : (double)count);
}

void json_put_bool(struct json *json, const char *key, bool value)
{
    begin_value(json, key);
    fputs(value ? "true" : "false", json->out);
}

void json_put_tasks(struct json *json, const char *key, const struct graph *graph,
                    const size_t *tasks, size_t count)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < count; i++)
        json_put_string(json, NULL, graph_name(graph, tasks[i]));
    json_close(json, ']');
}

void json_put_lines(struct json *json, const char *key, const char *lines)
{
    json_open(json, key, '[');
    while (*lines) {
        const char *end = lines + strcspn(lines, "\n");
        begin_value(json, NULL);
        write_string(json->out, lines, end);
        lines = end + (*end == '\n');
    }
    json_close(json, ']');
}
