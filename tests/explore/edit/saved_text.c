/* A saved graph differs from its file only where it was edited. */
#include "explore/edit/graph_edit.h"
#include "io/file/input.h"
#include "io/write/graph_file.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

static struct text notice;

static struct text saved_bytes(const struct text *original, struct load_options options,
                               const char *task, enum edit_kind kind, const char *answer)
{
    struct loaded_graph loaded;
    struct edited edited;
    struct error error;
    struct text saved = {0};
    REQUIRE(load_graph_from_memory(original->data, original->length, &options, &loaded, &error));
    struct edit edit = {kind, loaded.graph, loaded.graph->default_model, 0};
    while (strcmp(graph_name(loaded.graph, edit.task), task) != 0)
        edit.task++;
    if (!edit_apply(&edit, answer, &edited, &error))
        FAIL_TEST("%s", error.message);
    text_clear(&notice);
    REQUIRE(graph_file_write("g.dot", edited.graph, (struct graph_origin){original, &options},
                             &notice, NULL));
    REQUIRE(input_read("g.dot", (struct read_watcher){0}, &saved, NULL));
    graph_free(edited.graph);
    loaded_graph_free(&loaded);
    return saved;
}

/* Makes one edit of a file, and returns what is written. It lasts until the next call. */
static const char *saved_with(struct load_options options, const char *dot, const char *task,
                              enum edit_kind kind, const char *answer)
{
    static struct text saved;
    struct text original = {0};
    text_add(&original, dot);
    text_free(&saved);
    saved = saved_bytes(&original, options, task, kind, answer);
    text_free(&original);
    return saved.data;
}

static const char *saved(const char *dot, const char *task, enum edit_kind kind, const char *answer)
{
    return saved_with(DEFAULTS, dot, task, kind, answer);
}

#define ABOVE                                                                                      \
    "// For Monday.\n"                                                                             \
    "digraph \"my graph\" {\n"                                                                     \
    "\tnode [shape=box] /* all of them */\n"                                                       \
    "\tsubgraph cluster_0 { label=<<b>first</b>>\n"                                                \
    "\t\tz [ RunTime = "
#define BELOW                                                                                      \
    ", Bytes=\"1 kB\", scratch=ssd ] // measured\n"                                                \
    "\t}\n"                                                                                        \
    "\tz:out:e -> y [label=u]; z -> y [label=v]\n"                                                 \
    "\thidden [style=invis]; hidden -> z\n"
#define SECOND "}\ndigraph second { z -> q }\n"

TEST(a_new_weight_changes_one_value)
{
    const char *dot = ABOVE "\"2 min\"" BELOW SECOND;
    assert_string_equal(saved(dot, "z", EDIT_TIME, "90"), ABOVE "\"90 s\"" BELOW SECOND);
    assert_string_equal(saved(dot, "y", EDIT_TIME, "3"),
                        ABOVE "\"2 min\"" BELOW "\ty [RunTime=\"3 s\"];\n" SECOND);
    assert_string_equal(saved("digraph { a, b [time=2]; b [color=red] }", "b", EDIT_TIME, "3"),
                        "digraph { a, b [time=2]; b [color=red, time=3] }");
    assert_string_equal(saved("digraph { b; a, b [time=2] }", "b", EDIT_TIME, "3"),
                        "digraph { b; a, b [time=2]; b [time=3]; }");
    assert_string_equal(saved("digraph {\n  a -> b\n  b\n}\n", "b", EDIT_TIME, "3"),
                        "digraph {\n  node [time=1];\n  a -> b\n  b [time=3]\n}\n");
}

