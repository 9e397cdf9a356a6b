/* An exported run, replayed, gives the same screen and the same findings. */
#include "app/program.h"

#include <cJSON.h>
#include <stdlib.h>

struct trip {
    const char *display, *bus;
    const char *source; /* steps, or the path of a scenario or a sketch */
    const char *shown;
};

#define WRITES "{\"init\": true}, {\"print\": \"ROUND\"}, {\"print\": \"TRIP\", \"at\": [1, 2]}"
#define READS                                                                                      \
    WRITES                                                                                         \
    ", {\"read\": \"status\"}, {\"command\": \"0x80\"}, {\"read\": \"data\", \"count\": 2},"       \
    "{\"command\": \"0x14\"}, {\"print\": \"X\"}"

static const struct trip from_steps[] = {
    {"hd44780-16x2", "parallel8", READS, "ROUXD"},
    {"hd44780-16x2", "parallel4", READS, "ROUXD"},
    {"hd44780-20x4", "pcf8574", READS, "ROUXD"},
    {"hd44780-16x2", "mcp23008", WRITES, "TRIP"},
    {"pcf2116-12x3", "i2c", READS, "ROUXD"},
    {"hd44780-40x4", "parallel8", READS ", {\"print\": \"LOW\", \"at\": [3, 30]}", "LOW"},
    {"hd44780-40x4", "parallel4", READS ", {\"print\": \"LOW\", \"at\": [3, 30]}", "LOW"},
};

static const struct trip from_files[] = {
    {"hd44780-16x2", "parallel8", EXAMPLE("8051-keil/stopwatch.json"), "02 s"},
    {"hd44780-16x2", "parallel4", EXAMPLE("xe167/four-bits.json"), "four data lines"},
    {"pcf2116-12x3", "i2c", EXAMPLE("8051-i2c/three-rows.json"), "on two wires"},
    {"hd44780-16x2", "pcf8574", EXAMPLE("arduino/counter.json"), "Presses: 3"},
    {"hd44780-16x2", "mcp23008", SOURCE_DIR "/tests/waveforms/expander.ino", "expander"},
};

static char *print_member(const cJSON *object, const char *key)
{
    char *printed = cJSON_PrintUnformatted(cJSON_GetObjectItem(object, key));
    ck_assert_ptr_nonnull(printed);
    return printed;
}

/* What must survive the trip. */
static char *essence(struct outcome outcome)
{
    ASSERT_STATUS(outcome, 0);
    cJSON *result = cJSON_Parse(outcome.out);
    const cJSON *display = cJSON_GetArrayItem(cJSON_GetObjectItem(result, "displays"), 0);
    const char *keys[] = {"text", "codes", "on", "backlight", "address", "cursor"};
    struct text text = {0};
    for (size_t i = 0; i < COUNT(keys); i++) {
        char *printed = print_member(display, keys[i]);
        text_printf(&text, "%s %s\n", keys[i], printed);
        cJSON_free(printed);
    }
    const cJSON *findings = cJSON_GetObjectItem(result, "findings");
    for (const cJSON *finding = findings->child; finding; finding = finding->next)
        text_printf(&text, "%s\n", cJSON_GetStringValue(cJSON_GetObjectItem(finding, "rule")));
    cJSON_Delete(result);
    return text_take(&text);
}

static void travel(const struct trip *trip, const char *path)
{
    char *before = essence(LCDSIM("run", path, "--display", trip->display, "--bus", trip->bus,
                                  "--json", "--vcd", "run.vcd"));
    char *after =
        essence(LCDSIM("run", "run.vcd", "--display", trip->display, "--bus", trip->bus, "--json"));
    ASSERT_HAS(after, trip->shown);
    ck_assert_str_eq(after, before);
    free(before);
    free(after);
}

START_TEST(steps_survive_the_trip)
{
    char *scenario = string_format("{\"steps\": [%s]}", from_steps[_i].source);
    put_file("run.json", scenario);
    free(scenario);
    travel(&from_steps[_i], "run.json");
}

START_TEST(firmware_survives_the_trip)
{
    travel(&from_files[_i], from_files[_i].source);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, steps_survive_the_trip, 0, COUNT(from_steps));
    tcase_add_loop_test(tests, firmware_survives_the_trip, 0, COUNT(from_files));
}
