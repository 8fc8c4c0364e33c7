/* The words and tables of each stage of the lesson on the min-cut. */
#include "explore/lesson/min_cut_lesson.h"
#include "explore/lesson/page.h"
#include "explore/walk/frontier.h"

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

static double add_lightest(const struct lesson *lesson, size_t chain, struct text *cells)
{
    const bool direct = chain == lesson->lanes->chains.count;
    const double size =
        direct ? lesson->lanes->bypass : min_cut_of(lesson)->min_cut.lightest[chain];
    text_printf(cells, "%s\t%s", direct ? "direct" : say_place(lesson, chain, 1).text,
                say_size_briefly(lesson, size).text);
    return size;
}

static void weight_row(const struct lesson *lesson, size_t chain, struct text *cells)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    add_lightest(lesson, chain, cells);
    if (chain == lesson->lanes->chains.count)
        return;
    text_printf(cells, "\t%s", say_place(lesson, chain, own->min_cut.cut.length[chain]).text);
    if (own->ties[chain] > 1)
        text_printf(cells, "\t%zu tie", own->ties[chain]);
}

/* "2 + 3 + 1 = 6", or only the total of many. */
static void add_sum(const struct min_cut_lesson *own, struct text *words)
{
    const struct lesson *lesson = &own->lesson;
    const struct chains *chains = &lesson->lanes->chains;
    const size_t most_terms = 6;
    if (chains->count <= most_terms) {
        for (size_t chain = 0; chain < chains->count; chain++)
            text_printf(words, "%s%s", chain ? " + " : "",
                        say_size(lesson, own->min_cut.lightest[chain]).text);
        if (chains->direct)
            text_printf(words, " + %s", say_size(lesson, lesson->lanes->bypass).text);
        text_add(words, " = ");
    }
    text_add(words, say_size(lesson, own->min_cut.weight).text);
}

static void describe_weights(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    text_printf(&page->words,
                "Until %s starts, each chain holds exactly one of its edges in memory. Memory is "
                "least when all hold their lightest at once: that is the min-cut, of weight ",
                say_task(lesson, lesson->lanes->chains.sink).text);
    add_sum(own, &page->words);
    text_add(&page->words, ". It parts the tasks into S, before it, and T, after it.");
    if (own->tied_chains > 0)
        text_printf(&page->words, " Edges tie on %zu chain%s: any of them will do.",
                    own->tied_chains, plural(own->tied_chains));
    text_add(&page->words, lesson->stands_for ? " Each branch is a chain in its own best order."
                                              : " Tab goes to the next stage.");
    text_add(&page->aside,
             "Each edge has its own item, in memory from the start of the task before it to the "
             "start of the task after it. WLA adds up size × time over all of them: the area of "
             "the profile. Left and Right walk through the order, and c goes to the cut.");
    page_list_chains(page, lesson, "chain of\tlightest\tafter\t", weight_row);
    page->sheet.count += lesson->lanes->chains.direct;
    text_add(&page->sheet.title, "The lightest edges");
}

static void constant_row(const struct lesson *lesson, size_t chain, struct text *cells)
{
    const double span = min_cut_of(lesson)->min_cut.span;
    const double size = add_lightest(lesson, chain, cells);
    text_printf(cells, "\t%s\t%s", say_time_briefly(lesson, span).text,
                say_cost_briefly(lesson, size * span).text);
}

static void describe_subtraction(const struct lesson *lesson, struct page *page)
{
    const struct min_cut *min_cut = &min_cut_of(lesson)->min_cut;
    text_printf(&page->words,
                "Take each chain's lightest size off all its edges. Every order holds that much "
                "until %s starts, at time %s, so every cost falls by the same constant, %s × %s = "
                "%s: the band in the profile. The best order stays the best (Lemma 3), and the "
                "min-cut now weighs 0.",
                say_task(lesson, lesson->lanes->chains.sink).text,
                say_time(lesson, min_cut->span).text, say_size(lesson, min_cut->weight).text,
                say_time(lesson, min_cut->span).text, say_cost(lesson, min_cut->constant).text);
    text_add(&page->aside, "A chain that waits at its lightest edge now costs nothing. So it "
                           "never hurts to let every chain reach the min-cut before any goes past "
                           "it (Lemma 4), and the two sides can be ordered apart.");
    page_list_chains(page, lesson, "chain of\tlightest\ttime\tcost", constant_row);
    page->sheet.count += lesson->lanes->chains.direct;
    text_printf(&page->sheet.title, "The constant: %s", say_cost(lesson, min_cut->constant).text);
}

