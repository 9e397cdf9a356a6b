#include "binary/simavr/twi.h"

#include "firmware/mcu/avr/avr.h"

#include <stdlib.h>

struct twi {
    struct avr chip;
    struct avr_layout layout;
    void (*changed)(struct machine *machine);
};

/* These two are all that the TWI asks of the rest of its chip. */
void avr_update_interrupts(struct avr *chip)
{
    CONTAINER_OF(chip, struct twi, chip)->changed(chip->machine);
}

void avr_drive_port(struct avr *chip, size_t port)
{
    (void)port;
    avr_update_interrupts(chip);
}

struct twi *twi_create(const struct twi_spec *spec)
{
    struct twi *twi = allocate(1, sizeof *twi);
    twi->layout.twi.rate = spec->rate;
    twi->layout.twi.control = spec->control;
    twi->layout.twi.scl = spec->scl;
    twi->layout.twi.sda = spec->sda;
    twi->changed = spec->changed;
    twi->chip.layout = &twi->layout;
    twi->chip.machine = spec->machine;
    twi->chip.io = spec->io;
    i2c_master_attach(&twi->chip.twi, spec->machine->board);
    return twi;
}

void twi_destroy(struct twi *twi)
{
    board_detach(&twi->chip.twi.part);
    free(twi);
}

void twi_reset(struct twi *twi)
{
    i2c_master_reset(&twi->chip.twi);
    avr_reset_twi(&twi->chip);
}

void twi_store(struct twi *twi, uint16_t address, uint8_t value)
{
    if (!avr_store_twi(&twi->chip, address, value))
        twi->chip.io[address] = value;
}

uint8_t twi_pins_taken(const struct twi *twi, size_t port)
{
    struct avr_pin scl = twi->layout.twi.scl, sda = twi->layout.twi.sda;
    return port == scl.port && avr_twi_is_on(&twi->chip) ? scl.mask | sda.mask : 0;
}
