/* What is the HD44780's own. Expected values are from the Hitachi HD44780U datasheet. */
#include "bench.h"

START_TEST(powers_up_cleared_and_off_in_one_line_on_eight_bits)
{
    POWER(.size = "16x2");
    pass(MILLISECONDS(11));
    ck_assert(!screen()->on);
    ck_assert_uint_eq(read_pulse(false), 0x00);
    COMMAND(0x0C);
    print("ab");
    ck_assert_str_eq(row(0), "ab");
    ck_assert_str_eq(dots(0, 2), "00 00 00 00 00 00 00 00");
    ck_assert(!screen()->cells[0][2].blinks);
    ck_assert(!screen()->cells[1][0].driven);
    ck_assert_uint_eq(read_ddram(0x4F), 0x20);
    ck_assert_uint_eq(read_status(), 0x00);
}

START_TEST(a_power_cut_resets_it)
{
    START(.bus = BUS_PARALLEL4);
    print("ab");
    display_power_up(bench.display);
    ck_assert(!screen()->on);
    ck_assert_uint_eq(screen()->cells[0][0].code, 0x20);
    ck_assert_int_eq(display_ready_at(bench.display), bench.board.now + MILLISECONDS(10));
    pass(MILLISECONDS(11));
    strobe(false, 0xC0);
    pass(MICROSECONDS(50));
    ck_assert_uint_eq(screen()->address, 0x4F); /* one pulse, with DB3-0 open */
}

START_TEST(uninitialised_it_overdrives_the_cells_of_the_first_line)
{
    POWER(.size = "20x4");
    ck_assert(screen()->overdriven);
    for (size_t i = 0; i < 4; i++)
        ck_assert_int_eq(screen()->cells[i][19].driven, i % 2 == 0);
    POWER(.size = "16x1");
    ck_assert(screen()->cells[0][7].driven && !screen()->cells[0][8].driven);
    POWER(.size = "16x1-linear");
    ck_assert(screen()->cells[0][15].driven && !screen()->overdriven);
    START(.size = "20x4");
    ck_assert(screen()->cells[3][19].driven && !screen()->overdriven);
}

START_TEST(dont_care_bits_are_ignored)
{
    START(.size = "16x2");
    print("abc");
    COMMAND(0x13);
    ck_assert_uint_eq(read_status(), 0x02);
    COMMAND(0x1B);
    ck_assert_str_eq(row(0), "bc");
    COMMAND(0x03, 0x3B);
    ck_assert_str_eq(row(0), "abc");
    ck_assert_uint_eq(read_status(), 0x00);
    ck_assert(screen()->cells[1][0].driven);
}

START_TEST(a_cursor_shift_loads_the_read_register)
{
    START(.size = "16x2");
    print("abc");
    COMMAND(0x10, 0x10);
    ck_assert_uint_eq(read_data(), 'b');
    ck_assert_str_eq(findings(), "");
}

START_TEST(the_address_steps_t_add_after_busy_ends)
{
    /* Ten clocks at 270 kHz are 37.04 µs, and 1.5 more make 42.59 µs. */
    static const struct {
        sim_time after;
        uint8_t status;
    } moments[] = {{36900, 0x85}, {37200, 0x05}, {42400, 0x05}, {42800, 0x06}};
    for (size_t i = 0; i < COUNT(moments); i++) {
        START(.size = "16x2");
        COMMAND(0x85);
        sim_time fall = strobe(true, 'a');
        if (_i == 1) {
            pass(MICROSECONDS(50));
            COMMAND(0x85);
            fall = bench.board.now + MICROSECONDS(2);
            ck_assert_uint_eq(read_pulse_at(fall, true), 'a');
        }
        ck_assert_uint_eq(read_pulse_at(fall + moments[i].after, false), moments[i].status);
    }
}

START_TEST(cgram_is_64_whole_bytes_in_a_ring)
{
    START(.size = "16x2");
    COMMAND(0xC0, 0x7F);
    ck_assert_uint_eq(read_status(), 0x3F);
    DATA(0xF5, 0xEA);
    ck_assert_uint_eq(read_status(), 0x01);
    COMMAND(0x04, 0x40);
    ck_assert_uint_eq(read_data(), 0xEA);
    ck_assert_uint_eq(read_status(), 0x3F);
    ck_assert_uint_eq(read_data(), 0xF5);
}

START_TEST(codes_08_to_0f_are_glyphs_0_to_7)
{
    START(.size = "16x2");
    COMMAND(0x40);
    for (uint8_t i = 0; i < 64; i++)
        DATA(i / 8 + 1);
    COMMAND(0x80);
    for (uint8_t code = 0; code < 16; code++) {
        DATA(code);
        ck_assert_uint_eq(screen()->cells[0][code].dots[0], code % 8U + 1);
    }
    ck_assert(!reported(RULE_UNDEFINED_GLYPH));
}

