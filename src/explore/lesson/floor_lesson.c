#include "explore/lesson/floor_lesson.h"

#include "explore/walk/lifetimes.h"

/* A floor to look at is not worth the whole effort of a bound. */
#define FLOOR_EFFORT 0.5

static void seek_floor(void *context, struct monitor *monitor)
{
    struct floor_lesson *lesson = context;
    struct request request = lesson->whole.request;
    request.monitor = monitor;
    lesson->whole.found = wavefront_of(&request);
}

static void seek_cut(void *context, struct monitor *monitor)
{
    struct floor_lesson *lesson = context;
    struct request request = lesson->here.request;
    request.monitor = monitor;
    lesson->here.complete = least_cut_at(&request, lesson->here.task, &lesson->here.found);
}

static void forget_floor(struct floor_lesson *lesson)
{
    wavefront_free(&lesson->whole.found);
    free(lesson->whole.start);
    lesson->whole.start = NULL;
}

static void forget_cut(struct floor_lesson *lesson)
{
    if (lesson->here.complete)
        least_cut_free(&lesson->here.found);
    lesson->here.complete = false;
}

const struct wavefront *floor_lesson_floor(const struct floor_lesson *lesson)
{
    const bool ready = !lesson->whole.worker.busy && lesson->whole.found.floor &&
                       lesson->whole.request.model == lesson->session->model;
    return ready ? &lesson->whole.found : NULL;
}

static bool cut_is_current(const struct floor_lesson *lesson)
{
    return lesson->here.task == session_task(lesson->session) &&
           lesson->here.request.model == lesson->session->model;
}

const struct least_cut *floor_lesson_cut(const struct floor_lesson *lesson)
{
    const bool ready = !lesson->here.worker.busy && lesson->here.complete && cut_is_current(lesson);
    return ready ? &lesson->here.found : NULL;
}

/* Work that is no longer wanted is told to stop, and collected by a later poll. */
static void poll_floor(struct floor_lesson *lesson, double seconds)
{
    const struct session *session = lesson->session;
    struct worker *worker = &lesson->whole.worker;
    if (worker->busy && lesson->whole.request.model != session->model)
        worker->monitor.stop = true;
    const bool stopped = worker->busy && worker->monitor.stop;
    if (worker_collect(worker, 0) && stopped)
        forget_floor(lesson);
    if (worker->busy || floor_lesson_floor(lesson))
        return;
    forget_floor(lesson);
    lesson->whole.request = request_for(session->graph, session->model);
    lesson->whole.request.effort = FLOOR_EFFORT;
    lesson->whole.request.start = lesson->whole.start =
        COPY(size_t, session->schedule.order, session->graph->task_count);
    worker_start(worker, seek_floor, lesson);
    worker_collect(worker, seconds);
}

static void poll_cut(struct floor_lesson *lesson, double seconds)
{
    const struct session *session = lesson->session;
    struct worker *worker = &lesson->here.worker;
    if (worker->busy && !cut_is_current(lesson))
        worker->monitor.stop = true;
    worker_collect(worker, 0);
    if (worker->busy || floor_lesson_cut(lesson))
        return;
    forget_cut(lesson);
    lesson->top = 0;
    lesson->here.request = request_for(session->graph, session->model);
    lesson->here.task = session_task(session);
    worker_start(worker, seek_cut, lesson);
    worker_collect(worker, seconds);
}

bool floor_lesson_poll(struct floor_lesson *lesson, double seconds)
{
    poll_cut(lesson, seconds);
    poll_floor(lesson, seconds);
    return lesson->here.worker.busy || lesson->whole.worker.busy;
}

void floor_lesson_release(struct floor_lesson *lesson)
{
    worker_stop(&lesson->here.worker);
    worker_stop(&lesson->whole.worker);
    forget_cut(lesson);
    forget_floor(lesson);
}

size_t floor_lesson_worst_step(const struct floor_lesson *lesson)
{
    const struct session *session = lesson->session;
    const struct wavefront *floor = floor_lesson_floor(lesson);
    size_t worst = NONE;
    double most = -INFINITY;
    for (size_t step = 0; floor && step < session->graph->task_count; step++) {
        const size_t task = session->schedule.order[step];
        const double area = (session_profile(session)->memory[step] - floor->floor[task]) *
                            session->graph->time[task];
        if (area > most) {
            most = area;
            worst = step;
        }
    }
    return worst;
}

