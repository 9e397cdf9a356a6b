#pragma once

#include <avr/io.h>
#include <lcdsim_avr/linkage.h>
#include <stddef.h>

#define EEMEM __attribute__((__section__("lcdsim_eeprom")))
#define eeprom_is_ready() (!(EECR & 0x02))
#define eeprom_busy_wait() while (!eeprom_is_ready())

__LCDSIM_C void eeprom_read_block(void *, const void *, size_t);
__LCDSIM_C void eeprom_write_block(const void *, void *, size_t);
__LCDSIM_C void eeprom_update_block(const void *, void *, size_t);

#define __LCDSIM_EEPROM(name, type)                                                                \
    __LCDSIM_C type eeprom_read_##name(const type *);                                              \
    __LCDSIM_C void eeprom_write_##name(type *, type);                                             \
    __LCDSIM_C void eeprom_update_##name(type *, type)

__LCDSIM_EEPROM(byte, uint8_t);
__LCDSIM_EEPROM(word, uint16_t);
__LCDSIM_EEPROM(dword, uint32_t);
__LCDSIM_EEPROM(float, float);
