#include "explore/reason/small_graph.h"

#include "graph/builder.h"
#include "schedule/schedule.h"

#include <string.h>

static size_t count_tasks(const struct small_graph *small)
{
    size_t count = 0;
    while (count < MOST_SLABS && small->tasks[count].name)
        count++;
    return count;
}

static bool same_chain(const struct small_graph *small, size_t a, size_t b)
{
    return b < count_tasks(small) && small->tasks[a].name[0] == small->tasks[b].name[0];
}

struct graph *small_graph_build(const struct small_graph *small)
{
    const struct small_task *tasks = small->tasks;
    const size_t count = count_tasks(small);
    struct builder builder = {.default_model = small->model};
    for (size_t i = 0; i < count; i++)
        builder_add_task(&builder, tasks[i].name, NULL, tasks[i].time, tasks[i].size);
    for (size_t i = 1; i < count - small->pumpkin; i++) {
        if (same_chain(small, i - 1, i))
            builder_add_edge(&builder, i - 1, i, tasks[i - 1].size);
        else
            builder_add_edge(&builder, 0, i,
                             small->model == MODEL_WLA ? tasks[i].input : tasks[0].size);
        if (small->pumpkin && !same_chain(small, i, i + 1))
            builder_add_edge(&builder, i, count - 1, tasks[i].size);
    }
    return builder_finish(&builder, NULL);
}

size_t *small_graph_order(const struct graph *graph, const char *names)
{
    size_t *order = NEW(size_t, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t length = strcspn(names, " ");
        for (size_t task = 0; task < graph->task_count; task++)
            if (strlen(graph_name(graph, task)) == length &&
                strncmp(graph_name(graph, task), names, length) == 0)
                order[step] = task;
        names += length + (names[length] == ' ');
    }
    return order;
}

void reason_add_graph(struct reason *reason, const struct small_graph *small)
{
    const struct small_task *tasks = small->tasks;
    const size_t end = count_tasks(small) - small->pumpkin;
    struct text *lead = &reason->lead;
    const struct phrase root = phrase_of("%s t=%g ", tasks[0].name, tasks[0].time);
    const struct phrase shared = phrase_of("%g", tasks[0].size);
    const int indent =
        (int)(strlen(root.text) + (small->model == MODEL_WSC ? strlen(shared.text) + 2 : 1));
    text_printf(lead, "%s─%s%s┬", root.text, small->model == MODEL_WSC ? shared.text : "",
                small->model == MODEL_WSC ? "─" : "");
    for (size_t i = 1; i < end; i++) {
        const bool head = !same_chain(small, i - 1, i);
        if (head && i > 1)
            text_printf(lead, "%*s%s", indent, "", same_chain(small, i, end - 1) ? "└" : "├");
        if (head && small->model == MODEL_WLA)
            text_printf(lead, "─%g", tasks[i].input);
        text_printf(lead, "─ %s t=%g", tasks[i].name, tasks[i].time);
        if (small->pumpkin || same_chain(small, i, i + 1))
            text_printf(lead, " ─%g", tasks[i].size);
        if (!same_chain(small, i, i + 1))
            text_printf(lead, "%s%s\n", small->pumpkin ? "─ " : "",
                        small->pumpkin ? tasks[end].name : "");
    }
}

void reason_add_profile(struct reason *reason, const struct small_graph *small, const char *title,
                        const char *names)
{
    struct graph *graph = small_graph_build(small);
    size_t *order = small_graph_order(graph, names);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    const struct profile *profile = &schedule.profile[small->model];
    struct panel *panel = &reason->panels[reason->panel_count++];
    panel->count = graph->task_count - small->pumpkin;
    for (size_t step = 0; step < panel->count; step++)
        panel->slabs[step] =
            (struct slab){say_task(graph, order[step]), graph->time[order[step]], 0,
                          profile->memory[step], say_size(graph, profile->memory[step])};
    text_printf(&panel->title, "%s: area %s", title, say_cost(graph, profile->totals.cost).text);
    schedule_free(&schedule);
    free(order);
    graph_free(graph);
}
