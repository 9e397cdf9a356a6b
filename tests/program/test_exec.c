#include "app/program.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#define PYTHON "/usr/bin/python3"
#define BACKPACK(...) LCDSIM("exec", "--display", "hd44780-16x2", __VA_ARGS__)
#define PCF2116(...) LCDSIM("exec", "--display", "pcf2116-12x3", __VA_ARGS__)

static const char backpack_script[] = SOURCE_DIR "/tests/program/backpack.py";
static const char pcf2116_script[] = SOURCE_DIR "/tests/program/pcf2116.py";
static const char limits_script[] = SOURCE_DIR "/tests/program/limits.py";

static void assert_prints(struct outcome outcome, int status, const char *part)
{
    ASSERT_STATUS(outcome, status);
    ASSERT_HAS(status == 2 ? outcome.err : outcome.out, part);
}

START_TEST(a_scan_finds_the_display_alone_and_is_no_fault)
{
    assert_prints(BACKPACK("--strict", "--", "/usr/sbin/i2cdetect", "-y", "1"), 0,
                  "20: -- -- -- -- -- -- -- 27 -- -- -- -- -- -- -- -- \n"
                  "30: -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- \n");
    assert_prints(PCF2116("--strict", "--", "/usr/sbin/i2cdetect", "-y", "0"), 0,
                  "30: -- -- -- -- -- -- -- -- -- -- 3a -- -- -- -- -- \n");
}

START_TEST(the_tools_drive_a_backpack)
{
    put_file("tools.sh", "PATH=/usr/sbin:$PATH\n"
                         "i2cset -y 1 0x27 0x08\n"
                         "for n in 3 3 3 2 2 8 0 c 0 1; do\n"
                         "  i2cset -y 1 0x27 0x${n}c 0x${n}8; sleep 0.005\n"
                         "done\n"
                         "i2ctransfer -y 1 w5@0x27 0x49 0x4d 0x49 0xbd 0xb9\n"
                         "echo port $(i2cget -y 1 0x27) $(i2ctransfer -y 1 r2@0x27)\n");
    struct outcome outcome = BACKPACK("--", "sh", "-e", "tools.sh");
    assert_prints(outcome, 0, "port 0xb9 0xb9 0xb9\n");
    ASSERT_HAS(outcome.out, "K               ");
}

START_TEST(the_tools_drive_a_pcf2116)
{
    put_file("tools.sh", "PATH=/usr/sbin:$PATH\n"
                         "i2cset -y 1 0x3a 0x00 0x2e 0x0c 0x06 i\n"
                         "i2ctransfer -y 1 w3@0x3a 0x40 0xcf 0xcb\n"
                         "echo ram $(i2ctransfer -y 1 w3@0x3a 0x80 0x80 0x60 r2)\n"
                         "i2cset -y 1 0x3a 0x00 0x81\n"
                         "echo second $(i2cget -y 1 0x3a 0x60)\n");
    struct outcome outcome = PCF2116("--", "sh", "-e", "tools.sh");
    assert_prints(outcome, 0, "ram 0xcf 0xcb\nsecond 0xcb\n");
    ASSERT_HAS(outcome.out, "OK          ");
}

START_TEST(smbus2_drives_both)
{
    struct outcome outcome = BACKPACK("--", PYTHON, backpack_script);
    assert_prints(outcome, 0, "read b'Pi'\n");
    ASSERT_HAS(outcome.out, "Pi              ");
    outcome = PCF2116("--", PYTHON, pcf2116_script);
    assert_prints(outcome, 0, "read d0e9\nbyte 0xe9\n");
    ASSERT_HAS(outcome.out, "Pi          ");
}

START_TEST(limits_and_error_numbers_are_the_kernels)
{
    assert_prints(BACKPACK("--", PYTHON, limits_script), 0, "all as in Linux");
}

START_TEST(text_on_a_display_that_is_off_is_a_finding)
{
    assert_prints(PCF2116("--strict", "--", "/usr/sbin/i2cset", "-y", "1", "0x3a", "0x40", "0xcf"),
                  1, "never-turned-on");
}

/* A real hour would outlast the suite's time limit. */
START_TEST(an_hours_sleep_moves_the_clocks)
{
    put_file("nap.py", "import time\n"
                       "a, b = time.time(), time.monotonic()\n"
                       "time.sleep(3600)\n"
                       "print('slept', round(time.time() - a), round(time.monotonic() - b))\n");
    assert_prints(BACKPACK("--for", "7200s", "--", PYTHON, "nap.py"), 0, "slept 3600 3600\n");
}

START_TEST(a_sleep_to_the_next_second_gets_there)
{
    put_file("tick.py", "import time\n"
                        "for _ in range(6):\n"
                        "    time.sleep(1 - time.time() % 1)\n"
                        "    print(time.time_ns() // 10**9 % 60, end='')\n");
    assert_prints(BACKPACK("--", PYTHON, "tick.py"), 0, "123456");
}

