/* What a platform tells the machine that runs its firmware. */
#pragma once

#include "firmware/build/build.h"
#include "firmware/mcu/common/lcdsim_core.h"

struct machine;

struct port {
    const char *name; /* a pin's name is this and its bit number; empty where pins are numbered */
    uint8_t width;
};

/* In instruction cycles; `struct core_costs` says of what. A target with `prices` has its
 * blocks, calls and memory charged by those instead. */
struct costs {
    uint8_t block, turn, call, memory, io;
};

/* Some bits of one byte in the register space. */
struct field {
    uint32_t address;
    uint8_t mask;
};

struct mcu_model {
    struct target target;
    const char *pin_summary, *coverage;
    const char *usual_scl, *usual_sda;
    const char *const *telling_headers; /* patterns in lower case, then NULL */
    const struct port *ports;
    size_t port_count;
    const char *const *other_port_names; /* of the first port, then NULL; may be NULL */
    const char *const *pin_prefixes; /* for each port, where PORTD has the pin RD4; may be NULL */
    uint32_t clocks_per_cycle;
    struct costs costs;

    size_t chip_size;  /* of `machine->chip`, the state of the peripherals */
    const void *calls; /* for the platform's target code */

    /* All but `reset` may be NULL. */
    int32_t (*find_alias)(const char *name); /* the pin with this other name, or -1 */
    void (*attach)(struct machine *machine);
    void (*detach)(struct machine *machine);
    void (*reset)(struct machine *machine); /* the registers are zero */
    struct field (*find_bit)(uint32_t bit_address);
    /* With `latch`, a port gives what was stored in it instead of the levels of its pins. */
    uint8_t (*load)(struct machine *machine, struct field field, bool latch);
    void (*store)(struct machine *machine, uint32_t address, uint8_t value);
    void (*pins_changed)(struct machine *machine);
    /* Serves the most urgent request, and updates `machine->interrupt_pending`. */
    void (*take_interrupt)(struct machine *machine);
    /* Whether a flag may yet be set or an interrupt come, if the firmware does nothing more. */
    bool (*can_wake)(const struct machine *machine);
    /* The name of the peripheral that these bits belong to, if it is not modelled. */
    const char *(*unmodelled)(struct field field);
};

extern const struct mcu_model mcu_generic, mcu_arduino, mcu_8051, mcu_xe167, mcu_pico, mcu_stm32;
