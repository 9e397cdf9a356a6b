#pragma once

#include "../lcdsim_arduino.h"

#define _delay_us(time) __lcdsim_busy_wait(1e3 * (time))
#define _delay_ms(time) __lcdsim_busy_wait(1e6 * (time))
