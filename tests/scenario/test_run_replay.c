/* The captures are written here, edge by edge, from the datasheets' waveforms. */
#include "play.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

enum { RS = 1 << 4, E = 1 << 5, RW = 1 << 6 }; /* above DB7-4 */
enum { SCL = 1 << 0, SDA = 1 << 1 };

#define PARALLEL "D4 D5 D6 D7 RS E RW"
#define ASSUMED ", 'assume_initialised': true"

static struct text vcd;
static uint32_t microseconds;
static size_t channel_count;
static const char path[] = "c.vcd";

static void hold(uint32_t levels, uint32_t duration)
{
    text_printf(&vcd, "#%u", microseconds);
    for (size_t i = 0; i < channel_count; i++)
        text_printf(&vcd, " %u%c", levels >> i & 1, (char)('a' + i));
    text_add(&vcd, "\n");
    microseconds += duration;
}

static void begin(const char *names, uint32_t levels)
{
    text_free(&vcd);
    microseconds = 0;
    text_add(&vcd, "$timescale 1 us $end\n");
    for (channel_count = 0; *names; channel_count++) {
        int length = (int)strcspn(names, " ");
        text_printf(&vcd, "$var wire 1 %c %.*s $end\n", (char)('a' + channel_count), length, names);
        names += length + (names[length] == ' ');
    }
    text_add(&vcd, "$enddefinitions $end\n");
    hold(levels, 10);
}

static void pulse(uint32_t levels)
{
    hold(levels, 1);
    hold(levels | E, 1);
    hold(levels, 1);
}

static void transfer(uint32_t control, uint8_t byte, uint32_t pause)
{
    pulse(control | byte >> 4);
    pulse(control | (byte & 0x0F));
    microseconds += pause;
}

static void i2c_byte(uint32_t byte, bool acknowledged)
{
    uint32_t bits = byte << 1 | !acknowledged;
    for (int32_t bit = 8; bit >= 0; bit--) {
        uint32_t sda = bits >> bit & 1 ? SDA : 0;
        hold(sda, 5);
        hold(sda | SCL, 5);
    }
}

static void i2c_start(uint32_t first_byte, bool acknowledged)
{
    hold(SCL, 5);
    i2c_byte(first_byte, acknowledged);
}

static void i2c_stop(void)
{
    hold(0, 5);
    hold(SCL, 5);
    hold(SCL | SDA, 5);
}

/* On the usual backpack, P0 is RS, P1 RW, P2 E and P3 the backlight. */
static void backpack_write(uint32_t address, uint32_t rs, uint8_t byte, bool acknowledged)
{
    i2c_start(address << 1, true);
    for (int32_t shift = 0; shift <= 4; shift += 4) {
        uint32_t port = ((uint32_t)byte << shift & 0xF0) | 0x08 | rs;
        i2c_byte(port, acknowledged);
        i2c_byte(port | 0x04, acknowledged);
        i2c_byte(port, acknowledged);
    }
    i2c_stop();
}

static void save(void)
{
    struct error error;
    text_printf(&vcd, "#%u\n", microseconds);
    ck_assert(file_write(path, vcd.bytes, vcd.length, &error));
}

static const struct played *replay(const char *head, const char *options, const char *then)
{
    save();
    char *json = string_format("{%s, 'steps': [{'replay': '%s'%s}%s]}", head, path, options, then);
    const struct played *played = play(json);
    free(json);
    return played;
}

static void assert_shows(const char *head, const char *options, const char *row)
{
    char *expect = string_format(", {'expect': {'text': ['%s', ''], 'on': true}}", row);
    const struct played *played = replay(head, options, expect);
    free(expect);
    ck_assert_str_eq(played->report, "");
    ck_assert_int_eq(played->result.time, MICROSECONDS(microseconds));
}

static void assert_bad_input(const char *words)
{
    save();
    struct error error;
    struct scenario *scenario =
        scenario_load(NULL, &(struct setting){"capture.replay", path, "capture"}, 1, &error);
    ck_assert(!scenario || !run_create(scenario, &(struct run_options){0}, &error));
    ASSERT_HAS(error.message, words);
    scenario_free(scenario);
}

static const struct {
    const char *names, *head;
} spellings[] = {
    {PARALLEL, HD44780},
    {"DB4 DB5 DB6 DB7 rs EN R/W", HD44780},
    {"lcd_d4 lcd_d5 lcd_d6 lcd_d7 LCD_RS Enable", HD44780},
    {"db[0] db[1] db[2] db[3] rs e", HD44780},
    {"0 1 2 3 4 5", "'display': {'wiring': {'rs': 4, 'e': 5, 'db': [0, 1, 2, 3]}}"},
    {"D4 D5 D6 D7 D0 D1 D2 D3", "'display': {'wiring': {'rs': 'D0', 'e': 'D1'}}"},
};

