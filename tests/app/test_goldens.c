#include "program.h"
#include "scenario/image_file.h"

#include <png.h>
#include <stdlib.h>
#include <sys/stat.h>

#define RUN(...) LCDSIM("run", "t.json", "--headless", __VA_ARGS__)
#define SHOT "{\"screenshot\": \"gold/a.png\"}"
#define GLASS(more)                                                                                \
    "{\"wait\": \"1s\"}, "                                                                         \
    "{\"screenshot\": \"gold/a.png\", \"look\": \"glass\"" more "}"

static struct error error;

/* The glyph stands in row 1, column 4; `third_row` is its third row of dots. */
static void put_scenario(const char *third_row, const char *last_steps)
{
    char *json = string_format("{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                               "{\"glyph\": 0, \"rows\": [31, 17, \"%s\", 17, 31]},"
                               "{\"print\": \"Ab⓪\", \"at\": [1, 2]}, %s]}",
                               third_row, last_steps);
    put_file("t.json", json);
    free(json);
}

static void assert_run(const char *flag, int status, const char *words)
{
    struct outcome outcome = RUN(flag);
    ASSERT_STATUS(outcome, status);
    ASSERT_HAS(status == 2 ? outcome.err : outcome.out, words);
}

static void make_golden(const char *step)
{
    put_scenario("#...#", step);
    assert_run("--update", 0, "1 updated golden");
}

static struct picture load(const char *path)
{
    struct picture picture;
    ck_assert_msg(image_file_read(path, &picture, &error), "%s", error.message);
    return picture;
}

START_TEST(only_an_update_writes_and_only_what_changed)
{
    put_scenario("#...#", SHOT);
    assert_run(NULL, 1, "gold/a.png is missing\n  if the screen is right, run again with --update");
    ck_assert(!folder_exists("gold") && file_exists("lcdsim-out/t-actual.png"));
    make_golden(SHOT);
    struct stat before, after;
    ck_assert_int_eq(stat("gold/a.png", &before), 0);
    assert_run("--update", 0, "simulated time\n");
    ck_assert_int_eq(stat("gold/a.png", &after), 0);
    ck_assert_uint_eq(before.st_ino, after.st_ino);
}

START_TEST(glass_that_has_not_settled_is_pointed_out)
{
    put_scenario("#...#", "{\"screenshot\": \"gold/a.png\", \"look\": \"glass\"}");
    assert_run(NULL, 1, "hint: the crystal has not settled");
    assert_run("--update", 0, "gold/a.png: note: the crystal has not settled");
    ck_assert_int_eq(remove("gold/a.png"), 0);
    ASSERT_HAS(LCDSIM("test", "t.json", "--update").out, "note: the crystal has not settled");
    put_scenario("#...#", "{\"command\": \"0x0D\"}, " GLASS(""));
    struct outcome outcome = RUN(NULL);
    ASSERT_STATUS(outcome, 1);
    ck_assert(!strstr(outcome.out, "settled") && !strstr(RUN("--update").out, "settled"));
}

START_TEST(a_failed_run_updates_nothing)
{
    put_scenario("#...#", "{\"expect\": {\"contains\": \"Zz\"}}," SHOT);
    assert_run("--update", 1, "no row contains");
    ck_assert(!folder_exists("gold"));
}

START_TEST(one_golden_cannot_hold_two_screens)
{
    put_scenario("#...#", SHOT ", {\"print\": \"x\"}," SHOT);
    assert_run("--update", 1, "give each its own");
}

START_TEST(the_difference_marks_exactly_the_wrong_dot)
{
    /* docs/looks.md: a margin of 10, cells 30 and 45 apart, dots of 4 that are 5 apart. */
    const int32_t left = 10 + 4 * 30 + (_i ? 0 : 2) * 5, top = 10 + 45 + 2 * 5;
    const struct colour mark = {_i ? 0 : 255, 0, _i ? 255 : 0};
    make_golden(SHOT);
    put_scenario(_i ? "....#" : "#.#.#", SHOT);
    assert_run("--out=o/p", 1, "in 1 cell of lcd, at (row, column): (1, 4)\n");
    ck_assert(file_exists("o/p/t-expected.png") && file_exists("o/p/t-actual.png"));
    struct picture marked = load("o/p/t-difference.png");
    int32_t wrong = 0;
    for (int32_t y = 0; y < marked.height; y++)
        for (int32_t x = 0; x < marked.width; x++) {
            const struct colour *pixel = picture_at(&marked, x, y);
            bool in_dot = x >= left && x < left + 4 && y >= top && y < top + 4;
            wrong += in_dot ? memcmp(pixel, &mark, sizeof mark) != 0 : pixel->green < 170;
        }
    ck_assert_int_eq(wrong, 0);
    picture_free(&marked);
}

START_TEST(glass_names_the_cell_too)
{
    make_golden(GLASS(""));
    put_scenario(_i ? "#...." : "....#", GLASS(""));
    assert_run(NULL, 1, "in 1 cell of lcd, at (row, column): (1, 4)\n");
}

START_TEST(the_tolerance_is_the_largest_difference_that_passes)
{
    make_golden(GLASS(""));
    struct picture picture = load("gold/a.png");
    picture.pixels[0].blue ^= 8;
    ck_assert(image_file_write("gold/a.png", &picture, &error));
    picture_free(&picture);
    put_scenario("#...#", GLASS(", \"tolerance\": 7"));
    assert_run(NULL, 1, "1 pixel differs by up to 8 of 255, all outside the cells");
    put_scenario("#...#", GLASS(", \"tolerance\": 8"));
    assert_run(NULL, 0, "passed");
}

static const struct encoding {
    int type, depth, interlace;
    double gamma;
} encodings[] = {
    {PNG_COLOR_TYPE_PALETTE, 8, PNG_INTERLACE_NONE, 0},
    {PNG_COLOR_TYPE_RGBA, 8, PNG_INTERLACE_NONE, 0},
    {PNG_COLOR_TYPE_RGB, 16, PNG_INTERLACE_NONE, 0},
    {PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_ADAM7, 1 / 1.8},
    {PNG_COLOR_TYPE_RGBA, 16, PNG_INTERLACE_ADAM7, 0},
};

/* The red of each colour of the flat look is its own, so it serves as the index of a palette. */
static void encode_row(const struct encoding *encoding, const struct picture *picture, int32_t y,
                       uint8_t *bytes)
{
    int channels = encoding->type == PNG_COLOR_TYPE_PALETTE ? 1
                   : encoding->type == PNG_COLOR_TYPE_RGB   ? 3
                                                            : 4;
    for (int32_t x = 0; x < picture->width; x++) {
        struct colour colour = *picture_at(picture, x, y);
        const uint8_t samples[] = {colour.red, colour.green, colour.blue, 255};
        for (int i = 0; i < channels * encoding->depth / 8; i++)
            *bytes++ = samples[i * 8 / encoding->depth];
    }
}

static void save_as(const struct encoding *encoding, const struct picture *picture, FILE *file)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, (uint32_t)picture->width, (uint32_t)picture->height, encoding->depth,
                 encoding->type, encoding->interlace, 0, 0);
    png_color palette[256] = {0};
    for (int32_t i = 0; i < picture->width * picture->height; i++)
        memcpy(&palette[picture->pixels[i].red], &picture->pixels[i], sizeof *palette);
    png_set_PLTE(png, info, palette, COUNT(palette));
    if (encoding->gamma > 0)
        png_set_gAMA(png, info, encoding->gamma);
    png_write_info(png, info);
    uint8_t *row = allocate((size_t)picture->width, 8);
    for (int passes = png_set_interlace_handling(png); passes > 0; passes--)
        for (int32_t y = 0; y < picture->height; y++) {
            encode_row(encoding, picture, y, row);
            png_write_row(png, row);
        }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    free(row);
}