static void describe_side(const struct lesson *lesson, struct page *page)
{
    const bool before = lesson->stage == STAGE_S;
    const size_t first = before ? 0 : lesson->through.blocks_before;
    const size_t end = before ? lesson->through.blocks_before : lesson->through.block_count;
    const struct chains *chains = &lesson->lanes->chains;
    const struct phrase tip = say_task(lesson, before ? chains->root : chains->sink);
    if (first == end) {
        text_printf(&page->words, "With this cut %s is only %s, so there is nothing to order.",
                    page->sides[!before], tip.text);
    } else {
        text_printf(&page->words,
                    before ? "S is an out-tree from %s. A task's ratio R is the memory that it "
                             "frees per unit of time, (in − out) / time. A task whose ratio is no "
                             "lower than that before it joins it in a block. Blocks run by "
                             "decreasing R: "
                           : "T is an in-tree into %s, and the same rule orders it. Past a min-cut "
                             "no block frees memory, so the one that adds least per unit of time "
                             "goes first: ",
                    tip.text);
        page_add_blocks(page, lesson, first, end, NOTE_RATIO);
    }
    text_add(&page->aside,
             before
                 ? "This is the rule of Adolphson and Hu for trees. Subtracting the same size "
                   "from a whole chain changes no ratio."
                 : "An in-tree is an out-tree run backwards (Lemma 1), so one rule serves both.");
    page_list_blocks(page, lesson, before);
}

static void step_row(const struct lesson *lesson, size_t step, struct text *cells)
{
    text_printf(cells, "%s\t%zu\t%s\t%s", say_task(lesson, lesson->schedule.order[step]).text,
                step + 1, step <= lesson->cut_step ? "S" : "T",
                say_size_briefly(lesson, lesson->schedule.profile[MODEL_WLA].memory[step]).text);
}

static void wrong_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct crossing *crossing = &min_cut_of(lesson)->crossing;
    const bool early = row < crossing->early_count;
    text_printf(cells, "%s\t%zu\t%s\t%s", say_task(lesson, crossing->wrong[row]).text,
                lesson->schedule.step_of[crossing->wrong[row]] + 1, early ? "T" : "S",
                early ? "too early" : "too late");
}

static void describe_straying(const struct lesson *lesson, struct page *page)
{
    const struct crossing *crossing = &min_cut_of(lesson)->crossing;
    const size_t late = crossing->wrong_count - crossing->early_count;
    text_printf(&page->words,
                "All of S and then all of T is an optimal order (Theorem 1), of cost %s. The "
                "walk's order does not pass through a min-cut. It comes closest after step %zu, "
                "when %zu task%s of T ran too early and %zu of S had yet to run. b shows the best "
                "order.",
                say_cost(lesson, lesson->through_cost).text, crossing->step + 1,
                crossing->early_count, plural(crossing->early_count), late);
    const size_t before = count_before_step(&lesson->schedule, crossing->wrong,
                                            crossing->wrong_count, lesson_step(lesson));
    page->sheet = (struct sheet){.heads = "task\tstep\tside\truns",
                                 .count = crossing->wrong_count,
                                 .focus = before,
                                 .row = wrong_row};
    text_add(&page->sheet.title, "On the wrong side");
}

