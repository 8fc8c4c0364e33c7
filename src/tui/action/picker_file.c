#include "graph/generate.h"
#include "io/file/path.h"
#include "io/file/samples.h"
#include "io/load/formats.h"
#include "io/write/recovery.h"
#include "tui/action/documents.h"
#include "tui/action/introduction.h"
#include "tui/action/pickers.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/menu.h"

#include <string.h>

enum kind {
    KIND_FILE,
    KIND_SAMPLE,
    KIND_FOLDER,
    KIND_GENERATOR,
    KIND_BLANK,
    KIND_ORPHAN,
};

static void open_picker(struct app *app, const char *folder);

/* The pending target holds the generator's name, and then the answers so far. */
static void accept_answer(struct app *app, const char *line)
{
    struct text target = {0};
    text_printf(&target, "%s\t%s", app->pending.target, line);
    const bool first = !strchr(app->pending.target, '\t');
    if (first && generator_find(app->pending.target)->takes & TAKES_CHAINS) {
        const size_t usual = min_size(recipe_for(generator_find(app->pending.target)).chains,
                                      max_size(strtoul(line, NULL, 10) / 3, 1));
        app_set_pending(app, NULL, target.data);
        prompt_open(app, "How many chains (k):", phrase_of("%zu", usual).text, accept_answer);
    } else {
        documents_generate(app, target.data);
    }
    text_free(&target);
}

static void pick(struct app *app, const struct menu_entry *entry, const char *typed)
{
    if (!entry) {
        struct text path = {0};
        path_expand(&path, typed);
        documents_open(app, path.data);
        text_free(&path);
    } else if (entry->kind == KIND_FOLDER) {
        app_close_dialog(app);
        open_picker(app, entry->target);
    } else if (entry->kind == KIND_BLANK) {
        documents_open_blank(app);
    } else if (entry->kind == KIND_ORPHAN) {
        documents_open_orphan(app, entry->target);
    } else if (entry->kind == KIND_GENERATOR) {
        app_set_pending(app, NULL, entry->target);
        prompt_open(app,
                    generator_find(entry->target)->takes & TAKES_CHAINS
                        ? "How many tasks, and a seed if you like (k is next):"
                        : "How many tasks, and a seed if you like:",
                    "40", accept_answer);
    } else {
        (entry->kind == KIND_SAMPLE ? documents_open_sample : documents_open)(app, entry->target);
    }
}

static void add_file(struct menu *menu, const char *name, const char *path, const char *tag,
                     enum kind kind)
{
    struct text description = {0};
    file_description(path, &description);
    menu_add(menu,
             (struct menu_entry){.name = name,
                                 .tag = tag,
                                 .tag_style = kind == KIND_SAMPLE ? STYLE_DONE : STYLE_READY,
                                 .summary = description.data,
                                 .detail = description.data ? description.data : path,
                                 .target = path,
                                 .kind = (int)kind},
             false);
    text_free(&description);
}

static void add_folder(struct menu *menu, const char *name, const char *path)
{
    char *real = realpath(path, NULL);
    if (real)
        menu_add(
            menu,
            (struct menu_entry){
                .name = name, .tag = "folder", .detail = real, .target = real, .kind = KIND_FOLDER},
            false);
    free(real);
}

/* Adds a folder's entries of one kind. The sample that the manual starts with comes first. */
static void add_listing(struct menu *menu, const char *folder, enum kind kind)
{
    struct listing listing = listing_read(folder, graph_endings);
    struct text path = {0};
    for (size_t turn = 0; turn < 2 * listing.count; turn++) {
        const char *name = listing.names[turn < listing.count ? turn : turn - listing.count];
        const bool leads = kind == KIND_SAMPLE && strcmp(name, FIRST_SAMPLE) == 0;
        const bool inner = strchr(name, '/') != NULL;
        if (leads != (turn < listing.count) || inner != (kind == KIND_FOLDER))
            continue;
        text_clear(&path);
        if (strcmp(folder, ".") != 0)
            text_printf(&path, "%s/", folder);
        text_add(&path, name);
        if (inner)
            add_folder(menu, name, path.data);
        else if (graph_file_is_offered(path.data))
            add_file(menu, name, path.data, kind == KIND_SAMPLE ? "sample" : "file", kind);
    }
    text_free(&path);
    listing_free(&listing);
}

static void add_recoverable(struct menu *menu)
{
    struct listing graphs = recovery_graphs();
    for (size_t i = 0; i < graphs.count; i++) {
        menu_add(menu,
                 (struct menu_entry){.name = path_base(graphs.names[i]),
                                     .tag = "edits",
                                     .tag_style = STYLE_BAD,
                                     .summary = "Unsaved edits were recovered for this graph.",
                                     .detail = graphs.names[i],
                                     .target = graphs.names[i]},
                 false);
    }
    listing_free(&graphs);
    graphs = recovery_orphans();
    for (size_t i = graphs.count; i-- > 0;) {
        menu_add(menu,
                 (struct menu_entry){.name = "recovered graph",
                                     .tag = "edits",
                                     .tag_style = STYLE_BAD,
                                     .summary = "A graph that was never saved.",
                                     .detail = graphs.names[i],
                                     .target = graphs.names[i],
                                     .kind = KIND_ORPHAN},
                 false);
    }
    listing_free(&graphs);
}

static void add_generators(struct menu *menu)
{
    menu_add(menu,
             (struct menu_entry){.name = "new graph",
                                 .tag = "blank",
                                 .summary = "one task, to build a graph of your own on",
                                 .detail = "C adds a chain, N a task and J an edge; W writes it.",
                                 .kind = KIND_BLANK},
             false);
    for (size_t i = 0; i < generator_count; i++) {
        menu_add(menu,
                 (struct menu_entry){
                     .name = phrase_of("generate %s", generators[i].name).text,
                     .tag = generators[i].program ? "regular" : "random",
                     .summary = generators[i].summary,
                     .detail = generators[i].program
                                   ? "A regular program's graph, as from cutwalk generate."
                                   : "A seeded random graph, as from cutwalk generate.",
                     .target = generators[i].name,
                     .kind = KIND_GENERATOR},
                 false);
    }
}

static void open_picker(struct app *app, const char *folder)
{
    const bool home = strcmp(folder, ".") == 0;
    struct text text = text_of(home ? "Open a graph" : "Open a graph in %s", folder);
    struct menu *menu =
        menu_open(app, text.data, "Nothing listed matches. Enter opens it as a path.", pick);
    if (!app->session)
        menu_offer(menu, "New here? Press ? for a short introduction.", introduction_open);
    if (home)
        add_recoverable(menu);
    for (size_t i = 0; home && app->options->path_count > 1 && i < app->options->path_count; i++)
        if (strcmp(app->options->paths[i], "-") != 0)
            add_file(menu, app->options->paths[i], app->options->paths[i], "given", KIND_FILE);
    add_listing(menu, folder, KIND_FILE);
    text_clear(&text);
    if (home && samples_folder(&text))
        add_listing(menu, text.data, KIND_SAMPLE);
    if (home)
        add_generators(menu);
    text_clear(&text);
    text_printf(&text, "%s/..", folder);
    add_folder(menu, "../", text.data);
    add_listing(menu, folder, KIND_FOLDER);
    text_free(&text);
}

void pickers_file(struct app *app)
{
    open_picker(app, ".");
}
