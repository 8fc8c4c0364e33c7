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

/* What is held at the peak. */
struct peak_page {
    struct item_groups groups; /* made when first needed */
    struct list rows;          /* those groups, and the rules */
    struct item_groups parts;  /* of the kind that is open; its list is NULL if none is */
    enum grouping parts_by;
    struct list part_rows;
};

/* How tree or avg-sp made the order. */
struct method_pages {
    bool adds;               /* it had to SP-ize the graph */
    struct reason additions; /* made again when a better order is known */
    double best_cost;
    bool best_is_optimal;
    struct reason blocks; /* made again for another step */
    size_t step;
};

/* A page is in a file *_page.c, and a row in the list of diagnosis_dialog.c. */
struct diagnosis_page {
    const char *name;
    bool (*applies)(struct app *app); /* all else is called only if it does; one always does */
    void (*draw)(struct app *app, const char *title, const char *hints);
    void (*scroll)(struct app *app, int key);
    struct action_table keys;
};

extern const struct diagnosis_page page_of_peak;
extern const struct diagnosis_page page_of_additions;
extern const struct diagnosis_page page_of_blocks;
extern const struct diagnosis_page page_of_causes;
extern const struct diagnosis_page page_of_moves;

struct diagnosis_dialog {
    struct dialog dialog;
    struct live_diagnosis live;
    size_t page; /* the first that applies from this one on is shown */
    struct action_table keys;
    struct peak_page peak;
    struct method_pages method;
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
