#include "tui/widget/menu.h"

#include "explore/walk/find.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/line.h"
#include "tui/widget/widgets.h"

#define DETAIL_ROWS 2

struct menu {
    struct dialog dialog;
    char *title;
    const char *nothing;
    pick_fn *pick;
    const char *offer; /* or NULL */
    void (*accept_offer)(struct app *app);
    fill_fn *fill; /* or NULL */
    void *context;
    size_t most; /* entries that it ever had, so that the box keeps its size */
    struct menu_entry *entries;
    size_t count;
    size_t capacity;
    char **strings;
    size_t string_count;
    size_t string_capacity;
    size_t *shown; /* the entries that match, best first */
    size_t shown_count;
    size_t shown_capacity;
    struct line filter;
    struct list list;
    int name_width;
    int tag_width;
};

static const char *keep(struct menu *menu, const char *string)
{
    RESERVE(menu->strings, menu->string_capacity, menu->string_count + 1);
    return menu->strings[menu->string_count++] = alloc_string(string ? string : "");
}

void menu_add(struct menu *menu, struct menu_entry entry, bool selected)
{
    entry.name = keep(menu, entry.name);
    entry.tag = keep(menu, entry.tag);
    entry.summary = keep(menu, entry.summary);
    entry.detail = keep(menu, entry.detail);
    entry.target = keep(menu, entry.target);
    menu->name_width = max_int(menu->name_width, text_width(entry.name));
    menu->tag_width = max_int(menu->tag_width, text_width(entry.tag));
    if (selected)
        menu->list.selected = menu->count;
    RESERVE(menu->entries, menu->capacity, menu->count + 1);
    RESERVE(menu->shown, menu->shown_capacity, menu->count + 1);
    menu->shown[menu->shown_count++] = menu->count;
    menu->entries[menu->count++] = entry;
    menu->most = max_size(menu->most, menu->count);
}

void menu_offer(struct menu *menu, const char *line, void (*accept)(struct app *app))
{
    menu->offer = line;
    menu->accept_offer = accept;
}

static void click_offer(struct app *app, size_t value)
{
    (void)value;
    ((struct menu *)app->dialog)->accept_offer(app);
}

static void clear(struct menu *menu)
{
    for (size_t i = 0; i < menu->string_count; i++)
        free(menu->strings[i]);
    menu->string_count = menu->count = 0;
}

static void filter(struct menu *menu)
{
    const char *typed = text_string(&menu->filter.text);
    menu->shown_count = 0;
    menu->list = (struct list){0};
    if (menu->fill) {
        clear(menu);
        menu->fill(menu, menu->context, typed);
        return;
    }
    for (int match = MATCH_EXACT; match < MATCH_NONE; match++)
        for (size_t i = 0; i < menu->count; i++)
            if ((int)find_match(menu->entries[i].name, typed) == match)
                menu->shown[menu->shown_count++] = i;
}

void menu_fill_with(struct menu *menu, fill_fn *fill, void *context)
{
    menu->fill = fill;
    menu->context = context;
    filter(menu);
}

static void pick_row(struct app *app, size_t row)
{
    struct menu *menu = (struct menu *)app->dialog;
    menu->list.selected = row;
    menu->pick(app, menu->shown_count ? &menu->entries[menu->shown[row]] : NULL,
               text_string(&menu->filter.text));
}

static void draw_entry(struct canvas *canvas, const struct menu *menu, struct rect row,
                       const struct menu_entry *entry)
{
    const int name_width = min_int(menu->name_width, max_int(row.width / 3, 14));
    canvas_ends(canvas, row.x + 2, row.y, name_width,
                entry->tag_style == STYLE_DIM ? STYLE_DIM : STYLE_STRONG, entry->name);
    int x = row.x + name_width + 4;
    canvas_fit(canvas, x, row.y, rect_right(row) - x, entry->tag_style, entry->tag);
    x += menu->tag_width ? menu->tag_width + 2 : 0;
    canvas_fit(canvas, x, row.y, rect_right(row) - x,
               entry->tag_style == STYLE_DIM ? STYLE_DIM : STYLE_PLAIN, entry->summary);
}

static void draw(struct app *app, struct dialog *dialog)
{
    struct menu *menu = (struct menu *)dialog;
    struct canvas *canvas = &app->canvas;
    const int height =
        (int)min_size(menu->most, INT16_MAX) + 2 + DETAIL_ROWS + (menu->offer != NULL);
    struct rect box = dialog_box(app, 104, height, menu->title,
                                 app->session || dialog->below ? "↑↓ select  Enter pick  Esc cancel"
                                                               : "↑↓ select  Enter pick  Esc quit");
    if (menu->offer && box.height > DETAIL_ROWS + 4) {
        canvas_fit(canvas, box.x, box.y, box.width, STYLE_KEY, menu->offer);
        app_on_click(app, rect_row(box, 0), click_offer, 0);
        box.y++;
        box.height--;
    }
    const int x = canvas_text(canvas, box.x, box.y, STYLE_DIM, "Type to filter: ");
    line_draw(&menu->filter, canvas, (struct rect){x, box.y, rect_right(box) - x, 1});

    const struct rect rows = {box.x, box.y + 1, box.width, box.height - 2 - DETAIL_ROWS};
    const size_t shown = list_window(&menu->list, menu->shown_count, rows.height);
    for (size_t i = 0; i < shown; i++)
        draw_entry(canvas, menu, rect_row(rows, (int)i),
                   &menu->entries[menu->shown[menu->list.top + i]]);
    if (shown > 0)
        list_draw_selection(canvas, rows, &menu->list, true);
    list_draw_controls(app, rows, &menu->list, menu->shown_count, pick_row);
    dialog_detail(canvas, (struct rect){box.x, rect_bottom(rows) + 1, box.width, DETAIL_ROWS},
                  menu->shown_count ? menu->entries[menu->shown[menu->list.selected]].detail
                                    : menu->nothing);
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    struct menu *menu = (struct menu *)dialog;
    if (key == PRESS_ESCAPE) {
        app_close_dialog(app);
    } else if (key == '?' && menu->offer && menu->filter.text.length == 0) {
        menu->accept_offer(app);
    } else if (key == PRESS_ENTER) {
        pick_row(app, menu->list.selected);
    } else if (key == PRESS_TAB && menu->fill && menu->count > 0) {
        const struct menu_entry *entry = &menu->entries[menu->list.selected];
        line_set(&menu->filter, phrase_of("%s %s", entry->name, entry->target).text);
        filter(menu);
    } else if (!list_press(&menu->list, key == PRESS_TAB ? PRESS_DOWN : key, menu->shown_count)) {
        const size_t before = menu->filter.text.length;
        line_press(&menu->filter, key);
        if (menu->filter.text.length != before)
            filter(menu);
    }
}

static void paste(struct dialog *dialog, const char *text)
{
    struct menu *menu = (struct menu *)dialog;
    line_paste(&menu->filter, text);
    filter(menu);
}

static void release(struct dialog *dialog)
{
    struct menu *menu = (struct menu *)dialog;
    clear(menu);
    free(menu->context);
    free(menu->strings);
    free(menu->entries);
    free(menu->shown);
    free(menu->title);
    text_free(&menu->filter.text);
}

struct menu *menu_open(struct app *app, const char *title, const char *nothing, pick_fn *pick)
{
    struct menu *menu = NEW(struct menu, 1);
    *menu =
        (struct menu){.dialog = {.draw = draw, .press = press, .release = release, .paste = paste},
                      .title = alloc_string(title),
                      .nothing = nothing,
                      .pick = pick};
    app_open_dialog(app, &menu->dialog);
    return menu;
}
