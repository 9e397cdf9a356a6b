/* What <lcdsim/gpio.h> asks of the simulator. */
#pragma once

#include <stdint.h>

struct machine;

enum { GENERIC_CALL_CYCLES = 4 };

struct generic_transfer {
    uint8_t address;
    _Bool writes, reads;
    const uint8_t *out;
    uint8_t *in;
    uint32_t out_count, in_count; /* as wide as the target's size_t */
};

struct generic_calls {
    void (*mode)(struct machine *machine, uint32_t first, uint32_t count, uint32_t mode);
    void (*write)(struct machine *machine, uint32_t first, uint32_t count, uint32_t levels);
    uint32_t (*read)(struct machine *machine, uint32_t first, uint32_t count);
    void (*delay)(struct machine *machine, uint32_t count, uint32_t unit_ns);
    uint64_t (*time)(struct machine *machine, uint32_t unit_ns);
    void (*i2c_init)(struct machine *machine, uint32_t scl, uint32_t sda, uint32_t hertz);
    uint8_t (*i2c_transfer)(struct machine *machine, struct generic_transfer transfer);
};
