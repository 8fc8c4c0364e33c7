/* Reads the graph pane back from its characters alone, as a person without colour would. */
#include "support/graphs.h"
#include "support/test.h"
#include "tui/walk/graph_parts.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

#define MOST 20 /* tasks of a graph that is read back */
#define WIDE 420
#define TALL 170

struct scene {
    struct app app;
    struct walk *walk;
    const struct graph *graph;
    struct rect area; /* inside the pane */
};

static void draw_view(struct scene *scene, int width, int height)
{
    canvas_reset(&scene->app.canvas, width, height);
    scene->app.spots.count = 0;
    view_walk.draw(&scene->app, (struct rect){0, 1, width, height - 2});
    scene->area = frame_inside(scene->walk->graph_frame);
}

/* At a random step of a random order, in either model, and with any pane's selection. */
static void open_scene(struct scene *scene, struct random *random, struct graph *graph, bool ascii)
{
    static const struct view *const views[VIEW_COUNT] = {&view_walk};
    *scene = (struct scene){.graph = graph};
    scene->app.views = views;
    scene->app.canvas.ascii = ascii;
    scene->app.session = session_new(graph, (enum model)random_below(random, MODEL_COUNT));
    size_t *order = random_order(random, graph);
    session_edit(scene->app.session, order, random_below(random, graph->task_count));
    free(order);
    app_show_view(&scene->app, VIEW_WALK);
    scene->walk = app_state(&scene->app);
    scene->walk->focus = (enum pane)random_below(random, PANE_COUNT);
    draw_view(scene, 80, 24);
}

static void close_scene(struct scene *scene)
{
    app_close_views(&scene->app);
    session_free(scene->app.session);
    canvas_free(&scene->app.canvas);
    free(scene->app.spots.list);
    free(scene->app.view_choices[VIEW_WALK]);
}

static void blank_canvas(struct scene *scene, int width, int height)
{
    canvas_reset(&scene->app.canvas, width + 2, height);
    scene->app.spots.count = 0;
    scene->area = (struct rect){1, 0, width, height};
}

static uint32_t at(const struct scene *scene, int x, int y)
{
    const struct canvas *canvas = &scene->app.canvas;
    return rect_holds(scene->area, x, y) ? canvas->cells[y * canvas->width + x].code : ' ';
}

static bool among(uint32_t code, const uint_least32_t *set)
{
    while (*set && *set != code)
        set++;
    return *set != 0;
}

static _Noreturn void refuse(const struct scene *scene, const char *why, size_t from, size_t to)
{
    for (int y = scene->area.y; y < rect_bottom(scene->area); y++) {
        struct text row = {0};
        for (int x = scene->area.x; x < rect_right(scene->area); x++)
            text_add_code_point(&row, at(scene, x, y));
        while (row.length > 0 && row.data[row.length - 1] == ' ')
            row.length--;
        if (row.length > 0)
            fprintf(stderr, "%.*s\n", (int)row.length, row.data);
        text_free(&row);
    }
    FAIL_TEST("%s (%zu, %zu)", why, from, to);
}

static bool is_digit_at(const struct scene *scene, int x, int y)
{
    return among(at(scene, x, y), U"0123456789");
}

static size_t read_number(const struct scene *scene, int *x, int y)
{
    size_t number = 0;
    for (; is_digit_at(scene, *x, y); ++*x)
        number = 10 * number + (at(scene, *x, y) - '0');
    return number;
}

/* Tasks are called t0, t1 and so on, and data nodes d0, d1. */
static size_t name_at(const struct scene *scene, char letter, int x, int y)
{
    if (at(scene, x, y) != (uint32_t)letter || !is_digit_at(scene, ++x, y))
        return NONE;
    return read_number(scene, &x, y);
}

struct seen_edge {
    bool exists;
    bool dotted;
    bool cut;
    size_t labels;
    double size;
};

