#include "algo/ilp/ilp_model.h"

#include "algo/core/rounding.h"
#include "algo/window/precedence.h"
#include "base/sort.h"
#include "schedule/schedule.h"

#include <math.h>

#define MOST_FOR_TRIANGLES 48 /* tasks */

struct writer {
    const struct piece *piece;
    struct relation relation;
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
    return row_has(relation_open(&writer->relation, a), b);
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
    const struct piece *piece = writer->piece;
    const double otherwise = piece->rise[j] * piece->time[i];
    sum_add(&writer->constant, otherwise);
    add_cost(writer, piece->rise[i] * piece->time[j] - otherwise);
    text_printf(&writer->objective, "x_%zu_%zu\n", i, j);
    const struct number_text big = number_exact(piece->makespan / writer->time_unit);
    text_printf(&writer->rows, " s_%zu - s_%zu + %s x_%zu_%zu <= %s\n", i, j, big.text, i, j,
                number_exact((piece->makespan - piece->time[i]) / writer->time_unit).text);
    text_printf(&writer->rows, " s_%zu - s_%zu + %s x_%zu_%zu >= %s\n", i, j, big.text, i, j,
                number_exact(piece->time[j] / writer->time_unit).text);
}

/* What runs before a task runs before its successor. */
static void write_dependency(struct writer *writer, size_t task, size_t successor)
{
    text_printf(&writer->rows, " s_%zu - s_%zu >= %s\n", successor, task,
                number_exact(writer->piece->time[task] / writer->time_unit).text);
    FOR_EACH_IN(other, relation_open(&writer->relation, task), writer->relation.words)
    if (is_open(writer, other, successor)) {
        int right = add_before(writer, 1, other, task);
        right += add_before(writer, -1, other, successor);
        text_printf(&writer->rows, " <= %d\n", right);
    }
}

static void write_triangles(struct writer *writer, size_t i, size_t j)
{
    for (size_t k = j + 1; k < writer->piece->count; k++)
        for (size_t side = 0; side < 2 && is_open(writer, i, k) && is_open(writer, j, k); side++)
            text_printf(&writer->rows, " x_%zu_%zu + x_%zu_%zu - x_%zu_%zu %s\n", i, j, j, k, i, k,
                        side ? "<= 1" : ">= 0");
}

static void write_freeing(struct writer *writer, size_t item, size_t task)
{
    const struct piece *piece = writer->piece;
    const double refund = piece->size[item] * piece->time[task];
    bool open = false;
    FOR_EACH (consumer, piece->consumers, item) {
        if (consumer != task && row_has(relation_after(&writer->relation, task), consumer))
            return;
        open |= is_open(writer, consumer, task);
    }
    if (!open) {
        sum_add(&writer->constant, -refund);
        return;
    }
    add_cost(writer, -refund);
    text_printf(&writer->objective, "f_%zu_%zu\n", item, task);
    FOR_EACH (consumer, piece->consumers, item)
        if (is_open(writer, consumer, task)) {
            text_printf(&writer->rows, " f_%zu_%zu", item, task);
            text_printf(&writer->rows, " <= %d\n", add_before(writer, -1, consumer, task));
        }
}

static void write_task(struct writer *writer, size_t task, struct ilp_model *model,
                       struct text *binaries)
{
    const struct piece *piece = writer->piece;
    sum_add(&writer->constant, piece->rise[task] * relation_time_after(&writer->relation, task));
    FOR_EACH (successor, piece->successors, task)
        write_dependency(writer, task, successor);
    for (size_t item = 0; item < piece->shared_count; item++)
        write_freeing(writer, item, task);
    for (size_t other = task + 1; other < piece->count; other++) {
        if (!is_open(writer, task, other))
            continue;
        write_pair(writer, task, other);
        if (piece->count <= MOST_FOR_TRIANGLES)
            write_triangles(writer, task, other);
        text_printf(binaries, " x_%zu_%zu\n", task, other);
        text_printf(&model->start, "%zu x_%zu_%zu 1\n", model->pairs++, task, other);
    }
}

static void write_legend(const struct sequence *sequence, double unit, struct text *text)
{
    text_printf(text,
                "\\ The least %s is the least objective x %s.\n"
                "\\ x_i_j: task i runs before task j. s_i: its start, in some unit of time.\n"
                "\\ f_d_k: shared item d is no longer held while task k runs.\n",
                model_name(sequence->model), number_exact(unit).text);
    for (size_t step = 0; step < sequence->graph->task_count; step++) {
        /* Readers of the format stumble over long or foreign words, even in a comment. */
        const char *label = graph_label(sequence->graph, sequence->order[step]);
        text_printf(text, "\\ task %zu: ", step);
        for (size_t i = 0; i < 60 && label[i]; i++)
            text_add_bytes(text, label[i] >= ' ' && label[i] <= '~' ? label + i : "?", 1);
        text_add(text, "\n");
    }
}

struct ilp_model ilp_model_of(const struct sequence *sequence)
{
    const struct graph *graph = sequence->graph;
    struct piece piece = piece_of(sequence, (struct window){0, graph->task_count});
    const double ceiling = rounding_ceiling(graph, sequence->model);
    struct writer writer = {
        .piece = &piece,
        .relation = relation_of(&piece),
        .unit = graph->whole && ceiling < 0x1p30 ? 1 : unit_for(ceiling),
        .time_unit = graph->whole && piece.makespan < 0x1p20 ? 1 : unit_for(piece.makespan)};
    struct ilp_model model = {.unit = writer.unit, .tolerance = 1e-7 * ceiling + writer.unit / 500};
    struct text binaries = {0};
    for (size_t task = 0; task < piece.count; task++)
        write_task(&writer, task, &model, &binaries);
    add_cost(&writer, sum_value(writer.constant));
    write_legend(sequence, writer.unit, &model.program);
    text_printf(&model.program, "Minimize\n cost:\n%sone\nSubject To\n one = 1\n%s%s%sEnd\n",
                text_string(&writer.objective), text_string(&writer.rows),
                model.pairs > 0 ? "Binaries\n" : "", text_string(&binaries));
    text_free(&binaries);
    text_free(&writer.objective);
    text_free(&writer.rows);
    relation_free(&writer.relation);
    piece_free(&piece);
    return model;
}

void ilp_model_free(struct ilp_model *model)
{
    text_free(&model->program);
    text_free(&model->start);
}

size_t *ilp_model_order(const struct sequence *sequence, const bool *ahead)
{
    const size_t count = sequence->graph->task_count;
    struct piece piece = piece_of(sequence, (struct window){0, count});
    struct relation relation = relation_of(&piece);
    double *behind = NEW(double, count); /* how many tasks run before it */
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            behind[ahead[i * count + j] || !row_has(relation_open(&relation, i), j) ? j : i]++;
    size_t *order = indices_up_to(count);
    sort_indices(order, count, by_increasing_key, behind);
    for (size_t step = 0; step < count; step++)
        order[step] = sequence->order[order[step]];
    free(behind);
    relation_free(&relation);
    piece_free(&piece);
    if (order_is_valid(sequence->graph, order))
        return order;
    free(order);
    return NULL;
}
