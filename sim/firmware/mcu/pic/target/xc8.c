/* XC8's built-in functions, and printf's way out. */
#include "../../common/lcdsim_core.h"
#include "../../libc/target/libc.h"
#include "../calls.h"

#define CALLS ((const struct pic_calls *)__lcdsim_core.platform)

// NOLINTBEGIN(bugprone-reserved-identifier)
void __lcdsim_delay(unsigned cycles)
{
    __lcdsim_enter(CORE_CALLER, 0);
    CALLS->delay(__lcdsim_core.machine, cycles);
}

void __lcdsim_sleep(void)
{
    __lcdsim_enter(CORE_CALLER, 1);
    CALLS->sleep(__lcdsim_core.machine);
}

/* The token pass makes `#pragma config PBADEN = OFF` call this ahead of main. */
void __lcdsim_portb_digital(void)
{
    CALLS->configure_portb_digital(__lcdsim_core.machine);
}
// NOLINTEND(bugprone-reserved-identifier)

REPLACEABLE void putch(char c)
{
    __lcdsim_enter(__lcdsim_core.pc, 1);
    __lcdsim_core.services->print(__lcdsim_core.machine, (unsigned char)c);
}

REPLACEABLE target_int putchar(target_int c)
{
    putch((char)c);
    return c;
}
