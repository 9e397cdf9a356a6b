/* The driver's own unit test, with its own main. */
#include "lcd.h"

#include <check.h>
#include <lcdsim/lcdsim.h>

static struct lcdsim *board;

static void power_up(void)
{
    static const char *const settings[] = {"display=hd44780-16x2", "display.wiring.rs=0",
                                           "display.wiring.e=1",   "display.wiring.db=4,5,6,7",
                                           "corner=worst",         NULL};
    board = lcdsim_open(settings);
    ck_assert_msg(board, "%s", lcdsim_last_error());
    lcd_init();
}

static void power_down(void)
{
    lcdsim_close(board);
}

START_TEST(text_lands_where_it_was_sent)
{
    lcd_print("Hello");
    lcd_move_to(1, 2);
    lcd_print("23.5\xDF");
    ck_assert_str_eq(lcdsim_row_text(board, 0), "Hello");
    ck_assert_str_eq(lcdsim_row_text(board, 1), "  23.5°");
    ck_assert_str_eq(lcdsim_report(board), "");
}

START_TEST(clearing_without_a_wait_loses_text)
{
    lcd_command(0x01);
    lcd_print("Hello");
    ck_assert_str_eq(lcdsim_row_text(board, 0), "");
    ck_assert_pstr_eq(lcdsim_finding_rule(board, 0), "write-while-busy");
    ck_assert(!lcdsim_passed(board));
}

int main(void)
{
    TCase *tests = tcase_create("driver");
    tcase_set_timeout(tests, 60);
    tcase_add_checked_fixture(tests, power_up, power_down);
    tcase_add_test(tests, text_lands_where_it_was_sent);
    tcase_add_test(tests, clearing_without_a_wait_loses_text);
    Suite *suite = suite_create("lcd");
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
