#include "explore/practice/sheets.h"

#include "explore/export/drawing_svg.h"
#include "explore/export/reason_svg.h"
#include "explore/practice/haste.h"
#include "explore/practice/solution.h"

/* Of a reason's picture, in pixels; the page scales it to its own width. */
#define PICTURE_WIDTH 1100.0

/* A page fits both A4 and US Letter. */
static const char style[] =
    "@page { margin: 14mm; }\n"
    "body { font: 11pt/1.4 Helvetica, Arial, sans-serif; color: #222222; background: #ffffff;\n"
    "  max-width: 180mm; margin: 0 auto; }\n"
    "section + section { break-before: page; }\n"
    "@media screen { section { padding: 10mm 4mm; border-bottom: 1px solid #b4b4b4; } }\n"
    "header { display: flex; justify-content: space-between; align-items: baseline; gap: 8mm; }\n"
    "h1 { font-size: 15pt; margin: 0; } h2 { font-size: 11pt; margin: 3mm 0 1mm; }\n"
    "p { margin: 2mm 0; } .note, .key p { font-size: 9.5pt; } .note { color: #595959; }\n"
    "svg { display: block; width: 100%; height: auto; max-height: 62mm; }\n"
    ".key svg { max-height: 56mm; } .key svg.graph { max-height: 38mm; }\n"
    ".key .answer { font-size: 11pt; }\n"
    ".blank { display: flex; gap: 2mm; margin-top: 7mm; } header .blank { width: 80mm; }\n"
    ".blank::after { content: ''; flex: 1; border-bottom: 1px solid #595959; }\n"
    "table { border-collapse: collapse; width: 100%; table-layout: fixed; margin-top: 4mm; }\n"
    "th, td { border: 1px solid #595959; height: 7mm; padding: 0 2mm; font-weight: normal; }\n";

static void write_head(FILE *out, const char *what, const struct exercise *exercise)
{
    fprintf(out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>%s: %s</title>\n<style>\n%s</style>\n</head>\n<body>\n",
            what, exercise_name(exercise->kind), style);
}

static void write_words(FILE *out, const char *tag, const char *class, const char *words)
{
    fprintf(out, *class ? "<%s class=\"%s\">" : "<%s%s>", tag, class);
    svg_escape(out, words);
    fprintf(out, "</%s>\n", tag);
}

static void write_blank(FILE *out, const char *label)
{
    write_words(out, "p", "blank", label);
}

/* With a split point of NONE it marks nothing. */
static void write_graph(FILE *out, const struct exercise *exercise, const size_t *order,
                        size_t split_point)
{
    struct schedule schedule;
    schedule_init(&schedule, exercise->graph, order);
    struct drawing drawing =
        drawing_of(&(struct profile_figure){.timeline = timeline_of(&schedule, exercise->model),
                                            .split_point = split_point,
                                            .step = NONE});
    fprintf(out,
            "<svg class=\"graph\" viewBox=\"0 0 %.0f %.0f\" role=\"img\" "
            "aria-label=\"The task graph, with its times and sizes\">\n",
            drawing.width, drawing.height);
    drawing_write(out, &drawing, drawing_whole(&drawing), NONE);
    drawing_write_marks(out, &drawing, drawing_whole(&drawing),
                        profile_divider_ink(exercise->model));
    fputs("</svg>\n", out);
    drawing_free(&drawing);
    schedule_free(&schedule);
}

static void write_steps_to_fill(FILE *out, const struct exercise *exercise)
{
    fputs("<table>\n<tr><th>step</th><th>task</th><th>memory while it runs</th><th>time</th>"
          "<th>memory × time</th></tr>\n",
          out);
    for (size_t step = 0; step < exercise->graph->task_count; step++)
        fprintf(out, "<tr><th>%zu</th><td></td><td></td><td></td><td></td></tr>\n", step + 1);
    fputs("</table>\n", out);
    write_blank(out, "The sum of memory × time:");
}

/* The second question names chains, since to name the two tasks would give the min-cut away. */
static void write_cut_to_fill(FILE *out, const struct exercise *exercise)
{
    const struct lanes *lanes = &exercise->min_cut.lanes;
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        write_blank(out,
                    phrase_of("Its edge on the chain of %s:", say_head(lanes, chain).text).text);
    write_blank(out, "Its weight:");
    struct haste haste;
    if (!haste_find(&exercise->min_cut, &haste))
        return;
    fputs("<br>\n", out);
    write_words(
        out, "p", "",
        phrase_of("Let X be the first task beyond the min-cut on the chain of %s, and Y the last "
                  "task before it on the chain of %s. How much does memory × time grow if X "
                  "runs too early: just before Y, and not just after it?",
                  say_head(lanes, haste.chain).text, say_head(lanes, haste.late_chain).text)
            .text);
    write_blank(out, "X and Y:");
    write_blank(out, "It grows by:");
    write_blank(out, "Because:");
    write_blank(out, "");
}

