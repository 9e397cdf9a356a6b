#include "socket.h"

#include <string.h>

#define SDK                                                                                        \
    "#include \"pico/stdlib.h\"\n#include \"hardware/i2c.h\"\n#include <stdio.h>\n"                \
    "#define SAY(value) printf(\"%d \", (int)(value))\n"

static struct socket mcu;

static void expect_said(const char *line)
{
    mcu.host->finish(mcu.host);
    ck_assert_str_eq(mcu.host->fault, "");
    ASSERT_HAS(text_string(&mcu.log), line);
}

START_TEST(a_pin_is_driven_only_as_an_sio_output)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "pico",
                SDK "#include <hardware/pwm.h>\n#include <hardware/adc.h>\n"
                    "#include <pico/binary_info.h>\n"
                    "int main() { bi_decl(bi_1pin_with_name(2, \"E\"));\n"
                    "    gpio_set_dir(2, GPIO_OUT); gpio_put(2, 1); SAY(gpio_get(2));\n"
                    "    gpio_init(2); gpio_put(2, 1); SAY(gpio_get(2));\n"
                    "    gpio_set_dir(2, GPIO_OUT); SAY(gpio_get(2));\n"
                    "    gpio_put(255, 1); gpio_pull_up(3); SAY(gpio_get_all());\n"
                    "    gpio_init_mask(0xF0); gpio_set_dir_out_masked(0xF0);\n"
                    "    gpio_put_masked(0x30, 0xEF); gpio_xor_mask(0x84); SAY(gpio_get_all());\n"
                    "    gpio_set_function(17, GPIO_FUNC_PWM); pwm_set_chan_level(0, 1, 9);\n"
                    "    SAY(gpio_get(17)); pwm_set_enabled(0, true); SAY(gpio_get(17)); }\n");
    socket_wire(&mcu, "GP2");
    socket_start(&mcu, MILLISECONDS(1));
    expect_said("uart: 0 0 1 12 168 0 1 \n");
    socket_close(&mcu);
}

/* Each callback takes 300 us, which only a positive delay adds to the period. */
START_TEST(alarms_keep_their_period_and_sleep_its_length)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "pico",
                SDK "#include <hardware/sync.h>\nvolatile int ticks, rang;\n"
                    "bool tick(repeating_timer_t *t) { busy_wait_us(300); ticks++; return true; }\n"
                    "int64_t ring(alarm_id_t id, void *data) { rang++; return 0; }\n"
                    "void count(int delay) { repeating_timer_t t; ticks = 0;\n"
                    "    absolute_time_t start = get_absolute_time();\n"
                    "    add_repeating_timer_ms(delay, tick, NULL, &t); sleep_us(13500);\n"
                    "    SAY(absolute_time_diff_us(start, get_absolute_time()) / 10);\n"
                    "    cancel_repeating_timer(&t); sleep_ms(5); SAY(ticks); }\n"
                    "int main() { count(-1); count(1);\n"
                    "    uint32_t state = save_and_disable_interrupts();\n"
                    "    add_alarm_in_ms(1, ring, NULL, true); sleep_ms(2); SAY(rang);\n"
                    "    restore_interrupts(state); while (!rang);\n"
                    "    sleep_until(86400000000ULL); SAY(to_ms_since_boot(time_us_64()));\n"
                    "    SAY(rang); sleep_until(at_the_end_of_time); SAY(9); }\n");
    socket_start(&mcu, SECONDS(100000));
    expect_said("uart: 1350 13 1350 10 0 86400000 1 \n");
    socket_close(&mcu);
}

