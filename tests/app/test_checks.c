#include "program.h"

#include "board/rules.h"

static const char resets[] = EXAMPLE("resets");
static const char short_init[] = EXAMPLE("resets/short-init.json");
static const char full_init[] = EXAMPLE("resets/full-init.json");
static const char short_pulse[] =
    "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true}, {\"wait\": \"1ms\"},"
    "{\"pins\": {\"e\": 1}, \"gap\": \"200ns\"}, {\"pins\": {\"e\": 0}}]}";

START_TEST(every_rule_is_listed_and_explained)
{
    ASSERT_HAS(LCDSIM("list", "rules").out, rules[_i].name);
    struct outcome outcome = LCDSIM("explain", rules[_i].name);
    ASSERT_STATUS(outcome, 0);
    const char *cause = strstr(outcome.out, "\nCause. ");
    ck_assert_ptr_nonnull(cause);
    ck_assert_ptr_null(strstr(cause + 1, "\nCause. "));
    ASSERT_HAS(cause, "\nOn the bench. ");
    ASSERT_HAS(cause, "\nCure. ");
}

START_TEST(a_misspelt_rule_gets_the_nearest)
{
    struct outcome outcome = LCDSIM("explain", "hold-tiem");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "\"hold-time\"");
}

START_TEST(a_warning_fails_only_when_strict_or_at_the_worst_corner)
{
    put_file("pulse.json", short_pulse);
    ck_assert_int_eq(LCDSIM("run", "pulse.json").status, 0);
    ck_assert_int_eq(LCDSIM("run", "pulse.json", "--strict").status, 1);
    ck_assert_int_eq(LCDSIM("run", "pulse.json", "--strict", "--allow", "enable-pulse").status, 0);
    struct outcome worst = LCDSIM("run", "pulse.json", "--corner", "worst");
    ASSERT_STATUS(worst, 1);
    ASSERT_HAS(worst.out, "error: the pulse on E was too short");
}

START_TEST(margins_give_the_slack_against_the_datasheet)
{
    put_file("pulse.json", short_pulse);
    ASSERT_HAS(LCDSIM("run", "pulse.json", "--json").out,
               "\"pw_eh\":{\"shortest_ns\":200,\"limit_ns\":230,\"slack_ns\":-30}");
    ASSERT_HAS(LCDSIM("run", "pulse.json", "--margins", "--supply", "3.3V").out,
               "pw_eh         200 ns      450 ns     -250 ns");
}

/* Clear takes 410 clocks, so a wait of 2 ms needs 205 kHz. */
START_TEST(the_slowest_oscillator_is_the_edge_between_pass_and_fail)
{
    put_file("wait.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                          "{\"command\": 1, \"gap\": \"2ms\"}, {\"print\": \"A\"}]}");
    ASSERT_HAS(LCDSIM("run", "wait.json", "--margins").out, "at least 204.9 kHz");
    ck_assert_int_eq(LCDSIM("run", "wait.json", "--oscillator", "205kHz").status, 0);
    ck_assert_int_eq(LCDSIM("run", "wait.json", "--oscillator", "204.8kHz").status, 1);
}

START_TEST(a_sweep_finds_the_resets_that_a_short_initialisation_cannot_take)
{
    struct outcome outcome = LCDSIM("run", short_init, "--reset-sweep", "6");
    ASSERT_STATUS(outcome, 1);
    /* After an odd strobe the display waits for a new byte, and the lone 2 puts it out of step.
     * After the fourth, the 2 completes a Home, which swallows what follows. */
    ASSERT_HAS(outcome.out, "4 of 6 resets spoil the run\n  after strobes 1 3 4 5\n");
}

/* After the last strobe the counter is still at 5, until the new start-up moves it. */
START_TEST(a_sweep_is_not_fooled_by_the_text_from_before_the_reset)
{
    put_file("end.json", "{\"display\": \"hd44780-16x2\", \"steps\": ["
                         "{\"expect\": {\"address\": 5}, \"within\": \"1s\"}]}");
    struct outcome outcome = LCDSIM("run", "end.json", resets, "-DSHORT_INIT", "--wire",
                                    "rs=0,e=1,db=2,3,4,5", "--reset-sweep", "--json");
    ASSERT_HAS(outcome.out, "{\"strobe\":19,");
}

START_TEST(a_full_initialisation_takes_a_reset_anywhere)
{
    struct outcome outcome = LCDSIM("run", "--reset-sweep=22", full_init, "--json");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "\"reset_sweep\":{\"tried\":22,\"failures\":[]}");
}