START_TEST(a_run_ends_with_its_program_or_after_a_minute)
{
    assert_prints(BACKPACK("--", "sleep", "2"), 0, "after 2.100 s");
    assert_prints(BACKPACK("--", "sleep", "1000"), 0, "after 60.000 s");
}

START_TEST(a_failing_program_fails_the_run_and_stays_out_of_the_json)
{
    struct outcome outcome = BACKPACK("--json", "--", "sh", "-c", "printf %s%s chat ter; exit 7");
    assert_prints(outcome, 1, "status 7");
    ASSERT_HAS(outcome.out, "\"program\"");
    ASSERT_HAS(outcome.err, "chatter");
    ck_assert_ptr_null(strstr(outcome.out, "chatter"));
}

/* The child holds a lock for as long as it lives, so taking it waits for its end. */
START_TEST(children_are_stopped)
{
    put_file("parent.py", "import fcntl, os, time\n"
                          "lock = open('lock', 'w')\n"
                          "fcntl.flock(lock, fcntl.LOCK_EX)\n"
                          "os.fork()\n"
                          "while True: time.sleep(1)\n");
    struct outcome outcome = BACKPACK("--for", "3s", "--", PYTHON, "parent.py");
    ASSERT_STATUS(outcome, 0);
    int lock = open("lock", O_RDONLY);
    ck_assert_int_ge(lock, 0);
    ck_assert_int_eq(flock(lock, LOCK_EX), 0);
    close(lock);
}

START_TEST(what_cannot_be_run_is_refused)
{
    assert_prints(BACKPACK("--", STATIC_PROGRAM), 2, "static");
    assert_prints(BACKPACK("--", "./absent"), 2, "absent");
    assert_prints(BACKPACK("--"), 2, "name a program");
    assert_prints(BACKPACK("--bus", "parallel4", "--", "true"), 2, "use the bus pcf8574");
    assert_prints(BACKPACK("--save", "elsewhere/a.json", "--", "true"), 2, "scenario's folder");
}

static const struct {
    const char *keys, *reason;
} bad_scenarios[] = {
    {"\"program\": \"python3 clock.py\"", "a list of its name"},
    {"\"program\": []", "a list of its name"},
    {"\"program\": [\"\"]", "name is empty"},
    {"\"program\": [\"true\", null]", "an argument is a string"},
    {"\"program\": [\"true\"], \"steps\": [{\"init\": true}]", "the program works the bus"},
    {"\"program\": [\"true\"], \"firmware\": {\"mcu\": \"generic\", \"sources\": [\"main.c\"]}",
     "both work the bus"},
};

START_TEST(a_bad_scenario_is_refused)
{
    char *json = string_format("{\"display\": \"hd44780-16x2\", %s}", bad_scenarios[_i].keys);
    put_file("main.c", "int main(void) { return 0; }\n");
    put_file("bad.json", json);
    free(json);
    assert_prints(LCDSIM("run", "bad.json"), 2, bad_scenarios[_i].reason);
}

START_TEST(a_saved_run_is_a_quiet_test)
{
    assert_prints(PCF2116("--save", "saved.json", "--", PYTHON, pcf2116_script), 0, "read d0e9");
    struct outcome outcome = LCDSIM("test", "saved.json");
    assert_prints(outcome, 0, "1 passed");
    ck_assert_ptr_null(strstr(outcome.out, "read d0e9"));
}

START_TEST(each_reset_starts_the_program_again)
{
    put_file("resets.json",
             "{\"display\": \"hd44780-16x2\", \"program\": [\"echo\", \"up\"], \"steps\": ["
             "{\"wait\": \"1s\"}, {\"reset\": \"mcu\"}, {\"wait\": \"1s\"},"
             "{\"reset\": \"power\"}, {\"wait\": \"1s\"}]}");
    assert_prints(LCDSIM("run", "resets.json"), 0, "up\nup\nup\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_scan_finds_the_display_alone_and_is_no_fault);
    tcase_add_test(tests, the_tools_drive_a_backpack);
    tcase_add_test(tests, the_tools_drive_a_pcf2116);
    tcase_add_test(tests, smbus2_drives_both);
    tcase_add_test(tests, limits_and_error_numbers_are_the_kernels);
    tcase_add_test(tests, text_on_a_display_that_is_off_is_a_finding);
    tcase_add_test(tests, a_sleep_to_the_next_second_gets_there);
    tcase_add_test(tests, an_hours_sleep_moves_the_clocks);
    tcase_add_test(tests, a_run_ends_with_its_program_or_after_a_minute);
    tcase_add_test(tests, a_failing_program_fails_the_run_and_stays_out_of_the_json);
    tcase_add_test(tests, children_are_stopped);
    tcase_add_test(tests, what_cannot_be_run_is_refused);
    tcase_add_loop_test(tests, a_bad_scenario_is_refused, 0, COUNT(bad_scenarios));
    tcase_add_test(tests, a_saved_run_is_a_quiet_test);
    tcase_add_test(tests, each_reset_starts_the_program_again);
}
