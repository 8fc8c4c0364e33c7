#include "io/write/explain.h"
#include "algo/registry/algorithms.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <jansson.h>
#include <string.h>

#define PUMPKIN "s:1:4 a:2:1 b:3:1 c:1:2 t:1 s>a:4 a>b:1 b>t:1 s>c:5 c>t:2"

static struct result result_by(const struct graph *graph, enum model model, const char *algorithm)
{
    const struct request request = request_for(graph, model);
    struct result result;
    REQUIRE(algorithm_run(algorithm_find(algorithm), &request, &result, NULL));
    return result;
}

/* Frees the result and the graph. The list of parts ends with NULL. */
static void assert_explained(struct graph *graph, enum model model, struct result result,
                             const char *const *parts)
{
    struct text text = {0};
    explain_text(graph, model, &result, &text);
    for (; *parts; parts++)
        if (!strstr(text_string(&text), *parts))
            FAIL_TEST("no \"%s\" in:%s", *parts, text_string(&text));
    text_free(&text);
    result_free(&result);
    graph_free(graph);
}

TEST(a_k_chain_shows_its_cut_its_cost_split_and_its_blocks)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    assert_explained(graph, MODEL_WSC, result_by(graph, MODEL_WSC, "cuts"),
                     (const char *[]){"the last head, a1, starts at step 5",
                                      "\n  b1(1, 2) b2(4, 0) |\n",
                                      "\n  c1(2, 3) | [c2(2, 7) c3(4, 0)]\n",
                                      "WSC 111 = root data 48 (6 x 8) + phase 1 19 + phase 2 44",
                                      "  a1\n  -- phase 2 --\n",
                                      "7-8        -3         6      -0.5  c2 c3\n", NULL});
}

TEST(a_pumpkin_shows_its_min_cut_with_ties)
{
    struct graph *graph = graph_of(PUMPKIN);
    assert_explained(graph, MODEL_WLA, result_by(graph, MODEL_WLA, "min-cut"),
                     (const char *[]){"weigh 3 together", "\n  -4- a |1| b =1=\n",
                                      "passes through this min-cut after step 3",
                                      "WLA 30 = constant 21 (3 x 7) + S 9 + T 0",
                                      "  a\n  -- min-cut --\n", NULL});
}

TEST(an_order_from_elsewhere_is_told_what_it_misses)
{
    struct graph *graph = graph_of("s:1:9 a:2:1 b:3:8 c:1:2 t:1 s>a a>b b>t s>c c>t");
    size_t *order = order_of(graph, "s a b c t");
    assert_explained(graph, MODEL_WLA, result_of_order(graph, MODEL_WLA, "a file", order),
                     (const char *[]){"passes through no min-cut", "of S, too late: c\n",
                                      "from a file, comes without any", NULL});
    free(order);
    graph = graph_of(THREE_CHAINS);
    order = order_of(graph, "s b1 b2 c1 a1 c2 c3 a2 a3");
    assert_explained(
        graph, MODEL_WSC, result_of_order(graph, MODEL_WSC, "a file", order),
        (const char *[]){"The best order with this split and last head costs 111.", NULL});
    free(order);
}

TEST(a_pumpkin_without_phases_says_why)
{
    struct graph *graph = graph_of(PUMPKIN " s>t");
    assert_explained(graph, MODEL_WSC, result_by(graph, MODEL_WSC, "cuts"),
                     (const char *[]){"the edge from s straight to t", NULL});
}

static json_t *parsed_explanation(const struct graph *graph, enum model model,
                                  const struct result *result)
{
    char *bytes;
    size_t length;
    FILE *out = open_memstream(&bytes, &length);
    REQUIRE(out);
    struct json json = json_begin(out);
    explain_json(&json, graph, model, result);
    json_end(&json);
    fclose(out);
    json_t *document = json_loads(bytes, 0, NULL);
    json_t *object = json_incref(json_object_get(document, "explain"));
    REQUIRE(object);
    json_decref(document);
    free(bytes);
    return object;
}

