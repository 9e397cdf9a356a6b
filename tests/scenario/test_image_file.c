#include "scenario/image_file.h"
#include "suite.h"
#include "support/files.h"

/* Made by ImageMagick: a red and a blue pixel, from a palette. */
static const uint8_t red_and_blue[] = {
    0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0x00, 0x00, 0x00, 0x0D, 0x49, 0x48, 0x44,
    0x52, 0x00, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00, 0x01, 0x08, 0x03, 0x00, 0x00, 0x00, 0xC3,
    0xFC, 0x8F, 0xB8, 0x00, 0x00, 0x00, 0x06, 0x50, 0x4C, 0x54, 0x45, 0xFF, 0x00, 0x00, 0x00,
    0x00, 0xFF, 0x6C, 0xA1, 0xFD, 0x8E, 0x00, 0x00, 0x00, 0x0B, 0x49, 0x44, 0x41, 0x54, 0x08,
    0xD7, 0x63, 0x60, 0x60, 0x04, 0x00, 0x00, 0x04, 0x00, 0x02, 0x27, 0x02, 0x91, 0xEE, 0x00,
    0x00, 0x00, 0x00, 0x49, 0x45, 0x4E, 0x44, 0xAE, 0x42, 0x60, 0x82};

static const char path[] = "picture.png";
static struct picture picture;
static struct error error;

static void tear_down(void)
{
    picture_free(&picture);
    struct strings files = {0};
    ck_assert(folder_list(".", &files, &error));
    ck_assert_msg(files.count == 1, "a temporary file was left behind");
    strings_free(&files);
}

START_TEST(reads_another_programs_file)
{
    ck_assert(file_write(path, red_and_blue, sizeof red_and_blue, &error));
    ck_assert(image_file_read(path, &picture, &error));
    ck_assert(picture.width == 2 && picture.height == 1);
    ck_assert_mem_eq(picture.pixels, "\xFF\0\0\0\0\xFF", 6);
}

START_TEST(every_level_survives_writing)
{
    struct picture written = picture_create(37, 7);
    for (int32_t i = 0; i < 37 * 7; i++)
        written.pixels[i] = (struct colour){(uint8_t)i, (uint8_t)(i * 3), (uint8_t)~i};
    ck_assert(image_file_write(path, &written, &error));
    ck_assert(image_file_read(path, &picture, &error));
    ck_assert(picture.width == 37 && picture.height == 7);
    ck_assert_mem_eq(picture.pixels, written.pixels, sizeof(struct colour) * 37 * 7);
    picture_free(&written);
}

START_TEST(a_file_cut_short_is_an_error)
{
    ck_assert(file_write(path, red_and_blue, (size_t)_i * 16, &error));
    ck_assert(!image_file_read(path, &picture, &error));
    ASSERT_HAS(error.message, "picture.png as a PNG image");
    ck_assert_ptr_null(picture.pixels);
}

START_TEST(a_failed_write_keeps_the_old_file)
{
    ck_assert(file_write(path, red_and_blue, sizeof red_and_blue, &error));
    ck_assert(!image_file_write(path, &(struct picture){0}, &error));
    ck_assert(image_file_read(path, &picture, &error));
    ck_assert_int_eq(picture.width, 2);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, reads_another_programs_file);
    tcase_add_test(tests, every_level_survives_writing);
    tcase_add_loop_test(tests, a_file_cut_short_is_an_error, 0, 5);
    tcase_add_test(tests, a_failed_write_keeps_the_old_file);
}
