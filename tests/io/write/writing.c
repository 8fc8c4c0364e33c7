#include "io/file/atomic_file.h"
#include "io/write/dot_write.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <grp.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

static bool write_atomically(const char *path, const char *contents, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    fputs(contents, file.stream);
    return atomic_commit(&file, error);
}

TEST(the_old_contents_stay_until_the_commit_and_permissions_after_it)
{
    expect_status(0, "echo old >kept && chmod 640 kept");
    struct atomic_file file;
    REQUIRE(atomic_open(&file, "kept", NULL));
    fputs("new", file.stream);
    fflush(file.stream);
    assert_string_equal(read_file("kept"), "old\n");
    assert_true(atomic_commit(&file, NULL));
    assert_string_equal(read_file("kept"), "new");
    assert_contains(run_shell("ls -l kept").out, "-rw-r-----");
}

TEST(a_failed_write_keeps_the_old_file_and_leaves_nothing_behind)
{
    expect_status(0, "mkdir full && echo old >full/file");
    struct rlimit before;
    struct error error;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    const bool written = write_atomically("full/file", "more than four bytes", &error);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_false(written);
    assert_contains(error.message, "cannot write full/file: File too large");
    assert_string_equal(run_shell("ls -A full; cat full/file").out, "file\nold\n");
}

TEST(a_link_stays_a_link_even_if_its_file_is_new)
{
    expect_status(0, "mkdir links && ln -s target links/near && ln -s links/near far");
    assert_true(write_atomically("far", "text", NULL));
    assert_string_equal(read_file("links/target"), "text");
    expect_status(0, "test -L far && test -L links/near");
}

TEST(a_pipe_is_written_directly_and_never_waited_for)
{
    struct error error;
    expect_status(0, "mkfifo pipe");
    assert_false(write_atomically("pipe", "text", &error));
    FILE *reader = fopen("pipe", "r+");
    REQUIRE(reader);
    assert_true(write_atomically("pipe", "text\n", &error));
    char line[8];
    REQUIRE(fgets(line, sizeof line, reader));
    assert_string_equal(line, "text\n");
    fclose(reader);
    expect_status(0, "test -p pipe");
}

TEST(a_place_that_cannot_be_written_is_named)
{
    struct error error;
    expect_status(0, "mkdir folder && ln -s loop loop && echo old >locked && chmod 444 locked");
    assert_false(write_atomically("folder", "", &error));
    assert_contains(error.message, "Is a directory");
    assert_false(write_atomically("nowhere/file", "", &error));
    assert_contains(error.message, "make its folder first");
    assert_false(write_atomically("loop", "", &error));
    /* The superuser may write anywhere. */
    assert_int_equal(write_atomically("locked", "new", &error), geteuid() == 0);
}

static void assert_same_items(const struct graph *copy, const struct graph *graph)
{
    assert_int_equal(copy->task_count, graph->task_count);
    assert_int_equal(copy->edge_count, graph->edge_count);
    assert_memory_equal(copy->time, graph->time, graph->task_count * sizeof(double));
    for (size_t task = 0; task < graph->task_count; task++)
        assert_string_equal(graph_name(copy, task), graph_name(graph, task));
    for (size_t e = 0; e < graph->edge_count; e++) {
        assert_int_equal(copy->edges[e].from, graph->edges[e].from);
        assert_int_equal(copy->edges[e].to, graph->edges[e].to);
        assert_int_equal(copy->edges[e].control, graph->edges[e].control);
    }
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        assert_int_equal(copy->items[model].count, graph->items[model].count);
        assert_memory_equal(copy->items[model].size, graph->items[model].size,
                            graph->items[model].count * sizeof(double));
    }
}

static void export_styled(const struct graph *graph, size_t step)
{
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    const struct profile_figure figure = {.timeline = timeline_of(&schedule, MODEL_WSC),
                                          .title = "a \"\\",
                                          .algorithm = "file",
                                          .split_point = NONE,
                                          .step = step};
    FILE *styled = fopen("styled.dot", "w");
    REQUIRE(styled);
    dot_write_schedule(styled, &figure);
    fclose(styled);
    schedule_free(&schedule);
}

