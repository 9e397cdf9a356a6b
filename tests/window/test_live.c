#include "scenario/image_file.h"
#include "window/desktop.h"

static void check_buttons_and_pause(void)
{
    PRESS("n"); /* bound to the button, so it does not step */
    AWAIT(shows_cells("###............."));
    PRESS("space", "n", "minus");
    AWAIT(shows_text("speed 1/2"));
    AWAIT(shows_text("paused at"));
    AWAIT(shows_cells("###............."));
    PRESS("plus", "equal");
    AWAIT(shows_text("speed x2"));
    PRESS("0", "space");
    AWAIT(shows_cells("####............"));
    AWAIT(!shows_text("speed"));
    PRESS("r");
    AWAIT(shows_cells("##.............."));
}

static void check_contrast(void)
{
    PRESS("--repeat", "10", "--repeat-delay", "1", "bracketleft");
    AWAIT(shows_cells("................"));
    PRESS("--repeat", "10", "--repeat-delay", "1", "bracketright");
    AWAIT(shows_cells("##.............."));
}

static void check_screenshot(void)
{
    put_file("lcdsim-001.png", "mine");
    PRESS("s");
    struct error error;
    struct picture picture;
    AWAIT(image_file_read("lcdsim-002.png", &picture, &error));
    ck_assert_int_gt(picture.width, picture.height);
    picture_free(&picture);
    assert_file_holds("lcdsim-001.png", "mine");
}

static void check_help(void)
{
    PRESS("question");
    AWAIT(shows_text("step one instruction"));
    PRESS("Escape");
    AWAIT(shows_cells("##.............."));
}

static void check_steps_and_inspector(void)
{
    PRESS("space", "R");
    AWAIT(shows_cells("################")); /* as any module that is not initialised */
    PRESS("Tab");
    AWAIT(shows_text("tally.c:25: error:"));
    AWAIT(shows_text("bits 8  lines 1"));
    PRESS("period"); /* Function set */
    AWAIT(shows_text("bits 8  lines 2"));
    AWAIT(shows_text("display 0"));
    PRESS("period", "period", "period", "period"); /* on, clear, the lost byte, one block */
    AWAIT(shows_text("address DDRAM 01"));
    AWAIT(shows_text("data    58  'X' at DDRAM 00 (lost"));
    PRESS("i");
    AWAIT(shows_cells("#..............."));
}

START_TEST(keys_work_the_bench)
{
    START("run", "tally.json");
    AWAIT(shows_cells("##.............."));
    check_buttons_and_pause();
    check_contrast();
    check_screenshot();
    check_help();
    check_steps_and_inspector();
    PRESS("q");
    ck_assert_int_eq(desktop_wait_for_exit(), 1);
}

START_TEST(saved_files_are_reloaded)
{
    START("run", "tally.json", "--watch", "--allow", "write-while-busy");
    AWAIT(shows_cells("##.............."));
    put_file("blocks.h", "#error not yet\n");
    AWAIT(shows_text("not yet"));
    put_file("blocks.h", "#define BLOCKS 5\n");
    AWAIT(shows_cells("#####..........."));
    ck_assert(!shows_text("not yet"));

    PRESS("space");
    AWAIT(shows_text("paused at"));
    put_file("tally.json", "{\"display\": \"hd44780-8x2\", \"steps\": [{\"init\": true},"
                           "{\"data\": [255, 32, 255]}]}");
    AWAIT(shows_cells("#.#....."));
    PRESS("Escape");
    ck_assert_int_eq(desktop_wait_for_exit(), 0);
}

void add_tests(TCase *tests)
{
    desktop_add_fixture(tests);
    tcase_add_test(tests, keys_work_the_bench);
    tcase_add_test(tests, saved_files_are_reloaded);
}