static void write_room(FILE *out, const struct exercise *exercise)
{
    if (exercise->kind == EXERCISE_MIN_CUT) {
        write_cut_to_fill(out, exercise);
        return;
    }
    if (exercise->kind == EXERCISE_SPLIT) {
        write_blank(out, "The last head:");
        write_blank(out, "The tasks of phase 1:");
    }
    if (exercise->kind == EXERCISE_MEND) {
        struct text order = {0};
        text_add(&order, "The order to mend: ");
        solution_add_tasks(&order, exercise->graph, exercise->orders, exercise->graph->task_count);
        write_words(out, "h2", "", order.data);
        text_free(&order);
        write_words(out, "p", "note", "A move takes one task to any other place.");
        for (size_t move = 0; move < exercise->enough; move++)
            write_blank(out, phrase_of("Move %zu:", move + 1).text);
    }
    write_steps_to_fill(out, exercise);
}

void sheets_write(FILE *out, const struct homework_sheet *sheets, size_t count)
{
    write_head(out, "Homework", &sheets->exercise);
    for (const struct homework_sheet *sheet = sheets; sheet < sheets + count; sheet++) {
        const struct exercise *exercise = &sheet->exercise;
        fprintf(out, "<section>\n<header><h1>Sheet %zu: %s</h1>\n", sheet->number,
                exercise_name(exercise->kind));
        write_blank(out, "Name:");
        fputs("</header>\n", out);
        write_graph(out, exercise, exercise->graph->topological, NONE);
        write_words(
            out, "p", "note",
            phrase_of(
                "A box is a task. %s Data is in memory from the start of its task until %s starts. "
                "File: %s",
                exercise->model == MODEL_WSC
                    ? "The number after it is the size of its data, which all its readers share."
                    : "The number on an edge is the size of that edge's own data.",
                exercise->model == MODEL_WSC ? "its last reader" : "its reader", sheet->file.text)
                .text);
        struct text question = {0};
        exercise_question(exercise, &question);
        write_words(out, "p", "", question.data);
        text_free(&question);
        write_room(out, exercise);
        fputs("</section>\n", out);
    }
    fputs("</body>\n</html>\n", out);
}

static void write_reason(FILE *out, const struct reason *reason)
{
    const struct area area = {2, 0, PICTURE_WIDTH - 4, reason_svg_height(reason)};
    write_words(out, "h2", "", reason->question);
    fprintf(out,
            "<svg viewBox=\"0 0 %.0f %.0f\" preserveAspectRatio=\"xMinYMin\" role=\"img\" "
            "aria-label=\"The picture that the next words explain\">\n",
            PICTURE_WIDTH, area.height);
    reason_write_svg(out, area, reason);
    fputs("</svg>\n", out);
    write_words(out, "p", "", text_string(&reason->words));
}

/* The graph, with the answer marked on it if that is a cut. */
static void write_answered_graph(FILE *out, const struct exercise *exercise)
{
    const size_t *best = exercise->best.order;
    if (exercise->kind == EXERCISE_MIN_CUT) {
        struct cut_order through = cut_order_best(&exercise->min_cut.lanes, &exercise->min_cut.cut);
        write_graph(out, exercise, through.order, through.cut_step);
        cut_order_free(&through);
    } else {
        write_graph(out, exercise, best,
                    exercise->kind == EXERCISE_SPLIT
                        ? phases_costs(&exercise->phases, best).last_step
                        : NONE);
    }
}

void sheets_write_key(FILE *out, const struct homework_sheet *sheets, size_t count)
{
    write_head(out, "Key", &sheets->exercise);
    for (const struct homework_sheet *sheet = sheets; sheet < sheets + count; sheet++) {
        const struct exercise *exercise = &sheet->exercise;
        struct solution solution = solution_of(exercise);
        fprintf(out, "<section class=\"key\">\n<header><h1>Key to sheet %zu: %s</h1>%s</header>\n",
                sheet->number, exercise_name(exercise->kind), sheet->file.text);
        write_answered_graph(out, exercise);
        write_words(out, "p", "answer",
                    phrase_of("Answer: %s. The least memory × time (%s) is %s.",
                              solution.answer.data, model_name(exercise->model),
                              say_cost(exercise->graph, exercise->best.totals.cost).text)
                        .text);
        write_words(out, "p", "", text_string(&solution.words));
        for (size_t i = 0; i < solution.reason_count; i++)
            write_reason(out, &solution.reasons[i]);
        fputs("</section>\n", out);
        solution_free(&solution);
    }
    fputs("</body>\n</html>\n", out);
}
