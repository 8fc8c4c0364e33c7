#include "algo/auto/auto.h"
#include "explore/edit/graph_edit.h"
#include "explore/session/reload.h"
#include "io/write/dot_write.h"
#include "io/write/graph_file.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define MOST_STATES 64

static struct graph *edited_graph(const struct graph *graph, enum model model, const char *task,
                                  enum edit_kind kind, const char *answer, struct error *error)
{
    struct edited edited;
    edit_apply(&(struct edit){kind, graph, model, task_named(graph, task)}, answer, &edited, error);
    return edited.graph;
}

static void assert_edit(const char *words, enum model model, const char *task, enum edit_kind kind,
                        const char *answer, const char *expected)
{
    struct graph *graph = graph_of(words);
    struct error error;
    struct graph *changed = edited_graph(graph, model, task, kind, answer, &error);
    if (changed)
        assert_string_equal(graph_words(changed), expected);
    else if (!strstr(error.message, expected))
        FAIL_TEST("`%s` is not in: %s", expected, error.message);
    graph_free(changed);
    graph_free(graph);
}

#define FORK "s:1:6 a:2:3 b:3:0 s>a s>b"
#define PUMPKIN "s:1:6 a:2:3 b:3:4 t:1:0 s>a s>b a>t b>t"

TEST(a_size_is_set_for_a_task_or_for_one_edge)
{
    assert_edit(FORK, MODEL_WSC, "s", EDIT_SIZE, " 1,5 ", "s:1:1.5 a:2:3 b:3:0 s>a:1.5 s>b:1.5");
    assert_edit(FORK, MODEL_WLA, "s", EDIT_SIZE, "b = 2", "s:1:6 a:2:3 b:3:0 s>a:6 s>b:2");
    assert_edit("s:1:6 a:2:3 s>a:9", MODEL_WSC, "s", EDIT_SIZE, "2", "s:1:2 a:2:3 s>a:9");
    assert_edit(FORK, MODEL_WSC, "a", EDIT_TIME, "250 ms", "s:1:6 a:0.25:3 b:3:0 s>a:6 s>b:6");
}

TEST(a_pumpkin_stays_one_as_tasks_and_chains_come_and_go)
{
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_TASK, "x 5 7",
                "s:1:6 a:2:3 b:3:4 t:1:0 x:5:7 s>a:6 s>b:6 a>x:3 b>t:4 x>t:7");
    assert_edit(
        PUMPKIN, MODEL_WSC, "b", EDIT_ADD_CHAIN, "1:2 3:4",
        "s:1:6 a:2:3 b:3:4 t:1:0 c1:1:2 c2:3:4 s>a:6 s>b:6 a>t:3 b>t:4 s>c1:6 c1>c2:2 c2>t:4");
    assert_edit(FORK, MODEL_WSC, "a", EDIT_ADD_CHAIN, "1:2 7",
                "s:1:6 a:2:3 b:3:0 c1:1:2 c2:7:3 s>a:6 s>b:6 s>c1:6 c1>c2:2");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_REMOVE_TASK, "", "s:1:6 b:3:4 t:1:0 s>b:6 b>t:4");
    assert_edit("s:1:6 a:2:3 b:3:4 c:1:0 s>a a>b s>c", MODEL_WSC, "a", EDIT_REMOVE_TASK, "",
                "s:1:6 b:3:4 c:1:0 s>b:6 s>c:6");
    assert_edit("s:1:6 a:2:3 b:3:4 c:1:0 s>a a>b s>c", MODEL_WSC, "b", EDIT_REMOVE_CHAIN, "",
                "s:1:6 c:1:0 s>c:6");
}

TEST(edges_are_named_from_the_current_task_or_in_full)
{
    assert_edit(FORK, MODEL_WSC, "a", EDIT_ADD_EDGE, "b", "s:1:6 a:2:3 b:3:0 s>a:6 s>b:6 a>b:3");
    assert_edit(FORK, MODEL_WSC, "s", EDIT_ADD_EDGE, "a->b", "s:1:6 a:2:3 b:3:0 s>a:6 s>b:6 a>b:3");
    assert_edit(FORK, MODEL_WSC, "a", EDIT_REMOVE_EDGE, "s", "s:1:6 a:2:3 b:3:0 s>b:6");
}

