/* Everything that goes by kind, held against the oracle on graphs with random kinds. */
#include "algo/auto/auto.h"
#include "algo/exact/exact.h"
#include "base/phrase.h"
#include "explore/diagnosis/cause_words.h"
#include "schedule/stack.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/runs.h"
#include "support/test.h"
#include "support/trials.h"

#define KIND_COUNT 4

struct subject {
    struct graph *graph;
    enum model model;
    struct kinds kinds;
    struct schedule schedule;
};

/* A random order of a graph that is wide every other time. */
static struct subject subject_new(struct random *random, size_t round, size_t most_tasks)
{
    struct graph *graph = (round / 2 % 2 ? random_wide_graph : random_graph)(
        random, round % (SHAPE_DAG + 1), 1 + random_below(random, most_tasks));
    struct kinds kinds = {.count = KIND_COUNT,
                          .of_task = NEW(uint32_t, graph->task_count),
                          .of_node = NEW(uint32_t, graph->node_count),
                          .task_count = NEW(size_t, KIND_COUNT)};
    for (size_t kind = 0; kind < KIND_COUNT; kind++)
        string_set_add(&kinds.names, phrase_of("kind%c", (char)('A' + kind)).text);
    for (size_t task = 0; task < graph->task_count; task++)
        kinds.task_count[kinds.of_task[task] = (uint32_t)random_below(random, KIND_COUNT)]++;
    for (size_t node = 0; node < graph->node_count; node++)
        kinds.of_node[node] = (uint32_t)random_below(random, KIND_COUNT);
    struct subject subject = {.graph = graph, .model = round % MODEL_COUNT, .kinds = kinds};
    size_t *order = random_order(random, graph);
    schedule_init(&subject.schedule, graph, order);
    free(order);
    return subject;
}

static void subject_free(struct subject *subject)
{
    schedule_free(&subject->schedule);
    kinds_free(&subject->kinds);
    graph_free(subject->graph);
}

/* The other tasks keep their order, and none of them runs while a chosen task could (early), or
 * after one that could have waited for it (late). */
static void check_obeys(const struct subject *subject, const size_t *before, const size_t *after,
                        const bool *chosen, enum rule_time when)
{
    const struct graph *graph = subject->graph;
    const uint32_t *kind = subject->kinds.of_task;
    const size_t count = graph->task_count;
    assert_true(order_is_valid(graph, after));
    for (size_t step = 0, old = 0; step < count; step++) {
        if (!chosen[kind[after[step]]]) {
            while (chosen[kind[before[old]]])
                old++;
            assert_int_equal(after[step], before[old++]);
            continue;
        }
        const size_t way = when == RULE_EARLY ? NONE : 1;
        for (size_t at = step + way; at < count; at += way) {
            if (oracle_has_edge(graph, after[min_size(at, step)], after[max_size(at, step)]))
                break;
            assert_true(chosen[kind[after[at]]]);
        }
    }
}

TEST(a_trial_obeys_its_rule_and_costs_what_the_oracle_says)
{
    struct random random = {1};
    for (size_t round = 0; round < 2000; round++) {
        struct subject subject = subject_new(&random, round, 20);
        const struct graph *graph = subject.graph;
        struct rule_trial *trial =
            rule_trial_new(&subject.schedule, subject.model, &subject.kinds, NULL);
        for (enum rule_time when = 0; when < RULE_TIME_COUNT; when++) {
            bool chosen[KIND_COUNT];
            double blame[KIND_COUNT] = {0};
            for (size_t kind = 0; kind < KIND_COUNT; kind++)
                chosen[kind] = random_below(&random, 2);
            double cost = rule_trial_run(trial, chosen, when, blame);
            for (size_t task = 0; task < graph->task_count; task++)
                cost += graph->scratch[task] * graph->time[task];
            size_t *order = rule_trial_order(trial);
            check_obeys(&subject, subject.schedule.order, order, chosen, when);
            assert_same(cost, oracle_cost(graph, subject.model, order));
            free(order);
        }
        rule_trial_free(trial);
        subject_free(&subject);
    }
}

static void check_rules(const struct subject *subject, const struct causes *causes, double limit)
{
    const size_t *before = subject->schedule.order;
    for (const struct rule *rule = causes->rules; rule < causes->rules + causes->rule_count;
         rule++) {
        bool chosen[KIND_COUNT] = {0};
        for (size_t i = 0; i < rule->choice.kind_count; i++)
            chosen[rule->choice.kinds[i]] = true;
        check_obeys(subject, before, rule->order, chosen, rule->choice.when);
        assert_true(rule->gain > 0);
        assert_same(rule->gain, oracle_cost(subject->graph, subject->model, before) -
                                    oracle_cost(subject->graph, subject->model, rule->order));
        assert_true(oracle_peak(subject->graph, subject->model, rule->order) <= limit);
        before = rule->order;
    }
}

