/* Each sample shows what its description and the tutorial say that it does. */
#include "io/file/samples.h"
#include "algo/registry/algorithms.h"
#include "io/load/formats.h"
#include "io/load/load.h"
#include "support/program.h"
#include "support/test.h"

static struct text path_of(const char *sample)
{
    struct text path = {0};
    text_printf(&path, "%s/samples/%s", getenv("SOURCE_DIR"), sample);
    return path;
}

static double cost_by(const char *sample, enum model model, const char *algorithm)
{
    struct text path = path_of(sample);
    struct loaded_graph loaded = {0};
    REQUIRE(load_graph(path.data, &(struct load_options){0}, &loaded, NULL));
    const struct request request = request_for(loaded.graph, model);
    struct result result;
    REQUIRE(algorithm_run(algorithm_find(algorithm), &request, &result, NULL));
    const double cost = result.totals.cost;
    result_free(&result);
    loaded_graph_free(&loaded);
    text_free(&path);
    return cost;
}

static double ratio_to_optimum(const char *sample, enum model model, const char *algorithm)
{
    return cost_by(sample, model, algorithm) / cost_by(sample, model, "exact");
}

TEST(every_sample_loads_and_has_a_description_of_one_line)
{
    struct text folder = path_of("");
    struct listing listing =
        listing_read(folder.data, (const char *const[]){".dot", ".json", NULL});
    assert_true(listing.count >= 15);
    for (size_t i = 0; i < listing.count; i++) {
        struct text path = path_of(listing.names[i]);
        struct text description = {0};
        file_description(path.data, &description);
        assert_in_range(description.length, 10, 44);
        assert_true(cost_by(listing.names[i], MODEL_WSC, "file") > 0);
        text_free(&description);
        text_free(&path);
    }
    listing_free(&listing);
    text_free(&folder);
}

TEST(the_traps_catch_their_algorithms)
{
    assert_true(ratio_to_optimum("greedy-trap.dot", MODEL_WSC, "greedy-mem") > 2.5);
    assert_true(ratio_to_optimum("greedy-trap.dot", MODEL_WSC, "greedy-time") > 2.5);
    assert_true(ratio_to_optimum("greedy-trap.dot", MODEL_WSC, "greedy-ratio") > 2.5);
    assert_true(ratio_to_optimum("branch-at-a-time.dot", MODEL_WSC, "depth-first") > 13);
    assert_true(ratio_to_optimum("branch-at-a-time.dot", MODEL_WLA, "depth-first") > 10);
}

TEST(only_json_that_is_a_workflow_is_offered)
{
    struct text path = path_of("workflow.json");
    assert_true(graph_file_is_offered(path.data));
    write_file("result.json", "{\"format\": 1, \"order\": []}");
    assert_false(graph_file_is_offered("result.json"));
    text_free(&path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_loads_and_has_a_description_of_one_line),
        cmocka_unit_test(the_traps_catch_their_algorithms),
        cmocka_unit_test(only_json_that_is_a_workflow_is_offered),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
