#include "explore/lesson/page.h"

#include "base/words.h"

#include <string.h>

struct page page_of(const struct lesson *lesson)
{
    struct page page = {0};
    lesson->kind->describe(lesson, &page);
    return page;
}

void page_free(struct page *page)
{
    text_free(&page->status);
    text_free(&page->words);
    text_free(&page->aside);
    text_free(&page->legend);
    text_free(&page->sheet.title);
    text_free(&page->cut_name);
}

struct number_text say_size(const struct lesson *lesson, double size)
{
    return number_readable(size, lesson->lanes->graph->size_unit);
}

struct number_text say_time(const struct lesson *lesson, double time)
{
    return number_readable(time, lesson->lanes->graph->time_unit);
}

struct number_text say_cost(const struct lesson *lesson, double cost)
{
    return number_readable(cost, graph_cost_unit(lesson->lanes->graph));
}

static struct number_text tabulate(double value, enum unit unit)
{
    const size_t widest = 7;
    const struct number_text whole = number_readable(value, unit);
    return unit == UNIT_NONE && strlen(whole.text) <= widest ? whole : number_brief(value, unit);
}

struct number_text say_size_briefly(const struct lesson *lesson, double size)
{
    return tabulate(size, lesson->lanes->graph->size_unit);
}

struct number_text say_time_briefly(const struct lesson *lesson, double time)
{
    return tabulate(time, lesson->lanes->graph->time_unit);
}

struct number_text say_cost_briefly(const struct lesson *lesson, double cost)
{
    return tabulate(cost, graph_cost_unit(lesson->lanes->graph));
}

struct number_text say_rate(double amount, double time)
{
    if (amount == 0)
        return (struct number_text){"0"};
    if (time == 0)
        return amount > 0 ? (struct number_text){"inf"} : (struct number_text){"-inf"};
    return number_brief(amount / time, UNIT_NONE);
}

struct phrase say_task(const struct lesson *lesson, size_t task)
{
    return phrase_of("%s", excerpt(graph_label(lesson->lanes->graph, task)).text);
}

struct phrase say_block(const struct lesson *lesson, const struct block *block)
{
    if (block->count == 1)
        return say_task(lesson, block->tasks[0]);
    const struct graph *graph = lesson->lanes->graph;
    return phrase_of("[%s%s%s]", excerpt(graph_label(graph, block->tasks[0])).text,
                     block->count == 2 ? " " : "…",
                     excerpt(graph_label(graph, block->tasks[block->count - 1])).text);
}

struct phrase say_place(const struct lesson *lesson, size_t chain, size_t length)
{
    const struct lanes *lanes = lesson->lanes;
    return say_task(lesson, length ? lanes_task(lanes, chain, length - 1) : lanes->chains.root);
}

struct number_text say_excess(const struct lesson *lesson, double cost)
{
    if (!lesson->best->order)
        return (struct number_text){"?"};
    const double excess = number_excess(cost, lesson->best->totals.cost);
    return number_signed(isinf(excess) ? say_cost(lesson, cost) : number_percent(excess));
}

void page_add_standing(struct page *page, const struct lesson *lesson)
{
    const struct result *best = lesson->best;
    const double cost = lesson_cost(lesson);
    text_printf(&page->status, "%s %s, ", model_name(lesson->session->model),
                say_cost(lesson, cost).text);
    if (!best->order) {
        text_add(&page->status, "seeking the optimum");
    } else if (number_excess(cost, best->totals.cost) == 0) {
        text_add(&page->status, best->optimal ? "optimal" : "the best known");
    } else {
        text_printf(&page->status, "%s from the %s %s", say_excess(lesson, cost).text,
                    best->optimal ? "optimum" : "best known",
                    say_cost(lesson, best->totals.cost).text);
        page->amiss = true;
    }
}

void page_add_blocks(struct page *page, const struct lesson *lesson, size_t first, size_t end,
                     enum note note)
{
    const size_t named = 3;
    for (size_t i = first; i < min_size(end, first + named); i++) {
        const struct block *block = &lesson->through.blocks[i];
        text_printf(&page->words, "%s%s (%s)", i > first ? ", then " : "",
                    say_block(lesson, block).text,
                    say_rate(note == NOTE_KEY ? block->rise : -block->rise, block->time).text);
    }
    if (end > first + named)
        text_printf(&page->words, " and %zu more", end - first - named);
    text_add(&page->words, ".");
}

