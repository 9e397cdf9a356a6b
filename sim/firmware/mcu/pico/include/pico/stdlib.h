#pragma once

#include <hardware/clocks.h>
#include <hardware/gpio.h>
#include <hardware/uart.h>
#include <pico/stdio.h>
#include <pico/time.h>

#define setup_default_uart() ((void)0)
