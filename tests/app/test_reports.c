#include "program.h"

#include "scenario/image_file.h"

#include <cJSON.h>

static const char hello[] = EXAMPLE("steps/hello.json");

static const char hasty[] = "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                            "{\"command\": 1, \"gap\": \"1ms\"}, {\"print\": \"Hello\"}]}";
static const char mistaken[] = "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                               "{\"print\": \"left\"}, {\"expect\": {\"contains\": \"right\"}}]}";

/* Parses the whole of standard output, and compares the item at a path such as "displays.0.on". */
static void assert_json(const char *printed, const char *path, const char *expected)
{
    cJSON *root = cJSON_ParseWithOpts(printed, NULL, true);
    const cJSON *item = root;
    for (const char *at = path; *at; at += *at == '.') {
        char key[32];
        at += snprintf(key, sizeof key, "%.*s", (int)strcspn(at, "."), at);
        item = cJSON_IsArray(item) ? cJSON_GetArrayItem(item, key[0] - '0')
                                   : cJSON_GetObjectItemCaseSensitive(item, key);
    }
    ck_assert_msg(item, "no %s in:\n%.2000s", path, printed);
    char *actual = cJSON_PrintUnformatted(item);
    ck_assert_str_eq(actual, expected);
    cJSON_free(actual);
    cJSON_Delete(root);
}

START_TEST(without_a_screen_the_display_is_printed_in_a_frame)
{
    struct outcome outcome = LCDSIM("run", hello);
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "┌────────────────┐\n"
                            "│Hello ①         │\n"
                            "│23.5°C          │\n"
                            "└────────────────┘\n"
                            "passed");
    ck_assert_str_eq(outcome.err, "");
}

START_TEST(json_describes_the_screen)
{
    const char *out = LCDSIM("run", hello, "--json").out;
    assert_json(out, "passed", "true");
    assert_json(out, "findings", "[]");
    assert_json(out, "failures", "[]");
    assert_json(out, "displays.0.name", "\"lcd\"");
    assert_json(out, "displays.0.text", "[\"Hello ①         \",\"23.5°C          \"]");
    assert_json(out, "displays.0.codes.1.4", "223");
    assert_json(out, "displays.0.on", "true");
    assert_json(out, "displays.0.backlight", "true");
    assert_json(out, "displays.0.address", "70");
    assert_json(out, "displays.0.cursor", "{\"at\":[1,6],\"underline\":false,\"blink\":false}");
}

START_TEST(json_has_the_dots_row_by_row_from_the_left)
{
    put_file("s.json", "{\"display\": \"hd44780-8x2\", \"steps\": [{\"init\": true},"
                       "{\"command\": \"0x40\"}, {\"data\": [24, 1, 0, 0, 0, 0, 0, 0]},"
                       "{\"command\": \"0xC1\"}, {\"data\": 0}, {\"command\": \"0x90\"}]}");
    const char *out = LCDSIM("run", "s.json", "--json").out;
    assert_json(out, "displays.0.dots.7", "\"........................................\"");
    assert_json(out, "displays.0.dots.8", "\".....##.................................\"");
    assert_json(out, "displays.0.dots.9", "\".........#..............................\"");
    assert_json(out, "displays.0.cursor.at", "null");
}

START_TEST(json_time_is_exact_where_a_double_is_not)
{
    put_file("s.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"repeat\": 2600, "
                       "\"steps\": [{\"wait\": \"3600s\"}]}]}");
    ASSERT_HAS(LCDSIM("run", "s.json", "--json", "--for", "1ns").out,
               "\"time_ns\":9360000000000001,");
}

START_TEST(an_error_fails_the_run_unless_it_is_allowed)
{
    put_file("s.json", hasty);
    struct outcome outcome = LCDSIM("run", "s.json", "--headless");
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.out, "│ello ");
    ASSERT_HAS(outcome.out, "[write-while-busy]\n");
    ASSERT_HAS(outcome.out, ", 1 error\n");

    outcome = LCDSIM("run", "s.json", "--json");
    ASSERT_STATUS(outcome, 1);
    assert_json(outcome.out, "passed", "false");
    assert_json(outcome.out, "findings.0.rule", "\"write-while-busy\"");
    assert_json(outcome.out, "findings.0.severity", "\"error\"");
    assert_json(outcome.out, "findings.0.count", "1");
    ASSERT_HAS(outcome.out, "1.52 ms");

    outcome = LCDSIM("run", "s.json", "--allow", "hold-time,write-while-busy");
    ASSERT_STATUS(outcome, 0);
}