/* From the graph's edges and data nodes, and not from its items. */
static struct seen_edge true_edge(const struct scene *scene, size_t from, size_t to)
{
    const struct graph *graph = scene->graph;
    const struct session *session = scene->app.session;
    struct seen_edge edge = {.dotted = true};
    for (size_t e = 0; e < graph->edge_count; e++) {
        if (graph->edges[e].from != from || graph->edges[e].to != to)
            continue;
        edge.exists = true;
        edge.dotted &= graph->edges[e].control;
        edge.size += graph->edges[e].control ? 0 : graph->edges[e].size;
    }
    edge.dotted &= edge.exists;
    edge.labels = edge.exists && !edge.dotted;
    if (edge.labels && graph->node_count == 0 && session->model == MODEL_WSC)
        edge.size = graph->size[from];
    edge.cut = edge.labels && session->schedule.step_of[from] <= session->step &&
               session->step < session->schedule.step_of[to] + (graph->free_rule == FREE_AT_END);
    return edge;
}

#define LEVEL U"─━┄-=."
#define UPRIGHT U"│┃┊|:"
#define ARM_UP U"└┕┖┗┘┙┚┛├┝┞┟┠┡┢┣┤┥┦┧┨┩┪┫┴┵┶┷┸┹┺┻┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋"
#define ARM_DOWN U"┌┍┎┏┐┑┒┓├┝┞┟┠┡┢┣┤┥┦┧┨┩┪┫┬┭┮┯┰┱┲┳┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋"
#define ARM_RIGHT U"┌┍┎┏└┕┖┗├┝┞┟┠┡┢┣┬┭┮┯┰┱┲┳┴┵┶┷┸┹┺┻┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋"
#define JOINT ARM_UP ARM_DOWN U"+"

struct reader {
    const struct scene *scene;
    size_t from;
    struct seen_edge edges[MOST][MOST];
    bool passed[TALL][WIDE + 2];
};

static void go_right(struct reader *reader, int x, int y, struct seen_edge edge);

/* A plus has an arm wherever a line comes up to it. */
static bool has_arm(const struct scene *scene, int x, int y, int down)
{
    if (at(scene, x, y) != '+')
        return among(at(scene, x, y), down > 0 ? ARM_DOWN : ARM_UP);
    return among(at(scene, x, y + down), UPRIGHT U"+");
}

static bool has_right_arm(const struct scene *scene, int x, int y)
{
    if (at(scene, x, y) != '+')
        return among(at(scene, x, y), ARM_RIGHT);
    return at(scene, x + 1, y) != ' ' || name_at(scene, 't', x + 2, y) != NONE;
}

static void go_upright(struct reader *reader, int x, int y, int down, struct seen_edge edge)
{
    const struct scene *scene = reader->scene;
    while (has_arm(scene, x, y, down)) {
        for (y += down; among(at(scene, x, y), UPRIGHT); y += down)
            reader->passed[y][x] = true;
        if (!among(at(scene, x, y), JOINT))
            refuse(scene, "an upright leads nowhere", (size_t)x, (size_t)y);
        reader->passed[y][x] = true;
        if (has_right_arm(scene, x, y))
            go_right(reader, x + 1, y, edge);
    }
}

static void go_right(struct reader *reader, int x, int y, struct seen_edge edge)
{
    const struct scene *scene = reader->scene;
    while (name_at(scene, 't', x + 1, y) == NONE) {
        const uint32_t code = at(scene, x, y);
        if (is_digit_at(scene, x, y)) {
            edge.size = (double)read_number(scene, &x, y);
            edge.labels++;
            continue;
        }
        if (!among(code, LEVEL UPRIGHT JOINT U"╳x«»<>…~"))
            refuse(scene, "a wire ends without a name", (size_t)x, (size_t)y);
        reader->passed[y][x] |= !among(code, UPRIGHT);
        edge.dotted |= among(code, U"┄.");
        edge.cut |= among(code, U"╳x");
        if (among(code, JOINT)) {
            go_upright(reader, x, y, -1, edge);
            go_upright(reader, x, y, 1, edge);
            if (!has_right_arm(scene, x, y))
                return;
        }
        x++;
    }
    const size_t to = name_at(scene, 't', x + 1, y);
    if (reader->edges[reader->from][to].exists)
        refuse(scene, "an edge is drawn twice", reader->from, to);
    reader->edges[reader->from][to] = edge;
}

