/* Displays, wiring, firmware and flags. */
#include "reading.h"

#define ON_8051(keys, rest)                                                                        \
    "{`firmware`: {`mcu`: `8051`, `sources`: `src`}, `display`: {" keys "}" rest "}"
#define WIRED(db) "`wiring`: {`rs`: `P1.0`, `e`: `P1.1`, `db`: " db "}"

static int32_t mcu_pin_of(const struct scenario *scenario, enum display_pin pin)
{
    return scenario->wires[scenario->displays[0].wires[pin]].mcu_pin;
}

START_TEST(no_flags_give_the_usual_display)
{
    const struct scenario *scenario = accepted(NULL, NULL);
    const struct display_spec *display = &scenario->displays[0];
    ck_assert_str_eq(display->name, "lcd");
    ck_assert_str_eq(display->geometry->name, "16x2");
    ck_assert_str_eq(display->font->name, "hd44780-a00");
    ck_assert_int_eq(display->bus, BUS_PARALLEL8);
    ck_assert_uint_eq(display->oscillator_hz, 270000);
    ck_assert_uint_eq(display->supply_millivolts, 5000);
    ck_assert_uint_eq(scenario->wire_count, 2 + 8 + 3);
    ck_assert_int_eq(display->wires[PIN_BACKLIGHT], WIRE_NONE);
    ck_assert_uint_eq(scenario->i2c_clock_hz, 100000);
    ck_assert_int_eq(scenario->i2c_time_constant, 0);
}

static const struct {
    const char *json;
    enum display_bus bus;
    uint8_t address;
} buses[] = {
    {WITH_DISPLAY("`controller`: `pcf2116`"), BUS_I2C, 0x3A},
    {WITH_DISPLAY("`bus`: `PCF8574`"), BUS_PCF8574, 0x27},
    {WITH_DISPLAY("`address`: 0x3F"), BUS_PCF8574, 0x3F},
    {WITH_DISPLAY("`backpack`: `adafruit`"), BUS_MCP23008, 0x20},
    {WITH_DISPLAY("`size`: `16x1-linear`, `wiring`: {`db`: `D4-D7`}"), BUS_PARALLEL4, 0},
    {ON_8051("`wiring`: {`scl`: `P1.0`, `sda`: `P1.1`}", ""), BUS_PCF8574, 0x27},
    {ON_8051("`controller`: `pcf2116`, " WIRED("`P0`"), ""), BUS_PARALLEL8, 0},
};

START_TEST(the_bus_and_address_go_without_saying)
{
    const struct display_spec *display = accepted(buses[_i].json, NULL)->displays;
    ck_assert_int_eq(display->bus, buses[_i].bus);
    ck_assert_uint_eq(display->address, buses[_i].address);
}

static const char *const upper_halves[] = {
    ON_8051(WIRED("[`P2.4`, `p2.5`, `P2.6`, `P2.7`]"), ""),
    ON_8051(WIRED("`P2.4:P2.5+P2.6, P2.7`"), ""),
    ON_8051(WIRED("`P2.4-P2.7`"), ""),
    ON_8051(WIRED("`P2.4..7`"), ""),
    ON_8051("`bus`: `parallel4`, " WIRED("`P2`"), ""),
};

START_TEST(four_data_pins_are_db4_to_db7)
{
    const struct scenario *scenario = accepted(upper_halves[_i], NULL);
    ck_assert_int_eq(scenario->displays[0].bus, BUS_PARALLEL4);
    ck_assert_int_eq(scenario->displays[0].wires[PIN_D0], WIRE_NONE);
    ck_assert_int_eq(scenario->displays[0].wires[PIN_RW], WIRE_GND);
    ck_assert_int_eq(mcu_pin_of(scenario, PIN_D4), mcu_find_pin(scenario->firmware.mcu, "P2.4"));
    ck_assert_int_eq(mcu_pin_of(scenario, PIN_D4 + 3),
                     mcu_find_pin(scenario->firmware.mcu, "P2.7"));
    ck_assert_int_eq(scenario->boot, MILLISECONDS(50));
}

START_TEST(a_backpack_can_be_mapped)
{
    struct backpack backpack =
        accepted(WITH_DISPLAY("`backpack`: {`rs`: 6, `e`: 4, `db`: `3-0`, `backlight`: 7, "
                              "`backlight_active`: `low`}"),
                 NULL)
            ->displays[0]
            .backpack;
    ck_assert_int_eq(backpack.bus, BUS_PCF8574);
    ck_assert(backpack.rs == 6 && backpack.rw == NO_BIT && backpack.e == 4);
    ck_assert_mem_eq(backpack.data, "\3\2\1\0", 4);
    ck_assert(backpack.backlight == 7 && backpack.backlight_on_when_low);
}