TEST(an_edge_goes_to_the_task_and_a_size_to_the_item_where_both_are_called_alike)
{
    struct builder builder = {0};
    builder_add_task(&builder, "split", NULL, 1, 0);
    builder_add_task(&builder, "cat_1", "cat", 1, 0);
    builder_add_node(&builder, (struct node_facts){.name = "cat", .size = 2, .producer = NONE});
    builder_add_reading(&builder, 0, 1);
    struct graph *graph = builder_finish(&builder, NULL);
    struct graph *joined = edited_graph(graph, MODEL_WSC, "split", EDIT_ADD_EDGE, "cat", NULL);
    struct graph *sized = edited_graph(graph, MODEL_WSC, "split", EDIT_SIZE, "cat=7", NULL);
    REQUIRE(joined && oracle_has_edge(joined, 0, 1) && sized && sized->nodes[0].size == 7);
    graph_free(joined);
    graph_free(sized);
    graph_free(graph);
}

TEST(what_cannot_be_is_refused_with_its_cause)
{
    assert_edit(PUMPKIN, MODEL_WSC, "t", EDIT_ADD_EDGE, "a", "with that edge, no order exists");
    assert_edit(PUMPKIN, MODEL_WSC, "t", EDIT_ADD_EDGE, "a", "a -> t -> a");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_EDGE, "a", "a -> a");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_EDGE, "t", "is there already");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_EDGE, "zebra", "no task is called \"zebra\"");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_REMOVE_EDGE, "b", "there is no edge a -> b");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_SIZE, "-2", "is negative");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_SIZE, "many", "is not a number");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_SIZE, "1,500", "1500");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_TIME, "3 MB", "the time \"3 MB\"");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_SIZE, "1e308", "overflow");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_TASK, "b", "the name b is taken");
    assert_edit(PUMPKIN, MODEL_WSC, "a", EDIT_ADD_CHAIN, "1:2 x", "unknown unit");
    assert_edit(PUMPKIN, MODEL_WSC, "s", EDIT_REMOVE_CHAIN, "", "s is in no one chain");
    assert_edit("s:1:1", MODEL_WSC, "s", EDIT_REMOVE_TASK, "", "at least one task");
}

static char *dot_of(const struct graph *graph)
{
    char *dot = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&dot, &length);
    dot_write_graph(out, graph, NULL);
    fclose(out);
    return dot;
}

/* The graph and the order, but not the rule for freeing, which undo leaves alone. */
static char *state_of(const struct session *session)
{
    struct graph *graph = graph_with_free_rule(session->graph, FREE_AT_START);
    struct text state = {.data = dot_of(graph)};
    state.capacity = (state.length = strlen(state.data)) + 1;
    for (size_t step = 0; step < graph->task_count; step++)
        text_printf(&state, " %zu", session->schedule.order[step]);
    graph_free(graph);
    return state.data;
}

static struct phrase random_answer(struct random *random, const struct edit *edit)
{
    const struct graph *graph = edit->graph;
    const size_t other = random_below(random, graph->task_count + graph->node_count);
    const char *name = other < graph->task_count
                           ? graph_name(graph, other)
                           : item_name(graph, MODEL_WSC, other - graph->task_count);
    const size_t number = random_below(random, 9);
    const size_t form = random_below(random, 6);
    if (edit->kind == EDIT_ADD_EDGE || (edit->kind == EDIT_REMOVE_EDGE && form < 2))
        return phrase_of("%s", name);
    if (edit->kind == EDIT_SIZE && form < 2)
        return phrase_of("%s=%zu", form == 0 ? "scratch" : name, number);
    if (edit->kind == EDIT_SIZE || edit->kind == EDIT_TIME)
        return phrase_of(form == 2 ? "%zu.5" : "%zu", number);
    return edit->kind == EDIT_ADD_CHAIN ? phrase_of("%zu:%zu 1", number, form)
                                        : edit_question(edit).proposal;
}

static struct result solve(const struct graph *graph, enum model model)
{
    struct request request = request_for(graph, model);
    struct result result;
    request.threads = 1;
    REQUIRE(algorithm_run(&algorithm_auto, &request, &result, NULL));
    return result;
}

/* Returns whether that made a new entry in the history. */
static bool random_edit(struct random *random, struct session *session)
{
    const struct graph *graph = session->graph;
    if (random_below(random, 5) == 0) {
        size_t *order = random_order(random, graph);
        session_edit(session, order, 0);
        free(order);
        return true;
    }
    const struct edit edit = {(enum edit_kind)random_below(random, EDIT_KIND_COUNT), graph,
                              (enum model)random_below(random, MODEL_COUNT),
                              random_below(random, graph->task_count)};
    const bool grows = edit.kind == EDIT_ADD_TASK || edit.kind == EDIT_ADD_CHAIN;
    struct edited edited;
    if ((grows && graph->task_count > 8) ||
        !edit_apply(&edit, random_answer(random, &edit).text, &edited, &(struct error){""}))
        return false;
    session_change_graph(session, edited.graph, edited.task);
    if (!session->origin.edit) {
        struct result result = solve(session->graph, session->model);
        session_show(session, &result, &algorithm_auto, false);
        result_free(&result);
    }
    return true;
}