START_TEST(a_sweep_without_expectations_compares_the_screens)
{
    struct outcome outcome = LCDSIM("run", resets, "-DSHORT_INIT", "--wire", "rs=0,e=1,db=2,3,4,5",
                                    "--reset-sweep", "2");
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.out, "after strobes 1\n");
}

START_TEST(a_sweep_needs_firmware)
{
    ck_assert_int_eq(LCDSIM("run", EXAMPLE("steps/hello.json"), "--reset-sweep").status, 2);
}

static const struct {
    const char *scenario, *advice;
} advice[] = {
    {EXAMPLE("faults/address-not-shifted.json"), "shifted once too few"},
    {EXAMPLE("faults/address-shifted-twice.json"), "shifted once too often"},
    {EXAMPLE("faults/pcf8574a-address.json"), "the display is at 0x3F"},
    {EXAMPLE("faults/backpack-wired-another-way.json"), "the code pulses P2"},
    {EXAMPLE("faults/utf8-degree-sign.json"), "0xDF"},
    {EXAMPLE("faults/println.json"), "println"},
    {EXAMPLE("faults/one-line-mode-on-four-rows.json"), "Function Set 0x28"},
};

START_TEST(a_fault_comes_with_its_own_advice)
{
    ASSERT_HAS(LCDSIM("run", advice[_i].scenario).out, advice[_i].advice);
}

START_TEST(a_display_given_its_8_bit_address_is_told_so)
{
    put_file("call.json", "{\"display\": \"lcd2041-20x4\", \"steps\": ["
                          "{\"i2c\": \"0x2E\", \"write\": [], \"ack\": false}]}");
    ASSERT_HAS(LCDSIM("run", "call.json", "--address", "0x5C").out, "the address 0x2E");
}

/* 0.8473 RC against the 1000 ns of Standard mode. */
START_TEST(the_rise_time_counts)
{
    put_file("bus.json", "{\"display\": \"pcf2116-12x3\", \"steps\": [{\"init\": true}]}");
    struct outcome inside =
        LCDSIM("run", "bus.json", "--strict", "--pullup", "10k", "--capacitance", "117pF");
    ASSERT_STATUS(inside, 0);
    struct outcome outside =
        LCDSIM("run", "bus.json", "--strict", "--pullup", "10k", "--capacitance", "119pF");
    ASSERT_STATUS(outside, 1);
    ASSERT_HAS(outside.out, "t_r was 1.01 µs");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_rule_is_listed_and_explained, 0, RULE_COUNT);
    tcase_add_test(tests, a_misspelt_rule_gets_the_nearest);
    tcase_add_test(tests, a_warning_fails_only_when_strict_or_at_the_worst_corner);
    tcase_add_test(tests, margins_give_the_slack_against_the_datasheet);
    tcase_add_test(tests, the_slowest_oscillator_is_the_edge_between_pass_and_fail);
    tcase_add_test(tests, a_sweep_finds_the_resets_that_a_short_initialisation_cannot_take);
    tcase_add_test(tests, a_sweep_is_not_fooled_by_the_text_from_before_the_reset);
    tcase_add_test(tests, a_full_initialisation_takes_a_reset_anywhere);
    tcase_add_test(tests, a_sweep_without_expectations_compares_the_screens);
    tcase_add_test(tests, a_sweep_needs_firmware);
    tcase_add_loop_test(tests, a_fault_comes_with_its_own_advice, 0, COUNT(advice));
    tcase_add_test(tests, a_display_given_its_8_bit_address_is_told_so);
    tcase_add_test(tests, the_rise_time_counts);
}
