#include "graph/chains.h"
#include "graph/generate.h"
#include "support/test.h"

#include <string.h>

static struct recipe recipe_of(const char *name, size_t tasks, uint64_t seed)
{
    struct recipe recipe = recipe_for(generator_find(name));
    recipe.tasks = tasks;
    recipe.seed = seed;
    return recipe;
}

static struct graph *made(struct recipe recipe)
{
    struct error error;
    struct graph *graph = generate(&recipe, &error);
    if (!graph)
        FAIL_TEST("%s", error.message);
    if (recipe.generator->draw)
        assert_int_equal(graph->task_count, recipe.tasks);
    return graph;
}

static enum shape shape_of(struct recipe recipe)
{
    struct graph *graph = made(recipe);
    const enum shape shape = graph->shape;
    graph_free(graph);
    return shape;
}

static size_t count_without(const struct graph *graph, struct lists neighbours)
{
    size_t count = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        count += lists_count(neighbours, task) == 0;
    return count;
}

static size_t depth_of(const struct graph *graph)
{
    size_t *depth = alloc_indices(graph->task_count, 1);
    size_t most = 0;
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        FOR_EACH (successor, graph->successors, task)
            depth[successor] = max_size(depth[successor], depth[task] + 1);
        most = max_size(most, depth[task]);
    }
    free(depth);
    return most;
}

static uint32_t fingerprint(struct recipe recipe)
{
    struct graph *graph = made(recipe);
    uint64_t hash = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        hash = hash * 1000003 + (uint64_t)graph->time[task];
    for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        hash =
            ((hash * 1000003 + edge->from) * 1000003 + edge->to) * 1000003 + (uint64_t)edge->size;
    graph_free(graph);
    return (uint32_t)(hash ^ hash >> 32);
}

TEST(every_generator_makes_as_many_tasks_as_asked_in_a_valid_order)
{
    for (size_t i = 0; i < generator_count; i++) {
        for (size_t tasks = generators[i].ends + 1; tasks < 120; tasks++) {
            struct recipe recipe = recipe_of(generators[i].name, tasks, tasks);
            recipe.chains = 1 + tasks / 4;
            recipe.width = tasks % 3 == 0 ? 0 : tasks / 4;
            recipe.parallelism = tasks * 7 % 101;
            struct graph *graph = made(recipe);
            for (size_t edge = 0; edge < graph->edge_count; edge++)
                assert_true(graph->edges[edge].from < graph->edges[edge].to);
            assert_int_equal(graph->successors.start[graph->task_count], graph->edge_count);
            assert_true(graph->task_count <= max_size(tasks, 7));
            graph_free(graph);
        }
    }
}

TEST(kchains_and_pumpkins_have_the_chains_asked_for)
{
    for (size_t count = 2; count < 60; count++) {
        for (int pumpkin = 0; pumpkin < 2; pumpkin++) {
            struct recipe recipe = recipe_of(pumpkin ? "pumpkin" : "kchain", 61, count);
            recipe.chains = count;
            struct graph *graph = made(recipe);
            struct chains chains;
            REQUIRE(chains_find(graph, &chains, NULL));
            assert_int_equal(graph->shape, pumpkin ? SHAPE_PUMPKIN : SHAPE_K_CHAIN);
            assert_int_equal(chains.count, count);
            assert_false(chains.direct);
            chains_free(&chains);
            graph_free(graph);
        }
    }
}

TEST(tasks_of_many_chains_have_distinct_names)
{
    struct recipe recipe = recipe_of("pumpkin", 800, 1);
    recipe.chains = 750;
    struct graph *graph = made(recipe);
    for (size_t a = 0; a < graph->task_count; a++)
        for (size_t b = 0; b < a; b++)
            REQUIRE(strcmp(graph_name(graph, a), graph_name(graph, b)) != 0);
    graph_free(graph);
}

