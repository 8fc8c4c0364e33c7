/* The words of a replay of random-cut or local-search. */
#include "explore/lesson/page.h"
#include "explore/lesson/phase_lesson.h"

#include <inttypes.h>

static void add_move(const struct lesson *lesson, const struct replay *replay, struct text *words)
{
    const struct cut_move *move = &replay->trace.moves[replay->made - 1];
    const double before = replay_cost_after(replay, replay->made - 1);
    text_printf(words,
                "Move %zu of %zu: split after %s, not after %s, with %s as the last head. That "
                "costs %s, %s %s, so the move is %s.",
                move->number, replay->trace.tried, say_place(lesson, move->chain, move->to).text,
                say_place(lesson, move->chain, move->from).text,
                say_place(lesson, move->last_chain, 1).text,
                say_cost(lesson->lanes->graph, move->cost).text,
                move->accepted ? "less than" : "no less than",
                say_cost(lesson->lanes->graph, before).text,
                move->accepted ? "accepted" : "rejected, and the split goes back");
}

/* The start counts as the first draw. */
static void add_draw(const struct lesson *lesson, const struct replay *replay, struct text *words)
{
    const struct cut_move *move = &replay->trace.moves[replay->made - 1];
    text_printf(words,
                "Draw %zu of %zu: every chain gets a new split, and %s is the cheapest last head. "
                "That costs %s, %s %s, so it is %s.",
                move->number + 1, replay->trace.tried + 1,
                say_place(lesson, move->last_chain, 1).text,
                say_cost(lesson->lanes->graph, move->cost).text,
                move->accepted ? "less than" : "no less than",
                say_cost(lesson->lanes->graph, replay_cost_after(replay, replay->made - 1)).text,
                move->accepted ? "the best so far" : "thrown away");
}

static void add_end(const struct lesson *lesson, const struct replay *replay, struct page *page)
{
    struct text *words = &page->reason.words;
    const double cost = replay_cost_after(replay, replay->length);
    const char *tries = replay->algorithm == &algorithm_local_search ? "moves" : "draws";
    const size_t seen = replay->length > 0 ? replay->trace.moves[replay->length - 1].number : 0;
    if (replay->trace.tried == 0)
        text_add(words, "No other split was tried. ");
    else if (replay->trace.tried > seen)
        text_printf(words, "The other %zu %s are all rejected. ", replay->trace.tried - seen,
                    tries);
    text_printf(words, "The search ends at %s", say_cost(lesson->lanes->graph, cost).text);
    if (lesson->best->order && number_less(lesson->best->totals.cost, cost))
        text_printf(words, ", short of the best, %s: none of its %s led any lower",
                    say_cost(lesson->lanes->graph, lesson->best->totals.cost).text, tries);
    else if (lesson->best->optimal)
        text_add(words, ", which is the optimum, though the search cannot know that");
    text_add(words, ".");
    page_add_keys(page, " R replays another run, and Tab goes back to the stages.");
}

void phase_lesson_describe_replay(const struct phase_lesson *phase, struct page *page)
{
    const struct lesson *lesson = &phase->lesson;
    const struct replay *replay = &phase->replay;
    const bool local = replay->algorithm == &algorithm_local_search;
    page->title = local ? "Replay of local-search" : "Replay of random-cut";
    page->reason.question =
        local ? "Can small moves find the split?" : "Can chance find the split?";
    page->selects = true;
    if (replay->made == 0 && !local)
        text_printf(&page->reason.words,
                    "random-cut draws a split for every chain, picks the cheapest last head, and "
                    "keeps the best of all its draws. The first costs %s. The key . shows the next "
                    "draw, and ) the next one that is better.",
                    say_cost(lesson->lanes->graph, replay->trace.start_cost).text);
    else if (replay->made == 0)
        text_printf(&page->reason.words,
                    "local-search starts from a random split, which here costs %s. Then it moves "
                    "the split of a random chain by one block, picks the cheapest last head, and "
                    "accepts the move only if the cost falls. The key . shows the next move, and "
                    ") the next one that is accepted.",
                    say_cost(lesson->lanes->graph, replay->trace.start_cost).text);
    else if (replay_is_over(replay))
        add_end(lesson, replay, page);
    else
        (local ? add_move : add_draw)(lesson, replay, &page->reason.words);
    text_printf(&page->reason.footnote,
                "With --seed %" PRIu64 ". Source: Benoit, Marchal and Obrecht 2026, Algorithm %d.",
                replay->request.seed, local ? 3 : 2);
}