/* A task's time follows its name, or stands under it. */
static void read_task(struct reader *reader, int x, int y, bool whole)
{
    const struct scene *scene = reader->scene;
    const int start = x++;
    reader->from = read_number(scene, &x, y);
    const bool beside = at(scene, x + 1, y) == 't' && at(scene, x + 2, y) == '=';
    int time_x = beside ? x + 3 : start + 2;
    if (whole &&
        (at(scene, time_x - 1, y + !beside) != '=' ||
         (double)read_number(scene, &time_x, y + !beside) != scene->graph->time[reader->from]))
        refuse(scene, "a time is missing or wrong", reader->from, 0);
    for (x += beside; at(scene, x, y) != ' ';)
        x++;
    if (among(at(scene, x + 1, y), LEVEL U"«<"))
        go_right(reader, x + 1, y, (struct seen_edge){.exists = true});
}

/* Of a part of the graph, a wire that leaves it has no size and no mark yet. */
static void read_wires(const struct scene *scene, bool whole)
{
    struct reader *reader = NEW(struct reader, 1);
    reader->scene = scene;
    size_t names = 0;
    for (int y = 0; y < scene->area.height; y++) {
        for (int x = 1; x <= scene->area.width; x++) {
            if (at(scene, x, y) == 't' && is_digit_at(scene, x + 1, y)) {
                read_task(reader, x, y, whole);
                names++;
            }
        }
    }
    for (int y = 0; y < scene->area.height; y++)
        for (int x = 1; x <= scene->area.width; x++)
            if (at(scene, x, y) != ' ' && !reader->passed[y][x] &&
                among(at(scene, x, y), U"─━┄-." UPRIGHT ARM_UP ARM_DOWN))
                refuse(scene, "a wire comes from no name", (size_t)x, (size_t)y);
    if (whole && names != scene->graph->task_count)
        refuse(scene, "not every task is there once", names, scene->graph->task_count);
    for (size_t from = 0; from < scene->graph->task_count; from++) {
        for (size_t to = 0; to < scene->graph->task_count; to++) {
            const struct seen_edge seen = reader->edges[from][to];
            const struct seen_edge edge = true_edge(scene, from, to);
            if (whole ? seen.exists != edge.exists : seen.exists && !edge.exists)
                refuse(scene, "the edges differ", from, to);
            /* A dotted edge may fork from a trunk that has the size of the others. */
            const bool sized =
                edge.dotted || (seen.labels == edge.labels && seen.size == edge.size);
            if (whole && (seen.dotted != edge.dotted || seen.cut != edge.cut || !sized))
                refuse(scene, "an edge looks wrong", from, to);
        }
    }
    free(reader);
}

static struct graph *some_graph(struct random *random, size_t round, size_t most)
{
    const enum shape shape = round % 2 ? SHAPE_DAG : (enum shape)random_below(random, SHAPE_DAG);
    const size_t tasks = 1 + random_below(random, most);
    return (round % 5 == 0 ? random_wide_graph : random_graph)(random, shape, tasks);
}

static enum coverage draw_whole(struct scene *scene, int width, int height)
{
    struct walk *walk = scene->walk;
    blank_canvas(scene, width, height);
    const enum coverage coverage = walk->in_lanes ? lanes_coverage(&scene->app, walk, scene->area)
                                                  : layers_coverage(&scene->app, walk, scene->area);
    if (coverage != COVERS_NOTHING)
        (walk->in_lanes ? lanes_draw : layers_draw)(&scene->app, walk, scene->area);
    return coverage;
}

static bool has_detour(const struct walk *walk)
{
    for (size_t node = 0; walk->wirings[0].nodes && node < walk->layout.node_count; node++)
        if (walk->wirings[0].nodes[node].detour_track >= 0)
            return true;
    return false;
}

/* Heights from the least that serves go through every way to space the rows. */
TEST(a_whole_drawing_reads_back_as_the_graph_with_every_time_and_size)
{
    struct random random = {24};
    size_t read[2] = {0};
    size_t detours = 0;
    for (size_t round = 0; round < 400; round++) {
        struct scene scene;
        open_scene(&scene, &random, some_graph(&random, round, 16), round % 4 < 2);
        int height = 1 + (int)random_below(&random, 12);
        while (height < TALL && draw_whole(&scene, WIDE, height) != COVERS_ALL)
            height += 1 + height / 4;
        if (height < TALL) {
            read_wires(&scene, true);
            read[scene.walk->in_lanes]++;
            detours += has_detour(scene.walk);
        }
        close_scene(&scene);
    }
    assert_true(read[false] + read[true] >= 390 && read[true] >= 60 && detours >= 10);
}