START_TEST(a_warning_fails_only_a_strict_run)
{
    put_file("s.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"command\": \"0xB0\"}, {\"data\": 65}]}");
    struct outcome outcome = LCDSIM("run", "s.json");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "[invalid-address]");
    ck_assert_int_eq(LCDSIM("run", "s.json", "--strict").status, 1);
}

START_TEST(a_failed_expectation_names_its_step)
{
    put_file("s.json", mistaken);
    struct outcome outcome = LCDSIM("run", "s.json");
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.out, "steps[2]");
    ASSERT_HAS(outcome.out, "right");
    assert_json(LCDSIM("run", "s.json", "--json").out, "failures.0.step", "\"steps[2]\"");
}

START_TEST(the_log_keeps_out_of_the_json)
{
    put_file("s.json", hasty);
    ASSERT_HAS(LCDSIM("run", "s.json", "--log").out, "'o'");
    struct outcome outcome = LCDSIM("run", "s.json", "--log", "--json");
    ASSERT_HAS(outcome.err, "'o'");
    assert_json(outcome.out, "passed", "false");
}

static struct picture read_picture(const char *path)
{
    struct picture picture;
    struct error error;
    ck_assert_msg(image_file_read(path, &picture, &error), "%s", error.message);
    return picture;
}

static bool same_pictures(const char *path, const char *other_path)
{
    struct picture a = read_picture(path), b = read_picture(other_path);
    bool same = a.width == b.width && a.height == b.height &&
                !memcmp(a.pixels, b.pixels, (size_t)a.width * (size_t)a.height * sizeof *a.pixels);
    picture_free(&a);
    picture_free(&b);
    return same;
}

START_TEST(a_screenshot_follows_look_and_theme)
{
    LCDSIM("run", hello, "--screenshot", "usual.png");
    LCDSIM("run", hello, "--screenshot=glass.png", "--look=glass");
    LCDSIM("run", hello, "--screenshot", "flat.png", "--look", "flat");
    LCDSIM("run", hello, "--screenshot", "blue.png", "--theme", "blue");
    ck_assert(same_pictures("usual.png", "glass.png"));
    ck_assert(!same_pictures("usual.png", "flat.png"));
    ck_assert(!same_pictures("usual.png", "blue.png"));
}

START_TEST(a_screenshot_stacks_the_displays)
{
    put_file("s.json", "{\"displays\": [{\"name\": \"a\", \"controller\": \"hd44780\"},"
                       "{\"name\": \"b\", \"controller\": \"hd44780\"}]}");
    LCDSIM("run", hello, "--screenshot", "one.png");
    struct outcome outcome = LCDSIM("run", "s.json", "--screenshot", "two.png");
    ASSERT_HAS(outcome.out, "b: hd44780-16x2, display off\n");
    struct picture one = read_picture("one.png"), two = read_picture("two.png");
    ck_assert_int_eq(two.width, one.width);
    ck_assert_int_eq(two.height, 2 * (intmax_t)one.height);
    picture_free(&one);
    picture_free(&two);
}

START_TEST(an_unwritable_output_exits_with_2)
{
    struct outcome outcome = LCDSIM("run", hello, "--screenshot", "absent/screen.png");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "absent/screen.png: cannot write");

    outcome = program_run("/dev/full", (const char *const[]){"run", hello, "--json", NULL});
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "cannot write to standard output: No space");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, without_a_screen_the_display_is_printed_in_a_frame);
    tcase_add_test(tests, json_describes_the_screen);
    tcase_add_test(tests, json_has_the_dots_row_by_row_from_the_left);
    tcase_add_test(tests, json_time_is_exact_where_a_double_is_not);
    tcase_add_test(tests, an_error_fails_the_run_unless_it_is_allowed);
    tcase_add_test(tests, a_warning_fails_only_a_strict_run);
    tcase_add_test(tests, a_failed_expectation_names_its_step);
    tcase_add_test(tests, the_log_keeps_out_of_the_json);
    tcase_add_test(tests, a_screenshot_follows_look_and_theme);
    tcase_add_test(tests, a_screenshot_stacks_the_displays);
    tcase_add_test(tests, an_unwritable_output_exits_with_2);
}
