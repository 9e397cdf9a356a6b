/* What the HAL asks of the simulator. */
#pragma once

#include "include/lcdsim_stm32/map.h"

#include <stdint.h>

struct machine;

enum { STM32_VECTOR_IRQ, STM32_VECTOR_I2C };

struct stm32_clocks {
    uint32_t core_hz, ahb_divider, apb_dividers[2];
};

struct stm32_transfer {
    uint8_t address;
    _Bool reads, interrupts;
    uint8_t place_size; /* bytes of `place` that are written first */
    uint16_t place, count;
    uint8_t *bytes;
    uint32_t hertz;
};

enum stm32_outcome { STM32_DONE, STM32_REFUSED, STM32_STUCK };

struct stm32_calls {
    void (*start)(struct machine *machine, const struct __stm32_family *family);
    uint32_t (*read)(struct machine *machine, uint32_t address, uint32_t bits);
    void (*write)(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value);
    const struct stm32_clocks *(*clocks)(struct machine *machine);
    void (*set_clocks)(struct machine *machine, struct stm32_clocks clocks);
    void (*delay)(struct machine *machine, uint32_t count, uint32_t unit_ns);
    /* Returns when the tick has risen by `ticks`, or may have. False if it never can. */
    _Bool (*sleep)(struct machine *machine, uint32_t ticks);
    /* SysTick's handler does nothing but count, so from now on it need not run. */
    void (*count_ticks)(struct machine *machine);
    uint32_t (*serving)(struct machine *machine); /* which interrupt; 0 is SysTick */
    void (*transfer)(struct machine *machine, struct stm32_transfer transfer);
    enum stm32_outcome (*outcome)(struct machine *machine);
    void (*lacks)(struct machine *machine, const char *what, const char *consequence);
    void (*fail)(struct machine *machine, const char *message);
};
