/* The PCF8574 and the MCP23008, after their datasheets, and the boards that carry them. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

enum { IODIR, IPOL, IOCON = 5, GPPU, GPIO = 9, OLAT };

/* As the duinoWitchery hd44780 library records them. */
static const struct backpack wirings[] = {
    {"YwRobot", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, .backlight_on_when_low = false},
    {"Robot Arduino LCM1602", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, .backlight_on_when_low = true},
    {"mjkdz", BUS_PCF8574, 6, 5, 4, {0, 1, 2, 3}, 7, .backlight_on_when_low = true},
    {"LCDXIO", BUS_PCF8574, 4, 5, 6, {0, 1, 2, 3}, NO_BIT, .backlight_on_when_low = false},
    {"Adafruit #292", BUS_MCP23008, 1, NO_BIT, 2, {3, 4, 5, 6}, 7, .backlight_on_when_low = false},
    {"WIDE.HK", BUS_MCP23008, 4, 5, 7, {0, 1, 2, 3}, 6, .backlight_on_when_low = false},
    {"JeeLabs", BUS_MCP23008, 4, NO_BIT, 6, {0, 1, 2, 3}, 7, .backlight_on_when_low = false},
    {"Elecfreaks", BUS_MCP23008, 7, NO_BIT, 6, {5, 4, 3, 2}, 1, .backlight_on_when_low = false},
    {"MLT", BUS_MCP23008, 1, NO_BIT, 3, {4, 5, 6, 7}, 0, .backlight_on_when_low = false},
};

static const struct backpack *board;

static bool matches(const struct backpack *wiring, const struct backpack *named)
{
    return wiring->bus == named->bus && wiring->rs == named->rs && wiring->rw == named->rw &&
           wiring->e == named->e && memcmp(wiring->data, named->data, sizeof wiring->data) == 0 &&
           (wiring->backlight == NO_BIT ||
            (wiring->backlight == named->backlight &&
             wiring->backlight_on_when_low == named->backlight_on_when_low));
}

static uint8_t bit(int8_t index)
{
    return (uint8_t)(index == NO_BIT ? 0 : 1U << index);
}

static uint8_t data_bits(uint8_t nibble)
{
    uint8_t port = 0;
    for (size_t i = 0; i < 4; i++)
        if (nibble >> i & 1)
            port |= bit(board->data[i]);
    return port;
}

static void write_port(uint8_t port)
{
    if (board->bus == BUS_PCF8574)
        I2C_SEND(port);
    else
        I2C_SEND(GPIO, port);
}

static void write_nibbles(bool rs, const uint8_t *nibbles, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t port = (uint8_t)(data_bits(nibbles[i]) | (rs ? bit(board->rs) : 0));
        write_port(port);
        write_port(port | bit(board->e));
        write_port(port);
    }
}

static uint8_t read_by_port(bool rs)
{
    uint8_t port = (uint8_t)(data_bits(0xF) | bit(board->rw) | (rs ? bit(board->rs) : 0));
    uint8_t byte = 0;
    if (board->bus == BUS_MCP23008)
        I2C_SEND(IODIR, data_bits(0xF));
    write_port(port);
    for (int half = 0; half < 2; half++) {
        write_port(port | bit(board->e));
        if (board->bus == BUS_MCP23008)
            I2C_SEND_AND_HOLD(GPIO);
        unsigned long pins = strtoul(i2c_receive(1), NULL, 16);
        for (int i = 3; i >= 0; i--)
            byte = (uint8_t)(byte << 1 | ((pins & bit(board->data[i])) != 0));
        write_port(port);
    }
    if (board->bus == BUS_MCP23008)
        I2C_SEND(IODIR, 0x00);
    return byte;
}

static void initialise_by_port(const struct backpack *backpack)
{
    board = backpack;
    POWER(.bus = board->bus, .backpack = board);
    pass(MILLISECONDS(50));
    if (board->bus == BUS_MCP23008)
        I2C_SEND(IODIR, 0x00);
    write_port(0x00);
    for (int i = 0; i < 3; i++) {
        write_nibbles(false, BYTES(0x3));
        pass(MILLISECONDS(5));
    }
    write_nibbles(false, BYTES(0x2, 0x2, 0x8, 0x0, 0xC, 0x0, 0x1));
    pass(MILLISECONDS(2));
}

