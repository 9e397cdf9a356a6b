/* The check of one interval. Each chip's limits are tested through its pins, with the chips. */
#include "bus/timing.h"
#include "suite.h"

#include <string.h>

static struct board board;
static struct margins margins;

static void set_up(void)
{
    board_init(&board);
    board_advance(&board, SECONDS(1));
    margins_init(&margins, &i2c_standard_mode);
}

static void tear_down(void)
{
    board_free(&board);
}

static void check(enum timing timing, sim_time interval)
{
    timing_check(&board, &margins, timing, board.now - interval);
}

START_TEST(the_shortest_interval_is_kept)
{
    check(T_LOW, 6000);
    check(T_LOW, 4700);
    check(T_LOW, 5000);
    timing_check(&board, &margins, T_BUF, LONG_AGO);
    ck_assert_int_eq(margins.shortest[T_LOW], 4700);
    ck_assert_int_eq(margins.shortest[T_BUF], NEVER);
    ck_assert_uint_eq(board.findings.count, 0);
}

START_TEST(each_broken_limit_is_one_finding_with_both_values)
{
    check(T_SU_DAT, 120);
    check(T_SU_DAT, 130);
    check(T_HIGH, 3999);
    ck_assert_uint_eq(board.findings.count, 2);
    const struct finding *finding = &board.findings.items[0];
    ck_assert_int_eq(finding->rule, RULE_I2C_TIMING);
    ck_assert_uint_eq(finding->count, 2);
    ck_assert(strstr(finding->summary, "120 ns") || strstr(finding->detail, "120 ns"));
    ASSERT_HAS(finding->detail, "250 ns");
}

START_TEST(a_coarse_capture_gets_the_benefit_of_the_doubt)
{
    board.uncertainty = 1000;
    check(T_LOW, 3700);
    ck_assert_uint_eq(board.findings.count, 0);
    check(T_LOW, 3699);
    ck_assert_uint_eq(board.findings.count, 1);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_shortest_interval_is_kept);
    tcase_add_test(tests, each_broken_limit_is_one_finding_with_both_values);
    tcase_add_test(tests, a_coarse_capture_gets_the_benefit_of_the_doubt);
}
