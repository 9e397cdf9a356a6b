/* The state of an Arduino Uno, shared by its pins and its buses. */
#pragma once

#include "firmware/machine.h"
#include "firmware/mcu/arduino/calls.h"

/* The ATmega328P's addresses. */
enum { PINB = 0x23, PORTD = 0x2B, SREG = 0x5F, TWBR = 0xB8, TWSR = 0xB9, UCSR0A = 0xC0 };
enum { PIN_RX = 0, PIN_TX = 1, PIN_INT0 = 2, PIN_SDA = 18, PIN_SCL = 19, INTERRUPT_COUNT = 2 };

struct wave {
    sim_time period, high, since, until; /* no wave has a period of 0 */
};

struct external_interrupt {
    bool attached, requested, level;
    uint8_t mode;
};

struct uno {
    struct machine *machine;
    struct machine_i2c i2c;
    struct part wave_timer;
    uint8_t eeprom[ARDUINO_EEPROM_SIZE];

    struct uno_state { /* what a reset clears */
        uint32_t outputs, latch;
        struct wave waves[ARDUINO_PINS];
        struct external_interrupt interrupts[INTERRUPT_COUNT];
        bool started, wire_enabled;
        sim_time frame, sent_at; /* of the UART, which is off while `frame` is 0 */
    } state;
};

static inline struct uno_state *state_of(const struct machine *machine)
{
    return &((struct uno *)machine->chip)->state;
}

void uno_drive_pins(struct machine *machine);
void uno_sense_pins(struct machine *machine);
uint8_t uno_load(struct machine *machine, struct field field, bool latch);
void uno_store(struct machine *machine, uint32_t address, uint8_t value);
void uno_take_interrupt(struct machine *machine);
bool uno_can_wake(const struct machine *machine);

void uno_mode(struct machine *machine, uint8_t pin, uint8_t mode);
void uno_write(struct machine *machine, uint8_t pin, bool high);
bool uno_read(struct machine *machine, uint8_t pin);
bool uno_is_pulled_low(struct machine *machine, uint8_t pin);
void uno_wave(struct machine *machine, uint8_t pin, uint32_t period, uint32_t high,
              uint32_t milliseconds);
void uno_sense(struct machine *machine, uint8_t interrupt, bool attached, uint8_t mode);
void uno_enable_interrupts(struct machine *machine, bool enabled);
