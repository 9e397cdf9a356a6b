#pragma once

#include <pico.h>

__LCDSIM_BEGIN_C
bool stdio_init_all(void);
bool stdio_usb_init(void);
bool stdio_usb_connected(void);
void stdio_uart_init(void);
void stdio_flush(void);
int putchar_raw(int c);
int getchar_timeout_us(uint32_t microseconds);
__LCDSIM_END_C
