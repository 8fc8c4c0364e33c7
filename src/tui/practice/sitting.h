/* The state of the exercise on screen, and of the sitting that it is part of. */
#ifndef CUTWALK_TUI_PRACTICE_SITTING_H
#define CUTWALK_TUI_PRACTICE_SITTING_H

#include "explore/practice/haste.h"
#include "explore/practice/marking.h"
#include "tui/widget/line.h"
#include "tui/widget/widgets.h"

/* Of a sitting; only first tries count. */
struct tally {
    size_t marked;
    size_t right;
    struct text *report; /* gets a line for each, and one for all; or NULL */
};

struct sitting {
    struct dialog dialog;
    struct exercise_request request;
    struct exercise exercise;
    struct lanes lanes; /* for drawing; their graph is NULL if it is listed as a table */

    struct list choice; /* among the ready tasks, the steps or the chains */
    struct list graph_rows;
    bool browsing;     /* the person has scrolled the graph, so it does not follow the choice */
    bool graph_hidden; /* the screen is too low to show it beside the answer */
    /* Until the next key. The explorer's message is not shown, as a search may put a cost there. */
    struct phrase message;
    enum style message_style;

    bool marked; /* the answer is handed in, and the verdict is on screen */
    struct verdict verdict;
    size_t reason;
    bool retrying;
    /* Between handing in a min-cut and its verdict, the second question is open. */
    bool asking;
    struct haste haste;
    struct line typed;
    struct tally score;
};

static inline struct sitting *sitting_of(const struct app *app)
{
    return (struct sitting *)app->dialog;
}

/* Makes the message say why a change of the answer was refused, or clears it if it was made. */
static inline void sitting_report(struct sitting *sitting, bool done, const struct error *why_not)
{
    sitting->message = done ? (struct phrase){""} : phrase_of("No change: %s.", why_not->message);
    sitting->message_style = STYLE_BAD;
}

/* How many things there are to choose from, and the task that the choice is about, or NONE. */
size_t sitting_choice_count(const struct sitting *sitting);
size_t sitting_chosen_task(const struct sitting *sitting);

#endif
