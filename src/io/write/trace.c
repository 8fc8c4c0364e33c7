#include "io/write/trace.h"

#include "io/text/json.h"
#include "schedule/crew.h"

#define MICROSECONDS 1e6

/* Leaves the event open, inside its arguments. */
static void open_event(struct json *json, const char *name, const char *phase, size_t worker,
                       double start, double end)
{
    json_open(json, NULL, '{');
    json_put_string(json, "name", name);
    json_put_string(json, "ph", phase);
    json_put_count(json, "pid", 1);
    json_put_count(json, "tid", worker);
    json_put_number(json, "ts", start * MICROSECONDS);
    if (*phase == 'X')
        json_put_number(json, "dur", end * MICROSECONDS - start * MICROSECONDS);
    json_open(json, "args", '{');
}

static void close_event(struct json *json)
{
    json_close(json, '}');
    json_close(json, '}');
}

static void put_name(struct json *json, const char *of, size_t worker, const char *name)
{
    open_event(json, of, "M", worker, 0, 0);
    json_put_string(json, "name", name);
    close_event(json);
}

static void put_memory(struct json *json, double time, double memory)
{
    open_event(json, "memory", "C", 0, time, time);
    json_put_number(json, "memory", memory);
    close_event(json);
}

static void put_slice(struct json *json, const struct timeline *timeline, size_t step)
{
    const struct graph *graph = timeline->graph;
    const struct slot slot = timeline_slot(timeline, step);
    open_event(json, graph_name(graph, slot.task), "X", slot.worker, slot.start, slot.end);
    json_put_count(json, "step", step + 1);
    json_put_number(json, "memory", timeline->profile->memory[step]);
    if (graph->label_at[slot.task] != graph->name_at[slot.task])
        json_put_string(json, "label", graph_long_label(graph, slot.task));
    if (graph_kind(graph, slot.task))
        json_put_string(json, "kind", graph_kind(graph, slot.task));
    if (graph_where(graph, slot.task))
        json_put_string(json, "where", graph_where(graph, slot.task));
    close_event(json);
}

void trace_write(FILE *out, const struct timeline *timeline, const char *title)
{
    struct json json = json_begin(out);
    struct text name = text_printable(title);
    struct crew crew = crew_of(timeline->schedule);
    json_open(&json, "traceEvents", '[');
    put_name(&json, "process_name", 0, text_string(&name));
    for (size_t worker = 0; worker < max_size(crew.count, 1); worker++)
        put_name(&json, "thread_name", worker,
                 phrase_of("worker %s", worker_label(timeline->schedule, worker).text).text);
    for (size_t step = 0; step < timeline->steps; step++)
        put_slice(&json, timeline, step);
    struct moments moments = timeline_moments(timeline);
    for (struct memory_moment moment; moments_next(&moments, &moment);) {
        if (moment.top > moment.memory)
            put_memory(&json, moment.start, moment.top);
        put_memory(&json, moment.start, moment.memory);
    }
    json_close(&json, ']');
    json_end(&json);
    moments_free(&moments);
    crew_free(&crew);
    text_free(&name);
}
