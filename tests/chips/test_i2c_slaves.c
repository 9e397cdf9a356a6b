/* I2C as the displays decode it, bit by bit. Limits are from NXP UM10204. */
#include "bench.h"

#include <string.h>

enum { AMPLE_NS = 10000 };

static sim_time t[TIMING_COUNT];

static void set_line(enum display_pin pin, bool high)
{
    board_open_drain(&bench.pins, bench.nets[pin], !high);
}

static void raise_clock_with(bool sda)
{
    pass(t[T_LOW] - t[T_SU_DAT]);
    set_line(PIN_SDA, sda);
    pass(t[T_SU_DAT]);
    set_line(PIN_SCL, true);
}

static bool clock_bit(bool bit)
{
    raise_clock_with(bit);
    pass(t[T_HIGH]);
    bit = bench.board.level & bench.nets[PIN_SDA];
    set_line(PIN_SCL, false);
    return bit;
}

static void start_condition(bool repeated)
{
    if (repeated)
        raise_clock_with(true);
    pass(t[repeated ? T_SU_STA : T_BUF]);
    set_line(PIN_SDA, false);
    pass(t[T_HD_STA]);
    set_line(PIN_SCL, false);
}

static void stop_condition(void)
{
    raise_clock_with(false);
    pass(t[T_SU_STO]);
    set_line(PIN_SDA, true);
}

static void clock_bytes(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int bit = 7; bit >= 0; bit--)
            clock_bit(bytes[i] >> bit & 1);
        ck_assert_msg(!clock_bit(true), "%02X was not acknowledged", bytes[i]);
    }
}

static void start(enum display_bus bus)
{
    START(.chip = bus == BUS_I2C ? "pcf2116" : "hd44780", .bus = bus);
    pass(AMPLE_NS);
    for (size_t i = 0; i < TIMING_COUNT; i++)
        t[i] = AMPLE_NS;
    t[T_SU_DAT] = 1000;
}

static const struct slave {
    enum display_bus bus;
    sim_time least[8]; /* 1/fSCL, tLOW, tHIGH, tHD;STA, tSU;STA, tSU;DAT, tSU;STO, tBUF */
} slaves[] = {
    {BUS_I2C, {10000, 4700, 4000, 4000, 4700, 250, 4000, 4700}},
    {BUS_PCF8574, {10000, 4700, 4000, 4000, 4700, 250, 4000, 4700}},
    {BUS_MCP23008, {2500, 1300, 600, 600, 600, 100, 600, 1300}},
};

static void three_messages(void)
{
    for (int i = 0; i < 3; i++) {
        start_condition(i == 1);
        clock_bytes(BYTES((uint8_t)(bench.display->config.address << 1), 0x00));
        if (i > 0)
            stop_condition();
    }
}

START_TEST(each_limit_holds_to_the_nanosecond)
{
    for (enum timing timing = T_SCL; timing <= T_BUF; timing++) {
        sim_time least = slaves[_i].least[timing - T_SCL];
        for (sim_time time = least - 1; time <= least; time++) {
            start(slaves[_i].bus);
            t[timing] = time;
            if (timing == T_SCL) {
                t[T_LOW] = time * 55 / 100;
                t[T_HIGH] = time - t[T_LOW];
            }
            three_messages();
            ck_assert_msg(strcmp(findings(), time < least ? "i2c-timing" : "") == 0,
                          "%s of %ld ns gave \"%s\"", timings[timing].name, (long)time, findings());
            ck_assert_int_eq(bench.display->margins_i2c.shortest[timing], time);
        }
    }
}

START_TEST(too_fast_a_clock_warns_and_still_works)
{
    start(BUS_PCF8574);
    i2c_master_set_clock(&bench.i2c, 400000);
    print("fast");
    ck_assert_str_eq(row(0), "fast");
    ck_assert_str_eq(findings(), "i2c-timing");
}

START_TEST(a_byte_cut_short_by_start_or_stop_is_lost)
{
    start(BUS_I2C);
    start_condition(false);
    clock_bytes(BYTES(0x74, 0x40, 0xC1));
    for (int bit = 0; bit < _i / 2; bit++)
        clock_bit(true);
    if (_i % 2)
        stop_condition();
    start_condition(_i % 2 == 0);
    clock_bytes(BYTES(0x74, 0x40, 0xC2));
    stop_condition();
    ck_assert_str_eq(row(0), "AB");
}

START_TEST(clocks_after_a_stop_are_ignored)
{
    start(BUS_I2C);
    I2C_SEND(0x40, 0xC1);
    pass(AMPLE_NS);
    set_line(PIN_SCL, false);
    for (int bit = 0; bit < 18; bit++)
        ck_assert(clock_bit(true));
    ck_assert_str_eq(row(0), "A");
}

