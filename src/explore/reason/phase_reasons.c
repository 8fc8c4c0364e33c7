#include "explore/reason/phase_reasons.h"

#include "explore/reason/symbols.h"
#include "schedule/schedule.h"

#include <string.h>

#define LINE_WIDTH 76
/* A longer phase 1 has no room in a table. */
#define CELL_WIDTH 28

size_t last_heads_winner(const struct what_ifs *heads, size_t favourite)
{
    size_t best = 0;
    for (size_t i = 1; i < heads->count; i++) {
        const double cost = heads->list[i].costs.total;
        const double least = heads->list[best].costs.total;
        if (number_less(cost, least) ||
            (!number_less(least, cost) && what_if_last_head(&heads->list[i]) == favourite))
            best = i;
    }
    return best;
}

size_t last_heads_runner_up(const struct what_ifs *heads, size_t winner)
{
    size_t best = winner;
    for (size_t i = 0; i < heads->count; i++)
        if (i != winner &&
            (best == winner || heads->list[i].costs.total < heads->list[best].costs.total))
            best = i;
    return best;
}

size_t root_sizes_find(const struct what_ifs *sizes, double size)
{
    size_t at = 0;
    while (at + 1 < sizes->count && sizes->list[at + 1].from <= size)
        at++;
    return at;
}

static struct phrase losing_part(const struct graph *graph, const struct what_if *what_if,
                                 const struct what_if *winner)
{
    if (!number_less(winner->costs.total, what_if->costs.total))
        return phrase_of(what_if == winner ? "(best)" : "(a tie)");
    const double root = what_if->costs.root_data - winner->costs.root_data;
    const double chains = what_if_chain_data(what_if) - what_if_chain_data(winner);
    const char *one = root > 0 ? "root" : "chains";
    return phrase_of("%s on %s", say_cost(graph, root + chains).text,
                     root > 0 && chains > 0 ? "both" : one);
}

static struct phrase phase_1_of(const struct graph *graph, const struct what_if *what_if,
                                size_t width)
{
    return say_tasks(graph, what_if->order, what_if->costs.last_step + 1, width);
}

/* Phase 2 follows if there is room for some of it. */
static void add_order(struct text *trail, const struct graph *graph, const struct what_if *what_if)
{
    const size_t split = what_if->costs.last_step + 1;
    const struct phrase head = say_task(graph, what_if_last_head(what_if));
    const size_t room = LINE_WIDTH - 12 - max_size(strlen(head.text), 8);
    const struct phrase early = phase_1_of(graph, what_if, room);
    const size_t left = room - min_size(strlen(early.text), room);
    const struct phrase late =
        say_tasks(graph, what_if->order + split, graph->task_count - split, left);
    text_printf(trail, "%s last:\t%s " SYMBOL_SPLIT " %s\n", head.text, early.text,
                strlen(late.text) <= left ? late.text : "…");
}

/* A new array: how long each task's output waits for the next task of its chain, or the sink. */
static double *holding_times(const struct lanes *lanes, const size_t *order)
{
    const struct graph *graph = lanes->graph;
    double *start = NEW(double, graph->task_count);
    double *held = NEW(double, graph->task_count);
    for (size_t step = 1; step < graph->task_count; step++)
        start[order[step]] = start[order[step - 1]] + graph->time[order[step - 1]];
    for (size_t task = 0; task < graph->task_count; task++)
        if (task != lanes->chains.root && lists_count(graph->successors, task) > 0)
            held[task] = start[*lists_at(graph->successors, task)] - start[task];
    free(start);
    return held;
}

struct held_longer held_longer_find(const struct lanes *lanes, const size_t *dearer,
                                    const size_t *cheaper)
{
    double *longer = holding_times(lanes, dearer);
    double *shorter = holding_times(lanes, cheaper);
    struct held_longer held = {0};
    double most = 0;
    for (size_t task = 0; task < lanes->graph->task_count; task++) {
        const size_t chain = lanes->chains.chain_of[task];
        const double size =
            chain == NONE ? 0 : lanes_weight(lanes, chain, lanes->chains.place_of[task] + 1);
        if (size * (longer[task] - shorter[task]) > most) {
            most = size * (longer[task] - shorter[task]);
            held = (struct held_longer){task, size, longer[task], shorter[task]};
        }
    }
    free(longer);
    free(shorter);
    return held;
}

void held_longer_add(struct text *words, const struct graph *graph, struct held_longer held,
                     bool longer)
{
    if (held.size > 0)
        text_printf(words, " (above all, the %s from %s is held for %s, not %s)",
                    say_size(graph, held.size).text, say_task(graph, held.producer).text,
                    say_time(graph, longer ? held.longer : held.shorter).text,
                    say_time(graph, longer ? held.shorter : held.longer).text);
}

