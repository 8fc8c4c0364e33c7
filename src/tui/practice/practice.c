#include "tui/practice/practice.h"

#include "base/words.h"
#include "explore/practice/hints.h"
#include "io/text/quantity.h"
#include "io/write/dot_write.h"
#include "tui/action/documents.h"
#include "tui/practice/practice_screen.h"
#include "tui/widget/key_bar.h"
#include "tui/widget/menu.h"

#include <string.h>

static void clear_sitting(struct sitting *sitting)
{
    lanes_free(&sitting->lanes);
    sitting->lanes.graph = NULL;
    text_free(&sitting->typed.text);
    verdict_free(&sitting->verdict);
    exercise_free(&sitting->exercise);
}

/* Lanes hide what only named data has: several outputs of a task, and inputs. */
static bool set_exercise(struct sitting *sitting, struct exercise_request request,
                         struct error *error)
{
    struct exercise exercise;
    if (!exercise_open(&exercise, &request, error))
        return false;
    clear_sitting(sitting);
    *sitting = (struct sitting){.dialog = sitting->dialog,
                                .request = request,
                                .exercise = exercise,
                                .score = sitting->score};
    const struct graph *graph = exercise.graph;
    const bool in_lanes =
        exercise_lanes(&exercise) || (graph->node_count == 0 && graph->task_count > 2);
    if (!in_lanes || !lanes_find(graph, exercise.model, &sitting->lanes, NULL))
        sitting->lanes = (struct lanes){0};
    return true;
}

static void tell(struct app *app, enum style style, struct phrase message)
{
    sitting_of(app)->message = message;
    sitting_of(app)->message_style = style;
}

static bool is_working(struct app *app)
{
    return !sitting_of(app)->marked;
}

static bool is_marked(struct app *app)
{
    return sitting_of(app)->marked;
}

static bool works_on(struct app *app, enum exercise_kind kind)
{
    return is_working(app) && sitting_of(app)->exercise.kind == kind;
}

static bool can_run(struct app *app)
{
    return works_on(app, EXERCISE_ORDER) && sitting_choice_count(sitting_of(app)) > 0;
}

static bool is_mending(struct app *app)
{
    return works_on(app, EXERCISE_MEND);
}

static bool is_splitting(struct app *app)
{
    return works_on(app, EXERCISE_SPLIT);
}

static bool is_cutting(struct app *app)
{
    return is_splitting(app) || works_on(app, EXERCISE_MIN_CUT);
}

static bool is_ordering(struct app *app)
{
    return is_working(app) && !is_cutting(app);
}

static bool has_more_reasons(struct app *app)
{
    return is_marked(app) && sitting_of(app)->verdict.reason_count > 1;
}

static void choose(struct app *app, int by)
{
    struct sitting *sitting = sitting_of(app);
    list_move(&sitting->choice, by, sitting_choice_count(sitting));
}

static void browse(struct app *app, int direction)
{
    struct sitting *sitting = sitting_of(app);
    const size_t rows =
        sitting->lanes.graph ? sitting->lanes.chains.count : sitting->exercise.graph->task_count;
    sitting->browsing = true;
    list_move(&sitting->graph_rows, (ptrdiff_t)direction * (sitting->lanes.graph ? 2 : 6), rows);
}

static void run_task(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    exercise_run(&sitting->exercise, sitting_chosen_task(sitting));
    sitting->choice = (struct list){0};
}

static void shift_task(struct app *app, int direction)
{
    struct sitting *sitting = sitting_of(app);
    struct error why_not;
    if (exercise_shift(&sitting->exercise, sitting->choice.selected, direction > 0, &why_not))
        choose(app, direction);
    else
        tell(app, STYLE_BAD, phrase_of("No move: %s.", why_not.message));
}

static void take_back(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    if (!exercise_take_back(&sitting->exercise))
        tell(app, STYLE_BAD, phrase_of("There is nothing to take back."));
    choose(app, 0);
}

