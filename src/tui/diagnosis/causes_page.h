/* The page of the diagnosis that goes by kind: the causes, their items, and the rules. */
#ifndef CUTWALK_TUI_DIAGNOSIS_CAUSES_PAGE_H
#define CUTWALK_TUI_DIAGNOSIS_CAUSES_PAGE_H

#include "explore/diagnosis/live_diagnosis.h"
#include "tui/widget/widgets.h"

/* Set `live`, and leave the rest zero. Its report must have news whenever the page is used. */
struct causes_page {
    const struct live_diagnosis *live;
    struct list rows; /* the causes that are listed, one row for the others, and the rules */
    size_t listed;
    bool lists_all;

    bool opened; /* the items of one cause are shown */
    size_t kind;
    size_t waits_for;
    struct list items;
};

/* Both get the page of the top dialog from this. */
struct causes_page *diagnosis_causes_page(struct app *app);

void causes_page_draw(struct app *app, const char *title);
/* False for a key that is not the page's own. */
bool causes_page_press(struct app *app, int key);

#endif
