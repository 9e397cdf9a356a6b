/* The iLCD's commands and text, and clock stretching. Its SMBus exchanges are scenarios. */
#include "bench.h"

#include <string.h>

static void start(void)
{
    START(.chip = "ilcd", .bus = BUS_I2C);
}

static const char *ask(uint8_t code, size_t count)
{
    I2C_SEND_AND_HOLD(code);
    return i2c_receive(count);
}

static void draw(const char *text)
{
    uint8_t block[64] = {0x05, (uint8_t)(strlen(text) + 4), 0xAA, 'D', 'T'};
    memcpy(block + 5, text, strlen(text) + 1);
    i2c_send(block, block[1] + 2U, true);
    pass(MILLISECONDS(1));
}

static const struct {
    const char *text, *top, *second, *findings;
} texts[] = {
    {"abc\rX\r\nY", "Xbc", "Y", ""},
    {"ab\nc", "ab", "  c", ""},
    {"12345678901234567890x", "12345678901234567890", "x", ""},
    {"12345678901234567890\r\nx", "12345678901234567890", "x", ""},
    {"\033[2;3Ha\033[Ab\033[3Dc\033[B\033[2Cd", " c b", "  a d", ""},
    {"a\033[s\033[2fb\033[uc", "ac", "b", ""},
    {"abcd\033[2D\033[K\r\nefgh\033[3D\033[1K", "ab", "  gh", ""},
    {"ab\r\ncd\033[2Je", "e", "", ""},
    {"ab\r\ncd\033[1;2H\033[J", "a", "", ""},
    {"\033{13;9Ha\033{Hb", "b", "  a", ""},
    {"\033[1;99999999999Ha", "                   a", "", ""},
    {"\033{8;1Ha", " a", "", "not-modelled"},
    {"a\033{2Fb", "ab", "", "not-modelled"},
    {"a\033[7mb", "ab", "", "not-modelled"},
    {"a\n\n\n\n\nb", "a", "", "not-modelled"},
};

START_TEST(text_follows_its_controls_and_sequences)
{
    start();
    draw(texts[_i].text);
    ck_assert_str_eq(row(0), texts[_i].top);
    ck_assert_str_eq(row(1), texts[_i].second);
    ck_assert_str_eq(findings(), texts[_i].findings);
    ck_assert_str_eq(ask(0x04, 3), "01 06 FF");
}

START_TEST(other_commands_are_answered_and_reported)
{
    start();
    I2C_SEND(0x05, 9, 0xAA, 'G', 0xAA, 0xAA, 1, 0xAA, 'D', 'R', 7);
    pass(MILLISECONDS(1));
    ck_assert_str_eq(ask(0x04, 3), "02 06 15");
    ck_assert(reported(RULE_NOT_MODELLED));
}

START_TEST(a_wrong_count_is_reported)
{
    start();
    I2C_SEND(0x05, _i ? 1 : 3, 0xAA, 'E');
    pass(MILLISECONDS(1));
    ck_assert_str_eq(ask(0x02, 1), _i ? "00" : "01");
    ck_assert_str_eq(findings(), "not-modelled");
}

START_TEST(a_flood_sets_both_overrun_bits_until_they_are_read)
{
    start();
    i2c_master_set_clock(&bench.i2c, 400000);
    uint8_t block[256] = {0x05, 254};
    for (size_t i = 2; i < sizeof block; i++)
        block[i] = i % 2 ? 'E' : 0xAA;
    i2c_send(block, sizeof block, true);
    i2c_send(block, sizeof block, true);
    pass(SECONDS(1));
    ck_assert_str_eq(ask(0x03, 2), "07 40");
    ck_assert_str_eq(ask(0x01, 1), "01");
    ck_assert(reported(RULE_BUFFER_OVERFLOW));
}

/* Leaves the display stretching after its address, and the bench's pins holding SCL low. */
static void take_over_in_a_stretch(void)
{
    start();
    i2c_master_perform(&bench.i2c, I2C_START, 0);
    i2c_master_perform(&bench.i2c, I2C_WRITE, 0x88);
    board_open_drain(&bench.pins, bench.nets[PIN_SCL], true);
    i2c_master_reset(&bench.i2c);
}

START_TEST(a_host_may_set_data_and_wait)
{
    take_over_in_a_stretch();
    board_open_drain(&bench.pins, bench.nets[PIN_SDA], true);
    board_open_drain(&bench.pins, bench.nets[PIN_SCL], false);
    pass(MICROSECONDS(49));
    ck_assert(!(bench.board.level & bench.nets[PIN_SCL]));
    pass(MICROSECONDS(1));
    ck_assert(bench.board.level & bench.nets[PIN_SCL]);
    ck_assert_str_eq(findings(), "");
}

START_TEST(a_host_that_goes_on_is_reported)
{
    take_over_in_a_stretch();
    board_open_drain(&bench.pins, bench.nets[PIN_SCL], false);
    pass(MICROSECONDS(5));
    if (_i == 2)
        board_output(&bench.pins, bench.nets[PIN_SCL], bench.nets[PIN_SCL]);
    else
        board_open_drain(&bench.pins, bench.nets[_i ? PIN_SDA : PIN_SCL], true);
    ck_assert_str_eq(findings(), _i == 2 ? "bus-contention" : "i2c-timing");
    ASSERT_HAS(bench.board.findings.items[0].summary, "clock stretching");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_follows_its_controls_and_sequences, 0, COUNT(texts));
    tcase_add_test(tests, other_commands_are_answered_and_reported);
    tcase_add_loop_test(tests, a_wrong_count_is_reported, 0, 2);
    tcase_add_test(tests, a_flood_sets_both_overrun_bits_until_they_are_read);
    tcase_add_test(tests, a_host_may_set_data_and_wait);
    tcase_add_loop_test(tests, a_host_that_goes_on_is_reported, 0, 3);
}
