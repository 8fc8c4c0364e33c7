#include "io/file/path.h"
#include "io/file/samples.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/line.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

struct prompt {
    struct dialog dialog;
    char *label;
    struct line line;
    bool path;
    bool proposed; /* the line is untouched, and typing replaces it */
    accept_fn *accept;
};

/* Extends the line by what all the matching names in its folder share. */
static void complete(struct line *line)
{
    const char *typed = text_string(&line->text);
    const char *stem = path_base(typed);
    struct text path = {0};
    path_expand(&path, typed);
    path.data[path.length -= strlen(stem)] = '\0';
    DIR *folder = opendir(path.length ? path.data : ".");
    char *shared = NULL;
    size_t matches = 0;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        if (strncmp(entry->d_name, stem, strlen(stem)) != 0 || (!*stem && *entry->d_name == '.'))
            continue;
        shared = shared ? shared : alloc_string(entry->d_name);
        size_t same = 0;
        while (shared[same] && shared[same] == entry->d_name[same])
            same++;
        while (same > strlen(stem) && (shared[same] & 0xC0) == 0x80)
            same--; /* not half a character */
        shared[same] = '\0';
        matches++;
    }
    if (shared) {
        struct stat status;
        text_add(&path, shared);
        text_add(&line->text, shared + strlen(stem));
        if (matches == 1 && stat(path.data, &status) == 0 && S_ISDIR(status.st_mode))
            text_add(&line->text, "/");
        line->cursor = line->text.length;
    }
    if (folder)
        closedir(folder);
    free(shared);
    text_free(&path);
}

static void draw(struct app *app, struct dialog *dialog)
{
    const struct prompt *prompt = (struct prompt *)dialog;
    struct canvas *canvas = &app->canvas;
    const int y = canvas->height - 1;
    canvas_fill(canvas, (struct rect){0, y, canvas->width, 1}, STYLE_PLAIN, " ");
    const int x = canvas_fit(canvas, 1, y, canvas->width * 2 / 3, STYLE_KEY, prompt->label) + 1;
    line_draw(&prompt->line, canvas, (struct rect){x, y, canvas->width - x - 1, 1});
    if (prompt->proposed)
        canvas_restyle(canvas, (struct rect){x, y, text_width(text_string(&prompt->line.text)), 1},
                       STYLE_SELECTED);
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    struct prompt *prompt = (struct prompt *)dialog;
    if (prompt->proposed && key_is_text(key))
        line_set(&prompt->line, "");
    prompt->proposed = false;
    if (key == PRESS_ESCAPE || key == PRESS_ENTER)
        app_close_dialog(app);
    if (key == PRESS_ENTER && prompt->line.text.length > 0) {
        struct text path = {0};
        path_expand(&path, prompt->line.text.data);
        prompt->accept(app, prompt->path ? path.data : prompt->line.text.data);
        text_free(&path);
    } else if (key == PRESS_TAB && prompt->path) {
        complete(&prompt->line);
    } else {
        line_press(&prompt->line, key);
    }
}

static void paste(struct dialog *dialog, const char *text)
{
    struct prompt *prompt = (struct prompt *)dialog;
    if (prompt->proposed)
        line_set(&prompt->line, "");
    prompt->proposed = false;
    line_paste(&prompt->line, text);
}

static void release(struct dialog *dialog)
{
    struct prompt *prompt = (struct prompt *)dialog;
    free(prompt->label);
    text_free(&prompt->line.text);
}

void prompt_open(struct app *app, const char *label, const char *initial, accept_fn *accept)
{
    struct prompt *prompt = NEW(struct prompt, 1);
    *prompt = (struct prompt){
        .dialog = {.draw = draw, .press = press, .release = release, .paste = paste},
        .label = alloc_string(label),
        .proposed = true,
        .accept = accept};
    line_set(&prompt->line, initial);
    app_open_dialog(app, &prompt->dialog);
}

void prompt_open_path(struct app *app, const char *label, const char *initial, accept_fn *accept)
{
    prompt_open(app, label, initial, accept);
    ((struct prompt *)app->dialog)->path = true;
}