START_TEST(i2c_displays_share_their_wires_and_others_do_not)
{
    const struct display_spec *displays =
        accepted("{`displays`: [{`name`: `a`, `bus`: `pcf8574`}, {`name`: `b`, `controller`: "
                 "`pcf2116`}, {`name`: `c`}, {`name`: `d`, `size`: `40x4`}]}",
                 NULL)
            ->displays;
    ck_assert_int_eq(displays[0].wires[PIN_SDA], displays[1].wires[PIN_SDA]);
    ck_assert_int_ne(displays[2].wires[PIN_E], displays[3].wires[PIN_E]);
    ck_assert_int_gt(displays[3].wires[PIN_E2], WIRE_VCC);
}

START_TEST(quantities_carry_their_units)
{
    const struct scenario *scenario =
        accepted("{`display`: {`supply`: `3V3`, `oscillator`: `0.25 MHz`, `contrast`: `25%`}, "
                 "`i2c_bus`: {`clock`: `400khz`, `pullup`: `2.2kΩ`, `capacitance`: `200pF`}}",
                 NULL);
    ck_assert_uint_eq(scenario->displays[0].supply_millivolts, 3300);
    ck_assert_uint_eq(scenario->displays[0].oscillator_hz, 250000);
    ck_assert_double_eq(scenario->displays[0].contrast, 0.25);
    ck_assert_uint_eq(scenario->i2c_clock_hz, 400000);
    ck_assert_int_eq(scenario->i2c_time_constant, 440);
}

START_TEST(the_worst_corner_is_slow_and_has_no_boot_time)
{
    const struct setting *worst = FLAGS({"corner", "worst", "--corner"});
    const struct scenario *scenario = accepted(ON_8051(WIRED("`P0`"), ""), worst);
    ck_assert_uint_eq(scenario->displays[0].oscillator_hz, 190000);
    ck_assert_int_eq(scenario->boot, 0);
    scenario = accepted(WITH_DISPLAY("`oscillator`: `100kHz`"), worst);
    ck_assert_uint_eq(scenario->displays[0].oscillator_hz, 100000);
}

START_TEST(display_flags_combine_in_any_order)
{
    struct setting flags[3] = {{0}};
    flags[_i] = (struct setting){"display", "ks0066-20x4", "--display"};
    flags[1 - _i] = (struct setting){"display.bus", "pcf8574", "--bus"};
    const struct display_spec *display = accepted(NULL, flags)->displays;
    ck_assert_str_eq(display->chip->name, "ks0066");
    ck_assert_str_eq(display->geometry->name, "20x4");
    ck_assert_int_eq(display->bus, BUS_PCF8574);
}

START_TEST(flags_replace_values_and_extend_lists)
{
    const struct scenario *scenario =
        accepted(ON_8051(WIRED("`P0`"), ", `allow`: `hold-time`"),
                 FLAGS({"allow", "setup-time", "--allow"}, {"display.wiring.RS", "P3.0", "--wire"},
                       {"firmware.sources", "project/src/timer.c", "run"},
                       {"firmware.define", "A=1", "-D"}, {"firmware.define", "B", "-D"}));
    ck_assert_uint_eq(scenario->allowed, RULE_BIT(RULE_HOLD_TIME) | RULE_BIT(RULE_SETUP_TIME));
    ck_assert_int_eq(mcu_pin_of(scenario, PIN_RS), mcu_find_pin(scenario->firmware.mcu, "P3.0"));
    ck_assert_str_eq(scenario->firmware.sources.items[0], "project/src");
    ck_assert_str_eq(scenario->firmware.sources.items[1], "project/src/timer.c");
    ck_assert_uint_eq(scenario->firmware.define.count, 2);
}

START_TEST(a_bad_flag_is_named)
{
    assert_refused(NULL, FLAGS({"display", "hd4478-16x2", "--display"}),
                   "--display: unknown controller \"hd4478\"; did you mean \"hd44780\"?");
    assert_refused(WITH_STEPS(""), FLAGS({"display.supply", "5", "--supply"}),
                   "--supply: 5 has no");
    assert_refused(NULL, FLAGS({"firmware.sources", "project/src", "run"}), "give --mcu");
    assert_refused(NULL, FLAGS({"firmware.sources", "project/s.json", "run"}),
                   "project/s.json: only C (.c) and C++ (.cpp) sources");
    assert_refused(NULL, FLAGS({"firmware.sources", "a.c", "run"}), "no file or folder a.c");
    assert_refused(NULL, FLAGS({"firmware.sources", ".", "run"}), ".: there is no C or C++ source");
    assert_refused(NULL,
                   FLAGS({"firmware.sources", "project", "run"}, {"firmware.mcu", "8051", "--mcu"}),
                   "--wire rs=PIN");
    assert_refused("{`displays`: [{}, {}]}", FLAGS({"display.rom", "A02", "--rom"}),
                   "--rom cannot tell which display");
}

