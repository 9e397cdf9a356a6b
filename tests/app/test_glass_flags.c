#include "program.h"

static const struct {
    const char *flag, *value, *complaint;
} mistakes[] = {
    {"--rise", "150", "has no unit"},           {"--fall", "11s", "up to 10 s"},
    {"--temperature", "-41", "from -40 to 85"}, {"--key", "f1=PD2", "a key is a letter"},
    {"--key", "a=P9.9", "has no pin"},          {"--key", "a=gnd", "cannot drive a rail"},
};

START_TEST(a_mistake_is_explained)
{
    put_file("main.c", "");
    struct outcome outcome = LCDSIM("run", "main.c", "--mcu", "atmega328p", "--bus", "pcf8574",
                                    mistakes[_i].flag, mistakes[_i].value);
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, mistakes[_i].flag);
    ASSERT_HAS(outcome.err, mistakes[_i].complaint);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_is_explained, 0, COUNT(mistakes));
}