static void move_cut(struct app *app, int direction)
{
    struct sitting *sitting = sitting_of(app);
    const size_t length = sitting->exercise.cut.length[sitting->choice.selected];
    struct error why_not;
    sitting_report(sitting,
                   exercise_cut(&sitting->exercise, sitting->choice.selected,
                                direction > 0 ? length + 1 : max_size(length, 1) - 1, &why_not),
                   &why_not);
}

static void set_last_head(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    struct error why_not;
    sitting_report(sitting,
                   exercise_set_last_head(&sitting->exercise, sitting->choice.selected, &why_not),
                   &why_not);
}

static void give_hint(struct app *app)
{
    struct text hint = {0};
    exercise_hint(&sitting_of(app)->exercise, &hint);
    tell(app, STYLE_GOOD, phrase_of("Hint: %s", text_string(&hint)));
    text_free(&hint);
}

static void count_answer(struct sitting *sitting)
{
    const struct exercise *exercise = &sitting->exercise;
    struct tally *score = &sitting->score;
    if (sitting->retrying)
        return;
    score->marked++;
    score->right += sitting->verdict.right;
    if (!score->report)
        return;
    text_printf(score->report, "%s, %s: %s", exercise_name(exercise->kind),
                exercise->generated
                    ? phrase_of("seed %llu", (unsigned long long)exercise->seed).text
                    : "own graph",
                sitting->verdict.right ? "right" : "wrong");
    if (exercise->kind == EXERCISE_MIN_CUT && sitting->haste.cost > 0 &&
        sitting->typed.text.length == 0)
        text_add(score->report, ", second question skipped");
    text_printf(score->report, "; %s %s, %zu hint%s\n", model_name(exercise->model),
                say_cost(exercise->graph, sitting->verdict.cost).text, exercise->hints,
                plural(exercise->hints));
}

static void ask_about_haste(struct app *app)
{
    const struct sitting *sitting = sitting_of(app);
    const struct phrase early = say_block(sitting->exercise.graph, &sitting->haste.early);
    const struct phrase due = say_block(sitting->exercise.graph, &sitting->haste.due);
    tell(app, STYLE_KEY,
         phrase_of("Your cut is in. A second question: %s lies just beyond the min-cut, and %s "
                   "just before it. How much does memory × time grow if %s runs too early: just "
                   "before %s, and not just after it?",
                   early.text, due.text, early.text, due.text));
}

static void hand_in(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    struct error missing;
    if (!exercise_is_answered(&sitting->exercise, &missing)) {
        tell(app, STYLE_BAD, phrase_of("Not yet: %s.", missing.message));
        return;
    }
    exercise_mark(&sitting->exercise, &sitting->verdict);
    sitting->marked = true;
    sitting->reason = 0;
    sitting->asking = sitting->exercise.kind == EXERCISE_MIN_CUT &&
                      haste_find(&sitting->exercise.min_cut, &sitting->haste);
    line_set(&sitting->typed, "");
    if (sitting->asking)
        ask_about_haste(app);
    else
        count_answer(sitting);
}

/* The verdict is right only if both answers are. */
static void answer_haste(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    const struct graph *graph = sitting->exercise.graph;
    const char *typed = text_trim(&sitting->typed.text);
    const struct number_text cost = say_cost(graph, sitting->haste.cost);
    struct quantity answer;
    const bool right =
        strcmp(typed, cost.text) == 0 || (quantity_parse(typed, UNIT_NONE, &answer, NULL) &&
                                          number_excess(answer.value, sitting->haste.cost) == 0);
    struct text *words = &sitting->verdict.words;
    if (*typed)
        text_printf(words, right ? " And yes, " : " Your %s is wrong: ", excerpt(typed).text);
    else
        text_add(words, " The second question: ");
    haste_explain(&sitting->haste, graph, words);
    sitting->verdict.right &= right || !*typed;
    sitting->asking = false;
    sitting->message = (struct phrase){""};
    count_answer(sitting);
}

