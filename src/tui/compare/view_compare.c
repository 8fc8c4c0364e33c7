#include "explore/walk/lifetimes.h"
#include "tui/action/navigate.h"
#include "tui/compare/compare.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/workers/cap_table.h"

/* How long a key may wait for work that it starts. */
#define KEY_PATIENCE 0.002

static bool is_done(const struct compare *compare, size_t entry)
{
    return entry != NONE && compare->comparison.entries[entry].state == ENTRY_DONE;
}

/* Until the person chooses: the best order that is worth comparing with the one on screen. */
static size_t suggestion(const struct compare *compare, const struct session *session)
{
    const struct comparison *comparison = &compare->comparison;
    for (size_t place = 0; place < comparison->ranked_count; place++) {
        const size_t entry = comparison->ranking[place];
        const double cost = comparison->entries[entry].result.totals.cost;
        if (is_done(compare, entry) && number_differs(cost, session_cost(session)))
            return entry;
    }
    return comparison->ranking[0];
}

static void follow_table(struct compare *compare, const struct session *session)
{
    const struct comparison *comparison = &compare->comparison;
    if (!compare->chosen || comparison->entries[compare->selected].state == ENTRY_ABSENT)
        compare->selected = suggestion(compare, session);
    compare->selected = comparison->entries[compare->selected].row;
    for (size_t place = 0; place < comparison->ranked_count; place++)
        if (comparison->ranking[place] == compare->selected)
            compare->orders.selected = place;
    if (!is_done(compare, compare->pinned))
        compare->pinned = NONE;
    compare->sides[PAIR_A] = compare->pinned != NONE ? compare->pinned : comparison->on_screen;
    if (is_done(compare, compare->selected))
        compare->sides[PAIR_B] = compare->selected;
    else if (!is_done(compare, compare->sides[PAIR_B]))
        compare->sides[PAIR_B] = NONE;
}

static struct compared_order compared_order_of(const struct compare *compare,
                                               const struct session *session, enum pair_side side)
{
    if (compare->sides[side] == NONE)
        return (struct compared_order){"on screen", session->schedule.order, session->revision,
                                       &session->schedule.placing};
    const struct entry *entry = &compare->comparison.entries[compare->sides[side]];
    return (struct compared_order){entry->name, entry->result.order, entry->serial,
                                   &entry->result.placing};
}

static bool update(struct compare *compare, struct session *session, double patience)
{
    const bool running = comparison_poll(&compare->comparison, session, patience);
    follow_table(compare, session);
    const struct compared_order compared[PAIR_SIDES] = {
        compared_order_of(compare, session, PAIR_A), compared_order_of(compare, session, PAIR_B)};
    const bool pairing =
        pairing_poll(&compare->pairing, session->graph, session->model, compared, patience);
    if (compare->pairing.pair)
        list_move(&compare->items, 0, compare->pairing.pair->item_count);
    return live_curve_poll(&compare->curve, patience) || running || pairing;
}

static bool has_curve(const struct app *app)
{
    return app->session->aim.workers > 1;
}

static void begin(struct app *app, struct compare *compare)
{
    *compare = (struct compare){.focus = compare->focus, .pinned = NONE, .sides = {NONE, NONE}};
    comparison_init(&compare->comparison, app->session, &app->search.settings);
    if (has_curve(app))
        live_curve_start(&compare->curve, app->session, &app->search.settings, CAPS_BY_SEARCH);
    else if (compare->focus == COMPARE_CAPS)
        compare->focus = COMPARE_ORDERS;
    update(compare, app->session, app_patience(app));
}

static void end(struct compare *compare)
{
    live_curve_free(&compare->curve);
    pairing_free(&compare->pairing);
    comparison_free(&compare->comparison);
}

static void *open_view(struct app *app)
{
    struct compare *compare = NEW(struct compare, 1);
    begin(app, compare);
    return compare;
}

static void close_view(void *state)
{
    end(state);
    free(state);
}

static struct compare *current(struct app *app)
{
    return app_state(app);
}

static bool tick(struct app *app)
{
    struct compare *compare = current(app);
    if (compare->comparison.request.model != app->session->model ||
        !aim_equals(aim_of(&compare->comparison.request), app->session->aim)) {
        end(compare);
        begin(app, compare);
    }
    return update(compare, app->session, KEY_PATIENCE);
}

