/* Files as people save them, and the limits. */
#include "reading.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In ROM A00, ä is E1 and ° is DF. */
static const char *const forms[] = {
    "{`display`: `hd44780-16x2`,\n`steps`: [\n{`print`: `ä°`}]}",
    "\xEF\xBB\xBF{`display`: `hd44780-16x2`,\n`steps`: [\n{`print`: `ä°`}]}",
    "{`display`: `hd44780-16x2`,\n`steps`: [\n{`print`: `\xE4\xB0`}]}",
    "{`display`: `hd44780-16x2`,\r\n`steps`: [\r\n{`print`: `ä°`}]}\r\n",
    "{`display`: `hd44780-16x2`,\r`steps`: [\r{`print`: `ä°`}]}",
    "{`display`: `hd44780-16x2`, // it's `a, }\n`steps`: [ /* ]\n*/ {`print`: `ä°`}]} # end",
    "{`display`: `hd44780-16x2`,\n`steps`: [\n{`print`: `ä°`,}, /**/ ],}",
    "{`Display`: `HD44780-16X2`,\n`STEPS`: [\n{`Print`: `ä°`}]}",
    "{`display`: `hd44780 16×2`,\n`steps`:\u00A0[\n{`print`: `a\u0308°`}]}",
    "{`display`: `16x2`,\n`steps`: [\n{`print`: `\\u00e4\\u00B0`}]}",
};

static void assert_clean_result(const struct scenario *scenario)
{
    ck_assert_str_eq(scenario->displays[0].chip->name, "hd44780");
    ck_assert_str_eq(scenario->displays[0].geometry->name, "16x2");
    ck_assert_uint_eq(scenario->step_count, 1);
    ck_assert_uint_eq(step_at(scenario, 0)->line, 3);
    assert_bytes(step_at(scenario, 0)->bytes, "\xE1\xDF", 2);
}

START_TEST(every_form_gives_the_same_scenario)
{
    assert_clean_result(accepted(forms[_i], NULL));
}

START_TEST(utf16_and_utf32_are_read_in_both_byte_orders)
{
    bool big_endian = _i & 1, marked = _i >= 2;
    size_t width = _i >= 4 ? 4 : 2;
    struct text file = {0};
    for (const char *at = forms[marked]; *at;) {
        uint32_t c = utf8_next(&at);
        for (size_t i = 0; i < width; i++)
            text_add_bytes(&file, &(uint8_t){(uint8_t)(c >> 8 * (big_endian ? width - 1 - i : i))},
                           1);
    }
    assert_clean_result(accepted_bytes(file.bytes, file.length));
    assert_refused_bytes(file.bytes, file.length - 1, "s.json:3: this cannot be read as UTF-");
    text_free(&file);
}

START_TEST(comment_marks_in_text_are_text)
{
    const struct scenario *scenario = accepted(WITH_STEPS("{`print`: `//#/*\\`,]`}"), NULL);
    assert_bytes(step_at(scenario, 0)->bytes, "//#/*\",]", 8);
}

START_TEST(bytes_have_many_spellings)
{
    const struct scenario *scenario = accepted(
        WITH_STEPS("{`data`: [56, `56`, 0x38, `0X38`, 38h, `38H`, 0b00111000, `$38`, 56.0]}"),
        NULL);
    assert_bytes(step_at(scenario, 0)->bytes, "888888888", 9);
}

START_TEST(times_have_many_spellings)
{
    static const char *const spellings[] = {"1.5ms",     "1.5 ms",       "1500µs", "1500μs",
                                            "1500 US",   "1,5ms",        ".0015s", "1.5e-3s",
                                            "1500000ns", " 1.5\u00A0ms "};
    struct error error;
    sim_time time = 0;
    for (size_t i = 0; i < COUNT(spellings); i++) {
        ck_assert_msg(parse_time(spellings[i], &time, &error), "%s", error.message);
        ck_assert_int_eq(time, 1500000);
    }
    ck_assert(parse_time("1.1h", &time, &error));
    ck_assert_int_eq(time, SECONDS(3960));
    ck_assert(parse_time("0", &time, &error));
    ck_assert_int_eq(time, 0);
}

