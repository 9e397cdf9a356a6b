/* Steps and expectations. */
#include "chips/master.h"
#include "reading.h"

#define ON(keys, steps) "{`display`: {" keys "}, `steps`: [" steps "]}"

/* The steps of a repeat are all in memory at once. */
#define TOGETHER(steps) "{`repeat`: 1, `steps`: [" steps "]}"

static const struct step *first_step(const char *json)
{
    return step_at(accepted(json, NULL), 0);
}

START_TEST(writes_carry_their_register_place_and_gap)
{
    const struct step *steps =
        first_step(WITH_STEPS(TOGETHER(
                       "{`command`: 1}, {`print`: `µμ①ガ`, `at`: [1, 15], `gap`: `40us`}")))
            ->steps.items;
    ck_assert(steps[0].kind == STEP_WRITE && !steps[0].rs && steps[0].row == ANY);
    ck_assert_int_eq(steps[0].gap, UNTIL_READY);
    ck_assert(steps[1].rs && steps[1].row == 1 && steps[1].column == 15);
    ck_assert_int_eq(steps[1].gap, 40000);
    assert_bytes(steps[1].bytes, "\xE4\xE4\x01\xB6\xDE", 5);
}

START_TEST(a_short_glyph_ends_in_blank_rows)
{
    const struct step *step =
        first_step(WITH_STEPS("{`glyph`: 7, `rows`: [`##..#`, 0x0E, `10001`]}"));
    ck_assert_uint_eq(step->number, 7);
    assert_bytes(step->bytes, "\x19\x0E\x11\0\0\0\0\0", 8);
}

START_TEST(equals_implies_how_much_to_read)
{
    const struct step *steps =
        first_step(ON("`bus`: `pcf8574`",
                      TOGETHER("{`read`: `status`}, {`read`: `data`, `equals`: [1, 2]},"
                               "{`read`: 3, `i2c`: 0x27, `write`: 9, `stop`: false},"
                               "{`i2c`: 0x20, `write`: [], `ack`: false}")))
            ->steps.items;
    ck_assert(!steps[0].rs && steps[0].count == 1 && !steps[0].equals.items);
    ck_assert(steps[1].rs && steps[1].count == 2);
    ck_assert(steps[2].kind == STEP_I2C && steps[2].count == 3 && steps[2].ack && !steps[2].stop);
    ck_assert(steps[3].count == 0 && steps[3].bytes.count == 0 && !steps[3].ack && steps[3].stop);
}

START_TEST(on_four_wires_db_is_a_nibble_or_a_high_half)
{
    const struct scenario *scenario =
        accepted(ON("`bus`: `parallel4`", TOGETHER("{`pins`: {`db`: 3}}, {`pins`: {`db`: 0x38}},"
                                                   "{`pins`: {`backlight`: `Z`}}")),
                 NULL);
    const struct step *steps = step_at(scenario, 0)->steps.items;
    for (size_t i = 0; i < 8; i++) {
        struct pin_level pin = steps[i / 4].pins[i % 4];
        ck_assert_int_eq(pin.wire, scenario->displays[0].wires[PIN_D4 + i % 4]);
        ck_assert_int_eq(pin.level, i % 4 < 2 ? LEVEL_HIGH : LEVEL_LOW);
    }
    ck_assert_str_eq(scenario->wires[steps[2].pins[0].wire].name, "backlight");
    ck_assert_int_eq(steps[2].pins[0].level, LEVEL_RELEASED);
}

START_TEST(a_repeat_passes_its_display_on)
{
    const struct step *step = first_step(
        "{`displays`: [{`name`: `a`}, {`name`: `b`}], `steps`: [{`repeat`: 3, `display`: "
        "`B`, `steps`: [{`init`: true}, {`init`: true, `display`: `a`}]}]}");
    ck_assert_uint_eq(step->count, 3);
    ck_assert_uint_eq(step->steps.items[0].display, 1);
    ck_assert_uint_eq(step->steps.items[1].display, 0);
    ck_assert_str_eq(step->steps.items[1].path, "steps[0].steps[1]");
}

