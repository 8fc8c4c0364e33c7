#include "tui/lesson/lesson_cells.h"

#include "tui/widget/widgets.h"

static size_t task_at(const struct lane *lane, size_t place)
{
    return lanes_task(lane->lesson->lanes, lane->chain, place);
}

static const struct block *block_at(const struct lane *lane, size_t place)
{
    return &lane->lesson->grouping.blocks[lane->lesson->grouping.block_of[task_at(lane, place)]];
}

static struct span block_around(const struct lane *lane, size_t place)
{
    const struct block *block = block_at(lane, place);
    const size_t from = lane->lesson->lanes->chains.place_of[block->tasks[0]];
    return (struct span){from, from + block->count};
}

struct span cell_around(const struct lane *lane, size_t place)
{
    return lane->lesson->folded ? block_around(lane, place) : (struct span){place, place + 1};
}

static enum task_state state_of(const struct lane *lane, size_t first, size_t last)
{
    const struct lesson *lesson = lane->lesson;
    const struct chains *chains = &lesson->lanes->chains;
    const size_t step = lesson_step(lesson);
    const size_t *step_of = lesson->schedule.step_of;
    if (!lesson_is_here(lesson))
        return lesson_has_started(lesson, last) ? TASK_DONE : TASK_WAITING;
    if (step_of[last] < step)
        return TASK_DONE;
    const bool own = chains->chain_of[lesson->schedule.order[step]] == chains->chain_of[first];
    return own && step_of[first] <= step ? TASK_RUNNING : TASK_WAITING;
}

static const char *label_of(const struct lane *lane, size_t task)
{
    return graph_label(lane->lesson->lanes->graph, task);
}

static int name_width(const struct lane *lane, size_t task)
{
    return min_int(text_width(label_of(lane, task)), lane->name_width);
}

static int name_draw(const struct lane *lane, int x, enum style style, size_t task)
{
    return canvas_name(&lane->app->canvas, x, lane->y, lane->name_width, style,
                       label_of(lane, task));
}

static struct number_text brief_time(const struct lane *lane, double time)
{
    return app_time(lane->app, time, true);
}

static bool is_last_head(const struct lane *lane, struct span cell)
{
    return lane->lesson->cut_shown && lane->lesson->cut.last_chain == lane->chain && cell.to == 1;
}

static struct phrase cell_note(const struct lane *lane, struct span cell)
{
    const double time = lane->lesson->folded
                            ? block_at(lane, cell.from)->time
                            : lane->lesson->lanes->graph->time[task_at(lane, cell.from)];
    return phrase_of("t=%s", brief_time(lane, time).text);
}

/* What stands around the names of a cell. */
struct trim {
    const char *open;
    const char *close;
    const char *badge;
};

static struct trim cell_trim(const struct lane *lane, struct span cell)
{
    const struct span block = block_around(lane, cell.from);
    const bool several = block.to - block.from > 1;
    const bool *wrong = lane->page->wrong;
    /* The tasks on the wrong side of a chain are next to its cut. */
    const bool strays =
        wrong && (wrong[task_at(lane, cell.from)] || wrong[task_at(lane, cell.to - 1)]);
    return (struct trim){several && cell.from == block.from ? "[" : "",
                         several && cell.to == block.to ? "]" : "",
                         is_last_head(lane, cell) ? "★"
                         : strays                 ? "!"
                                                  : ""};
}

/* A time may run on under the next edge, unless a price stands there. With no row for times, it
 * follows the name. */
int cell_width(const struct lane *lane, struct span cell)
{
    const struct trim trim = cell_trim(lane, cell);
    int width = 2 + name_width(lane, task_at(lane, cell.from)) + text_width(trim.open) +
                text_width(trim.close) + text_width(trim.badge);
    if (cell.to - cell.from > 1)
        width += 1 + name_width(lane, task_at(lane, cell.to - 1));
    const int note = text_width(cell_note(lane, cell).text);
    if (!lane->noted)
        return max_int(width + 1 + note, lane->cell_width);
    return max_int(max_int(width, lane->page->priced ? note + 2 : note - 2), lane->cell_width);
}

