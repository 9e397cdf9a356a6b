#include "board/findings.h"
#include "suite.h"

static struct findings findings;

static struct finding *add(enum rule rule, uint32_t line, uint32_t caller, sim_time time)
{
    return findings_add(&findings, rule, NULL, time, &(struct place){2, {line, caller}});
}

static void tear_down(void)
{
    findings_free(&findings);
}

START_TEST(a_place_is_reported_once_with_a_count)
{
    ck_assert_ptr_nonnull(add(RULE_WRITE_WHILE_BUSY, 12, 30, 100));
    ck_assert_ptr_nonnull(add(RULE_WRITE_WHILE_BUSY, 12, 31, 200));
    ck_assert_ptr_nonnull(add(RULE_STALE_READ, 12, 30, 300));
    ck_assert_ptr_null(add(RULE_WRITE_WHILE_BUSY, 12, 30, 400));
    ck_assert_uint_eq(findings.items[0].count, 2);
    ck_assert_int_eq(findings.items[0].time, 100);
    ck_assert_uint_eq(findings_rules(&findings) &
                          (RULE_BIT(RULE_STALE_READ) | RULE_BIT(RULE_I2C_STUCK)),
                      RULE_BIT(RULE_STALE_READ));
}

START_TEST(bus_timing_belongs_to_the_innermost_line_and_the_limit)
{
    struct place place = add(RULE_SETUP_TIME, 12, 30, 0)->place;
    ck_assert_ptr_null(add(RULE_SETUP_TIME, 12, 31, 0));
    ck_assert_ptr_nonnull(add(RULE_SETUP_TIME, 13, 30, 0));
    ck_assert_ptr_nonnull(findings_add(&findings, RULE_SETUP_TIME, "t_dsw", 0, &place));
}

START_TEST(past_the_limit_no_rule_and_no_count_is_lost)
{
    for (uint32_t line = 0; line < FINDINGS_LIMIT + 10; line++)
        add(RULE_STALE_READ, line, 0, 0);
    ck_assert_uint_eq(findings.count, FINDINGS_LIMIT);
    ck_assert_uint_eq(findings.items[FINDINGS_LIMIT - 1].count, 11);
    ck_assert_ptr_nonnull(add(RULE_WRITE_WHILE_BUSY, 1, 0, 0));
}

START_TEST(the_worst_corner_makes_only_bus_timing_an_error)
{
    ck_assert(rule_is_error(RULE_WRITE_WHILE_BUSY, false));
    ck_assert(!rule_is_error(RULE_SETUP_TIME, false) && rule_is_error(RULE_SETUP_TIME, true));
    ck_assert(!rule_is_error(RULE_STALE_READ, true));
}

START_TEST(times_and_rates_read_as_in_a_datasheet)
{
    struct words words[] = {time_words(230),        time_words(37037), time_words(1518518),
                            time_words(SECONDS(2)), rate_words(270e3), rate_words(11059200)};
    static const char *const expected[] = {"230 ns",  "37.0 µs", "1.52 ms",
                                           "2.000 s", "270 kHz", "11.0592 MHz"};
    for (size_t i = 0; i < COUNT(words); i++)
        ck_assert_str_eq(words[i].text, expected[i]);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, a_place_is_reported_once_with_a_count);
    tcase_add_test(tests, bus_timing_belongs_to_the_innermost_line_and_the_limit);
    tcase_add_test(tests, past_the_limit_no_rule_and_no_count_is_lost);
    tcase_add_test(tests, the_worst_corner_makes_only_bus_timing_an_error);
    tcase_add_test(tests, times_and_rates_read_as_in_a_datasheet);
}