static void turn_reason(struct app *app, int direction)
{
    struct sitting *sitting = sitting_of(app);
    const size_t count = sitting->verdict.reason_count;
    sitting->reason = (sitting->reason + (direction > 0 ? 1 : count - 1)) % count;
}

static void start_over(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    sitting->retrying |= sitting->marked;
    sitting->marked = false;
    sitting->choice = (struct list){0};
    verdict_free(&sitting->verdict);
    exercise_restart(&sitting->exercise);
}

/* A graph has only one exercise of a kind, but for its many poor orders. */
static void next_exercise(struct app *app)
{
    struct sitting *sitting = sitting_of(app);
    struct exercise_request request = sitting->request;
    request.seed += !request.graph || request.kind == EXERCISE_MEND;
    request.graph = request.kind == EXERCISE_MEND ? request.graph : NULL;
    set_exercise(sitting, request, NULL);
}

static void switch_kind(struct app *app, int kind)
{
    struct sitting *sitting = sitting_of(app);
    struct exercise_request request = sitting->request;
    request.kind = (enum exercise_kind)kind;
    if (set_exercise(sitting, request, NULL))
        return;
    request.graph = NULL;
    set_exercise(sitting, request, NULL);
}

/* The dialog outlives its closing until the key has been dealt with. */
static void explore(struct app *app)
{
    static const enum view_id fitting[] = {VIEW_WALK, VIEW_PHASES, VIEW_MIN_CUT, VIEW_WALK};
    const struct sitting *sitting = sitting_of(app);
    const struct exercise *exercise = &sitting->exercise;
    struct error error;
    app_close_dialog(app);
    if (exercise->generated) {
        char *dot = NULL;
        size_t length = 0;
        FILE *out = open_memstream(&dot, &length);
        if (!out)
            alloc_fail();
        dot_write_graph(out, exercise->graph, NULL);
        fclose(out);
        documents_open_exercise(app, dot);
        free(dot);
    } else if (!app->session && !documents_start(app, &error)) {
        app_warn(app, "%s.", error.message);
    }
    if (!app->dialog && app->session->model == exercise->model)
        app_show_view(app, fitting[exercise->kind]);
}

static struct phrase say_score(const struct tally *score)
{
    return phrase_of("Score: %zu of %zu right at the first try.", score->right, score->marked);
}

static void leave(struct app *app)
{
    const struct tally score = sitting_of(app)->score;
    app_close_dialog(app);
    if (score.marked > 0)
        app_say(app, "%s", say_score(&score).text);
}

static bool has_explorer(struct app *app)
{
    return app->session != NULL;
}