TEST(what_is_removed_takes_only_its_own_text)
{
    const char *dot = "digraph {\n"
                      "  a -> b -> c -> d [color=red]; // the spine\n"
                      "  b [shape=box];\n"
                      "  { rank=same; b; e } -> f\n"
                      "  a -> { e f } [penwidth=2]\n"
                      "}\n";
    assert_string_equal(saved(dot, "b", EDIT_REMOVE_TASK, ""),
                        "digraph {\n"
                        "  a; c -> d [color=red]; // the spine\n"
                        "  { rank=same; e } -> f\n"
                        "  a -> { e f } [penwidth=2]\n"
                        "}\n");
    assert_contains(saved(dot, "b", EDIT_REMOVE_EDGE, "c"),
                    "  a -> b [color=red]; c -> d [color=red]; // the spine\n");
    assert_contains(saved(dot, "a", EDIT_REMOVE_EDGE, "e"), "\n  { e f }; a -> f [penwidth=2]\n");
}

TEST(a_file_that_needed_options_keeps_its_text_and_says_which)
{
    const struct load_options options = {"secs", "mem", .direction = DIRECTION_REVERSE};
    const char *written = saved_with(
        options, "digraph { a [secs=5, mem=2, time=noon]; b [size=L]; b:n -> a [lhead=c] }", "a",
        EDIT_SIZE, "3");
    assert_string_equal(written,
                        "digraph { a [secs=5, mem=3, time=noon]; b [size=L]; b:n -> a [lhead=c] }\n"
                        "// cutwalk: --time-attr secs --size-attr mem --direction reverse\n");
    assert_loads_as(written, DEFAULTS, "a:5:3 b:0:0 a>b:3");
    assert_loads_as(written, options, "a:5:3 b:0:0 a>b:3");
    assert_string_equal(
        saved("graph { a -- b; c }\n// cutwalk: --direction reverse\n", "a", EDIT_ADD_EDGE, "c"),
        "graph { a -- b; c; c -- a; }\n// cutwalk: --direction reverse\n");
    assert_noticed("digraph { a }\n// cutwalk: --seed 4\n", "not read: the options in line 2");
}

TEST(an_edit_that_changes_how_the_file_is_read_writes_every_weight)
{
    const char *simgrid = "digraph { a [size=5]; b [size=7]; a -> b [size=9, note=n] }";
    assert_contains(saved(simgrid, "a", EDIT_TIME, "6"), "{ a [size=6]; b [size=7]; a -> b [");
    assert_loads_as(saved(simgrid, "a", EDIT_REMOVE_EDGE, "b"), DEFAULTS, "a:5:0 b:7:0");
    assert_string_equal(text_string(&notice), "");
}

TEST(the_encoding_and_the_line_ends_stay)
{
    assert_string_equal(saved("digraph {\r\n \"\xE9\x80\" [time=1]\r\n}\r\n", "\u00e9\u20ac",
                              EDIT_ADD_TASK, "\u00fc 2 1"),
                        "digraph {\r\n \"\xE9\x80\" [time=1]\r\n \"\xFC\" [time=2];\r\n"
                        " \"\xE9\x80\" -> \"\xFC\";\r\n}\r\n");
    const uint16_t before[] = u"\uFEFFdigraph { \"\U0001F600\"; a [time=1] }";
    const uint16_t after[] = u"\uFEFFdigraph { \"\U0001F600\"; a [time=25] }";
    struct text wide = {0};
    text_add_bytes(&wide, (const char *)before, sizeof before - 2);
    struct text written = saved_bytes(&wide, DEFAULTS, "a", EDIT_TIME, "25");
    assert_int_equal(written.length, sizeof after - 2);
    assert_memory_equal(written.data, after, written.length);
    text_free(&written);
    text_free(&wide);
}

TEST(what_cannot_be_kept_is_named)
{
    const char *run = "digraph { order=recorded; workers=2; a [time=1, start=0]; "
                      "b [time=1, start=1]; a -> b }";
    assert_contains(saved(run, "b", EDIT_TIME, "5"), "workers=2");
    assert_contains(saved(run, "a", EDIT_TIME, "5"), "workers=\"\"");
    assert_contains(text_string(&notice), "do not fit the changed graph");
    saved("digraph { subgraph s { a b } subgraph s { } -> c }", "a", EDIT_REMOVE_EDGE, "c");
    assert_contains(text_string(&notice), "other attributes are left out");
}

