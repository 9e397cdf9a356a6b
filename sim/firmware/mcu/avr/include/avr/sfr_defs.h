#pragma once

#include <inttypes.h>

#define __SFR_OFFSET 0x20
#define _SFR_MEM8(address) __lcdsim_io[address]
#define _SFR_MEM16(address) (*(volatile uint16_t *)&__lcdsim_io[address])
#define _SFR_IO8(port) _SFR_MEM8((port) + __SFR_OFFSET)
#define _SFR_IO16(port) _SFR_MEM16((port) + __SFR_OFFSET)

/* A host address, so that it leads back to the register. */
#define _SFR_MEM_ADDR(name) ((uintptr_t) & (name))
#define _SFR_ADDR(name) _SFR_MEM_ADDR(name)
#define _MMIO_BYTE(pointer) (*(volatile uint8_t *)(pointer))
#define _SFR_BYTE(name) _MMIO_BYTE(&(name))
#define _SFR_IO_ADDR(name) ((volatile uint8_t *)&(name) - &__lcdsim_io[__SFR_OFFSET])

#define _BV(number) (1 << (number))
#define bit_is_set(name, number) ((name)&_BV(number))
#define bit_is_clear(name, number) (!bit_is_set(name, number))
#define loop_until_bit_is_set(name, number) while (bit_is_clear(name, number))
#define loop_until_bit_is_clear(name, number) while (bit_is_set(name, number))
