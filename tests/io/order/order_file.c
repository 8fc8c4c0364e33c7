#include "io/order/order_file.h"
#include "support/graphs.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

static struct order_file must_read(const struct graph *graph, const char *text)
{
    struct order_file file;
    struct error error;
    if (!order_read_memory(0, text, strlen(text), graph, &file, &error))
        FAIL_TEST("%s\nis refused: %s", text, error.message);
    return file;
}

static void assert_outcome(const char *text, const char *faults, const char *repair,
                           const char *names)
{
    struct graph *graph = graph_of("load:1:1 b:1:1 c:1:1 store:1:1 load>b load>c b>store c>store");
    struct order_file file = must_read(graph, text);
    size_t *order = order_of(graph, names);
    assert_string_equal(text_string(&file.faults), faults);
    assert_string_equal(text_string(&file.repair), repair);
    assert_int_equal(file.fault_count > 0, *faults != '\0');
    assert_memory_equal(file.order, order, graph->task_count * sizeof *order);
    free(order);
    order_file_free(&file);
    graph_free(graph);
}

static struct graph *graph_named(const char *const *names, size_t count)
{
    struct builder builder = {0};
    for (size_t task = 0; task < count; task++)
        builder_add_task(&builder, names[task], NULL, 1, 1);
    return builder_finish(&builder, NULL);
}

TEST(an_order_reads_in_every_form_that_people_paste)
{
    static const char *const forms[] = {
        "# mine\nload\n\n  c  # why\n\"b\"\nstore",
        "\xEF\xBB\xBFload\r\nc\r\nb\r\nstore\r\n",
        "load, c,b;store,",
        "load c\tb\u00a0store",
        "load -> c->b \u2192 store",
        "['load', 'c', 'b', 'store']",
        "[load, c, b, store]",
        "('load', 'c', 'b', 'store')\n",
        "(load, c, b, store)",
        ",task\n0,load\n1,c\n2,b\n3,store\n",
        "| step | task |\n|---|--:|\n|0|load|\n|1|c|\n| 2 | b |\n|3|store|\n",
        "task,start,step\nb,0,3\nc,0,2\nload,0,1\nstore,0,10\n",
        "task,start\nstore,1.5s\nload,0\nc,900ms\nb,900ms\n",
        "task,step\nload,first\nc,3\nb,2\nstore,1\n",
        "[\"load\", \"c\", \"b\", \"store\"]",
        "{\"order\": [\"load\", \"c\", \"b\", \"store\"], \"wsc\": 99999999999999999999}",
        "step,task,start\n1,load,0\n2,\"c\",1\n3,b,2\n4,store,3\n",
        "```json\n// mine\n[\"load\", \"c\", \"b\", \"store\"]\n```\n",
        "sep=;\nMy run\n\nn;Task\n1;load\n2;c\n3;b\n4;store\n",
        "Task\nload\nc\nb\nstore\n",
        "step  task  start\n   1  load  0\n   2  c  1\n   3  b  2\n   4  store  3\n\nWSC 5\n"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_outcome(forms[i], "", "", "load c b store");
}

TEST(each_kind_of_fault_is_listed_and_repaired)
{
    assert_outcome("laod\nc\nb\nstore", "line 1: unknown task laod; did you mean load?\n",
                   "corrects 1 name", "load c b store");
    assert_outcome("load\nc\nzebra\nb\nstore", "line 3: unknown task zebra\n",
                   "drops 1 unknown name", "load c b store");
    assert_outcome("store\nload\nc\nb\nstore", "line 1: task store is repeated\n", "drops 1 repeat",
                   "load c b store");
    assert_outcome("c store", "task load is missing\ntask b is missing\n", "adds 2 missing tasks",
                   "load c b store");
    assert_outcome("[\"c\", \"b\", \"store\", \"load\"]",
                   "entry 1: c comes before load, which breaks the dependency load -> c\n"
                   "entry 2: b comes before load, which breaks the dependency load -> b\n",
                   "moves 1 task", "load c b store");
}

TEST(what_is_no_order_is_refused)
{
    static const char *const cases[][2] = {{"# nothing\n", "empty"},
                                           {"a\n\"b", "line 2: this \" is never closed"},
                                           {"{\"order\": [\"a\",\n", "not valid JSON"},
                                           {"{\"results\": []}", "no \"order\""},
                                           {"[\"a\", null]", "entry 2"},
                                           {"digraph { a }", "a graph, not an order"}};
    struct graph *graph = graph_of("a:1:1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct order_file file;
        struct error error;
        assert_false(order_read_memory(0, cases[i][0], strlen(cases[i][0]), graph, &file, &error));
        assert_contains(error.message, cases[i][1]);
    }
    graph_free(graph);
}

TEST(names_with_spaces_need_no_quotes)
{
    const char *names[] = {"0 /Add", "0", "sum(a, b)", "x #1"};
    struct graph *graph = graph_named(names, COUNT_OF(names));
    struct order_file file = must_read(graph, "x #1\n0\nsum(a, b) # third\n0 /Ad\n");
    assert_string_equal(file.faults.data,
                        "line 4: unknown task \"0 /Ad\"; did you mean \"0 /Add\"?\n");
    assert_memory_equal(file.order, ((size_t[]){3, 1, 2, 0}), sizeof(size_t[4]));
    order_file_free(&file);
    graph_free(graph);
}

TEST(a_written_order_reads_back_whatever_its_names)
{
    const char *names[] = {"task",   "",           "a b",    "#c",   "q\"",  "\"q\"",
                           "back\\", "two\nlines", "{",      "[x]",  "=1+1", "node",
                           "\x1b[m", "a,b",        "\u6f22", "-1.5", "<"};
    struct graph *graph = graph_named(names, COUNT_OF(names));
    struct random random = {1};
    for (int round = 0; round < 60; round++) {
        size_t *order = random_order(&random, graph);
        struct order_file file;
        REQUIRE(order_write_file("order", graph, order, round % 2 ? "a\nb" : NULL, NULL));
        REQUIRE(order_read_file(0, "order", graph, &file, NULL));
        assert_string_equal(text_string(&file.faults), "");
        assert_memory_equal(file.order, order, graph->task_count * sizeof *order);
        order_file_free(&file);
        free(order);
    }
    graph_free(graph);
}

TEST(past_a_thousand_faults_of_a_kind_the_rest_are_counted)
{
    struct random random = {1};
    struct graph *graph = random_graph(&random, SHAPE_CHAIN, 1201);
    struct order_file file = must_read(graph, graph_name(graph, 0));
    assert_int_equal(file.fault_count, 1200);
    assert_contains(file.faults.data, "\nand 200 more missing tasks\n");
    order_file_free(&file);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_order_reads_in_every_form_that_people_paste),
        cmocka_unit_test(each_kind_of_fault_is_listed_and_repaired),
        cmocka_unit_test(what_is_no_order_is_refused),
        cmocka_unit_test(names_with_spaces_need_no_quotes),
        cmocka_unit_test(a_written_order_reads_back_whatever_its_names),
        cmocka_unit_test(past_a_thousand_faults_of_a_kind_the_rest_are_counted),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