START_TEST(a_golden_saved_in_another_form_matches)
{
    make_golden(SHOT);
    struct picture picture = load("gold/a.png");
    struct output output;
    ck_assert(output_open(&output, "gold/a.png", &error));
    save_as(&encodings[_i], &picture, output.stream);
    ck_assert(output_commit(&output, &error));
    picture_free(&picture);
    assert_run(NULL, 0, "passed");
}

START_TEST(an_unfit_golden_is_explained)
{
    make_golden(SHOT);
    assert_run("--display=8x2", 1, "gold/a.png is 494x104 pixels, but the screenshot is 254x104");
    put_file("gold/a.png", "this is no picture");
    assert_run(NULL, 1, "cannot read gold/a.png as a PNG image");
    put_file("gold/a.png", "version https://git-lfs.github.com/spec/v1\n");
    assert_run(NULL, 1, "git lfs pull");
    make_golden(SHOT);
}

START_TEST(a_wrong_step_is_refused)
{
    put_scenario("#...#", "{\"screenshot\": \"main.c\"}");
    assert_run("--update", 2, "end its name in .png");
    put_scenario("#...#", "{\"screenshot\": \"a.png\", \"tolerance\": 3}");
    assert_run(NULL, 2, "flat is exact");
    put_scenario("#...#", GLASS(", \"tolerance\": 256"));
    assert_run(NULL, 2, "steps[4].tolerance");
}