START_TEST(paths_may_have_backslashes)
{
    const struct scenario *scenario = accepted(
        "{`display`: {`bus`: `pcf8574`, `wiring`: {`scl`: `P1.0`, `sda`: `P1.1`}}, `firmware`: {"
        "`mcu`: `8051`, `sources`: [`src\\\\timer.c`, `src\\timer.c`], `include`: `.\\src`}}",
        NULL);
    ck_assert_str_eq(scenario->firmware.sources.items[0], "project/src/timer.c");
    ck_assert_str_eq(scenario->firmware.sources.items[1], "project/src/timer.c");
    ck_assert_str_eq(scenario->firmware.include.items[0], "project/./src");
}

static const struct refusal refusals[] = {
    {"", "s.json:1: the file is empty"},
    {"[]", "a scenario is a JSON object"},
    {"{}", "has no display"},
    {"{}\n}", "s.json:2: there is more after"},
    {"{`a`: 1\n`b`: 2}", "s.json:1: a comma or } is missing"},
    {"{`a`: [1,\n2}", "s.json:2: the [ of line 1 is still open"},
    {"{`a`: [1,,2]}", "found , where a value"},
    {"{`a` 1}", "colon is missing"},
    {"{display: 1}", "display needs double quotes"},
    {"{“a”: 1}", "straight double quotes"},
    {"{`a`: `b}\n", "no closing quote"},
    {"{\n/* a\n}", "s.json:2: this comment never ends"},
    {"{\n`a`: `\\ud800`}", "s.json:2: a \\u escape"},
    {"{`a`: `\\u0000`}", "write ⓪"},
    {"{`a`: `\x81`}", "cannot be read as WINDOWS-1252"},
    {"{`a`: `°`,\n`b`: `\xB0`}", "s.json:2: this cannot be read as UTF-8"},
    {WITH_STEPS("{`print`: `\xA1\xE3`}"), "steps[0].print (read as Windows-1252"},
    {"{`steps`: [],\n`Steps`: []}", "s.json:2: Steps: duplicate key, first given on line 1"},
    {"{`dispaly`: 1}", "did you mean \"display\"?"},
    {"{`\\u001b[2J`: 1}", "unknown key \"\\x1B[2J\""},
    {"{`version`: 2, `new`: 1}", "version 1 only"},
    {WITH_STEPS("{`init`: true},\n{`wait`: 5}"), "project/s.json:2: steps[1].wait: 5 has no unit"},
    {WITH_STEPS("{`wait`: `1,500ms`}"), "decimals or thousands"},
    {WITH_STEPS("{`wait`: `5 m`}"), "is not a time"},
    {WITH_STEPS("{`wait`: `1s 5ms`}"), "is not a time"},
    {WITH_STEPS("{`wait`: `-1s`}"), "out of range"},
    {WITH_STEPS("{`wait`: `1e999s`}"), "from 0 ns to 365 d"},
    {WITH_STEPS("{`data`: [1, 256]}"), "steps[0].data[1]: 256 is out of range"},
    {WITH_STEPS("{`data`: 0x10000000000000038}"), "out of range"},
    {WITH_STEPS("{`data`: -1}"), "out of range"},
    {WITH_STEPS("{`data`: 1.5}"), "is not a byte"},
    {WITH_STEPS("{`data`: 010}"), "is not a byte"},
    {WITH_STEPS("{`print`: `5€`}"), "has no \"€\" (U+20AC)"},
    {WITH_STEPS("{`print`: `\\xDF`}"), "begins no JSON escape"},
    {WITH_STEPS("{`repeat`: 100000, `steps`: [{`repeat`: 100000, `steps`: []}]}"), "repeat less"},
    {WITH_STEPS("{`repeat`: 50000001, `steps`: [{`data`: [1, 2]}]}"), "more than 100000000 steps"},
    {WITH_STEPS("{`wait`: `366d`}"), "from 0 ns to 365 d"},
    {WITH_STEPS("{`read`: `data`, `count`: 65537}"), "from 1 to 65536"},
    {WITH_STEPS("{`repeat`: 1000, `steps`: [{`wait`: `300d`}]}"), "more than 10 years"},
    {WITH_STEPS("{`read`: `data`, `count`: 999, `gap`: `300d`}"), "more than 10 years"},
};

