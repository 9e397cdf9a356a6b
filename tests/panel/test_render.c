#include "panel/glass.h"
#include "panel/render.h"
#include "suite.h"

static struct screen screen;
static struct shades shades;

static void blank_screen(uint8_t columns, uint8_t rows, uint8_t cell_height)
{
    screen = (struct screen){.columns = columns,
                             .rows = rows,
                             .cell_height = cell_height,
                             .on = true,
                             .backlight = true,
                             .blink_phase = MILLISECONDS(400)};
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++)
            screen.cells[row][column].driven = true;
}

/* The flat look as docs/looks.md promises it, for the screen of the test below. */
static uint32_t promised_pixel(int32_t x, int32_t y)
{
    x -= 10;
    y -= 10;
    if (x < 0 || y < 0 || x >= 474 || y >= 84 || x % 30 >= 24 || y % 45 >= 39 || x % 5 == 4 ||
        y % 5 == 4)
        return 0xC8D8A0;
    if ((x / 5 == 0 && y / 5 == 0) || (x / 5 == 94 && y / 5 == 16))
        return 0x182820;
    return x / 30 == 15 && y / 45 == 1 ? 0x687858 : 0xB8C890;
}

START_TEST(flat_never_changes)
{
    blank_screen(16, 2, 8);
    screen.cells[0][0].dots[0] = 0x10;
    screen.cells[1][15].dots[7] = 0x01;
    screen.cells[1][15].blinks = true;
    screen.backlight = screen.overdriven = _i;
    struct picture picture = render_flat(&screen);
    ck_assert_int_eq(picture.width, 494);
    ck_assert_int_eq(picture.height, 104);
    size_t wrong = 0;
    for (int32_t y = 0; y < picture.height; y++)
        for (int32_t x = 0; x < picture.width; x++) {
            struct colour c = *picture_at(&picture, x, y);
            wrong += (uint32_t)(c.red << 16 | c.green << 8 | c.blue) != promised_pixel(x, y);
        }
    ck_assert_uint_eq(wrong, 0);
    picture_free(&picture);
}

START_TEST(flat_finds_the_cell_under_a_pixel)
{
    size_t row = 0, column = 0;
    const struct grid grid = {16, 2, 11};
    ck_assert(render_flat_cell_at(grid, 483, 70, &row, &column));
    ck_assert(row == 1 && column == 15);
    ck_assert(render_flat_cell_at(grid, 10, 63, &row, &column));
    ck_assert(row == 0 && column == 0);
    static const int32_t outside[][2] = {{9, 10},   {34, 10},  {10, 64},
                                         {490, 10}, {10, 130}, {-5, 10}};
    for (size_t i = 0; i < COUNT(outside); i++)
        ck_assert(!render_flat_cell_at(grid, outside[i][0], outside[i][1], &row, &column));
}

static uint8_t shade(double contrast, sim_time time, size_t x, size_t y)
{
    shades_settle(&shades, &screen, contrast, time);
    return shades.dots[y][x];
}

START_TEST(contrast_runs_from_blank_to_blocks)
{
    blank_screen(16, 2, 8);
    screen.cells[0][0].dots[0] = 0x10;
    ck_assert_int_eq(shade(0, 0, 0, 0), 0);
    ck_assert_int_eq(shade(-1, 0, 0, 0), SHADE_FULL);
    ck_assert_int_gt(shade(-1, 0, 1, 0), 0);
    ck_assert_int_lt(shade(-1, 0, 1, 0), SHADE_FULL / 8);
    ck_assert_int_eq(shade(1, 0, 1, 0), SHADE_FULL);
    for (int32_t step = 0; step < 20; step++)
        for (size_t x = 0; x < 2; x++)
            ck_assert_int_le(shade(step / 20.0, 0, x, 0), shade((step + 1) / 20.0, 0, x, 0));
}

START_TEST(overdriven_rows_are_blocks_and_undriven_ones_clear)
{
    blank_screen(16, 2, 8);
    screen.overdriven = true;
    screen.cells[1][0].driven = false;
    ck_assert_int_gt(shade(-1, 0, 0, 7), SHADE_FULL / 2);
    ck_assert_int_eq(shade(1, 0, 0, 8), 0);
    ck_assert_int_eq(shade(0, 0, 0, 7), 0);
}

