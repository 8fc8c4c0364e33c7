#include "base/phrase.h"
#include "io/text/amounts.h"
#include "io/write/explain.h"

#include <string.h>

#define PAGE_WIDTH 79
#define BLOCK_ROW "  %9s %9s %9s %9s "

/* Text that is filled word by word, and breaks its lines between words. */
struct explain_page {
    const struct explanation *facts;
    const struct graph *graph;
    struct text *text;
    size_t line_start;
    size_t indent; /* of the lines that a break starts */
};

static void end_line(struct explain_page *page)
{
    text_add(page->text, "\n");
    page->line_start = page->text->length;
}

/* Adds a space and a word, which is never broken. */
TAKES_FORMAT(2) static void add_word(struct explain_page *page, const char *format, ...)
{
    struct text word = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&word, format, arguments);
    va_end(arguments);
    const size_t column = printed_width(text_string(page->text) + page->line_start);
    if (column > page->indent && column + 1 + printed_width(text_string(&word)) > PAGE_WIDTH) {
        end_line(page);
        text_printf(page->text, "%*s", (int)page->indent, "");
    } else if (column > 0) {
        text_add(page->text, " ");
    }
    text_add(page->text, text_string(&word));
    text_free(&word);
}

TAKES_FORMAT(2) static void add_paragraph(struct explain_page *page, const char *format, ...)
{
    struct text words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    end_line(page);
    page->indent = 0;
    for (const char *word = text_string(&words); *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        add_word(page, "%.*s", (int)length, word);
        word += length;
    }
    end_line(page);
    text_free(&words);
}

static void begin_row(struct explain_page *page, const char *start)
{
    text_add(page->text, start);
    page->indent = 6;
}

static void end_row_with_tasks(struct explain_page *page, const size_t *tasks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_word(page, "%s", graph_label(page->graph, tasks[i]));
    end_line(page);
}

/* The part of the cost that no order changes, such as scratch. The paper's model has none. */
static struct phrase fixed_term(const struct explain_page *page, double cost)
{
    return cost == 0 ? (struct phrase){""}
                     : phrase_of(" + fixed %s", cost_text(page->graph, cost).text);
}

static struct number_text key_text(const struct block *block)
{
    if (block->time > 0 || block->rise == 0)
        return number_signed(
            number_brief(block->rise == 0 ? 0 : block->rise / block->time, UNIT_NONE));
    return block->rise > 0 ? (struct number_text){"+inf"} : (struct number_text){"-inf"};
}

static void add_block(struct explain_page *page, const struct block *block)
{
    const struct explanation *facts = page->facts;
    const size_t first = (size_t)(block->tasks - facts->order);
    const size_t last = first + block->count - 1;
    const struct phrase steps =
        block->count > 1 ? phrase_of("%zu-%zu", first + 1, last + 1) : phrase_of("%zu", first + 1);
    text_printf(page->text, BLOCK_ROW, steps.text,
                number_signed(number_brief(block->rise, facts->graph->size_unit)).text,
                number_brief(block->time, facts->graph->time_unit).text, key_text(block).text);
    page->indent = page->text->length - page->line_start + 1;
    end_row_with_tasks(page, block->tasks, block->count);
    const bool ends_phase = facts->has_phases && last == facts->phase_costs.last_step;
    if (ends_phase || (!facts->has_phases && facts->has_min_cut &&
                       facts->crossing.wrong_count == 0 && last == facts->crossing.step)) {
        text_add(page->text, ends_phase ? "  -- phase 2 --" : "  -- min-cut --");
        end_line(page);
    }
}

static void add_blocks(struct explain_page *page)
{
    add_paragraph(
        page,
        "Blocks. The tasks of a block run without a break, and its rise is the memory "
        "that they add. Independent blocks go by increasing rise / time%s.",
        page->facts->has_phases
            ? " within each phase. The last head, which frees the root's data, stands apart"
            : "");
    end_line(page);
    text_printf(page->text, BLOCK_ROW " tasks", "steps", "rise", "time", "rise/time");
    end_line(page);
    for (size_t i = 0; i < page->facts->block_count; i++)
        add_block(page, &page->facts->blocks[i]);
}

static void add_compressed_chain(struct explain_page *page, size_t chain)
{
    const struct explanation *facts = page->facts;
    const struct phases *phases = &facts->phases;
    begin_row(page, " ");
    for (size_t block = 0, place = 0; block < phases_place_count(phases, chain); block++) {
        const size_t start = place;
        for (const size_t end = phases_place_length(phases, chain, block); place < end; place++) {
            const size_t task = lanes_task(&phases->lanes, chain, place);
            const bool joined = end - start > 1;
            if (place == facts->cut.length[chain])
                add_word(page, "|");
            add_word(page, "%s%s(%s, %s)%s", joined && place == start ? "[" : "",
                     graph_label(facts->graph, task),
                     time_text(page->graph, facts->graph->time[task]).text,
                     size_text(page->graph, lanes_weight(&phases->lanes, chain, place + 1)).text,
                     joined && place + 1 == end ? "]" : "");
        }
    }
    if (facts->cut.length[chain] == lanes_length(&phases->lanes, chain))
        add_word(page, "|");
    end_line(page);
}