static const struct action actions[] = {
    NAMED("up", {PRESS_UP, 'k'}, "↑↓ choose", "choose the task or chain above", .run_with = choose,
          -1, .when = is_working),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "choose the task or chain below", .run_with = choose, 1,
          .when = is_working),
    NAMED("run", {PRESS_ENTER, ' '}, "Enter run it", "run the chosen task next", run_task,
          .when = can_run),
    NAMED("earlier", {'<', PRESS_LEFT}, "<> move it", "move the chosen task earlier",
          .run_with = shift_task, -1, .when = is_mending),
    NAMED("later", {'>', PRESS_RIGHT}, NULL, "move it later; its shifts in a row are one move",
          .run_with = shift_task, 1, .when = is_mending),
    NAMED("mark-earlier", {PRESS_LEFT, '['}, "←→ move", "move the chain's mark towards the root",
          .run_with = move_cut, -1, .when = is_cutting),
    NAMED("mark-later", {PRESS_RIGHT, ']'}, NULL, "move the chain's mark away from the root",
          .run_with = move_cut, 1, .when = is_cutting),
    NAMED("last-head", {' ', 'H'}, "Space last head", "make the chain's head the last",
          set_last_head, .when = is_splitting),
    NAMED("hand-in", {PRESS_ENTER}, "Enter hand in", "hand in the answer, and see its cost",
          hand_in, .when = is_working, .also = "submit check"),
    NAMED("undo", {'u', PRESS_BACKSPACE}, "u undo", "take back the last step or move", take_back,
          .when = is_ordering),
    NAMED("hint", {'h'}, "h hint", "get a hint; again for a plainer one", give_hint,
          .when = is_working),
    NAMED("scroll", {PRESS_PAGE_DOWN}, NULL, "scroll the graph on", .run_with = browse, 1,
          .when = is_working),
    NAMED("scroll-back", {PRESS_PAGE_UP}, NULL, "scroll the graph back", .run_with = browse, -1,
          .when = is_working),
    NAMED("next-reason", {PRESS_TAB, PRESS_RIGHT, ' '}, "Tab next reason", "show the next reason",
          .run_with = turn_reason, 1, .when = has_more_reasons),
    NAMED("last-reason", {PRESS_BACK_TAB, PRESS_LEFT}, NULL, "show the previous reason",
          .run_with = turn_reason, -1, .when = has_more_reasons),
    NAMED("next", {'n'}, "n next", "go to the next exercise", next_exercise, .also = "another new"),
    ACTION({'r'}, "r retry", NULL, start_over, .when = is_marked),
    NAMED("retry", {'r'}, NULL, "start this exercise again", start_over, .also = "restart"),
    NAMED("explore", {'v'}, "v explore", "open this graph in the explorer", explore,
          .when = is_marked),
    NAMED("order", {'1'}, NULL, "exercise: build an order", .run_with = switch_kind,
          EXERCISE_ORDER),
    NAMED("split", {'2'}, NULL, "exercise: predict the split", .run_with = switch_kind,
          EXERCISE_SPLIT),
    NAMED("min-cut", {'3'}, NULL, "exercise: mark the min-cut", .run_with = switch_kind,
          EXERCISE_MIN_CUT),
    NAMED("mend", {'4'}, NULL, "exercise: mend an order", .run_with = switch_kind, EXERCISE_MEND),
    ACTION({'q', PRESS_ESCAPE}, "q back", NULL, leave, .when = has_explorer),
    NAMED("quit", {'q'}, "q quit", "leave the exercises", leave, .also = "back exit close"),
};

static const struct action_table keys = {NULL, actions, COUNT_OF(actions), NULL};

static const char *why_refused(struct app *app, const struct action *action)
{
    const bool for_verdict = action->when == is_marked || action->when == has_more_reasons;
    if (is_marked(app))
        return for_verdict ? "this answer has only one reason" : "the answer is in; r starts again";
    if (for_verdict)
        return "hand in your answer first";
    if (action->when == can_run && works_on(app, EXERCISE_ORDER))
        return "all tasks have run; Enter hands in";
    return "it belongs to another kind of exercise";
}

static void refuse(struct app *app, const char *name)
{
    for (const struct action *action = actions; action < actions + COUNT_OF(actions); action++)
        if (action->name && strcmp(action->name, name) == 0)
            tell(app, STYLE_BAD, phrase_of("No %s here: %s.", name, why_refused(app, action)));
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    struct sitting *sitting = (struct sitting *)dialog;
    if (sitting->asking && key == PRESS_ESCAPE)
        line_set(&sitting->typed, "");
    if (sitting->asking) {
        if (key == PRESS_ENTER || key == PRESS_ESCAPE)
            answer_haste(app);
        else
            line_press(&sitting->typed, key);
        return;
    }
    sitting->message = (struct phrase){""};
    sitting->browsing &= key == PRESS_PAGE_DOWN || key == PRESS_PAGE_UP;
    if (!actions_press(app, key) && key_is_text(key))
        tell(app, STYLE_BAD, phrase_of("That key does nothing here; ? lists those that do."));
}

