/* Bit-banged I2C that goes wrong, and I2C that only looks as if it did. */
#include "bench.h"

static void let_go(enum display_pin pin, bool released)
{
    board_open_drain(&bench.pins, bench.nets[pin], !released);
    pass(MICROSECONDS(6));
}

/* START and the write address of the PCF2116, up to where it pulls SDA low to answer. */
static void address_the_display(void)
{
    START(.chip = "pcf2116", .bus = BUS_I2C);
    pass(MICROSECONDS(6));
    let_go(PIN_SDA, false);
    let_go(PIN_SCL, false);
    for (uint32_t bit = 0x80; bit; bit >>= 1) {
        let_go(PIN_SDA, 0x74 & bit);
        let_go(PIN_SCL, true);
        let_go(PIN_SCL, false);
    }
    let_go(PIN_SDA, true);
}

START_TEST(a_start_is_lost_while_the_slave_holds_sda)
{
    address_the_display();
    let_go(PIN_SCL, true);
    let_go(PIN_SDA, false);
    let_go(PIN_SCL, false);
    ck_assert_str_eq(findings(), "i2c-stuck");
}

START_TEST(a_bus_clear_ends_the_hold_with_no_finding)
{
    address_the_display();
    let_go(PIN_SCL, true);
    pass(MILLISECONDS(50));
    ck_assert(reported(RULE_I2C_STUCK));
    let_go(PIN_SCL, false);
    let_go(PIN_SDA, false);
    let_go(PIN_SCL, true);
    let_go(PIN_SDA, true);
    ck_assert(!reported(RULE_I2C_STUCK));
    ck_assert(i2c_answers(0x3A));
}

START_TEST(a_push_pull_high_fights_the_acknowledge)
{
    address_the_display();
    board_output(&bench.pins, bench.nets[PIN_SDA], bench.nets[PIN_SDA]);
    let_go(PIN_SCL, true);
    ck_assert_str_eq(findings(), "bus-contention");
}

START_TEST(a_scan_is_quiet_but_does_not_excuse_a_wrong_address)
{
    POWER(.bus = BUS_PCF8574, .address = 0x3F);
    for (uint8_t address = 8; address < 0x78; address++)
        ck_assert_int_eq(i2c_answers(address), address == 0x3F);
    ck_assert(!reported(RULE_WRONG_ADDRESS));
    for (size_t i = 0; i < 3; i++)
        ck_assert(!i2c_answers(0x27));
    ck_assert(reported(RULE_WRONG_ADDRESS));
}

START_TEST(a_backlight_transistor_reads_as_low)
{
    START(.bus = BUS_PCF8574, .backpack = backpack_find("ywrobot"));
    I2C_SEND(0xF8);
    ck_assert_str_eq(i2c_receive(1), "F0");
    ck_assert(screen()->backlight);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_start_is_lost_while_the_slave_holds_sda);
    tcase_add_test(tests, a_bus_clear_ends_the_hold_with_no_finding);
    tcase_add_test(tests, a_push_pull_high_fights_the_acknowledge);
    tcase_add_test(tests, a_scan_is_quiet_but_does_not_excuse_a_wrong_address);
    tcase_add_test(tests, a_backlight_transistor_reads_as_low);
}
