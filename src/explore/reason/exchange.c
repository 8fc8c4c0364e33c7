#include "explore/reason/exchange.h"

#include <string.h>

/* So many chains are looked at for a telling example. */
#define REACH 64
/* A longer caption breaks before its product, and not within it. */
#define CAPTION_WIDTH 36

static void add_facts(struct text *lead, const struct graph *graph, const struct block *block)
{
    text_printf(lead, "%s\trise %s\ttime %s\trise/time %s\n", say_block(graph, block).text,
                say_rise(graph, block->rise).text, say_time(graph, block->time).text,
                say_rate(block).text);
}

static void add_rectangle(struct panel *panel, const struct graph *graph,
                          const struct block *holder, const struct block *runner)
{
    const double size = fabs(holder->rise);
    const struct phrase event = phrase_of(
        holder->rise > 0 ? "%s adds %s before %s:" : "%s frees %s after %s:",
        say_block(graph, holder).text, say_size(graph, size).text, say_block(graph, runner).text);
    const struct phrase area =
        phrase_of("%s × %s = %s", say_size(graph, size).text, say_time(graph, runner->time).text,
                  say_cost(graph, size * runner->time).text);
    text_printf(&panel->caption, "%s%c%s\n", event.text,
                strlen(event.text) + strlen(area.text) > CAPTION_WIDTH ? '\n' : ' ', area.text);
}

/* The area that is there only because `first` runs first. */
static double marked_area(const struct block *first, const struct block *second)
{
    return fmax(first->rise, 0) * second->time + fmax(-second->rise, 0) * first->time;
}

static void fill_exchange(struct panel *panel, const struct graph *graph, const struct block *first,
                          const struct block *second)
{
    *panel = (struct panel){.count = 2,
                            .loses = block_compare(first, second) > 0 &&
                                     exchange_loss(second, first) > 0,
                            .on_strip = true};
    panel->slabs[0] = (struct slab){
        say_block(graph, first), first->time, fmax(first->rise, 0), fmax(-second->rise, 0), {""}};
    panel->slabs[1] = (struct slab){
        say_block(graph, second), second->time, fmax(second->rise, 0), fmax(first->rise, 0), {""}};
    text_printf(&panel->title, "%s first", say_block(graph, first).text);
    if (marked_area(first, second) > 0)
        text_printf(&panel->title, ": area █ %s", say_cost(graph, marked_area(first, second)).text);
    if (second->rise < 0)
        add_rectangle(panel, graph, second, first);
    if (first->rise > 0)
        add_rectangle(panel, graph, first, second);
    if (panel->caption.length == 0)
        text_add(&panel->caption, "nothing extra is held");
}

void reason_add_exchange(struct reason *reason, const struct graph *graph, const struct block *a,
                         const struct block *b)
{
    add_facts(&reason->lead, graph, a);
    add_facts(&reason->lead, graph, b);
    reason->panel_count = 2;
    fill_exchange(&reason->panels[0], graph, a, b);
    fill_exchange(&reason->panels[1], graph, b, a);
}

void reason_which_first(struct reason *reason, const struct graph *graph, const struct block *a,
                        const struct block *b)
{
    const struct block *first = block_compare(a, b) <= 0 ? a : b;
    const struct block *second = first == a ? b : a;
    reason->question = "Which first?";
    reason_add_exchange(reason, graph, first, second);
    text_printf(&reason->words,
                "A task's rise is the memory that it adds: its output less the input that it "
                "frees. Both orders hold the area ░. They differ only in █, the rise of one × the "
                "time of the other: %s against %s, so ",
                say_cost(graph, marked_area(first, second)).text,
                say_cost(graph, marked_area(second, first)).text);
    if (reason->panels[1].loses)
        text_printf(&reason->words, "%s goes first.", say_block(graph, first).text);
    else
        text_add(&reason->words, "either may go first.");
    text_add(&reason->words, " Divide by both times, and this is the rule for any two: the lower "
                             "rise/time goes first.");
    if (a->count > 1 || b->count > 1)
        text_add(&reason->words, " Tasks in [ ] run as one block.");
    cite_paper(&reason->footnote, "Lemma 8");
}

static double weight_before(const struct lanes *lanes, const struct block *block)
{
    return lanes_weight(lanes, lanes_chain_of(lanes, block),
                        lanes->chains.place_of[block->tasks[0]]);
}

/* The profile of what the two chains hold, with `other` as the piece number `at`. Returns its area.
 */
static double fill_trio(struct panel *panel, const struct lanes *lanes, const struct join *join,
                        const struct block *other, size_t at)
{
    static const char *const places[] = {"before", "between", "after"};
    const struct graph *graph = lanes->graph;
    const struct block *pieces[] = {&join->earlier, at == 0 ? &join->earlier : &join->later,
                                    &join->later};
    pieces[at] = other;
    double held[] = {weight_before(lanes, &join->earlier), weight_before(lanes, other)};
    double area = 0;
    for (panel->count = 0; panel->count < COUNT_OF(pieces); panel->count++) {
        const struct block *piece = pieces[panel->count];
        const size_t chain = lanes_chain_of(lanes, piece);
        const size_t place = lanes->chains.place_of[piece->tasks[0]];
        double own = 0;
        for (size_t i = 0; i < piece->count; i++)
            own += lanes_weight(lanes, chain, place + i + 1) * graph->time[piece->tasks[i]];
        held[piece == other] = lanes_weight(lanes, chain, place + piece->count);
        const double memory =
            held[piece != other] + (piece->time > 0 ? own / piece->time : held[piece == other]);
        panel->slabs[panel->count] =
            (struct slab){say_block(graph, piece), piece->time, 0, memory, say_size(graph, memory)};
        area += held[piece != other] * piece->time + own;
    }
    text_printf(&panel->title, "%s %s", say_block(graph, other).text, places[at]);
    text_printf(&panel->caption, "memory × time: %s", say_cost(graph, area).text);
    return area;
}

