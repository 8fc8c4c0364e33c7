#include "explore/edit/graph_edit.h"

#include "base/words.h"
#include "explore/edit/reshape.h"
#include "explore/edit/typed.h"
#include "graph/chains.h"

#include <string.h>

#define LONGEST_NEW_CHAIN 1000

struct editor {
    const struct graph *graph;
    enum model model;
    size_t task;
    struct reshape reshape;
    struct text word;
    struct edited *edited;
    struct error *error;
};

static struct excerpt label_of(const struct graph *graph, size_t task)
{
    return excerpt(graph_label(graph, task));
}

static struct excerpt label_of_named(const struct graph *graph, struct named named)
{
    return named.task != NONE ? label_of(graph, named.task)
                              : excerpt(item_label(graph, MODEL_WSC, named.node));
}

static bool read_size(struct editor *editor, const char *text, double *size)
{
    return typed_weight(skip_spaces(text), UNIT_BYTES, &editor->reshape.builder, size,
                        editor->error);
}

static bool read_time(struct editor *editor, const char *text, double *time)
{
    return typed_weight(skip_spaces(text), UNIT_SECONDS, &editor->reshape.builder, time,
                        editor->error);
}

static struct number_text size_text(const struct editor *editor, double size)
{
    return number_brief(size, editor->reshape.builder.size_unit);
}

/* The items whose sizes S sets. */
static const struct items *sized_items(const struct graph *graph, enum model model)
{
    return &graph->items[graph->node_count > 0 ? MODEL_WSC : model];
}

static struct edit_question ask_size(const struct edit *edit)
{
    const struct graph *graph = edit->graph;
    const struct items *items = sized_items(graph, edit->model);
    const size_t count = lists_count(items->outputs, edit->task);
    const size_t first = count > 0 ? *lists_at(items->outputs, edit->task) : NONE;
    const struct number_text size =
        typed_form(count > 0 ? items->size[first] : graph->size[edit->task], graph->size_unit);
    const struct excerpt task = label_of(graph, edit->task);
    if (count <= 1)
        return (struct edit_question){phrase_of("Size of the data of %s:", task.text),
                                      phrase_of("%s", size.text)};
    const char *one = graph->node_count > 0
                          ? item_label(graph, MODEL_WSC, first)
                          : graph_label(graph, *lists_at(items->consumers, first));
    return (struct edit_question){phrase_of("Size of all %zu %s of %s, or name=size of one:", count,
                                            graph->node_count > 0 ? "outputs" : "edges", task.text),
                                  phrase_of("%s=%s", one, size.text)};
}

static bool set_one_size(struct editor *editor, struct named named, double size)
{
    const struct graph *graph = editor->graph;
    const struct excerpt name = label_of_named(graph, named);
    const struct excerpt task = label_of(graph, editor->task);
    if (named.node != NONE) {
        editor->reshape.builder.nodes[named.node].size = size;
        editor->edited->done =
            phrase_of("%s now has size %s", name.text, size_text(editor, size).text);
        return true;
    }
    if (graph->node_count > 0)
        return FAIL(editor->error, "%s is a task: name an item", name.text);
    if (editor->model == MODEL_WSC)
        return FAIL(editor->error, "under single data all successors share one item: type only a "
                                   "size, or press m for multiple data");
    if (!lists_hold(graph->successors, editor->task, named.task))
        return FAIL(editor->error, "no edge leads from %s to %s", task.text, name.text);
    reshape_edge_size(&editor->reshape, editor->task, named.task, size);
    editor->edited->done =
        phrase_of("%s -> %s now carries %s", task.text, name.text, size_text(editor, size).text);
    return true;
}