#define TWO_DISPLAYS(steps)                                                                        \
    "{\"displays\": [{\"name\": \"a\"}, {\"name\": \"b\", \"size\": \"20x4\"}], \"steps\": ["      \
    "{\"init\": true}, {\"init\": true, \"display\": \"b\"}" steps "]}"
#define PRINT_ON_B ", {\"print\": \"x\", \"at\": [3, 19], \"display\": \"b\"}"

START_TEST(a_screenshot_from_the_flag_is_a_golden)
{
    put_file("t.json", TWO_DISPLAYS(""));
    ck_assert_int_eq(RUN("--screenshot", "a.png", "--look", "flat").status, 0);
    put_file("t.json", TWO_DISPLAYS(", {\"screenshot\": \"a.png\"}"));
    assert_run(NULL, 0, "passed");
    put_file("t.json", TWO_DISPLAYS(PRINT_ON_B ", {\"screenshot\": \"a.png\"}"));
    assert_run(NULL, 1, "1 cell of b, at (row, column): (3, 19)");
    put_file("t.json", TWO_DISPLAYS(", {\"screenshot\": \"a.png\", \"display\": \"a\"}"));
    assert_run(NULL, 1, "the screenshot is 494x104");
}

static void assert_saved(const char *path, const char *const *parts)
{
    char *saved = content_of(path);
    for (; *parts; parts++)
        ASSERT_HAS(saved, *parts);
    free(saved);
    struct outcome outcome = LCDSIM("run", path, "--headless");
    ASSERT_STATUS(outcome, 0);
}

START_TEST(save_keeps_the_keys_steps_and_flags)
{
    make_golden(SHOT);
    assert_run("--save=./t.json", 2, "is an input of this run");
    assert_run("--screenshot=t.json", 2, "--screenshot would overwrite t.json");
    assert_run("--gif=t.json", 2, "--gif would overwrite t.json");
    ck_assert_int_eq(RUN("--rom", "A00", "--save", "new/s.json").status, 0);
    assert_saved("new/s.json",
                 (const char *const[]){"\"version\": 1", "\"rom\": \"A00\"", "\"../gold/a.png\"",
                                       "\"at\": [1, 2]", "\"text\": [\"\", \"  Ab⓪\"]", NULL});
}

START_TEST(save_waits_as_long_as_the_firmware_ran)
{
    const char *stopwatch = EXAMPLE("8051-keil/stopwatch.json");
    struct outcome outcome =
        LCDSIM("run", stopwatch, "--headless", "--for", "1500ms", "--save", "s.json");
    ASSERT_STATUS(outcome, 0);
    assert_saved("s.json", (const char *const[]){"{\"wait\": \"1500ms\"}", "\"../", NULL});
}

START_TEST(a_failed_run_is_not_saved)
{
    put_scenario("#...#", SHOT);
    struct outcome outcome = RUN("--save", "s.json");
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.err, "--save wrote nothing");
    ck_assert(!file_exists("s.json"));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_an_update_writes_and_only_what_changed);
    tcase_add_test(tests, glass_that_has_not_settled_is_pointed_out);
    tcase_add_test(tests, a_failed_run_updates_nothing);
    tcase_add_test(tests, one_golden_cannot_hold_two_screens);
    tcase_add_loop_test(tests, the_difference_marks_exactly_the_wrong_dot, 0, 2);
    tcase_add_loop_test(tests, glass_names_the_cell_too, 0, 2);
    tcase_add_test(tests, the_tolerance_is_the_largest_difference_that_passes);
    tcase_add_loop_test(tests, a_golden_saved_in_another_form_matches, 0, COUNT(encodings));
    tcase_add_test(tests, an_unfit_golden_is_explained);
    tcase_add_test(tests, a_wrong_step_is_refused);
    tcase_add_test(tests, a_screenshot_from_the_flag_is_a_golden);
    tcase_add_test(tests, save_keeps_the_keys_steps_and_flags);
    tcase_add_test(tests, save_waits_as_long_as_the_firmware_ran);
    tcase_add_test(tests, a_failed_run_is_not_saved);
}