void reason_why_join(struct reason *reason, const struct lanes *lanes, const struct join *join,
                     const struct block *other)
{
    const struct graph *graph = lanes->graph;
    const struct phrase earlier = say_block(graph, &join->earlier);
    const struct phrase later = say_block(graph, &join->later);
    const struct block both = {join->earlier.rise + join->later.rise,
                               join->earlier.time + join->later.time, join->earlier.tasks,
                               join->earlier.count + join->later.count};
    reason->question = "Why join?";
    add_facts(&reason->lead, graph, &join->earlier);
    add_facts(&reason->lead, graph, &join->later);
    add_facts(&reason->lead, graph, other);
    double areas[3];
    for (reason->panel_count = 0; reason->panel_count < COUNT_OF(areas); reason->panel_count++)
        areas[reason->panel_count] = fill_trio(&reason->panels[reason->panel_count], lanes, join,
                                               other, reason->panel_count);
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        reason->panels[i].loses = number_less(fmin(areas[0], areas[2]), areas[i]);
        text_add(&reason->panels[i].caption, reason->panels[i].loses ? "" : " ✓");
    }
    text_printf(
        &reason->words,
        "%s has %s %s, but must follow it. To gain by running between them, a task would "
        "need a rise/time above %s and below %s, and no number is both. Before both or after both "
        "is always as good, as with %s here. So the two join into a block that runs as "
        "one: %s, with rise %s, time %s and rise/time %s.",
        later.text,
        join->reason == JOIN_BETTER_RATIO ? "a lower rise/time than" : "the same rise/time as",
        earlier.text, say_rate(&join->earlier).text, say_rate(&join->later).text,
        say_block(graph, other).text, say_block(graph, &both).text, say_rise(graph, both.rise).text,
        say_time(graph, both.time).text, say_rate(&both).text);
    cite_paper(&reason->footnote, "Lemma 5");
}

/* Another chain whose last task before the cut frees much, or NONE. */
static size_t telling_chain(const struct lanes *lanes, const struct cut *cut, size_t chain)
{
    size_t best = NONE;
    double most = -1;
    for (size_t i = 1; i < lanes->chains.count && (i < REACH || best == NONE); i++) {
        const size_t other = (chain + i) % lanes->chains.count;
        const size_t length = cut->length[other];
        const double freed = length ? -lanes_block(lanes, other, length - 1, length).rise : -1;
        if (freed > most) {
            most = freed;
            best = other;
        }
    }
    return best;
}

bool reason_why_min_cut(struct reason *reason, const struct lanes *lanes, const struct cut *min_cut,
                        size_t chain, size_t late)
{
    const struct graph *graph = lanes->graph;
    late = late == NONE ? telling_chain(lanes, min_cut, chain) : late;
    const size_t length = min_cut->length[chain];
    if (late == NONE || late == chain || min_cut->length[late] == 0 ||
        length == lanes_length(lanes, chain))
        return false;
    const struct block early = lanes_block(lanes, chain, length, length + 1);
    const struct block due =
        lanes_block(lanes, late, min_cut->length[late] - 1, min_cut->length[late]);
    const struct phrase early_name = say_block(graph, &early);
    const struct phrase due_name = say_block(graph, &due);
    const double due_lightest = lanes_weight(lanes, late, min_cut->length[late]);
    reason->question = "Why through the min-cut?";
    text_printf(&reason->lead,
                "%s\tbefore the min-cut:\ttakes its chain from %s to its lightest, %s\n",
                due_name.text, say_size(graph, weight_before(lanes, &due)).text,
                say_size(graph, due_lightest).text);
    text_printf(&reason->lead,
                "%s\tbeyond the min-cut:\ttakes its chain from its lightest, %s, to %s\n",
                early_name.text, say_size(graph, weight_before(lanes, &early)).text,
                say_size(graph, lanes_weight(lanes, chain, length + 1)).text);
    reason->panel_count = 2;
    fill_exchange(&reason->panels[0], graph, &due, &early);
    fill_exchange(&reason->panels[1], graph, &early, &due);
    text_clear(&reason->panels[0].title);
    text_clear(&reason->panels[1].title);
    text_printf(&reason->panels[0].title, "%s waits: through the min-cut", early_name.text);
    text_printf(&reason->panels[1].title, "%s too early: area █ %s", early_name.text,
                say_change(graph, marked_area(&early, &due)).text);
    text_printf(
        &reason->words,
        "A chain that waits at its lightest edge adds nothing above the floor: it waits for "
        "free. Run %s too early, and two rectangles █ can only be added: its chain is heavier "
        "while %s runs, and the chain of %s is still heavy while %s runs. No chain is ever lighter "
        "than at the min-cut, so the same goes for any stretches of work: a best order brings "
        "every chain there before any goes beyond.",
        early_name.text, due_name.text, due_name.text, early_name.text);
    text_add(&reason->footnote, "░ is in both orders. ");
    cite_paper(&reason->footnote, "Lemma 4");
    return true;
}
