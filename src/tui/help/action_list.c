#include "tui/help/action_list.h"

#include "base/words.h"
#include "tui/widget/menu.h"

#include <string.h>
#include <strings.h>

/* Words such as "a" and "the" count only if nothing else was typed. */
struct word_match {
    int typed;
    int found; /* at least as the start of a word of the action */
    int whole;
    bool names_it; /* every word of its name is among them */
    int weight;    /* tells apart actions that have equally many: the name counts most */
};

/* An action as it stood when the list opened. */
struct listed {
    const struct action *action;
    int key;
    struct phrase refusal; /* empty if it applies; else it shows only to one who asks for it */
    struct word_match match;
};

struct action_list {
    bool ascii;
    struct phrase number; /* one that was typed before its action's name */
    size_t count;
    struct listed rows[];
};

static size_t count_rows(const struct action_table *table)
{
    return table ? table->count + count_rows(table->more) : 0;
}

static struct listed *row_named(struct action_list *list, const char *name, size_t length)
{
    for (struct listed *row = list->rows; row < list->rows + list->count; row++)
        if (strlen(row->action->name) == length && strncmp(row->action->name, name, length) == 0)
            return row;
    return NULL;
}

static void add_row(struct action_list *list, const struct action *action, int key,
                    const char *refusal)
{
    if (action->name && !row_named(list, action->name, strlen(action->name)))
        list->rows[list->count++] =
            (struct listed){.action = action, .key = key, .refusal = phrase_of("%s", refusal)};
}

/* Those that apply come first, so that they hide others of the same name. */
static struct action_list *gather(struct app *app)
{
    size_t most = count_rows(actions_own(app)) + count_rows(actions_shared(app));
    for (size_t view = 0; view < VIEW_COUNT; view++)
        most += count_rows(&app->views[view]->keys);
    struct action_list *list =
        (struct action_list *)NEW(char, sizeof *list + most * sizeof *list->rows);
    list->ascii = app->canvas.ascii;
    const struct action *action;
    for (size_t i = 0; (action = actions_row(app, i)); i++) {
        const char *refusal = actions_refusal(app, action);
        if (action->name && actions_find_name(app, action->name) == action)
            add_row(list, action, actions_live_key(app, action), refusal ? refusal : "");
    }
    for (size_t i = 0; (action = actions_row(app, i)); i++)
        add_row(list, action, 0, "That does not apply to what is selected or shown now.");
    for (size_t view = 0; !app->dialog && view < VIEW_COUNT; view++) {
        const struct action_table *keys = &app->views[view]->keys;
        const struct phrase refusal =
            phrase_of("That belongs to %s: press %zu first.", keys->title, view + 1);
        for (size_t i = 0; (action = action_at(keys, i)); i++)
            add_row(list, action, 0, refusal.text);
    }
    return list;
}

static void show_row(struct menu *menu, const struct action_list *list, const struct listed *row,
                     const char *argument)
{
    const struct action *action = row->action;
    struct text key = {0};
    if (row->key)
        key_spell(&key, row->key, list->ascii);
    struct phrase detail = row->refusal;
    if (!*detail.text && *argument)
        detail = phrase_of("Enter runs: %s %s", action->name, argument);
    else if (!*detail.text && action->example)
        detail = phrase_of("Enter asks for the rest. Or type it here, as in: %s %s", action->name,
                           action->example);
    else if (!*detail.text && row->key)
        detail = phrase_of("Outside this list, the key %s does the same.", key.data);
    menu_add(menu,
             (struct menu_entry){.name = action->name,
                                 .tag = key.data,
                                 .tag_style = *row->refusal.text ? STYLE_DIM : STYLE_KEY,
                                 .summary = action->help,
                                 .detail = detail.text,
                                 .target = argument,
                                 .kind = *row->refusal.text != '\0'},
             false);
    text_free(&key);
}

static int rank_of(const struct listed *row)
{
    return 2 * row->match.weight + (row->action->main != NULL);
}

#define GAPS " -,.:;'?/"

/* A word this long still matches with an ending, as in "tasks" or "exporting". */
#define SHORTEST_STEM 3

struct word_span {
    const char *start;
    size_t length; /* 0 after the last */
};

static struct word_span word_at(const char *text)
{
    text += strspn(text, GAPS);
    return (struct word_span){text, strcspn(text, GAPS)};
}

static struct word_span word_after(struct word_span word)
{
    return word_at(word.start + word.length);
}

enum likeness {
    UNLIKE,
    BEGUN,
    WHOLE,
};

