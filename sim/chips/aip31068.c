/* The AiP31068L: the HD44780's instructions behind an I2C port. Figures are from the datasheet of
 * DFRobot's module DFR0464. The blink rate is the HD44780's, and the ROM is a stand-in. */
#include "chips/chip.h"

static const struct rom_choice roms[] = {{"A00", "hd44780-a00"}, {0}};

const struct chip aip31068 = {
    .name = "aip31068",
    .caveats = "The ROM is a stand-in. The RGB backlight of some modules is another chip, and is "
               "not modelled.",
    .sizes = "16x2",
    .roms = roms,
    .buses = BUS_BIT(BUS_I2C),
    .usual_bus = BUS_I2C,
    .first_address = 0x3E,
    .last_address = 0x3E,
    .least_millivolts = 2700,
    .most_millivolts = 5500,
    .slowest_hz = 190000,
    .typical_hz = 270000,
    .fastest_hz = 350000,
    /* 1.53 ms, 39 µs and 43 µs at 270 kHz. */
    .execution = {.clear = 4131, .home = 4131, .instruction = 105, .data = 116},
    .power_up = MILLISECONDS(50),
    .blink_clocks = 102400,
    .i2c = &i2c_fast_mode,
    .glyph_count = 8,
    .lines_by_mode = {1, 1, 2, 2},
    .has_tall_font = true,
    .write_only = true,
};
