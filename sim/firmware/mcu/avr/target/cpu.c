#include "../../common/lcdsim_core.h"
#include "../calls.h"

/* Rounds up to whole cycles, as avr-libc does. */
void __lcdsim_avr_delay(double cycles)
{
    __lcdsim_enter(CORE_CALLER, 0);
    cycles = __builtin_fabs(cycles);
    uint32_t whole = cycles < UINT32_MAX ? (uint32_t)cycles : UINT32_MAX - 1;
    __lcdsim_enter(CORE_CALLER, whole + (cycles - whole > 1e-6));
}

/* No interrupt is taken on the way in, so that one that waits for `sei` ends the sleep. */
void __lcdsim_avr_sleep(void)
{
    AVR_CALLS->sleep(__lcdsim_core.machine);
    while (AVR_CALLS->is_asleep(__lcdsim_core.machine))
        __lcdsim_endless_loop();
}

void __lcdsim_avr_feed_watchdog(void)
{
    __lcdsim_enter(CORE_CALLER, 1);
    AVR_CALLS->feed_watchdog(__lcdsim_core.machine);
}