static void describe_joined(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    text_add(&page->aside, "Finding the min-cut takes one pass, and sorting the blocks takes "
                           "O(n log n): no search is needed, unlike for the phases under WSC.");
    if (strays(own)) {
        describe_straying(lesson, page);
        return;
    }
    text_printf(&page->words,
                "Run all of S, then all of T. The order crosses the cut at step %zu, while %s "
                "runs, and memory is then %s. %s",
                lesson->cut_step + 1,
                say_task(lesson, lesson->schedule.order[lesson->cut_step]).text,
                say_size(lesson, own->weight).text,
                is_min_cut(own)
                    ? "A chain that waits at its lightest edge costs only the constant, so neither "
                      "side disturbs the other: the best of each is the optimum (Theorem 1)."
                    : "This is no min-cut: a chain that waits at a heavier edge adds to the cost "
                      "all the while, so nothing promises the optimum.");
    page_add_doubt(page, lesson);
    page->sheet = (struct sheet){.heads = "task\tstep\tside\tmemory",
                                 .count = lesson->lanes->graph->task_count,
                                 .focus = lesson_step(lesson),
                                 .marked = true,
                                 .row = step_row};
    text_add(&page->sheet.title, "S, then T");
}

static void cost_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    static const char *const names[] = {"constant", "S", "T", "total"};
    const struct side_costs *costs = &min_cut_of(lesson)->costs;
    const double parts[] = {costs->constant, costs->s, costs->t, costs->total};
    page_cost_row(lesson, names[row], parts[row], costs->total, cells);
}

static void describe_costs(const struct lesson *lesson, struct page *page)
{
    const struct side_costs *costs = &min_cut_of(lesson)->costs;
    text_printf(&page->words,
                "WLA = constant %s + S %s + T %s = %s. The constant is the band in the profile, "
                "which no order can avoid. S and T are the areas above the band, up to the cut and "
                "after it.",
                say_cost(lesson, costs->constant).text, say_cost(lesson, costs->s).text,
                say_cost(lesson, costs->t).text, say_cost(lesson, costs->total).text);
    text_add(&page->aside, "To check S or T by hand, add up the sizes that the lanes now show for "
                           "the edges held at each step, and multiply by that step's time.");
    page->sheet = (struct sheet){.heads = "part\tWLA\tshare", .count = 4, .row = cost_row};
    text_add(&page->sheet.title, "The cost, split");
}

static void describe_other_cuts(const struct lesson *lesson, struct page *page)
{
    const struct min_cut_lesson *own = min_cut_of(lesson);
    const double least = lesson->best->totals.cost;
    text_printf(&page->words, "This cut weighs %s", say_size(lesson, own->weight).text);
    if (is_min_cut(own))
        text_add(&page->words, ", the least there is");
    else
        text_printf(&page->words, ", against %s for the min-cut",
                    say_size(lesson, own->min_cut.weight).text);
    text_printf(&page->words, ". The best order through it costs %s",
                say_cost(lesson, lesson->through_cost).text);
    if (number_less(least, lesson->through_cost))
        text_printf(&page->words, ", a loss of %s.",
                    say_cost(lesson, lesson->through_cost - least).text);
    else
        text_add(&page->words, is_min_cut(own)
                                   ? ", the optimum."
                                   : ", no loss: an optimal order passes through here as well.");
    text_add(&page->words,
             " Try others: Up and Down select a chain, [ and ] move its cut, and b goes "
             "back to the optimum.");
    text_add(&page->aside, "Every order passes through many cuts, one at each step. The min-cut "
                           "is the one that is known beforehand to lie on an optimal order.");
    page_list_stops(page, lesson);
}

static void both_cuts_row(const struct lesson *lesson, size_t chain, struct text *cells)
{
    const struct cut *phase_cut = &min_cut_of(lesson)->phase_cut;
    text_printf(cells, "%s\t%s\t%s", say_place(lesson, chain, 1).text,
                say_place(lesson, chain, lesson->cut.length[chain]).text,
                phase_cut->length ? say_place(lesson, chain, phase_cut->length[chain]).text : "");
}

