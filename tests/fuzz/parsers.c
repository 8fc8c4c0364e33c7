#include "algo/ilp/cbc_answer.h"
#include "fuzz/fuzz.h"
#include "io/dot/dot_precheck.h"
#include "io/file/encoding.h"
#include "io/load/load.h"
#include "io/order/order_file.h"
#include "io/text/quantity.h"
#include "io/wfformat/wfformat_read.h"
#include "schedule/schedule.h"
#include "support/graphs.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Lines of valid UTF-8 with nothing that a terminal would obey. */
static void assert_printable(const char *lines)
{
    while (*lines) {
        uint32_t code;
        const size_t length = utf8_decode(lines, &code);
        REQUIRE(length > 0);
        assert_true(code == '\n' || (code >= ' ' && (code < 0x7F || code >= 0xA0)));
        lines += length;
    }
}

static void normalise_text(const char *bytes, size_t length)
{
    struct text text = {0};
    struct text notices = {0};
    struct error error;
    if (encoding_normalise(bytes, length, &text, &notices, &error)) {
        assert_int_equal(strlen(text.data), text.length);
        assert_null(strchr(text.data, '\r'));
        uint32_t code;
        for (const char *at = text.data; *at; at += utf8_decode(at, &code))
            REQUIRE(utf8_decode(at, &code) > 0);
    } else {
        assert_printable(error.message);
    }
    text_free(&text);
    text_free(&notices);
}

static void read_number(const char *bytes, size_t length)
{
    const enum unit kinds[] = {UNIT_NONE, UNIT_BYTES, UNIT_SECONDS};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct quantity quantity;
        struct quantity again;
        struct error error;
        if (!quantity_parse(bytes, kinds[i], &quantity, &error)) {
            assert_printable(error.message);
            continue;
        }
        assert_true(isfinite(quantity.value));
        assert_true(quantity.unit == UNIT_NONE || quantity.unit == kinds[i]);
        char *end;
        const double plain = strtod(bytes, &end);
        assert_true(end != bytes + length || plain == quantity.value);
        REQUIRE(quantity_parse(number_exact(quantity.value).text, kinds[i], &again, NULL));
        assert_true(again.value == quantity.value);
    }
}

static void read_order(const char *bytes, size_t length)
{
    static const char *const names[] = {"s", "a 1", "a", "b,c", "7", "\u00e9\"", "task", "[x]"};
    struct builder builder = {0};
    for (size_t task = 0; task < COUNT_OF(names); task++) {
        builder_add_task(&builder, names[task], task == 4 ? "seven" : NULL, 1, 1);
        if (task > 0)
            builder_add_edge(&builder, task / 2, task, 1);
    }
    struct graph *graph = builder_finish(&builder, NULL);
    struct order_file file;
    struct error error;
    if (order_read_memory(0, bytes, length, graph, &file, &error)) {
        assert_true(order_is_valid(graph, file.order));
        assert_int_equal(file.fault_count > 0, file.repair.length > 0);
        assert_printable(text_string(&file.faults));
        order_file_free(&file);
    } else {
        assert_printable(error.message);
    }
    graph_free(graph);
}

static void checked_dot_free(struct checked_dot *checked)
{
    text_free(&checked->dot);
    text_free(&checked->free_rule);
    text_free(&checked->order);
    text_free(&checked->unknown_sizes);
    text_free(&checked->workers);
    string_set_free(&checked->other_numbers);
}

/* What the precheck lets through, cgraph must take; a fault in the child shows as its death. */
static void read_graph(const char *bytes, size_t length)
{
    struct text text = {0};
    struct text notices = {0};
    struct checked_dot checked = {0};
    struct loaded_graph loaded = {0};
    struct error error;
    const struct load_options options = {.direction = DIRECTION_FORWARD};
    if (encoding_normalise(bytes, length, &text, &notices, &error) &&
        dot_precheck(text.data, LIST("size", "label"), &checked, &notices, &error) &&
        load_graph_from_memory(bytes, length, &options, &loaded, &error)) {
        for (size_t task = 0; task < loaded.graph->task_count; task++)
            assert_printable(graph_label(loaded.graph, task));
        assert_printable(text_string(&loaded.notices));
    } else {
        assert_printable(error.message);
        assert_lacks(error.message, "the reader died");
        assert_lacks(error.message, "Graphviz cannot read it");
    }
    loaded_graph_free(&loaded);
    checked_dot_free(&checked);
    text_free(&text);
    text_free(&notices);
}

/* Runs the reader in this process, not in a child, where the fuzzer sees which paths it takes. */
static void read_workflow(const char *bytes, size_t length)
{
    struct graph_draft draft = {0};
    struct error error;
    struct graph *graph = NULL;
    if (format_wfformat.read(bytes, length, &(struct load_options){0}, &draft, &error))
        graph = builder_finish(&draft.builder, &error);
    assert_printable(graph ? text_string(&draft.summary) : error.message);
    assert_printable(text_string(&draft.notices));
    if (graph)
        assert_true(order_totals(graph, MODEL_WSC, graph->topological).cost >= 0);
    graph_free(graph);
    builder_free(&draft.builder);
    text_free(&draft.summary);
    text_free(&draft.notices);
}

