#include "io/order/order_json.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/order/order_ranks.h"
#include "io/text/json_parse.h"

#include <string.h>

#define NUMBER_CHARACTERS "0123456789+-.eE"

static const json_t *order_in(const json_t *document)
{
    return json_is_object(document) ? json_object_get(document, "order") : document;
}

/* A number is a name as it is spelled, but Jansson keeps only its value, in which 1.10 is 1.1 and
 * long numbers lose digits. This parses valid JSON again, with each number's place for its value.
 */
static json_t *parse_with_places(const char *text, size_t length)
{
    struct text copy = {0};
    for (const char *at = text; at < text + length;) {
        const bool number = is_digit(*at) || *at == '-';
        const char *end = *at == '"' ? json_string_end(at)
                          : number   ? at + strspn(at, NUMBER_CHARACTERS)
                                     : at + 1;
        if (number)
            text_printf(&copy, "%zu", (size_t)(at - text));
        else
            text_add_bytes(&copy, at, (size_t)(end - at));
        at = end;
    }
    json_t *document = json_loads(text_string(&copy), 0, NULL);
    text_free(&copy);
    return document;
}

/* Sets the word to a number as it is spelled. If that is no task, 2.0 may still be the task 2. */
static void spell_number(struct reader *reader, const char *at)
{
    const size_t length = strspn(at, NUMBER_CHARACTERS);
    reader->at = at;
    reader_cut_word(reader, at + length);
    if (reader_word_is_known(reader) || strspn(at, "-0123456789") == length)
        return;
    text_clear(&reader->word);
    text_printf(&reader->word, "%.15g", strtod(at, NULL));
    if (!reader_word_is_known(reader))
        reader_cut_word(reader, at + length);
}

static bool read_entries(struct reader *reader, const json_t *order, size_t length)
{
    const char *text = reader->at;
    json_t *places = NULL;
    bool read = true;
    reader->line = 0;
    for (size_t i = 0; read && i < json_array_size(order); i++) {
        const json_t *entry = json_array_get(order, i);
        if (json_is_string(entry)) {
            read = reader_add_entry(reader, json_string_value(entry));
        } else if (json_is_number(entry)) {
            places = places ? places : parse_with_places(text, length);
            if (!places)
                alloc_fail();
            spell_number(reader, text + json_integer_value(json_array_get(order_in(places), i)));
            read = reader_add_entry(reader, text_string(&reader->word));
        } else {
            read = FAIL(reader->error, "entry %zu of the JSON's order is not a name", i + 1);
        }
    }
    json_decref(places);
    return read;
}

static bool holds_only_numbers(json_t *object)
{
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member))
        if (!json_is_number(json_object_iter_value(member)))
            return false;
    return json_object_size(object) > 0;
}

/* The fence of a Markdown block may follow. */
static bool is_end(const char *at)
{
    at = skip_spaces(at);
    return !*at || starts_with(at, "```");
}

bool order_json_read(struct reader *reader, bool *found)
{
    json_error_t problem;
    json_t *document =
        json_loads(reader->at, JSON_DECODE_INT_AS_REAL | JSON_DISABLE_EOF_CHECK, &problem);
    const bool whole = document && is_end(reader->at + problem.position);
    /* What `--json` prints starts with a number too, under the key "format". */
    const bool ranks =
        holds_only_numbers(document) ||
        (order_ranks_find(reader) && strcmp(text_string(&reader->word), "format") != 0 &&
         !json_is_array(order_in(document)));
    bool read = true;
    *found = whole || *reader->at == '{';
    if (whole && json_is_array(order_in(document)))
        read = read_entries(reader, order_in(document), (size_t)problem.position);
    else if (ranks)
        read = order_ranks_read(reader) &&
               (is_end(reader->at) ||
                FAIL(reader->error, "line %zu: more text follows the ranks: keep one object",
                     reader->line));
    else if (whole)
        read = FAIL(reader->error, "the JSON has no \"order\" with a list of names, as `cutwalk "
                                   "schedule --json` writes, and is no object of ranks");
    else if (*found && document)
        read = FAIL(reader->error, "more text follows the JSON: keep one object");
    else if (*found)
        read = FAIL(reader->error, "line %zu: this is not valid JSON: %s",
                    reader->line + (size_t)(problem.line > 0 ? problem.line - 1 : 0),
                    excerpt(problem.text).text);
    json_decref(document);
    return read;
}