/* Leaves the styled form in styled.dot, and returns the graph that it gives. */
static struct loaded_graph round_trip(const struct graph *graph, size_t step)
{
    FILE *plain = fopen("plain.dot", "w");
    REQUIRE(plain);
    dot_write_graph(plain, graph, "a comment");
    fclose(plain);
    struct loaded_graph loaded = must_load(read_file("plain.dot"), DEFAULTS);
    assert_same_items(loaded.graph, graph);
    assert_int_equal(loaded.graph->default_model, graph->default_model);
    loaded_graph_free(&loaded);

    export_styled(graph, step);
    loaded = must_load(read_file("styled.dot"), DEFAULTS);
    assert_same_items(loaded.graph, graph);
    return loaded;
}

TEST(written_graphs_load_back_with_the_same_items_in_both_models)
{
    struct random random = {1};
    for (size_t round = 0; round < 70; round++) {
        struct graph *graph =
            random_graph(&random, (enum shape)(round % (SHAPE_DAG + 1)), 1 + round % 9);
        struct loaded_graph loaded = round_trip(graph, round % 2 ? NONE : 0);
        loaded_graph_free(&loaded);
        graph_free(graph);
    }
}

TEST(odd_names_labels_and_units_survive_and_graphviz_reads_them)
{
    struct loaded_graph first = must_load(
        "digraph { node [time=\"0.1s\"]; 1 [label=\"a \\\\ &amp;amp; \\\"b\\\"\"];"
        "edge [size=\"1e-12 B\"]; 1 -> \"%a\" -> <b\\> -> \"q\\\"\" -> \"node\" -> \"\x1b\n\" }",
        DEFAULTS);
    struct loaded_graph second = round_trip(first.graph, 2);
    assert_string_equal(graph_name(second.graph, 1), "%a");
    assert_int_equal(graph_cost_unit(second.graph), UNIT_BYTE_SECONDS);
    assert_string_equal(graph_label(second.graph, 0), "a \\ &amp; \"b\"");
    assert_contains(expect_status(0, "gc -n styled.dot").out, " 6 ");
    loaded_graph_free(&first);
    loaded_graph_free(&second);
}

TEST(wide_graphs_load_back_with_the_same_costs)
{
    struct random random = {2};
    for (size_t round = 0; round < 70; round++) {
        struct graph *graph =
            random_wide_graph(&random, (enum shape)(round % (SHAPE_DAG + 1)), 1 + round % 9);
        export_styled(graph, round % 2 ? NONE : 0);
        struct loaded_graph loaded = must_load(read_file("styled.dot"), DEFAULTS);
        size_t *order = random_order(&random, graph);
        assert_true(order_is_valid(loaded.graph, order));
        for (enum model model = 0; model < MODEL_COUNT; model++) {
            const struct totals wanted = order_totals(graph, model, order);
            assert_same(order_totals(loaded.graph, model, order).cost, wanted.cost);
            assert_same(order_totals(loaded.graph, model, order).peak, wanted.peak);
        }
        free(order);
        loaded_graph_free(&loaded);
        graph_free(graph);
    }
}

TEST(a_workflow_with_names_that_dot_lacks_loads_back)
{
    struct loaded_graph first =
        must_load("{\"workflow\": {\"jobs\": [{\"name\": \"a>\\\\\", \"category\": \"sort\", "
                  "\"runtime\": 2, \"files\": "
                  "[{\"link\": \"input\", \"name\": \"a>\\\\\", \"size\": 3}]}]}}",
                  DEFAULTS);
    first.graph->recorded = true;
    export_styled(first.graph, 0);
    struct loaded_graph second = must_load(read_file("styled.dot"), DEFAULTS);
    assert_string_equal(graph_name(second.graph, 0), "a>\\");
    assert_string_equal(graph_kind(second.graph, 0), "sort");
    assert_string_equal(item_label(second.graph, MODEL_WSC, 0), "a>\\");
    assert_true(second.graph->recorded);
    assert_same(order_totals(second.graph, MODEL_WSC, second.graph->topological).cost, 6);
    assert_contains(expect_status(0, "gc -n styled.dot").out, " 2 ");
    loaded_graph_free(&first);
    loaded_graph_free(&second);
}

