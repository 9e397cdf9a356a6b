/* Atmel's AT89C52 and AT89S52, for either compiler. */
#pragma once

#include <at89x51.h>
#include <lcdsim_8051/timer2.h>

__LCDSIM_SFR(T2MOD, 0xC9)

__LCDSIM_BIT(T2, 0x90)
__LCDSIM_BIT(T2EX, 0x91)

#define TF2_VECTOR 5
#define EX2_VECTOR 5
