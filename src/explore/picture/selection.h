/* The one thing that is selected, in whichever pane, and what each task and item has to do with it.
 * A task stands for the items that it makes, and a kind for its items that are held now. */
#ifndef CUTWALK_EXPLORE_PICTURE_SELECTION_H
#define CUTWALK_EXPLORE_PICTURE_SELECTION_H

#include "explore/picture/links.h"
#include "explore/walk/frontier.h"

enum selected {
    SELECTED_NOTHING,
    SELECTED_TASK,
    SELECTED_ITEM,
    SELECTED_KIND,
};

struct selection {
    enum selected what;
    size_t index;
    const struct frontier *frontier;
    const struct links *links;
};

enum role {
    ROLE_NONE,
    ROLE_SELECTED,
    ROLE_MAKES, /* the selected item, or what the selected task reads */
    ROLE_READS, /* the selected item, or what the selected task makes */
    ROLE_READS_LAST,
};

/* Whether the selection stands for an item. */
bool selection_has(const struct selection *selection, size_t item);
/* A new array of all those. */
size_t *selection_items(const struct selection *selection, size_t *count);

enum role selection_task_role(const struct selection *selection, size_t task);
/* ROLE_SELECTED, or what the selected task does with the item. */
enum role selection_item_role(const struct selection *selection, size_t item);
/* The same for the held items of a kind. */
enum role selection_kind_role(const struct selection *selection, size_t kind);
/* Whether an edge is one of the selected task's, or carries a selected item. */
bool selection_has_edge(const struct selection *selection, size_t from, size_t to);

/* All that a task reads and waits for, and how much it makes for whom. */
void narrate_links(struct text *text, const struct links *links, enum model model, size_t task);

#endif
