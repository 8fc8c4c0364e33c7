#include "explore/lesson/page.h"

#include "explore/reason/errata.h"
#include "explore/reason/exchange.h"

struct page page_of(const struct lesson *lesson)
{
    struct page page = {.chain = lesson->chain};
    lesson->kind->describe(lesson, &page);
    text_add(&page.legend, "t= time  ─n─ size  ━ held now");
    return page;
}

struct page page_for_slide(const struct lesson *lesson)
{
    struct page page = {.chain = lesson->chain, .for_slide = true};
    lesson->kind->describe(lesson, &page);
    return page;
}

void page_add_keys(struct page *page, const char *sentence)
{
    if (!page->for_slide)
        text_add(&page->reason.words, sentence);
}

void page_free(struct page *page)
{
    reason_free(&page->reason);
    text_free(&page->status);
    text_free(&page->legend);
    text_free(&page->cut_name);
}

size_t page_example(struct page *page, const struct lesson *lesson, size_t count, size_t usual)
{
    page->example_count = count;
    page->example = min_size(lesson->example == NONE ? usual : lesson->example, count - 1);
    return page->example;
}

struct phrase say_place(const struct lesson *lesson, size_t chain, size_t length)
{
    return say_task(lesson->lanes->graph, lane_task_before(&lesson->lanes->chains, chain, length));
}

void page_add_standing(struct page *page, const struct lesson *lesson)
{
    const struct graph *graph = lesson->lanes->graph;
    const struct result *best = lesson->best;
    const double cost = lesson_cost(lesson);
    text_printf(&page->status, "%s %s, ", model_name(lesson->session->model),
                say_cost(graph, cost).text);
    if (!best->order) {
        text_add(&page->status, "seeking the optimum");
    } else if (!number_less(best->totals.cost, cost)) {
        text_add(&page->status, best->optimal ? "optimal" : "the best known");
    } else {
        text_printf(&page->status, "%s %s", best->optimal ? "optimum" : "best known",
                    say_cost(graph, best->totals.cost).text);
        page->amiss = true;
    }
}

void page_problem(const struct lesson *lesson, struct page *page)
{
    const enum model model = lesson->session->model;
    page->sight = SIGHT_BOTH;
    page->mark = NULL;
    page->band = 0;
    page->reason.question = "What is to be made small?";
    text_printf(&page->reason.words,
                "Tasks run one at a time%s data (size on the edge) is held from "
                "its start until its last consumer starts. The profile above is memory over time. "
                "We seek the order with the least area under it, called %s (%s).",
                page->for_slide ? ". A task's" : "; t= is a task's time. Its", model_name(model),
                say_model(model));
}

void page_first(const struct lesson *lesson, struct page *page)
{
    const struct examples *examples = &lesson->examples;
    if (examples->pair_count == 0) {
        page->reason.question = "Which first?";
        text_add(&page->reason.words,
                 "A task's rise is the memory that it adds: its output less the input that it "
                 "frees. Of two tasks that may swap, the one with the lower rise/time goes first. "
                 "This graph has no such pair; the key I shows one, on its third page.");
        return;
    }
    const struct block_pair *pair =
        &examples->pairs[page_example(page, lesson, examples->pair_count, 0)];
    const size_t *place_of = lesson->lanes->chains.place_of;
    page->chain = lanes_chain_of(lesson->lanes, &pair->first);
    reason_which_first(&page->reason, lesson->lanes->graph, &pair->first, &pair->second);
    if (lesson->rank[pair->first.tasks[0]] > lesson->rank[pair->second.tasks[0]])
        text_add(&page->reason.words,
                 " Later stages show why the best order has these two the other way round.");
    if (page->reads_root &&
        (place_of[pair->first.tasks[0]] == 0 || place_of[pair->second.tasks[0]] == 0))
        text_add(&page->reason.words, " A head frees nothing while another has yet to start.");
}

void page_join(const struct lesson *lesson, struct page *page)
{
    const struct examples *examples = &lesson->examples;
    text_add(&page->legend, "[…] block  ");
    if (examples->join_count == 0) {
        page->reason.question = "Why join?";
        text_add(&page->reason.words,
                 "A task with a lower rise/time than the one before it would go first, but must "
                 "wait. Then nothing gains by running between the two, and they join into a "
                 "block that runs as one. ");
        text_add(&page->reason.words,
                 lesson->lanes->chains.count < 2
                     ? "This graph has no other chain that could run between."
                     : "This graph has no such task at a place where it matters.");
        return;
    }
    const struct join_example *example =
        &examples->joins[page_example(page, lesson, examples->join_count, 0)];
    page->join = &example->join;
    page->chain = lanes_chain_of(lesson->lanes, &example->join.later);
    text_add(&page->legend, "«n» this join  ");
    reason_why_join(&page->reason, lesson->lanes, &example->join, &example->other);
}

/* A rule stands before the blocks of each side. */
static void fill_block_row(const struct lesson *lesson, const struct page *page, size_t at,
                           struct table_row *row)
{
    const struct graph *graph = lesson->lanes->graph;
    const size_t before = lesson->through.blocks_before;
    row->rule = at == 0 || at == before + 1;
    if (row->rule) {
        text_add(&row->cells, page->sides[at > 0]);
        return;
    }
    const struct block *block = &lesson->through.blocks[at - 1 - (at > before)];
    if (at == before && lesson->cut.last_chain != NONE) {
        text_printf(&row->cells, "%s★\t\t%s\tlast head", say_block(graph, block).text,
                    say_time(graph, block->time).text);
        return;
    }
    row->bar = block->rise == 0 ? 0 : block->rise / block->time;
    text_printf(&row->cells, "%s\t%s\t%s\t%s", say_block(graph, block).text,
                say_rise(graph, block->rise).text, say_time(graph, block->time).text,
                say_rate(block).text);
}

void page_order(const struct lesson *lesson, struct page *page)
{
    const struct chains *chains = &lesson->lanes->chains;
    const struct cut_order *through = &lesson->through;
    const size_t task = lesson->schedule.order[lesson_step(lesson)];
    const size_t rank = task == chains->sink ? through->block_count - 1 : lesson->rank[task];
    const size_t now = task == chains->root ? 0 : rank + 1 + (rank >= through->blocks_before);
    const size_t rows = through->block_count + 2;
    struct reason_table *table = &page->reason.table;
    page->reason.question = "In what order?";
    table_begin(table, "<task or block\trise\ttime\trise/time", rows,
                page_example(page, lesson, rows, now));
    table->bar_head = "frees │ adds";
    for (size_t i = 0; i < table->count; i++)
        fill_block_row(lesson, page, table->first + i, &table->rows[i]);
    text_add(&page->legend, "[…] block  ");
}

void page_paper(const struct lesson *lesson, struct page *page)
{
    /* Each lesson starts with its own. */
    const size_t first = lesson->kind->model == MODEL_WSC ? 0 : erratum_count - 1;
    const size_t example = page_example(page, lesson, erratum_count, 0);
    reason_erratum(&page->reason, &errata[(first + example) % erratum_count]);
}
