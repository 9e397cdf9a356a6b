#pragma once

#include <pico.h>

typedef enum clock_index { clk_ref = 4, clk_sys, clk_peri, clk_usb, clk_adc } clock_handle_t;

__LCDSIM_BEGIN_C
uint32_t clock_get_hz(clock_handle_t clock);
bool set_sys_clock_khz(uint32_t kilohertz, bool required);
__LCDSIM_END_C
