/* What is the PCF2116's own. Expected values are from the Philips datasheet as the EA T123A-I2C
 * datasheet reprints it. In character set C, letters are ASCII plus 80. */
#include "bench.h"

static void start(void)
{
    START(.chip = "pcf2116", .size = "12x4", .bus = BUS_I2C);
}

START_TEST(sa0_chooses_3a_or_3b)
{
    ck_assert_uint_eq(chip_find("pcf2116")->first_address, 0x3A);
    ck_assert_uint_eq(chip_find("pcf2116")->last_address, 0x3B);
    START(.chip = "pcf2116", .bus = BUS_I2C, .address = (uint8_t)(0x3A + _i));
    for (uint8_t address = 0; address < 0x80; address++)
        ck_assert_int_eq(i2c_answers(address), address == 0x3A + _i);
    ck_assert(!reported(RULE_WRONG_ADDRESS));
}

START_TEST(powers_up_cleared_and_off_in_one_line)
{
    POWER(.chip = "pcf2116", .size = "24x1", .bus = BUS_I2C);
    pass(MILLISECONDS(2));
    ck_assert(!screen()->on);
    I2C_SEND(0x80, 0x0C, 0x40, 0xC1, 0xC2);
    ck_assert_str_eq(row(0), "AB");
    ck_assert_str_eq(dots(0, 2), "00 00 00 00 00 00 00 00");
    ck_assert_uint_eq(read_ddram(0x4F), 0x20);
    ck_assert_uint_eq(read_status(), 0x00);
}

START_TEST(function_set_chooses_the_lines_by_n_and_m)
{
    static const uint8_t function_sets[] = {0x20, 0x28, 0x2C, 0x3E};
    static const uint8_t before_00[] = {0x4F, 0x67, 0x73, 0x73};
    start();
    for (size_t i = 0; i < COUNT(function_sets); i++) {
        I2C_SEND(0x00, function_sets[i], 0x80, 0x10); /* DL means nothing over I2C */
        ck_assert_uint_eq(read_status(), before_00[i]);
    }
}

START_TEST(co_1_covers_one_byte_and_co_0_the_rest)
{
    start();
    I2C_SEND(0xC0, 0xC1, 0x80, 0xA0, 0xC0, 0xC2, 0x80, 0xC0, 0x40, 0xC3, 0x80, 0xC0, 0xC4);
    ck_assert_str_eq(row(0), "A");
    ck_assert_str_eq(row(1), "B");
    ck_assert_str_eq(row(2), "C@¡D");
    I2C_SEND(0x00, 0x80, 0xC0, 0xE1);
    ck_assert_uint_eq(read_status(), 0x61);
}

START_TEST(every_start_is_followed_by_a_control_byte)
{
    start();
    I2C_SEND_AND_HOLD(0x40, 0xC1);
    I2C_SEND_AND_HOLD(0x00, 0xA0);
    I2C_SEND(0x80);
    I2C_SEND(0x40, 0xC2);
    ck_assert_str_eq(row(0), "A");
    ck_assert_str_eq(row(1), "B");
}

START_TEST(the_low_five_control_bits_are_ignored)
{
    start();
    I2C_SEND(0x9F, 0x82, 0x5F, 0xC1);
    ck_assert_str_eq(row(0), "  A");
}

START_TEST(the_philips_example_reads_a_stale_byte_then_h_and_i)
{
    start();
    print("PHILIPS");
    if (_i)
        I2C_SEND_AND_HOLD(0x80, 0x02, 0x60, 0x00); /* with the optional dummy byte */
    else
        I2C_SEND_AND_HOLD(0x80, 0x02, 0x60);
    ck_assert_str_eq(i2c_receive(3) + 3, "C8 C9");
    ck_assert_uint_eq(read_status(), 0x03);
    ck_assert_str_eq(row(0), "PHILIPS");
    ck_assert_str_eq(findings(), "stale-read");
}

START_TEST(a_bare_read_uses_the_last_rs)
{
    start();
    print("ABCDE");
    I2C_SEND(0x80, 0x81, 0x60);
    ck_assert_str_eq(i2c_receive(2), "C2 C3");
    ck_assert_str_eq(i2c_receive(1), "C4");
    I2C_SEND(0x20);
    ck_assert_str_eq(i2c_receive(2), "04 04");
    ck_assert_str_eq(findings(), "");
}

START_TEST(the_busy_flag_can_be_polled)
{
    start();
    I2C_SEND_AND_HOLD(0x80, 0x01, 0x20);
    ck_assert_str_eq(i2c_receive(1), "80");
    pass(MILLISECONDS(1));
    ck_assert_str_eq(i2c_receive(1), "00");
    ck_assert_str_eq(findings(), "");
}

START_TEST(clear_swallows_the_next_12_bytes_of_a_stream)
{
    start();
    I2C_SEND(0x80, 0x01, 0x40, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xC9, 0xCA, 0xCB,
             0xCC, 0xCD);
    ck_assert_str_eq(row(0), "LM"); /* the control byte is the first of the 12, and still counts */
    ck_assert_str_eq(findings(), "write-while-busy");
}

