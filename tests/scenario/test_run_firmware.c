#include "play.h"

#define RIG(steps)                                                                                 \
    STEPS("'display': {'controller': 'hd44780', 'wiring': {'rs': 0, 'e': 1, 'db': [8, 9, 10, 11, " \
          "12, 13, 14, 15]}}, 'firmware': {'mcu': 'generic', 'sources': ['main.c']}",              \
          steps)

/* Adds a letter at each start. A press of pin 2 shows '!' for 50 us and blips pin 3. */
static const char firmware[] =
    "#include <lcdsim/gpio.h>\n"
    "static void send(bool rs, uint8_t byte) {\n"
    "    lcdsim_pin_write(0, rs); lcdsim_port_write(8, 8, byte);\n"
    "    lcdsim_pin_write(1, 1); lcdsim_delay_us(1); lcdsim_pin_write(1, 0);\n"
    "    lcdsim_delay_us(50);\n"
    "}\n"
    "int main(void) {\n"
    "    lcdsim_port_mode(0, 16, LCDSIM_OUTPUT);\n"
    "    lcdsim_port_mode(2, 1, LCDSIM_INPUT_PULLUP);\n"
    "    lcdsim_port_mode(4, 2, LCDSIM_INPUT_PULLUP);\n"
    "    send(0, 0x38); send(0, 0x0C); send(1, 'a');\n"
    "    while (lcdsim_pin_read(2) && lcdsim_port_read(4, 2) == 3) lcdsim_delay_ms(1);\n"
    "    if (!lcdsim_pin_read(4)) *(volatile int *)0 = 1;\n"
    "    if (!lcdsim_pin_read(5)) send(0, 0x01);\n"
    "    send(1, '!');\n"
    "    send(0, 0x08);\n"
    "    lcdsim_pin_write(3, 1); lcdsim_pin_write(3, 0);\n"
    "}\n";

#define STARTED "{'expect': {'text': ['a', '']}, 'within': '51ms'}, {'wait': '1ms'}, "
#define PRESSED STARTED "{'pins': {'2': 0}}, "

static const struct example examples[] = {
    {RIG(STARTED "{'expect': {'text': ['a', '']}, 'hold': '1s'}"), NULL},
    {RIG(PRESSED "{'expect': {'text': ['a!', '']}, 'within': '10s'}"), NULL},
    {RIG(PRESSED "{'expect': {'pins': {'3': 1}}, 'within': '10s'}"), NULL},
    {RIG(PRESSED "{'expect': {'pins': {'3': 0}}, 'hold': '10s'}"), "expected 0 but it is 1"},
    {RIG(PRESSED "{'expect': {'text': ['a!', '']}, 'within': '10s', 'hold': '1ms'}"),
     "held for only 5"},
    {RIG(STARTED "{'reset': 'mcu'}, {'expect': {'text': ['aa', '']}, 'within': '1ms'}"), NULL},
    {RIG(STARTED "{'reset': 'power'}, {'expect': {'on': false}, 'hold': '49ms'},"
                 "{'expect': {'text': ['a', '']}, 'within': '2ms'}"),
     NULL},
    {RIG(STARTED "{'pins': {'4': 0}}, {'expect': {'contains': '!'}, 'within': '1s'}"),
     "main.c:13: error: firmware: "},
};

START_TEST(firmware_passes_or_fails)
{
    assert_example(&examples[_i], firmware);
}

START_TEST(a_finding_ends_the_wait_for_it_and_names_both_lines)
{
    const struct played *played = play_with(
        RIG(STARTED
            "{'pins': {'5': 0}}, {'expect': {'finding': 'write-while-busy'}, 'within': '9s'}"),
        firmware, &(struct run_options){0});
    ck_assert(played->result.passed);
    ck_assert_uint_eq(played->result.finding_count, 1);
    const struct result_finding *finding = &played->result.findings[0];
    ck_assert_int_lt(played->result.time - finding->time, MICROSECONDS(1));
    ck_assert_str_eq(finding->lead, "main.c:15");
    ASSERT_HAS(finding->detail, " (main.c:14)");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, firmware_passes_or_fails, 0, COUNT(examples));
    tcase_add_test(tests, a_finding_ends_the_wait_for_it_and_names_both_lines);
}
