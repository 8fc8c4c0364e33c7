/* The parts that every view is made of: frames, lists and the lines of totals. */
#ifndef CUTWALK_TUI_WIDGET_WIDGETS_H
#define CUTWALK_TUI_WIDGET_WIDGETS_H

#include "explore/walk/frontier.h"
#include "tui/app/app.h"

/* Neighbouring frames share their edge. Draw all frames before their titles. A frame of
 * width 0 is not drawn. */
void frame_draw(struct canvas *canvas, struct rect frame);
TAKES_FORMAT(4)
void frame_title(struct canvas *canvas, struct rect frame, bool focused, const char *format, ...);
/* What is left inside a frame, with a column of air on each side. */
struct rect frame_inside(struct rect frame);
/* Cut a frame off an area, which keeps the rest and shares an edge with it. */
struct rect frame_take_top(struct rect *area, int height);
struct rect frame_take_left(struct rect *area, int width);

/* Hints such as "Enter pick  Esc cancel": each is keys, a space and words; two spaces part them.
 * Those that would pass column `end` are left out. Returns the column after the last. */
int hints_draw(struct canvas *canvas, int x, int y, int end, const char *hints);
/* Spells the arrows out in ASCII, since their stand-ins are keys with meanings of their own. */
const char *hint_keys(const struct canvas *canvas, const char *keys);

struct list {
    size_t selected;
    size_t top;
};

void list_move(struct list *list, ptrdiff_t by, size_t count);
/* Moves for Up, Down, PgUp, PgDn, Home and End; false for any other key. */
bool list_press(struct list *list, int key, size_t count);
/* The same where nothing is typed, with the keys of less besides: j, k and Ctrl-F, B, D and U. */
bool list_scroll(struct list *list, int key, size_t count);
/* Scrolls so that the selected row shows, and returns how many rows from list->top do. */
size_t list_window(struct list *list, size_t count, int height);
/* On the frame to the right of the rows, if there are more than fit. */
void scrollbar_draw(struct canvas *canvas, struct rect rows, size_t top, size_t count);

/* After list_window: the scrollbar, and for each row shown a click that gets the row's index.
 * With NULL for `click`, it selects the row. */
void list_draw_controls(struct app *app, struct rect rows, struct list *list, size_t count,
                        click_fn *click);
/* After the rows of a list that has some: reverses the selected one, with a mark if `arrow`. */
void list_draw_selection(struct canvas *canvas, struct rect rows, const struct list *list,
                         bool arrow);

/* The mark before a task's name, one column wide, and its style. */
const char *state_mark(enum task_state state);
enum style state_style(enum task_state state);

/* The foot of a view: a rule, the totals so far at `step`, and the sentence, which a message may
 * push aside. foot_height says how many rows of the view's area that takes, frame included; the
 * panes above share its top row. With no schedule the sentence has the row of the totals too. */
int foot_height(struct rect area);
void foot_draw(struct app *app, struct rect area, const struct schedule *schedule, size_t step,
               const char *sentence);
/* How to read the totals, on the lower edge of a view if the names of the views leave room. */
void totals_explain(struct canvas *canvas, struct rect area);
/* Only the totals, on one row; only the sentence and the message, in any area. */
void totals_draw(struct app *app, struct rect row, const struct schedule *schedule, size_t step);
void sentence_draw(struct app *app, struct rect area, const char *sentence);

#endif
