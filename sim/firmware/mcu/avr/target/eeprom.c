#include "../../common/lcdsim_core.h"
#include "../../libc/target/libc.h"
#include "../calls.h"

#define MACHINE __lcdsim_core.machine
enum { CALL_CYCLES = 16 };

/* The linker's bounds of the EEMEM variables; the empty array makes sure that there are some. */
__attribute__((used, section("lcdsim_eeprom"))) static uint8_t no_variable[0];
__attribute__((weak, visibility("hidden"))) extern uint8_t __start_lcdsim_eeprom[],
    __stop_lcdsim_eeprom[];

/* A place is an EEMEM variable or a plain number. */
static uint32_t open_at(const void *place, core_address caller)
{
    uintptr_t start = (uintptr_t)__start_lcdsim_eeprom, address = (uintptr_t)place;
    uintptr_t size = (uintptr_t)__stop_lcdsim_eeprom - start;
    __lcdsim_enter(caller, CALL_CYCLES);
    AVR_CALLS->program_eeprom(MACHINE, __start_lcdsim_eeprom, (uint32_t)size);
    return (uint32_t)(address - start < size ? address - start : address);
}

static void fetch(void *to, uint32_t address, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        ((uint8_t *)to)[i] = AVR_CALLS->read_eeprom(MACHINE, address + i);
}

static void keep(const uint8_t *from, uint32_t address, size_t count, bool always)
{
    for (uint32_t i = 0; i < count; i++)
        if (always || AVR_CALLS->read_eeprom(MACHINE, address + i) != from[i])
            AVR_CALLS->write_eeprom(MACHINE, address + i, from[i]);
}

REPLACEABLE void eeprom_read_block(void *to, const void *place, target_size count)
{
    fetch(to, open_at(place, CORE_CALLER), count);
}

REPLACEABLE void eeprom_write_block(const void *from, void *place, target_size count)
{
    keep(from, open_at(place, CORE_CALLER), count, true);
}

REPLACEABLE void eeprom_update_block(const void *from, void *place, target_size count)
{
    keep(from, open_at(place, CORE_CALLER), count, false);
}

#define WRITER(name, type, always)                                                                 \
    REPLACEABLE void name(__typeof__(type) *place, type value)                                     \
    {                                                                                              \
        keep((const uint8_t *)&value, open_at(place, CORE_CALLER), sizeof value, always);          \
    }
#define ACCESSORS(name, type)                                                                      \
    REPLACEABLE type eeprom_read_##name(const type *place)                                         \
    {                                                                                              \
        type value;                                                                                \
        fetch(&value, open_at(place, CORE_CALLER), sizeof value);                                  \
        return value;                                                                              \
    }                                                                                              \
    WRITER(eeprom_write_##name, type, true)                                                        \
    WRITER(eeprom_update_##name, type, false)

ACCESSORS(byte, uint8_t)
ACCESSORS(word, uint16_t)
ACCESSORS(dword, uint32_t)
ACCESSORS(float, float)
