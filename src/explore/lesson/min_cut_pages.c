/* The stages of the lesson on the min-cut. */
#include "explore/lesson/min_cut_lesson.h"
#include "explore/lesson/page.h"
#include "explore/reason/exchange.h"
#include "explore/reason/symbols.h"

/* So many sizes or names are spelled out. */
#define MOST_TERMS 6

static const struct min_cut_lesson *min_cut_of(const struct lesson *lesson)
{
    return (const struct min_cut_lesson *)lesson;
}

static bool is_min_cut(const struct min_cut_lesson *own)
{
    return !number_less(own->min_cut.weight, own->weight);
}

static bool strays(const struct min_cut_lesson *own)
{
    return own->lesson.shown == SHOWN_SESSION && own->crossing.wrong_count > 0;
}

static struct phrase sink_of(const struct lesson *lesson)
{
    return say_task(lesson->lanes->graph, lesson->lanes->chains.sink);
}

static void describe_problem(const struct lesson *lesson, struct page *page)
{
    page_problem(lesson, page);
    page->lightest = NULL;
    page->wrong = NULL;
    text_printf(&page->reason.words,
                lesson->stands_for
                    ? " This part is a pumpkin: branches from %s to %s, each in its best order."
                    : " This is a pumpkin: chains from %s to %s. Each edge has its own data.",
                say_place(lesson, 0, 0).text, sink_of(lesson).text);
    page_add_keys(page, lesson->stands_for ? "" : " Tab goes on.");
}

/* "2 + 3 + 1 = 6", or only the total of many. */
static void add_sum(const struct min_cut_lesson *own, struct text *words)
{
    const struct lanes *lanes = own->lesson.lanes;
    if (lanes->chains.count <= MOST_TERMS) {
        for (size_t chain = 0; chain < lanes->chains.count; chain++)
            text_printf(words, "%s%s", chain ? " + " : "",
                        say_size(lanes->graph, own->min_cut.lightest[chain]).text);
        if (lanes->chains.direct)
            text_printf(words, " + %s", say_size(lanes->graph, lanes->bypass).text);
        text_add(words, " = ");
    }
    text_add(words, say_size(lanes->graph, own->min_cut.weight).text);
}

static void add_passage(const struct min_cut_lesson *own, struct page *page)
{
    struct text *words = &page->reason.words;
    const struct lesson *lesson = &own->lesson;
    const struct graph *graph = lesson->lanes->graph;
    if (strays(own))
        text_printf(words,
                    " The walk's order misses it: even at its closest, step %zu, the tasks marked "
                    "! are on the wrong side. b shows the best order.",
                    own->crossing.step + 1);
    else if (is_min_cut(own))
        text_printf(words, " This order passes through it at step %zu, while %s runs.",
                    lesson->cut_step + 1,
                    say_task(graph, lesson->schedule.order[lesson->cut_step]).text);
    else
        text_printf(words, " Your cut " SYMBOL_MIN_CUT " is heavier: %s.%s",
                    say_size(graph, own->weight).text,
                    page->for_slide ? "" : " b goes back to the min-cut.");
}

static void describe_min_cut(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    struct text *words = &page->reason.words;
    page->reason.question = "Where is the min-cut?";
    text_printf(words,
                "A cut is the data in memory at one moment. Until %s starts, that is exactly one "
                "edge of each chain. The lightest cut, the min-cut, takes each chain's lightest "
                "edge: ",
                sink_of(lesson).text);
    add_sum(own, words);
    text_add(words, ".");
    size_t tied = 0;
    while (own->tied_chains > 0 && own->ties[tied] < 2)
        tied++;
    if (own->tied_chains > 0)
        text_printf(words, " Edges tie on the chain of %s%s, and any of them will do.",
                    say_head(lesson->lanes, tied).text,
                    own->tied_chains > 1 ? phrase_of(" and %zu more", own->tied_chains - 1).text
                                         : "");
    add_passage(own, page);
}

static void lower_chains(const struct min_cut_lesson *own, struct page *page)
{
    page->lowered = true;
    text_printf(&page->cut_name, ", now %s",
                say_size(own->lesson.lanes->graph, own->weight - own->min_cut.weight).text);
}