static bool set_size(struct editor *editor, const char *answer)
{
    const struct graph *graph = editor->graph;
    const struct excerpt task = label_of(graph, editor->task);
    const char *equals = strrchr(answer, '=');
    double size;
    if (!read_size(editor, equals ? equals + 1 : answer, &size))
        return false;
    struct named named;
    if (equals && typed_name(graph, answer, (size_t)(equals - answer), true, &named, editor->error))
        return set_one_size(editor, named, size);
    if (equals) {
        text_add_bytes(&editor->word, answer, (size_t)(equals - answer));
        reshape_scratch(&editor->reshape, editor->task, size);
        editor->edited->done =
            phrase_of("%s now needs %s of scratch", task.text, size_text(editor, size).text);
        return word_is(text_trim(&editor->word), "scratch");
    }
    const size_t outputs = lists_count(sized_items(graph, editor->model)->outputs, editor->task);
    if (outputs == 0 && (graph->node_count > 0 || graph->default_model == MODEL_WLA))
        return FAIL(editor->error, "%s passes no data on: %s", task.text,
                    graph->node_count > 0 ? "type name=size for any item, or scratch=size"
                                          : "N or J gives it a successor");
    reshape_size(&editor->reshape, editor->model, editor->task, size);
    const char *each = outputs > 1 ? " for each" : "";
    editor->edited->done = phrase_of("%s now makes %s%s", task.text, size_text(editor, size).text,
                                     outputs == 0 ? ", which no task reads" : each);
    return true;
}

static struct edit_question ask_time(const struct edit *edit)
{
    const struct graph *graph = edit->graph;
    return (struct edit_question){
        phrase_of("Time of %s:", label_of(graph, edit->task).text),
        phrase_of("%s", typed_form(graph->time[edit->task], graph->time_unit).text)};
}

static bool set_time(struct editor *editor, const char *answer)
{
    struct builder *builder = &editor->reshape.builder;
    double *time = &builder->tasks[editor->task].time;
    if (!read_time(editor, answer, time))
        return false;
    editor->edited->done = phrase_of("%s now takes %s", label_of(editor->graph, editor->task).text,
                                     number_brief(*time, builder->time_unit).text);
    return true;
}

/* What a new task takes and makes unless the person says: as much as the current one. */
static double usual(const double *weights, size_t task)
{
    return weights[task] > 0 ? weights[task] : 1;
}

static size_t add_task(struct editor *editor, const char *name, double time, double size)
{
    const struct phrase stem = phrase_of("%s_out", name);
    const bool named = editor->graph->node_count > 0;
    return reshape_add_task(&editor->reshape, name,
                            named ? typed_free_name(editor->graph, stem.text, 1).text : NULL, time,
                            size);
}

/* A letter with which no name goes on in a digit, as the chains of the samples are named. */
static struct phrase chain_stem(const struct graph *graph)
{
    bool taken['z' + 1] = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        const char *label = graph_label(graph, task);
        if (*label >= 'a' && *label <= 'z' && (is_digit(label[1]) || !label[1]))
            taken[(size_t)*label] = true;
    }
    size_t letter = 'a';
    while (letter < 'z' && taken[letter])
        letter++;
    return phrase_of("%c", (char)letter);
}

static struct edit_question ask_task(const struct edit *edit)
{
    const struct graph *graph = edit->graph;
    struct phrase stem = phrase_of("%s", label_of(graph, edit->task).text);
    size_t length = strlen(stem.text);
    const bool numbered = is_digit(stem.text[length - 1]) && !strpbrk(stem.text, " \"") &&
                          lists_count(graph->successors, edit->task) < 2;
    while (length > 0 && is_digit(stem.text[length - 1]))
        stem.text[--length] = '\0';
    return (struct edit_question){
        phrase_of("New task after %s (name time size):", label_of(graph, edit->task).text),
        phrase_of("%s %s %s",
                  typed_free_name(graph, numbered ? stem.text : chain_stem(graph).text, 1).text,
                  typed_form(usual(graph->time, edit->task), graph->time_unit).text,
                  typed_form(usual(graph->size, edit->task), graph->size_unit).text)};
}

/* A sink has no size to pass on, and a successor that reads nothing would teach nothing. */
static void join_after(struct editor *editor, size_t from, size_t to)
{
    const struct graph *graph = editor->graph;
    struct draft_task *source = &editor->reshape.builder.tasks[from];
    if (from < graph->task_count && graph->default_model == MODEL_WLA &&
        lists_count(graph->successors, from) == 0)
        source->size = 1;
    reshape_join(&editor->reshape, from, to);
}

