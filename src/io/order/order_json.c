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
        const char *end = *at == '"' ? json_string_end(at) : at + 1;
        if (number)
            end = at + strspn(at, NUMBER_CHARACTERS);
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

/* `value` is of a document from parse_with_places. */
static void add_cell(struct reader *reader, const char *text, const json_t *value)
{
    if (json_is_integer(value))
        spell_number(reader, text + json_integer_value(value));
    const char *other = json_is_string(value) ? json_string_value(value) : "";
    sheet_add_cell(&reader->names->sheet,
                   json_is_integer(value) ? text_string(&reader->word) : other);
}

/* A result for several workers has its lists side by side. */
static void read_stored_run(struct reader *reader, const json_t *result, size_t length)
{
    static const char *const keys[] = {"order", "starts", "ends", "worker"};
    const char *text = reader->at;
    struct sheet *sheet = &reader->names->sheet;
    json_t *places = parse_with_places(text, length);
    const double workers = json_number_value(json_object_get(result, "workers"));
    sheet->stored = sheet->exact = true;
    sheet->workers = workers >= 1 && workers < EXACT_LIMIT ? (size_t)workers : 0;
    for (size_t row = 0; row <= json_array_size(order_in(places)); row++) {
        sheet_add_row(sheet, 0);
        for (size_t key = 0; key < COUNT_OF(keys); key++) {
            const json_t *list = json_object_get(places, keys[key]);
            if (row == 0 && json_is_array(list))
                sheet_add_cell(sheet, key == 0 ? "task" : keys[key]);
            else if (json_is_array(list))
                add_cell(reader, text, json_array_get(list, row - 1));
        }
    }
    json_decref(places);
}

/* The list of objects that a document is, or the only one that it has; or NULL. */
static json_t *records_in(json_t *document)
{
    if (json_is_array(document))
        return json_is_object(json_array_get(document, 0)) ? document : NULL;
    json_t *found = NULL;
    for (void *member = json_object_iter(document); member;
         member = json_object_iter_next(document, member)) {
        json_t *value = json_object_iter_value(member);
        if (!json_is_object(json_array_get(value, 0)))
            continue;
        if (found)
            return NULL;
        found = value;
    }
    return found;
}

/* Of the Trace Event format only the slices are tasks, and its times are in microseconds. */
static bool is_slice(const json_t *record)
{
    const char *phase = json_string_value(json_object_get(record, "ph"));
    return phase && strcmp(phase, "X") == 0;
}

static const char *heading_of(const char *key, bool trace)
{
    if (trace && strcmp(key, "ts") == 0)
        return "start (us)";
    return trace && strcmp(key, "dur") == 0 ? "duration (us)" : key;
}

static void read_records(struct reader *reader, const char *text, size_t length)
{
    const size_t most_columns = 200;
    struct sheet *sheet = &reader->names->sheet;
    json_t *places = parse_with_places(text, length);
    const json_t *records = records_in(places);
    struct string_set keys = {0};
    bool trace = false;
    for (size_t i = 0; i < json_array_size(records); i++) {
        json_t *record = json_array_get(records, i);
        trace |= is_slice(record);
        for (void *member = json_object_iter(record); member && keys.count < most_columns;
             member = json_object_iter_next(record, member))
            string_set_add(&keys, json_object_iter_key(member));
    }
    sheet_add_row(sheet, 0);
    for (size_t key = 0; key < keys.count; key++)
        sheet_add_cell(sheet, heading_of(string_set_at(&keys, key), trace));
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (trace && !is_slice(record))
            continue;
        sheet_add_row(sheet, 0);
        for (size_t key = 0; key < keys.count; key++)
            add_cell(reader, text, json_object_get(record, string_set_at(&keys, key)));
    }
    string_set_free(&keys);
    json_decref(places);
}

/* JSON Lines has a record on each line. Returns false if the text is something else. */
static bool read_record_lines(struct reader *reader)
{
    const char *start = reader->at;
    struct text list = {0};
    for (const char *at = reader->at; *at; at = skip_spaces(at + strcspn(at, "\n"))) {
        text_add(&list, list.length == 0 ? "[" : ",");
        text_add_bytes(&list, at, strcspn(at, "\n"));
    }
    text_add(&list, "]");
    json_t *records = json_loads(list.data, JSON_DECODE_INT_AS_REAL, NULL);
    const bool found =
        json_array_size(records) > 1 && !json_is_array(order_in(json_array_get(records, 0)));
    json_decref(records);
    if (found)
        read_records(reader, list.data, list.length);
    reader->at = start;
    text_free(&list);
    return found;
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
    if (whole && json_is_array(order_in(document)) &&
        json_is_array(json_object_get(document, "starts")))
        read_stored_run(reader, document, (size_t)problem.position);
    else if (whole && records_in(document) &&
             (!order_in(document) || order_in(document) == records_in(document)))
        read_records(reader, reader->at, (size_t)problem.position);
    else if (whole && json_is_array(order_in(document)))
        read = read_entries(reader, order_in(document), (size_t)problem.position);
    else if (!whole && json_is_object(document) && read_record_lines(reader))
        read = true;
    else if (ranks)
        read = order_ranks_read(reader) &&
               (is_end(reader->at) ||
                FAIL(reader->error, "line %zu: more text follows the ranks: keep one object",
                     reader->line));
    else if (whole)
        read = FAIL(reader->error,
                    "the JSON has no \"order\" with a list of names, as `cutwalk "
                    "schedule --json` writes, and is no object of ranks or list of records");
    else if (*found && document)
        read = FAIL(reader->error, "more text follows the JSON: keep one object");
    else if (*found)
        read = FAIL(reader->error, "line %zu: this is not valid JSON: %s",
                    reader->line + (size_t)(problem.line > 0 ? problem.line - 1 : 0),
                    excerpt(problem.text).text);
    json_decref(document);
    return read;
}
