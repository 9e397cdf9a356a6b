/* A simavr core on a board. The core runs ahead by at most one instruction: that reads its pins
 * as it begins, and what it writes to a port reaches the nets as it ends. */
#pragma once

#include "binary/module.h"
#include "binary/simavr/twi.h"
#include "firmware/machine.h"

#include <avr_ioport.h>
#include <avr_twi.h>
#include <sim_avr.h>

enum { CHIP_CALLS = 256 };

struct chip {
    struct machine machine; /* for its host, board, pins, serial line and clock */
    avr_t *avr;
    struct field pull_ups_off, sleep_enable;
    bool pins_toggle; /* a one written to PINx toggles PORTx */

    sim_time origin; /* when the core was at `first_cycle` */
    avr_cycle_count_t first_cycle;
    avr_cycle_count_t last_cycle; /* where `core_run` stops; 0 stops it after this instruction */

    avr_ioport_t *ports[AVR_PORTS];
    bool ports_written;
    struct twi *twi;
    avr_int_vector_t *twi_vector;

    uint32_t instruction; /* the address of the latest to begin */
    struct call {
        uint32_t instruction;
        uint16_t stack_pointer;
    } calls[CHIP_CALLS];
    size_t call_count;
};

#define CHIP_OF(pointer, member) CONTAINER_OF(pointer, struct chip, member)

static inline uint16_t chip_opcode(const struct chip *chip)
{
    const uint8_t *bytes = chip->avr->flash + chip->instruction;
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

sim_time core_time(const struct chip *chip);
/* Runs the instructions that begin before `until`, or up to one that touches the board. */
void core_run(struct chip *chip, sim_time until);
void core_locate(void *context, struct place *place);
void core_hear_log(avr_t *avr, int level, const char *format, va_list arguments);

void peripherals_attach(struct chip *chip, const struct binary_spec *spec);
void peripherals_reset(struct chip *chip);
void peripherals_drive_ports(struct chip *chip);
void peripherals_update_twi(struct chip *chip);
