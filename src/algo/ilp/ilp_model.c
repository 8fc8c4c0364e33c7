#include "algo/ilp/ilp_model.h"

#include "algo/core/rounding.h"
#include "algo/window/precedence.h"
#include "base/sort.h"

#include <math.h>

#define MOST_FOR_TRIANGLES 48 /* tasks */

struct writer {
    const struct window_arrays *arrays;
    struct precedence precedence;
    struct text objective;
    struct text rows;
    struct sum constant;
    double unit;      /* of cost */
    double time_unit; /* of the starts */
};

/* The power of two that brings a total near to 2^20, where a solver's tolerances make sense. */
static double unit_for(double total)
{
    int exponent;
    frexp(total, &exponent);
    return total > 0x1p-900 ? ldexp(1, exponent - 20) : 1;
}

static void add_cost(struct writer *writer, double cost)
{
    text_printf(&writer->objective, "  %c %s ", cost < 0 ? '-' : '+',
                number_exact(fabs(cost) / writer->unit).text);
}

static bool is_open(const struct writer *writer, size_t a, size_t b)
{
    return row_has(precedence_open(&writer->precedence, a), b);
}

/* Adds +1 or -1 times "a runs before b" to a row. Returns what that moves to its right side. */
static int add_before(struct writer *writer, int sign, size_t a, size_t b)
{
    text_printf(&writer->rows, " %c x_%zu_%zu", (sign > 0) == (a < b) ? '+' : '-', min_size(a, b),
                max_size(a, b));
    return a < b ? 0 : -sign;
}

static void write_pair(struct writer *writer, size_t i, size_t j)
{
    const struct window_arrays *arrays = writer->arrays;
    const double otherwise = arrays->rise[j] * arrays->time[i];
    sum_add(&writer->constant, otherwise);
    add_cost(writer, arrays->rise[i] * arrays->time[j] - otherwise);
    text_printf(&writer->objective, "x_%zu_%zu\n", i, j);
    const struct number_text big = number_exact(arrays->makespan / writer->time_unit);
    text_printf(&writer->rows, " s_%zu - s_%zu + %s x_%zu_%zu <= %s\n", i, j, big.text, i, j,
                number_exact((arrays->makespan - arrays->time[i]) / writer->time_unit).text);
    text_printf(&writer->rows, " s_%zu - s_%zu + %s x_%zu_%zu >= %s\n", i, j, big.text, i, j,
                number_exact(arrays->time[j] / writer->time_unit).text);
}

/* What runs before a task runs before its successor. */
static void write_dependency(struct writer *writer, size_t task, size_t successor)
{
    text_printf(&writer->rows, " s_%zu - s_%zu >= %s\n", successor, task,
                number_exact(writer->arrays->time[task] / writer->time_unit).text);
    FOR_EACH_IN (other, precedence_open(&writer->precedence, task), writer->precedence.words)
        if (is_open(writer, other, successor)) {
            int right = add_before(writer, 1, other, task);
            right += add_before(writer, -1, other, successor);
            text_printf(&writer->rows, " <= %d\n", right);
        }
}

static void write_triangles(struct writer *writer, size_t i, size_t j)
{
    for (size_t k = j + 1; k < writer->arrays->count; k++)
        for (size_t side = 0; side < 2 && is_open(writer, i, k) && is_open(writer, j, k); side++)
            text_printf(&writer->rows, " x_%zu_%zu + x_%zu_%zu - x_%zu_%zu %s\n", i, j, j, k, i, k,
                        side ? "<= 1" : ">= 0");
}

static void write_freeing(struct writer *writer, size_t item, size_t task)
{
    const struct window_arrays *arrays = writer->arrays;
    const double refund = arrays->size[item] * arrays->time[task];
    bool open = false;
    FOR_EACH (consumer, arrays->consumers, item) {
        if ((consumer != task || arrays->frees_at_end) &&
            row_has(precedence_after(&writer->precedence, task), consumer))
            return;
        open |= is_open(writer, consumer, task);
    }
    if (!open) {
        sum_add(&writer->constant, -refund);
        return;
    }
    add_cost(writer, -refund);
    text_printf(&writer->objective, "f_%zu_%zu\n", item, task);
    FOR_EACH (consumer, arrays->consumers, item)
        if (is_open(writer, consumer, task)) {
            text_printf(&writer->rows, " f_%zu_%zu", item, task);
            text_printf(&writer->rows, " <= %d\n", add_before(writer, -1, consumer, task));
        }
}