START_TEST(a_blinking_cell_is_dark_in_odd_phases)
{
    blank_screen(16, 2, 8);
    screen.cells[0][1].blinks = true;
    ck_assert_int_lt(shade(-1, MILLISECONDS(399), 5, 7), SHADE_FULL / 8);
    ck_assert_int_eq(shade(-1, MILLISECONDS(400), 5, 7), SHADE_FULL);
    ck_assert_int_lt(shade(-1, MILLISECONDS(400), 4, 7), SHADE_FULL / 8);
    ck_assert_int_lt(shade(-1, MILLISECONDS(800), 5, 7), SHADE_FULL / 8);
}

static double green_sum(const struct picture *picture)
{
    double sum = 0;
    for (int32_t i = 0; i < picture->width * picture->height; i++)
        sum += picture->pixels[i].green;
    return sum;
}

/* How much light one dot takes away, for each square dot pitch. */
static double ink_of_a_dot(float pitch, uint8_t darkness)
{
    shades = (struct shades){.grid = {8, 1, 8}, .backlight = SHADE_FULL};
    struct glass *glass = glass_create(shades.grid, theme_find(NULL), pitch);
    double clear = green_sum(glass_draw(glass, &shades));
    shades.dots[3][22] = darkness;
    double ink = clear - green_sum(glass_draw(glass, &shades));
    glass_destroy(glass);
    return ink / pitch / pitch;
}

static const float pitches[] = {2, 2.7F, 3.5F, 5.1F, 13.3F};

START_TEST(a_dot_weighs_the_same_at_any_size)
{
    ck_assert_double_eq_tol(ink_of_a_dot(pitches[_i], SHADE_FULL) / ink_of_a_dot(8, SHADE_FULL), 1,
                            0.1);
}

START_TEST(glass_shows_shades_between_clear_and_dark)
{
    ck_assert_double_gt(ink_of_a_dot(4, 50), 0);
    ck_assert_double_gt(ink_of_a_dot(4, 128), ink_of_a_dot(4, 50));
    ck_assert_double_gt(ink_of_a_dot(4, 200), ink_of_a_dot(4, 128));
}

START_TEST(glass_draws_the_largest_grid_in_the_least_room)
{
    static const float tiny[] = {0, 0.02F, 0.4F, 1};
    blank_screen(SCREEN_COLUMNS, SCREEN_ROWS, TALL_CELL_HEIGHT);
    shades_settle(&shades, &screen, 1, 0);
    struct glass *glass = glass_create(shades.grid, theme_find(NULL), tiny[_i]);
    const struct picture *picture = glass_draw(glass, &shades);
    ck_assert_int_ge(picture->height, 1);
    ck_assert_double_eq_tol(picture->width, glass_width(shades.grid) * tiny[_i], 1.01);
    glass_destroy(glass);
}

START_TEST(every_theme_dims_without_its_backlight)
{
    blank_screen(8, 1, 8);
    ck_assert_ptr_eq(theme_find(themes[_i].name), &themes[_i]);
    shades_settle(&shades, &screen, -1, 0);
    struct picture lit = render_glass(&shades, &themes[_i]);
    screen.backlight = false;
    shades_settle(&shades, &screen, -1, 0);
    struct picture unlit = render_glass(&shades, &themes[_i]);
    ck_assert_double_lt(green_sum(&unlit), 0.9 * green_sum(&lit));
    picture_free(&lit);
    picture_free(&unlit);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, flat_never_changes, 0, 2);
    tcase_add_test(tests, flat_finds_the_cell_under_a_pixel);
    tcase_add_test(tests, contrast_runs_from_blank_to_blocks);
    tcase_add_test(tests, overdriven_rows_are_blocks_and_undriven_ones_clear);
    tcase_add_test(tests, a_blinking_cell_is_dark_in_odd_phases);
    tcase_add_loop_test(tests, a_dot_weighs_the_same_at_any_size, 0, COUNT(pitches));
    tcase_add_test(tests, glass_shows_shades_between_clear_and_dark);
    tcase_add_loop_test(tests, glass_draws_the_largest_grid_in_the_least_room, 0, 4);
    tcase_add_loop_test(tests, every_theme_dims_without_its_backlight, 0, THEME_COUNT);
}
