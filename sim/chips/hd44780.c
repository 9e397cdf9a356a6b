/* The Hitachi HD44780U and its clones. Figures are from datasheet ADE-207-272(Z). The clones' bus
 * timings are unconfirmed, and the SPLC780 borrows the HD44780's. */
#include "chips/chip.h"

#define PARALLEL_LIMITS(name, t_cyc_e, pw_eh, t_as, t_ah, t_dsw, t_h, t_ddr)                       \
    (&(const struct limits){.source = (name),                                                      \
                            .least = {t_cyc_e, pw_eh, t_as, t_ah, t_dsw, t_h, t_ddr}})

static const struct rom_choice roms[] = {{"A00", "hd44780-a00"}, {"A02", "hd44780-a02"}, {0}};
static const struct rom_choice clone_roms[] = {
    {"A00", "hd44780-a00-clone"}, {"A02", "hd44780-a02"}, {0}};

#define FAMILY                                                                                     \
    .sizes = "16x2 8x1 8x2 16x1 16x1-linear 16x4 20x2 20x4 24x2 40x2 40x4",                        \
    .buses = BUS_BIT(BUS_PARALLEL8) | BUS_BIT(BUS_PARALLEL4) | BUS_BIT(BUS_PCF8574) |              \
             BUS_BIT(BUS_MCP23008),                                                                \
    .usual_bus = BUS_PARALLEL8, .least_millivolts = 2700, .most_millivolts = 5500,                 \
    .slowest_hz = 190000, .typical_hz = 270000, .fastest_hz = 350000,                              \
    .power_up = MILLISECONDS(10), .blink_clocks = 102400, .glyph_count = 8,                        \
    .lines_by_mode = {1, 1, 2, 2}, .has_tall_font = true, .cursor_shift_loads_register = true

#define HD44780_BUS                                                                                \
    .parallel_5v = PARALLEL_LIMITS("the HD44780 at 5 V", 500, 230, 40, 10, 80, 10, 160),           \
    .parallel_3v = PARALLEL_LIMITS("the HD44780 below 4.5 V", 1000, 450, 60, 20, 195, 10, 360)

const struct chip hd44780 = {
    .name = "hd44780",
    .caveats = "A failed power-on reset is not modelled.",
    FAMILY,
    HD44780_BUS,
    .roms = roms,
    .execution = {.clear = 4100, .home = 4100, .instruction = 100, .data = 100, .t_add = 15},
};

/* 1.53 ms, 39 µs and 43 µs at 270 kHz. */
const struct chip ks0066 = {
    .name = "ks0066",
    .caveats = "Its bus timing is unconfirmed.",
    FAMILY,
    .parallel_5v = PARALLEL_LIMITS("the KS0066 at 5 V", 500, 230, 40, 10, 80, 10, 120),
    .parallel_3v = PARALLEL_LIMITS("the KS0066 below 4.5 V", 1000, 450, 60, 20, 195, 10, 360),
    .roms = clone_roms,
    .execution = {.clear = 4131, .home = 4131, .instruction = 105, .data = 116, .t_add = 15},
};

const struct chip st7066 = {
    .name = "st7066",
    .caveats = "Its bus timing is unconfirmed.",
    FAMILY,
    .parallel_5v = PARALLEL_LIMITS("the ST7066 at 5 V", 1200, 140, 0, 10, 40, 10, 100),
    .parallel_3v = PARALLEL_LIMITS("the ST7066 below 4.5 V", 1200, 460, 0, 10, 80, 10, 320),
    .roms = clone_roms,
    .execution = {.clear = 4100, .home = 4100, .instruction = 100, .data = 100, .t_add = 15},
};

/* 38 µs at 270 kHz. */
const struct chip splc780 = {
    .name = "splc780",
    .caveats = "Its bus timing is unconfirmed: it is the HD44780's.",
    FAMILY,
    HD44780_BUS,
    .roms = clone_roms,
    .execution = {.clear = 4100, .home = 4100, .instruction = 103, .data = 103, .t_add = 15},
};
