#include "support/loading.h"

#include "schedule/schedule.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

struct loaded_graph must_load(const char *dot, struct load_options options)
{
    struct loaded_graph loaded;
    struct error error;
    if (!load_graph_from_memory(dot, strlen(dot), &options, &loaded, &error))
        FAIL_TEST("%.300s\nis refused: %s", dot, error.message);
    return loaded;
}

struct error must_refuse(const char *dot, struct load_options options)
{
    struct loaded_graph loaded;
    struct error error;
    if (load_graph_from_memory(dot, strlen(dot), &options, &loaded, &error))
        FAIL_TEST("%.300s\nloads, as %.300s", dot, graph_words(loaded.graph));
    return error;
}

const char *graph_words(const struct graph *graph)
{
    static struct text words;
    text_clear(&words);
    for (size_t task = 0; task < graph->task_count; task++)
        text_printf(&words, "%s%s:%s:%s", task > 0 ? " " : "", graph_name(graph, task),
                    number_exact(graph->time[task]).text, number_exact(graph->size[task]).text);
    for (size_t e = 0; e < graph->edge_count; e++) {
        const struct edge *edge = &graph->edges[e];
        text_printf(&words, " %s%c%s", graph_name(graph, edge->from), edge->control ? '~' : '>',
                    graph_name(graph, edge->to));
        if (!edge->control)
            text_printf(&words, ":%s", number_exact(edge->size).text);
    }
    return text_string(&words);
}

void assert_loads_as(const char *dot, struct load_options options, const char *words)
{
    struct loaded_graph loaded = must_load(dot, options);
    if (strcmp(graph_words(loaded.graph), words) != 0)
        FAIL_TEST("%.300s\nloads as %.300s\nnot as   %.300s", dot, graph_words(loaded.graph),
                  words);
    loaded_graph_free(&loaded);
}

void assert_file_order(const char *text, struct load_options options, double cost, double peak)
{
    struct loaded_graph loaded = must_load(text, options);
    const struct graph *graph = loaded.graph;
    const struct totals totals = order_totals(graph, graph->default_model, graph->topological);
    if (totals.cost != cost || totals.peak != peak)
        FAIL_TEST("%.300s\nhas cost %g and peak %g, not %g and %g", text, totals.cost, totals.peak,
                  cost, peak);
    loaded_graph_free(&loaded);
}

void assert_noticed(const char *text, const char *part)
{
    struct loaded_graph loaded = must_load(text, DEFAULTS);
    assert_contains(text_string(&loaded.notices), part);
    loaded_graph_free(&loaded);
}
