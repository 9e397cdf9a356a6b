#include "program.h"
#include "scenario/image_file.h"

#include <gif_lib.h>

static struct {
    struct picture last;
    int32_t frames, centiseconds, widest_change;
} film;

static void lay_frame(GifFileType *gif, int32_t index)
{
    GraphicsControlBlock control;
    ck_assert(DGifSavedExtensionToGCB(gif, index, &control));
    film.centiseconds += control.DelayTime;
    const GifImageDesc *box = &gif->SavedImages[index].ImageDesc;
    const GifByteType *pixels = gif->SavedImages[index].RasterBits;
    film.widest_change = index == 0 ? 0 : MAX(film.widest_change, box->Width);
    for (int32_t i = 0; i < box->Width * box->Height; i++) {
        GifColorType colour = gif->SColorMap->Colors[pixels[i]];
        if (pixels[i] != control.TransparentColor)
            *picture_at(&film.last, box->Left + i % box->Width, box->Top + i / box->Width) =
                (struct colour){colour.Red, colour.Green, colour.Blue};
    }
}

static void decode(const char *path)
{
    GifFileType *gif = DGifOpenFileName(path, NULL);
    ck_assert(gif && DGifSlurp(gif));
    picture_free(&film.last);
    film.last = picture_create(gif->SWidth, gif->SHeight);
    film.frames = gif->ImageCount;
    film.centiseconds = 0;
    for (int32_t i = 0; i < film.frames; i++)
        lay_frame(gif, i);
    DGifCloseFile(gif, NULL);
}

static void assert_png_is(const char *path, const struct picture *picture)
{
    struct picture png;
    struct error error;
    ck_assert(image_file_read(path, &png, &error));
    ck_assert(png.width == picture->width && png.height == picture->height);
    size_t size = (size_t)png.width * (size_t)png.height * sizeof *png.pixels;
    ck_assert(memcmp(png.pixels, picture->pixels, size) == 0);
    picture_free(&png);
}

START_TEST(a_flat_gif_has_a_frame_for_each_change)
{
    put_file("a.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"wait\": \"1s\"}, {\"print\": \"A\"}, {\"wait\": \"700s\"},"
                       "{\"print\": \"B\"}, {\"wait\": \"1s\"}]}");
    struct outcome outcome =
        LCDSIM("run", "a.json", "--gif", "a.gif", "--look", "flat", "--screenshot", "a.png");
    ASSERT_STATUS(outcome, 0);
    decode("a.gif");
    ck_assert_int_eq(film.frames, 4); /* the long wait is more than one frame can last */
    ck_assert_double_eq_tol(film.centiseconds, 70300, 15);
    ck_assert_int_le(film.widest_change, 24);
    assert_png_is("a.png", &film.last);
}

static size_t count_dark_green(const struct picture *picture)
{
    size_t count = 0;
    for (int32_t i = 0; i < picture->width * picture->height; i++)
        count += picture->pixels[i].green < 80;
    return count;
}

static const char ends_on_a_block[] = "{\"display\": \"hd44780-16x2\", \"steps\": ["
                                      "{\"init\": true}, {\"data\": 255}]}";

START_TEST(a_glass_gif_fades_and_ends_settled)
{
    put_file("a.json", ends_on_a_block);
    ck_assert_int_eq(LCDSIM("run", "a.json", "--gif", "long.gif", "--for", "5s").status, 0);
    decode("long.gif");
    ck_assert(film.frames > 4 && film.frames < 25);
    size_t dark = count_dark_green(&film.last);
    ck_assert_int_eq(LCDSIM("run", "a.json", "--gif", "short.gif").status, 0);
    decode("short.gif");
    ck_assert_uint_eq(count_dark_green(&film.last), dark);
    ck_assert_int_eq(LCDSIM("run", "a.json", "--gif", "no.gif", "--contrast", "0").status, 0);
    decode("no.gif");
    ck_assert_uint_gt(dark, count_dark_green(&film.last) + 5 * 8 * 4);
}

START_TEST(a_last_screenshot_is_settled_and_a_step_shows_the_instant)
{
    put_file("a.json", ends_on_a_block);
    ck_assert_int_eq(LCDSIM("run", "a.json", "--screenshot", "a.png").status, 0);
    put_file("b.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"data\": 255}, {\"wait\": \"2s\"},"
                       "{\"screenshot\": \"a.png\", \"look\": \"glass\", \"tolerance\": 0},"
                       "{\"data\": 255}, {\"screenshot\": \"a.png\", \"look\": \"glass\"},"
                       "{\"wait\": \"50ms\"}, {\"screenshot\": \"a.png\", \"look\": \"glass\"}]}");
    struct outcome outcome = LCDSIM("run", "b.json", "--json");
    ASSERT_STATUS(outcome, 1);
    ASSERT_HAS(outcome.out, "steps[7]");
}

START_TEST(a_last_screenshot_at_a_chosen_time_shows_that_instant)
{
    put_file("a.json", ends_on_a_block);
    ck_assert_int_eq(LCDSIM("run", "a.json", "--for", "50ms", "--screenshot", "a.png").status, 0);
    put_file("b.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"data\": 255}, {\"wait\": \"50ms\"},"
                       "{\"screenshot\": \"a.png\", \"look\": \"glass\", \"tolerance\": 0}]}");
    ck_assert_int_eq(LCDSIM("run", "b.json", "--screenshot", "a.png").status, 0);
    ck_assert_int_eq(LCDSIM("run", "b.json").status, 0);
}

START_TEST(a_gif_that_cannot_be_made_is_an_error_and_spoils_nothing)
{
    put_file("a.json", ends_on_a_block);
    struct outcome outcome = LCDSIM("run", "a.json", "--gif", "nowhere/a.gif");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "nowhere/a.gif: cannot write");

    put_file("a.gif", "precious");
    put_file("main.c", "not C");
    outcome = LCDSIM("run", "main.c", "--mcu", "atmega328p", "--bus", "pcf8574", "--gif", "a.gif");
    ASSERT_STATUS(outcome, 2);
    assert_file_holds("a.gif", "precious");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_flat_gif_has_a_frame_for_each_change);
    tcase_add_test(tests, a_glass_gif_fades_and_ends_settled);
    tcase_add_test(tests, a_last_screenshot_at_a_chosen_time_shows_that_instant);
    tcase_add_test(tests, a_last_screenshot_is_settled_and_a_step_shows_the_instant);
    tcase_add_test(tests, a_gif_that_cannot_be_made_is_an_error_and_spoils_nothing);
}
