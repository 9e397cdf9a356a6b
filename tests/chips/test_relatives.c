/* What is the PCF2119's, the ST7032's and the AiP31068's own. Expected values are from their
 * datasheets. In the PCF2119's set R, letters are ASCII plus 80. */
#include "bench.h"
#include "panel/shades.h"

static const struct {
    const char *chip;
    uint8_t address;
    sim_time power_up, clear, data;
} relatives[] = {
    {"pcf2119", 0x3A, MILLISECONDS(2), 660000, 12000},
    {"st7032", 0x3E, MILLISECONDS(40), 1080000, 26300},
    {"aip31068", 0x3E, MILLISECONDS(50), 1530000, 43000},
};

static void start(const char *chip)
{
    START(.chip = chip, .bus = BUS_I2C);
}

static double busy_time(void)
{
    const struct controller *controller = &bench.display->controllers[0];
    return (double)(controller->busy_until - controller->started.time);
}

START_TEST(init_leaves_it_on_blank_and_readable)
{
    start(relatives[_i].chip);
    ck_assert(screen()->on && i2c_answers(relatives[_i].address));
    ck_assert_str_eq(row(0), "");
    print("Hi there");
    COMMAND(0xC0);
    print("2");
    ck_assert_str_eq(row(0), "Hi there");
    ck_assert_str_eq(row(1), "2");
    ck_assert(!reported(RULE_LINE_MODE) && !reported(RULE_NEVER_TURNED_ON));
}

START_TEST(it_keeps_its_own_times)
{
    POWER(.chip = relatives[_i].chip, .bus = BUS_I2C);
    ck_assert_int_eq(display_ready_at(bench.display), relatives[_i].power_up);
    pass(relatives[_i].power_up);
    I2C_SEND(0x40, 0x41);
    ck_assert_double_eq_tol(busy_time(), (double)relatives[_i].data, 100);
    I2C_SEND(0x00, 0x01);
    ck_assert_double_eq_tol(busy_time(), (double)relatives[_i].clear, 100);
    ck_assert_str_eq(findings(), "");
    I2C_SEND(0x40, 0x41);
    ck_assert_str_eq(findings(), "write-while-busy");
}

START_TEST(bit_5_of_the_control_byte_means_nothing)
{
    start(relatives[_i].chip);
    I2C_SEND(0x60, _i ? '7' : 0xB7);
    ck_assert_str_eq(row(0), "7");
}

START_TEST(only_the_pcf2119_can_be_read)
{
    start(relatives[_i].chip);
    I2C_SEND(0x00, 0x85);
    ck_assert_str_eq(i2c_receive(1), _i ? "FF" : "05");
    ck_assert_str_eq(findings(), _i ? "stale-read" : "");
}

START_TEST(clear_fills_set_r_with_triangles)
{
    start("pcf2119");
    COMMAND(0x01);
    ck_assert_str_eq(row(1), "▶▶▶▶▶▶▶▶▶▶▶▶▶▶▶▶");
}

START_TEST(one_line_of_32_goes_on_in_the_second_row)
{
    start("pcf2119");
    I2C_SEND(0x80, 0x30, 0x80, 0x8F, 0x40, 0xC1, 0xC2);
    ck_assert_str_eq(row(0), "               A");
    ck_assert_str_eq(row(1), "B");
    ck_assert(!screen()->overdriven && !reported(RULE_LINE_MODE));
}

START_TEST(sl_leaves_one_row_and_40_bytes)
{
    start("pcf2119");
    I2C_SEND(0x80, 0x36, 0x80, 0xA7, 0x40, 0xC1, 0xC2);
    ck_assert_str_eq(row(0), "B");
    ck_assert(!screen()->cells[1][0].driven && reported(RULE_LINE_MODE));
}