/* A k-chain or a pumpkin stays one, so that its lesson still applies. */
static void attach(struct editor *editor, size_t task)
{
    const struct graph *graph = editor->graph;
    struct chains chains = {0};
    const bool in_chains = graph->node_count == 0 && chains_find(graph, &chains, NULL);
    if (in_chains && lists_count(graph->successors, editor->task) == 1)
        reshape_interpose(&editor->reshape, editor->task, task);
    else
        join_after(editor, editor->task, task);
    if (in_chains && editor->task == chains.root && chains.sink != NONE)
        reshape_join(&editor->reshape, task, chains.sink);
    chains_free(&chains);
}

static bool insert_task(struct editor *editor, const char *answer)
{
    const struct graph *graph = editor->graph;
    struct text *word = &editor->word;
    if (!typed_word(&answer, false, word) || word->length > 200)
        return FAIL(editor->error, "a task needs a name of at most 200 bytes, as in b3 2 5");
    const struct phrase name = phrase_of("%s", word->data);
    const struct named known = typed_lookup(graph, name.text, false);
    if (known.task != NONE || known.node != NONE)
        return FAIL(editor->error, "the name %s is taken: choose another", excerpt(name.text).text);
    double time = usual(graph->time, editor->task);
    double size = usual(graph->size, editor->task);
    if ((typed_word(&answer, true, word) && !read_time(editor, word->data, &time)) ||
        (*skip_spaces(answer) && !read_size(editor, answer, &size)))
        return false;
    editor->edited->task = add_task(editor, name.text, time, size);
    attach(editor, editor->edited->task);
    editor->edited->done =
        phrase_of("Added %s after %s", excerpt(name.text).text, label_of(graph, editor->task).text);
    return true;
}

static bool remove_marked(struct editor *editor, bool *gone, size_t count)
{
    const bool some_stay = count < editor->graph->task_count;
    if (some_stay)
        reshape_remove(&editor->reshape, gone);
    free(gone);
    editor->edited->task = NONE;
    return some_stay || FAIL(editor->error, "a graph needs at least one task");
}

static bool remove_task(struct editor *editor, const char *answer)
{
    (void)answer;
    bool *gone = NEW(bool, editor->graph->task_count);
    gone[editor->task] = true;
    reshape_bridge(&editor->reshape, editor->task);
    editor->edited->done = phrase_of("Removed %s", label_of(editor->graph, editor->task).text);
    return remove_marked(editor, gone, 1);
}

static struct edit_question ask_new_edge(const struct edit *edit)
{
    return (struct edit_question){
        .label = phrase_of("New edge from %s to:", label_of(edit->graph, edit->task).text)};
}

static struct edit_question ask_old_edge(const struct edit *edit)
{
    const struct graph *graph = edit->graph;
    const struct lists side =
        lists_count(graph->successors, edit->task) > 0 ? graph->successors : graph->predecessors;
    return (struct edit_question){
        phrase_of("Remove the edge between %s and:", label_of(graph, edit->task).text),
        phrase_of("%s", lists_count(side, edit->task) > 0
                            ? graph_label(graph, *lists_at(side, edit->task))
                            : "")};
}

/* "b" is an edge from the current task, "a -> b" any edge, and an item's name a reading of it. */
static bool read_edge(struct editor *editor, const char *answer, struct named *from, size_t *to)
{
    const struct graph *graph = editor->graph;
    const char *arrow = strstr(answer, "->");
    struct named head;
    *from = (struct named){editor->task, NONE};
    if (!typed_name(graph, answer, strlen(answer), false, &head, editor->error) &&
        !(arrow &&
          typed_name(graph, answer, (size_t)(arrow - answer), false, from, editor->error) &&
          typed_name(graph, arrow + 2, strlen(arrow + 2), false, &head, editor->error)))
        return false;
    if (head.node != NONE && arrow)
        return FAIL(editor->error, "an item keeps its producer: end the edge at a task");
    if (head.node != NONE)
        *from = head;
    *to = head.node != NONE ? editor->task : head.task;
    return true;
}