START_TEST(a_mistake_gets_its_place_and_cure)
{
    assert_refused(refusals[_i].json, NULL, refusals[_i].words);
}

START_TEST(a_binary_file_is_refused)
{
    assert_refused_bytes("{}\n\0", 4, "s.json:2: this is not text");
}

static char *repeated(const char *start, const char *piece, size_t count, const char *end)
{
    struct text text = {0};
    text_add(&text, start);
    for (size_t i = 0; i < count; i++)
        text_add(&text, piece);
    text_add(&text, end);
    return text_take(&text);
}

START_TEST(nesting_and_accents_are_limited)
{
    char *deep = repeated("{`a`: ", "[", 100000, "");
    char *accents =
        repeated("{`display`: `16x2`, `steps`: [{`print`: `a", "\u0301\u0323", 99, "`}]}");
    assert_refused(deep, NULL, "nested more than 64 deep");
    assert_refused(accents, NULL, "more than 30 accents");
    free(deep);
    free(accents);
}

START_TEST(steps_may_reach_their_limits)
{
    accepted(WITH_STEPS("{`repeat`: 50000000, `steps`: [{`data`: [1, 2]}]}"), NULL);
    accepted(WITH_STEPS("{`repeat`: 10, `steps`: [{`wait`: `365d`}]}"), NULL);
    accepted(WITH_STEPS("{`read`: `data`, `count`: 65536}"), NULL);
}

START_TEST(size_is_limited_to_32_mib)
{
    enum { MOST = 32 * 1024 * 1024 };
    char *json = allocate(MOST + 1, 1);
    memset(json, ' ', MOST + 1);
    json[0] = '[';
    assert_refused_bytes(json, MOST, "a scenario is a JSON object");
    assert_refused_bytes(json, MOST + 1, "limit");
    free(json);
}

START_TEST(values_are_limited_to_4_million)
{
    /* The object and the list are values too. */
    char *json = repeated("{`a`: [", "0,", 4000000 - 2, "\n0]}");
    assert_refused(json, NULL, "s.json:2: the file has more than 4000000 values");
    free(json);
}

START_TEST(a_long_file_is_read_to_its_end)
{
    char *json = repeated("{`steps`: [", "{`data`: 1},\n", 5000,
                          "{`print`: `\xE4`}], `display`: {`size`: `20x4`}}");
    const struct scenario *scenario = accepted(json, NULL);
    ck_assert_uint_eq(scenario->step_count, 5001);
    ck_assert_str_eq(scenario->displays[0].geometry->name, "20x4");
    const struct step *last = step_at(scenario, 5000);
    ck_assert_str_eq(last->path, "steps[5000]");
    ck_assert_uint_eq(last->line, 5001);
    assert_bytes(last->bytes, "\xE1", 1);
    free(json);
}

static const struct refusal late_mistakes[] = {
    {"{`wait`: 5}]}", "s.json:3001: steps[3000].wait: 5 has no unit"},
    {"{`data`: 1,\n`Data`: 2}]}", "s.json:3002: steps[3000].Data: duplicate key"},
    {"{`print`:\n`\\udc00`}]}", "s.json:3002: a \\u escape"},
    {"{`data`: 1}\n{`data`: 1}]}", "s.json:3001: a comma or ] is missing"},
    {"{`data`: 1}", "s.json:3001: the [ of line 1 is still open"},
    {"{`print`: `°\xB0`}]}", "s.json:3001: this cannot be read as UTF-8"},
    {"],\n`corner`: `best`}", "s.json:3002: corner: unknown corner"},
    {"],\n`steps`: [{`data`: 1}]}", "s.json:3002: steps: duplicate key, first given on line 1"},
};