/* Scratch, if there is any, has the first row. */
static void list_items(const struct floor_lesson *lesson, const struct least_cut *cut,
                       struct reason_table *table)
{
    const struct session *session = lesson->session;
    const struct graph *graph = session->graph;
    const double scratch = graph->scratch[session_task(session)];
    const size_t rows = cut->item_count + (scratch > 0);
    table_begin(
        table, graph->node_count > 0 ? "<item\tsize\t<this order" : "<data from\tsize\t<this order",
        rows, min_size(lesson->top, rows - 1));
    table->bar_head = "";
    for (size_t i = 0, at = table->first; i < table->count; i++, at++) {
        struct table_row *row = &table->rows[i];
        if (scratch > 0 && at == 0) {
            row->bar = scratch;
            text_printf(&row->cells, "scratch of the task\t%s\tholds it",
                        say_size(graph, scratch).text);
            continue;
        }
        const size_t item = cut->items[at - (scratch > 0)];
        const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
        const bool edge = graph->node_count == 0 && session->model == MODEL_WLA;
        row->bar = life.size;
        text_printf(&row->cells, "%s%s%s\t%s\t%s", life.label, edge ? " to " : "",
                    edge ? lifetime_waits_for(graph, &life) : "", say_size(graph, life.size).text,
                    session_holds(session, item)   ? "holds it"
                    : life.made_at > session->step ? "makes it later"
                                                   : "has freed it");
    }
}

/* The largest item that the order holds and the cut does not. */
static void add_surplus(const struct session *session, const struct least_cut *cut,
                        struct text *words)
{
    const struct items *items = &session->graph->items[session->model];
    bool *in_cut = NEW(bool, items->count);
    for (size_t i = 0; i < cut->item_count; i++)
        in_cut[cut->items[i]] = true;
    size_t largest = NONE;
    for (size_t item = 0; item < items->count; item++)
        if ((largest == NONE || items->size[item] > items->size[largest]) && !in_cut[item] &&
            session_holds(session, item))
            largest = item;
    free(in_cut);
    if (largest == NONE)
        return;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, largest);
    text_printf(words, "; its largest other item is %s",
                lifetime_phrase(session->graph, &life).text);
}

static void add_here(const struct floor_lesson *lesson, struct reason *reason)
{
    const struct session *session = lesson->session;
    const struct graph *graph = session->graph;
    const struct least_cut *cut = floor_lesson_cut(lesson);
    const struct phrase task = say_task(graph, session_task(session));
    const double memory = session_profile(session)->memory[session->step];
    if (!cut) {
        text_printf(&reason->words, "Seeking the least that any order holds while %s runs…",
                    task.text);
        return;
    }
    if (cut->memory > 0) {
        list_items(lesson, cut, &reason->table);
        text_printf(
            &reason->words,
            "While %s runs, every order holds at least %s: the min-cut, the lightest set of "
            "items that parts what must come before it from what must come after. ",
            task.text, say_size(graph, cut->memory).text);
    } else {
        text_printf(&reason->words, "While %s runs, some order holds nothing: its min-cut is 0. ",
                    task.text);
    }
    if (!number_less(cut->memory, memory)) {
        text_add(&reason->words, "This order holds just that.");
        return;
    }
    text_printf(&reason->words, "This order holds %s, which is %s above it",
                say_size(graph, memory).text, say_size(graph, memory - cut->memory).text);
    add_surplus(session, cut, &reason->words);
    text_add(&reason->words, ".");
}

void floor_lesson_describe(const struct floor_lesson *lesson, const char *symbol,
                           struct reason *reason)
{
    const struct session *session = lesson->session;
    const struct wavefront *floor = floor_lesson_floor(lesson);
    reason->question = "What must every order hold?";
    add_here(lesson, reason);
    if (!floor) {
        text_add(&reason->words, " The floor under the profile is being worked out.");
        return;
    }
    text_printf(&reason->words, " The floor%s%s", symbol ? " " : "", symbol ? symbol : "");
    text_printf(&reason->words,
                floor->exact ? " is each task's min-cut. Its area is %s, of %s %s"
                             : " is at most each task's min-cut. Its area is %s, of %s %s",
                say_cost(session->graph, floor->cost).text, model_name(session->model),
                say_cost(session->graph, session_cost(session)).text);
    text_add(&reason->words, number_less(floor->cost, session_cost(session))
                                 ? "; even the best order may not touch it everywhere."
                                 : ", so no order is better.");
}