TEST(a_file_of_someone_else_stays_theirs_even_in_a_sticky_folder)
{
    const gid_t group = 4321;
    if (geteuid() != 0)
        skip();
    expect_status(0, "chmod 755 . && mkdir -m 1777 team && echo old >team/file && chown 1234:4321 "
                     "team/file && chmod 660 team/file");
    const pid_t child = fork();
    if (child == 0)
        _exit(setgroups(1, &group) != 0 || setgid(5678) != 0 || setuid(5678) != 0 ||
              !write_atomically("team/file", "new", NULL));
    int status;
    struct stat written;
    REQUIRE(waitpid(child, &status, 0) == child && status == 0 && stat("team/file", &written) == 0);
    assert_string_equal(read_file("team/file"), "new");
    assert_int_equal(written.st_uid, 1234);
    assert_int_equal(written.st_gid, group);
    assert_int_equal(written.st_mode & 0777, 0660);
}

TEST(a_second_link_and_an_access_list_stay)
{
    expect_status(0, "echo 'old and long' >first && ln first second && echo old >listed");
    REQUIRE(write_atomically("first", "new", NULL));
    assert_string_equal(read_file("second"), "new");

    /* The owner and user 77 may read and write, the group and others nothing. */
    const uint32_t anyone = UINT32_MAX;
    const uint32_t list[] = {2,      0x60001, anyone, 0x60002, 77,    0x4,
                             anyone, 0x60010, anyone, 0x20,    anyone};
    uint32_t kept[COUNT_OF(list)];
    if (setxattr("listed", "system.posix_acl_access", list, sizeof list, 0) != 0)
        skip();
    REQUIRE(write_atomically("listed", "new", NULL));
    assert_int_equal(getxattr("listed", "system.posix_acl_access", kept, sizeof kept), sizeof list);
    assert_memory_equal(kept, list, sizeof list);
}

TEST(a_writer_that_is_killed_leaves_nothing_behind)
{
    expect_status(0, "mkdir cut && echo old >cut/file");
    const pid_t child = fork();
    struct atomic_file file;
    if (child == 0 && atomic_open(&file, "cut/file", NULL) && fputs("new", file.stream) >= 0 &&
        fflush(file.stream) == 0)
        raise(SIGKILL);
    if (child == 0)
        _exit(0);
    int status;
    REQUIRE(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    assert_string_equal(run_shell("ls -A cut; cat cut/file").out, "file\nold\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_contents_stay_until_the_commit_and_permissions_after_it),
        cmocka_unit_test(a_failed_write_keeps_the_old_file_and_leaves_nothing_behind),
        cmocka_unit_test(a_link_stays_a_link_even_if_its_file_is_new),
        cmocka_unit_test(a_pipe_is_written_directly_and_never_waited_for),
        cmocka_unit_test(a_place_that_cannot_be_written_is_named),
        cmocka_unit_test(written_graphs_load_back_with_the_same_items_in_both_models),
        cmocka_unit_test(odd_names_labels_and_units_survive_and_graphviz_reads_them),
        cmocka_unit_test(wide_graphs_load_back_with_the_same_costs),
        cmocka_unit_test(a_workflow_with_names_that_dot_lacks_loads_back),
        cmocka_unit_test(a_file_of_someone_else_stays_theirs_even_in_a_sticky_folder),
        cmocka_unit_test(a_second_link_and_an_access_list_stay),
        cmocka_unit_test(a_writer_that_is_killed_leaves_nothing_behind),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
