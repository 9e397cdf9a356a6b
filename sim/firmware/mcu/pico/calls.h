/* What the Pico SDK's functions ask of the simulator. Masks have a bit for each pin. */
#pragma once

#include <stdint.h>

struct machine;

enum { RP2040_PINS = 30, RP2040_I2C_COUNT = 2 };
enum { RP2040_ALARM_VECTOR = 0, RP2040_PIN_VECTOR = 13 };
enum { RP2040_REFUSED = -1, RP2040_TIMED_OUT = -2 };

/* In the order of the bits of an event mask. */
enum rp2040_event { RP2040_LOW, RP2040_HIGH, RP2040_FELL, RP2040_ROSE, RP2040_EVENT_COUNT };

struct rp2040_pads {
    uint32_t low, high, pull_up, pull_down;
    uint32_t i2c; /* the pins that are given to the I2C blocks */
};

struct rp2040_transfer {
    uint32_t block, count;
    uint8_t address;
    _Bool stop;
    const uint8_t *out; /* one of these is NULL */
    uint8_t *in;
    uint64_t deadline_us;
};

struct rp2040_calls {
    void (*drive)(struct machine *machine, struct rp2040_pads pads);
    uint64_t (*read)(struct machine *machine, uint64_t pins);
    void (*watch)(struct machine *machine, uint32_t pins, uint32_t events, _Bool enabled);
    uint32_t (*take_events)(struct machine *machine, uint32_t pin);
    _Bool (*mask_interrupts)(struct machine *machine, _Bool masked); /* returns the old state */

    uint64_t (*time)(struct machine *machine, uint32_t unit_ns);
    void (*sleep)(struct machine *machine, uint64_t microseconds);
    void (*set_alarm)(struct machine *machine, uint64_t time_us);
    uint32_t (*clock_hz)(struct machine *machine);

    void (*i2c_enable)(struct machine *machine, uint32_t block, uint32_t hertz); /* 0 disables */
    int32_t (*i2c_transfer)(struct machine *machine, struct rp2040_transfer transfer);

    void (*lacks)(struct machine *machine, const char *what, const char *consequence);
    void (*panic)(struct machine *machine);
};
