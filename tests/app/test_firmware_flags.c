#include "program.h"

#include <stdlib.h>

static const char stopwatch[] = EXAMPLE("8051-keil");

#define ON_AN_8051 "--display", "hd44780-16x2", "--wire", "rs=P2.0,rw=P2.1,e=P2.2,db=P1"

START_TEST(a_folder_of_firmware_runs_for_five_seconds)
{
    struct outcome outcome = LCDSIM("run", stopwatch, ON_AN_8051, "--clock", "12MHz");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "│8051 stopwatch  │\n│04 s ");
    ASSERT_HAS(outcome.out, "passed after 5.000 s");
}

START_TEST(flags_come_in_any_order_and_form)
{
    struct outcome outcome =
        LCDSIM("run", "--wire=db=P1.0,P1.1,P1.2,P1.3, P1.4,P1.5,P1.6,P1.7,rs=P2.0", "--for=2500ms",
               stopwatch, "--wire", "rw = P2.1, e=P2.2", "--clock=6MHz", "--mcu=8051",
               "--display=hd44780-20x2");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "│8051 stopwatch      │\n│01 s ");
}

START_TEST(includes_and_macros_reach_the_compiler)
{
    static const char driver[] = EXAMPLE("8051-keil/lcd.c");
    put_file("main.c", "#include <lcd.h>\n"
                       "void main(void) { lcd_init(); "
                       "lcd_print(TEXT); lcd_put('0' + ONE); for (;;); }");
    struct outcome outcome = LCDSIM("run", "main.c", driver, ON_AN_8051, "-I", stopwatch,
                                    "-DTEXT=\"x,y=\"", "-D", "ONE", "--for", "100ms");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "│x,y=1 ");
}

START_TEST(a_backpack_is_a_name_or_a_map)
{
    static const char rows[] = EXAMPLE("steps/row-order.json");
    struct outcome outcome = LCDSIM("run", rows, "--backpack", "mjkdz", "--address", "0x20");
    ASSERT_STATUS(outcome, 0);
    outcome = LCDSIM("run", rows, "--backpack", "rs=7,e=6,db=3,2,1,0");
    ASSERT_STATUS(outcome, 0);
    outcome = LCDSIM("run", rows, "--backpack", "rs=7,e=6,db=3,2,1,9");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "--backpack");
}

START_TEST(firmware_that_does_not_compile_exits_with_2)
{
    put_file("main.c", "#include <reg51.h>\nvoid main(void) {\n P1 = undeclared;\n}\n");
    struct outcome outcome = LCDSIM("run", "main.c", ON_AN_8051, "--json");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "main.c:3");
    ck_assert_str_eq(outcome.out, "");
}

START_TEST(firmware_that_crashes_exits_with_1)
{
    put_file("main.c", "#include <reg51.h>\nvoid (*handler)(void);\n"
                       "void main(void) {\n handler();\n}\n");
    struct outcome outcome = LCDSIM("run", "main.c", ON_AN_8051);
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.out, "main.c:4");
}

START_TEST(without_a_screen_the_demo_ends_by_itself)
{
    struct outcome outcome = LCDSIM("demo");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "passed after");
}

START_TEST(a_window_closes_after_the_time_asked_for)
{
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    struct outcome outcome = LCDSIM("run", stopwatch, ON_AN_8051, "--for", "100ms");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "passed after 100.00 ms");
}

static const char *const examples[] = {
    EXAMPLE("8051-keil/stopwatch.json"),
    EXAMPLE("8051-i2c/three-rows.json"),
    EXAMPLE("xe167/four-bits.json"),
};

START_TEST(example_firmware_is_fit_to_copy)
{
    struct outcome outcome = LCDSIM("run", examples[_i], "--strict", "--corner", "worst");
    ASSERT_STATUS(outcome, 0);
}

START_TEST(an_unwired_i2c_display_follows_the_peripheral_and_a_wired_one_does_not)
{
    put_file("main.c", "#include <pico/stdlib.h>\n#include <hardware/i2c.h>\n"
                       "int main(void) {\n"
                       "    i2c_init(i2c1, 100000);\n"
                       "    gpio_set_function(2, GPIO_FUNC_I2C);\n"
                       "    gpio_set_function(3, GPIO_FUNC_I2C);\n"
                       "    i2c_write_blocking(i2c1, 0x3A, (uint8_t[]){0, 0x0C}, 2, false);\n"
                       "}\n");
    ASSERT_HAS(LCDSIM("run", "main.c", "--display", "pcf2116-24x1", "--json").out, "\"on\":true");
    ASSERT_HAS(
        LCDSIM("run", "main.c", "--display", "pcf2116-24x1", "--json", "--wire", "sda=4,scl=5").out,
        "\"on\":false");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_folder_of_firmware_runs_for_five_seconds);
    tcase_add_test(tests, flags_come_in_any_order_and_form);
    tcase_add_test(tests, includes_and_macros_reach_the_compiler);
    tcase_add_test(tests, a_backpack_is_a_name_or_a_map);
    tcase_add_test(tests, firmware_that_does_not_compile_exits_with_2);
    tcase_add_test(tests, firmware_that_crashes_exits_with_1);
    tcase_add_test(tests, without_a_screen_the_demo_ends_by_itself);
    tcase_add_test(tests, a_window_closes_after_the_time_asked_for);
    tcase_add_loop_test(tests, example_firmware_is_fit_to_copy, 0, COUNT(examples));
    tcase_add_test(tests, an_unwired_i2c_display_follows_the_peripheral_and_a_wired_one_does_not);
}
