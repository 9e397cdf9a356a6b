/* Codes and argument counts are those of Matrix Orbital's manuals. */
#include "bench.h"
#include "chips/orbital.h"

#include <string.h>

#define LCD2041() POWER(.chip = "lcd2041", .bus = BUS_I2C)
#define LK204() POWER(.chip = "lk204-25", .bus = BUS_I2C)

static void print_times(const char *text, int count)
{
    for (int i = 0; i < count; i++)
        print(text);
}

static void overfill(void)
{
    uint8_t feeds[100];
    memset(feeds, '\f', sizeof feeds);
    ck_assert_int_eq(i2c_master_write(&bench.i2c, 0x28, feeds, sizeof feeds, true), I2C_DATA_NACK);
}

static const uint8_t argument_counts[][2] = {
    {35, 2},  {38, 0},   {52, 16}, {53, 0},  {54, 0},   {55, 0},  {57, 1},  {58, 2},  {59, 0},
    {61, 2},  {64, 80},  {65, 0},  {66, 1},  {67, 0},   {68, 0},  {69, 0},  {70, 0},  {71, 2},
    {72, 0},  {74, 0},   {75, 0},  {78, 9},  {79, 0},   {80, 1},  {81, 0},  {82, 0},  {83, 0},
    {84, 0},  {85, 1},   {86, 1},  {87, 1},  {88, 0},   {89, 1},  {96, 0},  {104, 0}, {109, 0},
    {110, 0}, {111, 3},  {115, 0}, {118, 0}, {124, 4},  {126, 1}, {145, 1}, {147, 1}, {152, 1},
    {153, 1}, {160, 1},  {164, 2}, {192, 1}, {193, 10}, {194, 9}, {195, 2}, {200, 1}, {202, 3},
    {203, 3}, {213, 50}, {253, 4}, {51, 1}};

START_TEST(each_command_takes_its_arguments_and_no_more)
{
    LK204();
    for (size_t i = 0; i < COUNT(argument_counts); i++) {
        DATA(254, 88, 254, argument_counts[i][0]);
        print_times("y", argument_counts[i][1]);
        print("ok");
        ck_assert_msg(strcmp(row(0), "ok") == 0, "254 %d left %s", argument_counts[i][0], row(0));
    }
    DATA(254, 200, 1, 0, 9, 0, 'y', 'y', '!');
    ck_assert_str_eq(row(0), "ok!");
}

START_TEST(what_has_no_effect_is_reported)
{
    static const uint8_t commands[][4] = {{254, 58, 0, 0},  {254, 71, 0, 1}, {254, 71, 1, 5},
                                          {254, 35, 19, 0}, {254, 1},        {254, 38}};
    for (size_t i = 0; i < COUNT(commands); i++) {
        LCD2041();
        transmit(true, commands[i], sizeof commands[i]);
        ck_assert_str_eq(findings(), "not-modelled");
    }
}

START_TEST(the_last_cell_scrolls_only_with_wrap_and_scroll)
{
    LK204();
    print("top");
    DATA('\n', 'b', 254, 71, 20, 4, 'z');
    ck_assert_str_eq(row(0), "b");
    ck_assert_str_eq(row(2), "                   z");
    DATA(254, 82, 254, 71, 20, 4, 'z', 'c');
    ck_assert_str_eq(row(0), "c");
    ck_assert_str_eq(row(3), "                   z");
}

START_TEST(control_codes_and_cursor_moves)
{
    LCD2041();
    DATA('x', '\f', 'a', 'b', 'c', '\b', '\r', 'A', '\n', 254, 77, 'd', 254, 72, 254, 76, 'e');
    ck_assert_str_eq(row(0), "Ab");
    ck_assert_str_eq(row(1), " d");
    ck_assert_str_eq(row(3), "                   e");
}

START_TEST(a_custom_character_shows_until_bars_replace_it)
{
    LCD2041();
    DATA(254, 78, 1, 1, 2, 3, 4, 5, 6, 7, 8, 1);
    ck_assert_str_eq(dots(0, 0), "01 02 03 04 05 06 07 08");
    DATA(254, 115);
    ck_assert_str_eq(dots(0, 0), "00 00 00 00 00 00 06 06");
}

