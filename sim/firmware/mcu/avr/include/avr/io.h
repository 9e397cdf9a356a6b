#pragma once

#include <avr/sfr_defs.h>

#include <lcdsim_avr/more_ports.h>
#include <lcdsim_avr/ports.h>
#include <lcdsim_avr/serial.h>
#include <lcdsim_avr/system.h>
#include <lcdsim_avr/timers.h>
#include <lcdsim_avr/vectors.h>

#define RAMEND __LCDSIM_RAMEND
#define E2END __LCDSIM_E2END
#define FLASHEND __LCDSIM_FLASHEND
