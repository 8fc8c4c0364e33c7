/* The stages of the lesson on phases. */
#include "explore/lesson/page.h"
#include "explore/lesson/phase_lesson.h"
#include "explore/reason/phase_reasons.h"
#include "explore/reason/symbols.h"

static const struct phase_lesson *phase_of(const struct lesson *lesson)
{
    return (const struct phase_lesson *)lesson;
}

static struct phrase last_head(const struct lesson *lesson)
{
    return say_head(lesson->lanes, lesson->cut.last_chain);
}

static void describe_problem(const struct lesson *lesson, struct page *page)
{
    const size_t readers = phase_of(lesson)->phases.lanes.reader_count;
    page_problem(lesson, page);
    text_printf(&page->reason.words,
                " The first task is the root, and each chain's first is its head; %zu head%s "
                "read%s the root's one item.",
                readers, plural(readers), readers == 1 ? "s" : "");
    page_add_keys(page, " Tab goes on.");
}

static void describe_phases(const struct lesson *lesson, struct page *page)
{
    const struct graph *graph = lesson->lanes->graph;
    const struct phase_costs *costs = &phase_of(lesson)->costs;
    const struct number_text size = say_size(graph, lesson->lanes->bypass);
    const struct number_text time = say_time(graph, costs->root_time);
    page->sight = SIGHT_PROFILE;
    page->reason.question = "Why two phases?";
    text_printf(&page->reason.words,
                "The root's data ╱ is freed only when the last head starts: %s, at time %s. Until "
                "then each unit of time also costs its %s, in all %s × %s = %s, so another task "
                "comes sooner only if it saves more than %s × its own time. Phase 1 is the order "
                "up to and including that last head, so its line " SYMBOL_SPLIT
                " stands where the head ends, at "
                "time %s. In phase 2 nothing is shared, and rise/time alone decides.",
                last_head(lesson).text, time.text, size.text, size.text, time.text,
                say_cost(graph, costs->root_data).text, size.text,
                say_time(graph, lesson->schedule.start[lesson->cut_step + 1]).text);
    cite_paper(&page->reason.footnote, "section 4.3");
}

/* The cheaper of the priced stops next to the selected chain's split, or NULL. */
static const struct stop *nearest_stop(const struct lesson *lesson)
{
    const struct stop *now = &lesson->stops.list[lesson->stops.now];
    const struct stop *earlier = lesson->stops.now > 0 && isfinite(now[-1].cost) ? now - 1 : NULL;
    const struct stop *later =
        lesson->stops.now + 1 < lesson->stops.count && isfinite(now[1].cost) ? now + 1 : NULL;
    return !earlier || (later && later->cost < earlier->cost) ? later : earlier;
}

static void add_trade(const struct lesson *lesson, struct text *words)
{
    const struct graph *graph = lesson->lanes->graph;
    const struct stop *now = &lesson->stops.list[lesson->stops.now];
    const struct stop *stop = nearest_stop(lesson);
    if (!stop) {
        if (lesson->chain == lesson->cut.last_chain)
            text_printf(words, " %s is the last head, so the rest of its chain is in phase 2.",
                        last_head(lesson).text);
        return;
    }
    const struct block moved =
        lanes_block(lesson->lanes, lesson->chain, min_size(now->length, stop->length),
                    max_size(now->length, stop->length));
    const double root = lesson->lanes->bypass * (stop->length > now->length ? 1 : -1) * moved.time;
    const bool later = stop->length > now->length;
    const double chains = stop->cost - now->cost - root;
    text_printf(words,
                " With %s in phase %d, the root's data would cost %s and the chains' data %s",
                say_block(graph, &moved).text, later ? 1 : 2, say_difference(graph, root).text,
                say_difference(graph, chains).text);
    if (later ? chains < 0 : chains > 0)
        held_longer_add(words, graph, stop->held, !later);
    text_printf(words, ": WSC %s.", say_change(graph, stop->cost - now->cost).text);
}

static void describe_split(const struct lesson *lesson, struct page *page)
{
    page->selects = page->priced = true;
    page->reason.question = "Where does phase 1 end?";
    text_printf(&page->reason.words,
                "The split " SYMBOL_SPLIT
                " says how far each chain gets in phase 1, which ends with the last "
                "head, %s. A task in phase 1 may free memory sooner, but it keeps the root's %s "
                "waiting.",
                last_head(lesson).text, say_size(lesson->lanes->graph, lesson->lanes->bypass).text);
    add_trade(lesson, &page->reason.words);
    text_add(&page->reason.words, " No rule settles all these trades, so the best split is found "
                                  "by search.");
    page_add_keys(page, " Try others: [ and ] move that of the chain ».");
    text_add(&page->legend, "↑n extra WSC if split there  ");
}