START_TEST(h_replaces_the_basic_instructions)
{
    start("pcf2119");
    I2C_SEND(0x00, 0x83, 0x35, 0x02, 0x04, 0x08, 0x10, 0x42, 0xBF, 0x34);
    print("ab");
    ck_assert_str_eq(row(0), "   ab");
    ck_assert_str_eq(findings(), "");
    I2C_SEND(0x00, 0x35, 0x06);
    ck_assert_str_eq(findings(), "not-modelled");
}

START_TEST(an_address_past_the_line_still_reaches_the_upper_glyphs)
{
    start("pcf2119");
    I2C_SEND(0x00, 0x30, 0xF8, 0x78);
    ck_assert_uint_eq(read_status(), 0x78);
    ck_assert_str_eq(findings(), "invalid-address");
}

START_TEST(the_glass_is_blank_until_the_follower_is_on)
{
    POWER(.chip = "st7032", .bus = BUS_I2C, .millivolts = _i ? 3300 : 5000);
    pass(MILLISECONDS(40));
    I2C_SEND(0x80, 0x38, 0x80, 0x0C, 0x40, 'A');
    ck_assert_str_eq(row(0), "");
    ck_assert(reported(RULE_NEVER_TURNED_ON));
    I2C_SEND(0x00, 0x39, 0x14, 0x70, 0x56, 0x6C);
    I2C_SEND(0x40, 'B');
    ck_assert_str_eq(row(0), "AB");
    ck_assert(!reported(RULE_NEVER_TURNED_ON));
}

static uint8_t shade_of_first_dot(void)
{
    static struct shades shades;
    shades_settle(&shades, screen(), USUAL_CONTRAST, 0);
    return shades.dots[0][0];
}

START_TEST(both_parts_of_the_contrast_show)
{
    start("st7032");
    print("H");
    uint8_t at_32 = shade_of_first_dot();
    COMMAND(0x39, 0x54);
    uint8_t at_0 = shade_of_first_dot();
    COMMAND(0x7F);
    ck_assert_uint_lt(at_0, shade_of_first_dot());
    ck_assert_uint_lt(shade_of_first_dot(), at_32);
}

START_TEST(icon_data_stays_out_of_ddram)
{
    start("st7032");
    I2C_SEND(0x80, 0x39, 0x80, 0x40, 0xC0, 0x10, 0x80, 0x81, 0x40, 'A');
    ck_assert_uint_eq(screen()->cells[0][0].code, ' ');
    ck_assert_str_eq(row(0), " A");
    ck_assert_str_eq(findings(), "not-modelled");
}

START_TEST(double_height_spans_both_rows)
{
    start("st7032");
    I2C_SEND(0x80, 0x34, 0x40, 'E');
    ck_assert_str_eq(dots(0, 0), "1F 1F 10 10 10 10 1E 1E");
    ck_assert_str_eq(dots(1, 0), "10 10 10 10 1F 1F 00 00");
    ck_assert(!reported(RULE_LINE_MODE));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, init_leaves_it_on_blank_and_readable, 0, COUNT(relatives));
    tcase_add_loop_test(tests, it_keeps_its_own_times, 0, COUNT(relatives));
    tcase_add_loop_test(tests, bit_5_of_the_control_byte_means_nothing, 0, COUNT(relatives));
    tcase_add_loop_test(tests, only_the_pcf2119_can_be_read, 0, COUNT(relatives));
    tcase_add_test(tests, clear_fills_set_r_with_triangles);
    tcase_add_test(tests, one_line_of_32_goes_on_in_the_second_row);
    tcase_add_test(tests, sl_leaves_one_row_and_40_bytes);
    tcase_add_test(tests, h_replaces_the_basic_instructions);
    tcase_add_test(tests, an_address_past_the_line_still_reaches_the_upper_glyphs);
    tcase_add_loop_test(tests, the_glass_is_blank_until_the_follower_is_on, 0, 2);
    tcase_add_test(tests, both_parts_of_the_contrast_show);
    tcase_add_test(tests, icon_data_stays_out_of_ddram);
    tcase_add_test(tests, double_height_spans_both_rows);
}