static void check_groups(const struct subject *subject, const struct causes *causes)
{
    const struct items *items = &subject->graph->items[subject->model];
    const struct schedule *schedule = &subject->schedule;
    double total = 0;
    for (const struct cause *cause = causes->list; cause < causes->list + causes->count; cause++) {
        assert_true(cause == causes->list || cause->excess <= cause[-1].excess);
        for (const struct cause *other = causes->list; other < cause; other++)
            assert_false(other->kind == cause->kind && other->waits_for == cause->waits_for);
        double excess = 0;
        for (size_t i = 0; i < cause->item_count; i++) {
            const size_t item = cause->items[i].item;
            size_t last = NONE;
            FOR_EACH (consumer, items->consumers, item)
                if (last == NONE || schedule->step_of[consumer] > schedule->step_of[last])
                    last = consumer;
            assert_int_equal(cause->kind, kind_of_item(&subject->kinds, items, item));
            assert_int_equal(cause->waits_for, last == NONE ? NONE : subject->kinds.of_task[last]);
            excess += cause->items[i].excess;
        }
        assert_same(excess, cause->excess);
        total += excess;
    }
    assert_same(causes->best_cost, oracle_cost(subject->graph, subject->model, causes->best));
    assert_same(total,
                oracle_cost(subject->graph, subject->model, schedule->order) - causes->best_cost);
}

/* The best order is the optimum, or any order at all; and the peak may have to stay as it is. */
TEST(the_groups_add_up_and_each_rule_is_valid_and_gains_what_it_says)
{
    struct random random = {2};
    size_t with_rules[MOST_RULES + 1] = {0};
    size_t beaten = 0;
    for (size_t round = 0; round < 1500; round++) {
        struct subject subject = subject_new(&random, round, 14);
        const struct request request = request_for(subject.graph, subject.model);
        struct result optimum = result_of(&algorithm_exact, &request);
        size_t *any = random_order(&random, subject.graph);
        const double limit =
            round % 5 ? INFINITY : subject.schedule.profile[subject.model].totals.peak;
        const size_t *best = round % 3 ? optimum.order : any;
        struct causes causes = causes_find(
            &(struct diagnosis_request){&subject.schedule, subject.model, best, best != any,
                                        &subject.kinds, .peak_limit = &limit});
        check_groups(&subject, &causes);
        check_rules(&subject, &causes, limit);
        with_rules[causes.rule_count]++;
        beaten += causes.best != best;
        causes_free(&causes);
        free(any);
        result_free(&optimum);
        subject_free(&subject);
    }
    assert_true(with_rules[1] > 100 && with_rules[2] > 10 && beaten > 10);
}

TEST(the_layers_of_a_stack_add_up_to_the_memory_of_each_step)
{
    struct random random = {3};
    for (size_t round = 0; round < 1000; round++) {
        struct subject subject = subject_new(&random, round, 20);
        const size_t most = 2 + round % (MOST_LAYERS - 1);
        struct stack stack = stack_of(&subject.schedule, subject.model, &subject.kinds, most);
        bool started[20] = {0};
        assert_true(stack.count <= most);
        for (size_t step = 0; step < subject.graph->task_count; step++) {
            const size_t task = subject.schedule.order[step];
            double memory = 0;
            for (size_t layer = 0; layer < stack.count; layer++)
                memory += stack.memory[layer][step];
            started[task] = true;
            assert_same(memory, oracle_memory_during(subject.graph, subject.model, started, task));
        }
        stack_free(&stack);
        subject_free(&subject);
    }
}

static void assert_same_shades(const struct stack *a, const struct stack *b)
{
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; j < b->count; j++)
            if (a->kind[i] == b->kind[j])
                assert_int_equal(a->shade[i], b->shade[j]);
    for (size_t i = 0; i < b->count; i++)
        for (size_t j = 0; j < i; j++)
            assert_int_not_equal(b->shade[i], b->shade[j]);
}

