#include "app/program.h"

#include <stdlib.h>

#define PROBE SOURCE_DIR "/tests/binary/fixtures/probe.c"
#define WIRED "--headless", "--display", "hd44780-16x2", "--wire", "rs=PB0,e=PB1,db=PD"
#define COMPILE(...) TOOL("avr-gcc", "-Os", "-g", "-o", "a.elf", __VA_ARGS__)

static void compile_probe(char *mcu, char *ending)
{
    TOOL("cp", (PROBE), "probe.c");
    COMPILE(mcu, ending, strstr(mcu, "328") ? "-gdwarf-2" : "-gstabs", "-DF_CPU=16000000",
            "probe.c");
}

/* The example's own expectations, with other keys for its firmware. */
static void pass_example(const char *path, const char *keys)
{
    char *original = content_of(path);
    const char *start = strchr(strstr(original, "\"firmware\""), '{') + 1;
    char *scenario =
        string_format("%.*s%s%s", (int)(start - original), original, keys, strchr(start, '}'));
    put_file("a.json", scenario);
    free(scenario);
    free(original);
    struct outcome outcome = LCDSIM("run", "a.json", "--headless");
    ASSERT_STATUS(outcome, 0);
}

START_TEST(the_examples_show_the_same_as_from_source)
{
    char *counter = EXAMPLE("avr/main.c");
    COMPILE("-mmcu=atmega328p", counter);
    pass_example(EXAMPLE("avr/counter.json"), "\"clock\": \"8MHz\", \"sources\": [\"a.elf\"]");
    COMPILE("-mmcu=atmega328p", "-DF_CPU=2000000UL", EXAMPLE("two-modules/main.c"),
            EXAMPLE("two-modules/module.c"), EXAMPLE("two-modules/twi.c"));
    TOOL("avr-objcopy", "-O", "ihex", "a.elf", "a.hex");
    pass_example(EXAMPLE("two-modules/operations.json"),
                 "\"mcu\": \"atmega328p\", \"clock\": \"2MHz\", \"sources\": [\"a.hex\"]");
}

static const struct {
    char *mcu, *ending;
    int status;
    const char *shown;
} probes[] = {
    {"-mmcu=atmega328p", "-DHASTY", 1, "in probe.c:14, from probe.c:45"},
    {"-mmcu=atmega2560", "-DHASTY", 1, "probe.c:45: error: 'B' was lost"},
    {"-mmcu=atmega8", "-DHASTY", 1, "probe.c:45: error: 'B' was lost"},
    {"-mmcu=atmega328p", "-DWILD", 1, "probe.c:49: error: firmware: the firmware crashed"},
    {"-mmcu=atmega328p", "-DASTRAY", 1, "where there is no code"},
    {"-mmcu=atmega328p", "-DDEEP", 1, "overflowed the stack"},
    {"-mmcu=atmega328p", "-DILLEGAL", 1, "is not one that this AVR has"},
    {"-mmcu=atmega328p", "-DPULSE", 0, "was 188 ns"}, /* nop and sbi: three cycles of 62.5 ns */
    {"-mmcu=atmega328p", "-DUART", 0, "uart hello"},
    {"-mmcu=atmega328p", "-DWATCHDOG", 0, "│AA"},
    {"-mmcu=atmega328p", "-DTWI", 0, "│ASN "},
};

START_TEST(a_probe_ends_as_it_must)
{
    compile_probe(probes[_i].mcu, probes[_i].ending);
    struct outcome outcome = LCDSIM("run", "a.elf", WIRED, "--log", "--for", "150ms");
    ASSERT_STATUS(outcome, probes[_i].status);
    ASSERT_HAS(outcome.out, probes[_i].shown);
    ck_assert_ptr_null(strstr(outcome.out, "skipping"));
    ck_assert_str_eq(outcome.err, "");
}

START_TEST(an_uno_is_reset_and_idles_for_a_day)
{
    compile_probe("-mmcu=atmega328p", "-DPLAIN");
    put_file("a.json", "{\"firmware\": {\"mcu\": \"arduino\", \"sources\": [\"a.elf\"]}, \"steps\":"
                       "[{\"wait\": \"1s\"}, {\"reset\": \"mcu\"}, {\"wait\": \"86400s\"}]}");
    struct outcome outcome = LCDSIM("run", "a.json", "--headless", "--display", "hd44780-16x2",
                                    "--wire", "rs=8,e=9,db=0,1,2,3,4,5,6,7");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "│AA ");
}

static void assert_refused(const char *path, const char *mcu, const char *reason)
{
    struct outcome outcome = LCDSIM("run", path, "--headless", "--bus", "pcf8574", "--mcu", mcu);
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, reason);
}

START_TEST(bad_files_are_refused)
{
    static const char *const files[][3] = {
        {"a.elf", "", "not an ELF file"},
        {"a.hex", "hello\n", "line 1: this is not Intel HEX"},
        {"a.hex", "\n:02000000FFCF31\n", "line 2: the record's checksum"},
        {"a.hex", ":03000000FFCF30\n", "not as long as it says"},
        {"a.hex", ":02000000FFCF30\n", "no end record"},
        {"a.hex", ":00000001FF\n", "holds no code"},
        {"a.hex", ":02800000FFCFB0\n:00000001FF\n", "needs 32770 bytes of flash"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        put_file(files[i][0], files[i][1]);
        assert_refused(files[i][0], "atmega328p", files[i][2]);
    }
    TOOL("cp", "/bin/sh", "native.elf");
    assert_refused("native.elf", "atmega328p", "not for an AVR");
    compile_probe("-mmcu=atmega8", "-DPLAIN");
    assert_refused("a.elf", "atmega328p", "built for the atmega8");
    assert_refused("a.elf", "pico", "only binaries for AVR parts");
    TOOL("truncate", "--size=200", "a.elf");
    assert_refused("a.elf", "atmega8", "cut short");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_examples_show_the_same_as_from_source);
    tcase_add_loop_test(tests, a_probe_ends_as_it_must, 0, COUNT(probes));
    tcase_add_test(tests, an_uno_is_reset_and_idles_for_a_day);
    tcase_add_test(tests, bad_files_are_refused);
}
