/* What the AVR's library asks of the simulator. */
#pragma once

#include <stdint.h>

struct machine;

struct avr_calls {
    void (*sleep)(struct machine *machine);
    _Bool (*is_asleep)(struct machine *machine);
    void (*feed_watchdog)(struct machine *machine);
    /* As a programmer does, so only the first time. */
    void (*program_eeprom)(struct machine *machine, const uint8_t *bytes, uint32_t count);
    uint8_t (*read_eeprom)(struct machine *machine, uint32_t address);
    void (*write_eeprom)(struct machine *machine, uint32_t address, uint8_t value);
};

#define AVR_CALLS ((const struct avr_calls *)__lcdsim_core.platform)
