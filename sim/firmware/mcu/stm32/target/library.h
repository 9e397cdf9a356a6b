/* What the files of the HAL share. They reach registers through calls: nothing watches them. */
#pragma once

#define __STM32_LIBRARY
#include "../../common/lcdsim_core.h"
#include "../calls.h"

#include <lcdsim_stm32/hal.h>

extern struct __stm32_family __stm32_family;

#define CALL(name, ...)                                                                            \
    ((const struct stm32_calls *)__lcdsim_core.platform)->name(__lcdsim_core.machine, ##__VA_ARGS__)
#define ENTER(cycles) __lcdsim_enter(CORE_CALLER, cycles)

static inline uint32_t address_of(const volatile void *reg)
{
    core_address offset = (core_address)reg - (core_address)__lcdsim_io;
    if (offset >= __STM32_OTHER)
        CALL(fail, "crashed: it gave the HAL a port or an Instance that is none");
    return (uint32_t)offset;
}

#define GET(reg, bits) CALL(read, address_of(&(reg)), bits)
#define CHANGE(reg, bits, value) CALL(write, address_of(&(reg)), bits, value)
#define PUT(reg, value) CHANGE(reg, UINT32_MAX, value)
