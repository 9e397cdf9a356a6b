/* The Sitronix ST7032i. Figures are from its datasheet, V1.4, for the slowest of its three clocks.
 * The blink rate is the HD44780's, and the ROM is a stand-in. */
#include "chips/controller.h"

enum { FOLLOWER_ON = 0x08, CONTRAST_LOW_BITS = 0x0F, CONTRAST_HIGH_BITS = 0x30 };

static void set_icon_address(struct controller *controller, uint8_t byte)
{
    (void)byte;
    controller->in_icons = true;
}

static void control_power(struct controller *controller, uint8_t byte)
{
    controller->contrast =
        (uint8_t)((controller->contrast & CONTRAST_LOW_BITS) | (byte << 4 & CONTRAST_HIGH_BITS));
}

static void control_follower(struct controller *controller, uint8_t byte)
{
    controller->follower_off = !(byte & FOLLOWER_ON);
}

static void set_contrast(struct controller *controller, uint8_t byte)
{
    controller->contrast =
        (uint8_t)((controller->contrast & CONTRAST_HIGH_BITS) | (byte & CONTRAST_LOW_BITS));
}

/* With IS set, these replace Shift and Set CGRAM Address. */
static const struct extended_instruction extended[] = {
    {0x10, 0x1F, "Bias and Oscillator", NULL},
    {0x40, 0x4F, "Set Icon Address", set_icon_address},
    {0x50, 0x5F, "Power, Icon and Contrast Control", control_power},
    {0x60, 0x6F, "Follower Control", control_follower},
    {0x70, 0x7F, "Contrast Set", set_contrast},
    {0},
};

static const struct rom_choice roms[] = {{"A00", "hd44780-a00"}, {0}};

const struct chip st7032 = {
    .name = "st7032",
    .caveats = "The ROM is a stand-in, and the effect of contrast is approximate. Icons, the "
               "booster, the follower's gain and the choice of clock are not modelled.",
    .sizes = "16x2 8x2",
    .roms = roms,
    .buses = BUS_BIT(BUS_I2C),
    .usual_bus = BUS_I2C,
    .first_address = 0x3E,
    .last_address = 0x3E,
    .least_millivolts = 2700,
    .most_millivolts = 5500,
    .slowest_hz = 380000,
    .typical_hz = 380000,
    .fastest_hz = 700000,
    .execution = {.clear = 4104, .home = 4104, .instruction = 100, .data = 100},
    .power_up = MILLISECONDS(40),
    .blink_clocks = 144000,
    .i2c = &i2c_fast_mode,
    .glyph_count = 8,
    .lines_by_mode = {1, 1, 2, 2},
    .short_line_bit = 0x04,
    .short_line_is_double_height = true,
    .write_only = true,
    .extended = extended,
    .follower_on = 0x6C,
};
