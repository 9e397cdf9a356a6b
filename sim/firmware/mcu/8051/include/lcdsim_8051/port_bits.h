/* P0_0 to P3_7, and the numbers of the interrupts. */
#pragma once

#include <lcdsim_8051/declare.h>

__LCDSIM_BITS(P0_, 0x80)
__LCDSIM_BITS(P1_, 0x90)
__LCDSIM_BITS(P2_, 0xA0)
__LCDSIM_BITS(P3_, 0xB0)

#define IE0_VECTOR 0
#define TF0_VECTOR 1
#define IE1_VECTOR 2
#define TF1_VECTOR 3
