#include "algo/bound/profile.h"

#include "algo/bound/started_sets.h"
#include "algo/core/floors.h"
#include "algo/core/rounding.h"

#include <math.h>

#define STEPS 4e8 /* at an effort of 1 */
#define MOST_TASKS 4096
#define MOST_CASES ((size_t)16384)
#define SPANS 384 /* of equal time, into which the profile is cut */

/* One more assumption on top of an earlier one. */
struct assumption {
    size_t before; /* or NONE */
    size_t task;
    enum task_status status;
};

/* The sets that keep some assumptions. Every set is in exactly one case. */
struct set_case {
    size_t assumption; /* the last one, or NONE */
    /* Between these times no line lies higher than the last one found, and `split` is the task to
     * branch on, or NONE. */
    double from;
    double to;
    size_t split;
};

struct profiler {
    struct started_sets sets;
    double longest;     /* task */
    double *importance; /* of a task: the data that it makes, and its share of what it reads */
    struct budget budget;
    struct assumption *assumptions;
    size_t assumption_count;
    struct set_case *cases;
    size_t case_count;
    double *floors[SPANS]; /* of a case: no set of it that can be met in the span holds less */
    size_t floor_room[SPANS];
};

static double span_start(const struct profiler *profiler, size_t span)
{
    return profiler->sets.arrays->makespan * (double)span / SPANS;
}

/* The set of a step includes its task, so its time is that of the step's end. */
static double span_end(const struct profiler *profiler, size_t span)
{
    return span_start(profiler, span + 1) + profiler->longest;
}

static void lift_floors(struct profiler *profiler, size_t index, struct floor_line line)
{
    const double rounding = 1e-9 * profiler->sets.arrays->makespan;
    for (size_t span = 0; span < SPANS; span++) {
        const double from = fmax(span_start(profiler, span), profiler->sets.earliest);
        const double to = fmin(span_end(profiler, span), profiler->sets.latest);
        double *floor = &profiler->floors[span][index];
        const double lowest = line.level + line.slope * (line.slope > 0 ? from : to);
        *floor = from > to + rounding ? INFINITY : fmax(*floor, lowest);
    }
    budget_spend(&profiler->budget, 4 * SPANS);
}

static bool is_in_doubt(const struct started_sets *sets, size_t task)
{
    return sets->ends[0].started[task] != sets->ends[1].started[task];
}

static double count_in_doubt(const struct started_sets *sets, struct lists neighbours, size_t task)
{
    double count = 0;
    FOR_EACH (neighbour, neighbours, task)
        count += is_in_doubt(sets, neighbour);
    return count;
}

/* Chooses an important task among those on which the two ends of the line disagree. */
static size_t choose_split(const struct profiler *profiler)
{
    const struct started_sets *sets = &profiler->sets;
    size_t best = NONE;
    double best_merit = -1;
    for (size_t task = 0; task < sets->arrays->count; task++) {
        const double merit = profiler->importance[task] * (is_in_doubt(sets, task) ? 1 : 1e-3) *
                             (1 + count_in_doubt(sets, sets->arrays->predecessors, task)) *
                             (1 + count_in_doubt(sets, sets->arrays->successors, task));
        if (sets->status[task] == STATUS_OPEN && merit > best_merit) {
            best = task;
            best_merit = merit;
        }
    }
    return best;
}

/* Finds ever higher lines at `time`, until none is left or the span's floor is above `enough`. */
static void tighten(struct profiler *profiler, size_t index, size_t span, double time,
                    double enough)
{
    struct started_sets *sets = &profiler->sets;
    struct set_case *own = &profiler->cases[index];
    for (size_t task = 0; task < sets->arrays->count; task++)
        sets->status[task] = STATUS_OPEN;
    for (size_t at = own->assumption; at != NONE; at = profiler->assumptions[at].before)
        sets->status[profiler->assumptions[at].task] = profiler->assumptions[at].status;
    started_sets_settle(sets);
    for (bool narrowed = true; narrowed;) {
        struct floor_line line;
        narrowed = started_sets_narrow(sets, time, &profiler->budget, &line);
        lift_floors(profiler, index, line);
        if (narrowed && profiler->floors[span][index] > enough)
            return;
    }
    own->from = fmin(sets->ends[0].time, time);
    own->to = fmax(sets->ends[1].time, time);
    own->split = choose_split(profiler);
}

static struct set_case new_case(size_t assumption)
{
    return (struct set_case){assumption, .from = INFINITY, .split = NONE};
}

