#include "app/program.h"
#include "support/process.h"

#include <stdlib.h>

static char *content;
static struct text printed;

static const char *export(const char *scenario)
{
    put_file("run.json", scenario);
    struct outcome outcome = LCDSIM("run", "run.json", "--vcd", "run.vcd");
    ASSERT_STATUS(outcome, 0);
    free(content);
    return content = content_of("run.vcd");
}

/* The time of the latest change of a signal to `level`, or -1. */
static int64_t last_change(const char *name, char level)
{
    char *declared = string_format(" %s $end\n", name);
    const char *declaration = strstr(content, declared);
    ck_assert_msg(declaration, "no signal %s", name);
    free(declared);
    const char change[] = {level, declaration[-1], '\n', 0};
    int64_t now = -1, found = -1;
    for (const char *line = content; *line; line = strchr(line, '\n') + 1) {
        if (*line == '#') {
            int64_t stamp = strtoll(line + 1, NULL, 10);
            ck_assert_int_gt(stamp, now);
            now = stamp;
        } else if (strncmp(line, change, strlen(change)) == 0) {
            found = now;
        }
    }
    return found;
}

static const char *sigrok(char *const *arguments)
{
    struct error error = {{0}};
    text_free(&printed);
    int status = process_run(arguments, &printed, &error);
    ck_assert_msg(status == 0, "%s%s", error.message, text_string(&printed));
    return text_string(&printed);
}

#define SIGROK(...)                                                                                \
    sigrok((char *const[]){"sigrok-cli", "-I", "vcd:downsample=10:compress=1000", "-i", "run.vcd", \
                           __VA_ARGS__, NULL})
#define DECODE_I2C()                                                                               \
    SIGROK("-P", "i2c:scl=scl:sda=sda", "-A",                                                      \
           "i2c=address-read:address-write:data-read:data-write:nack:stop")

START_TEST(sigrok_finds_the_bytes_that_were_sent)
{
    export("{\"display\": \"pcf2116-12x3\", \"steps\": [{\"wait\": \"5ms\"},"
           "{\"i2c\": 58, \"write\": [\"0x80\", \"0x80\", \"0x40\", \"0xC9\", \"0xB2\"]},"
           "{\"i2c\": 58, \"write\": [\"0x80\", \"0x80\", \"0x60\"], \"read\": 2},"
           "{\"i2c\": 59, \"write\": [], \"ack\": false}, {\"wait\": \"1ms\"}]}");
    ck_assert_str_eq(DECODE_I2C(), "i2c-1: Write\ni2c-1: Address write: 3A\n"
                                   "i2c-1: Data write: 80\ni2c-1: Data write: 80\n"
                                   "i2c-1: Data write: 40\ni2c-1: Data write: C9\n"
                                   "i2c-1: Data write: B2\ni2c-1: Stop\n"
                                   "i2c-1: Write\ni2c-1: Address write: 3A\n"
                                   "i2c-1: Data write: 80\ni2c-1: Data write: 80\n"
                                   "i2c-1: Data write: 60\n"
                                   "i2c-1: Read\ni2c-1: Address read: 3A\n"
                                   "i2c-1: Data read: C9\ni2c-1: Data read: B2\n"
                                   "i2c-1: NACK\ni2c-1: Stop\n"
                                   "i2c-1: Write\ni2c-1: Address write: 3B\n"
                                   "i2c-1: NACK\ni2c-1: Stop\n");
}

START_TEST(a_backpack_shows_both_of_its_sides)
{
    export("{\"display\": {\"controller\": \"hd44780\", \"bus\": \"pcf8574\"}, \"steps\": ["
           "{\"wait\": \"50ms\"}, {\"i2c\": 39, \"write\": [0, \"0x21\"]}, {\"wait\": \"1ms\"}],"
           "\"allow\": [\"write-while-busy\"]}");
    const char *decoded = DECODE_I2C();
    ASSERT_HAS(decoded, "Address write: 27\ni2c-1: Data write: 00\ni2c-1: Data write: 21\n");
    ck_assert_int_gt(last_change("rs", '1'), last_change("e", '0'));
    ck_assert_int_eq(last_change("d5", '1'), last_change("rs", '1'));
    ck_assert_int_eq(last_change("e", '0'), last_change("backlight", '0'));
}

