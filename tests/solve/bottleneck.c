/* What every order must hold, against the least peak of the oracle. */
#include "solve/bottleneck.h"
#include "algo/auto/auto.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

TEST(a_bottleneck_adds_up_and_is_never_above_the_least_peak)
{
    struct random random = {1};
    size_t tight = 0;
    size_t before = 0;
    const size_t rounds = 400;
    for (size_t round = 0; round < rounds; round++) {
        struct graph *graph = (round / 2 % 2 ? random_wide_graph : random_graph)(
            &random, round % (SHAPE_DAG + 1), 1 + random_below(&random, 11));
        const struct request request = request_for(graph, round % MODEL_COUNT);
        const struct bottleneck found = bottleneck_find(&request);
        double size = found.scratch;
        for (size_t i = 0; i < found.item_count; i++)
            size += graph->items[request.model].size[found.items[i]];
        assert_same(size, found.size);
        const double least = oracle_least_peak(graph, request.model);
        assert_true(found.size <= least);
        tight += found.size == least;
        before += found.before;
        free(found.items);
        graph_free(graph);
    }
    assert_true(tight > rounds / 2 && before > 10);
}

TEST(a_refusal_names_what_must_be_held)
{
    struct graph *graph = graph_of("a:1:5 b:1:4 mean:1:1 c:1:0 a>mean b>mean a>c b>c mean>c");
    struct request request = request_for(graph, MODEL_WSC);
    request.max_peak = 9;
    struct error error = {"refused"};
    bottleneck_explain_refusal(&algorithm_auto, &request, &error);
    assert_string_equal(error.message,
                        "refused. A lower bound on the peak: while mean runs, every order "
                        "holds at least 10, at best the data of a (5), the data of b (4) and the "
                        "data of mean (1)");
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bottleneck_adds_up_and_is_never_above_the_least_peak),
        cmocka_unit_test(a_refusal_names_what_must_be_held),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