static bool is_ending(const char *start, size_t length)
{
    static const char *const endings[] = {"s", "es", "d", "ed", "ing"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (strlen(endings[i]) == length && strncasecmp(start, endings[i], length) == 0)
            return true;
    return false;
}

static enum likeness likeness_of(struct word_span typed, struct word_span known)
{
    if (strncasecmp(typed.start, known.start, min_size(typed.length, known.length)) != 0)
        return UNLIKE;
    if (typed.length <= known.length)
        return typed.length == known.length ? WHOLE : BEGUN;
    const bool inflected = known.length >= SHORTEST_STEM &&
                           is_ending(typed.start + known.length, typed.length - known.length);
    return inflected ? WHOLE : UNLIKE;
}

static enum likeness likeness_in(struct word_span typed, const char *words)
{
    enum likeness best = UNLIKE;
    for (struct word_span known = word_at(words ? words : ""); known.length;
         known = word_after(known)) {
        const enum likeness likeness = likeness_of(typed, known);
        best = likeness > best ? likeness : best;
    }
    return best;
}

static bool is_filler(struct word_span word)
{
    return likeness_in(word, "a an the this that my me i it to of in on as for with how do s") ==
           WHOLE;
}

/* Whether the text goes on like a sentence, as "the graph" does after "write". */
static bool starts_with_filler(const char *typed)
{
    const struct word_span first = word_at(typed);
    return is_filler(first) && first.start[first.length] == ' ' && !strpbrk(typed, "0123456789>.");
}

static int count_words(const char *text, bool with_fillers)
{
    int count = 0;
    for (struct word_span word = word_at(text); word.length; word = word_after(word))
        count += with_fillers || !is_filler(word);
    return count;
}

/* How well the words that a person typed describe an action. */
static struct word_match word_match(const struct action *action, const char *typed)
{
    const bool only_fillers = count_words(typed, false) == 0;
    struct word_match match = {.typed = count_words(typed, only_fillers)};
    int in_name = 0;
    for (struct word_span word = word_at(typed); word.length; word = word_after(word)) {
        if (!only_fillers && is_filler(word))
            continue;
        const enum likeness name = likeness_in(word, action->name);
        const enum likeness also = likeness_in(word, action->also);
        const enum likeness help = likeness_in(word, action->help);
        match.found += name || also || help;
        match.whole += name == WHOLE || also == WHOLE || help == WHOLE;
        match.weight += name ? 4 * (int)name : max_int(3 * (int)also, 2 * (int)help);
        in_name += name != UNLIKE;
    }
    match.names_it = in_name == count_words(action->name, true);
    match.weight += match.names_it;
    return match;
}

/* The action that the line calls by its name, its key or a bare number; or NULL. */
static const struct listed *called(struct action_list *list, const char *line,
                                   const char **argument)
{
    const size_t length = strcspn(line, " ");
    const struct listed *named = row_named(list, line, length);
    *argument = skip_spaces(line + length);
    if (named && (!**argument || (named->action->example && !starts_with_filler(*argument))))
        return named;
    const bool number = is_digit(line[*line == '-' || *line == '.']);
    /* "4 workers" is "workers 4". */
    named = number ? row_named(list, *argument, strlen(*argument)) : NULL;
    if (named && named->action->example) {
        list->number = phrase_of("%.*s", (int)length, line);
        *argument = list->number.text;
        return named;
    }
    *argument = number ? line : "";
    for (const struct listed *row = list->rows; row < list->rows + list->count; row++)
        if (number ? row->action->takes_bare_number : row->key && row->key == *line && !line[1])
            return row;
    return NULL;
}

/* Shows the actions that have the most of the typed words, the likeliest first. */
static void fill(struct menu *menu, void *context, const char *typed)
{
    struct action_list *list = context;
    struct text trimmed = {0};
    text_add(&trimmed, typed);
    const char *line = text_trim(&trimmed);
    int most[2] = {0}; /* of those that apply, and of the others */
    bool describes = false;
    for (struct listed *row = list->rows; row < list->rows + list->count; row++) {
        const bool refused = *row->refusal.text;
        row->match = word_match(row->action, line);
        most[refused] = max_int(most[refused], row->match.found);
        describes |= !refused && row->match.whole == row->match.typed;
    }
    const char *argument;
    const struct listed *call = called(list, line, &argument);
    /* "write graph" describes an action, and is less likely to name a file. */
    const bool call_first = !*argument || !describes || strpbrk(argument, "0123456789./~");
    if (call && call_first)
        show_row(menu, list, call, argument);
    const struct listed **shown = NEW(const struct listed *, list->count);
    size_t count = 0;
    for (const struct listed *row = list->rows; row < list->rows + list->count; row++) {
        const bool refused = *row->refusal.text;
        if (row->match.found < max_int(max_int(most[0], most[1]), row->match.typed > 0) ||
            (refused && most[1] <= most[0]) || (call && call_first && (row == call || *argument)))
            continue;
        /* "delete task b2" must not delete the current task instead. */
        if (!(row->action->example && row->match.names_it) && row->match.found < row->match.typed &&
            strpbrk(line, "0123456789"))
            continue;
        size_t place = count++;
        for (; place > 0 && rank_of(shown[place - 1]) < rank_of(row); place--)
            shown[place] = shown[place - 1];
        shown[place] = row;
    }
    for (size_t i = 0; i < count; i++)
        show_row(menu, list, shown[i], "");
    if (call && !call_first)
        show_row(menu, list, call, argument);
    free(shown);
    text_free(&trimmed);
}

static void pick(struct app *app, const struct menu_entry *entry, const char *typed)
{
    (void)typed;
    if (!entry)
        return;
    app_close_dialog(app);
    const struct action *action = entry->kind ? NULL : actions_find_name(app, entry->name);
    if (!action && app->dialog && app->dialog->refuse) {
        app->dialog->refuse(app, entry->name);
        return;
    }
    if (!action) {
        app_warn(app, "%s", entry->kind ? entry->detail : "That no longer applies.");
        return;
    }
    const struct dialog *before = app->dialog;
    actions_run(app, action);
    struct dialog *asking = app->dialog;
    if (*entry->target && asking && asking != before && asking->paste) {
        asking->paste(asking, entry->target);
        asking->press(app, asking, PRESS_ENTER);
    }
}

void action_list_open(struct app *app)
{
    struct action_list *list = gather(app);
    const char *title =
        app->dialog ? "Actions: type any word" : "Actions: type any word, or a number to go there";
    struct menu *menu =
        menu_open(app, title,
                  "No action fits these words. Try fewer, or others, such as order or file.", pick);
    menu_fill_with(menu, fill, list);
}