START_TEST(every_known_wiring_has_a_name)
{
    bool found = false;
    for (size_t i = 0; i < backpack_count(); i++)
        found |= matches(&wirings[_i], backpack_at(i));
    ck_assert_msg(found, "no board is wired as %s", wirings[_i].name);
}

START_TEST(boards_are_found_by_name)
{
    ck_assert(matches(&wirings[0], backpack_usual(BUS_PCF8574)));
    ck_assert(matches(&wirings[4], backpack_usual(BUS_MCP23008)));
    ck_assert(matches(&wirings[2], backpack_find("MJKDZ")));
    ck_assert_ptr_null(backpack_find("mjk"));
    for (size_t i = 0; i < backpack_count(); i++)
        ck_assert_ptr_eq(backpack_find(backpack_at(i)->name), backpack_at(i));
}

START_TEST(port_writes_reach_the_display_and_its_backlight)
{
    initialise_by_port(backpack_at((size_t)_i));
    write_nibbles(true, BYTES(0x6, 0xF, 0x6, 0xB));
    ck_assert_str_eq(row(0), "ok");
    ck_assert_int_eq(screen()->backlight,
                     board->backlight == NO_BIT || board->backlight_on_when_low);
    write_port(bit(board->backlight));
    ck_assert_int_eq(screen()->backlight,
                     board->backlight == NO_BIT || !board->backlight_on_when_low);
    ck_assert_str_eq(findings(), "");
}

START_TEST(boards_with_rw_read_ram_and_the_busy_flag)
{
    for (size_t i = 0; i < backpack_count(); i++) {
        if (backpack_at(i)->rw == NO_BIT)
            continue;
        initialise_by_port(backpack_at(i));
        write_nibbles(true, BYTES(0x6, 0x9));
        write_nibbles(false, BYTES(0x8, 0x0));
        ck_assert_uint_eq(read_by_port(true), 0x69);
        ck_assert_uint_eq(read_by_port(false), 0x01);
        write_nibbles(false, BYTES(0x0, 0x1));
        ck_assert_uint_eq(read_by_port(false), 0x80);
        ck_assert_uint_eq(read_by_port(false), 0x00);
        ck_assert_str_eq(findings(), "");
    }
}

START_TEST(the_master_works_every_board)
{
    struct error error = {""};
    uint8_t status = 0;
    board = backpack_at((size_t)_i);
    START(.bus = board->bus, .backpack = board);
    print("ok");
    ck_assert_int_eq(master_read(&bench.master, false, &status, 1, &error), board->rw != NO_BIT);
    ck_assert(board->rw == NO_BIT ? error.message[0] != '\0' : status == 0x02);
    ck_assert_str_eq(row(0), "ok");
    ck_assert(screen()->backlight);
    ck_assert_str_eq(findings(), "");
}

START_TEST(an_expander_answers_only_its_address)
{
    POWER(.bus = _i ? BUS_MCP23008 : BUS_PCF8574, .address = _i ? 0x20 : 0x3F);
    for (uint8_t address = 0; address < 0x80; address++)
        ck_assert_int_eq(i2c_answers(address), address == (_i ? 0x20 : 0x3F));
}

START_TEST(the_pcf8574_powers_up_high_and_a_first_00_writes_nothing)
{
    POWER(.bus = BUS_PCF8574);
    ck_assert(screen()->backlight);
    pass(MILLISECONDS(_i ? 50 : 1));
    ck_assert_int_eq(i2c_receive(1)[1], 'F'); /* the display, in a read, drives the other half */
    I2C_SEND(0x00);
    ck_assert_str_eq(i2c_receive(2), "00 00");
    ck_assert(!screen()->on);
    ck_assert_uint_eq(screen()->cells[0][0].code, 0x20);
    ck_assert_str_eq(findings(), "");
}

START_TEST(the_pcf8574_applies_every_byte_of_a_message)
{
    START(.bus = BUS_PCF8574);
    I2C_SEND(0x69, 0x6D, 0x69, 0xFD, 0xF9, 0x6D, 0x69, 0xBD, 0xB9);
    ck_assert_str_eq(row(0), "ok");
    ck_assert_str_eq(i2c_receive(1), "B9");
    ck_assert_str_eq(findings(), "");
}

