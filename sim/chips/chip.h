/* What each controller does differently, as data. */
#pragma once

#include "bus/timing.h"

enum display_bus { BUS_PARALLEL8, BUS_PARALLEL4, BUS_I2C, BUS_PCF8574, BUS_MCP23008, BUS_COUNT };

extern const char *const bus_names[BUS_COUNT];

#define BUS_BIT(bus) (1U << (bus))

static inline bool bus_is_parallel(enum display_bus bus)
{
    return bus == BUS_PARALLEL8 || bus == BUS_PARALLEL4;
}

static inline bool bus_is_backpack(enum display_bus bus)
{
    return bus == BUS_PCF8574 || bus == BUS_MCP23008;
}

/* Whether a controller on it takes a byte at a time, once it is initialised. */
static inline bool bus_has_eight_bits(enum display_bus bus)
{
    return bus == BUS_PARALLEL8 || bus == BUS_I2C;
}

struct rom_choice {
    const char *name; /* as users type it: "A00" */
    const char *font; /* for font_find */
};

/* Execution times, in tenths of an oscillator clock. */
struct execution {
    uint16_t nop, clear, home, instruction, data;
    uint16_t t_add; /* from the end of busy until the address counter steps */
};

struct smart;

struct controller;

/* One that takes over the bytes from `first` to `last` while bit 0 of Function set is 1. */
struct extended_instruction {
    uint8_t first, last;
    const char *name;
    void (*execute)(struct controller *controller, uint8_t byte); /* NULL if nothing shows of it */
};

/* In ns. The PCF2116 borrows them. */
#define PCF2119_PARALLEL_LIMITS                                                                    \
    {                                                                                              \
        [T_CYC_E] = 500, [PW_EH] = 220, [T_AS] = 50, [T_AH] = 25, [T_DSW] = 60, [T_H] = 25,        \
        [T_DDR] = 150                                                                              \
    }

struct chip {
    const char *name;
    const char *caveats; /* for users: what is unconfirmed or not modelled, in a sentence or two */
    const char *sizes;   /* for geometry_find; separated by spaces, the usual one first */
    const struct rom_choice *roms; /* the default first; ends with a NULL name */
    uint32_t buses;                /* BUS_BITs */
    enum display_bus usual_bus;
    uint8_t first_address, last_address; /* on BUS_I2C; the first is the usual one */
    bool any_address;                    /* it can be set to any other that I2C does not reserve */
    uint32_t least_millivolts, most_millivolts;
    const struct smart *smart; /* NULL for a bare controller */
    const char *keys;          /* the codes of its keypad, or NULL */

    uint32_t slowest_hz, typical_hz, fastest_hz;
    struct execution execution;
    sim_time power_up;
    uint32_t blink_clocks; /* of each phase */
    const struct limits *parallel_5v, *parallel_3v, *i2c;

    uint8_t glyph_count;      /* in CGRAM */
    uint8_t lines_by_mode[4]; /* by bits 3 and 2 of Function set */
    bool has_alert;           /* the pin */
    bool has_tall_font;
    bool cursor_shift_loads_register;
    bool cursor_hides_in_cgram;
    bool control_byte_has_rw; /* and Function set has G: the PCF2116's layouts */
    bool write_only;

    uint8_t short_line_bit; /* of Function set: a single line of 40 bytes */
    bool short_line_is_double_height;
    uint8_t folds_at; /* if not 0, one line goes on from here on the second row's drivers */
    const struct extended_instruction *extended; /* NULL, or ends with a NULL name */
    uint8_t follower_on; /* if not 0, the glass is blank until an extended instruction like this */
};

struct addresses {
    int32_t usual, first, last;
    int32_t second_block; /* how far above them the PCF8574A's lie, or 0 */
};

size_t chip_count(void);
const struct chip *chip_at(size_t index);
const struct chip *chip_find(const char *name); /* any letter case; NULL if unknown */
uint8_t chip_function_set(const struct chip *chip, uint8_t lines, bool eight_bits);
/* On one of the I2C buses. Behind a backpack the chip does not matter, and may be NULL. */
struct addresses chip_addresses(const struct chip *chip, enum display_bus bus);