TEST(trees_have_their_shape_and_one_root)
{
    static const char *const names[] = {"outtree", "intree", "qr"};
    for (uint64_t seed = 0; seed < 30; seed++) {
        struct graph *graph = made(recipe_of(names[seed % 3], 100 + seed, seed));
        assert_int_equal(graph->shape, seed % 3 == 0 ? SHAPE_OUT_TREE : SHAPE_IN_TREE);
        assert_int_equal(graph->edge_count, graph->task_count - 1);
        graph_free(graph);
    }
}

TEST(parallelism_goes_from_a_chain_to_a_pumpkin)
{
    for (int general = 0; general < 2; general++) {
        struct recipe recipe = recipe_of(general ? "dag" : "sp", 256, 1);
        assert_int_equal(shape_of(recipe), general ? SHAPE_DAG : SHAPE_SERIES_PARALLEL);
        size_t depth_before = SIZE_MAX;
        for (recipe.parallelism = 0; recipe.parallelism <= 100; recipe.parallelism += 20) {
            size_t depth = 0;
            for (recipe.seed = 0; recipe.seed < 10; recipe.seed++) {
                struct graph *graph = made(recipe);
                assert_int_equal(count_without(graph, graph->predecessors), 1);
                assert_int_equal(count_without(graph, graph->successors), 1);
                assert_true(general || graph->shape != SHAPE_DAG);
                assert_int_equal(graph->shape == SHAPE_CHAIN, recipe.parallelism == 0);
                assert_int_equal(graph->shape == SHAPE_PUMPKIN, recipe.parallelism == 100);
                depth += depth_of(graph);
                graph_free(graph);
            }
            assert_true(depth < depth_before);
            depth_before = depth;
        }
    }
}

static void assert_covers(const double *weights, size_t count, size_t most)
{
    size_t *seen = NEW(size_t, most + 1);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(weights[i] >= 1 && weights[i] <= (double)most && weights[i] == floor(weights[i]));
        seen[(size_t)weights[i]]++;
    }
    for (size_t weight = 1; weight <= most; weight++)
        assert_in_range(seen[weight], count / most / 2, 2 * count / most);
    free(seen);
}

TEST(weights_are_uniform_whole_numbers_from_one_to_the_largest)
{
    for (size_t i = 0; i < generator_count * MODEL_COUNT; i++) {
        struct recipe recipe = recipe_of(generators[i / MODEL_COUNT].name, 2000, i);
        if (!(recipe.generator->takes & TAKES_WEIGHTS))
            continue;
        recipe.model = i % MODEL_COUNT;
        recipe.max_time = 3;
        recipe.max_size = 7;
        struct graph *graph = made(recipe);
        assert_int_equal(graph->default_model, recipe.model);
        assert_covers(graph->time, graph->task_count, 3);
        assert_covers(graph->items[recipe.model].size, graph->items[recipe.model].count, 7);
        size_t unlike_producer = 0;
        for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count;
             edge++)
            unlike_producer += edge->size != graph->size[edge->from];
        assert_true(recipe.model == MODEL_WLA ? unlike_producer > 0 || graph->shape == SHAPE_IN_TREE
                                              : unlike_producer == 0);
        graph_free(graph);
    }
}

TEST(the_range_of_sizes_changes_neither_times_nor_edges)
{
    struct recipe recipe = recipe_of("dag", 200, 5);
    struct graph *before = made(recipe);
    recipe.max_size = 10000;
    struct graph *after = made(recipe);
    assert_memory_equal(before->time, after->time, 200 * sizeof(double));
    assert_int_equal(before->edge_count, after->edge_count);
    assert_memory_equal(before->successors.entry, after->successors.entry,
                        before->edge_count * sizeof(size_t));
    assert_memory_not_equal(before->size, after->size, 200 * sizeof(double));
    graph_free(before);
    graph_free(after);
}

