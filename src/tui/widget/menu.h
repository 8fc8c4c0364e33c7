/* A list to pick from, which typing filters. */
#ifndef CUTWALK_TUI_WIDGET_MENU_H
#define CUTWALK_TUI_WIDGET_MENU_H

#include "tui/app/app.h"

struct menu;

struct menu_entry {
    const char *name; /* what typing matches first */
    const char *tag;  /* a word or two, in a column of its own */
    enum style tag_style;
    const char *summary; /* the rest of the row */
    const char *detail;  /* under the list while the entry is selected */
    const char *target;  /* for the one who gets the pick */
    int kind;            /* likewise */
};

/* Gets the entry, or NULL if none matches what was typed. The menu stays open unless it closes it
 * with app_close_dialog. */
typedef void pick_fn(struct app *app, const struct menu_entry *entry, const char *typed);

/* `nothing` is what it says when no entry matches. */
struct menu *menu_open(struct app *app, const char *title, const char *nothing, pick_fn *pick);
/* A line above the list, and what the key ? does before anything is typed. */
void menu_offer(struct menu *menu, const char *line, void (*accept)(struct app *app));
/* For a menu that does its own matching: whenever the line changes, `fill` adds the entries anew,
 * and Tab completes the line to the selected name. It takes over `context`, one allocation. */
typedef void fill_fn(struct menu *menu, void *context, const char *typed);
void menu_fill_with(struct menu *menu, fill_fn *fill, void *context);
/* Copies the strings; NULL stands for an empty one. */
void menu_add(struct menu *menu, struct menu_entry entry, bool selected);

#endif