START_TEST(an_abandoned_read_holds_sda_until_nine_clocks_clear_it)
{
    start(BUS_PCF8574);
    I2C_SEND(0x00);
    start_condition(false);
    clock_bytes(BYTES(0x4F));
    raise_clock_with(true);
    ck_assert(!i2c_answers(0x27));
    ck_assert(reported(RULE_I2C_STUCK));
    set_line(PIN_SCL, false);
    for (int bit = 0; bit < 9; bit++)
        clock_bit(true);
    stop_condition();
    ck_assert(i2c_answers(0x27));
}

START_TEST(the_pcf8574_port_changes_as_the_acknowledge_clock_rises)
{
    start(BUS_PCF8574);
    start_condition(false);
    clock_bytes(BYTES(0x4E));
    for (int bit = 0; bit < 8; bit++)
        clock_bit(false);
    pass(AMPLE_NS);
    ck_assert(screen()->backlight);
    raise_clock_with(true);
    pass(MICROSECONDS(4));
    ck_assert(!screen()->backlight);
}

START_TEST(two_slaves_hear_only_their_own_messages)
{
    start(BUS_I2C);
    struct display_config config = bench.display->config;
    config.address = 0x3B;
    struct display *first = bench.display, *second = display_create(&bench.board, &config);
    display_skip_power_up(second);
    I2C_SEND_AND_HOLD(0x40, 0x76, 0x40, 0xC1); /* data that looks like the other's address */
    bench.display = second;
    I2C_SEND(0x40, 0xC2);
    I2C_SEND_AND_HOLD(0x80, 0x80, 0x60);
    ck_assert_str_eq(i2c_receive(3), "C2 20 20");
    bench.display = first;
    I2C_SEND_AND_HOLD(0x80, 0x80, 0x60);
    ck_assert_str_eq(i2c_receive(4), "76 40 C1 20");
    ck_assert_str_eq(findings(), "");
    display_destroy(second);
}

START_TEST(a_display_never_addressed_on_a_busy_bus_is_reported)
{
    POWER(.bus = BUS_PCF8574);
    ck_assert(!reported(RULE_WRONG_ADDRESS));
    ck_assert(!i2c_answers(0x3F));
    ck_assert(reported(RULE_WRONG_ADDRESS));
    ck_assert(i2c_answers(0x27));
    ck_assert(!reported(RULE_WRONG_ADDRESS));
}

START_TEST(the_rise_time_is_checked_against_the_mode)
{
    /* The line is high 1.204 RC after release, and tr is 0.8473 RC. */
    static const struct {
        enum display_bus bus;
        sim_time rc;
        const char *findings;
    } loads[] = {{BUS_I2C, 1179, ""},
                 {BUS_I2C, 1183, "i2c-timing"},
                 {BUS_MCP23008, 353, ""},
                 {BUS_MCP23008, 357, "i2c-timing"}};
    for (size_t i = 0; i < COUNT(loads); i++) {
        start(loads[i].bus);
        bench.board.slow = bench.nets[PIN_SCL] | bench.nets[PIN_SDA];
        bench.board.rise_delay = loads[i].rc * 1204 / 1000;
        print("ok");
        ck_assert_str_eq(row(0), "ok");
        ck_assert_str_eq(findings(), loads[i].findings);
    }
}

START_TEST(a_wrongly_shifted_address_gets_the_right_value)
{
    static const struct {
        uint8_t sent;
        const char *cure;
    } slips[] = {{0x13, "8-bit form: give it 0x4E"}, {0x4E, "7-bit form: give it 0x27"}};
    for (size_t i = 0; i < COUNT(slips); i++) {
        POWER(.bus = BUS_PCF8574);
        ck_assert(!i2c_answers(slips[i].sent));
        display_review(bench.display, true, &bench.board.findings);
        ck_assert_str_eq(findings(), "wrong-address");
        ASSERT_HAS(bench.board.findings.items[0].cure, slips[i].cure);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_limit_holds_to_the_nanosecond, 0, COUNT(slaves));
    tcase_add_test(tests, too_fast_a_clock_warns_and_still_works);
    tcase_add_loop_test(tests, a_byte_cut_short_by_start_or_stop_is_lost, 0, 14);
    tcase_add_test(tests, clocks_after_a_stop_are_ignored);
    tcase_add_test(tests, an_abandoned_read_holds_sda_until_nine_clocks_clear_it);
    tcase_add_test(tests, the_pcf8574_port_changes_as_the_acknowledge_clock_rises);
    tcase_add_test(tests, two_slaves_hear_only_their_own_messages);
    tcase_add_test(tests, a_display_never_addressed_on_a_busy_bus_is_reported);
    tcase_add_test(tests, the_rise_time_is_checked_against_the_mode);
    tcase_add_test(tests, a_wrongly_shifted_address_gets_the_right_value);
}