/* Nested dissection of a plane mesh of N nodes takes about N^1.5 flop (George 1973). */
TEST(qr_grows_as_a_nested_dissection_and_its_root_passes_nothing_on)
{
    double flop[2] = {0, 0};
    for (uint64_t seed = 0; seed < 8; seed++) {
        struct graph *graph = made(recipe_of("qr", seed % 2 ? 4096 : 256, seed / 2));
        flop[seed % 2] += graph->makespan;
        for (size_t task = 0; task < graph->task_count; task++)
            assert_true(graph->time[task] >= 1 && fmod(graph->size[task], 8) == 0);
        assert_true(graph->size[graph->task_count - 1] == 0);
        graph_free(graph);
    }
    const double exponent = log(flop[1] / flop[0]) / log(16);
    assert_true(exponent > 1.25 && exponent < 1.6);
}

/* People cite a graph by its command, so a change to any of these breaks a promise. */
TEST(a_seed_always_gives_the_same_graph_and_another_seed_another)
{
    static const uint32_t pinned[] = {0xf7a1655a, 0xfaca5da6, 0x43e57aa1, 0x6c038523, 0x8b99940f,
                                      0x6a152b90, 0x2e357ab8, 0xf640c324, 0x5022c1ed, 0x78eeee41,
                                      0x66ae6887, 0xad829b17, 0x368be74c, 0xa06ee252, 0xb0b88bfa,
                                      0x6dfbe3cf, 0x16b613c4, 0xe6d43798, 0x5262fe04};
    assert_int_equal(COUNT_OF(pinned), generator_count);
    for (size_t i = 0; i < COUNT_OF(pinned); i++) {
        assert_int_equal(fingerprint(recipe_of(generators[i].name, 256, 1)), pinned[i]);
        const bool same = fingerprint(recipe_of(generators[i].name, 256, 2)) == pinned[i];
        assert_int_equal(same, generators[i].program != NULL);
    }
}

static void assert_refused(struct recipe recipe, const char *words)
{
    struct error error;
    assert_null(generate(&recipe, &error));
    if (!strstr(error.message, words))
        FAIL_TEST("`%s` does not say `%s`", error.message, words);
}

TEST(parameters_out_of_range_are_refused_with_the_cure)
{
    assert_refused(recipe_of("intree", 0, 1), "from 1 to 2000000, not 0");
    assert_refused(recipe_of("qr", 2000001, 1), "from 1 to 2000000");
    assert_refused(recipe_of("kchain", 5, 1), "at least 6 tasks, not 5: raise -n or lower -k");
    assert_refused(recipe_of("pumpkin", 6, 1), "at least 7 tasks");
    struct recipe recipe = recipe_of("sp", 9, 1);
    recipe.parallelism = 101;
    assert_refused(recipe, "from 0 to 100");
    recipe = recipe_of("kchain", 9, 1);
    recipe.chains = SIZE_MAX;
    assert_refused(recipe, "number of chains");
    recipe = recipe_of("dag", 9, 1);
    recipe.max_size = 0;
    assert_refused(recipe, "largest size");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_generator_makes_as_many_tasks_as_asked_in_a_valid_order),
        cmocka_unit_test(kchains_and_pumpkins_have_the_chains_asked_for),
        cmocka_unit_test(tasks_of_many_chains_have_distinct_names),
        cmocka_unit_test(trees_have_their_shape_and_one_root),
        cmocka_unit_test(parallelism_goes_from_a_chain_to_a_pumpkin),
        cmocka_unit_test(weights_are_uniform_whole_numbers_from_one_to_the_largest),
        cmocka_unit_test(the_range_of_sizes_changes_neither_times_nor_edges),
        cmocka_unit_test(qr_grows_as_a_nested_dissection_and_its_root_passes_nothing_on),
        cmocka_unit_test(a_seed_always_gives_the_same_graph_and_another_seed_another),
        cmocka_unit_test(parameters_out_of_range_are_refused_with_the_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
