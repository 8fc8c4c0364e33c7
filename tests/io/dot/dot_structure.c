#include "base/parallel.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <errno.h>
#include <semaphore.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

static void assert_refused(const char *dot, const char *reason)
{
    assert_contains(must_refuse(dot, DEFAULTS).message, reason);
}

static void assert_notice(const char *dot, const char *notice)
{
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    assert_contains(text_string(&loaded.notices), notice);
    loaded_graph_free(&loaded);
}

static void add_numbered(struct text *dot, const char *before, const char *after, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_printf(dot, "%s%zu%s", before, i, after);
}

static void add_copies(struct text *dot, const char *piece, size_t count)
{
    while (count-- > 0)
        text_add(dot, piece);
}

TEST(subgraphs_ports_lists_and_defaults_are_ordinary)
{
    assert_loads_as(
        "/* top */ DiGraph \"g\" { early; subgraph cluster_x { node [time=2]; a:p:n, b }"
        "-> c:s [dir=back] // end\n # cpp\n \"d\" + \"e\" [time=3][size=4;]; }",
        DEFAULTS, "early:0:0 a:2:0 b:2:0 c:0:0 de:3:4 a>c:0 b>c:0");
    assert_loads_as("digraph { subgraph s { a } subgraph s { b } -> c }", DEFAULTS,
                    "a:1:1 b:1:1 c:1:1 a>c:1 b>c:1");
}

TEST(tasks_and_edges_keep_the_order_of_the_file)
{
    assert_loads_as("digraph { z; y; x; y -> x; z -> x; z -> y }", DEFAULTS,
                    "z:1:1 y:1:1 x:1:1 y>x:1 z>x:1 z>y:1");
}

TEST(strictness_and_keys_merge_edges_as_in_graphviz)
{
    assert_loads_as("strict digraph { a -> b [size=1]; a -> b [size=2] }", DEFAULTS,
                    "a:1:2 b:1:0 a>b:2");
    assert_loads_as("digraph { a -> b [key=0, size=1]; a -> b [key=1, size=2]; "
                    "a -> b [key=0, size=3] }",
                    DEFAULTS, "a:1:3 b:1:0 a>b:3 a>b:2");
}

TEST(invisible_nodes_and_edges_are_skipped_with_a_notice)
{
    const char *dot = "digraph { x [style=\"filled,Invis\", time=bad]; a -> x; a -> b; "
                      "b -> a [style=invis] }";
    assert_loads_as(dot, DEFAULTS, "a:1:1 b:1:1 a>b:1");
    assert_notice(dot, "skipped 1 invisible node and 2 edges");
    assert_refused("digraph { a [style=invis] }", "empty");
}

TEST(a_cycle_lists_its_tasks)
{
    assert_refused("digraph { s -> a -> b -> c -> a }", "cycle is removed: a -> b -> c -> a");
    assert_refused("digraph { a -> a }", "a -> a");
}

TEST(an_undirected_graph_needs_a_direction)
{
    const char *dot = "graph { a [size=3]; b [size=5]; b -- a }";
    struct loaded_graph loaded;
    struct error error;
    assert_false(load_graph_from_memory(dot, strlen(dot), &DEFAULTS, &loaded, &error));
    assert_true(loaded.needs_direction);
    assert_contains(error.message, "--direction");
    assert_loads_as(dot, (struct load_options){.direction = DIRECTION_FORWARD},
                    "a:1:3 b:1:5 b>a:5");
    assert_loads_as(dot, (struct load_options){.direction = DIRECTION_REVERSE},
                    "a:1:3 b:1:5 a>b:3");
}

