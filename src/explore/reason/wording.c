#include "explore/reason/wording.h"

#include <string.h>

#define LONGEST_LABEL 18

struct number_text say_size(const struct graph *graph, double size)
{
    return number_brief(size, graph->size_unit);
}

struct number_text say_time(const struct graph *graph, double time)
{
    return number_brief(time, graph->time_unit);
}

struct number_text say_cost(const struct graph *graph, double cost)
{
    return number_brief(cost, graph_cost_unit(graph));
}

struct number_text say_rise(const struct graph *graph, double rise)
{
    return number_signed(say_size(graph, rise));
}

struct number_text say_change(const struct graph *graph, double cost)
{
    return number_signed(say_cost(graph, cost));
}

struct number_text say_rate(const struct block *block)
{
    if (block->rise == 0)
        return (struct number_text){"0"};
    if (block->time == 0)
        return block->rise > 0 ? (struct number_text){"inf"} : (struct number_text){"-inf"};
    return number_brief(block->rise / block->time, UNIT_NONE);
}

struct phrase say_label(const char *label)
{
    if (strlen(label) <= LONGEST_LABEL)
        return phrase_of("%s", label);
    return phrase_of_ends(label, LONGEST_LABEL / 2 - 1, LONGEST_LABEL / 2);
}

struct phrase say_task(const struct graph *graph, size_t task)
{
    return say_label(graph_label(graph, task));
}

struct phrase say_head(const struct lanes *lanes, size_t chain)
{
    return say_task(lanes->graph, lanes_task(lanes, chain, 0));
}

struct phrase say_block(const struct graph *graph, const struct block *block)
{
    if (block->count == 1)
        return say_task(graph, block->tasks[0]);
    return phrase_of("[%s%s%s]", say_task(graph, block->tasks[0]).text,
                     block->count == 2 ? " " : "…",
                     say_task(graph, block->tasks[block->count - 1]).text);
}

struct phrase say_tasks(const struct graph *graph, const size_t *tasks, size_t count, size_t width)
{
    const size_t gap_width = 12;
    size_t used = 0;
    size_t fitting = 0;
    while (fitting < count && used <= width)
        used += strlen(say_task(graph, tasks[fitting++]).text) + 1;
    size_t front = count;
    size_t back = count;
    if (used > width + 1 && count > 3) {
        front = 1;
        back = count - 1;
        used = gap_width + strlen(say_task(graph, tasks[0]).text) +
               strlen(say_task(graph, tasks[back]).text);
        while (back - front > 2) {
            const bool at_front = front <= count - back;
            used += strlen(say_task(graph, tasks[at_front ? front : back - 1]).text) + 1;
            if (used > width)
                break;
            front += at_front;
            back -= !at_front;
        }
    }
    struct text text = {0};
    for (size_t i = 0; i < front; i++)
        text_printf(&text, "%s%s", i ? " " : "", say_task(graph, tasks[i]).text);
    if (back > front)
        text_printf(&text, " …%zu more…", back - front);
    for (size_t i = back; i < count; i++)
        text_printf(&text, " %s", say_task(graph, tasks[i]).text);
    const struct phrase phrase = phrase_of("%s", text_string(&text));
    text_free(&text);
    return phrase;
}

struct phrase say_where(const char *where, size_t count)
{
    return count > 1 ? phrase_of("%s +%zu", where, count - 1) : phrase_of("%s", where ? where : "");
}

struct phrase say_difference(const struct graph *graph, double cost)
{
    if (cost == 0)
        return phrase_of("the same");
    return phrase_of("%s %s", say_cost(graph, fabs(cost)).text, cost > 0 ? "more" : "less");
}

void cite_paper(struct text *footnote, const char *place)
{
    text_printf(footnote, "Source: Benoit, Marchal and Obrecht 2026, %s.", place);
}

const char *say_model(enum model model)
{
    return model == MODEL_WSC ? "weighted sum cut" : "weighted linear arrangement";
}

const char *say_shape(enum shape shape)
{
    static const char *const meanings[] = {
        [SHAPE_CHAIN] = "tasks in one line, each after the one before",
        [SHAPE_K_CHAIN] = "chains of tasks that all start at one task, the root",
        [SHAPE_PUMPKIN] = "chains that start at one task and meet at another",
        [SHAPE_IN_TREE] = "branches that only merge: no task feeds two others",
        [SHAPE_OUT_TREE] = "branches that only fork: no task needs two others",
        [SHAPE_SERIES_PARALLEL] = "parts that follow one another, or fork and meet again",
        [SHAPE_DAG] = "directed acyclic graph: any dependencies, in no circle"};
    return meanings[shape];
}