START_TEST(raising_e_together_with_rs_warns_and_works)
{
    START(.bus = BUS_PCF8574);
    I2C_SEND(0x6D, 0x69, 0x1D, 0x19);
    ck_assert_str_eq(row(0), "a");
    ck_assert_str_eq(findings(), "setup-time");
}

START_TEST(a_pcf8574_pin_latched_low_cannot_be_read)
{
    START(.bus = BUS_PCF8574);
    COMMAND(0x80);
    I2C_SEND(0x0B, 0x0F);
    ck_assert_str_eq(i2c_receive(1), "0F");
    I2C_SEND(0x0B);
    ck_assert_str_eq(findings(), "bus-contention");
}

static const char *registers(uint8_t first, size_t count)
{
    I2C_SEND_AND_HOLD(first);
    return i2c_receive(count);
}

START_TEST(the_mcp23008_powers_up_as_inputs)
{
    POWER(.bus = BUS_MCP23008);
    ck_assert_str_eq(registers(IODIR, 9), "FF 00 00 00 00 00 00 00 00");
    ck_assert_str_eq(registers(OLAT, 2), "00 FF");
    I2C_SEND(GPIO, 0x80);
    ck_assert_str_eq(registers(OLAT, 1), "80");
    ck_assert(!screen()->backlight);
    I2C_SEND(IODIR, 0x7F);
    ck_assert(screen()->backlight);
}

START_TEST(the_mcp23008_pointer_advances_unless_seqop_is_set)
{
    POWER(.bus = BUS_MCP23008);
    I2C_SEND(OLAT, 0x81, 0x00, 0x11, 0x22, 0x33, 0x44);
    ck_assert_str_eq(registers(OLAT, 6), "81 00 11 22 33 44");
    I2C_SEND(IOCON, 0x20);
    I2C_SEND(OLAT, 0x01, 0x02, 0x80);
    ck_assert_str_eq(i2c_receive(2), "80 80");
}

START_TEST(the_mcp23008_pulls_up_and_inverts_its_inputs)
{
    POWER(.bus = BUS_MCP23008); /* GP0 is wired to nothing on this board */
    I2C_SEND(IODIR, 0x00);
    I2C_SEND(IODIR, 0x01);
    I2C_SEND(GPPU, 0x01);
    ck_assert_str_eq(registers(GPIO, 1), "01");
    I2C_SEND(IPOL, 0x01);
    ck_assert_str_eq(registers(GPIO, 1), "00");
}

START_TEST(a_power_cut_resets_the_mcp23008)
{
    START(.bus = BUS_MCP23008);
    I2C_SEND(IPOL, 0x11, 0x22, 0x33, 0x44, 0x20, 0x55);
    display_power_up(bench.display);
    ck_assert_str_eq(registers(OLAT, 8), "00 FF 00 00 00 00 00 00");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_known_wiring_has_a_name, 0, COUNT(wirings));
    tcase_add_test(tests, boards_are_found_by_name);
    tcase_add_loop_test(tests, port_writes_reach_the_display_and_its_backlight, 0,
                        (int)backpack_count());
    tcase_add_test(tests, boards_with_rw_read_ram_and_the_busy_flag);
    tcase_add_loop_test(tests, the_master_works_every_board, 0, (int)backpack_count());
    tcase_add_loop_test(tests, an_expander_answers_only_its_address, 0, 2);
    tcase_add_loop_test(tests, the_pcf8574_powers_up_high_and_a_first_00_writes_nothing, 0, 2);
    tcase_add_test(tests, the_pcf8574_applies_every_byte_of_a_message);
    tcase_add_test(tests, raising_e_together_with_rs_warns_and_works);
    tcase_add_test(tests, a_pcf8574_pin_latched_low_cannot_be_read);
    tcase_add_test(tests, the_mcp23008_powers_up_as_inputs);
    tcase_add_test(tests, the_mcp23008_pointer_advances_unless_seqop_is_set);
    tcase_add_test(tests, the_mcp23008_pulls_up_and_inverts_its_inputs);
    tcase_add_test(tests, a_power_cut_resets_the_mcp23008);
}
