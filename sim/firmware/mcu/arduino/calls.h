/* What the Arduino core in target/ asks of the simulator. */
#pragma once

#include <stdint.h>

struct machine;

enum { ARDUINO_PINS = 20, ARDUINO_EEPROM_SIZE = 1024 };

/* Pins are below ARDUINO_PINS, and modes are Arduino.h's. */
struct arduino_calls {
    void (*start)(struct machine *machine); /* between the global constructors and setup() */
    void (*mode)(struct machine *machine, uint8_t pin, uint8_t mode);
    void (*write)(struct machine *machine, uint8_t pin, _Bool high);
    _Bool (*read)(struct machine *machine, uint8_t pin);
    _Bool (*is_pulled_low)(struct machine *machine, uint8_t pin);
    /* In clock cycles. A period of 0 ends the wave; with 0 milliseconds it lasts. */
    void (*wave)(struct machine *machine, uint8_t pin, uint32_t period, uint32_t high,
                 uint32_t milliseconds);
    void (*sense)(struct machine *machine, uint8_t interrupt, _Bool attached, uint8_t mode);
    void (*enable_interrupts)(struct machine *machine, _Bool enabled);
    void (*delay)(struct machine *machine, uint32_t count, uint32_t unit_ns);
    uint32_t (*clock_hz)(struct machine *machine);
    uint64_t (*time)(struct machine *machine, uint32_t unit_ns);
    void (*require_start)(struct machine *machine, const char *function);

    void (*serial_begin)(struct machine *machine, uint32_t baud); /* 0 ends it */
    void (*serial_write)(struct machine *machine, uint8_t byte);
    void (*serial_flush)(struct machine *machine);
    void (*wire_begin)(struct machine *machine, _Bool enabled);
    /* Returns what Wire.endTransmission does. */
    uint8_t (*wire_transfer)(struct machine *machine, uint8_t address, _Bool reads, uint8_t *bytes,
                             uint8_t count, _Bool stop);
    uint8_t *(*eeprom)(struct machine *machine);
};
