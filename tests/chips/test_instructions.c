/* The instructions that the HD44780 and the PCF2116 have in common, on every bus of each. */
#include "bench.h"

static const struct setup setups[] = {
    {.bus = BUS_PARALLEL8},
    {.bus = BUS_PARALLEL4},
    {.bus = BUS_PCF8574},
    {.chip = "pcf2116", .size = "24x2", .bus = BUS_PARALLEL8},
    {.chip = "pcf2116", .size = "24x2", .bus = BUS_PARALLEL4},
    {.chip = "pcf2116", .size = "24x2", .bus = BUS_I2C},
};

START_TEST(writes_step_the_address_up_or_down)
{
    bench_start(setups[_i]);
    print("abc");
    ck_assert_uint_eq(read_status(), 0x03);
    COMMAND(0x04, 0xC5);
    print("def");
    ck_assert_uint_eq(read_status(), 0x42);
    ck_assert_str_eq(row(0), "abc");
    ck_assert_str_eq(row(1), "   fed");
    ck_assert_str_eq(findings(), "");
}

START_TEST(clear_fills_with_20_and_undoes_the_shift)
{
    bench_start(setups[_i]);
    for (int i = 0; i < 80; i++)
        print("x");
    COMMAND(0x18, 0xC5, 0x01);
    ck_assert_uint_eq(read_status(), 0x00);
    for (int i = 0; i < 80; i++)
        ck_assert_uint_eq(read_ddram((uint8_t)(i / 40 * 0x40 + i % 40)), 0x20);
    print("ab");
    ck_assert_str_eq(row(0), "ab");
}

START_TEST(clear_sets_increment_and_keeps_shift_on_write)
{
    bench_start(setups[_i]);
    COMMAND(0x05, 0x01);
    print("a");
    COMMAND(0x84);
    print("b");
    ck_assert_uint_eq(read_status(), 0x05);
    ck_assert_str_eq(row(0), "  b");
}

START_TEST(clear_and_home_select_ddram_and_keep_cgram)
{
    for (uint8_t instruction = 0x01; instruction <= 0x02; instruction++) {
        bench_start(setups[_i]);
        COMMAND(0x40);
        DATA(0x15);
        COMMAND(instruction);
        print("a");
        ck_assert_str_eq(row(0), "a");
        COMMAND(0x40);
        ck_assert_uint_eq(read_data(), 0x15);
    }
}

START_TEST(home_undoes_the_shift_and_keeps_ram_and_entry_mode)
{
    bench_start(setups[_i]);
    print("abc");
    COMMAND(0x04, 0x1C, 0x02);
    ck_assert_uint_eq(read_status(), 0x00);
    ck_assert_str_eq(row(0), "abc");
    print("z");
    ck_assert_uint_eq(read_status(), 0x67);
    ck_assert_str_eq(row(0), "zbc");
}

START_TEST(code_00_does_nothing)
{
    bench_start(setups[_i]);
    print("ab");
    COMMAND(0x00);
    ck_assert_uint_eq(read_status(), 0x02);
    ck_assert_str_eq(row(0), "ab");
}

START_TEST(shift_on_write_goes_against_the_address)
{
    bench_start(setups[_i]);
    COMMAND(0x07, 0x88);
    print("abc");
    ck_assert_str_eq(row(0), "     abc");
    ck_assert_uint_eq(screen()->cursor.column, 8);
    COMMAND(0x01, 0x05, 0x88);
    print("abc");
    ck_assert_str_eq(row(0), "         cba");
    ck_assert_uint_eq(screen()->cursor.column, 8);
}

START_TEST(reads_and_cgram_never_shift_the_display)
{
    bench_start(setups[_i]);
    print("abc");
    COMMAND(0x07);
    read_ddram(0x00);
    COMMAND(0x40);
    DATA(0x01, 0x02);
    COMMAND(0x40);
    read_data();
    ck_assert_str_eq(row(0), "abc");
}

