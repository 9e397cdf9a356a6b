#include "play.h"

#define INIT "{'init': true}, "
#define BACKPACK "'display': {'controller': 'hd44780', 'bus': 'pcf8574'}"
#define FOUR_BITS "'display': {'controller': 'hd44780', 'bus': 'parallel4'}"

static const struct example examples[] = {
    {STEPS(HD44780, INIT "{'command': '0xC2'}, {'data': [72, 105]},"
                         "{'expect': {'text': ['', '  Hi']}}"),
     NULL},
    {STEPS("'display': 'hd44780-20x4'", INIT "{'print': '5°C', 'at': [2, 1]},"
                                             "{'expect': {'ddram': {'0x15': [53, 223, 67]}}}"),
     NULL},
    {STEPS("'display': 'hd44780-40x4'",
           INIT "{'print': 'low', 'at': [3, 0]}, {'print': 'top', 'at': [0, 0]},"
                "{'expect': {'text': ['top', '', '', 'low']}}"),
     NULL},
    {STEPS(HD44780,
           INIT "{'print': 'a'}, {'glyph': 1, 'rows': ['#....', '.#...', '..#..', '...#.',"
                "'....#', '.....', '#####', '.....']}, {'data': 1},"
                "{'expect': {'text': ['a①', ''], 'cgram': {'8': [16, 8, 4, 2, 1, 0, 31, 0]}}}"),
     NULL},

    {STEPS(HD44780, INIT "{'print': 'AB'}, {'read': 'status', 'equals': 2}, {'command': '0x80'},"
                         "{'read': 'data', 'count': 2, 'equals': [65, 66]}"),
     NULL},
    {STEPS(HD44780, INIT "{'read': 'status', 'equals': 5}"), "expected 0x05 but got 0x00"},
    {STEPS(FOUR_BITS, INIT "{'nibble': 4, 'rs': 1}, {'nibble': 1, 'rs': 1},"
                           "{'expect': {'text': ['A', '']}}"),
     NULL},
    {STEPS(HD44780, INIT "{'pins': {'rs': 1, 'rw': 0, 'db': '0x5A'}}, {'wait': '1us'},"
                         "{'pins': {'e': 1}}, {'wait': '1us'}, {'pins': {'e': 0}},"
                         "{'expect': {'text': ['Z', '']}}"),
     NULL},

    {STEPS(PCF2116, INIT "{'i2c': '0x3A', 'write': ['0x40', '0xC8']},"
                         "{'expect': {'contains': 'H'}}"),
     NULL},
    {STEPS(BACKPACK, INIT "{'i2c': '0x27', 'write': '0x08', 'read': 1, 'equals': '0x08'}"), NULL},
    {STEPS(BACKPACK, INIT "{'i2c': '0x27', 'write': '0x08', 'read': 1, 'equals': 9}"),
     "expected 0x09 but got 0x08"},
    {STEPS(BACKPACK, INIT "{'i2c': '0x26', 'write': [], 'ack': false}"), NULL},
    {STEPS(BACKPACK, INIT "{'i2c': '0x26', 'write': []}"), "nothing acknowledged the address 0x26"},
    {STEPS(BACKPACK, INIT "{'i2c': '0x27', 'write': [], 'ack': false}"), "but 0x27 acknowledged"},
    {STEPS(BACKPACK,
           INIT "{'i2c': '0x27', 'write': 8, 'stop': false}, {'expect': {'pins': {'scl': 0}}}"),
     NULL},

    {STEPS(HD44780, INIT "{'repeat': 2, 'steps': [{'repeat': 3, 'steps': [{'print': 'x'}]},"
                         "{'print': '-'}]}, {'expect': {'text': ['xxx-xxx-', '']}}"),
     NULL},
    {STEPS(HD44780, INIT "{'repeat': 5, 'steps': [{'print': 'x'}, {'expect': {'address': 1}}]}"),
     "in round 2 of 5 of steps[1]"},
    {STEPS(BACKPACK, INIT "{'print': 'old'}, {'reset': 'power'}, {'expect': {'on': false}}," INIT
                          "{'print': 'n'}, {'expect': {'text': ['n', '']}}"),
     NULL},

    {STEPS("'displays': [{'name': 'a', 'controller': 'hd44780', 'bus': 'pcf8574'},"
           "{'name': 'b', 'controller': 'hd44780', 'bus': 'pcf8574', 'address': '0x26'}]",
           "{'init': true, 'display': 'a'}, {'init': true, 'display': 'b'},"
           "{'print': 'A', 'display': 'a'}, {'print': 'B', 'display': 'b'},"
           "{'expect': {'text': ['A', '']}, 'display': 'a'},"
           "{'expect': {'text': ['B', '']}, 'display': 'b'}"),
     NULL},
};

