/* Files as format 1 writes them. People keep such files, so each must go on opening: add the files
 * of a new format here, and change none of these. */
#include "base/alloc.h"
#include "support/program.h"
#include "support/test.h"

static const char order_file[] = "# An order of k.dot, with WSC 18.\n"
                                 "s\n"
                                 "\"a b\"\n"
                                 "c\n"
                                 "t\n";

static const char json_result[] =
    "{\"format\": 1, \"model\": \"wsc\", \"algorithm\": \"cuts\", \"tasks\": 4, \"shape\": "
    "\"pumpkin\", \"order\": [\"s\", \"a b\", \"c\", \"t\"], \"cost\": 18, \"wsc\": 18, \"wla\": "
    "22, \"average\": 3.6, \"peak\": 5, \"makespan\": 5, \"optimal\": true, \"least_peak\": false, "
    "\"lower_bound\": 18, \"interrupted\": false, \"seconds\": 0.000173}\n";

static const char text_result[] = "step  task   start  time  memory  rise\n"
                                  "   1  s          0     1       4    +4\n"
                                  "   2  \"a b\"      1     2       5    +1\n"
                                  "   3  c          3     1       4    -1\n"
                                  "   4  t          4     1       0    -4\n"
                                  "\n"
                                  "pumpkin, 4 tasks, single data (WSC)\n"
                                  "WSC 18   WLA 22   average 3.6   peak 5 at step 2   makespan 5\n"
                                  "cuts: optimal\n";

static const char profile_table[] = "step,task,start,time,memory,rise,cost_so_far\n"
                                    "1,s,0,1,4,4,4\n"
                                    "2,a b,1,2,5,1,14\n"
                                    "3,c,3,1,4,-1,18\n"
                                    "4,t,4,1,0,-4,18\n";

static const char exported_graph[] =
    "digraph {\n"
    "    label=\"k.dot, cuts: WSC 18, average 3.6, peak 5\n"
    "Edges show their sizes.\\nBoxes are phase 1, ellipses phase 2.\\nStep 2: grey tasks are done, "
    "the bold one runs, and the bold edges hold 5.\";\n"
    "    graph [rankdir=LR, nodesep=0.45, fontname=Helvetica, fontsize=11];\n"
    "    node [shape=box, style=filled, fillcolor=white, fontname=Helvetica];\n"
    "    edge [fontname=Helvetica, fontsize=10, fontcolor=\"#0072B2\"];\n"
    "    s [time=1, size=4, task_label=\"s\", step=1, label=\"s\\nstep 1\", phase=1, "
    "fillcolor=\"#DDDDDD\"];\n"
    "    \"a b\" [time=2, size=1, task_label=\"a b\", step=2, label=\"a b\\nstep 2\", phase=1, "
    "fillcolor=\"#F0E442\", penwidth=3];\n"
    "    c [time=1, size=3, task_label=\"c\", step=3, label=\"c\\nstep 3\", phase=1];\n"
    "    t [time=1, size=0, task_label=\"t\", step=4, label=\"t\\nstep 4\", phase=2, "
    "shape=ellipse];\n"
    "    s -> \"a b\" [label=\"4\"];\n"
    "    \"a b\" -> t [label=\"1\", cut=true, color=\"#D55E00\", penwidth=3];\n"
    "    s -> c [label=\"4\", cut=true, color=\"#D55E00\", penwidth=3];\n"
    "    c -> t [label=\"3\"];\n"
    "}\n";

TEST(the_files_of_format_1_open_with_the_same_order_and_totals)
{
    static const char *const orders[] = {order_file, json_result, text_result, profile_table};
    write_file("g.dot", exported_graph);
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        write_file("order", orders[i]);
        const char *out = expect_status(0, "cutwalk check g.dot --order order --json").out;
        assert_contains(out, "\"order\": [\"s\", \"a b\", \"c\", \"t\"]");
        assert_contains(out, "\"cost\": 18, \"wsc\": 18, \"wla\": 22,");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_files_of_format_1_open_with_the_same_order_and_totals),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
