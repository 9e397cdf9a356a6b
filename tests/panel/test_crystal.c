#include "panel/backlight.h"
#include "panel/crystal.h"
#include "suite.h"

#include <math.h>

static struct screen screen;
static const struct response response = {MILLISECONDS(100), MILLISECONDS(300)};

static struct crystal *blank_crystal(void)
{
    screen =
        (struct screen){.columns = 2, .rows = 1, .cell_height = 8, .blink_phase = MILLISECONDS(90)};
    screen.cells[0][0].driven = screen.cells[0][1].driven = true;
    return crystal_create(&screen, response, 0);
}

static void set_dot(struct crystal *crystal, size_t column, bool on, sim_time time)
{
    screen.cells[0][column].dots[0] = on ? 0x10 : 0;
    crystal_drive(crystal, &screen, time);
}

/* From 0 for a dot that is off to 1 for one that is on. */
static double level(struct crystal *crystal, size_t column, sim_time time)
{
    struct tones tones = tones_at(USUAL_CONTRAST, 0);
    uint8_t shade = crystal_shades(crystal, USUAL_CONTRAST, time)->dots[0][column * CELL_WIDTH];
    return (double)(shade - tones.off) / (tones.on - tones.off);
}

/* From 10% to 90% leaves a ninth of the way. */
START_TEST(a_dot_rises_and_falls_in_its_own_times)
{
    struct crystal *crystal = blank_crystal();
    set_dot(crystal, 0, true, SECONDS(5));
    ck_assert_double_eq(level(crystal, 0, SECONDS(5)), 0);
    ck_assert_double_eq_tol(level(crystal, 0, SECONDS(5) + response.rise), 8.0 / 9, 0.005);
    set_dot(crystal, 0, false, SECONDS(9));
    ck_assert_double_eq_tol(level(crystal, 0, SECONDS(9) + response.fall), 1.0 / 9, 0.005);
    crystal_destroy(crystal);
}

START_TEST(a_still_screen_comes_to_rest_exactly_and_still_follows_the_contrast)
{
    struct crystal *crystal = blank_crystal();
    screen.overdriven = _i;
    set_dot(crystal, 0, true, MILLISECONDS(30));
    struct shades settled;
    for (int32_t step = 0; step <= 4; step++) {
        shades_settle(&settled, &screen, step / 4.0, 0);
        ck_assert_mem_eq(crystal_shades(crystal, step / 4.0, SECONDS(2)), &settled, sizeof settled);
    }
    set_dot(crystal, 0, false, SECONDS(3));
    shades_settle(&settled, &screen, 1, 0);
    ck_assert_mem_eq(crystal_shades(crystal, 1, SECONDS(5)), &settled, sizeof settled);
    crystal_destroy(crystal);
}

START_TEST(a_blink_is_as_a_dot_flipped_at_each_phase)
{
    struct crystal *crystal = blank_crystal();
    const sim_time start = MILLISECONDS(130);
    screen.cells[0][0].blinks = true;
    for (sim_time time = start; time < SECONDS(3); time += MILLISECONDS(10)) {
        set_dot(crystal, 1, time / screen.blink_phase % 2 != 0, time);
        ck_assert_double_eq_tol(level(crystal, 0, time), level(crystal, 1, time), 0.005);
    }
    ck_assert_double_gt(level(crystal, 0, SECONDS(3)), 0.3);
    crystal_destroy(crystal);
}

START_TEST(pulses_dim_the_backlight_without_flicker)
{
    static const sim_time periods[] = {MICROSECONDS(100), MICROSECONDS(2040), MILLISECONDS(20)};
    const sim_time period = periods[_i];
    struct backlight light = backlight_start(false, 0);
    sim_time time = 0;
    for (; time < SECONDS(1); time += period) {
        bool steady = time > MILLISECONDS(300);
        backlight_switch(&light, true, time);
        ck_assert(!steady || fabs(backlight_seen(&light, time) - 0.25) < 0.001);
        backlight_switch(&light, false, time + period / 4);
        ck_assert(!steady || fabs(backlight_seen(&light, time + period / 2) - 0.25) < 0.001);
    }
    ck_assert_double_eq(backlight_seen(&light, time + MILLISECONDS(200)), 0);
}

START_TEST(slow_pulses_flash)
{
    struct backlight light = backlight_start(false, 0);
    for (int32_t i = 1; i < 9; i++) {
        backlight_switch(&light, i % 2, MILLISECONDS(100) * i);
        ck_assert_double_eq_tol(backlight_seen(&light, MILLISECONDS(100) * (i + 1)), i % 2, 0.01);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_dot_rises_and_falls_in_its_own_times);
    tcase_add_loop_test(tests, a_still_screen_comes_to_rest_exactly_and_still_follows_the_contrast,
                        0, 2);
    tcase_add_test(tests, a_blink_is_as_a_dot_flipped_at_each_phase);
    tcase_add_loop_test(tests, pulses_dim_the_backlight_without_flicker, 0, 3);
    tcase_add_test(tests, slow_pulses_flash);
}
