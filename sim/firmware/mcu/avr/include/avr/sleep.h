#pragma once

#include <avr/io.h>

#ifdef SMCR
#define __LCDSIM_SLEEP SMCR
#else
#define __LCDSIM_SLEEP MCUCR
#endif

#define SLEEP_MODE_IDLE 0
#define SLEEP_MODE_ADC _BV(SM0)
#define SLEEP_MODE_PWR_DOWN _BV(SM1)
#define SLEEP_MODE_PWR_SAVE (_BV(SM1) | _BV(SM0))
#define SLEEP_MODE_STANDBY (_BV(SM2) | _BV(SM1))
#define SLEEP_MODE_EXT_STANDBY (_BV(SM2) | _BV(SM1) | _BV(SM0))

#define set_sleep_mode(mode)                                                                       \
    ((void)(__LCDSIM_SLEEP = (__LCDSIM_SLEEP & ~SLEEP_MODE_EXT_STANDBY) | (mode)))
#define sleep_enable() ((void)(__LCDSIM_SLEEP |= _BV(SE)))
#define sleep_disable() ((void)(__LCDSIM_SLEEP &= ~_BV(SE)))
#define sleep_cpu() __lcdsim_avr_sleep()
#define sleep_mode() (sleep_enable(), sleep_cpu(), sleep_disable())
#define sleep_bod_disable() ((void)0)
