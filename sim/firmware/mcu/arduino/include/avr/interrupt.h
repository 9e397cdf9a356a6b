#pragma once

#include "../lcdsim_arduino.h"

#define sei() __lcdsim_enable_interrupts(1)
#define cli() __lcdsim_enable_interrupts(0)