TEST(a_wire_that_leaves_the_pane_ends_in_a_name)
{
    struct random random = {25};
    size_t read = 0;
    for (size_t round = 0; round < 200; round++) {
        struct scene scene;
        open_scene(&scene, &random, some_graph(&random, round, 20), round % 4 < 2);
        if (!scene.walk->in_lanes && draw_whole(&scene, 30 + (int)round % 30, 40) == COVERS_PART) {
            read_wires(&scene, false);
            read++;
        }
        close_scene(&scene);
    }
    assert_true(read >= 50);
}

struct rails_reading {
    size_t task[TALL]; /* of a row; NONE for an input's */
    int rows;
    size_t data[MOST][MOST]; /* how many rails lead from one task to another */
    size_t bare[MOST][MOST];
    size_t inputs_read;
    size_t beside_now; /* rails of data */
};

static void read_rail_column(const struct scene *scene, struct rails_reading *reading, int x)
{
    const struct session *session = scene->app.session;
    int origin = -1;
    bool bare = false;
    for (int y = 0; y < reading->rows; y++) {
        const uint32_t code = at(scene, x, y);
        const bool reads = among(code, U"◇┴◆↓o+@v");
        const bool begins = among(code, U"●◆·*@.");
        if ((reads || among(code, U"│┃█┊|#:")) && (origin < 0 || bare != among(code, U"┊↓:v")))
            refuse(scene, "a rail comes from nowhere", (size_t)x, (size_t)y);
        if (reads && reading->task[origin] == NONE)
            reading->inputs_read++;
        else if (reads)
            (bare ? reading->bare : reading->data)[reading->task[origin]][reading->task[y]]++;
        if (reading->task[y] == session_task(session))
            reading->beside_now += (size_t)among(code, U"│┃█◇●◆|#o*@") +
                                   (among(code, U"┴◆+@") && scene->graph->free_rule == FREE_AT_END);
        if (begins) {
            origin = y;
            bare = among(code, U"·.");
        } else if (among(code, U"┴+ ─-")) {
            origin = -1;
        }
    }
}

/* The rails lie between the names and the first of the sizes. */
static void read_rails(const struct scene *scene, struct rails_reading *reading)
{
    int first = 0;
    int end = WIDE;
    for (int y = 0; y < scene->area.height - 1; y++) {
        int x = 1;
        while (x < 10 && name_at(scene, 't', x, y) == NONE && name_at(scene, 'd', x, y) == NONE)
            x++;
        if (x == 10)
            break;
        reading->task[reading->rows++] = name_at(scene, 't', x, y);
        while (at(scene, x, y) != ' ')
            x++;
        first = max_int(first, x);
        while (x < end && !among(at(scene, x, y), U"0123456789«<"))
            x++;
        end = x;
    }
    for (int x = first; x < end; x++)
        read_rail_column(scene, reading, x);
}

static size_t count_held(const struct session *session)
{
    size_t held = 0;
    for (size_t item = 0; item < session->graph->items[session->model].count; item++)
        held += schedule_holds(&session->schedule, session->model, item, session->step);
    return held;
}

TEST(unfolded_rails_read_back_as_the_graph_and_those_beside_the_step_are_its_cut)
{
    struct random random = {26};
    for (size_t round = 0; round < 300; round++) {
        struct scene scene;
        open_scene(&scene, &random, some_graph(&random, round, 20), round % 4 < 2);
        const struct graph *graph = scene.graph;
        blank_canvas(&scene, WIDE, 120);
        rails_draw(&scene.app, scene.walk, scene.area);
        struct rails_reading *reading = NEW(struct rails_reading, 1);
        read_rails(&scene, reading);
        for (size_t from = 0; from < graph->task_count; from++) {
            for (size_t to = 0; to < graph->task_count; to++) {
                const struct seen_edge edge = true_edge(&scene, from, to);
                if ((reading->data[from][to] > 0) != edge.labels ||
                    reading->bare[from][to] != edge.dotted)
                    refuse(&scene, "the edges differ", from, to);
            }
        }
        size_t inputs_read = 0;
        for (size_t node = 0; node < graph->node_count; node++)
            if (graph->nodes[node].producer == NONE)
                inputs_read += lists_count(graph->readers, node);
        assert_int_equal(reading->inputs_read, inputs_read);
        if (reading->beside_now != count_held(scene.app.session))
            refuse(&scene, "not the cut", reading->beside_now, count_held(scene.app.session));
        free(reading);
        close_scene(&scene);
    }
}