static void draw(struct app *app, struct dialog *dialog)
{
    struct sitting *sitting = (struct sitting *)dialog;
    struct canvas *canvas = &app->canvas;
    practice_draw(app, sitting);
    if (!sitting->asking) {
        /* A verdict fills the screen, so a message takes the place of the keys. */
        if (sitting->marked && *sitting->message.text)
            canvas_fit(canvas, 1, canvas->height - 1, canvas->width - 2, sitting->message_style,
                       sitting->message.text);
        else
            key_bar_draw(app, 1);
        return;
    }
    /* The cut is handed in, so a click must not move it. */
    app->spots.count = 0;
    const int y = canvas->height - 1;
    const int x = canvas_fit(canvas, 1, y, canvas->width * 2 / 3, STYLE_KEY,
                             "It grows by (Enter alone skips):") +
                  1;
    line_draw(&sitting->typed, canvas, (struct rect){x, y, canvas->width - x - 1, 1});
}

static void release(struct dialog *dialog)
{
    struct sitting *sitting = (struct sitting *)dialog;
    const struct tally *score = &sitting->score;
    if (score->report && score->marked > 0)
        text_printf(score->report, "%s\n", say_score(score).text);
    clear_sitting(sitting);
}

bool practice_start(struct app *app, const struct exercise_request *request, struct error *error)
{
    if (request->kind == EXERCISE_KIND_COUNT) {
        practice_pick(app);
        return true;
    }
    struct sitting *sitting = NEW(struct sitting, 1);
    sitting->score.report = app->options->scores;
    sitting->dialog =
        (struct dialog){.draw = draw,
                        .keys = &keys,
                        .about = "The cost of an order is memory × time, summed over its steps. "
                                 "Every answer with the least cost is right.",
                        .press = press,
                        .refuse = refuse,
                        .release = release};
    if (!set_exercise(sitting, *request, error)) {
        free(sitting);
        return false;
    }
    app_open_dialog(app, &sitting->dialog);
    return true;
}

static void pick(struct app *app, const struct menu_entry *entry, const char *typed)
{
    (void)typed;
    if (!entry)
        return;
    const struct session *session = app->session;
    const struct request *settings = &app->options->settings;
    const struct exercise_request request = {
        (enum exercise_kind)entry->kind, *entry->target ? session->graph : NULL,
        session ? session->model : settings->model, settings->seed};
    struct error error;
    app_close_dialog(app);
    if (!practice_start(app, &request, &error))
        app_warn(app, "No exercise: %s.", error.message);
}

static bool suits(const struct graph *graph, size_t kind)
{
    const bool fits[] = {true, graph->shape == SHAPE_K_CHAIN || graph->shape == SHAPE_PUMPKIN,
                         graph->shape == SHAPE_PUMPKIN, graph->shape != SHAPE_CHAIN};
    return fits[kind] && graph->task_count <= MOST_EXERCISE_TASKS;
}

static void offer(struct app *app, bool for_homework)
{
    struct menu *menu =
        menu_open(app, for_homework ? "Homework" : "Practice", "No exercise has that name.", pick);
    for (size_t turn = 0; turn < 2 * (size_t)EXERCISE_KIND_COUNT; turn++) {
        const size_t kind = turn % EXERCISE_KIND_COUNT;
        const bool own = turn >= EXERCISE_KIND_COUNT;
        if (own && (for_homework || !app->session || !suits(app->session->graph, kind)))
            continue;
        const struct phrase detail =
            for_homework ? phrase_of("Enter tries one. For sheets and their key, run in a shell: "
                                     "cutwalk practice %s --sheets 20 -o DIR",
                                     exercise_name(kind))
                         : phrase_of("The answer and its cost stay hidden until you hand yours in. "
                                     "q leaves the exercise.");
        menu_add(menu,
                 (struct menu_entry){.name = exercise_name(kind),
                                     .tag = own ? "this graph" : "new graph",
                                     .tag_style = own ? STYLE_DONE : STYLE_READY,
                                     .summary = exercise_summary(kind),
                                     .detail = detail.text,
                                     .target = own ? "own" : NULL,
                                     .kind = (int)kind},
                 false);
    }
}

void practice_pick(struct app *app)
{
    offer(app, false);
}

void practice_pick_homework(struct app *app)
{
    offer(app, true);
}
