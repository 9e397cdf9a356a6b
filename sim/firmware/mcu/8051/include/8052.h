/* SDCC's header for the 8052. */
#pragma once

#include <8051.h>
#include <lcdsim_8051/timer2.h>

__LCDSIM_BITS(T2CON_, 0xC8)

#define TF2_VECTOR 5