START_TEST(display_control_sets_its_three_bits)
{
    bench_start(setups[_i]);
    print("ab");
    for (uint8_t bits = 0; bits < 8; bits++) {
        COMMAND(0x08 | bits);
        bool on = bits & 4;
        ck_assert_int_eq(screen()->on, on);
        ck_assert_str_eq(row(0), on ? "ab" : "");
        ck_assert_uint_eq(screen()->cells[0][2].dots[7], on && (bits & 2) ? 0x1F : 0x00);
        ck_assert_int_eq(screen()->cells[0][2].blinks, on && (bits & 1));
        ck_assert(!screen()->cells[0][1].blinks);
        ck_assert_uint_eq(read_status(), 0x02);
    }
}

START_TEST(ram_and_shift_work_while_the_display_is_off)
{
    bench_start(setups[_i]);
    COMMAND(0x1C, 0x08);
    DATA(0x41);
    ck_assert_uint_eq(screen()->cells[0][1].code, 0x41);
    ck_assert_str_eq(dots(0, 1), "00 00 00 00 00 00 00 00");
    print("b");
    COMMAND(0x0C);
    ck_assert_uint_eq(screen()->cells[0][2].character, 'b');
}

START_TEST(cursor_shift_moves_only_the_address)
{
    bench_start(setups[_i]);
    print("abc");
    COMMAND(0x07, 0x10, 0x10);
    ck_assert_uint_eq(read_status(), 0x01);
    COMMAND(0x04, 0x14);
    ck_assert_uint_eq(read_status(), 0x02);
    ck_assert_str_eq(row(0), "abc");
}

START_TEST(display_shift_moves_both_lines_and_the_cursor)
{
    bench_start(setups[_i]);
    print("abc");
    COMMAND(0xC0);
    print("def");
    COMMAND(0x18);
    ck_assert_str_eq(row(0), "bc");
    ck_assert_str_eq(row(1), "ef");
    ck_assert_uint_eq(screen()->cursor.column, 2);
    COMMAND(0x1C, 0x1C);
    ck_assert_str_eq(row(0), " abc");
    ck_assert_str_eq(row(1), " def");
    ck_assert_uint_eq(screen()->cursor.row, 1);
    ck_assert_uint_eq(screen()->cursor.column, 4);
    ck_assert_uint_eq(read_status(), 0x43);
}

START_TEST(a_cursor_beyond_the_glass_is_not_drawn)
{
    bench_start(setups[_i]);
    COMMAND(0x0F, 0xA7);
    ck_assert(!screen()->cursor.on_glass);
    COMMAND(0x1C);
    ck_assert(screen()->cursor.on_glass);
    ck_assert_str_eq(dots(0, 0), "00 00 00 00 00 00 00 1F");
}

START_TEST(reads_follow_the_entry_mode)
{
    bench_start(setups[_i]);
    DATA(0x41, 0x5A, 0xA5);
    ck_assert_uint_eq(read_ddram(0x00), 0x41);
    ck_assert_uint_eq(read_data(), 0x5A);
    ck_assert_uint_eq(read_status(), 0x02);
    COMMAND(0x04);
    ck_assert_uint_eq(read_ddram(0x02), 0xA5);
    ck_assert_uint_eq(read_data(), 0x5A);
    ck_assert_uint_eq(read_status(), 0x00);
    ck_assert_str_eq(findings(), "");
}

START_TEST(a_read_after_a_write_is_stale_once)
{
    bench_start(setups[_i]);
    DATA(0x41, 0x42, 0x43);
    COMMAND(0x80);
    DATA(0x5A);
    ck_assert_uint_eq(read_data(), 0x5A);
    ck_assert_str_eq(findings(), "stale-read");
    ck_assert_uint_eq(read_data(), 0x43);
}

START_TEST(clear_and_home_do_not_load_the_read_register)
{
    for (uint8_t instruction = 0x01; instruction <= 0x02; instruction++) {
        bench_start(setups[_i]);
        DATA(0x41, 0x42, 0x43);
        COMMAND(0x82, instruction);
        ck_assert_uint_eq(read_data(), 0x43);
        ck_assert_str_eq(findings(), "stale-read");
    }
}