START_TEST(an_expectation_asks_only_what_it_names)
{
    const struct step *step = first_step(WITH_STEPS(
        "{`expect`: {`text`: [null, `5µ a\u0308\uFFFD  `], `contains`: `μ`, `on`: false, `cursor`: "
        "{`blink`: true}, `ddram`: {`40h`: [1, 2]}, `finding`: `utf8-text`}, `within`: `1s`}"));
    const struct expectation *expect = step->expect;
    ck_assert(step->time == SECONDS(1) && step->hold == 0);
    ck_assert(expect->row_count == 2 && !expect->text[0]);
    ck_assert_str_eq(expect->text[1], "5μ ä\uFFFD");
    ck_assert_str_eq(expect->contains.items[0], "μ");
    ck_assert(expect->on == 0 && expect->backlight == ANY && expect->address == ANY);
    ck_assert(expect->blink == 1 && expect->underline == ANY && expect->cursor_row == ANY);
    ck_assert_uint_eq(expect->ddram[0].address, 0x40);
    assert_bytes(expect->ddram[0].bytes, "\1\2", 2);
    ck_assert_uint_eq(expect->findings, RULE_BIT(RULE_UTF8_TEXT));
}

static const struct refusal refusals[] = {
    {WITH_STEPS("{`at`: [0, 0], `pirnt`: `a`}"),
     "steps[0].pirnt: unknown step \"pirnt\"; did you mean \"print\""},
    {WITH_STEPS("`init`"), "a step is an object"},
    {WITH_STEPS("{`init`: true, `print`: `a`}"), "a step each"},
    {WITH_STEPS("{`wait`: `1s`, `within`: `1s`}"), "unknown key \"within\""},
    {WITH_STEPS("{`wait`: null}"), "must be a time"},
    {WITH_STEPS("{`init`: true, `display`: `top`}"), "unknown display"},
    {WITH_STEPS("{`print`: `a`, `at`: [2, 0]}"), "at[0]: 2 is out of range: a row is from 0 to 1"},
    {WITH_STEPS("{`print`: `a\\nb`}"), "no line breaks"},
    {WITH_STEPS("{`glyph`: 8, `rows`: [0]}"), "from 0 to 7"},
    {WITH_STEPS("{`glyph`: 0, `rows`: [`####`]}"), "five dots"},
    {WITH_STEPS("{`read`: `data`, `count`: 1, `equals`: [1, 2]}"), "make them agree"},
    {WITH_STEPS("{`i2c`: 0x27}"), "not on I2C"},
    {WITH_STEPS("{`pins`: {`en`: 1}}"), "did you mean \"e\""},
    {WITH_STEPS("{`pins`: {`e`: 2}}"), "0, 1 or \"z\""},
    {WITH_STEPS("{`pins`: {`db`: 0, `d7`: 1}}"), "two levels"},
    {WITH_STEPS("{`expect`: {}}"), "expects nothing"},
    {WITH_STEPS("{`expect`: {`contains`: []}}"), "expects nothing"},
    {WITH_STEPS("{`expect`: {`text`: [`a`, `b`, `c`]}}"), "the display has 2"},
    {WITH_STEPS("{`expect`: {`text`: `12345678901234567`}}"), "a row has 16"},
    {WITH_STEPS("{`expect`: {`cgram`: {`63`: [1, 2]}}}"), "give 1 to 1 bytes"},
    {WITH_STEPS("{`expect`: {`finding`: `busy`}}"), "unknown rule"},
    {ON("`wiring`: {`rw`: `GND`}", "{`read`: `status`}"), "rw is tied to gnd"},
    {ON("`wiring`: {`rw`: `gnd`}", "{`pins`: {`rw`: 1}}"), "tied to gnd"},
    {ON("`bus`: `mcp23008`", "{`read`: `status`}"), "rw is tied to gnd"},
    {ON("`bus`: `pcf8574`", "{`pins`: {`e`: 1}}"), "use scl and sda"},
    {ON("`bus`: `pcf8574`", "{`i2c`: 0xA0}"), "7-bit address 0x50"},
    {ON("`controller`: `pcf2116`", "{`nibble`: 3}"), "no E to pulse"},
};

START_TEST(a_mistake_gets_its_cure)
{
    assert_refused(refusals[_i].json, NULL, refusals[_i].words);
}

void add_tests(TCase *tests)
{
    use_project_folder(tests);
    tcase_add_test(tests, writes_carry_their_register_place_and_gap);
    tcase_add_test(tests, a_short_glyph_ends_in_blank_rows);
    tcase_add_test(tests, equals_implies_how_much_to_read);
    tcase_add_test(tests, on_four_wires_db_is_a_nibble_or_a_high_half);
    tcase_add_test(tests, a_repeat_passes_its_display_on);
    tcase_add_test(tests, an_expectation_asks_only_what_it_names);
    tcase_add_loop_test(tests, a_mistake_gets_its_cure, 0, COUNT(refusals));
}