static bool has_edge(const struct graph *graph, struct named from, size_t to)
{
    return from.task != NONE ? lists_hold(graph->successors, from.task, to)
                             : lists_hold(graph->readers, from.node, to);
}

static struct phrase edge_text(const struct graph *graph, struct named from, size_t to)
{
    return phrase_of("%s -> %s", label_of_named(graph, from).text, label_of(graph, to).text);
}

static bool add_edge(struct editor *editor, const char *answer)
{
    struct named from;
    size_t to;
    if (!read_edge(editor, answer, &from, &to))
        return false;
    const struct phrase edge = edge_text(editor->graph, from, to);
    if (has_edge(editor->graph, from, to))
        return FAIL(editor->error, "the edge %s is there already", edge.text);
    if (from.task != NONE)
        join_after(editor, from.task, to);
    else
        builder_add_reading(&editor->reshape.builder, from.node, to);
    editor->edited->done = phrase_of("Added %s", edge.text);
    return true;
}

static bool remove_edge(struct editor *editor, const char *answer)
{
    const struct graph *graph = editor->graph;
    struct named from;
    size_t to;
    if (!read_edge(editor, answer, &from, &to))
        return false;
    if (from.task != NONE && lists_hold(graph->successors, to, from.task)) {
        const size_t tail = to;
        to = from.task;
        from.task = tail;
    }
    if (!has_edge(graph, from, to))
        return FAIL(editor->error, "there is no edge %s", edge_text(graph, from, to).text);
    if (from.task != NONE)
        reshape_part(&editor->reshape, from.task, to);
    else
        reshape_stop_reading(&editor->reshape, from.node, to);
    editor->edited->done = phrase_of("Removed %s", edge_text(graph, from, to).text);
    return true;
}

/* The root and the sink of a k-chain or a pumpkin; in any other graph, the task and NONE. */
static struct edge chain_ends(const struct graph *graph, size_t task)
{
    struct chains chains;
    if (!chains_find(graph, &chains, NULL))
        return (struct edge){.from = task, .to = NONE};
    const struct edge ends = {.from = chains.root, .to = chains.sink};
    chains_free(&chains);
    return ends;
}

/* Unless the chain leads to a sink, nothing reads the data of its last task. */
static struct edit_question ask_chain(const struct edit *edit)
{
    const struct edge ends = chain_ends(edit->graph, edit->task);
    const bool open = ends.to == NONE;
    return (struct edit_question){
        phrase_of("New chain from %s (time:size %s):", label_of(edit->graph, ends.from).text,
                  open ? "… last time" : "of each task"),
        phrase_of("2:3 1:5 %s", open ? "3" : "3:1")};
}

/* Reads "time:size", where the size may be left out. Any other bare number is a count of tasks
 * like the current one. */
static bool read_link(struct editor *editor, char *word, bool bare_time, double *time, double *size,
                      size_t *count)
{
    char *colon = strchr(word, ':');
    *time = usual(editor->graph->time, editor->task);
    *size = usual(editor->graph->size, editor->task);
    *count = 1;
    if (colon)
        *colon = '\0';
    if (colon || bare_time)
        return read_time(editor, word, time) &&
               (!colon || !colon[1] || read_size(editor, colon + 1, size));
    *count = word[strspn(word, "0123456789")] ? 0 : strtoul(word, NULL, 10);
    return (*count > 0 && *count <= LONGEST_NEW_CHAIN) ||
           FAIL(editor->error,
                "%s is neither time:size, as in 2:3, nor a number of tasks from 1 to %d",
                excerpt(word).text, LONGEST_NEW_CHAIN);
}