static void write_task(struct writer *writer, size_t task, struct ilp_model *model,
                       struct text *binaries)
{
    const struct window_arrays *arrays = writer->arrays;
    sum_add(&writer->constant,
            arrays->rise[task] * precedence_time_after(&writer->precedence, task));
    sum_add(&writer->constant, arrays->transient[task] * arrays->time[task]);
    FOR_EACH (successor, arrays->successors, task)
        write_dependency(writer, task, successor);
    for (size_t item = 0; item < arrays->shared_count; item++)
        write_freeing(writer, item, task);
    for (size_t other = task + 1; other < arrays->count; other++) {
        if (!is_open(writer, task, other))
            continue;
        write_pair(writer, task, other);
        if (arrays->count <= MOST_FOR_TRIANGLES)
            write_triangles(writer, task, other);
        text_printf(binaries, " x_%zu_%zu\n", task, other);
        text_printf(&model->start, "%zu x_%zu_%zu 1\n", model->pairs++, task, other);
    }
}

static void write_legend(const struct working_order *working, double unit, struct text *text)
{
    text_printf(text,
                "\\ The least %s is the least objective x %s.\n"
                "\\ x_i_j: task i runs before task j. s_i: its start, in some unit of time.\n"
                "\\ f_d_k: shared item d is no longer held while task k runs.\n",
                model_name(working->model), number_exact(unit).text);
    for (size_t step = 0; step < working->graph->task_count; step++) {
        /* Readers of the format stumble over long or foreign words, even in a comment. */
        const char *label = graph_label(working->graph, working->order[step]);
        text_printf(text, "\\ task %zu: ", step);
        for (size_t i = 0; i < 60 && label[i]; i++)
            text_add_bytes(text, label[i] >= ' ' && label[i] <= '~' ? label + i : "?", 1);
        text_add(text, "\n");
    }
}

struct ilp_model ilp_model_of(const struct working_order *working, const struct budget *budget)
{
    const struct graph *graph = working->graph;
    struct window_arrays arrays = window_arrays_of(working, (struct window){0, graph->task_count});
    const double ceiling = rounding_ceiling(graph, working->model);
    struct writer writer = {
        .arrays = &arrays,
        .constant = {arrays.base * arrays.makespan, 0},
        .precedence = precedence_of(&arrays),
        .unit = graph->whole && ceiling < 0x1p30 ? 1 : unit_for(ceiling),
        .time_unit = graph->whole && arrays.makespan < 0x1p20 ? 1 : unit_for(arrays.makespan)};
    struct ilp_model model = {.unit = writer.unit, .tolerance = 1e-7 * ceiling + writer.unit / 500};
    struct text binaries = {0};
    size_t written = 0;
    while (written < arrays.count && budget_has_time(budget))
        write_task(&writer, written++, &model, &binaries);
    if (written == arrays.count) {
        add_cost(&writer, sum_value(writer.constant));
        write_legend(working, writer.unit, &model.program);
        text_printf(&model.program, "Minimize\n cost:\n%sone\nSubject To\n one = 1\n%s%s%sEnd\n",
                    text_string(&writer.objective), text_string(&writer.rows),
                    model.pairs > 0 ? "Binaries\n" : "", text_string(&binaries));
    }
    text_free(&binaries);
    text_free(&writer.objective);
    text_free(&writer.rows);
    precedence_free(&writer.precedence);
    window_arrays_free(&arrays);
    return model;
}

void ilp_model_free(struct ilp_model *model)
{
    text_free(&model->program);
    text_free(&model->start);
}

size_t *ilp_model_order(const struct working_order *working, const bool *ahead)
{
    const size_t count = working->graph->task_count;
    struct window_arrays arrays = window_arrays_of(working, (struct window){0, count});
    struct precedence precedence = precedence_of(&arrays);
    double *behind = NEW(double, count); /* how many tasks run before it */
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            behind[ahead[i * count + j] || !row_has(precedence_open(&precedence, i), j) ? j : i]++;
    size_t *places = sorted_indices(count, by_increasing_key, behind);
    size_t *order = window_arrays_tasks(&arrays, places);
    free(places);
    free(behind);
    precedence_free(&precedence);
    window_arrays_free(&arrays);
    if (order_is_valid(working->graph, order))
        return order;
    free(order);
    return NULL;
}