int cell_draw(const struct lane *lane, int x, struct span cell)
{
    struct canvas *canvas = &lane->app->canvas;
    const struct trim trim = cell_trim(lane, cell);
    const size_t first = task_at(lane, cell.from);
    const size_t last = task_at(lane, cell.to - 1);
    const enum task_state state = state_of(lane, first, last);
    const enum style style = state == TASK_WAITING ? STYLE_STRONG : state_style(state);
    const int end = x + cell_width(lane, cell);
    int at = canvas_text(canvas, x, lane->y, style, state_mark(state));
    at = name_draw(lane, canvas_text(canvas, at, lane->y, style, trim.open), style, first);
    if (last != first)
        at = name_draw(lane, canvas_text(canvas, at, lane->y, style, "…"), style, last);
    at = canvas_text(canvas, at, lane->y, style, trim.close);
    at = canvas_text(canvas, at, lane->y, lane->page->wrong ? STYLE_BAD : STYLE_CUT, trim.badge);
    if (lane->noted)
        canvas_text(canvas, x + 1, lane->y + 1, STYLE_DIM, cell_note(lane, cell).text);
    else
        at = canvas_text(canvas, at + 1, lane->y, STYLE_DIM, cell_note(lane, cell).text);
    wire_extend(lane, at + 1, end, cell.to);
    app_on_click(lane->app, (struct rect){x, lane->y, at - x, 1}, lesson_click_step,
                 lane->lesson->schedule.step_of[first]);
    return end;
}

/* A small number would read as a size, and take the room of what it counts. */
static struct phrase gap_label(struct span gap)
{
    const size_t few = 10;
    return gap.to - gap.from < few ? phrase_of("… ") : phrase_of("…%zu more ", gap.to - gap.from);
}

int gap_width(struct span gap)
{
    return gap.to > gap.from ? 1 + text_width(gap_label(gap).text) : 0;
}

int gap_draw(const struct lane *lane, int x, struct span gap)
{
    if (gap.to == gap.from)
        return x;
    const enum task_state state =
        state_of(lane, task_at(lane, gap.from), task_at(lane, gap.to - 1));
    return canvas_printf(&lane->app->canvas, x, lane->y,
                         state == TASK_WAITING ? STYLE_DIM : state_style(state), "%s%s",
                         state_mark(state), gap_label(gap).text);
}

int end_width(const struct lane *lane, size_t task)
{
    const double time = lane->lesson->lanes->graph->time[task];
    return max_int(name_width(lane, task) + 2, text_width(brief_time(lane, time).text) + 3);
}

int end_draw(const struct lane *lane, int x, size_t task)
{
    struct canvas *canvas = &lane->app->canvas;
    const enum task_state state = state_of(lane, task, task);
    const enum style style = state == TASK_WAITING ? STYLE_STRONG : state_style(state);
    if (lane->noted)
        canvas_printf(canvas, x + 1, lane->y + 1, STYLE_DIM, "t=%s",
                      brief_time(lane, lane->lesson->lanes->graph->time[task]).text);
    return name_draw(lane, canvas_text(canvas, x, lane->y, style, state_mark(state)), style, task);
}

/* A chain of a k-chain just ends. */
static bool edge_exists(const struct lane *lane, size_t length)
{
    const struct lanes *lanes = lane->lesson->lanes;
    return length < lanes_length(lanes, lane->chain) || lanes->chains.sink != NONE;
}

static bool joins_next(const struct lane *lane, size_t length)
{
    const struct join *join = lane->page->join;
    return join && length < lanes_length(lane->lesson->lanes, lane->chain) &&
           join->later.tasks[0] == task_at(lane, length);
}

static bool is_lightest(const struct lane *lane, size_t length)
{
    const double *lightest = lane->page->lightest;
    return lightest &&
           lanes_weight(lane->lesson->lanes, lane->chain, length) == lightest[lane->chain];
}

