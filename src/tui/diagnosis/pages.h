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

struct moves_page {
    ptrdiff_t choice; /* counted from the first remedy, so items that come and go do not shift it */
    struct list lines;
    struct reason why_optimal; /* made when it is first drawn */
    size_t why_revision;
};

/* A page is a file *_page.c, and a row in the list of diagnosis_dialog.c. */
struct diagnosis_page {
    const char *name;
    bool (*applies)(struct app *app); /* NULL: always. All else is called only if it does. */
    void (*draw)(struct app *app, const char *title, const char *hints);
    void (*scroll)(struct app *app, int key);
    struct action_table keys;
};

extern const struct diagnosis_page page_of_causes;
extern const struct diagnosis_page page_of_moves;

struct diagnosis_dialog {
    struct dialog dialog;
    struct live_diagnosis live;
    size_t page; /* the first that applies from this one on is shown */
    struct action_table keys;
    struct causes_page causes;
    struct moves_page moves;
};

static inline struct diagnosis_dialog *diagnosis_on_screen(const struct app *app)
{
    return (struct diagnosis_dialog *)app->dialog;
}

/* NULL until there is one. */
static inline const struct diagnosis_report *report_on_screen(const struct app *app)
{
    return diagnosis_on_screen(app)->live.report;
}

#endif
