/* The state of the diagnosis on screen, which its pages share. */
#ifndef CUTWALK_TUI_DIAGNOSIS_PAGES_H
#define CUTWALK_TUI_DIAGNOSIS_PAGES_H

#include "explore/diagnosis/live_diagnosis.h"
#include "explore/reason/reason.h"
#include "tui/widget/widgets.h"

#define BOX_WIDTH 110
#define TALLEST_CHART 12

/* The page that goes by kind: the causes, their items, and the rules. */
struct causes_page {
    struct list rows; /* the causes that are listed, one row for the others, and the rules */
    size_t listed;
    bool lists_all;

    bool opened; /* the items of one cause are shown */
    size_t kind;
    size_t waits_for;
    struct list items;
};

struct diagnosis_dialog {
    struct dialog dialog;
    struct live_diagnosis live;
    ptrdiff_t choice; /* counted from the first remedy, so items that come and go do not shift it */
    struct list lines;
    struct causes_page causes;
    bool wants_moves;
    struct reason why_optimal; /* made when it is first drawn */
    size_t why_revision;
};

static inline struct diagnosis_dialog *diagnosis_on_screen(const struct app *app)
{
    return (struct diagnosis_dialog *)app->dialog;
}

/* The report must have news. */
void causes_page_draw(struct app *app, const char *title);
/* False for a key that is not the page's own. */
bool causes_page_press(struct app *app, int key);

#endif