static void split(struct profiler *profiler, size_t index)
{
    const struct set_case whole = profiler->cases[index];
    const size_t halves[] = {index, profiler->case_count++};
    for (size_t half = 0; half < COUNT_OF(halves); half++) {
        profiler->assumptions[profiler->assumption_count] = (struct assumption){
            whole.assumption, whole.split, half ? STATUS_WAITING : STATUS_STARTED};
        profiler->cases[halves[half]] = new_case(profiler->assumption_count++);
    }
    for (size_t span = 0; span < SPANS; span++) {
        RESERVE(profiler->floors[span], profiler->floor_room[span], profiler->case_count);
        profiler->floors[span][halves[1]] = profiler->floors[span][index];
    }
    budget_spend(&profiler->budget, 4 * SPANS);
}

/* Sets `next` to the second lowest floor. */
static size_t lowest_case(struct profiler *profiler, size_t span, double *next)
{
    const double *floors = profiler->floors[span];
    size_t lowest = 0;
    *next = INFINITY;
    for (size_t index = 1; index < profiler->case_count; index++) {
        if (floors[index] < *next) {
            const bool lower = floors[index] < floors[lowest];
            *next = floors[lower ? lowest : index];
            lowest = lower ? index : lowest;
        }
    }
    budget_spend(&profiler->budget, (double)profiler->case_count / 4);
    return lowest;
}

/* Tightens or splits the case with the lowest floor in a span. */
static void lift(struct profiler *profiler, size_t span)
{
    double next;
    const size_t index = lowest_case(profiler, span, &next);
    const struct set_case *own = &profiler->cases[index];
    const double time = (span_start(profiler, span) + span_end(profiler, span)) / 2;
    if (time < own->from || time > own->to)
        tighten(profiler, index, span, time, next);
    else if (own->split != NONE && profiler->case_count < MOST_CASES)
        split(profiler, index);
}

static double area_of(struct profiler *profiler)
{
    double memory = 0;
    for (size_t span = 0; span < SPANS; span++) {
        double next;
        memory += profiler->floors[span][lowest_case(profiler, span, &next)] / SPANS;
    }
    return memory * profiler->sets.arrays->makespan;
}

/* True once twice the work has gained next to nothing; false if the steps ran out first. */
static bool lift_all(struct profiler *profiler)
{
    const size_t stride = 149; /* has no factor in common with SPANS, so each span has its turn */
    double before = -1;
    for (size_t turn = 0, check = SPANS;; turn++) {
        if (!budget_lasts(&profiler->budget))
            return false;
        lift(profiler, (SPANS / 2 + turn * stride) % SPANS);
        if (turn == check) {
            const double area = area_of(profiler);
            if (area <= 1.001 * before)
                return true;
            before = area;
            check *= 2;
        }
    }
}

static struct profiler profiler_new(const struct request *request,
                                    const struct window_arrays *arrays)
{
    const struct items *items = &request->graph->items[request->model];
    struct profiler profiler = {.importance = NEW(double, arrays->count),
                                .budget = request_budget(request, STEPS),
                                .assumptions = NEW(struct assumption, 2 * MOST_CASES),
                                .cases = NEW(struct set_case, MOST_CASES),
                                .case_count = 1};

    for (size_t place = 0; place < arrays->count; place++) {
        const size_t task = arrays->task[place];
        profiler.importance[place] = sum_value(task_data(items, items->outputs, task));
        FOR_EACH (item, items->inputs, task)
            profiler.importance[place] +=
                items->size[item] / (double)lists_count(items->consumers, item);
        profiler.longest = fmax(profiler.longest, arrays->time[place]);
    }
    profiler.sets = started_sets_new(arrays, total_size(request->graph, request->model));
    profiler.cases[0] = new_case(NONE);
    for (size_t span = 0; span < SPANS; span++) {
        RESERVE(profiler.floors[span], profiler.floor_room[span], 1);
        profiler.floors[span][0] = 0;
    }
    return profiler;
}

static void profiler_free(struct profiler *profiler)
{
    started_sets_free(&profiler->sets);
    free(profiler->importance);
    free(profiler->assumptions);
    free(profiler->cases);
    for (size_t span = 0; span < SPANS; span++)
        free(profiler->floors[span]);
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    const struct graph *graph = request->graph;
    struct window_arrays arrays = window_arrays_of_graph(graph, request->model);
    struct profiler profiler = profiler_new(request, &arrays);
    bound->complete = arrays.makespan == 0 || lift_all(&profiler);
    /* The margin is for the sum over the spans; each line has its own. */
    const double area = area_of(&profiler) + least_transient_cost(graph, request->model);
    bound->value = rounding_of_mixed_sum(graph, request->model, area * (1 - 0x1p-40), false);
    profiler_free(&profiler);
    window_arrays_free(&arrays);
    return true;
}

static bool pays(const struct graph *graph, enum model model)
{
    (void)model;
    return graph->shape == SHAPE_DAG && graph->task_count <= MOST_TASKS;
}

const struct bound_method bound_profile = {
    .name = "profile",
    .summary = "the least memory that each moment can have",
    .pays = pays,
    .compute = compute,
};
