#include "study/jobs/scene.h"
#include "support/graphs.h"
#include "support/test.h"

static void check_holding(const struct schedule *schedule, enum model model, size_t step,
                          const struct holding *holding)
{
    const struct items *items = &schedule->graph->items[model];
    const size_t listed = min_size(holding->count, MOST_HOLDINGS);
    size_t count = 0;
    size_t found = 0;
    for (size_t item = 0; item < items->count; item++) {
        if (!schedule_holds(schedule, model, item, step) || items->size[item] == 0)
            continue;
        count++;
        size_t place = 0;
        while (place < listed && holding->largest[place] != item)
            place++;
        found += place < listed;
        REQUIRE(listed > 0);
        assert_true(items->size[item] <= items->size[holding->largest[place > 0 ? place - 1 : 0]]);
    }
    assert_int_equal(holding->count, count);
    assert_int_equal(found, listed);
}

TEST(holdings_are_the_largest_items_of_each_cut)
{
    struct random random = {3};
    size_t overfull = 0;
    for (int round = 0; round < 200; round++) {
        struct graph *graph = (round % 2 ? random_graph : random_wide_graph)(
            &random, SHAPE_DAG, 1 + random_below(&random, 50));
        size_t *order = random_order(&random, graph);
        const enum model model = random_below(&random, MODEL_COUNT);
        struct schedule schedule;
        schedule_init(&schedule, graph, order);
        struct holding *holdings = holdings_of(&schedule, model);
        for (size_t step = 0; step < graph->task_count; step++) {
            check_holding(&schedule, model, step, &holdings[step]);
            overfull += holdings[step].count > MOST_HOLDINGS;
        }
        free(holdings);
        schedule_free(&schedule);
        free(order);
        graph_free(graph);
    }
    assert_true(overfull > 0);
}

TEST(the_columns_of_a_scene_show_the_joint_peak_at_any_width)
{
    struct random random = {5};
    for (int round = 0; round < 12; round++) {
        struct graph *graph = random_graph(&random, SHAPE_IN_TREE, 1 + random_below(&random, 300));
        struct job_graph ordered = {.name = "tree", .graph = graph, .model = MODEL_WLA};
        const struct request settings = request_for(NULL, MODEL_WLA);
        struct scene scene;
        scene_begin(&scene, &ordered, 1, &settings);
        scene_set_jobs(&scene, 1 + random_below(&random, 5), 2);
        while (scene_poll(&scene, 1))
            continue;
        assert_int_equal(scene.stage, STAGE_READY);
        const struct joint joint = scene.report.by[GOAL_PEAK];
        assert_same(scene_memory(&scene, GOAL_PEAK, joint.peak_time), joint.peak);
        for (size_t width = 1; width <= MOST_COLUMNS_IN_SCENE; width += 1 + width / 20) {
            double most[MOST_COLUMNS_IN_SCENE];
            scene_columns(&scene, GOAL_PEAK, NONE, most, width);
            double highest = 0;
            for (size_t column = 0; column < width; column++)
                highest = fmax(highest, most[column]);
            assert_same(highest, joint.peak);
        }
        scene_free(&scene);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holdings_are_the_largest_items_of_each_cut),
        cmocka_unit_test(the_columns_of_a_scene_show_the_joint_peak_at_any_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
