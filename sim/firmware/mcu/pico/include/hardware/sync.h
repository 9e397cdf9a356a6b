#pragma once

#include <pico.h>

/* Firmware must expect these to return early, and here they always do. */
#define __wfi() ((void)0)
#define __wfe() ((void)0)
#define __nop() __lcdsim_nop()

__LCDSIM_BEGIN_C
uint32_t save_and_disable_interrupts(void);
void restore_interrupts(uint32_t state);
__LCDSIM_END_C
