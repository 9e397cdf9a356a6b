#pragma once

#include <pico.h>

__LCDSIM_BEGIN_C
uint32_t time_us_32(void);
uint64_t time_us_64(void);
bool time_reached(absolute_time_t time);
void busy_wait_us_32(uint32_t microseconds);
void busy_wait_us(uint64_t microseconds);
void busy_wait_ms(uint32_t milliseconds);
void busy_wait_until(absolute_time_t time);
__LCDSIM_END_C
