#include "explore/diagnosis/gain.h"

#include "explore/diagnosis/difference.h"
#include "explore/walk/lifetimes.h"

static void fill_row(struct table_row *row, const struct schedule *before, enum model model,
                     struct item_difference difference)
{
    const struct graph *graph = before->graph;
    const struct lifetime life = lifetime_of(before, model, difference.item);
    row->bar = -difference.excess;
    text_printf(&row->cells, "%s%s", graph->node_count > 0 ? "" : "from ", life.label);
    if (graph->node_count == 0 && model == MODEL_WLA)
        text_printf(&row->cells, " to %s", lifetime_waits_for(graph, &life));
    text_printf(&row->cells, "\t%s\t%s\t%s\t%s", say_size(graph, life.size).text,
                say_time(graph, life.time).text, say_time(graph, difference.other_time).text,
                say_change(graph, row->bar).text);
}

void reason_gain(struct reason *reason, const struct schedule *before, const struct schedule *after,
                 enum model model, size_t rows)
{
    size_t count;
    struct item_difference *differences = difference_items(before, after, model, &count);
    struct reason_table *table = &reason->table;
    reason->question = "Why does it gain?";
    table_begin(table, "<item\tsize\t?time held\t?after it\tsize × the change",
                min_size(count, rows), 0);
    table->marked = false;
    table->bar_head = "";
    const size_t single = table->count - (count > table->count);
    for (size_t i = 0; i < single; i++)
        fill_row(&table->rows[i], before, model, differences[i]);
    if (single < table->count) {
        struct table_row *rest = &table->rows[single];
        for (size_t i = single; i < count; i++)
            rest->bar -= differences[i].excess;
        text_printf(&rest->cells, "%zu other items\t\t\t\t%s", count - single,
                    say_change(before->graph, rest->bar).text);
    }
    free(differences);
}