static void add_phases(struct explain_page *page)
{
    const struct explanation *facts = page->facts;
    const struct lanes *lanes = &facts->phases.lanes;
    const struct phase_costs *costs = &facts->phase_costs;
    add_paragraph(
        page,
        "Phases. The data of %s stays until the last head, %s, starts at step %zu, and "
        "that task ends phase 1. Each chain is shown as task(time, size), with | at the "
        "split and [ ] around the tasks that join into a block. Splits to choose from: %s, "
        "and %s that part no block.",
        graph_label(facts->graph, lanes->chains.root),
        graph_label(facts->graph, facts->order[costs->last_step]), costs->last_step + 1,
        cut_count_text(phases_count_cuts(&facts->phases, false)).text,
        cut_count_text(phases_count_cuts(&facts->phases, true)).text);
    end_line(page);
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        add_compressed_chain(page, chain);
    add_paragraph(
        page, "WSC %s = root data %s (%s x %s) + phase 1 %s + phase 2 %s%s",
        cost_text(page->graph, costs->total).text, cost_text(page->graph, costs->root_data).text,
        size_text(page->graph, lanes->bypass).text, time_text(page->graph, costs->root_time).text,
        cost_text(page->graph, costs->phase_1).text, cost_text(page->graph, costs->phase_2).text,
        fixed_term(page, costs->fixed).text);
    if (number_less(facts->best_through_cut, costs->total))
        add_paragraph(page, "The best order with this split and last head costs %s.",
                      cost_text(page->graph, facts->best_through_cut).text);
}

static void add_weighed_chain(struct explain_page *page, size_t chain)
{
    const struct min_cut *min_cut = &page->facts->min_cut;
    begin_row(page, " ");
    for (size_t length = 0; length <= lanes_length(&min_cut->lanes, chain); length++) {
        const char *edge = length == page->facts->crossing.cut.length[chain] ? "|"
                           : min_cut_is_lightest(min_cut, chain, length)     ? "="
                                                                             : "-";
        if (length > 0)
            add_word(page, "%s",
                     graph_label(page->graph, lanes_task(&min_cut->lanes, chain, length - 1)));
        add_word(page, "%s%s%s", edge,
                 size_text(page->graph, lanes_weight(&min_cut->lanes, chain, length)).text, edge);
    }
    end_line(page);
}

static void add_crossing(struct explain_page *page)
{
    const struct crossing *crossing = &page->facts->crossing;
    if (crossing->wrong_count == 0) {
        add_paragraph(page, "The order passes through this min-cut after step %zu.",
                      crossing->step + 1);
        return;
    }
    add_paragraph(page,
                  "The order passes through no min-cut. It comes closest to this one after step "
                  "%zu, with %zu task%s on the wrong side:",
                  crossing->step + 1, crossing->wrong_count, plural(crossing->wrong_count));
    if (crossing->early_count > 0) {
        begin_row(page, "  of T, too early:");
        end_row_with_tasks(page, crossing->wrong, crossing->early_count);
    }
    if (crossing->wrong_count > crossing->early_count) {
        begin_row(page, "  of S, too late:");
        end_row_with_tasks(page, crossing->wrong + crossing->early_count,
                           crossing->wrong_count - crossing->early_count);
    }
}

static void add_min_cut(struct explain_page *page, enum model model)
{
    const struct min_cut *min_cut = &page->facts->min_cut;
    const struct side_costs *costs = &page->facts->side_costs;
    add_paragraph(page,
                  "Min-cut. The lightest edges of the chains weigh %s together%s. Each chain is "
                  "shown with the sizes of its edges, the one that is cut between | | and any that "
                  "ties with it between = =. S lies before the cut, and T after it.%s",
                  size_text(page->graph, min_cut->weight).text,
                  min_cut->lanes.bypass > 0 ? ", with the edge from root to sink" : "",
                  model == MODEL_WSC ? " These sizes are those of WLA. Under WSC the heads share "
                                       "one item, so the best order need not pass through this cut."
                                     : "");
    end_line(page);
    for (size_t chain = 0; chain < min_cut->lanes.chains.count; chain++)
        add_weighed_chain(page, chain);
    add_crossing(page);
    add_paragraph(
        page, "WLA %s = constant %s (%s x %s) + S %s + T %s%s",
        cost_text(page->graph, costs->total).text, cost_text(page->graph, costs->constant).text,
        size_text(page->graph, min_cut->weight).text,
        time_text(page->graph, min_cut->lanes.span).text, cost_text(page->graph, costs->s).text,
        cost_text(page->graph, costs->t).text, fixed_term(page, costs->fixed).text);
}

void explain_text(const struct graph *graph, enum model model, const struct result *result,
                  struct text *text)
{
    struct explanation facts = explanation_of(graph, model, result);
    struct explain_page page = {
        .facts = &facts, .graph = graph, .text = text, .line_start = text->length};
    if (facts.has_phases)
        add_phases(&page);
    else if (facts.no_phases.message[0])
        add_paragraph(&page, "Phases. In this graph %s.", facts.no_phases.message);
    if (facts.has_min_cut)
        add_min_cut(&page, model);
    if (facts.block_count > 0)
        add_blocks(&page);
    else
        add_paragraph(&page, "Blocks. This order, from %s, comes without any.", result->algorithm);
    explanation_free(&facts);
}