/* The solution comes before the first @, and the log after it. */
static void read_solver_output(const char *bytes, size_t length)
{
    const char *mark = memchr(bytes, '@', length);
    const size_t split = mark ? (size_t)(mark - bytes) : length;
    struct cbc_answer answer;
    struct error error;
    if (cbc_answer_parse((struct bytes){bytes, split},
                         (struct bytes){bytes + split, length - split}, 4, &answer, &error)) {
        assert_true(isfinite(answer.objective));
        assert_true(isfinite(answer.bound) || answer.bound == -INFINITY);
        free(answer.ahead);
    } else {
        assert_printable(error.message);
    }
}

int main(int count, char **words)
{
    const struct fuzz_target targets[] = {
        {"text",
         LIST("a\r\nb\rc", "\xEF\xBB\xBF\xC3\xA9", "\xFF\xFE\x3D\xD8\x01\xDE", "\xFE\xFFxy"),
         LIST("\r", "\n", "\xFF\xFE", "\xD8", "\xDC", "\xF0\x9F\x98\x80", "\xED\xA0\x80", "\x1A"),
         20000, normalise_text},
        {"numbers", LIST("12", "-1.5e+3", "1,500,000.25", "1 500,5 MiB", "1h 30min", "250ms"),
         LIST(",", ".", "000", "e", "e308", "9", "-", " ", "kB", "s", "\u00b5", "\u202f", "'"),
         20000, read_number},
        {"orders",
         LIST("s\n\"a 1\"\na # c\nb,c\n7\n\"\u00e9\\\"\"\ntask\n[x]", "['s', 'a 1', 'seven']",
              "{\"order\": [\"s\", 7, \"a\"]}", "step,task\n1,s\n2,\"b,c\"\n",
              "n task\n1 \"s\"\n\nx", "{'s': 0, ('a', 1): np.int64(2), 7: 1.5, \"\\u00e9\\\"\": 3}",
              "[7, 7.0, -1e3]", "e\u0301\"\n\ud55c"),
         LIST("\"", "\\", "<", ">", "'", "[", "]", "#", ",", "\n", " ", "->", "a", "task", "{", "}",
              ":", "(", "\\u", "1", "\u00a0"),
         10000, read_order},
        {"graphs",
         LIST(
             (THREE_CHAINS_DOT), "strict graph g { edge [size=\"1 kB\"]; a:p -- {b, c} [key=1] }",
             "digraph { x=y; subgraph s { 1 [label=<a<br/>&#65;>] } -> \"%a\" + \"b\" /**/ }",
             "digraph { 2 [shape=record, label=\"{<p>a|\\N}\", style=invis]; 3 [xlabel=x] }",
             "digraph { free=end; x [role=data, size=2, keep=true]; y [role=data]; x->f->y->g->h }",
             "digraph { order=recorded; f [scratch=1, kind=k, where=w]; g -> f }"),
         LIST("{", "}", "[", "]", "->", "--", "=", ";", ",", ":", "\"", "\\", "<", ">", "\n", " ",
              "subgraph ", "node ", "size=", "label=", "role=data", "keep=", "scratch=", "&eacute;",
              "\u00a0", "-1", "&", "#", "//", "a"),
         2000, read_graph},
        {"workflows",
         LIST("{\"workflow\": {\"jobs\": [{\"name\": \"a_1\", \"id\": 1, \"runtime\": 2, "
              "\"children\": [\"b\"], \"files\": [{\"link\": \"output\", \"path\": \"p\", "
              "\"name\": \"x\", \"size\": 3}]}, {\"name\": \"b\", \"parents\": [\"a_1\"]}]}}",
              "{\"workflow\": {\"specification\": {\"tasks\": [{\"id\": \"a\", \"outputFiles\": "
              "[\"x\"]}, {\"id\": \"b\", \"inputFiles\": [\"x\"]}], \"files\": [{\"id\": \"x\", "
              "\"sizeInBytes\": 3}]}, \"execution\": {\"tasks\": [{\"id\": \"a\", "
              "\"runtimeInSeconds\": 1}]}}}"),
         LIST("{", "}", "[", "]", ",", ":", "\"", "\\", "\"a\"", "\"x\"", "null", "NaN", "-",
              "1e308", "\"parents\": [\"b\"],", "\"inputFiles\": [\"x\"],", "\\u001b"),
         10000, read_workflow},
        {"solver",
         LIST("Optimal - objective value 12.5\n 0 x_0_1 1 0\n 1 x_1_3 0 2\n 2 s_1 4 0\n@",
              "Stopped on time - objective value 20\n** 0 x_2_3 1 0\n@Lower bound: 7.25\n",
              "Infeasible - objective value 0\n@best possible 3)\n"),
         LIST("x_", "_", "\n", " ", "1e999", "nan", "-", "99999999999999999999", "Lower bound:"),
         20000, read_solver_output},
    };
    return fuzz_main(count, words, targets, COUNT_OF(targets));
}
