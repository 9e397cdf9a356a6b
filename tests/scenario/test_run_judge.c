#include "play.h"
#include "scenario/blame.h"

#define HASTY "{'init': true},\n{'command': 1, 'gap': '100us'},\n{'print': 'Hi', 'gap': '100us'}"
#define SHORT_PULSE                                                                                \
    "{'init': true}, {'pins': {'rs': 1, 'rw': 0, 'db': 65}}, {'wait': '1us'},"                     \
    "{'pins': {'e': 1}}, {'wait': '100ns'}, {'pins': {'e': 0}}"

START_TEST(an_error_names_its_step_and_its_cause)
{
    const struct played *played = play(STEPS(HD44780, HASTY));
    ck_assert(!played->result.passed);
    ck_assert_uint_eq(played->result.finding_count, 1);
    const struct result_finding *finding = &played->result.findings[0];
    ck_assert_int_eq(finding->rule, RULE_WRITE_WHILE_BUSY);
    ck_assert_uint_eq(finding->count, 2);
    ck_assert_str_eq(finding->stack.items[0], "test.json:3");
    ASSERT_HAS(finding->detail, " (test.json:2)");
    ASSERT_HAS(played->report, "test.json:3: error: ");
    ASSERT_HAS(played->report, "[write-while-busy] (2 times)\n  at ");
}

START_TEST(an_expected_finding_is_shown_and_fails_nothing)
{
    const struct played *played =
        play(STEPS(HD44780, HASTY ", {'expect': {'finding': 'write-while-busy'}}"));
    ck_assert(played->result.passed);
    ck_assert(played->result.findings[0].excused);
}

START_TEST(an_allowed_finding_is_left_out)
{
    assert_example(&(struct example){STEPS(HD44780 ", 'allow': ['write-while-busy']", HASTY), NULL},
                   NULL);
}

START_TEST(a_warning_fails_only_when_strict)
{
    const struct played *played = play(STEPS(HD44780, SHORT_PULSE));
    ASSERT_HAS(played->report, "warning: ");
    ck_assert(played->result.passed);
    played = play_with(STEPS(HD44780, SHORT_PULSE), NULL, &(struct run_options){.strict = true});
    ck_assert(!played->result.passed);
}

START_TEST(bus_timing_is_an_error_at_the_worst_corner)
{
    const struct played *played = play(STEPS(HD44780 ", 'corner': 'worst'", SHORT_PULSE));
    ck_assert_int_eq(played->result.findings[0].rule, RULE_ENABLE_PULSE);
    ck_assert(played->result.findings[0].error);
    ck_assert(!played->result.passed);
}

START_TEST(a_finding_of_hindsight_can_be_expected)
{
    const struct played *played =
        play(STEPS(HD44780, "{'wait': '50ms'}, {'command': '0x38'}, {'print': 'Hi'},"
                            "{'expect': {'finding': 'never-turned-on'}}"));
    ck_assert(played->result.passed);
    ASSERT_HAS(played->report, "[never-turned-on]");
}

static const struct {
    const char *stack[5], *cause[5];
    const char *lead, *cause_lead;
} stacks[] = {
    {{"lcd.c:12", "lcd.c:30", "main.c:9"},
     {"lcd.c:12", "lcd.c:40", "main.c:8"},
     "main.c:9",
     "main.c:8"},
    {{"lcd.c:12", "lcd.c:51", "main.c:5"},
     {"lcd.c:12", "lcd.c:50", "main.c:5"},
     "lcd.c:51",
     "lcd.c:50"},
    {{"lcd.c:12", "ui.c:7", "main.c:9"}, {"lcd.c:12", "ui.c:7", "main.c:9"}, "ui.c:7", "ui.c:7"},
    {{"lcd.c:12", "lcd.c:30", "ui.c:7", "main.c:9"}, {NULL}, "ui.c:7", NULL},
    {{"lcd.c:12", "lcd.cpp:3", "main.c:9"}, {NULL}, "lcd.cpp:3", NULL},
    {{"main.c:3", "main.c:20"}, {NULL}, "main.c:20", NULL},
    {{"io.h:7", "lcd.cpp:30", "a.ino:9", "a.ino:20"}, {NULL}, "a.ino:9", NULL},
    {{"lcd.cpp:12", "lcd.cpp:51", "a.pde:5"},
     {"lcd.cpp:12", "lcd.cpp:50", "a.pde:5"},
     "a.pde:5",
     "lcd.cpp:50"},
    {{NULL}, {NULL}, NULL, NULL},
};

static struct strings list_of(const char *const *frames)
{
    struct strings list = {0};
    for (; *frames; frames++)
        strings_add(&list, *frames);
    return list;
}

START_TEST(the_lead_is_the_callers_line)
{
    struct strings stack = list_of(stacks[_i].stack), cause = list_of(stacks[_i].cause);
    struct blame blame = blame_choose(&stack, &cause);
    ck_assert_pstr_eq(blame.lead, stacks[_i].lead);
    ck_assert_pstr_eq(blame.cause, stacks[_i].cause_lead);
    strings_free(&stack);
    strings_free(&cause);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_error_names_its_step_and_its_cause);
    tcase_add_test(tests, an_expected_finding_is_shown_and_fails_nothing);
    tcase_add_test(tests, an_allowed_finding_is_left_out);
    tcase_add_test(tests, a_warning_fails_only_when_strict);
    tcase_add_test(tests, bus_timing_is_an_error_at_the_worst_corner);
    tcase_add_test(tests, a_finding_of_hindsight_can_be_expected);
    tcase_add_loop_test(tests, the_lead_is_the_callers_line, 0, COUNT(stacks));
}