static void describe_beside_phases(const struct min_cut_lesson *own, struct page *page)
{
    const struct lesson *lesson = &own->lesson;
    page->title = "The min-cut under single data";
    page->mark = own->phase_cut.length ? "phase 2" : NULL;
    if (own->phase_cut.length) {
        page->other_cut = &own->phase_cut;
        text_add(&page->legend, "╳ phase cut  ");
        if (own->differing_chains > 0)
            text_printf(&page->words,
                        "The min-cut ║ and the phase cut ╳ differ on %zu of %zu chains.",
                        own->differing_chains, lesson->lanes->chains.count);
        else
            text_add(&page->words,
                     "Here the min-cut ║ and the phase cut ╳ agree, but they need not.");
        text_printf(&page->words,
                    " The min-cut gives each chain its own copy of the root's data, and looks only "
                    "at sizes. Under WSC the last head, %s, frees the one copy, and when it should "
                    "depends on times too.",
                    say_place(lesson, own->phase_cut.last_chain, 1).text);
    } else {
        text_printf(&page->words, "There is no phase cut to set beside the min-cut: %s.",
                    own->no_phases.message);
    }
    text_printf(&page->words, " The min-cut's order has WSC %s (%s).",
                say_cost(lesson, lesson->through_cost).text,
                say_excess(lesson, lesson->through_cost).text);
    text_add(&page->aside, "The lanes show the sizes of multiple data, where a chain's lightest "
                           "size can be taken off all its edges (Lemma 3). A shared item belongs "
                           "to no one chain, so that step fails under WSC.");
    page_list_chains(page, lesson, "chain of\tmin-cut\tphase cut", both_cuts_row);
    text_add(&page->sheet.title, "The task before each cut");
}

static void add_status(const struct min_cut_lesson *own, struct page *page)
{
    const struct lesson *lesson = &own->lesson;
    if (lesson->stands_for) {
        text_add(&page->status, "Part ");
        min_cut_lesson_name_part(own, own->part, &page->status);
        text_add(&page->status, ". ");
    }
    text_add(&page->status, lesson->shown == SHOWN_HAND           ? "Your cut: "
                            : lesson->shown != SHOWN_SESSION      ? "Best cut: "
                            : lesson->session->model == MODEL_WSC ? "The walk's order: "
                            : strays(own) ? "The walk's order misses the min-cut: "
                                          : "The walk's order crosses a min-cut: ");
    page_add_standing(page, lesson);
}

void min_cut_lesson_describe(const struct lesson *lesson, struct page *page)
{
    static void (*const stages[MIN_CUT_STAGE_COUNT])(const struct lesson *, struct page *) = {
        describe_weights, describe_subtraction, describe_side,      describe_side,
        describe_joined,  describe_costs,       describe_other_cuts};
    const struct min_cut_lesson *own = min_cut_of(lesson);
    const bool staged = lesson->session->model == MODEL_WLA;
    page->sides[0] = "S";
    page->sides[1] = "T";
    page->lightest = own->min_cut.lightest;
    page->mark = strays(own) ? "nearest" : is_min_cut(own) ? "min-cut" : "cut";
    page->subtracted =
        staged && lesson->stage != STAGE_WEIGHTS && lesson->stage != STAGE_OTHER_CUTS;
    if (page->subtracted) {
        page->band = own->min_cut.weight;
        page->band_end = lesson->lanes->graph->task_count - 1;
    }
    const double left = is_min_cut(own) ? 0 : own->weight - own->min_cut.weight;
    text_printf(&page->cut_name, "%s %s", is_min_cut(own) ? "min-cut" : "cut",
                say_size(lesson, page->subtracted ? left : own->weight).text);
    if (strays(own)) {
        page->wrong = own->wrong;
        text_add(&page->legend, "! wrong side  ");
    }
    add_status(own, page);
    if (staged)
        stages[lesson->stage](lesson, page);
    else
        describe_beside_phases(own, page);
    text_printf(&page->legend, "(n) lightest  t time  ─n─ size%s",
                page->subtracted ? " less the lightest" : "");
}