static void assert_file_agrees(const struct session *session, const struct text *original)
{
    struct text notice = {0};
    REQUIRE(graph_file_write("g.dot", session->graph, (struct graph_origin){original, &DEFAULTS},
                             &notice, NULL));
    if (notice.length > 0)
        FAIL_TEST("%s\n%s\n%s", notice.data, original->data, dot_of(session->graph));
    struct loaded_graph fresh = must_load(read_file("g.dot"), DEFAULTS);
    const struct graph *graph = fresh.graph;
    const size_t *order = session->schedule.order;
    REQUIRE(graph->task_count == session->graph->task_count && order_is_valid(graph, order));
    assert_int_equal(graph->shape, session->graph->shape);
    assert_int_equal(graph->default_model, session->graph->default_model);
    assert_same(graph->makespan, session->graph->makespan);
    for (enum model model = MODEL_WSC; model < MODEL_COUNT; model++) {
        const struct totals shown = session->schedule.profile[model].totals;
        const double least = oracle_least_cost(graph, model);
        assert_same(shown.cost, oracle_cost(graph, model, order));
        assert_same(shown.peak, oracle_peak(graph, model, order));
        assert_same(session->best[model].totals.cost,
                    oracle_cost(graph, model, session->best[model].order));
        REQUIRE(session->best[model].lower_bound <= least);
        struct result here = solve(session->graph, model);
        struct result there = solve(graph, model);
        assert_same(here.totals.cost, least);
        assert_memory_equal(here.order, there.order, graph->task_count * sizeof *order);
        result_free(&here);
        result_free(&there);
    }
    loaded_graph_free(&fresh);
}

struct states {
    char *list[MOST_STATES];
    size_t at;
    size_t last;
};

static void random_action(struct random *random, struct session *session, struct states *states)
{
    const size_t choice = random_below(random, 12);
    if (choice < 3) {
        assert_int_equal(session_cross(session, -1), states->at > 0);
        states->at -= states->at > 0;
    } else if (choice < 5) {
        assert_int_equal(session_cross(session, 1), states->at < states->last);
        states->at += states->at < states->last;
    } else if (choice == 5) {
        session_set_free_rule(session, (enum free_rule)random_below(random, 2));
    } else if (random_edit(random, session)) {
        states->last = ++states->at;
        free(states->list[states->at]);
        states->list[states->at] = state_of(session);
    }
    char *state = state_of(session);
    assert_string_equal(state, states->list[states->at]);
    REQUIRE(session->step < session->graph->task_count);
    free(state);
}

TEST(after_any_edits_undos_and_redos_every_figure_is_that_of_the_written_file)
{
    struct random random = {18};
    for (size_t round = 0; round < 70; round++) {
        struct graph *drawn = (round % 3 == 2 ? random_wide_graph : random_graph)(
            &random, (enum shape)(round % (SHAPE_DAG + 1)), 1 + round % 8);
        struct text original = {.data = dot_of(drawn)};
        original.length = strlen(original.data);
        struct loaded_graph loaded = must_load(original.data, DEFAULTS);
        struct session *session = session_new(loaded.graph, (enum model)(round % 2));
        struct states states = {{state_of(session)}, 0, 0};
        for (size_t turn = 1; turn <= 30; turn++) {
            random_action(&random, session, &states);
            if (turn % 10 == 0)
                assert_file_agrees(session, &original);
        }
        while (session_cross(session, -1))
            continue;
        assert_false(session_graph_unsaved(session));
        for (size_t i = 0; i < MOST_STATES; i++)
            free(states.list[i]);
        loaded.graph = NULL;
        loaded_graph_free(&loaded);
        session_free(session);
        text_free(&original);
        graph_free(drawn);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_is_set_for_a_task_or_for_one_edge),
        cmocka_unit_test(a_pumpkin_stays_one_as_tasks_and_chains_come_and_go),
        cmocka_unit_test(edges_are_named_from_the_current_task_or_in_full),
        cmocka_unit_test(
            an_edge_goes_to_the_task_and_a_size_to_the_item_where_both_are_called_alike),
        cmocka_unit_test(what_cannot_be_is_refused_with_its_cause),
        cmocka_unit_test(after_any_edits_undos_and_redos_every_figure_is_that_of_the_written_file),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