static struct phrase edge_label(const struct lane *lane, size_t length)
{
    const struct page *page = lane->page;
    if (!edge_exists(lane, length) || (length == 0 && page->reads_root))
        return (struct phrase){""};
    const double size = lanes_weight(lane->lesson->lanes, lane->chain, length);
    const bool crossed = page->other_cut && page->other_cut->length[lane->chain] == length;
    return phrase_of(joins_next(lane, length)    ? "«%s»%s"
                     : is_lightest(lane, length) ? "(%s)%s"
                                                 : "%s%s",
                     app_size(lane->app, size, true).text, crossed ? "─╳" : "");
}

/* What moving the cut to an edge would add to the cost of the best order through it; not finite if
 * that is not to be shown. */
static double edge_price(const struct lane *lane, size_t length)
{
    const struct lesson *lesson = lane->lesson;
    if (!lane->page->priced || !lane->noted || lane->chain != lesson->chain)
        return NAN;
    for (size_t i = 0; i < lesson->stops.count; i++)
        if (lesson->stops.list[i].length == length && i != lesson->stops.now)
            return lesson->stops.list[i].cost - lesson->through_cost;
    return NAN;
}

/* The arrow points to the edge, so that the price does not read as part of a time. */
static struct phrase price_text(const struct lane *lane, double price)
{
    return isfinite(price) ? phrase_of("↑%s", app_cost(lane->app, price + 0, true).text)
                           : (struct phrase){""};
}

int edge_width(const struct lane *lane, size_t length)
{
    const int price = text_width(price_text(lane, edge_price(lane, length)).text);
    const int label = text_width(edge_label(lane, length).text);
    return label == 0 && length == 0 && price == 0
               ? 2
               : max_int(max_int(label + 2, price + 1), lane->edge_width);
}

/* Whether the edge's item is in memory now. */
static bool is_held(const struct lane *lane, size_t length)
{
    const struct lesson *lesson = lane->lesson;
    const size_t to = length < lanes_length(lesson->lanes, lane->chain)
                          ? task_at(lane, length)
                          : lesson->lanes->chains.sink;
    return lesson_has_started(lesson, length == 0 ? lesson->lanes->chains.root
                                                  : task_at(lane, length - 1)) &&
           !lesson_has_started(lesson, to);
}

void wire_extend(const struct lane *lane, int x, int end, size_t length)
{
    if (!edge_exists(lane, length))
        return;
    const bool *reads_root = lane->page->reads_root;
    const bool rigid = length < lanes_length(lane->lesson->lanes, lane->chain) &&
                       lane->lesson->grouping.joined[task_at(lane, length)];
    canvas_fill(&lane->app->canvas, (struct rect){x, lane->y, end - x, 1},
                is_held(lane, length) ? STYLE_RUNNING : STYLE_FRAME,
                rigid                                                   ? "━"
                : length == 0 && reads_root && !reads_root[lane->chain] ? "┄"
                                                                        : "─");
}

/* The value counts the edges of all chains before this one. */
static void click_edge(struct app *app, size_t edge)
{
    struct lesson *lesson = lesson_on_screen(app);
    size_t chain = 0;
    for (; edge > lanes_length(lesson->lanes, chain); chain++)
        edge -= lanes_length(lesson->lanes, chain) + 1;
    lesson_select(lesson, chain);
    struct error why_not;
    if (lesson_is_in_hand(app))
        lesson_report(app, lesson_move_to(lesson, edge, &why_not), &why_not);
}

int edge_draw(const struct lane *lane, int x, size_t length)
{
    struct canvas *canvas = &lane->app->canvas;
    const int width = edge_width(lane, length);
    const struct phrase label = edge_label(lane, length);
    const double price = edge_price(lane, length);
    const struct phrase priced = price_text(lane, price);
    wire_extend(lane, x, x + width, length);
    canvas_text(canvas, x + (width - text_width(label.text)) / 2, lane->y,
                joins_next(lane, length) || is_lightest(lane, length) ? STYLE_CUT : STYLE_PLAIN,
                label.text);
    canvas_text(canvas, x + (width - text_width(priced.text)) / 2, lane->y + 1,
                price > 0 ? STYLE_BAD : STYLE_GOOD, priced.text);
    app_on_click(lane->app, (struct rect){x, lane->y, width, 1}, click_edge,
                 lane->lesson->lanes->chains.tasks.start[lane->chain] + lane->chain + length);
    return x + width;
}