START_TEST(steps_reach_mcu_pins)
{
    const struct scenario *scenario = accepted(
        ON_8051(WIRED("`P0`"), ", `steps`: [{`pins`: {`P3.2`: 0}}, {`reset`: `mcu`}]"), NULL);
    ck_assert_int_eq(scenario->wires[step_at(scenario, 0)->pins[0].wire].mcu_pin,
                     mcu_find_pin(scenario->firmware.mcu, "P3.2"));
    ck_assert_int_eq(step_at(scenario, 1)->kind, STEP_RESET_MCU);
}

static const struct refusal refusals[] = {
    {WITH_DISPLAY("`address`: 0x4E"), "give the 7-bit address 0x27"},
    {WITH_DISPLAY("`controller`: `pcf2116`, `address`: 0x74"), "give the 7-bit address 0x3A"},
    {WITH_DISPLAY("`address`: 27"), "write 0x27"},
    {WITH_DISPLAY("`address`: 0x28"), "give 0x20 to 0x27, or 0x38 to 0x3F"},
    {WITH_DISPLAY("`bus`: `mcp23008`, `address`: 0x3F"), "cannot have the address 0x3F"},
    {WITH_DISPLAY("`bus`: `parallel4`, `address`: 0x27"), "has no addresses"},
    {WITH_DISPLAY("`bus`: `i2c`"), "backpack is pcf8574"},
    {WITH_DISPLAY("`size`: `2x16`"), "columns x rows: 16x2"},
    {WITH_DISPLAY("`size`: `40x4`, `bus`: `pcf8574`"), "two E lines"},
    {WITH_DISPLAY("`rom`: `C`"), "Choose from: A00, A02"},
    {WITH_DISPLAY("`supply`: `12V`"), "from 2.7 V to 5.5 V"},
    {WITH_DISPLAY("`bus`: `pcf8574`, `backpack`: `adafruit`"), "has a mcp23008"},
    {WITH_DISPLAY("`backpack`: {`rs`: 4, `e`: 2, `db`: [4, 5, 6, 7]}"), "bit 4 is used twice"},
    {WITH_DISPLAY("`backpack`: {`rs`: 0, `db`: [4, 5, 6, 7]}"), "e is missing"},
    {WITH_DISPLAY("`bus`: `pcf8574`, `wiring`: {`rs`: `a`}"), "display.wiring.rs: a 16x2 on"},
    {"{`displays`: [{`name`: `a`}, {`name`: `A`}]}", "two displays are named"},
    {"{`displays`: [{`name`: `a`, `bus`: `pcf8574`}, {`name`: `b`, `bus`: `pcf8574`}]}",
     "already has the usual address"},
    {"{`firmware`: {`sources`: `gone.c`}}",
     "firmware.sources: there is no file or folder project/gone.c"},
    {ON_8051("`wiring`: {`rs`: `P1.0`, `db`: `P0`}", ""), "e is not wired"},
    {ON_8051("`size`: `40x4`, " WIRED("`P0`"), ""), "e2 is not wired"},
    {ON_8051(WIRED("`P1`"), ""), "P1.0 is used twice, for rs and d0"},
    {ON_8051(WIRED("`P2.0-P2.4`"), ""), "db has 5 pins"},
    {ON_8051(WIRED("`PORTB`"), ""), "is not a port"},
    {ON_8051("`wiring`: {`rs`: `PB4`}", ""), "has no pin \"PB4\""},
    {ON_8051(WIRED("`P0`"), ", `steps`: [{`init`: true}]"), "the firmware works the bus"},
};

START_TEST(a_mistake_gets_its_cure)
{
    assert_refused(refusals[_i].json, NULL, refusals[_i].words);
}

void add_tests(TCase *tests)
{
    use_project_folder(tests);
    tcase_add_test(tests, no_flags_give_the_usual_display);
    tcase_add_loop_test(tests, the_bus_and_address_go_without_saying, 0, COUNT(buses));
    tcase_add_loop_test(tests, four_data_pins_are_db4_to_db7, 0, COUNT(upper_halves));
    tcase_add_test(tests, a_backpack_can_be_mapped);
    tcase_add_test(tests, i2c_displays_share_their_wires_and_others_do_not);
    tcase_add_test(tests, quantities_carry_their_units);
    tcase_add_test(tests, the_worst_corner_is_slow_and_has_no_boot_time);
    tcase_add_loop_test(tests, display_flags_combine_in_any_order, 0, 2);
    tcase_add_test(tests, flags_replace_values_and_extend_lists);
    tcase_add_test(tests, a_bad_flag_is_named);
    tcase_add_test(tests, steps_reach_mcu_pins);
    tcase_add_loop_test(tests, a_mistake_gets_its_cure, 0, COUNT(refusals));
}
