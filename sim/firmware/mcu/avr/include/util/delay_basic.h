#pragma once

#include <inttypes.h>

/* A count of 0 goes all the way round. */
#define _delay_loop_1(count) __lcdsim_avr_delay(3.0 * ((uint8_t)((uint8_t)(count)-1) + 1))
#define _delay_loop_2(count) __lcdsim_avr_delay(4.0 * ((uint16_t)((uint16_t)(count)-1) + 1))