static const char *random_answer(struct random *random, const struct edit *edit, size_t serial)
{
    static struct phrase answer;
    const struct graph *graph = edit->graph;
    if (edit->kind == EDIT_ADD_TASK)
        answer = phrase_of("new%zu %zu 2", serial, random_below(random, 3));
    else if (edit->kind == EDIT_SIZE || edit->kind == EDIT_TIME)
        answer = phrase_of("%zu", random_below(random, 4));
    else if (edit->kind == EDIT_ADD_EDGE || edit->kind == EDIT_REMOVE_EDGE)
        answer = phrase_of("%s", graph_name(graph, random_below(random, graph->task_count)));
    else
        answer = edit_question(edit).proposal;
    return answer.text;
}

/* Saving reads each file back, and says so if it had to give up the text. */
TEST(any_edits_of_a_tangled_file_keep_its_text)
{
    static const char *const files[] = {
        "digraph { /*mine*/ a -> b -> c -> d; a -> {c d} -> e, f [color=red]; a -> b }",
        "strict digraph { /*mine*/ node [Time=2]; edge [Weight=3]; a -> b -> {c -> d} -> e; "
        "a -> b [Weight=5]; a -> e [Weight=-1] }",
        "digraph { /*mine*/ a [size=4]; b, c [size=2]; a:p -> b:q -> c [size=7]; a -> b [size=1];"
        "subgraph x { c -> d [size=2]; d [size=1] } }",
        "digraph { /*mine*/ node [size=3]; a -> b -> d; a -> c -> d; a -> d [size=-1]; "
        "b -> c [style=invis]; node [style=invis]; edge [style=invis]; g -> a }",
        "digraph { /*mine*/ free=end; f; g [scratch=2]; h; node [role=data, size=\"4 B\"]; "
        "in -> f -> {x y} -> g -> z -> h; x -> h; y [keep=true]; f -> h }"};
    struct random random = {5};
    struct text all = {0};
    for (size_t round = 0; round < 40 * COUNT_OF(files); round++) {
        struct text original = {0};
        text_add(&original, files[round % COUNT_OF(files)]);
        struct loaded_graph loaded = must_load(original.data, DEFAULTS);
        for (size_t turn = 0; turn <= round % 7; turn++) {
            const struct edit edit = {(enum edit_kind)random_below(&random, EDIT_KIND_COUNT),
                                      loaded.graph, (enum model)random_below(&random, MODEL_COUNT),
                                      random_below(&random, loaded.graph->task_count)};
            struct edited edited;
            if (edit_apply(&edit, random_answer(&random, &edit, turn), &edited,
                           &(struct error){""})) {
                graph_free(loaded.graph);
                loaded.graph = edited.graph;
            }
        }
        text_clear(&notice);
        REQUIRE(graph_file_write("g.dot", loaded.graph, (struct graph_origin){&original, &DEFAULTS},
                                 &notice, NULL));
        if (notice.length > 0 || !strstr(read_file("g.dot"), "/*mine*/"))
            FAIL_TEST("%s\nbecame\n%s", original.data, read_file("g.dot"));
        text_printf(&all, "%s\n", read_file("g.dot"));
        loaded_graph_free(&loaded);
        text_free(&original);
    }
    write_file("all.dot", all.data);
    assert_string_equal(expect_status(0, "nop -p all.dot").err, "");
    text_free(&all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_weight_changes_one_value),
        cmocka_unit_test(what_is_removed_takes_only_its_own_text),
        cmocka_unit_test(a_file_that_needed_options_keeps_its_text_and_says_which),
        cmocka_unit_test(an_edit_that_changes_how_the_file_is_read_writes_every_weight),
        cmocka_unit_test(the_encoding_and_the_line_ends_stay),
        cmocka_unit_test(what_cannot_be_kept_is_named),
        cmocka_unit_test(any_edits_of_a_tangled_file_keep_its_text),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
