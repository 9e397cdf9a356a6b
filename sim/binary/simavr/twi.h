/* The TWI of the source-level AVR platform, working on simavr's registers. simavr's own passes
 * whole messages and has no edges. */
#pragma once

#include "firmware/mcu/avr/layout.h"

struct twi_spec {
    struct machine *machine;
    uint8_t *io;
    uint16_t rate, control;
    struct avr_pin scl, sda;
    void (*changed)(struct machine *machine); /* TWCR may have */
};

struct twi *twi_create(const struct twi_spec *spec);
void twi_destroy(struct twi *twi);
void twi_reset(struct twi *twi);
void twi_store(struct twi *twi, uint16_t address, uint8_t value);
uint8_t twi_pins_taken(const struct twi *twi, size_t port);
