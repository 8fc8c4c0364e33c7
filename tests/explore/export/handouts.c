#include "explore/export/drawing.h"
#include "explore/export/export.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

static struct session *random_session(struct random *random, size_t round)
{
    const size_t tasks = round % 20 == 19 ? 300 : 1 + round % 12;
    struct graph *graph = (round % 3 == 0 ? random_wide_graph : random_graph)(
        random, (enum shape)(round % (SHAPE_DAG + 1)), tasks);
    struct session *session = session_new(graph, (enum model)(round / 7 % 2));
    size_t *order = random_order(random, graph);
    session_edit(session, order, random_below(random, tasks));
    free(order);
    return session;
}

static double lit_sizes(const struct drawing *drawing, size_t step)
{
    double sum = 0;
    for (const struct drawn_box *box = drawing->boxes; box < drawing->boxes + drawing->box_count;
         box++)
        if (box->task == NONE && box->lit.first <= step && step < box->lit.end)
            sum += strtod(*box->note ? box->note : box->name, NULL);
    return sum;
}

/* Under WLA the copies of a data node share one box, so there the sum says nothing. */
TEST(the_sizes_that_are_lit_in_the_graph_add_up_to_the_memory)
{
    struct random random = {5};
    size_t checked = 0;
    for (size_t round = 0; round < 200; round++) {
        struct session *session = random_session(&random, round);
        const struct graph *graph = session->graph;
        struct drawing drawing = drawing_of(
            &(struct profile_figure){.timeline = session_timeline(session), .split_point = NONE});
        const bool complete =
            drawing.layered && (graph->node_count == 0 || session->model == MODEL_WSC);
        bool *started = NEW(bool, graph->task_count);
        for (size_t step = 0; complete && step < graph->task_count; step++, checked++) {
            const size_t task = session->schedule.order[step];
            started[task] = true;
            assert_same(lit_sizes(&drawing, step) + graph->scratch[task],
                        oracle_memory_during(graph, session->model, started, task));
        }
        free(started);
        drawing_free(&drawing);
        session_free(session);
    }
    REQUIRE(checked > 500);
}

TEST(any_graph_gives_a_whole_figure_and_a_whole_page)
{
    struct random random = {6};
    for (size_t round = 0; round < 60; round++) {
        struct session *session = random_session(&random, round);
        REQUIRE(export_session("step.svg", session, "g", session->step, NULL));
        const char *figure = read_file("step.svg");
        assert_contains(figure, phrase_of(">The cut holds %.0f<",
                                          session_profile(session)->memory[session->step])
                                    .text);
        assert_contains(figure, "</svg>");
        assert_lacks(figure, "nan");
        REQUIRE(export_session("walk.html", session, "g", NONE, NULL));
        const char *page = read_file("walk.html");
        assert_contains(page, phrase_of("\"totals\": {\"cost\": \"%s\"",
                                        number_brief(session_cost(session), UNIT_NONE).text)
                                  .text);
        assert_lacks(page, "[null");
        assert_lacks(page, "://");
        session_free(session);
    }
}

TEST(the_figure_has_the_graph_the_cut_the_sentence_and_the_profile)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    expect_status(0, "cutwalk export g.dot --step 4 -o step.svg");
    const char *figure = read_file("step.svg");
    static const char *const parts[] = {">g.dot, step 4 of 9, phase 1<",
                                        "WSC 111 in all, 56 so far",
                                        ">c1 adds 3.",
                                        ">a2<",
                                        ">time 6<",
                                        ">The cut holds 9<",
                                        ">phase 1 ends after step 5<",
                                        ">step 4 holds 9<"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(figure, parts[i]);
    expect_status(0, "cutwalk export g.dot -a file -o plot.svg");
    assert_lacks(read_file("plot.svg"), "The cut holds");
}

TEST(names_stay_text_in_the_figure_and_in_the_page)
{
    write_file("g.dot", "digraph { \"</script>\" -> \"<g>&\x1b\" }");
    expect_status(0,
                  "cutwalk export g.dot --step 1 -o step.svg && cutwalk export g.dot -o walk.html");
    assert_contains(read_file("step.svg"), ">&lt;g&gt;&amp;\\x1b<");
    assert_lacks(read_file("step.svg"), "</script>");
    assert_contains(read_file("walk.html"), "\"\\u003c/script>\"");
    assert_lacks(read_file("walk.html"), "<g>&");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sizes_that_are_lit_in_the_graph_add_up_to_the_memory),
        cmocka_unit_test(any_graph_gives_a_whole_figure_and_a_whole_page),
        cmocka_unit_test(the_figure_has_the_graph_the_cut_the_sentence_and_the_profile),
        cmocka_unit_test(names_stay_text_in_the_figure_and_in_the_page),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