/* A pane that is not shown has a width of 0. */
struct frames {
    struct rect lists[COMPARE_PANE_COUNT];
    struct rect profiles[PAIR_SIDES];
    struct rect gap;
};

static void place_pair(const struct compare *compare, struct rect area, struct frames *frames)
{
    if (area.width < 60 || area.height < 11) {
        const int height = min_int((area.height - 5) / 2, 8);
        for (size_t side = 0; side < PAIR_SIDES && height >= 5; side++)
            frames->profiles[side] = frame_take_top(&area, height);
        frames->lists[compare->focus == COMPARE_ITEMS ? COMPARE_ITEMS : COMPARE_STEPS] = area;
        return;
    }
    const int right = min_int(area.width / 2, 76);
    struct rect lists = {rect_right(area) - right, area.y, right, area.height};
    area.width -= right - 1;
    /* The difference gets a chart only where that leaves each profile five rows. */
    const int gap = area.height >= 19 && !compare->pairing.pair->schedules[PAIR_A].placing.start
                        ? max_int(area.height / 4 + 1, 5)
                        : 1;
    const int height = (area.height - gap) / 2 + 1;
    frames->profiles[PAIR_A] = frame_take_top(&area, height);
    frames->profiles[PAIR_B] = frame_take_top(&area, gap > 1 ? height : area.height);
    if (gap > 1)
        frames->gap = area;
    frames->lists[COMPARE_STEPS] = frame_take_top(&lists, lists.height * 3 / 5);
    frames->lists[COMPARE_ITEMS] = lists;
}

static struct frames place_panes(const struct compare *compare, struct rect area)
{
    const int least_pair = 19;
    const int table =
        min_int((int)compare->comparison.ranked_count + 3, area.height - least_pair + 1);
    struct frames frames = {0};
    if (compare->comparison.request.workers > 1 &&
        (compare->focus <= COMPARE_CAPS || !compare->pairing.pair)) {
        const int rows = min_int((int)max_size(cap_table_count(&compare->curve), 1) + 3,
                                 area.height * (compare->focus == COMPARE_CAPS ? 3 : 2) / 4);
        frames.lists[COMPARE_ORDERS] = frame_take_top(&area, area.height - rows + 1);
        frames.lists[COMPARE_CAPS] = area;
    } else if (compare->pairing.pair && table >= 10 && area.width >= 60) {
        frames.lists[COMPARE_ORDERS] = frame_take_top(&area, table);
        place_pair(compare, area, &frames);
    } else if (compare->pairing.pair && compare->focus != COMPARE_ORDERS) {
        place_pair(compare, area, &frames);
    } else {
        frames.lists[COMPARE_ORDERS] = area;
    }
    return frames;
}

static void focus_pane(struct app *app, size_t pane)
{
    struct compare *compare = current(app);
    compare->focus = (enum compare_pane)pane;
    /* The pair that someone is reading must not change under them. */
    compare->chosen |= compare->sides[PAIR_B] != NONE && !compare->comparison.worker.busy;
}

static void draw(struct app *app, struct rect area)
{
    static const struct {
        void (*draw)(struct app *, struct compare *, struct rect);
        void (*narrate)(struct text *, const struct app *, const struct compare *);
    } panes[COMPARE_PANE_COUNT] = {{pane_orders_draw, pane_orders_narrate},
                                   {pane_caps_draw, pane_caps_narrate},
                                   {pane_steps_draw, pane_steps_narrate},
                                   {pane_items_draw, pane_items_narrate}};
    struct compare *compare = current(app);
    const struct pair *pair = compare->pairing.pair;
    const struct frames frames = place_panes(
        compare, (struct rect){area.x, area.y, area.width, area.height - foot_height(area) + 1});
    const struct rect all[] = {frames.lists[COMPARE_ORDERS], frames.lists[COMPARE_STEPS],
                               frames.lists[COMPARE_ITEMS],  frames.profiles[PAIR_A],
                               frames.profiles[PAIR_B],      frames.gap,
                               frames.lists[COMPARE_CAPS]};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        frame_draw(&app->canvas, all[i]);

    struct text sentence = {0};
    panes[pair || compare->focus == COMPARE_CAPS ? compare->focus : COMPARE_ORDERS].narrate(
        &sentence, app, compare);
    foot_draw(app, area, NULL, 0, text_string(&sentence));
    text_free(&sentence);

    for (size_t pane = 0; pane < COMPARE_PANE_COUNT; pane++) {
        if (frames.lists[pane].width > 0) {
            app_on_pane(app, frames.lists[pane], focus_pane, pane);
            panes[pane].draw(app, compare, frames.lists[pane]);
        }
    }
    for (enum pair_side side = PAIR_A; side < PAIR_SIDES; side++)
        if (frames.profiles[side].width > 0)
            pane_profile_draw(app, pair, side, frames.profiles[side]);
    if (frames.gap.width > 0)
        pane_gap_draw(app, pair, frames.gap);
}

