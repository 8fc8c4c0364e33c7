#include "explore/reason/introduction.h"

#include "explore/reason/exchange.h"
#include "explore/reason/small_graph.h"

static const struct small_graph tiny = {
    MODEL_WSC,
    false,
    {{"s", 1, 1, 0}, {"a1", 1, 6, 0}, {"a2", 2, 0, 0}, {"b1", 3, 2, 0}, {"b2", 1, 0, 0}}};
static const char poor_order[] = "s a1 b1 b2 a2";
static const char good_order[] = "s b1 b2 a1 a2";

static void what_is_held(struct reason *reason)
{
    reason->question = "Introduction 1/4: what is held?";
    reason_add_graph(reason, &tiny);
    reason_add_profile(reason, &tiny, "Memory over time", poor_order);
    text_add(&reason->words,
             "A program is a graph of tasks, which one processor runs one at a time; t= is a "
             "task's time. A task makes an item of data, whose size is on its edge. The item is "
             "held in memory from the start of that task until its last consumer, the last task "
             "that reads it, starts: the 6 from "
             "a1 waits for a2. The picture of memory over time is called the profile.");
}

static void what_is_made_small(struct reason *reason)
{
    reason->question = "Introduction 2/4: what is to be made small?";
    reason_add_graph(reason, &tiny);
    reason_add_profile(reason, &tiny, "One order", poor_order);
    reason_add_profile(reason, &tiny, "A better one", good_order);
    reason->panels[0].loses = true;
    text_add(&reason->words,
             "The same tasks can run in many orders. The cost of an order is the area under its "
             "profile, memory × time; the least area is the least average memory. It is called "
             "WSC, weighted sum cut, when the consumers of a task share one item, as a1 and b1 do "
             "here. If each edge carries its own, it is called WLA, weighted linear arrangement.");
}

static void which_first(struct reason *reason)
{
    static const struct small_graph pair = {
        MODEL_WLA, true, {{"s", 1, 0, 0}, {"a", 3, 2, 0}, {"b", 2, 4, 0}, {"t", 1, 0, 0}}};
    struct graph *graph = small_graph_build(&pair);
    struct block blocks[2];
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        const size_t *task = lists_at(graph->successors, 0) + i;
        blocks[i] = (struct block){graph->size[*task], graph->time[*task], task, 1};
    }
    reason_which_first(reason, graph, &blocks[0], &blocks[1]);
    reason->question = "Introduction 3/4: which task first?";
    text_clear(&reason->footnote);
    graph_free(graph);
}

static void what_next(struct reason *reason)
{
    reason->question = "Introduction 4/4: what next?";
    text_add(&reason->lead, "1\twalk through an order, step by step, and change it\n"
                            "2\tlearn why an order has two phases when tasks share an input\n"
                            "3\tsee the least memory that any order must hold\n"
                            "x\task why an order is poor, or why it is optimal\n"
                            "o\topen a graph or a sample\n"
                            "?\tall keys and words\n");
    text_add(&reason->words, "cutwalk finds an order of little area, and says how far from the "
                             "best it can be. With a graph open, these keys lead on.");
}

void reason_introduction(struct reason *reason, size_t page)
{
    static void (*const pages[INTRODUCTION_PAGES])(struct reason *) = {
        what_is_held, what_is_made_small, which_first, what_next};
    pages[page](reason);
}
