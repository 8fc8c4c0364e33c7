#include "tui/help/help.h"

#include "tui/action/introduction.h"
#include "tui/help/action_list.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/widgets.h"

#include <stdio.h>
#include <string.h>

#define WIDTH 76
#define COLUMN_WIDTH 37
#define MOST_LINES 64

struct help_line {
    char keys[24]; /* empty in a heading */
    const char *words;
};

struct help {
    struct dialog dialog;
    const char *about;
    bool narrow_lines; /* two columns of them fit in WIDTH */
    struct help_line lines[MOST_LINES];
    size_t count;
    struct list scroll; /* selects the top row, on a screen too small for all */
    size_t tops;
};

/* A dialog has few actions, so all with a key are shown unless its table picks the main ones. */
static bool describe(struct app *app, const struct action *action, bool only_main,
                     struct help_line *line)
{
    if (!(only_main ? action->main : action->help) || !actions_live_key(app, action) ||
        actions_refusal(app, action) || (action->when && !action->when(app)))
        return false;
    struct text keys = {0};
    if (only_main) {
        line->words = strchr(action->main, ' ') + 1;
        text_add_bytes(&keys, action->main, (size_t)(line->words - 1 - action->main));
    } else {
        line->words = action->help;
        key_spell(&keys, actions_live_key(app, action), app->canvas.ascii);
    }
    snprintf(line->keys, sizeof line->keys, "%s", hint_keys(&app->canvas, keys.data));
    text_free(&keys);
    return true;
}

static void add_tables(struct app *app, struct help *help, const struct action_table *table)
{
    for (const char *heading = NULL; table; table = table->more) {
        heading = table->title ? table->title : heading;
        for (size_t i = 0; i < table->count && help->count + 2 <= MOST_LINES; i++) {
            struct help_line line;
            if (!describe(app, &table->actions[i], help->narrow_lines, &line))
                continue;
            if (heading)
                help->lines[help->count++] = (struct help_line){.words = heading};
            help->lines[help->count++] = line;
            heading = NULL;
        }
    }
}

/* The heading at which the second column starts, so that the two are most nearly as long. */
static size_t second_column(const struct help *help)
{
    size_t best = help->count;
    for (size_t i = 1; i < help->count; i++)
        if (!*help->lines[i].keys &&
            max_size(i, help->count - i) <= max_size(best, help->count - best))
            best = i;
    return best;
}

/* With an empty row before each heading but the first. */
static int airy_height(const struct help_line *lines, size_t count)
{
    int height = (int)count;
    for (size_t i = 1; i < count; i++)
        height += !*lines[i].keys;
    return height;
}

static void draw_column(struct canvas *canvas, struct rect area, const struct help_line *lines,
                        size_t count, bool airy)
{
    int key_width = 0;
    for (size_t i = 0; i < count; i++)
        key_width = max_int(key_width, text_width(lines[i].keys));
    int y = area.y;
    for (size_t i = 0; i < count; i++, y++) {
        y += airy && i > 0 && !*lines[i].keys;
        const int indent = *lines[i].keys ? key_width + 3 : 0;
        canvas_text(canvas, area.x + 1, y, STYLE_KEY, lines[i].keys);
        canvas_fit(canvas, area.x + indent, y, area.width - indent,
                   indent ? STYLE_PLAIN : STYLE_STRONG, lines[i].words);
    }
}

static void draw(struct app *app, struct dialog *dialog)
{
    struct help *help = (struct help *)dialog;
    struct canvas *canvas = &app->canvas;
    const int width = min_int(WIDTH, canvas->width - 4);
    const size_t left =
        help->narrow_lines && width >= 2 * COLUMN_WIDTH - 8 ? second_column(help) : help->count;
    const int about = wrapped_height(help->about, width);
    const int roomy = max_int(airy_height(help->lines, left),
                              airy_height(help->lines + left, help->count - left));
    const bool airy = about + roomy + 5 <= canvas->height;
    const int keys = airy ? roomy : (int)max_size(left, help->count - left);
    const int gap = about > 0 && about + keys + 5 <= canvas->height;
    const int height = about + gap + keys;
    const struct rect box = dialog_box(
        app, width, height, "Help",
        width < WIDTH ? ": actions  w words  ↑↓ scroll  Esc close"
                      : ": every action, by name  w glossary  I introduction  Esc close");
    help->tops = (size_t)max_int(height - box.height, 0) + 1;
    list_move(&help->scroll, 0, help->tops);
    const struct rect outer = canvas_clip(canvas, box);
    struct rect area = {box.x, box.y - (int)help->scroll.selected, box.width, height};
    canvas_wrap(canvas, area, STYLE_PLAIN, help->about);
    area.y += about + gap;
    area.width = left < help->count ? box.width / 2 - 1 : box.width;
    draw_column(canvas, area, help->lines, left, airy);
    area.x += area.width + 2;
    draw_column(canvas, area, help->lines + left, help->count - left, airy);
    canvas->clip = outer;
    scrollbar_draw(canvas, box, help->scroll.selected, (size_t)height);
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    struct help *help = (struct help *)dialog;
    if (list_scroll(&help->scroll, key == ' ' ? PRESS_PAGE_DOWN : key, help->tops))
        return;
    if (key != PRESS_ESCAPE && key != PRESS_ENTER && !(key < 0x80 && strchr("q?:wI", key)))
        return;
    app_close_dialog(app);
    if (key == ':')
        action_list_open(app);
    else if (key == 'w')
        introduction_open_words(app);
    else if (key == 'I')
        introduction_open(app);
}

void help_open(struct app *app)
{
    struct help *help = NEW(struct help, 1);
    const char *about = app->dialog ? app->dialog->about : app->views[app->view]->about;
    help->dialog = (struct dialog){.draw = draw, .press = press};
    help->about = about ? about : "";
    const struct action *action;
    for (size_t i = 0; (action = actions_row(app, i)); i++)
        help->narrow_lines |= action->main != NULL;
    add_tables(app, help, actions_own(app));
    if (!app->dialog)
        add_tables(app, help, actions_shared(app));
    app_open_dialog(app, &help->dialog);
}
