#include "firmware/registers.h"

enum {
    LATCHES = offsetof(struct core, latches),
    BITS = offsetof(struct core, bits),
    END = BITS + CORE_BIT_COUNT,
};

static struct field field_at(const struct machine *machine, size_t offset)
{
    if (offset < BITS)
        return (struct field){(uint32_t)(offset < LATCHES ? offset : offset - LATCHES), 0xFF};
    uint32_t bit = (uint32_t)(offset - BITS);
    return machine->mcu->find_bit ? machine->mcu->find_bit(bit)
                                  : (struct field){bit / 8, (uint8_t)(1 << bit % 8)};
}

static bool is_register(const struct machine *machine, struct field field)
{
    return field.address < sizeof machine->registers;
}

static uint8_t load(struct machine *machine, struct field field, bool latch)
{
    return machine->mcu->load ? machine->mcu->load(machine, field, latch)
                              : machine->registers[field.address];
}

static void fill(struct machine *machine, struct core *core, size_t offset, bool latch)
{
    struct field field = field_at(machine, offset);
    if (!is_register(machine, field)) {
        machine_lacks(machine, "the external bus", "what is there acts as memory; no pin moves");
        return;
    }
    uint8_t value = load(machine, field, latch) & field.mask;
    ((uint8_t *)core)[offset] = offset < BITS ? value : value != 0;
}

void registers_fill(struct machine *machine, struct core *core, size_t offset, size_t size)
{
    machine->activity.read_register = true;
    machine->activity.last_read = field_at(machine, offset);
    for (size_t at = offset; at < MIN(offset + size, END); at++)
        fill(machine, core, at, at >= LATCHES && at < BITS);
}

void registers_prepare(struct machine *machine, struct core *core, size_t offset, size_t size)
{
    for (size_t at = offset; at < MIN(offset + size, BITS); at++)
        fill(machine, core, at, true);
}

static void commit(struct machine *machine, const struct core *core, size_t offset)
{
    struct field field = field_at(machine, offset);
    uint8_t value = ((const uint8_t *)core)[offset];
    if (!is_register(machine, field)) {
        machine_event(machine);
        return;
    }
    if (offset >= BITS)
        value = (uint8_t)((load(machine, field, true) & ~field.mask) | (value ? field.mask : 0));
    if (value != machine->registers[field.address])
        machine_event(machine);
    if (machine->mcu->store)
        machine->mcu->store(machine, field.address, value);
    else
        machine->registers[field.address] = value;
}

void registers_commit_to_model(struct machine *machine, struct core *core, size_t offset,
                               size_t size)
{
    for (size_t at = offset; at < MIN(offset + size, END); at++)
        commit(machine, core, at);
    pins_apply(&machine->pins);
}
