/* How an I2C backpack wires its port expander to a display. */
#pragma once

#include "chips/chip.h"

enum { NO_BIT = -1 };

struct backpack {
    const char *name;     /* NULL for a user's own map */
    enum display_bus bus; /* BUS_PCF8574 or BUS_MCP23008 */
    /* Port bits. Without `rw`, RW is grounded; without `backlight`, it is always on. */
    int8_t rs, rw, e, data[4], backlight;
    bool backlight_on_when_low;
    bool backlight_reads_low; /* the pin feeds a transistor's base, which holds it down */
};

size_t backpack_count(void);
const struct backpack *backpack_at(size_t index);
const struct backpack *backpack_find(const char *name); /* any letter case; NULL if unknown */
const struct backpack *backpack_usual(enum display_bus bus);