START_TEST(a_mistake_far_into_a_file_gets_its_place)
{
    char *json = repeated("{`display`: `16x2`, `steps`: [", "{`data`: 1},\r\n", 3000,
                          late_mistakes[_i].json);
    assert_refused(json, NULL, late_mistakes[_i].words);
    free(json);
}

/* The reader takes a file in blocks, whose ends fall at many places of the piece. */
START_TEST(the_ends_of_blocks_do_not_show)
{
    static const char piece[] =
        "/*°*/{`print`:`ガ\\u00e4°`,`at`:[0x01,15]},//€ \r\n{`init`:TRUE},\u00A0";
    char *json = repeated("{`display`: `16x2`, `steps`: [", piece, 4000, "]}");
    struct step_reader *reader = step_reader_open(accepted(json, NULL));
    uint32_t good = 0;
    for (const struct step *step; (step = step_reader_next(reader));)
        good += step->line == good + 1 && step->row == 1 && step->column == 15 &&
                step->bytes.count == 4 && memcmp(step->bytes.items, "\xB6\xDE\xE1\xDF", 4) == 0;
    ck_assert_uint_eq(good, 4000);
    step_reader_close(reader);
    free(json);
}

START_TEST(a_number_may_be_longer_than_a_block)
{
    char *json = repeated("{`description`: ", "1", 40000, ", `display`: `16x2`}");
    ck_assert_uint_eq(strlen(accepted(json, NULL)->description), 40000);
    free(json);
}

START_TEST(the_key_of_the_steps_may_have_an_escape)
{
    const struct scenario *scenario =
        accepted("{`display`: `16x2`, `st\\u0065ps`: [{`data`: 1}, {`data`: 2}]}", NULL);
    ck_assert_uint_eq(scenario->step_count, 2);
    assert_bytes(step_at(scenario, 1)->bytes, "\2", 1);
}

START_TEST(steps_are_those_that_were_checked_though_the_file_changes)
{
    char *json = repeated("{`display`: `16x2`, `steps`: [", "{`data`: 1},", 5000, "{`data`: 2}]}");
    const struct scenario *scenario = accepted(json, NULL);
    ck_assert_int_eq(truncate(scenario->path, 100), 0);
    assert_bytes(step_at(scenario, 5000)->bytes, "\2", 1);
    free(json);
}

void add_tests(TCase *tests)
{
    use_project_folder(tests);
    tcase_add_loop_test(tests, every_form_gives_the_same_scenario, 0, COUNT(forms));
    tcase_add_loop_test(tests, utf16_and_utf32_are_read_in_both_byte_orders, 0, 6);
    tcase_add_test(tests, comment_marks_in_text_are_text);
    tcase_add_test(tests, bytes_have_many_spellings);
    tcase_add_test(tests, times_have_many_spellings);
    tcase_add_test(tests, paths_may_have_backslashes);
    tcase_add_loop_test(tests, a_mistake_gets_its_place_and_cure, 0, COUNT(refusals));
    tcase_add_test(tests, a_binary_file_is_refused);
    tcase_add_test(tests, nesting_and_accents_are_limited);
    tcase_add_test(tests, steps_may_reach_their_limits);
    tcase_add_test(tests, size_is_limited_to_32_mib);
    tcase_add_test(tests, values_are_limited_to_4_million);
    tcase_add_test(tests, a_long_file_is_read_to_its_end);
    tcase_add_loop_test(tests, a_mistake_far_into_a_file_gets_its_place, 0, COUNT(late_mistakes));
    tcase_add_test(tests, the_ends_of_blocks_do_not_show);
    tcase_add_test(tests, a_number_may_be_longer_than_a_block);
    tcase_add_test(tests, the_key_of_the_steps_may_have_an_escape);
    tcase_add_test(tests, steps_are_those_that_were_checked_though_the_file_changes);
}
