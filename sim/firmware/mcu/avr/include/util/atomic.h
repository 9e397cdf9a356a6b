#pragma once

#include <avr/interrupt.h>

/* A block's argument is the I bit to leave behind. */
#define ATOMIC_RESTORESTATE (SREG & _BV(SREG_I))
#define ATOMIC_FORCEON _BV(SREG_I)
#define NONATOMIC_RESTORESTATE ATOMIC_RESTORESTATE
#define NONATOMIC_FORCEOFF 0

static inline void __lcdsim_leave_block(const uint8_t *enable)
{
    SREG = (SREG & ~_BV(SREG_I)) | *enable;
}

#define __LCDSIM_BLOCK(afterwards, entry)                                                          \
    for (uint8_t __after __attribute__((__cleanup__(__lcdsim_leave_block))) = (afterwards),        \
                         __once = (entry, 1);                                                      \
         __once; __once = 0)
#define ATOMIC_BLOCK(afterwards) __LCDSIM_BLOCK(afterwards, cli())
#define NONATOMIC_BLOCK(afterwards) __LCDSIM_BLOCK(afterwards, sei())
