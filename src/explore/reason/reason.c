#include "explore/reason/reason.h"

void reason_free(struct reason *reason)
{
    for (size_t i = 0; i < MOST_PANELS; i++) {
        text_free(&reason->panels[i].title);
        text_free(&reason->panels[i].caption);
    }
    for (size_t i = 0; i < reason->table.count; i++)
        text_free(&reason->table.rows[i].cells);
    free(reason->table.rows);
    text_free(&reason->lead);
    text_free(&reason->trail);
    text_free(&reason->words);
    text_free(&reason->footnote);
    *reason = (struct reason){0};
}

void table_begin(struct reason_table *table, const char *heads, size_t total, size_t focus)
{
    const size_t count = min_size(total, MOST_ROWS);
    *table =
        (struct reason_table){.heads = heads,
                              .total = total,
                              .focus = focus,
                              .marked = true,
                              .first = min_size(focus - min_size(focus, count / 2), total - count),
                              .count = count,
                              .rows = NEW(struct table_row, count)};
}
