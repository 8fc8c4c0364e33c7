#include "explore/walk/find.h"

#include <string.h>
#include <strings.h>

enum match find_match(const char *name, const char *typed)
{
    const size_t length = strlen(typed);
    if (strncasecmp(name, typed, length) == 0)
        return name[length] ? MATCH_START : strcmp(name, typed) ? MATCH_BUT_FOR_CASE : MATCH_EXACT;
    for (; *name; name++)
        if ((*name | 0x20) == (*typed | 0x20) && strncasecmp(name, typed, length) == 0)
            return MATCH_INSIDE;
    return MATCH_NONE;
}

size_t find_task(const struct schedule *schedule, size_t step, const char *typed, bool any)
{
    const struct graph *graph = schedule->graph;
    enum match best = MATCH_NONE;
    size_t found = NONE;
    for (size_t i = 1; i <= graph->task_count && best != MATCH_EXACT && !(any && found != NONE);
         i++) {
        const size_t at = (step + i) % graph->task_count;
        const size_t task = schedule->order[at];
        enum match match = find_match(graph_name(graph, task), typed);
        if (graph->label_at[task] != graph->name_at[task]) {
            const enum match by_label = find_match(graph_label(graph, task), typed);
            match = by_label < match ? by_label : match;
        }
        if (match < best) {
            best = match;
            found = at;
        }
    }
    return found;
}