static void select_order(struct app *app, int by)
{
    struct compare *compare = current(app);
    list_move(&compare->orders, by, compare->comparison.ranked_count);
    compare_select(compare, compare->orders.selected);
    compare->items = (struct list){0};
}

static void select_by(struct app *app, int by)
{
    struct compare *compare = current(app);
    if (compare->focus == COMPARE_CAPS)
        list_move(&compare->caps, by, cap_table_count(&compare->curve));
    else if (compare->focus == COMPARE_ORDERS || !compare->pairing.pair)
        select_order(app, by);
    else if (compare->focus == COMPARE_ITEMS)
        list_move(&compare->items, by, compare->pairing.pair->item_count);
    else
        navigate_steps(app, by);
}

static void change_pane(struct app *app, int by)
{
    focus_pane(app,
               (size_t)((int)current(app)->focus + COMPARE_PANE_COUNT + by) % COMPARE_PANE_COUNT);
    if (current(app)->focus == COMPARE_CAPS && !has_curve(app))
        change_pane(app, by);
}

static bool on_cap(struct app *app)
{
    return current(app)->focus == COMPARE_CAPS && cap_table_count(&current(app)->curve) > 0;
}

static bool beside_curve(struct app *app)
{
    return current(app)->focus == COMPARE_ORDERS && has_curve(app);
}

static void take_cap(struct app *app)
{
    cap_table_take(app, &current(app)->curve, current(app)->caps.selected);
    app_show_view(app, VIEW_WALK);
}

static bool in_table(struct app *app)
{
    return current(app)->focus == COMPARE_ORDERS;
}

static bool in_pair(struct app *app)
{
    return !in_table(app);
}

static void back_to_table(struct app *app)
{
    focus_pane(app, COMPARE_ORDERS);
}

/* The selected entry, or NULL and a message if it has no order. */
static const struct entry *selected_order(struct app *app)
{
    const struct compare *compare = current(app);
    const struct entry *entry = &compare->comparison.entries[compare->selected];
    if (entry->state == ENTRY_DONE)
        return entry;
    const char *later = compare->comparison.paused ? ": R runs the rest of the table" : " yet";
    app_warn(app, "%s has no order%s.", entry->name, entry->state == ENTRY_FAILED ? "" : later);
    return NULL;
}

static void take_order(struct app *app)
{
    struct compare *compare = current(app);
    const struct entry *entry = selected_order(app);
    if (!entry)
        return;
    if (compare->selected != compare->comparison.on_screen) {
        const double change = entry->result.totals.cost - session_cost(app->session);
        background_hold(&app->search);
        comparison_show(&compare->comparison, compare->selected, app->session);
        app_say(app, "Took the order \"%s\": %s %s. u goes back.", entry->name,
                model_name(app->session->model),
                change == 0 ? "unchanged" : number_signed(app_cost(app, change)).text);
    }
    app_show_view(app, VIEW_WALK);
}

static void pin(struct app *app)
{
    struct compare *compare = current(app);
    const struct entry *entry = selected_order(app);
    if (!entry)
        return;
    compare->chosen = true;
    compare->pinned = compare->pinned == compare->selected ? NONE : compare->selected;
    if (compare->pinned == NONE)
        app_say(app, "A is the order on screen again.");
    else
        app_say(app, "A is %s until you press A on it again. Select another as B.", entry->name);
}

static bool on_item(struct app *app)
{
    const struct compare *compare = current(app);
    return compare->focus == COMPARE_ITEMS && compare->pairing.pair &&
           compare->pairing.pair->item_count > 0;
}

/* Back to its producer, or on to its last consumer. */
static void follow_item(struct app *app, int direction)
{
    const struct compare *compare = current(app);
    const struct pair *pair = compare->pairing.pair;
    const struct lifetime life = lifetime_of(&pair->schedules[PAIR_A], pair->model,
                                             pair->items[compare->items.selected].item);
    session_go(app->session, direction > 0 ? life.freed_at : life.made_at);
}

