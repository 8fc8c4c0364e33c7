#include "algo/bound/least_cut.h"

#include "algo/core/floors.h"
#include "algo/core/min_closure.h"
#include "base/sort.h"
#include "base/sum.h"

#include <math.h>

#define STEPS_PER_LOOK 4 /* at a task or an edge, while the network is built */

enum side {
    SIDE_OPEN,
    SIDE_STARTED,
    SIDE_WAITING,
};

/* A mark counts only if it has the number of the current question. */
struct cut_task {
    uint32_t question;
    uint32_t node; /* of an open task, among the choices */
    enum side side;
};

struct cut_item {
    uint32_t question;
    uint32_t open; /* the number of its open consumers */
    uint32_t node; /* that frees it, once it has one; until then 0 */
    bool pinned;   /* it is held if it has been made */
};

struct cutter {
    const struct graph *graph;
    const struct items *items;
    double always;
    uint32_t question;
    struct cut_task *tasks;
    struct cut_item *item_marks;
    size_t *members; /* the tasks nearby */
    size_t member_count;
    size_t *stack;

    struct choices choices;
    double held;      /* if no open task has started */
    double magnitude; /* the size of all items that take part */
    size_t looks;
};

struct cutter *cutter_new(const struct request *request)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    struct cutter *cutter = NEW(struct cutter, 1);
    *cutter = (struct cutter){.graph = graph,
                              .items = items,
                              .always = constant_memory(graph, request->model),
                              .tasks = NEW(struct cut_task, graph->task_count),
                              .item_marks = NEW(struct cut_item, items->count),
                              .members = NEW(size_t, graph->task_count),
                              .stack = NEW(size_t, graph->task_count)};
    return cutter;
}

void cutter_free(struct cutter *cutter)
{
    free(cutter->tasks);
    free(cutter->item_marks);
    free(cutter->members);
    free(cutter->stack);
    free(cutter);
}

static bool is_member(const struct cutter *cutter, size_t task)
{
    return cutter->tasks[task].question == cutter->question;
}

static void add_member(struct cutter *cutter, size_t task)
{
    if (is_member(cutter, task))
        return;
    cutter->tasks[task] = (struct cut_task){.question = cutter->question};
    cutter->members[cutter->member_count++] = task;
}

/* Breadth first, whatever the direction. A task with more neighbours than are wanted stays out. */
static void gather_members(struct cutter *cutter, struct cut_question question)
{
    const struct graph *graph = cutter->graph;
    const struct lists sides[] = {graph->predecessors, graph->successors};
    cutter->question++;
    cutter->member_count = 0;
    add_member(cutter, question.first);
    add_member(cutter, question.last);
    for (size_t task = 0; question.nearby >= graph->task_count && task < graph->task_count; task++)
        add_member(cutter, task);
    const size_t wanted = min_size(question.nearby, graph->task_count);
    for (size_t next = 0; next < cutter->member_count && cutter->member_count < wanted; next++)
        for (size_t side = 0; side < COUNT_OF(sides); side++) {
            FOR_EACH (other, sides[side], cutter->members[next])
                if (!is_member(cutter, other) &&
                    lists_count(sides[0], other) + lists_count(sides[1], other) < wanted)
                    add_member(cutter, other);
            cutter->looks += lists_count(sides[side], cutter->members[next]);
        }
}

/* Puts the members that can be reached from a task on one side. */
static void spread(struct cutter *cutter, size_t from, struct lists lists, enum side side)
{
    size_t count = 0;
    cutter->stack[count++] = from;
    while (count > 0) {
        const size_t task = cutter->stack[--count];
        FOR_EACH (other, lists, task)
            if (is_member(cutter, other) && cutter->tasks[other].side == SIDE_OPEN) {
                cutter->tasks[other].side = side;
                cutter->stack[count++] = other;
            }
        cutter->looks += 1 + lists_count(lists, task);
    }
}

/* The mark of an item that may have been made, or NULL. Meeting it first charges its producer. */
static struct cut_item *mark_item(struct cutter *cutter, size_t item)
{
    struct cut_item *mark = &cutter->item_marks[item];
    if (mark->question == cutter->question)
        return mark;
    const size_t producer = cutter->items->producer[item];
    const double size = cutter->items->size[item];
    if (size == 0 || (producer != NONE && (!is_member(cutter, producer) ||
                                           cutter->tasks[producer].side == SIDE_WAITING)))
        return NULL;
    *mark = (struct cut_item){.question = cutter->question};
    cutter->magnitude += size;
    if (producer == NONE || cutter->tasks[producer].side == SIDE_STARTED)
        cutter->held += size;
    else
        cutter->choices.weight[cutter->tasks[producer].node] += size;
    return mark;
}

/* `holder` has started, but still holds its inputs; or it is NONE. */
static void charge_producers(struct cutter *cutter, size_t holder)
{
    const struct items *items = cutter->items;
    for (size_t i = 0; i < cutter->member_count; i++) {
        const size_t task = cutter->members[i];
        const enum side side = cutter->tasks[task].side;
        if (items->node)
            FOR_EACH (item, items->outputs, task)
                if (item_is_kept(items, item))
                    mark_item(cutter, item);
        if (side == SIDE_STARTED && task != holder)
            continue;
        FOR_EACH (item, items->inputs, task) {
            struct cut_item *mark = mark_item(cutter, item);
            if (mark) {
                mark->open += side == SIDE_OPEN;
                mark->pinned |= side != SIDE_OPEN;
            }
        }
        cutter->looks += 1 + lists_count(items->inputs, task);
    }
}

