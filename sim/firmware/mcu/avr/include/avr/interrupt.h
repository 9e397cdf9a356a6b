#pragma once

#include <avr/io.h>
#include <lcdsim_avr/linkage.h>

#define sei() ((void)(SREG |= _BV(SREG_I)))
#define cli() ((void)(SREG &= ~_BV(SREG_I)))
#define reti() return

#define ISR(vector, ...)                                                                           \
    __LCDSIM_C void vector(void) __VA_ARGS__;                                                      \
    void vector(void)
#define SIGNAL(vector) ISR(vector)
#define EMPTY_INTERRUPT(vector)                                                                    \
    ISR(vector)                                                                                    \
    {                                                                                              \
    }
#define __LCDSIM_ALIAS(name) __attribute__((__alias__(#name)))
#define ISR_ALIASOF(vector) __LCDSIM_ALIAS(vector)
#define ISR_BLOCK
#define ISR_NOBLOCK
#define ISR_NAKED