static void describe_order(const struct lesson *lesson, struct page *page)
{
    const struct graph *graph = lesson->lanes->graph;
    const struct phase_costs *costs = &phase_of(lesson)->costs;
    struct text *words = &page->reason.words;
    page_order(lesson, page);
    text_add(words, "With the split and the last head ★ fixed, each phase sorts itself: the lowest "
                    "rise/time first, whatever its chain. In phase 1 the root's data stays anyway, "
                    "so a head's rise is its whole output; only the last head frees it.");
    if (number_less(lesson->through_cost, lesson_cost(lesson)))
        text_printf(words, " The walk's order is not sorted so; this would give WSC %s.",
                    say_cost(graph, lesson->through_cost).text);
    else
        text_printf(words,
                    " WSC = root's data %s + chains' data %s in phase 1 + %s in phase 2 = %s.",
                    say_cost(graph, costs->root_data).text, say_cost(graph, costs->phase_1).text,
                    say_cost(graph, costs->phase_2).text, say_cost(graph, costs->total).text);
    cite_paper(&page->reason.footnote, "Lemmas 7 and 8");
}

/* Stands in for a list that is not there. */
static bool lacks(const struct inquiry_job *job, struct page *page, const char *what,
                  const char *instead)
{
    if (job->found.count > 0)
        return false;
    text_printf(&page->reason.words,
                job->worker.busy ? "Seeking the best order for %s… %s"
                                 : "This graph is too large to prove the best order for %s. %s",
                what, instead);
    return true;
}

static void describe_last_head(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    const struct what_ifs *heads = &phase->last_heads.found;
    page->reason.question = "Why this last head?";
    if (lacks(&phase->last_heads, page, "each last head",
              "The last head runs without the root's data, and its output waits for no other head, "
              "but the rest of its chain must wait for phase 2. No simple rule weighs these: at "
              "the stage of the split, "
              "H tries the selected chain's head."))
        return;
    const size_t winner =
        last_heads_winner(heads, lanes_task(lesson->lanes, lesson->cut.last_chain, 0));
    const size_t rival =
        page_example(page, lesson, heads->count, last_heads_runner_up(heads, winner));
    page->chain = lesson->lanes->chains.chain_of[what_if_last_head(&heads->list[rival])];
    reason_last_head(&page->reason, &phase->phases, heads, winner, rival);
}

static void describe_root_sizes(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    const struct what_ifs *sizes = &phase->root_sizes.found;
    page->reason.question = "What if the root's data grows?";
    if (lacks(&phase->root_sizes, page, "every size of the root's data",
              "Until the last head starts, each unit of time also costs that size, so the larger "
              "it is, the shorter phase 1. The keys + and - try one size at a time."))
        return;
    reason_root_sizes(
        &page->reason, &phase->phases, sizes,
        page_example(page, lesson, sizes->count, root_sizes_find(sizes, lesson->lanes->bypass)));
    page_add_keys(page, " The keys + and - double and halve it.");
}

const struct stage phase_stages[PHASE_STAGE_COUNT] = {
    [STAGE_PROBLEM] = {"problem", describe_problem, 0},
    [STAGE_FIRST] = {"first", page_first, STAGE_EXAMPLES},
    [STAGE_JOIN] = {"join", page_join, STAGE_EXAMPLES | STAGE_BLOCKS},
    [STAGE_PHASES] = {"phases", describe_phases, STAGE_CUT},
    [STAGE_SPLIT] = {"split", describe_split, STAGE_CUT},
    [STAGE_ORDER] = {"order", describe_order, STAGE_CUT | STAGE_EXAMPLES | STAGE_BLOCKS},
    [STAGE_LAST_HEAD] = {"last head", describe_last_head, STAGE_CUT | STAGE_EXAMPLES},
    [STAGE_ROOT_SIZE] = {"root", describe_root_sizes, STAGE_CUT | STAGE_EXAMPLES},
    [STAGE_PAPER] = {"paper", page_paper, STAGE_EXAMPLES | STAGE_APART},
};

static void add_status(const struct phase_lesson *phase, struct page *page)
{
    static const char *const whose[] = {[SHOWN_SESSION] = "The walk's order",
                                        [SHOWN_BEST] = "Best order",
                                        [SHOWN_HAND] = "Your trial",
                                        [SHOWN_REPLAY] = "Replay"};
    const struct lesson *lesson = &phase->lesson;
    const struct graph *graph = lesson->session->graph;
    if (phase->resized)
        text_printf(&page->status, "Root %s, not %s: ", say_size(graph, lesson->lanes->bypass).text,
                    say_size(graph, graph->size[lesson->lanes->chains.root]).text);
    else
        text_printf(&page->status, "%s: ", whose[lesson->shown]);
    page->amiss = phase->resized != NULL;
    page_add_standing(page, lesson);
    if (phase->replay.worker.busy)
        text_add(&page->status, "; recording local-search");
}

void phase_lesson_describe(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    page->divider = SYMBOL_SPLIT;
    page->sides[0] = "phase 1";
    page->sides[1] = "phase 2";
    page->mark = lesson->cut_shown ? "phase 2" : NULL;
    page->reads_root = phase->phases.lanes.reads_root;
    page->band = lesson->cut_shown ? lesson->lanes->bypass : 0;
    page->band_end = lesson->cut_step;
    text_add(&page->cut_name, "split");
    text_add(&page->legend, lesson->cut_shown ? "★ last head  " : "");
    add_status(phase, page);
    if (lesson->shown == SHOWN_REPLAY)
        phase_lesson_describe_replay(phase, page);
    else
        phase_stages[lesson->stage].describe(lesson, page);
}
