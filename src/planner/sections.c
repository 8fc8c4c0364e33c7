#include "planner/sections.h"

#include "graph/builder.h"

#include <math.h>
#include <string.h>

#define GREETING "cutwalk-planner 1 "

static bool malformed(struct error *error)
{
    return FAIL(error, "the planner cannot read its request: it serves only the Python package "
                       "that it was built with, so install cutwalk again");
}

/* Copies the word that starts `text`, and returns what follows it; NULL if it does not fit. */
static const char *take_word(const char *text, char *word, size_t room)
{
    const size_t length = strcspn(text, " \n");
    if (length == 0 || length >= room)
        return NULL;
    memcpy(word, text, length);
    word[length] = '\0';
    return text + length;
}

static bool read_section(FILE *in, const char *line, struct section *section)
{
    const char *rest = take_word(line, section->name, sizeof section->name);
    if (!rest)
        return false;
    char *end;
    const unsigned long long bytes = strtoull(rest, &end, 10);
    if (end == rest || *end != '\n' || bytes > SIZE_MAX / 2)
        return false;
    section->bytes = (size_t)bytes;
    section->count = section->bytes / sizeof(double);
    section->numbers = NEW(double, section->count + 1);
    return fread(section->numbers, 1, section->bytes, in) == section->bytes;
}

bool sections_read(FILE *in, struct sections *sections, struct error *error)
{
    *sections = (struct sections){0};
    char line[64];
    if (!fgets(line, sizeof line, in) || strncmp(line, GREETING, strlen(GREETING)) != 0 ||
        !take_word(line + strlen(GREETING), sections->command, sizeof sections->command))
        return malformed(error);
    while (fgets(line, sizeof line, in))
        if (sections->count == COUNT_OF(sections->list) ||
            !read_section(in, line, &sections->list[sections->count++]))
            return malformed(error);
    return true;
}

void sections_free(struct sections *sections)
{
    for (size_t i = 0; i < sections->count; i++)
        free(sections->list[i].numbers);
    *sections = (struct sections){0};
}

struct section sections_find(const struct sections *sections, const char *name)
{
    for (size_t i = 0; i < sections->count; i++)
        if (strcmp(sections->list[i].name, name) == 0)
            return sections->list[i];
    return (struct section){0};
}

double sections_number(const struct sections *sections, const char *name, double otherwise)
{
    const struct section section = sections_find(sections, name);
    return section.count > 0 ? section.numbers[0] : otherwise;
}

size_t sections_count(const struct sections *sections, const char *name)
{
    return (size_t)fmin(fmax(sections_number(sections, name, 1), 1), UINT32_MAX);
}

/* Whether it has `count` numbers, from `least` up to but not including `beyond`. */
static bool holds(struct section section, size_t count, double least, double beyond)
{
    for (size_t i = 0; i < section.count; i++)
        if (!(section.numbers[i] >= least && section.numbers[i] < beyond))
            return false;
    return section.count == count;
}

static bool add_tasks(const struct sections *sections, struct builder *builder)
{
    const struct section time = sections_find(sections, "time");
    const struct section scratch = sections_find(sections, "scratch");
    const struct section names = sections_find(sections, "names");
    const size_t guesses = sections_count(sections, "guesses");
    const size_t count = time.count / guesses;
    if (!holds(time, count * guesses, 0, INFINITY) ||
        !holds(scratch, scratch.count ? count : 0, 0, INFINITY))
        return false;
    size_t name_at = 0;
    for (size_t task = 0; task < count; task++) {
        const char *name = name_at < names.bytes ? (const char *)names.numbers + name_at : NULL;
        name_at += name ? strlen(name) + 1 : 0;
        builder_add_task(builder, name, NULL, time.numbers[task], 0);
        if (scratch.count > 0 && scratch.numbers[task] > 0)
            builder_detail_task(builder, task, scratch.numbers[task], NULL, NULL);
    }
    return true;
}

static bool add_items(const struct sections *sections, struct builder *builder)
{
    const struct section size = sections_find(sections, "size");
    const struct section producer = sections_find(sections, "producer");
    const struct section keep = sections_find(sections, "keep");
    const size_t count = producer.count;
    if (!holds(size, count * sections_count(sections, "guesses"), 0, INFINITY) ||
        !holds(producer, count, -1, (double)builder->task_count) || !holds(keep, count, 0, 2))
        return false;
    for (size_t item = 0; item < count; item++) {
        const double task = producer.numbers[item];
        builder_add_node(builder, (struct node_facts){.size = size.numbers[item],
                                                      .producer = task < 0 ? NONE : (size_t)task,
                                                      .keep = keep.numbers[item] > 0});
    }
    return true;
}

static bool add_links(const struct sections *sections, struct builder *builder)
{
    const struct section read = sections_find(sections, "read");
    const struct section reader = sections_find(sections, "reader");
    const struct section before = sections_find(sections, "before");
    const struct section after = sections_find(sections, "after");
    const double tasks = (double)builder->task_count;
    if (!holds(read, read.count, 0, (double)builder->node_count) ||
        !holds(reader, read.count, 0, tasks) || !holds(before, before.count, 0, tasks) ||
        !holds(after, before.count, 0, tasks))
        return false;
    for (size_t i = 0; i < read.count; i++)
        builder_add_reading(builder, (size_t)read.numbers[i], (size_t)reader.numbers[i]);
    for (size_t i = 0; i < before.count; i++)
        builder_add_control_edge(builder, (size_t)before.numbers[i], (size_t)after.numbers[i]);
    return true;
}

struct graph *sections_graph(const struct sections *sections, struct error *error)
{
    const bool at_end = sections_number(sections, "free_at_end", 0) > 0;
    struct builder builder = {.free_rule = at_end ? FREE_AT_END : FREE_AT_START};
    if (add_tasks(sections, &builder) && add_items(sections, &builder) &&
        add_links(sections, &builder))
        return builder_finish(&builder, error);
    builder_free(&builder);
    malformed(error);
    return NULL;
}