START_TEST(step_passes_or_fails)
{
    assert_example(&examples[_i], NULL);
}

START_TEST(only_waits_take_time)
{
    const struct played *played = play(STEPS(
        HD44780, "{'wait': '3600s'}, {'pins': {'rs': 1}}, {'pins': {'rs': 0}}, {'wait': '7ns'}"));
    ck_assert_int_eq(played->result.time, SECONDS(3600) + 7);
}

START_TEST(a_failed_step_ends_the_run)
{
    const struct played *played =
        play_with(STEPS(HD44780, "{'wait': '1ms'},\n{'expect': {'on': true}},\n{'wait': '1s'}"),
                  NULL, &(struct run_options){.run_on = SECONDS(5)});
    ck_assert_int_eq(played->result.time, MILLISECONDS(1));
    ck_assert_str_eq(played->result.failures[0].step, "steps[1]");
    ck_assert_str_eq(played->result.failures[0].lead, "test.json:2");
}

static void keep_line(void *context, sim_time time, const char *source, const char *line)
{
    (void)time;
    text_printf(context, "%s: %s\n", source, line);
}

START_TEST(the_log_shows_a_repeated_start)
{
    struct text log = {0};
    play_with(STEPS(BACKPACK, "{'wait': '50ms'}, {'i2c': '0x27', 'write': 8, 'read': 1}"), NULL,
              &(struct run_options){.log = keep_line, .log_context = &log});
    ASSERT_HAS(text_string(&log), "S 27W A 08 A Sr 27R A 08 N P");
    text_free(&log);
}

START_TEST(a_slow_line_takes_its_rise_time)
{
    /* 10 kilohms and 100 pF reach 70% after 1204 ns. */
    const struct played *played =
        play(STEPS(BACKPACK ", 'i2c_bus': {'pullup': '10k', 'capacitance': '100pF'}",
                   "{'pins': {'scl': 0}}, {'wait': '1ms'}, {'pins': {'scl': 'z'}},"
                   "{'expect': {'pins': {'scl': 1}}, 'within': '1s'}"));
    ck_assert_int_eq(played->result.time, MILLISECONDS(1) + 1204);
}

struct counter {
    struct run_observer observer;
    sim_time stop_at;
    int frames;
};

static bool count_frame(struct run_observer *observer, struct run *run)
{
    struct counter *counter = CONTAINER_OF(observer, struct counter, observer);
    counter->frames++;
    return run_time(run) < counter->stop_at;
}

static const struct result *observe(struct counter *counter, sim_time run_on)
{
    counter->observer = (struct run_observer){MILLISECONDS(10), count_frame};
    struct run_observer *observers[] = {&counter->observer};
    struct run_options options = {.run_on = run_on, .observers = observers, .observer_count = 1};
    return &play_with(STEPS(HD44780, "{'wait': '95ms'}"), NULL, &options)->result;
}

START_TEST(an_observer_sees_each_interval_and_both_ends)
{
    struct counter counter = {.stop_at = NEVER};
    ck_assert_int_eq(observe(&counter, MILLISECONDS(10))->time, MILLISECONDS(105));
    ck_assert_int_eq(counter.frames, 12);
}

START_TEST(an_observer_ends_the_run)
{
    const struct result *result = observe(&(struct counter){.stop_at = MILLISECONDS(30)}, NEVER);
    ck_assert_int_eq(result->time, MILLISECONDS(30));
    ck_assert(result->unfinished);
    result = observe(&(struct counter){.stop_at = SECONDS(1)}, NEVER);
    ck_assert_int_eq(result->time, SECONDS(1));
    ck_assert(!result->unfinished);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, step_passes_or_fails, 0, COUNT(examples));
    tcase_add_test(tests, only_waits_take_time);
    tcase_add_test(tests, a_failed_step_ends_the_run);
    tcase_add_test(tests, the_log_shows_a_repeated_start);
    tcase_add_test(tests, a_slow_line_takes_its_rise_time);
    tcase_add_test(tests, an_observer_sees_each_interval_and_both_ends);
    tcase_add_test(tests, an_observer_ends_the_run);
}
