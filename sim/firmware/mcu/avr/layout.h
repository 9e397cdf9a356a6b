/* Where a family of parts has its peripherals. Addresses are in the data space; 0 is none. */
#pragma once

#include "firmware/mcu.h"

enum { AVR_PORTS = 11, AVR_TIMERS = 6, AVR_COMPARES = 3, AVR_UARTS = 4, AVR_INPUTS = 8 };

struct avr_pin {
    uint8_t port, mask;
};

/* A timer's overflow or compare match. */
struct timer_event {
    uint8_t mask, vector; /* the same bit is its flag and its enable */
    uint16_t compare;
    struct avr_pin output;
};

struct timer_layout {
    uint16_t control_a, control_b; /* the same in the older 8-bit timers */
    uint16_t count, capture;       /* only 16-bit timers capture */
    uint16_t flags, enables;
    struct field crystal; /* ASn; such a timer also has more prescaler steps */
    struct timer_event overflow, compares[AVR_COMPARES];
};

struct uart_layout {
    uint16_t status, control, baud_low, baud_high, data;
    uint8_t empty_vector; /* that for the end of a frame follows it */
};

/* INTn. With a one-bit `sense`, it knows only falling and rising edges. */
struct input_layout {
    struct avr_pin pin;
    struct field sense;
    uint8_t mask, vector;
};

struct avr_layout {
    bool classic;              /* PINx does not toggle, and `sbi` rewrites the whole register */
    uint16_t ports[AVR_PORTS]; /* PINx; DDRx and PORTx follow */
    struct field pull_ups_off, sleep_enable, sleep_mode;
    struct timer_layout timers[AVR_TIMERS];
    struct uart_layout uarts[AVR_UARTS];

    uint16_t input_flags, input_enables;
    struct input_layout inputs[AVR_INPUTS];
    uint8_t change_vector; /* PCINT0's */
    struct {
        struct avr_pin pins;
        uint8_t shift; /* from the port's bits to PCMSKn's */
        uint8_t group;
    } changes[4];

    struct {
        uint16_t rate, control; /* TWSR, TWAR and TWDR follow TWBR */
        uint8_t vector;
        struct avr_pin scl, sda;
    } twi;
    struct {
        uint16_t result, control, select;
        struct field trigger;
        uint8_t vector;
    } adc;
    struct {
        uint16_t control; /* EEDR and EEAR follow */
        uint16_t write_us;
        uint8_t vector;
    } eeprom;
    struct {
        uint16_t control;
        uint8_t vector;
    } watchdog;
    uint16_t spi_status, comparator;
};
