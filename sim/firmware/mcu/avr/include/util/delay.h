#pragma once

#include <math.h>
#include <util/delay_basic.h>

#ifndef F_CPU
#define F_CPU 1000000UL
#endif

/* What counts is F_CPU as it stands here, whatever it becomes later. */
enum { __lcdsim_delay_hertz = (uint32_t)(F_CPU) };

#define _delay_us(time) __lcdsim_avr_delay((double)(time)*__lcdsim_delay_hertz / 1e6)
#define _delay_ms(time) __lcdsim_avr_delay((double)(time)*__lcdsim_delay_hertz / 1e3)