START_TEST(a_glyph_shows_five_dots_a_row_with_the_cursor_ored_in)
{
    bench_start(setups[_i]);
    COMMAND(0x58);
    DATA(0x10, 0x08, 0x04, 0x02, 0x01, 0xE0, 0xFF, 0x0A);
    ck_assert_uint_eq(read_status(), 0x20);
    COMMAND(0x80);
    DATA(0x03);
    ck_assert_str_eq(row(0), "③");
    ck_assert_str_eq(dots(0, 0), "10 08 04 02 01 00 1F 0A");
    COMMAND(0x80, 0x0E);
    ck_assert_str_eq(dots(0, 0), "10 08 04 02 01 00 1F 1F");
}

START_TEST(redefining_a_glyph_changes_the_glass_at_once)
{
    bench_start(setups[_i]);
    DATA(0x01);
    COMMAND(0x04, 0x4F);
    DATA(8, 7, 6, 5, 4, 3, 2, 1);
    ck_assert_str_eq(dots(0, 0), "01 02 03 04 05 06 07 08");
    ck_assert_uint_eq(read_status(), 0x07);
}

START_TEST(the_master_defines_a_glyph_and_leaves_the_cursor)
{
    struct error error;
    bench_start(setups[_i]);
    COMMAND(0xC3);
    ck_assert(master_define_glyph(&bench.master, 2, BYTES(1, 2, 3, 4, 5, 6, 7, 8), &error));
    DATA(0x02);
    ck_assert_str_eq(dots(1, 3), "01 02 03 04 05 06 07 08");
    ck_assert_str_eq(findings(), "");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, writes_step_the_address_up_or_down, 0, COUNT(setups));
    tcase_add_loop_test(tests, clear_fills_with_20_and_undoes_the_shift, 0, COUNT(setups));
    tcase_add_loop_test(tests, clear_sets_increment_and_keeps_shift_on_write, 0, COUNT(setups));
    tcase_add_loop_test(tests, clear_and_home_select_ddram_and_keep_cgram, 0, COUNT(setups));
    tcase_add_loop_test(tests, home_undoes_the_shift_and_keeps_ram_and_entry_mode, 0,
                        COUNT(setups));
    tcase_add_loop_test(tests, code_00_does_nothing, 0, COUNT(setups));
    tcase_add_loop_test(tests, shift_on_write_goes_against_the_address, 0, COUNT(setups));
    tcase_add_loop_test(tests, reads_and_cgram_never_shift_the_display, 0, COUNT(setups));
    tcase_add_loop_test(tests, display_control_sets_its_three_bits, 0, COUNT(setups));
    tcase_add_loop_test(tests, ram_and_shift_work_while_the_display_is_off, 0, COUNT(setups));
    tcase_add_loop_test(tests, cursor_shift_moves_only_the_address, 0, COUNT(setups));
    tcase_add_loop_test(tests, display_shift_moves_both_lines_and_the_cursor, 0, COUNT(setups));
    tcase_add_loop_test(tests, a_cursor_beyond_the_glass_is_not_drawn, 0, COUNT(setups));
    tcase_add_loop_test(tests, reads_follow_the_entry_mode, 0, COUNT(setups));
    tcase_add_loop_test(tests, a_read_after_a_write_is_stale_once, 0, COUNT(setups));
    tcase_add_loop_test(tests, clear_and_home_do_not_load_the_read_register, 0, COUNT(setups));
    tcase_add_loop_test(tests, a_glyph_shows_five_dots_a_row_with_the_cursor_ored_in, 0,
                        COUNT(setups));
    tcase_add_loop_test(tests, redefining_a_glyph_changes_the_glass_at_once, 0, COUNT(setups));
    tcase_add_loop_test(tests, the_master_defines_a_glyph_and_leaves_the_cursor, 0, COUNT(setups));
}