static void next_difference(struct app *app)
{
    const struct pair *pair = current(app)->pairing.pair;
    if (!pair) {
        app_warn(app, "The two orders are still being laid side by side.");
        return;
    }
    focus_pane(app, COMPARE_STEPS);
    if (!diagnosis_go_to_difference(app, &pair->schedules[PAIR_A], &pair->schedules[PAIR_B]))
        app_say(app, "A and B never part; [ and ] choose another B.");
}

static void switch_fold(struct app *app)
{
    comparison_switch_fold(&current(app)->comparison, app->session);
}

static bool is_running(struct app *app)
{
    const struct comparison *comparison = &current(app)->comparison;
    return (comparison->worker.busy || current(app)->curve.worker.busy) && !comparison->paused;
}

static void stop(struct app *app)
{
    comparison_pause(&current(app)->comparison);
    background_interrupt(&app->search);
    if (current(app)->curve.worker.busy)
        current(app)->curve.worker.monitor.stop = true;
    app_say(app, "Stopped; R runs the rest of the table.");
}

static bool can_resume(struct app *app)
{
    const struct comparison *comparison = &current(app)->comparison;
    return comparison->paused && comparison_unfinished(comparison) > 0;
}

static void resume(struct app *app)
{
    comparison_resume(&current(app)->comparison);
}

static const struct action actions[] = {
    NAMED("stop", {PRESS_ESCAPE}, "Esc stop", "stop the algorithms, and keep what they have", stop,
          .when = is_running),
    NAMED("resume", {'R'}, "R resume", "run those that were stopped or left out", resume,
          .when = can_resume),
    NAMED("consumer", {PRESS_ENTER}, "Enter consumer",
          "go to the selected item's last consumer in A", .run_with = follow_item, 1,
          .when = on_item, .main = "Enter go to the item's consumer"),
    NAMED("take-cap", {PRESS_ENTER}, "Enter take", "take the selected run, and its cap", take_cap,
          .when = on_cap, .main = "Enter take the run, and its cap"),
    ACTION({PRESS_TAB}, "Tab caps", NULL, .run_with = change_pane, 1, .when = beside_curve),
    NAMED("producer", {'y'}, "y producer", "go to the selected item's producer in A",
          .run_with = follow_item, -1, .when = on_item),
    ACTION({PRESS_ENTER}, "Enter take", NULL, take_order, .when = in_table),
    ACTION({PRESS_TAB}, "Tab side by side", NULL, .run_with = change_pane, 1, .when = in_table),
    ACTION({'A'}, "A set A", NULL, pin, .when = in_table),
    NAMED("take", {PRESS_ENTER}, "Enter take B", "take the selected order into the walk view",
          take_order, .also = "adopt use", .main = "Enter take the selected order"),
    NAMED("table", {PRESS_ESCAPE}, "Esc table", "go back to the table of orders", back_to_table,
          .when = in_pair),
    NAMED("next-pane", {PRESS_TAB}, "Tab pane", "set A and B side by side; then their items",
          .run_with = change_pane, 1, .main = "Tab A and B side by side"),
    NAMED("difference", {'d'}, "d difference", "go to the next step at which A and B part",
          next_difference, .main = "d where A and B part"),
    NAMED("pin", {'A'}, NULL, "make the selected order A, and back", pin, .also = "set reference"),
    NAMED("ties", {0}, NULL, "list the algorithms that tie, or fold them", switch_fold,
          .also = "unfold expand tied all rows"),
    NAMED("next-order", {']'}, "[] other B", "make the next order B, from any pane",
          .run_with = select_order, 1),
    NAMED("previous-order", {'['}, NULL, "make the previous order B, from any pane",
          .run_with = select_order, -1),
    NAMED("previous-pane", {PRESS_BACK_TAB}, NULL, "select the previous pane",
          .run_with = change_pane, -1),
    NAMED("up", {PRESS_UP, 'k'}, NULL, "select the row above", .run_with = select_by, -1,
          .main = "↑↓ select an order as B"),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "select the row below", .run_with = select_by, 1),
};

const struct view view_compare = {
    .keys = {"Compare", actions, COUNT_OF(actions), NULL},
    .about = "Every algorithm that applies has ordered this graph. A is the order on screen, and B "
             "is the one that you select.",
    .open = open_view,
    .close = close_view,
    .draw = draw,
    .tick = tick,
};
