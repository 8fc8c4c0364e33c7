/* The words and the table of a replay of local-search. */
#include "explore/lesson/page.h"
#include "explore/lesson/phase_lesson.h"

#include <inttypes.h>

static void move_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct search_trace *trace = &((const struct phase_lesson *)lesson)->replay.trace;
    const struct cut_move *move = row > 0 ? &trace->moves[row - 1] : NULL;
    const double cost = move ? move->cost : trace->start_cost;
    text_printf(cells, "%s\t%s\t%s\t%s",
                move ? say_place(lesson, move->chain, move->to).text : "at random",
                say_cost_briefly(lesson, cost).text, say_excess(lesson, cost).text,
                !move            ? "start"
                : move->accepted ? "accepted"
                                 : "rejected");
}

static void add_move(const struct lesson *lesson, const struct replay *replay, struct text *words)
{
    const struct cut_move *move = &replay->trace.moves[replay->made - 1];
    const double before = replay_cost_after(replay, replay->made - 1);
    text_printf(words,
                "Move %zu of %zu: cut after %s, not after %s, with %s as the last head. That "
                "costs %s, %s %s, so the move is %s.",
                replay->made, replay->trace.count, say_place(lesson, move->chain, move->to).text,
                say_place(lesson, move->chain, move->from).text,
                say_place(lesson, move->last_chain, 1).text, say_cost(lesson, move->cost).text,
                move->accepted ? "less than" : "no less than", say_cost(lesson, before).text,
                move->accepted ? "accepted" : "rejected, and the cut goes back");
}

static void add_end(const struct lesson *lesson, const struct replay *replay, struct text *words)
{
    const double cost = replay_cost_after(replay, replay->length);
    if (replay->trace.count == 0)
        text_add(words, "No chain has another place to cut. ");
    else if (replay->trace.count > replay->length)
        text_printf(words, "The other %zu moves are all rejected. ",
                    replay->trace.count - replay->length);
    text_printf(words, "The search ends at %s", say_cost(lesson, cost).text);
    if (lesson->best->order && number_less(lesson->best->totals.cost, cost))
        text_printf(words, ", %s from the best: none of its moves led any lower",
                    say_excess(lesson, cost).text);
    else if (lesson->best->optimal)
        text_add(words, ", which is the optimum, though the search cannot know that");
    text_add(words, ". R replays another run, and Tab goes back to the stages.");
}

void phase_lesson_describe_replay(const struct phase_lesson *phase, struct page *page)
{
    const struct lesson *lesson = &phase->lesson;
    const struct replay *replay = &phase->replay;
    page->title = "Replay of local-search";
    if (replay->made == 0)
        text_printf(&page->words,
                    "local-search starts from a random cut, which here costs %s. Then it moves "
                    "the cut of a random chain by one block, picks the cheapest last head, and "
                    "accepts the move only if the cost falls. The key . shows the next move, and "
                    ") the next one that is accepted.",
                    say_cost(lesson, replay->trace.start_cost).text);
    else if (replay_is_over(replay))
        add_end(lesson, replay, &page->words);
    else
        add_move(lesson, replay, &page->words);
    text_add(&page->aside, "This is Algorithm 3 of the paper. It is quick, but it can stall at a "
                           "cut that only two moves at once would improve.");
    const size_t row = min_size(replay->made, replay->length);
    page->sheet = (struct sheet){.heads = "cut after\tWSC\tvs best\t",
                                 .count = row + 1,
                                 .focus = row,
                                 .marked = !replay_is_over(replay),
                                 .row = move_row};
    text_printf(&page->sheet.title, "Moves, with --seed %" PRIu64, replay->request.seed);
}
