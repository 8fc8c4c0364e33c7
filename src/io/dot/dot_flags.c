#include "io/dot/dot_flags.h"

#include "base/words.h"
#include "io/dot/dot_token.h"

#include <string.h>

#define LEAD "// cutwalk:"

static const char *const names[] = {"--time-attr", "--size-attr", "--direction", "--model", NULL};
static const char *const directions[] = {"", "forward", "reverse", NULL};

/* Sets `word`, and returns what follows it and its spaces. */
static const char *read_word(const char *at, struct text *word)
{
    text_clear(word);
    const char *end = *at == '"' ? dot_unquote(at, word) : NULL;
    if (!end) {
        end = at + strcspn(at, " \t\n");
        text_add_bytes(word, at, (size_t)(end - at));
    }
    return end + strspn(end, " \t");
}

void dot_flags_read(struct dot_flags *flags, const char *text, struct load_options *options)
{
    const char *line = starts_with(text, LEAD " --") ? text : strstr(text, "\n" LEAD " --");
    *flags =
        (struct dot_flags){.line = line && *line == '\n' ? line + 1 : line, .understood = true};
    if (!line)
        return;
    const char *end = flags->line + strcspn(flags->line, "\n");
    flags->length = (size_t)(end - flags->line) + (*end == '\n');
    size_t direction = DIRECTION_UNSET;
    struct text word = {0};
    for (const char *at = flags->line + strlen(LEAD " "); flags->understood && at < end;) {
        at = read_word(at, &word);
        const size_t name = word_among(text_string(&word), names);
        at = read_word(at, name < COUNT_OF(flags->attributes) ? &flags->attributes[name] : &word);
        if (name == word_among("--direction", names))
            direction = word_among(text_string(&word), directions);
        if (name == word_among("--model", names)) {
            flags->has_model = true;
            flags->model =
                word_is(text_string(&word), model_key(MODEL_WLA)) ? MODEL_WLA : MODEL_WSC;
            flags->understood = word_is(text_string(&word), model_key(flags->model));
        }
        flags->understood &= name != NONE && direction != NONE;
    }
    text_free(&word);
    flags->has_model &= flags->understood;
    if (!flags->understood)
        return;
    if (options->direction == DIRECTION_UNSET)
        options->direction = (enum direction)direction;
    if (!options->time_attribute)
        options->time_attribute = flags->attributes[0].data;
    if (!options->size_attribute)
        options->size_attribute = flags->attributes[1].data;
}

void dot_flags_free(struct dot_flags *flags)
{
    for (size_t i = 0; i < COUNT_OF(flags->attributes); i++)
        text_free(&flags->attributes[i]);
}

bool dot_flags_write(struct text *text, const struct load_options *options, const enum model *model)
{
    const char *const values[] = {
        options->time_attribute, options->size_attribute,
        options->direction == DIRECTION_UNSET ? NULL : directions[options->direction],
        model ? model_key(*model) : NULL};
    bool any = false;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (!values[i])
            continue;
        text_printf(text, "%s %s ", any ? "" : LEAD, names[i]);
        dot_add_name(text, values[i]);
        any = true;
    }
    text_add(text, any ? "\n" : "");
    return any;
}
