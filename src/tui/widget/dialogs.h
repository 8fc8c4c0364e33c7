/* The small dialogs: a prompt, a question and a page of text. Esc closes each. */
#ifndef CUTWALK_TUI_WIDGET_DIALOGS_H
#define CUTWALK_TUI_WIDGET_DIALOGS_H

#include "tui/app/app.h"

/* Clears and frames a box in the middle of the screen, no larger than fits, with a title and with
 * hints on its lower edge. Returns its inside. */
struct rect dialog_box(struct app *app, int width, int height, const char *title,
                       const char *hints);

/* Words on the selected row, in an area as wide as the box, with a rule on the row above. */
void dialog_detail(struct canvas *canvas, struct rect area, const char *text);

/* Asks for a line on the last row. `accept` is not called for an empty one. Typing replaces the
 * initial text, and any other key keeps it. A prompt for a path completes with Tab and understands
 * "~/". */
typedef void accept_fn(struct app *app, const char *line);
void prompt_open(struct app *app, const char *label, const char *initial, accept_fn *accept);
void prompt_open_path(struct app *app, const char *label, const char *initial, accept_fn *accept);

struct answer {
    int key;
    const char *words;                           /* NULL for a second key that goes unlisted */
    void (*run)(struct app *app, void *context); /* NULL only closes the question */
};

/* Copies the answers. It takes over `context`, which is NULL or one allocation. */
void question_open(struct app *app, const char *title, const char *text,
                   const struct answer *answers, size_t count, void *context);
/* Right after that, for a context that is more than one allocation. */
void question_free_with(struct app *app, void (*free_context)(void *context));

/* Text that scrolls. A line that starts with '#' is a heading; a tab parts a key from its words. */
void pager_open(struct app *app, const char *title, const char *text);

#endif
