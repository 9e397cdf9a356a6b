/* A graphic, blinking text and a banner, then instruments that show a light sensor, on an HD44780.
 */
#include "board/board.h"

#include <lcdsim/gpio.h>

enum { PIN_BACKLIGHT = 2, PIN_DARK = 8 };
enum { FRAME_MS = 20 };

static const fx_picture boat = {
    // clang-format off
    ".........#..........",
    ".........##.........",
    "........####........",
    ".......##.###.......",
    "......###.####......",
    ".....####.#####.....",
    "....#####.######....",
    "...######.#######...",
    "..#######.########..",
    ".........#..........",
    "####################",
    ".##################.",
    "..################..",
    "....................",
    ".##...##...##...##..",
    "#..###..###..###..##",
    // clang-format on
};

static void show_harbour(const struct fx_display *lcd)
{
    static const char banner[] = "Ferries leave on the hour";
    fx_load_picture(lcd, boat);
    fx_print(lcd, 0, 1, FX_PICTURE_TOP "  Pier 4\n" FX_PICTURE_BOTTOM);
    uint16_t steps = (uint16_t)(lcd->columns + sizeof banner);
    for (uint16_t step = 0; step < steps; step++) {
        fx_blink(lcd, 1, 7, "BOARDING", step / 3);
        fx_banner(lcd, 3, banner, step);
        lcd->pace(180);
    }
    fx_print(lcd, 0, 0, "               \n               ");
}

static void show_sensor(const struct fx_display *lcd)
{
    struct fx_night_light light = {0, false};
    fx_print(lcd, 0, 2, "Night light\n\nDarkness");
    for (uint16_t frame = 0;; frame++) {
        lcdsim_pin_write(PIN_BACKLIGHT, fx_follow_light(&light, lcdsim_pin_read(PIN_DARK)));
        fx_arrow(lcd, (struct fx_place){.row = 0, .column = 0, .glyph = 0}, frame / 8);
        fx_horizontal_gauge(lcd, (struct fx_place){.row = 3, .column = 2, .glyph = 1}, 15,
                            (uint8_t)(light.darkness * 73 / 100));
        fx_vertical_gauge(lcd, (struct fx_place){.row = 3, .column = 19, .glyph = 2}, 4,
                          (uint8_t)(light.darkness * 29 / 100));
        lcd->pace(FRAME_MS);
    }
}

int main(void)
{
    lcdsim_pin_mode(PIN_DARK, LCDSIM_INPUT_PULLDOWN);
    lcdsim_pin_mode(PIN_BACKLIGHT, LCDSIM_OUTPUT);
    lcdsim_pin_write(PIN_BACKLIGHT, true);

    const struct fx_display *lcd = hd44780_start();
    show_harbour(lcd);
    show_sensor(lcd);
    return 0;
}