/* Above the last row, which may name the costliest wait. */
static bool names(const struct scene *scene, char letter, size_t number)
{
    const int right = scene->walk->sight == SHOWS_RAILS ? scene->area.x + 8 : 80;
    for (int y = scene->area.y; y < rect_bottom(scene->area) - (right < 80); y++)
        for (int x = scene->area.x; x < right; x++)
            if (name_at(scene, letter, x, y) == number)
                return true;
    return false;
}

/* Whether as many items as are larger, or as large, have their producers named. */
static void expect_the_largest_named(const struct scene *scene)
{
    const struct session *session = scene->app.session;
    const struct items *items = &scene->graph->items[session->model];
    double largest[3] = {-1, -1, -1};
    double named[3] = {-1, -1, -1};
    for (size_t item = 0; item < items->count; item++) {
        if (!schedule_holds(&session->schedule, session->model, item, session->step))
            continue;
        const bool shown = items->producer[item] == NONE ? names(scene, 'd', items->node[item])
                                                         : names(scene, 't', items->producer[item]);
        for (int list = 0; list <= shown; list++) {
            double *sizes = list ? named : largest;
            double size = items->size[item];
            for (size_t i = 0; i < 3; i++) {
                const double lesser = fmin(size, sizes[i]);
                sizes[i] = fmax(size, sizes[i]);
                size = lesser;
            }
        }
    }
    if (largest[0] != named[0] || largest[1] != named[1] || largest[2] != named[2])
        refuse(scene, "a large item is not named at a step", session->step, 0);
}

/* The rails beside the current row, and the count in the title, add up to the cut. */
static size_t count_shown(const struct scene *scene)
{
    size_t shown = 0;
    struct scene title = *scene;
    title.area.y--;
    int x = title.area.x + (int)strlen("Graph: # ");
    if (at(&title, x - 2, title.area.y) == U'▓')
        shown = read_number(&title, &x, title.area.y);
    for (int y = scene->area.y; y < rect_bottom(scene->area); y++) {
        bool now = false;
        for (x = scene->area.x + 1; x < rect_right(scene->area); x++) {
            now |= at(scene, x, y) == U'▶';
            shown += now && among(at(scene, x, y), U"│┃█◇●◆");
            shown += now && among(at(scene, x, y), U"┴◆") && scene->graph->free_rule == FREE_AT_END;
        }
    }
    return shown;
}

TEST(at_every_step_a_small_screen_names_the_three_largest_items_and_counts_the_rest)
{
    struct random random = {27};
    for (size_t round = 0; round < 24; round++) {
        struct scene scene;
        open_scene(&scene, &random, some_graph(&random, round, 90), false);
        scene.app.session->by_kind = false;
        scene.walk->sort = (enum item_key)(round % ITEM_KEY_COUNT);
        for (size_t step = 0; step < scene.graph->task_count; step++) {
            session_go(scene.app.session, step);
            draw_view(&scene, 80, 24);
            expect_the_largest_named(&scene);
            if (scene.walk->sight == SHOWS_RAILS &&
                count_shown(&scene) != count_held(scene.app.session))
                refuse(&scene, "not the cut", count_shown(&scene), count_held(scene.app.session));
        }
        close_scene(&scene);
    }
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_whole_drawing_reads_back_as_the_graph_with_every_time_and_size),
        cmocka_unit_test(a_wire_that_leaves_the_pane_ends_in_a_name),
        cmocka_unit_test(
            unfolded_rails_read_back_as_the_graph_and_those_beside_the_step_are_its_cut),
        cmocka_unit_test(
            at_every_step_a_small_screen_names_the_three_largest_items_and_counts_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
