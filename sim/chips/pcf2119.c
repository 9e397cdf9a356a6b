/* The NXP PCF2119x. Figures are from its datasheet, Rev. 12. The reset pin is taken to be pulsed at
 * power-up, and the glass to get the right voltage whatever the generator is told. */
#include "chips/content.h"

enum { MIRROR_BITS = 0x03, ICON_MODE_BITS = 0x06, SCREEN_SWAPPED = 0x01 };

static void configure_screen(struct controller *controller, uint8_t byte)
{
    if (byte & SCREEN_SWAPPED)
        content_report_unmodelled(controller, "swapping the halves of the screen");
}

static void configure_display(struct controller *controller, uint8_t byte)
{
    if (byte & MIRROR_BITS)
        content_report_unmodelled(controller, "mirroring of rows or columns");
}

static void control_icons(struct controller *controller, uint8_t byte)
{
    if (byte & ICON_MODE_BITS)
        content_report_unmodelled(controller, "the icon row");
}

/* With H set, only Function Set and No Operation keep their meaning. */
static const struct extended_instruction extended[] = {
    {0x01, 0x01, "Reserved Instruction", NULL},
    {0x02, 0x03, "Screen Configuration", configure_screen},
    {0x04, 0x07, "Display Configuration", configure_display},
    {0x08, 0x0F, "Icon Control", control_icons},
    {0x10, 0x1F, "Temperature Control", NULL},
    {0x40, 0x7F, "Set Voltage Multiplier", NULL},
    {0x80, 0xFF, "Set VLCD", NULL},
    {0},
};

static const struct rom_choice roms[] = {{"R", "pcf2119-r"},
                                         {"A", "pcf2119-a"},
                                         {"D", "pcf2119-d"},
                                         {"F", "pcf2119-f"},
                                         {"I", "pcf2119-i"},
                                         {"S", "pcf2119-s"},
                                         {0}};

static const struct limits parallel = {.source = "the PCF2119", .least = PCF2119_PARALLEL_LIMITS};

const struct chip pcf2119 = {
    .name = "pcf2119",
    .caveats = "The supply range and the power-up time are unconfirmed. Mirroring, icons, the "
               "voltage generator and the reset pin are not modelled.",
    .sizes = "16x2 32x1",
    .roms = roms,
    .buses = BUS_BIT(BUS_PARALLEL8) | BUS_BIT(BUS_PARALLEL4) | BUS_BIT(BUS_I2C),
    .usual_bus = BUS_I2C,
    .first_address = 0x3A,
    .last_address = 0x3B,
    .least_millivolts = 1500,
    .most_millivolts = 5500,
    .slowest_hz = 140000,
    .typical_hz = 250000,
    .fastest_hz = 450000,
    .execution = {.nop = 30, .clear = 1650, .home = 30, .instruction = 30, .data = 30},
    .power_up = MILLISECONDS(2),
    .blink_clocks = 26112,
    .parallel_5v = &parallel,
    .parallel_3v = &parallel,
    .i2c = &i2c_fast_mode,
    .glyph_count = 16,
    .lines_by_mode = {1, 2, 1, 2},
    .short_line_bit = 0x02,
    .folds_at = 16,
    .cursor_hides_in_cgram = true,
    .extended = extended,
};