/* Adds the tasks that are in phase 1 of `in` and not of `out`, and the verb. */
static bool add_movers(struct text *words, const struct graph *graph, const struct what_if *in,
                       const struct what_if *out, const char *verb, bool follows)
{
    size_t *step_of = order_steps(out->order, graph->task_count);
    size_t *movers = NEW(size_t, in->costs.last_step + 1);
    size_t count = 0;
    for (size_t step = 0; step <= in->costs.last_step; step++)
        if (step_of[in->order[step]] > out->costs.last_step)
            movers[count++] = in->order[step];
    if (count > 0)
        text_printf(words, "%s%s %s%s phase 1", follows ? " and " : "",
                    say_tasks(graph, movers, count, 24).text, verb, count == 1 ? "s" : "");
    free(movers);
    free(step_of);
    return follows || count > 0;
}

static void add_comparison(struct text *words, const struct lanes *lanes,
                           const struct what_if *rival, const struct what_if *winner)
{
    const struct graph *graph = lanes->graph;
    const double chains = what_if_chain_data(rival) - what_if_chain_data(winner);
    text_printf(words, " With %s last, ", say_task(graph, what_if_last_head(rival)).text);
    const bool left = add_movers(words, graph, winner, rival, "leave", false);
    if (add_movers(words, graph, rival, winner, "enter", left))
        text_add(words, "; ");
    text_printf(words, "the root's data is held for %s",
                say_time(graph, rival->costs.root_time).text);
    if (rival->costs.root_time == winner->costs.root_time)
        text_add(words, " too");
    else
        text_printf(words, ", not %s (WSC %s)", say_time(graph, winner->costs.root_time).text,
                    say_change(graph, rival->costs.root_data - winner->costs.root_data).text);
    text_printf(words, ", and the chains' data costs %s", say_difference(graph, chains).text);
    if (chains > 0)
        held_longer_add(words, graph, held_longer_find(lanes, rival->order, winner->order), true);
    text_add(words, ".");
}

void reason_last_head(struct reason *reason, const struct phases *phases,
                      const struct what_ifs *heads, size_t winner, size_t rival)
{
    const struct lanes *lanes = &phases->lanes;
    const struct graph *graph = lanes->graph;
    const struct what_if *best = &heads->list[winner];
    struct reason_table *table = &reason->table;
    reason->question = "Why this last head?";
    table_begin(table, "<last\t?time\t?output\troot\t+ chains\t= WSC\t<loses", heads->count, rival);
    text_add(&reason->lead,
             "Best order with each head last, and what the root's and chains' data cost:\n");
    table->bar_head = "╱root ■chains";
    for (size_t i = 0; i < table->count; i++) {
        const struct what_if *what_if = &heads->list[table->first + i];
        const size_t head = what_if_last_head(what_if);
        struct table_row *row = &table->rows[i];
        row->band = what_if->costs.root_data;
        row->bar = what_if_chain_data(what_if);
        text_printf(&row->cells, "%s%s\t%s\t%s\t%s\t%s\t%s\t%s", say_task(graph, head).text,
                    what_if == best ? "★" : "", say_time(graph, graph->time[head]).text,
                    say_size(graph, lanes_weight(lanes, lanes->chains.chain_of[head], 1)).text,
                    say_cost(graph, row->band).text, say_cost(graph, row->bar).text,
                    say_cost(graph, what_if->costs.total).text,
                    losing_part(graph, what_if, best).text);
    }
    add_order(&reason->trail, graph, best);
    text_add(&reason->footnote, "★ is the best last head, and » the one that it is compared with.");
    if (heads->count == 1) {
        text_printf(&reason->words, "Only %s reads the root's data, so it is always the last head.",
                    say_task(graph, what_if_last_head(best)).text);
        return;
    }
    rival = rival == winner ? last_heads_runner_up(heads, winner) : rival;
    add_order(&reason->trail, graph, &heads->list[rival]);
    text_printf(
        &reason->words,
        "The last head runs without the root's data, which suits a long time. Its output waits for "
        "no other head, which suits a large output. But the rest of its chain must wait for phase "
        "2. "
        "No simple rule weighs these, so each is tried: %s %s.",
        say_task(graph, what_if_last_head(best)).text,
        number_less(best->costs.total, heads->list[last_heads_runner_up(heads, winner)].costs.total)
            ? "wins"
            : "ties for the best");
    add_comparison(&reason->words, lanes, &heads->list[rival], best);
}

