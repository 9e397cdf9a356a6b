#include "play.h"

static struct shades seen;
static size_t frames;

static bool look(struct run_observer *observer, struct run *run)
{
    (void)observer;
    run_shades(run, 0, &seen);
    frames++;
    return true;
}

static const struct played *watch(const char *json, const char *main_c,
                                  struct run_observer observer)
{
    struct run_observer *observers[] = {&observer};
    frames = 0;
    return play_with(json, main_c,
                     &(struct run_options){.observers = observers, .observer_count = 1});
}

static void watch_every(sim_time interval, const char *json)
{
    const struct played *played = watch(json, NULL, (struct run_observer){interval, look});
    ck_assert_str_eq(played->report, "");
}

#define FLIP(text, wait) "{'command': '0x80'}, {'data': [" text "]}, {'wait': '" wait "'}"
#define REPEAT(steps) "{'repeat': 100, 'steps': [" steps "]}"

START_TEST(duty_gives_ordered_greys_at_any_frame_rate)
{
    static const char json[] = STEPS(
        "'display': {'rise': '200ms', 'fall': '200ms'}",
        "{'init': true}," REPEAT(FLIP("255, 255, 255", "2ms") "," FLIP(
            "32, 255, 255", "3ms") "," FLIP("32, 32, 255", "3ms") "," FLIP("32, 32, 32", "2ms")));
    watch_every(NEVER, json);
    const struct shades unwatched = seen;
    const double duties[] = {0.2, 0.5, 0.8}, off = seen.dots[0][3 * CELL_WIDTH];
    for (size_t i = 0; i < COUNT(duties); i++)
        ck_assert_double_eq_tol((seen.dots[0][i * CELL_WIDTH] - off) / (SHADE_FULL - off),
                                duties[i], 0.04);

    const int32_t rates[] = {7, 24, 60, 144, 1000};
    for (size_t i = 0; i < COUNT(rates); i++) {
        watch_every(SECONDS(1) / rates[i], json);
        ck_assert_uint_ge(frames, (size_t)rates[i]);
        ck_assert_mem_eq(&seen, &unwatched, sizeof seen);
    }
}

START_TEST(the_backlight_follows_the_duty_of_its_pin)
{
    watch_every(MILLISECONDS(16),
                STEPS(HD44780, REPEAT("{'pins': {'backlight': 1}}, {'wait': '1ms'},"
                                      "{'pins': {'backlight': 0}}, {'wait': '4ms'}")));
    ck_assert_int_eq(seen.backlight, SHADE_FULL / 5);
}

#define BLOCK_AFTER(keys, wait)                                                                    \
    STEPS("'display': {" keys "}", "{'init': true}, {'wait': '9s'}," FLIP("255", wait))

START_TEST(twelve_degrees_colder_is_twice_as_slow)
{
    watch_every(NEVER, BLOCK_AFTER("", "40ms"));
    uint8_t warm = seen.dots[0][0];
    ck_assert(warm > SHADE_FULL / 4 && warm < SHADE_FULL * 3 / 4);
    watch_every(NEVER, BLOCK_AFTER("'temperature': 1", "160ms"));
    ck_assert_double_eq_tol(seen.dots[0][0], warm, 1.5);
    watch_every(NEVER, BLOCK_AFTER("'rise': 0", "1us"));
    ck_assert_int_eq(seen.dots[0][0], SHADE_FULL);
}

static bool step_through(struct run_observer *observer, struct run *run)
{
    (void)observer;
    static uint64_t transfers;
    uint64_t now = run_display(run, 0)->controllers[0].transfers;
    ck_assert_uint_le(now - transfers, 1);
    transfers = now;
    run_break_on_transfer(run, true);
    frames++;
    return true;
}

START_TEST(a_break_follows_each_byte)
{
    watch(STEPS(HD44780, "{'init': true}, {'print': 'twelve bytes'}"), NULL,
          (struct run_observer){NEVER, step_through});
    ck_assert_uint_gt(frames, 12);
}

static bool press_keys(struct run_observer *observer, struct run *run)
{
    (void)observer;
    const struct scenario *scenario = run_scenario(run);
    ck_assert_uint_eq(scenario->key_count, 2);
    ck_assert_str_eq(scenario->keys[0].name, "a");
    for (size_t i = 0; i < scenario->key_count && run_time(run) > 0; i++) {
        struct pin_level level = scenario->keys[i].pressed;
        if (run_time(run) >= MILLISECONDS(200))
            level.level = LEVEL_RELEASED;
        run_drive_pins(run, &level, 1);
    }
    return true;
}

#define THEN_PINS(levels) "{'wait': '110ms'}, {'expect': {'pins': {" levels "}}}"

START_TEST(keys_press_and_release_their_pins)
{
    const struct played *played =
        watch(STEPS("'display': {'bus': 'pcf8574'}, 'allow': 'never-turned-on',"
                    "'firmware': {'sources': 'main.c', 'mcu': 'atmega328p'},"
                    "'keys': {'A': 'PD2', 'space': {'pin': 'PD3', 'pressed': 1}}",
                    THEN_PINS("'PD2': 0, 'PD3': 1") "," THEN_PINS("'PD2': 1, 'PD3': 0")),
              "#include <avr/io.h>\nint main(void) { PORTD = 4; for (;;); }",
              (struct run_observer){MILLISECONDS(100), press_keys});
    ck_assert_str_eq(played->report, "");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, duty_gives_ordered_greys_at_any_frame_rate);
    tcase_add_test(tests, the_backlight_follows_the_duty_of_its_pin);
    tcase_add_test(tests, twelve_degrees_colder_is_twice_as_slow);
    tcase_add_test(tests, a_break_follows_each_byte);
    tcase_add_test(tests, keys_press_and_release_their_pins);
}
