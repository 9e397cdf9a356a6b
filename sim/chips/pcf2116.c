/* The Philips PCF2116, and the PCF2114, which differs in its glass alone. Figures are from the
 * datasheet of the EA T123A-I2C module. The oscillator's range is unconfirmed, and the parallel
 * timings are those of the later PCF2119. */
#include "chips/chip.h"

static const struct limits parallel = {.source = "the PCF2116", .least = PCF2119_PARALLEL_LIMITS};

static const struct rom_choice roms[] = {{"C", "pcf2116-c"}, {"A", "pcf2116-a"}, {0}};

/* N=0 with M=1 is reserved. One phone display is known to run four lines in it. */
#define FAMILY                                                                                     \
    .roms = roms, .buses = BUS_BIT(BUS_PARALLEL8) | BUS_BIT(BUS_PARALLEL4) | BUS_BIT(BUS_I2C),     \
    .usual_bus = BUS_I2C, .first_address = 0x3A, .last_address = 0x3B, .least_millivolts = 2500,   \
    .most_millivolts = 6000, .slowest_hz = 90000, .typical_hz = 150000, .fastest_hz = 225000,      \
    .execution = {.clear = 1650, .home = 30, .instruction = 30, .data = 30},                       \
    .power_up = MILLISECONDS(2), .blink_clocks = 75000, .parallel_5v = &parallel,                  \
    .parallel_3v = &parallel, .i2c = &i2c_standard_mode, .glyph_count = 16,                        \
    .lines_by_mode = {1, 4, 2, 4}, .cursor_hides_in_cgram = true, .control_byte_has_rw = true,     \
    .caveats = "The oscillator's range and the parallel timing (the PCF2119's) are unconfirmed. "  \
               "ROM A is a stand-in, and ROM G is not modelled."

const struct chip pcf2116 = {.name = "pcf2116", .sizes = "12x3 12x4 24x1 24x2", FAMILY};
const struct chip pcf2114 = {.name = "pcf2114", .sizes = "12x2 12x3 12x4 24x2", FAMILY};
