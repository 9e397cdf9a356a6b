#include "play.h"

#define SHOWING "{'init': true}, {'print': 'Hello'}, {'print': '5µs', 'at': [1, 2]}, "
#define EXPECT(what) STEPS(HD44780, SHOWING "{'expect': {" what "}}")
#define AFTER(command, what)                                                                       \
    STEPS(HD44780, SHOWING "{'command': " command "}, {'expect': {" what "}}")

#define ST7032(commands)                                                                           \
    STEPS("'display': 'st7032-16x2'",                                                              \
          SHOWING "{'command': [" commands "]}, {'expect': {'contains': 'Hello'}}")
#define FOLLOWER_OFF "'0x39', '0x64', '0x38'"

static const struct example examples[] = {
    {EXPECT("'text': ['Hello  ', '  5µs']"), NULL},
    {EXPECT("'text': [null, '  5μs']"), NULL},
    {EXPECT("'text': ['Hell', null]"), "|Hell            |  |Hello           |  <- differs"},
    {EXPECT("'text': ['Hello', '5s']"), "   expected            actual\n"
                                        "  |Hello           |  |Hello           |\n"
                                        "  |5s              |  |  5μs           |  <- differs\n"},
    {EXPECT("'text': ['Hello']"), "|                |  |  5μs           |  <- differs"},
    {EXPECT("'contains': 'ell'"), NULL},
    {EXPECT("'contains': 'hello'"), "no row contains \"hello\"\n  |Hello           |\n"},
    {AFTER("8", "'contains': 'Hello'"), "but the display is off"},
    {ST7032(FOLLOWER_OFF), "|\n  hint: the RAM holds this text, but the voltage follower is off "
                           "(Fon=0); turn it on with instructions 0x39, 0x6C and 0x38"},
    {ST7032(FOLLOWER_OFF ", '0x39', '0x6C', '0x38'"), NULL},
    {ST7032(FOLLOWER_OFF ", 8"), "0x0C\n  hint: the RAM holds this text, but the voltage follower"},
    {STEPS("'display': 'hd44780-40x4'",
           "{'init': true}, {'print': 'Hi', 'at': [2, 0]}, {'pins': {'rs': 0, 'db': 8}, 'gap': "
           "'1us'}, {'pins': {'e2': 1}, 'gap': '1us'}, {'pins': {'e2': 0}, 'gap': '1ms'}, "
           "{'expect': {'contains': 'Hi'}}"),
     "the controller on E2 is off"},
    {STEPS(PCF2116, "{'init': true}, {'data': [72, 73]}, {'expect': {'contains': 'HI'}}"),
     "plain ASCII"},

    {EXPECT("'on': true, 'backlight': true, 'address': '0x45'"), NULL},
    {EXPECT("'on': false"), "on: expected false but it is true"},
    {EXPECT("'backlight': false"), "backlight: expected false but it is true"},
    {EXPECT("'address': 5"), "address: expected 0x05 but it is 0x45"},
    {AFTER("'0x0E'", "'cursor': {'at': [1, 5], 'underline': true, 'blink': false}"), NULL},
    {EXPECT("'cursor': {'at': [0, 5]}"), "expected [0, 5] but it is [1, 5]"},
    {AFTER("'0xA0'", "'cursor': {'at': [0, 0]}"), "off the glass, at address 0x20"},
    {EXPECT("'cursor': {'underline': true}"), "cursor.underline: expected true"},
    {EXPECT("'cursor': {'blink': true}"), "cursor.blink: expected true"},

    {EXPECT("'ddram': {'0': 72, '0x42': [53, '0xE4']}"), NULL},
    {EXPECT("'ddram': {'1': [101, 0]}"), "ddram at 0x01: expected 0x65 0x00 but got 0x65 0x6C"},
    {STEPS(HD44780,
           "{'init': true}, {'command': '0x43'}, {'data': 21}, {'expect': {'cgram': {'3': 10}}}"),
     "cgram at 0x03: expected 0x0A but got 0x15"},
    {EXPECT("'pins': {'e': 0, 'rs': 1}"), NULL},
    {EXPECT("'pins': {'e': 1}"), "pin e: expected 1 but it is 0"},
    {EXPECT("'pins': {'e': 'z'}"), "pin e: expected z but it is 0"},
    {EXPECT("'finding': 'enable-pulse'"), "expected enable-pulse, which has not fired"},

    {STEPS(HD44780, SHOWING "{'expect': {'on': true}, 'hold': '3600s'}"), NULL},
    {STEPS(HD44780, SHOWING "{'expect': {'on': false}, 'within': '3600s'}"),
     "not met within 3600.000 s"},
};

START_TEST(expectation_passes_or_fails)
{
    assert_example(&examples[_i], NULL);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, expectation_passes_or_fails, 0, COUNT(examples));
}