/* An open task needs its open predecessors, and may free its inputs. */
static void link_open_task(struct cutter *cutter, size_t task)
{
    struct choices *choices = &cutter->choices;
    const size_t node = cutter->tasks[task].node;
    FOR_EACH (other, cutter->graph->predecessors, task)
        if (is_member(cutter, other) && cutter->tasks[other].side == SIDE_OPEN)
            choices_imply(choices, node, cutter->tasks[other].node);
    FOR_EACH (item, cutter->items->inputs, task) {
        struct cut_item *mark = &cutter->item_marks[item];
        if (mark->question != cutter->question || mark->pinned)
            continue;
        if (mark->open == 1) {
            choices_charge(choices, node, -cutter->items->size[item]);
            continue;
        }
        if (mark->node == 0)
            mark->node = (uint32_t)choices_add(choices, -cutter->items->size[item]);
        choices_imply(choices, mark->node, node);
    }
    cutter->looks += 4 + 2 * lists_count(cutter->graph->predecessors, task) +
                     2 * lists_count(cutter->items->inputs, task);
}

/* The network whose lightest closed set is the open tasks that had best have started. */
static struct min_closure *pose(struct cutter *cutter, struct cut_question question)
{
    const struct graph *graph = cutter->graph;
    cutter->looks = 50;
    cutter->held = cutter->magnitude = cutter->always;
    gather_members(cutter, question);
    cutter->tasks[question.first].side =
        question.moment == MOMENT_BEFORE ? SIDE_WAITING : SIDE_STARTED;
    spread(cutter, question.first, graph->predecessors, SIDE_STARTED);
    spread(cutter, question.last, graph->successors, SIDE_WAITING);
    for (size_t i = 0; i < cutter->member_count; i++) {
        struct cut_task *mark = &cutter->tasks[cutter->members[i]];
        if (mark->side == SIDE_OPEN)
            mark->node = (uint32_t)choices_add(&cutter->choices, 0);
    }
    const bool holds = question.moment == MOMENT_DURING && graph->free_rule == FREE_AT_END;
    charge_producers(cutter, holds ? question.first : NONE);
    for (size_t i = 0; i < cutter->member_count; i++)
        if (cutter->tasks[cutter->members[i]].side == SIDE_OPEN)
            link_open_task(cutter, cutter->members[i]);
    return min_closure_new(&cutter->choices);
}

double cutter_answer(struct cutter *cutter, struct cut_question question, struct budget *budget)
{
    struct min_closure *closure = pose(cutter, question);
    budget_spend(budget, STEPS_PER_LOOK * (double)cutter->looks);
    min_closure_solve(closure, budget);
    double least = cutter->held + min_closure_bound(closure);
    min_closure_free(closure);
    /* There are fewer additions than looks, and each loses at most 2^-53 of the magnitude. */
    if (!cutter->graph->whole || cutter->magnitude > EXACT_LIMIT / 4)
        least -= (double)cutter->looks * cutter->magnitude * 0x1p-51;
    return fmax(least, 0);
}

static bool is_held(const struct request *request, const bool *started, size_t task, size_t item)
{
    const struct items *items = &request->graph->items[request->model];
    bool awaited = item_is_kept(items, item);
    FOR_EACH (consumer, items->consumers, item)
        awaited |=
            !started[consumer] || (consumer == task && request->graph->free_rule == FREE_AT_END);
    return awaited && (items->producer[item] == NONE || started[items->producer[item]]);
}

/* `task` is the one that runs, or NONE. */
static void list_items(const struct request *request, size_t task, struct least_cut *cut)
{
    const struct items *items = &request->graph->items[request->model];
    struct sum memory = {task == NONE ? 0 : request->graph->scratch[task], 0};
    size_t capacity = 0;
    RESERVE(cut->items, capacity, 1);
    for (size_t item = 0; item < items->count; item++)
        if (items->size[item] > 0 && is_held(request, cut->started, task, item)) {
            APPEND(cut->items, capacity, cut->item_count, item);
            sum_add(&memory, items->size[item]);
        }
    sort_indices(cut->items, cut->item_count, by_decreasing_key, items->size);
    cut->memory = sum_value(memory);
}

static bool find_least_cut(const struct request *request, enum moment moment, size_t task,
                           struct least_cut *cut)
{
    const size_t count = request->graph->task_count;
    struct cutter *cutter = cutter_new(request);
    struct min_closure *closure = pose(cutter, (struct cut_question){moment, task, task, count});
    struct budget budget = request_budget(request, INFINITY);
    const bool solved = min_closure_solve(closure, &budget);
    *cut = (struct least_cut){0};
    if (solved) {
        size_t layers;
        size_t *layer_of = min_closure_layers(closure, &layers);
        cut->started = NEW(bool, count);
        for (size_t other = 0; other < count; other++) {
            const struct cut_task mark = cutter->tasks[other];
            cut->started[other] =
                mark.side == SIDE_OPEN ? layer_of[mark.node] == 0 : mark.side == SIDE_STARTED;
        }
        free(layer_of);
        list_items(request, moment == MOMENT_DURING ? task : NONE, cut);
    }
    min_closure_free(closure);
    cutter_free(cutter);
    return solved;
}

bool least_cut_at(const struct request *request, size_t task, struct least_cut *cut)
{
    return find_least_cut(request, MOMENT_DURING, task, cut);
}

bool least_cut_before(const struct request *request, size_t task, struct least_cut *cut)
{
    return find_least_cut(request, MOMENT_BEFORE, task, cut);
}

void least_cut_free(struct least_cut *cut)
{
    free(cut->items);
    free(cut->started);
    *cut = (struct least_cut){0};
}