TEST(the_json_of_three_chains_has_the_documented_keys)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    struct result result = result_by(graph, MODEL_WSC, "cuts");
    json_t *object = parsed_explanation(graph, MODEL_WSC, &result);
    char *text = json_dumps(object, 0);
    static const char *const parts[] = {
        "{\"tasks\": [\"c2\", \"c3\"], \"rise\": -3, \"time\": 6}",
        "\"root\": \"s\", \"root_size\": 6, \"last_head\": \"a1\", \"step\": 5",
        "{\"before\": [\"c1\"], \"after\": [\"c2\", \"c3\"], \"size\": 3}",
        "\"cuts\": 18, \"compressed_cuts\": 12",
        "\"best_through_cut\": 111, \"last_heads\": [{\"head\": \"a1\", \"cost\": 111}, ",
        "{\"head\": \"b1\", \"cost\": 120}, {\"head\": \"c1\", \"cost\": 118}]",
        "\"root_sizes\": [{\"from\": 0, \"order\": [\"s\", \"b1\", \"b2\", \"c1\", \"c2\"",
        "{\"from\": 8.25, \"order\": [\"s\", \"c1\", \"b1\", \"a1\"",
        "\"unproven\": null}, \"min_cut\": null}",
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_non_null(strstr(text, parts[i]));
    free(text);
    json_decref(object);
    result_free(&result);
    graph_free(graph);
}

static double sum_of_costs(json_t *section)
{
    double sum = 0;
    const char *key;
    json_t *value;
    json_t *costs = json_object_get(section, "cost");
    json_object_foreach(costs, key, value) sum += json_number_value(value);
    return sum;
}

struct claims {
    size_t phases;
    size_t blocks;
};

static void check_json(const struct graph *graph, enum model model, const struct result *result,
                       struct claims *claims)
{
    json_t *object = parsed_explanation(graph, model, result);
    json_t *phases = json_object_get(object, "phases");
    json_t *min_cut = json_object_get(object, "min_cut");
    json_t *blocks = json_object_get(object, "blocks");
    if (!json_is_null(phases))
        assert_same(sum_of_costs(phases), oracle_cost(graph, MODEL_WSC, result->order));
    assert_int_equal(json_is_null(min_cut), graph->shape != SHAPE_PUMPKIN);
    if (!json_is_null(min_cut))
        assert_same(sum_of_costs(min_cut), oracle_cost(graph, MODEL_WLA, result->order));
    size_t step = 0;
    double memory = 0;
    for (size_t i = 0; i < json_array_size(blocks); i++) {
        json_t *tasks = json_object_get(json_array_get(blocks, i), "tasks");
        for (size_t place = 0; place < json_array_size(tasks); place++)
            assert_string_equal(json_string_value(json_array_get(tasks, place)),
                                graph_name(graph, result->order[step++]));
        memory += json_number_value(json_object_get(json_array_get(blocks, i), "rise"));
    }
    assert_int_equal(step, result->findings.block_start ? graph->task_count : 0);
    assert_same(memory, 0);
    claims->phases += !json_is_null(phases);
    claims->blocks += step > 0;
    json_decref(object);
}

TEST(blocks_cover_the_order_and_cost_splits_add_up_on_every_shape)
{
    static const char *const names[] = {"file", "cuts", "min-cut", "tree", "avg-sp"};
    struct random random = {1};
    struct claims claims = {0};
    for (size_t round = 0; round < 1400; round++) {
        struct graph *graph = random_graph(&random, round % (SHAPE_DAG + 1), 1 + round % 25);
        const enum model model = random_below(&random, MODEL_COUNT);
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            if (algorithm_find(names[i])->fit(graph, model, NULL) == FIT_NONE)
                continue;
            struct result result = result_by(graph, model, names[i]);
            check_json(graph, model, &result, &claims);
            struct text text = {0};
            explain_text(graph, model, &result, &text);
            for (const char *line = text_string(&text); *line; line += strcspn(line, "\n") + 1)
                assert_in_range(strcspn(line, "\n"), 0, 79);
            text_free(&text);
            result_free(&result);
        }
        graph_free(graph);
    }
    assert_true(claims.phases > 800 && claims.blocks > 1600);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_k_chain_shows_its_cut_its_cost_split_and_its_blocks),
        cmocka_unit_test(a_pumpkin_shows_its_min_cut_with_ties),
        cmocka_unit_test(an_order_from_elsewhere_is_told_what_it_misses),
        cmocka_unit_test(a_pumpkin_without_phases_says_why),
        cmocka_unit_test(the_json_of_three_chains_has_the_documented_keys),
        cmocka_unit_test(blocks_cover_the_order_and_cost_splits_add_up_on_every_shape),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