static void describe_floor(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    const struct graph *graph = lesson->lanes->graph;
    const struct min_cut *min_cut = &own->min_cut;
    page->sight = SIGHT_BOTH;
    lower_chains(own, page);
    page->reason.question = "What must every order hold?";
    text_printf(
        &page->reason.words,
        "No chain ever holds less than its lightest edge. So until %s starts, every order holds "
        "the floor ╱: an area of %s × %s = %s. The lanes show what is left with that edge taken "
        "off its whole chain: each has an edge of 0. An order can change only that, here %s. At "
        "the min-cut all chains wait at 0, and the profile touches the floor.",
        sink_of(lesson).text, say_size(graph, min_cut->weight).text,
        say_time(graph, min_cut->lanes.span).text, say_cost(graph, min_cut->constant).text,
        say_cost(graph, own->costs.s + own->costs.t).text);
    if (strays(own) || !is_min_cut(own))
        text_add(&page->reason.words, " b shows an order that does.");
    cite_paper(&page->reason.footnote, "Lemma 3");
}

static void describe_too_early(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    page->reason.question = "Why through the min-cut?";
    if (own->hasty_count == 0) {
        text_add(
            &page->reason.words,
            "A chain that waits at its lightest edge adds nothing above the floor, so nothing is "
            "gained by going beyond the min-cut before the other chains have reached it. In "
            "this graph no task even can, so every order passes through the min-cut.");
        page_add_keys(page, " Type :sample and Enter for a pumpkin on which one can.");
        return;
    }
    page->chain = own->hasty[page_example(page, lesson, own->hasty_count, 0)];
    reason_why_min_cut(&page->reason, lesson->lanes, &own->min_cut.cut, page->chain, NONE);
}

static void describe_order(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    const struct graph *graph = lesson->lanes->graph;
    struct text *words = &page->reason.words;
    page_order(lesson, page);
    page->parted = is_min_cut(own);
    if (page->parted) {
        lower_chains(own, page);
        page->sides[0] = "out-tree";
        page->sides[1] = "in-tree";
        text_add(words, "Without the edges of 0, two trees are left. ");
    }
    text_add(words, "Each side sorts itself: the lowest rise/time first, whatever its chain. ");
    text_add(words, is_min_cut(own)
                        ? "Before the min-cut no block adds memory, and beyond it none frees any, "
                          "so no search is needed."
                        : "This is no min-cut, so a block beyond it may deserve to run sooner.");
    if (number_less(lesson->through_cost, lesson_cost(lesson)))
        text_printf(words, " The walk's order is not sorted so; this would give WLA %s.",
                    say_cost(graph, lesson->through_cost).text);
    else
        text_printf(words, " WLA = floor %s + %s before + %s beyond = %s.",
                    say_cost(graph, own->costs.constant).text, say_cost(graph, own->costs.s).text,
                    say_cost(graph, own->costs.t).text, say_cost(graph, own->costs.total).text);
    cite_paper(&page->reason.footnote, "Theorem 1");
}

static bool has_free_stop(const struct lesson *lesson)
{
    for (size_t i = 0; i < lesson->stops.count; i++)
        if (i != lesson->stops.now && lesson->stops.list[i].cost == lesson->through_cost)
            return true;
    return false;
}

static void describe_other_cuts(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    const struct graph *graph = lesson->lanes->graph;
    const double least = lesson->best->totals.cost;
    struct text *words = &page->reason.words;
    page->selects = page->priced = true;
    page->reason.question = "What do other cuts cost?";
    text_printf(words, "This cut weighs %s", say_size(graph, own->weight).text);
    if (is_min_cut(own))
        text_add(words, ", the least there is");
    else
        text_printf(words, ", against %s for the min-cut",
                    say_size(graph, own->min_cut.weight).text);
    text_printf(words, ". The best order through it costs %s",
                say_cost(graph, lesson->through_cost).text);
    if (number_less(least, lesson->through_cost))
        text_printf(words,
                    ", a loss of %s: a chain that waits at a heavier edge adds area all the while.",
                    say_cost(graph, lesson->through_cost - least).text);
    else
        text_add(words, is_min_cut(own) ? ", the optimum."
                                        : ", no loss: an optimal order passes through here too.");
    text_add(words,
             " Every order passes through a cut at each step; only the min-cut is sure to lie on a "
             "best order.");
    page_add_keys(page, " Try others: Up and Down select a chain », and [ and ] move its cut.");
    if (has_free_stop(lesson))
        text_add(&page->reason.footnote,
                 "↑0: an order as good passes through that cut too, at another step.");
    text_add(&page->legend, "↑n extra WLA if cut there  ");
}