void page_add_doubt(struct page *page, const struct lesson *lesson)
{
    if (number_less(lesson->through_cost, lesson_cost(lesson)))
        text_printf(&page->words, " The order on screen breaks these rules; they would give %s.",
                    say_cost(lesson, lesson->through_cost).text);
}

/* A head that must stay in phase 1 makes the first stop one that is refused. */
static size_t first_stop(const struct lesson *lesson)
{
    return lesson->stops.now > 0 && isinf(lesson->stops.list[0].cost);
}

static void stop_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct stop stop = lesson->stops.list[first_stop(lesson) + row];
    text_printf(
        cells, "%s\t%s", say_place(lesson, lesson->chain, stop.length).text,
        say_size_briefly(lesson, lanes_weight(lesson->lanes, lesson->chain, stop.length)).text);
    if (isfinite(stop.cost))
        text_printf(cells, "\t%s\t%s", say_cost_briefly(lesson, stop.cost).text,
                    say_excess(lesson, stop.cost).text);
    else
        text_add(cells, isnan(stop.cost) ? "\t…" : "\tnone");
}

void page_list_stops(struct page *page, const struct lesson *lesson)
{
    page->priced = true;
    page->sheet = (struct sheet){.heads = lesson->session->model == MODEL_WSC
                                              ? "cut after\tholds\tWSC\tvs best"
                                              : "cut after\tholds\tWLA\tvs best",
                                 .count = lesson->stops.count - first_stop(lesson),
                                 .focus = lesson->stops.now - first_stop(lesson),
                                 .marked = true,
                                 .row = stop_row};
    text_printf(&page->sheet.title, "Places to cut the chain of %s",
                say_place(lesson, lesson->chain, 1).text);
    text_add(&page->legend, "+n cost of cutting there  ");
}

static void early_block_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct block *block = &lesson->through.blocks[row];
    text_printf(cells, "%s\t%s\t%s\t%s", say_block(lesson, block).text,
                say_size_briefly(lesson, 0 - block->rise).text,
                say_time_briefly(lesson, block->time).text,
                say_rate(-block->rise, block->time).text);
}

static void late_block_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    early_block_row(lesson, lesson->through.blocks_before + row, cells);
}

void page_list_blocks(struct page *page, const struct lesson *lesson, bool before)
{
    const struct chains *chains = &lesson->lanes->chains;
    const size_t first = before ? 0 : lesson->through.blocks_before;
    const size_t end = before ? lesson->through.blocks_before : lesson->through.block_count;
    const size_t task = lesson->schedule.order[lesson_step(lesson)];
    const size_t rank = task == chains->sink ? lesson->through.block_count : lesson->rank[task];
    page->sheet = (struct sheet){.heads = "block\tfrees\ttime\tratio R",
                                 .count = end - first,
                                 .focus = max_size(rank, first) - first,
                                 .marked = task != chains->root && rank >= first && rank < end,
                                 .row = before ? early_block_row : late_block_row};
    text_printf(&page->sheet.title, "The blocks of %s, in order", page->sides[!before]);
    page->notes[!before] = NOTE_RATIO;
    page->notes[before] = NOTE_FADED;
    text_add(&page->legend, "[…] block  ");
}

void page_cost_row(const struct lesson *lesson, const char *name, double part, double total,
                   struct text *cells)
{
    text_printf(cells, "%s\t%s\t%s", name, say_cost(lesson, part).text,
                number_percent(total > 0 ? part / total : 0).text);
}

void page_list_chains(struct page *page, const struct lesson *lesson, const char *heads,
                      void (*row)(const struct lesson *, size_t, struct text *))
{
    page->sheet = (struct sheet){.heads = heads,
                                 .count = lesson->lanes->chains.count,
                                 .focus = lesson->chain,
                                 .marked = true,
                                 .row = row};
}