START_TEST(i2c_comes_out_on_the_pins_it_is_given)
{
    socket_open(&mcu, "pico",
                SDK "int main() { uint8_t byte = 1;\n"
                    "    i2c_init(i2c0, 100000); i2c_init(i2c1, 400000);\n"
                    "    i2c_write_blocking(i2c1, 0x27, &byte, 1, false);\n"
                    "    gpio_pull_up(6); gpio_set_function(6, GPIO_FUNC_I2C);\n"
                    "    gpio_pull_up(7); gpio_set_function(7, GPIO_FUNC_I2C);\n"
                    "    SAY(i2c_read_timeout_us(i2c0, 0x27, &byte, 1, false, 10) == "
                    "PICO_ERROR_TIMEOUT);\n"
                    "    SAY(i2c_write_blocking(i2c1, 0x27, &byte, 1, false) == "
                    "PICO_ERROR_GENERIC); }\n");
    socket_record(&mcu, "GP7");
    socket_wire(&mcu, "GP6");
    socket_start(&mcu, MILLISECONDS(1));
    expect_said("uart: 1 1 \n");
    expect_said("i2c1 reaches no wire");
    ck_assert_uint_eq(mcu.edge_count, 1 + 1 + 2 * 9 + 1);
    ck_assert_int_eq(mcu.edges[4] - mcu.edges[2], 2500);
    socket_close(&mcu);
}

START_TEST(i2c_before_its_init_is_a_fault)
{
    socket_open(&mcu, "pico",
                SDK "int main() { i2c_write_blocking(i2c_default, 0x27, \"a\", 1, false); }\n");
    socket_start(&mcu, MILLISECONDS(1));
    ASSERT_HAS(mcu.host->fault, "i2c0 before i2c_init");
    socket_expect_place(&mcu, &mcu.host->fault_place, "main.c:5");
    socket_close(&mcu);
}

START_TEST(cpp_has_virtual_functions_a_heap_and_strings)
{
    workbench_use_compiler(_i);
    put_file("lcd.cpp", SDK
             "#include <array>\n#include <cctype>\n#include <cmath>\n#include <cstdarg>\n#include "
             "<string>\n"
             "struct Out { virtual bool put(std::string) = 0; virtual ~Out() {} };\n"
             "struct Lcd : Out { Lcd() { sleep_ms(1); }\n"
             "    bool put(std::string text) { printf(\"%s|\", text.c_str()); } } lcd;\n"
             "int main() { Out *out = new Lcd; std::string text = \"n=\" + std::to_string(-12);\n"
             "    text += text; out->put(text.substr(3, 4) + '!'); delete out;\n"
             "    text.resize(2); text.resize(4, '.'); lcd.put(text);\n"
             "    std::array<uint8_t, 2> pair = {4, 5}; for (auto n : pair) SAY(n);\n"
             "    SAY(text.find('.')); SAY(text == \"n=..\"); SAY(text == \"n=.\");\n"
             "    SAY(time_us_32() / 1000); }\n");
    socket_open_sources(&mcu, "pico", "lcd.cpp");
    socket_start(&mcu, MILLISECONDS(5));
    expect_said("uart: 12n=!|n=..|4 5 2 1 0 2 \n");
    socket_close(&mcu);
}

START_TEST(pins_have_three_spellings)
{
    const struct mcu_model *pico = mcu_find("pico");
    ck_assert_int_eq(mcu_find_pin(pico, "GP4"), 4);
    ck_assert_int_eq(mcu_find_pin(pico, "gpio14"), 14);
    ck_assert_int_eq(mcu_find_pin(pico, "29"), 29);
    ck_assert_int_eq(mcu_find_pin(pico, "30"), -1);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_pin_is_driven_only_as_an_sio_output, 0, 2);
    tcase_add_loop_test(tests, alarms_keep_their_period_and_sleep_its_length, 0, 2);
    tcase_add_test(tests, i2c_comes_out_on_the_pins_it_is_given);
    tcase_add_test(tests, i2c_before_its_init_is_a_fault);
    tcase_add_loop_test(tests, cpp_has_virtual_functions_a_heap_and_strings, 0, 2);
    tcase_add_test(tests, pins_have_three_spellings);
}