/* At 270 kHz the datasheet gives a write 37 us, and the counter steps 1.5 clocks later. */
START_TEST(busy_and_the_counter_change_while_the_pins_rest)
{
    const char *vcd = export(
        "{\"display\": \"hd44780-16x2\", \"allow\": [\"never-turned-on\"], \"steps\": ["
        "{\"wait\": \"50ms\"}, {\"pins\": {\"rs\": 1, \"db\": \"0x41\"}}, {\"wait\": \"1us\"},"
        "{\"pins\": {\"e\": 1}}, {\"wait\": \"1us\"}, {\"pins\": {\"e\": 0}}, {\"wait\": "
        "\"1ms\"}]}");
    ck_assert_int_eq(last_change("rs", '1'), 50000000);
    ck_assert_int_eq(last_change("d6", '1'), 50000000);
    ck_assert_int_eq(last_change("e", '0'), 50002000);
    ck_assert_int_eq(last_change("busy", '1'), 50002000);
    ck_assert_int_eq(last_change("busy", '0'), 50002000 + 37037);
    ck_assert_int_eq(last_change("ac[0]", '1'), 50002000 + 37037 + 5555);
    ck_assert_str_eq(strrchr(vcd, '#'), "#51002000\n");
}

START_TEST(a_power_cut_shows_though_no_pin_moves)
{
    export("{\"display\": \"hd44780-16x2\", \"steps\": [{\"wait\": \"50ms\"},"
           "{\"reset\": \"power\"}, {\"wait\": \"50ms\"}]}");
    ck_assert_int_eq(last_change("busy", '1'), 50000000);
    ck_assert_int_eq(last_change("busy", '0'), 60000000);
}

START_TEST(displays_are_named_where_they_differ)
{
    export("{\"displays\": ["
           "{\"name\": \"top\", \"controller\": \"hd44780\", \"bus\": \"pcf8574\"},"
           "{\"name\": \"low\", \"controller\": \"pcf2116\"}], \"steps\": [{\"wait\": \"1ms\"}]}");
    const char *channels = SIGROK("--show");
    const char *names[] = {"- scl:", "- sda:", "- top_e:", "- top_busy:", "- low_ac[6]:"};
    for (size_t i = 0; i < COUNT(names); i++)
        ASSERT_HAS(channels, names[i]);
    ck_assert_ptr_null(strstr(channels, "_scl"));
}

START_TEST(recording_changes_no_result)
{
    const char *scenario = EXAMPLE("arduino/counter.json");
    char *plain = string_copy(LCDSIM("run", scenario, "--json").out);
    struct outcome outcome = LCDSIM("run", scenario, "--json", "--vcd", "run.vcd");
    ASSERT_STATUS(outcome, 0);
    ck_assert_str_eq(outcome.out, plain);
    free(plain);
    const char *channels = SIGROK("--show");
    ASSERT_HAS(channels, "- mcu_D2:");
}

START_TEST(a_run_that_cannot_start_keeps_the_old_file)
{
    put_file("run.vcd", "old");
    put_file("broken.c", "#error broken\n");
    struct outcome outcome = LCDSIM("run", "broken.c", "--mcu", "arduino", "--display",
                                    "pcf2116-12x3", "--vcd", "run.vcd");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "broken.c:1");
    assert_file_holds("run.vcd", "old");
}

START_TEST(a_path_that_will_not_do_is_refused)
{
    put_file("run.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true}]}");
    struct outcome outcome = LCDSIM("run", "run.json", "--vcd", "nowhere/run.vcd");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "nowhere/run.vcd: cannot write");
    outcome = LCDSIM("run", "run.json", "--vcd", "./run.json");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "would overwrite");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sigrok_finds_the_bytes_that_were_sent);
    tcase_add_test(tests, a_backpack_shows_both_of_its_sides);
    tcase_add_test(tests, busy_and_the_counter_change_while_the_pins_rest);
    tcase_add_test(tests, a_power_cut_shows_though_no_pin_moves);
    tcase_add_test(tests, displays_are_named_where_they_differ);
    tcase_add_test(tests, recording_changes_no_result);
    tcase_add_test(tests, a_run_that_cannot_start_keeps_the_old_file);
    tcase_add_test(tests, a_path_that_will_not_do_is_refused);
}