START_TEST(a_shorter_bar_erases_the_longer_but_not_its_label)
{
    LCD2041();
    DATA(254, 104, 254, 71, 5, 1, '%', 254, 124, 1, 1, 0, 17, 254, 124, 1, 1, 0, 0);
    ck_assert_str_eq(row(0), "    %");
}

START_TEST(a_screenful_at_full_speed_fits)
{
    LCD2041();
    I2C_SEND(254, 88);
    for (uint8_t line = 1; line <= 4; line++) {
        I2C_SEND(254, 71, 1, line);
        i2c_send((const uint8_t *)"01234567890123456789", 20, true);
    }
    pass(MILLISECONDS(20));
    ck_assert_str_eq(row(3), "01234567890123456789");
    ck_assert_str_eq(findings(), "");
}

START_TEST(a_refused_byte_is_lost_unless_it_is_resent)
{
    LCD2041();
    overfill();
    pass(MILLISECONDS(50));
    ck_assert(!reported(RULE_BUFFER_OVERFLOW));
    if (_i)
        I2C_SEND('\f');
    pass(SECONDS(1));
    ck_assert_int_eq(reported(RULE_BUFFER_OVERFLOW), !_i);
}

START_TEST(ten_keys_are_kept)
{
    LK204();
    DATA(254, 79, 254, 160, 0);
    for (const char *key = "ABCDEFGHIJ"; *key; key++)
        ck_assert(display_press_key(bench.display, *key));
    ck_assert(!display_press_key(bench.display, 'Z'));
    ck_assert_str_eq(findings(), "");
    display_press_key(bench.display, 'K');
    ck_assert_str_eq(findings(), "buffer-overflow");
    ck_assert_str_eq(i2c_receive(11), "C1 C2 C3 C4 C5 C6 C7 C8 C9 4A 00");
}

START_TEST(a_key_sent_unasked_never_reaches_i2c)
{
    LK204();
    DATA(254, 160, 0);
    display_press_key(bench.display, 'A');
    ck_assert_str_eq(i2c_receive(1), "00");
    ck_assert_str_eq(findings(), "not-modelled");
}

START_TEST(only_what_was_saved_survives_a_power_cut)
{
    LCD2041();
    DATA(254, 51, 0x5C, 254, 152, 55, 254, 80, 0);
    ck_assert_float_eq(screen()->contrast_trim, -1);
    display_power_up(bench.display);
    ck_assert(i2c_answers(0x2E));
    ck_assert(!i2c_answers(0x28));
    ck_assert_int_eq(bench.display->dimming, 200);
    ck_assert_float_eq(screen()->contrast_trim, 0);
}

START_TEST(the_backlight_goes_out_after_its_minutes)
{
    LCD2041();
    DATA(254, 70);
    ck_assert(!screen()->backlight);
    DATA(254, 66, 2);
    pass(SECONDS(119));
    ck_assert(screen()->backlight);
    pass(SECONDS(2));
    ck_assert(!screen()->backlight);
}

START_TEST(only_the_lk_numbers_its_outputs)
{
    LK204();
    DATA(254, 87, 1, 254, 87, 6, 254, 86, 1);
    ck_assert_int_eq(((struct orbital *)bench.display->processor)->state.outputs, 0x20);
    LCD2041();
    DATA(254, 87, 'a');
    ck_assert_int_eq(((struct orbital *)bench.display->processor)->state.outputs, 1);
    ck_assert_str_eq(row(0), "a");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_command_takes_its_arguments_and_no_more);
    tcase_add_test(tests, what_has_no_effect_is_reported);
    tcase_add_test(tests, the_last_cell_scrolls_only_with_wrap_and_scroll);
    tcase_add_test(tests, control_codes_and_cursor_moves);
    tcase_add_test(tests, a_custom_character_shows_until_bars_replace_it);
    tcase_add_test(tests, a_shorter_bar_erases_the_longer_but_not_its_label);
    tcase_add_test(tests, a_screenful_at_full_speed_fits);
    tcase_add_loop_test(tests, a_refused_byte_is_lost_unless_it_is_resent, 0, 2);
    tcase_add_test(tests, ten_keys_are_kept);
    tcase_add_test(tests, a_key_sent_unasked_never_reaches_i2c);
    tcase_add_test(tests, only_what_was_saved_survives_a_power_cut);
    tcase_add_test(tests, the_backlight_goes_out_after_its_minutes);
    tcase_add_test(tests, only_the_lk_numbers_its_outputs);
}
