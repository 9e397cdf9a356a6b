#include "lcd.h"
#include "suite.h"

#include <lcdsim/gpio.h>
#include <lcdsim/lcdsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct lcdsim *open_with(const char *setting)
{
    return lcdsim_open((const char *const[]){"display=hd44780-16x2", "display.wiring.rs=0",
                                             "display.wiring.e=1", "display.wiring.db=4,5,6,7",
                                             setting, NULL});
}

static struct lcdsim *showing(const char *text, const char *setting)
{
    struct lcdsim *board = open_with(setting);
    ck_assert_msg(board, "%s", lcdsim_last_error());
    lcd_init();
    lcd_print(text);
    return board;
}

START_TEST(cells_can_be_read)
{
    struct lcdsim *board = showing("T", NULL);
    ck_assert_uint_eq(lcdsim_rows(board), 2);
    ck_assert_uint_eq(lcdsim_columns(board), 16);
    ck_assert_int_eq(lcdsim_code(board, 0, 0), 'T');
    ck_assert_int_eq(lcdsim_dots(board, 0, 0, 0), 0x1F);
    ck_assert_int_eq(lcdsim_dots(board, 0, 0, 1), 0x04);
    ck_assert_int_eq(lcdsim_code(board, 0, 16), -1);
    ck_assert_int_eq(lcdsim_dots(board, 0, 0, 8), -1);
    ck_assert_ptr_null(lcdsim_row_text(board, 2));
    lcdsim_close(board);
}

START_TEST(the_cursor_and_the_flags_can_be_read)
{
    struct lcdsim *board = showing("", NULL);
    lcd_command(0x0E);
    lcd_move_to(1, 3);
    size_t row = 0, column = 0;
    ck_assert(lcdsim_cursor(board, &row, &column) && row == 1 && column == 3);
    ck_assert_uint_eq(lcdsim_address(board), 0x43);
    ck_assert(lcdsim_is_set(board, LCDSIM_DISPLAY_ON) && lcdsim_is_set(board, LCDSIM_UNDERLINE));
    ck_assert(!lcdsim_is_set(board, LCDSIM_BLINK));
    lcd_move_to(0, 20);
    ck_assert(!lcdsim_cursor(board, &row, &column));
    lcdsim_close(board);
}

START_TEST(two_boards_do_not_meet)
{
    struct lcdsim *first = showing("one", NULL), *second = showing("two", NULL);
    uint64_t time = lcdsim_elapsed_ns(second);
    lcdsim_select(first);
    lcd_print("!");
    lcdsim_wait_ns(second, 123);
    ck_assert_str_eq(lcdsim_row_text(first, 0), "one!");
    ck_assert_str_eq(lcdsim_row_text(second, 0), "two");
    ck_assert_uint_eq(lcdsim_elapsed_ns(second), time + 123);
    lcdsim_close(second);
    lcd_print("?");
    ck_assert_str_eq(lcdsim_row_text(first, 0), "one!?");
    lcdsim_close(first);
}

START_TEST(a_finding_leads_with_the_callers_line)
{
    struct lcdsim *board = showing("", NULL);
    lcd_command(0x01);
    lcd_print("Hi");
    char lead[40];
    snprintf(lead, sizeof lead, "test_api.c:%d: error: ", __LINE__ - 2);
    ASSERT_HAS(lcdsim_report(board), lead);
    ck_assert_uint_eq(lcdsim_finding_count(board), 1);
    ck_assert_ptr_null(lcdsim_finding_rule(board, 1));
    lcdsim_close(board);
}

START_TEST(an_allowed_rule_fails_nothing)
{
    struct lcdsim *board = showing("", "allow=write-while-busy");
    lcd_command(0x01);
    lcd_print("Hi");
    ck_assert(lcdsim_passed(board));
    ck_assert_uint_eq(lcdsim_finding_count(board), 0);
    lcdsim_close(board);
}

START_TEST(a_pin_that_does_not_exist_fails_the_run)
{
    struct lcdsim *board = showing("", NULL);
    lcdsim_pin_write(99, true);
    ck_assert(!lcdsim_passed(board));
    ASSERT_HAS(lcdsim_report(board), "99");
    lcdsim_close(board);
}

START_TEST(bad_settings_are_explained)
{
    ck_assert_ptr_null(open_with("worst"));
    ASSERT_HAS(lcdsim_last_error(), "KEY=VALUE");
    ck_assert_ptr_null(open_with("display.suply=5V"));
    ASSERT_HAS(lcdsim_last_error(), "supply");
    lcdsim_close(showing("", NULL));
    ck_assert_str_eq(lcdsim_last_error(), "");
}

START_TEST(a_screenshot_is_a_png_or_an_error)
{
    struct lcdsim *board = showing("Hi", NULL);
    ck_assert(lcdsim_screenshot(board, "a.png", _i ? "flat" : "glass"));
    char *image = content_of("a.png");
    ck_assert_mem_eq(image + 1, "PNG", 3);
    free(image);
    ck_assert(!lcdsim_screenshot(board, "a.png", "shiny"));
    ASSERT_HAS(lcdsim_last_error(), "shiny");
    lcdsim_close(board);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, cells_can_be_read);
    tcase_add_test(tests, the_cursor_and_the_flags_can_be_read);
    tcase_add_test(tests, two_boards_do_not_meet);
    tcase_add_test(tests, a_finding_leads_with_the_callers_line);
    tcase_add_test(tests, an_allowed_rule_fails_nothing);
    tcase_add_test(tests, a_pin_that_does_not_exist_fails_the_run);
    tcase_add_test(tests, bad_settings_are_explained);
    tcase_add_loop_test(tests, a_screenshot_is_a_png_or_an_error, 0, 2);
}