TEST(what_graphviz_would_cut_in_two_is_refused_with_its_line)
{
    static const char *const cases[][2] = {{"task-1 -> b", "\"task-1\""},
                                           {"t1.2 -> b", "\"t1.2\""},
                                           {"a [size=1e6]", "\"1e6\""},
                                           {"a [size=10MB]", "\"10MB\""},
                                           {"a [size=1,5]", "\"1,5\""},
                                           {"a [size=10 MB]", "\"10 MB\""},
                                           {"a [size=1,500,000]", "\"1,500,000\""},
                                           {"2024-01-01 -> b", "\"2024-01-01\""},
                                           {"src/a.c -> b", "\"src/a.c\""},
                                           {"node -> b", "\"node\""},
                                           {"a \u2192 b", "plain \" and ->"},
                                           {"\u201ca\u201d -> b", "plain \" and ->"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct text dot = {0};
        text_printf(&dot, "digraph {\n x [label=\"two\nlines\"]\n%s\n}", cases[i][0]);
        assert_refused(dot.data, "line 4: ");
        assert_refused(dot.data, cases[i][1]);
        text_free(&dot);
    }
}

TEST(a_syntax_error_names_its_cause)
{
    assert_refused("", "empty");
    assert_refused("digraph {}", "empty");
    assert_refused("{\"nodes\": []}", "is no workflow");
    assert_refused("digraph {\na -> b\n", "line 2: syntax error: the file ends");
    assert_refused("digraph {\na -> \"b\n}", "line 2: syntax error: this quote is never closed");
    assert_refused("digraph { a [label=<<b>] }", "HTML string is never closed");
    assert_refused("digraph { /* a }", "comment is never closed");
    assert_refused("digraph { a -- b }", "written ->");
    assert_refused("graph { a -> b }", "starts with digraph");
    assert_refused("digraph { a -> ; }", "expected a task after the arrow");
    assert_refused("digraph { a [time=1\nb [time=2] }", "] or a quote missing");
    assert_loads_as("digraph { a }", DEFAULTS, "a:1:1");
}

TEST(text_after_the_graph_gets_a_notice)
{
    assert_notice("digraph { a }\ndigraph { b }", "more than one graph: the second, from line 2");
    assert_notice("digraph { a }\n\n\"b -> c }",
                  "more text after the graph's closing }, from line 3");
}

TEST(names_arrive_unchanged)
{
    assert_loads_as(
        "digraph { \"%a\" -> \"q\\\"\\\\\" -> \"x\\\ny\" -> \"\n\" -> <<b>\\> -> \"\" }",
        (struct load_options){0},
        "%a:1:1 q\"\\\\:1:1 xy:1:1 \n:1:1 <b>\\:1:1 :1:1 "
        "%a>q\"\\\\:1 q\"\\\\>xy:1 xy>\n:1 \n><b>\\:1 <b>\\>:1");
    assert_loads_as("digraph { a\u00a0->\u00a0b; a }", DEFAULTS, "a:1:1 b:1:1 a>b:1");
}

TEST(a_label_stands_for_a_name_that_is_a_number_or_an_address)
{
    struct loaded_graph loaded = must_load(
        "digraph { 7 [label=\"sort\\n\\N\"]; p0x7f95 [label=<<b>a</b>b<br/>c &amp; &#233;>];"
        "node3 [shape=record, label=\"{<in> x|y\\|z}\"]; p4 [label=\"\", xlabel=map];"
        "8 [label=twin]; 9 [label=twin]; load [label=other]; 10 [label=\"\x1b[2J\"]; 11; named "
        "[task_label=own] }",
        DEFAULTS);
    const char *labels[] = {"sort 7",  "ab c & \u00e9", "x y|z",    "map", "twin #1",
                            "twin #2", "load",          "\\x1b[2J", "11",  "own"};
    for (size_t task = 0; task < COUNT_OF(labels); task++)
        assert_string_equal(graph_label(loaded.graph, task), labels[task]);
    assert_string_equal(graph_name(loaded.graph, 1), "p0x7f95");
    loaded_graph_free(&loaded);
}

TEST(one_statement_may_chain_thousands_of_tasks_or_subgraphs)
{
    for (int braces = 0; braces < 2; braces++) {
        struct text dot = {0};
        text_add(&dot, "digraph { ");
        add_numbered(&dot, braces ? "{t" : "t", braces ? "} -> " : " -> ", 4000);
        text_add(&dot, "end [size=3] }");
        struct loaded_graph loaded = must_load(dot.data, DEFAULTS);
        assert_int_equal(loaded.graph->shape, SHAPE_CHAIN);
        assert_int_equal(loaded.graph->edge_count, 4000);
        for (size_t edge = 0; edge < 4000; edge++)
            assert_same(loaded.graph->edges[edge].size, 3);
        loaded_graph_free(&loaded);
        text_free(&dot);
    }
}

TEST(long_labels_load_and_long_names_are_refused)
{
    struct text dot = {0};
    text_add(&dot, "digraph { 1 [label=\"");
    add_copies(&dot, "\u6f22", 20000);
    text_add(&dot, "\"] }");
    assert_loads_as(dot.data, DEFAULTS, "1:1:1");
    text_clear(&dot);
    text_add(&dot, "digraph { ");
    add_copies(&dot, "x", 20000);
    text_add(&dot, " }");
    struct loaded_graph loaded = must_load(dot.data, DEFAULTS);
    assert_int_equal(strlen(graph_name(loaded.graph, 0)), 20000);
    loaded_graph_free(&loaded);
    dot.length -= strlen(" }");
    add_copies(&dot, "x", 1000000);
    text_add(&dot, " }");
    assert_refused(dot.data, "the limit is 1,000,000");
    text_free(&dot);
}

TEST(nesting_loads_up_to_its_limit)
{
    for (size_t depth = 3000; depth <= 3001; depth++) {
        struct text dot = {0};
        text_add(&dot, "digraph {");
        add_copies(&dot, "{", depth);
        text_add(&dot, "a");
        add_copies(&dot, "}", depth + 1);
        if (depth == 3000)
            assert_loads_as(dot.data, DEFAULTS, "a:1:1");
        else
            assert_refused(dot.data, "nested deeper than the limit of 3,000");
        text_free(&dot);
    }
}

TEST(a_small_file_that_expands_to_81_million_edges_is_refused)
{
    for (int reopened = 0; reopened < 2; reopened++) {
        struct text dot = {0};
        text_add(&dot, "digraph { subgraph a {");
        add_numbered(&dot, " a", "", 9000);
        text_add(&dot, reopened ? "} subgraph b {" : "} -> {");
        add_numbered(&dot, " b", "", 9000);
        text_add(&dot, reopened ? "} subgraph a {} -> subgraph b {} }" : "} }");
        assert_refused(dot.data, "81000000 edges or more, and the limit is 5,000,000");
        text_free(&dot);
    }
}

TEST(a_task_named_many_times_in_a_subgraph_counts_once)
{
    struct text dot = {0};
    text_add(&dot, "digraph { {");
    add_copies(&dot, " a", 3000);
    text_add(&dot, "} -> {");
    add_copies(&dot, " b", 3000);
    text_add(&dot, "} }");
    assert_loads_as(dot.data, DEFAULTS, "a:1:1 b:1:1 a>b:1");
    text_free(&dot);
}

TEST(more_than_two_million_tasks_are_refused)
{
    struct text dot = {0};
    text_add(&dot, "digraph {");
    add_numbered(&dot, " ", "", 2000001);
    text_add(&dot, "}");
    assert_refused(dot.data, "more tasks than the limit of 2,000,000");
    text_free(&dot);
}

static bool cancel_once_begun(void *context, double fraction)
{
    *(double *)context = fraction;
    return fraction == 0;
}

TEST(a_cancelled_read_leaves_no_process)
{
    struct text dot = {0};
    text_add(&dot, "digraph {");
    add_numbered(&dot, " t", "", 50000);
    text_add(&dot, "}");
    double fraction = 0;
    const struct load_options options = {.watcher = {cancel_once_begun, &fraction}};
    assert_contains(must_refuse(dot.data, options).message, "cancelled");
    assert_true(fraction > 0 && fraction < 0.5);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_int_equal(errno, ECHILD);
    text_free(&dot);
}

/* A load that stops at its first report, when its reader has started, until its partner has come as
 * far. If loads took turns, the wait would run out and cancel it. */
struct meeting_load {
    struct text dot;
    struct meeting_load *partner;
    sem_t begun;
    bool met;
    struct loaded_graph loaded;
    struct error error;
};

static bool await(sem_t *signal)
{
    return sem_timedwait(signal, &(struct timespec){.tv_sec = time(NULL) + 60}) == 0 &&
           sem_post(signal) == 0;
}

static bool meet(void *context, double fraction)
{
    (void)fraction;
    struct meeting_load *load = context;
    if (!load->met)
        load->met = sem_post(&load->begun) == 0 && await(&load->partner->begun);
    return load->met;
}

static void *load_and_meet(void *context)
{
    struct meeting_load *load = context;
    const struct load_options options = {.watcher = {meet, load}};
    load_graph_from_memory(load->dot.data, load->dot.length, &options, &load->loaded, &load->error);
    return NULL;
}

/* In the second round one of the files has a fault, which must not reach the other. */
TEST(two_threads_can_load_at_once)
{
    static const char *const prefixes[] = {" a", " b"};
    for (size_t round = 0; round < 2; round++) {
        struct meeting_load loads[2] = {{.partner = &loads[1]}, {.partner = &loads[0]}};
        for (size_t i = 0; i < 2; i++) {
            text_add(&loads[i].dot, "digraph {");
            add_numbered(&loads[i].dot, prefixes[i], "", 10000 + i);
            text_add(&loads[i].dot, round == 1 && i == 1 ? " -> }" : "}");
            REQUIRE(sem_init(&loads[i].begun, 0, 0) == 0);
        }
        pthread_t thread;
        REQUIRE(parallel_start(&thread, load_and_meet, &loads[0]));
        /* The sanitizers' allocator does not survive a fork while another thread is inside it. */
        const bool begun = await(&loads[0].begun);
        load_and_meet(&loads[1]);
        pthread_join(thread, NULL);
        assert_true(begun && loads[0].met && loads[1].met);
        if (round == 1)
            assert_contains(loads[1].error.message, "syntax error");
        for (size_t i = 0; i < 2 - round; i++) {
            const struct graph *graph = loads[i].loaded.graph;
            REQUIRE(graph);
            assert_int_equal(graph->task_count, 10000 + i);
            for (size_t task = 0; task < graph->task_count; task++)
                assert_int_equal(graph_name(graph, task)[0], prefixes[i][1]);
        }
        for (size_t i = 0; i < 2; i++) {
            loaded_graph_free(&loads[i].loaded);
            text_free(&loads[i].dot);
            sem_destroy(&loads[i].begun);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subgraphs_ports_lists_and_defaults_are_ordinary),
        cmocka_unit_test(tasks_and_edges_keep_the_order_of_the_file),
        cmocka_unit_test(strictness_and_keys_merge_edges_as_in_graphviz),
        cmocka_unit_test(invisible_nodes_and_edges_are_skipped_with_a_notice),
        cmocka_unit_test(a_cycle_lists_its_tasks),
        cmocka_unit_test(an_undirected_graph_needs_a_direction),
        cmocka_unit_test(what_graphviz_would_cut_in_two_is_refused_with_its_line),
        cmocka_unit_test(a_syntax_error_names_its_cause),
        cmocka_unit_test(text_after_the_graph_gets_a_notice),
        cmocka_unit_test(names_arrive_unchanged),
        cmocka_unit_test(a_label_stands_for_a_name_that_is_a_number_or_an_address),
        cmocka_unit_test(one_statement_may_chain_thousands_of_tasks_or_subgraphs),
        cmocka_unit_test(long_labels_load_and_long_names_are_refused),
        cmocka_unit_test(nesting_loads_up_to_its_limit),
        cmocka_unit_test(a_small_file_that_expands_to_81_million_edges_is_refused),
        cmocka_unit_test(a_task_named_many_times_in_a_subgraph_counts_once),
        cmocka_unit_test(more_than_two_million_tasks_are_refused),
        cmocka_unit_test(a_cancelled_read_leaves_no_process),
        cmocka_unit_test(two_threads_can_load_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
