#pragma once

#include <avr/io.h>

#define WDTO_15MS 0
#define WDTO_30MS 1
#define WDTO_60MS 2
#define WDTO_120MS 3
#define WDTO_250MS 4
#define WDTO_500MS 5
#define WDTO_1S 6
#define WDTO_2S 7

#ifdef WDTCSR
#define WDTO_4S 8
#define WDTO_8S 9
#define _WD_CONTROL_REG WDTCSR
#else
#define _WD_CONTROL_REG WDTCR
#endif

#define wdt_reset() __lcdsim_avr_feed_watchdog()
#define wdt_enable(time)                                                                           \
    ((void)(_WD_CONTROL_REG = _BV(WDE) | ((time)&7) | ((time)&8) << 2), wdt_reset())
#define wdt_disable() ((void)(_WD_CONTROL_REG = 0))
