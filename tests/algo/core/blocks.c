#include "algo/core/blocks.h"
#include "support/graphs.h"
#include "support/test.h"

TEST(zero_times_give_infinite_or_zero_ratios)
{
    /* In increasing order, each with a pair that ties with it. */
    static const double ratios[][4] = {
        {-1, 0, -9, 0}, {-6, 2, -3, 1}, {0, 0, 0, 5}, {1, 2, 2, 4}, {1, 0, 7, 0}};
    for (size_t i = 0; i < COUNT_OF(ratios); i++)
        for (size_t k = 0; k < COUNT_OF(ratios); k++)
            assert_true(ratio_compare(ratios[i][0], ratios[i][1], ratios[k][2], ratios[k][3]) ==
                        (i > k) - (i < k));
}

TEST(ratios_stay_apart_where_their_products_round_to_the_same)
{
    const double big = 0x1p40;
    assert_true((big + 1) * (big - 1) == big * big);
    assert_true(ratio_compare(big + 1, big, big, big - 1) < 0);
    assert_true(ratio_compare(-big - 1, big, -big, big - 1) > 0);
    assert_true(ratio_compare(1e-200, 1e-200, 3e-200, 2e-200) < 0);
}

TEST(blocks_cover_a_sequence_with_rising_ratios_and_no_cheaper_beginning)
{
    struct random random = {1};
    const size_t tasks[] = {0, 1, 2, 3, 4, 5, 6, 7};
    for (size_t round = 0; round < 3000; round++) {
        double rise[COUNT_OF(tasks)], time[COUNT_OF(tasks)];
        for (size_t task = 0; task < COUNT_OF(tasks); task++) {
            rise[task] = (double)random_below(&random, 9) - 4;
            time[task] = (double)random_below(&random, 4);
        }
        struct block blocks[COUNT_OF(tasks)];
        const size_t count = blocks_cut(tasks, COUNT_OF(tasks), rise, time, blocks);
        size_t covered = 0;
        for (size_t i = 0; i < count; i++) {
            assert_true(i == 0 || block_compare(&blocks[i - 1], &blocks[i]) < 0);
            assert_ptr_equal(blocks[i].tasks, tasks + covered);
            struct block beginning = {0};
            for (size_t place = 0; place < blocks[i].count; place++, covered++) {
                beginning.rise += rise[covered];
                beginning.time += time[covered];
                assert_true(beginning.rise * blocks[i].time >= blocks[i].rise * beginning.time);
            }
            assert_true(beginning.rise == blocks[i].rise && beginning.time == blocks[i].time);
        }
        assert_int_equal(covered, COUNT_OF(tasks));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zero_times_give_infinite_or_zero_ratios),
        cmocka_unit_test(ratios_stay_apart_where_their_products_round_to_the_same),
        cmocka_unit_test(blocks_cover_a_sequence_with_rising_ratios_and_no_cheaper_beginning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