START_TEST(execution_starts_at_the_acknowledge_clock)
{
    start();
    I2C_SEND_AND_HOLD(0x00, 0x01);
    sim_time clock_rose = bench.board.now - bench.i2c.t_high;
    sim_time began = display_ready_at(bench.display) - MICROSECONDS(1100);
    ck_assert_int_ge(began, clock_rose - 10);
    ck_assert_int_le(began, bench.board.now + 10);
}

START_TEST(a_cursor_shift_does_not_load_the_read_register)
{
    start();
    print("ABC");
    COMMAND(0x80, 0x14);
    ck_assert_uint_eq(read_data(), 0xC1);
    ck_assert_uint_eq(read_data(), 0xC3);
    ck_assert_str_eq(findings(), "stale-read");
}

START_TEST(sixteen_glyphs_stream_in_without_aliases)
{
    start();
    COMMAND(0x40);
    for (uint8_t i = 0; i < 128; i++) {
        ck_assert_uint_eq(read_status(), i);
        DATA(i / 8 + 1);
    }
    ck_assert_uint_eq(read_status(), 0x00);
    for (uint8_t code = 0; code < 16; code++) {
        COMMAND(0x80);
        DATA(code);
        ck_assert_uint_eq(screen()->cells[0][0].dots[0], code + 1U);
    }
}

START_TEST(set_cgram_address_keeps_bit_6_of_the_address)
{
    start();
    COMMAND(0x80, 0x40);
    DATA(1, 1, 1, 1, 1, 1, 1, 1);
    COMMAND(0xC5, 0x40);
    ck_assert_uint_eq(read_status(), 0x40);
    DATA(2, 2, 2, 2, 2, 2, 2, 2);
    COMMAND(0x80);
    DATA(0x00, 0x08);
    ck_assert_str_eq(dots(0, 0), "01 01 01 01 01 01 01 01");
    ck_assert_str_eq(dots(0, 1), "02 02 02 02 02 02 02 02");
}

START_TEST(the_master_reaches_the_upper_glyphs)
{
    struct error error;
    start();
    ck_assert(master_define_glyph(&bench.master, 15, BYTES(8, 7, 6, 5, 4, 3, 2, 1), &error));
    DATA(15);
    ck_assert_str_eq(row(0), "⑮");
    ck_assert_str_eq(dots(0, 0), "08 07 06 05 04 03 02 01");
}

START_TEST(the_cursor_hides_while_cgram_is_addressed)
{
    start();
    COMMAND(0x0F, 0x42);
    ck_assert_str_eq(dots(0, 2), "00 00 00 00 00 00 00 00");
    ck_assert(!screen()->cells[0][2].blinks);
    COMMAND(0x82);
    ck_assert_str_eq(dots(0, 2), "00 00 00 00 00 00 00 1F");
    ck_assert(screen()->cells[0][2].blinks);
    ck_assert_int_eq((screen()->blink_phase + 500) / 1000, 500000);
}

START_TEST(the_12x3_module_hides_8_bytes_a_row_and_the_fourth_line)
{
    START(.chip = "pcf2116", .size = "12x3", .bus = BUS_I2C);
    print("abcdefghijkl........mnopqrstuvwx........ABCDEFGHIJKL........Z");
    ck_assert_str_eq(row(0), "abcdefghijkl");
    ck_assert_str_eq(row(1), "mnopqrstuvwx");
    ck_assert_str_eq(row(2), "ABCDEFGHIJKL");
    ck_assert_uint_eq(read_ddram(0x60), 0xDA);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sa0_chooses_3a_or_3b, 0, 2);
    tcase_add_test(tests, powers_up_cleared_and_off_in_one_line);
    tcase_add_test(tests, function_set_chooses_the_lines_by_n_and_m);
    tcase_add_test(tests, co_1_covers_one_byte_and_co_0_the_rest);
    tcase_add_test(tests, every_start_is_followed_by_a_control_byte);
    tcase_add_test(tests, the_low_five_control_bits_are_ignored);
    tcase_add_loop_test(tests, the_philips_example_reads_a_stale_byte_then_h_and_i, 0, 2);
    tcase_add_test(tests, a_bare_read_uses_the_last_rs);
    tcase_add_test(tests, the_busy_flag_can_be_polled);
    tcase_add_test(tests, clear_swallows_the_next_12_bytes_of_a_stream);
    tcase_add_test(tests, execution_starts_at_the_acknowledge_clock);
    tcase_add_test(tests, a_cursor_shift_does_not_load_the_read_register);
    tcase_add_test(tests, sixteen_glyphs_stream_in_without_aliases);
    tcase_add_test(tests, set_cgram_address_keeps_bit_6_of_the_address);
    tcase_add_test(tests, the_master_reaches_the_upper_glyphs);
    tcase_add_test(tests, the_cursor_hides_while_cgram_is_addressed);
    tcase_add_test(tests, the_12x3_module_hides_8_bytes_a_row_and_the_fourth_line);
}