START_TEST(channels_are_found_and_the_display_needs_no_power_up_wait)
{
    begin(spellings[_i].names, 0);
    pulse(2);
    microseconds += 50;
    transfer(0, 0x28, 50);
    transfer(0, 0x0C, 50);
    transfer(RS, 'A', 50);
    assert_shows(spellings[_i].head, "", "A");
}

START_TEST(a_capture_from_mid_run_needs_the_assumption)
{
    begin(PARALLEL, 0);
    transfer(RS, 'A', 50);
    transfer(RS, 1, 50);
    ASSERT_HAS(replay(HD44780, "", "")->report, "--assume-initialised");
    assert_shows(HD44780, ASSUMED, "A①");
}

START_TEST(steps_work_the_pins_again_afterwards)
{
    begin(PARALLEL, 0);
    transfer(RS, 'A', 50);
    const char *then = ", {'print': 'B'}, {'expect': {'text': ['AB', '']}}";
    ck_assert_str_eq(replay(HD44780, ASSUMED, then)->report, "");
}

START_TEST(only_a_flag_read_as_clear_ends_the_busy_time)
{
    begin(PARALLEL, 0);
    transfer(0, 0x01, 500);
    transfer(RW, _i ? 0x80 : 0x00, 0);
    transfer(RS, 'A', 50);
    if (_i)
        ASSERT_HAS(replay(HD44780, ASSUMED, "")->report, "c.vcd: error: 'A'");
    else
        assert_shows(HD44780, ASSUMED, "A");
}

START_TEST(a_timing_is_blamed_only_beyond_the_sample_period)
{
    begin(PARALLEL, 0);
    transfer(RS, 'A', 28);
    transfer(RS, 'B', 50);
    ASSERT_HAS(replay(HD44780, ASSUMED ", 'sample_rate': '1MHz'", "")->report, "write-while-busy");
    assert_shows(HD44780, ASSUMED ", 'sample_rate': '100kHz'", "AB");
}

START_TEST(a_refused_byte_is_not_taken)
{
    begin("SCL SDA D2 D3 D4 D5 D6 D7", SCL | SDA);
    backpack_write(0x27, 1, 'A', true);
    backpack_write(0x27, 1, 'B', false);
    backpack_write(0x27, 1, 'C', true);
    assert_shows(HD44780, ASSUMED, "AC");
}

START_TEST(a_flag_read_through_a_backpack_counts_too)
{
    begin("SCL SDA", SCL | SDA);
    backpack_write(0x27, 0, 0x01, true);
    i2c_start(0x27 << 1, true);
    i2c_byte(0xFA, true);
    i2c_byte(0xFE, true);
    i2c_stop();
    i2c_start(0x27 << 1 | 1, true);
    i2c_byte(_i ? 0x8E : 0x0E, false);
    i2c_stop();
    i2c_start(0x27 << 1, true);
    i2c_byte(0xFA, true);
    i2c_byte(0xFE, true);
    i2c_byte(0xFA, true);
    i2c_stop();
    backpack_write(0x27, 1, 'A', true);
    if (_i)
        ASSERT_HAS(replay(HD44780, ASSUMED, "")->report, "write-while-busy");
    else
        assert_shows(HD44780, ASSUMED, "A");
}

START_TEST(traffic_to_other_addresses_is_named)
{
    begin("SCL SDA", SCL | SDA);
    backpack_write(0x3F, 1, 'A', true);
    ASSERT_HAS(replay(HD44780, ASSUMED, "")->report, "the traffic went to 0x3F");
    assert_shows("'display': {'address': '0x3F'}", ASSUMED, "A");
}

START_TEST(a_module_that_never_answers_is_named)
{
    begin("SCL SDA", SCL | SDA);
    i2c_start(0x27 << 1, false);
    i2c_stop();
    ASSERT_HAS(replay(HD44780, "", "")->report, "nothing answers at the display's address");
}

START_TEST(unknown_channels_are_listed)
{
    begin("red green", 0);
    assert_bad_input("its channels are: red, green");
}

START_TEST(damage_is_bad_input_with_its_line)
{
    begin("SCL SDA", SCL | SDA);
    text_add(&vcd, "#oops\n");
    assert_bad_input("c.vcd: line 6");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, channels_are_found_and_the_display_needs_no_power_up_wait, 0,
                        COUNT(spellings));
    tcase_add_test(tests, a_capture_from_mid_run_needs_the_assumption);
    tcase_add_test(tests, steps_work_the_pins_again_afterwards);
    tcase_add_loop_test(tests, only_a_flag_read_as_clear_ends_the_busy_time, 0, 2);
    tcase_add_test(tests, a_timing_is_blamed_only_beyond_the_sample_period);
    tcase_add_test(tests, a_refused_byte_is_not_taken);
    tcase_add_loop_test(tests, a_flag_read_through_a_backpack_counts_too, 0, 2);
    tcase_add_test(tests, traffic_to_other_addresses_is_named);
    tcase_add_test(tests, a_module_that_never_answers_is_named);
    tcase_add_test(tests, unknown_channels_are_listed);
    tcase_add_test(tests, damage_is_bad_input_with_its_line);
}