START_TEST(the_cursor_is_still_drawn_while_cgram_is_addressed)
{
    START(.size = "16x2");
    COMMAND(0x0E, 0x45);
    ck_assert_str_eq(dots(0, 5), "00 00 00 00 00 00 00 1F");
}

START_TEST(the_tall_font_has_descenders_and_its_cursor_in_row_10)
{
    START(.size = "8x1");
    DATA('A', 0xE7);
    ck_assert_str_eq(dots(0, 0), "0E 11 11 11 1F 11 11 00");
    ck_assert_str_eq(dots(0, 1), "00 00 0F 11 11 11 0F 01");
    COMMAND(0x34, 0x0E, 0x80);
    ck_assert_str_eq(dots(0, 0), "0E 11 11 11 1F 11 11 00 00 00 1F");
    ck_assert_str_eq(dots(0, 1), "00 00 0F 11 11 11 0F 01 01 0E 00");
}

START_TEST(tall_glyphs_take_16_bytes_and_ignore_code_bits_0_and_3)
{
    START(.size = "8x1");
    COMMAND(0x34, 0x50);
    DATA(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    COMMAND(0x80);
    DATA(0x02, 0x03, 0x0A, 0x0B);
    for (size_t column = 0; column < 4; column++)
        ck_assert_str_eq(dots(0, column), "01 02 03 04 05 06 07 08 09 0A 0B");
    ck_assert(!reported(RULE_UNDEFINED_GLYPH));
}

START_TEST(two_lines_ignore_the_font_bit)
{
    START(.size = "16x2");
    COMMAND(0x3C, 0x0E, 0xC0);
    ck_assert_str_eq(dots(1, 0), "00 00 00 00 00 00 00 1F");
}

START_TEST(a_blink_phase_is_102400_clocks)
{
    START(.hertz = 250000);
    ck_assert_int_eq((screen()->blink_phase + 50000) / 100000, 4096);
    START(.hertz = 270000);
    ck_assert_int_eq(screen()->blink_phase / 100000, 3792);
}

START_TEST(mistakes_in_content_are_reported)
{
    START(.size = "16x2");
    DATA(0x05);
    ck_assert(reported(RULE_UNDEFINED_GLYPH));

    START(.size = "16x2");
    DATA('2', 0xDF, 'C');
    ck_assert(!reported(RULE_UTF8_TEXT));
    DATA(0xC2, 0xB0, 'C');
    ck_assert(reported(RULE_UTF8_TEXT));

    START(.size = "16x2");
    COMMAND(0x40);
    DATA(1, 2, 3, 4, 5, 6, 7, 8);
    ck_assert(!reported(RULE_TEXT_INTO_CGRAM));
    print("Hello, world");
    ck_assert(reported(RULE_TEXT_INTO_CGRAM));
}

START_TEST(mistakes_in_set_up_are_reported)
{
    POWER(.size = "16x2");
    display_skip_power_up(bench.display);
    COMMAND(0x30);
    print("ab");
    ck_assert(reported(RULE_NEVER_TURNED_ON));
    COMMAND(0x0C, 0xC0);
    print("cd");
    ck_assert(!reported(RULE_NEVER_TURNED_ON));
    ck_assert(reported(RULE_LINE_MODE));
    ck_assert_str_eq(row(1), "");
}

START_TEST(a_late_change_of_lines_works_and_warns)
{
    START(.size = "16x2");
    print("a");
    COMMAND(0x30, 0xA7);
    print("b");
    ck_assert_uint_eq(read_status(), 0x28);
    ck_assert_str_eq(findings(), "line-mode");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, powers_up_cleared_and_off_in_one_line_on_eight_bits);
    tcase_add_test(tests, a_power_cut_resets_it);
    tcase_add_test(tests, uninitialised_it_overdrives_the_cells_of_the_first_line);
    tcase_add_test(tests, dont_care_bits_are_ignored);
    tcase_add_test(tests, a_cursor_shift_loads_the_read_register);
    tcase_add_loop_test(tests, the_address_steps_t_add_after_busy_ends, 0, 2);
    tcase_add_test(tests, cgram_is_64_whole_bytes_in_a_ring);
    tcase_add_test(tests, codes_08_to_0f_are_glyphs_0_to_7);
    tcase_add_test(tests, the_cursor_is_still_drawn_while_cgram_is_addressed);
    tcase_add_test(tests, the_tall_font_has_descenders_and_its_cursor_in_row_10);
    tcase_add_test(tests, tall_glyphs_take_16_bytes_and_ignore_code_bits_0_and_3);
    tcase_add_test(tests, two_lines_ignore_the_font_bit);
    tcase_add_test(tests, a_blink_phase_is_102400_clocks);
    tcase_add_test(tests, mistakes_in_content_are_reported);
    tcase_add_test(tests, mistakes_in_set_up_are_reported);
    tcase_add_test(tests, a_late_change_of_lines_works_and_warns);
}