TEST(a_kind_keeps_its_shade_in_another_order)
{
    struct random random = {4};
    for (size_t round = 0; round < 300; round++) {
        struct subject subject = subject_new(&random, round, 20);
        struct schedule other;
        schedule_init(&other, subject.graph, subject.graph->topological);
        struct stack before = stack_of(&subject.schedule, subject.model, &subject.kinds, 4);
        struct stack after = stack_of(&other, subject.model, &subject.kinds, MOST_LAYERS);
        if (subject.kinds.count >= MOST_LAYERS)
            stack_keep_shades(&after, &before);
        assert_same_shades(&before, &after);
        stack_free(&before);
        stack_free(&after);
        schedule_free(&other);
        subject_free(&subject);
    }
}

TEST(the_cause_of_each_run_is_named_and_two_rules_recover_most_of_it)
{
    static const char *const told[RUN_COUNT][3] = {
        {"of open-rain", "wait for store-rain", "store-wind"},
        {"wait for ReduceMax", "ReduceMax and ReduceMin as soon as", "is put off"},
        {"of cumsum", "wait for getitem", "stem from outer"},
        {"wait for wgrad_block", "run wgrad_block", "as soon as"},
        {"of gradient", "run optimizer as soon as it is ready", "above all layers."},
        {"wait for blur", "no rule by kind helps", "in several places"}};
    for (enum poor_run run = 0; run < RUN_COUNT; run++) {
        struct graph *graph = run_graph(run, 300);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = 0.02;
        struct result best = result_of(&algorithm_auto, &request);
        struct kinds kinds = kinds_find(graph);
        struct schedule schedule;
        schedule_init(&schedule, graph, graph->topological);
        struct causes causes = causes_find(
            &(struct diagnosis_request){&schedule, .best = best.order, .kinds = &kinds});
        struct text text = {0};
        causes_headline(&text, &causes);
        cause_detail(&text, &causes, causes.list);
        if (run == RUN_STENCIL)
            causes_beyond_rules(&text, &causes);
        else
            assert_true(causes.rules[0].gain + causes.rules[1].gain >= 0.8 * causes.excess);
        for (size_t i = 0; i < COUNT_OF(told[run]); i++)
            assert_contains(text.data, told[run][i]);
        text_free(&text);
        causes_free(&causes);
        schedule_free(&schedule);
        kinds_free(&kinds);
        result_free(&best);
        graph_free(graph);
    }
}

/* A model learns from two files, chunk by chunk. The order reads all of the large file first, and
 * the task that opens a file has the kind of its chunks. */
static struct graph *learning_graph(size_t chunks)
{
    struct text words = {0};
    text_add(&words, "images:1:1 ");
    for (size_t i = 1; i <= chunks; i++)
        text_printf(&words, "images_%zu:500:300000 images>images_%zu ", i, i);
    text_add(&words, "learn_0:1:8 labels:1:1 ");
    for (size_t i = 1; i <= chunks; i++)
        text_printf(&words,
                    "labels_%zu:20:6000 learn_%zu:800:8 labels>labels_%zu labels_%zu>learn_%zu "
                    "images_%zu>learn_%zu learn_%zu>learn_%zu ",
                    i, i, i, i, i, i, i, i - 1, i);
    struct graph *graph = graph_of(words.data);
    text_free(&words);
    return graph;
}

TEST(a_rule_is_judged_by_what_it_leaves)
{
    struct graph *graph = learning_graph(150);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.01;
    struct result best = result_of(&algorithm_auto, &request);
    struct kinds kinds = kinds_find(graph);
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    struct causes causes =
        causes_find(&(struct diagnosis_request){&schedule, .best = best.order, .kinds = &kinds});
    assert_true(causes.excess > 100 * causes.best_cost);
    assert_true(causes.rules[0].totals.cost < 1.1 * causes.best_cost);
    struct text text = {0};
    causes_headline(&text, &causes);
    assert_contains(text.data, "as late as possible, which ");
    assert_contains(text.data, " the best.");
    text_free(&text);
    causes_free(&causes);
    schedule_free(&schedule);
    kinds_free(&kinds);
    result_free(&best);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trial_obeys_its_rule_and_costs_what_the_oracle_says),
        cmocka_unit_test(the_groups_add_up_and_each_rule_is_valid_and_gains_what_it_says),
        cmocka_unit_test(a_rule_is_judged_by_what_it_leaves),
        cmocka_unit_test(the_layers_of_a_stack_add_up_to_the_memory_of_each_step),
        cmocka_unit_test(a_kind_keeps_its_shade_in_another_order),
        cmocka_unit_test(the_cause_of_each_run_is_named_and_two_rules_recover_most_of_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