static void fill_line(struct number_line *line, const struct graph *graph,
                      const struct what_ifs *sizes, size_t focus, double size)
{
    const size_t now = root_sizes_find(sizes, size);
    line->name = "root size";
    line->count = min_size(sizes->count, MOST_MARKS);
    const size_t first =
        min_size(focus - min_size(focus, MOST_MARKS / 2), sizes->count - line->count);
    for (size_t i = 0; i < line->count; i++)
        line->marks[i] = say_size(graph, sizes->list[first + i].from);
    const double from = sizes->list[now].from;
    const double to = now + 1 < sizes->count ? sizes->list[now + 1].from : 2 * size;
    line->pointer = phrase_of("now %s", say_size(graph, size).text);
    line->at = now < first || now >= first + line->count
                   ? -1
                   : (double)(now - first) + (size > from ? (size - from) / (to - from) : 0);
}

static void add_takeover(struct text *words, const struct graph *graph, const struct what_if *next,
                         bool ahead)
{
    const struct what_if *before = next - 1;
    const double sooner = before->costs.root_time - next->costs.root_time;
    const double dearer = what_if_chain_data(next) - what_if_chain_data(before);
    text_printf(
        words, ahead ? " The next change comes at size %s: " : " The last change came at size %s: ",
        say_size(graph, next->from).text);
    bool said = add_movers(words, graph, before, next, "leave", false);
    said = add_movers(words, graph, next, before, "enter", said);
    if (what_if_last_head(next) != what_if_last_head(before))
        text_printf(words, "%s%s becomes the last head", said ? " and " : "",
                    say_task(graph, what_if_last_head(next)).text);
    text_printf(words,
                ". That frees the root's data %s sooner, and the chains' data costs %s more: it "
                "pays once size × %s is above %s.",
                say_time(graph, sooner).text, say_cost(graph, dearer).text,
                say_time(graph, sooner).text, say_cost(graph, dearer).text);
}

static void list_sizes(struct reason *reason, const struct graph *graph,
                       const struct what_ifs *sizes, size_t focus)
{
    struct reason_table *table = &reason->table;
    bool short_orders = true;
    for (size_t i = 0; i < sizes->count && short_orders; i++)
        short_orders = strlen(phase_1_of(graph, &sizes->list[i], LINE_WIDTH).text) <= CELL_WIDTH;
    table_begin(table,
                short_orders
                    ? "<root size\t?root held for\t?chains cost\t<best phase 1, ★ last head"
                    : "<root size\t?root held for\t?chains cost\ttasks in phase 1\t<last head",
                sizes->count, focus);
    for (size_t i = 0, at = table->first; i < table->count; i++, at++) {
        const struct what_if *what_if = &sizes->list[at];
        struct text *cells = &table->rows[i].cells;
        text_add(cells, say_size(graph, what_if->from).text);
        if (at + 1 < sizes->count)
            text_printf(cells, " to %s", say_size(graph, what_if[1].from).text);
        else
            text_add(cells, " and up");
        text_printf(cells, "\t%s\t%s\t", say_time(graph, what_if->costs.root_time).text,
                    say_cost(graph, what_if_chain_data(what_if)).text);
        if (short_orders)
            text_printf(cells, "%s★", phase_1_of(graph, what_if, LINE_WIDTH).text);
        else
            text_printf(cells, "%zu\t%s", what_if->costs.last_step + 1,
                        say_task(graph, what_if_last_head(what_if)).text);
    }
    if (!short_orders)
        text_printf(&reason->trail, "» phase 1:\t%s\n",
                    phase_1_of(graph, &sizes->list[focus], LINE_WIDTH - 13).text);
}

void reason_root_sizes(struct reason *reason, const struct phases *phases,
                       const struct what_ifs *sizes, size_t focus)
{
    const struct graph *graph = phases->lanes.graph;
    reason->question = "What if the root's data grows?";
    fill_line(&reason->line, graph, sizes, focus, phases->lanes.bypass);
    list_sizes(reason, graph, sizes, focus);
    text_add(&reason->words, "Until the last head starts, each unit of time also costs the root's "
                             "size. So the larger the root, the shorter phase 1, down to the heads "
                             "alone.");
    if (sizes->count == 1)
        text_add(&reason->words, " Here the best order frees the root's data as soon as any can, "
                                 "even at size 0, so no size changes it.");
    else
        add_takeover(&reason->words, graph, &sizes->list[min_size(focus + 1, sizes->count - 1)],
                     focus + 1 < sizes->count);
    text_add(&reason->footnote,
             "WSC = root size × time held + the chains' cost. The line is not to scale.");
}