static bool add_chain(struct editor *editor, const char *answer)
{
    const struct graph *graph = editor->graph;
    const struct edge ends = chain_ends(graph, editor->task);
    const struct phrase stem = chain_stem(graph);
    size_t last = ends.from;
    size_t number = 0;
    while (typed_word(&answer, true, &editor->word)) {
        double time;
        double size;
        size_t count;
        const bool bare_time = last != ends.from && !*skip_spaces(answer);
        if (!read_link(editor, editor->word.data, bare_time, &time, &size, &count))
            return false;
        for (; count > 0; count--) {
            const struct phrase name = typed_free_name(graph, stem.text, number + 1);
            const size_t task = add_task(editor, name.text, time, size);
            number = strtoul(name.text + strlen(stem.text), NULL, 10);
            join_after(editor, last, task);
            last = task;
        }
    }
    if (last == ends.from)
        return FAIL(editor->error, "type time:size for each task, as in 2:3 1:5");
    if (ends.to != NONE)
        reshape_join(&editor->reshape, last, ends.to);
    const size_t length = last + 1 - graph->task_count;
    editor->edited->task = graph->task_count;
    editor->edited->done = phrase_of("Added a chain of %zu task%s to %s", length, plural(length),
                                     label_of(graph, ends.from).text);
    return true;
}

static bool is_link(const struct graph *graph, size_t task)
{
    const size_t before = lists_count(graph->predecessors, task);
    const bool root = before == 0 && graph->shape == SHAPE_CHAIN;
    return before <= 1 && lists_count(graph->successors, task) <= 1 && !root;
}

static bool remove_chain(struct editor *editor, const char *answer)
{
    (void)answer;
    const struct graph *graph = editor->graph;
    if (!is_link(graph, editor->task))
        return FAIL(editor->error, "%s is in no one chain: go to a task of the chain to remove",
                    label_of(graph, editor->task).text);
    size_t head = editor->task;
    while (lists_count(graph->predecessors, head) > 0 &&
           is_link(graph, *lists_at(graph->predecessors, head)))
        head = *lists_at(graph->predecessors, head);
    bool *gone = NEW(bool, graph->task_count);
    size_t count = 0;
    for (size_t task = head; task != NONE && is_link(graph, task); count++) {
        gone[task] = true;
        task = lists_count(graph->successors, task) > 0 ? *lists_at(graph->successors, task) : NONE;
    }
    editor->edited->done = phrase_of("Removed the chain of %s, %zu task%s",
                                     label_of(graph, head).text, count, plural(count));
    return remove_marked(editor, gone, count);
}

static const struct {
    struct edit_question (*ask)(const struct edit *edit); /* or NULL */
    bool (*apply)(struct editor *editor, const char *answer);
} kinds[EDIT_KIND_COUNT] = {
    [EDIT_SIZE] = {ask_size, set_size},         [EDIT_TIME] = {ask_time, set_time},
    [EDIT_ADD_TASK] = {ask_task, insert_task},  [EDIT_REMOVE_TASK] = {NULL, remove_task},
    [EDIT_ADD_EDGE] = {ask_new_edge, add_edge}, [EDIT_REMOVE_EDGE] = {ask_old_edge, remove_edge},
    [EDIT_ADD_CHAIN] = {ask_chain, add_chain},  [EDIT_REMOVE_CHAIN] = {NULL, remove_chain},
};

struct edit_question edit_question(const struct edit *edit)
{
    return kinds[edit->kind].ask ? kinds[edit->kind].ask(edit) : (struct edit_question){0};
}

bool edit_apply(const struct edit *edit, const char *answer, struct edited *edited,
                struct error *error)
{
    *edited = (struct edited){.task = edit->task};
    struct editor editor = {edit->graph,      edit->model,
                            edit->task,       {edit->graph, builder_from(edit->graph)},
                            .edited = edited, .error = error};
    struct error reason;
    if (kinds[edit->kind].apply(&editor, answer) &&
        !(edited->graph = reshape_finish(&editor.reshape, &reason))) {
        error_set(error, "%s%s", edit->kind == EDIT_ADD_EDGE ? "with that edge, " : "",
                  reason.message);
    }
    builder_free(&editor.reshape.builder);
    text_free(&editor.word);
    return edited->graph != NULL;
}

struct graph *edit_blank_graph(void)
{
    struct builder builder = {0};
    builder_add_task(&builder, "s", NULL, 1, 1);
    return builder_finish(&builder, NULL);
}
