/* Between the arrays through which firmware reaches registers, and the platform's model of them.
 * An offset counts from the start of `struct core`. */
#pragma once

#include "firmware/machine.h"
#include "firmware/mcu/common/lcdsim_core.h"

/* Before a load: fills in what the firmware is about to read. */
void registers_fill(struct machine *machine, struct core *core, size_t offset, size_t size);
/* Before a store: fills in what a store to a bit-field must leave as it is. */
void registers_prepare(struct machine *machine, struct core *core, size_t offset, size_t size);
void registers_commit_to_model(struct machine *machine, struct core *core, size_t offset,
                               size_t size);

static inline bool is_plain(const struct machine *machine, size_t offset, size_t size)
{
    return size == 1 && offset < offsetof(struct core, bits) &&
           machine->shortcuts[offset % REGISTER_COUNT].plain;
}

/* Stands in for `registers_fill` and `registers_prepare` if it returns true. */
static inline bool registers_fill_plain(const struct machine *machine, struct core *core,
                                        size_t offset, size_t size)
{
    if (!is_plain(machine, offset, size))
        return false;
    ((uint8_t *)core)[offset] = machine->registers[offset % REGISTER_COUNT];
    return true;
}

/* After a store: acts on it. */
static inline void registers_commit(struct machine *machine, struct core *core, size_t offset,
                                    size_t size)
{
    size_t address = offset % REGISTER_COUNT;
    const struct shortcut *shortcut = &machine->shortcuts[address];
    uint8_t flipped = ((const uint8_t *)core)[offset] ^ machine->registers[address];
    if (!is_plain(machine, offset, size) || !flipped || flipped & ~shortcut->outputs) {
        registers_commit_to_model(machine, core, offset, size);
        return;
    }
    machine->registers[address] ^= flipped;
    machine_event(machine);
    pins_flip(&machine->pins, shortcut->port, flipped);
}