const struct stage min_cut_stages[MIN_CUT_STAGE_COUNT] = {
    {"problem", describe_problem, 0},
    {"min-cut", describe_min_cut, STAGE_CUT},
    {"floor", describe_floor, STAGE_CUT},
    {"why", describe_too_early, STAGE_CUT | STAGE_EXAMPLES},
    {"first", page_first, STAGE_CUT | STAGE_EXAMPLES},
    {"join", page_join, STAGE_CUT | STAGE_EXAMPLES | STAGE_BLOCKS},
    {"order", describe_order, STAGE_CUT | STAGE_EXAMPLES | STAGE_BLOCKS},
    [STAGE_OTHER_CUTS] = {"other cuts", describe_other_cuts, STAGE_CUT},
    {"paper", page_paper, STAGE_EXAMPLES | STAGE_APART},
};

static void describe_beside_phases(const struct min_cut_lesson *own, struct page *page)
{
    const struct lesson *lesson = &own->lesson;
    struct text *words = &page->reason.words;
    page->title = "The min-cut under single data";
    page->reason.question = "Where is the min-cut?";
    page->mark = own->phase_cut.length ? "phase 2" : NULL;
    page->band = 0;
    text_add(words, page->for_slide ? "The min-cut's rule" : "Press m for the lesson: it");
    text_add(
        words,
        " needs multiple data, where the best order passes through the "
        "min-cut " SYMBOL_MIN_CUT
        ", each chain's lightest edge. Here the chains share the root's item, so it need not. ");
    if (own->phase_cut.length) {
        page->other_cut = &own->phase_cut;
        text_add(&page->legend, SYMBOL_SPLIT " split  ");
        text_add(words, "The split " SYMBOL_SPLIT ", where phase 1 ends (view 2), ");
        if (own->differing_chains > 0)
            text_printf(words, "differs on %zu of %zu chains. ", own->differing_chains,
                        lesson->lanes->chains.count);
        else
            text_add(words, "happens to agree. ");
    }
    const struct graph *graph = lesson->lanes->graph;
    const double shown = lesson->schedule.profile[MODEL_WSC].totals.cost;
    const struct number_text cost = say_cost(graph, lesson->through_cost);
    if (number_excess(lesson->through_cost, shown) == 0)
        text_printf(words, "The two tie: the min-cut's order has WSC %s too.", cost.text);
    else
        text_printf(words, "The min-cut's order has WSC %s, which is %s.", cost.text,
                    say_difference(graph, lesson->through_cost - shown).text);
    if (own->hasty_count == 0)
        page_add_keys(page, " :sample opens a pumpkin that shows more.");
}

static void add_status(const struct min_cut_lesson *own, struct page *page)
{
    const struct lesson *lesson = &own->lesson;
    if (lesson->stands_for) {
        text_add(&page->status, "Part ");
        min_cut_lesson_name_part(own, own->part, &page->status);
        text_add(&page->status, ": ");
    } else if (lesson->shown == SHOWN_HAND) {
        text_add(&page->status, "Your trial: ");
    } else {
        text_add(&page->status,
                 lesson->shown != SHOWN_SESSION ? "Best order: " : "The walk's order: ");
    }
    page_add_standing(page, lesson);
}

void min_cut_lesson_describe(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    page->divider = SYMBOL_MIN_CUT;
    page->sides[0] = "before";
    page->sides[1] = "beyond";
    page->lightest = own->min_cut.lightest;
    const char *passed = is_min_cut(own) ? "min-cut" : "your cut";
    page->mark = strays(own) ? "closest" : passed;
    page->band = own->min_cut.weight;
    page->band_end = lesson->lanes->graph->task_count - 1;
    page->wrong = strays(own) ? own->wrong : NULL;
    text_printf(&page->cut_name, "%s %s", is_min_cut(own) ? "min-cut" : "cut",
                say_size(lesson->lanes->graph, own->weight).text);
    add_status(own, page);
    if (lesson->session->model == MODEL_WLA)
        min_cut_stages[lesson->stage].describe(lesson, page);
    else
        describe_beside_phases(own, page);
    text_printf(&page->legend, "%s%s", page->wrong ? "! wrong side  " : "",
                page->lightest ? "(n) lightest  " : "");
}
